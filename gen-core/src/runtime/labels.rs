//! The stack of a parser's states or symbols.

use super::alloc::vec::Vec;
use super::stacks::present;

/// A parser's stack. Nothing takes its address, so all but the cells can stay in registers.
#[derive(Clone, Debug)]
pub struct Labels {
    /// The last label pushed, or the first one.
    pub top: u32,
    depth: usize,
    cells: Vec<u32>,
}

impl Labels {
    /// A stack of just `top`.
    #[inline(always)]
    pub fn new(top: u32) -> Self {
        Self { top, depth: 0, cells: Vec::new() }
    }

    /// Pushes `label`, unless there are `limit` labels already.
    #[inline(always)]
    pub fn push(&mut self, label: u32, limit: usize) -> bool {
        if self.depth >= self.cells.len() {
            self.cells = grown(core::mem::take(&mut self.cells), limit);
        }
        let Some(cell) = self.cells.get_mut(self.depth) else { return false };
        (*cell, self.top) = (self.top, label);
        self.depth += 1;
        true
    }

    /// The labels under the top one.
    #[inline(always)]
    pub fn below(&self) -> &[u32] {
        present(self.cells.get(..self.depth))
    }

    /// All the labels, from the top down.
    pub fn top_down(&self) -> impl Iterator<Item = usize> + '_ {
        [self.top].into_iter().chain(self.below().iter().rev().copied()).map(|label| label as usize)
    }

    /// Drops `count` labels, at least one, and pushes what `next` makes of the one that is then on top.
    #[inline(always)]
    pub fn replace(&mut self, count: usize, next: impl FnOnce(u32) -> u32) {
        self.depth = self.depth.wrapping_sub(count - 1);
        self.top = next(*present(self.cells.get(self.depth.wrapping_sub(1))));
    }

    /// Drops `count` labels.
    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        self.depth = self.depth.wrapping_sub(count);
        self.top = *present(self.cells.get(self.depth));
    }
}

#[cold]
#[inline(never)]
fn grown(mut cells: Vec<u32>, limit: usize) -> Vec<u32> {
    cells.resize((2 * cells.len()).max(32).min(limit), 0);
    cells
}
