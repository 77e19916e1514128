//! A text as the protocol counts it: in lines, which end with LF, CRLF or CR, and in units of UTF-16.

use lsp_types::{Position, TextDocumentContentChangeEvent};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    string: String,
    /// Where each line begins.
    starts: Vec<usize>,
}

/// The beginnings of the lines whose predecessor's last byte is in `range`.
fn line_starts(text: &str, range: Range<usize>) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    range.filter(|&at| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))).map(|at| at + 1)
}

pub fn units(text: &str) -> u32 {
    (if text.is_ascii() { text.len() } else { text.encode_utf16().count() }) as u32
}

impl Text {
    pub fn new(string: String) -> Self {
        Self { starts: [0].into_iter().chain(line_starts(&string, 0..string.len())).collect(), string }
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// The number of the line that holds the byte at `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a line, without its end.
    pub fn line(&self, number: usize) -> Range<usize> {
        let (start, end) = (self.starts[number], self.starts.get(number + 1).copied().unwrap_or(self.string.len()));
        start..start + self.string[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// How many bytes of white space come before `offset` on its line, unless something else does too.
    pub fn indentation_of(&self, offset: usize) -> Option<usize> {
        let before = &self.string[self.starts[self.line_of(offset)]..offset];
        before.trim_start().is_empty().then_some(before.len())
    }

    /// What ends its lines.
    pub fn line_end(&self) -> &'static str {
        if self.starts.get(1).is_some_and(|&second| self.string[..second].ends_with("\r\n")) { "\r\n" } else { "\n" }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        let bytes = self.line(line);
        let end = (bytes.start..=offset.min(bytes.end)).rfind(|&end| self.string.is_char_boundary(end));
        Position::new(line as u32, units(&self.string[bytes.start..end.unwrap_or(bytes.start)]))
    }

    pub fn range(&self, bytes: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// A position past the end of its line or of the text is that end, and one inside a character is its start.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        if line as usize >= self.starts.len() {
            return self.string.len();
        }
        let (bytes, mut passed) = (self.line(line as usize), 0);
        let found = self.string[bytes.clone()].find(|c: char| {
            passed += c.len_utf16();
            passed > character as usize
        });
        found.map_or(bytes.end, |offset| bytes.start + offset)
    }

    pub fn bytes(&self, range: lsp_types::Range) -> Range<usize> {
        let [start, end] = [range.start, range.end].map(|position| self.offset(position));
        start.min(end)..start.max(end)
    }

    /// Makes `change`, and gives the bytes that it has replaced.
    pub fn apply(&mut self, change: &TextDocumentContentChangeEvent) -> Range<usize> {
        let old = change.range.map_or(0..self.string.len(), |range| self.bytes(range));
        let end = old.start + change.text.len();
        self.string.replace_range(old.clone(), &change.text);
        // A CR at either edge can have met an LF, or have lost one.
        let first = self.starts.partition_point(|&start| start < old.start.max(1));
        let later = self.starts.partition_point(|&start| start <= old.end);
        self.starts[later..].iter_mut().for_each(|start| *start = *start - old.end + end);
        self.starts.splice(first..later.max(first), line_starts(&self.string, old.start.saturating_sub(1)..end));
        old
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The offset of each position, counted one character at a time.
    fn places(text: &str) -> Vec<(Position, usize)> {
        let (mut places, mut here) = (Vec::new(), Position::default());
        for (offset, c) in text.char_indices() {
            if c == '\n' && text[..offset].ends_with('\r') {
                continue;
            }
            places.push((here, offset));
            let ends_line = c == '\n' || c == '\r';
            here = if ends_line {
                Position::new(here.line + 1, 0)
            } else {
                Position::new(here.line, here.character + c.len_utf16() as u32)
            };
        }
        places.push((here, text.len()));
        places
    }

    #[test]
    fn edits_keep_positions_right() {
        let (mut rng, mut text) = (fastrand::Rng::with_seed(1), Text::new(String::new()));
        for _ in 0..3000 {
            let known = places(text.as_str());
            for &(position, offset) in &known {
                assert_eq!((text.position(offset), text.offset(position)), (position, offset), "{text:?}");
            }
            let first = rng.usize(..known.len());
            let (start, end) = (known[first], known[(first + rng.usize(..4)).min(known.len() - 1)]);
            let new: String = (0..rng.usize(..4)).map(|_| ['a', 'é', '😀', '\r', '\n'][rng.usize(..5)]).collect();
            let expected = [&text.as_str()[..start.1], &new, &text.as_str()[end.1..]].concat();
            let range = Some(lsp_types::Range::new(start.0, end.0));
            text.apply(&TextDocumentContentChangeEvent { range, range_length: None, text: new });
            assert_eq!(text, Text::new(expected));
        }
    }
}
