//! Runs a DFA on the short texts of examples and traces, and finds such texts. Inputs are for the runtime to scan.

use super::{ClassId, CloserId, Dfa, DfaStateId, Stretches, Test, readable};
use crate::base::{Arrange, Direction, IdSet};
use crate::grammar::{Grammar, PatternId, TokenId};
use crate::runtime::text;
use std::collections::VecDeque;

/// A DFA that is asked about texts.
pub struct TextScanner<'a> {
    dfa: &'a Dfa,
    /// Its classes, by character.
    pub stretches: Stretches,
    /// A character of each class, the plainest first.
    pub letters: Vec<(ClassId, char)>,
}

impl<'a> TextScanner<'a> {
    /// Prepares to ask `dfa`.
    pub fn new(dfa: &'a Dfa) -> Self {
        let mut letters = Vec::from_iter(dfa.classes.iter().map(|(class, set)| (class, readable(set))));
        letters.arrange_by(|&(_, c)| {
            (!c.is_ascii_lowercase(), !c.is_ascii_alphanumeric(), !c.is_ascii_graphic(), c != ' ')
        });
        Self { dfa, stretches: dfa.stretches(), letters }
    }

    /// The answer to `test` at `position` of `text`, in a token that begins at `start`.
    pub fn answer(&self, test: Test, text: &str, start: usize, position: usize) -> bool {
        let position = if test.is_late { start } else { position };
        let from = if test.direction == Direction::Ahead { Some(position) } else { text::before_char(text, position) };
        from.is_some_and(|from| self.found_end(test.probe, text, from).is_some())
    }

    /// The states that a scan from `state` at `start` passes, each with its position.
    fn walk(&self, state: Option<DfaStateId>, text: &str, start: usize) -> Vec<(DfaStateId, usize)> {
        let next = |&(state, position): &(DfaStateId, usize)| {
            let (state, c) = (&self.dfa.states[state], text[position..].chars().next());
            c.and_then(|c| Some((state.next[self.stretches.class(c)]?, position + c.len_utf8()))).or_else(|| {
                let test = state.test?;
                Some((if self.answer(test, text, start, position) { test.yes? } else { test.no? }, position))
            })
        };
        std::iter::successors(state.map(|state| (state, start)), next).collect()
    }

    /// Where the match of `probe` at `start` ends.
    fn found_end(&self, probe: Option<DfaStateId>, text: &str, start: usize) -> Option<usize> {
        self.walk(probe, text, start)
            .into_iter()
            .rfind(|&(state, _)| self.dfa.states[state].is_found)
            .map(|(_, end)| end)
    }

    /// The matches at the start of `text`, shortest first, each with its length. Closers are not searched for.
    pub fn matches(&self, start: Option<DfaStateId>, text: &str) -> Vec<(PatternId, usize)> {
        let states = self.walk(start, text, 0).into_iter();
        states.filter_map(|(state, length)| Some((self.dfa.states[state].accepts?, length))).collect()
    }

    /// The token that all of `text` is, if it is scanned from `start`.
    pub fn token(&self, grammar: &Grammar, start: Option<DfaStateId>, text: &str) -> Option<TokenId> {
        let (pattern, length) = self.matches(start, text).pop()?;
        (length == text.len()).then(|| grammar.patterns[pattern].token)
    }

    /// Each state that `start` leads to, with a short text that does so if the tests allow it. The shortest come first.
    pub fn shortest_texts(&self, start: Option<DfaStateId>) -> impl Iterator<Item = (DfaStateId, String)> {
        let mut seen = IdSet::empty(self.dfa.states.len());
        let mut queue = VecDeque::from_iter(start.map(|start| (start, String::new())));
        std::iter::from_fn(move || {
            let (id, text) = queue.pop_front()?;
            let state = &self.dfa.states[id];
            state.outcomes().filter(|&next| seen.insert(next)).for_each(|next| queue.push_front((next, text.clone())));
            for &(class, letter) in &self.letters {
                let next = state.next[class].filter(|&next| seen.insert(next));
                queue.extend(next.map(|next| (next, format!("{text}{letter}"))));
            }
            Some((id, text))
        })
    }

    /// For each state that a token from `start` can end in, its patterns with a text for each, the shortest first.
    pub fn shortest_matches(&self, start: Option<DfaStateId>) -> impl Iterator<Item = (PatternId, String)> {
        self.shortest_texts(start).flat_map(|(state, text)| {
            let state = &self.dfa.states[state];
            let closed =
                state.opened.iter().filter_map(|&id| Some((self.dfa.closers[id].pattern, self.closed(id, &text)?)));
            Vec::from_iter(state.accepts.map(|pattern| (pattern, text.clone())).into_iter().chain(closed))
        })
    }

    /// `text`, which begins with an opener, and then a shortest stretch and the closer.
    pub fn closed(&self, closer: CloserId, text: &str) -> Option<String> {
        let parts = self.dfa.closers[closer].parts;
        let tag_start = self.found_end(parts.head, text, 0)?;
        let tag = &text[tag_start..self.found_end(parts.group, text, tag_start)?];
        let [stretch, rest] = [parts.stretch, parts.rest].map(|probe| {
            self.shortest_texts(probe).find(|&(state, _)| self.dfa.states[state].is_found).map(|(_, text)| text)
        });
        Some([text, &stretch?, tag, &rest?].concat())
    }
}
