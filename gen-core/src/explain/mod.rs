//! Turns conflicts into diagnostics at the user's own rules.

mod examples;
mod lr_conflicts;

pub use examples::Shortest;
pub use lr_conflicts::{report_conflicts, report_departures};

use crate::base::Diagnostics;
use crate::grammar::{Grammar, RuleOrigin, Sets};

/// Reports rules that derive themselves. No way of settling their conflicts is sure to end.
pub fn report_cycles(grammar: &Grammar, sets: &Sets, diagnostics: &mut Diagnostics) -> bool {
    let cycles = sets.derivation_cycles(grammar);
    for cycle in &cycles {
        let rule = &grammar.rules[cycle[0]];
        if cycle.len() == 1 && rule.origin == RuleOrigin::Operator {
            diagnostics
                .error(rule.span, "this repeats something that can be empty")
                .note("any number of empty matches would fit, so the grammar is ambiguous")
                .help("make what is repeated match at least one token");
            continue;
        }
        let names: Vec<&str> = cycle.iter().chain(&cycle[..1]).map(|&id| grammar.rules[id].name.as_str()).collect();
        diagnostics
            .error(rule.span, format!("`{}` can derive itself without matching anything", rule.name))
            .note(format!("the cycle is {}", names.join(" → ")))
            .help("remove an alternative of the cycle, or make it match a token");
    }
    !cycles.is_empty()
}
