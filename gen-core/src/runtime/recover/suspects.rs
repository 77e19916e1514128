//! Notes where the indentation says that a closer is missing. The parser may find that out only at the end of the input.

use super::alloc::vec::Vec;
use super::lexicon::Lexeme;
use super::margin::line_begun_by;
use super::phrasebook::{CLOSER, Phrasebook};
use super::rescan::Position;
use super::stack_tree::{Outcome, StackId, Stacks};
use super::tree_tables::Exits;

/// Only the latest suspects are kept.
const MOST_SUSPECTS: usize = 32;

/// A line that is not indented further than the one on which a construct that is still open begins.
#[derive(Clone, Copy, Debug)]
pub struct Suspect {
    /// The stack before the line.
    pub stack: StackId,
    /// The place before it.
    pub position: Position,
    /// What would close the construct.
    pub closer: usize,
    construct: Beginning,
}

/// Where a symbol on the stack begins, and how far that line is indented.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Beginning {
    start: usize,
    indentation: usize,
}

/// The suspects of one input.
#[derive(Debug)]
pub struct Suspects<'a> {
    phrases: &'a Phrasebook<'a>,
    exits: Exits<'a>,
    closers: Vec<usize>,
    /// By depth. After a repair or a stretch in doubt some are wrong, which can only cost a suspect.
    beginnings: Vec<Beginning>,
    /// That of the current line.
    indentation: usize,
    /// The first of each construct, in order, unless a closer in the right place has cleared it since.
    pub list: Vec<Suspect>,
    /// How many of the symbols on the stack have begun before the last rest, and so are not suspected.
    rested: usize,
}

impl<'a> Suspects<'a> {
    /// None yet.
    pub fn new(phrases: &'a Phrasebook<'a>, exits: Exits<'a>) -> Self {
        let closers = (0..phrases.tokens).filter(|&token| phrases.has(token, CLOSER)).collect();
        Self { rested: 0, phrases, exits, closers, beginnings: Vec::new(), indentation: 0, list: Vec::new() }
    }

    /// Forgets all, at a rest with `depth` symbols on the stack.
    pub fn rest(&mut self, depth: usize) {
        self.list.clear();
        (self.rested, self.indentation) = (depth, 0);
    }

    /// The beginning of what the closer on top of `stack` closes.
    fn closed_by(&self, stacks: &mut impl Stacks<'a>, stack: StackId) -> Option<Beginning> {
        let stack = stacks.one_of(stack);
        let length = self.exits.items.get(stacks.tree().top(stack)).map(|[_, length, _]| length).max()?;
        (stacks.depth(stack) - length >= self.rested).then_some(())?;
        self.beginnings.get(stacks.depth(stack) - length).copied().filter(|_| length > 1)
    }

    /// Learns that `lexeme`, which comes at `position` of `bytes`, has made `taken` of `stack`.
    pub fn note(
        &mut self,
        stacks: &mut impl Stacks<'a>,
        (bytes, lexeme): (&[u8], Lexeme),
        (stack, position): (StackId, Position),
        taken: StackId,
    ) {
        let line = line_begun_by(bytes, position.text_end, &lexeme.span());
        if let Some(indentation) = line {
            self.indentation = indentation;
            // The readings of a GLR parser are not kept for long.
            if stacks.one_of(stack) == stack {
                self.suspect(stacks, (stack, position), lexeme.token);
            }
        }
        if !self.list.is_empty() && self.phrases.has(lexeme.token, CLOSER) {
            let closed =
                self.closed_by(stacks, taken).filter(|own| line.is_none() || own.indentation <= self.indentation);
            self.list.retain(|suspect| Some(suspect.construct) != closed);
        }
        let depth = stacks.depth(taken);
        self.rested = self.rested.min(depth.saturating_sub(1));
        self.beginnings.truncate(depth.saturating_sub(1));
        self.beginnings.resize(depth, Beginning { start: lexeme.start, indentation: self.indentation });
    }

    /// Looks at the line that begins with `token`.
    fn suspect(&mut self, stacks: &mut impl Stacks<'a>, (stack, position): (StackId, Position), token: usize) {
        let is_dependent = self.phrases.is_dependent(token);
        for index in 0..self.closers.len() {
            let closer = self.closers[index];
            let Outcome::Taken(closed) = stacks.take(stack, closer) else { continue };
            let Some(construct) = self.closed_by(stacks, closed) else { continue };
            let is_outside = construct.indentation >= self.indentation + usize::from(is_dependent || token == closer);
            if is_outside && self.list.iter().all(|known| known.construct != construct) {
                self.list.drain(..(self.list.len() + 1).saturating_sub(MOST_SUSPECTS));
                self.list.push(Suspect { stack, position, closer, construct });
            }
        }
    }
}
