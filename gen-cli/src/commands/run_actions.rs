//! The compiled run behind `gen-cli run --actions`.

use crate::arguments::RunFormat;
use crate::document::Document;
use crate::failure::Failure;
use crate::program::{Console, Ending, Job, Limits, Obstacle, Program, Run};
use crate::progress::Progress;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::syntax::UserRust;

/// Compiles the grammar, and parses `input` as the start symbol with the number `entry`, or else only scans it.
pub fn run(
    (document, rust): (&Document, UserRust),
    analysis: &Analysis,
    (input, entry): (&str, Option<usize>),
    format: RunFormat,
) -> Result<Run, Failure> {
    let fail = |obstacle| match obstacle {
        Obstacle::Errors(errors) => document.refuse(&errors, format.of_diagnostics()),
        Obstacle::Interrupted(interruption) => Failure::Invalid(interruption.to_string()),
        Obstacle::Machine(reason) => Failure::Usage(reason),
    };
    let progress = Progress::start(format!("compiling {}", document.name()));
    let program = Program::compile(analysis, rust, &document.sources, &Limits::default());
    drop(progress);
    // What the actions print would spoil JSON or a drawing.
    let console = if format == RunFormat::Text { Console::Shared } else { Console::KeepingOutput };
    let job = Job { input, entry, most_calls: 0, console, folder: None };
    let run = program.and_then(|program| program.run(&analysis.grammar, &job, &Limits::default())).map_err(fail)?;
    match (&run.ending, run.ending.complaint()) {
        (Ending::Panicked(panic), _) => Err(fail(Obstacle::Errors(vec![*panic.clone()]))),
        // Only a reader that has stopped listening interrupts it, and that is no failure.
        (Ending::Interrupted(_), _) | (_, None) => Ok(run),
        (_, Some(complaint)) => Err(Failure::Invalid(complaint)),
    }
}
