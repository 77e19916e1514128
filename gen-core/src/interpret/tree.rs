//! Parse trees. They are stored flat, so that no depth can overflow the stack.

use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use crate::runtime::tracing::indent;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    symbol: Symbol,
    span: Range<usize>,
    /// The number of nodes in its subtree, itself included.
    size: usize,
}

/// A parse tree: a node for each token and each rule that the user wrote, and none for groups,
/// loops or rewrites. So it is the same under every algorithm.
///
/// `Display` prints it with a line for each node.
#[derive(Clone)]
pub struct Tree<'input> {
    grammar: Arc<Grammar>,
    input: &'input str,
    /// Each node before its children.
    entries: Vec<Entry>,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input> {
    tree: &'tree Tree<'input>,
    index: usize,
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
            ends.push(index + entry.size);
            (ends.len() - 1, Node { tree: self, index })
        })
    }
}

impl<'tree, 'input> Node<'tree, 'input> {
    fn entry(self) -> &'tree Entry {
        &self.tree.entries[self.index]
    }

    /// The name of the rule or the token. A literal's name is its text in quotes.
    pub fn name(self) -> &'tree str {
        self.tree.grammar.name(self.entry().symbol)
    }

    /// Whether this is a token rather than a rule.
    pub fn is_token(self) -> bool {
        matches!(self.entry().symbol, Symbol::Token(_))
    }

    /// Its bytes in the input, without skipped text at either end.
    pub fn span(self) -> Range<usize> {
        self.entry().span.clone()
    }

    /// Its text.
    pub fn text(self) -> &'input str {
        &self.tree.input[self.span()]
    }

    /// The nodes directly under it, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let end = self.index + self.entry().size;
        let at = move |index: usize| (index < end).then_some(Self { tree: self.tree, index });
        std::iter::successors(at(self.index + 1), move |child| at(child.index + child.entry().size))
    }
}

impl fmt::Debug for Node<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, text) = (self.name(), self.is_token().then(|| format!("{:?}", self.text())));
        match text.filter(|text| text != name) {
            Some(text) => write!(f, "{name} {text} {:?}", self.span()),
            None => write!(f, "{name} {:?}", self.span()),
        }
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.nodes().try_for_each(|(depth, node)| writeln!(f, "{}{node:?}", indent(depth)))
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Makes a tree from shifts and reductions.
#[derive(Default)]
pub struct Builder {
    /// Each node after its children.
    entries: Vec<Entry>,
    /// For each symbol on the parser's stack, its first entry and where its first token starts.
    symbols: Vec<(usize, usize)>,
    consumed: usize,
}

impl Builder {
    pub fn shift(&mut self, token: TokenId, span: Range<usize>) {
        self.symbols.push((self.entries.len(), span.start));
        self.consumed = span.end;
        self.entries.push(Entry { symbol: Symbol::Token(token), span, size: 1 });
    }

    pub fn reduce(&mut self, grammar: &Grammar, production: ProductionId, lookahead_start: usize) {
        let production = &grammar.productions[production];
        let kept = self.symbols.len() - production.symbols.len();
        let (first, start) = self.symbols.drain(kept..).next().unwrap_or((self.entries.len(), lookahead_start));
        self.symbols.push((first, start));
        if grammar.rules[production.head].origin.is_named() {
            let (span, size) = (start.min(self.consumed)..self.consumed, self.entries.len() - first + 1);
            self.entries.push(Entry { symbol: Symbol::Rule(production.head), span, size });
        }
    }

    pub fn finish(self, grammar: Arc<Grammar>, input: &str) -> Tree<'_> {
        let mut entries = self.entries.clone();
        // Going backwards, a node comes before its subtree; it moves to the front of that, and
        // everything in the subtree moves one place on for each node above it.
        let mut firsts: Vec<usize> = Vec::new();
        for (index, entry) in self.entries.into_iter().enumerate().rev() {
            while firsts.pop_if(|first| *first > index).is_some() {}
            let first = index + 1 - entry.size;
            entries[first + firsts.len()] = entry;
            firsts.push(first);
        }
        Tree { grammar, input, entries }
    }
}
