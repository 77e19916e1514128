//! Turns conflicts into diagnostics at the user's own rules.

mod ambiguities;
mod brackets;
mod budget;
mod derivation;
mod differences;
mod end_marker;
mod examples;
mod expected;
mod fixes;
mod ll_conflicts;
mod ll_reading;
mod lr_conflicts;
mod lr_reading;
mod ranks;
mod reports;
mod search;
mod shortest;
#[cfg(feature = "full")]
mod soft;

pub use ambiguities::{report_ambiguities, report_idle_ranks};
pub use budget::Effort;
pub use derivation::{Derivation, DerivationNode, NodeId};
pub use differences::{report_differences, report_ll_differences};
pub use end_marker::report_end_marker;
pub use examples::{Cause, Example, shortest_words};
#[cfg(feature = "full")]
pub use fixes::replacements;
pub use fixes::{Trial, TrialParser};
pub use ll_conflicts::{LlExplainer, explain_ll_conflicts, report_ll_conflicts};
pub use lr_conflicts::{LrExplainer, explain_lr_conflicts, report_lr_conflicts};
pub use reports::Explanation;
pub use search::Event;
pub use shortest::Shortest;
#[cfg(feature = "full")]
pub use soft::{Rejects, report_soft_losses};

use crate::base::Diagnostics;
use crate::grammar::{Grammar, RuleOrigin, Sets};
use crate::options::Algorithm;

/// How the conflicts of a grammar are looked into.
pub struct Inquiry<'a> {
    /// The algorithm in force.
    pub algorithm: Algorithm,
    /// Whether a flag has chosen that, so that no directive can change it.
    pub is_set_by_flag: bool,
    /// How hard.
    pub effort: Effort,
    /// Builds the parser of a changed grammar, unless that is too large.
    pub analyse: &'a dyn Fn(Grammar, Algorithm) -> Option<Trial>,
}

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
