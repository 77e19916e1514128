//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! A contested cell of the LALR automaton may have a different [`Outcome`] in each canonical state
//! that was merged into it. [`annotate`] walks back from each such cell, and notes on every core on
//! the way which of its lookaheads sway the outcome. [`split`] then builds the states as the
//! canonical construction would, but merges two whenever no annotation gives them different
//! outcomes. That is sound because contenders with one outcome still have it when put together, so
//! each cell decides as all its canonical cells do.

use super::table::{Candidates, Outcome, decide};
use super::{Budget, Core, CoreId, Cores, State, StateId};
use crate::base::{Diagnostic, Id, IdSet, IdVec, Interner, Set, define_id, interruption};
use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use std::collections::VecDeque;

const WAY_OUT: &str = "use `%algorithm lalr;`, and settle the conflicts that it reports";

define_id! {
    /// A list of the kernel items of a core.
    ItemsId
}

define_id! {
    /// A list of reductions, each with its condition.
    ContendersId
}

/// When a reduction contends for a cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If one of these kernel items has the cell's token as a lookahead.
    Lookahead(ItemsId),
}

/// How the lookaheads of one core decide a cell there or further on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Annotation {
    token: TokenId,
    has_shift: bool,
    reductions: ContendersId,
}

/// The lists that annotations name. A large grammar has a hundred thousand annotations, but few different lists.
#[derive(Default)]
struct Lists {
    items: Interner<ItemsId, Vec<u32>>,
    contenders: Interner<ContendersId, Vec<(ProductionId, Condition)>>,
    /// Room for a list of items that is being made.
    buffer: Vec<u32>,
}

impl Annotation {
    fn outcome_with(
        self,
        grammar: &Grammar,
        lists: &Lists,
        mut contends: impl FnMut(&[u32]) -> bool,
    ) -> Option<Outcome> {
        let present = lists.contenders[self.reductions].iter().filter(|(_, condition)| match *condition {
            Condition::Always => true,
            Condition::Lookahead(items) => contends(&lists.items[items]),
        });
        decide(grammar, (self.token, self.has_shift), present.map(|&(production, _)| production), |_, _| {}).0
    }

    fn outcome(self, grammar: &Grammar, lists: &Lists, kernel: &[TokenSet]) -> Option<Outcome> {
        self.outcome_with(grammar, lists, |items| items.iter().any(|&item| kernel[item as usize].contains(self.token)))
    }

    /// Whether the outcome is the same whatever the lookaheads are. Any set of contenders is a
    /// union of single ones, so those are enough to try.
    fn is_decided(self, grammar: &Grammar, lists: &Lists) -> bool {
        let without_any = self.outcome_with(grammar, lists, |_| false);
        (0..lists.contenders[self.reductions].len()).all(|chosen| {
            let mut indices = 0..;
            self.outcome_with(grammar, lists, |_| indices.next() == Some(chosen)) == without_any
        })
    }
}

impl Lists {
    /// The condition on a core's kernel under which one of `slots` has `token`. `lalr` holds all the
    /// lookaheads that the core can have.
    fn condition(&mut self, core: &Core, lalr: &State, token: TokenId, slots: &[u32]) -> Option<Condition> {
        let items = &mut self.buffer;
        items.clear();
        for &slot in slots {
            match (slot as usize).checked_sub(core.kernel.len()).map(|index| &core.closure[index]) {
                Some(expansion) if expansion.always.contains(token) => return Some(Condition::Always),
                Some(expansion) => items.extend(&expansion.from_kernel),
                None => items.push(slot),
            }
        }
        items.retain(|&item| lalr.lookaheads[item as usize].contains(token));
        items.sort_unstable();
        items.dedup();
        (!items.is_empty()).then(|| Condition::Lookahead(self.items.intern_ref(items.as_slice())))
    }
}

