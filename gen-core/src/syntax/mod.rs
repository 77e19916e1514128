//! From text or macro tokens to the grammar as written: two tokenisers, one parser.

mod anchors;
pub mod ast;
mod class;
mod codes;
mod directives;
mod expressions;
pub mod fragments;
#[cfg(feature = "full")]
pub mod highlights;
mod macro_tokens;
mod parser;
mod pasted;
pub mod pattern;
pub mod places;
pub mod rust;
mod text;
mod token;
mod unquoted;

use crate::base::{Diagnostics, IdVec, Span};
use ast::{Code, CodeId, CodeKind, Hygiene};
use proc_macro2::{TokenStream, TokenTree};

/// The user's Rust, and the way back from a [`Span`] to a macro's tokens.
///
/// It stands apart from the [`ast`] because token streams cannot leave their thread, and only
/// `emit` needs them.
#[derive(Debug, Default)]
pub struct UserRust {
    pieces: IdVec<CodeId, TokenStream>,
    /// Where each piece is written.
    spans: IdVec<CodeId, Span>,
    /// Empty outside the macro.
    macro_spans: Vec<proc_macro2::Span>,
    /// Whether the spans of tokens are [marks](places) of their places in a file.
    has_marks: bool,
}

impl UserRust {
    fn add(&mut self, kind: CodeKind, span: Span, tokens: TokenStream) -> Code {
        let hygiene =
            |tree: &TokenTree| if self.is_in_macro() { rust::hygiene(tree.span()) } else { Hygiene::default() };
        let words = rust::words(&tokens, hygiene);
        let hygiene = tokens.clone().into_iter().next().as_ref().map(hygiene).unwrap_or_default();
        let text = if kind == CodeKind::Block { String::new() } else { rust::compact(&tokens) };
        let may_fail = kind == CodeKind::Block && rust::may_fail(&tokens);
        self.spans.push(span);
        Code { id: self.pieces.push(tokens), span, text, words, hygiene, may_fail }
    }

    /// Whether the output goes into the place of a macro's call.
    pub fn is_in_macro(&self) -> bool {
        !self.macro_spans.is_empty()
    }

    /// Makes Rust that was read from a file count as written at the macro's token `span`. Otherwise it would be
    /// compiled in the edition of the macro's own crate.
    pub fn move_to(&mut self, span: proc_macro2::Span) {
        self.pieces.values_mut().for_each(|piece| *piece = rust::respanned(std::mem::take(piece), &|_| span));
        self.macro_spans = vec![span];
    }

    /// Gives each token a [mark](places) of its place in `source`, the file that it was read from.
    pub fn mark_places(&mut self, source: &str) {
        for (piece, &span) in self.pieces.values_mut().zip(self.spans.values()) {
            *piece = places::marked(std::mem::take(piece), source, span);
        }
        self.has_marks = true;
    }

    /// The tokens of one piece. Those of a block include its braces.
    pub fn tokens(&self, id: CodeId) -> &TokenStream {
        &self.pieces[id]
    }

    /// The macro's token at which `span` begins, or its mark, or else the call site.
    pub fn locate(&self, span: Span) -> proc_macro2::Span {
        if self.has_marks {
            return places::mark(span);
        }
        let found = self.macro_spans.get(span.start).or(self.macro_spans.last());
        found.copied().unwrap_or_else(proc_macro2::Span::call_site)
    }
}

/// Reads a grammar from text. After an error it goes on with the next rule.
pub fn parse_text(source: &str, diagnostics: &mut Diagnostics) -> (ast::File, UserRust) {
    parse_translation(source, &|span| span, diagnostics)
}

/// The place of each token of the grammar `source`, and its text without comments.
pub fn token_texts(source: &str) -> Vec<(Span, String)> {
    let mut rust = UserRust::default();
    let tokens = text::tokenise(source, &mut rust, &mut Diagnostics::default());
    let text = |token: &token::Token| match &token.kind {
        token::Kind::Doc(_) => String::new(),
        token::Kind::Braces(token::Braces { code, .. }) | token::Kind::Rust(code) => rust.tokens(code.id).to_string(),
        _ => source[token.span.range()].into(),
    };
    tokens.iter().map(|token| (token.span, text(token))).collect()
}

/// Reads text that was made from another file. `origin` gives each token's place in that file.
pub fn parse_translation(
    source: &str,
    origin: &dyn Fn(Span) -> Span,
    diagnostics: &mut Diagnostics,
) -> (ast::File, UserRust) {
    let (mut rust, mut own) = (UserRust::default(), Diagnostics::default());
    let mut tokens = text::tokenise(source, &mut rust, &mut own);
    tokens.iter_mut().for_each(|token| token.span = origin(token.span));
    diagnostics.extend(own.finish().into_iter().map(|mut diagnostic| {
        let labels = std::iter::once(&mut diagnostic.primary).chain(&mut diagnostic.secondary);
        labels.for_each(|label| label.span = origin(label.span));
        diagnostic
    }));
    (parser::parse(&tokens, diagnostics), rust)
}

/// Reads a grammar from a macro's tokens. Mistakes in its Rust are left to the compiler.
pub fn parse_tokens(input: TokenStream, diagnostics: &mut Diagnostics) -> (ast::File, UserRust) {
    let mut rust = UserRust::default();
    let tokens = macro_tokens::tokenise(input, &mut rust, diagnostics);
    (parser::parse(&tokens, diagnostics), rust)
}
