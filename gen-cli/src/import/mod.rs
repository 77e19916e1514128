//! Reads yacc and lex files, and writes them in the notation.
//!
//! A command that is given a `.y` file reads that same translation, with each token's place mapped
//! back. So a yacc file and its import cannot differ.

mod c;
mod c_code;
pub mod lex;
mod losses;
mod writer;
pub mod yacc;

pub use losses::Losses;

use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostics, Severity};
use gen_core::unstable::options::Engine;
use gen_core::unstable::syntax::{self, UserRust, ast};
use std::path::Path;
use writer::Details;

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

pub fn is_yacc(path: &Path) -> bool {
    has_extension(path, &["y", "yy", "ypp", "y++", "yxx", "yacc"])
}

pub fn is_lex(path: &Path) -> bool {
    has_extension(path, &["l", "ll", "lpp", "l++", "lxx", "lex"])
}

fn parse(yacc: &yacc::File, scanner: &lex::Scanner, diagnostics: &mut Diagnostics) -> (ast::File, UserRust) {
    if diagnostics.has_errors() {
        return Default::default();
    }
    let translation = writer::write(yacc, scanner, None);
    let (mut file, rust) = syntax::parse_translation(&translation.text, &|span| translation.origin(span), diagnostics);
    file.settings.tolerates_conflicts = true;
    file.settings.is_yacc = true;
    (file, rust)
}

/// The yacc file `text` as a grammar with no scanner.
pub fn read_directly(text: &str, diagnostics: &mut Diagnostics) -> (ast::File, UserRust) {
    parse(&yacc::read(text, diagnostics), &lex::Scanner::default(), diagnostics)
}

/// The tokens of a translation, which are the same for two files exactly if they differ only in comments and in C.
fn meaning(yacc: &yacc::File, scanner: &lex::Scanner, diagnostics: &Diagnostics) -> Option<Vec<String>> {
    (!diagnostics.has_errors()).then(|| {
        syntax::token_texts(&writer::write(yacc, scanner, None).text).into_iter().map(|(_, text)| text).collect()
    })
}

/// What the yacc file `text` says, in a form to compare, unless it has errors.
pub fn yacc_meaning(text: &str) -> Option<Vec<String>> {
    let mut diagnostics = Diagnostics::default();
    meaning(&yacc::read(text, &mut diagnostics), &lex::Scanner::default(), &diagnostics)
}

/// The same for a lex file.
pub fn lex_meaning(text: &str, yacc: &yacc::File, ignores_case: bool) -> Option<Vec<String>> {
    let mut diagnostics = Diagnostics::default();
    meaning(yacc, &lex::convert(text, yacc, ignores_case, &mut diagnostics), &diagnostics)
}

/// How many errors the translation has.
fn error_count(yacc: &yacc::File, scanner: &lex::Scanner) -> usize {
    let mut found = Diagnostics::brief();
    let (file, _) = parse(yacc, scanner, &mut found);
    Analysis::new(&file, Engine::default(), &mut found);
    found.finish().iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count()
}

/// The text of the `.g` file. `sources` and `losses` go into its opening comment.
pub fn translate(
    yacc: &yacc::File,
    scanner: &lex::Scanner,
    flags: Engine,
    sources: &[String],
    losses: &[String],
    diagnostics: &mut Diagnostics,
) -> String {
    // yacc takes conflicts that nobody has counted, so the translation has to state their number.
    let mut found = Diagnostics::brief();
    let (file, _) = parse(yacc, scanner, &mut found);
    let analysis = Analysis::new(&file, flags, &mut found);
    if analysis.is_none() {
        diagnostics.extend(found.finish().into_iter().filter(|diagnostic| diagnostic.severity == Severity::Error));
    }
    let conflicts = analysis.map_or((0, 0), |analysis| analysis.parser.conflict_counts());
    writer::write(yacc, scanner, Some(Details { sources, losses, conflicts, flags })).text
}
