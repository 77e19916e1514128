//! Keeps scanning linear where the longest match looks far ahead and then falls back.
//!
//! Once that has happened, the tokens in the stretch that was looked at are scanned with a memory of
//! the states from which no match was found (Reps, "Maximal-munch tokenization in linear time", 1998).

use super::alloc::vec::Vec;
use super::dfa::Tables;
use super::text::Text;
use core::cell::{Cell, RefCell};

/// Dead ends are kept at one position in each block of this many bytes.
const BLOCK: usize = 16;

/// What the scanner has learnt of one input.
#[derive(Debug, Default)]
pub struct DeadEnds {
    /// How far a failed attempt has looked.
    horizon: Cell<usize>,
    known: RefCell<Known>,
}

/// A list of dead ends for each block.
#[derive(Debug, Default)]
struct Known {
    firsts: Vec<Option<usize>>,
    cells: Vec<DeadEnd>,
}

#[derive(Debug)]
struct DeadEnd {
    state: usize,
    /// The state and the position at which the scanner stops if it goes on from here.
    last: (usize, usize),
    next: Option<usize>,
}

/// The outcome of scanning at one position.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// The pattern that matches the most.
    pub pattern: Option<usize>,
    /// Where the match ends, or else where the last pattern gave up.
    pub end: usize,
    /// The scanner's state, if it was stopped only by the end of the input.
    pub open_state: Option<usize>,
}

impl Known {
    fn find(&self, block: usize, state: usize) -> Option<(usize, usize)> {
        let cells = core::iter::successors(*self.firsts.get(block)?, |&cell| self.cells[cell].next);
        cells.map(|cell| &self.cells[cell]).find(|cell| cell.state == state).map(|cell| cell.last)
    }

    fn add(&mut self, block: usize, state: usize, last: (usize, usize)) {
        self.firsts.resize(self.firsts.len().max(block + 1), None);
        let next = self.firsts[block].replace(self.cells.len());
        self.cells.push(DeadEnd { state, last, next });
    }
}

impl DeadEnds {
    /// Whether the token at `start` must be scanned by [`attempt`](Self::attempt).
    #[inline(always)]
    pub fn lie_after(&self, start: usize) -> bool {
        start < self.horizon.get()
    }

    /// Records that the scanner has read up to `stop` and found nothing that ends after `end`.
    #[inline(always)]
    pub fn note(&self, end: usize, stop: usize) {
        if stop - end > BLOCK {
            self.horizon.set(self.horizon.get().max(stop));
        }
    }

    /// Finds the longest match at `start` from `state`, without going into any dead end twice.
    #[inline(never)]
    pub fn attempt(&self, tables: &Tables<'_>, mut state: usize, input: &Text, start: usize) -> Attempt {
        let (mut known, mut passed) = (self.known.borrow_mut(), Vec::new());
        let (mut position, mut pattern, mut end) = (start, None, start);
        while let Some((next, after)) = tables.step(state, input, position) {
            let enters_block = after / BLOCK != position / BLOCK;
            (state, position) = (next, after);
            if let Some(accepted) = tables.accepts(state) {
                (pattern, end) = (Some(accepted), position);
                passed.clear();
            } else if enters_block {
                match known.find(position / BLOCK, state) {
                    Some(last) => (state, position) = last,
                    None => passed.push((position / BLOCK, state)),
                }
            }
        }
        passed.into_iter().for_each(|(block, passed)| known.add(block, passed, (state, position)));
        self.note(end, position);
        let open_state = (position == input.len()).then_some(state);
        Attempt { pattern, end: if pattern.is_some() { end } else { position }, open_state }
    }
}
