//! Packs the many-state LL automaton for the runtime.

use super::{PackedNumbers, PackedOverlay, SparseRow};
use crate::base::Id;
use crate::grammar::Grammar;
use crate::ll::{Step, Walk, WalkState};
use crate::runtime::walk;

/// Owns the arrays of the runtime's [`walk::Tables`].
#[derive(Clone, Debug)]
pub struct PackedWalk {
    sets: PackedOverlay,
    flags: PackedNumbers,
    targets: PackedNumbers,
    reductions: PackedNumbers,
}

impl PackedWalk {
    /// Packs `automaton`.
    pub fn new(grammar: &Grammar, automaton: &Walk) -> Self {
        let states = || automaton.states.values();
        let sets: Vec<SparseRow> =
            states().map(|state| SparseRow::new(state.tokens.iter().map(|token| (token.index(), 1)), 0)).collect();
        let flags = |state: &WalkState| {
            let flags = [
                (state.advances, walk::ADVANCE),
                (state.pushes, walk::PUSH),
                (state.returns, walk::RETURN),
                (state.has_else, walk::ELSE),
                (state.returns && state.reduces.is_none_or(|id| Step::Reduce(id).is_idle(grammar)), walk::IDLE),
            ];
            flags.into_iter().filter_map(|(is_set, bit)| is_set.then_some(bit)).sum()
        };
        Self {
            sets: PackedOverlay::new(&sets),
            flags: states().map(flags).collect(),
            targets: states().map(|state| state.target.map_or(0, Id::index)).collect(),
            reductions: states().map(|state| state.reduces.map_or(0, |production| production.index() + 1)).collect(),
        }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> walk::Tables<'_> {
        walk::Tables {
            sets: self.sets.view(),
            flags: self.flags.view(),
            targets: self.targets.view(),
            reductions: self.reductions.view(),
        }
    }
}
