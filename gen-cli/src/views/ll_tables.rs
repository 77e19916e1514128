//! The two LL(1) automata.

use super::sets::{alternatives, choice_json, remarks, shared_tokens};
use super::{Grid, Shown, columns, dot, names};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Id, Map};
use gen_core::unstable::grammar::{Grammar, TokenId};
use gen_core::unstable::ll::{PartId, Step, Table, Walk, WalkState};
use serde_json::{Value, json};

/// The one-state automaton.
pub struct StackTable<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
}

/// What a cell does after it has popped.
struct Replacement {
    pushed: Vec<String>,
    advances: bool,
}

impl StackTable<'_> {
    fn parts(&self) -> Vec<PartId> {
        self.table.scheme.in_order().split_off(self.table.scheme.entries.len())
    }

    /// The tokens that can be on the stack, and so have a row.
    fn stacked_tokens(&self) -> Vec<TokenId> {
        let all = self.table.scheme.in_order().into_iter().flat_map(|part| &self.table.scheme.parts[part].alternatives);
        let later = all.flat_map(|alternative| alternative.steps.iter().skip(1));
        self.grammar
            .token_set(later.filter_map(|step| if let Step::Token(token) = step { Some(*token) } else { None }))
            .iter()
            .collect()
    }

    /// The alternatives in a cell, the one that is taken first.
    fn cell(&self, part: PartId, token: TokenId) -> Vec<usize> {
        let conflict = self.table.conflicts_of(part).iter().find(|conflict| conflict.token == token);
        conflict.map_or_else(
            || Vec::from_iter(self.table.rows[part].alternative(token)),
            |conflict| conflict.alternatives.clone(),
        )
    }

    fn is_settled(&self, part: PartId, token: TokenId) -> bool {
        self.table.rows[part].settled.iter().any(|&(settled, _)| settled == token)
    }

    fn replacement(&self, part: PartId, index: usize) -> Replacement {
        let steps = &self.table.scheme.parts[part].alternatives[index].steps;
        let advances = matches!(steps.first(), Some(Step::Token(_)));
        let pushed = steps[usize::from(advances)..]
            .iter()
            .rev()
            .filter_map(|&step| self.table.scheme.step_name(self.grammar, step));
        Replacement { pushed: pushed.collect(), advances }
    }

    fn numbers(&self) -> Map<(PartId, usize), usize> {
        alternatives(self.table).into_iter().zip(1..).collect()
    }
}

impl Shown for StackTable<'_> {
    fn text(&self) -> String {
        let (Self { grammar, table }, columns, numbers) = (self, columns(self.grammar), self.numbers());
        let name = |token: TokenId| grammar.tokens[token].name.clone();
        let rule_rows = self.parts().into_iter().map(|part| {
            let cells = columns.iter().map(|&token| {
                let cell: Vec<String> =
                    self.cell(part, token).into_iter().map(|index| numbers[&(part, index)].to_string()).collect();
                cell.join("/")
                    + if cell.len() > 1 {
                        "!"
                    } else if self.is_settled(part, token) {
                        "*"
                    } else {
                        ""
                    }
            });
            [table.scheme.parts[part].name.clone()].into_iter().chain(cells).collect()
        });
        let token_rows = self.stacked_tokens().into_iter().map(|own| {
            let cell = |&token| {
                if token != own {
                    ""
                } else if own == grammar.end() {
                    "stop"
                } else {
                    "match"
                }
            };
            [name(own)].into_iter().chain(columns.iter().map(cell).map(String::from)).collect()
        });
        let grid = Grid::headed(
            ["stack".into()].into_iter().chain(columns.iter().copied().map(name)),
            rule_rows.chain(token_rows),
        );
        let legend = alternatives(table).into_iter().map(|alternative @ (part, index)| {
            let Replacement { pushed, advances } = self.replacement(part, index);
            let push = if pushed.is_empty() { String::new() } else { format!(", push {}", pushed.join(" ")) };
            let operation = format!("pop{push}{}", if advances { ", advance" } else { "" });
            vec![
                numbers[&alternative].to_string(),
                table.scheme.describe(grammar, part, index),
                operation,
                remarks(grammar, table, alternative),
            ]
        });
        let fixed = [["match", "", "pop, advance"], ["stop", "", "accept"]].map(|row| row.map(String::from).to_vec());
        format!("{grid}\n{}", Grid::of(legend.chain(fixed)))
    }

    fn json(&self) -> Value {
        let (Self { grammar, table }, columns, numbers) = (self, columns(self.grammar), self.numbers());
        let alternatives = alternatives(table).into_iter().map(|alternative @ (part, index)| {
            let (mut entry, Replacement { pushed, advances }) =
                (choice_json(grammar, table, alternative), self.replacement(part, index));
            (entry["number"], entry["push"], entry["advance"]) =
                (json!(numbers[&alternative]), json!(pushed), json!(advances));
            entry
        });
        let rule_rows = self.parts().into_iter().map(|part| {
            let cells = columns.iter().filter_map(|&token| {
                let (cell, is_settled) = (self.cell(part, token), self.is_settled(part, token));
                let chosen: Value = cell.iter().map(|&index| numbers[&(part, index)]).collect();
                (!cell.is_empty() || is_settled).then(|| {
                    json!({ "token": grammar.tokens[token].name, "alternatives": chosen, "conflict": cell.len() > 1, "by_precedence": is_settled })
                })
            });
            json!({ "rule": table.scheme.parts[part].name, "cells": cells.collect::<Value>() })
        });
        json!({
            "alternatives": alternatives.collect::<Value>(),
            "rows": rule_rows.collect::<Value>(),
            "token_rows": self.stacked_tokens().into_iter().map(|token| grammar.tokens[token].name.as_str()).collect::<Value>(),
        })
    }
}

/// The many-state automaton.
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
    fn numbered_rules(&self) -> Grid {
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
        Grid::of(rows)
    }
}

impl Shown for WalkTable<'_> {
    fn text(&self) -> String {
        let grammar = &self.analysis.grammar;
        let rows = self.walk.states.iter().map(|(id, state)| {
            let target = state
                .target
                .map_or(if state.returns { "" } else { "stop" }.into(), |target| target.index().to_string());
            let remark = if state.is_head {
                remarks(grammar, self.table, state.owner)
            } else {
                self.action(state).map(|rule| format!("action of {rule}")).unwrap_or_default()
            };
            vec![
                id.index().to_string(),
                state.name.clone(),
                state.flags(),
                target,
                names(grammar, &state.tokens).join(" "),
                remark,
            ]
        });
        format!("{}\n{}", self.numbered_rules(), Grid::headed(["state", "symbol", "flags", "target", "tokens"], rows))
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

    fn dot(&self) -> Option<String> {
        Some(dot::parser(self.analysis))
    }
}
