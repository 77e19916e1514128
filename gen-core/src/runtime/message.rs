//! The wording of errors in the input.

use super::alloc::format;
use super::alloc::string::String;
use core::ops::Range;

/// What stands where an error is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found<'a> {
    /// A token with this text.
    Token(&'a str),
    /// Text that no token matches.
    Unknown(&'a str),
    /// The beginning of a token, cut off by the end of the input.
    Unfinished(&'a str),
    /// The end of the input.
    End,
}

impl<'a> Found<'a> {
    /// What to call the text at `start` that no token matches, and its span, given the position
    /// at which the scanner gave up.
    pub fn unknown(input: &'a str, start: usize, gave_up: usize) -> (Self, Range<usize>) {
        let end = gave_up.max(start + input[start..].chars().next().map_or(0, char::len_utf8));
        let text = &input[start..end];
        (if gave_up == input.len() { Self::Unfinished(text) } else { Self::Unknown(text) }, start..end)
    }
}

/// The message for a syntax error.
pub fn unexpected(found: Found<'_>, expected: &[&str]) -> String {
    const MOST_LISTED: usize = 12;
    let found = match found {
        Found::Token(text) => excerpt(text),
        Found::Unknown(text) if text.chars().nth(1).is_none() => format!("character {}", excerpt(text)),
        Found::Unknown(text) => format!("invalid token {}", excerpt(text)),
        Found::Unfinished(text) => format!("unfinished token {}", excerpt(text)),
        Found::End => "end of input".into(),
    };
    match expected {
        [] => format!("unexpected {found}"),
        [only] => format!("expected {only}, found {found}"),
        [others @ .., last] if expected.len() <= MOST_LISTED => {
            format!("expected {} or {last}, found {found}", others.join(", "))
        }
        _ => {
            let (listed, others) = expected.split_at(MOST_LISTED - 1);
            format!("expected {} or one of {} others, found {found}", listed.join(", "), others.len())
        }
    }
}

/// The message for input that nests too deeply.
pub fn too_deep(limit: usize) -> String {
    format!("the input nests too deeply: the limit is {limit}")
}

/// The beginning of `text` in quotes.
fn excerpt(text: &str) -> String {
    match text.char_indices().nth(30) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The spaces before a line at `depth`; past a limit the depth is written out instead.
pub fn indent(depth: usize) -> String {
    const DEEPEST_INDENT: usize = 40;
    if depth <= DEEPEST_INDENT { "  ".repeat(depth) } else { format!("{}[{depth}] ", "  ".repeat(DEEPEST_INDENT)) }
}
