//! The outline of a parse, kept up as it goes. A parser that still has its input reads that again instead.
//!
//! Each move costs only a few stores. What the outline says of lines is sorted out later, and only for what is left.

use super::alloc::collections::BTreeSet;
use super::alloc::vec::Vec;
use super::lexicon::Lexeme;
use super::margin::{line_begun_by, margin};
use super::outline::{Outline, Piece, Word};
use super::phrasebook::{CLOSER, Phrasebook, WRITTEN};
use super::stacks::{self, present};
use core::ops::Range;

/// In place of the first token of a symbol that has none.
const NO_TOKEN: u32 = u32::MAX;

/// A symbol on the parser's stack, with its first token.
#[derive(Clone, Copy, Debug)]
struct Mark {
    symbol: u32,
    token: u32,
    start: usize,
    end: usize,
    /// Where the token before that one ends.
    after: usize,
}

/// The symbols that a parser has read. Positions count from the beginning of the input.
#[derive(Clone, Debug, Default)]
pub struct Trail {
    marks: Vec<Mark>,
    /// The lines that could begin something new: how far each is indented, and its first token.
    lines: Vec<(usize, Range<usize>)>,
    misaligned: Vec<[Word; 2]>,
    /// The last closer that has begun a line: how many tokens end with it, itself, and its indentation.
    closer: Option<(usize, Word, usize)>,
    /// How many tokens have been read.
    pub count: usize,
    /// Where the last of them ends.
    pub consumed: usize,
    /// Where the last of them that has text ends, or 0.
    pub text_end: usize,
}

impl Mark {
    fn word(self) -> Option<Word> {
        (self.token != NO_TOKEN).then_some(Word { token: self.token as usize, span: self.start..self.end })
    }
}

impl Trail {
    /// How many symbols it has.
    pub fn depth(&self) -> usize {
        self.marks.len()
    }

    /// Adds `lexeme`, which lies in `bytes`. Those begin at `base`.
    #[inline(always)]
    pub fn shift(&mut self, phrases: &Phrasebook<'_>, (bytes, base): (&[u8], usize), lexeme: Lexeme) {
        let (token, start, end) = (lexeme.token as u32, base + lexeme.start, base + lexeme.end);
        stacks::push(&mut self.marks, Mark { symbol: token, token, start, end, after: self.consumed });
        (self.count, self.consumed) = (self.count + 1, end);
        if end == start {
            return;
        }
        // Most tokens come right after the last one, or after one space.
        let is_inside_line = match bytes.get(lexeme.start.wrapping_sub(2)..lexeme.start) {
            Some(&[second, last]) => {
                let byte = core::hint::select_unpredictable(last == b' ', second, last);
                (byte > b' ') & (start - usize::from(last == b' ') <= self.text_end)
            }
            _ => false,
        };
        if !is_inside_line {
            self.note_line(phrases, (bytes, base), lexeme.token, lexeme.span());
        }
        self.text_end = end;
    }

    #[inline(never)]
    fn note_line(&mut self, phrases: &Phrasebook<'_>, (bytes, base): (&[u8], usize), token: usize, span: Range<usize>) {
        let own = base + span.start..base + span.end;
        if phrases.has(token, CLOSER) {
            let Some((columns, true)) = margin(bytes, span.start) else { return };
            self.closer = Some((self.count, Word { token, span: own }, columns));
            return;
        }
        // A gap whose beginning is gone is longer than any line that counts.
        let after = if self.text_end == 0 { 0 } else { self.text_end.saturating_sub(base).max(1) };
        let columns = line_begun_by(bytes, after, &span).filter(|_| !phrases.is_dependent(token));
        self.lines.extend(columns.map(|columns| (columns, own)));
    }

