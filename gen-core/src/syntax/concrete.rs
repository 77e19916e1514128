//! One file with every byte accounted for, whatever mistakes it has. The formatter and the editors work on this.

use super::ast::File;
use super::structure::{DeclarationKind, NameUse};
use super::token::{CountForm, Kind, Token};
use super::{UserRust, parser, rust, text};
use crate::base::{Diagnostic, Diagnostics, Map, Severity, Span};
use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

/// What a stretch of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeafKind {
    /// White space, or a byte-order mark.
    Space,
    /// A `//` or `/* */` comment.
    Comment,
    /// A `///` comment.
    Doc,
    /// An identifier.
    Name(NameUse),
    /// `%skip` and its like.
    Directive,
    /// `#Name`.
    Label,
    /// Text in quotes.
    Literal,
    /// A class or a pattern.
    Pattern,
    /// A number.
    Number,
    /// Punctuation.
    Mark,
    /// `{3,}` or `{3,5}`.
    Count,
    /// Braces such as `{3}`, whose meaning can depend on the space before them and on other files.
    CountOrAction,
    /// An action, or the block of `%code`.
    Block,
    /// A type, or the paths of `use` or `%derive`.
    Rust,
    /// What could not be read.
    Invalid,
}

/// A token, a comment, or the space between two of those.
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    /// What it is.
    pub kind: LeafKind,
    /// Its bytes.
    pub span: Span,
}

/// A rule, a directive or an import.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// Which of those.
    pub kind: DeclarationKind,
    /// The numbers of its leaves, from its first token to its last. The comments before it are not among them.
    pub leaves: Range<usize>,
    /// Their bytes.
    pub span: Span,
}

/// The concrete syntax of a file. Its includes are not followed.
#[derive(Clone, Debug)]
pub struct Concrete {
    /// In order, with no gap.
    pub leaves: Vec<Leaf>,
    /// In order.
    pub declarations: Vec<Declaration>,
    /// Its rules and directives, as far as they could be read.
    pub file: File,
    /// Its syntax errors, and the warnings that need no other stage.
    pub diagnostics: Vec<Diagnostic>,
}

impl LeafKind {
    /// Whether it is white space or a comment of any kind.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Space | Self::Comment | Self::Doc)
    }

    fn of(token: &Token, uses: &Map<Span, NameUse>) -> Self {
        match &token.kind {
            Kind::Name(name) if name == "use" || name == "error" => Self::Name(NameUse::Keyword),
            Kind::Name(_) => Self::Name(uses.get(&token.span).copied().unwrap_or(NameUse::Mention)),
            Kind::Directive(_) => Self::Directive,
            Kind::Label(_) => Self::Label,
            Kind::Literal(_) => Self::Literal,
            Kind::Pattern(_) => Self::Pattern,
            Kind::Number(_) => Self::Number,
            Kind::Doc(_) => Self::Doc,
            Kind::Mark(_) => Self::Mark,
            Kind::Braces(braces) if braces.count.is_some_and(|count| count.form == CountForm::Bounds) => Self::Count,
            Kind::Braces(braces) if braces.count.is_some() || braces.is_constant => Self::CountOrAction,
            Kind::Braces(_) => Self::Block,
            Kind::Rust(_) => Self::Rust,
            Kind::Invalid | Kind::End => Self::Invalid,
        }
    }
}

/// Adds the comments and the white space that `gap` of `source` is made of.
fn add_trivia(source: &str, mut gap: Range<usize>, leaves: &mut Vec<Leaf>) {
    while !gap.is_empty() {
        let rest = &source[gap.clone()];
        let (kind, length) = match text::comment_length(rest) {
            Some(length) => (LeafKind::Comment, length),
            None => (LeafKind::Space, rest.find('/').filter(|&length| length > 0).unwrap_or(rest.len())),
        };
        leaves.push(Leaf { kind, span: Span::new(gap.start, gap.start + length) });
        gap.start += length;
    }
}

impl Concrete {
    /// Reads `source` with the tokeniser and the parser that every grammar goes through.
    pub fn new(source: &str) -> Self {
        let mut diagnostics = Diagnostics::default();
        let tokens = text::tokenise(source, &mut UserRust::default(), &mut diagnostics);
        let included = Default::default();
        let (file, structure) = parser::parse(&tokens, &included, &mut diagnostics);
        let uses = Map::from_iter(structure.uses);
        let (mut leaves, mut position) = (Vec::new(), 0);
        for token in tokens.iter().filter(|token| token.span.start < token.span.end) {
            add_trivia(source, position..token.span.start, &mut leaves);
            leaves.push(Leaf { kind: LeafKind::of(token, &uses), span: token.span });
            position = token.span.end;
        }
        add_trivia(source, position..source.len(), &mut leaves);
        let declarations = structure.readings.iter().filter_map(|reading| {
            let is_solid = |token: &&Token| token.span.start < token.span.end && !matches!(token.kind, Kind::Doc(_));
            let span = reading.tokens.iter().find(is_solid)?.span.to(reading.tokens.iter().rfind(is_solid)?.span);
            let number = |position| leaves.partition_point(|leaf: &Leaf| leaf.span.start < position);
            Some(Declaration { kind: reading.kind, leaves: number(span.start)..number(span.end), span })
        });
        Self { declarations: declarations.collect(), leaves, file, diagnostics: diagnostics.finish() }
    }

    /// Whether it has a syntax error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// The path of each `%include`, with its place. `source` is the text that this was read from.
    pub fn includes(&self, source: &str) -> Vec<(Span, String)> {
        let directives = self.declarations.iter().filter(|own| own.kind == DeclarationKind::Include);
        let paths = directives.filter_map(|directive| {
            let span = self.leaves[directive.leaves.clone()].iter().find(|leaf| leaf.kind == LeafKind::Literal)?.span;
            let literal = super::token::quoted(&source[span.range()], false, span, &mut Diagnostics::default());
            if let Kind::Literal(literal) = literal { Some((span, literal.text)) } else { None }
        });
        paths.collect()
    }
}

/// The identifiers in the Rust `code`, in order, each with the part of its path that comes just before it.
pub fn rust_names(code: &str) -> Vec<(Range<usize>, Option<String>)> {
    let (mut found, mut pending) = (Vec::new(), Vec::from_iter(code.parse::<TokenStream>()));
    while let Some(stream) = pending.pop() {
        let trees = Vec::from_iter(stream);
        for (index, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(name) => {
                    let is_qualified = rust::ends_with_path_separator(&trees[..index]);
                    let qualifier = || index.checked_sub(3).map(|at| trees[at].to_string()).unwrap_or_default();
                    found.push((name.span().byte_range(), is_qualified.then(qualifier)));
                }
                _ => {}
            }
        }
    }
    found.sort_by_key(|(range, _)| range.start);
    found
}
