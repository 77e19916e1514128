//! Thompson's construction. The order of a fork's branches is the `regex` crate's order of
//! preference, which decides where a lazy repetition stops.

use super::CloserId;
use super::closers::{self, CloserParts};
use super::shapes::{ShapeId, Shapes};
use crate::base::{CharSet, Diagnostic, Direction, Id, IdVec, Interner, Map, Regex, RegexKind, define_id};
use crate::grammar::{Grammar, PatternId};
use regex_syntax::hir::ClassUnicodeRange;

const MOST_STEPS: usize = 1_000_000;

define_id! {
    /// A state of the NFA.
    NodeId
}
define_id! {
    /// A distinct set of characters.
    SetId
}

define_id! {
    /// An automaton that is run for another: that of a look, or of a part of a pattern with a closer.
    ProbeId
}

/// Whether a probe matches, ahead or behind.
pub type Question = (ProbeId, Direction);

/// A state of the NFA.
#[derive(Clone, Debug)]
pub enum NfaNode {
    /// Reads one character of the set.
    Step(SetId, NodeId),
    /// ε-moves, the preferred one first.
    Fork(Vec<NodeId>),
    /// The pattern has matched.
    Match(PatternId),
    /// An ε-move that is open only if the question has this answer.
    Look(Question, bool, NodeId),
    /// The opener of a pattern has matched, so its closer is to be searched for.
    Opened(CloserId),
    /// A probe has matched.
    Found(Wanted),
}

/// Which matches of a probe matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wanted {
    /// Only whether there is one.
    Any,
    /// The one that the `regex` crate would take.
    Preferred,
    /// Each of them.
    All,
}

/// The part of the NFA for one token, or for one probe.
#[derive(Clone, Debug)]
pub struct Branch {
    /// Where it begins. That is its last node: the nodes of a branch are numbered in a row.
    pub entry: NodeId,
    /// The first of the token's patterns, or the first pattern that needs the probe.
    pub pattern: PatternId,
    /// Whether a match cuts off the paths that are preferred less, instead of the longest winning.
    pub is_lazy: bool,
}

/// A nondeterministic scanner.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    /// The states.
    pub nodes: IdVec<NodeId, NfaNode>,
    /// The sets that steps read.
    pub sets: IdVec<SetId, CharSet>,
    /// One for each token; the start state has an ε-move to each.
    pub branches: Vec<Branch>,
    /// The probes. Their nodes come after those of the tokens.
    pub probes: IdVec<ProbeId, Branch>,
    /// The patterns that have a closer, each with the probes for its parts.
    pub closers: IdVec<CloserId, (PatternId, CloserParts<ProbeId>)>,
}

#[derive(Default)]
pub(super) struct NfaBuilder {
    pub nodes: IdVec<NodeId, NfaNode>,
    sets: Interner<SetId, Vec<(char, char)>>,
    shapes: Shapes,
    probes: Interner<ProbeId, (ShapeId, Wanted)>,
    /// The expression of each probe. Keeping them also keeps the addresses of their sets apart.
    bodies: IdVec<ProbeId, (Regex, Wanted)>,
    /// Spares a large class from being hashed again for each repetition.
    sets_by_address: Map<*const CharSet, SetId>,
    steps: usize,
}

impl Nfa {
    /// Builds the NFA, or says which token makes it too large.
    pub fn new(grammar: &Grammar) -> Result<Self, Box<Diagnostic>> {
        Self::of_patterns(grammar, |_| true)
    }

    pub(super) fn of_patterns(
        grammar: &Grammar,
        is_wanted: impl Fn(PatternId) -> bool,
    ) -> Result<Self, Box<Diagnostic>> {
        let (mut builder, mut nfa) = (NfaBuilder::default(), Self::default());
        // For each probe, the first pattern that needs it.
        let mut owners = Vec::new();
        let patterns: Vec<_> = grammar.patterns.iter().filter(|&(id, _)| is_wanted(id)).collect();
        for of_token in
            patterns.chunk_by(|(_, a), (_, b)| a.token == b.token && a.closer.is_none() && b.closer.is_none())
        {
            let mut entries = Vec::new();
            for &(id, pattern) in of_token {
                let end = pattern
                    .closer
                    .as_ref()
                    .map_or(NfaNode::Match(id), |_| NfaNode::Opened(CloserId::new(nfa.closers.len())));
                let end = builder.nodes.push(end);
                entries.push(builder.before(&pattern.regex, end).ok_or_else(|| too_large(grammar, id))?);
                if let Some(closer) = &pattern.closer {
                    nfa.closers.push((id, closers::parts(closer).map(|(body, wanted)| builder.probe(body, *wanted))));
                }
                owners.resize(builder.bodies.len(), id);
            }
            let is_lazy = of_token.iter().any(|(_, pattern)| pattern.regex.is_lazy());
            nfa.branches.push(Branch { entry: builder.entry(entries), pattern: of_token[0].0, is_lazy });
        }
        while let Some(&pattern) = owners.get(nfa.probes.len()) {
            let (body, wanted) = builder.bodies[ProbeId::new(nfa.probes.len())].clone();
            let end = builder.nodes.push(NfaNode::Found(wanted));
            let entry = builder.before(&body, end).ok_or_else(|| too_large(grammar, pattern))?;
            nfa.probes.push(Branch {
                entry: builder.entry(vec![entry]),
                pattern,
                is_lazy: wanted == Wanted::Preferred,
            });
            owners.resize(builder.bodies.len(), pattern);
        }
        Ok(builder.finish(nfa))
    }

