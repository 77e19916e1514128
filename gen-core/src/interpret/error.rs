//! The interpreter's error.

use crate::runtime::diagnosis::Diagnosis;
use crate::runtime::host::Placed;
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
    labels: Vec<(Range<usize>, String)>,
    help: Option<String>,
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

    /// Other places that have to do with the error, such as where an unfinished construct begins, each with what it is.
    pub fn labels(&self) -> &[(Range<usize>, String)] {
        &self.labels
    }

    /// What would mend the error, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Whether more input could mend the error: the input ends too early, or inside a token that would fit.
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }

    /// The message with its place, the source lines, the labels and the help. `name` is what to call `input`.
    pub fn render(&self, name: &str, input: &str) -> String {
        format!(
            "error: {}\n{}",
            self.message,
            snippet(&|point| point, name, input, self.span(), &self.labels, self.help())
        )
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.message, self.span.start)
    }
}

impl std::error::Error for SyntaxError {}

impl Placed for SyntaxError {
    fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
        for span in self.labels.iter_mut().map(|(span, _)| span).chain([&mut self.span]) {
            visit(&mut span.end);
            visit(&mut span.start);
        }
    }
}

/// The error that `diagnosis` describes.
pub fn syntax_error(Diagnosis { span, message, expected, is_incomplete, labels, help, .. }: Diagnosis) -> SyntaxError {
    SyntaxError {
        span,
        message,
        expected: expected.into_iter().map(String::from).collect(),
        is_incomplete,
        labels,
        help,
    }
}
