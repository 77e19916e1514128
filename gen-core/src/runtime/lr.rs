//! The table-driven LR parser.

use super::alloc::vec::Vec;
use super::machine::{Machine, Step};
use super::numbers::{Numbers, Overlay};

/// The tables of an LR parser.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The number of states.
    pub states: usize,
    /// By state and token: 0 rejects, a state's number shifts, `states` accepts, and
    /// `states + 1 + n` reduces production `n`.
    pub actions: Overlay<'a>,
    /// By rule and state: the state that follows.
    pub gotos: Overlay<'a>,
    /// The rule of each production.
    pub heads: Numbers<'a>,
    /// The length of each production.
    pub lengths: Numbers<'a>,
}

/// An LR parser.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    tables: &'a Tables<'a>,
    /// The states under the current one.
    pub below: Vec<u32>,
    /// The current state.
    pub state: usize,
    depth_limit: usize,
}

impl<'a> Parser<'a> {
    /// A parser for the start symbol with the number `entry`.
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, entry: usize, depth_limit: usize) -> Self {
        Self { tables, below: Vec::new(), state: entry, depth_limit }
    }

    /// Puts the current state under the next, and says whether there was room.
    #[inline(always)]
    fn push(&mut self) -> bool {
        self.below.push(self.state as u32);
        self.below.len() <= self.depth_limit
    }
}

impl Machine for Parser<'_> {
    #[inline(always)]
    fn step(&mut self, token: usize) -> Step {
        let tables = self.tables;
        let action = tables.actions.get(self.state, token);
        if action > tables.states {
            let production = action - tables.states - 1;
            let length = tables.lengths.get(production);
            if length > 0 {
                let origin = self.below.len() - length;
                self.state = self.below[origin] as usize;
                self.below.truncate(origin + 1);
            } else if !self.push() {
                return Step::TooDeep;
            }
            self.state = tables.gotos.get(tables.heads.get(production), self.state);
            Step::Reduce(production)
        } else if action == tables.states {
            Step::Accept
        } else if action == 0 {
            Step::Reject
        } else if self.push() {
            self.state = action;
            Step::Shift
        } else {
            Step::TooDeep
        }
    }

    fn can_take(&self, token: usize) -> bool {
        let tables = self.tables;
        let mut kept = self.below.as_slice();
        let mut added = Vec::from([self.state]);
        // More new states than there are means that one repeats, and would for ever.
        while let Some(&state) = added.last().filter(|_| added.len() <= tables.states + 1) {
            let action = tables.actions.get(state, token);
            let Some(production) = action.checked_sub(tables.states + 1) else { return action != 0 };
            let length = tables.lengths.get(production);
            kept = &kept[..kept.len() - length.saturating_sub(added.len())];
            added.truncate(added.len().saturating_sub(length));
            let origin = added.last().copied().unwrap_or_else(|| kept[kept.len() - 1] as usize);
            added.push(tables.gotos.get(tables.heads.get(production), origin));
        }
        false
    }
}
