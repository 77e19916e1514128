//! Tells which text an edit has given other tokens, or other rules around them.

use super::alloc::vec::Vec;
use super::chunks::{Chunk, Spot, moved};
use super::derivation::Derivation;
use super::recorder;
use super::tree::Entry;
use core::ops::Range;

/// The events that one stretch had before an edit, with the places that they would have after it.
#[derive(Debug)]
pub struct Former {
    /// The stretch. All chunks in it are new.
    pub span: Range<usize>,
    events: Vec<Entry>,
}

fn events(chunk: &Chunk, start: usize) -> impl Iterator<Item = Entry> + '_ {
    chunk.events.iter().map(move |&event| moved(event, start))
}

impl Former {
    /// For a stretch that has yet to grow from `position`.
    pub fn at(position: usize) -> Self {
        Self { span: position..position, events: Vec::new() }
    }

    /// For the `old` chunks at `start`, in which `removed` has been replaced by `length` bytes.
    pub fn edited(old: &[Chunk], start: usize, removed: &Range<usize>, length: usize) -> Self {
        let mut former = Self::at(start);
        former.widen(old, start);
        for event in former.events.iter_mut().filter(|event| !event.is_rule() && event.extent as usize > removed.start)
        {
            // A token that has been edited is like no other.
            *event = match event.start as usize >= removed.end {
                true => moved(*event, length.wrapping_sub(removed.len())),
                false => Entry::PLACEHOLDER,
            };
        }
        former.span.end = former.span.end + length - removed.len();
        former
    }

    /// Takes in the `old` chunks at `start`, as far as they lie outside it. They must touch it.
    pub fn widen(&mut self, old: &[Chunk], start: usize) {
        let (mut earlier, mut position) = (Vec::new(), start);
        for chunk in old {
            if position < self.span.start {
                earlier.extend(events(chunk, position));
            } else if position >= self.span.end {
                self.events.extend(events(chunk, position));
            }
            position += chunk.text.len();
        }
        self.events.splice(..0, earlier);
        self.span = self.span.start.min(start)..self.span.end.max(position);
    }

    /// The bytes whose nodes differ in `derivation`, if any do.
    pub fn changed(&self, derivation: Derivation<'_>) -> Option<Range<usize>> {
        let chunks = derivation.chunks;
        let first = chunks.at(self.span.start);
        let ids = || chunks.from(first).take_while(|&id| id == first || chunks.span(id).start < self.span.end);
        let new = Vec::from_iter(ids().flat_map(|id| events(&chunks[id], chunks.span(id).start)));
        let is_same =
            |(a, b): &(&Entry, &Entry)| (a.tag, a.start, a.extent, a.parent) == (b.tag, b.start, b.extent, b.parent);
        let before = self.events.iter().zip(&new).take_while(is_same).count();
        let after = self.events[before..].iter().rev().zip(new[before..].iter().rev()).take_while(is_same).count();
        let [old, new] = [&self.events, &new].map(|events| &events[before..events.len() - after]);
        if old.is_empty() && new.is_empty() {
            return None;
        }
        let earlier = chunks.before(Some(Spot(first, 0)), u32::MAX);
        let spots = || {
            [earlier]
                .into_iter()
                .chain(ids().flat_map(|id| (0..chunks[id].events.len() as u32).map(move |index| Some(Spot(id, index)))))
        };
        // The last event before those that differ, and the last of those.
        let [mut common, last] = [before, before + new.len()].map(|count| spots().nth(count).flatten());
        let next = common.and_then(|common| chunks.after(Some(common), u32::MAX));
        let stack = || derivation.stack(next).filter(|_| common.is_some());
        let depth = stack().next().map_or(0, |top| recorder::depth(chunks.event(top.at)));
        let unchanged = unchanged_symbols(derivation, depth, [old, new]);
        if unchanged < depth {
            common = stack().nth(depth - unchanged).map(|under| under.at);
        }
        let end = derivation.token_after(last).map_or(chunks.length(), |token| chunks.event(token).start as usize);
        Some(derivation.consumed(common).unwrap_or(0)..end)
    }
}

/// How many of the `depth` symbols on a stack are put into the same rules by both lists of events.
fn unchanged_symbols(derivation: Derivation<'_>, depth: usize, lists: [&[Entry]; 2]) -> usize {
    // The reductions that take any of them and make a node, each with the lowest that it takes, and the lowest of all.
    let [(old, old_lowest), (new, new_lowest)] = lists.map(|events| {
        let (mut nodes, mut lowest) = (Vec::new(), depth);
        for event in events.iter().filter(|event| event.is_rule()) {
            if recorder::depth(*event) <= lowest {
                let (shapes, production) = (derivation.shapes, event.number());
                let node = (shapes.rules.get(production), shapes.has_inlined(production).then_some(production));
                lowest = recorder::depth(*event);
                nodes.extend((node != (0, None)).then_some((lowest - 1, node)));
            }
        }
        (nodes, lowest)
    });
    let same = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    let differing = [&old, &new].into_iter().filter_map(|nodes| Some(nodes[..nodes.len() - same].last()?.0));
    differing.chain((old_lowest != new_lowest).then_some(old_lowest.min(new_lowest))).min().unwrap_or(depth)
}
