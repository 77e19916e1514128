//! Finds which of lex's patterns match the same texts.

use super::pattern::{Pattern, in_any_case, set_of};
use gen_core::unstable::base::Id;
use gen_core::unstable::base::{CharSet, IdVec, Map, Set};

const MOST_NODES: usize = 300_000;
const MOST_STATES: usize = 60_000;
const MOST_WORK: usize = 20_000_000;

/// The number of the pattern that makes the automaton too large.
pub struct TooLarge(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct NodeId(usize);

impl Id for NodeId {
    fn new(index: usize) -> Self {
        Self(index)
    }

    fn index(self) -> usize {
        self.0
    }
}

enum Node {
    Step(CharSet, NodeId),
    Fork(Vec<NodeId>),
    Match(usize),
}

#[derive(Default)]
struct Nfa {
    nodes: IdVec<NodeId, Node>,
    /// Where each pattern begins. That is the last of its nodes.
    entries: Vec<NodeId>,
    work: usize,
}

/// For each text that some of `patterns` match, their numbers in order; each such list once.
pub fn overlaps(patterns: &[&Pattern]) -> Result<Vec<Vec<usize>>, TooLarge> {
    Nfa::new(patterns)?.explore(false)
}

/// The same for the texts of `own`, with the numbers of the `others` that match them.
pub fn overlaps_with<'p>(
    own: &'p Pattern,
    others: impl Iterator<Item = &'p Pattern>,
) -> Result<Vec<Vec<usize>>, TooLarge> {
    let lists = Nfa::new(&[own].into_iter().chain(others).collect::<Vec<_>>())?.explore(true)?;
    Ok(lists
        .iter()
        .filter(|list| list[0] == 0)
        .map(|list| list[1..].iter().map(|number| number - 1).collect())
        .collect())
}

/// Whether some text matches both.
pub fn meet(first: &Pattern, second: &Pattern) -> Result<bool, TooLarge> {
    Ok(overlaps_with(first, [second].into_iter())?.iter().any(|others| !others.is_empty()))
}

impl Nfa {
    fn new(patterns: &[&Pattern]) -> Result<Self, TooLarge> {
        let mut nfa = Self::default();
        for (number, pattern) in patterns.iter().enumerate() {
            let end = nfa.nodes.push(Node::Match(number));
            let entry = nfa.before(pattern, end).ok_or(TooLarge(number))?;
            nfa.entries.push(nfa.nodes.push(Node::Fork(vec![entry])));
        }
        Ok(nfa)
    }

    /// The node from which `pattern` is matched and `next` follows.
    fn before(&mut self, pattern: &Pattern, next: NodeId) -> Option<NodeId> {
        self.work += 1;
        (self.nodes.len().max(self.work) < MOST_NODES).then_some(())?;
        Some(match pattern {
            Pattern::Text(literal) => literal.text.chars().rev().fold(next, |next, c| {
                let set = if literal.ignores_case { in_any_case(&set_of(c, c)) } else { set_of(c, c) };
                self.nodes.push(Node::Step(set, next))
            }),
            Pattern::Set(set) => self.nodes.push(Node::Step(set.clone(), next)),
            Pattern::Sequence(parts) => parts.iter().rev().try_fold(next, |next, part| self.before(part, next))?,
            Pattern::Repeat(body, count) => {
                let mut entry = next;
                for _ in count.min..count.max.unwrap_or(count.min.saturating_add(1)) {
                    let fork = self.nodes.push(Node::Fork(Vec::new()));
                    let again = self.before(body, if count.max.is_some() { entry } else { fork })?;
                    (self.nodes[fork], entry) = (Node::Fork(vec![again, next]), fork);
                }
                (0..count.min).try_fold(entry, |next, _| self.before(body, next))?
            }
            _ => {
                let entries = pattern.parts().iter().map(|part| self.before(part, next)).collect::<Option<_>>()?;
                self.nodes.push(Node::Fork(entries))
            }
        })
    }

    /// The steps and matches that `pending` reach without reading, in order.
    fn closure(&self, mut pending: Vec<NodeId>) -> Vec<NodeId> {
        let (mut forks, mut found) = (Set::default(), Vec::new());
        while let Some(node) = pending.pop() {
            match &self.nodes[node] {
                Node::Fork(targets) => pending.extend(targets.iter().filter(|_| !forks.contains(&node))),
                _ => found.push(node),
            }
            forks.insert(node);
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The subset construction. It `follows_first` if only the texts of the first pattern matter.
    fn explore(&self, follows_first: bool) -> Result<Vec<Vec<usize>>, TooLarge> {
        let mut pending = vec![self.closure(self.entries.clone())];
        let (mut states, mut tried) = (Set::from_iter(pending.clone()), Set::<Vec<NodeId>>::default());
        let (mut lists, mut work) = (Set::default(), 0);
        while let Some(state) = pending.pop() {
            if states.len() > MOST_STATES || work > MOST_WORK {
                return Err(self.blame(&pending));
            }
            let (mut matches, mut edges) = (Vec::new(), Vec::new());
            for &node in &state {
                match &self.nodes[node] {
                    Node::Match(number) => matches.push(*number),
                    Node::Step(set, next) => {
                        edges.extend(set.iter().map(|range| (u32::from(range.start()), u32::from(range.end()), *next)))
                    }
                    Node::Fork(_) => {}
                }
            }
            lists.extend((!matches.is_empty()).then_some(matches));
            let mut bounds: Vec<u32> = edges.iter().flat_map(|&(low, high, _)| [low, high + 1]).collect();
            bounds.sort_unstable();
            bounds.dedup();
            let mut targets = vec![Vec::new(); bounds.len()];
            for (low, high, next) in edges {
                let own = bounds.partition_point(|&bound| bound < low)..bounds.partition_point(|&bound| bound <= high);
                work += own.len();
                targets[own].iter_mut().for_each(|seeds| seeds.push(next));
            }
            for seeds in targets {
                let is_wanted = seeds.first().is_some_and(|&first| !follows_first || first <= self.entries[0]);
                if is_wanted && !tried.contains(&seeds) {
                    let target = self.closure(seeds.clone());
                    work += target.len();
                    tried.insert(seeds);
                    pending.extend(states.insert(target.clone()).then_some(target));
                }
            }
        }
        let mut lists = Vec::from_iter(lists);
        lists.sort();
        Ok(lists)
    }

    /// The pattern that takes the most different forms in these states.
    fn blame(&self, states: &[Vec<NodeId>]) -> TooLarge {
        let owner = |node: &NodeId| self.entries.partition_point(|entry| entry < node);
        let mut forms: Map<usize, Set<&[NodeId]>> = Map::default();
        for part in states.iter().rev().take(100).flat_map(|state| state.chunk_by(|a, b| owner(a) == owner(b))) {
            forms.entry(owner(&part[0])).or_default().insert(part);
        }
        TooLarge(forms.iter().map(|(&number, forms)| (forms.len(), number)).max().map_or(0, |(_, number)| number))
    }
}
