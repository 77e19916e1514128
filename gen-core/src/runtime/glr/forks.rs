//! The tables of a GLR parser. Its LR tables reject at a conflict, and these say what can be done there instead.

use super::lr;
use super::machine::Rivals;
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
    /// By token, with the end marker last: the most ordinary tokens in a row that it is also tried as.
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

    /// Whether `rivals` are tried beside the tokens that their texts also are.
    #[inline(always)]
    pub fn tries(&self, rivals: Rivals) -> bool {
        rivals.each().all(|(token, pieces)| pieces <= self.rivals.get(token))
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
