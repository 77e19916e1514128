//! Records a parser's shifts and reductions as events, each of which becomes one node of a tree.

use super::HAS_PARTS;
use super::alloc::vec::Vec;
use super::lexicon::{Lexeme, Lexicon};
use super::preorder::{self, InlinedRule};
use super::recorder::Recorder;
use super::stacks::present;
use super::text::Text;
use super::tree::{Entry, NodeRole};
use super::tree_tables::Shapes;

/// The longest input whose positions fit into a node.
pub const LONGEST_INPUT: usize = u32::MAX as usize;

/// A symbol on the parser's stack.
#[derive(Clone, Copy, Debug)]
struct Symbol {
    /// The index of its first event.
    first: u32,
    /// Where the first token at or after its beginning starts.
    start: u32,
}

/// A tree in the making.
#[derive(Debug, Default)]
pub struct TreeBuilder {
    /// The nodes, each after its children. A rule's `extent` is the index of its first event.
    events: Vec<Entry>,
    symbols: Vec<Symbol>,
    /// The tokens that the parser does not see. They wait here until the reductions before them are done.
    asides: Vec<Entry>,
    inlined: Vec<InlinedRule>,
    /// Where the first token can begin, and where the last one ends.
    beginning: u32,
    consumed: u32,
    /// The length of the input, if the tree is to hold all of it.
    length: Option<u32>,
    /// The token that a gap after the last one is, if gaps are not set aside.
    space: Option<usize>,
    /// What is given the moves instead, for a document.
    pub recorder: Option<Recorder>,
}

impl TreeBuilder {
    /// For a tree of only the tokens that the parser takes.
    #[inline]
    pub fn new(lexicon: &Lexicon<'_>, input: &Text) -> Self {
        let beginning = lexicon.beginning(input) as u32;
        Self { beginning, consumed: beginning, ..Self::default() }
    }

    /// For a tree that holds all of `input`, with any byte-order mark.
    #[inline]
    pub fn lossless(lexicon: &Lexicon<'_>, input: &Text) -> Self {
        let mut tree = Self { length: Some(input.len() as u32), ..Self::new(lexicon, input) };
        if tree.beginning > 0 {
            tree.add(Entry::new(NodeRole::Trivia, lexicon.unknown(), 0, tree.beginning));
        }
        tree
    }

    /// Lets the parser pass one byte after a token without setting it aside: that is then this `token`.
    #[inline(always)]
    pub fn fill_gaps_with(&mut self, token: usize) {
        self.space = Some(token);
    }

    /// Where the last token ends.
    #[inline(always)]
    pub fn consumed(&self) -> usize {
        self.consumed as usize
    }

    #[inline(always)]
    fn add(&mut self, event: Entry) {
        while self.events.len() == self.events.capacity() {
            grow(&mut self.events);
        }
        self.events.push(event);
    }

    /// Adds a token that the parser does not see.
    #[inline(always)]
    pub fn set_aside(&mut self, role: NodeRole, token: Lexeme) {
        match &mut self.recorder {
            Some(recorder) if HAS_PARTS => return recorder.set_aside(role, token),
            _ => {}
        }
        self.asides.push(Entry::new(role, token.token, token.start as u32, token.end as u32));
    }

    /// Adds a token that the parser has taken.
    #[inline(always)]
    pub fn shift(&mut self, role: NodeRole, token: Lexeme) {
        match &mut self.recorder {
            Some(recorder) if HAS_PARTS => return recorder.shift(role, token),
            _ => {}
        }
        let (start, end) = (token.start as u32, token.end as u32);
        if self.asides.is_empty() {
            self.fill_gap(start);
        } else if start != self.consumed {
            // A token without text can lie before what has been set aside.
            self.add_asides(start);
        }
        self.symbols.push(Symbol { first: self.events.len() as u32, start });
        self.add(Entry::new(role, token.token, start, end));
        self.consumed = end;
    }

    /// Adds the space before `next`, if there is one, without a branch.
    #[inline(always)]
    fn fill_gap(&mut self, next: u32) {
        if let Some(space) = self.space {
            let len = self.events.len() + usize::from(next > self.consumed);
            self.add(Entry::new(NodeRole::Trivia, space, self.consumed, next));
            self.events.truncate(len);
        }
    }

