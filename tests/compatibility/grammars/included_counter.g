// The context is declared by the grammar that includes this.
use std::cmp::{max, min};

Word -> usize : [a-z]+ { let unused = 0; *count += 1; max(text.len(), 2) };
Pair -> usize : a=Word "," b=Word { a + b + span.start };
