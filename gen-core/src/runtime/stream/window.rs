//! The text of a stream that is still kept: its end, and excerpts around the places that an error could point at.

use super::alloc::vec::Vec;
use super::diagnosis::{Diagnosis, Place};
use super::margin::margin;
use super::snippet::{line_and_column, snippet};
use super::text::{self, OwnedText, Text};
use core::ops::Range;

/// How many bytes are kept before a place. That is further than the start of its line is looked for.
pub const KEPT_BEFORE: usize = 512;
/// How many are kept after it. That is more than is shown of a line.
const KEPT_AFTER: usize = 256;

/// A line and a column, both from 1.
type Point = (usize, usize);

/// A stretch of the input.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// Where it begins.
    pub start: usize,
    /// Its text.
    pub text: OwnedText,
    point: Point,
}

/// What is kept of an input.
#[derive(Clone, Debug)]
pub struct Window {
    /// The text up to the last whole character that has arrived.
    pub end: Excerpt,
    /// The bytes after that.
    partial: Vec<u8>,
    excerpts: Vec<Excerpt>,
}

/// All that is kept, as one text. Where something is left out, a line ends.
#[derive(Debug)]
pub struct Abridged {
    /// The text.
    pub text: OwnedText,
    parts: Vec<Part>,
}

/// A stretch of an [`Abridged`] text with nothing left out.
#[derive(Debug)]
struct Part {
    /// Its bytes in the input, and where they begin there.
    span: Range<usize>,
    point: Point,
    /// The position and the line at which it begins in the abridged text.
    offset: usize,
    line: usize,
}

fn line_ends(text: &Text) -> usize {
    // With sums of one byte, the compiler counts many at a time.
    let count = |chunk: &[u8]| usize::from(chunk.iter().fold(0, |count, &byte| count + u8::from(byte == b'\n')));
    text::bytes(text).chunks(128).map(count).sum()
}

/// The point after `text`, which begins at `start` and at `point`.
fn point_after(text: &Text, start: usize, (line, column): Point) -> Point {
    let last_line = text::bytes(text).iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
    let shown = text::shown(&text[last_line.unwrap_or(0)..]);
    let shown = if start == 0 && last_line.is_none() { shown.trim_start_matches('\u{feff}') } else { &shown };
    (line + line_ends(text), if last_line.is_some() { 1 } else { column } + shown.chars().count())
}

/// The start of the character that holds the byte at `position`, or the end of `text`.
fn boundary(text: &Text, position: usize) -> usize {
    (0..=position.min(text.len())).rfind(|&position| text.get(position..).is_some()).unwrap_or(0)
}

impl Excerpt {
    fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

impl Default for Window {
    fn default() -> Self {
        let end = Excerpt { start: 0, text: OwnedText::new(), point: (1, 1) };
        Self { end, partial: Vec::new(), excerpts: Vec::new() }
    }
}

impl Window {
    /// Adds `bytes` as far as they are text, and says whether they all are or can still become so.
    pub fn append(&mut self, mut bytes: &[u8]) -> bool {
        while let ([_, ..], [byte, rest @ ..]) = (&self.partial[..], bytes) {
            self.partial.push(*byte);
            let Some(taken) = text::append(&mut self.end.text, &self.partial) else { return false };
            self.partial.drain(..taken);
            bytes = rest;
        }
        let taken = text::append(&mut self.end.text, bytes);
        taken.map(|taken| self.partial.extend_from_slice(&bytes[taken..])).is_some()
    }

    /// Whether the bytes so far end inside a character.
    pub fn is_inside_character(&self) -> bool {
        !self.partial.is_empty()
    }

