//! Makes a tree of an input that has errors: first its tokens are repaired, and then they are parsed.

use super::alloc::collections::{BTreeMap, VecDeque};
use super::alloc::vec::Vec;
use super::closing::closing_tokens;
use super::diagnosis::Diagnosis;
use super::error::{self, Error};
use super::lexicon::{ERROR, Lexeme, Lexicon, SKIPPED};
use super::machine::{Machine, Rivals, Step};
use super::repair::{Edit, FURTHEST_BACK, Search};
use super::rescan::{Position, Rescanner, Supply};
use super::source::Source;
use super::stack_tree::{At, Outcome, StackId, StackTree, Stacks};
use super::text::Text;
use super::tree::{Entry, NodeRole};
use super::tree_builder::{LONGEST_INPUT, TreeBuilder};
use super::tree_tables::{Exits, Shapes};
use super::{lr, message};

/// The most tokens that are tried for one error.
const MOST_STEPS: usize = 25_000;
/// What a parse may try in all: this many to begin with, and more for each token that it passes.
const FIRST_CREDIT: usize = 10 * MOST_STEPS;
const CREDIT_PER_TOKEN: usize = 20;

/// What recovery needs of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Recovery<'a> {
    /// The tokens.
    pub lexicon: &'a Lexicon<'a>,
    /// The parser.
    pub parser: &'a lr::Tables<'a>,
    /// The nodes of its productions.
    pub shapes: &'a Shapes<'a>,
    /// The ways out of its states.
    pub exits: Exits<'a>,
    /// The most symbols that its stack may hold.
    pub depth_limit: usize,
}

/// The result of recovery.
#[derive(Clone, Debug, Default)]
pub struct Recovered<'a> {
    /// The nodes of the tree.
    pub entries: Vec<Entry>,
    /// The errors, in order.
    pub errors: Vec<Diagnosis<'a>>,
    /// For how many of them the search found no repair.
    pub fallbacks: usize,
}

/// What makes a sentence of the tokens.
#[derive(Default)]
struct Repairs {
    edits: Vec<Edit>,
    /// If the parse is cut off: the index from which all tokens are deleted, and those that finish it instead.
    ending: Option<(usize, Vec<usize>)>,
}

/// What parses the repaired tokens.
pub trait Leaves<'a> {
    /// Takes the next leaf. The last is the end marker, unless the tokens are no sentence.
    fn add(&mut self, tree: &mut TreeBuilder, role: NodeRole, lexeme: Lexeme, rivals: Option<Rivals>);

    /// Gives `tree` all that it has not been given yet.
    fn finish(self, _tree: &mut TreeBuilder, _errors: &mut Vec<Diagnosis<'a>>)
    where
        Self: Sized,
    {
    }
}

/// Parses each leaf as it comes.
struct Direct<'a>(Recovery<'a>, lr::LrParser<'a>);

impl<'a> Leaves<'a> for Direct<'a> {
    fn add(&mut self, tree: &mut TreeBuilder, role: NodeRole, lexeme: Lexeme, _: Option<Rivals>) {
        if core::matches!(role, NodeRole::Trivia | NodeRole::Skipped) {
            return tree.set_aside(role, lexeme);
        }
        loop {
            match self.1.step(lexeme.token) {
                Step::Reduce(production) => tree.reduce(self.0.shapes, production, lexeme.start),
                // Rules can name the end marker, and then it is shifted more than once.
                Step::Shift if lexeme.token == self.0.lexicon.end() => tree.shift(role, lexeme),
                Step::Shift => return tree.shift(role, lexeme),
                _ => return,
            }
        }
    }
}

/// The recovery of one input.
struct Run<'r, 'a, 'input, S> {
    grammar: Recovery<'a>,
    entry: usize,
    tokens: Rescanner<'r, 'a, 'input>,
    stacks: S,
    recovered: Recovered<'a>,
}

