//! Searches for a closer that repeats a part of its opener, the *tag*.
//!
//! A search that succeeds is paid for by its token. One that fails is not, so it notes which tags its stretch has closers
//! for. A later search that falls into step with it need not read that stretch again.

use super::alloc::collections::BTreeMap;
use super::alloc::vec::Vec;
use super::dead_ends::{BLOCK, DeadEnds, Scan};
use super::dfa::{CLOSER_CELLS, SHORT_TAG, Tables};
use super::text::{self, Text};

/// The hash of the empty tag. It is FNV-1a, and a collision costs only time.
const EMPTY_HASH: u64 = 0xCBF2_9CE4_8422_2325;

fn hashed(hash: u64, bytes: &[u8]) -> u64 {
    bytes.iter().fold(hash, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
}

/// What a search that has failed has read.
#[derive(Debug)]
pub struct FailedSearch {
    pattern: usize,
    /// The first block that it has entered, and its state on entering that and each later one.
    first_block: usize,
    states: Vec<usize>,
    /// By the hash of a tag, the last place where it stands in a closer. `None` if there were too many to note.
    last_places: Option<BTreeMap<u64, usize>>,
    /// Where it has ended, and whether that is because it fell into step with an earlier one.
    ending: Scan,
    has_joined: bool,
}

/// The search for the closer of the token at `start`.
struct Search<'a> {
    dead_ends: &'a DeadEnds,
    tables: &'a Tables<'a>,
    input: &'a Text,
    start: usize,
    pattern: usize,
    /// The probes for what follows a tag, and for tags.
    rest: usize,
    tags: usize,
}

impl DeadEnds {
    /// `scan`, which has ended, with the match of any closer that it has seen the opener of, if that is the better one.
    #[inline(never)]
    pub fn close(
        &self,
        tables: &Tables<'_>,
        input: &Text,
        start: usize,
        mut scan: Scan,
        goal: Option<usize>,
        run: impl Fn(usize, &[u8], usize) -> usize,
    ) -> Scan {
        for cells in tables.opened(scan.state).filter(|cells| goal.is_none_or(|goal| goal == cells[0])) {
            let beats = |other| tables.ranks.get(cells[0]) < tables.ranks.get(other);
            match self.enclosed(tables, input, start, cells, &run) {
                Some(Ok(end)) if end > scan.end || (end == scan.end && scan.pattern.is_none_or(beats)) => {
                    (scan.pattern, scan.end) = (Some(cells[0]), end);
                }
                Some(Err(stop)) => {
                    scan.looked = (scan.position, scan.reach().max(stop));
                    scan.open_state = scan.open_state.or((stop == input.len()).then_some(scan.state));
                }
                _ => {}
            }
        }
        scan
    }

    /// Where the closer with these `cells` ends, or else where the search for it has stopped.
    fn enclosed(
        &self,
        tables: &Tables<'_>,
        input: &Text,
        start: usize,
        [pattern, probes @ ..]: [usize; CLOSER_CELLS],
        run: impl Fn(usize, &[u8], usize) -> usize,
    ) -> Option<Result<usize, usize>> {
        let [head, group, tail, stretch, rest, tags] = probes.map(|probe| probe.checked_sub(1));
        let search = Search { dead_ends: self, tables, input, start, pattern, rest: rest?, tags: tags? };
        let tag_start = search.end_of(head?, start)?;
        let tag_end = search.end_of(group?, tag_start)?;
        let first = Scan::new(stretch?, search.end_of(tail?, tag_end)?);
        Some(search.find(&text::bytes(input)[tag_start..tag_end], first, run))
    }
}

