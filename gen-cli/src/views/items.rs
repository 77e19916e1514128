//! The items of each LR state.

use super::lr_table::Cell;
use super::{Grid, Shown, names};
use crate::drawing::Graph;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Id, IdVec, words};
use gen_core::unstable::grammar::{RuleId, Symbol, TokenSet};
use gen_core::unstable::lr::{Automaton, Item, StateId, Table};
use gen_core::unstable::options::has_item_lookaheads;
use serde_json::{Value, json};

pub struct Items<'a> {
    pub analysis: &'a Analysis,
    pub automaton: &'a Automaton,
    pub table: &'a Table,
}

/// The set is there if the algorithm gives items lookaheads.
type Lookaheads<'a> = Option<&'a TokenSet>;
type Line<'a> = (Item, Lookaheads<'a>);

impl Items<'_> {
    /// The states that lead to each state, and the symbol that they do so through.
    pub fn ways_in(&self) -> IdVec<StateId, (Vec<usize>, Option<Symbol>)> {
        let mut ways = IdVec::filled(self.table.rows.len(), (Vec::new(), None));
        for (state, row) in self.table.rows.iter() {
            for (symbol, target) in row.edges() {
                ways[target].0.push(state.index());
                ways[target].1 = Some(symbol);
            }
        }
        ways
    }

    /// The kernel, and the rules whose alternatives make up the closure.
    pub fn kernel_and_closure(&self, state: StateId) -> (Vec<Line<'_>>, Vec<(RuleId, Lookaheads<'_>)>) {
        let state = &self.automaton.states[self.table.rows[state].origin];
        let core = &self.automaton.cores.all[state.core];
        let mut lookaheads =
            state.lookaheads.iter().map(|set| has_item_lookaheads(self.analysis.algorithm).then_some(set));
        let kernel = core.kernel.iter().copied().zip(lookaheads.by_ref()).collect();
        (kernel, core.closure.iter().map(|expansion| expansion.rule).zip(lookaheads).collect())
    }

    /// The items of the kernel and of the closure.
    fn items(&self, state: StateId) -> [Vec<Line<'_>>; 2] {
        let (kernel, closure) = self.kernel_and_closure(state);
        let closure = closure.into_iter().flat_map(|(rule, lookaheads)| {
            let productions = self.analysis.grammar.rules[rule].productions.iter();
            productions.map(move |&production| (Item { production, dot: 0 }, lookaheads))
        });
        [kernel, closure.collect()]
    }

    /// The cells in which actions compete, each with the name of its token.
    pub fn contested(&self, state: StateId) -> Vec<(&str, Cell)> {
        let (grammar, table) = (&self.analysis.grammar, self.table);
        let tokens = table
            .conflicts_of(state)
            .iter()
            .map(|conflict| conflict.token)
            .chain(table.rows[state].settled.iter().map(|settled| settled.token));
        grammar
            .token_set(tokens)
            .iter()
            .filter_map(|token| Some((grammar.tokens[token].name.as_str(), Cell::at(grammar, table, state, token)?)))
            .collect()
    }
}

impl Shown for Items<'_> {
    fn text(&self) -> String {
        let grammar = &self.analysis.grammar;
        let states = self.ways_in().into_values().zip(self.table.rows.ids()).map(|((sources, symbol), state)| {
            let mut text = format!("state {}", state.index());
            text.extend(symbol.map(|symbol| {
                format!(
                    ", from {} through {}",
                    words::list(sources.iter().map(usize::to_string), "and"),
                    grammar.name(symbol)
                )
            }));
            let rows = ["kernel", "closure"].into_iter().zip(self.items(state)).flat_map(|(title, items)| {
                items.into_iter().enumerate().map(move |(index, (item, lookaheads))| {
                    let lookaheads = lookaheads
                        .filter(|set| !set.is_empty())
                        .map(|set| format!("[{}]", names(grammar, set).join(" ")));
                    let title = if index == 0 { title } else { "" };
                    vec![
                        format!("  {title}"),
                        grammar.describe(item.production, Some(item.dot as usize)),
                        lookaheads.unwrap_or_default(),
                    ]
                })
            });
            text += &format!("\n{}", Grid::of(rows));
            for (token, cell) in self.contested(state) {
                text += &format!(
                    "  {} on {token}: {}\n",
                    if cell.has_conflict() { "conflict" } else { "precedence" },
                    cell.text()
                );
            }
            text
        });
        states.collect::<Vec<_>>().join("\n")
    }

    fn json(&self) -> Value {
        let grammar = &self.analysis.grammar;
        let item = |(item, lookaheads): Line| {
            let text = grammar.describe(item.production, Some(item.dot as usize));
            json!({ "item": text, "rule": item.production.index(), "dot": item.dot, "lookaheads": lookaheads.map(|set| names(grammar, set)) })
        };
        let states = self.ways_in().into_values().zip(self.table.rows.ids()).map(|((sources, symbol), state)| {
            let [kernel, closure] = self.items(state).map(|items| items.into_iter().map(item).collect::<Value>());
            let conflicts: Value = self.contested(state).iter().filter(|(_, cell)| cell.has_conflict()).map(|(token, cell)| cell.json(token)).collect();
            let through = symbol.map(|symbol| grammar.name(symbol));
            json!({ "state": state.index(), "from": sources, "through": through, "kernel": kernel, "closure": closure, "conflicts": conflicts })
        });
        json!({ "algorithm": self.analysis.algorithm.to_string(), "states": states.collect::<Value>() })
    }

    fn graph(&self) -> Option<Graph> {
        Some(Graph::of_parser(self.analysis))
    }
}
