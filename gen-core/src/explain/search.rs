//! Finds inputs that go on from a conflict, by running the parser itself on both of its choices.
//!
//! So an example never needs a move that precedence has ruled out. The search is A*, guided by the
//! fewest tokens that the rules need to finish each stack.

use super::Shortest;
use super::budget::Budget;
use crate::base::Map;
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// The most moves that are followed on one token. Left recursion under LL would never end.
const MOST_MOVES: usize = 300;
/// The most ways to consume one token that are kept.
const MOST_WAYS: usize = 4;
/// An example with more shifts and reductions than this before its conflict is not short.
pub const LONGEST_PREFIX: usize = 5000;
/// Readings whose totals of ranks are further apart than this are taken to be alike.
const MOST_LEAD: i64 = 2;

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

    /// Those tokens, if they are few and easily had.
    fn ending(&self, _stack: &[usize]) -> Option<Vec<TokenId>> {
        None
    }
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

fn are_joined(advances: &[Advance]) -> bool {
    matches!(advances, [first, second] if first.1 == second.1)
}

/// Is given the events of each choice for one input after another.
pub type Collector<'a> = &'a mut dyn FnMut(Vec<Vec<Event>>);

struct Visit {
    parent: Option<usize>,
    tokens: usize,
    cost: usize,
    /// By how much the ranks of the first reading so far exceed those of the second.
    lead: i64,
    advances: Vec<Advance>,
}

impl Visit {
    /// Whether the two readings have come together again, so that all that follows is the same for both.
    fn is_joined(&self) -> bool {
        are_joined(&self.advances)
    }
}

pub struct Search<'a> {
    pub grammar: &'a Grammar,
    pub shortest: &'a Shortest,
    pub reading: &'a dyn Reading,
    /// A step is a move, or an entry of a stack that is measured.
    pub budget: &'a Budget,
}

