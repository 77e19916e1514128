//! The many-state LL(1) parser, run from its table.

use super::alloc::vec::Vec;
use super::machine::Step;
use super::numbers::{Numbers, Overlay};

/// Flag a: consume the lookahead.
pub const ADVANCE: usize = 1;
/// Flag s: push the next state's number.
pub const PUSH: usize = 2;
/// Flag r: go to the popped number.
pub const RETURN: usize = 4;
/// Flag e: on a mismatch, try the next state.
pub const ELSE: usize = 8;

/// The state only returns, with no action, so that waiting to go there is not nesting.
pub const IDLE: usize = 16;

/// The table of the automaton.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// By state and token: 1 if the state takes the token.
    pub sets: Overlay<'a>,
    /// The flags of each state.
    pub flags: Numbers<'a>,
    /// The target of each state. 0 without the flag r accepts.
    pub targets: Numbers<'a>,
    /// The number plus one of the production that is complete at each state, or 0.
    pub reductions: Numbers<'a>,
}

/// A parser that walks the states.
#[derive(Clone, Debug)]
pub struct WalkParser<'a> {
    /// Its tables.
    pub tables: &'a Tables<'a>,
    /// The states to return to.
    pub stack: Vec<u32>,
    /// The current state.
    pub state: usize,
    has_reduced: bool,
    /// How many states on the stack are not idle.
    depth: usize,
    depth_limit: usize,
}

impl<'a> WalkParser<'a> {
    /// A parser for the start symbol with the number `entry`.
    pub fn new(tables: &'a Tables<'a>, entry: usize, depth_limit: usize) -> Self {
        Self { tables, stack: Vec::new(), state: 2 * entry, has_reduced: false, depth: 0, depth_limit }
    }

    /// Runs the state's action, or leaves the state. `None` is a move that nothing outside sees.
    pub fn next_move(&mut self, token: usize) -> Option<Step> {
        let (tables, state) = (self.tables, self.state);
        let has = |flag| tables.flags.get(state) & flag != 0;
        if tables.sets.get(state, token) == 0 {
            self.state += 1;
            return (!has(ELSE)).then_some(Step::Reject);
        }
        if let Some(production) = tables.reductions.get(state).checked_sub(1).filter(|_| !self.has_reduced) {
            self.has_reduced = true;
            return Some(Step::Reduce(production));
        }
        self.has_reduced = false;
        self.stack.extend(has(PUSH).then_some(state as u32 + 1));
        self.state = if has(RETURN) { self.stack.pop().unwrap_or(0) as usize } else { tables.targets.get(state) };
        let counts = |state: usize| tables.flags.get(state) & IDLE == 0;
        self.depth += usize::from(has(PUSH) && counts(state + 1));
        self.depth -= usize::from(has(RETURN) && counts(self.state));
        match self.state {
            0 => Some(Step::Accept),
            _ if self.depth > self.depth_limit => Some(Step::TooDeep),
            _ => has(ADVANCE).then_some(Step::Shift),
        }
    }
}
