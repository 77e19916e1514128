//! Makes a tree of any input: first its tokens are repaired, and then they are parsed.

use super::alloc::vec::Vec;
use super::closing::closing_tokens;
use super::diagnosis::Diagnosis;
use super::lexicon::{Change, Director, ERROR, Lexeme, Reader, SKIPPED};
use super::machine::Step;
use super::repair::{Edit, Search, Tokens};
use super::stack_tree::{Outcome, StackId, StackTree};
use super::tree::{Entry, NodeRole};
use super::tree_builder::Builder;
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
    /// The parser.
    pub parser: &'a lr::Tables<'a>,
    /// The nodes of its productions.
    pub shapes: Shapes<'a>,
    /// The ways out of its states.
    pub exits: Exits<'a>,
    /// The most symbols that its stack may hold.
    pub depth_limit: usize,
}

/// The result of recovery.
#[derive(Clone, Debug)]
pub struct Recovered<'a> {
    /// The nodes of the tree.
    pub entries: Vec<Entry>,
    /// The errors, in order.
    pub errors: Vec<Diagnosis<'a>>,
    /// For how many of them the search found no repair.
    pub fallbacks: usize,
}

/// Parses repaired tokens to a tree.
struct TreeParser<'s, 'a> {
    stacks: &'s mut StackTree<'a>,
    stack: StackId,
    tree: Builder<'s>,
    end: usize,
}

impl TreeParser<'_, '_> {
    fn feed(&mut self, leaf: Entry) {
        // Rules can name the end marker, and then it is shifted more than once. If it is refused,
        // default reductions would give nodes to what is not complete.
        let is_end = leaf.number == self.end;
        let mut goes_on = !is_end || self.stacks.can_take(self.stack, self.end);
        while goes_on {
            let step;
            (step, self.stack) = self.stacks.step(self.stack, leaf.number);
            match step {
                Step::Reduce(production) => self.tree.reduce(production, leaf.span.start),
                Step::Shift => {
                    self.tree.shift(leaf.clone());
                    goes_on = is_end;
                }
                _ => goes_on = false,
            }
        }
    }
}

