//! Any number of LR stacks as one tree, so that going back to one, or comparing two, costs nothing.

use super::alloc::collections::BTreeMap;
use super::alloc::vec::Vec;
use super::lr::Tables;
use super::machine::{Automaton, Lookahead, Stack, Step};

/// A long chain of reductions is remembered each time it passes a multiple of this depth.
const SHORTCUT_SPACING: usize = 16;

/// One stack. Equal stacks have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackId(usize);

/// What a parser makes of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It is shifted, which leaves this stack.
    Taken(StackId),
    /// It is the end of a sentence.
    Accepted,
    /// It cannot come here.
    Refused,
}

/// A node of the tree. The others are given by their indices. The root is no node's child, so its index 0 also means none.
#[derive(Debug)]
struct Link {
    state: usize,
    depth: usize,
    parent: usize,
    first_child: usize,
    sibling: usize,
}

/// The stacks of one parse.
#[derive(Debug)]
pub struct StackTree<'a> {
    /// The parser's tables.
    pub tables: &'a Tables<'a>,
    end: usize,
    nodes: Vec<Link>,
    /// Without these, each error in a long right-recursive list would walk down the whole stack.
    shortcuts: BTreeMap<(StackId, usize), Outcome>,
}

/// One stack of a tree.
#[derive(Debug)]
pub struct Cursor<'t, 'a> {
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

impl Lookahead for Cursor<'_, '_> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        let take = |outcome, &token: &usize| match outcome {
            Outcome::Taken(stack) => self.tree.take(stack, token),
            _ => outcome,
        };
        tokens.iter().fold(Outcome::Taken(self.stack), take) != Outcome::Refused
    }
}

impl<'a> StackTree<'a> {
    /// The stack that a parse begins with.
    pub const FIRST: StackId = StackId(0);

    /// For the start symbol with the number `entry`. `end` is the end marker.
    pub fn new(tables: &'a Tables<'a>, entry: usize, end: usize) -> Self {
        let root = Link { state: entry, depth: 0, parent: 0, first_child: 0, sibling: 0 };
        Self { tables, end, nodes: Vec::from([root]), shortcuts: BTreeMap::new() }
    }

    /// The state on top of `stack`.
    pub fn top(&self, stack: StackId) -> usize {
        self.nodes[stack.0].state
    }

    /// How many symbols `stack` holds.
    pub fn depth(&self, stack: StackId) -> usize {
        self.nodes[stack.0].depth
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

    /// The parser with `stack`.
    pub fn at(&mut self, stack: StackId) -> Cursor<'_, 'a> {
        Cursor { tree: self, stack }
    }

    /// Makes one move, and gives the stack after it.
    pub fn step(&mut self, stack: StackId, token: usize) -> (Step, StackId) {
        let (tables, mut cursor) = (self.tables, self.at(stack));
        (tables.step(&mut cursor, token), cursor.stack)
    }

    /// Moves until `token` is consumed.
    pub fn take(&mut self, mut stack: StackId, token: usize) -> Outcome {
        let (mut passed, mut lowest) = (Vec::new(), self.depth(stack));
        let first_block = lowest / SHORTCUT_SPACING;
        let outcome = loop {
            let step;
            (step, stack) = self.step(stack, token);
            match step {
                Step::Shift if token != self.end => break Outcome::Taken(stack),
                Step::Shift | Step::Reduce(_) => {}
                Step::Accept => break Outcome::Accepted,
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
        outcome
    }

    /// Whether `token` can come next.
    pub fn can_take(&mut self, stack: StackId, token: usize) -> bool {
        self.take(stack, token) != Outcome::Refused
    }
}
