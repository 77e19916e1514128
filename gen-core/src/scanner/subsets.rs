//! The subset construction.

use super::alphabet::Alphabet;
use super::{ClassId, Dfa, DfaState, DfaStateId, Nfa, NfaNode, NodeId};
use crate::base::{Diagnostic, Id, IdVec, Interner, Map};
use crate::grammar::{Grammar, PatternId};

const MOST_STATES: usize = 60_000;
/// Bounds the time and the memory where states are few but huge.
const MOST_WORK: usize = 30_000_000;

/// The DFA before it is minimised, with what the lints need to know of it.
pub struct Subsets {
    pub dfa: Dfa,
    /// All the patterns that match in each state, the winner first.
    pub matches: IdVec<DfaStateId, Vec<PatternId>>,
    /// The last step of a shortest way to each state.
    pub parents: IdVec<DfaStateId, Option<(DfaStateId, ClassId)>>,
}

struct Closure<'a> {
    nfa: &'a Nfa,
    /// The round in which each node was last visited.
    visited: IdVec<NodeId, usize>,
    round: usize,
    work: usize,
}

impl Closure<'_> {
    /// The steps and matches that `seeds` reach by ε-moves, branch by branch. Within a lazy branch
    /// they are in order of preference; within any other the order means nothing, so it is sorted.
    fn of(&mut self, mut seeds: &[NodeId]) -> Vec<NodeId> {
        self.round += 1;
        let mut found = Vec::new();
        while let Some(&first) = seeds.first() {
            let branch = self.nfa.branch_of(first);
            let (own, others) = seeds.split_at(seeds.partition_point(|&seed| seed <= branch.entry));
            let start = found.len();
            let mut pending: Vec<NodeId> = own.iter().rev().copied().collect();
            while let Some(node) = pending.pop() {
                self.work += 1;
                if std::mem::replace(&mut self.visited[node], self.round) == self.round {
                    continue;
                }
                match &self.nfa.nodes[node] {
                    NfaNode::Fork(targets) => pending.extend(targets.iter().rev()),
                    NfaNode::Step(..) => found.push(node),
                    NfaNode::Match(_) => {
                        found.push(node);
                        if branch.is_lazy {
                            break;
                        }
                    }
                }
            }
            if !branch.is_lazy {
                found[start..].sort_unstable();
            }
            seeds = others;
        }
        found
    }
}

pub fn build(grammar: &Grammar, nfa: &Nfa) -> Result<Subsets, Box<Diagnostic>> {
    let Alphabet { classes, members } = Alphabet::new(&nfa.sets);
    let mut closure = Closure { nfa, visited: IdVec::filled(nfa.nodes.len(), 0), round: 0, work: 0 };
    let mut subsets: Interner<DfaStateId, Vec<NodeId>> = Interner::default();
    subsets.intern(closure.of(&nfa.branches.iter().map(|branch| branch.entry).collect::<Vec<_>>()));
    let mut seeds: IdVec<ClassId, Vec<NodeId>> = IdVec::filled(classes.len(), Vec::new());
    let mut by_seeds: Map<Vec<NodeId>, DfaStateId> = Map::default();
    let dfa = Dfa { classes, states: IdVec::default() };
    let mut result = Subsets { dfa, matches: IdVec::default(), parents: vec![None].into() };
    while result.dfa.states.len() < subsets.len() {
        let state = DfaStateId::new(result.dfa.states.len());
        if subsets.len() > MOST_STATES || closure.work > MOST_WORK {
            return Err(too_large(grammar, nfa, &subsets));
        }
        let mut matches = Vec::new();
        for &node in &subsets[state] {
            match nfa.nodes[node] {
                NfaNode::Step(set, next) => members[set].iter().for_each(|&class| seeds[class].push(next)),
                NfaNode::Match(pattern) => matches.push(pattern),
                NfaNode::Fork(_) => {}
            }
        }
        let mut next = IdVec::filled(seeds.len(), None);
        for class in seeds.ids() {
            closure.work += 1 + seeds[class].len();
            if seeds[class].is_empty() {
                continue;
            }
            next[class] = by_seeds.get(&seeds[class]).copied().or_else(|| {
                let target = subsets.intern(closure.of(&seeds[class]));
                if subsets.len() > result.parents.len() {
                    result.parents.push(Some((state, class)));
                }
                by_seeds.insert(seeds[class].clone(), target);
                Some(target)
            });
            seeds[class].clear();
        }
        result.dfa.states.push(DfaState { next, accepts: matches.first().copied() });
        result.matches.push(matches);
    }
    Ok(result)
}

/// Blames the token that takes the most different forms in the latest states.
fn too_large(grammar: &Grammar, nfa: &Nfa, subsets: &Interner<DfaStateId, Vec<NodeId>>) -> Box<Diagnostic> {
    let mut forms: IdVec<PatternId, crate::base::Set<&[NodeId]>> =
        IdVec::filled(grammar.patterns.len(), Default::default());
    for subset in subsets.values().rev().take(100) {
        for part in subset.chunk_by(|&a, &b| nfa.branch_of(a).entry == nfa.branch_of(b).entry) {
            forms[nfa.branch_of(part[0]).pattern].insert(part);
        }
    }
    let culprit =
        &grammar.patterns[forms.ids().max_by_key(|&pattern| forms[pattern].len()).unwrap_or(PatternId::new(0))];
    let name = &grammar.tokens[culprit.token].name;
    let mut error = Diagnostic::error(culprit.span, format!("the token `{name}` makes the scanner too large"));
    error
        .note(format!("a scanner can have {MOST_STATES} states, built in {MOST_WORK} steps"))
        .note("it needs a state for each combination of places that a match can be at; a count after a loop over the same characters doubles them with each step")
        .help("match the token more loosely, and check the details in its action");
    error.into()
}
