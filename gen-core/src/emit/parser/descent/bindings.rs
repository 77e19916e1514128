//! Finds the names that actions have for values, so that variables can have the same.

use crate::grammar::Grammar;
use crate::ll::{Role, Step, Table};

/// For each of `steps`, the binding of the value that it makes, if a later one of them runs an action on that, or the
/// rule whose loop goes on with it.
pub fn of<'g>(grammar: &'g Grammar, table: &Table, steps: &[Step]) -> Vec<Option<&'g str>> {
    // `made` has the step of each symbol on top of the stack, as far down as these steps have made those.
    let (mut bindings, mut made) = (vec![None; steps.len()], Vec::new());
    for (index, &step) in steps.iter().enumerate() {
        match step {
            Step::Call(part) if matches!(table.scheme.parts[part].role, Role::Loop(_)) => {
                let rule = &grammar.rules[table.scheme.parts[part].rule];
                // The value that goes round the loop is the rule's. Reductions that only hand it on make no variable.
                let is_maker = |step: &Step| !matches!(step, Step::Reduce(id) if grammar.productions[*id].symbols.len() == 1 && step.is_idle(grammar));
                if let Some(maker) = steps[..index].iter().rposition(is_maker).filter(|_| rule.origin.is_named()) {
                    bindings[maker] = Some(rule.name.as_str());
                }
                made.clear();
                continue;
            }
            Step::Call(part) if !matches!(table.scheme.parts[part].role, Role::Whole | Role::Level) => {
                made.clear();
                continue;
            }
            Step::Reduce(id) => {
                let production = &grammar.productions[id];
                if let Some(call) = production.call.as_ref().filter(|_| production.inlined.is_empty()) {
                    let length = call.outer.len() + production.symbols.len();
                    for (position, parameter) in call.arguments.iter().zip(&grammar.actions[call.action].parameters) {
                        if let Some(maker) = (made.len() + position).checked_sub(length) {
                            bindings[made[maker]] = Some(parameter.name.text.as_str());
                        }
                    }
                }
                made.truncate(made.len().saturating_sub(production.symbols.len()));
            }
            _ => {}
        }
        made.push(index);
    }
    bindings
}
