//! Makes a flat tree from shifts and reductions.

use super::alloc::vec::Vec;
use super::tree::{Entry, NodeRole};
use super::tree_tables::Shapes;

#[derive(Debug)]
struct Linked {
    entry: Entry,
    first_child: Option<usize>,
    sibling: Option<usize>,
}

/// A symbol on the parser's stack.
#[derive(Clone, Copy, Debug)]
struct Symbol {
    /// Its first and last node. A helper rule has those of its parts.
    nodes: Option<(usize, usize)>,
    /// Where the first token at or after its beginning starts, and where the token before that ends.
    start: usize,
    before: usize,
}

/// A tree in the making.
#[derive(Debug)]
pub struct Builder<'a> {
    shapes: Shapes<'a>,
    root: usize,
    nodes: Vec<Linked>,
    symbols: Vec<Symbol>,
    consumed: usize,
}

impl<'a> Builder<'a> {
    /// For the start symbol with the number `entry`. The input's first token can be at `beginning`.
    pub fn new(shapes: Shapes<'a>, entry: usize, beginning: usize) -> Self {
        Self { shapes, root: shapes.roots.get(entry), nodes: Vec::new(), symbols: Vec::new(), consumed: beginning }
    }

    /// Where the last token ends.
    pub fn consumed(&self) -> usize {
        self.consumed
    }

    fn add(&mut self, entry: Entry, children: Option<(usize, usize)>) -> Option<(usize, usize)> {
        self.nodes.push(Linked { entry, first_child: children.map(|(first, _)| first), sibling: None });
        Some((self.nodes.len() - 1, self.nodes.len() - 1))
    }

    /// Adds a token.
    pub fn shift(&mut self, token: Entry) {
        let (start, before) = (token.span.start, core::mem::replace(&mut self.consumed, token.span.end));
        let nodes = self.add(token, None);
        self.symbols.push(Symbol { nodes, start, before });
    }

    /// Completes `production`. The lookahead starts at `next_start`.
    pub fn reduce(&mut self, production: usize, next_start: usize) {
        let shapes = self.shapes;
        for [rule, length, above] in shapes.productions.get(production) {
            self.gather(rule.checked_sub(1), length, above, next_start);
        }
    }

    /// Makes one symbol of `length` that have some more `above` them, with a node if there is a `rule`.
    fn gather(&mut self, rule: Option<usize>, length: usize, above: usize, next_start: usize) {
        let (end, ahead) =
            (self.symbols.len() - above, Symbol { nodes: None, start: next_start, before: self.consumed });
        let [first, next] = [end - length, end].map(|index| self.symbols.get(index).copied().unwrap_or(ahead));
        let mut nodes = None;
        for (head, tail) in self.symbols.drain(end - length..end).filter_map(|symbol| symbol.nodes) {
            if let Some((_, last)) = nodes {
                let last: &mut Linked = &mut self.nodes[last];
                last.sibling = Some(head);
            }
            nodes = Some((nodes.map_or(head, |(first, _)| first), tail));
        }
        if let Some(rule) = rule {
            nodes = self.add(Entry::leaf(NodeRole::Rule, rule, first.start.min(next.before)..next.before), nodes);
        }
        self.symbols.insert(end - length, Symbol { nodes, ..first });
    }

    /// The nodes, each before its children. For a lossless tree, `rest` has the tokens that the parser
    /// has not seen, and the length of the input. Each goes to the innermost node that is around it.
    pub fn finish(mut self, rest: Option<(Vec<Entry>, usize)>) -> Vec<Entry> {
        let is_root = |entry: &Entry| entry.role == NodeRole::Rule && entry.number == self.root;
        if !core::matches!(self.symbols[..], [Symbol { nodes: Some((first, last)), .. }] if first == last && is_root(&self.nodes[first].entry))
        {
            self.gather(Some(self.root), self.symbols.len(), 0, self.consumed);
        }
        let root = self.symbols[0].nodes.map_or(0, |(root, _)| root);
        let mut entries = Vec::from([self.nodes[root].entry.clone()]);
        let (asides, length) = rest.unzip();
        if let Some(length) = length {
            entries[0].span = 0..length;
        }
        let mut asides = asides.into_iter().flatten().peekable();
        // The rules that are being written out, each with its next child.
        let mut open = Vec::from([(0, self.nodes[root].first_child)]);
        while let Some((parent, next)) = open.pop() {
            let bound = next.map_or(if parent == 0 { usize::MAX } else { 0 }, |next| self.nodes[next].entry.span.start);
            while let Some(aside) = asides.next_if(|aside| aside.span.end <= bound) {
                entries.push(Entry { parent, end: entries.len() + 1, ..aside });
            }
            match next.map(|next| &self.nodes[next]) {
                Some(node) => {
                    open.extend([(parent, node.sibling), (entries.len(), node.first_child)]);
                    entries.push(Entry { parent, ..node.entry.clone() });
                }
                None => entries[parent].end = entries.len(),
            }
        }
        entries
    }
}
