//! The colours of a grammar. Actions get none, and so keep those that the editor has for Rust.

use super::workspace::Scope;
use crate::lsp::highlighting::{self, Colour};
use gen_core::unstable::base::{Map, Set};
use gen_core::unstable::grammar::Role;
use gen_core::unstable::syntax::NameUse;
use gen_core::unstable::syntax::concrete::{Leaf, LeafKind};
use lsp_types::SemanticTokensResult;

pub fn colours(scope: &Scope) -> SemanticTokensResult {
    let (file, roles) = (&scope.file, scope.roles());
    let [modes, levels] = [NameUse::Mode, NameUse::Level].map(|usage| Set::from_iter(scope.used_as(usage)));
    let names = Map::from_iter(file.occurrences().iter().map(|own| (own.span, own)));
    let colour = |&Leaf { kind, span }: &Leaf| {
        Some(match kind {
            LeafKind::Comment | LeafKind::Doc => Colour::Comment,
            LeafKind::Directive | LeafKind::Name(NameUse::Keyword) => Colour::Keyword,
            LeafKind::Name(NameUse::Variable) => Colour::Variable,
            LeafKind::Name(NameUse::Method) => Colour::Method,
            LeafKind::Name(_) => {
                let own = names.get(&span)?;
                match roles.get(&own.symbol.name) {
                    _ if own.symbol.template.is_some() => Colour::Parameter,
                    Some(Role::Syntactic | Role::Template) => Colour::Rule,
                    Some(Role::Token | Role::External | Role::End) => Colour::Token,
                    Some(Role::Fragment) => Colour::Fragment,
                    None if modes.contains(own.symbol.name.as_str()) => Colour::Mode,
                    None if levels.contains(own.symbol.name.as_str()) => Colour::Token,
                    None => own.binding.map(|_| Colour::Variable)?,
                }
            }
            LeafKind::Label => Colour::Label,
            LeafKind::Literal => Colour::String,
            LeafKind::Pattern => Colour::Pattern,
            LeafKind::Number => Colour::Number,
            LeafKind::Count => Colour::Operator,
            LeafKind::Mark if ["?", "*", "+", "**", "++", "~", "-", "|"].contains(&file.slice(span)) => {
                Colour::Operator
            }
            LeafKind::Rust => Colour::Type,
            LeafKind::Space | LeafKind::Mark | LeafKind::CountOrAction | LeafKind::Block | LeafKind::Invalid => {
                return None;
            }
        })
    };
    highlighting::encode(
        &file.text,
        file.syntax().leaves.iter().filter_map(|leaf| Some((leaf.span.range(), colour(leaf)?))),
    )
}
