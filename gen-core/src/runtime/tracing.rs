//! Traces: a row for each move of a parser.

use super::alloc;
use super::alloc::string::{String, ToString};
use super::alloc::vec::Vec;
use super::machine::Step;

/// A deeper stack is shown by its top, so that a trace grows only with its number of rows.
const DEEPEST_SHOWN: usize = 24;
const WIDEST_ALIGNED: usize = 60;

/// The names that a trace uses.
#[derive(Clone, Copy, Debug)]
pub struct Names<'a> {
    /// The tokens by number, then `$`, then unknown text.
    pub tokens: &'a [&'a str],
    /// By number: for LR the symbol that leads to each state, for LL each rule or state.
    pub symbols: &'a [&'a str],
    /// By number: for LR each production, for LL each alternative.
    pub rules: &'a [&'a str],
}

/// The rows of a trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    /// The titles of the columns.
    pub headings: &'static [&'static str],
    /// The rows, each with its number in the first cell.
    pub rows: Vec<Vec<String>>,
    /// For each move of an automaton, the state or the symbol whose row of the table it has read.
    pub table_rows: Vec<usize>,
}

/// A parser that can tell what it does.
pub trait Traced {
    /// A trace with no rows yet.
    fn begin(&self) -> Trace;

    /// Moves as [`Machine::step`](super::machine::Machine::step) does, and adds the rows for that.
    fn traced_step(&mut self, token: usize, text: &str, names: &Names<'_>, trace: &mut Trace) -> Step;
}

impl Trace {
    /// A trace with no rows yet.
    pub fn new(headings: &'static [&'static str]) -> Self {
        Self { headings, rows: Vec::new(), table_rows: Vec::new() }
    }

    /// Adds a row, and numbers it.
    pub fn add<const N: usize>(&mut self, cells: [String; N]) {
        let mut row = alloc::vec![(self.rows.len() + 1).to_string()];
        row.extend(cells);
        self.rows.push(row);
    }

    /// The trace as aligned text.
    pub fn to_text(&self) -> String {
        let headings: Vec<String> = self.headings.iter().map(ToString::to_string).collect();
        let rows = || [&headings].into_iter().chain(&self.rows);
        let width =
            |column: usize| rows().map(|row| row[column].chars().count()).max().unwrap_or(0).min(WIDEST_ALIGNED);
        let widths: Vec<usize> = (0..headings.len()).map(width).collect();
        let line = |row: &Vec<String>| {
            let cells: String =
                row.iter().zip(&widths).map(|(cell, width)| alloc::format!("{cell:width$}  ")).collect();
            alloc::format!("{}\n", cells.trim_end())
        };
        rows().map(line).collect()
    }
}

/// A stack, bottom first, given its entries from the top down.
pub fn stack(from_the_top: impl Iterator<Item = String>) -> String {
    let mut entries: Vec<String> = from_the_top.take(DEEPEST_SHOWN + 1).collect();
    if let Some(deepest) = entries.get_mut(DEEPEST_SHOWN) {
        *deepest = "…".into();
    }
    entries.reverse();
    entries.join(" ")
}

/// The word for a step that needs no more explaining.
pub fn word(step: Step) -> String {
    String::from(match step {
        Step::Shift => "advance",
        Step::Reduce(_) => "reduce",
        Step::Accept => "accept",
        Step::Reject => "error",
        Step::TooDeep => "error: too deep",
    })
}
