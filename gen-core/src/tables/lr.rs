//! Packs an LR table for the runtime: default reductions and overlaid rows.

use super::packed::overlaid;
use super::{Cells, PackedNumbers, PackedOverlay, SparseRow};
use crate::base::{Id, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId, TokenId};
use crate::lr::{Row, StateId, Table};
use crate::runtime::lr::Tables;

/// A shift that goes straight past idle states makes rows differ that were equal, which a larger table cannot afford.
const MOST_STATES_FOR_DIRECT_SHIFTS: usize = 1000;

/// Owns the arrays of the runtime's [`Tables`].
#[derive(Clone, Debug)]
pub struct PackedLr {
    states: usize,
    actions: PackedOverlay,
    gotos: PackedNumbers,
    productions: PackedNumbers,
}

struct Packer<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    cells: Cells,
    /// For each state that does nothing but make one symbol another, the production for that.
    idle: IdVec<StateId, Option<ProductionId>>,
}

impl PackedLr {
    /// Packs `table`.
    pub fn new(grammar: &Grammar, table: &Table, cells: Cells) -> Self {
        Packer { grammar, table, cells, idle: IdVec::filled(table.rows.len(), None) }.pack()
    }

    /// The same parser for speed, which goes past the states that only reduce one symbol by a production that `is_silent`.
    pub fn without_idle_states(grammar: &Grammar, table: &Table, is_silent: impl Fn(ProductionId) -> bool) -> Self {
        Packer { grammar, table, cells: Cells::ForSpeed, idle: Self::idle_states(grammar, table, is_silent) }.pack()
    }

    /// For each such state, that production.
    pub fn idle_states(
        grammar: &Grammar,
        table: &Table,
        is_silent: impl Fn(ProductionId) -> bool,
    ) -> IdVec<StateId, Option<ProductionId>> {
        let idle = table.rows.values().map(|row| {
            let ([], [_]) = (&row.shifts[..], &row.reductions[..]) else { return None };
            let (id, errors) = row.default_reduction(grammar)?;
            (errors.is_empty() && !row.accepts && grammar.productions[id].symbols.len() == 1 && is_silent(id))
                .then_some(id)
        });
        idle.collect()
    }

    /// The number of the action that reduces `production` in `table`.
    pub fn reduction(table: &Table, production: ProductionId) -> usize {
        table.rows.len() + 1 + production.index()
    }

    /// The number of the action that shifts `token` in `row` of `table`, or else accepts.
    pub fn shift(table: &Table, row: &Row, token: TokenId) -> usize {
        row.shift(token).map_or(table.rows.len(), Id::index)
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Tables<'_> {
        Tables {
            states: self.states,
            actions: self.actions.view(),
            gotos: self.gotos.view(),
            productions: self.productions.view(),
        }
    }
}

impl Packer<'_> {
    fn pack(&self) -> PackedLr {
        let (grammar, rows) = (self.grammar, &self.table.rows);
        let actions: Vec<SparseRow> = rows.values().map(|row| self.actions(row)).collect();
        let mut gotos: IdVec<RuleId, SparseRow> = IdVec::filled(grammar.rules.len(), SparseRow::default());
        for (state, row) in rows.iter() {
            for &(rule, target) in &row.gotos {
                gotos[rule].cells.push((state.index() as u32, self.past_idle(row, target).index() as u32));
            }
        }
        let (offsets, gotos) = overlaid(gotos.values().as_slice());
        let productions = grammar
            .productions
            .values()
            .flat_map(|production| [production.symbols.len(), offsets[production.head.index()]]);
        PackedLr {
            states: rows.len(),
            actions: self.cells.pack(&actions, grammar.tokens.len() + 1),
            gotos,
            productions: productions.collect(),
        }
    }

    /// The first state that is not idle after going from `origin` to `target`.
    fn past_idle(&self, origin: &Row, mut target: StateId) -> StateId {
        while let Some(next) = self.idle[target].and_then(|id| origin.goto(self.grammar.productions[id].head)) {
            target = next;
        }
        target
    }

    fn actions(&self, row: &Row) -> SparseRow {
        let (grammar, states) = (self.grammar, self.table.rows.len());
        let reduce = |production: ProductionId| PackedLr::reduction(self.table, production);
        let shift = |target: StateId| match self.idle[target] {
            Some(production) if states > MOST_STATES_FOR_DIRECT_SHIFTS => {
                reduce(production) + grammar.productions.len()
            }
            Some(_) => self.past_idle(row, target).index(),
            None => target.index(),
        };
        let (default, errors) = row.default_reduction(grammar).filter(|_| self.cells != Cells::Exact).unzip();
        let mut cells: Vec<(u32, u32)> =
            row.shifts.iter().map(|&(token, target)| (token.index() as u32, shift(target) as u32)).collect();
        cells.extend(row.accepts.then_some((grammar.end().index() as u32, states as u32)));
        let in_order = cells.len();
        cells.extend(errors.into_iter().flatten().map(|token| (token.index() as u32, 0)));
        for (production, tokens) in row.reductions.iter().filter(|(production, _)| Some(*production) != default) {
            cells.extend(tokens.iter().map(|token| (token.index() as u32, reduce(*production) as u32)));
        }
        if cells.len() > in_order {
            cells.sort();
        }
        if !row.forks.is_empty() {
            cells.retain(|&(column, _)| row.forks.iter().all(|token| token.index() != column as usize));
        }
        SparseRow { cells, default: default.map_or(0, reduce) }
    }
}
