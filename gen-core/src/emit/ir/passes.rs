//! The passes that simplify a program.

use super::{Exit, Node, NodeId, Program};
use crate::base::{Arrange, Id, IdVec, Interner, graph};

/// Puts together the arms with one target, and drops those that lead where everything else does.
fn merged<K: Copy + Ord>(
    arms: &[(Vec<K>, NodeId)],
    otherwise: NodeId,
    map: &mut impl FnMut(NodeId) -> NodeId,
) -> Vec<(Vec<K>, NodeId)> {
    let mut cases: Vec<(NodeId, K)> = Vec::new();
    for (keys, target) in arms {
        let target = map(*target);
        cases.extend(keys.iter().filter(|_| target != otherwise).map(|&key| (target, key)));
    }
    cases.arrange();
    let mut arms: Vec<(Vec<K>, NodeId)> =
        cases.chunk_by(|a, b| a.0 == b.0).map(|arm| (arm.iter().map(|case| case.1).collect(), arm[0].0)).collect();
    arms.arrange();
    arms
}

impl Exit {
    /// The same exit with each target replaced, in its simplest form.
    fn mapped(&self, mut map: impl FnMut(NodeId) -> NodeId) -> Self {
        let exit = match self {
            Self::Jump(target) => Self::Jump(map(*target)),
            Self::OnToken(arms, otherwise) => {
                let otherwise = map(*otherwise);
                Self::OnToken(merged(arms, otherwise, &mut map), otherwise)
            }
            Self::OnStack(arms, otherwise) => {
                let otherwise = map(*otherwise);
                Self::OnStack(merged(arms, otherwise, &mut map), otherwise)
            }
            Self::Fork(state, arms, otherwise) => {
                let otherwise = map(*otherwise);
                return Self::Fork(*state, merged(arms, otherwise, &mut map), otherwise);
            }
            Self::Accept | Self::Reject => self.clone(),
        };
        match exit.targets()[..] {
            [only] => Self::Jump(only),
            _ => exit,
        }
    }
}

impl Program {
    pub fn simplified(mut self) -> Self {
        loop {
            let before = self.nodes.len();
            self = self.after(&[Self::without_empty_jumps, Self::without_repeats, Self::without_unreachable]);
            if self.nodes.len() == before {
                return self.after(&[Self::with_chains_joined, Self::without_unreachable]);
            }
        }
    }

    fn after(self, passes: &[fn(Self) -> Self]) -> Self {
        let program = passes.iter().fold(self, |program, pass| pass(program));
        program.check();
        program
    }

    fn redirected(mut self, map: impl Fn(NodeId) -> NodeId) -> Self {
        self.nodes.values_mut().for_each(|node| node.exit = node.exit.mapped(&map));
        self.entries.iter_mut().for_each(|entry| *entry = map(*entry));
        self
    }

    fn without_empty_jumps(self) -> Self {
        let forward = |&node: &NodeId| match &self.nodes[node] {
            Node { ops, exit: Exit::Jump(target) } if ops.is_empty() => Some(*target),
            _ => None,
        };
        let end = |node| std::iter::successors(Some(node), forward).take(self.nodes.len()).last().unwrap_or(node);
        let ends: IdVec<NodeId, NodeId> = self.nodes.ids().map(end).collect();
        self.redirected(|node| ends[node])
    }

    fn without_repeats(self) -> Self {
        let mut firsts = crate::base::Map::default();
        let twins: IdVec<NodeId, NodeId> =
            self.nodes.iter().map(|(id, node)| *firsts.entry(node).or_insert(id)).collect();
        self.redirected(|node| twins[node])
    }

    fn without_unreachable(self) -> Self {
        let edges = self.nodes.values().map(|node| node.exit.targets()).collect();
        let reachable = graph::reachable(&edges, self.entries.iter().copied());
        let mut numbers: Interner<NodeId, NodeId> = Interner::default();
        let new_ids: IdVec<NodeId, NodeId> = self
            .nodes
            .ids()
            .map(|id| if reachable.contains(id) { numbers.intern(id) } else { NodeId::new(0) })
            .collect();
        let nodes = reachable.iter().map(|id| self.nodes[id].clone()).collect();
        Self { nodes, entries: self.entries }.redirected(|node| new_ids[node])
    }

    /// Joins a node to the one that alone jumps to it, so that values pass in variables.
    fn with_chains_joined(mut self) -> Self {
        let mut ways_in: IdVec<NodeId, usize> = IdVec::filled(self.nodes.len(), 0);
        let targets = self.nodes.values().flat_map(|node| node.exit.targets());
        targets.chain(self.entries.iter().copied()).for_each(|target| ways_in[target] += 1);
        for id in self.nodes.ids() {
            while let Exit::Jump(next) = self.nodes[id].exit
                && ways_in[next] == 1
                && next != id
            {
                let next = std::mem::replace(&mut self.nodes[next], Node { ops: Vec::new(), exit: Exit::Reject });
                self.nodes[id].ops.extend(next.ops);
                self.nodes[id].exit = next.exit;
            }
        }
        self
    }
}
