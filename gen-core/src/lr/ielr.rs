//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! A contested cell of the LALR automaton may have a different [`Outcome`] in each canonical state
//! that was merged into it. [`annotate`] walks back from each such cell, and notes on every core on
//! the way which of its lookaheads sway the outcome. [`split`] then builds the states as the
//! canonical construction would, but merges two whenever no annotation gives them different
//! outcomes. That is sound because contenders with one outcome still have it when put together, so
//! each cell decides as all its canonical cells do.

use super::table::{Candidates, Contest, Outcome};
use super::{Budget, Core, CoreId, Cores, State, StateId};
use crate::base::{Diagnostic, Id, IdSet, IdVec, Set, interruption};
use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use std::collections::VecDeque;

const WAY_OUT: &str = "use `%algorithm lalr;`, and settle the conflicts that it reports";

/// When a reduction contends for a cell.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If one of these kernel items has the cell's token as a lookahead.
    Lookahead(Vec<u32>),
}

/// How the lookaheads of one core decide a cell there or further on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    token: TokenId,
    has_shift: bool,
    reductions: Vec<(ProductionId, Condition)>,
}

impl Annotation {
    fn outcome_with(&self, grammar: &Grammar, mut contends: impl FnMut(&[u32]) -> bool) -> Option<Outcome> {
        let present = self.reductions.iter().filter(|(_, condition)| match condition {
            Condition::Always => true,
            Condition::Lookahead(items) => contends(items),
        });
        Contest::new(grammar, self.token, self.has_shift, present.map(|&(production, _)| production)).outcome()
    }

    fn outcome(&self, grammar: &Grammar, kernel: &[TokenSet]) -> Option<Outcome> {
        self.outcome_with(grammar, |items| items.iter().any(|&item| kernel[item as usize].contains(self.token)))
    }

    /// Whether the outcome is the same whatever the lookaheads are. Any set of contenders is a
    /// union of single ones, so those are enough to try.
    fn is_decided(&self, grammar: &Grammar) -> bool {
        let without_any = self.outcome_with(grammar, |_| false);
        (0..self.reductions.len()).all(|chosen| {
            let mut indices = 0..;
            self.outcome_with(grammar, |_| indices.next() == Some(chosen)) == without_any
        })
    }
}

/// The condition on a core's kernel under which one of `slots` has `token`. `lalr` holds all the
/// lookaheads that the core can have.
fn condition(core: &Core, lalr: &State, token: TokenId, slots: impl Iterator<Item = u32>) -> Option<Condition> {
    let mut items = Vec::new();
    for slot in slots {
        match (slot as usize).checked_sub(core.kernel.len()).map(|index| &core.closure[index]) {
            Some(expansion) if expansion.always.contains(token) => return Some(Condition::Always),
            Some(expansion) => items.extend(&expansion.from_kernel),
            None => items.push(slot),
        }
    }
    items.retain(|&item| lalr.lookaheads[item as usize].contains(token));
    items.sort_unstable();
    items.dedup();
    (!items.is_empty()).then_some(Condition::Lookahead(items))
}

