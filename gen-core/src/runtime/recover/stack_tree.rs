//! Any number of LR stacks as one tree, so that going back to one, or comparing two, costs nothing.

use super::alloc::collections::BTreeMap;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::lr::{LrParser, Tables};
use super::machine::{Automaton, Lookahead, Machine, Rivals, Stack, Step, Tokens};
use super::numbers::Overlay;

/// A long chain of reductions is remembered each time it passes a multiple of this depth.
const SHORTCUT_SPACING: usize = 16;
/// How many of the latest moves on tokens are remembered.
const REMEMBERED: usize = 1 << 13;

/// One stack. Equal stacks have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackId(pub usize);

/// What a parser makes of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It is shifted, which leaves this stack.
    Taken(StackId),
    /// It is the end of a sentence.
    Accepted,
    /// It cannot come here.
    Refused,
    /// It meets a conflict with this stack. [`Stacks`] never give this.
    Conflict(StackId),
}

impl Outcome {
    /// The stack after the token, or `otherwise` if that was not taken.
    pub fn stack_or(self, otherwise: StackId) -> StackId {
        if let Self::Taken(stack) = self { stack } else { otherwise }
    }
}

/// What recovery tries tokens on. Under GLR, one id can stand for the stacks of several readings.
pub trait Stacks<'a> {
    /// The single stacks.
    fn tree(&mut self) -> &mut StackTree<'a>;

    /// Moves until `token` is consumed.
    fn take(&mut self, stack: StackId, token: usize) -> Outcome;

    /// How many symbols `stack` holds.
    fn depth(&self, stack: StackId) -> usize;

    /// The parsers that explain an error, for the start symbol with the number `entry`.
    fn inquirers(&self, entry: usize) -> (impl Machine + Clone + use<'a, Self>, impl Machine + use<'a, Self>);

    /// Like `take`, for a token of the input, beside which `rivals` can be tried.
    fn read(&mut self, stack: StackId, token: usize, _rivals: Option<Rivals>) -> Outcome {
        self.take(stack, token)
    }

    /// Whether it tries `rivals`.
    fn tries(&self, _: Rivals) -> bool {
        false
    }

    /// `stack` before a token that is deleted. A soft token that would have covered that one is gone.
    fn interrupted(&mut self, stack: StackId) -> StackId {
        stack
    }

    /// One of the single stacks that `stack` stands for.
    fn one_of(&mut self, stack: StackId) -> StackId {
        stack
    }

    /// Learns that only these stacks will be asked for again.
    fn keep_only(&mut self, _: impl Iterator<Item = StackId>) {}

    /// Why all tokens are refused now, if that is for want of room.
    fn exhaustion(&self) -> Option<String> {
        None
    }

    /// Whether `token` can come next.
    fn can_take(&mut self, stack: StackId, token: usize) -> bool {
        self.take(stack, token) != Outcome::Refused
    }
}

/// The parser with one of some [`Stacks`], to ask questions of.
#[derive(Debug)]
pub struct At<'t, S>(pub &'t mut S, pub StackId);

/// A node of the tree. The others are given by their indices. The root is no node's child, so its index 0 also means none.
#[derive(Clone, Debug)]
struct Link {
    state: usize,
    depth: usize,
    parent: usize,
    first_child: usize,
    sibling: usize,
}

/// The stacks of one parse.
#[derive(Clone, Debug)]
pub struct StackTree<'a> {
    /// The parser's tables.
    pub tables: &'a Tables<'a>,
    end: usize,
    /// Under GLR, by state and token: not 0 where the tables reject for a conflict.
    conflicts: Option<&'a Overlay<'a>>,
    nodes: Vec<Link>,
    /// Without these, each error in a long right-recursive list would walk down the whole stack.
    shortcuts: BTreeMap<(StackId, usize), Outcome>,
    /// Moves, by a hash of the stack and the token. A document pays for recovery at each keystroke, and most moves recur.
    latest: Vec<Option<(StackId, usize, Outcome)>>,
}

/// One stack of a tree.
#[derive(Debug)]
struct Cursor<'t, 'a> {
    tree: &'t mut StackTree<'a>,
    stack: StackId,
}

impl Stack for Cursor<'_, '_> {
    fn top(&self) -> usize {
        self.tree.top(self.stack)
    }

    fn push(&mut self, state: usize) -> bool {
        self.stack = self.tree.pushed(self.stack, state);
        true
    }

    fn pop(&mut self, count: usize) {
        self.stack = self.tree.popped(self.stack, count);
    }
}

impl<'a, S: Stacks<'a>> Lookahead for At<'_, S> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        let first = Outcome::Taken(self.1);
        let take = |outcome, &token: &usize| match outcome {
            Outcome::Taken(stack) => self.0.take(stack, token),
            _ => outcome,
        };
        tokens.iter().fold(first, take) != Outcome::Refused
    }

    fn reading(&mut self, token: usize, rivals: Rivals, _: &mut dyn Tokens) -> Option<usize> {
        self.0.tries(rivals).then_some(token)
    }
}

