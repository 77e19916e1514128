//! Turns a lex or flex file into token definitions, for a yacc file or alone.
//!
//! Each rule's C is run to see what it does (`actions`), which gives the cases of each start condition
//! (`carrying`). Their patterns are narrowed until the notation's scanner picks what lex picks (`contest`), and
//! then become `tokens`.

mod actions;
mod bytes;
mod carrying;
mod cases;
mod contest;
mod counters;
mod empty_tokens;
mod endings;
mod file;
mod fragments;
mod guards;
mod modes;
mod naming;
mod overlaps;
mod pattern;
mod pattern_parser;
mod shares;
mod splitting;
mod strings;
mod tokens;
mod writing;

use super::Losses;
use super::writer::Translation;
use super::yacc::{self, Spelling, SymbolId};
use actions::Actions;
use contest::Contest;
use file::File;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Id, IdVec, Map, Severity, words};
use gen_core::unstable::grammar::{self, ModeId};
use gen_core::unstable::{scanner, syntax};
use modes::{Ending, Modes, Source, entrances};

/// The lexical part of a translation.
#[derive(Default)]
pub struct Scanner {
    /// The directives and rules.
    pub text: String,
    /// The C that stands outside the rules.
    pub code: String,
    /// What each symbol of the yacc file is written as.
    pub names: Option<IdVec<SymbolId, String>>,
    /// The tokens that have patterns. For one that has become several, their names.
    pub scanned: Map<SymbolId, Vec<String>>,
    /// The token that lex gives at the end of the input, and nowhere else.
    pub end: Option<SymbolId>,
    /// What the user has left to do, with places in the yacc file.
    pub missing: Losses,
    pub losses: Losses,
}

/// `yacc` has no rules if the lex file stands alone. `ignores_case` is flex's `-i`.
pub fn convert(text: &str, yacc: &yacc::File, ignores_case: bool, diagnostics: &mut Diagnostics) -> Scanner {
    let converted = file::read(text, ignores_case).and_then(|file| {
        let mut losses = file.losses.clone();
        let modes = carrying::carry(&file, &Actions::new(&file, yacc), &mut losses).map_err(too_large)?;
        let (mut joined, mut joined_losses) = (modes.clone(), losses.clone());
        let kept = strings::join(&mut joined, &mut joined_losses);
        // The look-aheads in a string can take far more states than its pieces do.
        scanner_of(&file, yacc, joined, &kept, joined_losses).or_else(|error| {
            let all: Vec<ModeId> = modes.ids().collect();
            if all == kept { Err(error) } else { scanner_of(&file, yacc, modes, &all, losses) }
        })
    });
    converted.map_err(|error| diagnostics.push(*error)).unwrap_or_default()
}

fn too_large(source: Source) -> Box<Diagnostic> {
    let mut error = Diagnostic::error(source.span, "this rule makes the scanner too large");
    error.help(
        "match its text more loosely; a count after a loop over the same characters doubles the states with each step",
    );
    error.into()
}

/// `kept` are the modes that have not become part of a string.
fn scanner_of(
    file: &File,
    yacc: &yacc::File,
    mut modes: Modes,
    kept: &[ModeId],
    mut losses: Losses,
) -> Result<Scanner, Box<Diagnostic>> {
    check_modes(&modes, kept, &mut losses);
    empty_tokens::give_text(&mut modes, &mut losses).map_err(too_large)?;
    endings::forbid(&mut modes, &mut losses);
    let mut bundles = IdVec::default();
    for mode in modes.ids() {
        let mut contest = Contest { modes: &modes, losses: &mut losses, bundles: Vec::new() };
        contest.settle(mode).map_err(too_large)?;
        bundles.push(contest.bundles);
    }
    let tokens = tokens::tokens(bundles);
    let names = naming::names(&tokens, yacc);
    let written = writing::write(file, &modes, kept, &tokens, &names);
    check_size(&written, &names.tokens)?;

    let code = format!("{}{}", file.prologue, file.epilogue);
    let mut scanner = Scanner {
        text: written.text,
        code,
        names: Some(names.symbols),
        scanned: names.scanned,
        losses,
        ..Scanner::default()
    };
    scanner.take_end(&modes, yacc);
    scanner.list_missing(yacc);
    Ok(scanner)
}

