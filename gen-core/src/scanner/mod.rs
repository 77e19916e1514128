//! Patterns → NFA → DFA → minimal DFA.
//!
//! All of it works on characters. Generated code reads ASCII by the byte and decodes the rest,
//! which keeps a class such as `\p{Letter}` to one edge instead of hundreds of UTF-8 states.

mod alphabet;
mod keywords;
mod lints;
mod minimize;
mod nfa;
mod subsets;

pub use keywords::{Case, Compact, Keyword};
pub(crate) use lints::readable;
pub use nfa::{Nfa, NfaNode, NodeId};

use crate::base::graph::Edges;
use crate::base::{CharSet, Diagnostics, Id, IdVec, OrderedMap, define_id, holds};
use crate::grammar::{Grammar, PatternId};

define_id! {
    /// Characters that the scanner treats alike.
    ClassId
}
define_id! {
    /// A state of the scanner.
    DfaStateId
}

/// A deterministic scanner.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// Every character is in exactly one class. They are ordered by their first characters.
    pub classes: IdVec<ClassId, CharSet>,
    /// The states, in breadth-first order from the start.
    pub states: IdVec<DfaStateId, DfaState>,
}

/// A state of the scanner.
#[derive(Clone, Debug)]
pub struct DfaState {
    /// Where each class leads; `None` ends the token.
    pub next: IdVec<ClassId, Option<DfaStateId>>,
    /// The pattern that the text so far matches best.
    pub accepts: Option<PatternId>,
}

/// The first character and the class of each stretch of characters, in order.
#[derive(Clone, Debug)]
pub struct Stretches(Vec<(char, ClassId)>);

impl Stretches {
    /// The stretch that holds `c`, and those after it.
    pub fn starting_at(&self, c: char) -> &[(char, ClassId)] {
        &self.0[self.0.partition_point(|&(first, _)| first <= c) - 1..]
    }

    /// The class of `c`.
    pub fn class(&self, c: char) -> ClassId {
        self.starting_at(c)[0].1
    }
}

impl Dfa {
    /// Where every token begins.
    pub fn start() -> DfaStateId {
        DfaStateId::new(0)
    }

    /// The state that `text` leads to from `state`.
    pub fn after(&self, state: DfaStateId, text: &str) -> Option<DfaStateId> {
        text.chars()
            .try_fold(state, |state, c| self.states[state].next[self.classes.iter().find(|(_, set)| holds(set, c))?.0])
    }

    /// For each mode, where its tokens begin, and where those begin that are not soft. A grammar without modes has one.
    pub fn starts(&self, grammar: &Grammar) -> Vec<[Option<DfaStateId>; 2]> {
        let scanning = &grammar.scanning;
        if scanning.modes.is_empty() {
            return vec![[Some(Self::start()); 2]];
        }
        scanning
            .modes
            .ids()
            .map(|mode| scanning.selectors(mode).map(|selector| self.after(Self::start(), &selector.to_string())))
            .collect()
    }

    /// Whether `text` is a skipped token, in the first mode.
    pub fn skips(&self, grammar: &Grammar, text: &str) -> bool {
        let pattern = self.starts(grammar)[0][0].and_then(|start| self.states[self.after(start, text)?].accepts);
        pattern.is_some_and(|pattern| grammar.tokens[grammar.patterns[pattern].token].is_skipped)
    }

    /// For each state, the states that one character leads to.
    pub fn successors(&self) -> Edges<DfaStateId> {
        self.states.values().map(|state| state.next.values().flatten().copied().collect()).collect()
    }

    /// The classes, to be looked up by character.
    pub fn stretches(&self) -> Stretches {
        let ranges = self.classes.iter().flat_map(|(class, set)| set.iter().map(move |range| (range.start(), class)));
        let mut stretches: Vec<_> = ranges.collect();
        stretches.sort_unstable();
        Stretches(stretches)
    }

    /// For each state that accepts, its pattern and a shortest text that leads there, shortest first.
    pub fn shortest_matches(&self) -> impl Iterator<Item = (PatternId, String)> {
        // The states are in breadth-first order, so the first edge to each is on a shortest way.
        let mut parents: IdVec<DfaStateId, Option<(DfaStateId, char)>> = IdVec::filled(self.states.len(), None);
        let letters: IdVec<ClassId, char> = self.classes.values().map(lints::readable).collect();
        let plainness = |c: char| (c.is_ascii_lowercase(), c.is_ascii_alphanumeric(), c.is_ascii_graphic());
        for (id, state) in self.states.iter() {
            for (class, next) in
                state.next.iter().filter_map(|(class, next)| Some((class, next.filter(|&next| next > id)?)))
            {
                if parents[next].is_none_or(|(parent, c)| parent == id && plainness(letters[class]) > plainness(c)) {
                    parents[next] = Some((id, letters[class]));
                }
            }
        }
        self.states.iter().filter_map(move |(id, state)| {
            let pattern = state.accepts?;
            let backwards: Vec<char> =
                std::iter::successors(parents[id], |&(parent, _)| parents[parent]).map(|(_, c)| c).collect();
            Some((pattern, backwards.into_iter().rev().collect()))
        })
    }

    /// The edges of a state: each target once, with all the characters that lead there.
    pub fn edges(&self, state: DfaStateId) -> Vec<(CharSet, DfaStateId)> {
        let mut edges = OrderedMap::<DfaStateId, CharSet>::default();
        for (class, target) in self.states[state].next.iter().filter_map(|(class, &next)| Some((class, next?))) {
            edges.entry(target).or_insert_with(CharSet::empty).union(&self.classes[class]);
        }
        edges.into_iter().map(|(target, set)| (set, target)).collect()
    }
}

/// The minimal DFA for the grammar's patterns. Gives nothing if it would be too large.
pub fn build(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Dfa> {
    let nfa = Nfa::new(grammar).map_err(|error| diagnostics.push(*error)).ok()?;
    let subsets = subsets::build(grammar, &nfa).map_err(|error| diagnostics.push(*error)).ok()?;
    if !grammar.reads_names {
        lints::check(grammar, &subsets, diagnostics);
    }
    let dfa = minimize::minimize(&subsets.dfa);
    if let Some(layout) = grammar.scanning.layout.as_ref().filter(|_| !dfa.skips(grammar, "\n")) {
        diagnostics
            .error(
                grammar.tokens[layout.tokens[0]].span,
                "`%indent` finds lines in what is skipped, and this grammar skips no line end",
            )
            .help("add `%skip Space;` and `Space : [ \\t\\r\\n]+;`");
    }
    Some(dfa)
}
