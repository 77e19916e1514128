//! Runs a program, statement by statement.

mod ast;
mod listing;
mod machine;
mod parser;
mod source;
mod statements;

use ast::Stmt;
use machine::{Fault, Machine};
use parser::Error;
use source::Source;
use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "\
usage: tinyc [--tree] [FILE]

Runs the program in FILE, or else on standard input.

  --tree  print the tree of each statement in place of running it";

/// Hands `act` each statement as soon as it is complete.
fn interpret(name: &str, mut source: Source, mut act: impl FnMut(&Stmt) -> Result<(), Fault>) -> io::Result<ExitCode> {
    let mut done = 0;
    while !source.has_ended {
        // An unfinished statement is parsed again. Doubling it each time keeps the total linear.
        source.grow(source.text.len() - done).map_err(|cause| unreadable(name, &cause))?;
        let (statements, error) = statements::complete(&source.text[done..], source.has_ended);
        let outcome = statements.iter().try_for_each(|(statement, _)| act(statement));
        match (outcome, error) {
            (Ok(()), None) => done += statements.last().map_or(0, |(_, end)| *end),
            (Err(Fault::Output(cause)), _) => return Err(cause),
            (Err(Fault::Program(error)), _) | (Ok(()), Some(error)) => {
                let place = done + error.span().start..done + error.span().end;
                return Ok(fail(1, &Error::new(place, error.message()).render(name, &source.text)));
            }
        }
    }
    Ok(ExitCode::SUCCESS)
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
    let (name, source) = match paths.as_slice() {
        [] => ("<stdin>".into(), Source::new(io::stdin())),
        [path] => (path.to_string_lossy(), File::open(path).and_then(Source::new)),
        _ => return Err(wrong_usage("expected at most one file")),
    };
    let source = source.map_err(|cause| unreadable(&name, &cause))?;
    if shows_trees {
        interpret(&name, source, |statement| Ok(writeln!(io::stdout(), "{statement}")?))
    } else {
        let mut machine = Machine::default();
        interpret(&name, source, |statement| machine.run(statement))
    }
}

fn wrong_usage(message: &str) -> io::Error {
    io::Error::other(format!("{message}\n{USAGE}"))
}

fn unreadable(name: &str, cause: &io::Error) -> io::Error {
    io::Error::other(format!("cannot read {name}: {cause}"))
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