impl Search<'_> {
    fn end_of(&self, probe: usize, position: usize) -> Option<usize> {
        let scan = self.dead_ends.probe(self.tables, self.input, self.start, probe, position);
        scan.pattern.map(|_| scan.end)
    }

    /// Makes one move in the stretch, unless that ends here. Gives whether it has entered a block.
    #[inline(always)]
    fn advance(&self, scan: &mut Scan) -> Option<bool> {
        let block = scan.position / BLOCK;
        match self.tables.step(scan.state, self.input, scan.position) {
            Some(next) => (scan.state, scan.position) = next,
            None => self.dead_ends.pass_test(self.tables, self.input, self.start, scan, None).then_some(())?,
        }
        Some(scan.position / BLOCK != block)
    }

    /// Searches the stretch that `first` begins.
    fn find(&self, tag: &[u8], first: Scan, run: impl Fn(usize, &[u8], usize) -> usize) -> Result<usize, usize> {
        let (bytes, mut failed) = (text::bytes(self.input), self.dead_ends.failed_searches.borrow_mut());
        failed.retain(|search| search.ending.position > self.start);
        let hash = if failed.is_empty() { EMPTY_HASH } else { hashed(EMPTY_HASH, tag) };
        let (mut scan, mut joined) = (first, None);
        'stretch: loop {
            if self.tables.accepts(scan.state).is_some() {
                let has_tag = bytes[scan.position..].starts_with(tag);
                if let Some(end) = if has_tag { self.end_of(self.rest, scan.position + tag.len()) } else { None } {
                    return Ok(end);
                }
            } else if failed.is_empty() {
                scan.position = run(scan.state, bytes, scan.position);
            }
            let Some(enters_block) = self.advance(&mut scan) else { break };
            while let Some(earlier) =
                failed.iter().find(|earlier| enters_block && earlier.has_passed(self.pattern, scan))
            {
                joined = joined.or(Some(scan.position));
                if earlier.last_places.as_ref().is_none_or(|places| places.get(&hash) >= Some(&scan.position)) {
                    break;
                }
                scan = earlier.ending;
                if !earlier.has_joined {
                    break 'stretch;
                }
            }
        }
        if joined.unwrap_or(scan.position) - first.position > 4 * BLOCK {
            failed.push(self.survey(first, joined));
        }
        Err(scan.position)
    }

    /// Reads the stretch that `scan` begins again: up to where it has `joined` another, or else to its end.
    #[cold]
    fn survey(&self, mut scan: Scan, joined: Option<usize>) -> FailedSearch {
        let (first_block, mut states, mut last_places) = (scan.position / BLOCK + 1, Vec::new(), Some(BTreeMap::new()));
        // This is enough unless long tags overlap.
        let mut steps = (SHORT_TAG + 1).saturating_mul(self.input.len() - scan.position + 1);
        while Some(scan.position) != joined {
            if self.tables.accepts(scan.state).is_some() {
                last_places = last_places.and_then(|places| self.with_tags_at(scan.position, places, &mut steps));
            }
            let Some(enters_block) = self.advance(&mut scan) else { break };
            states.extend(enters_block.then_some(scan.state));
        }
        FailedSearch {
            pattern: self.pattern,
            first_block,
            states,
            last_places,
            ending: scan,
            has_joined: joined.is_some(),
        }
    }

    /// `places`, and all tags that a closer at `place` could have. Gives nothing once the `steps` are used up.
    fn with_tags_at(
        &self,
        place: usize,
        mut places: BTreeMap<u64, usize>,
        steps: &mut usize,
    ) -> Option<BTreeMap<u64, usize>> {
        let (mut state, mut end, mut hash) = (self.tags, place, EMPTY_HASH);
        loop {
            *steps = steps.checked_sub(1)?;
            if self.end_of(self.rest, end).is_some() {
                places.insert(hash, place);
            }
            let Some((next, after)) = self.tables.step(state, self.input, end) else { return Some(places) };
            (state, end, hash) = (next, after, hashed(hash, &text::bytes(self.input)[end..after]));
        }
    }
}

impl FailedSearch {
    /// Whether it was for `pattern`, and has gone on from where `scan` has just entered a block.
    fn has_passed(&self, pattern: usize, scan: Scan) -> bool {
        let state = (scan.position / BLOCK).checked_sub(self.first_block).and_then(|block| self.states.get(block));
        self.pattern == pattern && state == Some(&scan.state) && scan.position < self.ending.position
    }
}
