//! Tokens from a list: those that recovery has repaired, and those of the user's own scanner.

use super::lexicon::Lexeme;
use super::machine::{Lookahead, Rivals, Tokens};

/// Tokens, each with any rivals. The end marker, which is the last, comes for ever.
#[derive(Clone, Copy, Debug)]
pub struct Listed<'t> {
    rest: &'t [(Lexeme, Option<Rivals>)],
    mark: &'t [(Lexeme, Option<Rivals>)],
}

impl<'t> Listed<'t> {
    /// Stands before the first of `tokens`.
    pub fn new(tokens: &'t [(Lexeme, Option<Rivals>)]) -> Self {
        Self { rest: tokens, mark: tokens }
    }

    /// The next token, even if it is dropped.
    pub fn next_leaf(&mut self) -> (Lexeme, Option<Rivals>) {
        let leaf = self.rest[0];
        self.rest = &self.rest[usize::from(self.rest.len() > 1)..];
        leaf
    }
}

impl Tokens for Listed<'_> {
    fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
        let (lexeme, rivals) = loop {
            match self.next_leaf() {
                (lexeme, _) if lexeme.is_dropped => {}
                token => break token,
            }
        };
        let chosen = rivals.and_then(|rivals| parser.reading(lexeme.token, rivals, &mut { *self }));
        let soft = rivals.and_then(|rivals| rivals.each().find(|&(rival, _)| chosen == Some(rival)));
        let pieces = soft.map_or(1, |(_, pieces)| pieces);
        let end = (1..pieces).fold(lexeme.end, |_, _| self.next_leaf().0.end);
        Lexeme { token: chosen.unwrap_or(lexeme.token), end, ..lexeme }
    }

    fn mark(&mut self) {
        self.mark = self.rest;
    }

    fn rewind(&mut self) {
        self.rest = self.mark;
    }
}
