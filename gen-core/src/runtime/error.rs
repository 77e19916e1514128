//! The error type of a generated parser.

use super::alloc::boxed::Box;
use super::alloc::format;
use super::alloc::string::{String, ToString};
use super::alloc::vec::Vec;
use super::message::{self, Found};
use super::{ActionError, describe_action_error};
use core::fmt;
use core::ops::Range;

/// Why an input was not accepted: a syntax error, nesting past the limit, or an action's error.
pub struct Error(Box<Details>);

struct Details {
    span: Range<usize>,
    message: String,
    expected: Vec<&'static str>,
    is_incomplete: bool,
    cause: Option<ActionError>,
}

impl Error {
    /// The bytes of the input that the error is about.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// For a syntax error, the names of the tokens that could have come instead.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// Whether the input ended too early, so that more of it could mend the error.
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    /// The error that an action ended the parse with.
    pub fn action_error(&self) -> Option<&ActionError> {
        self.0.cause.as_ref()
    }

    /// The same, by value.
    pub fn into_action_error(self) -> Option<ActionError> {
        self.0.cause
    }

    /// The message with line, column, source line and caret. `name` is what to call `input`.
    pub fn render(&self, name: &str, input: &str) -> String {
        format!("error: {}\n{}", self.0.message, message::snippet(name, input, self.span()))
    }
}

/// An error that is only a message.
#[cold]
pub fn plain(span: Range<usize>, message: String) -> Error {
    Error(Box::new(Details { span, message, expected: Vec::new(), is_incomplete: false, cause: None }))
}

/// A syntax error.
#[cold]
pub fn syntax(span: Range<usize>, found: Found<'_>, expected: Vec<&'static str>) -> Error {
    let message = message::unexpected(found, &expected);
    Error(Box::new(Details { span, message, expected, is_incomplete: found.is_incomplete(), cause: None }))
}

/// An action's error.
#[cold]
#[inline(never)]
pub fn from_action(span: Range<usize>, cause: ActionError) -> Error {
    let mut error = plain(span, describe_action_error(&cause).to_string());
    error.0.cause = Some(cause);
    error
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.0.message, self.0.span.start)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("message", &self.0.message).field("span", &self.0.span).finish()
    }
}

impl core::error::Error for Error {}
