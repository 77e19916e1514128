//! A grammar's tokens as tables, and what is found of them in an input.

use super::alloc;
use super::alloc::vec::Vec;
use super::dead_ends::{Attempt, DeadEnds};
use super::dfa;
use super::keywords::Keywords;
use super::looks;
use super::numbers::{Numbers, Overlay, Strings};
use super::text::{self, Text};
use super::{HAS_KEYWORDS, HAS_LOOKS};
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
/// Flag of a token: some mode has `push`, `pop` or `goto` after it.
pub const CHANGES_MODE: usize = 64;
/// Flag of a token: the grammar has `%indent`, and the token can hold a line end.
pub const SPANS_LINES: usize = 128;

/// What some editors put at the start of a file.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A grammar's tokens. The last two numbers are those of the end marker and of unknown text.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon<'a> {
    /// The scanner.
    pub dfa: dfa::Tables<'a>,
    /// For each mode two start states, plus one, or 0: that of all its tokens, and that of those that are not soft.
    pub starts: Numbers<'a>,
    /// By mode and token: 0, or 1 to pop, `2 + 2 * m` to push the mode `m`, and one more to go to it.
    pub mode_changes: Overlay<'a>,
    /// The tokens of `%indent`: for a deeper line, for the end of a block and for the end of a line.
    pub layout: Option<[usize; 3]>,
    /// Whether no token can begin with a byte-order mark.
    pub skips_mark: bool,
    /// The token of each pattern.
    pub tokens: Numbers<'a>,
    /// The number of each pattern's action, or 0.
    pub actions: Numbers<'a>,
    /// The flags of each token.
    pub flags: Numbers<'a>,
    /// What errors call each token.
    pub names: Strings<'a>,
    /// What to call each token that holds free text, as strings and comments do, after "this". The others have none.
    pub nouns: Strings<'a>,
    /// The texts that are left out of the scanner, and looked up among the matches of other patterns.
    pub keywords: &'a [Keywords<'a>],
    /// If there are soft tokens, for each token: the pattern, plus one, among whose matches it is always found, or 0.
    pub hosts: Numbers<'a>,
    /// The soft patterns that can match the beginning of another soft token.
    pub nested_softs: Numbers<'a>,
}

/// A token of the input, or text that none matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its number.
    pub token: usize,
    /// The number of its action, or 0.
    pub action: usize,
    /// Whether the parser never sees it.
    pub is_dropped: bool,
    /// Where it begins.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// The mode that it was scanned in.
    pub mode: usize,
    /// What is wrong, for unknown text of no length.
    pub fault: Option<Fault>,
    /// For [`Fault::Unclosed`], the start and the end of the token that has entered the mode.
    pub opener: (usize, usize),
}

/// An error that the scanner finds between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The next line is indented like no block that is open.
    Indentation,
    /// The input ends in the mode that a skipped token has entered.
    Unclosed,
}

impl Lexeme {
    /// A `token` with no text.
    #[inline(always)]
    pub fn empty(token: usize, position: usize) -> Self {
        Self {
            token,
            action: 0,
            is_dropped: false,
            start: position,
            end: position,
            mode: 0,
            fault: None,
            opener: (0, 0),
        }
    }

