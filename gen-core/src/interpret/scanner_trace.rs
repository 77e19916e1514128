//! The moves of the scanner.

use super::{Scanner, Watcher};
use crate::analysis::Analysis;
use crate::base::{Id, words};
use crate::runtime::lexicon::Lexeme;
use crate::runtime::machine::Step;
use crate::runtime::tracing::Trace;
use crate::scanner::{ClassId, DfaStateId, TextScanner};

/// The scanner reading one character, or the end of the input.
#[derive(Clone, Debug)]
pub struct ScannerMove {
    /// Where the token begins that it is looking for.
    pub start: usize,
    /// Where the character is.
    pub position: usize,
    /// The character, and its class.
    pub character: Option<(char, ClassId)>,
    /// The state that reads it.
    pub state: DfaStateId,
    /// What comes of it.
    pub operation: String,
}

impl ScannerMove {
    /// The character in quotes, or `$`.
    pub fn character_name(&self) -> String {
        self.character.map_or("$".into(), |(c, _)| words::quoted(&c.to_string()))
    }
}

/// Shows `watch` the moves that find the tokens of `input`, up to the end or the first text that no token matches, or
/// until it says to stop. The character that ends a token is read again as the first of the next.
pub fn scanner_moves(
    (analysis, scanner): (&Analysis, &Scanner),
    entry: usize,
    input: &str,
    watch: &mut dyn FnMut(ScannerMove) -> bool,
) {
    let (grammar, dfa) = (&analysis.grammar, &analysis.dfa);
    let (texts, starts) = (TextScanner::new(dfa), dfa.starts(grammar));
    let mut follow = |Lexeme { token, is_dropped, start, end, mode, .. }| {
        let Some(mut state) = starts[mode][0] else { return false };
        let mut position = start;
        loop {
            let character = input[position..].chars().next().map(|c| (c, texts.stretches.class(c)));
            let edge = character.and_then(|(_, class)| dfa.states[state].next[class]);
            let (next, reason) = match dfa.states[state].test.filter(|_| edge.is_none()) {
                Some(test) if texts.answer(test, input, start, position) => (test.yes, "look: found, "),
                Some(test) => (test.no, "look: not found, "),
                None if edge.is_none() && !dfa.states[state].opened.is_empty() => (None, "search for the closer, "),
                None => (edge, ""),
            };
            let outcome = match next {
                Some(next) => format!("go to {}", next.index()),
                None if token == grammar.end().index() => "accept".into(),
                None if token == grammar.tokens.len() => "error".into(),
                None => {
                    let back = if position > end { "fall back, " } else { "" };
                    let verb = if is_dropped { "skip" } else { "token" };
                    format!("{back}{verb} {} {start}..{end}", grammar.token_name(token))
                }
            };
            if !watch(ScannerMove { start, position, character, state, operation: format!("{reason}{outcome}") }) {
                return false;
            }
            let Some(next) = next else { break };
            (state, position) = (next, position + edge.and(character).map_or(0, |(c, _)| c.len_utf8()));
        }
        token < grammar.tokens.len()
    };
    let has_moves = |lexeme: &Lexeme| lexeme.end > lexeme.start || lexeme.token == grammar.end().index();
    scanner.reading_to_end(entry, input, |lexemes| lexemes.filter(has_moves).all(&mut follow));
}

/// The same as a trace.
pub fn scanner_trace(scanner: (&Analysis, &Scanner), entry: usize, input: &str, watch: &mut Watcher) -> Trace {
    let mut trace = Trace::new(&["step", "character", "state", "operation"]);
    scanner_moves(scanner, entry, input, &mut |step| {
        trace.add([step.character_name(), step.state.index().to_string(), step.operation]);
        watch(&mut trace, Step::Shift)
    });
    trace
}
