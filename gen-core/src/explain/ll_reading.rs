//! An LL table as the search for examples sees it, and the ways to its conflicts.

use super::Shortest;
use super::examples::MOST_CONTEXTS;
use super::search::{Choice, Context, Event, LONGEST_PREFIX, Move, Reading, Search, Stack};
use crate::base::{Id, IdVec, Map};
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use crate::ll::{PartId, Step, Table};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A stack holds the steps still to be made. A choice is the number of an alternative.
pub struct LlReading<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    table: &'a Table,
    /// The length of each part's shortest sentence, and the alternative that has it.
    best: IdVec<PartId, Option<(usize, usize)>>,
}

fn number(step: Step) -> usize {
    match step {
        Step::Token(token) => 3 * token.index(),
        Step::Call(part) => 3 * part.index() + 1,
        Step::Reduce(production) => 3 * production.index() + 2,
    }
}

fn step(number: usize) -> Step {
    match number % 3 {
        0 => Step::Token(TokenId::new(number / 3)),
        1 => Step::Call(PartId::new(number / 3)),
        _ => Step::Reduce(ProductionId::new(number / 3)),
    }
}

fn pushed(stack: &[usize], steps: &[Step]) -> Stack {
    stack.iter().copied().chain(steps.iter().rev().copied().map(number)).collect()
}

impl Reading for LlReading<'_> {
    fn choices(&self, stack: &[usize], token: TokenId) -> Vec<Choice> {
        let only = |is_possible: bool| Vec::from_iter(is_possible.then_some(Choice(0)));
        match step(stack[stack.len() - 1]) {
            Step::Token(wanted) => only(wanted == token),
            Step::Reduce(production) => only(!self.grammar.productions[production].forbidden.contains(&token)),
            Step::Call(part) => match self.table.conflicts_of(part).iter().find(|conflict| conflict.token == token) {
                Some(conflict) => conflict.alternatives.iter().copied().map(Choice).collect(),
                None => Vec::from_iter(self.table.rows[part].alternative(token).map(Choice)),
            },
        }
    }

    fn make(&self, stack: &[usize], _: TokenId, choice: Choice) -> Move {
        let below = &stack[..stack.len() - 1];
        match step(stack[below.len()]) {
            _ if below.is_empty() => Move::Accept,
            Step::Token(token) => Move::To(below.to_vec(), Some(Event::Shift(token))),
            Step::Reduce(production) => Move::To(below.to_vec(), Some(Event::Reduce(production))),
            Step::Call(part) => {
                Move::To(pushed(below, &self.table.scheme.parts[part].alternatives[choice.0].steps), None)
            }
        }
    }

    fn distance(&self, stack: &[usize]) -> usize {
        stack.iter().map(|&number| self.length(step(number))).fold(0, usize::saturating_add)
    }
}

impl<'a> LlReading<'a> {
    pub fn new(grammar: &'a Grammar, shortest: &'a Shortest, table: &'a Table) -> Self {
        let mut reading = Self { grammar, shortest, table, best: IdVec::filled(table.rows.len(), None) };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            // Rules mostly call later ones.
            for (id, part) in table.scheme.parts.iter().rev() {
                for (index, alternative) in part.alternatives.iter().enumerate() {
                    let length =
                        alternative.steps.iter().map(|&step| reading.length(step)).fold(0, usize::saturating_add);
                    if length < reading.length(Step::Call(id)) {
                        (reading.best[id], has_changed) = (Some((length, index)), true);
                    }
                }
            }
        }
        reading
    }

    fn length(&self, step: Step) -> usize {
        match step {
            Step::Token(token) => self.shortest.len_of(&[Symbol::Token(token)]),
            Step::Call(part) => self.best[part].map_or(usize::MAX, |(length, _)| length),
            Step::Reduce(_) => 0,
        }
    }

    /// Adds the events of the shortest way through `step`.
    fn pass(&self, step: Step, events: &mut Vec<Event>) -> Option<()> {
        let mut pending = vec![step];
        while let Some(step) = pending.pop() {
            match step {
                _ if events.len() > LONGEST_PREFIX => return None,
                Step::Token(token) => events.push(Event::Shift(token)),
                Step::Reduce(production) => events.push(Event::Reduce(production)),
                Step::Call(part) => {
                    pending.extend(self.table.scheme.parts[part].alternatives[self.best[part]?.1].steps.iter().rev())
                }
            }
        }
        Some(())
    }

    /// The shortest ways to `part` after which `token` is consumed whichever of `choices` is made.
    pub fn contexts(&self, search: &Search, part: PartId, token: TokenId, choices: &[Choice]) -> Vec<Context> {
        let scheme = &self.table.scheme;
        let starts = scheme.entries.iter().map(|&entry| pushed(&[], &scheme.parts[entry].alternatives[0].steps));
        let mut ways: Vec<Context> = starts.map(|stack| Context { events: Vec::new(), stack }).collect();
        let mut queue: BinaryHeap<_> = (0..ways.len()).map(|index| Reverse((0, index, 0))).collect();
        let (mut contexts, mut visits) = (Vec::new(), Map::default());
        while let Some(Reverse((_, index, length))) = queue.pop().filter(|_| contexts.len() < MOST_CONTEXTS) {
            let (events, stack) = (std::mem::take(&mut ways[index].events), std::mem::take(&mut ways[index].stack));
            let (below, Step::Call(top)) = (&stack[..stack.len() - 1], step(stack[stack.len() - 1])) else { continue };
            // A second visit brings in the ways that go round a recursion once.
            let count = visits.entry((top, search.advances(below, token, None).is_empty())).or_insert(0);
            *count += 1;
            if *count > 2 {
                continue;
            }
            for alternative in &scheme.parts[top].alternatives {
                let (mut events, mut length) = (events.clone(), length);
                for (position, &step) in alternative.steps.iter().enumerate() {
                    if let Step::Call(_) = step {
                        let stack = pushed(below, &alternative.steps[position..]);
                        queue.push(Reverse((self.distance(&stack).saturating_add(length), ways.len(), length)));
                        ways.push(Context { events: events.clone(), stack });
                    }
                    length = self.length(step).saturating_add(length);
                    if self.pass(step, &mut events).is_none() {
                        break;
                    }
                }
            }
            if top == part && choices.iter().all(|&choice| !search.advances(&stack, token, Some(choice)).is_empty()) {
                contexts.push(Context { events, stack });
            }
        }
        contexts
    }
}