impl<'a> Recovery<'a> {
    /// The tree of `input` as the start symbol with the number `entry`.
    pub fn recover(self, input: &Text, entry: usize, supply: Supply<'_>) -> Recovered<'a> {
        let stacks = StackTree::new(self.parser, entry, self.lexicon.end());
        self.recover_with(input, entry, supply, stacks, Direct(self, lr::LrParser::new(self.parser, entry, usize::MAX)))
    }

    /// The same, with repairs tried on `stacks`, and parsed by `leaves`.
    pub fn recover_with(
        self,
        input: &Text,
        entry: usize,
        supply: Supply<'_>,
        stacks: impl Stacks<'a>,
        mut leaves: impl Leaves<'a>,
    ) -> Recovered<'a> {
        if input.len() > LONGEST_INPUT {
            let entries = TreeBuilder::default().finish(self.shapes.roots.get(entry));
            return Recovered {
                entries,
                errors: Vec::from([Diagnosis::plain(0..0, message::TOO_LONG.into())]),
                fallbacks: 0,
            };
        }
        let (tokens, first) = Rescanner::new(Source::new(self.lexicon, input), supply);
        let mut run = Run { grammar: self, entry, tokens, stacks, recovered: Recovered::default() };
        let (repairs, mut tree) = (run.repairs(first), TreeBuilder::lossless(self.lexicon, input));
        run.leaves(first, repairs, &mut |role, lexeme, rivals| leaves.add(&mut tree, role, lexeme, rivals));
        leaves.finish(&mut tree, &mut run.recovered.errors);
        Recovered { entries: tree.finish(self.shapes.roots.get(entry)), ..run.recovered }
    }
}

impl Recovered<'static> {
    /// The nodes, and all errors in order, with those of the tokens whose actions have failed.
    pub fn with_failures(self, failures: Vec<(Lexeme, Error)>) -> (Vec<Entry>, Vec<Error>) {
        let mut failures: BTreeMap<_, _> =
            failures.into_iter().map(|(token, error)| ((token.start, token.end, token.token), error)).collect();
        let (mut errors, mut later, mut failed) = (Vec::new(), Vec::new(), Vec::new());
        // A token that was only tried is not in the tree, and its error is none of the input's.
        for leaf in self.entries.iter().filter(|entry| !entry.is_rule()) {
            let (start, end) = (leaf.start as usize, leaf.extent as usize);
            if let Some(error) = failures.remove(&(start, end, leaf.number())) {
                // Of errors at one place, a syntax error comes after that of trivia, and before that of a token.
                if leaf.role() == NodeRole::Trivia {
                    errors.push(error)
                } else {
                    later.push(error)
                }
                failed.push((start, end));
            }
        }
        // An action that has failed has already said what is wrong with its token.
        let is_new = |error: &Diagnosis<'_>| failed.binary_search(&(error.span.start, error.span.end)).is_err();
        errors.extend(self.errors.into_iter().filter(is_new).map(error::diagnosed).chain(later));
        (self.entries, error::in_order(errors))
    }
}

