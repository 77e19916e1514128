//! Computes the lookaheads of any automaton over the cores. On the cores themselves they are LALR(1).

use super::{Cores, Row, State, StateId, Table};
use crate::base::graph::{self, Edges};
use crate::base::{Id, IdVec, define_id};
use crate::grammar::{Grammar, TokenSet};

define_id! {
    /// A slot of a state.
    SlotId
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
    for (id, row) in sources {
        let (state, first) = (&states[id], first_slots[id]);
        let core = &cores.all[state.core];
        for (edge, &target) in state.targets.iter().enumerate() {
            if let Some(row) = row
                && core.edges[edge].symbol.as_token().is_some_and(|token| row.shift(token).is_none())
            {
                continue;
            }
            for (slot, &source) in (first_slots[target]..).zip(core.sources(edge)) {
                gets_from[SlotId::new(slot)].push(SlotId::new(first + source as usize));
            }
        }
    }
    graph::gather(&gets_from, &mut sets);
    let mut sets = sets.into_values();
    for state in states.values_mut() {
        let core = &cores.all[state.core];
        state.lookaheads = sets.by_ref().take(core.kernel.len() + core.closure.len()).collect();
    }
}
