//! `%mode`: the stack of modes.

use super::HAS_MODES;
use super::lexicon::{Fault, Lexeme};
use super::source::{Matcher, Source};
use core::ops::Range;

/// A mode to go back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    mode: usize,
    /// The bytes of the token that pushed the current mode.
    opener: (usize, usize),
    /// Whether that token is skipped, as the opener of a comment is.
    pub is_comment: bool,
    /// Whether that or an earlier one is not skipped, as a string's quote is not. Lines then do not count.
    pub is_bracket: bool,
}

impl Frame {
    /// Shows `visit` each position that it holds, to read or to change.
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
        visit(&mut self.opener.0);
        visit(&mut self.opener.1);
    }
}

impl<M: Matcher> Source<'_, M> {
    /// The last mode that was pushed and not popped.
    #[inline(always)]
    pub fn frame(&self) -> Option<&Frame> {
        self.frames.top_of(self.at.frames).filter(|_| HAS_MODES)
    }

    /// Does what the current mode has to do after `token`.
    #[inline(never)]
    pub fn change_mode(&mut self, token: usize, span: Range<usize>, is_dropped: bool) {
        match self.matcher.lexicon().mode_changes.get(self.at.mode, token) {
            0 => {}
            1 => {
                let Some(frame) = self.frames.pop_from(&mut self.at.frames) else { return };
                self.at.mode = frame.mode;
                if frame.is_bracket {
                    self.at.lines.join_next();
                }
            }
            code => {
                if code % 2 == 0 {
                    let is_bracket = !is_dropped || self.frame().is_some_and(|frame| frame.is_bracket);
                    let opener = (span.start, span.end);
                    self.frames.push_on(
                        &mut self.at.frames,
                        Frame { mode: self.at.mode, opener, is_comment: is_dropped, is_bracket },
                    );
                }
                self.at.mode = code / 2 - 1;
            }
        }
    }

    /// At the end of the input: leaves the modes that skipped tokens have pushed, and gives the error for that.
    /// The parser misses a closer that it would have been given, but not one that is skipped.
    #[cold]
    pub fn unclosed_mode(&mut self) -> Option<Lexeme> {
        let mut outermost = None;
        while self.frame().is_some_and(|frame| frame.is_comment) {
            outermost = self.frames.pop_from(&mut self.at.frames);
        }
        Some(Lexeme { opener: outermost?.opener, ..self.matcher.lexicon().faulty(Fault::Unclosed, self.at.position) })
    }
}
