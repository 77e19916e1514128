//! The tree of a document. It is that of `syntax_tree`, but its nodes are found as they are asked for.

use super::alloc::borrow::Cow;
use super::alloc::vec::Vec;
use super::chunks::Spot;
use super::derivation::{Derivation, Item};
use super::message::indent;
use super::text::{self, OwnedText, Text};
use super::tree::{Entry, NodeRole};
use super::{TreeNames, name_in_tree};
use core::fmt;
use core::ops::Range;

/// The syntax tree of a document as it is now. Getting it costs nothing.
///
/// `Display` prints it with a line for each node.
#[derive(Clone, Copy)]
pub struct DocumentTree<'d> {
    names: &'d TreeNames,
    derivation: Derivation<'d>,
    /// The start symbol.
    rule: usize,
    /// The length of any byte-order mark.
    beginning: usize,
}

/// A node of a [`DocumentTree`].
#[derive(Clone, Copy)]
pub struct DocumentNode<'d> {
    tree: DocumentTree<'d>,
    /// `None` for the root.
    item: Option<Item>,
}

/// The tree of `derivation`, whose start symbol is `rule` and whose first token can begin at `beginning`.
pub fn new<'d>(names: &'d TreeNames, derivation: Derivation<'d>, rule: usize, beginning: usize) -> DocumentTree<'d> {
    DocumentTree { names, derivation, rule, beginning }
}

/// The role and the number of `node`, as a flat tree would store them.
pub fn entry(DocumentNode { tree, item }: DocumentNode<'_>) -> Entry {
    let rule = |rule| Entry::new(NodeRole::Rule, rule, 0, 0);
    item.map_or(rule(tree.rule), |item| {
        tree.derivation.rule(item).map_or_else(|| tree.derivation.chunks.event(item.at), rule)
    })
}

impl<'d> DocumentTree<'d> {
    /// The node of the start symbol.
    pub fn root(self) -> DocumentNode<'d> {
        DocumentNode { tree: self, item: None }
    }

    /// Every node with its depth, each before its children. The root's depth is 0.
    pub fn nodes(self) -> impl Iterator<Item = (usize, DocumentNode<'d>)> {
        self.root().subtree()
    }

    /// The text of the document.
    pub fn text(self) -> OwnedText {
        self.root().text().into_owned()
    }

    /// The token, in any role, that holds the byte at `position`. It is found without walking the tree.
    pub fn token_at(self, position: usize) -> Option<DocumentNode<'d>> {
        let (chunks, id) = (self.derivation.chunks, self.derivation.chunks.at(position));
        let offset = position - chunks.span(id).start;
        let index = chunks[id]
            .events
            .iter()
            .position(|event| (event.start as usize..event.extent as usize).contains(&offset))?;
        Some(DocumentNode { tree: self, item: Some(self.derivation.item(Spot(id, index as u32))) })
    }
}

impl<'d> DocumentNode<'d> {
    /// What part it plays.
    pub fn role(self) -> NodeRole {
        entry(self).role()
    }

    /// The name of the rule or the token. A literal's name is its text in quotes.
    pub fn name(self) -> &'d str {
        name_in_tree(self.tree.names, entry(self))
    }

    /// Whether this is a token, in any role, rather than a rule.
    pub fn is_token(self) -> bool {
        !entry(self).is_rule()
    }

    /// Its bytes in the document. Only the root has trivia at its ends.
    pub fn span(self) -> Range<usize> {
        let DocumentTree { derivation, beginning, .. } = self.tree;
        self.item.map_or(0..derivation.chunks.length(), |item| derivation.span(item, beginning))
    }

    /// Its text. That of a token is always borrowed, and that of a long rule is a copy.
    pub fn text(self) -> Cow<'d, Text> {
        let (chunks, span) = (self.tree.derivation.chunks, self.span());
        let (id, mut copy) = (chunks.at(span.start), OwnedText::new());
        let base = chunks.span(id).start;
        chunks[id].text.get(span.start - base..span.end - base).map(Cow::Borrowed).unwrap_or_else(|| {
            chunks.copy(span, &mut copy);
            Cow::Owned(copy)
        })
    }

    /// The rule that it is a child of.
    pub fn parent(self) -> Option<Self> {
        let DocumentTree { derivation, rule, .. } = self.tree;
        Some(Self {
            item: derivation.parent(self.item?).filter(|&parent| Some(parent) != derivation.root(rule)),
            ..self
        })
    }

    fn items(self) -> Vec<Item> {
        let DocumentTree { derivation, rule, beginning, .. } = self.tree;
        if self.item.is_some() {
            return if self.is_token() { Vec::new() } else { derivation.children(self.item, false) };
        }
        let mut children = derivation.children(derivation.root(rule), true);
        // A byte-order mark comes even before the empty rules at the beginning.
        let mark =
            children.iter().position(|child| !derivation.chunks.event(child.at).is_rule()).filter(|_| beginning > 0);
        mark.into_iter().for_each(|mark| children[..=mark].rotate_right(1));
        children
    }

    /// The nodes directly under it, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.items().into_iter().map(move |item| Self { item: Some(item), ..self })
    }

    /// All the nodes under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.subtree().skip(1).map(|(_, node)| node)
    }

    fn subtree(self) -> impl Iterator<Item = (usize, Self)> {
        let mut pending = Vec::from([(0, self.item)]);
        core::iter::from_fn(move || {
            let (depth, item) = pending.pop()?;
            let node = Self { item, ..self };
            pending.extend(node.items().into_iter().rev().map(|child| (depth + 1, Some(child))));
            Some((depth, node))
        })
    }
}

impl fmt::Debug for DocumentNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = if self.is_token() { self.text() } else { Cow::default() };
        let mark = match self.role() {
            NodeRole::Missing => "missing ",
            NodeRole::Skipped => "skipped ",
            _ => "",
        };
        let text = (self.is_token() && self.role() != NodeRole::Missing).then(|| text::quoted(&text));
        match text.filter(|text| text != self.name()) {
            Some(text) => core::write!(f, "{mark}{} {text} {:?}", self.name(), self.span()),
            None => core::write!(f, "{mark}{} {:?}", self.name(), self.span()),
        }
    }
}

impl fmt::Display for DocumentTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.nodes().try_for_each(|(depth, node)| core::writeln!(f, "{}{node:?}", indent(depth)))
    }
}

impl fmt::Debug for DocumentTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
