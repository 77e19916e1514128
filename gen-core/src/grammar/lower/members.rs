//! Says which symbols of an alternative go into fields under `%ast`, and what those are called.

use super::{Lowerer, Scope};
use crate::base::Set;
use crate::base::casing::snake_case;
use crate::grammar::definitions::Definitions;
use crate::grammar::{Grammar, Member, Source, Symbol, TokenId, TokenOrigin, Types};
use crate::syntax::ast::{Alternative, Expr, ExprKind, Item};

/// The name of a group's field is made of this many of the names in it.
const MOST_NAME_PARTS: usize = 3;

/// What an expression matches, as far as fields go.
#[derive(Clone, PartialEq, Eq)]
pub enum Matter {
    /// Always the same tokens, or none.
    Fixed,
    /// Punctuation that varies.
    Punctuation,
    /// Something to keep, with the name of its field.
    Content(String),
}

/// The tokens whose text says nothing. Under `%ast` these include those of indentation, and a literal with look-aheads.
pub fn fixed_tokens(definitions: &Definitions, grammar: &Grammar) -> Set<TokenId> {
    let is_guarded_literal = |name: &str| {
        let Some([only]) = definitions.get(name).map(|definition| &definition.alternatives[..]) else { return false };
        only.items.iter().all(|item| matches!(item.expr.kind, ExprKind::Literal(_) | ExprKind::Look { .. }))
    };
    let fixed = grammar.tokens.iter().filter(|(_, token)| match token.origin {
        _ if token.literal.is_some() => true,
        TokenOrigin::Layout | TokenOrigin::End => grammar.has_ast(),
        TokenOrigin::Named => grammar.has_ast() && is_guarded_literal(&token.name),
        _ => false,
    });
    fixed.map(|(id, _)| id).collect()
}

impl Lowerer<'_> {
    /// The members that `item` gives. It has been lowered to `symbol`, at `position` of its alternative.
    pub(super) fn members(&self, item: &Item, symbol: Symbol, position: usize, scope: &Scope) -> Vec<Member> {
        if let Some(slots) = self.records.get(&symbol) {
            let placed = |(slot, member): (usize, &Member)| Member {
                source: Source { position, slot: Some(slot) },
                ..member.clone()
            };
            return slots.iter().enumerate().map(placed).collect();
        }
        let (types, ty) = (&self.grammar.types, self.grammar.type_of(symbol));
        let (name, span) = match (&item.binding, self.matter(&item.expr, scope)) {
            (Some(binding), _) => (binding.text.clone(), binding.span.to(item.expr.span)),
            (None, Matter::Content(name)) if types.layers(ty).1 != Types::unit() => (name, item.expr.span),
            _ => return Vec::new(),
        };
        let is_fixed = match &item.expr.kind {
            ExprKind::Optional(inner) => self.is_fixed(inner, scope),
            _ => self.is_fixed(&item.expr, scope),
        };
        let (source, syntax) = (Source { position, slot: None }, item.expr.to_string());
        vec![Member { name, is_wrapped: false, source, ty, is_fixed, syntax, span }]
    }

    /// Whether `expr` always matches the same tokens, whatever is bound in it.
    fn is_fixed(&self, expr: &Expr, scope: &Scope) -> bool {
        match &expr.kind {
            ExprKind::Group(alternatives) => {
                matches!(&alternatives[..], [only] if only.items.iter().all(|item| self.is_fixed(&item.expr, scope)))
            }
            _ => self.matter(expr, scope) == Matter::Fixed,
        }
    }

    pub(super) fn matter(&self, expr: &Expr, scope: &Scope) -> Matter {
        let is_fixed_token = || self.names.token(expr).is_some_and(|token| self.fixed_tokens.contains(&token));
        match &expr.kind {
            ExprKind::Name(name) => match scope.definition.parameters.iter().position(|own| own.text == *name) {
                Some(index) => self.argument_matters.get(&scope.arguments[index]).cloned().unwrap_or(Matter::Fixed),
                None if is_fixed_token() => Matter::Fixed,
                None => Matter::Content(snake_case(name)),
            },
            ExprKind::Template(name, _) => Matter::Content(snake_case(&name.text)),
            ExprKind::Pattern(_) => Matter::Content("text".into()),
            ExprKind::Action(action) if action.ty.is_some() => Matter::Content("value".into()),
            ExprKind::Optional(item) | ExprKind::Repeat(item, _) | ExprKind::Separated { item, .. } => {
                Some(self.matter(item, scope)).filter(|matter| *matter != Matter::Fixed).unwrap_or(Matter::Punctuation)
            }
            ExprKind::Group(alternatives) => {
                let matters = alternatives.iter().map(|alternative| self.matter_of_sequence(alternative, scope));
                match joined(matters, "_or_") {
                    Matter::Fixed if alternatives.len() > 1 => Matter::Punctuation,
                    matter => matter,
                }
            }
            _ => Matter::Fixed,
        }
    }

    fn matter_of_sequence(&self, alternative: &Alternative, scope: &Scope) -> Matter {
        let of_item = |item: &Item| match &item.binding {
            Some(binding) => Matter::Content(binding.text.clone()),
            None => self.matter(&item.expr, scope),
        };
        match &alternative.label {
            Some(label) => Matter::Content(snake_case(&label.text)),
            None => joined(alternative.items.iter().map(of_item), "_"),
        }
    }
}

/// The matter of a whole that has these `parts`.
fn joined(parts: impl Iterator<Item = Matter>, separator: &str) -> Matter {
    let (mut names, mut least) = (Vec::new(), Matter::Fixed);
    for part in parts {
        match part {
            Matter::Content(name) if names.len() < MOST_NAME_PARTS && !names.contains(&name) => names.push(name),
            Matter::Punctuation => least = Matter::Punctuation,
            _ => {}
        }
    }
    if names.is_empty() { least } else { Matter::Content(names.join(separator)) }
}
