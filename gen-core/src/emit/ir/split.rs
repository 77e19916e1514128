//! Divides a program among functions, because the compiler's time grows faster than a function's size.

use super::{NodeId, Program};
use crate::base::{Arrange, Id, IdVec, define_id};

/// The most operations and jumps in one function, but for those of its last node.
const LARGEST_FUNCTION: usize = 8000;

define_id! {
    /// One of the functions that a program is written as.
    FunctionId
}

/// Which function has which nodes.
pub struct Split {
    /// The function of each node.
    pub owners: IdVec<NodeId, FunctionId>,
    /// For each function, the nodes at which it can be entered: those that a parse begins at, or that another jumps to.
    pub entrances: IdVec<FunctionId, Vec<NodeId>>,
}

impl Split {
    /// Fills each function depth first, so that most jumps stay inside one.
    pub fn new(program: &Program) -> Self {
        let mut owners: IdVec<NodeId, Option<FunctionId>> = IdVec::filled(program.nodes.len(), None);
        let (mut pending, mut size, mut count) = (program.entries.clone(), 0, 1);
        while let Some(id) = pending.pop() {
            if owners[id].is_some() {
                continue;
            }
            if size > LARGEST_FUNCTION {
                (size, count) = (0, count + 1);
            }
            let (node, known) = (&program.nodes[id], pending.len());
            owners[id] = Some(FunctionId::new(count - 1));
            pending.extend(node.exit.targets());
            size += node.ops.len() + pending.len() - known;
        }
        let owners: IdVec<NodeId, FunctionId> =
            owners.into_values().map(|owner| owner.unwrap_or(FunctionId::new(0))).collect();
        let crossings = program.nodes.iter().flat_map(|(id, node)| {
            let owners = &owners;
            node.exit
                .targets()
                .into_iter()
                .filter(move |&target| owners[target] != owners[id] && !program.nodes[target].only_stops())
        });
        let mut entered: Vec<NodeId> = crossings.chain(program.entries.iter().copied()).collect();
        entered.arrange();
        entered.dedup();
        let mut entrances = IdVec::filled(count, Vec::new());
        entered.into_iter().for_each(|node| entrances[owners[node]].push(node));
        Self { owners, entrances }
    }
}
