//! Turns files into documents. Bytes in an unknown encoding are let through where they cannot matter.

use crate::document::{Document, is_standard_stream};
use crate::failure::Failure;
use crate::{import, terminal};
use encoding_rs::{Encoding, ISO_2022_JP, UTF_8};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostics, Sources};
use gen_core::unstable::disk::Disk;
use gen_core::unstable::interpret::Scanner;
use gen_core::unstable::runtime::lexicon::Lexeme;
use gen_core::unstable::source::{self, Decoded};
use gen_core::unstable::syntax::{self, Files, Found, UserRust, ast};
use std::cell::OnceCell;
use std::collections::HashSet;
use std::io::Read;
use std::path::Path;

const FIX: &str = "name that, as in `--encoding windows-1252`, or save the file as UTF-8";

type Choice = Option<&'static Encoding>;

/// What to call the file, and its bytes.
pub fn read(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    if !is_standard_stream(path) {
        return Ok((path.display().to_string(), source::read_bytes(path)?));
    }
    let mut bytes = Vec::new();
    std::io::stdin()
        .read_to_end(&mut bytes)
        .map_err(|cause| Failure::Usage(format!("cannot read standard input: {cause}")))?;
    Ok(("<stdin>".into(), bytes))
}

/// The input of `run` or `report`. It is read when it is first needed.
pub struct Input<'a> {
    path: &'a Path,
    contents: OnceCell<(String, Vec<u8>)>,
}

impl<'a> Input<'a> {
    pub fn new(path: &'a Path) -> Self {
        Self { path, contents: OnceCell::new() }
    }

    fn contents(&self) -> Result<&(String, Vec<u8>), Failure> {
        match self.contents.get() {
            Some(contents) => Ok(contents),
            None => read(self.path).map(|contents| self.contents.get_or_init(|| contents)),
        }
    }
}

/// A stated `encoding` wins, unless there is a byte-order mark.
fn decode(name: &str, bytes: &[u8], encoding: Choice) -> Decoded {
    let Some(encoding) = encoding.filter(|_| Encoding::for_bom(bytes).is_none()) else { return Decoded::new(bytes) };
    if encoding != UTF_8 && is_surely_utf8(bytes, encoding) {
        terminal::diagnose(&format!(
            "warning: {name} looks like UTF-8, but is read as {}; to read it as UTF-8, give it a byte-order mark or leave out --encoding\n",
            encoding.name()
        ));
    }
    let (text, has_errors) = encoding.decode_without_bom_handling(bytes);
    let places = text.match_indices(char::REPLACEMENT_CHARACTER).filter(|_| has_errors);
    Decoded {
        damage: places.map(|(position, _)| (position, format!("this is not valid {}", encoding.name()))).collect(),
        text: text.into_owned(),
    }
}

/// The characters beyond ASCII in `bytes`, if those are valid UTF-8.
fn wide_characters(bytes: &[u8]) -> impl Iterator<Item = char> {
    str::from_utf8(bytes).unwrap_or_default().chars().filter(|c| !c.is_ascii())
}

/// A few characters of two bytes each can be valid UTF-8 by chance. More cannot, and nor can letters of one byte.
fn is_surely_utf8(bytes: &[u8], encoding: &'static Encoding) -> bool {
    const MOST_BY_CHANCE: usize = 8;
    wide_characters(bytes).nth(if encoding.is_single_byte() { 0 } else { MOST_BY_CHANCE }).is_some()
}

/// Whether `encoding` is meant for `input` alone. It is if the grammar is valid Unicode, unless it shows that it was
/// saved like the input: by the escapes of ISO-2022-JP, or by having the input's characters only in the input's bytes.
fn is_only_for_input(grammar: &[u8], encoding: &'static Encoding, input: &Input) -> Result<bool, Failure> {
    const ESCAPE: u8 = 0x1b;
    if !Decoded::new(grammar).damage.is_empty() || (encoding == ISO_2022_JP && grammar.contains(&ESCAPE)) {
        return Ok(false);
    }
    let own: HashSet<char> = wide_characters(grammar).collect();
    if own.is_empty() || is_surely_utf8(grammar, encoding) {
        return Ok(true);
    }
    let (_, bytes) = input.contents()?;
    let is_in_grammar = |c: char| own.contains(&c);
    Ok(encoding.decode(bytes).0.contains(is_in_grammar) || !wide_characters(bytes).any(is_in_grammar))
}

/// A file in the notation, or a yacc file if `is_yacc`. If it is to parse an `input`, the two may be saved differently.
pub fn grammar(path: &Path, encoding: Choice, is_yacc: bool, input: Option<&Input>) -> Result<Sources, Failure> {
    let (name, bytes) = read(path)?;
    let decoded = decode(&name, &bytes, grammar_encoding(&bytes, encoding, input)?).with_line_feeds();
    let culprit = if is_yacc { culprit(&decoded, import::yacc_meaning) } else { decoded.meaningful_damage() };
    let text = decoded.accept(&name, culprit, FIX)?;
    Ok(if is_standard_stream(path) { Sources::of_text(&name, text) } else { Sources::of_file(path, text) })
}

