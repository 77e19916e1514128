//! Computes the lookaheads of any automaton over the cores. On the cores themselves they are LALR(1).

use super::{Core, Cores, Row, State, StateId, Table};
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
    // Most edges of a large grammar lead to states that have none themselves. Those pass nothing on, so they stay
    // out of the graph and are filled afterwards.
    let is_leaf: IdVec<StateId, bool> =
        states.values().map(|state| state.targets.is_empty() && cores.all[state.core].closure.is_empty()).collect();
    let is_kept = |core: &Core, edge: usize, row: &Row| {
        core.edges[edge].symbol.as_token().is_none_or(|token| row.shift(token).is_some())
    };
    for into_leaves in [false, true] {
        for &(id, row) in &sources {
            let (state, first) = (&states[id], first_slots[id]);
            let core = &cores.all[state.core];
            for (edge, &target) in state.targets.iter().enumerate() {
                if is_leaf[target] != into_leaves || row.is_some_and(|row| !is_kept(core, edge, row)) {
                    continue;
                }
                for (slot, &source) in (first_slots[target]..).zip(core.sources(edge)) {
                    let (from, to) = (SlotId::new(first + source as usize), SlotId::new(slot));
                    if into_leaves {
                        let [from, to] = sets.pair_mut(from, to);
                        to.union_with(from);
                    } else {
                        gets_from[to].push(from);
                    }
                }
            }
        }
        if !into_leaves {
            graph::gather(&gets_from, &mut sets);
        }
    }
    let mut sets = sets.into_values();
    for state in states.values_mut() {
        let core = &cores.all[state.core];
        state.lookaheads = sets.by_ref().take(core.kernel.len() + core.closure.len()).collect();
    }
}
