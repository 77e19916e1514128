//! Reports what keeps the derived types from being sound Rust.

use super::mentions::mentions;
use crate::base::casing::{RESERVED, snake_case};
use crate::base::graph::{self, Edges};
use crate::base::{Diagnostics, IdVec, Map};
use crate::grammar::definitions::{Definitions, Role};
use crate::grammar::{Grammar, NodeType, RuleId, Symbol, TypeShape, Value, sets};
use crate::syntax::ast::{Alternative, ExprKind, File, Name};

/// What the module `ast` holds besides the types of rules.
const OWN_ITEMS: [&str; 4] = ["Visit", "VisitMut", "NodeBox", "NodeVec"];

/// Reports labels and `%derive` where they can have no meaning.
pub fn notation(file: &File, definitions: &Definitions, diagnostics: &mut Diagnostics) {
    const ADD_DIRECTIVE: &str = "add `%ast;` to the grammar";
    let has_ast = file.settings.ast.is_some();
    if let Some(paths) = file.derives.first().filter(|_| !has_ast) {
        diagnostics.error(paths.span, "`%derive` is for the types that `%ast` derives").help(ADD_DIRECTIVE);
    }
    for paths in &file.derives {
        let traits = paths.text.split([' ', ',']).filter_map(|path| path.rsplit(':').next());
        for name in traits.filter(|name| ["Copy", "Ord", "PartialOrd"].contains(name)) {
            diagnostics
                .error(paths.span, format!("`{name}` cannot be derived, since a node's `span` does not have it"));
        }
    }
    for definition in &definitions.all {
        for label in definition.alternatives.iter().flat_map(|alternative| labels(alternative)) {
            if !has_ast {
                diagnostics
                    .error(label.span, "a label names a variant of a type that `%ast` derives")
                    .help(ADD_DIRECTIVE)
                    .help(r##"to match the character, put it in quotes: "#""##);
                return;
            }
            if !matches!(definition.role, Role::Syntactic | Role::Template) {
                diagnostics.error(label.span, "a token has no variants, so it takes no label");
            }
            crate::grammar::actions::check_rust_name(&label, "a variant", diagnostics);
        }
    }
}

/// The labels of `alternative` and of the groups in it.
fn labels(alternative: &Alternative) -> Vec<Name> {
    let mut labels = Vec::from_iter(alternative.label.clone());
    alternative.any(&mut |expr| {
        if let ExprKind::Group(alternatives) | ExprKind::Look { alternatives, .. } = &expr.kind {
            labels.extend(alternatives.iter().filter_map(|inner| inner.label.clone()));
        }
        false
    });
    labels
}

/// `grammar` has its variants, and has not been pruned.
pub fn types(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    names(grammar, diagnostics);
    finiteness(grammar, diagnostics);
    gathering(grammar, diagnostics);
}

fn names(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut taken: Map<String, &NodeType> = Map::default();
    for (_, node) in grammar.nodes.in_use() {
        let (name, method) = (&node.name, snake_case(&node.name));
        let error = match taken.insert(method.clone(), node) {
            _ if RESERVED.contains(&name.as_str()) => {
                diagnostics.error(node.span, format!("`{name}` cannot name a type, because Rust reserves it"))
            }
            _ if OWN_ITEMS.contains(&name.as_str()) => {
                diagnostics.error(node.span, format!("`{name}` cannot name a type, because the module `ast` has one"))
            }
            Some(first) if first.name == *name => diagnostics
                .error(node.span, format!("two types would be called `{name}`"))
                .also(first.span, "the other"),
            Some(first) => diagnostics
                .error(node.span, format!("`{}` and `{name}` would both be visited by `visit_{method}`", first.name))
                .also(first.span, "the other"),
            None => continue,
        };
        error.help(match (node.is_group, node.is_struct) {
            (true, true) => "name the group's type with a label inside it, as in `(key=Name \"=\" value=Expr #Pair)`",
            (true, false) => "bind the group to another name, or make it a rule",
            (false, _) => "rename the rule; for a template, give the arguments rules of their own",
        });
    }
    let written = grammar.types.all().values().filter_map(|ty| match &ty.shape {
        TypeShape::Written(code, _) => Some(code),
        _ => None,
    });
    for (code, mention) in written.flat_map(|code| mentions(&code.text).into_iter().map(move |one| (code, one))) {
        if grammar.node_called(mention.name).is_none() && !OWN_ITEMS.contains(&mention.name) {
            diagnostics
                .error(code.span, format!("there is no type `ast::{}`", mention.name))
                .label("only a rule with no type and no action gets a type of its name")
                .suggest(mention.name, grammar.nodes.in_use().map(|(_, node)| node.name.as_str()));
        }
    }
}

fn finiteness(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let productive = sets::rules_that_derive(grammar, |_| true);
    for (id, rule) in grammar.rules.iter().filter(|(_, rule)| rule.origin.is_named()) {
        let node = grammar.types.node_of(rule.ty).map(|node| &grammar.nodes.types[node]);
        let Some(NodeType { name, variants, .. }) = node.filter(|node| node.span == rule.span) else { continue };
        if !productive.contains(id) {
            diagnostics
                .error(rule.span, format!("the type `{name}` could never be finite"))
                .label("each of its alternatives needs a rule that never ends")
                .help("add an alternative that ends the recursion");
        } else if variants.is_empty() {
            diagnostics
                .error(rule.span, format!("the type `{name}` would have no variant"))
                .label("each of its alternatives has an action or passes a value on");
        }
    }
}

/// Putting an item before a list moves the whole list, so a right-recursive one would take quadratic time.
fn gathering(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut flows: Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
    let rule_at = |symbols: &[Symbol], position: usize| match symbols[position] {
        Symbol::Rule(rule) => Some(rule),
        Symbol::Token(_) => None,
    };
    for own in grammar.productions.values().filter(|own| !matches!(own.value, Value::Node(..) | Value::Record(_))) {
        flows[own.head].extend(own.value.sources().into_iter().filter_map(|at| rule_at(&own.symbols, at)));
    }
    for cycle in graph::cyclic_components(&flows) {
        for own in cycle.iter().flat_map(|&rule| grammar.productions_of(rule)) {
            let Value::Gather(parts) = &own.value else { continue };
            if parts.iter().skip(1).any(|(at, _)| rule_at(&own.symbols, *at).is_some_and(|rule| cycle.contains(&rule)))
            {
                diagnostics
                    .error(own.span, "a list that gathers its items can hold itself only at its start")
                    .note("otherwise each item would move all those after it")
                    .help("write the list with `*`, `+`, `**` or `++`");
            }
        }
    }
}
