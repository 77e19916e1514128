//! One version of one `.g` file.

use super::index::{self, Occurrence};
use crate::lsp::paths::{self, FileKey};
use crate::lsp::text::Text;
use gen_core::unstable::base::Span;
use gen_core::unstable::disk::Disk;
use gen_core::unstable::files::with_large_stack;
use gen_core::unstable::syntax::concrete::{Concrete, Declaration, Leaf};
use gen_core::unstable::syntax::{Files, Found};
use lsp_types::{Location, Range, Uri};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// Its syntax is read when that is first needed, and on a new thread. That takes with it all that the reader of Rust
/// remembers of the texts that it has seen.
pub struct File {
    pub uri: Uri,
    /// The paths in it start at the folder of this.
    pub path: PathBuf,
    pub key: FileKey,
    /// The editor's number for it, if it is open.
    pub version: Option<i32>,
    pub text: Text,
    syntax: OnceLock<Concrete>,
    occurrences: OnceLock<Vec<Occurrence>>,
}

/// A text that has no file is known by its URI, and includes from the current folder.
pub fn path_of(uri: &Uri) -> PathBuf {
    paths::of_uri(uri).unwrap_or_else(|| uri.as_str().replace('/', "%2F").into())
}

impl File {
    fn new(uri: Uri, path: PathBuf, version: Option<i32>, text: Text) -> Self {
        Self {
            uri,
            key: FileKey::of(&path),
            path,
            version,
            text,
            syntax: OnceLock::new(),
            occurrences: OnceLock::new(),
        }
    }

    pub fn open(uri: Uri, version: i32, text: Text) -> Self {
        Self::new(uri.clone(), path_of(&uri), Some(version), text)
    }

    /// The file at `path`, if `%include` could read it.
    pub fn read(path: &Path) -> Option<Self> {
        let mut disk = Disk::default();
        let found: Found = disk.find(path).ok()?;
        let text = Text::new(disk.read(&found).ok()?);
        Some(Self::new(paths::to_uri(&found.path)?, found.path, None, text))
    }

    pub fn syntax(&self) -> &Concrete {
        self.syntax.get_or_init(|| with_large_stack(|| Concrete::new(self.text.as_str())))
    }

    /// Its names, in order.
    pub fn occurrences(&self) -> &[Occurrence] {
        self.occurrences.get_or_init(|| with_large_stack(|| index::occurrences(self)))
    }

    /// The path of each file that it includes, and where that is written.
    pub fn includes(&self) -> Vec<(Span, PathBuf)> {
        let text = self.text.as_str();
        let written = if text.contains("%include") { self.syntax().includes(text) } else { Vec::new() };
        let folder = self.path.parent().unwrap_or(Path::new(""));
        written.into_iter().map(|(span, path)| (span, folder.join(path))).collect()
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text.as_str()[span.range()]
    }

    pub fn range(&self, span: Span) -> Range {
        self.text.range(span.range())
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }

    /// The leaf that holds the byte at `offset`.
    pub fn leaf_at(&self, offset: usize) -> Option<Leaf> {
        let leaves = &self.syntax().leaves;
        leaves.get(leaves.partition_point(|leaf| leaf.span.end <= offset)).copied()
    }

    /// The last declaration that begins before `offset`.
    pub fn declaration_before(&self, offset: usize) -> Option<&Declaration> {
        let declarations = &self.syntax().declarations;
        declarations[..declarations.partition_point(|own| own.span.start < offset)].last()
    }

    /// The tokens of `declaration`.
    pub fn tokens(&self, declaration: &Declaration) -> impl DoubleEndedIterator<Item = Leaf> {
        self.syntax().leaves[declaration.leaves.clone()].iter().copied().filter(|leaf| !leaf.kind.is_trivia())
    }
}
