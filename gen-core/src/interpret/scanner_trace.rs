//! The moves of the scanner.

use super::{Scanner, Watcher};
use crate::analysis::Analysis;
use crate::base::{Id, words};
use crate::grammar::TokenId;
use crate::runtime::lexicon::Lexeme;
use crate::runtime::tracing::Trace;

/// The moves that find the tokens of `input`, up to the end or the first text that no token matches, or until `watch`
/// says to stop. The character that ends a token is read again as the first of the next.
pub fn scanner_trace(analysis: &Analysis, entry: usize, input: &str, watch: &mut Watcher) -> Trace {
    let (grammar, dfa) = (&analysis.grammar, &analysis.dfa);
    let mut trace = Trace::new(&["step", "character", "state", "operation"]);
    let (stretches, starts, mut consumed) = (dfa.stretches(), dfa.starts(grammar), 0);
    let mut follow = |Lexeme { token, is_dropped, start, end, mode, .. }| {
        let (found, Some(mut state)) = ((token < grammar.tokens.len()).then(|| TokenId::new(token)), starts[mode][0])
        else {
            return false;
        };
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
        consumed += usize::from(!is_dropped);
        watch(&mut trace, consumed) && found.is_some()
    };
    Scanner::new(analysis)
        .reading(entry, input, |lexemes| lexemes.filter(|lexeme| lexeme.end > lexeme.start).all(&mut follow));
    trace
}
