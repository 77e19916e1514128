//! The error of the public API.

use std::fmt;
use std::path::Path;

/// Why a grammar could not be loaded or turned into Rust.
///
/// `Debug` prints the same text as `Display`, so a `?` in `main` shows the diagnostics as they are.
pub struct Error {
    kind: ErrorKind,
    text: String,
}

/// Who is at fault for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The grammar has errors.
    Grammar,
    /// A file could not be read or written.
    Io,
    /// What was asked for cannot be done, such as writing the output over the grammar.
    Usage,
}

impl Error {
    /// Who is at fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, text: String) -> Self {
        Self { kind, text }
    }

    pub(crate) fn io(verb: &str, path: &Path, cause: &std::io::Error) -> Self {
        Self::new(ErrorKind::Io, format!("cannot {verb} {}: {cause}", path.display()))
    }

    pub(crate) fn invalid_text(text: String) -> Self {
        Self::new(ErrorKind::Grammar, text)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
