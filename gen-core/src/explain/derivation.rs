//! The tree of an example.

use super::search::Event;
use crate::base::{Id, IdVec, Span, define_id};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, TokenId};
use std::ops::Range;

define_id! {
    /// A node of a [`Derivation`].
    NodeId
}

/// A token or a production of a [`Derivation`].
#[derive(Clone, Debug)]
pub struct DerivationNode {
    /// What has made it.
    pub event: Event,
    /// The numbers of its tokens.
    pub tokens: Range<usize>,
    /// The nodes of its symbols.
    pub children: Vec<NodeId>,
    parent: Option<NodeId>,
}

/// How one input is read after one choice at a conflict.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The input.
    pub tokens: Vec<TokenId>,
    /// How many tokens come before the conflict.
    pub dot: usize,
    /// The nodes, each after its children.
    pub nodes: IdVec<NodeId, DerivationNode>,
    /// The node that the choice makes first: the token if it shifts.
    pub(super) chosen: NodeId,
}

impl Derivation {
    pub(super) fn new(grammar: &Grammar, before: &[Event], after: &[Event]) -> Self {
        let (mut tokens, mut nodes, mut stack) = (Vec::new(), IdVec::<NodeId, DerivationNode>::default(), Vec::new());
        for &event in before.iter().chain(after) {
            let (start, mut children) = (tokens.len(), Vec::new());
            match event {
                Event::Shift(token) => tokens.push(token),
                Event::Reduce(id) => children = stack.split_off(stack.len() - grammar.productions[id].symbols.len()),
            }
            let id = NodeId::new(nodes.len());
            children.iter().for_each(|&child| nodes[child].parent = Some(id));
            let tokens = children.first().map_or(start, |&first| nodes[first].tokens.start)..tokens.len();
            stack.push(nodes.push(DerivationNode { event, tokens, children, parent: None }));
        }
        let dot = before.iter().filter(|event| matches!(event, Event::Shift(_))).count();
        Self { tokens, dot, chosen: NodeId::new(before.len().min(nodes.len() - 1)), nodes }
    }

    pub(super) fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    /// The number of its start symbol.
    pub(super) fn entry(&self, grammar: &Grammar) -> usize {
        let rule = self.production(self.root()).map(|id| grammar.productions[id].head);
        grammar.entries.iter().position(|entry| Some(entry.rule) == rule).unwrap_or(0)
    }

    pub(super) fn production(&self, node: NodeId) -> Option<ProductionId> {
        match self.nodes[node].event {
            Event::Reduce(production) => Some(production),
            Event::Shift(_) => None,
        }
    }

    /// The productions around `node`, from the inside out, beginning with its own.
    pub(super) fn around<'a>(
        &'a self,
        grammar: &'a Grammar,
        node: NodeId,
    ) -> impl Iterator<Item = (NodeId, &'a Production)> {
        let nodes = std::iter::successors(Some(node), |&node| self.nodes[node].parent);
        nodes.filter_map(|node| Some((node, &grammar.productions[self.production(node)?])))
    }

    /// The outermost nodes at which this and `other`, a reading of the same input, first differ. Both are one rule
    /// for the same tokens.
    pub(super) fn fork(&self, other: &Self) -> [NodeId; 2] {
        let mut pending = vec![[self.root(), other.root()]];
        while let Some(pair) = pending.pop() {
            let (ours, theirs) = (&self.nodes[pair[0]], &other.nodes[pair[1]]);
            let children = ours.children.iter().zip(&theirs.children).map(|(&first, &second)| [first, second]);
            let is_moved = |[first, second]: [NodeId; 2]| self.nodes[first].tokens != other.nodes[second].tokens;
            if ours.event != theirs.event || children.clone().any(is_moved) {
                return pair;
            }
            pending.extend(children.rev());
        }
        [self.root(), other.root()]
    }

    /// The node of the token after the dot, unless that is the end of the input.
    pub(super) fn next_token(&self) -> Option<NodeId> {
        self.nodes.ids().skip(self.chosen.index()).find(|&node| self.production(node).is_none())
    }

    /// The alternative of the user's in which `rule` is used at the conflict, or that of `rule` itself.
    pub(super) fn owner<'a>(&'a self, grammar: &'a Grammar, rule: RuleId) -> Option<&'a Production> {
        let productions = || self.around(grammar, self.chosen).map(|(_, production)| production);
        let inside = productions().position(|production| production.head == rule).unwrap_or(0);
        productions().skip(inside).find(|production| grammar.rules[production.head].origin.is_named())
    }

    /// `span`, which is of `rule`, unless that is a helper which was first written in another alternative.
    pub(super) fn place(&self, grammar: &Grammar, rule: RuleId, span: Span) -> Span {
        let holds_it = |owner: &Production| owner.parts().any(|(part, _)| part.span.to(span) == part.span);
        let owner =
            self.owner(grammar, rule).filter(|owner| !grammar.rules[rule].origin.is_named() && !holds_it(owner));
        owner.map_or(span, |owner| owner.span)
    }
}
