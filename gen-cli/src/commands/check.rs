//! `gen-cli check`.

use super::{Loaded, load};
use crate::arguments::{Check, Format};
use crate::checks::check_all;
use crate::document::verdict;
use crate::failure::Failure;
use crate::terminal;
use crate::views::{Classes, Figures};
use gen_core::unstable::emit::Plan;
use serde_json::json;

pub fn check(arguments: &Check) -> Result<(), Failure> {
    let Loaded { document, analysis, mut diagnostics, .. } = load(&arguments.grammar, None)?;
    let mut classes = None;
    let planned = analysis.as_ref().map(|analysis| (analysis, Plan::new(analysis)));
    if let Some((analysis, plan)) = &planned {
        check_all(analysis, plan, &mut diagnostics);
        if arguments.classes {
            classes = Classes::new(analysis).map_err(|error| diagnostics.push(*error)).ok();
        }
    }
    let diagnostics = diagnostics.finish();
    let figures = planned.as_ref().map(|(analysis, plan)| Figures::new(analysis, plan));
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
