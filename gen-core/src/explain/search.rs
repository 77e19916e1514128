//! Finds inputs that go on from a conflict, by running the parser itself on both of its choices.
//!
//! So an example never needs a move that precedence has ruled out. The search is A*, guided by the
//! fewest tokens that the rules need to finish each stack.

use super::Shortest;
use crate::base::Map;
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// The most moves that are followed on one token. Left recursion under LL would never end.
const MOST_MOVES: usize = 300;
/// The most ways to consume one token that are kept.
const MOST_WAYS: usize = 4;
/// An example with more shifts and reductions than this before its conflict is not short.
pub const LONGEST_PREFIX: usize = 5000;

/// What a parser does that shapes its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// It consumes a token.
    Shift(TokenId),
    /// It completes a production.
    Reduce(ProductionId),
}

/// A parser's stack, in its own numbers.
pub type Stack = Vec<usize>;

/// One of the things that a parser can do in a cell of its table, in its own numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice(pub usize);

pub enum Move {
    /// It goes on with this stack.
    To(Stack, Option<Event>),
    Accept,
}

/// A parser that can take either way at a conflict.
pub trait Reading {
    /// What it can do on `token`.
    fn choices(&self, stack: &[usize], token: TokenId) -> Vec<Choice>;

    fn make(&self, stack: &[usize], token: TokenId, choice: Choice) -> Move;

    /// The fewest tokens that finish `stack`, if precedence is left out of account.
    fn distance(&self, stack: &[usize]) -> usize;
}

/// A way to a conflict.
pub struct Context {
    pub events: Vec<Event>,
    pub stack: Stack,
}

/// The moves that one token causes, and the stack after them; `None` if the input is accepted.
type Advance = (Vec<Event>, Option<Stack>);

/// What a search has found.
pub enum Finding {
    /// For each choice, the events up to the end of one and the same input.
    Input(Vec<Vec<Event>>),
    /// The choices never end alike. They can have this many tokens in common, if that has a bound.
    Parting(Option<usize>),
    /// The steps ran out.
    Nothing,
}

struct Visit {
    parent: Option<usize>,
    tokens: usize,
    cost: usize,
    advances: Vec<Advance>,
}

pub struct Search<'a> {
    pub grammar: &'a Grammar,
    pub shortest: &'a Shortest,
    pub reading: &'a dyn Reading,
    /// The work done so far: a step for each move, and for each entry of a stack that is measured.
    pub steps: &'a Cell<usize>,
}

impl Search<'_> {
    fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps);
    }

    /// The ways to consume `token`. The first move is `forced`, if that is given.
    pub fn advances(&self, stack: &[usize], token: TokenId, forced: Option<Choice>) -> Vec<Advance> {
        let first = forced.map_or_else(|| self.reading.choices(stack, token), |choice| vec![choice]);
        let mut pending: VecDeque<_> = first.into_iter().map(|choice| (stack.to_vec(), Vec::new(), choice)).collect();
        let (mut found, last_step) = (Vec::new(), self.steps.get() + MOST_MOVES);
        while let Some((stack, mut events, choice)) =
            pending.pop_front().filter(|_| self.steps.get() < last_step && found.len() < MOST_WAYS)
        {
            self.spend(1);
            let Move::To(stack, event) = self.reading.make(&stack, token, choice) else {
                found.push((events, None));
                continue;
            };
            events.extend(event);
            if let Some(Event::Shift(_)) = event {
                found.push((events, Some(stack)));
            } else {
                let choices = self.reading.choices(&stack, token).into_iter();
                pending.extend(choices.map(|choice| (stack.clone(), events.clone(), choice)));
            }
        }
        found
    }

    /// Every combination of the ways in which `stacks` can consume `token`.
    fn together(&self, stacks: &[(&Stack, Option<Choice>)], token: TokenId) -> Vec<Vec<Advance>> {
        let firsts = self.advances(stacks[0].0, token, stacks[0].1);
        match stacks {
            // Once the stacks are equal, one difference between the derivations is enough.
            [first, second] if first == second => firsts.into_iter().map(|advance| vec![advance; 2]).collect(),
            [_, (stack, forced)] if !firsts.is_empty() => {
                let seconds = self.advances(stack, token, *forced);
                firsts
                    .iter()
                    .flat_map(|first| seconds.iter().map(|second| vec![first.clone(), second.clone()]))
                    .collect()
            }
            _ => firsts.into_iter().map(|advance| vec![advance]).collect(),
        }
    }

    /// A shortest input that goes on from `stack` with `token`, and is accepted after each of one or two `choices`.
    pub fn input(&self, stack: &Stack, token: TokenId, choices: &[Choice], steps: usize) -> Finding {
        let last_step = self.steps.get() + steps;
        let (mut nodes, mut queue) = (Vec::<Visit>::new(), BinaryHeap::new());
        let (mut seen, mut is_bounded) = (Map::<Vec<Option<Stack>>, usize>::default(), true);
        let starts: Vec<_> = choices.iter().map(|&choice| (stack, Some(choice))).collect();
        let (mut parent, mut children) = (None::<usize>, vec![(token, self.together(&starts, token))]);
        loop {
            let (tokens, cost) = parent.map_or((1, 0), |parent| (nodes[parent].tokens + 1, nodes[parent].cost));
            for (token, combinations) in children {
                let cost = cost + self.shortest.len_of(&[Symbol::Token(token)]);
                for advances in combinations {
                    let stacks: Vec<Option<Stack>> = advances.iter().map(|advance| advance.1.clone()).collect();
                    if let Some(&known) = seen.get(&stacks) {
                        is_bounded &= known == tokens;
                        continue;
                    }
                    self.spend(stacks.iter().flatten().map(Vec::len).sum());
                    let distance = stacks.iter().flatten().map(|stack| self.reading.distance(stack)).max().unwrap_or(0);
                    queue.push(Reverse((cost.saturating_add(distance), distance, nodes.len())));
                    seen.insert(stacks, tokens);
                    nodes.push(Visit { parent, tokens, cost, advances });
                }
            }
            let Some(Reverse((_, _, index))) = queue.pop() else {
                return Finding::Parting(nodes.iter().map(|node| node.tokens).max().filter(|_| is_bounded));
            };
            let stacks: Vec<_> =
                nodes[index].advances.iter().filter_map(|advance| Some((advance.1.as_ref()?, None))).collect();
            if stacks.is_empty() {
                return Finding::Input((0..choices.len()).map(|side| events_up_to(&nodes, index, side)).collect());
            }
            if self.steps.get() > last_step {
                return Finding::Nothing;
            }
            let tokens = self.grammar.tokens.ids().filter(|_| stacks.len() == choices.len());
            (parent, children) = (Some(index), tokens.map(|token| (token, self.together(&stacks, token))).collect());
        }
    }
}

fn events_up_to(nodes: &[Visit], last: usize, side: usize) -> Vec<Event> {
    let backwards: Vec<usize> = std::iter::successors(Some(last), |&index| nodes[index].parent).collect();
    backwards.into_iter().rev().flat_map(|index| nodes[index].advances[side].0.iter().copied()).collect()
}
