//! A text that is being edited, with its tree and its errors.
//!
//! After an edit, parsing begins at the first chunk that has looked at the place, and goes on until the source and the
//! parser stand as they did before. Where it meets a syntax error, recovery runs from the last calm rest to the next.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::changes::Former;
use super::chunks::{Chunk, ChunkId, Chunks};
use super::derivation::Derivation;
use super::diagnosis::Diagnosis;
use super::document_tree::{self, DocumentTree};
use super::host::{Host, Parsed, Placed};
use super::mending::{self, CONTEXT, Record};
use super::recovery::Recovery;
use super::repair::FURTHEST_BACK;
use super::sentences::{self, LOOKED_BACK, Stop};
use super::text::{OwnedText, Text};
use super::tree_builder::LONGEST_INPUT;
use super::{TreeNames, message, text};
use core::ops::Range;

/// How much text after an edit is copied at first.
const FIRST_LENGTH: usize = 1024;

/// The state of a document whose errors are of the type `E`.
#[derive(Debug)]
pub struct Document<E> {
    chunks: Chunks,
    /// The episodes, in order.
    records: Vec<Record>,
    /// The errors in order, and for each a position in the chunks that it stands and falls with.
    errors: Vec<E>,
    anchors: Vec<usize>,
}

impl<E: Placed> Document<E> {
    /// Parses `input`.
    pub fn new<'a>(host: &impl Host<'a, Error = E>, input: &Text) -> Self {
        let chunks = Chunks::new(Chunk::new(input.into(), &[], 0, None, 0));
        let mut document = Self { chunks, records: Vec::new(), errors: Vec::new(), anchors: Vec::new() };
        if input.len() > LONGEST_INPUT {
            (document.errors, document.anchors) =
                ([host.error(Diagnosis::plain(0..0, message::TOO_LONG.into()))].into(), [0].into());
        } else {
            document.parse(host, 0..input.len(), &mut Former::at(0));
        }
        document
    }

    /// Its errors, in order.
    pub fn errors(&self) -> &[E] {
        &self.errors
    }

    /// Its tree.
    pub fn tree<'d>(
        &'d self,
        names: &'d TreeNames,
        Recovery { lexicon, shapes, .. }: Recovery<'d>,
    ) -> DocumentTree<'d> {
        let beginning = lexicon.beginning(&self.chunks[ChunkId::default()].text);
        document_tree::new(names, Derivation { chunks: &self.chunks, shapes }, shapes.roots.get(0), beginning)
    }

    /// Why `removed` cannot be replaced by `length` bytes, if it cannot.
    fn objection(&self, removed: &Range<usize>, length: usize) -> Option<String> {
        let all = self.chunks.length();
        if removed.start > removed.end {
            Some(alloc::format!("the range {removed:?} ends before it begins"))
        } else if removed.end > all {
            Some(alloc::format!("the range {removed:?} is out of bounds: the text has {all} bytes"))
        } else if !self.chunks.is_boundary(removed.start) || !self.chunks.is_boundary(removed.end) {
            Some(alloc::format!("the range {removed:?} splits a character"))
        } else {
            (all - removed.len() + length > LONGEST_INPUT).then(|| message::TOO_LONG.into())
        }
    }

    /// Replaces `removed` by `inserted`. Gives the stretches of the new text whose nodes have changed, in order.
    pub fn edit<'a>(
        &mut self,
        host: &impl Host<'a, Error = E>,
        removed: Range<usize>,
        inserted: &Text,
    ) -> Result<Vec<Range<usize>>, E> {
        if let Some(message) = self.objection(&removed, inserted.len()) {
            return Err(host.error(Diagnosis::plain(removed.start..removed.end.max(removed.start), message)));
        }
        let (edited, start) = (
            removed.start..removed.start + inserted.len(),
            self.joint_before(self.chunks.first_reaching(removed.start)),
        );
        let former = &mut self.replace_text(start, &removed, inserted);
        self.parse(host, start..edited.end + LOOKED_BACK, former);
        let shapes = host.grammar().shapes;
        let mut changes = Vec::from_iter(former.changed(Derivation { chunks: &self.chunks, shapes }));

        let (mut index, mut earlier) = (0, 0);
        while let Some(record) = self.records.get(index) {
            let (span, is_later) = (record.span.clone(), record.span.start >= former.span.end.max(1));
            if is_later && (span.start < edited.end + CONTEXT || !record.holds(host.grammar(), &self.chunks, earlier)) {
                *former = Former::at(span.start);
                self.parse(host, span, former);
                changes.extend(former.changed(Derivation { chunks: &self.chunks, shapes }));
                index = self.records.partition_point(|record| record.span.start < former.span.end);
                earlier = self.errors_before(former.span.end);
            } else {
                (index, earlier) = (index + 1, earlier + record.count);
            }
        }
        changes.sort_by_key(|range| range.start);
        changes.dedup_by(|later, earlier| {
            earlier.end = if later.start <= earlier.end { earlier.end.max(later.end) } else { return false };
            true
        });
        Ok(changes)
    }

    /// Where the last chunk begins that parsing can begin with, up to `id`.
    fn joint_before(&self, id: ChunkId) -> usize {
        let start = self.chunks.span(id).start;
        let around = self.records[..self.records.partition_point(|record| record.span.start <= start)].last();
        around.filter(|record| record.span.contains(&start)).map_or(start, |record| record.span.start)
    }

    /// How many syntax errors the episodes have that begin before `position`.
    fn errors_before(&self, position: usize) -> usize {
        self.records.iter().take_while(|record| record.span.start < position).map(|record| record.count).sum()
    }

    /// Makes one chunk of all from `start` to the edit, with that made. Gives the events that they had.
    fn replace_text(&mut self, start: usize, removed: &Range<usize>, inserted: &Text) -> Former {
        let (first, last) = (self.chunks.at(start), self.chunks.at(removed.end));
        let (end, mut text) = (self.chunks.span(last).end, OwnedText::new());
        self.chunks.copy(start..removed.start, &mut text);
        text::push(&mut text, inserted);
        self.chunks.copy(removed.end..end, &mut text);
        self.forget(start..end);
        let chunk = Chunk::new(text, &[], 0, self.chunks[first].joint.clone(), 0);
        let old = self.chunks.splice(first, last, Vec::from([chunk]));

        let shift = &mut |position: &mut usize| {
            *position = if *position >= removed.end { *position - removed.len() + inserted.len() } else { *position };
        };
        for (error, anchor) in self.errors.iter_mut().zip(&mut self.anchors).filter(|(_, anchor)| **anchor >= end) {
            error.visit(shift);
            shift(anchor);
        }
        for Record { span, .. } in self.records.iter_mut().filter(|record| record.span.start >= end) {
            shift(&mut span.start);
            shift(&mut span.end);
        }
        Former::edited(&old, start, removed, inserted.len())
    }

    /// Drops the errors and the episodes that begin in `span`.
    fn forget(&mut self, span: Range<usize>) {
        let span = span.start..if span.end == self.chunks.length() { usize::MAX } else { span.end };
        let mut anchors = self.anchors.iter();
        self.errors.retain(|_| anchors.next().is_some_and(|anchor| !span.contains(anchor)));
        self.anchors.retain(|anchor| !span.contains(anchor));
        self.records.retain(|record| !span.contains(&record.span.start));
    }

    /// Parses at least `span`, which begins with a joint.
    fn parse<'a>(&mut self, host: &impl Host<'a, Error = E>, span: Range<usize>, former: &mut Former) {
        let (mut start, mut length) = (span.start, span.len() + FIRST_LENGTH);
        loop {
            let (parsed, stop) = sentences::parse(host, &self.chunks, self.chunks.at(start), (span.end, length));
            start = self.put(parsed, former);
            match stop {
                Stop::InStep => return,
                Stop::Starved => length *= 4,
                Stop::Refused(position, count) => {
                    let (parsed, record) = self.mend(host, start, (position, count));
                    let has_ended = parsed.next.is_none();
                    start = self.put(parsed, former);
                    self.records.insert(self.records.partition_point(|own| own.span.start < start), record);
                    if has_ended {
                        return;
                    }
                    length = FIRST_LENGTH;
                }
            }
        }
    }

    /// The episode for an error at `position` or after it. From `start` to there are `count` tokens.
    fn mend<'a>(
        &self,
        host: &impl Host<'a, Error = E>,
        start: usize,
        (position, mut count): (usize, usize),
    ) -> (Parsed<E>, Record) {
        let (chunks, mut id, mut latest) = (&self.chunks, self.chunks.at(start), start);
        loop {
            let start = chunks.span(id).start;
            // A repair can reach back, but must stay clear of the first token.
            let is_fit = chunks[id].joint.as_ref().is_some_and(|joint| joint.is_calm)
                && count > FURTHEST_BACK + 1
                && start <= latest;
            if start == 0 || is_fit {
                let earlier = self.errors_before(start);
                latest = mending::latest_start(chunks, start, earlier);
                match if latest == start { mending::mend(host, chunks, id, (position, earlier)) } else { Err(latest) } {
                    Ok(outcome) => return outcome,
                    Err(position) => latest = position,
                }
            }
            id = chunks.at(start - 1);
            count += chunks[id].events.iter().filter(|event| event.is_taken()).count();
        }
    }

    /// Puts the chunks of `parsed` in the place of those with the same text. Gives where they end.
    fn put(&mut self, Parsed { start, mut chunks, errors, next }: Parsed<E>, former: &mut Former) -> usize {
        let end = start + chunks.iter().map(|chunk| chunk.text.len()).sum::<usize>();
        if chunks.is_empty() {
            return end;
        }
        let (first, last) =
            (self.chunks.at(start), self.chunks.at(if next.is_some() { end } else { end.max(start + 1) - 1 }));
        let old_end = self.chunks.span(last).end;
        if next.is_some() {
            let mut rest = OwnedText::new();
            self.chunks.copy(end..old_end, &mut rest);
            chunks.push(Chunk::new(rest, &[], 0, next, 0));
        }
        self.forget(start..old_end);
        former.widen(&self.chunks.splice(first, last, chunks), start);
        if !errors.is_empty() {
            let old = self.anchors.drain(..).zip(self.errors.drain(..));
            let mut all = Vec::from_iter(old.chain(errors).map(|(anchor, mut error)| (error.start(), anchor, error)));
            all.sort_by_key(|&(start, ..)| start);
            (self.anchors, self.errors) = all.into_iter().map(|(_, anchor, error)| (anchor, error)).unzip();
        }
        end
    }
}
