//! Keeps scanning linear where a match is looked for far ahead, and a shorter one is taken.
//!
//! Once that has happened, the tokens in the stretch that was looked at are scanned with a memory of
//! what came of each state (Reps, "Maximal-munch tokenization in linear time", 1998).

use super::alloc::vec::Vec;
use super::dfa::Tables;
use super::looks;
use super::text::{self, Text};
use super::{HAS_DEAD_ENDS, HAS_LOOKS, HAS_PARTS};
use core::cell::{Cell, RefCell};

/// States are remembered at one position in each block of this many bytes.
pub const BLOCK: usize = 16;

/// What the scanner has learnt of one input.
#[derive(Debug, Default)]
pub struct DeadEnds {
    /// How far the scanner has looked in vain.
    horizon: Cell<usize>,
    known: RefCell<Known>,
    /// Where closers are.
    pub surveys: looks::Memory,
    /// The furthest that the tables have read, and that any scan has which went far past its match.
    pub reach: Cell<usize>,
}

/// A list of visits for each block.
#[derive(Debug, Default)]
struct Known {
    /// The first block that has a list.
    base: usize,
    firsts: Vec<Option<usize>>,
    visits: Vec<Visit>,
    /// How the scans have ended.
    endings: Vec<Scan>,
}

/// A state in which a scan has entered a block.
#[derive(Debug)]
struct Visit {
    state: usize,
    goal: Option<usize>,
    /// The index of how that scan has ended.
    ending: usize,
    next: Option<usize>,
}

/// How far a scan has come.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// Its state.
    pub state: usize,
    /// Its position.
    pub position: usize,
    /// The pattern of the last match.
    pub pattern: Option<usize>,
    /// Where that ends.
    pub end: usize,
    /// The position of the last test, and how far the probes have read from there.
    pub looked: (usize, usize),
    /// The first state whose probe was stopped only by the end of the input.
    pub open_state: Option<usize>,
}

/// The search for a closer: its scan, the bytes of its tag, and the probe for what follows that.
pub type Stretch = (Scan, core::ops::Range<usize>, usize);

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
    /// Forgets all unless `block` is among those that have been passed. So memory follows the longest stretch.
    fn move_to(&mut self, block: usize) {
        if !(self.base..self.base + self.firsts.len()).contains(&block) {
            self.base = block;
            self.firsts.clear();
            self.visits.clear();
            self.endings.clear();
        }
    }

    fn ending_from(&self, block: usize, state: usize, goal: Option<usize>) -> Option<Scan> {
        let visits =
            core::iter::successors(*self.firsts.get(block.checked_sub(self.base)?)?, |&visit| self.visits[visit].next);
        let visit = visits.map(|visit| &self.visits[visit]).find(|visit| (visit.state, visit.goal) == (state, goal))?;
        Some(self.endings[visit.ending])
    }

    fn add(&mut self, passed: &[(usize, usize)], goal: Option<usize>, ending: Scan) {
        for &(block, state) in passed {
            let Some(block) = block.checked_sub(self.base) else { continue };
            self.firsts.resize(self.firsts.len().max(block + 1), None);
            let next = self.firsts[block].replace(self.visits.len());
            self.visits.push(Visit { state, goal, ending: self.endings.len(), next });
        }
        self.endings.extend((!passed.is_empty()).then_some(ending));
    }
}

impl Scan {
    /// A scan that is about to begin.
    #[inline(always)]
    pub fn new(state: usize, position: usize) -> Self {
        Self { state, position, pattern: None, end: position, looked: (position, position), open_state: None }
    }

    /// Where it has stopped reading.
    #[inline(always)]
    pub fn reach(&self) -> usize {
        if HAS_LOOKS && self.looked.0 == self.position { self.looked.1 } else { self.position }
    }

    /// Goes to `state` and `position`, and notes any match there that is wanted.
    #[inline(always)]
    pub fn go(&mut self, tables: &Tables<'_>, state: usize, position: usize, goal: Option<usize>) {
        (self.state, self.position) = (state, position);
        if let Some(pattern) = tables.accepts(state).filter(|&pattern| goal.is_none_or(|goal| goal == pattern)) {
            (self.pattern, self.end) = (Some(pattern), position);
        }
    }
}

