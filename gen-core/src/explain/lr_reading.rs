//! An LR table as the search for examples sees it, and the ways to its conflicts.

use super::Shortest;
use super::budget::Budget;
use super::examples::MOST_CONTEXTS;
use super::search::{Choice, Context, Event, LONGEST_PREFIX, Move, Reading};
use crate::base::graph::Edges;
use crate::base::{Id, IdVec, Map, Set};
use crate::grammar::{Grammar, ProductionId, RuleId, RuleOrigin, Symbol, TokenId};
use crate::lr::{Automaton, Item, Outcome, StateId, Table};
use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// How many stacks are tried in looking for the ways to one conflict.
const MOST_STACKS: usize = 5_000;
/// How many reductions are followed on each of them.
const MOST_REDUCTIONS: usize = 100;
/// A longer ending is left to the search.
const LONGEST_ENDING: usize = 200;
/// The most moves on an input that is tried for conflicts.
const MOST_MOVES: usize = 50_000;

pub const SHIFT: Choice = Choice(0);

pub fn reduce(production: ProductionId) -> Choice {
    Choice(production.index() + 1)
}

fn production_of(choice: Choice) -> Option<ProductionId> {
    choice.0.checked_sub(1).map(ProductionId::new)
}

/// A stack holds the numbers of states.
pub struct LrReading<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    pub automaton: &'a Automaton,
    pub table: &'a Table,
    sources: Edges<StateId>,
    /// The symbol that leads to each state.
    symbols: IdVec<StateId, Option<Symbol>>,
    /// The length of the shortest input that leads to each state, and the state before it.
    ways: IdVec<StateId, Option<(usize, Option<StateId>)>>,
    /// Of the stacks that have been measured. A search meets each beside many others.
    distances: RefCell<Map<Vec<usize>, usize>>,
}

impl Reading for LrReading<'_> {
    fn choices(&self, stack: &[usize], token: TokenId) -> Vec<Choice> {
        let state = StateId::new(stack[stack.len() - 1]);
        // `%nonassoc` also overrules the reductions that are left in conflict.
        if self.table.rows[state].errors.contains(&token) {
            return Vec::new();
        }
        if let Some(conflict) = self.table.conflicts_of(state).iter().find(|conflict| conflict.token == token) {
            return conflict
                .has_shift
                .then_some(SHIFT)
                .into_iter()
                .chain(conflict.reductions.iter().copied().map(reduce))
                .collect();
        }
        match self.table.rows[state].outcome(self.grammar, token) {
            Some(Outcome::Shift) => vec![SHIFT],
            Some(Outcome::Reduce(production)) => vec![reduce(production)],
            Some(Outcome::Error) | None => Vec::new(),
        }
    }

    fn make(&self, stack: &[usize], token: TokenId, choice: Choice) -> Move {
        let (kept, target, event) = match production_of(choice) {
            Some(id) => {
                let production = &self.grammar.productions[id];
                let kept = &stack[..stack.len() - production.symbols.len()];
                (kept, self.goto(kept, production.head), Event::Reduce(id))
            }
            None => (stack, self.table.rows[StateId::new(stack[stack.len() - 1])].shift(token), Event::Shift(token)),
        };
        target.map_or(Move::Accept, |target| Move::To([kept, &[target.index()]].concat(), Some(event)))
    }

    fn distance(&self, stack: &[usize]) -> usize {
        if let Some(&known) = self.distances.borrow().get(stack) {
            return known;
        }
        let distance = self.completion(stack).map_or(usize::MAX, |(length, _)| length);
        self.distances.borrow_mut().insert(stack.into(), distance);
        distance
    }

    fn ending(&self, stack: &[usize]) -> Option<Vec<TokenId>> {
        let tokens = self.shortest.ending(self.grammar, &self.completion(stack)?.1, LONGEST_ENDING);
        (tokens.len() < LONGEST_ENDING).then_some(tokens)
    }
}

