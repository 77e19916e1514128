//! Finishes an input that has been cut off.

use super::alloc::collections::{BTreeMap, BinaryHeap};
use super::alloc::vec::Vec;
use super::stack_tree::{StackId, StackTree};
use super::tree_tables::Exits;
use core::cmp::Reverse;

/// The fewest tokens that the rules need after `stack`, by Dijkstra's algorithm. Precedence and `~`
/// are left out of account, so the parser may refuse them.
pub fn closing_tokens(stacks: &mut StackTree<'_>, exits: &Exits<'_>, stack: StackId) -> Vec<usize> {
    // `None` is the end of the input. Each stack is known by the one before it, and the ending between them.
    let mut ways: BTreeMap<Option<StackId>, Option<(StackId, usize)>> = BTreeMap::new();
    let mut queue = BinaryHeap::from([Reverse((0, Some(stack), None))]);
    while let Some(Reverse((cost, reached, way))) = queue.pop() {
        if ways.contains_key(&reached) {
            continue;
        }
        ways.insert(reached, way);
        let Some(stack) = reached else { break };
        for [production, length, ending] in exits.items.get(stacks.top(stack)) {
            let origin = stacks.popped(stack, length);
            let next = (length > 0).then(|| stacks.pushed(origin, stacks.tables.goto(production, stacks.top(origin))));
            queue.push(Reverse((cost + exits.endings.get::<1>(ending).count(), next, Some((stack, ending)))));
        }
    }
    let way_to = |reached: Option<StackId>| ways.get(&reached).copied().flatten();
    let backwards: Vec<_> = core::iter::successors(way_to(None), |&(before, _)| way_to(Some(before))).collect();
    backwards.into_iter().rev().flat_map(|(_, ending)| exits.endings.get(ending)).map(|[token]| token).collect()
}
