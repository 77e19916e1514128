//! The stack of the texts of tokens, which in a stream can outlast the piece that they came in.

use super::alloc::vec::Vec;
use super::text::{OwnedText, Text};
use core::ops::{Deref, DerefMut};

/// Copies of the texts from earlier pieces, and above them those of this piece.
#[derive(Debug, Default)]
pub struct Texts<'input> {
    copies: &'input [OwnedText],
    fresh: Vec<&'input Text>,
}

impl<'input> Texts<'input> {
    /// A stack of just `copies`.
    pub fn new(copies: &'input [OwnedText]) -> Self {
        Self { copies, fresh: Vec::new() }
    }

    /// Takes the top text.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<&'input Text> {
        self.fresh.pop().or_else(|| self.copies.split_off_last().map(|copy| &copy[..]))
    }

    /// How many of the copies are left, and copies of the texts above them.
    pub fn into_copies(self) -> (usize, Vec<OwnedText>) {
        (self.copies.len(), self.fresh.into_iter().map(OwnedText::from).collect())
    }
}

impl<'input> Deref for Texts<'input> {
    type Target = Vec<&'input Text>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.fresh
    }
}

impl DerefMut for Texts<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.fresh
    }
}
