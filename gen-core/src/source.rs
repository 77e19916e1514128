//! Reads grammars and inputs as text.

use crate::Error;
use crate::runtime::snippet::line_and_column;
use std::path::Path;

/// The text of the file at `path`.
pub fn read(path: &Path) -> Result<String, Error> {
    let bytes = std::fs::read(path).map_err(|cause| Error::io("read", path, &cause))?;
    decode(&path.display().to_string(), bytes)
}

/// `bytes` as text. `name` is what an error calls them.
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| {
        let valid = String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]);
        let (line, column) = line_and_column(&valid, valid.len());
        let byte = error.as_bytes()[valid.len()];
        Error::invalid_text(format!(
            "{name}:{line}:{column}: the byte 0x{byte:02X} is not valid UTF-8; save the file as UTF-8"
        ))
    })
}

/// The last part of `path`.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
