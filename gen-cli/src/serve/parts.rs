//! The files that a grammar includes. They come from the served folder, and from nowhere else.

use super::{Folder, check_length};
use gen_core::unstable::source;
use gen_core::unstable::syntax::{Files, Found};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

pub struct Parts<'a> {
    folder: &'a Folder,
    /// The bytes of the grammar so far.
    length: usize,
    /// All that has been found and read, and each failure.
    history: DefaultHasher,
}

impl<'a> Parts<'a> {
    /// For a grammar whose own text has `length` bytes.
    pub fn new(folder: &'a Folder, length: usize) -> Self {
        Self { folder, length, history: DefaultHasher::new() }
    }

    /// What changes whenever one of the files does, or comes or goes.
    pub fn version(&self) -> String {
        format!("{:x}", self.history.finish())
    }

    fn text(&mut self, file: &Found) -> Result<String, String> {
        let bytes = self.folder.bytes(file)?;
        self.length += bytes.len();
        check_length("the grammar with all that it includes", self.length)?;
        source::decode_grammar(&file.path, &bytes).map_err(|error| error.to_string())
    }
}

impl Files for Parts<'_> {
    fn find(&mut self, path: &Path) -> Result<Found, String> {
        let found = self.folder.find(path);
        found.hash(&mut self.history);
        found
    }

    fn read(&mut self, file: &Found) -> Result<String, String> {
        let text = self.text(file);
        text.hash(&mut self.history);
        text
    }
}
