//! Checks that the contestants agree, times them, and prints Markdown tables.

mod check;
mod measure;
mod options;
mod report;

use measure::Entry;
use options::{Options, USAGE};
use std::io::{self, Write};
use std::process::ExitCode;

fn run() -> Result<String, String> {
    let Some(options) = Options::parse(std::env::args().skip(1))? else { return Ok(USAGE.into()) };
    let contestants = [bench_ours::contestants(), bench_peers::contestants()].concat();
    let workloads = bench_common::workloads().into_iter().filter(|workload| options.workloads.admits(workload.name));
    let inputs: Vec<_> = workloads.map(|workload| (workload, workload.input(options.bytes))).collect();

    let mut entries = Vec::new();
    for (workload, input) in &inputs {
        let mut field = contestants.clone();
        field.retain(|contestant| contestant.language == workload.language);
        // Before the filters, so that a contestant timed alone is still compared with the others.
        check::workload(workload, input, &field)?;
        field.retain(|entrant| options.tasks.admits(entrant.task.name()) && options.contestants.admits(entrant.name));
        entries.extend(field.into_iter().map(|contestant| Entry { contestant, workload: workload.name, input }));
    }
    if entries.is_empty() {
        return Err("the filters leave nothing to measure".into());
    }
    Ok(report::markdown(&measure::interleaved(&entries, options.rounds), &options))
}

fn main() -> ExitCode {
    let print = |text: String| io::stdout().write_all(text.as_bytes()).map_err(|cause| cause.to_string());
    match run().and_then(print) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
