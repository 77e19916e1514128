//! GLR on the tokens of the user's own scanner.

use super::alloc::collections::VecDeque;
use super::alloc::vec::Vec;
use super::diagnosis::Diagnosis;
use super::forks::Forks;
use super::lexicon::Lexeme;
use super::listed::Listed;
use super::machine::{Lookahead, Rivals, Tokens};
use super::refusal::Language;
use super::text::Text;
use super::{bundles, inquest, verdict};
use core::ops::Range;

/// The tokens of the user's own scanner. It cannot go back, so those that have been looked at wait here.
#[derive(Debug)]
pub struct Buffered<I, T> {
    scanner: I,
    /// The number of a token.
    number: fn(&T) -> usize,
    end: Lexeme,
    waiting: VecDeque<(T, Range<usize>)>,
    /// How many of those the current look ahead has passed.
    passed: usize,
    /// All that have been taken, for explaining an error.
    taken: Vec<(Lexeme, Option<Rivals>)>,
}

impl<I: Iterator<Item = (T, Range<usize>)>, T> Buffered<I, T> {
    /// The `scanner` must be fused.
    pub fn new(scanner: I, number: fn(&T) -> usize, end: Lexeme) -> Self {
        Self { scanner, number, end, waiting: VecDeque::new(), passed: 0, taken: Vec::new() }
    }

    fn lexeme(&self, (token, span): &(T, Range<usize>)) -> Lexeme {
        Lexeme { end: span.end, ..Lexeme::empty((self.number)(token), span.start) }
    }

    /// The next token for the parser.
    pub fn take(&mut self) -> Option<(T, Range<usize>)> {
        let token = self.waiting.pop_front().or_else(|| self.scanner.next())?;
        self.taken.push((self.lexeme(&token), None));
        Some(token)
    }

    /// The same, if it has been looked at.
    pub fn take_seen(&mut self) -> Option<(T, Range<usize>)> {
        if self.waiting.is_empty() { None } else { self.take() }
    }

    /// Why the parser has stopped, once all that has been looked at is taken.
    pub fn error<'a>(
        mut self,
        (language, forks): (Language<'_, 'a>, &Forks<'_>),
        input: &Text,
    ) -> Option<Diagnosis<'a>> {
        let (entry, consumed) = (language.entry, self.taken.last().map_or(0, |(last, _)| last.end));
        self.taken.push((Lexeme::empty(self.end.token, consumed), None));
        let verdict =
            verdict::of(None, forks, (input, &mut Listed::new(&self.taken)), entry, usize::MAX, &mut |_, _| {});
        verdict.error(|_, index| {
            let tokens = &self.taken[..=index.min(self.taken.len() - 1)];
            inquest::last_of_list(language, input, tokens, bundles::inquirers(forks, entry))
        })
    }
}

impl<I: Iterator<Item = (T, Range<usize>)>, T> Tokens for Buffered<I, T> {
    fn next(&mut self, _: &mut dyn Lookahead) -> Lexeme {
        if self.passed == self.waiting.len() {
            self.waiting.extend(self.scanner.next());
        }
        let Some(token) = self.waiting.get(self.passed) else { return self.end };
        self.passed += 1;
        self.lexeme(token)
    }

    /// Nothing has been passed then, since the parser takes its own tokens in another way.
    fn mark(&mut self) {}

    fn rewind(&mut self) {
        self.passed = 0;
    }
}
