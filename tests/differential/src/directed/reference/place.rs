//! What the scanner remembers between two tokens: its modes, brackets and lines.

use super::columns::{Column, Step};
use super::matches::Match;
use super::{Item, Kind, Reference};
use crate::directed::features::Feature;
use crate::directed::language::Change;
use std::ops::Range;

/// A mode to go back to, and the token that has left it.
#[derive(Clone, Debug)]
struct Frame {
    mode: usize,
    opener: Range<usize>,
    is_skipped: bool,
}

#[derive(Clone, Debug)]
pub struct Place {
    pub position: usize,
    pub mode: usize,
    frames: Vec<Frame>,
    brackets: usize,
    blocks: Vec<Column>,
    /// Where the line begins, if the next token is its first.
    line_start: Option<usize>,
    /// Where the last token ends, if its line has had no Newline.
    line_end: Option<usize>,
}

impl Place {
    pub fn start() -> Self {
        let (frames, blocks) = (Vec::new(), Vec::new());
        Self { position: 0, mode: 0, frames, brackets: 0, blocks, line_start: Some(0), line_end: None }
    }

    /// The same place, in the modes and brackets of `other`.
    pub fn nested_as(self, other: &Self) -> Self {
        Self { mode: other.mode, frames: other.frames.clone(), brackets: other.brackets, ..self }
    }

    fn is_in_visible_mode(&self) -> bool {
        self.frames.iter().any(|frame| !frame.is_skipped)
    }

    fn lines_count(&self) -> bool {
        self.brackets == 0 && !self.is_in_visible_mode()
    }
}

impl Reference<'_> {
    /// Moves past a token as it was scanned.
    pub(super) fn scan_past(&self, place: &mut Place, found: Match) {
        let (span, is_skipped) = (place.position..found.end, self.language.tokens[found.token].is_skipped);
        if is_skipped && self.language.layout.is_some() {
            self.find_line_end(place, span.clone());
        }
        let note = |visible, skipped| self.note(if is_skipped { skipped } else { visible });
        match self.language.change(place.mode, found.token).expect("the mode has the token") {
            Change::Stay => {}
            Change::Push(mode) => {
                note(Feature::VisiblePush, Feature::SkippedPush);
                self.note_if(is_skipped && mode == place.mode, Feature::NestedComment);
                place.frames.push(Frame { mode: std::mem::replace(&mut place.mode, mode), opener: span, is_skipped });
            }
            Change::Pop => {
                note(Feature::VisiblePop, Feature::SkippedPop);
                place.mode = place.frames.pop().map_or(place.mode, |frame| frame.mode);
            }
            Change::Goto(mode) => {
                note(Feature::VisibleGoto, Feature::SkippedGoto);
                place.mode = mode;
            }
        }
        place.position = found.end;
    }

    /// Does to the modes and the brackets what a `token` without text does.
    pub(super) fn insert(&self, place: &mut Place, token: usize) {
        let line_end = place.line_end;
        if self.language.change(place.mode, token).is_some() {
            self.scan_past(place, Match { token, end: place.position });
        }
        self.give(place, Kind::Token(token));
        place.line_end = line_end;
    }

    fn find_line_end(&self, place: &mut Place, skipped: Range<usize>) {
        let text = &self.input[skipped.clone()];
        let Some(last) = text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')) else { return };
        let is_in_comment = place.frames.last().is_some_and(|frame| frame.is_skipped);
        if !place.lines_count() {
            self.note(if place.brackets > 0 { Feature::LineEndInBrackets } else { Feature::LineEndInMode });
        } else if text[0] == b'\\' && !is_in_comment {
            self.note(Feature::JoinedLines);
        } else {
            self.note_if(text[0] == b'\\', Feature::BackslashInComment);
            place.line_start = Some(skipped.start + last + 1);
        }
    }

    /// Notes that the text before `place` has been given to the parser as `kind`.
    pub(super) fn give(&self, place: &mut Place, kind: Kind) {
        place.line_end = Some(place.position);
        for &[opener, closer] in self.language.layout.iter().flat_map(|layout| &layout.brackets) {
            place.brackets += usize::from(kind == Kind::Token(opener));
            place.brackets = place.brackets.saturating_sub(usize::from(kind == Kind::Token(closer)));
        }
    }

    /// The items without text that come before a token at `place`, or before the end of the input there.
    pub(super) fn due(&self, place: &mut Place) -> Vec<Item> {
        let (here, mut items) = (place.position, Vec::new());
        let is_end = here == self.input.len();
        while let Some(frame) = place.frames.pop_if(|frame| is_end && frame.is_skipped) {
            items = vec![Item::new(Kind::Unclosed, frame.opener)];
        }
        let Some(layout) = self.language.layout.as_ref().filter(|_| place.lines_count()) else { return items };
        let column = match place.line_start.take() {
            _ if is_end => Column::default(),
            Some(start) => self.column(start),
            None => return items,
        };
        let empty = |kind, position| Item::new(kind, position..position);
        let behind = place.line_end.unwrap_or(here);
        items.extend(place.line_end.take().map(|_| empty(Kind::Token(layout.newline), behind)));
        match self.step(&mut place.blocks, column) {
            Step::In => items.push(empty(Kind::Token(layout.indent), here)),
            Step::Out(count) => items.extend(vec![empty(Kind::Token(layout.dedent), behind); count]),
            Step::Inconsistent => items.insert(0, empty(Kind::Inconsistent, here)),
        }
        items
    }
}
