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

    /// Each alternative, with the number of each of its states after the name.
    pub fn numbered_rules(&self) -> Sheet<'_> {
        let mut rows: Vec<Vec<String>> = Vec::new();
        let mut places = Map::default();
        for (id, state) in self.walk.states.iter() {
            // A name can end in a digit itself.
            let numbered = format!(
                "{}{}{}",
                state.name,
                if state.name.ends_with(|c: char| c.is_ascii_digit()) { "·" } else { "" },
                id.index()
            );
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

    /// The column of [`sheet`](Self::sheet) that the lookahead is checked against.
    pub const TOKENS_COLUMN: usize = 4;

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
                id.index().to_string().into(),
                Entry::symbol(&state.name),
                state.flags().into(),
                target,
                tokens.into(),
                remark,
            ]
        });
        Sheet::new(["state", "symbol", "flags", "target", "tokens"], rows)
    }
}

impl Shown for WalkTable<'_> {
    fn text(&self) -> String {
        sheet::text([self.numbered_rules(), self.sheet()])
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
