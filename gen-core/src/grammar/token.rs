//! A terminal, and the patterns that match it.

use super::{ActionId, Closer, Precedence, TokenId, TypeId};
use crate::base::{Id, Regex, Span};
use crate::syntax::ast::Literal;

/// A terminal.
#[derive(Clone, Debug)]
pub struct Token {
    /// Its name, or else the literal or pattern as written.
    pub name: String,
    /// Where it comes from.
    pub origin: TokenOrigin,
    /// What `%alias` has syntax errors call it.
    pub alias: Option<String>,
    /// Its text, if that is fixed.
    pub literal: Option<Literal>,
    /// Whether `%skip` names it.
    pub is_skipped: bool,
    /// From the precedence lines.
    pub precedence: Option<Precedence>,
    /// The type of its value.
    pub ty: TypeId,
    /// Whether its value comes from an action or the user's scanner instead of being its text.
    pub is_computed: bool,
    /// Its definition or first use.
    pub span: Span,
    /// The lines of its `///` comment.
    pub docs: Vec<String>,
}

/// Where a terminal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenOrigin {
    /// A rule of its own.
    Named,
    /// A literal, class or pattern inside a syntactic rule.
    Unnamed,
    /// `%token`.
    External,
    /// `%indent`.
    Layout,
    /// The scanner that [reads names](super::Grammar::reads_names).
    StandIn,
    /// yacc's `error`.
    Error,
    /// The end marker.
    End,
}

/// A token's pattern; a token whose alternatives have actions has one for each.
#[derive(Clone, Debug)]
pub struct TokenPattern {
    /// The token that a match is.
    pub token: TokenId,
    /// What matches; with a closer, only the opener.
    pub regex: Regex,
    /// What follows the opener, if the pattern has a back-reference.
    pub closer: Option<Closer>,
    /// What runs on a match.
    pub action: Option<ActionId>,
    /// Where it is written.
    pub span: Span,
}

impl TokenPattern {
    /// A pattern with no closer and no action.
    pub fn plain(token: TokenId, regex: Regex, span: Span) -> Self {
        Self { token, regex, closer: None, action: None, span }
    }

    /// Whether it has a look-ahead or an anchor.
    pub fn has_look(&self) -> bool {
        self.regex.has_look()
            || self.closer.as_ref().is_some_and(|closer| closer.stretch.has_look() || closer.rest.has_look())
    }

    /// The number by which the runtime knows its action, or 0.
    pub fn action_number(&self) -> usize {
        self.action.map_or(0, |action| action.index() + 1)
    }
}