    /// With a branch for each of `regexes`, which have no look. An error is the one that makes it too large.
    pub(super) fn of_regexes(regexes: &[Regex]) -> Result<Self, PatternId> {
        let (mut builder, mut nfa) = (NfaBuilder::default(), Self::default());
        for (pattern, regex) in (0..).map(PatternId::new).zip(regexes) {
            let end = builder.nodes.push(NfaNode::Match(pattern));
            let entry = builder.before(regex, end).ok_or(pattern)?;
            nfa.branches.push(Branch { entry: builder.entry(vec![entry]), pattern, is_lazy: regex.is_lazy() });
        }
        Ok(builder.finish(nfa))
    }

    /// The branch that `node` belongs to.
    pub fn branch_of(&self, node: NodeId) -> &Branch {
        let is_before = |branch: &Branch| branch.entry < node;
        let probes = self.probes.values().as_slice();
        self.branches
            .get(self.branches.partition_point(is_before))
            .unwrap_or_else(|| &probes[probes.partition_point(is_before)])
    }
}

fn too_large(grammar: &Grammar, pattern: PatternId) -> Box<Diagnostic> {
    let pattern = &grammar.patterns[pattern];
    let name = &grammar.tokens[pattern.token].name;
    let mut error = Diagnostic::error(pattern.span, format!("the token `{name}` is too large"));
    error
        .note(format!("with counts, fragments and differences written out, the patterns have over {MOST_STEPS} parts"));
    error.help("use `*` or `+` in place of a count, and check the length in an action");
    error.into()
}

impl NfaBuilder {
    /// Gives `nfa` its nodes and sets.
    fn finish(self, nfa: Nfa) -> Nfa {
        let sets = self.sets.iter().map(|(set, _)| self.set(set)).collect();
        Nfa { nodes: self.nodes, sets, ..nfa }
    }

    /// Counts work towards the limit, and gives nothing past it.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps += steps;
        (self.steps <= MOST_STEPS).then_some(())
    }

    pub fn intern(&mut self, set: &CharSet) -> SetId {
        self.sets.intern(set.iter().map(|range| (range.start(), range.end())).collect())
    }

    pub fn set(&self, set: SetId) -> CharSet {
        CharSet::new(self.sets[set].iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)))
    }

    /// The same as `intern`, for a set that outlives the builder.
    fn intern_lasting(&mut self, set: &CharSet) -> SetId {
        self.sets_by_address.get(&std::ptr::from_ref(set)).copied().unwrap_or_else(|| {
            let id = self.intern(set);
            *self.sets_by_address.entry(set).or_insert(id)
        })
    }

    /// The probe for `body`. Its nodes are added later.
    fn probe(&mut self, body: &Regex, wanted: Wanted) -> ProbeId {
        let probe = self.probes.intern((self.shapes.of(body), wanted));
        if probe.index() == self.bodies.len() {
            self.bodies.push((body.clone(), wanted));
        }
        probe
    }

    /// The node that begins a branch with these `entries`.
    fn entry(&mut self, entries: Vec<NodeId>) -> NodeId {
        match entries[..] {
            [only] if Some(only) == self.nodes.ids().next_back() => only,
            _ => self.nodes.push(NfaNode::Fork(entries)),
        }
    }

    /// The node from which `regex` is matched and `next` follows.
    pub fn before(&mut self, regex: &Regex, next: NodeId) -> Option<NodeId> {
        self.spend(1)?;
        match regex.kind() {
            RegexKind::Set(set) => {
                let set = self.intern_lasting(set);
                Some(self.nodes.push(NfaNode::Step(set, next)))
            }
            &RegexKind::Look { ref body, direction, is_wanted } => {
                let probe = self.probe(body, Wanted::Any);
                Some(self.nodes.push(NfaNode::Look((probe, direction), is_wanted, next)))
            }
            RegexKind::Difference([kept, removed]) => super::difference::before(self, kept, removed, next),
            RegexKind::Group(_) | RegexKind::BackReference => unreachable!("`grammar` has made closers of these"),
            RegexKind::Sequence(parts) => parts.iter().rev().try_fold(next, |next, part| self.before(part, next)),
            RegexKind::Choice(parts) => {
                let entries = parts.iter().map(|part| self.before(part, next)).collect::<Option<_>>()?;
                Some(self.nodes.push(NfaNode::Fork(entries)))
            }
            &RegexKind::Repeat { ref body, min, max, is_lazy } => {
                let fork = |again| NfaNode::Fork(if is_lazy { vec![next, again] } else { vec![again, next] });
                let (tail, required) = match max {
                    Some(max) => {
                        let optional = |after, _| self.before(body, after).map(|again| self.nodes.push(fork(again)));
                        ((min..max).try_fold(next, optional)?, min)
                    }
                    None => {
                        let choice = self.nodes.push(NfaNode::Fork(Vec::new()));
                        let again = self.before(body, choice)?;
                        self.nodes[choice] = fork(again);
                        match min {
                            // As `(x+)?`, or an empty round would come back to a fork already visited.
                            0 if body.is_nullable() => (self.nodes.push(fork(again)), 0),
                            0 => (choice, 0),
                            _ => (again, min - 1),
                        }
                    }
                };
                (0..required).try_fold(tail, |next, _| self.before(body, next))
            }
        }
    }
}
