//! Turns files into documents. Bytes in an unknown encoding are let through where they cannot matter.

use crate::document::{Document, is_standard_stream};
use crate::failure::Failure;
use crate::{import, terminal};
use encoding_rs::Encoding;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::interpret::Scanner;
use gen_core::unstable::runtime::lexicon::Lexeme;
use gen_core::unstable::source::{self, Decoded};
use std::io::Read;
use std::path::Path;

const FIX: &str = "name that, as in `--encoding windows-1252`, or save the file as UTF-8";

type Choice = Option<&'static Encoding>;

/// What to call the file, and its bytes.
fn read(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    if !is_standard_stream(path) {
        return Ok((path.display().to_string(), source::read_bytes(path)?));
    }
    let mut bytes = Vec::new();
    std::io::stdin()
        .read_to_end(&mut bytes)
        .map_err(|cause| Failure::Usage(format!("cannot read standard input: {cause}")))?;
    Ok(("<stdin>".into(), bytes))
}

/// `encoding` is only for what is not Unicode, since a grammar and its input are often saved differently.
fn decode(bytes: &[u8], encoding: Choice) -> Decoded {
    let decoded = Decoded::new(bytes);
    let Some(encoding) = encoding.filter(|_| !decoded.damage.is_empty()) else { return decoded };
    let (text, encoding, has_errors) = encoding.decode(bytes);
    let places = text.match_indices(char::REPLACEMENT_CHARACTER).filter(|_| has_errors);
    Decoded {
        damage: places.map(|(position, _)| (position, format!("this is not valid {}", encoding.name()))).collect(),
        text: text.into_owned(),
    }
}

/// A file in the notation, or a yacc file if `is_yacc`.
pub fn grammar(path: &Path, encoding: Choice, is_yacc: bool) -> Result<Document, Failure> {
    let (name, bytes) = read(path)?;
    let decoded = decode(&bytes, encoding).with_line_feeds();
    let culprit = if is_yacc { culprit(&decoded, import::yacc_meaning) } else { decoded.meaningful_damage() };
    Ok(Document::new(decoded.accept(&name, culprit, FIX)?, name))
}

/// A lex file that goes with `yacc`.
pub fn lex(path: &Path, encoding: Choice, yacc: &import::yacc::File) -> Result<Document, Failure> {
    let (name, bytes) = read(path)?;
    let decoded = decode(&bytes, encoding).with_line_feeds();
    let culprit = culprit(&decoded, |text| import::lex_meaning(text, yacc));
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
pub fn input(path: &Path, encoding: Choice, analysis: &Analysis, entry: usize) -> Result<Document, Failure> {
    let (name, bytes) = read(path)?;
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
    let decoded = decode(&bytes, encoding);
    let decoded = if skips("\n") { decoded.with_line_feeds() } else { decoded };
    let lexemes = |text: &str| Scanner::new(analysis).lexemes(entry, text);
    let culprit = (!decoded.damage.is_empty()).then(|| lexemes(&decoded.text)).and_then(|lexemes| {
        let dropped: Vec<Lexeme> = lexemes.into_iter().filter(|lexeme| lexeme.is_dropped).collect();
        let is_dropped = |position: usize| {
            dropped
                .get(dropped.partition_point(|lexeme| lexeme.end <= position))
                .is_some_and(|lexeme| lexeme.start <= position)
        };
        decoded.damage.iter().position(|&(position, _)| !is_dropped(position))
    });
    let mut text = decoded.accept(&name, culprit, FIX)?;
    let is_stray_return = |lexeme: &Lexeme| lexeme.pattern.is_none() && text[lexeme.start..].starts_with("\r\n");
    if skips("\n") && !skips("\r") && text.contains("\r\n") && lexemes(&text).iter().any(is_stray_return) {
        terminal::diagnose(&format!(
            "warning: {name} has CRLF line ends, which are read as LF; a generated parser needs `\\r` in what it skips\n"
        ));
        text = text.replace("\r\n", "\n");
    }
    Ok(Document::new(text, name))
}
