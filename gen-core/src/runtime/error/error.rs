//! The error type of a generated parser.

use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::string::{String, ToString};
use super::diagnosis::Diagnosis;
use super::snippet::snippet;
use super::text::{self, Text};
use super::{ActionError, HAS_PARTS, describe_action_error};
use core::any::Any;
use core::fmt;
use core::ops::Range;

/// Why an input was not accepted: a syntax error, nesting past the limit, or an action's error.
pub struct Error(Box<Details>);

struct Details {
    diagnosis: Diagnosis<'static>,
    cause: Option<ActionError>,
    /// Made by `Error::new`. The span of any other error that an action passes on is in another input.
    is_custom: bool,
    place: Option<super::diagnosis::Place>,
}

impl Error {
    /// An error of your own about `span` of the input. An action that fails with it reports that place.
    pub fn new(span: Range<usize>, message: impl fmt::Display) -> Self {
        let mut error = plain(span, message.to_string());
        error.0.is_custom = true;
        error
    }

    /// The bytes of the input that the error is about.
    pub fn span(&self) -> Range<usize> {
        self.0.diagnosis.span.clone()
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.diagnosis.message
    }

    /// For a syntax error, the names of the tokens that could have come instead.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.diagnosis.expected
    }

    /// Other places that have to do with the error, such as where an unfinished construct begins, each with what it is.
    pub fn labels(&self) -> &[(Range<usize>, String)] {
        &self.0.diagnosis.labels
    }

    /// What would mend the error, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.0.diagnosis.help.as_deref()
    }

    /// Whether more input could mend the error: the input ends too early, or inside a token that would fit.
    pub fn is_incomplete(&self) -> bool {
        self.0.diagnosis.is_incomplete
    }

    /// The error that an action ended the parse with.
    pub fn action_error(&self) -> Option<&ActionError> {
        self.0.cause.as_ref()
    }

    /// The same, by value.
    pub fn into_action_error(self) -> Option<ActionError> {
        self.0.cause
    }

    /// The message with its place, the source lines, the labels and the help. `name` is what to call `input`.
    pub fn render(&self, name: &str, input: &Text) -> String {
        let lines = match &self.0.place {
            Some(place) if HAS_PARTS && input.is_empty() => place.named(name),
            _ => snippet(&|point| point, name, &text::shown(input), self.span(), self.labels(), self.help()),
        };
        alloc::format!("error: {}\n{lines}", self.message())
    }
}

/// An error that is only a message.
#[cold]
pub fn plain(span: Range<usize>, message: String) -> Error {
    diagnosed(Diagnosis::plain(span, message))
}

/// A syntax error.
#[cold]
pub fn diagnosed(diagnosis: Diagnosis<'static>) -> Error {
    Error(Box::new(Details { place: None, diagnosis, cause: None, is_custom: false }))
}

/// An action's error.
#[cold]
#[inline(never)]
pub fn from_action(span: Range<usize>, cause: ActionError) -> Error {
    let mut error = match custom(&cause) {
        Some(custom) => plain(custom.span(), custom.message().into()),
        None => plain(span, describe_action_error(&cause).to_string()),
    };
    error.0.cause = Some(cause);
    error
}

/// The error of a stream. `original` is the same without its place, if an action has just made it.
#[cold]
pub fn streamed(failure: super::diagnosis::Failure<'static>, original: Option<Error>) -> Error {
    let mut error = original.unwrap_or_else(|| diagnosed(failure.diagnosis));
    error.0.place = failure.place;
    error
}

/// Shows `visit` each position of `error`, to read or to change. The last is where it begins.
pub fn visit(error: &mut Error, visit: &mut dyn FnMut(&mut usize)) {
    error.0.diagnosis.visit(visit);
}

/// The line and the column that a stream has found for `error`.
pub fn point(error: &Error) -> Option<(usize, usize)> {
    error.0.place.as_ref().map(|place| place.point)
}

/// `errors` by where they begin.
pub fn in_order(errors: impl IntoIterator<Item = Error>) -> alloc::vec::Vec<Error> {
    let mut errors = alloc::vec::Vec::from_iter(errors);
    errors.sort_by_key(|error| error.span().start);
    errors
}

/// What `Error::new` made, if `cause` is that, boxed or bare.
fn custom(cause: &dyn Any) -> Option<&Error> {
    let boxed = cause.downcast_ref::<Box<dyn core::error::Error + Send + Sync>>();
    let error = boxed.map_or_else(|| cause.downcast_ref::<Error>(), |boxed| boxed.downcast_ref());
    error.filter(|error| error.0.is_custom)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(f, "{} at byte {}", self.0.diagnosis.message, self.0.diagnosis.span.start)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("message", &self.0.diagnosis.message)
            .field("span", &self.0.diagnosis.span)
            .finish()
    }
}

impl core::error::Error for Error {}
