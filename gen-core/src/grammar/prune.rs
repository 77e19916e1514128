//! Removes the rules that can match nothing, and those that no start symbol reaches.

use super::{Grammar, Production, ProductionId, Removed, RuleId, RuleOrigin, Symbol, Useless};
use crate::base::{Diagnostics, IdSet, IdVec, graph};

pub fn prune(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let productive = super::sets::rules_that_derive(grammar, |_| true);
    let is_productive = |production: &Production| production.rules().all(|rule| productive.contains(rule));
    let reached_through = |is_followed: &dyn Fn(&Production) -> bool| {
        let mut uses: graph::Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
        for production in grammar.productions.values().filter(|production| is_followed(production)) {
            uses[production.head].extend(production.rules());
        }
        graph::reachable(&uses, grammar.entries.iter().map(|entry| grammar.productions[entry.production].head))
    };
    let (reachable, mentioned) = (reached_through(&is_productive), reached_through(&|_| true));
    let is_start_productive = grammar.entries.iter().all(|entry| productive.contains(entry.rule));
    for (id, rule) in grammar.rules.iter().filter(|(_, rule)| rule.origin.is_named()) {
        let name = &rule.name;
        if !reachable.contains(id) {
            grammar.removed.push(Removed {
                name: name.clone(),
                is_reachable: mentioned.contains(id),
                is_productive: productive.contains(id),
            });
        }
        if !productive.contains(id) {
            let diagnostic = match grammar.entries.iter().any(|entry| entry.rule == id) {
                true => diagnostics.error(rule.span, format!("the start symbol `{name}` can match no input")),
                false => diagnostics.warning(rule.span, format!("`{name}` can match no input, and is removed")),
            };
            diagnostic
                .label("each of its alternatives needs a rule that never ends")
                .help("add an alternative that ends the recursion");
        } else if !reachable.contains(id) && is_start_productive && rule.origin == RuleOrigin::Written {
            let start = &grammar.rules[grammar.entries[0].rule].name;
            diagnostics
                .warning(
                    rule.span,
                    format!("`{name}` cannot be reached from the start symbol `{start}`, and is removed"),
                )
                .help("use it in a rule, or name it in `%start`");
        }
    }
    for (id, production) in grammar.productions.iter() {
        let is_productive = is_productive(production);
        if !is_productive || !reachable.contains(production.head) {
            grammar.useless.push(Useless { text: grammar.describe(id, None), is_productive, span: production.span });
        }
    }
    if is_start_productive {
        keep(grammar, &reachable.intersection(&productive));
    }
}

/// Renumbers the grammar without the other rules and the productions that use them.
fn keep(grammar: &mut Grammar, kept: &IdSet<RuleId>) {
    let old_rules = std::mem::take(&mut grammar.rules);
    let new_ids: IdVec<RuleId, Option<RuleId>> = old_rules
        .ids()
        .zip(old_rules.into_values())
        .map(|(id, rule)| {
            kept.contains(id).then(|| grammar.rules.push(super::Rule { productions: Vec::new(), ..rule }))
        })
        .collect();
    let renumber = |symbols: &mut [Symbol]| {
        symbols.iter_mut().try_for_each(|symbol| {
            if let Symbol::Rule(rule) = symbol {
                *rule = new_ids[*rule]?;
            }
            Some(())
        })
    };
    let convert = |mut production: Production| {
        production.head = new_ids[production.head]?;
        renumber(&mut production.symbols)?;
        renumber(production.call.as_mut().map_or(&mut [], |call| &mut call.outer))?;
        Some(production)
    };
    // The entries' productions come first and all stay, so their numbers do too.
    grammar.productions = std::mem::take(&mut grammar.productions).into_values().filter_map(convert).collect();
    for (id, production) in grammar.productions.iter() {
        let productions: &mut Vec<ProductionId> = &mut grammar.rules[production.head].productions;
        productions.push(id);
    }
    for entry in &mut grammar.entries {
        entry.rule = new_ids[entry.rule].unwrap_or(entry.rule);
    }
}
