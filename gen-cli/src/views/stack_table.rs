//! The table of the one-state LL(1) automaton.

use super::sets::{alternatives, choice_json, remarks};
use super::{Entry, Link, Sheet, Shown, columns, sheet};
use gen_core::unstable::base::Map;
use gen_core::unstable::grammar::{Grammar, TokenId};
use gen_core::unstable::ll::{PartId, Step, Table};
use serde_json::{Value, json};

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
    /// The rules that have a row. They come first.
    pub fn parts(&self) -> Vec<PartId> {
        self.table.scheme.in_order().split_off(self.table.scheme.entries.len())
    }

    /// The tokens that can be on the stack, and so have a row.
    pub fn stacked_tokens(&self) -> Vec<TokenId> {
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

    fn entry(&self, part: PartId, token: TokenId, numbers: &Map<(PartId, usize), usize>) -> Entry {
        let cell: Vec<usize> = self.cell(part, token).into_iter().map(|index| numbers[&(part, index)]).collect();
        let text = cell.iter().map(usize::to_string).collect::<Vec<_>>().join("/");
        if cell.len() > 1 {
            return Entry::linked(text + "!", Link::LlConflict(part, token));
        }
        let mark = if self.is_settled(part, token) { "*" } else { "" };
        Entry::linked(text + mark, cell.first().map(|number| Link::Alternative(number - 1)))
    }

    /// The top of the stack, then a column for each of [`columns`].
    pub fn sheet(&self) -> Sheet<'_> {
        let (Self { grammar, table }, columns, numbers) = (self, columns(self.grammar), self.numbers());
        let name = |token: TokenId| Entry::symbol(&grammar.tokens[token].name);
        let headings = ["stack".into()].into_iter().chain(columns.iter().copied().map(name));
        let rule_rows = self.parts().into_iter().map(|part| {
            let cells = columns.iter().map(|&token| self.entry(part, token, &numbers));
            [Entry::symbol(&table.scheme.parts[part].name)].into_iter().chain(cells).collect()
        });
        let token_rows = self.stacked_tokens().into_iter().map(|own| {
            let word = if own == grammar.end() { "stop" } else { "match" };
            let cells = columns.iter().map(|&token| if token == own { word.into() } else { Entry::default() });
            [name(own)].into_iter().chain(cells).collect()
        });
        Sheet::new(headings, rule_rows.chain(token_rows))
    }

    /// What the numbers and words in the cells mean.
    pub fn legend(&self) -> Sheet<'_> {
        let Self { grammar, table } = self;
        let numbered = alternatives(table).into_iter().zip(1..).map(|(alternative @ (part, index), number)| {
            let Replacement { pushed, advances } = self.replacement(part, index);
            let push = if pushed.is_empty() { String::new() } else { format!(", push {}", pushed.join(" ")) };
            vec![
                format!("{number}").into(),
                Entry::linked(
                    table.scheme.describe(grammar, part, index),
                    Link::Grammar(table.scheme.parts[part].alternatives[index].span),
                ),
                format!("pop{push}{}", if advances { ", advance" } else { "" }).into(),
                remarks(grammar, table, alternative),
            ]
        });
        let fixed = [["match", "", "pop, advance"], ["stop", "", "accept"]].map(|row| row.map(Entry::from).to_vec());
        Sheet::legend(numbered.chain(fixed))
    }
}

impl Shown for StackTable<'_> {
    fn text(&self) -> String {
        sheet::text([self.sheet(), self.legend()])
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