    /// Completes `production`. `indentation` tells that of the line which holds a position.
    #[inline(always)]
    pub fn reduce(
        &mut self,
        phrases: &Phrasebook<'_>,
        production: usize,
        indentation: impl Fn(usize) -> Option<usize>,
    ) {
        let (length, head) = present(phrases.productions.pair(production));
        if length == 1 {
            return;
        }
        let lowest = self.marks.len() - length;
        if self.marks.get(lowest).is_none_or(|mark| mark.token == NO_TOKEN) {
            self.bring_first_token_to(lowest);
        }
        self.marks.truncate(lowest + 1);
        present(self.marks.last_mut()).symbol = head as u32;
        if self.closer.is_some() {
            self.close(phrases.has(head, WRITTEN), &indentation);
        }
    }

    /// Gives the symbol at `lowest`, which is empty or not there yet, the first token of those above it.
    #[inline]
    fn bring_first_token_to(&mut self, lowest: usize) {
        let first = self.marks[lowest..].iter().find(|mark| mark.token != NO_TOKEN).copied();
        self.marks.truncate(lowest);
        stacks::push(&mut self.marks, first.unwrap_or(Mark { symbol: 0, token: NO_TOKEN, start: 0, end: 0, after: 0 }));
    }

    /// Sees whether the last symbol is a rule that a closer has ended out of line.
    #[inline(never)]
    fn close(&mut self, is_written: bool, indentation: &dyn Fn(usize) -> Option<usize>) {
        let first = present(self.marks.last()).word();
        let closer = self.closer.take_if(|(count, ..)| *count != self.count || (is_written && first.is_some()));
        if let (Some(first), Some((_, closer, outer))) = (first, closer.filter(|(count, ..)| *count == self.count)) {
            let is_misaligned = indentation(first.span.start).is_some_and(|own| outer < own);
            self.misaligned.extend(is_misaligned.then_some([first, closer]));
        }
    }

    /// Keeps of the lines and the closers only those that an error could still speak of: the first for each symbol.
    pub fn tidy(&mut self) {
        let starts = Vec::from_iter(self.marks.iter().filter_map(|mark| Some(mark.word()?.span.start)));
        let symbol_at = |position: usize| starts.partition_point(|&start| start <= position);
        self.lines.dedup_by(|later, earlier| {
            let is_same = symbol_at(later.1.start) == symbol_at(earlier.1.start);
            if is_same && later.0 < earlier.0 {
                core::mem::swap(later, earlier);
            }
            is_same
        });
        let mut seen = BTreeSet::new();
        self.misaligned.retain(|[first, closer]| {
            seen.insert((starts.partition_point(|&start| start < first.span.start), closer.token))
        });
    }

    /// Shows `visit` each position that it holds, to read or to change.
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
        for mark in self.marks.iter_mut().filter(|mark| mark.token != NO_TOKEN) {
            [&mut mark.start, &mut mark.end, &mut mark.after].into_iter().for_each(&mut *visit);
        }
        let words = self.misaligned.iter_mut().flatten().chain(self.closer.iter_mut().map(|(_, word, _)| word));
        for span in words.map(|word| &mut word.span).chain(self.lines.iter_mut().map(|(_, span)| span)) {
            visit(&mut span.start);
            visit(&mut span.end);
        }
        visit(&mut self.consumed);
        visit(&mut self.text_end);
    }

    /// The outline, and where each of its symbols ends. The trail must be tidy.
    pub fn outline(&self) -> (Outline, Vec<usize>) {
        let (mut pieces, mut ends, mut end) = (Vec::new(), Vec::new(), self.consumed);
        let (mut lines, mut closer) = (self.lines.clone(), self.closer.clone().filter(|own| own.0 == self.count));
        for mark in self.marks.iter().rev() {
            let first = mark.word();
            let leftmost = lines.pop_if(|(_, span)| first.is_some() && span.start >= mark.start);
            let closer = closer.take_if(|_| first.is_some()).map(|(_, word, _)| word);
            ends.push(end);
            end = if first.is_some() { mark.after } else { end };
            pieces.push(Piece { symbol: mark.symbol as usize, first, closer, leftmost });
        }
        pieces.reverse();
        ends.reverse();
        let (misaligned, count, end) = (self.misaligned.clone(), self.count, self.text_end);
        (Outline { pieces, misaligned, count, end, ..Outline::default() }, ends)
    }
}
