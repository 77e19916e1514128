//! The text and the events of a document, in chunks of a few hundred bytes.
//!
//! Positions in a chunk count from its beginning, so an edit moves no others. Chunks lie in groups, each of which sums
//! its own up. A search therefore passes whole groups.

use super::alloc::vec::Vec;
use super::standing::Standing;
use super::text::{self, OwnedText};
use super::tree::Entry;
use core::ops::Range;

/// A group has at most twice this many chunks, and at least half, unless it is the last.
const USUAL_GROUP: usize = 64;

/// A parse between two tokens, wherever that is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Joint {
    /// The source. Its positions are all 0.
    pub standing: Standing,
    /// The states on the parser's stack, above the first.
    pub states: Vec<usize>,
    /// Whether an episode can begin here.
    pub is_calm: bool,
}

/// A stretch of a document.
#[derive(Clone, Debug, Default)]
pub struct Chunk {
    /// Its text.
    pub text: OwnedText,
    /// The moves on that. There are none while it waits to be parsed.
    pub events: Vec<Entry>,
    /// The parse at its beginning. The first chunk needs none, and parsing cannot begin inside an episode.
    pub joint: Option<Joint>,
    /// How many bytes after it its events depend on.
    pub overhang: usize,
    /// The lowest key of its events.
    lowest: u32,
    /// Where it begins in its group.
    offset: usize,
}

#[derive(Clone, Debug, Default)]
struct Group {
    chunks: Vec<Chunk>,
    start: usize,
    length: usize,
    /// The lowest key in it, and how far from its start anything in it depends on the text.
    lowest: u32,
    reach: usize,
}

/// A chunk, by its group and its index there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ChunkId(u32, u32);

/// An event, by its chunk and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot(pub ChunkId, pub u32);

/// All chunks in order. There is at least one, and only a sole one is empty.
#[derive(Clone, Debug)]
pub struct Chunks(Vec<Group>);

impl Chunk {
    /// A chunk with `events`, whose positions count from `base`.
    pub fn new(text: OwnedText, events: &[Entry], base: usize, joint: Option<Joint>, overhang: usize) -> Self {
        let events = Vec::from_iter(events.iter().map(|&event| moved(event, base.wrapping_neg())));
        let lowest = events.iter().map(|event| event.parent).min().unwrap_or(u32::MAX);
        Self { text, events, joint, overhang, lowest, offset: 0 }
    }
}

/// `event` with `distance`, which can have wrapped, added to its positions.
#[inline(always)]
pub fn moved(event: Entry, distance: usize) -> Entry {
    let distance = if event.is_rule() { 0 } else { distance as u32 };
    Entry { start: event.start.wrapping_add(distance), extent: event.extent.wrapping_add(distance), ..event }
}

impl Group {
    fn new(mut chunks: Vec<Chunk>) -> Self {
        let (mut length, mut lowest, mut reach) = (0, u32::MAX, 0);
        for chunk in &mut chunks {
            (chunk.offset, length) = (length, length + chunk.text.len());
            (lowest, reach) = (lowest.min(chunk.lowest), reach.max(length + chunk.overhang));
        }
        Self { chunks, start: 0, length, lowest, reach }
    }
}

impl core::ops::Index<ChunkId> for Chunks {
    type Output = Chunk;

    #[inline(always)]
    fn index(&self, ChunkId(group, index): ChunkId) -> &Chunk {
        &self.0[group as usize].chunks[index as usize]
    }
}

impl Chunks {
    /// Just `chunk`.
    pub fn new(chunk: Chunk) -> Self {
        Self(Vec::from([Group::new(Vec::from([chunk]))]))
    }

    /// The length of the text.
    pub fn length(&self) -> usize {
        self.0.last().map_or(0, |last| last.start + last.length)
    }

    /// The bytes of a chunk.
    #[inline]
    pub fn span(&self, id: ChunkId) -> Range<usize> {
        let start = self.0[id.0 as usize].start + self[id].offset;
        start..start + self[id].text.len()
    }

    /// The chunk that holds the byte at `position`, or else the last.
    pub fn at(&self, position: usize) -> ChunkId {
        let index = self.0.partition_point(|group| group.start <= position) - 1;
        let Group { chunks, start, .. } = &self.0[index];
        ChunkId(index as u32, chunks.partition_point(|chunk| start + chunk.offset <= position) as u32 - 1)
    }

