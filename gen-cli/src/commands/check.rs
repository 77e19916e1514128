//! `gen-cli check`.

use super::{Loaded, load};
use crate::arguments::{Check, Format};
use crate::checks::check_with;
use crate::document::{Document, verdict};
use crate::failure::Failure;
use crate::views::{Classes, Figures};
use crate::{terminal, types};
use gen_core::unstable::base::{Diagnostic, Fix};
use gen_core::unstable::emit::Plan;
use gen_core::unstable::explain::{self, Effort};
use serde_json::{Value, json};

/// No more diagnostics than this are cut short when they are rendered together.
const RENDERED_TOGETHER: usize = 50;

pub fn check(arguments: &Check) -> Result<(), Failure> {
    let Loaded { document, analysis, mut diagnostics, rust, .. } = load(&arguments.grammar, None)?;
    let mut classes = None;
    let planned = analysis.as_ref().map(|analysis| (analysis, Plan::new(analysis)));
    if let Some((analysis, plan)) = &planned {
        check_with(if arguments.all { Effort::Thorough } else { Effort::Quick }, analysis, plan, &mut diagnostics);
        if arguments.classes {
            classes = Classes::new(analysis).map_err(|error| diagnostics.push(*error)).ok();
        }
        if arguments.types && !diagnostics.has_errors() {
            diagnostics.extend(types::check(analysis, &rust, &document.sources).map_err(Failure::Usage)?);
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
        // The edits are in the notation, which a yacc file is not.
        if !crate::import::is_yacc(&arguments.grammar.path) {
            add_fixes(&document, &diagnostics, &mut result["diagnostics"]);
        }
        terminal::json(&result)?;
        return verdict(&diagnostics);
    }
    let together = if arguments.all { RENDERED_TOGETHER } else { usize::MAX };
    diagnostics.chunks(together).for_each(|some| _ = document.report(some));
    let facts = figures.iter().flat_map(Figures::facts).chain(classes.iter().flat_map(Classes::facts));
    terminal::print(&facts.map(|(title, fact)| format!("{:11}{fact}\n", format!("{title}:"))).collect::<String>())?;
    verdict(&diagnostics)
}

/// Adds the field `fixes` to each object in `list` whose diagnostic has any.
fn add_fixes(document: &Document, diagnostics: &[Diagnostic], list: &mut Value) {
    let describe = |fix: &Fix| {
        let edits = explain::replacements(&document.sources, fix).into_iter();
        let file = |span| &document.sources.place(span).file.name;
        let edits: Value =
            edits.map(|(span, text)| document.at(span, json!({ "file": file(span), "text": text }))).collect();
        json!({ "help": fix.help, "edits": edits })
    };
    for (index, diagnostic) in diagnostics.iter().enumerate().filter(|(_, own)| !own.fixes.is_empty()) {
        list[index]["fixes"] = diagnostic.fixes.iter().map(describe).collect();
    }
}
