//! `%indent`: turns the lines of the input into tokens. Indentation is measured as Python measures it.

use super::bytes;
use super::lexicon::{CLOSES, Fault, Lexeme, OPENS};
use super::saved_stacks::Top;
use super::source::{Matcher, Source};
use super::text;
use core::cmp::Reverse;

/// In place of a position that there is not. An `Option` would take a second word in the scanner's inner loop.
const NOWHERE: usize = usize::MAX;

/// How far a line is indented. Two lines must be in the same order by both measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Indentation {
    /// With a tab going to the next multiple of 8.
    columns: usize,
    /// With a tab as 1.
    characters: usize,
}

/// An open block.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    indentation: Indentation,
    /// Whether a token has opened it. After an error, a level is kept just to spare further ones.
    is_announced: bool,
}

/// The tokens without text that are still to come before a line, in the order of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Due {
    /// Whether there is any. Without this, each token would have to look at all the fields.
    any: bool,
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
    pub line_start: usize,
    due: Due,
    /// Where the last token ends.
    pub line_end: usize,
    /// How many brackets are open.
    pub brackets: usize,
    blocks: Top,
}

impl Lines {
    /// For an input that begins at `position`.
    #[inline(always)]
    pub fn new(has_layout: bool, position: usize) -> Self {
        let line_start = if has_layout { position } else { NOWHERE };
        Self { line_start, due: Due::default(), line_end: NOWHERE, brackets: 0, blocks: Top::default() }
    }

    /// How many tokens without text have been given.
    pub fn progress(&self) -> Progress {
        Progress(self.line_start, Reverse(self.due))
    }

    /// Whether a token without text may come next.
    #[inline(always)]
    pub fn is_busy(&self) -> bool {
        self.is_at_break() | self.has_due()
    }

    /// Whether the next token that is not skipped begins a line, which has not been measured yet.
    #[inline(always)]
    pub fn is_at_break(&self) -> bool {
        self.line_start != NOWHERE
    }

    /// Whether a token without text comes next.
    #[inline(always)]
    pub fn has_due(&self) -> bool {
        self.due.any
    }

    /// Forgets the line ends since the last token.
    #[inline(always)]
    pub fn join(&mut self) {
        self.line_start = NOWHERE;
    }

    /// Counts a token with these `flags`, if it is a bracket.
    #[inline(always)]
    pub fn count_bracket(&mut self, flags: usize) {
        let (opens, closes) = (usize::from(flags & OPENS != 0), usize::from(flags & CLOSES != 0));
        self.brackets = (self.brackets + opens).saturating_sub(closes);
    }
}

/// Moves `line_start` past the last line end in `bytes[start..end]`, if there is one.
#[inline]
pub fn note_line_ends(bytes: &[u8], start: usize, end: usize, line_start: &mut usize) {
    if let Some(last) = bytes[start..end].iter().rposition(|byte| core::matches!(byte, b'\n' | b'\r')) {
        *line_start = start + last + 1;
    }
}

/// The indentation of a line, given what comes before its first token.
#[cold]
fn measure(mut skipped: &[u8]) -> Indentation {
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
        } else if lexicon.layout.is_some()
            && (bytes[lexeme.start] != b'\\' || self.frame().is_some_and(|frame| frame.is_comment))
        {
            note_line_ends(bytes, lexeme.start, lexeme.end, &mut self.at.lines.line_start);
        }
    }

    #[inline(always)]
    fn innermost(&self) -> Indentation {
        self.blocks.last(self.at.lines.blocks).map_or(Indentation::default(), |block| block.indentation)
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
            false if bytes::long_run(bytes, line_start, bytes::not_spaces) >= first => {
                Indentation { columns: first - line_start, characters: first - line_start }
            }
            false => measure(&bytes[line_start..first]),
        };
        let (line_end, [_, _, newline]) = (self.at.lines.line_end, self.matcher.lexicon().layout?);
        if indentation == self.innermost() && line_end != NOWHERE {
            self.at.lines.line_end = NOWHERE;
            return Some(Lexeme::empty(newline, line_end));
        }
        self.change_block(indentation);
        self.next_due()
    }

    /// Works out which tokens are due before a line with this `indentation`.
    #[inline(never)]
    fn change_block(&mut self, indentation: Indentation) {
        let (mut dedents, mut has_left) = (0, false);
        while indentation.columns < self.innermost().columns {
            let block = self.blocks.pop(&mut self.at.lines.blocks);
            (dedents, has_left) = (dedents + usize::from(block.is_some_and(|block| block.is_announced)), true);
        }
        let around = self.innermost();
        let is_deeper = indentation.columns > around.columns;
        let indent = is_deeper && !has_left && indentation.characters > around.characters;
        if is_deeper {
            self.blocks.push(&mut self.at.lines.blocks, Block { indentation, is_announced: indent });
        }
        let (fault, newline) = (!indent && indentation != around, self.at.lines.line_end != NOWHERE);
        self.at.lines.due = Due { any: fault || newline || dedents > 0 || indent, fault, newline, dedents, indent };
    }

    /// Takes the next token that is due. A fault comes first, as the cause of whatever is wrong with the others.
    #[inline(always)]
    pub fn next_due(&mut self) -> Option<Lexeme> {
        let (lexicon, first, lines) = (self.matcher.lexicon(), self.at.position, &mut self.at.lines);
        let (due, [indent, dedent, newline]) = (&mut lines.due, lexicon.layout?);
        let lexeme = if !due.any {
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
        due.any = due.newline | (due.dedents > 0) | due.indent;
        if !due.any {
            lines.line_end = NOWHERE;
        }
        Some(lexeme)
    }
}