impl<'a> LrReading<'a> {
    pub fn new(grammar: &'a Grammar, shortest: &'a Shortest, automaton: &'a Automaton, table: &'a Table) -> Self {
        let (mut symbols, mut ways) = (IdVec::filled(table.rows.len(), None), IdVec::filled(table.rows.len(), None));
        let mut queue = BinaryHeap::new();
        for start in (0..grammar.entries.len()).map(StateId::new) {
            ways[start] = Some((0, None));
            queue.push(Reverse((0usize, start)));
        }
        // All edges to a state have one symbol, so the first that is found is the cheapest.
        while let Some(Reverse((cost, state))) = queue.pop() {
            for (symbol, target) in table.rows[state].edges() {
                if symbols[target].replace(symbol).is_none() {
                    let cost = cost.saturating_add(shortest.len_of(&[symbol]));
                    ways[target] = Some((cost, Some(state)));
                    queue.push(Reverse((cost, target)));
                }
            }
        }
        Self {
            grammar,
            shortest,
            automaton,
            table,
            sources: table.sources(),
            symbols,
            ways,
            distances: RefCell::default(),
        }
    }

    fn goto(&self, stack: &[usize], rule: RuleId) -> Option<StateId> {
        self.table.rows[StateId::new(*stack.last()?)].goto(rule)
    }

    /// The symbols that finish `stack` with the fewest tokens, and the number of those.
    fn completion(&self, stack: &[usize]) -> Option<(usize, Vec<Symbol>)> {
        // Each entry has the height of the part of `stack` that is left, the state on top of that, and its last rest.
        let top = (stack.len() - 1, StateId::new(stack[stack.len() - 1]));
        let mut queue = BinaryHeap::from([Reverse((0usize, Some(top), None))]);
        let (mut seen, mut rests) = (Set::default(), Vec::<(Option<usize>, &[Symbol])>::new());
        while let Some(Reverse((cost, place, last))) = queue.pop() {
            let Some((height, state)) = place else {
                let backwards = Vec::from_iter(std::iter::successors(last, |&index: &usize| rests[index].0));
                return Some((cost, backwards.iter().rev().flat_map(|&index| rests[index].1).copied().collect()));
            };
            if !seen.insert(place) {
                continue;
            }
            for &Item { production, dot } in self.automaton.kernel(&self.table.rows[state]) {
                let production = &self.grammar.productions[production];
                let rest = &production.symbols[dot as usize..];
                let (cost, own) = (cost.saturating_add(self.shortest.len_of(rest)), Some(rests.len()));
                rests.push((last, rest));
                if self.grammar.rules[production.head].origin == RuleOrigin::Entry {
                    queue.push(Reverse((cost, None, own)));
                } else {
                    let height = height + 1 - dot as usize;
                    let target = self.goto(&stack[..height], production.head);
                    let place = target.map(|state| Some((height, state))).filter(|place| !seen.contains(place));
                    queue.extend(place.map(|place| Reverse((cost, place, own))));
                }
            }
        }
        None
    }

    /// Whether the start symbol with the number `entry` takes `tokens` without meeting a conflict.
    pub fn is_deterministic(&self, entry: usize, tokens: &[TokenId]) -> bool {
        let (mut stack, mut position) = (vec![entry], 0);
        for _ in 0..MOST_MOVES {
            let token = tokens.get(position).copied().unwrap_or(self.grammar.end());
            let [choice] = self.choices(&stack, token)[..] else { break };
            let Move::To(next, _) = self.make(&stack, token, choice) else { return true };
            (stack, position) = (next, position + usize::from(choice == SHIFT));
        }
        false
    }

    /// Follows `choice` on the top part of a stack. `None` if `token` is consumed without a look further
    /// down. Else the reductions that need one: each with its rule, and how many more states it pops.
    fn unfinished(
        &self,
        top: &[usize],
        token: TokenId,
        choice: Choice,
        budget: &Budget,
    ) -> Option<Vec<(RuleId, usize)>> {
        let (mut pending, mut waiting, mut seen) =
            (VecDeque::from([(top.to_vec(), choice)]), Vec::new(), Set::default());
        while let Some((stack, choice)) = pending.pop_front().filter(|_| seen.len() < MOST_REDUCTIONS) {
            budget.spend(1);
            let production = &self.grammar.productions[production_of(choice)?];
            if production.symbols.len() >= stack.len() {
                waiting.push((production.head, production.symbols.len() - stack.len()));
            } else if let Move::To(stack, _) = self.make(&stack, token, choice)
                && seen.insert(stack.clone())
            {
                pending.extend(self.choices(&stack, token).into_iter().map(|choice| (stack.clone(), choice)));
            }
        }
        waiting.sort_unstable();
        waiting.dedup();
        Some(waiting)
    }