fn annotate(
    grammar: &Grammar,
    cores: &Cores,
    lalr: &IdVec<StateId, State>,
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
                    Some((production, condition(core, state, token, [slot].into_iter())?))
                })
                .collect();
            pending.push((id, Annotation { token, has_shift: candidates.shifted.contains(token), reductions }));
        }
    }
    let mut incoming: Option<IdVec<StateId, Vec<(StateId, u32)>>> = None;
    let mut annotations = IdVec::filled(cores.all.len(), Vec::new());
    let mut seen = Set::default();
    let mut budget = Budget::default();
    while let Some((id, annotation)) = pending.pop() {
        interruption::check();
        if annotation.is_decided(grammar) || !seen.insert((id, annotation.clone())) {
            continue;
        }
        let sources = &incoming.get_or_insert_with(|| incoming_edges(lalr))[id];
        budget.work(sources.len(), "IELR(1)", WAY_OUT)?;
        for &(source, edge) in sources {
            let (state, token) = (&lalr[source], annotation.token);
            let core = &cores.all[state.core];
            let slots = core.sources(edge as usize);
            let earlier = |later: &Condition| match later {
                Condition::Always => Some(Condition::Always),
                Condition::Lookahead(items) => {
                    condition(core, state, token, items.iter().map(|&item| slots[item as usize]))
                }
            };
            let reductions: Vec<_> = annotation
                .reductions
                .iter()
                .filter_map(|(production, later)| Some((*production, earlier(later)?)))
                .collect();
            if reductions.iter().any(|(_, condition)| *condition != Condition::Always) {
                pending.push((source, Annotation { token, has_shift: annotation.has_shift, reductions }));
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
    /// For each kernel item of an annotated core, the lookaheads that some annotation reads.
    filters: IdVec<CoreId, Vec<TokenSet>>,
    /// Here a state's lookaheads are those of its kernel, and only the ones that matter.
    states: IdVec<StateId, State>,
    copies: IdVec<CoreId, Vec<StateId>>,
    pending: VecDeque<StateId>,
    is_pending: Set<StateId>,
    budget: Budget,
}

/// The states of the IELR automaton, or `None` if they are those of `lalr`.
pub fn split(
    grammar: &Grammar,
    cores: &Cores,
    lalr: &IdVec<StateId, State>,
) -> Result<Option<IdVec<StateId, State>>, Box<Diagnostic>> {
    let annotations = annotate(grammar, cores, lalr)?;
    let annotated = IdSet::of(cores.all.len(), cores.all.ids().filter(|&core| !annotations[core].is_empty()));
    if annotated.is_empty() {
        return Ok(None);
    }
    let filters =
        annotations.iter().map(|(core, annotations)| filter(grammar, &cores.all[core], annotations)).collect();
    let mut states = cores.as_states();
    for state in states.values_mut() {
        state.lookaheads = vec![grammar.no_tokens(); cores.all[state.core].kernel.len()];
    }
    // Each core's first copy starts with no lookaheads, so it takes in whatever comes first.
    let mut splitter = Splitter {
        grammar,
        cores,
        annotations,
        filters,
        copies: states.ids().map(|state| vec![state]).collect(),
        pending: states.ids().collect(),
        is_pending: states.ids().collect(),
        states,
        budget: Budget::default(),
    };
    while let Some(state) = splitter.pending.pop_front() {
        splitter.is_pending.remove(&state);
        splitter.redirect_edges(state, &annotated)?;
    }
    Ok((splitter.states.len() > lalr.len()).then(|| without_orphans(grammar, splitter.states)))
}

fn filter(grammar: &Grammar, core: &Core, annotations: &[Annotation]) -> Vec<TokenSet> {
    let mut filter = vec![grammar.no_tokens(); if annotations.is_empty() { 0 } else { core.kernel.len() }];
    for annotation in annotations {
        for (_, condition) in &annotation.reductions {
            if let Condition::Lookahead(items) = condition {
                for &item in items {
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
        let mut slots = None;
        for (index, edge) in core.edges.iter().enumerate().filter(|(_, edge)| annotated.contains(edge.target)) {
            let slots = slots.get_or_insert_with(|| core.close(&self.states[source].lookaheads));
            let carried = core.sources(index).iter().zip(&self.filters[edge.target]);
            let kernel: Vec<TokenSet> =
                carried.map(|(&slot, filter)| slots[slot as usize].intersection(filter)).collect();
            let current = self.states[source].targets[index];
            let copies = &self.copies[edge.target];
            self.budget.work(copies.len(), "IELR(1)", WAY_OUT)?;
            let target = match [current].iter().chain(copies).find(|&&copy| self.agrees(copy, &kernel)) {
                Some(&copy) => copy,
                None => self.copy(current)?,
            };
            self.states[source].targets[index] = target;
            let pairs = self.states[target].lookaheads.iter_mut().zip(&kernel);
            if pairs.fold(false, |grew, (known, more)| known.union_with(more) | grew) && self.is_pending.insert(target)
            {
                self.pending.push_back(target);
            }
        }
        Ok(())
    }

    fn agrees(&self, copy: StateId, kernel: &[TokenSet]) -> bool {
        let State { core, lookaheads: known, .. } = &self.states[copy];
        known == kernel
            || self.annotations[*core].iter().all(|annotation| {
                match (annotation.outcome(self.grammar, known), annotation.outcome(self.grammar, kernel)) {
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
