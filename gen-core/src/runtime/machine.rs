//! What all table-driven parsers have in common.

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

/// A table-driven parser. It runs no actions and holds no values.
pub trait Machine {
    /// Makes one move with `token` as the lookahead.
    fn step(&mut self, token: usize) -> Step;

    /// Whether `token` would be consumed or accepted, after any reductions.
    fn can_take(&self, token: usize) -> bool;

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

/// Shifts the end marker, `end`, as often as the rules that name it allow.
pub fn take_all(machine: &mut (impl Machine + Clone), end: usize) {
    while machine.can_take(end) && machine.clone().take(end) {
        machine.take(end);
    }
}
