//! Standard output and standard error.

use crate::failure::Failure;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

/// Prints a result.
pub fn print(text: &str) -> Result<(), Failure> {
    stream(|output| output.write_all(text.as_bytes()))
}

/// Standard output, buffered.
pub type Output = BufWriter<StdoutLock<'static>>;

/// Prints a result as `write` makes it. A reader that has stopped listening, as `head` does, is no failure.
pub fn stream(write: impl FnOnce(&mut Output) -> io::Result<()>) -> Result<(), Failure> {
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut output).and_then(|()| output.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Usage(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}

pub fn json(value: &serde_json::Value) -> Result<(), Failure> {
    print(&format!("{value}\n"))
}

/// Prints diagnostics, with their colours only on a terminal that wants them.
pub fn diagnose(text: &str) {
    // There is nowhere left to report a failure to.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

pub fn error(message: &str) {
    diagnose(&format!("\x1b[1;91merror\x1b[0m: {message}\n"));
}
