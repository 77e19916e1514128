//! What `grammar!` does: tokens in, tokens out.

use super::disk::Disk;
use super::source;
use crate::analysis::Analysis;
use crate::base::{Diagnostic, Diagnostics, Origin, Place, Severity, Sources};
use crate::emit;
use crate::options::Engine;
use crate::runtime::snippet::snippet;
use crate::syntax::{self, UserRust, ast};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use std::path::{Path, PathBuf};

/// The variable of the environment with the canonical path of a grammar whose types `gen-cli` is checking.
pub const CHECKED_GRAMMAR: &str = "GEN_CHECKED_GRAMMAR";
/// That with the path of its parser. Errors in a file have places, which those in a macro's output lack.
pub const CHECKED_CODE: &str = "GEN_CHECKED_CODE";

/// The expansion of `grammar! { input }`.
pub fn expand(input: TokenStream) -> TokenStream {
    match &input.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Ident(key), equals, rest @ ..] if key == "file" && syntax::rust::is_punct(equals, '=') => {
            let path = rest.iter().filter(|tree| !syntax::rust::is_punct(tree, ',')).cloned().collect();
            let path = syntax::fragments::flattened(path);
            match (&path[..], path.first().and_then(|path| syntax::string_value(&path.to_string()))) {
                ([literal], Some(name)) => from_file(&name, literal.span()),
                _ => compile_error("expected a path in quotes, as in `file = \"src/rules.g\"`", key.span(), key.span()),
            }
        }
        _ => inline(input),
    }
}

/// Where the macro's paths start.
fn manifest_folder() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default()
}

fn inline(input: TokenStream) -> TokenStream {
    let (mut disk, mut diagnostics) = (Disk::at(manifest_folder()), Diagnostics::default());
    let (file, rust, sources) = syntax::parse_tokens(input, &mut disk, &mut diagnostics);
    let mut code = dependencies(disk.asked());
    code.extend(generate(&file, &rust, &sources, diagnostics));
    code
}

/// The file of Rust that `gen-cli check --types` has put in the place of the grammar at `path`, if it has.
fn code_to_check(path: &Path) -> Option<String> {
    let grammar = PathBuf::from(std::env::var_os(CHECKED_GRAMMAR)?);
    std::env::var(CHECKED_CODE).ok().filter(|_| path.canonicalize().is_ok_and(|own| own == grammar))
}

fn from_file(name: &str, at: Span) -> TokenStream {
    let path = manifest_folder().join(name);
    if let Some(code) = code_to_check(&path) {
        return quote_spanned!(at=> ::core::include!(#code););
    }
    let mut sources = match source::read_grammar(&path) {
        Ok(text) => Sources::of_file(Path::new(name), text),
        Err(error) => {
            return compile_error(&format!("{error}\nnote: the path is relative to the folder of Cargo.toml"), at, at);
        }
    };
    let (mut disk, mut diagnostics) = (Disk::at(manifest_folder()), Diagnostics::default());
    let (file, mut rust) = syntax::parse(&mut sources, &mut disk, &mut diagnostics);
    rust.move_to(at);
    let mut code = dependencies(disk.asked().iter().filter(|part| **part != path).chain([&path]));
    code.extend(generate(&file, &rust, &sources, diagnostics));
    code
}

/// Makes Cargo rebuild when one of the files changes. One that cannot be read has failed the build, which is never kept.
fn dependencies<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> TokenStream {
    let readable = paths.into_iter().filter(|path| path.is_file() && std::fs::File::open(path).is_ok());
    let paths = readable.map(|path| std::path::absolute(path).as_ref().unwrap_or(path).to_string_lossy().into_owned());
    quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
}

/// The parser unless there are errors, and what has the compiler show the diagnostics.
fn generate(file: &ast::File, rust: &UserRust, sources: &Sources, mut diagnostics: Diagnostics) -> TokenStream {
    let analysis = Analysis::new(file, Engine::default(), &mut diagnostics);
    let code = analysis.and_then(|analysis| emit::generate(&analysis, rust, sources, &mut diagnostics));
    let mut code = code.unwrap_or_default();
    for diagnostic in diagnostics.finish() {
        let mut text = diagnostic.message.clone();
        for label in diagnostic.labels() {
            let Place { file, range, .. } = sources.place(label.span);
            if file.origin != Origin::Macro {
                let lines = snippet(&|point| point, &file.name, &file.text, range, &[], None);
                text += format!("\n{lines} {}", label.text).trim_end();
            } else if !label.text.is_empty() {
                let place = rust.locate(label.span).start();
                text += &format!("\n{}:{}: {}", place.line, place.column + 1, label.text);
            }
        }
        let span = sources.in_main(diagnostic.primary.span);
        let last = crate::base::Span::new(span.end.saturating_sub(1), span.end);
        code.extend(report(&diagnostic, text, rust.locate(span), rust.locate(last)));
    }
    code
}

/// Has the compiler show `text`, and the diagnostic's notes, from the token `first` to `last`.
fn report(diagnostic: &Diagnostic, mut text: String, first: Span, last: Span) -> TokenStream {
    text.extend(diagnostic.notes.iter().map(|note| format!("\nnote: {note}")));
    text.extend(diagnostic.helps.iter().map(|help| format!("\nhelp: {help}")));
    match diagnostic.severity {
        Severity::Error => compile_error(&text, first, last),
        // On stable Rust, a deprecation is the only warning that a macro can cause.
        Severity::Warning => {
            let usage = quote_spanned!(first=> GrammarWarning);
            quote!(const _: () = { #[deprecated = #text] struct #usage; let _ = #usage; };)
        }
    }
}

fn compile_error(text: &str, first: Span, last: Span) -> TokenStream {
    let (name, argument) = (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #text }));
    quote!(#name #argument)
}
