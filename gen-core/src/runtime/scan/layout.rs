//! `%indent`: turns the lines of the input into tokens. Indentation is measured as Python measures it.

use super::bytes;
use super::lexicon::{CLOSES, Fault, Lexeme, OPENS, SPANS_LINES};
use super::saved_stacks::Top;
use super::source::{Matcher, Source};
use super::text;
use core::cmp::Reverse;

/// In place of a position that there is not. An `Option` would take a second word in the scanner's inner loop.
const NOWHERE: usize = usize::MAX;
/// In place of the start of a line that has been measured, while tokens are still due before it.
const MEASURED: usize = NOWHERE - 1;

/// How far a line is indented. Two lines must be in the same order by both measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Indentation {
    /// With a tab going to the next multiple of 8.
    pub columns: usize,
    /// With a tab as 1. It is `NOWHERE` once a block has had an error about that, to spare further ones.
    pub characters: usize,
}

/// An open block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    /// The indentation of the block around it.
    pub around: Indentation,
    /// Whether a token has opened it. After an error, a level is kept just to spare further ones.
    pub is_announced: bool,
}

/// The tokens without text that are still to come before a line, in the order of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Due {
    fault: bool,
    newline: bool,
    dedents: usize,
    indent: bool,
}

/// At one position, this sorts by how many tokens without text have been given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Progress(usize, Reverse<Due>);

/// The state of the lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lines {
    /// Where the current line begins, until its first token has been found.
    line_start: usize,
    /// Where the spaces at its beginning end, if that is known. Otherwise it is no place in the line.
    spaces_end: usize,
    due: Due,
    /// Where the last token ends.
    pub line_end: usize,
    /// How many brackets are open.
    pub brackets: usize,
    /// That of the innermost block.
    pub indentation: Indentation,
    /// The open blocks.
    pub blocks: Top,
}

impl Lines {
    /// For an input that begins at `position`.
    #[inline(always)]
    pub fn new(has_layout: bool, position: usize) -> Self {
        let line_start = if has_layout { position } else { NOWHERE };
        Self {
            line_start,
            spaces_end: NOWHERE,
            due: Due::default(),
            line_end: NOWHERE,
            brackets: 0,
            indentation: Indentation::default(),
            blocks: Top::default(),
        }
    }

    /// How many tokens without text have been given.
    pub fn progress(&self) -> Progress {
        Progress(self.line_start, Reverse(self.due))
    }

    /// Whether a token without text may come next.
    #[inline(always)]
    pub fn is_busy(&self) -> bool {
        self.line_start != NOWHERE
    }

    /// Whether the next token that is not skipped begins a line, which has not been measured yet.
    #[inline(always)]
    pub fn is_at_break(&self) -> bool {
        self.line_start < MEASURED
    }

    /// Whether a token without text comes next.
    #[inline(always)]
    pub fn has_due(&self) -> bool {
        self.line_start == MEASURED
    }

    /// Where a line begins whose indentation is still to be read.
    pub fn unmeasured(&self) -> Option<usize> {
        self.is_at_break().then_some(self.line_start)
    }

    /// Shows `visit` each position that it holds, to read or to change.
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
        self.spaces_end = NOWHERE;
        [&mut self.line_start, &mut self.line_end].into_iter().filter(|position| **position < MEASURED).for_each(visit);
    }

    /// Forgets the line ends since the last token.
    #[inline(always)]
    pub fn join_next(&mut self) {
        self.line_start = NOWHERE;
    }

    /// Counts a token with these `flags`, if it is a bracket.
    #[inline(always)]
    pub fn count_bracket(&mut self, flags: usize) {
        let (opens, closes) = (usize::from(flags & OPENS != 0), usize::from(flags & CLOSES != 0));
        self.brackets = (self.brackets + opens).saturating_sub(closes);
    }

    /// Passes the line end at `position`, and the spaces after it.
    #[inline(always)]
    pub fn pass_line_end(&mut self, bytes: &[u8], position: usize) -> usize {
        self.line_start = position + 1;
        self.spaces_end = bytes::long_run(bytes, self.line_start, bytes::not_spaces);
        self.spaces_end
    }

    /// Notes the last line end in `bytes[start..end]`, which is skipped, if there is one.
    #[inline]
    pub fn note_line_ends(&mut self, bytes: &[u8], start: usize, end: usize) {
        if start < end && bytes[start] == b'\n' && self.pass_line_end(bytes, start) >= end {
            return;
        }
        if let Some(last) = bytes[start..end].iter().rposition(|byte| core::matches!(byte, b'\n' | b'\r')) {
            self.line_start = start + last + 1;
        }
    }
}

