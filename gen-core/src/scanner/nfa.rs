//! Thompson's construction. The order of a fork's branches is the `regex` crate's order of
//! preference, which decides where a lazy repetition stops.

use crate::base::{CharSet, Diagnostic, IdVec, Interner, Map, Regex, RegexKind, define_id};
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

/// A state of the NFA.
#[derive(Clone, Debug)]
pub enum NfaNode {
    /// Reads one character of the set.
    Step(SetId, NodeId),
    /// ε-moves, the preferred one first.
    Fork(Vec<NodeId>),
    /// The pattern has matched.
    Match(PatternId),
}

/// The part of the NFA for one token.
#[derive(Clone, Debug)]
pub struct Branch {
    /// Where it begins. That is its last node: the nodes of a branch are numbered in a row.
    pub entry: NodeId,
    /// The first of the token's patterns.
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
}

#[derive(Default)]
struct NfaBuilder {
    nodes: IdVec<NodeId, NfaNode>,
    sets: Interner<SetId, Vec<(char, char)>>,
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
        let mut builder = NfaBuilder::default();
        let mut branches = Vec::new();
        let patterns: Vec<_> = grammar.patterns.iter().filter(|&(id, _)| is_wanted(id)).collect();
        for of_token in patterns.chunk_by(|(_, a), (_, b)| a.token == b.token) {
            let mut entries = Vec::new();
            for &(id, pattern) in of_token {
                let end = builder.nodes.push(NfaNode::Match(id));
                entries.push(builder.before(&pattern.regex, end).ok_or_else(|| {
                    let name = &grammar.tokens[pattern.token].name;
                    let mut error = Diagnostic::error(pattern.span, format!("the token `{name}` is too large"));
                    error.note(format!(
                        "with counts and fragments written out, the patterns have over {MOST_STEPS} parts"
                    ));
                    error.help("use `*` or `+` in place of a count, and check the length in an action");
                    error
                })?);
            }
            let entry = match entries[..] {
                [only] if Some(only) == builder.nodes.ids().next_back() => only,
                _ => builder.nodes.push(NfaNode::Fork(entries)),
            };
            let is_lazy = of_token.iter().any(|(_, pattern)| pattern.regex.is_lazy());
            branches.push(Branch { entry, pattern: of_token[0].0, is_lazy });
        }
        let to_set = |ranges: &Vec<(char, char)>| {
            CharSet::new(ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)))
        };
        Ok(Self { nodes: builder.nodes, sets: builder.sets.values().map(to_set).collect(), branches })
    }

    /// The branch that `node` belongs to.
    pub fn branch_of(&self, node: NodeId) -> &Branch {
        &self.branches[self.branches.partition_point(|branch| branch.entry < node)]
    }
}

impl NfaBuilder {
    /// The node from which `regex` is matched and `next` follows.
    fn before(&mut self, regex: &Regex, next: NodeId) -> Option<NodeId> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return None;
        }
        match regex.kind() {
            RegexKind::Set(set) => {
                let ranges = || set.iter().map(|range| (range.start(), range.end())).collect();
                let set = *self.sets_by_address.entry(set).or_insert_with(|| self.sets.intern(ranges()));
                Some(self.nodes.push(NfaNode::Step(set, next)))
            }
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
