//! Reads JSON from a file or from standard input, and prints it with no white space.

use std::io::{self, Write};
use std::process::ExitCode;

fn minify() -> Result<(), String> {
    let (name, input) = match std::env::args_os().nth(1) {
        Some(path) => (path.display().to_string(), std::fs::read_to_string(path)),
        None => ("<stdin>".into(), io::read_to_string(io::stdin())),
    };
    let input = input.map_err(|cause| format!("error: cannot read {name}: {cause}"))?;
    let value = json::parse(&input).map_err(|error| error.render(&name, &input))?;
    writeln!(io::stdout(), "{value}").map_err(|cause| format!("error: cannot write: {cause}"))
}

fn main() -> ExitCode {
    match minify() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
