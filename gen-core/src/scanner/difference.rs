//! `A - B`: the NFA of `A`, with a copy of each state for each set of states that `B` can be in.
//!
//! The forks of `A` keep their order, so a lazy repetition in it stops at its first match that `B` does not have.

use super::nfa::{NfaBuilder, NfaNode, NodeId, SetId};
use crate::base::{Arrange, CharSet, Map, Regex, Set};

/// A state of `A`, and the states of `B`.
type Pair = (NodeId, Vec<NodeId>);

struct Product<'a> {
    builder: &'a mut NfaBuilder,
    nodes: Map<Pair, NodeId>,
    /// The pairs whose nodes are still empty.
    pending: Vec<(Pair, NodeId)>,
}

/// The node from which the difference is matched and `next` follows.
pub fn before(builder: &mut NfaBuilder, kept: &Regex, removed: &Regex, next: NodeId) -> Option<NodeId> {
    let [kept_end, removed_end] = [(); 2].map(|()| builder.nodes.push(NfaNode::Fork(Vec::new())));
    let (kept, removed) = (builder.before(kept, kept_end)?, builder.before(removed, removed_end)?);
    let mut product = Product { builder, nodes: Map::default(), pending: Vec::new() };
    let first = (kept, product.closure(vec![removed])?);
    let entry = product.node(first);
    while let Some(((own, others), node)) = product.pending.pop() {
        product.builder.spend(1 + others.len())?;
        product.builder.nodes[node] = match product.builder.nodes[own].clone() {
            _ if own == kept_end => NfaNode::Fork(Vec::from_iter((!others.contains(&removed_end)).then_some(next))),
            NfaNode::Step(set, target) => product.step(set, target, &others)?,
            NfaNode::Fork(targets) => {
                NfaNode::Fork(targets.into_iter().map(|target| product.node((target, others.clone()))).collect())
            }
            NfaNode::Look(question, answer, target) => NfaNode::Look(question, answer, product.node((target, others))),
            NfaNode::Match(_) | NfaNode::Opened(_) | NfaNode::Found(_) => unreachable!("`A` leads only to its own end"),
        };
    }
    Some(entry)
}

impl Product<'_> {
    fn node(&mut self, pair: Pair) -> NodeId {
        *self.nodes.entry(pair).or_insert_with_key(|pair| {
            let node = self.builder.nodes.push(NfaNode::Fork(Vec::new()));
            self.pending.push((pair.clone(), node));
            node
        })
    }

    /// The states with no ε-move that `pending` lead to, sorted.
    fn closure(&mut self, mut pending: Vec<NodeId>) -> Option<Vec<NodeId>> {
        let (mut seen, mut found) = (Set::default(), Vec::new());
        while let Some(node) = pending.pop() {
            self.builder.spend(1)?;
            match &self.builder.nodes[node] {
                _ if !seen.insert(node) => {}
                NfaNode::Fork(targets) if !targets.is_empty() => pending.extend(targets),
                _ => found.push(node),
            }
        }
        found.arrange();
        Some(found)
    }

    /// A step of `A` on `set`, split by where the characters lead the states `others` of `B`.
    fn step(&mut self, set: SetId, target: NodeId, others: &[NodeId]) -> Option<NfaNode> {
        let mut parts: Vec<(CharSet, Vec<NodeId>)> = vec![(self.builder.set(set), Vec::new())];
        for &other in others {
            let NfaNode::Step(set, next) = self.builder.nodes[other] else { continue };
            let set = self.builder.set(set);
            for (mut outside, targets) in std::mem::take(&mut parts) {
                self.builder.spend(1 + (outside.ranges().len() + set.ranges().len()) / 32)?;
                let mut inside = outside.clone();
                inside.intersect(&set);
                outside.difference(&set);
                let both = [(inside, [&targets[..], &[next]].concat()), (outside, targets)];
                parts.extend(both.into_iter().filter(|(part, _)| !part.ranges().is_empty()));
            }
        }
        let mut steps = Vec::new();
        for (part, targets) in parts {
            let pair = (target, self.closure(targets)?);
            steps.push(NfaNode::Step(self.builder.intern(&part), self.node(pair)));
        }
        Some(match <[NfaNode; 1]>::try_from(steps) {
            Ok([only]) => only,
            Err(steps) => NfaNode::Fork(steps.into_iter().map(|step| self.builder.nodes.push(step)).collect()),
        })
    }
}
