//! Scans from tables alone, and keeps what is skipped. Errors and trees are made from this.

use super::alloc::vec;
use super::dead_ends::DeadEnds;
use super::dfa;
use super::message::Found;
use super::numbers::{Numbers, Strings};
use core::ops::Range;

/// Flag of a token: `%skip` names it.
pub const SKIPPED: usize = 1;
/// Flag of a token: its action can make it any other.
pub const STEERED: usize = 2;
/// Flag of a token: it is yacc's `error`.
pub const ERROR: usize = 4;

/// A grammar's tokens. The last two numbers are those of the end marker and of unknown text.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon<'a> {
    /// The scanner.
    pub dfa: dfa::Tables<'a>,
    /// The token of each pattern.
    pub tokens: Numbers<'a>,
    /// The flags of each token.
    pub flags: Numbers<'a>,
    /// What errors call each token.
    pub names: Strings<'a>,
    /// The texts, in order, that the scanner takes for another token.
    pub keywords: Strings<'a>,
    /// The token of each of those.
    pub keyword_tokens: Numbers<'a>,
}

impl Lexicon<'_> {
    /// The number of the end marker.
    pub fn end(&self) -> usize {
        self.unknown() - 1
    }

    /// The number that stands for text that no token matches.
    pub fn unknown(&self) -> usize {
        self.names.count() - 1
    }

    /// Whether `token` has any of `flags`.
    pub fn has(&self, token: usize, flags: usize) -> bool {
        self.flags.get(token) & flags != 0
    }

    /// The keywords that begin with `text`, shortest first, with their tokens.
    fn keywords_from<'s>(&'s self, text: &'s str) -> impl Iterator<Item = (&'s str, usize)> + 's {
        let (mut low, mut high) = (0, self.keywords.count());
        while low < high {
            let middle = (low + high) / 2;
            if self.keywords.get(middle) < text { low = middle + 1 } else { high = middle }
        }
        let later =
            (low..self.keywords.count()).map(|index| (self.keywords.get(index), self.keyword_tokens.get(index)));
        later.take_while(move |(keyword, _)| keyword.starts_with(text))
    }
}

/// A token of the input, or text that none matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its number.
    pub token: usize,
    /// Whether the parser never sees it.
    pub is_dropped: bool,
    /// Where it begins.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// The scanner's state, if it read from `start` to the end of the input.
    pub open_state: Option<usize>,
}

impl Lexeme {
    /// Its bytes.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// Where a token starts that an action has changed, and the token that it made of it, if any.
pub type Change = (usize, Option<usize>);

/// Scans one input.
#[derive(Debug)]
pub struct Reader<'a, 'input> {
    /// The tokens.
    pub lexicon: Lexicon<'a>,
    /// The input.
    pub input: &'input str,
    dead_ends: DeadEnds,
}

impl<'a, 'input> Reader<'a, 'input> {
    /// A reader of `input`.
    pub fn new(lexicon: Lexicon<'a>, input: &'input str) -> Self {
        Self { lexicon, input, dead_ends: DeadEnds::default() }
    }

    /// What begins at `start`.
    pub fn at(&self, start: usize) -> Lexeme {
        let (lexicon, attempt) = (&self.lexicon, self.dead_ends.attempt(&self.lexicon.dfa, self.input, start));
        let (token, end) = match attempt.pattern {
            Some(pattern) => {
                let text = &self.input[start..attempt.end];
                let keyword = lexicon.keywords_from(text).next().filter(|keyword| keyword.0 == text);
                (keyword.map_or(lexicon.tokens.get(pattern), |keyword| keyword.1), attempt.end)
            }
            None if start == self.input.len() => (lexicon.end(), start),
            None => (lexicon.unknown(), Found::unknown(self.input, start, attempt.end).1.end),
        };
        Lexeme { token, is_dropped: lexicon.has(token, SKIPPED), start, end, open_state: attempt.open_state }
    }

    /// All of the input with `changes` made, and then the end marker for ever.
    pub fn lexemes<'s>(&'s self, changes: &'s [Change]) -> impl Iterator<Item = Lexeme> + 's {
        let (mut position, mut changes) = (0, changes.iter().peekable());
        core::iter::repeat_with(move || {
            let mut lexeme = self.at(position);
            position = lexeme.end;
            if let Some(&(_, token)) = changes.next_if(|change| change.0 == lexeme.start) {
                lexeme.token = token.unwrap_or(lexeme.token);
                lexeme.is_dropped = token.is_none_or(|token| self.lexicon.has(token, SKIPPED));
            }
            lexeme
        })
    }

    /// Whether more input could make `lexeme` the start of a token that is dropped, or that `fits`.
    pub fn could_grow_to_fit(&self, lexeme: Lexeme, fits: &mut dyn FnMut(usize) -> bool) -> bool {
        let (lexicon, dfa, text) = (&self.lexicon, &self.lexicon.dfa, &self.input[lexeme.start..]);
        let (mut pending, mut is_seen) = (vec![], vec![false; dfa.rows.count()]);
        pending.extend(lexeme.open_state);
        while let Some(state) = pending.pop() {
            for next in (0..dfa.classes).filter_map(|class| dfa.next(state, class)) {
                if core::mem::replace(&mut is_seen[next], true) {
                    continue;
                }
                let token = dfa.accepts(next).map(|pattern| lexicon.tokens.get(pattern));
                if token.is_some_and(|token| lexicon.has(token, SKIPPED | STEERED) || fits(token)) {
                    return true;
                }
                pending.push(next);
            }
        }
        lexicon.keywords_from(text).any(|(keyword, token)| keyword != text && fits(token))
    }
}
