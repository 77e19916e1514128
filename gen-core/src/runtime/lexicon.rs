//! Scans from tables alone, and keeps what is skipped. Errors and trees are made from this.

use super::alloc;
use super::alloc::vec::Vec;
use super::dead_ends::{Attempt, DeadEnds};
use super::dfa;
use super::message::Found;
use super::numbers::{Numbers, Strings};
use super::text::{self, Text};
use core::ops::Range;

/// Flag of a token: `%skip` names it.
pub const SKIPPED: usize = 1;
/// Flag of a token: its action can make it any other.
pub const STEERED: usize = 2;
/// Flag of a token: it is yacc's `error`.
pub const ERROR: usize = 4;
/// Flag of a token: `%soft` names it.
pub const SOFT: usize = 8;
/// Flag of a token: lines do not count after it.
pub const OPENS: usize = 16;
/// Flag of a token: it ends what [`OPENS`] begins.
pub const CLOSES: usize = 32;

/// What some editors put at the start of a file.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A grammar's tokens. The last two numbers are those of the end marker and of unknown text.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon<'a> {
    /// The scanner.
    pub dfa: dfa::Tables<'a>,
    /// For each mode two start states, plus one, or 0: that of all its tokens, and that of those that are not soft.
    pub starts: Numbers<'a>,
    /// Whether no token can begin with a byte-order mark.
    pub skips_mark: bool,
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

    /// Where the first token of `input` can begin.
    #[inline(always)]
    pub fn beginning(&self, input: &Text) -> usize {
        if self.skips_mark && text::bytes(input).starts_with(BYTE_ORDER_MARK.as_bytes()) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        }
    }

    /// `lexeme` as errors and trees show it. The end marker goes before any skipped text, to `consumed`, where the last token ends.
    pub fn placed(&self, lexeme: Lexeme, consumed: usize) -> Lexeme {
        if lexeme.token == self.end() { Lexeme { start: consumed, end: consumed, ..lexeme } } else { lexeme }
    }

    /// Whether `token` has any of `flags`.
    pub fn has(&self, token: usize, flags: usize) -> bool {
        self.flags.get(token) & flags != 0
    }

    /// The keywords that begin with `text`, shortest first, with their tokens.
    fn keywords_from<'s>(&'s self, text: &'s [u8]) -> impl Iterator<Item = (&'s [u8], usize)> + 's {
        let (mut low, mut high) = (0, self.keywords.count());
        while low < high {
            let middle = (low + high) / 2;
            if self.keywords.get(middle).as_bytes() < text { low = middle + 1 } else { high = middle }
        }
        let later = (low..self.keywords.count())
            .map(|index| (self.keywords.get(index).as_bytes(), self.keyword_tokens.get(index)));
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
    /// The pattern that has matched.
    pub pattern: Option<usize>,
    /// The mode that it was scanned in.
    pub mode: usize,
    /// What is wrong, for unknown text of no length.
    pub fault: Option<Fault>,
}

/// An error that the scanner finds between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The next line is indented like no block that is open.
    Indentation,
    /// The input ends in the mode that a skipped token, with this start and end, has entered.
    Unclosed(usize, usize),
}

impl Lexeme {
    /// A `token` with no text.
    pub fn empty(token: usize, position: usize) -> Self {
        Self {
            token,
            is_dropped: false,
            start: position,
            end: position,
            open_state: None,
            pattern: None,
            mode: 0,
            fault: None,
        }
    }

    /// Its bytes.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// What an action has made of its token.
#[derive(Clone, Debug)]
pub struct Change {
    /// Its bytes now.
    pub span: Range<usize>,
    /// Its number now, unless it is dropped.
    pub token: Option<usize>,
}

/// Decides which token comes next.
pub trait Director {
    /// What comes at `position`, which is the end of the last lexeme.
    fn next(&mut self, reader: &Reader<'_, '_>, position: usize) -> Lexeme;

