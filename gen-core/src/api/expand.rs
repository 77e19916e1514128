//! What `grammar!` does: tokens in, tokens out.

use super::source;
use crate::analysis::Analysis;
use crate::base::{Diagnostic, Diagnostics, Severity};
use crate::emit::{self, SourceFile};
use crate::options::Engine;
use crate::runtime::snippet::snippet;
use crate::syntax::{self, UserRust, ast};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use std::path::{Path, PathBuf};

/// The expansion of `grammar! { input }`.
pub fn expand(input: TokenStream) -> TokenStream {
    match &input.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Ident(key), equals, rest @ ..] if key == "file" && syntax::rust::is_punct(equals, '=') => {
            let path = rest.iter().filter(|tree| !syntax::rust::is_punct(tree, ',')).cloned().collect();
            match syn::parse2::<syn::LitStr>(path) {
                Ok(path) => from_file(&path.value(), path.span()),
                Err(_) => {
                    compile_error("expected a path in quotes, as in `file = \"src/rules.g\"`", key.span(), key.span())
                }
            }
        }
        _ => inline(input),
    }
}

fn generate(
    file: &ast::File,
    rust: &UserRust,
    source: Option<SourceFile>,
    mut diagnostics: Diagnostics,
) -> (TokenStream, Vec<Diagnostic>) {
    let analysis = Analysis::new(file, Engine::default(), &mut diagnostics);
    let code = analysis.and_then(|analysis| emit::generate(&analysis, rust, source, &mut diagnostics));
    (code.unwrap_or_default(), diagnostics.finish())
}

fn inline(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let (file, rust) = syntax::parse_tokens(input, &mut diagnostics);
    let (mut code, diagnostics) = generate(&file, &rust, None, diagnostics);
    for diagnostic in diagnostics {
        let mut text = diagnostic.message.clone();
        for label in
            std::iter::once(&diagnostic.primary).chain(&diagnostic.secondary).filter(|label| !label.text.is_empty())
        {
            let place = rust.locate(label.span).start();
            text += &format!("\n{}:{}: {}", place.line, place.column + 1, label.text);
        }
        let span = diagnostic.primary.span;
        let last = crate::base::Span::new(span.end.saturating_sub(1), span.end);
        code.extend(report(&diagnostic, text, rust.locate(span), rust.locate(last)));
    }
    code
}

fn from_file(name: &str, at: Span) -> TokenStream {
    let path = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default().join(name);
    let text = match source::read_grammar(&path) {
        Ok(text) => text,
        Err(error) => {
            return compile_error(&format!("{error}\nnote: the path is relative to the folder of Cargo.toml"), at, at);
        }
    };
    let mut diagnostics = Diagnostics::default();
    let (file, mut rust) = syntax::parse_text(&text, &mut diagnostics);
    rust.move_to(at);
    let short_name = source::file_name(Path::new(name));
    let (mut code, diagnostics) =
        generate(&file, &rust, Some(SourceFile { name: &short_name, text: &text }), diagnostics);
    for diagnostic in diagnostics {
        let mut rendered = diagnostic.message.clone();
        for label in std::iter::once(&diagnostic.primary).chain(&diagnostic.secondary) {
            rendered += format!("\n{} {}", snippet(name, &text, label.span.range()), label.text).trim_end();
        }
        code.extend(report(&diagnostic, rendered, at, at));
    }
    // This makes Cargo rebuild when the file changes.
    let path = std::path::absolute(&path).unwrap_or(path).to_string_lossy().into_owned();
    quote!(const _: &[u8] = ::core::include_bytes!(#path); #code)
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