    /// Its bytes.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// Where unknown text at `start` ends, given the position at which the last pattern gave up.
#[inline]
pub fn end_of_unknown(input: &Text, start: usize, gave_up: usize) -> usize {
    gave_up.max(text::after_char(input, start))
}

impl Lexicon<'_> {
    /// The number of the end marker.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.unknown() - 1
    }

    /// The number that stands for text that no token matches.
    #[inline(always)]
    pub fn unknown(&self) -> usize {
        self.flags.count() - 1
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
    #[inline(always)]
    pub fn placed(&self, lexeme: Lexeme, consumed: usize) -> Lexeme {
        if lexeme.token == self.end() { Lexeme { start: consumed, end: consumed, ..lexeme } } else { lexeme }
    }

    /// Whether `token` has any of `flags`.
    #[inline(always)]
    pub fn has(&self, token: usize, flags: usize) -> bool {
        self.flags.get(token) & flags != 0
    }

    /// What the parser is given for `fault`.
    #[inline(always)]
    pub fn faulty(&self, fault: Fault, position: usize) -> Lexeme {
        Lexeme { fault: Some(fault), ..Lexeme::empty(self.unknown(), position) }
    }

    /// Runs the scanner at `start` in `mode`.
    pub fn attempt(&self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Attempt {
        match self.starts.get(2 * mode).checked_sub(1) {
            Some(state) => dead_ends.attempt(&self.dfa, input, state, start, None),
            None => Attempt { pattern: None, end: start, open_state: None },
        }
    }

    /// What that `attempt` has found.
    #[inline(always)]
    pub fn lexeme(&self, input: &Text, mode: usize, start: usize, Attempt { pattern, end, .. }: Attempt) -> Lexeme {
        match pattern {
            Some(pattern) if HAS_KEYWORDS => {
                self.matched(self.keyword(pattern, text::bytes(input), start, end).unwrap_or(pattern), mode, start, end)
            }
            Some(pattern) => self.matched(pattern, mode, start, end),
            None if start == input.len() => Lexeme { mode, ..Lexeme::empty(self.end(), start) },
            None => Lexeme { mode, end: end_of_unknown(input, start, end), ..Lexeme::empty(self.unknown(), start) },
        }
    }

    /// A match of `pattern`.
    #[inline(always)]
    pub fn matched(&self, pattern: usize, mode: usize, start: usize, end: usize) -> Lexeme {
        let (token, action) = (self.tokens.get(pattern), self.actions.get(pattern));
        Lexeme { action, is_dropped: self.has(token, SKIPPED), end, mode, ..Lexeme::empty(token, start) }
    }

    /// The pattern of the keyword that `bytes[start..end]` is, which `host` has matched.
    #[inline(always)]
    pub fn keyword(&self, host: usize, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
        for table in self.keywords {
            if let Some(index) = if table.host == host { table.index_of(bytes, start, end) } else { None } {
                return Some(table.patterns.get(index));
            }
        }
        None
    }

    /// Whether more input could make a token that is dropped, or that `fits`, of `text`. That is the rest of the
    /// input, and has led the scanner to `state`.
    pub fn could_grow_to_fit(&self, state: usize, text: &[u8], fits: &mut dyn FnMut(usize) -> bool) -> bool {
        let is_wanted = &mut |token| self.has(token, SKIPPED | STEERED) || fits(token);
        self.prospects(state, is_wanted)
            || (HAS_KEYWORDS
                && self
                    .keywords
                    .iter()
                    .flat_map(|table| table.longer_than(text))
                    .any(|own| is_wanted(self.tokens.get(own))))
    }

    /// Whether more input can lead the scanner from `state` to a token that `is_wanted`.
    pub fn prospects(&self, state: usize, is_wanted: &mut dyn FnMut(usize) -> bool) -> bool {
        let (mut pending, mut is_seen) = (alloc::vec![state], alloc::vec![false; self.dfa.rows.count()]);
        let mut is_wanted = |pattern| is_wanted(self.tokens.get(pattern));
        while let Some(state) = pending.pop() {
            let mut successors = Vec::from_iter((0..self.dfa.classes).filter_map(|class| self.dfa.next(state, class)));
            if HAS_LOOKS {
                let (outcomes, opened) = looks::prospects(&self.dfa, state);
                if opened.into_iter().any(&mut is_wanted) {
                    return true;
                }
                successors.extend(outcomes);
            }
            for next in successors {
                if core::mem::replace(&mut is_seen[next], true) {
                    continue;
                }
                if self.dfa.accepts(next).is_some_and(&mut is_wanted) {
                    return true;
                }
                pending.push(next);
            }
        }
        false
    }
}
