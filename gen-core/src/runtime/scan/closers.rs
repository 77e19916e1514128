//! Searches for a closer that repeats a part of its opener, the *tag*.
//!
//! A search whose match is taken is paid for by that token. Any other is not, so it leaves a *survey* of where in its
//! stretch each tag has a closer. A later search that falls into step with it goes straight to the next such place.

use super::alloc::collections::BTreeSet;
use super::alloc::vec::Vec;
use super::dead_ends::{BLOCK, DeadEnds, Scan};
use super::dfa::Tables;
use super::looks;
use super::text::{self, Text};

/// Tags of at most this many characters may overlap one another, and are still found in linear time.
pub const SHORT_TAG: usize = 16;

/// The hash of the empty tag. It is FNV-1a, and a collision costs only time.
const EMPTY_HASH: u64 = 0xCBF2_9CE4_8422_2325;

fn hashed(hash: u64, bytes: &[u8]) -> u64 {
    bytes.iter().fold(hash, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
}

/// The hash of a tag, and a block in which it stands in a closer.
type Places = BTreeSet<(u64, usize)>;

/// What an earlier search has read.
#[derive(Debug)]
pub struct Survey {
    pattern: usize,
    /// The first block that it has entered, and its state and position on entering that and each later one.
    first_block: usize,
    entries: Vec<(usize, usize)>,
    /// `None` if there were too many to note.
    places: Option<Places>,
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

/// Searches for the closer of each opener that `scan` has seen, and gives it with the best match.
#[inline(never)]
pub fn search(
    dead_ends: &DeadEnds,
    tables: &Tables<'_>,
    input: &Text,
    start: usize,
    mut scan: Scan,
    goal: Option<usize>,
    run: impl Fn(usize, &[u8], usize) -> usize,
) -> Scan {
    for [pattern, parts @ ..] in
        looks::opened(tables, scan.state).filter(|cells| goal.is_none_or(|goal| goal == cells[0]))
    {
        let [Some(head), Some(group), Some(tail), Some(stretch), Some(rest), Some(tags)] =
            parts.map(|part| part.checked_sub(1))
        else {
            continue;
        };
        let search = Search { dead_ends, tables, input, start, pattern, rest, tags };
        let Some((tag, opener_end)) = search.opener([head, group, tail]) else { continue };
        let beats = |other| tables.ranks.get(pattern) < tables.ranks.get(other);
        match search.find(tag, Scan::new(stretch, opener_end), &run) {
            Ok(end) if end > scan.end || (end == scan.end && scan.pattern.is_none_or(beats)) => {
                (scan.pattern, scan.end) = (Some(pattern), end);
            }
            Ok(_) => {}
            Err(stop) => {
                scan.looked = (scan.position, scan.reach().max(stop));
                scan.open_state = scan.open_state.or((stop == input.len()).then_some(scan.state));
            }
        }
    }
    scan
}

impl Search<'_> {
    fn end_of(&self, probe: usize, position: usize) -> Option<usize> {
        let scan = looks::run(self.dead_ends, self.tables, self.input, self.start, probe, position);
        scan.pattern.map(|_| scan.end)
    }

    /// The tag, and where the opener ends, given the probes for its parts.
    fn opener(&self, [head, group, tail]: [usize; 3]) -> Option<(&[u8], usize)> {
        let tag_start = self.end_of(head, self.start)?;
        let tag_end = self.end_of(group, tag_start)?;
        Some((&text::bytes(self.input)[tag_start..tag_end], self.end_of(tail, tag_end)?))
    }

    /// Makes one move in the stretch, unless that ends here. Gives whether it has entered a block.
    #[inline(always)]
    fn advance(&self, scan: &mut Scan) -> Option<bool> {
        let block = scan.position / BLOCK;
        match self.tables.step(scan.state, self.input, scan.position) {
            Some(next) => (scan.state, scan.position) = next,
            None => looks::pass_test(self.dead_ends, self.tables, self.input, self.start, scan, None).then_some(())?,
        }
        Some(scan.position / BLOCK != block)
    }

    /// Searches the stretch that `first` begins. Gives where the closer ends, or else where the stretch does.
    fn find(&self, tag: &[u8], first: Scan, run: impl Fn(usize, &[u8], usize) -> usize) -> Result<usize, usize> {
        let (bytes, mut surveys) = (text::bytes(self.input), self.dead_ends.surveys.borrow_mut());
        surveys.retain(|survey| survey.ending.position > self.start);
        let hash = if surveys.is_empty() { EMPTY_HASH } else { hashed(EMPTY_HASH, tag) };
        let (mut scan, mut joined) = (first, None);
        let outcome = 'stretch: loop {
            if self.tables.accepts(scan.state).is_some() {
                let has_tag = bytes[scan.position..].starts_with(tag);
                if let Some(end) = if has_tag { self.end_of(self.rest, scan.position + tag.len()) } else { None } {
                    break Ok(end);
                }
            } else if surveys.is_empty() {
                scan.position = run(scan.state, bytes, scan.position);
            }
            let Some(enters_block) = self.advance(&mut scan) else { break Err(scan.position) };
            while let Some(survey) = surveys.iter().find(|survey| enters_block && survey.has_passed(self.pattern, scan))
            {
                joined = joined.or(Some(scan.position));
                if let Some(entry) = survey.next_entry(hash, scan.position / BLOCK) {
                    (scan.state, scan.position) = entry;
                    break;
                }
                scan = survey.ending;
                if !survey.has_joined {
                    break 'stretch Err(scan.position);
                }
            }
        };
        // Text that is being scanned again, as that of a soft token is, can be scanned many more times.
        let is_unpaid = outcome.is_err() || self.dead_ends.lie_after(self.start + 4 * BLOCK);
        if is_unpaid && joined.unwrap_or(scan.position) - first.position > 4 * BLOCK {
            surveys.push(self.survey(first, joined));
        }
        outcome
    }

    /// Reads the stretch that `scan` begins again: up to where it has `joined` another, or else to its end.
    #[cold]
    fn survey(&self, mut scan: Scan, joined: Option<usize>) -> Survey {
        let (first_block, mut entries, mut places) = (scan.position / BLOCK + 1, Vec::new(), Some(Places::new()));
        // This is enough unless long tags overlap.
        let mut steps = (SHORT_TAG + 1).saturating_mul(self.input.len() - scan.position + 1);
        while Some(scan.position) != joined {
            if self.tables.accepts(scan.state).is_some() {
                places = places.and_then(|places| self.with_tags_at(scan.position, places, &mut steps));
            }
            let Some(enters_block) = self.advance(&mut scan) else { break };
            entries.extend(enters_block.then_some((scan.state, scan.position)));
        }
        Survey { pattern: self.pattern, first_block, entries, places, ending: scan, has_joined: joined.is_some() }
    }

    /// `places`, and all tags that a closer at `position` could have. Gives nothing once the `steps` are used up.
    fn with_tags_at(&self, position: usize, mut places: Places, steps: &mut usize) -> Option<Places> {
        let (mut state, mut end, mut hash) = (self.tags, position, EMPTY_HASH);
        loop {
            *steps = steps.checked_sub(1)?;
            if self.end_of(self.rest, end).is_some() {
                places.insert((hash, position / BLOCK));
            }
            let Some((next, after)) = self.tables.step(state, self.input, end) else { return Some(places) };
            (state, end, hash) = (next, after, hashed(hash, &text::bytes(self.input)[end..after]));
        }
    }
}

