//! The moves of the scanner.

use crate::base::{Id, words};
use crate::grammar::{Grammar, TokenId};
use crate::runtime::lexicon::Lexeme;
use crate::runtime::tracing::Trace;
use crate::scanner::Dfa;

/// The moves of `dfa` that find `lexemes` in `input`, up to the end or the first text that no token matches.
/// The character that ends a token is read again as the first of the next.
pub fn scanner_trace(grammar: &Grammar, dfa: &Dfa, input: &str, lexemes: &[Lexeme]) -> Trace {
    let mut trace = Trace::new(&["step", "character", "state", "operation"]);
    let stretches = dfa.stretches();
    let starts = dfa.starts(grammar);
    for &Lexeme { token, is_dropped, start, end, mode, pattern, .. } in
        lexemes.iter().filter(|lexeme| lexeme.end > lexeme.start)
    {
        let (found, Some(mut state)) = (pattern.map(|_| TokenId::new(token)), starts[mode][0]) else { break };
        for (offset, c) in
            input[start..].char_indices().map(|(offset, c)| (offset, Some(c))).chain([(input.len() - start, None)])
        {
            let next = c.and_then(|c| dfa.states[state].next[stretches.class(c)]);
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
        if found.is_none() && !is_dropped {
            break;
        }
    }
    trace
}
