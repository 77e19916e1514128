//! First-byte dispatch: what a token's first byte says about it.

use super::ByteSet;
use crate::base::graph::{self, Edges};
use crate::base::{Id, IdSet, IdVec, Map, define_id};
use crate::grammar::{Grammar, ModeId, PatternId, TokenId, TokenSet};
use crate::scanner::{Compact, DfaState, DfaStateId};
use crate::tables::ClassMap;

define_id! {
    /// A [`Subgraph`].
    SubgraphId
}

/// How the token at a first byte is found.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Way {
    /// The byte is all of it, and is no keyword.
    Single(PatternId),
    Subgraph(SubgraphId),
}

/// One ASCII byte, or all the others together, that a token can begin with.
pub struct FirstByte {
    pub bytes: ByteSet,
    pub way: Way,
    /// The tokens that it can be. Unknown text is not among them.
    pub tokens: TokenSet,
    /// Whether one of them can hold a line end.
    pub spans_lines: bool,
}

/// The states that some first bytes lead to, and that no others in their mode do. One function scans them.
pub struct Subgraph {
    pub bytes: ByteSet,
    /// The first mode that has it, and the start state of that.
    pub mode: usize,
    pub start: DfaStateId,
    pub states: usize,
    /// Whether it can take any time to scan one of its tokens.
    pub has_loop: bool,
    /// Whether it can read any distance past the match that is taken in the end.
    pub has_dead_ends: bool,
    /// Whether one of its states has a test.
    pub has_tests: bool,
}

pub struct ModeDispatch {
    /// `None` if the mode has no token.
    pub start: Option<DfaStateId>,
    /// The tokens that are skipped and leave the mode as it is.
    pub dropped: TokenSet,
    /// The bytes that can be dropped one by one: skipped, and never the beginning of anything else.
    pub blanks: ByteSet,
    /// All first bytes, with those.
    pub cases: Vec<FirstByte>,
    pub subgraphs: Vec<SubgraphId>,
}

pub struct Dispatch {
    pub modes: Vec<ModeDispatch>,
    pub subgraphs: IdVec<SubgraphId, Subgraph>,
}

/// What the dispatch of each mode is made from.
struct Survey<'a> {
    grammar: &'a Grammar,
    compact: &'a Compact,
    map: &'a ClassMap,
    edges: Edges<DfaStateId>,
    looping: IdSet<DfaStateId>,
    /// The states that come after a match, and lie on a cycle that passes no other.
    endless_detours: IdSet<DfaStateId>,
    subgraphs: IdVec<SubgraphId, Subgraph>,
    /// Modes share a subgraph if their start states have the same edges into it.
    by_edges: Map<(ByteSet, Vec<Option<DfaStateId>>), SubgraphId>,
}

fn on_cycles(edges: &Edges<DfaStateId>) -> IdSet<DfaStateId> {
    IdSet::of(edges.len(), graph::cyclic_components(edges).into_iter().flatten())
}

impl Dispatch {
    pub fn new(grammar: &Grammar, compact: &Compact, map: &ClassMap) -> Self {
        let (dfa, edges) = (&compact.dfa, compact.dfa.successors());
        let accepts = |state: &DfaStateId| dfa.states[*state].accepts.is_some();
        let detours =
            edges.values().map(|targets| targets.iter().copied().filter(|state| !accepts(state)).collect()).collect();
        let endless_detours =
            graph::reachable(&detours, dfa.states.ids().filter(accepts)).intersection(&on_cycles(&detours));
        let (looping, subgraphs, by_edges) = (on_cycles(&edges), IdVec::default(), Map::default());
        let mut survey = Survey { grammar, compact, map, edges, looping, endless_detours, subgraphs, by_edges };
        let modes =
            dfa.starts(grammar).into_iter().enumerate().map(|(mode, [start, _])| survey.mode(mode, start)).collect();
        Self { modes, subgraphs: survey.subgraphs }
    }
}

