//! What the benchmarks share.

use model::{Contestant, Language};
use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub struct Workload {
    pub name: &'static str,
    pub language: Language,
    /// Makes an input of about this many bytes, the same each time.
    pub input: fn(usize) -> String,
}

pub const WORKLOADS: [Workload; 4] = [
    Workload { name: "JSON strings", language: Language::Json, input: model::json::strings },
    Workload { name: "JSON numbers", language: Language::Json, input: model::json::numbers },
    Workload { name: "JSON indented", language: Language::Json, input: model::json::indented },
    Workload { name: "C-like", language: Language::CLike, input: model::clike::program },
];

pub fn contestants(language: Language) -> impl Iterator<Item = Contestant> {
    ours::CONTESTANTS
        .iter()
        .copied()
        .chain(peers::contestants())
        .filter(move |contestant| contestant.language == language)
}

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmarks are in the checkout")
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (std::hint::black_box(work()), start.elapsed())
}

/// How long `command` takes. It must succeed.
pub fn time_command(command: &mut Command) -> Result<Duration> {
    let (output, time) = timed(|| command.output());
    match output.map_err(|cause| format!("cannot run {command:?}: {cause}"))? {
        output if output.status.success() => Ok(time),
        output => Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()),
    }
}

/// Prints a Markdown table whose first row is the headings.
pub fn print_table(title: &str, rows: &[Vec<String>]) {
    let widths: Vec<usize> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0))
        .collect();
    let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
    println!("\n{title}\n");
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        println!(
            "| {} |",
            row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect::<Vec<_>>().join(" | ")
        );
    }
}

pub fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(String::from).into()
}
