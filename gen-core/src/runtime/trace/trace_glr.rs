//! The trace of a GLR parser: the moves of the reading that survives, and at each conflict those that do not.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::chooser::Trouble;
use super::glr::GlrParser;
use super::machine::{Machine, Stack, Step};
use super::trace_lr;
use super::tracing::{Names, Trace, Traced};

impl Traced for GlrParser<'_> {
    fn begin(&self) -> Trace {
        self.parser.begin()
    }

    fn traced_step(&mut self, token: usize, _: &str, names: &Names<'_>, trace: &mut Trace) -> Step {
        let (forks, stack) = (self.chooser.forks, trace_lr::stack(&self.parser, names, trace));
        let list = (forks.cells.get(self.parser.top(), token)..).map(|index| forks.actions.get(index));
        let step = self.step(token);
        let other = |action: usize| match action.checked_sub(forks.parser.states + 1) {
            Some(production) => {
                (step != Step::Reduce(production)).then(|| alloc::format!("reduce {}", names.rules[production]))
            }
            None if core::matches!(step, Step::Shift | Step::Accept) => None,
            None if action == forks.parser.states => Some("accept".into()),
            None => Some(alloc::format!("shift {action}")),
        };
        let others: Vec<String> = list.take_while(|&action| action != 0).filter_map(other).collect();
        let mut operation = trace_lr::operation(&self.parser, step, names);
        if !others.is_empty() {
            operation += &alloc::format!(" (also tried: {})", others.join("; "));
        }
        match self.chooser.trouble.take() {
            Some(Trouble::Tie(_)) => operation += " (ambiguous: two readings survive)",
            Some(Trouble::Error) if step != Step::Reject => operation += " (no reading survives)",
            Some(Trouble::Limit) => operation += " (too many readings)",
            _ => {}
        }
        trace.add([stack, names.tokens[token].into(), operation]);
        step
    }
}
