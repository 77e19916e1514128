//! Paths as editors name them, and as the disk has them.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// The path of a `file:` URI.
pub fn of_uri(uri: &Uri) -> Option<PathBuf> {
    let rest = uri.as_str().strip_prefix("file:")?;
    let rest = rest.strip_prefix("//").filter(|local| local.starts_with('/')).unwrap_or(rest);
    let path = percent_decode_str(rest).decode_utf8().ok()?;
    // There, a drive is written as `/C:/`.
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    Some(path[usize::from(has_drive)..].into())
}

pub fn to_uri(path: &Path) -> Option<Uri> {
    let path = std::path::absolute(path).ok()?.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    let slash = if path.starts_with('/') { "" } else { "/" };
    format!("file://{slash}{}", percent_encode(path.as_bytes(), ESCAPED)).parse().ok()
}

/// What is the same for every spelling of a file's path, also before the file is first saved.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileKey(PathBuf);

impl FileKey {
    pub fn of(path: &Path) -> Self {
        let unsaved = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        Self(path.canonicalize().ok().or_else(unsaved).unwrap_or_else(|| path.into()))
    }
}

impl From<FileKey> for PathBuf {
    fn from(FileKey(path): FileKey) -> Self {
        path
    }
}

/// What changes when a file on the disk does, or comes or goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stamp(Option<(Option<SystemTime>, u64)>);

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self(std::fs::metadata(path).ok().map(|facts| (facts.modified().ok(), facts.len())))
    }
}
