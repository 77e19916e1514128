//! The trace of an LR parser.

use super::alloc;
use super::lr::LrParser;
use super::machine::{Machine, Step};
use super::tracing::{self, Names, Trace, Traced};

impl Traced for LrParser<'_> {
    fn begin(&self) -> Trace {
        Trace::new(&["step", "stack", "lookahead", "operation"])
    }

    fn traced_step(&mut self, token: usize, _: &str, names: &Names<'_>, trace: &mut Trace) -> Step {
        let states = self.stack.top_down();
        let stack =
            tracing::stack(states.map(|state| alloc::format!("{} {state}", names.symbols[state]).trim_start().into()));
        let stack = trace.start_from(self.stack.top as usize, stack);
        let step = self.step(token);
        let operation = match step {
            Step::Shift => alloc::format!("shift {}", self.stack.top),
            Step::Reduce(production) => alloc::format!("reduce {}, goto {}", names.rules[production], self.stack.top),
            _ => tracing::word(step),
        };
        trace.add([stack, names.tokens[token].into(), operation]);
        step
    }
}
