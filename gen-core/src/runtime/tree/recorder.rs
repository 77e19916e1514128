//! Records a parser's moves as they are, for a tree that is kept in chunks.
//!
//! Each becomes an [`Entry`]. That of a reduction has the role of a rule and the number of its production. Its `parent`
//! is a *key*, which tells how deep the stack is after it. No event refers to another, so any stretch can be replaced.

use super::alloc::vec::Vec;
use super::lexicon::Lexeme;
use super::tree::{Entry, NodeRole};
use super::tree_tables::Shapes;

/// The key of a token that the parser does not see.
pub const ASIDE: u32 = u32::MAX;

/// The key of a move that leaves `depth` symbols. That of a reduction which makes a node is the lower one.
#[inline(always)]
pub fn key(depth: usize, makes_node: bool) -> u32 {
    2 * depth as u32 + u32::from(!makes_node)
}

/// How many symbols there are after `event`.
#[inline(always)]
pub fn depth(event: Entry) -> usize {
    event.parent as usize / 2
}

/// How many symbols `production` takes from the stack.
#[inline(always)]
pub fn length(shapes: &Shapes<'_>, production: usize) -> usize {
    let written = shapes.lengths.get(production);
    if !shapes.has_inlined(production) {
        return written;
    }
    let (parts, symbols) =
        shapes.inlined.get(production).fold((0, 0), |(parts, symbols), [_, own, _, _]| (parts + 1, symbols + own));
    written + symbols - parts
}

/// The moves so far.
#[derive(Debug, Default)]
pub struct Recorder {
    /// The events. Tokens that the parser does not see come just before the next one that it does.
    pub events: Vec<Entry>,
    asides: Vec<Entry>,
    /// How many symbols are on the stack.
    pub depth: usize,
}

impl Recorder {
    /// For a parser that has `depth` symbols on its stack.
    pub fn new(depth: usize) -> Self {
        Self { depth, ..Self::default() }
    }

    /// Adds a token that the parser does not see.
    #[inline(always)]
    pub fn set_aside(&mut self, role: NodeRole, token: Lexeme) {
        self.asides
            .push(Entry { parent: ASIDE, ..Entry::new(role, token.token, token.start as u32, token.end as u32) });
    }

    /// Adds a token that the parser has taken.
    #[inline(always)]
    pub fn shift(&mut self, role: NodeRole, token: Lexeme) {
        // A token without text can lie before what has been set aside.
        if !self.asides.is_empty() {
            let count = self.asides.iter().take_while(|aside| aside.extent as usize <= token.start).count();
            self.events.extend(self.asides.drain(..count));
        }
        self.depth += 1;
        let parent = key(self.depth, false);
        self.events.push(Entry { parent, ..Entry::new(role, token.token, token.start as u32, token.end as u32) });
    }

    /// Completes `production`.
    #[inline(always)]
    pub fn reduce(&mut self, shapes: &Shapes<'_>, production: usize) {
        self.depth = self.depth + 1 - length(shapes, production);
        let parent = key(self.depth, shapes.rules.get(production) != 0 || shapes.has_inlined(production));
        self.events.push(Entry { parent, ..Entry::new(NodeRole::Rule, production, 0, 0) });
    }

    /// Adds all that has been set aside.
    pub fn flush(&mut self) {
        self.events.append(&mut self.asides);
    }
}