impl Search<'_> {
    /// The ways to consume `token`. The first move is `forced`, if that is given.
    pub fn advances(&self, stack: &[usize], token: TokenId, forced: Option<Choice>) -> Vec<Advance> {
        let first = forced.map_or_else(|| self.reading.choices(stack, token), |choice| vec![choice]);
        let mut pending: VecDeque<_> = first.into_iter().map(|choice| (stack.to_vec(), Vec::new(), choice)).collect();
        let (mut found, last_step) = (Vec::new(), self.budget.spent() + MOST_MOVES);
        while let Some((stack, mut events, choice)) =
            pending.pop_front().filter(|_| self.budget.spent() < last_step && found.len() < MOST_WAYS)
        {
            self.budget.spend(1);
            let Move::To(stack, event) = self.reading.make(&stack, token, choice) else {
                found.push((events, None));
                continue;
            };
            events.extend(event);
            if let Some(Event::Shift(_)) = event {
                found.push((events, Some(stack)));
            } else {
                let mut choices = self.reading.choices(&stack, token);
                let last = choices.pop();
                pending.extend(choices.into_iter().map(|choice| (stack.clone(), events.clone(), choice)));
                pending.extend(last.map(|choice| (stack, events, choice)));
            }
        }
        found
    }

    /// Every combination of the ways in which `stacks` can consume `token`.
    fn together(&self, stacks: &[(&Stack, Option<Choice>)], token: TokenId) -> Vec<Vec<Advance>> {
        // Most tokens fit only one stack, and are not worth a chain of reductions on it.
        if stacks[1..].iter().any(|(stack, forced)| forced.is_none() && self.reading.choices(stack, token).is_empty()) {
            return Vec::new();
        }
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

    /// The events on each of `stacks`, if all take the shortest ending of the one that has the longest. No input can
    /// be shorter, and trying it costs far less than trying every token at every place.
    fn finish(&self, stacks: &[(&Stack, Option<Choice>)]) -> Option<Vec<Vec<Event>>> {
        let (farthest, _) = stacks.iter().max_by_key(|(stack, _)| self.reading.distance(stack))?;
        let mut ways: Vec<Vec<Advance>> = vec![stacks.iter().map(|own| (Vec::new(), Some(own.0.clone()))).collect()];
        for token in self.reading.ending(farthest)? {
            let further = ways.iter().flat_map(|sides| {
                let stacks: Option<Vec<_>> = sides.iter().map(|side| Some((side.1.as_ref()?, None))).collect();
                let combinations = stacks.map_or(Vec::new(), |stacks| self.together(&stacks, token));
                combinations.into_iter().map(move |advances| {
                    let join = |(side, (events, stack)): (&Advance, Advance)| ([&side.0[..], &events].concat(), stack);
                    sides.iter().zip(advances).map(join).collect()
                })
            });
            ways = further.take(MOST_WAYS).collect();
        }
        let accepted = ways.into_iter().find(|sides| sides.iter().all(|side| side.1.is_none()))?;
        Some(accepted.into_iter().map(|(events, _)| events).collect())
    }

    /// A shortest input that goes on from `stack` with `token`, and is accepted after each of one or two `choices`.
    pub fn input(&self, stack: &Stack, token: TokenId, choices: &[Choice], steps: usize) -> Finding {
        self.inputs(stack, token, choices, steps, None)
    }

    fn lead(&self, advances: &[Advance]) -> i64 {
        let rank = |event: &Event| match *event {
            Event::Reduce(id) => i64::from(self.grammar.productions[id].total_rank()),
            Event::Shift(_) => 0,
        };
        advances.iter().zip([1, -1]).map(|(advance, sign)| sign * advance.0.iter().map(rank).sum::<i64>()).sum()
    }

    /// The same, but with a `collector` the search hands that each input and goes on.
    pub fn inputs(
        &self,
        stack: &Stack,
        token: TokenId,
        choices: &[Choice],
        steps: usize,
        mut collector: Option<Collector>,
    ) -> Finding {
        let last_step = self.budget.spent() + steps;
        let (mut nodes, mut queue) = (Vec::<Visit>::new(), BinaryHeap::new());
        let (mut seen, mut is_bounded) = (Map::<(Vec<Option<Stack>>, i64), usize>::default(), true);
        let starts: Vec<_> = choices.iter().map(|&choice| (stack, Some(choice))).collect();
        let (mut parent, mut children) = (None::<usize>, vec![(token, self.together(&starts, token))]);
        loop {
            let (tokens, cost) = parent.map_or((1, 0), |parent| (nodes[parent].tokens + 1, nodes[parent].cost));
            for (token, combinations) in children {
                let cost = cost + self.shortest.len_of(&[Symbol::Token(token)]);
                for advances in combinations {
                    let stacks: Vec<Option<Stack>> = advances.iter().map(|advance| advance.1.clone()).collect();
                    let before = parent.map(|parent| &nodes[parent]);
                    let lead =
                        collector.as_ref().map_or(0, |_| before.map_or(0, |own| own.lead) + self.lead(&advances));
                    // Each way in which the readings come together can be another ambiguity.
                    let is_new = collector.is_some() && are_joined(&advances) && !before.is_some_and(Visit::is_joined);
                    let key = (stacks, lead.clamp(-MOST_LEAD, MOST_LEAD));
                    let stacks = &key.0;
                    if let Some(&known) = seen.get(&key).filter(|_| !is_new) {
                        is_bounded &= known == tokens;
                        continue;
                    }
                    self.budget.spend(stacks.iter().flatten().map(Vec::len).sum());
                    let distance = stacks.iter().flatten().map(|stack| self.reading.distance(stack)).max().unwrap_or(0);
                    queue.push(Reverse((cost.saturating_add(distance), distance, nodes.len())));
                    seen.insert(key, tokens);
                    nodes.push(Visit { parent, tokens, cost, lead, advances });
                }
            }
            let Some(Reverse((_, _, index))) = queue.pop() else {
                return Finding::Parting(nodes.iter().map(|node| node.tokens).max().filter(|_| is_bounded));
            };
            let stacks: Vec<_> =
                nodes[index].advances.iter().filter_map(|advance| Some((advance.1.as_ref()?, None))).collect();
            let endings = match stacks.len() {
                0 => Some(vec![Vec::new(); choices.len()]),
                count if count == choices.len() => self.finish(&stacks),
                _ => None,
            };
            let is_done = endings.is_some() && nodes[index].is_joined();
            if let Some(endings) = endings {
                let whole = |(side, ending)| [events_up_to(&nodes, index, side), ending].concat();
                let sides: Vec<_> = endings.into_iter().enumerate().map(whole).collect();
                let Some(collect) = &mut collector else { return Finding::Input(sides) };
                self.budget.spend(1 + sides[0].len() / 4);
                collect(sides);
            }
            if self.budget.spent() > last_step {
                return Finding::Nothing;
            }
            let tokens = self.grammar.tokens.ids().filter(|_| !is_done && stacks.len() == choices.len());
            (parent, children) = (Some(index), tokens.map(|token| (token, self.together(&stacks, token))).collect());
        }
    }
}

fn events_up_to(nodes: &[Visit], last: usize, side: usize) -> Vec<Event> {
    let backwards: Vec<usize> = std::iter::successors(Some(last), |&index| nodes[index].parent).collect();
    backwards.into_iter().rev().flat_map(|index| nodes[index].advances[side].0.iter().copied()).collect()
}
