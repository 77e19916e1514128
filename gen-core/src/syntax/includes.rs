//! Follows `%include`. All files are tokenised before any is parsed, since the parser needs the heads of all rules.

use super::token::{Braces, EMPTY_LITERAL, Kind, Token};
use super::{Stretch, UserRust, text};
use crate::base::{Diagnostic, Diagnostics, FileId, Map, Origin, Piece, Set, SourceFile, Sources, Span, file_name};
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

/// The extensions of yacc and lex files.
const FOREIGN: [&str; 12] = ["y", "yy", "ypp", "y++", "yxx", "yacc", "l", "ll", "lpp", "l++", "lxx", "lex"];
/// Gathering and parsing recurse over includes.
const DEEPEST: usize = 32;
/// How many files a grammar can include.
pub const MOST_FILES: usize = 1_000;

/// Where included files come from. Each error is a whole message.
pub trait Files {
    /// The file that `path` leads to.
    fn find(&mut self, path: &Path) -> Result<Found, String>;
    /// Its text.
    fn read(&mut self, file: &Found) -> Result<String, String>;
}

/// A file that a path leads to.
#[derive(Clone, Debug, Hash)]
pub struct Found {
    /// The path, tidied for messages. The paths in the file start at its folder.
    pub path: PathBuf,
    /// What is the same for every spelling of the path.
    pub real: PathBuf,
}

/// For a grammar that is only a text.
#[derive(Clone, Copy, Debug)]
pub struct NoFiles;

impl Files for NoFiles {
    fn find(&mut self, path: &Path) -> Result<Found, String> {
        Ok(Found { path: path.into(), real: path.into() })
    }

    fn read(&mut self, _: &Found) -> Result<String, String> {
        Err("a grammar that is given as text cannot include a file; read it with `Grammar::load`".into())
    }
}

/// `path` without `.`, and without each folder that `..` leaves again.
pub fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() => drop(tidy.pop()),
            _ => tidy.push(part),
        }
    }
    tidy
}

/// The tokens of each included file, by the place of the path that first names it.
pub(super) type Included = Map<Span, Vec<Token>>;

/// The path, if `token` can be that of an `%include`.
pub(super) fn path_in(token: &Token) -> Option<&str> {
    match &token.kind {
        Kind::Literal(literal) if !literal.ignores_case => Some(&literal.text),
        _ => None,
    }
}

/// Each `%include` among `tokens`, with the token of its path and that path.
fn includes(tokens: &[Token]) -> impl Iterator<Item = (&Token, &Token, &str)> {
    let pairs = tokens.iter().zip(tokens.iter().skip(1));
    pairs
        .filter(|(first, _)| matches!(&first.kind, Kind::Directive(name) if name == "include"))
        .filter_map(|(directive, path)| Some((directive, path, path_in(path)?)))
}

/// The `mistakes` of `tokens`, in which an empty literal after `%include` is called a path.
fn with_empty_paths(tokens: &[Token], mut mistakes: Diagnostics) -> Diagnostics {
    let is_include = |pair: &&[Token]| matches!(&pair[0].kind, Kind::Directive(name) if name == "include");
    let paths = Set::from_iter(tokens.windows(2).filter(is_include).map(|pair| pair[1].span));
    for mistake in mistakes.iter_mut().filter(|own| own.message == EMPTY_LITERAL && paths.contains(&own.primary.span)) {
        mistake.message = "the path of an `%include` cannot be empty".into();
        mistake.helps = vec![r#"name a file, as in `%include "tokens.g";`"#.into()];
    }
    mistakes
}

struct Gatherer<'a> {
    sources: &'a mut Sources,
    files: &'a mut dyn Files,
    rust: &'a mut UserRust,
    diagnostics: &'a mut Diagnostics,
    included: Included,
    seen: Set<PathBuf>,
    /// The real path of the grammar's own file.
    main: Option<PathBuf>,
    /// The included files that are not yet at their end, each with the place that names it.
    open: Vec<(PathBuf, Span)>,
}

/// Adds to `sources` all that the grammar's own `tokens` include, and moves those and their `mistakes` to make room.
pub(super) fn gather(
    (tokens, mistakes): (&mut [Token], Diagnostics),
    sources: &mut Sources,
    files: &mut dyn Files,
    rust: &mut UserRust,
    diagnostics: &mut Diagnostics,
) -> Included {
    let mistakes = with_empty_paths(tokens, mistakes);
    if includes(tokens).next().is_none() {
        diagnostics.extend(mistakes.finish());
        return Included::default();
    }
    let main = sources.main().path().and_then(|path| files.find(path).ok()).map(|found| found.real);
    let (included, seen, open) = Default::default();
    let mut gatherer = Gatherer { sources, files, rust, diagnostics, included, seen, main, open };
    gatherer.follow(FileId::MAIN, tokens, mistakes);
    gatherer.included
}

/// The span for `own`, which counts in the file that has these `pieces`.
fn moved(pieces: &[Piece], own: Span) -> Span {
    let piece = pieces[pieces.partition_point(|piece| piece.offset <= own.start) - 1];
    Span::new(piece.span.start + own.start - piece.offset, piece.span.start + own.end - piece.offset)
}

