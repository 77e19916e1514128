//! Shows derivations side by side, in brackets.

use super::derivation::{Derivation, NodeId};
use super::search::Event;
use crate::base::{Id, IdVec, Interner, Set, define_id};
use crate::grammar::{Grammar, ProductionId, RuleOrigin};

define_id! {
    /// A subtree at a place in the input, whichever derivation it is in.
    ShapeId
}

impl Derivation {
    fn shapes(&self, known: &mut Interner<ShapeId, Vec<usize>>) -> IdVec<NodeId, ShapeId> {
        let mut shapes: IdVec<NodeId, ShapeId> = IdVec::default();
        for node in self.nodes.values() {
            let head = match node.event {
                Event::Shift(token) => [0, token.index(), node.tokens.start],
                Event::Reduce(production) => [1, production.index(), node.tokens.start],
            };
            shapes
                .push(known.intern(
                    head.into_iter().chain(node.children.iter().map(|&child| shapes[child].index())).collect(),
                ));
        }
        shapes
    }
}

/// A derivation, with the nodes that are worth opening.
struct View<'a> {
    grammar: &'a Grammar,
    derivation: &'a Derivation,
    is_open: IdVec<NodeId, bool>,
}

/// One or two derivations in brackets, cut down to where they differ: `Sum[Sum[Sum "+" Sum] • "+" Sum]`.
pub fn describe(grammar: &Grammar, derivations: &[Derivation], is_one_input: bool) -> Vec<String> {
    let mut known = Interner::default();
    let shapes: Vec<_> = derivations.iter().map(|derivation| derivation.shapes(&mut known)).collect();
    let views = derivations.iter().enumerate().map(|(side, derivation)| {
        let others: Set<ShapeId> = shapes.get(1 - side).into_iter().flat_map(IdVec::values).copied().collect();
        let is_open = derivation.nodes.iter().map(|(id, node)| {
            let is_at_dot = id >= derivation.chosen && node.tokens.start <= derivation.dot;
            let is_around_dot = node.tokens.start < derivation.dot && derivation.dot < node.tokens.end;
            if is_one_input { is_around_dot || !others.contains(&shapes[side][id]) } else { is_at_dot }
        });
        View { grammar, derivation, is_open: is_open.collect() }
    });
    let views: Vec<View> = views.collect();
    let mut nodes: Vec<NodeId> = derivations.iter().map(Derivation::root).collect();
    let mut tops = nodes.clone();
    loop {
        let inner: Option<Vec<_>> = views.iter().zip(&nodes).map(|(view, &node)| view.only_open_child(node)).collect();
        // The input may differ after the dot, but what is left out around the node must not.
        let Some(inner) = inner.filter(|inner| inner.iter().all(|other| other.1 == inner[0].1)) else { break };
        nodes = inner.into_iter().map(|(child, _)| child).collect();
        if views[0].is_named(nodes[0]) {
            tops.clone_from(&nodes);
        }
    }
    views.iter().zip(tops).map(|(view, top)| view.text(top)).collect()
}

impl View<'_> {
    fn is_named(&self, node: NodeId) -> bool {
        self.derivation
            .production(node)
            .is_some_and(|id| self.grammar.rules[self.grammar.productions[id].head].origin.is_named())
    }

    /// The one open child that holds all there is to see, with the production and the position that it has.
    fn only_open_child(&self, parent: NodeId) -> Option<(NodeId, (ProductionId, usize))> {
        let Derivation { nodes, dot, tokens, .. } = self.derivation;
        let is_shown =
            |&(_, &child): &(usize, &NodeId)| self.is_open[child] && self.derivation.production(child).is_some();
        let mut open = nodes[parent].children.iter().enumerate().filter(is_shown);
        let (position, &child) = open.next().filter(|_| open.next().is_none())?;
        let holds_token = nodes[child].tokens.contains(dot) || *dot == tokens.len();
        holds_token.then_some((child, (self.derivation.production(parent)?, position)))
    }

    fn text(&self, top: NodeId) -> String {
        enum Task {
            DerivationNode(NodeId),
            Close(char),
        }
        let (grammar, Derivation { nodes, dot, chosen, .. }) = (self.grammar, self.derivation);
        let (mut text, mut tasks, mut has_dot) = (String::new(), vec![Task::DerivationNode(top)], false);
        let add = |text: &mut String, word: &str| {
            text.extend([if text.is_empty() || text.ends_with(['[', '(']) { "" } else { " " }, word])
        };
        while let Some(task) = tasks.pop() {
            let id = match task {
                Task::DerivationNode(id) => id,
                Task::Close(bracket) => {
                    text.push(bracket);
                    continue;
                }
            };
            let (node, is_open) = (&nodes[id], self.is_open[id] || id == top);
            let rule =
                self.derivation.production(id).map(|production| &grammar.rules[grammar.productions[production].head]);
            let is_word = rule.is_none_or(|rule| rule.origin.is_named() && !is_open);
            if is_word && id >= *chosen && node.tokens.end > *dot && !std::mem::replace(&mut has_dot, true) {
                add(&mut text, "•");
            }
            match (node.event, rule) {
                (Event::Shift(token), _) => add(&mut text, &grammar.tokens[token].name),
                (_, Some(rule)) if is_word && !node.tokens.is_empty() => add(&mut text, &rule.name),
                (_, Some(rule)) if rule.origin.is_named() && is_open => {
                    add(&mut text, &format!("{}[", rule.name));
                    tasks.push(Task::Close(']'));
                }
                (_, Some(rule)) if rule.origin == RuleOrigin::Marker && is_open => {
                    add(&mut text, rule.name.split('@').next().unwrap_or_default())
                }
                (_, Some(_)) if is_open && self.is_whole_part(id) => {
                    add(&mut text, "(");
                    tasks.push(Task::Close(')'));
                }
                _ => {}
            }
            tasks.extend(node.children.iter().rev().filter(|_| !is_word).map(|&child| Task::DerivationNode(child)));
        }
        if !has_dot {
            add(&mut text, "•");
        }
        text
    }

    /// Whether a helper's node is all that a group or an operator matches, and not a step towards that.
    fn is_whole_part(&self, node: NodeId) -> bool {
        let mut rules =
            self.derivation.around(self.grammar, node).map(|(_, production)| &self.grammar.rules[production.head]);
        let (own, parent) = (rules.next(), rules.next());
        own.is_some_and(|own| own.origin != RuleOrigin::Guard)
            && parent.is_none_or(|parent| parent.origin != RuleOrigin::Operator)
    }
}
