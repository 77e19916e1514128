//! The traces of the one-state LL parser and of recursive descent.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::ll::{LlParser, Move};
use super::machine::Step;
use super::message;
use super::tracing::{self, Names, Trace, Traced};

impl Traced for LlParser<'_> {
    fn begin(&self) -> Trace {
        Trace::new(&["step", "stack", "lookahead", "operation"])
    }

    fn traced_step(&mut self, token: usize, _: &str, names: &Names<'_>, trace: &mut Trace) -> Step {
        let tokens = self.tables.tokens;
        // The marks of productions have no name, and are not shown.
        let name = |symbol: usize| match symbol.checked_sub(tokens) {
            None => Some(String::from(names.tokens[symbol])),
            Some(rule) => names.symbols.get(rule).map(|&name| name.into()),
        };
        loop {
            let top = self.stack.top as usize;
            let stack = tracing::stack(self.stack.top_down().take(1000).filter_map(name));
            let (operation, step) = match self.next_move(token) {
                Move::Other(step @ Step::Reduce(_)) => return step,
                Move::Other(Step::Shift) => ("pop, advance".into(), Some(Step::Shift)),
                Move::Other(step) => (tracing::word(step), Some(step)),
                Move::Expand { alternative, advances: false } => (names.rules[alternative].into(), None),
                Move::Expand { alternative, advances: true } => {
                    (alloc::format!("{}, advance", names.rules[alternative]), Some(Step::Shift))
                }
            };
            let stack = trace.start_from(top, stack);
            trace.add([stack, names.tokens[token].into(), operation]);
            if let Some(step) = step {
                return step;
            }
        }
    }
}

/// Recursive descent, followed on the stack of the one-state parser, which makes the same choices.
/// In its [`Names`], a rule that is not a function of its own has an empty name.
#[derive(Clone, Debug)]
pub struct Descent<'a> {
    parser: LlParser<'a>,
    /// The rules that have been entered, each with the height at which the stack is rid of it.
    open: Vec<(usize, usize)>,
}

impl<'a> Descent<'a> {
    /// Follows `parser`, which has not moved yet.
    pub fn new(parser: LlParser<'a>) -> Self {
        Self { parser, open: Vec::new() }
    }

    fn line(&self, text: &str, trace: &mut Trace) {
        trace.add([message::indent(self.open.len()) + text]);
    }
}

impl Traced for Descent<'_> {
    fn begin(&self) -> Trace {
        Trace::new(&["step", "operation"])
    }

    fn traced_step(&mut self, token: usize, text: &str, names: &Names<'_>, trace: &mut Trace) -> Step {
        loop {
            let height = self.parser.stack.below().len();
            while let Some((rule, _)) = self.open.pop_if(|open| open.1 >= height) {
                self.line(&alloc::format!("leave {}", names.symbols[rule]), trace);
            }
            let top = (self.parser.stack.top as usize).checked_sub(self.parser.tables.tokens);
            if let Some(rule) = top.filter(|&rule| names.symbols.get(rule).is_some_and(|name| !name.is_empty())) {
                self.line(&alloc::format!("enter {}", names.symbols[rule]), trace);
                self.open.push((rule, height - 1));
            }
            let step = match self.parser.next_move(token) {
                Move::Expand { advances: false, .. } => continue,
                Move::Expand { advances: true, .. } => Step::Shift,
                Move::Other(step) => step,
            };
            let (name, quoted) = (names.tokens[token], alloc::format!("{text:?}"));
            match step {
                Step::Shift if name == quoted => self.line(name, trace),
                Step::Shift => self.line(&alloc::format!("{name} {quoted}"), trace),
                Step::Reduce(_) => {}
                _ => self.line(&tracing::word(step), trace),
            }
            return step;
        }
    }
}
