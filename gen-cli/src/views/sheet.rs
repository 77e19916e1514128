//! The tables that views are made of. `show` prints them as text, and the report as HTML with links.

use super::Grid;
use gen_core::unstable::grammar::{ProductionId, TokenId};
use gen_core::unstable::ll::{PartId, WalkId};
use gen_core::unstable::lr::StateId;

pub struct Sheet<'a> {
    /// Empty for a legend.
    pub headings: Vec<Entry>,
    /// Made on demand, since a parser's table can have millions of cells.
    pub rows: Box<dyn Iterator<Item = Vec<Entry>> + 'a>,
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
    pub fn new(
        headings: impl IntoIterator<Item: Into<Entry>>,
        rows: impl IntoIterator<Item = Vec<Entry>, IntoIter: 'a>,
    ) -> Self {
        Self { headings: headings.into_iter().map(Into::into).collect(), rows: Box::new(rows.into_iter()) }
    }

    pub fn legend(rows: impl IntoIterator<Item = Vec<Entry>, IntoIter: 'a>) -> Self {
        Self::new([""; 0], rows)
    }
}

/// The sheets as text, with an empty line between them.
pub fn text<'a>(sheets: impl IntoIterator<Item = Sheet<'a>>) -> String {
    let grids = sheets.into_iter().map(|Sheet { headings, rows }| {
        let rows = Some(headings).filter(|headings| !headings.is_empty()).into_iter().chain(rows);
        Grid::of(rows.map(|row| row.into_iter().map(|entry| entry.text).collect())).to_string()
    });
    grids.filter(|grid| !grid.is_empty()).collect::<Vec<_>>().join("\n")
}
