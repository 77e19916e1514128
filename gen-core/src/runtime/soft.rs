//! `%soft`: tokens that are found only where the parser can take them.

use super::alloc::vec::Vec;
use super::lexicon::{ERROR, Lexeme, Lexicon, Reader, SKIPPED, SOFT};
use super::lr::Tables;
use super::machine::Step;
use super::stack_tree::{Outcome, StackId, StackTree};

/// The best match in the text of the soft token `longest`, but for that itself and for soft tokens that do not fit.
pub fn alternative(reader: &Reader<'_, '_>, longest: Lexeme, fits: &mut dyn FnMut(usize) -> bool) -> Option<Lexeme> {
    let (lexicon, text) = (&reader.lexicon, &reader.input[..longest.end]);
    let mut states = [0, 1].map(|variant| lexicon.starts.get(2 * longest.mode + variant).checked_sub(1));
    let (mut position, mut best) = (longest.start, None);
    while let Some((_, end)) = states[0].and_then(|state| lexicon.dfa.step(state, text, position)) {
        states = states.map(|state| Some(lexicon.dfa.step(state?, text, position)?.0));
        for pattern in states.into_iter().rev().filter_map(|state| lexicon.dfa.accepts(state?)) {
            let token = lexicon.tokens.get(pattern);
            if !lexicon.has(token, SOFT) || (token != longest.token && fits(token)) {
                best = Some(Lexeme {
                    token,
                    is_dropped: lexicon.has(token, SKIPPED),
                    end,
                    pattern: Some(pattern),
                    ..longest
                });
            }
        }
        position = end;
    }
    best
}

/// The text of the soft token `whole` as tokens that are not soft; nothing if there are none.
pub fn pieces(reader: &Reader<'_, '_>, whole: Lexeme) -> Vec<Lexeme> {
    let (mut pieces, mut start) = (Vec::new(), whole.start);
    while start < whole.end {
        let Some(piece) =
            alternative(reader, Lexeme { start, ..whole }, &mut |_| false).filter(|piece| !piece.is_dropped)
        else {
            return Vec::new();
        };
        pieces.push(piece);
        start = piece.end;
    }
    pieces
}

/// A parser without actions that runs beside the real one, and knows exactly what can come next.
#[derive(Debug)]
pub struct Guide<'a> {
    stacks: StackTree<'a>,
    /// `None` after an error.
    stack: Option<StackId>,
    /// Whether it goes on after errors as `parse_recovering` does.
    pub recovers: bool,
}

impl<'a> Guide<'a> {
    /// For the start symbol with the number `entry`. `end` is the end marker.
    pub fn new(tables: &'a Tables<'a>, entry: usize, end: usize) -> Self {
        Self { stacks: StackTree::new(tables, entry, end), stack: Some(StackTree::FIRST), recovers: false }
    }

    /// Whether the parser takes `tokens` next. After an error, anything goes.
    pub fn allows(&mut self, tokens: &[usize]) -> bool {
        let Some(stack) = self.stack else { return true };
        let take = |outcome, &token: &usize| match outcome {
            Outcome::Taken(stack) => self.stacks.take(stack, token),
            _ => outcome,
        };
        tokens.iter().fold(Outcome::Taken(stack), take) != Outcome::Refused
    }

    /// Follows the parser past `token`.
    pub fn pass(&mut self, lexicon: &Lexicon<'_>, token: usize) {
        let Some(stack) = self.stack else { return };
        self.stack = match self.stacks.take(stack, token) {
            Outcome::Taken(stack) => Some(stack),
            Outcome::Refused if self.recovers => self.after_error(lexicon, stack, token),
            _ => None,
        };
    }

    /// The stack once `error` has been shifted, and then `token` too if it can be.
    fn after_error(&mut self, lexicon: &Lexicon<'_>, mut stack: StackId, token: usize) -> Option<StackId> {
        let error = (0..lexicon.end()).find(|&token| lexicon.has(token, ERROR))?;
        while let (Step::Reduce(_), reduced) = self.stacks.step(stack, token) {
            stack = reduced;
        }
        loop {
            if let (Step::Shift, shifted) = self.stacks.step(stack, error) {
                return Some(if let Outcome::Taken(next) = self.stacks.take(shifted, token) { next } else { shifted });
            }
            stack = (self.stacks.depth(stack) > 0).then(|| self.stacks.popped(stack, 1))?;
        }
    }
}
