//! Reads an input again, from tables, without running any token's action a second time.

use super::lexicon::{Lexeme, Lexicon, SKIPPED};
use super::source::Source;

/// A source that reads tables. Errors and repairs are worked out with one.
pub type TableSource<'a, 'input> = Source<'input, &'a Lexicon<'a>>;

/// What an action has made of its token.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    /// Where the token begins.
    pub start: usize,
    /// Where it ends now.
    pub end: usize,
    /// Its number now, unless it is dropped.
    pub token: Option<usize>,
}

impl Change {
    /// `lexeme` with this change made.
    #[inline(always)]
    pub fn applied(self, lexicon: &Lexicon<'_>, lexeme: Lexeme) -> Lexeme {
        let is_dropped = self.token.is_none_or(|token| lexicon.has(token, SKIPPED));
        Lexeme { token: self.token.unwrap_or(lexeme.token), end: self.end, is_dropped, ..lexeme }
    }
}

/// `lexeme` as its action has left it, given all `changes` in order.
pub fn changed(lexicon: &Lexicon<'_>, changes: &[Change], lexeme: Lexeme) -> Lexeme {
    let index = changes.binary_search_by_key(&lexeme.start, |change| change.start).ok();
    index.filter(|_| lexeme.action != 0).map_or(lexeme, |index| changes[index].applied(lexicon, lexeme))
}
