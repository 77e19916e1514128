//! Hands on each statement of a program as soon as it is complete. None is parsed twice.

use crate::ast::Stmt;
use crate::machine::Fault;
use crate::parser::{Error, Stream, parse, parse_stmt_prefix};
use std::io::{ErrorKind, Read};

const PIECE_BYTES: usize = 64 * 1024;

/// What is done with a statement.
pub type Act<'a> = dyn FnMut(&Stmt) -> Result<(), Fault> + 'a;

/// `fault`, whose place counts from `start`.
fn moved(fault: Fault, start: usize) -> Fault {
    match fault {
        Fault::Program(error) => {
            Error::new(start + error.span().start..start + error.span().end, error.message()).into()
        }
        other => other,
    }
}

/// The statements of a whole text. Each is the longest prefix of what the last one has left.
pub fn of_text(text: &str, act: &mut Act) -> Result<(), Fault> {
    let mut done = 0;
    while !text[done..].trim_ascii_start().is_empty() {
        let rest = &text[done..];
        let (statement, end) = parse_stmt_prefix(&mut Vec::new(), rest).map_err(|error| moved(error.into(), done))?;
        // If an `else` is left over, what follows it is wrong, and the `if` must not run without it.
        if statement.takes_else() && begins_with_else(&rest[end..]) {
            return parse(&mut Vec::new(), rest).map_err(|error| moved(error.into(), done));
        }
        act(&statement).map_err(|fault| moved(fault, done))?;
        done += end;
    }
    Ok(())
}

fn begins_with_else(text: &str) -> bool {
    let after = text.trim_ascii_start().strip_prefix("else");
    after.is_some_and(|after| !after.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_'))
}

/// The statements of an input that is still arriving. `seen` gets its bytes, for showing an error.
pub fn of_stream(mut input: impl Read, seen: &mut Vec<u8>, act: &mut Act) -> Result<(), Fault> {
    let (mut finished, mut buffer) = (Vec::new(), vec![0; PIECE_BYTES]);
    let mut stream = Stream::new(&mut finished);
    let outcome = loop {
        let piece = match input.read(&mut buffer) {
            Ok(0) => break stream.finish(),
            Ok(length) => &buffer[..length],
            Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
            Err(cause) => return Err(Fault::Input(cause)),
        };
        seen.extend(piece);
        // At a terminal nobody should have to type on to be told of a mistake.
        if stream.push(piece).is_err() || stream.has_failed() {
            break stream.finish();
        }
        stream.context().drain(..).try_for_each(|statement| act(&statement))?;
    };
    finished.iter().try_for_each(act)?;
    Ok(outcome?)
}
