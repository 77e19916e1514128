//! What takes a parser of Rust. The macro builds faster without one, and leaves syntax errors to the compiler.

use super::ast::CodeKind;
use super::rust::inside;
use crate::base::{Diagnostics, Span};
use proc_macro2::TokenStream;
use quote::quote;

/// Where each of `items` begins in the text that they were read from.
pub fn item_starts(items: TokenStream) -> Vec<usize> {
    let split = |input: syn::parse::ParseStream| {
        let mut starts = Vec::new();
        while !input.is_empty() {
            starts.push(input.span().byte_range().start);
            input.parse::<syn::Item>()?;
        }
        Ok(starts)
    };
    syn::parse::Parser::parse2(split, items).unwrap_or_default()
}

fn check_items(items: TokenStream) -> syn::Result<()> {
    match syn::parse2::<syn::File>(items)?.attrs.first() {
        Some(attribute) => Err(syn::Error::new(attribute.pound_token.spans[0], "an attribute belongs on one item")),
        None => Ok(()),
    }
}

/// Reports a syntax error in the Rust that stands at `span` of `source`.
pub fn check(kind: CodeKind, source: &str, span: Span, diagnostics: &mut Diagnostics) {
    let text = &source[span.range()];
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    // The parser has better words for a missing type.
    let Some(first) = tokens.clone().into_iter().next() else { return };
    let (what, error) = match kind {
        CodeKind::Block if super::token::count(tokens.clone()).is_some() => return,
        // The parser checks these, since it must do so for the macro too.
        CodeKind::Paths => return,
        CodeKind::Block => ("action", syn::parse2::<syn::Block>(tokens).err()),
        CodeKind::Items => ("`%code`", check_items(inside(&tokens)).err()),
        CodeKind::Type => ("type", syn::parse2::<syn::Type>(tokens).err()),
        CodeKind::Import => ("import", syn::parse2::<syn::ItemUse>(quote!(use #tokens;)).err()),
    };
    let Some(error) = error else { return };
    // Inside a macro, tokens made from text all have the call site as their place.
    let has_places = first.span().byte_range() != proc_macro2::Span::call_site().byte_range();
    let bytes = error.span().byte_range();
    let place = match text.get(bytes.clone()) {
        Some(culprit) if has_places && !culprit.is_empty() => {
            Span::new(span.start + bytes.start, span.start + bytes.end)
        }
        _ => span,
    };
    let error = diagnostics.error(place, format!("invalid Rust in this {what}: {error}"));
    if kind == CodeKind::Type && text.contains(['|', '"']) {
        error.help("`->` gives a rule its type; its alternatives come after `:`");
    }
}
