//! A compiled parser as a table, which tells what the code would do next.
//!
//! In compiled code the state is the place in the code, and the stack holds only what a later choice asks for. So
//! the parser's ordinary tables cannot read that stack, but these can.

use super::machine::{Automaton, Consumer, Lookahead, Stack, Step};
use super::numbers::{Numbers, Overlay};
use super::probe::Trials;
use super::state_stack::StateStack;

/// Consumes the lookahead.
pub const SHIFT: usize = 0;
/// Pushes its argument.
pub const PUSH: usize = 1;
/// Pops as many entries as its argument says.
pub const POP: usize = 2;
/// Goes to where the row of its argument has the lookahead lead.
pub const ON_TOKEN: usize = 3;
/// The same for the top of the stack.
pub const ON_STACK: usize = 4;
/// Goes to its argument.
pub const JUMP: usize = 5;
/// Ends the parse, with success if its argument is 1.
pub const STOP: usize = 6;
/// The low bits of an instruction, which say which of these it is. Its argument is above them.
pub const OPERATION_BITS: usize = 3;

/// The instructions of a compiled parser, without those for values.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The instructions.
    pub code: Numbers<'a>,
    /// The rows of the choices.
    pub choices: Overlay<'a>,
}

/// The place in the code is on top of the stack.
impl Automaton for &Program<'_> {
    #[inline(always)]
    fn step(&self, stack: &mut impl Stack, token: usize) -> Step {
        let mut place = stack.top();
        stack.pop(1);
        loop {
            let instruction = self.code.get(place);
            let argument = instruction >> OPERATION_BITS;
            place += 1;
            match instruction % (1 << OPERATION_BITS) {
                ON_TOKEN => place = self.choices.get(argument, token),
                ON_STACK => place = self.choices.get(argument, stack.top()),
                JUMP => place = argument,
                PUSH if stack.push(argument) => {}
                POP => {
                    stack.pop(argument);
                    stack.push(place);
                    return Step::Reduce(0);
                }
                SHIFT => {
                    stack.push(place);
                    return Step::Shift;
                }
                STOP if argument == 1 => return Step::Accept,
                _ => return Step::Reject,
            }
        }
    }

    fn most_pushes(&self) -> usize {
        self.code.count()
    }
}

/// A compiled parser that waits for a token.
#[derive(Debug)]
pub struct Paused<'s> {
    /// Its instructions.
    pub program: &'static Program<'static>,
    /// The one that comes next.
    pub place: u32,
    /// Its stack.
    pub stack: &'s mut StateStack,
    /// The trials on that.
    pub trials: &'s mut Trials,
}

impl Consumer for Paused<'_> {
    #[inline(always)]
    fn lookahead(&mut self) -> impl Lookahead {
        self.stack.probe(self.program, Some(self.place), self.trials)
    }
}
