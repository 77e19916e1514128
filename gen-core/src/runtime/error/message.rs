//! The wording of errors in the input.

use super::alloc;
use super::alloc::string::String;
use super::text::{self, Text};

/// What stands where an error is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found<'a> {
    /// A token with this text.
    Token(&'a Text),
    /// A token that has no text, by its name.
    Named(&'a str),
    /// Text that no token matches.
    Unknown(&'a Text),
    /// The beginning of a token, cut off by the end of the input.
    Unfinished(&'a Text),
    /// The end of the input.
    End,
}

/// The message for a syntax error.
pub fn unexpected(found: Found<'_>, expected: &[&str]) -> String {
    const MOST_LISTED: usize = 12;
    let found = match found {
        Found::Token(text) | Found::Unknown(text) if core::matches!(text::bytes(text), b"\r" | b"\r\n") => {
            let article = if expected.is_empty() { "" } else { "a " };
            alloc::format!("{article}carriage return (the line ends in CRLF or CR)")
        }
        Found::Token(text) => excerpt(text),
        Found::Named(name) => name.into(),
        Found::Unknown(text) if text::bytes(text).ends_with(b"\r") => {
            alloc::format!("invalid token {}, which ends in a carriage return", excerpt(text))
        }
        Found::Unknown(text) if text::code_at(text, 0).1 == text.len() => alloc::format!("character {}", excerpt(text)),
        Found::Unknown(text) => alloc::format!("invalid token {}", excerpt(text)),
        Found::Unfinished(text) => alloc::format!("unfinished token {}", excerpt(text)),
        Found::End => "end of input".into(),
    };
    match expected {
        [] => alloc::format!("unexpected {found}"),
        [only] => alloc::format!("expected {only}, found {found}"),
        [others @ .., last] if expected.len() <= MOST_LISTED => {
            alloc::format!("expected {} or {last}, found {found}", others.join(", "))
        }
        _ => {
            let (listed, others) = expected.split_at(MOST_LISTED - 1);
            alloc::format!("expected {} or one of {} others, found {found}", listed.join(", "), others.len())
        }
    }
}

/// The message for a line that steps back to no earlier level.
pub const INDENTATION: &str = "inconsistent indentation: this line's spaces and tabs match those of no block around it";

/// The message for a token that only the user's scanner can give a value.
pub const NO_VALUE: &str = "this token has a type, so it must come from your own scanner, through `parse_scanned`";

/// The message for a token from the user's scanner whose text cannot be found.
pub const BAD_SPAN: &str =
    "a token's span must cover whole characters of the input, and come after that of any earlier token";

/// The message for an input that a tree's positions cannot reach the end of.
pub const TOO_LONG: &str = "the input is too long for a tree: the limit is 4 GiB";

/// The message for an `opener` that the input ends after.
pub fn unclosed(opener: &Text) -> String {
    alloc::format!("{} is never closed", excerpt(opener))
}

/// The message for input that nests too deeply.
pub fn too_deep(limit: usize) -> String {
    alloc::format!("the input nests too deeply: the limit is {limit}")
}

/// The beginning of `text` in quotes.
fn excerpt(text: &Text) -> String {
    let end = (0..30).fold(0, |position, _| text::code_at(text, position).1);
    text::quoted(&text[..end]) + if end < text.len() { "…" } else { "" }
}

/// The spaces before a line at `depth`; past a limit the depth is written out instead.
pub fn indent(depth: usize) -> String {
    const DEEPEST_INDENT: usize = 40;
    if depth <= DEEPEST_INDENT {
        "  ".repeat(depth)
    } else {
        alloc::format!("{}[{depth}] ", "  ".repeat(DEEPEST_INDENT))
    }
}
