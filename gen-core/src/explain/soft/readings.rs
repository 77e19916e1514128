//! Texts for tokens, and the other tokens that the text of a soft one can be read as.

use crate::base::graph::{self, Edges};
use crate::base::{Id, IdSet, IdVec, Map, Set};
use crate::grammar::{Grammar, ModeId, TokenId, TokenSet};
use crate::runtime::machine::MOST_PIECES;
use crate::scanner::{Dfa, DfaStateId, TextScanner};
use std::collections::VecDeque;
use std::rc::Rc;

/// The most pairs of states that are looked at for the pieces at one place.
const MOST_PAIRS: usize = 2_000;

/// What the scanner says of texts.
pub struct Texts<'a> {
    pub grammar: &'a Grammar,
    dfa: &'a Dfa,
    pub softs: TokenSet,
    scanner: TextScanner<'a>,
    /// For each mode, where its tokens begin, and where those begin that are not soft.
    starts: Vec<[Option<DfaStateId>; 2]>,
    sources: Edges<DfaStateId>,
    /// For each mode, a shortest text of each of its tokens.
    pub words: IdVec<ModeId, Map<TokenId, String>>,
    /// For a soft keyword, the token that has its text otherwise.
    pub twins: IdVec<TokenId, Option<TokenId>>,
    /// Whether the parser is `glr`, and so follows every reading.
    pub follows_all: bool,
    /// The tokens on which the scanning of later text depends.
    directing: TokenSet,
}

impl<'a> Texts<'a> {
    pub fn new(grammar: &'a Grammar, dfa: &'a Dfa, follows_all: bool) -> Self {
        let mut texts = Self {
            grammar,
            dfa,
            follows_all,
            directing: grammar.directing_tokens(),
            softs: grammar.token_set(grammar.scanning.softs.iter().copied()),
            scanner: TextScanner::new(dfa),
            starts: dfa.starts(grammar),
            sources: graph::reversed(&dfa.successors()),
            words: IdVec::default(),
            twins: IdVec::filled(grammar.tokens.len(), None),
        };
        texts.words = texts.starts.iter().map(|starts| texts.shortest_words(starts[0])).collect();
        for soft in texts.softs.clone().iter() {
            let twin = texts.words.iter().find_map(|(mode, words)| {
                let word = words.get(&soft)?;
                texts.longest(mode, false, word).filter(|found| found.1 == word.len())
            });
            texts.twins[soft] = twin.map(|(token, _)| token);
        }
        texts
    }

    /// Whether the parser is given both `soft` and `other` where they have one text.
    pub fn tries_both(&self, soft: TokenId, other: TokenId) -> bool {
        let is_ordinary = !self.softs.contains(other) && !self.grammar.tokens[other].is_skipped;
        self.follows_all && is_ordinary && !self.directing.contains(soft) && !self.directing.contains(other)
    }

    /// Whether the parser is given both the literal `soft` and `pieces`, which are then exactly its text in `mode`.
    pub fn tries_pieces(&self, soft: TokenId, mode: ModeId, pieces: &[TokenId]) -> bool {
        let Some(literal) = &self.grammar.tokens[soft].literal else { return false };
        let rest = pieces.iter().try_fold(&literal.text[..], |text, &piece| {
            let (token, length) = self.longest(mode, false, text)?;
            (token == piece && self.tries_both(soft, piece)).then(|| &text[length..])
        });
        (2..=MOST_PIECES).contains(&pieces.len()) && rest == Some("")
    }

    fn token(&self, state: DfaStateId) -> Option<TokenId> {
        self.dfa.states[state].accepts.map(|pattern| self.grammar.patterns[pattern].token)
    }

    fn shortest_words(&self, start: Option<DfaStateId>) -> Map<TokenId, String> {
        let mut words = Map::default();
        for (pattern, text) in self.scanner.shortest_matches(start) {
            words.entry(self.grammar.patterns[pattern].token).or_insert(text);
        }
        words
    }

    /// The matches at the start of `text`, shortest first, each with its length.
    pub fn matches(&self, mode: ModeId, with_softs: bool, text: &str) -> impl Iterator<Item = (TokenId, usize)> {
        let matches = self.scanner.matches(self.starts[mode.index()][usize::from(!with_softs)], text);
        matches.into_iter().map(|(pattern, length)| (self.grammar.patterns[pattern].token, length))
    }

