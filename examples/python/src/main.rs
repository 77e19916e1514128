//! Checks the syntax of Python files, as `ast.parse` does, or prints their trees or counts their nodes.

use python::counts::Counts;
use python::parser;
use std::ffi::OsStr;
use std::io::{self, Write};
use std::process::ExitCode;

const USAGE: &str =
    "usage: python [--tree | --counts] FILE...\nChecks the syntax of Python 3.11. The file - is standard input.";

/// What is printed of a file, besides its errors.
#[derive(Clone, Copy)]
enum Task {
    Check,
    Tree,
    Counts,
}

fn read(path: &OsStr) -> io::Result<String> {
    let source = match path.to_str() {
        Some("-") => io::read_to_string(io::stdin())?,
        _ => std::fs::read_to_string(path)?,
    };
    // A byte-order mark belongs to the encoding, and not to the first line.
    Ok(source.strip_prefix('\u{feff}').unwrap_or(&source).into())
}

/// The errors of the file at `path`, as they are to be shown.
fn check(path: &OsStr, task: Task) -> Vec<String> {
    let name = path.to_string_lossy();
    let source = match read(path) {
        Ok(source) => source,
        Err(cause) => return vec![format!("error: cannot read {name}: {cause}")],
    };
    // Nobody is left to tell if the output is closed, so failures to write are ignored.
    let mut output = io::BufWriter::new(io::stdout());
    let errors = match task {
        Task::Check => Vec::from_iter(parser::parse(&source).err()),
        Task::Tree => {
            let (tree, errors) = parser::syntax_tree(&source);
            let _ = write!(output, "{tree}");
            errors
        }
        Task::Counts => {
            let printed = parser::parse(&source).map(|file| writeln!(output, "{name}: {}", Counts::of(&file)));
            Vec::from_iter(printed.err())
        }
    };
    errors.iter().map(|error| error.render(&name, &source)).collect()
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|argument| argument.as_encoded_bytes().starts_with(b"--"));
    if flags.iter().any(|flag| flag == "--help") {
        let _ = writeln!(io::stdout(), "{USAGE}");
        return ExitCode::SUCCESS;
    }
    let task = match &flags[..] {
        [] => Some(Task::Check),
        [flag] if flag == "--tree" => Some(Task::Tree),
        [flag] if flag == "--counts" => Some(Task::Counts),
        _ => None,
    };
    let Some(task) = task.filter(|_| !paths.is_empty()) else {
        let _ = writeln!(io::stderr(), "{USAGE}");
        return ExitCode::from(2);
    };
    let mut status = ExitCode::SUCCESS;
    for error in paths.iter().flat_map(|path| check(path, task)) {
        let _ = writeln!(io::stderr(), "{error}");
        status = ExitCode::FAILURE;
    }
    status
}
