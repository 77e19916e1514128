//! An engine's tables in their classical form, with the names that its trace uses. The interpreter
//! runs them, and `emit` writes them out for the generated `trace`.

use super::{Cells, PackedForks, PackedLl, PackedLr, PackedWalk};
use crate::analysis::{Analysis, ParserAutomaton};
use crate::grammar::UNKNOWN_TEXT;
use crate::ll::{self, Role};
use crate::options::Style;

/// The tables of the automaton that an engine stands for.
#[derive(Clone, Debug)]
pub enum TracedTables {
    /// Either LR style.
    Lr(PackedLr),
    /// The same, where several readings are followed.
    Glr(Box<PackedForks>),
    /// The one-state automaton.
    Ll(PackedLl),
    /// The one-state automaton, shown as recursive descent.
    Descent(PackedLl),
    /// The many-state automaton, and the one-state one to explain errors with.
    Walk(Box<PackedWalk>, PackedLl),
}

/// The tables, and what goes into the runtime's `Names`.
#[derive(Clone, Debug)]
pub struct TraceTables {
    /// The tables.
    pub tables: TracedTables,
    /// The names of the tokens.
    pub tokens: Vec<String>,
    /// The names of what the stack holds.
    pub symbols: Vec<String>,
    /// The productions or the alternatives as text.
    pub rules: Vec<String>,
}

impl TraceTables {
    /// Makes the tables for the algorithm in force, in this `style`.
    pub fn new(analysis: &Analysis, style: Style) -> Self {
        let grammar = &analysis.grammar;
        let tokens = grammar.tokens.values().map(|token| token.name.clone()).chain([UNKNOWN_TEXT.into()]).collect();
        let table = match &analysis.parser {
            ParserAutomaton::Ll(table) => table,
            ParserAutomaton::Lr(_, table) => {
                let symbols =
                    table.symbols().into_values().map(|symbol| symbol.map_or("", |symbol| grammar.name(symbol)));
                let rules = grammar.productions.ids().map(|production| grammar.describe(production, None)).collect();
                let tables = match PackedForks::new(analysis, Cells::Exact) {
                    Some(forks) => TracedTables::Glr(Box::new(forks)),
                    None => TracedTables::Lr(PackedLr::new(grammar, table, Cells::Exact)),
                };
                return Self { tables, tokens, symbols: symbols.map(String::from).collect(), rules };
            }
        };
        let (scheme, packed) = (&table.scheme, PackedLl::new(grammar, table, Cells::Exact, |_| true));
        let (tables, symbols, rules) = match style {
            Style::Table => {
                let alternatives = scheme.parts.iter().flat_map(|(id, part)| {
                    (0..part.alternatives.len()).map(move |index| scheme.describe(grammar, id, index))
                });
                (
                    TracedTables::Ll(packed),
                    scheme.parts.values().map(|part| part.name.clone()).collect(),
                    alternatives.collect(),
                )
            }
            Style::Graph => {
                let walk = ll::Walk::new(grammar, table);
                (
                    TracedTables::Walk(Box::new(PackedWalk::new(grammar, &walk)), packed),
                    walk.states.into_values().map(|state| state.name).collect(),
                    Vec::new(),
                )
            }
            Style::Descent => {
                let function = |part: &ll::Part| {
                    let rule = &grammar.rules[part.rule];
                    if rule.origin.is_named() && matches!(part.role, Role::Whole | Role::Level) {
                        rule.name.clone()
                    } else {
                        String::new()
                    }
                };
                (TracedTables::Descent(packed), scheme.parts.values().map(function).collect(), Vec::new())
            }
        };
        Self { tables, tokens, symbols, rules }
    }
}
