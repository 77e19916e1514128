//! `%ast`: derives a type for each rule that has none.
//!
//! The types are declared before anything can name them. Lowering then notes a constructor for each alternative that
//! makes a value of one, and here those are put together as variants.

mod boxes;
mod checks;
mod mentions;
mod model;
mod variants;

pub use model::*;

use super::definitions::{Definitions, Role};
use super::{Grammar, TypeId, TypeShape};
use crate::base::graph::{self, Edges};
use crate::base::{Diagnostics, IdSet, IdVec};
use crate::syntax::ast::File;

/// Adds the types of the written rules.
pub(super) fn declare(file: &File, definitions: &Definitions, grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    checks::notation(file, definitions, diagnostics);
    let rules = definitions.all.iter().filter(|definition| definition.role == Role::Syntactic);
    for definition in rules.filter(|definition| file.settings.ast.is_some() && definition.derives_type()) {
        let node = grammar.nodes.add(definition.name.text.clone(), definition.name.span, &mut grammar.types);
        grammar.nodes.types[node].docs.clone_from(&definition.docs);
    }
}

/// Gives the types their variants and their boxes, unless that finds an error.
pub(super) fn assemble(grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Option<()> {
    if !grammar.has_ast() {
        return Some(());
    }
    let taken = taken_types(grammar);
    variants::assemble(grammar, &taken, diagnostics);
    checks::types(grammar, diagnostics);
    if !diagnostics.has_errors() {
        boxes::place(grammar, diagnostics);
    }
    (!diagnostics.has_errors()).then_some(())
}

/// The types of rules and actions, and all that those hold. A group's type is generated only if it is among them.
fn taken_types(grammar: &Grammar) -> IdSet<TypeId> {
    let (types, nodes) = (&grammar.types, &grammar.nodes);
    let mut holds: Edges<TypeId> = IdVec::filled(types.all().len(), Vec::new());
    for (id, ty) in types.all().iter() {
        holds[id] = match ty.shape {
            TypeShape::Option(item) | TypeShape::List(item) => vec![item],
            TypeShape::Record(ref slots) => slots.clone(),
            _ => grammar.nodes_named_in(id).map(|node| nodes.types[node].ty).collect(),
        };
    }
    for constructor in nodes.constructors.values() {
        holds[nodes.types[constructor.node].ty].extend(constructor.members.iter().map(|member| member.ty));
    }
    let of_rules = grammar.rules.values().filter(|rule| rule.origin.is_named()).map(|rule| rule.ty);
    let of_actions = (grammar.actions.values())
        .flat_map(|action| action.parameters.iter().map(|parameter| parameter.ty).chain([action.result]));
    graph::reachable(&holds, of_rules.chain(of_actions))
}
