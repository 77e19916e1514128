//! The tree of an example, and how two of them are shown side by side.

use super::search::Event;
use crate::base::{Id, IdVec, Interner, Set, Span, define_id};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, RuleOrigin, TokenId};
use std::ops::Range;

define_id! {
    /// A node of a [`Derivation`].
    NodeId
}
define_id! {
    /// A subtree at a place in the input, whichever derivation it is in.
    ShapeId
}

/// A token or a production of a [`Derivation`].
#[derive(Clone, Debug)]
pub struct Node {
    /// What has made it.
    pub event: Event,
    /// The numbers of its tokens.
    pub tokens: Range<usize>,
    /// The nodes of its symbols.
    pub children: Vec<NodeId>,
    parent: Option<NodeId>,
}

/// How one input is read after one choice at a conflict.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The input.
    pub tokens: Vec<TokenId>,
    /// How many tokens come before the conflict.
    pub dot: usize,
    /// The nodes, each after its children.
    pub nodes: IdVec<NodeId, Node>,
    /// The first that is made after the choice.
    chosen: NodeId,
}

impl Derivation {
    pub(super) fn new(grammar: &Grammar, before: &[Event], after: &[Event]) -> Self {
        let (mut tokens, mut nodes, mut stack) = (Vec::new(), IdVec::<NodeId, Node>::default(), Vec::new());
        for &event in before.iter().chain(after) {
            let (start, mut children) = (tokens.len(), Vec::new());
            match event {
                Event::Shift(token) => tokens.push(token),
                Event::Reduce(id) => children = stack.split_off(stack.len() - grammar.productions[id].symbols.len()),
            }
            let id = NodeId::new(nodes.len());
            children.iter().for_each(|&child| nodes[child].parent = Some(id));
            let tokens = children.first().map_or(start, |&first| nodes[first].tokens.start)..tokens.len();
            stack.push(nodes.push(Node { event, tokens, children, parent: None }));
        }
        let dot = before.iter().filter(|event| matches!(event, Event::Shift(_))).count();
        Self { tokens, dot, chosen: NodeId::new(before.len().min(nodes.len() - 1)), nodes }
    }

    fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    pub(super) fn production(&self, node: NodeId) -> Option<ProductionId> {
        match self.nodes[node].event {
            Event::Reduce(production) => Some(production),
            Event::Shift(_) => None,
        }
    }

    /// The productions around `node`, from the inside out, beginning with its own.
    pub(super) fn around<'a>(
        &'a self,
        grammar: &'a Grammar,
        node: NodeId,
    ) -> impl Iterator<Item = (NodeId, &'a Production)> {
        let nodes = std::iter::successors(Some(node), |&node| self.nodes[node].parent);
        nodes.filter_map(|node| Some((node, &grammar.productions[self.production(node)?])))
    }

    /// The node that the choice makes first: the token if it shifts.
    pub(super) fn chosen(&self) -> NodeId {
        self.chosen
    }

    /// The node of the token after the dot, unless that is the end of the input.
    pub(super) fn next_token(&self) -> Option<NodeId> {
        self.nodes.ids().skip(self.chosen.index()).find(|&node| self.production(node).is_none())
    }

    /// The alternative of the user's in which `rule` is used at the conflict, or that of `rule` itself.
    pub(super) fn owner<'a>(&'a self, grammar: &'a Grammar, rule: RuleId) -> Option<&'a Production> {
        let productions = || self.around(grammar, self.chosen).map(|(_, production)| production);
        let inside = productions().position(|production| production.head == rule).unwrap_or(0);
        productions().skip(inside).find(|production| grammar.rules[production.head].origin.is_named())
    }

    /// `span`, which is of `rule`, unless that is a helper which was first written in another alternative.
    pub(super) fn place(&self, grammar: &Grammar, rule: RuleId, span: Span) -> Span {
        let holds_it = |owner: &Production| owner.parts().any(|(part, _)| part.span.to(span) == part.span);
        let owner =
            self.owner(grammar, rule).filter(|owner| !grammar.rules[rule].origin.is_named() && !holds_it(owner));
        owner.map_or(span, |owner| owner.span)
    }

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
            Node(NodeId),
            Close(char),
        }
        let (grammar, Derivation { nodes, dot, chosen, .. }) = (self.grammar, self.derivation);
        let (mut text, mut tasks, mut has_dot) = (String::new(), vec![Task::Node(top)], false);
        let add = |text: &mut String, word: &str| {
            text.extend([if text.is_empty() || text.ends_with(['[', '(']) { "" } else { " " }, word])
        };
        while let Some(task) = tasks.pop() {
            let id = match task {
                Task::Node(id) => id,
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
            tasks.extend(node.children.iter().rev().filter(|_| !is_word).map(|&child| Task::Node(child)));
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
