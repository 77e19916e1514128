//! One file for each command.

mod build;
mod check;
mod import;
mod run;
mod sample;
mod show;

pub use build::build;
pub use check::check;
pub use import::import;
pub use run::run;
pub use sample::sample;
pub use show::show;

use crate::arguments::{Format, GrammarArguments};
use crate::document::Document;
use crate::failure::Failure;
use crate::progress::Progress;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Severity, words};
use gen_core::unstable::grammar::Grammar;
use gen_core::unstable::syntax::{self, UserRust, ast};

/// A grammar file, analysed as far as its errors allow.
struct Loaded {
    document: Document,
    file: ast::File,
    rust: UserRust,
    analysis: Option<Analysis>,
    diagnostics: Diagnostics,
}

/// Refuses flags that contradict each other, and a lex file in the place of a grammar.
fn check_usage(arguments: &GrammarArguments) -> Result<(), Failure> {
    if crate::import::is_lex(&arguments.path) {
        let path = arguments.path.display();
        return Err(Failure::Usage(format!(
            "{path} is a lex file, which goes after its yacc file: `gen-cli import FILE.y {path}`"
        )));
    }
    arguments.engine().contradiction().map_or(Ok(()), |reason| Err(Failure::Usage(reason)))
}

fn load(arguments: &GrammarArguments) -> Result<Loaded, Failure> {
    check_usage(arguments)?;
    let document =
        crate::reading::grammar(&arguments.path, arguments.encoding, crate::import::is_yacc(&arguments.path))?;
    let mut diagnostics = Diagnostics::default();
    let _progress = Progress::start(format!("analysing {}", document.name));
    let (file, rust) = match crate::import::is_yacc(&arguments.path) {
        true => crate::import::read_directly(&document.text, &mut diagnostics),
        false => syntax::parse_text(&document.text, &mut diagnostics),
    };
    let analysis = Analysis::new(&file, arguments.engine(), &mut diagnostics);
    Ok(Loaded { document, file, rust, analysis, diagnostics })
}

/// A grammar that has its automata, though perhaps with conflicts.
struct Inspected {
    document: Document,
    file: ast::File,
    analysis: Analysis,
    /// The errors that the conflicts cause.
    conflicts: Vec<Diagnostic>,
}

/// Loads a grammar and prints its warnings, or else fails with its errors.
fn inspect(arguments: &GrammarArguments, format: Format) -> Result<Inspected, Failure> {
    let Loaded { document, file, analysis, diagnostics, .. } = load(arguments)?;
    let diagnostics = diagnostics.finish();
    let Some(analysis) = analysis else { return Err(document.refuse(&diagnostics, format)) };
    let (conflicts, warnings): (Vec<_>, Vec<_>) =
        diagnostics.into_iter().partition(|diagnostic| diagnostic.severity == Severity::Error);
    document.report(&warnings)?;
    Ok(Inspected { document, file, analysis, conflicts })
}

/// The number of the start symbol that `--start` names.
fn entry_number(grammar: &Grammar, start: Option<&str>) -> Result<usize, Failure> {
    let mut names = grammar.entries.iter().map(|entry| grammar.rules[entry.rule].name.as_str());
    let known = words::list(names.clone(), "or");
    match start {
        Some(start) => names.position(|name| name == start).ok_or_else(|| {
            Failure::Usage(format!("`{start}` is not a start symbol; use {known}, or add it to `%start`"))
        }),
        None => Ok(0),
    }
}