impl Gatherer<'_> {
    /// Lays `file` out, with all that it includes. The spans of its `tokens` and `mistakes` are so far its own offsets.
    fn follow(&mut self, file: FileId, tokens: &mut [Token], mistakes: Diagnostics) {
        let (mut pieces, mut laid) = (Vec::new(), 0);
        for (directive, token, path) in includes(tokens) {
            pieces.push(self.lay(file, laid..token.span.end));
            laid = token.span.end;
            if let Err(error) = self.include(moved(&pieces, directive.span), moved(&pieces, token.span), path) {
                self.diagnostics.push(*error);
            }
        }
        pieces.push(self.lay(file, laid..self.sources.file(file).text.len()));
        for token in tokens {
            token.span = moved(&pieces, token.span);
            if let Kind::Braces(Braces { code, .. }) | Kind::Rust(code) = &mut token.kind {
                code.span = moved(&pieces, code.span);
                self.rust.spans[code.id] = code.span;
            }
        }
        self.diagnostics.extend_moved(mistakes, &|span| moved(&pieces, span));
    }

    fn lay(&mut self, file: FileId, range: Range<usize>) -> Piece {
        let piece = self.sources.lay(file, range);
        if self.rust.is_in_macro() {
            let stretch = self.rust.including.map_or(Stretch::Tokens(piece.offset), Stretch::File);
            self.rust.stretches.push((piece.span.start, stretch));
        }
        piece
    }

    /// Follows the `directive` whose path is `written` `at` a place.
    fn include(&mut self, directive: Span, at: Span, written: &str) -> Result<(), Box<Diagnostic>> {
        let found = self.find(at, written)?;
        self.refuse_cycle(&found, at)?;
        if !self.seen.insert(found.real.clone()) {
            return Ok(());
        }
        if self.open.len() == DEEPEST {
            return Err(Diagnostic::error(at, format!("includes nest more than {DEEPEST} deep")).into());
        }
        if self.sources.included().len() == MOST_FILES {
            return Err(Diagnostic::error(at, format!("the grammar includes more than {MOST_FILES} files")).into());
        }
        let text = self.files.read(&found).map_err(|reason| Diagnostic::error(at, reason))?;
        // In a macro, the file counts as written at its path, by whoever has written the directive.
        let token = self.rust.is_in_macro().then(|| self.rust.locate(at).resolved_at(self.rust.locate(directive)));
        let outer = std::mem::replace(&mut self.rust.including, token);
        let mut mistakes = Diagnostics::default();
        let mut tokens = text::tokenise(&text, self.rust, &mut mistakes);
        let (name, short_name) = (found.path.display().to_string(), self.short_name(at, Path::new(written)));
        let file = self.sources.add(SourceFile { name, short_name, text, origin: Origin::Included(found.path, at) });
        self.open.push((found.real, at));
        let mistakes = with_empty_paths(&tokens, mistakes);
        self.follow(file, &mut tokens, mistakes);
        self.open.pop();
        self.rust.including = outer;
        self.included.insert(at, tokens);
        Ok(())
    }

    fn find(&mut self, at: Span, written: &str) -> Result<Found, Box<Diagnostic>> {
        // A line end would also break the lines that a build script prints for Cargo.
        if written.contains(char::is_control) {
            let mut error = Diagnostic::error(at, "this path holds a control character");
            error.help("write `/` between folders, on every system");
            return Err(error.into());
        }
        if Path::new(written).extension().is_some_and(|own| FOREIGN.iter().any(|other| own == *other)) {
            let mut error = Diagnostic::error(at, "yacc and lex files cannot be included");
            error.help("convert it with `gen-cli import`, and include the result");
            return Err(error.into());
        }
        let includer = self.sources.place(at).file;
        let folder = includer.path().and_then(Path::parent).unwrap_or(Path::new(""));
        self.files.find(&folder.join(written)).map_err(|reason| {
            let start = match includer.origin {
                Origin::Text => "the current folder".into(),
                Origin::Macro => "the folder of Cargo.toml".into(),
                Origin::File(_) | Origin::Included(..) => format!("the folder of {}", includer.name),
            };
            let mut error = Diagnostic::error(at, reason);
            error.notes.extend(Path::new(written).is_relative().then(|| format!("the path starts at {start}")));
            error.into()
        })
    }

    fn refuse_cycle(&self, found: &Found, at: Span) -> Result<(), Box<Diagnostic>> {
        let first = match self.open.iter().position(|(real, _)| *real == found.real) {
            Some(index) => index + 1,
            None if self.main.as_ref() == Some(&found.real) => 0,
            None => return Ok(()),
        };
        let earlier: Vec<Span> = self.open[first..].iter().map(|&(_, at)| at).collect();
        let chain: Vec<&str> =
            earlier.iter().chain([&at]).map(|&at| self.sources.place(at).file.name.as_str()).collect();
        let mut error = Diagnostic::error(at, format!("{} includes itself", chain[0]));
        for (&span, name) in earlier.iter().zip(&chain[1..]) {
            error.also(span, format!("{name} is included here"));
        }
        error.label("this closes the cycle").note(format!("the chain is {} → {}", chain.join(" → "), chain[0]));
        Err(error.into())
    }

    /// The path from the folder of the grammar, which does not depend on where that is.
    fn short_name(&self, at: Span, written: &Path) -> String {
        if written.has_root() {
            return file_name(written);
        }
        let path = tidied(&Path::new(&self.sources.place(at).file.short_name).with_file_name("").join(written));
        path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
    }
}
