//! The table of the many-state LL(1) automaton.

use super::sets::{remarks, shared_tokens};
use super::{Entry, Link, Sheet, Shown, names, sheet};
use crate::drawing::Graph;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Id, Map};
use gen_core::unstable::ll::{Table, Walk, WalkState};
use serde_json::{Value, json};

pub struct WalkTable<'a> {
    analysis: &'a Analysis,
    table: &'a Table,
    walk: Walk,
}

impl<'a> WalkTable<'a> {
    pub fn new(analysis: &'a Analysis, table: &'a Table) -> Self {
        Self { analysis, table, walk: Walk::new(&analysis.grammar, table) }
    }

    /// The production whose action runs in `state`.
    fn action(&self, state: &WalkState) -> Option<String> {
        let grammar = &self.analysis.grammar;
        state
            .reduces
            .filter(|&id| grammar.productions[id].calls().next().is_some())
            .map(|id| grammar.describe(id, None))
    }

    /// Each alternative, with each of its states as `number` gives the name and the number.
    pub fn numbered_rules(&self, number: fn(&str, usize) -> String) -> Sheet<'_> {
        let mut rows: Vec<Vec<String>> = Vec::new();
        let mut places = Map::default();
        for (id, state) in self.walk.states.iter() {
            let numbered = number(&state.name, id.index());
            let place = *places.entry(state.owner).or_insert(rows.len());
            if place == rows.len() {
                rows.push(vec![
                    if state.is_head { numbered.clone() } else { self.table.scheme.parts[state.owner.0].name.clone() },
                    ":".into(),
                ]);
            }
            if !state.is_head {
                rows[place][1] += &format!(" {numbered}");
            }
        }
        Sheet::legend(rows.into_iter().map(|row| row.into_iter().map(Entry::from).collect()))
    }

    /// A row for each state.
    pub fn sheet(&self) -> Sheet<'_> {
        let grammar = &self.analysis.grammar;
        let rows = self.walk.states.iter().map(|(id, state)| {
            let target = match state.target {
                Some(target) => Entry::linked(target.index().to_string(), Link::WalkState(target)),
                None => if state.returns { "" } else { "stop" }.into(),
            };
            let remark = if state.is_head {
                remarks(grammar, self.table, state.owner)
            } else {
                self.action(state).map(|rule| format!("action of {rule}").into()).unwrap_or_default()
            };
            let tokens = names(grammar, &state.tokens).join(" ");
            vec![
                Entry::linked(id.index().to_string(), Link::WalkState(id)),
                Entry::symbol(&state.name),
                state.flags().into(),
                target,
                tokens.into(),
                remark,
            ]
        });
        Sheet::new(["state", "symbol", "flags", "target", "tokens", "remarks"], rows)
    }
}

impl Shown for WalkTable<'_> {
    fn text(&self) -> String {
        // A name can end in a digit itself.
        let number = |name: &str, state| {
            format!("{name}{}{state}", if name.ends_with(|c: char| c.is_ascii_digit()) { "·" } else { "" })
        };
        sheet::text([self.numbered_rules(number), self.sheet()])
    }

    fn json(&self) -> Value {
        let grammar = &self.analysis.grammar;
        let states = self.walk.states.iter().map(|(id, state)| {
            let shared =
                if state.is_head { shared_tokens(grammar, self.table, state.owner) } else { grammar.no_tokens() };
            json!({
                "state": id.index(),
                "symbol": state.name,
                "flags": state.flags(),
                "target": state.target.map(Id::index),
                "tokens": names(grammar, &state.tokens),
                "action": self.action(state),
                "conflicts": names(grammar, &shared),
            })
        });
        json!({ "states": states.collect::<Value>() })
    }

    fn graph(&self) -> Option<Graph> {
        Some(Graph::of_parser(self.analysis))
    }
}
