//! Runs an LR table on tokens, and finds short ways into a state and out of a stack.

use crate::base::graph::Edges;
use crate::base::{Arrange, Id, IdVec, Set};
use crate::explain::Shortest;
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use crate::lr::{Automaton, Outcome, StateId, Table};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A longer example would help nobody.
const MOST_TOKENS: usize = 200;
/// The most stacks that are followed on one token under `glr`.
const MOST_STACKS: usize = 2_000;

/// States, with the top last. It is empty once a sentence is accepted.
pub type Stack = Vec<StateId>;

/// What one move has done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Taken,
    Reduced,
    Refused,
    /// Nothing, since the stack is only the top of one, and the reduction needs more.
    TooShallow,
}

pub struct Parsing<'a> {
    pub grammar: &'a Grammar,
    automaton: &'a Automaton,
    pub table: &'a Table,
    shortest: &'a Shortest,
    pub sources: Edges<StateId>,
    /// The symbol that leads to each state.
    pub symbols: IdVec<StateId, Option<Symbol>>,
    /// The fewest tokens that lead to each state, and the state before it on that way.
    ways: IdVec<StateId, Option<(usize, Option<StateId>)>>,
}

impl<'a> Parsing<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, table: &'a Table, shortest: &'a Shortest) -> Self {
        let mut ways = IdVec::filled(table.rows.len(), None);
        let starts = (0..grammar.entries.len()).map(|entry| Reverse((0usize, StateId::new(entry), None)));
        let mut queue = BinaryHeap::from_iter(starts);
        let mut offered = IdVec::filled(table.rows.len(), usize::MAX);
        while let Some(Reverse((length, state, source))) = queue.pop() {
            if ways[state].is_some() {
                continue;
            }
            ways[state] = Some((length, source));
            for (symbol, target) in table.rows[state].edges() {
                let length = length.saturating_add(shortest.len_of(&[symbol]));
                if length < offered[target] {
                    offered[target] = length;
                    queue.push(Reverse((length, target, Some(state))));
                }
            }
        }
        Self { grammar, automaton, table, shortest, sources: table.sources(), symbols: table.symbols(), ways }
    }

    /// The fewest tokens that lead to `state`.
    pub fn distance(&self, state: StateId) -> usize {
        self.ways[state].map_or(usize::MAX, |(length, _)| length)
    }

    pub fn length(&self, symbol: Symbol) -> usize {
        self.shortest.len_of(&[symbol])
    }

    /// Whether `token` has a move in `state`.
    pub fn has_move(&self, state: StateId, token: TokenId) -> bool {
        self.table.rows[state].outcome(self.grammar, token).is_some_and(|outcome| outcome != Outcome::Error)
    }

    /// Makes one move with `token` next.
    pub fn step(&self, stack: &mut Stack, token: TokenId) -> Move {
        let Some(row) = stack.last().map(|&top| &self.table.rows[top]) else { return Move::Refused };
        match row.outcome(self.grammar, token) {
            None | Some(Outcome::Error) => Move::Refused,
            Some(Outcome::Shift) => {
                match row.shift(token) {
                    Some(target) => stack.push(target),
                    None => stack.clear(),
                }
                Move::Taken
            }
            Some(Outcome::Reduce(production)) => self.reduce(stack, production),
        }
    }

    fn reduce(&self, stack: &mut Stack, production: ProductionId) -> Move {
        let production = &self.grammar.productions[production];
        let Some(below) = stack.len().checked_sub(production.symbols.len() + 1) else { return Move::TooShallow };
        let Some(target) = self.table.rows[stack[below]].goto(production.head) else { return Move::Refused };
        stack.truncate(below + 1);
        stack.push(target);
        Move::Reduced
    }

    /// The stack after `token`, if the parser takes that.
    pub fn take(&self, stack: &[StateId], token: TokenId) -> Option<Stack> {
        let mut stack = stack.to_vec();
        // Conflicts that are allowed can have the parser reduce for ever.
        let mut moves = std::iter::repeat_with(|| self.step(&mut stack, token)).take(10 * MOST_TOKENS);
        (moves.find(|&made| made != Move::Reduced)? == Move::Taken).then_some(stack)
    }

    /// The stacks after any of `tokens` on any of `stacks`. With `follows_all`, every way is taken at a conflict, and
    /// there is no answer if the ways are too many.
    pub fn take_any(&self, stacks: &[Stack], tokens: &[TokenId], follows_all: bool) -> Option<Vec<Stack>> {
        let mut pending =
            Vec::from_iter(stacks.iter().flat_map(|own| tokens.iter().map(|&token| (own.clone(), token))));
        let (mut taken, mut seen) = (Vec::new(), Set::default());
        while let Some((mut stack, token)) = pending.pop() {
            if !follows_all {
                taken.extend(self.take(&stack, token));
            } else if seen.len() > MOST_STACKS {
                return None;
            } else if seen.insert((stack.clone(), token)) {
                let conflicts = stack.last().into_iter().flat_map(|&top| self.table.conflicts_of(top));
                for &production in conflicts.filter(|own| own.token == token).flat_map(|own| &own.reductions) {
                    let mut other = stack.clone();
                    pending.extend((self.reduce(&mut other, production) == Move::Reduced).then_some((other, token)));
                }
                match self.step(&mut stack, token) {
                    Move::Taken => taken.push(stack),
                    Move::Reduced => pending.push((stack, token)),
                    Move::Refused | Move::TooShallow => {}
                }
            }
        }
        taken.arrange();
        taken.dedup();
        Some(taken)
    }

    /// The stack after `tokens`, for the start symbol with the number `entry`.
    pub fn after(&self, entry: usize, tokens: impl IntoIterator<Item = TokenId>) -> Option<Stack> {
        tokens.into_iter().try_fold(vec![StateId::new(entry)], |stack, token| self.take(&stack, token))
    }

    fn tokens_of(&self, symbols: &[Symbol]) -> Option<Vec<TokenId>> {
        Some(self.shortest.ending(self.grammar, symbols, MOST_TOKENS)).filter(|tokens| tokens.len() < MOST_TOKENS)
    }

    /// The number of a start symbol, and the fewest tokens that lead to `state` and then over `symbols`.
    pub fn beginning(&self, state: StateId, symbols: impl Iterator<Item = Symbol>) -> Option<(usize, Vec<TokenId>)> {
        let way = Vec::from_iter(std::iter::successors(Some(state), |&state| self.ways[state]?.1));
        let all = Vec::from_iter(way.iter().rev().filter_map(|&state| self.symbols[state]).chain(symbols));
        Some((way.last()?.index(), self.tokens_of(&all)?))
    }

    /// The fewest tokens that complete the rules that `stack` has begun, with the end marker, if the parser takes them.
    pub fn ending(&self, stack: &[StateId]) -> Option<Vec<TokenId>> {
        let Some((&top, below)) = stack.split_last() else { return Some(Vec::new()) };
        // A top state lies on a part of `stack`. With none, the start symbol is complete.
        let mut queue = BinaryHeap::from([Reverse((0usize, below.len(), Some(top), Vec::new()))]);
        let mut seen = Set::default();
        while let Some(Reverse((length, depth, top, symbols))) = queue.pop() {
            let Some(top) = top else {
                let tokens = self.tokens_of(&symbols)?;
                let is_taken =
                    tokens.iter().try_fold(stack.to_vec(), |stack, &token| self.take(&stack, token)).is_some();
                return is_taken.then_some(tokens);
            };
            if !seen.insert((depth, top)) {
                continue;
            }
            for item in self.automaton.kernel(&self.table.rows[top]) {
                let (production, dot) = (&self.grammar.productions[item.production], item.dot as usize);
                let (rest, origin) = (&production.symbols[dot..], depth - dot);
                let target = match item.production.index() < self.grammar.entries.len() {
                    true => None,
                    false => Some(self.table.rows[stack[origin]].goto(production.head)?),
                };
                let length = length.saturating_add(self.shortest.len_of(rest));
                queue.push(Reverse((length, origin + 1, target, [&symbols, rest].concat())));
            }
        }
        None
    }
}
