//! What the targets share.

// The command is not a library, so its formatter and its readers of yacc and lex are compiled again here.
#[path = "../../gen-cli/src/formatting/mod.rs"]
pub mod formatting;
#[path = "../../gen-cli/src/import/mod.rs"]
pub mod import;

use gen_core::unstable::base::{Diagnostic, Diagnostics, Sources};
use gen_core::unstable::files::{self, Colour};

/// Diagnostics must point into `text`, and be fit to print.
pub fn show(text: &str, diagnostics: &[Diagnostic]) {
    for label in diagnostics.iter().flat_map(|diagnostic| diagnostic.secondary.iter().chain([&diagnostic.primary])) {
        assert!(text.get(label.span.range()).is_some(), "{label:?} is not in the text");
    }
    files::render(&Sources::of_text("file", text), diagnostics, Colour::Plain);
}

/// Does what `gen-cli import` does. What it writes must be in the notation. Without a yacc file, `yacc_text` is empty.
pub fn import_files(yacc_text: &str, lex_text: Option<&str>) {
    files::with_large_stack(|| {
        let mut diagnostics = Diagnostics::default();
        let is_lex_alone = yacc_text.is_empty() && lex_text.is_some();
        let yacc = if is_lex_alone { Default::default() } else { import::yacc::read(yacc_text, &mut diagnostics) };
        if diagnostics.has_errors() {
            return show(yacc_text, &diagnostics.finish());
        }
        let (mut scanner, mut losses) = (import::lex::Scanner::default(), yacc.losses.lines("file.y", yacc_text));
        if let Some(text) = lex_text {
            let mut diagnostics = Diagnostics::default();
            scanner = import::lex::convert(text, &yacc, false, &mut diagnostics);
            let has_errors = diagnostics.has_errors();
            show(text, &diagnostics.finish());
            if has_errors {
                return;
            }
            losses.extend(scanner.missing.lines("file.y", yacc_text));
            losses.extend(scanner.losses.lines("file.l", text));
        }
        let translation = import::translate(&yacc, &scanner, Default::default(), &[], &losses, &mut diagnostics);
        if !diagnostics.has_errors() {
            let mut found = Diagnostics::default();
            gen_core::unstable::syntax::parse_text(&translation, &mut found);
            assert!(!found.has_errors(), "{:?}\n{translation}", found.finish());
        }
        show(yacc_text, &diagnostics.finish());
    });
}