impl Survey {
    /// Whether it was for `pattern`, and has gone on from where `scan` has just entered a block.
    fn has_passed(&self, pattern: usize, scan: Scan) -> bool {
        let entry = (scan.position / BLOCK).checked_sub(self.first_block).and_then(|block| self.entries.get(block));
        self.pattern == pattern && entry == Some(&(scan.state, scan.position)) && scan.position < self.ending.position
    }

    /// The entry into the first block from `block` on that may have a closer for the tag with this `hash`.
    fn next_entry(&self, hash: u64, block: usize) -> Option<(usize, usize)> {
        let block = match &self.places {
            Some(places) => places.range((hash, block)..=(hash, usize::MAX)).next()?.1,
            None => block,
        };
        Some(self.entries[block - self.first_block])
    }
}

/// The search for the closer with these cells, before it has begun.
pub fn stretch(
    dead_ends: &DeadEnds,
    tables: &Tables<'_>,
    input: &Text,
    start: usize,
    [pattern, parts @ ..]: [usize; looks::CLOSER_CELLS],
) -> Option<super::dead_ends::Stretch> {
    let [head, group, tail, stretch, rest, tags] = parts.map(|part| part.checked_sub(1));
    let search = Search { dead_ends, tables, input, start, pattern, rest: rest?, tags: tags? };
    let (tag_start, (tag, opener_end)) = (search.end_of(head?, start)?, search.opener([head?, group?, tail?])?);
    Some((Scan::new(stretch?, opener_end), tag_start..tag_start + tag.len(), rest?))
}
