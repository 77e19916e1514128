//! Tokens from a list: those that recovery has repaired, and those of the user's own scanner.

use super::lexicon::Lexeme;
use super::machine::{Lookahead, Tokens};

/// Tokens, each with the rival that it is also tried as. The end marker, which is the last, comes for ever.
#[derive(Clone, Copy, Debug)]
pub struct Listed<'t> {
    rest: &'t [(Lexeme, Option<usize>)],
    mark: &'t [(Lexeme, Option<usize>)],
}

impl<'t> Listed<'t> {
    /// Stands before the first of `tokens`.
    pub fn new(tokens: &'t [(Lexeme, Option<usize>)]) -> Self {
        Self { rest: tokens, mark: tokens }
    }

    /// The next token, even if it is dropped.
    pub fn next_leaf(&mut self) -> (Lexeme, Option<usize>) {
        let leaf = self.rest[0];
        self.rest = &self.rest[usize::from(self.rest.len() > 1)..];
        leaf
    }
}

impl Tokens for Listed<'_> {
    fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
        let (lexeme, rival) = loop {
            match self.next_leaf() {
                (lexeme, _) if lexeme.is_dropped => {}
                token => break token,
            }
        };
        let token = rival.and_then(|rival| parser.reading(lexeme.token, rival, &mut { *self }));
        Lexeme { token: token.unwrap_or(lexeme.token), ..lexeme }
    }

    fn mark(&mut self) {
        self.mark = self.rest;
    }

    fn rewind(&mut self) {
        self.rest = self.mark;
    }
}
