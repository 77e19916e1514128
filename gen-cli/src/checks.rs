//! What `check` and the workbench find beyond the conflicts.

use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::emit::Plan;
use gen_core::unstable::explain::Effort;
use gen_core::unstable::interpret::Interpreter;
use gen_core::unstable::{emit, explain};
use std::cell::LazyCell;

pub fn check_all(analysis: &Analysis, plan: &Plan, diagnostics: &mut Diagnostics) {
    check_with(Effort::Quick, analysis, plan, diagnostics);
}

pub fn check_with(effort: Effort, analysis: &Analysis, plan: &Plan, diagnostics: &mut Diagnostics) {
    // The analysis has made the quick reports itself.
    if effort != Effort::Quick {
        analysis.report_conflicts(effort, diagnostics);
    }
    analysis.check_ambiguities(effort, diagnostics);
    analysis.check_differences(diagnostics);
    check_soft_tokens(analysis, diagnostics);
    emit::check(analysis, plan, diagnostics);
}

/// Whether the checks include a search for ambiguities, or for sentences that soft tokens hide.
pub fn searches(analysis: &Analysis) -> bool {
    analysis.algorithm == gen_core::Algorithm::Glr || analysis.grammar.asks_parser()
}

/// Warns of soft tokens that cost sentences. Where the interpreter can run the grammar, it confirms each example.
fn check_soft_tokens(analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let Analysis { grammar, dfa, .. } = analysis;
    if !grammar.asks_parser() || diagnostics.has_errors() {
        return;
    }
    let Ok((automaton, table)) = analysis.ielr() else { return };
    let interpreter =
        LazyCell::new(|| Interpreter::require_fixed_tokens(grammar).is_ok().then(|| Interpreter::new(analysis)));
    let rejects = |entry, text: &str| {
        let interpreter = interpreter.as_ref().filter(|_| text.is_ascii() || !grammar.settings.reads_bytes)?;
        Some(interpreter.parse(entry, text).is_err())
    };
    explain::report_soft_losses((grammar, dfa), (&automaton, &table), analysis.algorithm, &rejects, diagnostics);
}
