//! Makes a tree of an input that has errors: first its tokens are repaired, and then they are parsed.

use super::HAS_PARTS;
use super::alloc::collections::{BTreeMap, VecDeque};
use super::alloc::vec::Vec;
use super::closing::closing_tokens;
use super::diagnosis::Diagnosis;
use super::episode::{self, CALM_AFTER, Episode};
use super::error::{self, Error};
use super::lexicon::{ERROR, Lexeme, Lexicon, SKIPPED};
use super::machine::{Machine, Rivals, Step};
use super::phrasebook::Phrasebook;
use super::refusal::Language;
use super::repair::{Edit, FURTHEST_BACK, Search};
use super::reports::Reporter;
use super::rescan::{Position, Rescanner, Supply};
use super::source::Source;
use super::stack_tree::{At, Outcome, StackId, StackTree, Stacks};
use super::suspects::Suspects;
use super::text::{self, Text};
use super::tree::{Entry, NodeRole};
use super::tree_builder::{LONGEST_INPUT, TreeBuilder};
use super::tree_tables::{Exits, Shapes};
use super::{lr, message};

/// The most tokens that are tried for one error.
const MOST_STEPS: usize = 25_000;
/// What a parse may try in all: this many to begin with, and more for each token that it passes.
const FIRST_CREDIT: usize = 10 * MOST_STEPS;
const CREDIT_PER_TOKEN: usize = 20;
/// Trying suspects reads long stretches again, and so has a credit of its own.
const REREADS_PER_TOKEN: usize = 8;

/// What recovery needs of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Recovery<'a> {
    /// The tokens.
    pub lexicon: &'a Lexicon<'a>,
    /// The rules.
    pub phrases: &'a Phrasebook<'a>,
    /// The parser.
    pub parser: &'a lr::Tables<'a>,
    /// The nodes of its productions.
    pub shapes: &'a Shapes<'a>,
    /// The ways out of its states.
    pub exits: Exits<'a>,
    /// The most symbols that its stack may hold.
    pub depth_limit: usize,
    /// Whether it forgets at rests, so that it can run in episodes.
    pub rests: bool,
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

    /// Learns that the leaves come after `past`.
    fn resume(&mut self, past: &super::past::Past);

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
    fn resume(&mut self, past: &super::past::Past) {
        self.1.resume(&past.states);
    }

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
    reporter: Reporter<'a>,
    tokens: Rescanner<'r, 'a, 'input>,
    stacks: S,
    recovered: Recovered<'a>,
    bounds: Bounds,
}

/// Where a run begins and ends.
struct Bounds {
    /// The stack at its beginning, and after the second reading that at its end.
    stack: StackId,
    /// It ends at the first calm rest from this position on.
    until: usize,
    /// The place after that rest, once it is found.
    end: Option<Position>,
}

