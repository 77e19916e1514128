//! Finds and reads included files on the disk.

use super::source;
use crate::Error;
use crate::syntax::{Files, Found, tidied};
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

const MOST_MEGABYTES: u64 = 16;

/// The files of this machine.
#[derive(Clone, Debug, Default)]
pub struct Disk {
    /// Where relative paths start; by default, the current folder.
    folder: PathBuf,
    asked: Vec<PathBuf>,
}

impl Disk {
    /// The same with relative paths that start at `folder`.
    pub fn at(folder: PathBuf) -> Self {
        Self { folder, asked: Vec::new() }
    }

    /// Each path that has been looked for, with or without success. A change at any of them can change the grammar.
    pub fn asked(&self) -> &[PathBuf] {
        &self.asked
    }

    /// The contents of `file`.
    pub fn bytes(file: &Found) -> Result<Vec<u8>, String> {
        let failure = |cause| Error::io("read", &file.path, &cause).to_string();
        let refusal = |reason: &str| Err(format!("cannot include {}: it is {reason}", file.path.display()));
        match fs::metadata(&file.real).map_err(failure)? {
            kind if kind.is_dir() => return refusal("a folder"),
            // A pipe or a device may never end.
            kind if !kind.is_file() => return refusal("a device or a pipe, and not a file"),
            _ => {}
        }
        let (mut bytes, most) = (Vec::new(), MOST_MEGABYTES * 1_000_000);
        fs::File::open(&file.real).and_then(|file| file.take(most + 1).read_to_end(&mut bytes)).map_err(failure)?;
        if bytes.len() as u64 > most { refusal(&format!("larger than {MOST_MEGABYTES} MB")) } else { Ok(bytes) }
    }
}

impl Files for Disk {
    fn find(&mut self, path: &Path) -> Result<Found, String> {
        let whole = self.folder.join(path);
        let real = fs::canonicalize(&whole);
        if !self.asked.contains(&whole) {
            self.asked.push(whole);
        }
        let real = real.map_err(|cause| Error::io("read", path, &cause).to_string())?;
        // After a link, `..` does not lead back.
        let folder_of = |path: &Path| fs::canonicalize(self.folder.join(".").join(path.parent()?)).ok();
        let tidy = Some(tidied(path)).filter(|tidy| tidy.file_name().is_some() && folder_of(tidy) == folder_of(path));
        Ok(Found { path: tidy.unwrap_or_else(|| path.into()), real })
    }

    fn read(&mut self, file: &Found) -> Result<String, String> {
        source::decode_grammar(&file.path, &Self::bytes(file)?).map_err(|error| error.to_string())
    }
}
