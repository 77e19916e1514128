//! Shows derivations side by side, in brackets.

use super::derivation::{Derivation, NodeId};
use super::search::Event;
use crate::base::{Id, IdVec, Interner, Set, define_id};
use crate::grammar::{Grammar, ProductionId, RuleOrigin};

/// A chain of unit rules is shortened if it has this many below its first.
const LONG_CHAIN: usize = 3;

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
    let texts = |shortens| Vec::from_iter(views.iter().zip(&tops).map(|(view, &top)| view.text(top, shortens)));
    let short = texts(true);
    // The readings may differ only in the middle of a chain.
    if short.len() == 2 && short[0] == short[1] { texts(false) } else { short }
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

    /// The end of a long chain of unit rules that begins at `first`. The rule of the choice always ends one.
    fn end_of_chain(&self, first: NodeId) -> Option<NodeId> {
        let Derivation { nodes, chosen, .. } = self.derivation;
        let pivot = self.derivation.around(self.grammar, *chosen).map(|(node, _)| node).find(|&own| self.is_named(own));
        let only_child = |&parent: &NodeId| {
            let mut children = nodes[parent].children.iter().filter(|&&child| !nodes[child].tokens.is_empty());
            let child = *children.next().filter(|_| children.next().is_none())?;
            let goes_on = parent == first || Some(parent) != pivot;
            (goes_on && self.is_open[child] && self.derivation.production(child).is_some()).then_some(child)
        };
        // The choice must stay in sight if it is to match nothing.
        let hides_choice = Some(first) == pivot && nodes[*chosen].tokens.is_empty();
        let chain = std::iter::successors(Some(first), only_child).skip(1).filter(|&node| self.is_named(node));
        chain.enumerate().last().filter(|&(index, _)| index + 1 >= LONG_CHAIN && !hides_choice).map(|(_, last)| last)
    }

    fn text(&self, top: NodeId, shortens: bool) -> String {
        enum Task {
            DerivationNode(NodeId),
            Close(char),
        }
        let (grammar, Derivation { nodes, dot, chosen, .. }) = (self.grammar, self.derivation);
        let (mut text, mut tasks, mut has_dot) = (String::new(), vec![Task::DerivationNode(top)], false);
        let add = |text: &mut String, word: &str| {
            text.extend([if text.is_empty() || text.ends_with(['[', '(', '…']) { "" } else { " " }, word])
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
                    // The readings part right below the top, so its children are always shown.
                    if let Some(last) = (shortens && id != top).then(|| self.end_of_chain(id)).flatten() {
                        add(&mut text, &format!("{}…", rule.name));
                        tasks.push(Task::DerivationNode(last));
                        continue;
                    }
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
        let Some(own) = rules.next() else { return false };
        // Neither a sequence nor a twin below its helper is anything that the user has written.
        let parent = rules.find(|parent| parent.origin != RuleOrigin::Sequence);
        let is_rest_of_list = own.origin == RuleOrigin::Operator && own.name.ends_with('\'');
        !matches!(own.origin, RuleOrigin::Guard | RuleOrigin::Sequence)
            && !is_rest_of_list
            && parent.is_none_or(|parent| {
                parent.origin != RuleOrigin::Operator && own.name.strip_suffix('\'') != Some(&parent.name)
            })
    }
}