impl DeadEnds {
    /// Whether the token at `start` must be scanned by [`attempt`](Self::attempt).
    #[inline(always)]
    pub fn lie_after(&self, start: usize) -> bool {
        start < self.horizon.get()
    }

    /// Records that the scanner has read up to `stop`, and may go on from `end`.
    #[inline(always)]
    pub fn note(&self, end: usize, stop: usize) {
        if stop - end > BLOCK {
            self.horizon.set(self.horizon.get().max(stop));
            if HAS_PARTS {
                self.note_reach(stop);
            }
        }
    }

    /// Records that the text up to `stop` has been read.
    #[inline(always)]
    pub fn note_reach(&self, stop: usize) {
        self.reach.set(self.reach.get().max(stop));
    }

    /// Finds the longest match at `start` from `state`: of any pattern, or only of `goal`.
    #[inline(never)]
    pub fn attempt(
        &self,
        tables: &Tables<'_>,
        input: &Text,
        state: usize,
        start: usize,
        goal: Option<usize>,
    ) -> Attempt {
        self.attempt_with_runs(tables, input, state, start, goal, |_, _, position| position)
    }

    /// The same, where `run` may pass any bytes on which the state that it is given stays as it is.
    #[inline(always)]
    pub fn attempt_with_runs(
        &self,
        tables: &Tables<'_>,
        input: &Text,
        state: usize,
        start: usize,
        goal: Option<usize>,
        run: impl Fn(usize, &[u8], usize) -> usize,
    ) -> Attempt {
        let mut scan = self.finish(tables, input, start, Scan::new(state, start), goal, &run);
        if HAS_DEAD_ENDS {
            self.note(scan.end, scan.position);
        }
        if HAS_LOOKS {
            scan = looks::close(self, tables, input, start, scan, goal, &run);
        }
        if HAS_PARTS {
            self.note_reach(scan.reach().max(scan.end));
        }
        let Scan { state, position, pattern, end, open_state, .. } = scan;
        let open_state = open_state.filter(|_| HAS_LOOKS).or((position == input.len()).then_some(state));
        Attempt { pattern, end: if pattern.is_some() { end } else { scan.reach() }, open_state }
    }

    /// Takes `scan` as far as it goes. It is that of the token at `start`, or that of a probe for this token.
    #[inline(always)]
    pub fn finish(
        &self,
        tables: &Tables<'_>,
        input: &Text,
        start: usize,
        mut scan: Scan,
        goal: Option<usize>,
        run: impl Fn(usize, &[u8], usize) -> usize,
    ) -> Scan {
        if HAS_DEAD_ENDS && self.lie_after(scan.position) {
            return self.remembering(tables, input, start, scan, goal);
        }
        loop {
            while let Some((next, after)) = tables.step(scan.state, input, scan.position) {
                scan.go(tables, next, run(next, text::bytes(input), after), goal);
            }
            if !HAS_LOOKS || !looks::pass_test(self, tables, input, start, &mut scan, goal) {
                return scan;
            }
        }
    }

    /// The same, without reading again what an earlier scan has read in the same state.
    #[inline(never)]
    pub fn remembering(
        &self,
        tables: &Tables<'_>,
        input: &Text,
        start: usize,
        mut scan: Scan,
        goal: Option<usize>,
    ) -> Scan {
        let mut passed = Vec::new();
        self.known.borrow_mut().move_to(start / BLOCK);
        loop {
            while let Some((next, after)) = tables.step(scan.state, input, scan.position) {
                let enters_block = after / BLOCK != scan.position / BLOCK;
                scan.go(tables, next, after, goal);
                if enters_block {
                    let known = self.known.borrow().ending_from(after / BLOCK, next, goal);
                    match known {
                        Some(ending) if ending.pattern.is_some() && ending.end >= after => scan = ending,
                        Some(ending) => scan = Scan { pattern: scan.pattern, end: scan.end, ..ending },
                        None => passed.push((after / BLOCK, next)),
                    }
                }
            }
            if !HAS_LOOKS || !looks::pass_test(self, tables, input, start, &mut scan, goal) {
                self.known.borrow_mut().add(&passed, goal, scan);
                return scan;
            }
        }
    }
}