impl Recovery<'_> {
    /// The tree of the reader's input as the start symbol with the number `entry`.
    pub fn recover<'a>(
        &self,
        reader: &Reader<'a, '_>,
        director: &mut dyn Director,
        changes: &[Change],
        entry: usize,
    ) -> Recovered<'a> {
        let all: Vec<Lexeme> = reader.lexemes(director, changes).collect();
        let lexemes: Vec<Lexeme> = all.iter().copied().filter(|lexeme| !lexeme.is_dropped).collect();
        let beginning = reader.lexicon.beginning(reader.input);
        let pieces = lexemes
            .iter()
            .map(|&lexeme| director.pieces(reader, lexeme))
            .enumerate()
            .filter(|(_, pieces)| !pieces.is_empty())
            .collect();
        let (tokens, stacks) =
            (Tokens { lexemes, pieces }, &mut StackTree::new(self.parser, entry, reader.lexicon.end()));
        let first_error = |stop| {
            let parser = lr::Parser::new(self.parser, entry, usize::MAX);
            Diagnosis::of_first_error(reader, &mut all.iter().copied(), parser, stop, self.depth_limit)
        };
        let mut recovered = Recovered { entries: Vec::new(), errors: Vec::new(), fallbacks: 0 };
        let mut edits = self.edits(reader, stacks, &tokens, &first_error, &mut recovered).into_iter().peekable();

        let leaf = |role, lexeme: &Lexeme| Entry::leaf(role, lexeme.token, lexeme.span());
        let mut asides: Vec<Entry> =
            all.iter().filter(|lexeme| lexeme.is_dropped).map(|lexeme| leaf(NodeRole::Trivia, lexeme)).collect();
        let mut parser = TreeParser {
            stacks,
            stack: StackTree::FIRST,
            tree: Builder::new(self.shapes, entry, beginning),
            end: reader.lexicon.end(),
        };
        for (index, lexeme) in tokens.lexemes.iter().enumerate() {
            let is_here = |edit: &Edit| core::matches!(*edit, Edit::Insert { before, .. } if before == index);
            while let Some(Edit::Insert { token, .. }) = edits.next_if(is_here) {
                parser.feed(Entry::leaf(NodeRole::Missing, token, parser.tree.consumed()..parser.tree.consumed()));
            }
            if edits.next_if_eq(&Edit::Delete(index)).is_some() {
                asides.extend((lexeme.end > lexeme.start).then(|| leaf(NodeRole::Skipped, lexeme)));
            } else {
                for &piece in tokens.read(parser.stacks, parser.stack, index).0 {
                    parser.feed(leaf(NodeRole::Token, &reader.lexicon.placed(piece, parser.tree.consumed())));
                }
            }
        }
        asides.sort_by_key(|aside| aside.span.start);
        Recovered { entries: parser.tree.finish(Some((asides, reader.input.len()))), ..recovered }
    }

    /// The edits that make a sentence of `tokens`. The errors go to `recovered`.
    fn edits<'a>(
        &self,
        reader: &Reader<'a, '_>,
        stacks: &mut StackTree<'_>,
        tokens: &Tokens,
        first_error: &dyn Fn(usize) -> Diagnosis<'a>,
        recovered: &mut Recovered<'a>,
    ) -> Vec<Edit> {
        let (lexicon, lexemes, end) = (&reader.lexicon, &tokens.lexemes, tokens.lexemes.len() - 1);
        let insertable: Vec<usize> = (0..lexicon.end()).filter(|&token| !lexicon.has(token, SKIPPED | ERROR)).collect();
        let (mut edits, mut history, mut position, mut spent) = (Vec::new(), Vec::from([StackTree::FIRST]), 0, 0);
        let cut_off = loop {
            let stack = history[history.len() - 1];
            let culprit = || lexicon.placed(lexemes[position], lexemes[..position].last().map_or(0, |last| last.end));
            match tokens.read(stacks, stack, position).1 {
                Outcome::Accepted => return edits,
                Outcome::Taken(next) if stacks.depth(next) > self.depth_limit => {
                    recovered.errors.push(Diagnosis::plain(culprit().span(), message::too_deep(self.depth_limit)));
                    edits.extend((position..end).map(Edit::Delete));
                    break stack;
                }
                Outcome::Taken(next) => {
                    history.push(next);
                    position += 1;
                    continue;
                }
                Outcome::Refused => {}
            }
            recovered.errors.push(if recovered.errors.is_empty() {
                first_error(lexemes[position].start)
            } else {
                Diagnosis::new(reader, culprit(), &mut |token| stacks.can_take(stack, token))
            });
            let steps = MOST_STEPS.min((FIRST_CREDIT + CREDIT_PER_TOKEN * position).saturating_sub(spent));
            let mut search =
                Search { stacks, tokens, insertable: &insertable, error: position, history: &history, steps };
            let found = search.cheapest();
            spent += steps - search.steps;
            recovered.fallbacks += usize::from(found.is_none());
            let Some(repair) = found.or_else(|| (position < end).then(|| search.skipping())) else { break stack };
            edits.extend(repair.edits);
            // What has been skipped up to the end may have been all that was missing: that is one error.
            if repair.position == end && !stacks.can_take(repair.stack, lexicon.end()) {
                break repair.stack;
            }
            (history, position) = (Vec::from([repair.stack]), repair.position);
        };
        edits.extend(self.closing(stacks, cut_off).into_iter().map(|token| Edit::Insert { before: end, token }));
        edits
    }

    /// As much of the shortest ending as the parser takes.
    fn closing(&self, stacks: &mut StackTree<'_>, mut stack: StackId) -> Vec<usize> {
        let mut tokens = closing_tokens(stacks, &self.exits, stack);
        let is_taken = |token: &&usize| match stacks.take(stack, **token) {
            Outcome::Taken(next) => {
                stack = next;
                true
            }
            _ => false,
        };
        tokens.truncate(tokens.iter().take_while(is_taken).count());
        tokens
    }
}
