//! Packs an LL table for the runtime.

use super::{Cells, PackedNumbers, PackedOverlay, SparseRow};
use crate::base::Id;
use crate::grammar::{Grammar, ProductionId};
use crate::ll::{PartId, Step, Table};
use crate::runtime::ll::Tables;

/// Owns the arrays of the runtime's [`Tables`].
#[derive(Clone, Debug)]
pub struct PackedLl {
    tokens: usize,
    parts: usize,
    entries: PackedNumbers,
    choices: PackedOverlay,
    starts: PackedNumbers,
    steps: PackedNumbers,
    forbidden: PackedOverlay,
    idle: PackedNumbers,
}

impl PackedLl {
    /// Packs `table`. The parser reports only the reductions that `is_reported` picks, so one that
    /// has nothing to do takes neither a step nor room on the stack.
    pub fn new(grammar: &Grammar, table: &Table, cells: Cells, is_reported: impl Fn(ProductionId) -> bool) -> Self {
        let (tokens, parts) = (grammar.tokens.len(), table.rows.len());
        let code = |step: &Step| match *step {
            Step::Token(token) => Some(token.index()),
            Step::Call(part) => Some(tokens + part.index()),
            Step::Reduce(id) => (is_reported(id) || !grammar.productions[id].forbidden.is_empty())
                .then_some(tokens + parts + id.index()),
        };
        let (mut starts, mut steps, mut rows) = (vec![0], Vec::new(), Vec::new());
        for (part, row) in table.scheme.parts.values().zip(table.rows.values()) {
            let first = starts.len();
            for alternative in &part.alternatives {
                steps.extend(alternative.steps.iter().rev().filter_map(code));
                starts.push(steps.len());
            }
            let default = row.default.filter(|_| cells != Cells::Exact);
            let taken = row.taken.iter().enumerate().filter(|&(index, _)| Some(index) != default);
            let taken = taken.flat_map(|(index, tokens)| tokens.iter().map(move |token| (token, first + index)));
            let all = taken.chain(row.errors().map(|token| (token, 0)));
            rows.push(SparseRow::new(
                all.map(|(token, value)| (token.index(), value)),
                default.map_or(0, |index| first + index),
            ));
        }
        let forbidden = grammar
            .productions
            .values()
            .map(|production| SparseRow::new(production.forbidden.iter().map(|token| (token.index(), 1)), 0));
        Self {
            tokens,
            parts,
            entries: table.scheme.entries.iter().map(|&entry| tokens + grammar_start(table, entry)).collect(),
            choices: cells.pack(&rows, tokens + 1),
            starts: PackedNumbers::new(&starts),
            steps: PackedNumbers::new(&steps),
            idle: grammar.productions.ids().map(|id| usize::from(Step::Reduce(id).is_idle(grammar))).collect(),
            forbidden: PackedOverlay::new(&forbidden.collect::<Vec<_>>()),
        }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Tables<'_> {
        Tables {
            tokens: self.tokens,
            rules: self.parts,
            entries: self.entries.view(),
            choices: self.choices.view(),
            starts: self.starts.view(),
            steps: self.steps.view(),
            forbidden: self.forbidden.view(),
            idle: self.idle.view(),
        }
    }
}

/// The number of `S` in `Z : S $`.
fn grammar_start(table: &Table, entry: PartId) -> usize {
    table.scheme.parts[entry].alternatives[0].calls().next().map_or(0, Id::index)
}
