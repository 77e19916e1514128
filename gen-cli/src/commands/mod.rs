//! One file for each command.

mod build;
mod check;
mod completions;
mod fmt;
mod import;
mod lsp;
mod report;
mod run;
mod run_actions;
mod run_stream;
mod sample;
mod serve;
mod show;

pub use build::build;
pub use check::check;
pub use completions::completions;
pub use fmt::fmt;
pub use import::import;
pub use lsp::lsp;
pub use report::report;
pub use run::run;
pub use sample::sample;
pub use serve::serve;
pub use show::show;

use crate::arguments::{Format, GrammarArguments};
use crate::document::{Document, is_standard_stream};
use crate::failure::Failure;
use crate::progress::Progress;
use crate::reading::{Input, Parts};
use crate::terminal;
use gen_core::SyntaxError;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Severity, words};
use gen_core::unstable::files;
use gen_core::unstable::grammar::Grammar;
use gen_core::unstable::syntax::{UserRust, ast};
use std::path::{Path, PathBuf};

const NO_AST: &str = "the grammar has no `%ast;`, so it derives no types";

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

/// `input` is what the grammar is to parse, if anything.
fn load(arguments: &GrammarArguments, input: Option<&Input>) -> Result<Loaded, Failure> {
    check_usage(arguments)?;
    let mut sources =
        crate::reading::grammar(&arguments.path, arguments.encoding, crate::import::is_yacc(&arguments.path), input)?;
    let mut diagnostics = Diagnostics::default();
    let _progress = Progress::start(format!("analysing {}", sources.main().name));
    let (file, rust) =
        crate::reading::parse(&mut sources, &mut Parts::new(arguments.encoding, input), &mut diagnostics);
    let analysis = Analysis::new(&file, arguments.engine(), &mut diagnostics);
    Ok(Loaded { document: Document::of(sources), file, rust, analysis, diagnostics })
}

/// A grammar that has its automata, though perhaps with conflicts.
struct Inspected {
    document: Document,
    file: ast::File,
    rust: UserRust,
    analysis: Analysis,
    warnings: Vec<Diagnostic>,
    /// The errors that the conflicts cause.
    conflicts: Vec<Diagnostic>,
}

/// Loads a grammar and prints its warnings, or else fails with its errors.
fn inspect(arguments: &GrammarArguments, input: Option<&Input>, format: Format) -> Result<Inspected, Failure> {
    let Loaded { document, file, rust, analysis, mut diagnostics } = load(arguments, input)?;
    analysis.iter().for_each(|analysis| gen_core::unstable::tables::check_hints(analysis, &mut diagnostics));
    let diagnostics = diagnostics.finish();
    let Some(analysis) = analysis else { return Err(document.refuse(&diagnostics, format)) };
    let (conflicts, warnings): (Vec<_>, Vec<_>) =
        diagnostics.into_iter().partition(|diagnostic| diagnostic.severity == Severity::Error);
    document.report(&warnings)?;
    Ok(Inspected { document, file, rust, analysis, warnings, conflicts })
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

/// The file that `-o` names, unless that is standard output. It must not be one of `inputs`.
fn output_file<'a>(
    output: Option<&'a Path>,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<Option<&'a Path>, Failure> {
    let Some(output) = output.filter(|path| !is_standard_stream(path)) else { return Ok(None) };
    inputs.into_iter().try_for_each(|input| files::refuse_overwriting(input, output))?;
    Ok(Some(output))
}

/// Fails if `output` is a file that `grammar` includes. Those are known only once it has been read.
fn spare_included(grammar: &Document, output: Option<&Path>) -> Result<(), Failure> {
    let mut parts = grammar.sources.included().iter().filter_map(|file| file.path().zip(output));
    Ok(parts.try_for_each(|(part, output)| files::refuse_overwriting(part, output))?)
}

fn write_output(output: Option<&Path>, text: &str) -> Result<(), Failure> {
    output.map_or_else(|| terminal::print(text), |output| Ok(files::write_atomically(output, text)?))
}

fn refuse_two_standard_inputs(grammar: &GrammarArguments, input: &Path) -> Result<(), Failure> {
    match is_standard_stream(&grammar.path) && is_standard_stream(input) {
        true => Err(Failure::Usage("the grammar and the input cannot both be standard input".into())),
        false => Ok(()),
    }
}

fn show_syntax_errors(errors: &[SyntaxError], input: &Document) {
    /// Showing an error costs a pass over the input to find its line.
    const MOST_SHOWN: usize = 100;
    let (shown, others) = errors.split_at(errors.len().min(MOST_SHOWN));
    shown.iter().for_each(|error| terminal::diagnose(&(error.render(input.name(), input.text()) + "\n")));
    if !others.is_empty() {
        let others = words::count(others.len(), "later error");
        terminal::diagnose(&format!("note: {others} not shown; `run --format json` has them all\n"));
    }
}
