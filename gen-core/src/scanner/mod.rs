//! Patterns → NFA → DFA → minimal DFA.
//!
//! All of it works on characters. Generated code reads ASCII by the byte and decodes the rest,
//! which keeps a class such as `\p{Letter}` to one edge instead of hundreds of UTF-8 states.

mod alphabet;
mod closers;
mod closure;
mod comments;
mod difference;
mod keywords;
mod lints;
mod minimize;
mod nfa;
mod overlaps;
mod shapes;
mod subsets;
mod texts;

pub use closers::CloserParts;
pub use keywords::{Case, Compact, Keyword};
pub(crate) use lints::readable;
pub use nfa::{Nfa, NfaNode, NodeId};
pub use overlaps::{Texts, overlaps};
pub use texts::TextScanner;

use crate::base::graph::Edges;
use crate::base::{Arrange, CharSet, Diagnostics, Direction, Id, IdVec, OrderedMap, define_id, holds};
use crate::grammar::{Grammar, PatternId};

define_id! {
    /// Characters that the scanner treats alike.
    ClassId
}
define_id! {
    /// A state of the scanner.
    DfaStateId
}
define_id! {
    /// A pattern with a closer.
    CloserId
}

/// A deterministic scanner.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// Every character is in exactly one class. They are ordered by their first characters.
    pub classes: IdVec<ClassId, CharSet>,
    /// The states, in breadth-first order from the start. Those of probes come after those of tokens.
    pub states: IdVec<DfaStateId, DfaState>,
    /// Whether some state has a test, or has seen an opener.
    pub has_probes: bool,
    /// The patterns with a closer.
    pub closers: IdVec<CloserId, DfaCloser>,
    /// If there are any: of two patterns whose matches are equally long, the one with the lower rank wins.
    pub ranks: IdVec<PatternId, usize>,
}

/// How the match of a pattern with a closer is found, once its opener has been seen.
#[derive(Clone, Debug)]
pub struct DfaCloser {
    /// The pattern.
    pub pattern: PatternId,
    /// Where the probe for each part begins, unless it matches nothing.
    pub parts: CloserParts<Option<DfaStateId>>,
}

/// A move that reads nothing, and depends on whether a probe matches.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    /// Where the probe begins, unless it matches nothing.
    pub probe: Option<DfaStateId>,
    /// Whether it is run on the text that follows, or on the character before.
    pub direction: Direction,
    /// Whether it is run at the start of the token, which is one character back.
    pub is_late: bool,
    /// Where a match leads; `None` ends the token.
    pub yes: Option<DfaStateId>,
    /// The same for no match.
    pub no: Option<DfaStateId>,
}

/// A state of the scanner.
#[derive(Clone, Debug, Default)]
pub struct DfaState {
    /// Where each class leads; `None` ends the token, unless there is a test.
    pub next: IdVec<ClassId, Option<DfaStateId>>,
    /// The pattern that the text so far matches best.
    pub accepts: Option<PatternId>,
    /// What is asked where no edge is taken. A state with a test accepts nothing itself.
    pub test: Option<Test>,
    /// Whether a probe has matched.
    pub is_found: bool,
    /// The closers to search for if the token ends here, since their openers have matched on the way.
    pub opened: Vec<CloserId>,
}

impl DfaState {
    /// The states that its test leads to.
    pub fn outcomes(&self) -> impl Iterator<Item = DfaStateId> + use<> {
        self.test.into_iter().flat_map(|test| [test.yes, test.no]).flatten()
    }

    /// The states that one character or its test leads to.
    pub fn successors(&self) -> impl Iterator<Item = DfaStateId> {
        self.next.values().flatten().copied().chain(self.outcomes())
    }

    /// Whether all that happens here is what its edges and `accepts` say.
    pub fn is_plain(&self) -> bool {
        self.test.is_none() && self.opened.is_empty()
    }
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

    /// The state that the edges for `text` lead to from `state`.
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
        let token = TextScanner::new(self).token(grammar, self.starts(grammar)[0][0], text);
        token.is_some_and(|token| grammar.tokens[token].is_skipped)
    }

    /// The successors of each state.
    pub fn successors(&self) -> Edges<DfaStateId> {
        self.states.values().map(|state| state.successors().collect()).collect()
    }

    /// The patterns that a token can have if it ends in `state`.
    pub fn patterns(&self, state: DfaStateId) -> impl Iterator<Item = PatternId> {
        let DfaState { accepts, opened, .. } = &self.states[state];
        accepts.iter().copied().chain(opened.iter().map(|&closer| self.closers[closer].pattern))
    }

    /// The classes, to be looked up by character.
    pub fn stretches(&self) -> Stretches {
        let ranges = self.classes.iter().flat_map(|(class, set)| set.iter().map(move |range| (range.start(), class)));
        let mut stretches: Vec<_> = ranges.collect();
        stretches.arrange();
        Stretches(stretches)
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
        closers::check(grammar, diagnostics);
        comments::check(grammar, &subsets, diagnostics);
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
