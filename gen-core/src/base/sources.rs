//! The files of a grammar as one text, with each included file in the place of its `%include`. So one [`Span`] says
//! which file, spans are in the order of reading, and the stages need not know of files.

use super::{IdVec, Span, define_id};
use std::ops::Range;
use std::path::{Path, PathBuf};

define_id! {
    /// One file of a grammar.
    FileId
}

/// A grammar's own file, and those that it includes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sources {
    files: IdVec<FileId, SourceFile>,
    /// In order. There are none if nothing is included, and spans are then offsets in the one file.
    pieces: Vec<Piece>,
    /// The text of the pieces.
    joined: String,
}

/// A stretch of one file that no `%include` interrupts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Where it lies among the spans.
    pub span: Span,
    /// Its file.
    pub file: FileId,
    /// Where it begins in that file.
    pub offset: usize,
}

/// What a span stands for.
#[derive(Clone, Debug)]
pub struct Place<'a> {
    /// Which file it is in.
    pub id: FileId,
    /// That file.
    pub file: &'a SourceFile,
    /// Its offsets there.
    pub range: Range<usize>,
}

/// One file of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    /// What messages call it.
    pub name: String,
    /// What generated code calls it. This is the same on every machine.
    pub short_name: String,
    /// Its text.
    pub text: String,
    /// How it has become a part of the grammar.
    pub origin: Origin,
}

/// How a text has become a part of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is the grammar, and has no file.
    Text,
    /// It is the grammar, inside a macro. Its spans count tokens, and its text is blank.
    Macro,
    /// It is the grammar, from the file at this path.
    File(PathBuf),
    /// The file at this path is named by the `%include` at this place.
    Included(PathBuf, Span),
}

impl FileId {
    /// The grammar's own file.
    pub const MAIN: Self = Self(0);
}

impl SourceFile {
    /// Its path, if it has one.
    pub fn path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Text | Origin::Macro => None,
            Origin::File(path) | Origin::Included(path, _) => Some(path),
        }
    }
}

/// The last part of `path`.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl Sources {
    /// A `text` with no file, which messages call `name`.
    pub fn of_text(name: &str, text: impl Into<String>) -> Self {
        Self::new(name.into(), text.into(), Origin::Text)
    }

    /// The `text` of the file at `path`.
    pub fn of_file(path: &Path, text: String) -> Self {
        Self::new(path.display().to_string(), text, Origin::File(path.into()))
    }

    /// Room for a macro's `count` tokens.
    pub fn of_macro(count: usize) -> Self {
        Self::new("the macro".into(), " ".repeat(count), Origin::Macro)
    }

    fn new(name: String, text: String, origin: Origin) -> Self {
        let short_name = file_name(Path::new(&name));
        Self {
            files: vec![SourceFile { name, short_name, text, origin }].into(),
            pieces: Vec::new(),
            joined: String::new(),
        }
    }

    /// Adds an included `file`. It has no spans until its pieces are [laid](Self::lay).
    pub fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(file)
    }

    /// Gives the next spans to `range` of `file`.
    pub fn lay(&mut self, file: FileId, range: Range<usize>) -> Piece {
        let start = self.joined.len();
        self.joined.push_str(&self.files[file].text[range.clone()]);
        let piece = Piece { span: Span::new(start, self.joined.len()), file, offset: range.start };
        // This keeps the end of one piece apart from the start of the next.
        self.joined.push('\n');
        self.pieces.push(piece);
        piece
    }

    /// The text that spans index.
    pub fn text(&self) -> &str {
        if self.pieces.is_empty() { &self.main().text } else { &self.joined }
    }

    /// One of the files.
    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id]
    }

    /// The grammar's own file.
    pub fn main(&self) -> &SourceFile {
        self.file(FileId::MAIN)
    }

    /// The other files, in the order in which they are first included.
    pub fn included(&self) -> &[SourceFile] {
        &self.files.values().as_slice()[1..]
    }

    fn whole(&self) -> Piece {
        Piece { span: Span::new(0, self.main().text.len()), file: FileId::MAIN, offset: 0 }
    }

    /// The pieces of the grammar's own file.
    pub fn main_pieces(&self) -> impl Iterator<Item = Piece> {
        let laid = self.pieces.iter().copied().filter(|piece| piece.file == FileId::MAIN);
        laid.chain(self.pieces.is_empty().then(|| self.whole()))
    }

    /// The place of `span`. What runs on past an `%include`, or the end of a file, is cut off.
    pub fn place(&self, span: Span) -> Place<'_> {
        let begun = self.pieces.partition_point(|piece| piece.span.start <= span.start);
        let piece = self.pieces[..begun].last().copied().unwrap_or_else(|| self.whole());
        let own = |position: usize| piece.offset + position.clamp(piece.span.start, piece.span.end) - piece.span.start;
        Place { id: piece.file, file: self.file(piece.file), range: own(span.start)..own(span.end) }
    }

    /// The span of `range` in the file with this `short_name`, as `range` finds that in its text.
    pub fn find(&self, short_name: &str, range: impl Fn(&str) -> Option<Range<usize>>) -> Option<Span> {
        let pieces = self.pieces.iter().copied().chain(self.pieces.is_empty().then(|| self.whole()));
        pieces.filter(|piece| self.file(piece.file).short_name == short_name).find_map(|piece| {
            let range = range(&self.file(piece.file).text)?;
            let start = piece.span.start + range.start.checked_sub(piece.offset)?;
            (start < piece.span.end).then(|| Span::new(start, piece.span.end.min(start + range.len())))
        })
    }

    /// `span` if it is in the grammar's own file, or else the `%include` there that leads to it.
    pub fn in_main(&self, mut span: Span) -> Span {
        while let Origin::Included(_, at) = self.place(span).file.origin {
            span = at;
        }
        span
    }
}
