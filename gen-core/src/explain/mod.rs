//! Turns conflicts into diagnostics at the user's own rules.

mod allowance;
mod end_marker;
mod examples;
mod ll_conflicts;
mod lr_conflicts;

pub use end_marker::report_end_marker;
pub use examples::Shortest;
pub use ll_conflicts::report_ll_conflicts;
pub use lr_conflicts::{report_departures, report_lr_conflicts};

use crate::base::{Diagnostic, Diagnostics, words};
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

/// Reports the first few of `conflicts`, and how many more there are.
fn report_some(conflicts: impl ExactSizeIterator<Item = Diagnostic>, diagnostics: &mut Diagnostics) {
    const MOST_REPORTED: usize = 20;
    let left_out = conflicts.len().saturating_sub(MOST_REPORTED);
    let mut reported: Vec<Diagnostic> = conflicts.take(MOST_REPORTED).collect();
    if let Some(last) =
        reported.iter_mut().max_by_key(|diagnostic| diagnostic.primary.span.start).filter(|_| left_out > 0)
    {
        last.note(format!("conflicts at {} are not shown", words::count(left_out, "more place")));
    }
    diagnostics.extend(reported);
}
