//! Look-aheads, anchors and closers. Each runs *probes*: further automata in the scanner's own tables. A state's *note*
//! says which.

use super::alloc::vec::Vec;
use super::closers::{self, Survey};
use super::dead_ends::Stretch;
use super::dead_ends::{DeadEnds, Scan};
use super::dfa::Tables;
use super::text::{self, Text};
use core::cell::RefCell;

/// Kind of a note: a test, which looks at the text that follows. Then come its probe, and where no and yes lead,
/// each given as in the rows.
pub const AHEAD: usize = 0;
/// Kind of a note: the same, but it looks at the character before.
pub const BEHIND: usize = 1;
/// Added to either: the test is made at the start of the token.
pub const LATE: usize = 2;
/// Kind of a note: openers have matched. Then come their count, and for each where its [`CLOSER_CELLS`] are.
pub const OPENED: usize = 4;
/// The cells of a closer: its pattern, and the probes for its head, group, tail, stretch, rest and tags.
pub const CLOSER_CELLS: usize = 7;

/// What is known of the stretches in which closers have been searched for.
pub type Memory = RefCell<Vec<Survey>>;

/// Runs the probe that begins in `state` at `position`, for the token at `start`.
#[inline(never)]
pub fn run(
    dead_ends: &DeadEnds,
    tables: &Tables<'_>,
    input: &Text,
    start: usize,
    state: usize,
    position: usize,
) -> Scan {
    let mut scan = Scan::new(state, position);
    scan.go(tables, state, position, None);
    scan = dead_ends.finish(tables, input, start, scan, None, |_, _, position| position);
    // Whatever it has read, the next token can have it read again.
    dead_ends.note(position, scan.position);
    scan
}

/// Whether `probe`, which reads one character, takes the one before `position`.
#[inline]
pub fn lies_before(tables: &Tables<'_>, probe: usize, input: &Text, position: usize) -> bool {
    text::before_char(input, position).is_some_and(|before| tables.step(probe, input, before).is_some())
}

/// Where the note of `state` is.
#[inline(always)]
fn note(tables: &Tables<'_>, state: usize) -> Option<usize> {
    if tables.notes.bytes.is_empty() { None } else { tables.rows.get(state + tables.classes + 1).checked_sub(1) }
}

/// The test of `state`: its kind, its probe, and where no and yes lead.
#[inline(always)]
fn test(tables: &Tables<'_>, state: usize) -> Option<(usize, [Option<usize>; 3])> {
    let note = note(tables, state).filter(|&note| tables.notes.get(note) != OPENED)?;
    Some((tables.notes.get(note), [1, 2, 3].map(|cell| tables.notes.get(note + cell).checked_sub(1))))
}

/// The cells of each closer whose opener has matched on the way to `state`.
pub fn opened<'a>(tables: &'a Tables<'_>, state: usize) -> impl Iterator<Item = [usize; CLOSER_CELLS]> + 'a {
    let (notes, note) = (&tables.notes, note(tables, state).filter(|&note| tables.notes.get(note) == OPENED));
    let firsts = note.into_iter().flat_map(|note| note + 2..note + 2 + notes.get(note + 1));
    firsts.map(|first| core::array::from_fn(|cell| notes.get(notes.get(first) + cell)))
}

/// The states that the test of `state` leads to, and the patterns whose openers have matched on the way there.
pub fn prospects(tables: &Tables<'_>, state: usize) -> (Vec<usize>, Vec<usize>) {
    let outcomes = test(tables, state).into_iter().flat_map(|(_, [_, no, yes])| [no, yes]).flatten();
    (outcomes.collect(), opened(tables, state).map(|[pattern, ..]| pattern).collect())
}

/// Makes the test of the state that `scan` is in, if there is one. Gives whether that leads anywhere.
#[inline(always)]
pub fn pass_test(
    dead_ends: &DeadEnds,
    tables: &Tables<'_>,
    input: &Text,
    start: usize,
    scan: &mut Scan,
    goal: Option<usize>,
) -> bool {
    let Some((kind, [probe, no, yes])) = test(tables, scan.state) else { return false };
    let position = if kind & LATE == 0 { scan.position } else { start };
    let is_found = match probe {
        Some(probe) if kind & BEHIND != 0 => lies_before(tables, probe, input, position),
        Some(probe) => {
            let found = run(dead_ends, tables, input, start, probe, position);
            scan.looked = (scan.position, scan.reach().max(found.reach()));
            if found.open_state.is_some() || (found.pattern.is_none() && found.position == input.len()) {
                scan.open_state.get_or_insert(scan.state);
            }
            found.pattern.is_some()
        }
        None => false,
    };
    let next = if is_found { yes } else { no };
    next.map(|next| scan.go(tables, next, scan.position, goal)).is_some()
}

/// `scan`, which has ended, with the match of a closer whose opener it has seen, if that is the better one.
#[inline(always)]
pub fn close(
    dead_ends: &DeadEnds,
    tables: &Tables<'_>,
    input: &Text,
    start: usize,
    scan: Scan,
    goal: Option<usize>,
    run: impl Fn(usize, &[u8], usize) -> usize,
) -> Scan {
    if note(tables, scan.state).is_some() {
        closers::search(dead_ends, tables, input, start, scan, goal, run)
    } else {
        scan
    }
}

/// The probe that the test of `scan` would run on later text, for the token at `start`.
pub fn probe_ahead(tables: &Tables<'_>, start: usize, scan: Scan) -> Option<Scan> {
    let (kind, [probe, ..]) = test(tables, scan.state).filter(|(kind, _)| kind & BEHIND == 0)?;
    Some(Scan::new(probe?, if kind & LATE == 0 { scan.position } else { start }))
}

/// Whether `probe`, which has not begun, finds a match.
pub fn matches(dead_ends: &DeadEnds, tables: &Tables<'_>, input: &Text, start: usize, probe: Scan) -> bool {
    run(dead_ends, tables, input, start, probe.state, probe.position).pattern.is_some()
}

/// The searches for the closers whose openers have matched on the way to `state`.
pub fn stretches(dead_ends: &DeadEnds, tables: &Tables<'_>, input: &Text, start: usize, state: usize) -> Vec<Stretch> {
    opened(tables, state).filter_map(|cells| closers::stretch(dead_ends, tables, input, start, cells)).collect()
}