    /// The last of those.
    pub fn longest(&self, mode: ModeId, with_softs: bool, text: &str) -> Option<(TokenId, usize)> {
        self.matches(mode, with_softs, text).last()
    }
}

/// How far the text so far goes with the soft token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Progress {
    /// It is, or can become, the soft token. The scanner is in this state.
    Within(DfaStateId),
    /// The soft token has ended before it.
    Past,
}

/// A token that can be read inside the text of the soft one.
pub struct Piece {
    pub token: TokenId,
    pub text: String,
    pub progress: Progress,
}

/// The other readings of one soft token.
pub struct Readings<'a> {
    texts: &'a Texts<'a>,
    pub soft: TokenId,
    /// The states from which the scanner can find it.
    hopeful: IdSet<DfaStateId>,
    known: Map<(ModeId, DfaStateId), Rc<[Rc<Piece>]>>,
}

impl<'a> Readings<'a> {
    pub fn new(texts: &'a Texts<'a>, soft: TokenId) -> Self {
        let finds = texts.dfa.states.ids().filter(|&state| texts.token(state) == Some(soft));
        Self { texts, soft, hopeful: graph::reachable(&texts.sources, finds), known: Map::default() }
    }

    /// The modes that have the soft token, each with the state in which it begins.
    pub fn beginnings(&self) -> Vec<(ModeId, DfaStateId)> {
        let starts = self.texts.words.ids().filter_map(|mode| Some((mode, self.texts.starts[mode.index()][0]?)));
        starts.filter(|&(_, start)| self.hopeful.contains(start)).collect()
    }

    /// Whether the text that leads to `state` is the soft token.
    pub fn is_whole(&self, state: DfaStateId) -> bool {
        self.texts.token(state) == Some(self.soft)
    }

    /// The pieces that can come after a part of the soft token that leads to `state`; or at its beginning.
    pub fn pieces(&mut self, mode: ModeId, state: DfaStateId, is_first: bool) -> Rc<[Rc<Piece>]> {
        if is_first {
            return self.find_pieces(mode, state, true);
        }
        if let Some(known) = self.known.get(&(mode, state)) {
            return known.clone();
        }
        let pieces = self.find_pieces(mode, state, false);
        self.known.insert((mode, state), pieces.clone());
        pieces
    }

    /// Runs the scanner twice side by side: on from `state`, and from the start of a piece.
    fn find_pieces(&self, mode: ModeId, state: DfaStateId, is_first: bool) -> Rc<[Rc<Piece>]> {
        let Texts { dfa, scanner, starts, .. } = self.texts;
        let starts = starts[mode.index()].into_iter().flatten();
        let mut queue = VecDeque::from_iter(starts.map(|start| (Progress::Within(state), start, String::new())));
        let (mut pieces, mut seen, mut found) = (Vec::new(), Set::default(), Set::default());
        while let Some((progress, own, text)) = queue.pop_front().filter(|_| seen.len() < MOST_PAIRS) {
            // A piece that any further text of the soft token would lengthen is no piece.
            let mut can_end = !matches!(progress, Progress::Within(state) if !self.is_whole(state));
            for &(class, letter) in &scanner.letters {
                let further = match progress {
                    Progress::Past => Progress::Past,
                    Progress::Within(state) => match dfa.states[state].next[class] {
                        Some(next) if self.hopeful.contains(next) => Progress::Within(next),
                        // A first piece that is longer would be the longest match.
                        _ if self.is_whole(state) && !is_first && !text.is_empty() => Progress::Past,
                        _ => continue,
                    },
                };
                let next = dfa.states[own].next[class];
                let longer = next.and_then(|next| self.texts.token(next));
                can_end |= longer.is_none_or(|longer| self.texts.softs.contains(longer));
                let next = next.filter(|&next| seen.insert((further, next)));
                queue.extend(next.map(|next| (further, next, format!("{text}{letter}"))));
            }
            let is_other = |&token: &TokenId| !is_first || token != self.soft;
            let token =
                self.texts.token(own).filter(is_other).filter(|&token| can_end && found.insert((token, progress)));
            pieces.extend(token.map(|token| Rc::new(Piece { token, text, progress })));
        }
        pieces.into()
    }
}
