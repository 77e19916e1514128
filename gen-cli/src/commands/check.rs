//! `gen-cli check`.

use super::{Loaded, load};
use crate::arguments::{Check, Format};
use crate::document::verdict;
use crate::failure::Failure;
use crate::terminal;
use crate::views::{Classes, Figures};
use gen_core::unstable::emit;
use serde_json::json;

pub fn check(arguments: &Check) -> Result<(), Failure> {
    let Loaded { document, analysis, mut diagnostics, .. } = load(&arguments.grammar, None)?;
    let mut classes = None;
    if let Some(analysis) = &analysis {
        analysis.check_differences(&mut diagnostics);
        emit::check(&analysis.grammar, &mut diagnostics);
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
