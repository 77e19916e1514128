//! Finds the places in the grammar as written that productions and tokens come from.

use crate::base::Span;
use crate::explain::derivation::{Derivation, NodeId};
use crate::grammar::{Grammar, TokenId, TokenOrigin};
use crate::syntax::ast::{Alternative, Expr, ExprKind, File};

/// Every alternative, of rules and of groups.
pub fn alternatives(file: &File) -> Vec<&Alternative> {
    let mut found = Vec::from_iter(file.rules.iter().flat_map(|rule| &rule.alternatives));
    let mut pending = Vec::from_iter(found.iter().flat_map(|own| &own.items).map(|item| &item.expr));
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Group(inner) => {
                found.extend(inner);
                pending.extend(inner.iter().flat_map(|own| &own.items).map(|item| &item.expr));
            }
            ExprKind::Template(_, arguments) => pending.extend(arguments),
            ExprKind::Optional(inner) | ExprKind::Repeat(inner, _) => pending.push(inner),
            ExprKind::Separated { item, separator, .. } => pending.extend([&**item, separator]),
            _ => {}
        }
    }
    found
}

/// Runs `change` on the alternative of `file` that `wanted` is a copy of.
pub fn edit(file: &mut File, wanted: &Alternative, change: &mut dyn FnMut(&mut Alternative)) {
    let mut alternatives = Vec::from_iter(file.rules.iter_mut().flat_map(|rule| &mut rule.alternatives));
    while let Some(alternative) = alternatives.pop() {
        if alternative.span == wanted.span && alternative.items.len() >= wanted.items.len() {
            return change(alternative);
        }
        let mut pending = Vec::from_iter(alternative.items.iter_mut().map(|item| &mut item.expr));
        while let Some(expr) = pending.pop() {
            match &mut expr.kind {
                ExprKind::Group(inner) => alternatives.extend(inner),
                ExprKind::Template(_, arguments) => pending.extend(arguments),
                ExprKind::Optional(inner) | ExprKind::Repeat(inner, _) => pending.push(inner),
                ExprKind::Separated { item, separator, .. } => pending.extend([&mut **item, separator]),
                _ => {}
            }
        }
    }
}

/// How a rule names `token`, if it can.
pub fn token(grammar: &Grammar, token: TokenId) -> Option<Expr> {
    let own = &grammar.tokens[token];
    let named = |name: &str| Some(Expr { kind: ExprKind::Name(name.into()), span: own.span });
    match own.origin {
        TokenOrigin::End => named(&grammar.settings.end.as_ref()?.text),
        TokenOrigin::Unnamed => {
            let mut found = None;
            let mut is_first_use = |expr: &Expr| {
                let is_token = matches!(expr.kind, ExprKind::Literal(_) | ExprKind::Pattern(_));
                found = (is_token && expr.span == own.span).then(|| expr.clone());
                found.is_some()
            };
            grammar.source.rules.iter().flat_map(|rule| &rule.alternatives).find(|own| own.any(&mut is_first_use))?;
            found
        }
        _ => named(&own.name),
    }
}

/// The places that a node of a derivation comes from. Helpers are shared, and have the span of their first use, so
/// that may be in another rule than the one which the derivation goes through.
pub struct Surroundings<'a> {
    alternatives: Vec<&'a Alternative>,
    /// The spans of the user's alternative around the node, and of those inlined into it.
    owners: Vec<Span>,
}

impl<'a> Surroundings<'a> {
    pub fn new(grammar: &'a Grammar, derivation: &Derivation, node: NodeId) -> Self {
        let is_named = |head| grammar.rules[head].origin.is_named();
        let owner = derivation.around(grammar, node).find(|(_, production)| is_named(production.head));
        let parts = owner.iter().flat_map(|(_, owner)| owner.parts()).filter(|(part, _)| is_named(part.head));
        Self { alternatives: alternatives(&grammar.source), owners: parts.map(|(part, _)| part.span).collect() }
    }

    /// That of `places` which has `span`, or else one here that is spelt as it is.
    fn nearest<T: Copy>(&self, span: Span, places: &[(T, Span)], text: impl Fn(T) -> String) -> Option<T> {
        let is_here = |span: Span| self.owners.iter().any(|owner| owner.to(span) == *owner);
        let &(first, _) = places.iter().find(|place| place.1 == span)?;
        let twin = || places.iter().find(|&&(other, span)| is_here(span) && text(other) == text(first));
        Some(if is_here(span) { first } else { twin().map_or(first, |place| place.0) })
    }

    /// The alternative that a production with this span stands for.
    pub fn alternative(&self, span: Span) -> Option<&'a Alternative> {
        let places = Vec::from_iter(self.alternatives.iter().map(|&own| (own, own.span)));
        self.nearest(span, &places, Alternative::to_string)
    }

    /// The alternative and the position of the item that an operator's helper with this span stands for.
    pub fn item(&self, span: Span) -> Option<(&'a Alternative, usize)> {
        let items = |&own: &&'a Alternative| (0..own.items.len()).map(move |at| ((own, at), own.items[at].expr.span));
        let places = Vec::from_iter(self.alternatives.iter().flat_map(items));
        self.nearest(span, &places, |(own, at)| own.items[at].expr.to_string())
    }
}
