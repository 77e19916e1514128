//! A parser as a graph of stack operations.

use crate::base::{Arrange, IdVec, define_id};
use crate::grammar::{ProductionId, TokenId};

define_id! {
    /// A node of a [`Program`].
    NodeId
}
define_id! {
    /// What the parser's stack holds: a note of where to go on.
    Label
}

/// An action, by its number in the runtime's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActionCode(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Push(Label),
    Pop(usize),
    /// Lets the stack hold one label more, for a tail call, or takes that back.
    Widen,
    Narrow,
    /// Consumes the lookahead. Its token is given only if something is kept of it.
    Shift(Option<TokenId>),
    /// Where a GLR parser is asked about soft tokens: ends a shift, and reads the next token for this state.
    Enter(Label),
    /// Runs a production's action and makes its value.
    Reduce(ProductionId),
}

/// How a node ends. A choice has its arms, and where everything else leads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Jump(NodeId),
    OnToken(Vec<(Vec<TokenId>, NodeId)>, NodeId),
    OnStack(Vec<(Vec<Label>, NodeId)>, NodeId),
    /// On what a GLR parser's chooser says. The label is that of the current state, unless that has been pushed.
    Fork(Option<Label>, Vec<(Vec<ActionCode>, NodeId)>, NodeId),
    Accept,
    Reject,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub ops: Vec<Op>,
    pub exit: Exit,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub nodes: IdVec<NodeId, Node>,
    /// Where each start symbol's parse begins.
    pub entries: Vec<NodeId>,
}

impl Node {
    /// Whether it does nothing but end the parse. Any function can have its own copy of such a node.
    pub fn only_stops(&self) -> bool {
        self.ops.is_empty() && matches!(self.exit, Exit::Accept | Exit::Reject)
    }
}

impl Exit {
    pub fn targets(&self) -> Vec<NodeId> {
        match self {
            Self::Jump(target) => vec![*target],
            Self::OnToken(arms, otherwise) => arms.iter().map(|arm| arm.1).chain([*otherwise]).collect(),
            Self::OnStack(arms, otherwise) => arms.iter().map(|arm| arm.1).chain([*otherwise]).collect(),
            Self::Fork(_, arms, otherwise) => arms.iter().map(|arm| arm.1).chain([*otherwise]).collect(),
            Self::Accept | Self::Reject => Vec::new(),
        }
    }
}

impl Program {
    pub fn add(&mut self, ops: Vec<Op>, exit: Exit) -> NodeId {
        self.nodes.push(Node { ops, exit })
    }

    /// Panics unless the program is one that can be written. That is a fault of a pass, not of the grammar.
    pub(super) fn check(&self) {
        fn has_no_key_twice<K: Copy + Ord>(arms: &[(Vec<K>, NodeId)]) -> bool {
            let mut keys: Vec<K> = arms.iter().flat_map(|(keys, _)| keys).copied().collect();
            keys.arrange();
            keys.is_sorted_by(|a, b| a < b)
        }
        let begins_with_shift = |node: NodeId| matches!(self.nodes[node].ops.first(), Some(Op::Shift(_)));
        assert!(!self.entries.iter().any(|&entry| begins_with_shift(entry)), "a parse begins with a shift");
        for (id, Node { ops, exit }) in self.nodes.iter() {
            let (is_sound, unchecked) = match exit {
                Exit::OnToken(arms, otherwise) => (has_no_key_twice(arms), vec![*otherwise]),
                Exit::OnStack(arms, _) => (has_no_key_twice(arms), exit.targets()),
                Exit::Fork(_, arms, otherwise) => (has_no_key_twice(arms), vec![*otherwise]),
                _ => (true, exit.targets()),
            };
            assert!(is_sound, "{id:?} has two arms for one case");
            // A fused parser scans a token in the choice that names it, and nowhere else.
            let shifts_late = ops.iter().skip(1).any(|op| matches!(op, Op::Shift(_)));
            assert!(
                !shifts_late && !unchecked.into_iter().any(begins_with_shift),
                "{id:?} shifts a token that no arm has named"
            );
        }
    }
}