fn annotate(
    grammar: &Grammar,
    cores: &Cores,
    lalr: &IdVec<StateId, State>,
    lists: &mut Lists,
) -> Result<IdVec<CoreId, Vec<Annotation>>, Box<Diagnostic>> {
    let mut pending: Vec<(StateId, Annotation)> = Vec::new();
    for (id, state) in lalr.iter().filter(|(_, state)| !cores.all[state.core].reductions.is_empty()) {
        let core = &cores.all[state.core];
        let candidates = Candidates::new(grammar, core, state);
        for token in candidates.contested.iter() {
            let contenders =
                core.reductions.iter().zip(&candidates.reductions).filter(|(_, (_, tokens))| tokens.contains(token));
            let reductions = contenders
                .filter_map(|(&(production, slot), _)| {
                    Some((production, lists.condition(core, state, token, &[slot])?))
                })
                .collect();
            let reductions = lists.contenders.intern(reductions);
            pending.push((id, Annotation { token, has_shift: candidates.shifted.contains(token), reductions }));
        }
    }
    let mut incoming: Option<IdVec<StateId, Vec<(StateId, u32)>>> = None;
    let mut annotations = IdVec::filled(cores.all.len(), Vec::new());
    let (mut seen, mut budget) = (IdVec::filled(lalr.len(), Set::default()), Budget::default());
    let (mut slots, mut reductions) = (Vec::new(), Vec::new());
    while let Some((id, annotation)) = pending.pop() {
        interruption::check();
        if !seen[id].insert(annotation) || annotation.is_decided(grammar, lists) {
            continue;
        }
        let sources = &incoming.get_or_insert_with(|| incoming_edges(lalr))[id];
        budget.work(sources.len(), "IELR(1)", WAY_OUT)?;
        for &(source, edge) in sources {
            let (state, core) = (&lalr[source], &cores.all[lalr[source].core]);
            let carried = core.sources(edge as usize);
            reductions.clear();
            for index in 0..lists.contenders[annotation.reductions].len() {
                let (production, later) = lists.contenders[annotation.reductions][index];
                let earlier = match later {
                    Condition::Always => Some(Condition::Always),
                    Condition::Lookahead(items) => {
                        slots.clear();
                        slots.extend(lists.items[items].iter().map(|&item| carried[item as usize]));
                        lists.condition(core, state, annotation.token, &slots)
                    }
                };
                reductions.extend(earlier.map(|earlier| (production, earlier)));
            }
            if reductions.iter().any(|(_, condition)| *condition != Condition::Always) {
                let reductions = lists.contenders.intern_ref(reductions.as_slice());
                pending.push((source, Annotation { reductions, ..annotation }));
            }
        }
        annotations[lalr[id].core].push(annotation);
    }
    Ok(annotations)
}

fn incoming_edges(states: &IdVec<StateId, State>) -> IdVec<StateId, Vec<(StateId, u32)>> {
    let mut incoming = IdVec::filled(states.len(), Vec::new());
    for (id, state) in states.iter() {
        (0..).zip(&state.targets).for_each(|(edge, &target)| incoming[target].push((id, edge)));
    }
    incoming
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Cores,
    annotations: IdVec<CoreId, Vec<Annotation>>,
    lists: Lists,
    /// For each kernel item of an annotated core, the lookaheads that some annotation reads.
    filters: IdVec<CoreId, Vec<TokenSet>>,
    /// Here a state's lookaheads are those of its kernel, and only the ones that matter.
    states: IdVec<StateId, State>,
    copies: IdVec<CoreId, Vec<StateId>>,
    pending: VecDeque<StateId>,
    is_pending: Set<StateId>,
    /// Room for the lookaheads that one edge carries.
    buffer: Vec<TokenSet>,
    budget: Budget,
}

/// The states of the IELR automaton, or `None` if they are those of `lalr`.
pub fn split(
    grammar: &Grammar,
    cores: &Cores,
    lalr: &IdVec<StateId, State>,
) -> Result<Option<IdVec<StateId, State>>, Box<Diagnostic>> {
    let mut lists = Lists::default();
    let annotations = annotate(grammar, cores, lalr, &mut lists)?;
    let annotated = IdSet::of(cores.all.len(), cores.all.ids().filter(|&core| !annotations[core].is_empty()));
    if annotated.is_empty() {
        return Ok(None);
    }
    let filters =
        annotations.iter().map(|(core, annotations)| filter(grammar, &cores.all[core], annotations, &lists)).collect();
    let mut states = cores.as_states();
    for state in states.values_mut() {
        state.lookaheads = vec![grammar.no_tokens(); cores.all[state.core].kernel.len()];
    }
    // Each core's first copy starts with no lookaheads, so it takes in whatever comes first.
    let mut splitter = Splitter {
        grammar,
        cores,
        annotations,
        lists,
        filters,
        copies: states.ids().map(|state| vec![state]).collect(),
        pending: states.ids().collect(),
        is_pending: states.ids().collect(),
        states,
        buffer: Vec::new(),
        budget: Budget::default(),
    };
    while let Some(state) = splitter.pending.pop_front() {
        splitter.is_pending.remove(&state);
        splitter.redirect_edges(state, &annotated)?;
    }
    Ok((splitter.states.len() > lalr.len()).then(|| without_orphans(grammar, splitter.states)))
}

