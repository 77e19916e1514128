//! FIRST, FOLLOW and choice sets.

use super::{Entry, Link, Sheet, ShortNames, Shown, names, sheet};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::grammar::{Grammar, Rule, RuleId, RuleOrigin, TokenSet};
use gen_core::unstable::ll::{self, PartId};
use serde_json::{Value, json};

fn rules(grammar: &Grammar) -> impl Iterator<Item = (RuleId, &Rule)> {
    grammar.rules.iter().filter(|(_, rule)| rule.origin != RuleOrigin::Entry)
}

pub struct First<'a>(pub &'a Analysis);

impl First<'_> {
    pub fn sheet(&self) -> Sheet<'_> {
        let Analysis { grammar, sets, .. } = self.0;
        let rows = rules(grammar).map(|(id, rule)| {
            let nullable = if sets.nullable.contains(id) { "yes" } else { "no" };
            vec![Entry::symbol(&rule.name), nullable.into(), names(grammar, &sets.first[id]).join(" ").into()]
        });
        Sheet::new(["rule", "nullable", "FIRST"], rows)
    }
}

impl Shown for First<'_> {
    fn text(&self) -> String {
        sheet::text([self.sheet()])
    }

    fn json(&self) -> Value {
        let Analysis { grammar, sets, .. } = self.0;
        let rules = rules(grammar).map(|(id, rule)| {
            json!({ "rule": rule.name, "nullable": sets.nullable.contains(id), "first": names(grammar, &sets.first[id]) })
        });
        json!({ "rules": rules.collect::<Value>() })
    }
}

pub struct Follow<'a>(pub &'a Analysis);

impl Follow<'_> {
    pub fn sheet(&self) -> Sheet<'_> {
        let Analysis { grammar, sets, .. } = self.0;
        let rows = rules(grammar)
            .map(|(id, rule)| vec![Entry::symbol(&rule.name), names(grammar, &sets.follow[id]).join(" ").into()]);
        Sheet::new(["rule", "FOLLOW"], rows)
    }
}

impl Shown for Follow<'_> {
    fn text(&self) -> String {
        sheet::text([self.sheet()])
    }

    fn json(&self) -> Value {
        let Analysis { grammar, sets, .. } = self.0;
        let rules =
            rules(grammar).map(|(id, rule)| json!({ "rule": rule.name, "follow": names(grammar, &sets.follow[id]) }));
        json!({ "rules": rules.collect::<Value>() })
    }
}

/// Each alternative of the table's rules but the added ones.
pub fn alternatives(table: &ll::Table) -> Vec<(PartId, usize)> {
    let parts = table.scheme.in_order().split_off(table.scheme.entries.len());
    parts.into_iter().flat_map(|part| (0..table.rows[part].choices.len()).map(move |index| (part, index))).collect()
}

/// The tokens on which an alternative is in a conflict.
pub fn shared_tokens(grammar: &Grammar, table: &ll::Table, (part, index): (PartId, usize)) -> TokenSet {
    grammar.token_set(
        table
            .conflicts_of(part)
            .iter()
            .filter(|conflict| conflict.alternatives.contains(&index))
            .map(|conflict| conflict.token),
    )
}

/// What there is to say of an alternative's choice set.
pub fn remarks(grammar: &Grammar, table: &ll::Table, (part, index): (PartId, usize)) -> Entry {
    let (row, shared) = (&table.rows[part], shared_tokens(grammar, table, (part, index)));
    let lost = row.choices[index].difference(&row.taken[index]).difference(&shared);
    let link = shared.iter().next().map(|token| Link::LlConflict(part, token));
    let remarks =
        [("conflict on", shared), ("by precedence not on", lost)].into_iter().filter(|(_, tokens)| !tokens.is_empty());
    let remarks = remarks.map(|(what, tokens)| format!("{what} {}", names(grammar, &tokens).join(" ")));
    Entry::linked(remarks.collect::<Vec<_>>().join("; "), link)
}

pub fn choice_json(grammar: &Grammar, table: &ll::Table, alternative @ (part, index): (PartId, usize)) -> Value {
    let steps = &table.scheme.parts[part].alternatives[index].steps;
    json!({
        "rule": table.scheme.parts[part].name,
        "symbols": steps.iter().filter_map(|&step| table.scheme.step_name(grammar, step)).collect::<Value>(),
        "choice": names(grammar, &table.rows[part].choices[index]),
        "conflicts": names(grammar, &shared_tokens(grammar, table, alternative)),
    })
}

pub struct Choice<'a>(pub &'a Grammar);

impl Choice<'_> {
    fn table(&self) -> ll::Table {
        ll::Table::new(self.0, ll::Scheme::new(self.0, ll::Rewrites::OperatorsOnly))
    }

    pub fn sheet(&self) -> Sheet<'static> {
        let (grammar, table) = (self.0, &self.table());
        let rows = alternatives(table).into_iter().map(|alternative @ (part, index)| {
            let choice = names(grammar, &table.rows[part].choices[index]).join(" ");
            // This table is not rewritten, so its conflicts are not those that are explained.
            let remarks = remarks(grammar, table, alternative).text;
            let written = Link::Grammar(table.scheme.parts[part].alternatives[index].span);
            vec![Entry::linked(table.scheme.describe(grammar, part, index), written), choice.into(), remarks.into()]
        });
        Sheet::new(["alternative", "choice set", "remarks"], rows)
    }
}

impl Shown for Choice<'_> {
    fn text(&self) -> String {
        // The names of helpers would make the first column too wide to align.
        let names = ShortNames::new(self.0);
        let shortened = names.apply_to_grammar(self.0);
        let choices = Choice(&shortened).sheet().grid().fully_aligned();
        sheet::join([choices].into_iter().chain(names.legend().map(Sheet::grid)))
    }

    fn json(&self) -> Value {
        let table = &self.table();
        let alternatives = alternatives(table).into_iter().map(|alternative| choice_json(self.0, table, alternative));
        json!({ "alternatives": alternatives.collect::<Value>() })
    }
}
