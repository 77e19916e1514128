//! The time and the peak resident memory of `gen-cli run` on dense JSON. It needs GNU `time`.

use harness::{Result, checkout, time_command, timed};
use languages::{Aim, made_up, print_rows};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The flags, and whether the input has an error.
const JOBS: [(&str, bool); 6] = [
    ("--format text", false),
    ("--format json", false),
    ("--tokens", false),
    ("--recover", false),
    ("--format text", true),
    ("--recover", true),
];

fn build() -> Result<PathBuf> {
    let target = checkout().join("target");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "-p", "gen-cli", "--target-dir"]).arg(&target);
    time_command(cargo.current_dir(checkout()))?;
    Ok(target.join("release/gen-cli"))
}

/// The seconds and the megabytes of one run.
fn measure(folder: &Path, program: &Path, input: &str, (flags, has_error): (&str, bool)) -> Result<(f64, f64)> {
    let mut command = Command::new("time");
    command.args(["-q", "-f", "%M", "-o", "memory"]).arg(program).args(["run", "json.g", input]);
    command.args(flags.split(' ')).current_dir(folder).stdout(Stdio::null());
    let (output, time) = timed(|| command.output());
    let output = output.map_err(|cause| format!("cannot run GNU time: {cause}"))?;
    if output.status.code() != Some(has_error.into()) {
        return Err(format!("{command:?}: {}\n{}", output.status, String::from_utf8_lossy(&output.stderr)).into());
    }
    let kibibytes: f64 = fs::read_to_string(folder.join("memory"))?.trim().parse()?;
    Ok((time.as_secs_f64(), kibibytes * 1024.0 / 1e6))
}

pub fn print(program: Option<&Path>, rounds: u32) -> Result<()> {
    let program = program.map_or_else(build, |path| Ok(std::path::absolute(path)?))?;
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    fs::write(folder.join("json.g"), include_str!("../../../grammars/json.g"))?;
    let input = |size: usize, has_error: bool| format!("{size}-{has_error}.json");
    let sizes = [1_000_000, 10_000_000];
    for size in sizes {
        let mut text = made_up::dense_json(size);
        fs::write(folder.join(input(size, false)), &text)?;
        text.remove(text.rfind(':').ok_or("the input has no member")?);
        fs::write(folder.join(input(size, true)), &text)?;
    }

    let mut best = [[(f64::MAX, 0.0); 2]; JOBS.len()];
    for _ in 0..rounds {
        for (best, job) in best.iter_mut().zip(JOBS) {
            for ((time, memory), size) in best.iter_mut().zip(sizes) {
                let new = measure(folder, &program, &input(size, job.1), job)?;
                (*time, *memory) = (new.0.min(*time), new.1.max(*memory));
            }
        }
    }
    let rows = JOBS.into_iter().zip(best).map(|((flags, has_error), [small, large])| {
        let mut row = vec![format!("`{flags}`{}", if has_error { ", one error near the end" } else { "" })];
        row.extend([format!("{:.2}", small.0), format!("{:.2}", large.0), format!("{:.0}", small.1)]);
        row.extend(Aim::AtMost(400.0).cells(large.1, 0));
        row
    });
    let headings = ["Flags", "Seconds at 1 MB", "At 10 MB", "MB at 1 MB", "Aim", "MB at 10 MB"];
    print_rows("`gen-cli run` on dense JSON", headings, rows.collect());
    Ok(())
}