    /// The chunks from `first` on.
    pub fn from(&self, first: ChunkId) -> impl Iterator<Item = ChunkId> + '_ {
        core::iter::successors(Some(first), |&ChunkId(group, index)| match self.0[group as usize].chunks.len() {
            count if index as usize + 1 < count => Some(ChunkId(group, index + 1)),
            _ => (group as usize + 1 < self.0.len()).then_some(ChunkId(group + 1, 0)),
        })
    }

    /// The first chunk that depends on the byte at `position`, or on there being none.
    pub fn first_reaching(&self, position: usize) -> ChunkId {
        let own = self.at(position);
        let group = self.0.iter().position(|group| group.start + group.reach >= position).unwrap_or(own.0 as usize);
        self.from(ChunkId(group as u32, 0)).find(|&id| self.span(id).end + self[id].overhang >= position).unwrap_or(own)
    }

    /// Whether a character begins at `position`, or the text ends there.
    pub fn is_boundary(&self, position: usize) -> bool {
        let id = self.at(position);
        self[id].text.get(position - self.span(id).start..).is_some()
    }

    /// Adds the text of `span` to `text`.
    pub fn copy(&self, span: Range<usize>, text: &mut OwnedText) {
        for id in self.from(self.at(span.start)).take_while(|&id| self.span(id).start < span.end) {
            let own = self.span(id);
            text::push(text, &self[id].text[span.start.saturating_sub(own.start)..span.end.min(own.end) - own.start]);
        }
    }

    /// Puts `new` in the place of the chunks from `first` to `last`, and gives those.
    pub fn splice(&mut self, first: ChunkId, last: ChunkId, new: Vec<Chunk>) -> Vec<Chunk> {
        let mut groups = first.0 as usize..last.0 as usize + 1;
        let (start, after) = (self.0[groups.start].start, self.0[groups.end - 1].chunks.len() - 1 - last.1 as usize);
        let mut chunks = core::mem::take(&mut self.0[groups.start].chunks);
        self.0[groups.start + 1..groups.end].iter_mut().for_each(|group| chunks.append(&mut group.chunks));
        let old = Vec::from_iter(chunks.splice(first.1 as usize..chunks.len() - after, new));
        if let Some(next) = self.0.get_mut(groups.end).filter(|_| chunks.len() < USUAL_GROUP / 2) {
            chunks.append(&mut next.chunks);
            groups.end += 1;
        }
        let mut made = Vec::new();
        while chunks.len() > 2 * USUAL_GROUP {
            made.push(Group::new(chunks.split_off(chunks.len() - USUAL_GROUP)));
        }
        chunks.shrink_to(2 * USUAL_GROUP);
        made.extend((!chunks.is_empty()).then(|| Group::new(chunks)));
        self.0.splice(groups.clone(), made.into_iter().rev());
        self.0[groups.start..].iter_mut().fold(start, |start, group| {
            group.start = start;
            start + group.length
        });
        old
    }

    /// The event at `spot`, with its place in the document.
    #[inline]
    pub fn event(&self, Spot(id, index): Spot) -> Entry {
        moved(self[id].events[index as usize], self.span(id).start)
    }

    /// The last event before `spot`, or without one the last of all, whose key is at most `most`.
    #[inline]
    pub fn before(&self, spot: Option<Spot>, most: u32) -> Option<Spot> {
        let found = |id: ChunkId, end: usize| {
            Some(Spot(id, self[id].events[..end].iter().rposition(|event| event.parent <= most)? as u32))
        };
        if let Some(spot) = spot.and_then(|Spot(id, index)| found(id, index as usize)) {
            return Some(spot);
        }
        let ChunkId(own, end) = spot.map_or(ChunkId(self.0.len() as u32, 0), |spot| spot.0);
        let groups = self.0.iter().enumerate().take(own as usize + 1).rev().filter(|(_, group)| group.lowest <= most);
        let chunks = groups.flat_map(|(number, group)| {
            let chunks =
                group.chunks.iter().enumerate().take(if number == own as usize { end as usize } else { usize::MAX });
            chunks
                .rev()
                .filter(|(_, chunk)| chunk.lowest <= most)
                .map(move |(index, _)| ChunkId(number as u32, index as u32))
        });
        chunks.into_iter().find_map(|id| found(id, self[id].events.len()))
    }

    /// The first event after `spot`, or without one the first of all, whose key is at most `most`.
    #[inline]
    pub fn after(&self, spot: Option<Spot>, most: u32) -> Option<Spot> {
        let found = |id: ChunkId, first: usize| {
            Some(Spot(id, (first + self[id].events[first..].iter().position(|event| event.parent <= most)?) as u32))
        };
        if let Some(spot) = spot.and_then(|Spot(id, index)| found(id, index as usize + 1)) {
            return Some(spot);
        }
        let ChunkId(own, first) =
            spot.map_or(ChunkId(0, 0), |Spot(ChunkId(group, index), _)| ChunkId(group, index + 1));
        let groups = self.0.iter().enumerate().skip(own as usize).filter(|(_, group)| group.lowest <= most);
        let chunks = groups.flat_map(|(number, group)| {
            let chunks = group.chunks.iter().enumerate().skip(if number == own as usize { first as usize } else { 0 });
            chunks.filter(|(_, chunk)| chunk.lowest <= most).map(move |(index, _)| ChunkId(number as u32, index as u32))
        });
        chunks.into_iter().find_map(|id| found(id, 0))
    }
}