impl<'a> Recovery<'a> {
    /// The tree of `input` as the start symbol with the number `entry`.
    pub fn recover(
        self,
        episode: Option<&mut Episode>,
        input: &Text,
        entry: usize,
        supply: Supply<'_>,
    ) -> Recovered<'a> {
        let stacks = StackTree::new(self.parser, entry, self.lexicon.end());
        self.recover_with(
            episode,
            input,
            entry,
            supply,
            stacks,
            Direct(self, lr::LrParser::new(self.parser, entry, usize::MAX)),
        )
    }

    /// The same, with repairs tried on `stacks`, and parsed by `leaves`.
    pub fn recover_with(
        self,
        mut episode: Option<&mut Episode>,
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
        let past = episode.as_ref().and_then(|episode| episode.past.as_ref());
        let (tokens, first) = Rescanner::new(past, Source::new(self.lexicon, input), supply);
        let reporter =
            Reporter::new(Language { lexicon: self.lexicon, phrases: self.phrases, entry }, self.depth_limit);
        let (count, until) = episode.as_ref().map_or((0, usize::MAX), |episode| (episode.count, episode.until));
        let reporter = if HAS_PARTS && self.rests { reporter.in_episodes(past.cloned(), count) } else { reporter };
        let (mut stacks, states) = (stacks, past.iter().flat_map(|past| &past.states));
        let stack = states.fold(StackTree::FIRST, |stack, &state| stacks.tree().pushed(stack, state));
        if HAS_PARTS {
            past.into_iter().for_each(|past| leaves.resume(past));
        }
        let bounds = Bounds { stack, until, end: None };
        let mut run = Run { bounds, grammar: self, reporter, tokens, stacks, recovered: Recovered::default() };
        let (repairs, mut tree) = (run.repairs(first), TreeBuilder::lossless(self.lexicon, input));
        tree.recorder = episode.as_mut().map(|episode| core::mem::take(&mut episode.recorder));
        run.leaves(first, repairs, &mut |role, lexeme, rivals| leaves.add(&mut tree, role, lexeme, rivals));
        leaves.finish(&mut tree, &mut run.recovered.errors);
        match (episode, tree.recorder.take()) {
            (Some(episode), Some(recorder)) if HAS_PARTS => {
                episode.recorder = recorder;
                run.conclude(episode);
            }
            _ => {}
        }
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
    /// Tells `episode` how the run has ended.
    fn conclude(&mut self, episode: &mut Episode) {
        let (tree, source, (count, reach)) = (self.stacks.tree(), &mut self.tokens.source, self.reporter.outcome());
        (episode.count, episode.reach) = (count, reach.max(source.dead_ends.reach.get()));
        episode.end = self.bounds.end.map(|end| {
            let stacks = core::iter::successors(Some(self.bounds.stack), |&stack| Some(tree.popped(stack, 1)));
            let mut states = Vec::from_iter(stacks.take(tree.depth(self.bounds.stack)).map(|stack| tree.top(stack)));
            states.reverse();
            source.resume(end.checkpoint);
            (source.standing(), states)
        });
    }

    /// Whether there is a rest at `position`, after `lexeme` has led to `stack`.
    fn is_rest(&mut self, lexeme: Lexeme, stack: StackId, position: &Position) -> bool {
        let (end, bytes) = (self.grammar.lexicon.end(), text::bytes(self.tokens.source.input));
        self.grammar.rests
            && core::matches!(self.tokens.supply, Supply::Source(_))
            && episode::is_rest(&mut At(&mut self.stacks, stack), end, (bytes, &position.checkpoint), lexeme)
            && self.stacks.one_of(stack) == stack
    }

    /// Finds the errors, and repairs each.
    fn repairs(&mut self, first: Position) -> Repairs {
        let Recovery { lexicon, depth_limit, .. } = self.grammar;
        let insertable: Vec<usize> = (0..lexicon.end()).filter(|&token| !lexicon.has(token, SKIPPED | ERROR)).collect();
        let (mut edits, mut history, mut spent) = (Vec::new(), VecDeque::from([(self.bounds.stack, first)]), 0);
        let (mut suspects, mut reread) = (Suspects::new(self.grammar.phrases, self.grammar.exits), 0);
        let bytes = text::bytes(self.tokens.source.input);
        let mut calm_from = 0;
        suspects.rest(self.stacks.depth(self.bounds.stack));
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
                    suspects.note(&mut self.stacks, (bytes, lexeme), (stack, position), taken);
                    self.reporter.note(lexeme, next.rivals);
                    history.drain(..history.len().saturating_sub(FURTHEST_BACK));
                    history.push_back((taken, next));
                    self.stacks.keep_only(history.iter().map(|&(stack, _)| stack));
                    if HAS_PARTS && self.is_rest(lexeme, taken, &next) {
                        suspects.rest(self.stacks.depth(taken));
                        if next.index >= calm_from && next.checkpoint.position >= self.bounds.until {
                            self.bounds.end = Some(next);
                            return Repairs { edits, ending: None };
                        } else if next.index >= calm_from {
                            (spent, reread) = (CREDIT_PER_TOKEN * next.index, REREADS_PER_TOKEN * next.index);
                        }
                    }
                    continue;
                }
                _ => {}
            }
            if let Some(message) = self.stacks.exhaustion() {
                self.recovered.errors.push(Diagnosis::plain(culprit.span(), message));
                break (stack, position);
            }
            let error = self.reporter.report((&mut self.tokens, &mut self.stacks), history.make_contiguous(), lexeme);
            self.recovered.errors.push(error);
            self.tokens.forget_before(history[0].1);
            let steps = MOST_STEPS.min((FIRST_CREDIT + CREDIT_PER_TOKEN * position.index).saturating_sub(spent));
            let (stacks, tokens) = (&mut self.stacks, &mut self.tokens);
            let mut search =
                Search { stacks, tokens, insertable: &insertable, history: history.make_contiguous(), steps };
            let granted = (MOST_STEPS + REREADS_PER_TOKEN * position.index).saturating_sub(reread);
            let mut credit = granted;
            let closing = search.closing(&suspects.list, &mut credit);
            let found = search.cheapest(closing);
            reread += granted - credit;
            spent += steps - search.steps;
            self.recovered.fallbacks += usize::from(found.is_none());
            let Some(repair) = found.or_else(|| (lexeme.token != lexicon.end()).then(|| search.skipping())) else {
                break (stack, position);
            };
            let places = history.drain(..).chain(suspects.list.drain(..).map(|own| (own.stack, own.position)));
            let origin =
                places.into_iter().find(|(_, own)| repair.edits.first().is_some_and(|edit| edit.index() == own.index));
            let origin = origin.unwrap_or((stack, position));
            self.reporter.go_back(position.index - origin.1.index);
            calm_from = position.index.max(repair.edits.last().map_or(0, |edit| edit.index())) + CALM_AFTER;
            let (stack, position) = self.make(origin, &repair.edits);
            edits.extend(repair.edits);
            // What has been skipped up to the end may have been all that was missing: that is one error.
            let (next, _) = self.tokens.reread(position, &mut At(&mut self.stacks, stack));
            if next.token == lexicon.end() && !self.stacks.can_take(stack, next.token) {
                break (stack, position);
            }
            history.push_back((stack, position));
        };
        Repairs { edits, ending: Some((position.index, self.closing(stack))) }
    }

    /// Goes from `place` to just after the last of `edits`.
    fn make(&mut self, mut place: (StackId, Position), edits: &[Edit]) -> (StackId, Position) {
        let (mut edits, mut taken) = (edits.iter().copied().peekable(), Vec::new());
        while let Some(next) = edits.peek() {
            let is_due = next.index() <= place.1.index;
            place = self.advance(place, edits.next_if(|_| is_due), &mut |role, lexeme, rivals| {
                taken.extend(core::matches!(role, NodeRole::Token | NodeRole::Missing).then_some((lexeme, rivals)));
            });
        }
        taken.into_iter().for_each(|(lexeme, rivals)| self.reporter.note(lexeme, rivals));
        place
    }

    /// Makes `edit`, or else has the parser take the next token. `add` gets the leaves, but never the end marker.
    fn advance(
        &mut self,
        (stack, position): (StackId, Position),
        edit: Option<Edit>,
        add: &mut dyn FnMut(NodeRole, Lexeme, Option<Rivals>),
    ) -> (StackId, Position) {
        match edit {
            Some(Edit::Align(_, alignment)) => return (stack, Position { alignment: Some(alignment), ..position }),
            Some(Edit::Insert { token, .. }) => {
                add(NodeRole::Missing, Lexeme::empty(token, position.consumed), None);
                return (self.stacks.take(stack, token).stack_or(stack), self.tokens.inserted(position, token));
            }
            _ => {}
        }
        let parser = &mut At(&mut self.stacks, stack);
        let (lexeme, next) = self.tokens.read(position, parser, |dropped| add(NodeRole::Trivia, dropped, None));
        if lexeme.token == self.grammar.lexicon.end() {
            return (stack, next);
        } else if edit.is_none() {
            add(NodeRole::Token, lexeme, next.rivals);
            return (self.stacks.read(stack, lexeme.token, next.rivals).stack_or(stack), next);
        } else if lexeme.end > lexeme.start {
            add(NodeRole::Skipped, lexeme, None);
        }
        (self.stacks.interrupted(stack), self.tokens.deleted(next))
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
    fn leaves(&mut self, first: Position, repairs: Repairs, add: &mut dyn FnMut(NodeRole, Lexeme, Option<Rivals>)) {
        let (lexicon, mut stack, mut position) = (self.grammar.lexicon, self.bounds.stack, first);
        let (mut edits, (cut, ending)) =
            (repairs.edits.into_iter().peekable(), repairs.ending.unwrap_or((usize::MAX, Vec::new())));
        let mut consumed = lexicon.beginning(self.tokens.source.input);
        let add = &mut |role, lexeme: Lexeme, rivals| {
            let is_placed = role == NodeRole::Missing || lexeme.token == lexicon.end();
            consumed = if role == NodeRole::Token && !is_placed { lexeme.end } else { consumed };
            add(role, if is_placed { Lexeme::empty(lexeme.token, consumed) } else { lexeme }, rivals);
        };
        while !position.is_past_end {
            if self.bounds.end.is_some_and(|end| end.index == position.index) {
                (self.bounds.stack, self.bounds.end) = (stack, Some(position));
                return;
            }
            self.stacks.keep_only([stack].into_iter());
            let index = position.index;
            let edit = edits.next_if(|edit| edit.index() == index).or((index >= cut).then_some(Edit::Delete(index)));
            (stack, position) = self.advance((stack, position), edit, add);
        }
        for token in ending {
            stack = self.stacks.take(stack, token).stack_or(stack);
            add(NodeRole::Missing, Lexeme::empty(token, 0), None);
        }
        // If the end marker is refused, default reductions would give nodes to what is not complete.
        if self.stacks.can_take(stack, lexicon.end()) {
            add(NodeRole::Token, Lexeme::empty(lexicon.end(), 0), None);
        }
    }
}
