//! The warnings about `glr`: ambiguities that nothing ranks, and ranks that nothing reads.

use super::examples::Spelling;
use super::lr_conflicts::{Lr, LrExplainer};
use super::{Inquiry, Shortest, fixes, reports};
use crate::base::{Diagnostics, Severity, words};
use crate::grammar::Grammar;
use crate::options::Algorithm;
use crate::scanner::Dfa;

/// Warns of each cause of ambiguity for which an input is found whose readings tie. The table is that of `glr`.
pub fn report_ambiguities(
    (grammar, dfa): (&Grammar, &Dfa),
    parser: Lr,
    inquiry: &Inquiry,
    diagnostics: &mut Diagnostics,
) {
    let shortest = Shortest::new(grammar);
    let explainer = LrExplainer::new(grammar, &shortest, parser, None).with_effort(inquiry.effort);
    let (found, unexamined) = explainer.unranked_ambiguities();
    let mut warnings = explainer.describe_all(&found, &Spelling::new(grammar, dfa), inquiry);
    for warning in &mut warnings {
        warning.severity = Severity::Warning;
        warning.message = "an input has two readings that nothing ranks, and so is an error".into();
    }
    if let Some(last) = warnings.last_mut().filter(|_| unexamined > 0) {
        let more = words::count(unexamined, "more conflict");
        last.note(format!("not examined: {more}; `gen-cli check --all` searches longest"));
    }
    reports::add_all(warnings, 0, diagnostics);
}

/// Warns if the grammar has `%prefer`, and neither it nor a flag asks for `glr`.
pub fn report_idle_ranks(grammar: &Grammar, algorithm: Algorithm, diagnostics: &mut Diagnostics) {
    if algorithm == Algorithm::Glr || grammar.settings.engine.algorithm == Some(Algorithm::Glr) {
        return;
    }
    let alternatives = fixes::alternatives(&grammar.source);
    let spans = Vec::from_iter(alternatives.iter().filter_map(|alternative| Some(alternative.rank?.1)));
    let Some(&first) = spans.iter().min() else { return };
    let (rank, glr) = if grammar.settings.is_yacc { ("%dprec", "%glr-parser") } else { ("%prefer", "%algorithm glr;") };
    let warning = diagnostics.warning(first, format!("`{rank}` has no effect under `{algorithm}`"));
    if spans.len() > 1 {
        warning.note(format!("the same goes for {}", words::count(spans.len() - 1, "later one")));
    }
    warning.help(format!("only `glr` compares readings; use `{glr}`, or take it out"));
}
