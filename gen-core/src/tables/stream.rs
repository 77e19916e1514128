//! What reading a part of an input has to know of a grammar.

use super::PackedNumbers;
use crate::analysis::Analysis;
use crate::base::{IdVec, graph};
use crate::grammar::{Builtin, Production, Symbol, Usage};
use crate::runtime::dead_ends::BLOCK;
use crate::scanner::Dfa;

/// The most bytes in a character.
const WIDEST: usize = 4;

/// A bound on the bytes that the scanner of `dfa` reads past a token without noting that as a dead end.
pub fn overshoot(dfa: &Dfa) -> usize {
    let edges = dfa.successors();
    // The longest way from each state that passes no match. One with a cycle in it is noted.
    let mut detours = IdVec::filled(edges.len(), 0);
    for component in graph::components(&edges) {
        let own = component.iter().filter(|&&state| dfa.states[state].accepts.is_none());
        let beyond = own.clone().flat_map(|&state| &edges[state]).map(|&next| detours[next]).max().unwrap_or(0);
        let length = own.clone().count() + beyond;
        own.for_each(|&state| detours[state] = length);
    }
    let after_matches = dfa.states.iter().filter(|(_, state)| state.accepts.is_some()).flat_map(|(id, _)| &edges[id]);
    let longest = after_matches.map(|&next| detours[next]).max().unwrap_or(0);
    // A probe can begin at the end of the detour.
    (WIDEST * longest).max(BLOCK) + BLOCK + 2 * WIDEST
}

/// By production: 1 if a stream must not reduce it before it has the next token.
pub fn waits(analysis: &Analysis, usage: &Usage) -> PackedNumbers {
    let grammar = &analysis.grammar;
    // Only through the context or the scanner can an action tell whether another one has run before it.
    let entangled = grammar.patterns.values().filter(|pattern| {
        grammar.steers(pattern) || pattern.action.is_some_and(|id| grammar.actions[id].takes(Builtin::Context))
    });
    let entangled = grammar.token_set(entangled.map(|pattern| pattern.token));
    // These can come anywhere.
    let is_anywhere = grammar.steering_tokens().iter().next().is_some()
        || entangled.iter().any(|token| grammar.tokens[token].is_skipped);
    let waits = |production: &Production| {
        let may_be_next = is_anywhere || !analysis.sets.follow[production.head].intersection(&entangled).is_empty();
        let starts_at_next = |part: &Production| part.symbols.is_empty() && usage.has_start(Symbol::Rule(part.head));
        production.calls().any(|call| may_be_next || grammar.actions[call.action].takes(Builtin::Next))
            || production.parts().any(|(part, _)| starts_at_next(part))
    };
    grammar.productions.values().map(|production| usize::from(waits(production))).collect()
}
