//! The table-driven LR parser.

use super::machine::{Automaton, Lookahead, Machine, Stack, Step};
use super::numbers::{Numbers, Overlay};
use super::probe::Trials;
use super::stacks::present;
use super::state_stack::StateStack;

/// The tables of an LR parser.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The number of states.
    pub states: usize,
    /// By state and token: 0 rejects, a state's number shifts, `states` accepts, and `states + 1 + n` reduces
    /// production `n`. With the number of productions added, that shifts the token which is all of the production,
    /// and reduces it at once.
    pub actions: Overlay<'a>,
    /// The states that follow a reduction. Each rule has a row with a cell for each state that it can begin in.
    /// The rows lie in each other's gaps, with no check, since no other cell is ever asked for.
    pub gotos: Numbers<'a>,
    /// For each production a pair: its length, and where the row of its rule begins.
    pub productions: Numbers<'a>,
}

impl Tables<'_> {
    /// The state that follows when `production`, which has begun in `state`, is reduced.
    #[inline(always)]
    pub fn goto(&self, production: usize, state: usize) -> usize {
        self.gotos.get(present(self.productions.pair(production)).1 + state)
    }

    /// Makes the move `action`, which a GLR parser has chosen.
    #[inline(always)]
    pub fn make(&self, stack: &mut impl Stack, action: usize) -> Step {
        match action {
            0 => Step::Reject,
            _ if action < self.states && stack.push(action) => Step::Shift,
            _ if action < self.states => Step::TooDeep,
            _ => self.reduce(stack, action).unwrap_or(Step::Accept),
        }
    }

    /// Makes the move `action`, if that is just a reduction.
    #[inline(always)]
    fn reduce(&self, stack: &mut impl Stack, action: usize) -> Option<Step> {
        let (production, gotos) = (action.wrapping_sub(self.states + 1), self.gotos);
        match self.productions.pair(production)? {
            (0, row) if !stack.push(gotos.get(row + stack.top())) => return Some(Step::TooDeep),
            (0, _) => {}
            (length, row) => stack.replace(
                length,
                #[inline(always)]
                |state| gotos.get(row + state),
            ),
        }
        Some(Step::Reduce(production))
    }
}

impl Automaton for &Tables<'_> {
    #[inline(always)]
    fn step(&self, stack: &mut impl Stack, token: usize) -> Step {
        let action = match self.actions.find(stack.top(), token) {
            Ok(action) => action,
            // With a branch of its own, the processor makes a default reduction before it has read the cell.
            Err(default) => return self.reduce(stack, default).unwrap_or(Step::Reject),
        };
        let next = if action.wrapping_sub(1) < self.states - 1 {
            action
        } else if let Some(step) = self.reduce(stack, action) {
            return step;
        } else if action > self.states {
            self.goto(action - self.states - 1 - self.productions.count() / 2, stack.top())
        } else {
            return if action == 0 { Step::Reject } else { Step::Accept };
        };
        if stack.push(next) { Step::Shift } else { Step::TooDeep }
    }

    fn most_pushes(&self) -> usize {
        self.states + 1
    }
}

/// An LR parser.
#[derive(Clone, Debug)]
pub struct LrParser<'a> {
    tables: &'a Tables<'a>,
    /// The states.
    pub stack: StateStack,
    depth_limit: usize,
}

impl<'a> LrParser<'a> {
    /// A parser for the start symbol with the number `entry`.
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, entry: usize, depth_limit: usize) -> Self {
        Self { tables, stack: StateStack::new(entry as u32), depth_limit }
    }
}

impl Stack for LrParser<'_> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.stack.top as usize
    }

    #[inline(always)]
    fn push(&mut self, state: usize) -> bool {
        self.stack.push(state as u32, self.depth_limit)
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.stack.pop(count);
    }

    #[inline(always)]
    fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize) {
        self.stack.replace(
            count,
            #[inline(always)]
            |state| next(state as usize) as u32,
        );
    }
}

impl Machine for LrParser<'_> {
    #[inline(always)]
    fn step(&mut self, token: usize) -> Step {
        let tables = self.tables;
        tables.step(self, token)
    }

    #[inline(always)]
    fn probe<'s>(&'s mut self, trials: &'s mut Trials) -> impl Lookahead {
        self.stack.probe(self.tables, None, trials)
    }

    fn resume(&mut self, states: &[usize]) {
        states.iter().for_each(|&state| _ = self.push(state));
    }

    #[inline(always)]
    fn states(&self) -> super::alloc::vec::Vec<usize> {
        let all = self.stack.below().iter().map(|cell| cell.entry()).chain([self.stack.top]);
        all.skip(1).map(|state| state as usize).collect()
    }
}
