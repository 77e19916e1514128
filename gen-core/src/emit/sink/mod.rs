//! What a parser's shifts and reductions make: values, or the events of a tree.

mod document;
pub mod tree;
pub mod values;
