//! Algorithms on directed graphs. None recurses, so a long chain cannot overflow the stack.

use super::{Id, IdSet, IdVec};
use std::collections::VecDeque;

/// For each node, the nodes that its edges lead to.
pub type Edges<I> = IdVec<I, Vec<I>>;

/// The strongly connected components, each after all those that it can reach (Tarjan, 1972).
pub fn components<I: Id>(edges: &Edges<I>) -> Vec<Vec<I>> {
    let mut found = Vec::new();
    each_component(edges, &mut |component| found.push(component.to_vec()));
    found
}

fn each_component<I: Id>(edges: &Edges<I>, visit: &mut dyn FnMut(&[I])) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // The lowest height of `open` that a node is known to reach.
    let mut low: IdVec<I, usize> = IdVec::filled(edges.len(), UNSEEN);
    let mut open = Vec::new();
    let mut path = Vec::new();
    for root in edges.ids() {
        if low[root] != UNSEEN {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        path.push((root, open.len(), 0));
        'path: while let Some((node, height, mut edge)) = path.pop() {
            let targets = edges[node].as_slice();
            while edge < targets.len() {
                let target = targets[edge];
                let reached = low[target];
                if reached == UNSEEN {
                    open.push(target);
                    low[target] = open.len();
                    path.extend([(node, height, edge), (target, open.len(), 0)]);
                    continue 'path;
                }
                if reached < low[node] {
                    low[node] = reached;
                }
                edge += 1;
            }
            if low[node] == height {
                for &member in &open[height - 1..] {
                    low[member] = DONE;
                }
                visit(&open[height - 1..]);
                open.truncate(height - 1);
            }
        }
    }
}

/// The components that hold a cycle: those of several nodes, or of one with an edge to itself.
pub fn cyclic_components<I: Id>(edges: &Edges<I>) -> Vec<Vec<I>> {
    let mut found = components(edges);
    found.retain(|component| component.len() > 1 || edges[component[0]].contains(&component[0]));
    found
}

/// For each of those, a shortest cycle through its least node.
pub fn cycles<I: Id>(edges: &Edges<I>) -> Vec<Vec<I>> {
    cyclic_components(edges).iter().filter_map(|component| shortest_cycle(edges, *component.iter().min()?)).collect()
}

/// Adds to each node's set the sets of all nodes that it reaches, with one union for each edge
/// (the "digraph" algorithm of DeRemer and Pennello, 1982).
pub fn gather<I: Id, T: Id>(edges: &Edges<I>, sets: &mut IdVec<I, IdSet<T>>) {
    each_component(edges, &mut |component| {
        let first = component[0];
        for &member in component {
            // In a cycle every member is some member's target, so its own set is included too.
            for &target in &edges[member] {
                if target != first {
                    let [total, part] = sets.pair_mut(first, target);
                    total.union_with(part);
                }
            }
        }
        for &member in &component[1..] {
            sets[member] = sets[first].clone();
        }
    });
}

/// The nodes that `roots` reach, themselves included.
pub fn reachable<I: Id>(edges: &Edges<I>, roots: impl IntoIterator<Item = I>) -> IdSet<I> {
    let mut seen = IdSet::empty(edges.len());
    let mut pending: Vec<I> = roots.into_iter().collect();
    while let Some(node) = pending.pop() {
        if seen.insert(node) {
            pending.extend(&edges[node]);
        }
    }
    seen
}

/// The nodes that one edge leads to from `nodes`, in order.
pub fn step<I: Id>(edges: &Edges<I>, nodes: &[I]) -> Vec<I> {
    let mut targets: Vec<I> = nodes.iter().flat_map(|&node| &edges[node]).copied().collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}

/// The same graph with every edge turned round.
pub fn reversed<I: Id>(edges: &Edges<I>) -> Edges<I> {
    let mut turned: Edges<I> = IdVec::filled(edges.len(), Vec::new());
    for (node, targets) in edges.iter() {
        for &target in targets {
            turned[target].push(node);
        }
    }
    turned
}

/// The nodes of a shortest cycle through `start`, beginning with it.
fn shortest_cycle<I: Id>(edges: &Edges<I>, start: I) -> Option<Vec<I>> {
    let mut parent: IdVec<I, Option<I>> = IdVec::filled(edges.len(), None);
    let mut queue = VecDeque::from([start]);
    while let Some(node) = queue.pop_front() {
        for &target in &edges[node] {
            if target == start {
                let mut cycle: Vec<I> = std::iter::successors(Some(node), |&at| parent[at]).collect();
                cycle.reverse();
                return Some(cycle);
            }
            if parent[target].is_none() {
                parent[target] = Some(node);
                queue.push_back(target);
            }
        }
    }
    None
}

/// The nodes that `root` reaches, ordered so that only edges that close a cycle lead backwards.
pub fn reverse_postorder<I: Id>(edges: &Edges<I>, root: I) -> Vec<I> {
    let mut seen = IdSet::of(edges.len(), [root]);
    let mut path = vec![(root, edges[root].iter().rev())];
    let mut order = Vec::new();
    while let Some((node, targets)) = path.last_mut() {
        match targets.next() {
            Some(&target) if seen.insert(target) => path.push((target, edges[target].iter().rev())),
            Some(_) => {}
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::base::define_id!(Node);

    /// 0 → 1 ⇄ 2 → 3, and 4 → 4.
    fn sample() -> Edges<Node> {
        let targets: [&[usize]; 5] = [&[1], &[2], &[1, 3], &[], &[4]];
        targets.iter().map(|row| row.iter().map(|&to| Node::new(to)).collect()).collect()
    }

    fn numbers(nodes: impl IntoIterator<Item = Node>) -> Vec<usize> {
        nodes.into_iter().map(Id::index).collect()
    }

    #[test]
    fn components_come_after_what_they_reach() {
        let found: Vec<_> = components(&sample()).into_iter().map(numbers).collect();
        assert_eq!(found, [vec![3], vec![1, 2], vec![0], vec![4]]);
    }

    #[test]
    fn gathering_singletons_gives_reachability() {
        let edges = sample();
        let mut sets = edges.ids().map(|node| IdSet::of(edges.len(), [node])).collect();
        gather(&edges, &mut sets);
        for node in edges.ids() {
            assert_eq!(sets[node], reachable(&edges, [node]));
        }
    }

    #[test]
    fn finds_cycles() {
        let cycle = |start| shortest_cycle(&sample(), Node::new(start)).map(numbers);
        assert_eq!([cycle(0), cycle(2), cycle(4)], [None, Some(vec![2, 1]), Some(vec![4])]);
    }
}
