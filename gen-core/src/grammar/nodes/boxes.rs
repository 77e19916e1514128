//! Places the boxes.
//!
//! Each cycle among the types must pass through a `NodeBox` or a `NodeVec`. The types then have a size, and dropping a
//! value never recurses far. A field stays plain unless it closes a cycle of plain fields, so the order in which fields
//! are looked at decides where the boxes go. Users' programs depend on that order, and no release may change it.

use super::mentions::mentions;
use super::{Field, FieldType, NodeId};
use crate::base::graph::{self, Edges};
use crate::base::{Arrange, Diagnostics, IdVec, Map};
use crate::grammar::Grammar;

/// How one type holds another. Those that come first are the first to stay plain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Hold {
    /// In a type of the user's, where no box can be put.
    Written,
    /// An enum such as `Expr` stands in many places, and most of its values are small.
    Enum,
    List,
    /// One box around a struct such as `Block` spares its lists theirs.
    Struct,
}

/// The types whose values `field` holds.
fn holds(grammar: &Grammar, field: &Field) -> Vec<(Hold, NodeId)> {
    let is_in_list = field.ty.layers().any(|layer| matches!(layer, FieldType::List(_)));
    match *field.ty.core() {
        FieldType::Node(node) if is_in_list => vec![(Hold::List, node)],
        FieldType::Node(node) if grammar.nodes.types[node].is_struct => vec![(Hold::Struct, node)],
        FieldType::Node(node) => vec![(Hold::Enum, node)],
        FieldType::Written(ty) if !is_in_list => {
            let inline = mentions(grammar.types.name(ty)).into_iter().filter(|mention| mention.is_inline);
            inline.filter_map(|mention| Some((Hold::Written, grammar.node_called(mention.name)?))).collect()
        }
        _ => Vec::new(),
    }
}

/// `ty` with its outermost list, or else its node, in one of our own types.
fn guarded(ty: FieldType) -> FieldType {
    match ty {
        FieldType::Option(item) => FieldType::Option(guarded(*item).into()),
        FieldType::List(item) => FieldType::NodeList(item),
        FieldType::Node(node) => FieldType::Boxed(node),
        other => other,
    }
}

pub fn place(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let no_edges = || -> Edges<NodeId> { IdVec::filled(grammar.nodes.types.len(), Vec::new()) };
    let (mut all, mut plain, mut order) = (no_edges(), no_edges(), Vec::new());
    for (holder, node) in grammar.nodes.types.iter() {
        for (variant, own) in node.variants.iter() {
            for (index, field) in own.fields.iter().enumerate() {
                for (hold, held) in holds(grammar, field) {
                    all[holder].push(held);
                    order.push((hold, holder, variant, index, held));
                }
            }
        }
    }
    order.arrange();
    let cycles = graph::cyclic_components(&all).into_iter().enumerate();
    let cycle_of: Map<NodeId, usize> =
        cycles.flat_map(|(number, members)| members.into_iter().map(move |node| (node, number))).collect();
    order.retain(|(_, holder, .., held)| cycle_of.contains_key(holder) && cycle_of.get(holder) == cycle_of.get(held));

    let mut closes_cycle: Map<(NodeId, NodeId, Hold), bool> = Map::default();
    for (hold, holder, variant, index, held) in order {
        let is_closing = *closes_cycle.entry((holder, held, hold)).or_insert_with(|| {
            let is_closing = graph::reachable(&plain, [held]).contains(holder);
            plain[holder].extend((!is_closing).then_some(held));
            is_closing
        });
        let (held, node) = (grammar.nodes.types[held].name.clone(), &mut grammar.nodes.types[holder]);
        let field = &mut node.variants[variant].fields[index];
        match hold {
            _ if !is_closing => {}
            Hold::Written => {
                diagnostics
                    .error(field.span, format!("the type `{}` could never be finite", node.name))
                    .label("through this field it holds itself, in a type of your own where no box can be placed")
                    .help(format!("write `Box<ast::{held}>` in that type, or let its rule have a derived one"));
            }
            _ => field.ty = guarded(field.ty.clone()),
        }
    }
}