    /// The shortest ways to `state` after which `token` is consumed whichever of `choices` is made.
    /// The stack is grown downwards only as far as the reductions reach.
    pub fn contexts(&self, state: StateId, token: TokenId, choices: &[Choice], budget: &Budget) -> Vec<Context> {
        self.contexts_up_to(MOST_CONTEXTS, (state, token), choices, budget)
    }

    /// The same, but as many as `most`.
    pub fn contexts_up_to(
        &self,
        most: usize,
        (state, token): (StateId, TokenId),
        choices: &[Choice],
        budget: &Budget,
    ) -> Vec<Context> {
        let last_step = budget.spent() + budget.left() / 2;
        let length_to = |state: StateId| self.ways[state].map_or(usize::MAX, |(length, _)| length);
        let mut queue = BinaryHeap::from([Reverse((length_to(state), 0usize, vec![state.index()]))]);
        let (mut contexts, mut ruled_out, mut visits) = (Vec::new(), Vec::new(), Map::default());
        for _ in 0..MOST_STACKS {
            let Some(Reverse((_, length, top))) = queue.pop().filter(|_| contexts.len() < most) else { break };
            // One way is needed for any example. More only help to find an ambiguity.
            if contexts.len() + ruled_out.len() > 0 && budget.spent() > last_step {
                break;
            }
            let waiting: Vec<_> = choices.iter().map(|&choice| self.unfinished(&top, token, choice, budget)).collect();
            let bottom = StateId::new(top[0]);
            if let Some(context) = waiting.iter().all(Option::is_none).then(|| self.context(&top)).flatten() {
                budget.spend(context.events.len());
                if self.allows(&context, token) { &mut contexts } else { &mut ruled_out }.push(context);
            }
            if waiting.iter().flatten().all(|reductions| !reductions.is_empty()) {
                // A second visit brings in the ways that go round a recursion once.
                let count = visits.entry((bottom, waiting)).or_insert(0);
                *count += 1;
                let length = length.saturating_add(self.shortest.len_of(self.symbols[bottom].as_slice()));
                for &source in self.sources[bottom].iter().filter(|_| *count <= 2) {
                    queue.push(Reverse((
                        length.saturating_add(length_to(source)),
                        length,
                        [&[source.index()], &top[..]].concat(),
                    )));
                }
            }
        }
        // A way that precedence rules out still shows how the rules meet.
        ruled_out.truncate(MOST_CONTEXTS);
        if contexts.is_empty() { ruled_out } else { contexts }
    }

    /// Whether the table has each move of `context`, with `token` after it. The shortest sentence of a rule may
    /// need one that precedence or `~` has taken away.
    pub fn allows(&self, context: &Context, token: TokenId) -> bool {
        let mut moves = Vec::from_iter(context.events.iter().rev().scan(token, |next, &event| {
            Some(match event {
                Event::Shift(own) => {
                    *next = own;
                    (own, SHIFT)
                }
                Event::Reduce(production) => (*next, reduce(production)),
            })
        }));
        moves.reverse();
        let make = |stack: Vec<usize>, (token, choice)| match self
            .choices(&stack, token)
            .contains(&choice)
            .then(|| self.make(&stack, token, choice))?
        {
            Move::To(stack, _) => Some(stack),
            Move::Accept => None,
        };
        moves.into_iter().try_fold(context.stack[..1].to_vec(), make).is_some()
    }

    /// The shortest input that leaves a stack with this `top`.
    fn context(&self, top: &[usize]) -> Option<Context> {
        let before = |state: &StateId| self.ways[*state]?.1;
        let mut stack: Vec<usize> =
            std::iter::successors(before(&StateId::new(top[0])), before).map(Id::index).collect();
        stack.reverse();
        stack.extend(top);
        // Going backwards, a production is met before its symbols.
        let mut pending: Vec<Symbol> = stack.iter().filter_map(|&state| self.symbols[StateId::new(state)]).collect();
        let mut events = Vec::new();
        while let Some(symbol) = pending.pop() {
            events.push(match symbol {
                _ if events.len() > LONGEST_PREFIX => return None,
                Symbol::Token(token) => Event::Shift(token),
                Symbol::Rule(rule) => {
                    let production = self.shortest.production(rule)?;
                    pending.extend(&self.grammar.productions[production].symbols);
                    Event::Reduce(production)
                }
            });
        }
        events.reverse();
        Some(Context { events, stack })
    }
}
