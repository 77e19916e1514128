//! Finds the values and the start positions that something reads. The others are never stored.

use super::{Builtin, Call, Grammar, Production, Symbol, Types, Value};
use crate::base::Set;

/// What a parser has to keep of each symbol.
#[derive(Clone, Debug)]
pub struct Usage {
    values: Set<Symbol>,
    starts: Set<Symbol>,
    reads_spans: bool,
}

impl Usage {
    /// Follows each need back to the symbols that meet it.
    pub fn new(grammar: &Grammar) -> Self {
        let calls = || {
            grammar.productions.values().filter_map(|production| Some((production.frame(), production.call.as_ref()?)))
        };
        let mut wanted: Vec<Symbol> = grammar.entries.iter().map(|entry| Symbol::Rule(entry.rule)).collect();
        for (frame, call) in calls() {
            wanted.extend(call.arguments.iter().map(|&position| frame[position]));
        }
        let mut values = close(grammar, wanted, |production| production.value.sources());
        values.retain(|&symbol| grammar.type_of(symbol) != Types::unit());

        let spanned = calls().filter(|(_, call)| Self::needs_span(grammar, call));
        let mut reads_spans = calls().any(|(_, call)| Self::needs_span(grammar, call));
        let mut wanted: Vec<Symbol> = spanned.filter_map(|(frame, call)| frame.get(call.span_start).copied()).collect();
        for production in grammar.productions.values() {
            if production.value == Value::Text && values.contains(&Symbol::Rule(production.head)) {
                wanted.extend(production.symbols.first());
                reads_spans = true;
            }
        }
        let starts = close(grammar, wanted, |production| Vec::from_iter(0..production.symbols.len().min(1)));
        Self { values, starts, reads_spans }
    }

    /// Whether a call reads `span`, or may have to report an error there.
    pub fn needs_span(grammar: &Grammar, call: &Call) -> bool {
        let action = &grammar.actions[call.action];
        action.is_fallible || action.takes(Builtin::Span)
    }

    /// Whether anything reads the span of an alternative.
    pub fn reads_spans(&self) -> bool {
        self.reads_spans
    }

    /// Whether the symbol's value is kept.
    pub fn has_value(&self, symbol: Symbol) -> bool {
        self.values.contains(&symbol)
    }

    /// Whether the position of the first token at or after the symbol's beginning is kept.
    pub fn has_start(&self, symbol: Symbol) -> bool {
        self.starts.contains(&symbol)
    }
}

/// `wanted`, and for each rule in it the symbols at the `positions` of its productions, and so on.
fn close(grammar: &Grammar, mut wanted: Vec<Symbol>, positions: fn(&Production) -> Vec<usize>) -> Set<Symbol> {
    let mut found = Set::default();
    while let Some(symbol) = wanted.pop() {
        if let (true, Symbol::Rule(rule)) = (found.insert(symbol), symbol) {
            for production in grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]) {
                wanted.extend(positions(production).into_iter().map(|position| production.symbols[position]));
            }
        }
    }
    found
}
