//! Finds the values and the start positions that something reads. The others are never stored.

use super::{Builtin, Call, Grammar, Production, Symbol, Types, Value};
use crate::base::Set;

/// What a parser has to keep of each symbol.
#[derive(Clone, Debug)]
pub struct Usage {
    values: Set<Symbol>,
    starts: Set<Symbol>,
    reads_spans: bool,
    keeps_ends: bool,
    pooled: Set<Symbol>,
}

impl Usage {
    /// Follows each need back to the symbols that meet it.
    pub fn new(grammar: &Grammar) -> Self {
        let parts = || grammar.productions.values().flat_map(Production::parts);
        let calls = || parts().filter_map(|(part, _)| Some((part.frame(), part.call.as_ref()?)));
        let mut wanted: Vec<Symbol> = grammar.entries.iter().map(|entry| Symbol::Rule(entry.rule)).collect();
        for (frame, call) in calls() {
            wanted.extend(call.arguments.iter().map(|&position| frame[position]));
        }
        let mut values = close(grammar, wanted, &|production| production.value.sources());
        values.retain(|&symbol| grammar.type_of(symbol) != Types::unit());

        let spanned = calls().filter(|(_, call)| Self::needs_span(grammar, call));
        let mut reads_spans = calls().any(|(_, call)| Self::needs_span(grammar, call));
        let mut wanted: Vec<Symbol> = spanned.filter_map(|(frame, call)| frame.get(call.span_start).copied()).collect();
        for (production, _) in parts() {
            if production.value.needs_span() && values.contains(&Symbol::Rule(production.head)) {
                wanted.extend(production.symbols.first());
                reads_spans = true;
            }
        }
        // An inlined rule ends where the symbol after it has its token before.
        let followers: Vec<Symbol> =
            parts().filter(|_| reads_spans).filter_map(|(_, above)| above.first().copied()).collect();
        let keeps_ends = !followers.is_empty();
        wanted.extend(followers);
        let starts = close(grammar, wanted, &|production| Vec::from_iter(0..production.symbols.len().min(1)));
        let appended = parts().map(|(part, _)| part).filter(|part| matches!(part.value, Value::Append(_)));
        let mut pooled: Set<Symbol> =
            appended.map(|production| Symbol::Rule(production.head)).filter(|list| values.contains(list)).collect();
        in_sight(grammar).for_each(|symbol| _ = pooled.remove(&symbol));
        Self { values, starts, reads_spans, keeps_ends, pooled }
    }

    /// Lets the lists that gather others, and those others, stay in their pool too, where joining them copies nothing.
    pub fn pool_gathered_lists(&mut self, grammar: &Grammar) {
        let parts = || grammar.productions.values().flat_map(Production::parts).map(|(part, _)| part);
        let is_own_type =
            |part: &Production, at: usize| grammar.type_of(part.symbols[at]) == grammar.rules[part.head].ty;
        let gathering = parts().filter(|part| matches!(part.value, Value::Gather(_)));
        let mut lists = close(grammar, gathering.map(|part| Symbol::Rule(part.head)).collect(), &|part| {
            part.gathered().into_iter().flatten().map(|(at, _)| at).filter(|&at| is_own_type(part, at)).collect()
        });
        lists.retain(|&list| matches!(list, Symbol::Rule(_)) && self.values.contains(&list));
        let entries = grammar.entries.iter().map(|entry| Symbol::Rule(entry.rule));
        in_sight(grammar).chain(entries).for_each(|symbol| _ = lists.remove(&symbol));
        // A list that came first from outside the pool would be copied in, which under left recursion is quadratic.
        let can_pool = |part: &Production, lists: &Set<Symbol>| match (part.gathered(), &part.value) {
            (Some(sources), _) if part.call.is_none() => {
                let mut own = (0..part.symbols.len()).filter(|&at| is_own_type(part, at));
                let first = sources.first().filter(|(at, _)| is_own_type(part, *at));
                own.all(|at| sources.iter().any(|source| source.0 == at))
                    && first.is_none_or(|(at, _)| lists.contains(&part.symbols[*at]))
            }
            (_, value) => matches!(value, Value::List(_) | Value::Append(_)),
        };
        loop {
            let unfit = parts().filter(|part| lists.contains(&Symbol::Rule(part.head)) && !can_pool(part, &lists));
            let unfit = Vec::from_iter(unfit.map(|part| Symbol::Rule(part.head)));
            if unfit.is_empty() {
                return self.pooled.extend(lists);
            }
            unfit.iter().for_each(|list| _ = lists.remove(list));
        }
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

    /// Whether each start position is kept together with the end of the token before it.
    pub fn keeps_ends(&self) -> bool {
        self.keeps_ends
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

/// The symbols that cannot wait in a pool. An action that runs while one is on the stack could read it, or finish an
/// earlier list.
fn in_sight(grammar: &Grammar) -> impl Iterator<Item = Symbol> {
    let parts = grammar.productions.values().flat_map(Production::parts);
    parts.flat_map(|(part, above)| part.call.iter().flat_map(|call| &call.outer).chain(above)).copied()
}

/// `wanted`, and for each rule in it the symbols at the `positions` of its productions, and so on.
fn close(grammar: &Grammar, mut wanted: Vec<Symbol>, positions: &dyn Fn(&Production) -> Vec<usize>) -> Set<Symbol> {
    let mut found = Set::default();
    while let Some(symbol) = wanted.pop() {
        if let (true, Symbol::Rule(rule)) = (found.insert(symbol), symbol) {
            for production in grammar.rules[rule].productions.iter().map(|&id| grammar.productions[id].written()) {
                wanted.extend(positions(production).into_iter().map(|position| production.symbols[position]));
            }
        }
    }
    found
}
