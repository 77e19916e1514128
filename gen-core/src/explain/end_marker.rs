//! Rules may name the end marker, as yacc's may. Shifting it consumes nothing, so that needs care.

use crate::base::graph::{self, Edges};
use crate::base::{Diagnostics, IdSet};
use crate::grammar::Grammar;
use crate::lr::{Outcome, StateId, Table};

/// Reports a parser that could shift the end marker for ever. `table` is `None` under `ll1`.
pub fn report_end_marker(grammar: &Grammar, table: Option<&Table>, diagnostics: &mut Diagnostics) {
    let Some(span) = grammar.end_marker_use() else { return };
    let Some(table) = table else {
        diagnostics.error(span, "under `ll1`, a rule cannot name the end of the input").help("use an LR algorithm");
        return;
    };
    let (end, sources) = (grammar.end(), table.sources());
    let moves = table.rows.iter().map(|(state, row)| match row.outcome(grammar, end) {
        Some(Outcome::Reduce(id)) => {
            let production = &grammar.productions[id];
            let origins = production.symbols.iter().fold(vec![state], |states, _| graph::step(&sources, &states));
            origins.into_iter().filter_map(|origin| table.rows[origin].goto(production.head)).collect()
        }
        _ => Vec::from_iter(row.shift(end)),
    });
    let moves: Edges<StateId> = moves.collect();
    let loops_on_end = |cycle: Vec<StateId>| {
        let members = IdSet::of(moves.len(), cycle);
        members.iter().any(|state| table.rows[state].shift(end).is_some_and(|target| members.contains(target)))
    };
    if graph::components(&moves).into_iter().any(loops_on_end) {
        diagnostics
            .error(span, "the end of the input can be matched over and over, so a parse would never finish")
            .help("let it match only after something else, or only in the start symbol");
    }
}
