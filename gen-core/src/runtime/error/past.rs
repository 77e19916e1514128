//! What an error has to know of the text before the place at which reading begins.

use super::HAS_PARTS;
use super::alloc::vec::Vec;
use super::outline::Outline;
use super::source::{Matcher, Source};
use super::standing::Standing;
use core::cell::Cell;

/// A parse between two tokens. The input need hold only the lines around its positions.
#[derive(Clone, Debug)]
pub struct Past {
    /// The source.
    pub standing: Standing,
    /// The states on the parser's stack, above the first.
    pub states: Vec<usize>,
    /// The symbols that have led to them.
    pub outline: Outline,
    /// Where each of those ends.
    pub ends: Vec<usize>,
    /// Where the last token ends, with text or without.
    pub consumed: usize,
    /// How far the scanner has looked to explain an error after it.
    pub reach: Cell<usize>,
}

impl<M: Matcher> Source<'_, M> {
    /// Stands after `past`, if there is one.
    pub fn after(mut self, past: Option<&Past>) -> Self {
        if HAS_PARTS {
            past.into_iter().for_each(|past| self.stand(&past.standing));
        }
        self
    }
}
