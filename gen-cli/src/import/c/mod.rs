//! Reads as much of C and C++ as it takes to follow a lex action. What is not understood becomes an
//! expression of unknown value, so that reading never fails.

mod expressions;
mod macros;
mod statements;

pub use expressions::{Expr, calculate};
pub use macros::Macros;
pub use statements::{Function, Statement, body, functions};

/// Deeper code is not followed.
const DEEPEST_NESTING: usize = 200;

pub fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
}

/// Whether a function or a macro of this name reports an error.
pub fn is_complaint(name: &str) -> bool {
    let name = name.to_lowercase();
    let is_other = ["strerror", "ferror", "clearerr", "stderr", "cerr"].contains(&name.as_str());
    let mut parts = name.split('_');
    !is_other
        && (["error", "fatal", "complain", "panic"].iter().any(|word| name.contains(word))
            || parts.any(|part| part.ends_with("err") || ["errx", "die", "abort", "throw", "longjmp"].contains(&part)))
}

fn depth_change(word: &str) -> i64 {
    i64::from(matches!(word, "(" | "[" | "{")) - i64::from(matches!(word, ")" | "]" | "}"))
}

/// The index of the bracket that closes the one that `words` begin with, or else their number.
fn closer(words: &[String]) -> usize {
    let mut depth = 0;
    let is_closer = |word: &String| {
        depth += depth_change(word);
        depth <= 0
    };
    words.iter().position(is_closer).unwrap_or(words.len())
}

/// The stretches between the `separator`s that stand outside all brackets.
fn separated<'w>(words: &'w [String], separator: &str) -> Vec<&'w [String]> {
    let mut depth = 0;
    let is_separator = |word: &String| {
        depth += depth_change(word);
        depth == 0 && word == separator
    };
    words.split(is_separator).collect()
}
