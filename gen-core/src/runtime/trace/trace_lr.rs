//! The trace of an LR parser.

use super::alloc;
use super::alloc::string::String;
use super::lr::LrParser;
use super::machine::{Machine, Step};
use super::tracing::{self, Names, Trace, Traced};

impl Traced for LrParser<'_> {
    fn begin(&self) -> Trace {
        Trace::new(&["step", "stack", "lookahead", "operation"])
    }

    fn traced_step(&mut self, token: usize, _: &str, names: &Names<'_>, trace: &mut Trace) -> Step {
        let stack = stack(self, names, trace);
        let step = self.step(token);
        let operation = operation(self, step, names);
        trace.add([stack, names.tokens[token].into(), operation]);
        step
    }
}

/// Notes what the next move of `parser` starts from, and gives its stack as text.
pub fn stack(parser: &LrParser<'_>, names: &Names<'_>, trace: &mut Trace) -> String {
    let entry = |state: usize| alloc::format!("{} {state}", names.symbols[state]).trim_start().into();
    trace.start_from(parser.stack.top as usize, tracing::stack(parser.stack.top_down().map(entry)))
}

/// What `parser` has just done.
pub fn operation(parser: &LrParser<'_>, step: Step, names: &Names<'_>) -> String {
    match step {
        Step::Shift => alloc::format!("shift {}", parser.stack.top),
        Step::Reduce(production) => alloc::format!("reduce {}, goto {}", names.rules[production], parser.stack.top),
        _ => tracing::word(step),
    }
}
