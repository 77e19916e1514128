//! `gen-cli run --stream`.

use crate::document::is_standard_stream;
use crate::failure::Failure;
use crate::terminal;
use gen_core::unstable::grammar::Grammar;
use gen_core::unstable::interpret::Streamer;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

const PIECE_BYTES: usize = 64 << 10;

/// Checks the input at `path` as the start symbol with the number `entry`.
pub fn run(streamer: &Streamer, grammar: &Grammar, entry: usize, path: &Path) -> Result<(), Failure> {
    let name = if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() };
    let unreadable = |cause| Failure::Usage(format!("cannot read {name}: {cause}"));
    let mut input: Box<dyn Read> =
        if is_standard_stream(path) { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(unreadable)?) };
    let (mut buffer, mut failure) = (vec![0; PIECE_BYTES], None);
    let pieces = std::iter::from_fn(|| {
        let length = loop {
            match input.read(&mut buffer) {
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome.map_err(|cause| failure = Some(unreadable(cause))).ok()?,
            }
        };
        if grammar.settings.reads_bytes && !buffer[..length].is_ascii() {
            failure = Some(Failure::Usage(format!(
                "{name} is not ASCII; under `%input bytes;` only a generated parser takes that"
            )));
        }
        (length > 0 && failure.is_none()).then(|| buffer[..length].to_vec())
    });
    let outcome = streamer.read(entry, pieces);
    failure.map_or(Ok(()), Err)?;
    outcome.map_err(|error| {
        terminal::diagnose(&(error.render(&name) + "\n"));
        Failure::Reported
    })
}
