//! Splits an input into tokens.

use crate::base::{Id, IdVec, words};
use crate::grammar::{Grammar, PatternId, TokenId};
use crate::runtime::tracing::Trace;
use crate::scanner::{Dfa, Packed};

/// A token, or text that none matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// `None` for unknown text.
    pub token: Option<TokenId>,
    /// Where it begins.
    pub start: usize,
    /// Where it ends; for unknown text, where the last pattern gave up.
    pub end: usize,
}

/// The interpreter's scanner.
#[derive(Clone, Debug)]
pub struct Reader {
    packed: Packed,
    /// The token of each pattern, and whether it is skipped.
    patterns: IdVec<PatternId, (TokenId, bool)>,
    end: TokenId,
}

impl Reader {
    /// The scanner of `grammar`.
    pub fn new(grammar: &Grammar, dfa: &Dfa) -> Self {
        let patterns = grammar
            .patterns
            .values()
            .map(|pattern| (pattern.token, grammar.tokens[pattern.token].is_skipped))
            .collect();
        Self { packed: Packed::new(dfa), patterns, end: grammar.end() }
    }

    /// The first token at or after `position` that is not skipped.
    pub fn next(&self, input: &str, mut position: usize) -> Lexeme {
        loop {
            if position == input.len() {
                return Lexeme { token: Some(self.end), start: position, end: position };
            }
            match self.longest_match(input, position) {
                (Some((_, true)), end) => position = end,
                (found, end) => return Lexeme { token: found.map(|(token, _)| token), start: position, end },
            }
        }
    }

    /// The token at `position` with whether it is skipped, and where the match or the attempt ends.
    pub fn longest_match(&self, input: &str, position: usize) -> (Option<(TokenId, bool)>, usize) {
        let (pattern, end) = self.packed.view().longest_match(input, position, |_, _, position| position);
        (pattern.map(|pattern| self.patterns[PatternId::new(pattern)]), end)
    }

    /// The scanner's moves on `input`, up to the end or the first text that no token matches. The
    /// character that ends a token is read again as the first of the next.
    pub fn trace(&self, grammar: &Grammar, dfa: &Dfa, input: &str) -> Trace {
        let mut trace = Trace { headings: &["step", "character", "state", "operation"], rows: Vec::new() };
        let stretches = dfa.stretches();
        let class = |c: char| stretches[stretches.partition_point(|&(first, _)| first <= c) - 1].1;
        let mut start = 0;
        while start < input.len() {
            let (found, end) = self.longest_match(input, start);
            let mut state = Dfa::start();
            for (offset, c) in
                input[start..].char_indices().map(|(offset, c)| (offset, Some(c))).chain([(input.len() - start, None)])
            {
                let next = c.and_then(|c| dfa.states[state].next[class(c)]);
                let operation = match (next, found) {
                    (Some(next), _) => format!("go to {}", next.index()),
                    (None, None) => "error".into(),
                    (None, Some((token, is_skipped))) => {
                        let (back, verb) = (
                            if start + offset > end { "fall back, " } else { "" },
                            if is_skipped { "skip" } else { "token" },
                        );
                        format!("{back}{verb} {} {start}..{end}", grammar.tokens[token].name)
                    }
                };
                trace.add([
                    c.map_or("$".into(), |c| words::quoted(&c.to_string())),
                    state.index().to_string(),
                    operation,
                ]);
                let Some(next) = next else { break };
                state = next;
            }
            start = if found.is_some() { end } else { input.len() };
        }
        trace
    }
}
