//! The moves of the scanner.

use crate::base::{Id, words};
use crate::grammar::{Grammar, TokenId};
use crate::runtime::lexicon::{Lexeme, Reader};
use crate::runtime::tracing::Trace;
use crate::scanner::Dfa;

/// The moves of `dfa` on the reader's input, up to the end or the first text that no token matches.
/// The character that ends a token is read again as the first of the next.
pub fn scanner_trace(grammar: &Grammar, dfa: &Dfa, reader: &Reader) -> Trace {
    let input = reader.input;
    let mut trace = Trace { headings: &["step", "character", "state", "operation"], rows: Vec::new() };
    let stretches = dfa.stretches();
    let class = |c: char| stretches[stretches.partition_point(|&(first, _)| first <= c) - 1].1;
    let mut start = 0;
    while start < input.len() {
        let Lexeme { token, is_dropped, end, .. } = reader.at(start);
        let found = (token != reader.lexicon.unknown()).then(|| TokenId::new(token));
        let mut state = Dfa::start();
        for (offset, c) in
            input[start..].char_indices().map(|(offset, c)| (offset, Some(c))).chain([(input.len() - start, None)])
        {
            let next = c.and_then(|c| dfa.states[state].next[class(c)]);
            let operation = match (next, found) {
                (Some(next), _) => format!("go to {}", next.index()),
                (None, None) => "error".into(),
                (None, Some(token)) => {
                    let (back, verb) = (
                        if start + offset > end { "fall back, " } else { "" },
                        if is_dropped { "skip" } else { "token" },
                    );
                    format!("{back}{verb} {} {start}..{end}", grammar.tokens[token].name)
                }
            };
            trace.add([c.map_or("$".into(), |c| words::quoted(&c.to_string())), state.index().to_string(), operation]);
            let Some(next) = next else { break };
            state = next;
        }
        start = if found.is_some() { end } else { input.len() };
    }
    trace
}
