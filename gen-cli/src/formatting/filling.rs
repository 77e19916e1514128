//! Puts words on lines. A line is broken between two symbols, and inside a group only if that is too long by itself,
//! or is written so.

use super::WIDTH;
use super::lines::{Column, Line, first_width};
use super::words::{Gap, Join, Word, depths, split};
use gen_core::unstable::syntax::concrete::LeafKind::{Label, Literal, Name, Pattern};
use unicode_width::UnicodeWidthStr;

/// The indentation of the later lines of an alternative or a directive.
pub const CONTINUATION: usize = 4;

#[derive(Default)]
pub struct Writer {
    lines: Vec<Line>,
    /// The width of the last line, or of the last line of the Rust in it.
    column: usize,
    /// Whether the next word takes no space before it.
    is_fresh: bool,
}

/// The width of `words` on one line, without their comments, unless they have to be broken.
pub fn flat_width(words: &[Word]) -> Option<usize> {
    if words.iter().skip(1).any(|word| word.join == Join::Break) {
        return None;
    }
    let mut width = 0;
    for (index, word) in words.iter().enumerate().filter(|(_, word)| !word.is_comment()) {
        width += usize::from(index > 0 && word.join != Join::Touch) + first_width(word.text);
        if word.text.contains('\n') {
            break;
        }
    }
    Some(width)
}

impl Writer {
    pub fn finish(self) -> Vec<Line> {
        self.lines
    }

    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    pub fn blank_line(&mut self) {
        self.lines.push(Line::default());
    }

    pub fn new_line(&mut self, indentation: usize) {
        self.lines.push(Line::default());
        (self.column, self.is_fresh) = (0, true);
        self.add(&" ".repeat(indentation));
    }

    /// Begins a line for `word`. A blank line before a comment is kept.
    fn new_line_for(&mut self, word: &Word, indentation: usize) {
        if word.gap == Gap::BlankLine && word.is_comment() {
            self.blank_line();
        }
        self.new_line(indentation);
    }

    fn add(&mut self, text: &str) {
        self.column = text.rsplit_once('\n').map_or_else(|| self.column + text.width(), |(_, last)| last.width());
        self.lines.last_mut().into_iter().for_each(|line| line.text.push_str(text));
    }

    /// Notes that what comes next on this line is aligned with the lines around it that have the same `group`.
    pub fn stop(&mut self, column: Column, group: &str) {
        self.lines.last_mut().into_iter().for_each(|line| line.stop(column, group));
    }

    fn put(&mut self, word: &Word) {
        let is_first = std::mem::take(&mut self.is_fresh);
        self.lines.last_mut().into_iter().for_each(|line| line.expect(word.is_comment(), is_first));
        if !is_first && word.join != Join::Touch {
            self.add(" ");
        }
        self.add(word.text);
    }

    /// Writes `words` on this line.
    pub fn flat(&mut self, words: &[Word]) {
        words.iter().for_each(|word| self.put(word));
    }

    /// Whether this line has room for `words`.
    pub fn fits(&self, words: &[Word]) -> bool {
        let space = usize::from(!self.is_fresh && words.first().is_some_and(|word| word.join != Join::Touch));
        flat_width(words).is_some_and(|width| self.column + space + width <= WIDTH)
    }

    /// Writes `words` from here on, and on further lines with this `indentation` if need be.
    pub fn sequence(&mut self, words: &[Word], indentation: usize) {
        for (index, unit) in split(words, |word| word.join >= Join::Space).into_iter().enumerate() {
            if !self.is_fresh && (unit[0].join == Join::Break || (index > 0 && !self.fits(unit))) {
                self.new_line_for(&unit[0], indentation);
            }
            self.unit(unit);
        }
    }

    /// Writes one symbol with its binding and its operators, or one action.
    fn unit(&mut self, mut words: &[Word]) {
        while let Some(open) = words.iter().position(|word| word.is("(")).filter(|_| !self.fits(words)) {
            self.flat(&words[..open]);
            let inside = depths(&words[open..]).skip(1).take_while(|&(depth, _)| depth > 0).count();
            let (group, rest) = words[open..].split_at((inside + 2).min(words.len() - open));
            // What is tied to the group has to fit with it, up to the next group.
            let tail = rest.iter().position(|word| word.is("(")).unwrap_or(rest.len());
            if self.fits(&words[open..open + group.len() + tail]) {
                self.flat(group);
            } else {
                self.broken_group(group);
            }
            words = rest;
        }
        self.flat(words);
    }

    /// Writes a group with each `|` under its `(`.
    fn broken_group(&mut self, group: &[Word]) {
        let [open, inside @ .., close] = group else { return self.flat(group) };
        self.put(open);
        let column = self.column - 1;
        let alternatives = split(inside, |word| word.is("|"));
        let is_padded =
            alternatives.len() > 1 && inside[0].join == Join::Touch && !inside[0].is("?") && !inside[0].is("|");
        if is_padded {
            self.add(" ");
        }
        let is_list = are_short(&alternatives);
        for (index, alternative) in alternatives.iter().enumerate() {
            if index > 0 && !(is_list && alternative[0].join != Join::Break && self.fits(alternative)) {
                self.new_line(column);
            }
            self.sequence(alternative, column + if alternatives.len() > 1 { 2 } else { 1 });
        }
        if close.join == Join::Break {
            self.new_line(column);
        } else if is_padded && close.join == Join::Touch {
            self.add(" ");
        }
        self.put(close);
    }
}

/// Whether each of `alternatives` is at most one symbol and a label, so that several read well on one line.
pub fn are_short(alternatives: &[&[Word]]) -> bool {
    alternatives.iter().all(|words| {
        let is_frame =
            |word: &Word| word.is_comment() || word.kind == Label || [":", "|", ";"].iter().any(|mark| word.is(mark));
        let mut symbols = words.iter().filter(|word| !is_frame(word));
        symbols.next().is_none_or(|word| matches!(word.kind, Name(_) | Literal | Pattern)) && symbols.next().is_none()
    })
}
