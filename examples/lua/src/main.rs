//! Checks the syntax of Lua files, as `luac -p` does, or prints their trees.

mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::ExitCode;

const USAGE: &str = "usage: lua [--tree] FILE...\nChecks the syntax of Lua 5.4. The file - is standard input.";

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
fn check(path: &OsStr, prints_tree: bool) -> Vec<String> {
    let name = path.to_string_lossy();
    let source = match read(path) {
        Ok(source) => source,
        Err(cause) => return vec![format!("error: cannot read {name}: {cause}")],
    };
    let errors = if prints_tree {
        let (tree, errors) = parser::syntax_tree(&source);
        // Nobody is left to tell if the output is closed.
        let _ = write!(io::BufWriter::new(io::stdout()), "{tree}");
        errors
    } else {
        Vec::from_iter(parser::parse(&source).err())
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
    if paths.is_empty() || flags.iter().any(|flag| flag != "--tree") {
        let _ = writeln!(io::stderr(), "{USAGE}");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for error in paths.iter().flat_map(|path| check(path, !flags.is_empty())) {
        let _ = writeln!(io::stderr(), "{error}");
        status = ExitCode::FAILURE;
    }
    status
}
