//! Has the compiler's errors in the user's Rust say which line of the grammar they are about.
//!
//! Tokens that a macro was given keep their places, and need nothing. In a generated file, each line ends in a comment,
//! which the compiler quotes. For a file that a macro has read, stable Rust has no spans. But it names the macro that an
//! error comes from, so the code is put into one that is called after its line.

use super::User;
use crate::base::Span;
use crate::emit::marks::{self, Line, Lines, Written};
use crate::emit::names;
use crate::syntax::ast::Code;
use crate::syntax::rust::{inside, is_punct};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote_spanned;

fn has_dollar(tokens: &TokenStream) -> bool {
    tokens.clone().into_iter().any(|tree| match &tree {
        TokenTree::Group(group) => has_dollar(&group.stream()),
        _ => is_punct(&tree, '$'),
    })
}

impl User<'_> {
    /// The text of the block `code` and its first line, if the output is a file.
    fn written<'l>(&self, code: &Code, lines: Option<&Lines<'l>>) -> Option<(Written, Line<'l>)> {
        let line = lines.filter(|_| self.is_for_file())?.of(code.span)?;
        Some((Written::new(self.rust.tokens(code.id))?, line))
    }

    /// The block of an action.
    pub(super) fn block(&self, code: &Code, lines: Option<&Lines>) -> TokenStream {
        match self.written(code, lines) {
            Some((written, line)) => written.verbatim(0..written.len(), line),
            None => self.rust.tokens(code.id).clone(),
        }
    }

    /// The items in the block of a `%code`.
    pub(super) fn items_of(&self, code: &Code, lines: Option<&Lines>) -> TokenStream {
        let items = inside(self.rust.tokens(code.id));
        match self.written(code, lines) {
            #[cfg(feature = "full")]
            Some((written, line)) => written.items(&crate::syntax::rust_syntax::item_starts(items), line),
            _ => items,
        }
    }

    /// The comment for the end of a line that holds what is written at `span`, if the output is a file.
    pub(super) fn remark(&self, span: Span, lines: Option<&Lines>) -> Option<TokenStream> {
        lines.filter(|_| self.is_for_file())?.of(span).map(marks::remark)
    }

    /// `item`, which holds what is written at `span`. If a macro has read that from a file, it comes from a macro again.
    pub(super) fn named_after_line(&self, item: TokenStream, span: Span, lines: Option<&Lines>) -> TokenStream {
        // Under another macro, a `$` would be taken for one of its parameters.
        let line =
            lines.filter(|_| self.rust.is_in_macro()).and_then(|lines| lines.of(span)).filter(|_| !has_dollar(&item));
        let Some(Line { file, number }) = line else { return item };
        let file = file.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let at = self.rust.locate(span);
        let name = names::ident_at(&format!("line_{number}_of_{file}"), at);
        // What comes from a macro is of the edition of that.
        quote_spanned!(at=> macro_rules! #name { () => { #item } } #name! {})
    }
}
