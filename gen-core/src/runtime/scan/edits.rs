//! Lets the source read on as if a token had been inserted or deleted, so that it stays in step with a parser.

use super::lexicon::{CHANGES_MODE, Lexeme};
use super::machine::Lookahead;
use super::saved_stacks::Top;
use super::source::{Act, Matcher, Source};
use super::{HAS_LAYOUT, HAS_MODES};

/// The brackets and the modes that are open.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nesting {
    brackets: usize,
    mode: usize,
    frames: Top,
}

impl<M: Matcher> Source<'_, M> {
    /// Does to brackets and modes what `token` would, if it stood here.
    pub fn assume(&mut self, token: usize) {
        let (flags, here) = (self.matcher.lexicon().flags.get(token), self.at.position);
        if HAS_LAYOUT {
            self.at.lines.count_bracket(flags);
        }
        if HAS_MODES && flags & CHANGES_MODE != 0 {
            self.change_mode(token, here..here, false);
        }
    }

    /// The same as [`next`](Self::next), with one copy of its code for all that only errors need.
    #[inline(never)]
    pub fn next_from(&mut self, parser: &mut dyn Lookahead, act: &mut Act<'_>) -> Lexeme {
        self.next(parser, act)
    }

    /// What is open here.
    pub fn nesting(&mut self) -> Nesting {
        self.frames.keep();
        Nesting { brackets: self.at.lines.brackets, mode: self.at.mode, frames: self.at.frames }
    }

    /// Undoes what the last token has done to brackets and modes, given what was open before it.
    pub fn retract(&mut self, Nesting { brackets, mode, frames }: Nesting) {
        (self.at.lines.brackets, self.at.mode, self.at.frames) = (brackets, mode, frames);
    }
}
