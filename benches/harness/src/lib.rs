//! Clocks and tables. It depends on nothing, so a benchmark that uses it compiles only its own contestants.

pub mod bison;

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

/// A benchmark only ever prints its errors.
pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The root of the checkout.
pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the benchmarks are in the checkout")
}

/// What `work` gives, and how long it takes.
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

/// A row for [`print_table`].
pub fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(String::from).into()
}
