//! Look-aheads and anchors. Each is a test that runs a *probe*: an automaton in the scanner's own tables.

use super::HAS_PROBES;
use super::dead_ends::{DeadEnds, Scan};
use super::dfa::{BEHIND, LATE, Tables};
use super::text::{self, Text};

impl DeadEnds {
    /// Runs the probe that begins in `state` at `position`, for the token at `start`.
    #[inline(never)]
    pub fn probe(&self, tables: &Tables<'_>, input: &Text, start: usize, state: usize, position: usize) -> Scan {
        let mut scan = Scan::new(state, position);
        scan.go(tables, state, position, None);
        scan = self.finish(tables, input, start, scan, None, |_, _, position| position);
        // Whatever it has read, the next token can have it read again.
        self.note(position, scan.position);
        scan
    }

    /// Makes the test of the state that `scan` is in, if there is one. Gives whether that leads anywhere.
    #[inline(always)]
    pub fn pass_test(
        &self,
        tables: &Tables<'_>,
        input: &Text,
        start: usize,
        scan: &mut Scan,
        goal: Option<usize>,
    ) -> bool {
        let Some((kind, [probe, no, yes])) = (if HAS_PROBES { tables.test(scan.state) } else { None }) else {
            return false;
        };
        let position = if kind & LATE == 0 { scan.position } else { start };
        let is_found = match probe {
            Some(probe) if kind & BEHIND != 0 => tables.lies_before(probe, input, position),
            Some(probe) => {
                let found = self.probe(tables, input, start, probe, position);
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
}

impl Tables<'_> {
    /// Whether `probe`, which reads one character, takes the one before `position`.
    #[inline]
    pub fn lies_before(&self, probe: usize, input: &Text, position: usize) -> bool {
        text::before_char(input, position).is_some_and(|before| self.step(probe, input, before).is_some())
    }
}
