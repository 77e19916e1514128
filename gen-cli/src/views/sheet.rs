//! The tables that views are made of. `show` prints them as text, and pages as HTML with links.

use super::Grid;
use gen_core::unstable::base::Span;
use gen_core::unstable::grammar::{ProductionId, TokenId};
use gen_core::unstable::ll::{PartId, WalkId};
use gen_core::unstable::lr::StateId;

pub struct Sheet<'a> {
    /// Empty for a legend.
    pub headings: Vec<Entry>,
    pub len: usize,
    /// Makes a row on demand, since a parser's table can have millions of cells.
    pub row: Box<dyn Fn(usize) -> Vec<Entry> + 'a>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Entry {
    pub text: String,
    pub link: Option<Link>,
}

/// What an entry refers to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Link {
    /// The rule or token that its text names.
    Definition,
    Production(ProductionId),
    ScannerState(usize),
    LrState(StateId),
    LrConflict(StateId, TokenId),
    /// A row of the legend of the one-state LL table.
    Alternative(usize),
    WalkState(WalkId),
    LlConflict(PartId, TokenId),
    /// Bytes of the grammar.
    Grammar(Span),
    /// Bytes of the input.
    Input(Span),
}

impl Entry {
    pub fn linked(text: impl Into<String>, link: impl Into<Option<Link>>) -> Self {
        Self { text: text.into(), link: link.into() }
    }

    pub fn symbol(name: &str) -> Self {
        Self::linked(name, Link::Definition)
    }
}

impl<S: Into<String>> From<S> for Entry {
    fn from(text: S) -> Self {
        Self::linked(text, None)
    }
}

impl<'a> Sheet<'a> {
    /// A column in which no row has anything is left out.
    pub fn new(headings: impl IntoIterator<Item: Into<Entry>>, rows: impl IntoIterator<Item = Vec<Entry>>) -> Self {
        let mut rows = Vec::from_iter(rows);
        let mut headings: Vec<Entry> = headings.into_iter().map(Into::into).collect();
        let is_filled =
            |column| rows.iter().any(|row| row.get(column).is_some_and(|cell: &Entry| !cell.text.is_empty()));
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let filled: Vec<bool> = (0..width).map(is_filled).collect();
        for row in rows.iter_mut().chain([&mut headings]) {
            let mut filled = filled.iter();
            row.retain(|_| filled.next() != Some(&false));
        }
        Self::lazy(headings, rows.len(), move |number| rows[number].clone())
    }

    pub fn lazy(
        headings: impl IntoIterator<Item: Into<Entry>>,
        len: usize,
        row: impl Fn(usize) -> Vec<Entry> + 'a,
    ) -> Self {
        Self { headings: headings.into_iter().map(Into::into).collect(), len, row: Box::new(row) }
    }

    pub fn legend(rows: impl IntoIterator<Item = Vec<Entry>>) -> Self {
        Self::new([""; 0], rows)
    }

    pub fn grid(self) -> Grid {
        let Self { headings, len, row } = self;
        let rows = Some(headings).filter(|headings| !headings.is_empty()).into_iter().chain((0..len).map(row));
        Grid::of(rows.map(|row| row.into_iter().map(|entry| entry.text).collect()))
    }
}

/// The sheets as text, with an empty line between them.
pub fn text<'a>(sheets: impl IntoIterator<Item = Sheet<'a>>) -> String {
    join(sheets.into_iter().map(Sheet::grid))
}

pub fn join(grids: impl IntoIterator<Item = Grid>) -> String {
    grids.into_iter().map(|grid| grid.to_string()).filter(|grid| !grid.is_empty()).collect::<Vec<_>>().join("\n")
}
