//! A stack whose earlier contents can be gone back to.

use super::alloc::vec::Vec;

/// One stack among [`SavedStacks`]. The default is the empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Top(usize);

/// Stacks that share their lower parts. While none has been saved, this takes no more room than a `Vec`.
#[derive(Debug)]
pub struct SavedStacks<T> {
    /// Each item, with the stack under it.
    items: Vec<(T, Top)>,
    /// How many of the items may be in a stack that has been saved.
    saved: usize,
}

impl<T: Copy> SavedStacks<T> {
    /// Has only the empty stack.
    #[inline(always)]
    pub const fn new() -> Self {
        Self { items: Vec::new(), saved: 0 }
    }

    /// The item on top of a stack.
    #[inline(always)]
    pub fn top_of(&self, top: Top) -> Option<&T> {
        Some(&self.items.get(top.0.wrapping_sub(1))?.0)
    }

    /// The same, and moves `top` down past it. No stack changes.
    pub fn under(&self, top: &mut Top) -> Option<T> {
        let item;
        (item, *top) = *self.items.get(top.0.wrapping_sub(1))?;
        Some(item)
    }

    /// Puts `item` on a stack.
    #[inline]
    pub fn push_on(&mut self, top: &mut Top, item: T) {
        self.items.push((item, *top));
        *top = Top(self.items.len());
    }

    /// Takes the top item off a stack.
    #[inline]
    pub fn pop_from(&mut self, top: &mut Top) -> Option<T> {
        let (item, below) = *self.items.get(top.0.wrapping_sub(1))?;
        if top.0 > self.saved {
            self.items.truncate(top.0 - 1);
        }
        *top = below;
        Some(item)
    }

    /// Keeps all stacks as they are now. Gives what [`release`](Self::release) needs to undo that.
    #[inline]
    pub fn keep(&mut self) -> usize {
        core::mem::replace(&mut self.saved, self.items.len())
    }

    /// Forgets the stacks that were made since the last `keep`.
    #[inline]
    pub fn go_back(&mut self) {
        self.items.truncate(self.saved);
    }

    /// The same, and undoes that `keep`, which gave `earlier`.
    #[inline]
    pub fn release(&mut self, earlier: usize) {
        self.go_back();
        self.saved = earlier;
    }
}

impl<T: Copy> Default for SavedStacks<T> {
    fn default() -> Self {
        Self::new()
    }
}
