//! Evaluates each argument, or else each line of standard input.

mod formula;
mod number;

use formula::Line;
use number::Arithmetic;
use std::io::{self, BufRead, IsTerminal, Write};
use std::ops::ControlFlow;
use std::process::ExitCode;

const USAGE: &str = "\
usage: calc [--integer] [--trace] [FORMULA]...

Evaluates each formula, or else each line of standard input, until `quit`.

  --integer  use 64-bit integers in place of real numbers
  --trace    show the recursive descent, rule by rule

operators: + - * / ( )
functions: abs sqr trunc round sin cos arctan ln exp sqrt";

struct Calculator {
    arithmetic: Arithmetic,
    is_tracing: bool,
    has_failed: bool,
}

impl Calculator {
    fn run(&mut self) -> io::Result<()> {
        let mut formulas = Vec::new();
        for argument in std::env::args_os().skip(1) {
            match &*argument.to_string_lossy() {
                "-h" | "--help" => return writeln!(io::stdout(), "{USAGE}"),
                "--integer" => self.arithmetic = Arithmetic::Integer,
                "--trace" => self.is_tracing = true,
                option if is_option(option) => {
                    return Err(io::Error::other(format!("unknown option {option}\n{USAGE}")));
                }
                formula => formulas.push(formula.to_owned()),
            }
        }
        if formulas.is_empty() {
            return self.converse();
        }
        for formula in &formulas {
            if self.evaluate(formula)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn converse(&mut self) -> io::Result<()> {
        let has_prompt = io::stdin().is_terminal();
        let mut lines = io::stdin().lock().split(b'\n');
        loop {
            if has_prompt {
                write!(io::stderr(), "> ")?;
            }
            let Some(line) = lines.next().transpose()? else {
                return if has_prompt { writeln!(io::stderr()) } else { Ok(()) };
            };
            let line = String::from_utf8_lossy(line.trim_ascii_end());
            if !line.is_empty() && self.evaluate(&line)?.is_break() {
                return Ok(());
            }
        }
    }

    fn evaluate(&mut self, input: &str) -> io::Result<ControlFlow<()>> {
        if self.is_tracing {
            writeln!(io::stdout(), "{}", formula::trace(input).trim_end())?;
        }
        match formula::parse(&mut self.arithmetic, input) {
            Ok(Line::Quit) => return Ok(ControlFlow::Break(())),
            Ok(Line::Value(value)) => writeln!(io::stdout(), "{value}")?,
            Err(error) => {
                self.has_failed = true;
                report(&error.render("input", input));
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// `-1` and `--1` are formulas.
fn is_option(argument: &str) -> bool {
    argument.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic))
}

/// Unlike `eprintln!`, this does not panic if nobody is reading.
fn report(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

fn main() -> ExitCode {
    let mut calculator = Calculator { arithmetic: Arithmetic::Real, is_tracing: false, has_failed: false };
    match calculator.run() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            report(&format!("error: {error}"));
            ExitCode::from(2)
        }
        _ => ExitCode::from(u8::from(calculator.has_failed)),
    }
}