/// The `stated` encoding, unless that is not meant for the grammar with these `bytes`.
fn grammar_encoding(bytes: &[u8], stated: Choice, input: Option<&Input>) -> Result<Choice, Failure> {
    match stated.zip(input) {
        Some((stated, input)) if is_only_for_input(bytes, stated, input)? => Ok(None),
        _ => Ok(stated),
    }
}

/// The files that a grammar includes, each decoded as the grammar's own would be.
pub struct Parts<'a> {
    disk: Disk,
    encoding: Choice,
    input: Option<&'a Input<'a>>,
}

impl<'a> Parts<'a> {
    pub fn new(encoding: Choice, input: Option<&'a Input<'a>>) -> Self {
        Self { disk: Disk::default(), encoding, input }
    }
}

impl Files for Parts<'_> {
    fn find(&mut self, path: &Path) -> Result<Found, String> {
        self.disk.find(path)
    }

    fn read(&mut self, file: &Found) -> Result<String, String> {
        let (name, bytes) = (file.path.display().to_string(), Disk::bytes(file)?);
        // An input that cannot be read is reported when its own turn comes.
        let encoding = grammar_encoding(&bytes, self.encoding, self.input).unwrap_or_default();
        let decoded = decode(&name, &bytes, encoding).with_line_feeds();
        let culprit = decoded.meaningful_damage();
        decoded.accept(&name, culprit, FIX).map_err(|error| error.to_string())
    }
}

/// The grammar in `sources`, in the notation or in yacc's as the file's name says. Included `files` are added.
pub fn parse(sources: &mut Sources, files: &mut dyn Files, diagnostics: &mut Diagnostics) -> (ast::File, UserRust) {
    match sources.main().path().is_some_and(import::is_yacc) {
        true => import::read_directly(sources.text(), diagnostics),
        false => syntax::parse(sources, files, diagnostics),
    }
}

/// A lex file that goes with `yacc`.
pub fn lex(path: &Path, encoding: Choice, yacc: &import::yacc::File, ignores_case: bool) -> Result<Document, Failure> {
    let (name, bytes) = read(path)?;
    let decoded = decode(&name, &bytes, encoding).with_line_feeds();
    let culprit = culprit(&decoded, |text| import::lex_meaning(text, yacc, ignores_case));
    Ok(Document::new(decoded.accept(&name, culprit, FIX)?, name))
}

/// The number of the first damage that matters: `meaning` changes if another character is put in its place.
fn culprit(decoded: &Decoded, meaning: impl Fn(&str) -> Option<Vec<String>>) -> Option<usize> {
    let last = decoded.damage.len().checked_sub(1)?;
    let original = meaning(&decoded.text);
    let is_harmless_up_to = |number: usize| {
        let (changed, rest) = decoded.text.split_at(decoded.damage[number].0 + char::REPLACEMENT_CHARACTER.len_utf8());
        meaning(&(changed.replace(char::REPLACEMENT_CHARACTER, "\u{fffc}") + rest)) == original
    };
    (!is_harmless_up_to(last)).then(|| Vec::from_iter(0..last).partition_point(|&number| is_harmless_up_to(number)))
}

/// An input for the grammar of `analysis`, as the start symbol with the number `entry`.
pub fn input(input: Input, encoding: Choice, analysis: &Analysis, entry: usize) -> Result<Document, Failure> {
    let (name, bytes) = input.contents.into_inner().map_or_else(|| read(input.path), Ok)?;
    if analysis.grammar.settings.reads_bytes {
        return match bytes.iter().position(|byte| !byte.is_ascii()) {
            Some(position) => Err(Failure::Usage(format!(
                "{name}: byte {position} is not ASCII; under `%input bytes;` only a generated parser takes that"
            ))),
            None => Ok(Document::new(bytes.into_iter().map(char::from).collect(), name)),
        };
    }
    // Where line ends are skipped, their form cannot matter. Where they are tokens, it is up to the grammar.
    let skips = |text| analysis.dfa.skips(&analysis.grammar, text);
    let decoded = decode(&name, &bytes, encoding);
    let decoded = if skips("\n") { decoded.with_line_feeds() } else { decoded };
    let scanner = std::cell::LazyCell::new(|| Scanner::new(analysis));
    let culprit = decoded.damage.first().and_then(|_| {
        let dropped: Vec<Lexeme> =
            scanner.reading(entry, &decoded.text, |lexemes| lexemes.filter(|lexeme| lexeme.is_dropped).collect());
        let is_dropped = |position: usize| {
            dropped
                .get(dropped.partition_point(|lexeme| lexeme.end <= position))
                .is_some_and(|lexeme| lexeme.start <= position)
        };
        decoded.damage.iter().position(|&(position, _)| !is_dropped(position))
    });
    let mut text = decoded.accept(&name, culprit, FIX)?;
    let is_stray_return =
        |lexeme: Lexeme| lexeme.token == analysis.grammar.tokens.len() && text[lexeme.start..].starts_with("\r\n");
    if skips("\n")
        && !skips("\r")
        && text.contains("\r\n")
        && scanner.reading(entry, &text, |mut lexemes| Iterator::any(&mut lexemes, is_stray_return))
    {
        terminal::diagnose(&format!(
            "warning: {name} has CRLF line ends, which are read as LF; a generated parser needs `\\r` in what it skips\n"
        ));
        text = text.replace("\r\n", "\n");
    }
    Ok(Document::new(text, name))
}
