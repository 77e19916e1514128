//! What the parser finds out about the tokens themselves, beside the rules that they spell.

use super::token::Token;
use crate::base::Span;

/// The things that a file is a sequence of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclarationKind {
    /// A head and its alternatives.
    Rule,
    /// Any directive but `%include`.
    Directive,
    /// `%include`.
    Include,
    /// `use`.
    Import,
    /// A `;` by itself, or `///` comments at the end.
    Empty,
    /// Text that begins none of those.
    Unknown,
}

/// What a name does where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameUse {
    /// It refers to a rule, a token, a mode, a level of precedence or a parameter.
    Mention,
    /// It begins a rule.
    Head,
    /// It is a parameter in the head of a template.
    Parameter,
    /// `%token`, `%indent` or `%end` declares it.
    Token,
    /// `%mode` declares it.
    Mode,
    /// It is a member of a precedence line. That declares it, unless it is a token.
    Level,
    /// It is a variable of the actions: a binding, the context, or what a named action takes.
    Variable,
    /// It is a named action.
    Method,
    /// It is a word of the notation, such as `use`, `push` or `lalr`.
    Keyword,
}

/// A declaration as the parser has read it.
pub(super) struct Reading<'a> {
    pub tokens: &'a [Token],
    pub kind: DeclarationKind,
    /// Whether some of it could not be read.
    pub is_broken: bool,
}

#[derive(Default)]
pub(super) struct Structure<'a> {
    pub readings: Vec<Reading<'a>>,
    /// The names that are no mere mention.
    pub uses: Vec<(Span, NameUse)>,
}
