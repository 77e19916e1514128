//! The interpreter's error.

use crate::runtime::diagnosis::Diagnosis;
use crate::runtime::snippet::snippet;
use std::fmt;
use std::ops::Range;

/// Why an input is not a sentence of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    span: Range<usize>,
    message: String,
    expected: Vec<String>,
    is_incomplete: bool,
}

impl SyntaxError {
    /// The bytes of the input that the error is about.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The names of the tokens that could have come instead.
    pub fn expected(&self) -> &[String] {
        &self.expected
    }

    /// Whether more input could mend the error: the input ends too early, or inside a token that would fit.
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }

    /// The message with line, column, source line and caret. `name` is what to call `input`.
    pub fn render(&self, name: &str, input: &str) -> String {
        format!("error: {}\n{}", self.message, snippet(name, input, self.span()))
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.message, self.span.start)
    }
}

impl std::error::Error for SyntaxError {}

/// An error that a compiled parser has reported.
pub fn reported_error(span: Range<usize>, message: String, expected: Vec<String>) -> SyntaxError {
    SyntaxError { span, message, expected, is_incomplete: false }
}

/// The error that `diagnosis` describes.
pub fn syntax_error(Diagnosis { span, message, expected, is_incomplete }: Diagnosis) -> SyntaxError {
    SyntaxError { span, message, expected: expected.into_iter().map(String::from).collect(), is_incomplete }
}