/// Notes what no mode can do, now that the strings are joined.
fn check_modes(modes: &Modes, kept: &[ModeId], losses: &mut Losses) {
    for &mode in kept {
        if mode.index() > 0 && entrances(modes, mode).next().is_none() {
            let name = &modes[mode].name;
            losses.add(
                modes[mode].span.start,
                format!("nothing here enters the condition {name}, so its rules never apply"),
            );
        }
        if strings::ends_with_token(modes, mode) {
            let name = &modes[mode].name;
            losses.add(
                modes[mode].span.start,
                format!("the pieces in {name} make no single pattern, so they are skipped; if C collects them for the token that ends them, that text is lost"),
            );
        }
        for case in modes[mode].cases.iter().filter(|case| case.wants_more) {
            losses.add(case.source.span.start, "`yymore` is left out, so the next token does not have this text");
        }
    }
}

/// Builds the scanner alone, so that a limit that it passes is reported in the lex file.
fn check_size(written: &Translation, names: &[String]) -> Result<(), Box<Diagnostic>> {
    let literals: Vec<&str> = names.iter().map(String::as_str).filter(|name| name.starts_with('"')).collect();
    // No name from yacc or lex is Greek.
    let text = format!("{}%start λ; λ : | {} {{}};", written.text, literals.join(" "));
    let mut found = Diagnostics::brief();
    let (file, _) = syntax::parse_translation(&text, &|span| written.origin(span), &mut found);
    if let Some(grammar) = grammar::build(&file, &mut found) {
        scanner::build(&grammar, &mut found);
    }
    found
        .finish()
        .into_iter()
        .find(|diagnostic| diagnostic.severity == Severity::Error)
        .map_or(Ok(()), |error| Err(error.into()))
}

impl Scanner {
    /// A token that only `<<EOF>>` gives is a name for the end of the input, unless the rules could take it for ever.
    fn take_end(&mut self, modes: &Modes, yacc: &yacc::File) {
        let is_named = yacc.symbols.all.values().any(|symbol| symbol.is_end && symbol.is_used);
        let token = |spelling| yacc.symbols.token(spelling).filter(|&id| yacc.symbols.all[id].is_used);
        if let Ending::Token(spelling, _) = &modes[ModeId::new(0)].ending
            && let Some(id) = token(spelling).filter(|id| !is_named && !self.scanned.contains_key(id))
        {
            let errors = super::error_count(yacc, self);
            self.end = Some(id);
            self.end = self.end.filter(|_| super::error_count(yacc, self) <= errors);
        }
        for mode in modes.values().filter(|mode| mode.is_inclusive) {
            if let Ending::Token(spelling, source) = &mode.ending
                && (self.end.is_none() || token(spelling) != self.end)
            {
                self.losses.add(
                    source.span.start,
                    format!("lex gives {spelling} at the end of the input; here no token comes there"),
                );
            }
        }
    }

    fn list_missing(&mut self, yacc: &yacc::File) {
        let is_missing = |&(id, symbol): &(SymbolId, &yacc::Symbol)| {
            let is_built_in = symbol.is_end || symbol.is_error() || matches!(symbol.spelling, Spelling::String(_));
            symbol.is_used
                && symbol.is_token()
                && !is_built_in
                && !self.scanned.contains_key(&id)
                && self.end != Some(id)
        };
        let missing: Vec<_> = yacc.symbols.proper().filter(is_missing).map(|(_, symbol)| symbol).collect();
        if let Some(first) = missing.first() {
            let (names, verb) = (
                missing.iter().map(|symbol| symbol.spelling.to_string()),
                if missing.len() > 1 { "have" } else { "has" },
            );
            let count = words::count(missing.len(), "token");
            self.missing.add(
                first.span.start,
                format!("{count} that the rules use {verb} no pattern: {}", names.collect::<Vec<_>>().join(", ")),
            );
        }
    }
}
