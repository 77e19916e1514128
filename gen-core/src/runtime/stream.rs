//! Scans a grammar that has modes, soft tokens or indentation.

use super::alloc::collections::VecDeque;
use super::alloc::vec::Vec;
use super::layout::{Layout, breaks_line};
use super::lexicon::{Director, Fault, Lexeme, Lexicon, Reader, SOFT};
use super::numbers::Overlay;
use super::soft::{self, Guide};

/// A mode to go back to.
#[derive(Debug)]
struct Frame {
    mode: usize,
    /// The token that has left it.
    opener: Lexeme,
    /// Whether that or an earlier one is not skipped, as a string's quote is not. Lines then do not count.
    is_bracket: bool,
}

/// The state of the scanner between two tokens.
#[derive(Debug)]
pub struct Stream<'a> {
    /// By mode and token: 0, or 1 to pop, `2 + 2 * m` to push the mode `m`, and one more to go to it.
    changes: Overlay<'a>,
    mode: usize,
    frames: Vec<Frame>,
    layout: Option<Layout>,
    /// What says where soft tokens fit.
    pub guide: Option<Guide<'a>>,
    /// Tokens without text that are still to be given out, and where the token after them begins.
    queue: VecDeque<Lexeme>,
    resume: Option<usize>,
}

impl<'a> Stream<'a> {
    /// A scanner in its first mode. `layout` has the tokens of `%indent`.
    pub fn new(changes: Overlay<'a>, layout: Option<[usize; 3]>, guide: Option<Guide<'a>>) -> Self {
        Self {
            changes,
            mode: 0,
            frames: Vec::new(),
            layout: layout.map(Layout::new),
            guide,
            queue: VecDeque::new(),
            resume: None,
        }
    }

    /// The layout, where lines count.
    fn lines(&mut self) -> Option<&mut Layout> {
        let is_in_mode = self.frames.last().is_some_and(|frame| frame.is_bracket);
        self.layout.as_mut().filter(|layout| layout.brackets == 0 && !is_in_mode)
    }

    /// Queues what has to come before `lexeme`.
    fn announce(&mut self, reader: &Reader<'_, '_>, lexeme: Lexeme) {
        let (is_end, mut queue) = (lexeme.token == reader.lexicon.end(), core::mem::take(&mut self.queue));
        // The parser misses a closer that it would have been given, but not one that is skipped.
        let mut unclosed = None;
        while let Some(frame) = self.frames.pop_if(|frame| is_end && frame.opener.is_dropped) {
            unclosed = Some(Fault::Unclosed(frame.opener.start, frame.opener.end));
        }
        if let Some(layout) = self.lines().filter(|layout| layout.is_at_break || is_end) {
            layout.begin_line(reader, lexeme, &mut queue);
        }
        if unclosed.is_some() {
            queue.push_front(Lexeme { fault: unclosed, ..Lexeme::empty(reader.lexicon.unknown(), lexeme.start) });
        }
        self.queue = queue;
    }

    /// The token that would come after `lexeme`, as it is scanned and as it is if it is not taken for soft.
    fn peek(&mut self, reader: &Reader<'_, '_>, lexeme: Lexeme) -> [usize; 2] {
        let (mut next, mut is_at_break) = (reader.at(self.mode, lexeme.end), false);
        while next.is_dropped {
            is_at_break |= breaks_line(&reader.input[next.span()]);
            next = reader.at(self.mode, next.end);
        }
        match self.lines() {
            Some(layout) if is_at_break || next.token == reader.lexicon.end() => [layout.newline; 2],
            _ => [next.token, self.pieces(reader, next).first().map_or(next.token, |piece| piece.token)],
        }
    }

    /// What the soft token `longest` is here. If its text fits as another token too, the token after it decides.
    fn choose(&mut self, reader: &Reader<'_, '_>, longest: Lexeme) -> Lexeme {
        let next = self.peek(reader, longest);
        let Some(guide) = &mut self.guide else { return longest };
        let Some(other) = soft::alternative(reader, longest, &mut |token| guide.allows(&[token])) else {
            return longest;
        };
        let fits = guide.allows(&[longest.token]);
        let mut goes_on = |first: Lexeme| next.iter().any(|&next| guide.allows(&[first.token, next]));
        if !fits || (other.end == longest.end && !goes_on(longest) && goes_on(other)) { other } else { longest }
    }

    fn change_mode(&mut self, lexeme: Lexeme) {
        match self.changes.get(self.mode, lexeme.token) {
            0 => {}
            1 => self.mode = self.frames.pop().map_or(self.mode, |frame| frame.mode),
            code => {
                let is_bracket = !lexeme.is_dropped || self.frames.last().is_some_and(|frame| frame.is_bracket);
                self.frames.extend((code % 2 == 0).then_some(Frame { mode: self.mode, opener: lexeme, is_bracket }));
                self.mode = code / 2 - 1;
            }
        }
    }
}

impl Director for Stream<'_> {
    fn next(&mut self, reader: &Reader<'_, '_>, position: usize) -> Lexeme {
        if let Some(queued) = self.queue.pop_front() {
            return queued;
        }
        let resume = self.resume.take();
        let mut lexeme = reader.at(self.mode, resume.unwrap_or(position));
        if lexeme.is_dropped {
            self.lines().into_iter().for_each(|layout| layout.is_at_break |= breaks_line(&reader.input[lexeme.span()]));
        } else if resume.is_none() {
            self.announce(reader, lexeme);
            if let Some(queued) = self.queue.pop_front() {
                self.resume = Some(lexeme.start);
                return queued;
            }
        }
        if reader.lexicon.has(lexeme.token, SOFT) {
            lexeme = self.choose(reader, lexeme);
        }
        self.change_mode(lexeme);
        lexeme
    }

    fn pass(&mut self, lexicon: &Lexicon<'_>, lexeme: Lexeme) {
        self.guide.iter_mut().for_each(|guide| guide.pass(lexicon, lexeme.token));
        self.layout.iter_mut().filter(|_| lexeme.end > lexeme.start).for_each(|layout| layout.pass(lexicon, lexeme));
    }

    fn pieces(&self, reader: &Reader<'_, '_>, lexeme: Lexeme) -> Vec<Lexeme> {
        if reader.lexicon.has(lexeme.token, SOFT) { soft::pieces(reader, lexeme) } else { Vec::new() }
    }
}
