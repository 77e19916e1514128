//! Names the variants, and makes one of the alternatives that share a name.

use super::{Constructor, ConstructorId, Field, FieldType, Member, NodeType, Variant, VariantId};
use crate::base::casing::RESERVED;
use crate::base::{Diagnostics, IdSet, IdVec, Map, Span, grouped};
use crate::grammar::{Grammar, TypeId, TypeShape, Types, Wrapper};

/// Gives each of the `taken` types its variants.
pub fn assemble(grammar: &mut Grammar, taken: &IdSet<TypeId>, diagnostics: &mut Diagnostics) {
    let Grammar { nodes, types, .. } = grammar;
    for (node, ids) in grouped(nodes.constructors.iter().map(|(id, constructor)| (constructor.node, id))) {
        let node = &mut nodes.types[node];
        if !taken.contains(node.ty) {
            continue;
        }
        let names = names(node, &ids, &nodes.constructors);
        let mut firsts: Map<String, (VariantId, ConstructorId)> = Map::default();
        for (id, name) in ids.into_iter().zip(names) {
            let own = &nodes.constructors[id];
            check_fields(own, diagnostics);
            let (variant, first) = *firsts.entry(name).or_insert_with_key(|name| {
                let field = |member: &Member| Field {
                    name: member.name.clone(),
                    ty: if member.is_flag(types) { FieldType::Flag } else { field_type(types, member.ty) },
                    syntax: member.syntax.clone(),
                    span: member.span,
                };
                let (fields, (docs, syntax)) = (own.members.iter().map(field).collect(), Default::default());
                (node.variants.push(Variant { name: name.clone(), docs, syntax, fields }), id)
            });
            check_sharing((node, variant), [&nodes.constructors[first], own], types, diagnostics);
            let Variant { docs, syntax, .. } = &mut node.variants[variant];
            if !syntax.contains(&own.syntax) {
                syntax.push(own.syntax.clone());
            }
            if docs.is_empty() {
                docs.clone_from(&own.docs);
            }
            nodes.constructors[id].variant = Some(variant);
        }
    }
}

fn field_type(types: &Types, ty: TypeId) -> FieldType {
    let (wrappers, core) = types.layers(ty);
    let core = match types.all()[core].shape {
        TypeShape::Text => FieldType::Text,
        TypeShape::Node(node) => FieldType::Node(node),
        _ => FieldType::Written(core),
    };
    wrappers.iter().rev().fold(core, |item, wrapper| match wrapper {
        Wrapper::Option => FieldType::Option(item.into()),
        Wrapper::List => FieldType::List(item.into()),
    })
}

/// The name of the variant that each of `ids` makes.
fn names(node: &NodeType, ids: &[ConstructorId], all: &IdVec<ConstructorId, Constructor>) -> Vec<String> {
    let first_choice = |own: &Constructor| own.label.as_ref().map_or(&own.names[0], |label| &label.text).clone();
    let claims = grouped(ids.iter().map(|&id| (first_choice(&all[id]), &all[id])));
    let name = |own: &Constructor| match &own.label {
        _ if node.is_struct => node.name.clone(),
        Some(label) => label.text.clone(),
        None => {
            let is_same = |other: &&Constructor| other.label.is_none() && other.names[1] == own.names[1];
            let name = &own.names[usize::from(!claims[&own.names[0]].iter().all(is_same))];
            if RESERVED.contains(&name.as_str()) { format!("{name}_") } else { name.clone() }
        }
    };
    ids.iter().map(|&id| name(&all[id])).collect()
}

fn check_fields(own: &Constructor, diagnostics: &mut Diagnostics) {
    let mut seen: Map<&str, Span> = Map::default();
    for Member { name, span, .. } in &own.members {
        let error = match seen.insert(name, *span) {
            Some(first) => diagnostics
                .error(*span, format!("two fields would be called `{name}`"))
                .label("this one")
                .also(first, "and this one")
                .help("for one list, write `Item ++ \",\"`"),
            None if name == "span" => {
                diagnostics.error(*span, "this field would be called `span`, which every node has already")
            }
            None if RESERVED.contains(&name.as_str()) => {
                diagnostics.error(*span, format!("this field would be called `{name}`, which Rust reserves"))
            }
            None => continue,
        };
        error.help("a binding gives it another name, as in `left=Expr \"+\" right=Expr`");
    }
}

/// Reports why `own` cannot make the variant that `first` makes. They may be the same.
fn check_sharing(
    (node, variant): (&NodeType, VariantId),
    [first, own]: [&Constructor; 2],
    types: &Types,
    diagnostics: &mut Diagnostics,
) {
    let (name, place) = (&node.name, |one: &Constructor| one.label.as_ref().map_or(one.span, |label| label.span));
    let full_name = format!("{name}::{}", node.variants[variant].name);
    if let Some(label) = own.label.as_ref().filter(|_| node.is_struct && !node.is_group) {
        diagnostics
            .error(label.span, format!("`{name}` is a struct, so it cannot have the variant `{}`", label.text))
            .also(node.span, "this rule has one alternative, with no label")
            .help("to make it an enum, give that alternative a label too");
        return;
    }
    let is_meant = node.is_struct
        || match (&first.label, &own.label) {
            (None, None) => first.syntax == own.syntax,
            labels => labels.0.is_some() && labels.1.is_some(),
        };
    if !is_meant {
        diagnostics
            .error(place(own), format!("two variants would be called `{full_name}`"))
            .label("this one")
            .also(place(first), "and this one")
            .help("end each with a label, such as `#Name`; with the same label they are one variant");
        return;
    }
    let fields = |one: &Constructor| -> Vec<String> {
        let ty = |member: &Member| if member.is_flag(types) { "bool" } else { types.name(member.ty) };
        one.members.iter().map(|member| format!("{}: {}", member.name, ty(member))).collect()
    };
    let [ours, theirs] = [own, first].map(fields);
    if ours.len() != theirs.len() || ours.iter().any(|field| !theirs.contains(field)) {
        let listed = |fields: &[String]| match fields {
            [] => "this has no field".into(),
            _ => format!("this has `{}`", fields.join(", ")),
        };
        let (made, remedy) = match node.is_struct {
            true => (name, "to make it an enum, give each a label"),
            false => (&full_name, "give one another label"),
        };
        diagnostics
            .error(own.span, format!("the alternatives that make `{made}` differ in their fields"))
            .label(listed(&ours))
            .also(first.span, listed(&theirs))
            .help(format!("bind the same names to the same types, or {remedy}"));
    }
}
