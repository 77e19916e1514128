//! Packs a table for the runtime: default reductions, default gotos and overlaid rows.

use super::{Row, Table};
use crate::base::{Cells, Id, IdVec, PackedNumbers, PackedOverlay, SparseRow, commonest};
use crate::grammar::{Grammar, ProductionId, RuleId};
use crate::runtime::lr::Tables;

/// Owns the arrays of the runtime's [`Tables`].
#[derive(Clone, Debug)]
pub struct Packed {
    states: usize,
    actions: PackedOverlay,
    gotos: PackedOverlay,
    heads: PackedNumbers,
    lengths: PackedNumbers,
}

impl Packed {
    /// Packs `table`.
    pub fn new(grammar: &Grammar, table: &Table, cells: Cells) -> Self {
        let states = table.rows.len();
        let actions: Vec<SparseRow> = table.rows.values().map(|row| actions(grammar, row, states, cells)).collect();
        let mut gotos: IdVec<RuleId, Vec<(u32, u32)>> = IdVec::filled(grammar.rules.len(), Vec::new());
        for (state, row) in table.rows.iter() {
            row.gotos
                .iter()
                .for_each(|&(rule, target)| gotos[rule].push((state.index() as u32, target.index() as u32)));
        }
        let gotos: Vec<SparseRow> = gotos.into_values().map(with_commonest_as_default).collect();
        Self {
            states,
            actions: cells.pack(&actions, grammar.tokens.len() + 1),
            gotos: cells.pack(&gotos, states),
            heads: grammar.productions.values().map(|production| production.head.index()).collect(),
            lengths: grammar.productions.values().map(|production| production.symbols.len()).collect(),
        }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Tables<'_> {
        let (actions, gotos) = (self.actions.view(), self.gotos.view());
        Tables { states: self.states, actions, gotos, heads: self.heads.view(), lengths: self.lengths.view() }
    }
}

fn actions(grammar: &Grammar, row: &Row, states: usize, kind: Cells) -> SparseRow {
    let reduce = |production: ProductionId| states + 1 + production.index();
    let (default, errors) = row.default_reduction(grammar).filter(|_| kind != Cells::Exact).unzip();
    let mut cells: Vec<(u32, u32)> =
        row.shifts.iter().map(|&(token, target)| (token.index() as u32, target.index() as u32)).collect();
    cells.extend(row.accepts.then_some((grammar.end().index() as u32, states as u32)));
    let in_order = cells.len();
    cells.extend(errors.into_iter().flatten().map(|token| (token.index() as u32, 0)));
    for (production, tokens) in row.reductions.iter().filter(|(production, _)| Some(*production) != default) {
        cells.extend(tokens.iter().map(|token| (token.index() as u32, reduce(*production) as u32)));
    }
    if cells.len() > in_order {
        cells.sort();
    }
    SparseRow { cells, default: default.map_or(0, reduce) }
}

fn with_commonest_as_default(mut cells: Vec<(u32, u32)>) -> SparseRow {
    let default = commonest(cells.iter().map(|&(_, value)| value)).unwrap_or(0);
    cells.retain(|&(_, value)| value != default);
    SparseRow { cells, default: default as usize }
}
