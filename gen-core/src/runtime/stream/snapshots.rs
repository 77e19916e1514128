//! Two earlier states of a stream's parse. An error is explained by reading again from the older one, so the text
//! before that can go.

use super::advice::RECENT;
use super::alloc::vec::Vec;
use super::machine::MOST_PIECES;
use super::past::Past;
use super::standing::Standing;
use super::trail::Trail;

/// For each symbol on the stack, so many bytes are read between two snapshots. Taking them then costs linear time.
const BYTES_PER_SYMBOL: usize = 32;

/// A parse between two tokens. Positions count from the beginning of the input.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// The source.
    pub standing: Standing,
    states: Vec<usize>,
    trail: Trail,
}

/// The last two snapshots.
#[derive(Debug)]
pub struct Snapshots {
    /// It lies far enough back for all that an error's help looks at.
    pub older: Snapshot,
    newer: Snapshot,
    /// From where on another is wanted.
    pub due: usize,
}

impl Snapshot {
    /// The positions of `standing` count from `base`.
    fn new((mut standing, base): (Standing, usize), states: Vec<usize>, trail: &mut Trail) -> Self {
        let has_lost_line_end = base > 0 && standing.at.lines.line_end == 0;
        standing.visit(&mut |position| *position = position.wrapping_add(base));
        if has_lost_line_end {
            standing.at.lines.line_end = trail.text_end;
        }
        trail.tidy();
        Self { standing, states, trail: trail.clone() }
    }

    /// How many bytes have to pass for it to be worth copying.
    pub fn weight(&self) -> usize {
        BYTES_PER_SYMBOL * (self.trail.depth() + self.standing.frames.len() + self.standing.blocks.len())
    }

    /// The positions that it holds, in order.
    pub fn places(&mut self) -> Vec<usize> {
        let mut places = Vec::new();
        self.standing.visit(&mut |position| places.push(*position));
        self.trail.visit(&mut |position| places.push(*position));
        places.sort_unstable();
        places
    }

    /// The same for a text in which each position is what `moved` makes of it.
    pub fn past(&self, moved: &dyn Fn(usize) -> usize) -> Past {
        let Self { mut standing, states, mut trail } = self.clone();
        standing.visit(&mut |position| *position = moved(*position));
        trail.visit(&mut |position| *position = moved(*position));
        let (outline, ends) = trail.outline();
        Past { standing, states, outline, ends, consumed: trail.consumed, reach: 0.into() }
    }
}

impl Snapshots {
    /// Both are the parse as it stands.
    pub fn new(spacing: usize, source: (Standing, usize), states: Vec<usize>, trail: &mut Trail) -> Self {
        let newer = Snapshot::new(source, states, trail);
        Self { due: newer.standing.at.position + spacing.max(newer.weight()), older: newer.clone(), newer }
    }

    /// Takes one, unless the newer one is too recent to become the older.
    #[cold]
    #[inline(never)]
    pub fn add(&mut self, spacing: usize, source: (Standing, usize), states: Vec<usize>, trail: &mut Trail) {
        // The trail counts each piece of a soft token that is split.
        if trail.count >= self.newer.trail.count + RECENT * MOST_PIECES {
            self.older = core::mem::replace(&mut self.newer, Snapshot::new(source, states, trail));
            self.due = self.newer.standing.at.position + spacing.max(self.newer.weight());
        }
    }
}
