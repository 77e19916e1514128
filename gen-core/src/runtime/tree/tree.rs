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

/// The low bits of an entry's tag, which hold its role.
const ROLE_BITS: u32 = 3;

/// A node as it is stored, in 16 bytes.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// Its role, and above that the number of its rule or token.
    pub tag: u32,
    /// Where its text begins.
    pub start: u32,
    /// For a token, where its text ends. For a rule, the index after its subtree, whose last node tells that.
    pub extent: u32,
    /// The index of its parent.
    pub parent: u32,
}

impl Entry {
    /// Keeps room for a node that is put in later.
    pub const PLACEHOLDER: Self = Self { tag: (1 << ROLE_BITS) - 1, start: 0, extent: 0, parent: 0 };

    /// A node that is in no tree yet.
    #[inline(always)]
    pub fn new(role: NodeRole, number: usize, start: u32, extent: u32) -> Self {
        Self { tag: (number as u32) << ROLE_BITS | role as u32, start, extent, parent: 0 }
    }

    #[inline(always)]
    fn is(self, role: NodeRole) -> bool {
        self.tag % (1 << ROLE_BITS) == role as u32
    }

    /// Its role.
    #[inline(always)]
    pub fn role(self) -> NodeRole {
        let roles = [NodeRole::Rule, NodeRole::Token, NodeRole::Trivia, NodeRole::Missing];
        roles.into_iter().find(|&role| self.is(role)).unwrap_or(NodeRole::Skipped)
    }

    /// The number of its rule or token.
    #[inline(always)]
    pub fn number(self) -> usize {
        (self.tag >> ROLE_BITS) as usize
    }

    /// Whether it is a rule.
    #[inline(always)]
    pub fn is_rule(self) -> bool {
        self.is(NodeRole::Rule)
    }

    /// Whether it is a token that the parser has taken.
    #[inline(always)]
    pub fn is_taken(self) -> bool {
        self.is(NodeRole::Token) | self.is(NodeRole::Missing)
    }

    /// Whether it is a token that the parser has not seen.
    #[inline(always)]
    pub fn is_aside(self) -> bool {
        self.is(NodeRole::Trivia) | self.is(NodeRole::Skipped)
    }

    /// Whether it is [`PLACEHOLDER`](Self::PLACEHOLDER).
    #[inline(always)]
    pub fn is_placeholder(self) -> bool {
        self.tag == Self::PLACEHOLDER.tag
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
#[inline]
pub fn entry(node: Node<'_, '_>) -> Entry {
    node.tree.entries[node.index]
}

/// The index after the subtree of `node`.
#[inline]
fn after(node: Node<'_, '_>) -> usize {
    if node.is_token() { node.index + 1 } else { entry(node).extent as usize }
}

impl<'input> Tree<'input> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_, 'input> {
        Node { tree: self, index: 0 }
    }

    /// Every node with its depth, each before its children. The root's depth is 0.
    pub fn nodes(&self) -> impl Iterator<Item = (usize, Node<'_, 'input>)> {
        let mut ends = Vec::new();
        (0..self.entries.len()).map(move |index| {
            let node = Node { tree: self, index };
            while ends.pop_if(|end| *end == index).is_some() {}
            ends.push(after(node));
            (ends.len() - 1, node)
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
        entry(self).role()
    }

    /// The name of the rule or the token. A literal's name is its text in quotes.
    pub fn name(self) -> &'tree str {
        name_in_tree(&self.tree.names, entry(self))
    }

    /// Whether this is a token, in any role, rather than a rule.
    pub fn is_token(self) -> bool {
        !entry(self).is_rule()
    }

    /// Its bytes in the input. Only the root of a lossless tree has trivia at its ends.
    pub fn span(self) -> Range<usize> {
        let last = self.tree.entries[after(self) - 1];
        let end = if last.is_rule() { last.start } else { last.extent };
        entry(self).start as usize..end as usize
    }

    /// Its text.
    pub fn text(self) -> &'input Text {
        &self.tree.input[self.span()]
    }

    /// The rule that it is a child of.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self { index: entry(self).parent as usize, ..self })
    }

    /// The nodes directly under it, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let at = move |index: usize| (index < after(self)).then_some(Self { index, ..self });
        core::iter::successors(at(self.index + 1), move |&child| at(after(child)))
    }

    /// All the nodes under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index + 1..after(self)).map(move |index| Self { index, ..self })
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
