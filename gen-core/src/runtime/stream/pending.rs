//! Tells whether more text could change a token, and waits until none can.
//!
//! The scanner takes the end of what has arrived for the end of the input. So a scan that may have come that far is made
//! again here, in a form that can stop at the end and go on later. A long token is then read once, however it arrives.

use super::alloc::vec::Vec;
use super::dead_ends::{DeadEnds, Scan};
use super::dfa::Tables;
use super::layout::Lines;
use super::lexicon::{Lexeme, Lexicon, SOFT};
use super::looks;
use super::machine::MOST_PIECES;
use super::source::Matcher;
use super::text::{self, Text};
use super::{HAS_FORKS, HAS_LAYOUT, HAS_LOOKS};
use core::cell::OnceCell;
use core::ops::Range;

/// What a run does next in its state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    /// In a stretch, it compares the tag, of which so many bytes are known to be there.
    Comparing(usize),
    /// The tag is there, and the probe for the rest of the closer has ended.
    Closing,
    Stepping,
    /// The probe of its test has ended.
    Testing,
}

/// What a run is for.
#[derive(Clone, Debug)]
enum Purpose {
    Token,
    Probe,
    /// The search for a closer: its tag, and the probe for what follows that.
    Stretch(Range<usize>, usize),
}

/// One automaton on its way through the text.
#[derive(Clone, Debug)]
struct Run {
    scan: Scan,
    stage: Stage,
    purpose: Purpose,
}

enum Progress {
    /// It has come to the end of the text.
    Open,
    /// It cannot go on before this probe has ended.
    Needs(Scan),
    Ended,
}

/// A token that is not decided yet.
#[derive(Clone, Debug)]
pub struct Pending {
    /// Where it begins.
    pub start: usize,
    /// The runs that have not ended. Only the last one moves.
    runs: Vec<Run>,
}

impl Run {
    fn new(scan: Scan, purpose: Purpose) -> Self {
        Self { scan, stage: Stage::Comparing(0), purpose }
    }

    fn advance(&mut self, tables: &Tables<'_>, input: &Text, dead_ends: &DeadEnds, start: usize) -> Progress {
        let (bytes, scan) = (text::bytes(input), &mut self.scan);
        loop {
            self.stage = match (self.stage, &self.purpose) {
                (Stage::Comparing(known), Purpose::Stretch(tag, rest)) if tables.accepts(scan.state).is_some() => {
                    let seen = tag.len().min(bytes.len() - scan.position);
                    if bytes[scan.position..][known..seen] != bytes[tag.start..][known..seen] {
                        Stage::Stepping
                    } else if seen < tag.len() {
                        self.stage = Stage::Comparing(seen);
                        return Progress::Open;
                    } else {
                        self.stage = Stage::Closing;
                        return Progress::Needs(Scan::new(*rest, scan.position + seen));
                    }
                }
                (Stage::Closing, Purpose::Stretch(tag, rest))
                    if HAS_LOOKS
                        && looks::matches(
                            dead_ends,
                            tables,
                            input,
                            start,
                            Scan::new(*rest, scan.position + tag.len()),
                        ) =>
                {
                    return Progress::Ended;
                }
                (Stage::Comparing(_) | Stage::Closing, _) => Stage::Stepping,
                (Stage::Stepping, _) => match tables.step(scan.state, input, scan.position) {
                    Some(next) => {
                        (scan.state, scan.position) = next;
                        Stage::Comparing(0)
                    }
                    None if scan.position == bytes.len()
                        && (0..tables.classes).any(|class| tables.next(scan.state, class).is_some()) =>
                    {
                        return Progress::Open;
                    }
                    None if !HAS_LOOKS => return Progress::Ended,
                    None => {
                        self.stage = Stage::Testing;
                        let Some(probe) = looks::probe_ahead(tables, start, *scan) else { continue };
                        return Progress::Needs(probe);
                    }
                },
                _ if HAS_LOOKS && looks::pass_test(dead_ends, tables, input, start, scan, None) => Stage::Comparing(0),
                _ => return Progress::Ended,
            };
        }
    }
}

impl Pending {
    /// The scan from `state` at `start`, if more text could change it.
    fn of(tables: &Tables<'_>, input: &Text, dead_ends: &DeadEnds, state: usize, start: usize) -> Option<Self> {
        let mut pending = Self { start, runs: Vec::from([Run::new(Scan::new(state, start), Purpose::Token)]) };
        pending.is_open(tables, input, dead_ends).then_some(pending)
    }

