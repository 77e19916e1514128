//! Checks the syntax of Lua files, as `luac -p` does, or prints their trees or the globals that they assign.

use lua::{globals, parser};
use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::ExitCode;

const USAGE: &str =
    "usage: lua [--tree | --globals] FILE...\nChecks the syntax of Lua 5.4. The file - is standard input.";

/// What is printed of a file, besides its errors.
#[derive(Clone, Copy)]
enum Task {
    Check,
    Tree,
    Globals,
}

fn read(path: &OsStr) -> io::Result<String> {
    let mut bytes = Vec::new();
    match path.to_str() {
        Some("-") => io::stdin().read_to_end(&mut bytes)?,
        _ => std::fs::File::open(path)?.read_to_end(&mut bytes)?,
    };
    // Lua takes any bytes in strings and comments, and none beyond ASCII elsewhere, so replacing some changes no verdict.
    Ok(String::from_utf8_lossy(&bytes).into())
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
        Task::Globals => {
            let (chunk, errors) = parser::parse_repaired(&source);
            let line_ends = Vec::from_iter(source.match_indices('\n').map(|(end, _)| end));
            // A name that a repair has inserted is empty.
            for (global, offset) in chunk.iter().flat_map(globals::assigned).filter(|(name, _)| !name.is_empty()) {
                let _ = writeln!(output, "{name}:{}: {global}", 1 + line_ends.partition_point(|&end| end < offset));
            }
            errors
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
        [flag] if flag == "--globals" => Some(Task::Globals),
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
