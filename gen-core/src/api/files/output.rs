//! Writes output so that no failure leaves half a file.

use crate::{Error, ErrorKind};
use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Fails if `output` is `input` under any name.
pub fn refuse_overwriting(input: &Path, output: &Path) -> Result<(), Error> {
    match (fs::canonicalize(input), fs::canonicalize(output)) {
        (Ok(read), Ok(written)) if read == written => {
            Err(Error::new(ErrorKind::Usage, format!("the output {} would overwrite the input", output.display())))
        }
        _ => Ok(()),
    }
}

/// Replaces the file at `path` in one step. A file that already holds `text` keeps its timestamp.
pub fn write_atomically(path: &Path, text: &str) -> Result<(), Error> {
    replace(path, text).map_err(|cause| Error::io("write", path, &cause))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // Renaming would put a plain file in the place of a device or a pipe.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    // A link stays a link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let temporary =
        target.with_file_name(format!(".{}.{}.tmp", crate::api::source::file_name(&target), std::process::id()));
    let mut file = fs::File::create(&temporary)?;
    let written = file
        .write_all(text.as_bytes())
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())));
    drop(file);
    written.and_then(|()| fs::rename(&temporary, &target)).inspect_err(|_| {
        // The error that matters is the first one.
        let _ = fs::remove_file(&temporary);
    })
}
