//! Multiplies two polynomials.

mod parser;
mod polynomial;

use polynomial::Polynomial;
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

const USAGE: &str = "\
usage: poly [FIRST SECOND]

Multiplies two polynomials in x, such as `3x^2+3x-5`.
Without arguments, it reads two lines of standard input.";

/// The product, or else a rendered error.
fn multiply(first: &str, second: &str) -> Result<Polynomial, String> {
    let parse = |name, input| parser::parse(&mut parser::Builder, input).map_err(|error| error.render(name, input));
    parse("first", first)?.times(&parse("second", second)?).map_err(|(overflow, term)| {
        parser::Error::new(term.span.clone(), format!("{overflow} when this term is multiplied")).render("first", first)
    })
}

fn read_line() -> io::Result<String> {
    let mut line = Vec::new();
    if io::stdin().lock().read_until(b'\n', &mut line)? == 0 {
        return Err(wrong_usage("expected two polynomials, each on a line"));
    }
    Ok(String::from_utf8_lossy(line.trim_ascii_end()).into_owned())
}

fn wrong_usage(message: &str) -> io::Error {
    io::Error::other(format!("{message}\n{USAGE}"))
}

fn run() -> io::Result<ExitCode> {
    let arguments: Vec<String> = std::env::args_os().skip(1).map(|text| text.to_string_lossy().into_owned()).collect();
    let option = arguments.iter().map(String::as_str).find(|argument| argument.starts_with("--"));
    let product = match (option, arguments.as_slice()) {
        (Some("--help"), _) => return writeln!(io::stdout(), "{USAGE}").map(|()| ExitCode::SUCCESS),
        (Some(option), _) => return Err(wrong_usage(&format!("unknown option {option}"))),
        (None, []) => multiply(&read_line()?, &read_line()?),
        (None, [first, second]) => multiply(first, second),
        (None, _) => return Err(wrong_usage("expected two polynomials")),
    };
    match product {
        Ok(product) => writeln!(io::stdout(), "{product}").map(|()| ExitCode::SUCCESS),
        Err(message) => Ok(fail(1, &message)),
    }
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
