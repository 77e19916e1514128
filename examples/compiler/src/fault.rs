//! An error in the program that is compiled or run.

use std::fmt;
use std::ops::Range;

/// Bytes of the source text.
pub type Span = Range<usize>;

#[derive(Debug)]
pub struct Fault {
    pub span: Span,
    message: String,
}

impl Fault {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}
