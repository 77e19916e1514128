//! The stack of a parser's states or symbols.

use super::alloc::vec::Vec;
use super::probe::{Cell, Probe, Trials};
use super::stacks::present;

/// A parser's stack. Nothing takes its address, so all but the cells can stay in registers.
#[derive(Clone, Debug)]
pub struct StateStack {
    /// The last entry pushed, or the first one.
    pub top: u32,
    depth: usize,
    cells: Vec<Cell>,
}

impl StateStack {
    /// A stack of just `top`.
    #[inline(always)]
    pub fn new(top: u32) -> Self {
        Self { top, depth: 0, cells: Vec::new() }
    }

    /// Pushes `entry`, unless there are `limit` entries under the top already.
    #[inline(always)]
    pub fn push(&mut self, entry: u32, limit: usize) -> bool {
        if self.depth >= self.cells.len() {
            self.cells = grown(core::mem::take(&mut self.cells), limit);
        }
        let Some(cell) = self.cells.get_mut(self.depth) else { return false };
        (*cell, self.top) = (Cell::new(self.top), entry);
        self.depth += 1;
        true
    }

    /// The entries under the top one.
    #[inline(always)]
    pub fn below(&self) -> &[Cell] {
        present(self.cells.get(..self.depth))
    }

    /// All the entries, from the top down.
    pub fn top_down(&self) -> impl Iterator<Item = usize> + '_ {
        [self.top].into_iter().chain(self.below().iter().rev().map(|cell| cell.entry())).map(|entry| entry as usize)
    }

    /// Drops `count` entries, at least one, and pushes what `next` makes of the one that is then on top.
    #[inline(always)]
    pub fn replace(&mut self, count: usize, next: impl FnOnce(u32) -> u32) {
        self.depth = self.depth.wrapping_sub(count - 1);
        self.top = next(present(self.cells.get(self.depth.wrapping_sub(1))).entry());
    }

    /// Drops `count` entries.
    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        self.depth = self.depth.wrapping_sub(count);
        self.top = present(self.cells.get(self.depth)).entry();
    }

    /// Something that tells what `automaton` would do with this stack, and with any `extra` entry on it.
    #[inline(always)]
    pub fn probe<'s, A>(&'s mut self, automaton: A, extra: Option<u32>, trials: &'s mut Trials) -> Probe<'s, A> {
        let below = present(self.cells.get_mut(..self.depth));
        Probe { automaton, extra, top: self.top, below, trials }
    }
}

#[cold]
#[inline(never)]
fn grown(mut cells: Vec<Cell>, limit: usize) -> Vec<Cell> {
    cells.resize((2 * cells.len()).max(32).min(limit), Cell::new(0));
    cells
}
