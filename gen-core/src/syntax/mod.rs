//! From text or macro tokens to the grammar as written: two tokenisers, one parser.

mod anchors;
pub mod ast;
mod class;
mod codes;
#[cfg(feature = "full")]
pub mod concrete;
mod damage;
mod directives;
mod expressions;
pub mod fragments;
mod includes;
mod macro_tokens;
mod parser;
mod pasted;
pub mod pattern;
pub mod places;
mod resumption;
pub mod rust;
#[cfg(feature = "full")]
pub mod rust_syntax;
mod structure;
mod text;
mod token;
mod unquoted;

pub use directives::DIRECTIVES;
pub use includes::{Files, Found, MOST_FILES, NoFiles, tidied};
pub use structure::{DeclarationKind, NameUse};
pub use token::string_value;

use crate::base::{Diagnostics, IdVec, Sources, Span};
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
    /// If a macro includes files: where each piece begins, and what the compiler is shown for it.
    stretches: Vec<(usize, Stretch)>,
    /// While a file that a macro includes is read, the token that it counts as written at.
    including: Option<proc_macro2::Span>,
    /// Whether the spans of tokens are [marks](places) of their places in a file.
    has_marks: bool,
}

/// A piece of a grammar in a macro.
#[derive(Clone, Copy, Debug)]
enum Stretch {
    /// The macro's tokens, from the one with this number.
    Tokens(usize),
    /// Text of an included file, which counts as written at this token.
    File(proc_macro2::Span),
}

impl UserRust {
    fn add(&mut self, kind: CodeKind, span: Span, tokens: TokenStream) -> Code {
        let tokens = match self.including {
            Some(at) => rust::respanned(tokens, &|_| at),
            None => tokens,
        };
        let hygiene =
            |tree: &TokenTree| if self.is_in_macro() { rust::hygiene(tree.span()) } else { Hygiene::default() };
        let words = rust::words(&tokens, hygiene);
        let hygiene = tokens.clone().into_iter().next().as_ref().map(hygiene).unwrap_or_default();
        let text = if kind == CodeKind::Block { String::new() } else { rust::compact(&tokens) };
        let may_fail = kind == CodeKind::Block && rust::may_fail(&tokens);
        let reads_on = words.iter().any(|(word, _)| word == "scanner")
            && ["scanner.rest(", "scanner.take("]
                .iter()
                .any(|call| rust::compact(&tokens).replace(' ', "").contains(call));
        self.spans.push(span);
        Code { id: self.pieces.push(tokens), span, text, words, hygiene, may_fail, reads_on }
    }

    /// The stretch that `span` begins in, and how far into it.
    fn stretch(&self, span: Span) -> (Stretch, usize) {
        let begun = self.stretches.partition_point(|&(start, _)| start <= span.start);
        let (start, stretch) = self.stretches[..begun].last().copied().unwrap_or((0, Stretch::Tokens(0)));
        (stretch, span.start - start)
    }

    /// Whether `span` is in a file that a macro's tokens include.
    pub fn is_included_by_macro(&self, span: Span) -> bool {
        matches!(self.stretch(span), (Stretch::File(_), _))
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

    /// Gives each token a [mark](places) of its place in `source`, the text of all files.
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
        let found = match self.stretch(span) {
            (Stretch::File(token), _) => return token,
            (Stretch::Tokens(first), distance) => self.macro_spans.get(first + distance).or(self.macro_spans.last()),
        };
        found.copied().unwrap_or_else(proc_macro2::Span::call_site)
    }
}

/// Reads the grammar in `sources`, and adds to them the `files` that it includes. After an error it goes on with the
/// next alternative or declaration.
pub fn parse(sources: &mut Sources, files: &mut dyn Files, diagnostics: &mut Diagnostics) -> (ast::File, UserRust) {
    let (mut rust, mut own) = Default::default();
    let mut tokens = text::tokenise(&sources.main().text, &mut rust, &mut own);
    let included = includes::gather((&mut tokens, own), sources, files, &mut rust, diagnostics);
    let (mut file, _) = parser::parse(&tokens, &included, diagnostics);
    file.damage.read_words(sources.text());
    (file, rust)
}

/// The same for a text that can include nothing.
pub fn parse_text(source: &str, diagnostics: &mut Diagnostics) -> (ast::File, UserRust) {
    parse(&mut Sources::of_text("grammar", source), &mut NoFiles, diagnostics)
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
    diagnostics.extend_moved(own, origin);
    (parser::parse(&tokens, &Default::default(), diagnostics).0, rust)
}

/// Reads a grammar from a macro's tokens. Mistakes in its Rust are left to the compiler.
pub fn parse_tokens(
    input: TokenStream,
    files: &mut dyn Files,
    diagnostics: &mut Diagnostics,
) -> (ast::File, UserRust, Sources) {
    let (mut rust, mut own) = (UserRust::default(), Diagnostics::default());
    let mut tokens = macro_tokens::tokenise(input, &mut rust, &mut own);
    let mut sources = Sources::of_macro(rust.macro_spans.len());
    let included = includes::gather((&mut tokens, own), &mut sources, files, &mut rust, diagnostics);
    let (mut file, _) = parser::parse(&tokens, &included, diagnostics);
    file.damage.read_words(sources.text());
    (file, rust, sources)
}
