//! `gen-cli check`.

use super::{Loaded, load};
use crate::arguments::{Check, Format};
use crate::document::verdict;
use crate::failure::Failure;
use crate::terminal;
use crate::views::{Classes, Figures};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::emit::Plan;
use gen_core::unstable::interpret::Interpreter;
use gen_core::unstable::{emit, explain};
use serde_json::json;
use std::cell::LazyCell;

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
    explain::report_soft_losses((grammar, dfa), (&automaton, &table), &rejects, diagnostics);
}

pub fn check(arguments: &Check) -> Result<(), Failure> {
    let Loaded { document, analysis, mut diagnostics, .. } = load(&arguments.grammar, None)?;
    let mut classes = None;
    if let Some(analysis) = &analysis {
        analysis.check_differences(&mut diagnostics);
        check_soft_tokens(analysis, &mut diagnostics);
        emit::check(analysis, &Plan::new(analysis), &mut diagnostics);
        if arguments.classes {
            classes = Classes::new(analysis).map_err(|error| diagnostics.push(*error)).ok();
        }
    }
    let diagnostics = diagnostics.finish();
    let figures = analysis.as_ref().map(Figures::new);
    if arguments.format == Format::Json {
        let mut result = figures.map_or(json!({}), |figures| figures.json());
        if let Some(classes) = classes {
            result["classes"] = classes.json();
        }
        result["diagnostics"] = document.diagnostics_json(&diagnostics);
        terminal::json(&result)?;
        return verdict(&diagnostics);
    }
    let verdict = document.report(&diagnostics);
    let facts = figures.iter().flat_map(Figures::facts).chain(classes.iter().flat_map(Classes::facts));
    terminal::print(&facts.map(|(title, fact)| format!("{:11}{fact}\n", format!("{title}:"))).collect::<String>())?;
    verdict
}
