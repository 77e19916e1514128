//! The one-state LL(1) parser.

use super::machine::{Automaton, Lookahead, Machine, Stack, Step};
use super::numbers::{Numbers, Overlay};
use super::probe::{Cell, Trials};
use super::state_stack::StateStack;

/// The tables of an LL parser. A *symbol* here is a token's number, `tokens` plus a rule's, or
/// `tokens + rules` plus that of a production, which is complete when it is popped.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The number of tokens; the last one is the end marker.
    pub tokens: usize,
    /// The number of rules.
    pub rules: usize,
    /// The start symbols.
    pub entries: Numbers<'a>,
    /// By rule and token: the alternative's number plus one, or 0.
    pub choices: Overlay<'a>,
    /// Where each alternative begins in `steps`, and where the last one ends.
    pub starts: Numbers<'a>,
    /// The symbols of each alternative, last first.
    pub steps: Numbers<'a>,
    /// By production and token: 1 if the production cannot be complete before that token.
    pub forbidden: Overlay<'a>,
    /// By production: 1 if it has no action, so that waiting to complete it is not nesting.
    pub idle: Numbers<'a>,
}

/// One move of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// A rule was replaced by the alternative with this number. If that begins with a token, the
    /// token was consumed instead of pushed.
    Expand {
        /// The alternative.
        alternative: usize,
        /// Whether the token was consumed.
        advances: bool,
    },
    /// Anything else.
    Other(Step),
}

/// An LL parser.
#[derive(Clone, Debug)]
pub struct LlParser<'a> {
    /// Its tables.
    pub tables: &'a Tables<'a>,
    /// The symbols still to come, over the end marker.
    pub stack: StateStack,
    depth_limit: usize,
    /// How many symbols may be on the stack before they have to be counted.
    room: usize,
}

impl<'a> LlParser<'a> {
    /// A parser for the start symbol with the number `entry`.
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, entry: usize, depth_limit: usize) -> Self {
        let mut stack = StateStack::new(tables.tokens as u32 - 1);
        stack.push(tables.entries.get(entry) as u32, 1);
        Self { tables, stack, depth_limit, room: depth_limit }
    }

    /// Makes one move with `token` as the lookahead.
    #[inline(always)]
    pub fn next_move(&mut self, token: usize) -> Move {
        let tables = self.tables;
        tables.next_move(self, token)
    }
}

impl Tables<'_> {
    #[inline(always)]
    fn next_move(&self, stack: &mut impl Stack, token: usize) -> Move {
        let top = stack.top();
        if top == self.tokens - 1 {
            return Move::Other(if top == token { Step::Accept } else { Step::Reject });
        }
        stack.pop(1);
        let Some(rule) = top.checked_sub(self.tokens) else {
            return Move::Other(if top == token { Step::Shift } else { Step::Reject });
        };
        if let Some(production) = rule.checked_sub(self.rules) {
            let is_allowed = self.forbidden.get(production, token) == 0;
            return Move::Other(if is_allowed { Step::Reduce(production) } else { Step::Reject });
        }
        let Some(alternative) = self.choices.get(rule, token).checked_sub(1) else {
            return Move::Other(Step::Reject);
        };
        let (start, end) = (self.starts.get(alternative), self.starts.get(alternative + 1));
        let advances = end > start && token < self.tokens && self.steps.get(end - 1) == token;
        for index in start..end - usize::from(advances) {
            if !stack.push(self.steps.get(index)) {
                return Move::Other(Step::TooDeep);
            }
        }
        Move::Expand { alternative, advances }
    }
}

/// An expansion counts as a reduction here, so that a trial can see how far down the stack it has come.
impl Automaton for &Tables<'_> {
    fn step(&self, stack: &mut impl Stack, token: usize) -> Step {
        match self.next_move(stack, token) {
            Move::Expand { advances: true, .. } => Step::Shift,
            Move::Expand { alternative, .. } => Step::Reduce(alternative),
            Move::Other(step) => step,
        }
    }

    fn most_pushes(&self) -> usize {
        self.steps.count() + 1
    }
}

impl Stack for LlParser<'_> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.stack.top as usize
    }

    #[inline(always)]
    fn push(&mut self, symbol: usize) -> bool {
        while !self.stack.push(symbol as u32, self.room) {
            let Some(room) = more_room(self.tables, self.stack.below(), self.stack.top, self.depth_limit) else {
                return false;
            };
            self.room = room;
        }
        true
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.stack.pop(count);
    }
}

/// The room for a full stack, unless `limit` of its symbols count as nesting. It grows by a share of
/// the stack at least, so that counting stays cheap.
#[cold]
#[inline(never)]
fn more_room(tables: &Tables<'_>, below: &[Cell], top: u32, limit: usize) -> Option<usize> {
    let production = |symbol: u32| (symbol as usize).checked_sub(tables.tokens + tables.rules);
    let idle: usize = below
        .iter()
        .map(|cell| cell.entry())
        .chain([top])
        .filter_map(production)
        .map(|production| tables.idle.get(production))
        .sum();
    (below.len() - idle < limit).then(|| (limit + idle).max(below.len() + idle / 8))
}

impl Machine for LlParser<'_> {
    #[inline(always)]
    fn step(&mut self, token: usize) -> Step {
        loop {
            match self.next_move(token) {
                Move::Expand { advances: false, .. } => {}
                Move::Expand { advances: true, .. } => return Step::Shift,
                Move::Other(step) => return step,
            }
        }
    }

    #[inline(always)]
    fn probe<'s>(&'s mut self, trials: &'s mut Trials) -> impl Lookahead {
        self.stack.probe(self.tables, None, trials)
    }
}