    /// Reads on in `input`, which may have grown. Says whether still more could change the token.
    pub fn is_open(&mut self, tables: &Tables<'_>, input: &Text, dead_ends: &DeadEnds) -> bool {
        while let Some(run) = self.runs.last_mut() {
            match run.advance(tables, input, dead_ends, self.start) {
                Progress::Open => return true,
                Progress::Needs(probe) => self.runs.push(Run::new(probe, Purpose::Probe)),
                Progress::Ended if !HAS_LOOKS => _ = self.runs.pop(),
                Progress::Ended => {
                    let Some(Run { scan, purpose: Purpose::Token, .. }) = self.runs.pop() else { continue };
                    let stretches = looks::stretches(dead_ends, tables, input, self.start, scan.state).into_iter();
                    self.runs.extend(stretches.map(|(scan, tag, rest)| Run::new(scan, Purpose::Stretch(tag, rest))));
                }
            }
        }
        false
    }
}

/// A matcher for a text that may go on. In place of a token that is not decided, it gives the end marker.
#[derive(Clone, Copy, Debug)]
pub struct Watchful<'w, M> {
    /// What finds the matches.
    pub matcher: M,
    /// A scan that has ended before this, and has not been noted as going further, has not seen the end.
    pub safe: usize,
    /// The first token that it has held back.
    pub pending: &'w OnceCell<Pending>,
}

/// The scan that keeps the token at `start` from being decided, if there is one.
#[cold]
#[inline(never)]
fn undecided(
    lexicon: &Lexicon<'_>,
    input: &Text,
    dead_ends: &DeadEnds,
    safe: usize,
    lexeme: Lexeme,
) -> Option<Pending> {
    let open = |row: usize, start: usize| {
        let state = lexicon.starts.get(row).checked_sub(1)?;
        // The memory of dead ends keeps this linear, so it is asked first. It says too little of closers.
        let earlier = dead_ends.reach.take();
        let attempt = dead_ends.attempt(&lexicon.dfa, input, state, start, None);
        let reach = dead_ends.reach.replace(dead_ends.reach.get().max(earlier));
        let may_be_open = attempt.open_state.is_some() || (reach >= safe && lexicon.dfa.ranks.count() > 0);
        Some((may_be_open.then(|| Pending::of(&lexicon.dfa, input, dead_ends, state, start)).flatten(), attempt.end))
    };
    if lexeme.start == input.len() {
        return Some(Pending { start: lexeme.start, runs: Vec::new() });
    }
    let (mut pending, mut piece) = (open(2 * lexeme.mode, lexeme.start)?.0, lexeme.start);
    // A GLR parser also scans a soft token as several ordinary ones, of which the last can go further.
    for _ in (0..MOST_PIECES).filter(|_| HAS_FORKS && lexicon.has(lexeme.token, SOFT)) {
        if pending.is_none() && piece < lexeme.end {
            (pending, piece) = open(2 * lexeme.mode + 1, piece)?;
        }
    }
    pending
}

impl<M: Matcher> Matcher for Watchful<'_, M> {
    #[inline(always)]
    fn lexicon(&self) -> &Lexicon<'_> {
        self.matcher.lexicon()
    }

    #[inline(always)]
    fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme {
        let (lexicon, lexeme) = (self.matcher.lexicon(), self.matcher.longest(input, dead_ends, mode, start));
        let has_pieces = HAS_FORKS && lexicon.has(lexeme.token, SOFT) && lexicon.hosts.get(lexeme.token) == 0;
        if lexeme.end.max(dead_ends.reach.get()) < self.safe && !(has_pieces && self.safe != usize::MAX) {
            return lexeme;
        }
        let Some(pending) = undecided(lexicon, input, dead_ends, self.safe, lexeme) else { return lexeme };
        _ = self.pending.set(pending);
        Lexeme { mode, ..Lexeme::empty(lexicon.end(), start) }
    }

    #[inline(always)]
    fn skip(self, input: &Text, dead_ends: &DeadEnds, mode: usize, position: usize, lines: &mut Lines) -> usize {
        if dead_ends.reach.get() >= self.safe {
            return position;
        }
        let before = *lines;
        let end = self.matcher.skip(input, dead_ends, mode, position, lines);
        if end.max(dead_ends.reach.get()) < self.safe {
            return end;
        }
        // From here on, each skipped token is looked at by itself.
        dead_ends.note_reach(end);
        if HAS_LAYOUT {
            *lines = before;
        }
        position
    }

    #[inline(always)]
    fn may_drop(self, byte: u8) -> bool {
        self.matcher.may_drop(byte)
    }
}
