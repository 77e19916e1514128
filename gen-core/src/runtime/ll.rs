//! The one-state LL(1) parser.

use super::labels::Labels;
use super::machine::{Machine, Step};
use super::numbers::{Numbers, Overlay};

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
pub struct Parser<'a> {
    /// Its tables.
    pub tables: &'a Tables<'a>,
    /// The symbols still to come, over the end marker.
    pub stack: Labels,
    depth_limit: usize,
    /// How many symbols may be on the stack before they have to be counted.
    room: usize,
}

impl<'a> Parser<'a> {
    /// A parser for the start symbol with the number `entry`.
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, entry: usize, depth_limit: usize) -> Self {
        let mut stack = Labels::new(tables.tokens as u32 - 1);
        stack.push(tables.entries.get(entry) as u32, 1);
        Self { tables, stack, depth_limit, room: depth_limit }
    }

    /// Makes one move with `token` as the lookahead.
    #[inline(always)]
    pub fn next_move(&mut self, token: usize) -> Move {
        let (tables, top) = (self.tables, self.stack.top as usize);
        if top == tables.tokens - 1 {
            return Move::Other(if top == token { Step::Accept } else { Step::Reject });
        }
        self.stack.pop(1);
        let Some(rule) = top.checked_sub(tables.tokens) else {
            return Move::Other(if top == token { Step::Shift } else { Step::Reject });
        };
        if let Some(production) = rule.checked_sub(tables.rules) {
            return Move::Other(if tables.forbidden.get(production, token) == 0 {
                Step::Reduce(production)
            } else {
                Step::Reject
            });
        }
        let Some(alternative) = tables.choices.get(rule, token).checked_sub(1) else {
            return Move::Other(Step::Reject);
        };
        let (start, end) = (tables.starts.get(alternative), tables.starts.get(alternative + 1));
        let advances = end > start && token < tables.tokens && tables.steps.get(end - 1) == token;
        for index in start..end - usize::from(advances) {
            while !self.stack.push(tables.steps.get(index) as u32, self.room) {
                let Some(room) = more_room(tables, self.stack.below(), self.stack.top, self.depth_limit) else {
                    return Move::Other(Step::TooDeep);
                };
                self.room = room;
            }
        }
        Move::Expand { alternative, advances }
    }
}

/// The room for a full stack, unless `limit` of its symbols count as nesting. It grows by a share of
/// the stack at least, so that counting stays cheap.
#[cold]
#[inline(never)]
fn more_room(tables: &Tables<'_>, below: &[u32], top: u32, limit: usize) -> Option<usize> {
    let production = |symbol: u32| (symbol as usize).checked_sub(tables.tokens + tables.rules);
    let idle: usize = below
        .iter()
        .chain([&top])
        .filter_map(|&symbol| production(symbol))
        .map(|production| tables.idle.get(production))
        .sum();
    (below.len() - idle < limit).then(|| (limit + idle).max(below.len() + idle / 8))
}

impl Machine for Parser<'_> {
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

    fn can_take(&self, token: usize) -> bool {
        let mut trial = Self { room: usize::MAX, stack: Labels::new(self.tables.tokens as u32 - 1), ..*self };
        // Each symbol in turn goes on a stack of its own, which spares copying all of them.
        for symbol in self.stack.top_down().take(self.stack.below().len()) {
            trial.stack.push(symbol as u32, usize::MAX);
            while !trial.stack.below().is_empty() {
                match trial.next_move(token) {
                    Move::Expand { advances: false, .. } | Move::Other(Step::Reduce(_)) => {}
                    Move::Expand { advances: true, .. } => return true,
                    Move::Other(step) => return step == Step::Shift,
                }
            }
        }
        token == self.tables.tokens - 1
    }
}
