//! The trace of the many-state LL parser.

use super::alloc;
use super::alloc::string::ToString;
use super::machine::Step;
use super::tracing::{self, Names, Trace, Traced};
use super::walk::{PUSH, RETURN, WalkParser};

impl Traced for WalkParser<'_> {
    fn begin(&self) -> Trace {
        Trace::new(&["step", "state", "stack", "lookahead", "operation"])
    }

    fn traced_step(&mut self, token: usize, _: &str, names: &Names<'_>, trace: &mut Trace) -> Step {
        loop {
            let state = self.state;
            let stack = tracing::stack(self.stack.iter().rev().map(ToString::to_string));
            let step = self.next_move(token);
            let flags = self.tables.flags.get(state);
            let operation = match step {
                Some(step @ Step::Reduce(_)) => return step,
                Some(Step::Shift) => alloc::format!("advance, go to {}", self.state),
                Some(step) => tracing::word(step),
                None if self.tables.sets.get(state, token) == 0 => alloc::format!("no match, try {}", self.state),
                None if flags & PUSH != 0 => alloc::format!("push {}, go to {}", state + 1, self.state),
                None if flags & RETURN != 0 => alloc::format!("return to {}", self.state),
                None => alloc::format!("go to {}", self.state),
            };
            let stack = trace.start_from(state, stack);
            trace.add([
                alloc::format!("{state} {}", names.symbols[state]),
                stack,
                names.tokens[token].into(),
                operation,
            ]);
            if let Some(step) = step {
                return step;
            }
        }
    }
}