/// The indentation of a line, given what comes before its first token.
#[cold]
pub fn measure(mut skipped: &[u8]) -> Indentation {
    let Indentation { mut columns, mut characters } = Indentation::default();
    loop {
        (columns, characters, skipped) = match skipped {
            [b' ', rest @ ..] => (columns + 1, characters + 1, rest),
            [b'\t', rest @ ..] => ((columns / 8 + 1) * 8, characters + 1, rest),
            [b'\x0c', rest @ ..] => (0, 0, rest),
            // A line that is joined to the next one has its own indentation, or else that of the next one.
            [b'\\', b'\r', b'\n', rest @ ..] | [b'\\', b'\n' | b'\r', rest @ ..] if columns == 0 => (0, 0, rest),
            [b'\\', b'\n' | b'\r', ..] => return Indentation { columns, characters: columns },
            _ => return Indentation { columns, characters },
        };
    }
}

impl<M: Matcher> Source<'_, M> {
    /// Notes what `lexeme`, which has text, does to the lines.
    #[inline(always)]
    pub fn pass_in_line(&mut self, lexeme: Lexeme) {
        let (lexicon, bytes) = (self.matcher.lexicon(), text::bytes(self.input));
        if !lexeme.is_dropped {
            self.at.lines.line_end = lexeme.end;
            self.at.lines.count_bracket(lexicon.flags.get(lexeme.token));
        } else if lexicon.has(lexeme.token, SPANS_LINES)
            && (bytes[lexeme.start] != b'\\' || self.frame().is_some_and(|frame| frame.is_comment))
        {
            self.at.lines.note_line_ends(bytes, lexeme.start, lexeme.end);
        }
    }

    /// The first of the tokens that come before the one at the position, which begins a line or `is_end`.
    #[inline(always)]
    pub fn begin_line(&mut self, is_end: bool) -> Option<Lexeme> {
        let line_start = core::mem::replace(&mut self.at.lines.line_start, NOWHERE);
        if self.at.lines.brackets > 0 || self.frame().is_some_and(|frame| frame.is_bracket) {
            return None;
        }
        let (bytes, first) = (text::bytes(self.input), self.at.position);
        let indentation = match is_end {
            true => Indentation::default(),
            false
                if self.at.lines.spaces_end == first
                    || bytes::long_run(bytes, line_start, bytes::not_spaces) >= first =>
            {
                Indentation { columns: first - line_start, characters: first - line_start }
            }
            false => measure(&bytes[line_start..first]),
        };
        let (line_end, [_, _, newline]) = (self.at.lines.line_end, self.matcher.lexicon().layout?);
        if indentation == self.at.lines.indentation && line_end != NOWHERE {
            self.at.lines.line_end = NOWHERE;
            return Some(Lexeme::empty(newline, line_end));
        }
        self.change_block(indentation);
        self.next_due()
    }

    /// Works out which tokens are due before a line with this `indentation`.
    #[inline]
    pub fn change_block(&mut self, indentation: Indentation) {
        let (mut dedents, mut has_left, mut around) = (0, false, self.at.lines.indentation);
        while indentation.columns < around.columns {
            let Some(block) = self.blocks.pop_from(&mut self.at.lines.blocks) else { break };
            (dedents, has_left, around) = (dedents + usize::from(block.is_announced), true, block.around);
        }
        let is_deeper = indentation.columns > around.columns;
        let is_ordered = around.characters == NOWHERE
            || indentation.columns.cmp(&around.columns) == indentation.characters.cmp(&around.characters);
        let (fault, indent) = (!is_ordered || (is_deeper && has_left), is_deeper && !has_left);
        if is_deeper {
            self.blocks.push_on(&mut self.at.lines.blocks, Block { around, is_announced: indent });
            around = indentation;
        } else if fault {
            around.characters = NOWHERE;
        }
        self.at.lines.indentation = around;
        let newline = self.at.lines.line_end != NOWHERE;
        self.at.lines.due = Due { fault, newline, dedents, indent };
        self.at.lines.line_start = if fault | newline | (dedents > 0) | indent { MEASURED } else { NOWHERE };
    }

    /// Takes the next token that is due. A fault comes first, as the cause of whatever is wrong with the others.
    #[inline(always)]
    pub fn next_due(&mut self) -> Option<Lexeme> {
        let (lexicon, first, lines) = (self.matcher.lexicon(), self.at.position, &mut self.at.lines);
        let (due, [indent, dedent, newline]) = (&mut lines.due, lexicon.layout?);
        let lexeme = if lines.line_start != MEASURED {
            return None;
        } else if core::mem::take(&mut due.fault) {
            lexicon.faulty(Fault::Indentation, first)
        } else if core::mem::take(&mut due.newline) {
            Lexeme::empty(newline, lines.line_end)
        } else if due.dedents > 0 {
            due.dedents -= 1;
            Lexeme::empty(dedent, lines.line_end.min(first))
        } else {
            due.indent = false;
            Lexeme::empty(indent, first)
        };
        if !(due.newline | (due.dedents > 0) | due.indent) {
            (lines.line_start, lines.line_end) = (NOWHERE, NOWHERE);
        }
        Some(lexeme)
    }
}
