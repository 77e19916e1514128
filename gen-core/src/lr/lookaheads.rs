//! Computes the lookaheads of any automaton over the cores. On the cores themselves they are LALR(1).

use super::{Cores, Row, State, StateId, Table};
use crate::base::graph::{self, Edges};
use crate::base::{Id, IdVec, define_id};
use crate::grammar::{Grammar, TokenSet};

define_id! {
    /// A slot of a state.
    SlotId
}

/// The ways in which lookaheads pass from one state to another.
struct Flows<'a> {
    cores: &'a Cores,
    states: &'a IdVec<StateId, State>,
    first_slots: IdVec<StateId, usize>,
    /// The states that pass them on, each with the row that says which of its shifts are kept.
    sources: Vec<(StateId, Option<&'a Row>)>,
}

impl Flows<'_> {
    /// Visits the two slots of each flow into a wanted state.
    fn each(&self, is_wanted: impl Fn(StateId) -> bool, mut visit: impl FnMut(SlotId, SlotId)) {
        for &(id, row) in &self.sources {
            let (state, first) = (&self.states[id], self.first_slots[id]);
            let core = &self.cores.all[state.core];
            for (edge, &target) in state.targets.iter().enumerate() {
                let is_cut =
                    |row: &Row| core.edges[edge].symbol.as_token().is_some_and(|token| row.shift(token).is_none());
                if !is_wanted(target) || row.is_some_and(is_cut) {
                    continue;
                }
                for (slot, &source) in (self.first_slots[target]..).zip(core.sources(edge)) {
                    visit(SlotId::new(first + source as usize), SlotId::new(slot));
                }
            }
        }
    }
}

/// With `only`, lookaheads flow just along the edges that this table of the same states has kept.
pub fn propagate(grammar: &Grammar, cores: &Cores, states: &mut IdVec<StateId, State>, only: Option<&Table>) {
    let mut first_slots: IdVec<StateId, usize> = IdVec::default();
    let mut sets: IdVec<SlotId, TokenSet> = IdVec::default();
    let mut gets_from: Edges<SlotId> = IdVec::default();
    for core in states.values().map(|state| &cores.all[state.core]) {
        let first = sets.len();
        first_slots.push(first);
        for _ in &core.kernel {
            sets.push(grammar.no_tokens());
            gets_from.push(Vec::new());
        }
        for expansion in &core.closure {
            sets.push(expansion.always.clone());
            gets_from.push(expansion.from_kernel.iter().map(|&item| SlotId::new(first + item as usize)).collect());
        }
    }
    let sources: Vec<(StateId, Option<&Row>)> = match only {
        Some(table) => table.rows.values().map(|row| (row.origin, Some(row))).collect(),
        None => states.ids().map(|id| (id, None)).collect(),
    };
    // Most edges of a large grammar lead to states that have none themselves. Those pass nothing on, so they stay
    // out of the graph and are filled afterwards.
    let is_leaf: IdVec<StateId, bool> = states.values().map(|state| state.targets.is_empty()).collect();
    let flows = Flows { cores, states, first_slots, sources };
    flows.each(|target| !is_leaf[target], |from, to| gets_from[to].push(from));
    graph::gather(&gets_from, &mut sets);
    flows.each(
        |target| is_leaf[target],
        |from, to| {
            let [from, to] = sets.pair_mut(from, to);
            to.union_with(from);
        },
    );
    let mut sets = sets.into_values();
    for state in states.values_mut() {
        let core = &cores.all[state.core];
        state.lookaheads = sets.by_ref().take(core.kernel.len() + core.closure.len()).collect();
    }
}
