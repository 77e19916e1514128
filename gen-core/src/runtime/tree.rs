//! Syntax trees. They are stored flat, so that no depth can overflow the stack.

use super::text::{self, Text};

use super::alloc::vec::Vec;
use super::message::indent;
use super::{TreeNames, name_in_tree};
use core::fmt;
use core::ops::Range;

/// What part a node plays in a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeRole {
    /// A rule. Only these have children.
    Rule,
    /// A token that the parser has taken.
    Token,
    /// A token that the scanner drops, such as white space or a comment.
    Trivia,
    /// A token that recovery has inserted. It has no text.
    Missing,
    /// A token that recovery has deleted, or text that no token matches.
    Skipped,
}

/// A node as it is stored.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its role.
    pub role: NodeRole,
    /// The number of its rule or token.
    pub number: usize,
    /// Its bytes.
    pub span: Range<usize>,
    /// The index of its parent.
    pub parent: usize,
    /// The index after its subtree.
    pub end: usize,
}

impl Entry {
    /// A node that is in no tree yet.
    pub fn leaf(role: NodeRole, number: usize, span: Range<usize>) -> Self {
        Self { role, number, span, parent: 0, end: 0 }
    }
}

/// A syntax tree: a node for each token and each rule of the grammar as written, and none for
/// groups, loops or rewrites. So it is the same under every engine.
///
/// `Display` prints it with a line for each node.
#[derive(Clone)]
pub struct Tree<'input> {
    names: TreeNames,
    input: &'input Text,
    /// Each node before its children.
    entries: Vec<Entry>,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input> {
    tree: &'tree Tree<'input>,
    index: usize,
}

/// The tree of `entries`, in which each node comes before its children.
pub fn new(names: TreeNames, input: &Text, entries: Vec<Entry>) -> Tree<'_> {
    Tree { names, input, entries }
}

/// How `node` is stored.
pub fn entry<'tree>(node: Node<'tree, '_>) -> &'tree Entry {
    &node.tree.entries[node.index]
}

impl<'input> Tree<'input> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_, 'input> {
        Node { tree: self, index: 0 }
    }

    /// Every node with its depth, each before its children. The root's depth is 0.
    pub fn nodes(&self) -> impl Iterator<Item = (usize, Node<'_, 'input>)> {
        let mut ends = Vec::new();
        self.entries.iter().enumerate().map(move |(index, entry)| {
            while ends.pop_if(|end| *end == index).is_some() {}
            ends.push(entry.end);
            (ends.len() - 1, Node { tree: self, index })
        })
    }

    /// The texts of all its tokens, in order. For a lossless tree, that is the input.
    pub fn text(&self) -> text::OwnedText {
        self.root().descendants().filter(|node| node.is_token()).map(Node::text).collect::<Vec<_>>().concat()
    }
}

impl<'tree, 'input> Node<'tree, 'input> {
    /// What part it plays.
    pub fn role(self) -> NodeRole {
        entry(self).role
    }

    /// The name of the rule or the token. A literal's name is its text in quotes.
    pub fn name(self) -> &'tree str {
        name_in_tree(&self.tree.names, entry(self))
    }

    /// Whether this is a token, in any role, rather than a rule.
    pub fn is_token(self) -> bool {
        self.role() != NodeRole::Rule
    }

    /// Its bytes in the input. Only the root of a lossless tree has trivia at its ends.
    pub fn span(self) -> Range<usize> {
        entry(self).span.clone()
    }

    /// Its text.
    pub fn text(self) -> &'input Text {
        &self.tree.input[self.span()]
    }

    /// The rule that it is a child of.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self { index: entry(self).parent, ..self })
    }

    /// The nodes directly under it, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let at = move |index: usize| (index < entry(self).end).then_some(Self { index, ..self });
        core::iter::successors(at(self.index + 1), move |&child| at(entry(child).end))
    }

    /// All the nodes under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index + 1..entry(self).end).map(move |index| Self { index, ..self })
    }
}

impl fmt::Debug for Node<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = match self.role() {
            NodeRole::Missing => "missing ",
            NodeRole::Skipped => "skipped ",
            _ => "",
        };
        let text = (self.is_token() && self.role() != NodeRole::Missing).then(|| text::quoted(self.text()));
        match text.filter(|text| text != self.name()) {
            Some(text) => core::write!(f, "{mark}{} {text} {:?}", self.name(), self.span()),
            None => core::write!(f, "{mark}{} {:?}", self.name(), self.span()),
        }
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.nodes().try_for_each(|(depth, node)| core::writeln!(f, "{}{node:?}", indent(depth)))
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
