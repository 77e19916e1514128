//! The wording and layout of errors in the input.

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

    /// Whether more input could change what is found.
    pub fn is_incomplete(self) -> bool {
        matches!(self, Self::Unfinished(_) | Self::End)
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

/// The start of the character that holds the byte `position`, or the end of `input`.
fn boundary(input: &str, position: usize) -> usize {
    (0..=position.min(input.len())).rfind(|&position| input.is_char_boundary(position)).unwrap_or(0)
}

/// The line and the column of the byte `position`. Both count from 1, the column in characters.
pub fn line_and_column(input: &str, position: usize) -> (usize, usize) {
    let before = &input[..boundary(input, position)];
    let line_start = before.rfind('\n').map_or(0, |end| end + 1);
    (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
}

/// The place of `span`, and its first line with carets under it, in the manner of rustc.
pub fn snippet(name: &str, input: &str, span: Range<usize>) -> String {
    const MOST_BEFORE: usize = 60;
    const MOST_AFTER: usize = 60;
    let start = boundary(input, span.start);
    let (line, column) = line_and_column(input, start);
    let before = input[..start].rsplit('\n').next().unwrap_or("");
    let after = input[start..].lines().next().unwrap_or("");
    let before = match before.char_indices().nth_back(MOST_BEFORE) {
        Some((cut, _)) => format!("…{}", printable(&before[cut..])),
        None => printable(before),
    };
    let (after, ellipsis) = after.char_indices().nth(MOST_AFTER).map_or((after, ""), |(cut, _)| (&after[..cut], "…"));
    let marked = printable(&after[..boundary(after, span.end.saturating_sub(start))]);
    let (indent, carets) = (" ".repeat(before.chars().count()), "^".repeat(marked.chars().count().max(1)));
    let margin = " ".repeat(line.ilog10() as usize + 1);
    let after = printable(after);
    format!(
        "{margin}--> {name}:{line}:{column}\n{margin} |\n{line} | {before}{after}{ellipsis}\n{margin} | {indent}{carets}"
    )
}

/// `text` without what would move a terminal's cursor.
fn printable(text: &str) -> String {
    text.replace('\t', "    ").replace(char::is_control, "\u{fffd}")
}