    /// Learns that the parser has been given `lexeme`.
    fn pass(&mut self, _: &Lexicon<'_>, _: Lexeme) {}

    /// What `lexeme` is made of where the parser cannot take it, if it is soft.
    fn pieces(&self, _: &Reader<'_, '_>, _: Lexeme) -> Vec<Lexeme> {
        Vec::new()
    }
}

/// The director of a grammar in which the longest match decides alone.
#[derive(Clone, Copy, Debug)]
pub struct Undirected;

impl Director for Undirected {
    fn next(&mut self, reader: &Reader<'_, '_>, position: usize) -> Lexeme {
        reader.at(0, position)
    }
}

/// Scans one input.
#[derive(Debug)]
pub struct Reader<'a, 'input> {
    /// The tokens.
    pub lexicon: Lexicon<'a>,
    /// The input.
    pub input: &'input Text,
    /// What has been learnt of it.
    pub dead_ends: DeadEnds,
}

impl<'a, 'input> Reader<'a, 'input> {
    /// A reader of `input`.
    pub fn new(lexicon: Lexicon<'a>, input: &'input Text) -> Self {
        Self { lexicon, input, dead_ends: DeadEnds::default() }
    }

    /// The longest match at `start` in `mode`.
    pub fn at(&self, mode: usize, start: usize) -> Lexeme {
        let lexicon = &self.lexicon;
        let attempt = match lexicon.starts.get(2 * mode).checked_sub(1) {
            Some(state) => self.dead_ends.attempt(&lexicon.dfa, state, self.input, start),
            None => Attempt { pattern: None, end: start, open_state: None },
        };
        let (token, end) = match attempt.pattern {
            Some(pattern) => {
                let text = &text::bytes(self.input)[start..attempt.end];
                let keyword = lexicon.keywords_from(text).next().filter(|keyword| keyword.0 == text);
                (keyword.map_or(lexicon.tokens.get(pattern), |keyword| keyword.1), attempt.end)
            }
            None if start == self.input.len() => (lexicon.end(), start),
            None => (lexicon.unknown(), Found::unknown(self.input, start, attempt.end).1.end),
        };
        let Attempt { pattern, open_state, .. } = attempt;
        Lexeme { token, is_dropped: lexicon.has(token, SKIPPED), start, end, open_state, pattern, mode, fault: None }
    }

    /// All of the input with `changes` made, up to and with the end marker.
    pub fn lexemes<'s>(
        &'s self,
        director: &'s mut dyn Director,
        changes: &'s [Change],
    ) -> impl Iterator<Item = Lexeme> + 's {
        let (lexicon, beginning) = (&self.lexicon, self.lexicon.beginning(self.input));
        let mark =
            (beginning > 0).then(|| Lexeme { is_dropped: true, end: beginning, ..Lexeme::empty(lexicon.unknown(), 0) });
        let (mut position, mut changes) = (Some(beginning), changes.iter().peekable());
        mark.into_iter().chain(core::iter::from_fn(move || {
            let mut lexeme = director.next(self, position?);
            if let Some(change) =
                changes.next_if(|change| change.span.start == lexeme.start && lexeme.pattern.is_some())
            {
                (lexeme.token, lexeme.end) = (change.token.unwrap_or(lexeme.token), change.span.end);
                lexeme.is_dropped = change.token.is_none_or(|token| lexicon.has(token, SKIPPED));
            }
            if !lexeme.is_dropped {
                director.pass(lexicon, lexeme);
            }
            position = (lexeme.token != lexicon.end()).then_some(lexeme.end);
            Some(lexeme)
        }))
    }

    /// Whether more input could make `lexeme` the start of a token that is dropped, or that `fits`.
    pub fn could_grow_to_fit(&self, lexeme: Lexeme, fits: &mut dyn FnMut(usize) -> bool) -> bool {
        let (lexicon, dfa, text) = (&self.lexicon, &self.lexicon.dfa, &text::bytes(self.input)[lexeme.start..]);
        let (mut pending, mut is_seen) = (alloc::vec![], alloc::vec![false; dfa.rows.count()]);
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
