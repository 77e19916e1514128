//! The table-driven scanner.

use super::numbers::Numbers;
use super::text::{self, Text};

/// The tables of a scanner. A state is known by the index of its row.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The class of each ASCII character.
    pub ascii: Numbers<'a>,
    /// The classes of the other characters.
    pub wide: WideClasses<'a>,
    /// The number of classes.
    pub classes: usize,
    /// A row has a cell for each class, then the pattern that the state accepts, then where its note is, if there
    /// are notes. Each is the number plus one, or 0 for none. A probe's match counts as one of the first pattern.
    pub rows: Numbers<'a>,
    /// What states have to do with looks and closers, as `looks` reads it.
    pub notes: Numbers<'a>,
    /// If there are closers: of two patterns whose matches are equally long, the one with the lower rank wins.
    pub ranks: Numbers<'a>,
}

impl Tables<'_> {
    /// The state that the character at `position` leads to, and the position after that character.
    #[inline(always)]
    pub fn step(&self, state: usize, input: &Text, position: usize) -> Option<(usize, usize)> {
        let (class, after) = match *text::bytes(input).get(position)? {
            byte @ ..0x80 => (self.ascii.get(usize::from(byte)), position + 1),
            _ => (self.wide.at(input, position), text::code_at(input, position).1),
        };
        Some((self.next(state, class)?, after))
    }

    /// The state that `class` leads to.
    #[inline(always)]
    pub fn next(&self, state: usize, class: usize) -> Option<usize> {
        self.rows.get(state + class).checked_sub(1)
    }

    /// The pattern that `state` accepts.
    #[inline(always)]
    pub fn accepts(&self, state: usize) -> Option<usize> {
        self.rows.get(state + self.classes).checked_sub(1)
    }
}

/// The classes of the characters beyond ASCII.
#[derive(Clone, Copy, Debug)]
pub struct WideClasses<'a> {
    /// The first character of each stretch, in order.
    pub starts: Numbers<'a>,
    /// The class of each stretch.
    pub classes: Numbers<'a>,
}

impl WideClasses<'_> {
    /// The class of the character at `position`.
    #[inline]
    pub fn at(&self, input: &Text, position: usize) -> usize {
        let (code, _) = text::code_at(input, position);
        let (mut first, mut count) = (0, self.starts.count());
        while count > 1 {
            let half = count / 2;
            if self.starts.get(first + half) <= code {
                first += half;
            }
            count -= half;
        }
        self.classes.get(first)
    }
}
