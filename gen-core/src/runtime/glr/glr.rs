//! The table-driven GLR parser: an LR parser, and a chooser for its conflicts.

use super::alloc::boxed::Box;
use super::chooser::{Asked, Chooser, Manner, Stacked};
use super::forks::Forks;
use super::lr::{LrParser, Tables};
use super::machine::{Lookahead, Machine, Stack, Step, Tokens};
use super::probe::Trials;

/// It rejects a token at a conflict, until it has been asked to [resolve](Machine::resolve) that.
#[derive(Clone, Debug)]
pub struct GlrParser<'a> {
    /// The deterministic parser.
    pub parser: LrParser<'a>,
    /// In a box, so that the parser can stay in registers.
    pub chooser: Box<Chooser<'a>>,
}

impl<'a> GlrParser<'a> {
    /// A parser for the start symbol with the number `entry`. `tables` have the states of `forks`.
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, forks: &'a Forks<'a>, entry: usize, depth_limit: usize, manner: Manner) -> Self {
        Self { parser: LrParser::new(tables, entry, depth_limit), chooser: Box::new(Chooser::new(forks, manner)) }
    }

    /// Whether it is at a conflict on `token`.
    #[inline(always)]
    pub fn is_at_conflict(&self, token: usize) -> bool {
        self.chooser.forks.is_conflict(self.parser.top(), token)
    }
}

impl Machine for GlrParser<'_> {
    #[inline(always)]
    fn step(&mut self, token: usize) -> Step {
        match self.parser.step(token) {
            Step::Reject if self.is_at_conflict(token) => {
                let action = self.chooser.chosen().unwrap_or(0);
                self.chooser.forks.parser.make(&mut self.parser, action)
            }
            step => step,
        }
    }

    #[inline(always)]
    fn probe<'s>(&'s mut self, _: &'s mut Trials) -> impl Lookahead {
        Asked(&mut self.chooser, Stacked::new(&self.parser.stack, None))
    }

    #[inline(always)]
    fn resolve(&mut self, token: usize, rest: &mut (impl Tokens + ?Sized)) -> bool {
        self.is_at_conflict(token) && prepare(&mut self.chooser, Stacked::new(&self.parser.stack, None), token, rest)
    }

    fn resume(&mut self, states: &[usize]) {
        self.parser.resume(states);
    }

    #[inline(always)]
    fn states(&self) -> super::alloc::vec::Vec<usize> {
        self.parser.states()
    }
}

#[inline(never)]
fn prepare(chooser: &mut Chooser<'_>, trunk: Stacked<'_>, token: usize, rest: &mut (impl Tokens + ?Sized)) -> bool {
    chooser.prepare(&trunk, token, rest)
}