    #[inline]
    fn add_asides(&mut self, bound: u32) {
        self.fill_gap(self.asides.first().map_or(bound, |first| first.start));
        let mut count = 0;
        while let Some(&aside) = self.asides.get(count).filter(|aside| aside.extent <= bound) {
            self.add(aside);
            count += 1;
        }
        if count == self.asides.len() { self.asides.clear() } else { drop(self.asides.drain(..count)) }
    }

    /// Completes `production`. The lookahead starts at `next_start`.
    #[inline(always)]
    pub fn reduce(&mut self, shapes: &Shapes<'_>, production: usize, next_start: usize) {
        match &mut self.recorder {
            Some(recorder) if HAS_PARTS => return recorder.reduce(shapes, production),
            _ => {}
        }
        if shapes.has_inlined(production) {
            self.reduce_inlined(shapes, production, next_start);
        }
        self.gather(shapes.rules.get(production).checked_sub(1), shapes.lengths.get(production), next_start);
    }

    /// Makes one symbol of the top `length`, with a node if there is a `rule`.
    #[inline(always)]
    pub fn gather(&mut self, rule: Option<usize>, length: usize, next_start: usize) {
        if length == 0 {
            self.symbols.push(Symbol { first: self.events.len() as u32, start: next_start as u32 });
        } else {
            self.symbols.truncate(self.symbols.len() + 1 - length);
        }
        if let Some(rule) = rule {
            let Symbol { first, start } = *present(self.symbols.last());
            self.add(Entry::new(NodeRole::Rule, rule, start.min(self.consumed), first));
        }
    }

    /// Completes the rules that are inlined into `production`. Their events belong before those of the symbols
    /// above them, which are too many to move. So they are only noted here, and put in their places at the end.
    #[inline(never)]
    fn reduce_inlined(&mut self, shapes: &Shapes<'_>, production: usize, next_start: usize) {
        let (known, ahead) = (self.inlined.len(), Symbol { first: self.events.len() as u32, start: next_start as u32 });
        for [rule, length, above, nesting] in shapes.inlined.get(production) {
            let end = self.symbols.len() - above;
            let next = self.symbols.get(end).copied().unwrap_or(ahead);
            let earlier = &self.events[..next.first as usize];
            let limit = earlier
                .iter()
                .rposition(|event| !event.is_aside() || event.extent <= self.beginning)
                .map_or(0, |last| last as u32 + 1);
            let symbol = if length == 0 { Symbol { first: limit, ..next } } else { self.symbols[end - length] };
            self.symbols.splice(end - length..end, [symbol]);
            if let Some(rule) = rule.checked_sub(1) {
                let before =
                    earlier.iter().rfind(|event| event.is_taken()).map_or(self.beginning, |token| token.extent);
                let event = Entry::new(NodeRole::Rule, rule, symbol.start.min(before), symbol.first);
                self.inlined.push(InlinedRule { event, limit: limit as usize, depth: nesting });
            }
        }
        self.inlined[known..].reverse();
        (known..self.inlined.len()).for_each(|_| self.add(Entry::PLACEHOLDER));
    }

    /// The nodes, each before its children. Their `root` is a rule, even if the parse was cut off.
    pub fn finish(mut self, root: usize) -> Vec<Entry> {
        let covers_all = |event: &mut Entry| core::matches!(self.symbols[..], [only] if only.first == event.extent);
        self.events.pop_if(|event| event.is_rule() && event.number() == root && covers_all(event));
        self.add_asides(self.length.unwrap_or(0));
        let first_start = self.symbols.first().map_or(self.consumed, |symbol| symbol.start.min(self.consumed));
        self.add(Entry::new(NodeRole::Rule, root, if self.length.is_some() { 0 } else { first_start }, 0));
        drop(self.symbols);
        self.events.shrink_to_fit();
        preorder::arrange(&mut self.events, self.inlined);
        self.events
    }
}

/// Grows by a third, since doubling would waste as much as the tree takes.
#[cold]
#[inline(never)]
fn grow(events: &mut Vec<Entry>) {
    core::assert!(events.len() < u32::MAX as usize, "a tree cannot have more than 2^32 - 1 nodes");
    events.reserve_exact((events.len() / 3).max(64).min(u32::MAX as usize - events.len()));
}
