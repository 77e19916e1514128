//! The table-driven LR parser.

use super::alloc::vec::Vec;
use super::labels::Labels;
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

/// A stack of states.
pub trait Stack {
    /// The current state.
    fn top(&self) -> usize;

    /// Pushes `state`, unless the stack is full.
    fn push(&mut self, state: usize) -> bool;

    /// Drops `count` states, at least one, and pushes what `next` makes of the one that is then on top.
    fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize);
}

impl Tables<'_> {
    /// Makes one move on `stack` with `token` as the lookahead.
    #[inline(always)]
    pub fn step(&self, stack: &mut impl Stack, token: usize) -> Step {
        let action = self.actions.get(stack.top(), token);
        if action > self.states {
            let production = action - self.states - 1;
            let goto = |state: usize| self.gotos.get(self.heads.get(production), state);
            match self.lengths.get(production) {
                0 if !stack.push(goto(stack.top())) => return Step::TooDeep,
                0 => {}
                length => stack.replace(length, goto),
            }
            Step::Reduce(production)
        } else if action.wrapping_sub(1) < self.states - 1 {
            if stack.push(action) { Step::Shift } else { Step::TooDeep }
        } else if action == 0 {
            Step::Reject
        } else {
            Step::Accept
        }
    }
}

/// An LR parser.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    tables: &'a Tables<'a>,
    /// The states.
    pub stack: Labels,
    depth_limit: usize,
}

impl<'a> Parser<'a> {
    /// A parser for the start symbol with the number `entry`.
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, entry: usize, depth_limit: usize) -> Self {
        Self { tables, stack: Labels::new(entry as u32), depth_limit }
    }
}

impl Stack for Parser<'_> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.stack.top as usize
    }

    #[inline(always)]
    fn push(&mut self, state: usize) -> bool {
        self.stack.push(state as u32, self.depth_limit)
    }

    #[inline(always)]
    fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize) {
        self.stack.replace(count, |state| next(state as usize) as u32);
    }
}

impl Machine for Parser<'_> {
    #[inline(always)]
    fn step(&mut self, token: usize) -> Step {
        self.tables.step(self, token)
    }

    fn can_take(&self, token: usize) -> bool {
        let tables = self.tables;
        let mut kept = self.stack.below();
        let mut added = Vec::from([self.stack.top as usize]);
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
