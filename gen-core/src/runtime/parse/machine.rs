//! What all table-driven parsers have in common.

use super::lexicon::Lexeme;
use super::probe::Trials;

/// What a table-driven parser has just done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It has consumed the token.
    Shift,
    /// It has completed the production with this number.
    Reduce(usize),
    /// It has seen the end of a sentence.
    Accept,
    /// The token cannot come here.
    Reject,
    /// Its stack is full.
    TooDeep,
}

/// The most ordinary tokens in a row that a soft token is also tried as.
pub const MOST_PIECES: usize = 8;

/// The soft tokens that begin where an ordinary one does. By their number of pieces, less one: the token plus one, or 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rivals(pub [u32; MOST_PIECES]);

impl Rivals {
    /// Each token with its number of pieces, the longest first.
    #[inline(always)]
    pub fn each(self) -> impl Iterator<Item = (usize, usize)> {
        (1..MOST_PIECES + 1).rev().filter_map(move |pieces| Some((self.with(pieces)?, pieces)))
    }

    /// The token that has this many `pieces`.
    #[inline(always)]
    pub fn with(self, pieces: usize) -> Option<usize> {
        (*self.0.get(pieces.wrapping_sub(1))? as usize).checked_sub(1)
    }
}

/// A parser that can be asked what it would do, without moving.
pub trait Lookahead {
    /// Whether it would take all of `tokens`, one after the other.
    fn takes(&mut self, tokens: &[usize]) -> bool;

    /// If it tries the rivals of `token` beside that: the one that it is to be given. `rest` comes after `token`.
    fn reading(&mut self, _token: usize, _rivals: Rivals, _rest: &mut dyn Tokens) -> Option<usize> {
        None
    }
}

/// The tokens that are still to come, for a parser that looks far ahead.
pub trait Tokens {
    /// Reads the next token that `parser` is to see.
    fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme;

    /// Notes where it stands. It must [`rewind`](Self::rewind) before it does so again.
    fn mark(&mut self);

    /// Goes back to the mark.
    fn rewind(&mut self);
}

/// Stands in where there is no parser to ask.
#[derive(Clone, Copy, Debug)]
pub struct Anything;

impl Lookahead for Anything {
    fn takes(&mut self, _: &[usize]) -> bool {
        true
    }
}

/// Takes no token, and so has the source find the ordinary reading of each soft one.
#[derive(Clone, Copy, Debug)]
pub struct Nothing;

impl Lookahead for Nothing {
    fn takes(&mut self, _: &[usize]) -> bool {
        false
    }
}

impl<L: Lookahead + ?Sized> Lookahead for &mut L {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        (**self).takes(tokens)
    }

    fn reading(&mut self, token: usize, rivals: Rivals, rest: &mut dyn Tokens) -> Option<usize> {
        (**self).reading(token, rivals, rest)
    }
}

/// Whatever reads tokens. The source asks it for its state only at a soft token, so the others cost it nothing.
pub trait Consumer {
    /// The parser as it stands, to ask questions of.
    fn lookahead(&mut self) -> impl Lookahead;
}

impl<L: Lookahead + ?Sized> Consumer for L {
    #[inline(always)]
    fn lookahead(&mut self) -> impl Lookahead {
        self
    }
}

/// A stack of states or symbols.
pub trait Stack {
    /// The entry on top.
    fn top(&self) -> usize;

    /// Pushes `entry`, unless the stack is full.
    fn push(&mut self, entry: usize) -> bool;

    /// Drops `count` entries.
    fn pop(&mut self, count: usize);

    /// Drops `count` entries, at least one, and pushes what `next` makes of the one that is then on top.
    #[inline(always)]
    fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize) {
        self.pop(count);
        self.push(next(self.top()));
    }
}

/// The tables of a parser, which move any [`Stack`].
pub trait Automaton {
    /// Makes one move with `token` as the lookahead.
    fn step(&self, stack: &mut impl Stack, token: usize) -> Step;

    /// More entries than this are pushed for one token only if that would go on for ever.
    fn most_pushes(&self) -> usize;
}

/// A table-driven parser. It runs no actions and holds no values.
pub trait Machine {
    /// Makes one move with `token` as the lookahead.
    fn step(&mut self, token: usize) -> Step;

    /// The parser as it stands, to ask questions of. The `trials` must always be the same for one parser.
    fn probe<'s>(&'s mut self, trials: &'s mut Trials) -> impl Lookahead;

    /// If it is at a conflict on `token`, reads ahead in `rest` to find its next step. Says whether it has found one.
    #[inline(always)]
    fn resolve(&mut self, _token: usize, _rest: &mut (impl Tokens + ?Sized)) -> bool {
        false
    }

    /// Pushes `states`. Only an LR parser that has not moved yet can begin in the middle like this.
    fn resume(&mut self, _states: &[usize]) {}

    /// What such a parser has to be given, to stand as this one does.
    fn states(&self) -> super::alloc::vec::Vec<usize> {
        super::alloc::vec::Vec::new()
    }

    /// Moves until `token` is consumed, and says whether it was.
    fn take(&mut self, token: usize) -> bool {
        loop {
            match self.step(token) {
                Step::Reduce(_) => {}
                step => return step == Step::Shift,
            }
        }
    }
}

/// A parser with its trials. Kept apart, they leave the parser free to stay in registers.
#[derive(Debug)]
pub struct Probed<'s, P>(pub &'s mut P, pub &'s mut Trials);

impl<P: Machine> Consumer for Probed<'_, P> {
    #[inline(always)]
    fn lookahead(&mut self) -> impl Lookahead {
        self.0.probe(self.1)
    }
}