impl<'a, S: Stacks<'a>> Run<'_, 'a, '_, S> {
    /// Finds the errors, and repairs each.
    fn repairs(&mut self, first: Position) -> Repairs {
        let Recovery { lexicon, depth_limit, .. } = self.grammar;
        let insertable: Vec<usize> = (0..lexicon.end()).filter(|&token| !lexicon.has(token, SKIPPED | ERROR)).collect();
        let (mut edits, mut history, mut spent) = (Vec::new(), VecDeque::from([(StackTree::FIRST, first)]), 0);
        let (stack, position) = loop {
            let (stack, position) = history[history.len() - 1];
            let (lexeme, next) = self.tokens.read(position, &mut At(&mut self.stacks, stack), |_| {});
            let culprit = lexicon.placed(lexeme, position.consumed);
            match self.stacks.read(stack, lexeme.token, next.rivals) {
                Outcome::Accepted => return Repairs { edits, ending: None },
                Outcome::Taken(taken) if self.stacks.depth(taken) > depth_limit => {
                    self.recovered.errors.push(Diagnosis::plain(culprit.span(), message::too_deep(depth_limit)));
                    break (stack, position);
                }
                Outcome::Taken(taken) => {
                    history.drain(..history.len().saturating_sub(FURTHEST_BACK));
                    history.push_back((taken, next));
                    self.stacks.keep_only(history.iter().map(|&(stack, _)| stack));
                    continue;
                }
                _ => {}
            }
            if let Some(message) = self.stacks.exhaustion() {
                self.recovered.errors.push(Diagnosis::plain(culprit.span(), message));
                break (stack, position);
            }
            self.report(stack, lexeme.start, culprit);
            self.tokens.forget_before(history[0].1);
            let steps = MOST_STEPS.min((FIRST_CREDIT + CREDIT_PER_TOKEN * position.index).saturating_sub(spent));
            let (stacks, tokens) = (&mut self.stacks, &mut self.tokens);
            let mut search =
                Search { stacks, tokens, insertable: &insertable, history: history.make_contiguous(), steps };
            let found = search.cheapest();
            spent += steps - search.steps;
            self.recovered.fallbacks += usize::from(found.is_none());
            let Some(repair) = found.or_else(|| (lexeme.token != lexicon.end()).then(|| search.skipping())) else {
                break (stack, position);
            };
            // What has been skipped up to the end may have been all that was missing: that is one error.
            let is_cut_off =
                search.is_at_end(repair.stack, repair.position) && !self.stacks.can_take(repair.stack, lexicon.end());
            edits.extend(repair.edits);
            if is_cut_off {
                break (repair.stack, repair.position);
            }
            history = VecDeque::from([(repair.stack, repair.position)]);
        };
        Repairs { edits, ending: Some((position.index, self.closing(stack))) }
    }

    /// Adds the error for `culprit`, which was found at `start` and has just been read.
    fn report(&mut self, stack: StackId, start: usize, culprit: Lexeme) {
        let Recovery { lexicon, depth_limit, .. } = self.grammar;
        let input = self.tokens.source.input;
        let diagnosis = match &mut self.tokens.supply {
            Supply::Source(actions) if self.recovered.errors.is_empty() => {
                let (source, act) = (Source::new(lexicon, input), &mut |lexeme| actions.outcome(lexicon, lexeme));
                Diagnosis::of_first_error(source, act, self.stacks.first_parser(self.entry), start, depth_limit)
            }
            supply => {
                let fits = &mut |token| self.stacks.can_take(stack, token);
                match supply {
                    Supply::Source(_) => Diagnosis::new(&self.tokens.source, culprit, fits),
                    Supply::List(_) => Diagnosis::of_scanned(lexicon, input, culprit.token, culprit.span(), fits),
                }
            }
        };
        self.recovered.errors.push(diagnosis);
    }

    /// As much of the shortest ending as the parser takes.
    fn closing(&mut self, mut stack: StackId) -> Vec<usize> {
        let single = self.stacks.one_of(stack);
        let mut tokens = closing_tokens(self.stacks.tree(), &self.grammar.exits, single);
        let is_taken = |token: &&usize| match self.stacks.take(stack, **token) {
            Outcome::Taken(next) => {
                stack = next;
                true
            }
            _ => false,
        };
        tokens.truncate(tokens.iter().take_while(is_taken).count());
        tokens
    }

    /// Gives `add` the repaired tokens. They are read with the same stacks as before, and so are the same tokens. One
    /// that is missing, or is the end marker, goes where the last token ends.
    fn leaves(
        &mut self,
        mut position: Position,
        repairs: Repairs,
        add: &mut dyn FnMut(NodeRole, Lexeme, Option<Rivals>),
    ) {
        let (lexicon, mut stack) = (self.grammar.lexicon, StackTree::FIRST);
        let (mut edits, (cut, ending)) =
            (repairs.edits.into_iter().peekable(), repairs.ending.unwrap_or((usize::MAX, Vec::new())));
        let mut consumed = lexicon.beginning(self.tokens.source.input);
        loop {
            self.stacks.keep_only([stack].into_iter());
            let index = position.index;
            let is_here = |edit: &Edit| core::matches!(*edit, Edit::Insert { before, .. } if before == index);
            while let Some(Edit::Insert { token, .. }) = edits.next_if(is_here) {
                stack = self.stacks.take(stack, token).stack_or(stack);
                add(NodeRole::Missing, Lexeme::empty(token, consumed), None);
            }
            let parser = &mut At(&mut self.stacks, stack);
            let lexeme;
            (lexeme, position) = self.tokens.read(position, parser, |dropped| add(NodeRole::Trivia, dropped, None));
            if lexeme.token == lexicon.end() {
                for token in ending {
                    stack = self.stacks.take(stack, token).stack_or(stack);
                    add(NodeRole::Missing, Lexeme::empty(token, consumed), None);
                }
                // If the end marker is refused, default reductions would give nodes to what is not complete.
                if self.stacks.can_take(stack, lexeme.token) {
                    add(NodeRole::Token, Lexeme::empty(lexeme.token, consumed), None);
                }
                return;
            } else if index < cut && edits.next_if_eq(&Edit::Delete(index)).is_none() {
                (stack, consumed) =
                    (self.stacks.read(stack, lexeme.token, position.rivals).stack_or(stack), lexeme.end);
                add(NodeRole::Token, lexeme, position.rivals);
            } else if lexeme.end > lexeme.start {
                stack = self.stacks.interrupted(stack);
                add(NodeRole::Skipped, lexeme, None);
            }
        }
    }
}
