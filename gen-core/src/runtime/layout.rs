//! `%indent`: turns the lines of the input into tokens.

use super::alloc::collections::VecDeque;
use super::alloc::vec::Vec;
use super::lexicon::{CLOSES, Fault, Lexeme, Lexicon, OPENS, Reader};
use super::text::{self, Text};
use core::ops::Range;

/// An open block.
#[derive(Debug)]
struct Block {
    /// The indentation of its first line.
    indentation: Range<usize>,
    /// Whether a token has opened it. After an error, a level is kept just to spare further ones.
    is_announced: bool,
}

/// The state of the lines.
#[derive(Debug)]
pub struct Layout {
    indent: usize,
    dedent: usize,
    /// The token for the end of a line.
    pub newline: usize,
    blocks: Vec<Block>,
    /// How many brackets are open.
    pub brackets: usize,
    /// Where the last token ends, if its line is still to be ended.
    line_end: Option<usize>,
    /// Whether the next token begins a line.
    pub is_at_break: bool,
}

/// Whether skipped `text` ends a line. A backslash before the line end joins two lines.
pub fn breaks_line(text: &Text) -> bool {
    text::bytes(text).iter().any(is_line_end) && !text::bytes(text).starts_with(b"\\")
}

fn is_line_end(byte: &u8) -> bool {
    core::matches!(byte, b'\n' | b'\r')
}

impl Layout {
    /// The tokens are those for a deeper line, for the end of a block and for the end of a line.
    pub fn new([indent, dedent, newline]: [usize; 3]) -> Self {
        Self { indent, dedent, newline, blocks: Vec::new(), brackets: 0, line_end: None, is_at_break: true }
    }

    /// Learns that the parser has been given `lexeme`, which has text.
    pub fn pass(&mut self, lexicon: &Lexicon<'_>, lexeme: Lexeme) {
        self.line_end = Some(lexeme.end);
        self.brackets += usize::from(lexicon.has(lexeme.token, OPENS));
        self.brackets = self.brackets.saturating_sub(usize::from(lexicon.has(lexeme.token, CLOSES)));
    }

    /// Adds the tokens that come before `first`, which begins a line or is the end marker.
    pub fn begin_line(&mut self, reader: &Reader<'_, '_>, first: Lexeme, queue: &mut VecDeque<Lexeme>) {
        let (input, is_end) = (text::bytes(reader.input), first.token == reader.lexicon.end());
        let line = input[..first.start]
            .iter()
            .rposition(is_line_end)
            .map_or(reader.lexicon.beginning(reader.input), |end| end + 1);
        let width = input[line..first.start].iter().take_while(|byte| core::matches!(byte, b' ' | b'\t')).count();
        let indentation = if is_end { 0..0 } else { line..line + width };
        let (own, position) = (&input[indentation.clone()], self.line_end.unwrap_or(first.start));
        // More input could take back what the end of the input has closed.
        let closing = |token| Lexeme { open_state: is_end.then_some(0), ..Lexeme::empty(token, position) };
        queue.extend(self.line_end.take().map(|_| closing(self.newline)));
        let mut has_left = false;
        while let Some(block) = self.blocks.pop_if(|block| !own.starts_with(&input[block.indentation.clone()])) {
            queue.extend(block.is_announced.then(|| closing(self.dedent)));
            has_left = true;
        }
        if own.len() > self.blocks.last().map_or(0, |block| block.indentation.len()) {
            let fault =
                Lexeme { fault: Some(Fault::Indentation), ..Lexeme::empty(reader.lexicon.unknown(), first.start) };
            // The fault is the cause of whatever is wrong with the tokens before it.
            if has_left {
                queue.push_front(fault)
            } else {
                queue.push_back(Lexeme::empty(self.indent, first.start))
            }
            self.blocks.push(Block { indentation, is_announced: !has_left });
        }
        self.is_at_break = false;
    }
}
