//! What each stretch of a grammar's text is, for an editor to colour.

use super::token::Kind;
use super::{UserRust, text};
use crate::base::{Diagnostics, Span};

/// What a stretch of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    /// The name of a rule, a token or a binding.
    Name,
    /// `%skip` and its like, `use`, and a label.
    Directive,
    /// Text in quotes.
    Literal,
    /// A class or a pattern.
    Pattern,
    /// An action, a type or an import.
    Rust,
    /// A comment.
    Comment,
}

/// The stretches of `source` in order, whatever mistakes it has. Punctuation is left out.
pub fn highlights(source: &str) -> Vec<(Span, Highlight)> {
    let (mut found, mut position) = (Vec::new(), 0);
    let tokens = text::tokenise(source, &mut UserRust::default(), &mut Diagnostics::default());
    for token in tokens.iter().filter(|token| token.span.start <= token.span.end) {
        // Only comments and white space lie between tokens.
        if source.get(position..token.span.start).is_some_and(|gap| !gap.trim().is_empty()) {
            found.push((Span::new(position, token.span.start), Highlight::Comment));
        }
        position = token.span.end;
        let highlight = match &token.kind {
            Kind::Name(name) if name == "use" => Highlight::Directive,
            Kind::Name(_) => Highlight::Name,
            Kind::Directive(_) | Kind::Label(_) => Highlight::Directive,
            Kind::Literal(_) => Highlight::Literal,
            Kind::Pattern(_) => Highlight::Pattern,
            Kind::Braces(_) | Kind::Rust(_) => Highlight::Rust,
            Kind::Doc(_) => Highlight::Comment,
            Kind::Number(_) | Kind::Mark(_) | Kind::Invalid | Kind::End => continue,
        };
        found.push((token.span, highlight));
    }
    found
}
