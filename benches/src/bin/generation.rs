//! How fast parsers are generated from real grammars, beside Bison. It needs `bison`, GNU `time`, and
//! the grammars that `.ci/run` puts in `target/grammars`.

use benches::{Result, checkout, print_table, row, time_command, timed};
use std::fs;
use std::path::Path;
use std::process::Command;

const ROUNDS: usize = 3;
/// A job that takes Bison more seconds than this gets one round.
const LONGEST_REPEATED: f64 = 30.0;

/// The seconds and the megabytes that a command line takes. It must write the file after its `-o`. With none, it is a check,
/// which may find conflicts but must print the figures that come last.
fn measure(folder: &Path, program: &Path, arguments: &str) -> Result<(f64, f64)> {
    let mut command = Command::new("time");
    command.args(["-q", "-f", "%M", "-o", "memory"]).arg(program).args(arguments.split(' ')).current_dir(folder);
    let result = arguments.split_once("-o ").map(|(_, name)| folder.join(name));
    result.iter().filter(|path| path.exists()).try_for_each(fs::remove_file)?;
    let (output, time) = timed(|| command.output());
    let output = output?;
    let is_done = match result {
        Some(path) => output.status.success() && path.exists(),
        None => {
            matches!(output.status.code(), Some(0 | 1))
                && String::from_utf8_lossy(&output.stdout).contains("conflicts:")
        }
    };
    if !is_done {
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok((time.as_secs_f64(), fs::read_to_string(folder.join("memory"))?.trim().parse::<f64>()? / 1e3))
}

/// `yacc` without its precedence, and so with thousands of conflicts.
fn without_precedence(yacc: &str) -> String {
    let tokens_only = ["%left", "%right", "%nonassoc"]
        .iter()
        .fold(yacc.to_owned(), |text, directive| text.replace(&format!("\n{directive}"), "\n%token"));
    tokens_only.replace("%expect 0", "")
}

fn main() -> Result<()> {
    let target = checkout().join("target");
    for profile in ["release", "dev"] {
        time_command(
            Command::new(env!("CARGO"))
                .args(["build", "-p", "gen-cli", "--profile", profile, "--target-dir"])
                .arg(&target)
                .current_dir(checkout()),
        )?;
    }
    let (release, debug, folder) = (target.join("release/gen-cli"), target.join("debug/gen-cli"), tempfile::tempdir()?);
    let folder = folder.path();
    for name in ["postgres.y", "php.y", "bc.y", "gawk.y"] {
        fs::copy(target.join("grammars").join(name), folder.join(name))
            .map_err(|cause| format!("target/grammars/{name}: {cause}"))?;
    }
    fs::write(folder.join("open.y"), without_precedence(&fs::read_to_string(folder.join("postgres.y"))?))?;
    time_command(Command::new(&release).args(["import", "postgres.y", "-o", "postgres.g"]).current_dir(folder))?;

    let mut rows = vec![row(["Job", "gen, s", "gen, MB", "Bison, s", "Bison, MB", "gen / Bison", "Aim"])];
    for (job, program, ours, theirs, aim) in [
        ("postgres, `lalr`", &release, "build postgres.y --algorithm lalr -o out.rs", "postgres.y", "0.1"),
        ("postgres, `ielr`", &release, "build postgres.y -o out.rs", "postgres.y -Dlr.type=ielr", "0.2"),
        ("postgres, `ielr` against `lalr`", &release, "build postgres.y -o out.rs", "postgres.y", ""),
        ("postgres without precedence, `check`", &release, "check open.y", "open.y", "3"),
        ("php, `lr1`", &release, "build php.y --algorithm lr1 -o out.rs", "php.y -Dlr.type=canonical-lr", "0.05"),
        ("bc, with examples of its conflicts", &release, "check bc.y --algorithm lalr", "bc.y -Wcounterexamples", "1"),
        (
            "gawk, with examples of its conflicts",
            &release,
            "check gawk.y --algorithm lalr",
            "gawk.y -Wcounterexamples",
            "1",
        ),
        (
            "postgres, `report`, against `--report=all`",
            &release,
            "report postgres.y -o out.html",
            "postgres.y --report=all",
            "10 s",
        ),
        ("postgres, `ielr` unoptimised, against `lalr`", &debug, "build postgres.g -o out.rs", "postgres.y", "1"),
    ] {
        let mut best = [(f64::MAX, 0.0); 2];
        for _ in 0..ROUNDS {
            let both =
                [measure(folder, program, ours)?, measure(folder, Path::new("bison"), &format!("{theirs} -o out.c"))?];
            best.iter_mut().zip(both).filter(|(best, new)| new.0 < best.0).for_each(|(best, new)| *best = new);
            if both[1].0 > LONGEST_REPEATED {
                break;
            }
        }
        let [(ours, our_memory), (theirs, their_memory)] = best;
        let cells = [
            format!("{ours:.2}"),
            format!("{our_memory:.0}"),
            format!("{theirs:.2}"),
            format!("{their_memory:.0}"),
            format!("{:.3}", ours / theirs),
            aim.into(),
        ];
        rows.push([job.into()].into_iter().chain(cells).collect());
    }
    print_table("Generation", &rows);

    time_command(Command::new(&release).args(["build", "postgres.y", "-o", "sql.rs"]).current_dir(folder))?;
    fs::write(
        folder.join("main.rs"),
        "mod sql; fn main() { std::env::args().for_each(|line| println!(\"{:?}\", sql::parse(&line))) }",
    )?;
    let mut rows = vec![row(["Profile", "Seconds"])];
    for (profile, flag) in [("debug", "-g"), ("release", "-Copt-level=3")] {
        let time = time_command(Command::new("rustc").args(["main.rs", "--edition=2024", flag]).current_dir(folder))?;
        rows.push(row([profile, &format!("{:.1}", time.as_secs_f64())]));
    }
    print_table("Compiling the parser of postgres", &rows);
    Ok(())
}