impl<'a> StackTree<'a> {
    /// The stack that a parse begins with.
    pub const FIRST: StackId = StackId(0);

    /// For the start symbol with the number `entry`. `end` is the end marker.
    pub fn new(tables: &'a Tables<'a>, entry: usize, end: usize) -> Self {
        let root = Link { state: entry, depth: 0, parent: 0, first_child: 0, sibling: 0 };
        Self { latest: Vec::new(), tables, end, conflicts: None, nodes: Vec::from([root]), shortcuts: BTreeMap::new() }
    }

    /// The same for a GLR parser with these `conflicts`.
    pub fn with_conflicts(self, conflicts: &'a Overlay<'a>) -> Self {
        Self { conflicts: Some(conflicts), ..self }
    }

    /// The state on top of `stack`.
    pub fn top(&self, stack: StackId) -> usize {
        self.nodes[stack.0].state
    }

    /// `stack` with `state` on top.
    pub fn pushed(&mut self, StackId(parent): StackId, state: usize) -> StackId {
        let mut child = self.nodes[parent].first_child;
        while child != 0 && self.nodes[child].state != state {
            child = self.nodes[child].sibling;
        }
        if child == 0 {
            child = self.nodes.len();
            let sibling = core::mem::replace(&mut self.nodes[parent].first_child, child);
            self.nodes.push(Link { state, depth: self.nodes[parent].depth + 1, parent, first_child: 0, sibling });
        }
        StackId(child)
    }

    /// `stack` without its top `count` states.
    pub fn popped(&self, stack: StackId, count: usize) -> StackId {
        StackId((0..count).fold(stack.0, |node, _| self.nodes[node].parent))
    }

    /// Makes one move, and gives the stack after it.
    pub fn step(&mut self, stack: StackId, token: usize) -> (Step, StackId) {
        let (tables, mut cursor) = (self.tables, Cursor { tree: self, stack });
        (tables.step(&mut cursor, token), cursor.stack)
    }

    /// The same for an `action` that has been chosen at a conflict.
    pub fn make(&mut self, stack: StackId, action: usize) -> (Step, StackId) {
        let (tables, mut cursor) = (self.tables, Cursor { tree: self, stack });
        (tables.make(&mut cursor, action), cursor.stack)
    }
}

impl<'a> Stacks<'a> for StackTree<'a> {
    fn tree(&mut self) -> &mut Self {
        self
    }

    fn depth(&self, stack: StackId) -> usize {
        self.nodes[stack.0].depth
    }

    fn inquirers(&self, entry: usize) -> (impl Machine + Clone + use<'a>, impl Machine + use<'a>) {
        (LrParser::new(self.tables, entry, usize::MAX), LrParser::new(self.tables, entry, usize::MAX))
    }

    fn take(&mut self, mut stack: StackId, token: usize) -> Outcome {
        let (before, slot) = (stack, (stack.0.wrapping_mul(0x9e37_79b1) >> 7).wrapping_add(token) % REMEMBERED);
        match self.latest.get(slot) {
            Some(&Some((own, own_token, outcome))) if (own, own_token) == (stack, token) => return outcome,
            // A small tree is not worth the room.
            None if self.nodes.len() > REMEMBERED / 32 => self.latest.resize(REMEMBERED, None),
            _ => {}
        }
        let (mut passed, mut lowest) = (Vec::new(), self.depth(stack));
        let first_block = lowest / SHORTCUT_SPACING;
        let outcome = loop {
            let step;
            (step, stack) = self.step(stack, token);
            match step {
                Step::Shift if token != self.end => break Outcome::Taken(stack),
                Step::Shift | Step::Reduce(_) => {}
                Step::Accept => break Outcome::Accepted,
                Step::Reject if self.conflicts.is_some_and(|cells| cells.get(self.top(stack), token) != 0) => {
                    break Outcome::Conflict(stack);
                }
                Step::Reject | Step::TooDeep => break Outcome::Refused,
            }
            let block = self.depth(stack) / SHORTCUT_SPACING;
            if block < lowest / SHORTCUT_SPACING && block + 1 < first_block {
                match self.shortcuts.get(&(stack, token)) {
                    Some(&outcome) => break outcome,
                    None => passed.push(stack),
                }
            }
            lowest = lowest.min(self.depth(stack));
            // More new states than there are means that one repeats, and would for ever.
            if self.depth(stack) - lowest > self.tables.states {
                break Outcome::Refused;
            }
        };
        self.shortcuts.extend(passed.into_iter().map(|stack| ((stack, token), outcome)));
        self.latest.get_mut(slot).into_iter().for_each(|latest| *latest = Some((before, token, outcome)));
        outcome
    }
}
