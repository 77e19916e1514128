//! Finds the complete statements in a text that may still grow.

use crate::ast::Stmt;
use crate::parser::{Error, parse};

/// The statements that `text` begins with, each with its end, and the error after them that no more input can mend.
pub fn complete(text: &str, has_ended: bool) -> (Vec<(Stmt<'_>, usize)>, Option<Error>) {
    let mut finished = Vec::new();
    match parse(&mut finished, text) {
        Ok(()) => {
            finished.pop_if(|(last, _)| !has_ended && last.takes_else());
            (finished, None)
        }
        Err(error) if error.is_incomplete() && !has_ended => (finished, None),
        Err(error) => {
            // The parser looks one token ahead, so a bad token can keep it from finishing the statement before.
            finished.clear();
            _ = parse(&mut finished, &text[..error.span().start]);
            (finished, Some(error))
        }
    }
}