    /// Drops about `length` bytes of the end, and all else but the text around `places`, which are in order. Gives how many.
    pub fn shorten(&mut self, length: usize, places: &[usize]) -> usize {
        let Self { end, excerpts, .. } = self;
        let around = |place: usize| place.saturating_sub(KEPT_BEFORE)..place + KEPT_AFTER;
        excerpts.retain(|excerpt| {
            let next = places.get(places.partition_point(|&place| around(place).end <= excerpt.start));
            next.is_some_and(|&place| around(place).start < excerpt.span().end)
        });
        let (base, dropped) = (end.start, &end.text[..boundary(&end.text, length)]);
        let (mut wanted, mut passed) = (Vec::<Range<usize>>::new(), 0);
        for span in places.iter().map(|&place| around(place)) {
            let [start, end] = [span.start, span.end].map(|bound| boundary(dropped, bound.saturating_sub(base)));
            match wanted.last_mut() {
                Some(last) if start <= last.end => last.end = end,
                _ => wanted.extend((start < end).then_some(start..end)),
            }
        }
        for span in wanted {
            (end.point, passed) = (point_after(&dropped[passed..span.start], base + passed, end.point), span.start);
            excerpts.push(Excerpt { start: base + span.start, text: dropped[span].into(), point: end.point });
        }
        let length = dropped.len();
        (end.start, end.point) = (base + length, point_after(&dropped[passed..], base + passed, end.point));
        end.text.drain(..length);
        // A long token leaves much room behind.
        if end.text.capacity() > (1 << 20).max(8 * end.text.len()) {
            end.text.shrink_to(2 * end.text.len());
        }
        length
    }

    /// The indentation of the line that holds `position`, which is one of the places that are kept.
    pub fn indentation(&self, position: usize) -> Option<usize> {
        let Some(offset) = position.checked_sub(self.end.start).filter(|&own| own >= KEPT_BEFORE || own == position)
        else {
            let first = position.saturating_sub(KEPT_BEFORE);
            let later = &self.excerpts[self.excerpts.partition_point(|excerpt| excerpt.span().end <= first)..];
            let parts = later.iter().chain([&self.end]).take_while(|part| part.start < position).flat_map(|part| {
                &text::bytes(&part.text)[first.saturating_sub(part.start)..part.text.len().min(position - part.start)]
            });
            let before = Vec::from_iter(parts.copied());
            return margin(&before, before.len()).map(|(columns, _)| columns);
        };
        margin(text::bytes(&self.end.text), offset).map(|(columns, _)| columns)
    }

    /// All that is kept.
    pub fn abridged(&self) -> Abridged {
        let (mut text, mut parts, mut line) = (OwnedText::new(), Vec::<Part>::new(), 1);
        for excerpt in self.excerpts.iter().chain([&self.end]) {
            if let Some(last) = parts.last_mut().filter(|last| last.span.end == excerpt.start) {
                last.span.end = excerpt.span().end;
            } else {
                if !parts.is_empty() {
                    text::append(&mut text, b"\n");
                    line += 1;
                }
                parts.push(Part { span: excerpt.span(), point: excerpt.point, offset: text.len(), line });
            }
            text::push(&mut text, &excerpt.text);
            line += line_ends(&excerpt.text);
        }
        Abridged { text, parts }
    }
}

impl Abridged {
    fn last_part(&self, is_before: impl Fn(&Part) -> bool) -> &Part {
        &self.parts[self.parts.partition_point(is_before).saturating_sub(1)]
    }

    /// Where `position` of the input lies in the text, or else the nearest place before it.
    pub fn inward(&self, position: usize) -> usize {
        let part = self.last_part(|part| part.span.start <= position);
        part.offset + position.clamp(part.span.start, part.span.end) - part.span.start
    }

    /// The other way round.
    pub fn outward(&self, offset: usize) -> usize {
        let part = self.last_part(|part| part.offset <= offset);
        part.span.start + offset - part.offset
    }

    /// Where `diagnosis`, whose spans are those of the input, lies. That is unknown for a place that has not been kept.
    pub fn place(&self, diagnosis: &Diagnosis<'_>) -> Option<Place> {
        let inward = |span: &Range<usize>| self.inward(span.start)..self.inward(span.end);
        let locate = |(line, column): Point| {
            let part = self.last_part(|part| part.line <= line);
            (part.point.0 + line - part.line, if line == part.line { part.point.1 + column - 1 } else { column })
        };
        let (shown, span) = (text::shown(&self.text), inward(&diagnosis.span));
        let labels = Vec::from_iter(diagnosis.labels.iter().map(|(span, text)| (inward(span), text.clone())));
        (self.outward(span.start) == diagnosis.span.start).then(|| Place {
            point: locate(line_and_column(&shown, span.start)),
            snippet: snippet(&locate, "", &shown, span, &labels, diagnosis.help.as_deref()),
        })
    }
}
