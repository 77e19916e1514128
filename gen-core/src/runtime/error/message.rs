//! The wording of errors in the input.

use super::alloc;
use super::alloc::string::String;
use super::text::{self, Text};

/// What to call a token with this `text`.
pub fn token(text: &Text) -> String {
    match text::bytes(text) {
        b"\r" | b"\r\n" => "carriage return (the line ends in CRLF or CR)".into(),
        // Quotes around quotes would only be hard to read.
        [b'"', .., b'"'] => {
            let inside = excerpt(&text[1..text.len() - 1]);
            alloc::format!("the string {inside}")
        }
        _ => excerpt(text),
    }
}

/// What to call `text` that no token matches. If it `is_cut_off`, the input ends inside what could become one.
pub fn unknown(text: &Text, is_cut_off: bool) -> String {
    match text::bytes(text) {
        _ if is_cut_off => alloc::format!("unfinished token {}", excerpt(text)),
        b"\r" | b"\r\n" => token(text),
        [.., b'\r'] => alloc::format!("invalid token {}, which ends in a carriage return", excerpt(text)),
        _ if text::code_at(text, 0).1 == text.len() => alloc::format!("character {}", excerpt(text)),
        _ => alloc::format!("invalid token {}", excerpt(text)),
    }
}

/// The message for a syntax error. The last that is `wanted` closes any `opener`.
pub fn unexpected(found: &str, wanted: &[&str], opener: Option<&str>) -> String {
    let purpose = opener.map(|opener| alloc::format!(" to close this {opener}")).unwrap_or_default();
    match wanted {
        [] if found.starts_with("invalid token") || found.starts_with("unfinished token") => found.into(),
        [] => alloc::format!("unexpected {found}"),
        [only] => alloc::format!("expected {only}{purpose}, found {found}"),
        [others @ .., last] => alloc::format!("expected {} or {last}{purpose}, found {found}", others.join(", ")),
    }
}

/// `name` as it can follow "this".
pub fn without_article(name: &str) -> &str {
    name.strip_prefix("a ").or(name.strip_prefix("an ")).or(name.strip_prefix("the ")).unwrap_or(name)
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
pub fn excerpt(text: &Text) -> String {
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