impl Survey<'_> {
    /// The states that `bytes` lead to from `state`, class by class.
    fn targets(&self, state: DfaStateId, bytes: ByteSet) -> Vec<Option<DfaStateId>> {
        let ascii = (0..).zip(&self.map.ascii).filter(|&(byte, _)| bytes.contains(byte)).map(|(_, class)| class);
        let classes = ascii.chain(self.map.wide.iter().filter(|_| bytes.has_wide));
        classes.map(|&class| self.compact.dfa.states[state].next[class]).collect()
    }

    fn patterns(&self, states: &IdSet<DfaStateId>) -> IdSet<PatternId> {
        IdSet::of(self.grammar.patterns.len(), states.iter().flat_map(|state| self.compact.dfa.patterns(state)))
    }

    fn mode(&mut self, number: usize, start: Option<DfaStateId>) -> ModeDispatch {
        let (grammar, Compact { dfa, keywords }) = (self.grammar, self.compact);
        let members = grammar
            .scanning
            .modes
            .iter()
            .filter(|&(id, _)| id == ModeId::new(number))
            .flat_map(|(_, mode)| &mode.tokens);
        let changers = grammar.token_set(members.filter_map(|&(token, change)| change.map(|_| token)));
        let is_dropped = |token: &TokenId| grammar.tokens[*token].is_skipped && !changers.contains(*token);
        let dropped = grammar.token_set(grammar.tokens.ids().filter(is_dropped));
        let mut mode =
            ModeDispatch { start, dropped, blanks: ByteSet::default(), cases: Vec::new(), subgraphs: Vec::new() };
        let Some(start) = start else { return mode };

        let line_ends = ByteSet::of('\n').union(ByteSet::of('\r'));
        let reads_line_end = |state| {
            let DfaState { next, opened, .. } = &dfa.states[state];
            !opened.is_empty() || [b'\n', b'\r'].iter().any(|&byte| next[self.map.ascii[usize::from(byte)]].is_some())
        };
        let (mut cases, mut parts) = (Vec::new(), Vec::<(ByteSet, IdSet<DfaStateId>)>::new());
        for bytes in (0..128).map(|byte| ByteSet::ascii(1 << byte)).chain([ByteSet::WIDE]) {
            let firsts: Vec<DfaStateId> = self.targets(start, bytes).into_iter().flatten().collect();
            let Some(&first) = firsts.first() else { continue };
            if !bytes.has_wide && self.is_blank(&mode, start, first) {
                mode.blanks = mode.blanks.union(bytes);
            }
            let mut reached = graph::reachable(&self.edges, firsts);
            let mut patterns = self.patterns(&reached);
            let own_keywords = keywords.iter().filter(|keyword| {
                patterns.contains(keyword.host) && keyword.first_chars().into_iter().any(|c| ByteSet::of(c) == bytes)
            });
            let own_keywords: Vec<PatternId> = own_keywords.map(|keyword| keyword.pattern).collect();
            let single = dfa.states[first].accepts.filter(|_| {
                !bytes.has_wide
                    && dfa.states[first].is_plain()
                    && self.edges[first].is_empty()
                    && own_keywords.is_empty()
            });
            own_keywords.into_iter().for_each(|pattern| _ = patterns.insert(pattern));
            let tokens = grammar.token_set(patterns.iter().map(|pattern| grammar.patterns[pattern].token));
            let spans_lines = !bytes.intersection(line_ends).is_empty() || reached.iter().any(reads_line_end);
            cases.push((bytes, single, tokens, spans_lines));
            if single.is_none() {
                let mut joined = bytes;
                for (bytes, states) in
                    parts.extract_if(.., |(_, states)| !states.intersection(&reached).is_empty()).collect::<Vec<_>>()
                {
                    joined = joined.union(bytes);
                    reached.union_with(&states);
                }
                parts.push((joined, reached));
            }
        }
        mode.subgraphs = parts.iter().map(|(bytes, states)| self.subgraph(number, start, *bytes, states)).collect();
        let subgraph_of = |bytes: ByteSet| parts.iter().position(|part| part.0.union(bytes) == part.0).unwrap_or(0);
        let cases = cases.into_iter().map(|(bytes, single, tokens, spans_lines)| {
            let way = single.map_or_else(|| Way::Subgraph(mode.subgraphs[subgraph_of(bytes)]), Way::Single);
            FirstByte { bytes, way, tokens, spans_lines }
        });
        ModeDispatch { cases: cases.collect(), ..mode }
    }

    /// Whether the characters that lead from `start` to `state` can be dropped one by one.
    fn is_blank(&self, mode: &ModeDispatch, start: DfaStateId, state: DfaStateId) -> bool {
        let (grammar, states) = (self.grammar, &self.compact.dfa.states);
        let is_dropped = |pattern: PatternId| {
            grammar.patterns[pattern].action.is_none() && mode.dropped.contains(grammar.patterns[pattern].token)
        };
        let goes_on_as_it_began = |(class, next): (_, &Option<_>)| {
            next.is_none() || (*next == Some(state) && states[start].next[class] == *next)
        };
        // A token that begins with a backslash joins lines, so it matters where each one begins.
        let joins_lines = grammar.scanning.layout.is_some() && self.targets(start, ByteSet::of('\\')) == [Some(state)];
        states[state].accepts.is_some_and(is_dropped)
            && states[state].is_plain()
            && states[state].next.iter().all(goes_on_as_it_began)
            && !joins_lines
    }

    fn subgraph(&mut self, mode: usize, start: DfaStateId, bytes: ByteSet, states: &IdSet<DfaStateId>) -> SubgraphId {
        let all = || states.iter().map(|state| &self.compact.dfa.states[state]);
        let has_tests = all().any(|state| state.test.is_some());
        // A probe can read any distance.
        let has_loop = !states.intersection(&self.looping).is_empty() || !all().all(DfaState::is_plain);
        let has_soft = self
            .patterns(states)
            .iter()
            .any(|pattern| self.grammar.scanning.softs.contains(&self.grammar.patterns[pattern].token));
        let has_dead_ends = (has_loop && has_soft) || !states.intersection(&self.endless_detours).is_empty();
        let (key, subgraph) = (
            (bytes, self.targets(start, bytes)),
            Subgraph { bytes, mode, start, states: states.len(), has_loop, has_dead_ends, has_tests },
        );
        *self.by_edges.entry(key).or_insert_with(|| self.subgraphs.push(subgraph))
    }
}

impl ModeDispatch {
    /// The bytes that one of `tokens` can begin with.
    pub fn first_bytes(&self, tokens: &TokenSet) -> ByteSet {
        ByteSet::union_of(
            self.cases.iter().filter(|case| !case.tokens.intersection(tokens).is_empty()).map(|case| case.bytes),
        )
    }
}
