//! The state of a source, apart from any one source. With it, reading can begin in the middle of a text.

use super::alloc::vec::Vec;
use super::layout::Block;
use super::modes::Frame;
use super::saved_stacks::{SavedStacks, Top};
use super::source::{Checkpoint, Matcher, Source};

/// A checkpoint with its stacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standing {
    /// The checkpoint. Its stacks are empty.
    pub at: Checkpoint,
    /// The modes to go back to, the innermost first.
    pub frames: Vec<Frame>,
    /// The open blocks, likewise.
    pub blocks: Vec<Block>,
}

fn unstacked<T: Copy>(stacks: &SavedStacks<T>, top: &mut Top) -> Vec<T> {
    core::iter::from_fn(|| stacks.under(top)).collect()
}

fn stacked<T: Copy>(items: &[T], top: &mut Top) -> SavedStacks<T> {
    let mut stacks = SavedStacks::new();
    items.iter().rev().for_each(|&item| stacks.push_on(top, item));
    stacks
}

impl Standing {
    /// Shows `visit` each position that it holds, to read or to change.
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
        visit(&mut self.at.position);
        self.at.lines.visit(visit);
        self.frames.iter_mut().for_each(|frame| frame.visit(visit));
    }
}

impl<M: Matcher> Source<'_, M> {
    /// Where it stands. This takes as long as its stacks are deep.
    pub fn standing(&self) -> Standing {
        let mut at = self.at;
        let (frames, blocks) = (unstacked(&self.frames, &mut at.frames), unstacked(&self.blocks, &mut at.lines.blocks));
        Standing { at, frames, blocks }
    }

    /// Goes to `standing`, and forgets all checkpoints.
    pub fn stand(&mut self, standing: &Standing) {
        self.at = standing.at;
        self.frames = stacked(&standing.frames, &mut self.at.frames);
        self.blocks = stacked(&standing.blocks, &mut self.at.lines.blocks);
    }
}
