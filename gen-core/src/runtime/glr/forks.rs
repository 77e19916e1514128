//! The tables of a GLR parser. Its LR tables reject at a conflict, and these say what can be done there instead.

use super::lr;
use super::numbers::{Numbers, Overlay, Strings};

/// What a GLR parser needs of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Forks<'a> {
    /// The deterministic parser.
    pub parser: lr::Tables<'a>,
    /// By state and token: where the cell's list begins in `actions`, or 0 if it has no conflict.
    pub cells: Overlay<'a>,
    /// Lists of actions, written as in `parser`. Each ends with 0.
    pub actions: Numbers<'a>,
    /// By token, with the end marker last: the token, plus one, that a soft keyword is also tried as, or 0.
    pub rivals: Numbers<'a>,
    /// For each production a pair: its rank, and what it adds to the total of a reading.
    pub ranks: Numbers<'a>,
    /// By state: the rule that leads to it plus one, or 0.
    pub rules: Numbers<'a>,
    /// The names of the rules.
    pub names: Strings<'a>,
    /// False if reading a soft token wrongly could run an action, which rules out guessing.
    pub keeps_precedents: bool,
}

impl Forks<'_> {
    /// The number of the end marker.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.rivals.count() - 1
    }

    /// The token that `token` is also tried as.
    #[inline(always)]
    pub fn rival(&self, token: usize) -> Option<usize> {
        if token < self.end() { self.rivals.get(token).checked_sub(1) } else { None }
    }

    /// Whether `state` has a conflict on `token`.
    #[inline(always)]
    pub fn is_conflict(&self, state: usize, token: usize) -> bool {
        self.cells.get(state, token) != 0
    }

    /// Whether `state` has any action on `token`.
    #[inline(always)]
    pub fn has_action(&self, state: usize, token: usize) -> bool {
        self.parser.actions.get(state, token) != 0 || self.is_conflict(state, token)
    }
}
