//! The LR parser that recovers as yacc does, where the rules name `error`.

use super::alloc::vec::Vec;
use super::diagnosis::Diagnosis;
use super::machine::Step;
use super::numbers::Numbers;
use super::outline::{Outline, Piece, Word};
use super::phrasebook::{NULLABLE, Phrasebook};
use super::refusal::{MOST_EXPLAINED, Refusal};
use super::stack_tree::{At, StackId, StackTree, Stacks};

/// After an error, this many tokens must be taken before another is reported.
const QUIET_TOKENS: usize = 3;

/// What recovery needs to know beyond the parser's tables.
#[derive(Clone, Copy, Debug)]
pub struct ErrorRules<'a> {
    /// The token `error`.
    pub error: usize,
    /// By production: 1 if something follows `error` in it. Once that is complete, the parser is in step again.
    pub synchronises: Numbers<'a>,
    /// By state, the symbol that leads to it, as the [`Phrasebook`] numbers them.
    pub symbols: Numbers<'a>,
}

/// The parser.
#[derive(Debug)]
pub struct ResyncParser<'a, S> {
    rules: ErrorRules<'a>,
    stacks: S,
    stack: StackId,
    /// The stack before the reductions that the lookahead has caused.
    settled: StackId,
    /// Where each symbol on the stack starts. Those of `settled` that have been reduced since are still there.
    starts: Vec<usize>,
    /// How many more errors are worth an outline.
    outlines: usize,
    quiet_tokens: usize,
    depth_limit: usize,
}

impl<'a, S: Stacks<'a>> ResyncParser<'a, S> {
    /// A parser with the first of `stacks`.
    pub fn new(stacks: S, rules: ErrorRules<'a>, depth_limit: usize) -> Self {
        let stack = StackTree::FIRST;
        Self {
            rules,
            stacks,
            stack,
            settled: stack,
            starts: Vec::new(),
            outlines: MOST_EXPLAINED,
            quiet_tokens: 0,
            depth_limit,
        }
    }

    /// Makes one move with `token`, which begins at `start`, as the lookahead.
    pub fn step(&mut self, token: usize, start: usize) -> Step {
        let outcome = self.stacks.tree().step(self.stack, token);
        self.note(outcome, token, start)
    }

    /// The same with the `action` that has been chosen at a conflict.
    pub fn make(&mut self, action: usize, token: usize, start: usize) -> Step {
        let outcome = self.stacks.tree().make(self.stack, action);
        self.note(outcome, token, start)
    }

    /// Its stack, among all that there are.
    pub fn stack(&mut self) -> (&StackTree<'a>, StackId) {
        self.stacks.keep_only(core::iter::empty());
        (self.stacks.tree(), self.stack)
    }

    /// The state that it is in.
    pub fn state(&mut self) -> usize {
        self.stacks.tree().top(self.stack)
    }

    fn note(&mut self, (step, stack): (Step, StackId), token: usize, start: usize) -> Step {
        let depth = self.stacks.depth(stack);
        if depth > self.stacks.depth(core::mem::replace(&mut self.stack, stack)) {
            match self.starts.get_mut(depth - 1) {
                Some(stale) => *stale = start,
                None => self.starts.push(start),
            }
        }
        match step {
            _ if depth > self.depth_limit => return Step::TooDeep,
            Step::Shift if token == self.rules.error => (self.settled, self.quiet_tokens) = (self.stack, QUIET_TOKENS),
            Step::Shift => (self.settled, self.quiet_tokens) = (self.stack, self.quiet_tokens.saturating_sub(1)),
            Step::Reduce(production) if self.rules.synchronises.get(production) != 0 => self.quiet_tokens = 0,
            _ => {}
        }
        step
    }

    /// The parser as it stands, to ask questions of.
    pub fn lookahead(&mut self) -> At<'_, S> {
        At(&mut self.stacks, self.stack)
    }

    /// The same as it will stand once `error` has been shifted, which must be possible.
    pub fn lookahead_after_error(&mut self) -> At<'_, StackTree<'a>> {
        let (_, stack) = self.stacks.tree().step(self.stack, self.rules.error);
        At(self.stacks.tree(), stack)
    }

    /// Whether an error here is likely to be just the wake of the last one.
    pub fn is_quiet(&self) -> bool {
        self.quiet_tokens > 0
    }

    /// Whether `token` could have come in place of the lookahead.
    pub fn could_take(&mut self, token: usize) -> bool {
        self.stacks.can_take(self.settled, token)
    }

    /// The error for the lookahead.
    pub fn explain<'d>(&mut self, phrases: &Phrasebook<'_>, refusal: Refusal<'_, 'd>) -> Diagnosis<'d> {
        let Some(outlines) = self.outlines.checked_sub(1) else { return refusal.explain(None, None) };
        let (tree, mut stack, mut pieces) = (self.stacks.tree(), self.settled, Vec::new());
        for &start in self.starts[..tree.depth(stack)].iter().rev() {
            let symbol = self.rules.symbols.get(tree.top(stack));
            let first = Word { token: symbol, span: start..start + phrases.text(symbol).len() };
            pieces.push(Piece {
                symbol,
                first: (!phrases.has(symbol, NULLABLE)).then_some(first),
                closer: None,
                leftmost: None,
            });
            stack = tree.popped(stack, 1);
        }
        pieces.reverse();
        self.outlines = outlines;
        refusal.explain(Some(&Outline { pieces, ..Outline::default() }), None)
    }

    /// `None` if `error` cannot be shifted here, and else whether `token` can follow it.
    pub fn resumes_with(&mut self, token: usize) -> Option<bool> {
        let (step, stack) = self.stacks.tree().step(self.stack, self.rules.error);
        (step == Step::Shift).then(|| self.stacks.can_take(stack, token))
    }

    /// Drops the top symbol. Gives the state that it led to, and where it starts.
    pub fn pop(&mut self) -> Option<(usize, usize)> {
        let popped = (self.stacks.tree().top(self.stack), self.starts[self.stacks.depth(self.stack).checked_sub(1)?]);
        self.stack = self.stacks.tree().popped(self.stack, 1);
        Some(popped)
    }
}
