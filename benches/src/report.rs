//! The results as Markdown.

use crate::measure::Timing;
use crate::options::{BYTES_PER_MB, Options};
use bench_common::Task;
use bench_peers::LALRPOP_TABLES;

/// A table for each task that was timed, and a note on how far to trust them.
pub fn markdown(timings: &[Timing], options: &Options) -> String {
    let mut text: String = Task::ALL.into_iter().filter_map(|task| table(task, timings)).collect();
    text += &format!("Inputs of {} MB, best of {} rounds.\n", options.bytes as f64 / BYTES_PER_MB, options.rounds);
    let mut drifts: Vec<f64> = timings.iter().filter_map(Timing::drift).map(|drift| 100.0 * drift).collect();
    drifts.sort_by(f64::total_cmp);
    if let Some(worst) = drifts.last() {
        let median = drifts[drifts.len() / 2];
        text += &format!("The run's halves differ by {median:.1}% in the median cell and {worst:.1}% in the worst.\n");
    }
    text
}

fn table(task: Task, timings: &[Timing]) -> Option<String> {
    let timings: Vec<_> = timings.iter().filter(|timing| timing.entry.contestant.task == task).collect();
    let names = distinct(timings.iter().map(|timing| timing.entry.contestant.name));
    let workloads = distinct(timings.iter().map(|timing| timing.entry.workload));
    let baseline = if names.contains(&LALRPOP_TABLES) { LALRPOP_TABLES } else { names.first()? };
    let speed = |name: &str, workload: &str| {
        let timing = timings.iter().find(|t| t.entry.contestant.name == name && t.entry.workload == workload);
        timing.map(|timing| timing.speed())
    };

    let title = match task {
        Task::Count => "Counting nodes",
        Task::Ast => "Building an AST",
    };
    let mut text = format!("### {title}\n\nMB/s, and the ratio to \"{baseline}\".\n\n");
    text += &format!("| Contestant | {} |\n|---|{}\n", workloads.join(" | "), "---:|".repeat(workloads.len()));
    for name in &names {
        let cells = workloads.iter().map(|workload| match (speed(name, workload), speed(baseline, workload)) {
            (Some(speed), Some(base)) => format!("{speed:.0} ({:.2}×)", speed / base),
            (Some(speed), None) => format!("{speed:.0}"),
            (None, _) => String::new(),
        });
        text += &format!("| {name} | {} |\n", cells.collect::<Vec<_>>().join(" | "));
    }
    Some(text + "\n")
}

/// In the order of first appearance.
fn distinct(names: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
    let mut seen = Vec::new();
    for name in names {
        if !seen.contains(&name) {
            seen.push(name);
        }
    }
    seen
}
