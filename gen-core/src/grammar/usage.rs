//! Finds the values and the start positions that something reads. The others are never stored.

use super::{Builtin, Call, Grammar, Production, Symbol, Types, Value};
use crate::base::Set;

/// What a parser has to keep of each symbol.
#[derive(Clone, Debug)]
pub struct Usage {
    values: Set<Symbol>,
    starts: Set<Symbol>,
    reads_spans: bool,
    pooled: Set<Symbol>,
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
        let appended = grammar.productions.values().filter(|production| matches!(production.value, Value::Append(_)));
        let mut pooled: Set<Symbol> =
            appended.map(|production| Symbol::Rule(production.head)).filter(|list| values.contains(list)).collect();
        // An action that runs while the list is on the stack could read it, or finish an earlier one.
        calls().flat_map(|(_, call)| &call.outer).for_each(|symbol| _ = pooled.remove(symbol));
        Self { values, starts, reads_spans, pooled }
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

    /// Whether the symbol is a list that is complete before anything looks at it. Its items can wait
    /// in a pool, so that it is allocated once, at its exact size.
    pub fn is_pooled(&self, symbol: Symbol) -> bool {
        self.pooled.contains(&symbol)
    }

    /// Whether any list is.
    pub fn has_pools(&self) -> bool {
        !self.pooled.is_empty()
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