fn filter(grammar: &Grammar, core: &Core, annotations: &[Annotation], lists: &Lists) -> Vec<TokenSet> {
    let mut filter = vec![grammar.no_tokens(); if annotations.is_empty() { 0 } else { core.kernel.len() }];
    for annotation in annotations {
        for &(_, condition) in &lists.contenders[annotation.reductions] {
            if let Condition::Lookahead(items) = condition {
                for &item in &lists.items[items] {
                    filter[item as usize].insert(annotation.token);
                }
            }
        }
    }
    filter
}

impl Splitter<'_> {
    /// Sends each edge of `source` to a copy that agrees with the lookaheads that the edge carries.
    fn redirect_edges(&mut self, source: StateId, annotated: &IdSet<CoreId>) -> Result<(), Box<Diagnostic>> {
        let core = &self.cores.all[self.states[source].core];
        let (mut slots, mut buffer) = (None, std::mem::take(&mut self.buffer));
        for (index, edge) in core.edges.iter().enumerate().filter(|(_, edge)| annotated.contains(edge.target)) {
            let slots = slots.get_or_insert_with(|| core.close(&self.states[source].lookaheads));
            let filters = &self.filters[edge.target];
            buffer.resize_with(buffer.len().max(filters.len()), || self.grammar.no_tokens());
            for ((carried, &slot), filter) in buffer.iter_mut().zip(core.sources(index)).zip(filters) {
                carried.set_to_intersection(&slots[slot as usize], filter);
            }
            let kernel = &buffer[..filters.len()];
            let current = self.states[source].targets[index];
            let copies = &self.copies[edge.target];
            self.budget.work(copies.len(), "IELR(1)", WAY_OUT)?;
            let target = match [current].iter().chain(copies).find(|&&copy| self.agrees(copy, kernel)) {
                Some(&copy) => copy,
                None => self.copy(current)?,
            };
            self.states[source].targets[index] = target;
            let pairs = self.states[target].lookaheads.iter_mut().zip(kernel);
            if pairs.fold(false, |grew, (known, more)| known.union_with(more) | grew) && self.is_pending.insert(target)
            {
                self.pending.push_back(target);
            }
        }
        self.buffer = buffer;
        Ok(())
    }

    fn agrees(&self, copy: StateId, kernel: &[TokenSet]) -> bool {
        let State { core, lookaheads: known, .. } = &self.states[copy];
        known == kernel
            || self.annotations[*core].iter().all(|annotation| {
                let outcome = |lookaheads| annotation.outcome(self.grammar, &self.lists, lookaheads);
                match (outcome(known), outcome(kernel)) {
                    (Some(ours), Some(theirs)) => ours == theirs,
                    _ => true,
                }
            })
    }

    /// A new copy of the core of `like`, with no lookaheads yet.
    fn copy(&mut self, like: StateId) -> Result<StateId, Box<Diagnostic>> {
        let mut state = self.states[like].clone();
        let core = state.core;
        self.budget.spend(self.cores.all[core].size(), "IELR(1)", WAY_OUT)?;
        state.lookaheads.fill(self.grammar.no_tokens());
        let id = self.states.push(state);
        self.copies[core].push(id);
        self.is_pending.insert(id);
        self.pending.push_back(id);
        Ok(id)
    }
}

/// Drops the copies that every edge has been turned away from, lest they pass on lookaheads.
fn without_orphans(grammar: &Grammar, states: IdVec<StateId, State>) -> IdVec<StateId, State> {
    let edges = states.values().map(|state| state.targets.clone()).collect();
    let reachable = crate::base::graph::reachable(&edges, (0..grammar.entries.len()).map(StateId::new));
    let mut numbers: IdVec<StateId, StateId> = states.ids().collect();
    reachable.iter().enumerate().for_each(|(number, id)| numbers[id] = StateId::new(number));
    let mut kept: IdVec<StateId, State> = states
        .ids()
        .zip(states.into_values())
        .filter(|(id, _)| reachable.contains(*id))
        .map(|(_, state)| state)
        .collect();
    kept.values_mut().flat_map(|state| &mut state.targets).for_each(|target| *target = numbers[*target]);
    kept
}
