//! Runs a program, statement by statement.

mod ast;
mod listing;
mod machine;
mod parser;
mod statements;

use machine::{Fault, Machine};
use parser::Error;
use statements::Act;
use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "\
usage: tinyc [--tree] [FILE]

Runs the program in FILE, or else on standard input.

  --tree  print the tree of each statement in place of running it";

/// Hands `act` each statement of the file at `path`, or else of standard input.
fn interpret(path: Option<&PathBuf>, act: &mut Act) -> io::Result<ExitCode> {
    let (name, mut bytes) = (path.map_or("<stdin>".into(), |path| path.to_string_lossy()), Vec::new());
    let outcome = match path {
        Some(path) => fs::read(path).map_err(Fault::Input).and_then(|read| {
            bytes = read;
            statements::of_text(&String::from_utf8_lossy(&bytes), act)
        }),
        None => statements::of_stream(io::stdin(), &mut bytes, act),
    };
    match outcome {
        Ok(()) => Ok(ExitCode::SUCCESS),
        Err(Fault::Input(cause)) => Err(io::Error::other(format!("cannot read {name}: {cause}"))),
        Err(Fault::Output(cause)) => Err(cause),
        Err(Fault::Program(error)) => {
            Ok(fail(1, &Error::new(error.span(), error.message()).render(&name, &String::from_utf8_lossy(&bytes))))
        }
    }
}

fn run() -> io::Result<ExitCode> {
    let mut shows_trees = false;
    let mut paths = Vec::new();
    for argument in std::env::args_os().skip(1) {
        match &*argument.to_string_lossy() {
            "-h" | "--help" => return writeln!(io::stdout(), "{USAGE}").map(|()| ExitCode::SUCCESS),
            "--tree" => shows_trees = true,
            option if option.starts_with("--") => return Err(wrong_usage(&format!("unknown option {option}"))),
            _ => paths.push(PathBuf::from(&argument)),
        }
    }
    if paths.len() > 1 {
        return Err(wrong_usage("expected at most one file"));
    }
    if shows_trees {
        interpret(paths.first(), &mut |statement| Ok(writeln!(io::stdout(), "{statement}")?))
    } else {
        let mut machine = Machine::default();
        interpret(paths.first(), &mut |statement| machine.run(statement))
    }
}

fn wrong_usage(message: &str) -> io::Error {
    io::Error::other(format!("{message}\n{USAGE}"))
}

fn fail(status: u8, message: &str) -> ExitCode {
    // `eprintln!` would panic if nobody is reading.
    _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(status)
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        _ => fail(2, &format!("error: {error}")),
    })
}
