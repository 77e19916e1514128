//! Makes a tree of any input: first its tokens are repaired, and then they are parsed.

use super::alloc::vec::Vec;
use super::closing::closing_tokens;
use super::diagnosis::Diagnosis;
use super::lexicon::{Change, ERROR, Lexeme, Reader, SKIPPED};
use super::machine::{Machine, Step};
use super::repair::{Edit, Search};
use super::stack_tree::{Outcome, StackId, StackTree};
use super::tree::{Entry, NodeRole};
use super::tree_builder::Builder;
use super::tree_tables::{Exits, Shapes};
use super::{lr, message};

/// The most tokens that are tried for one error.
const MOST_STEPS: usize = 60_000;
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

impl Recovery<'_> {
    /// The tree of the reader's input as the start symbol with the number `entry`.
    pub fn recover<'a>(&self, reader: &Reader<'a, '_>, changes: &[Change], entry: usize) -> Recovered<'a> {
        let all = reader.lexemes(changes).take_while(|lexeme| lexeme.start < reader.input.len());
        let (dropped, mut lexemes): (Vec<Lexeme>, Vec<Lexeme>) = all.partition(|lexeme| lexeme.is_dropped);
        lexemes.push(reader.at(reader.input.len()));
        let mut recovered = Recovered { entries: Vec::new(), errors: Vec::new(), fallbacks: 0 };
        let edits = self.edits(reader, changes, entry, &lexemes, &mut recovered);

        let (mut parser, mut tree) =
            (lr::Parser::new(self.parser, entry, usize::MAX), Builder::new(self.shapes, entry));
        let leaf = |role, lexeme: &Lexeme| Entry::leaf(role, lexeme.token, lexeme.span());
        let mut asides: Vec<Entry> = dropped.iter().map(|lexeme| leaf(NodeRole::Trivia, lexeme)).collect();
        let mut feed = |leaf: Entry, tree: &mut Builder<'_>| {
            // Rules can name the end marker, and then it is shifted more than once. If it is refused,
            // default reductions would give nodes to what is not complete.
            let is_end = leaf.number == reader.lexicon.end();
            let mut goes_on = !is_end || parser.can_take(leaf.number);
            while goes_on {
                match parser.step(leaf.number) {
                    Step::Reduce(production) => tree.reduce(production, leaf.span.start),
                    Step::Shift => {
                        tree.shift(leaf.clone());
                        goes_on = is_end && parser.can_take(leaf.number);
                    }
                    _ => goes_on = false,
                }
            }
        };
        let mut edits = edits.into_iter().peekable();
        for (index, lexeme) in lexemes.iter().enumerate() {
            let is_here = |edit: &Edit| matches!(*edit, Edit::Insert { before, .. } if before == index);
            while let Some(Edit::Insert { token, .. }) = edits.next_if(is_here) {
                feed(Entry::leaf(NodeRole::Missing, token, tree.consumed()..tree.consumed()), &mut tree);
            }
            match edits.next_if_eq(&Edit::Delete(index)) {
                Some(_) => asides.push(leaf(NodeRole::Skipped, lexeme)),
                None => feed(leaf(NodeRole::Token, lexeme), &mut tree),
            }
        }
        asides.sort_by_key(|aside| aside.span.start);
        Recovered { entries: tree.finish(Some((asides, reader.input.len()))), ..recovered }
    }

    /// The edits that make a sentence of `lexemes`. The errors go to `recovered`.
    fn edits<'a>(
        &self,
        reader: &Reader<'a, '_>,
        changes: &[Change],
        entry: usize,
        lexemes: &[Lexeme],
        recovered: &mut Recovered<'a>,
    ) -> Vec<Edit> {
        let (lexicon, end) = (&reader.lexicon, lexemes.len() - 1);
        let tokens: Vec<usize> = lexemes.iter().map(|lexeme| lexeme.token).collect();
        let insertable: Vec<usize> = (0..lexicon.end()).filter(|&token| !lexicon.has(token, SKIPPED | ERROR)).collect();
        let stacks = &mut StackTree::new(self.parser, entry, lexicon.end());
        let (mut edits, mut history, mut position, mut spent) = (Vec::new(), Vec::from([StackTree::FIRST]), 0, 0);
        let cut_off = loop {
            let stack = history[history.len() - 1];
            match stacks.take(stack, tokens[position]) {
                Outcome::Accepted => return edits,
                Outcome::Taken(next) if stacks.depth(next) > self.depth_limit => {
                    recovered
                        .errors
                        .push(Diagnosis::plain(lexemes[position].span(), message::too_deep(self.depth_limit)));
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
                let parser = lr::Parser::new(self.parser, entry, usize::MAX);
                Diagnosis::of_first_error(reader, changes, parser, lexemes[position].start, self.depth_limit)
            } else {
                Diagnosis::new(reader, lexemes[position], &mut |token| stacks.can_take(stack, token))
            });
            let steps = MOST_STEPS.min((FIRST_CREDIT + CREDIT_PER_TOKEN * position).saturating_sub(spent));
            let mut search =
                Search { stacks, tokens: &tokens, insertable: &insertable, error: position, history: &history, steps };
            let found = search.cheapest();
            spent += steps - search.steps;
            recovered.fallbacks += usize::from(found.is_none());
            let Some(repair) = found.or_else(|| (position < end).then(|| search.skipping())) else { break stack };
            edits.extend(repair.edits);
            // What has been skipped up to the end may have been all that was missing: that is one error.
            if repair.position == end && !stacks.can_take(repair.stack, tokens[end]) {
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
