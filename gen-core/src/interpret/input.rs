//! Splits an input into tokens.

use crate::base::{Id, IdVec, Map, words};
use crate::grammar::{Grammar, PatternId, Symbol, TokenId, TokenOrigin};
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
    /// For a grammar that [reads names](Self::reads_names): each token by the ways to spell it.
    by_name: Option<Map<String, TokenId>>,
}

impl Reader {
    /// The scanner of `grammar`.
    pub fn new(grammar: &Grammar, dfa: &Dfa) -> Self {
        let patterns = grammar
            .patterns
            .values()
            .map(|pattern| (pattern.token, grammar.tokens[pattern.token].is_skipped))
            .collect();
        Self {
            packed: Packed::new(dfa),
            patterns,
            end: grammar.end(),
            by_name: Self::reads_names(grammar).then(|| spellings(grammar)),
        }
    }

    /// Whether rules use a token that has no pattern. The input is then words with white space
    /// between them, and a word may be a token's name.
    pub fn reads_names(grammar: &Grammar) -> bool {
        let mut symbols = grammar.productions.values().flat_map(|production| &production.symbols);
        symbols.any(
            |symbol| matches!(symbol, Symbol::Token(token) if grammar.tokens[*token].origin == TokenOrigin::External),
        )
    }

    /// The first token at or after `position` that is not skipped.
    pub fn next(&self, input: &str, mut position: usize) -> Lexeme {
        loop {
            if let Some(by_name) = &self.by_name {
                position = input.len() - input[position..].trim_start().len();
                if let Some((token, len)) = name_at(&input[position..], by_name) {
                    return Lexeme { token: Some(token), start: position, end: position + len };
                }
            }
            if position == input.len() {
                return Lexeme { token: Some(self.end), start: position, end: position };
            }
            match self.longest_match(input, position) {
                (Some((_, true)), end) => position = end,
                (None, _) if self.by_name.is_some() => {
                    return Lexeme { token: None, start: position, end: position + word(&input[position..]).len() };
                }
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

fn word(text: &str) -> &str {
    text.split(char::is_whitespace).next().unwrap_or("")
}

/// The token that the first word of `text` names, and its length. A quoted name may hold spaces.
fn name_at(text: &str, by_name: &Map<String, TokenId>) -> Option<(TokenId, usize)> {
    const MOST_WORDS: usize = 8;
    let ends = text.match_indices(char::is_whitespace).map(|(end, _)| end).chain([text.len()]);
    let words = if text.starts_with(['"', '\'']) { MOST_WORDS } else { 1 };
    ends.take(words).filter_map(|end| Some((*by_name.get(&text[..end])?, end))).last()
}

fn spellings(grammar: &Grammar) -> Map<String, TokenId> {
    let tokens = || {
        grammar
            .tokens
            .iter()
            .filter(|(_, token)| !token.is_skipped && !matches!(token.origin, TokenOrigin::End | TokenOrigin::Error))
    };
    let literals = tokens().filter_map(|(id, token)| Some((id, &token.literal.as_ref()?.text)));
    let as_written = literals.flat_map(|(id, text)| {
        [text.clone(), words::quoted(text), format!("'{}'", text.escape_debug())].map(|spelling| (spelling, id))
    });
    // Names come last, and so win over a literal that is spelt the same.
    as_written.chain(tokens().map(|(id, token)| (token.name.clone(), id))).collect()
}
