//! Why a command fails, and the exit status that says so.

use crate::arguments::Format;
use crate::terminal;
use gen_core::ErrorKind;
use std::process::ExitCode;

pub enum Failure {
    /// The grammar or the input is at fault, and that has been reported.
    Reported,
    /// The grammar or the input is at fault.
    Invalid(String),
    /// Wrong usage, or a file that cannot be read or written.
    Usage(String),
}

impl From<gen_core::Error> for Failure {
    fn from(error: gen_core::Error) -> Self {
        match error.kind() {
            ErrorKind::Grammar => Self::Invalid(error.to_string()),
            _ => Self::Usage(error.to_string()),
        }
    }
}

impl Failure {
    pub fn report(self, format: Format) -> ExitCode {
        let (status, message) = match self {
            Self::Reported => return ExitCode::from(1),
            Self::Invalid(message) => (1, message),
            Self::Usage(message) => (2, message),
        };
        terminal::error(&message);
        if format == Format::Json {
            // Standard output may be the very thing that failed.
            let _ =
                terminal::json(&serde_json::json!({ "diagnostics": [{ "severity": "error", "message": message }] }));
        }
        ExitCode::from(status)
    }
}
