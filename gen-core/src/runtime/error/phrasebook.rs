//! The grammar as syntax errors speak of it. It knows of no automaton, so all engines give the same messages.

use super::alloc::vec::Vec;
use super::numbers::{Lists, Numbers, Strings};

/// Flag of a rule: it can match the empty input.
pub const NULLABLE: usize = 1;
/// Flag of a rule: the user has written it, and it is no group or operator.
pub const WRITTEN: usize = 2;
/// Flag of a rule: `%alias` gives its name.
pub const ALIASED: usize = 4;
/// Flag of a token: it ends what another token begins, as `)` and `end` do.
pub const CLOSER: usize = 8;
/// Flag of a token: some written rule begins with it. `else` mostly does not.
pub const STARTER: usize = 16;
/// Flag of a token: its text is the same in any case.
pub const CASELESS: usize = 32;
/// Flag of a token: it has text, which is not fixed.
pub const VARIABLE: usize = 64;

/// The rules, and what their symbols are called. A *symbol* is a token's number, or `tokens` plus a rule's.
#[derive(Clone, Copy, Debug)]
pub struct Phrasebook<'a> {
    /// The number of tokens, with the end marker and unknown text.
    pub tokens: usize,
    /// The symbols of each production, and then the number of symbols plus its head. A *dot* is an index here.
    pub cells: Numbers<'a>,
    /// By rule, the first dot of each of its productions.
    pub alternatives: Lists<'a>,
    /// For each production a pair: its length, and its head.
    pub productions: Numbers<'a>,
    /// The flags of each symbol.
    pub flags: Numbers<'a>,
    /// What messages call each symbol. A rule that is better described by its parts has no name.
    pub names: Strings<'a>,
    /// The text of each token, if that is fixed.
    pub texts: Strings<'a>,
    /// How the example of each hint fails.
    pub failures: Lists<'a>,
    /// The message of each hint.
    pub hints: Strings<'a>,
}

impl<'a> Phrasebook<'a> {
    /// Whether `symbol` has any of `flags`.
    pub fn has(&self, symbol: usize, flags: usize) -> bool {
        self.flags.get(symbol) & flags != 0
    }

    /// The symbol after `dot`, unless its production ends there.
    pub fn next(&self, dot: usize) -> Option<usize> {
        let cell = self.cells.get(dot);
        if cell < self.flags.count() { Some(cell) } else { None }
    }

    /// The symbol before `dot`, unless its production begins there.
    pub fn previous(&self, dot: usize) -> Option<usize> {
        self.next(dot.checked_sub(1)?)
    }

    /// The head of the production that `dot` is in.
    pub fn head(&self, mut dot: usize) -> usize {
        while self.next(dot).is_some() {
            dot += 1;
        }
        self.cells.get(dot) - self.flags.count()
    }

    /// The first dot of each production of `symbol`.
    pub fn first_dots(&self, symbol: usize) -> Vec<usize> {
        if symbol < self.tokens { Vec::new() } else { list(&self.alternatives, symbol - self.tokens) }
    }

    /// The text of `symbol`, or nothing if it is not a token with a fixed one.
    pub fn text(&self, symbol: usize) -> &'a str {
        if symbol < self.tokens { self.texts.get(symbol) } else { "" }
    }

    /// Whether `symbol` is a token whose text is one fixed word.
    pub fn is_keyword(&self, symbol: usize) -> bool {
        self.text(symbol).chars().next().is_some_and(char::is_alphabetic)
    }

    /// Whether `token` is a word like `else`, which stands as far left as the construct that it belongs to.
    pub fn is_dependent(&self, token: usize) -> bool {
        self.is_keyword(token) && !self.has(token, STARTER)
    }

    /// The message for an input with this `failure`. Its first number is the token that was found. Without a hint for
    /// just that, one for a name also serves a number or a string.
    pub fn hint(&self, failure: &[usize]) -> Option<&'a str> {
        let ((&found, rest), mut alike) = (failure.split_first()?, None);
        let is_variable = |token: usize| token < self.tokens && self.has(token, VARIABLE);
        for hint in 0..self.hints.count() {
            let known = list(&self.failures, hint);
            if known == failure {
                return Some(self.hints.get(hint));
            } else if known[1..] == *rest && is_variable(known[0]) && is_variable(found) {
                alike = alike.or(Some(self.hints.get(hint)));
            }
        }
        alike
    }
}

/// The bracket that `closer` is the partner of.
pub fn opening_bracket(closer: &str) -> Option<&'static str> {
    match closer {
        ")" => Some("("),
        "]" => Some("["),
        "}" => Some("{"),
        _ => None,
    }
}

/// Whether a token with this `text` opens a bracket, as `${` does too.
pub fn is_opening_bracket(text: &str) -> bool {
    core::matches!(text.as_bytes(), [.., b'(' | b'[' | b'{'])
}

fn list(lists: &Lists<'_>, index: usize) -> Vec<usize> {
    let mut numbers = Vec::new();
    for cell in lists.range(index) {
        numbers.push(lists.cells.get(cell));
    }
    numbers
}
