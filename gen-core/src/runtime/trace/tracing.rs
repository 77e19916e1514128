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
    /// For each move of an automaton, what it has started from.
    pub configurations: Vec<Configuration>,
    /// How many rows there have been, with any that were taken away.
    pub count: usize,
}

/// A parser before a move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Configuration {
    /// The state or the symbol whose row of the table it reads.
    pub table_row: usize,
    /// The entries of its stack, bottom first.
    pub stack: Vec<String>,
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
        Self { headings, rows: Vec::new(), configurations: Vec::new(), count: 0 }
    }

    /// Adds a row, and numbers it.
    pub fn add<const N: usize>(&mut self, cells: [String; N]) {
        self.count += 1;
        let mut row = alloc::vec![self.count.to_string()];
        row.extend(cells);
        self.rows.push(row);
    }

    /// Notes what the next move starts from, and gives the stack as text.
    pub fn start_from(&mut self, table_row: usize, stack: Vec<String>) -> String {
        let text = stack.join(" ");
        self.configurations.push(Configuration { table_row, stack });
        text
    }

    /// The trace as aligned text.
    pub fn to_text(&self) -> String {
        let mut widths = Vec::new();
        widen(&mut widths, self.headings);
        self.rows.iter().for_each(|row| widen(&mut widths, row));
        [line(&widths, self.headings)].into_iter().chain(self.rows.iter().map(|row| line(&widths, row))).collect()
    }
}

/// Makes the `widths` of the columns fit `row`.
pub fn widen(widths: &mut Vec<usize>, row: &[impl AsRef<str>]) {
    widths.resize(row.len(), 0);
    for (width, cell) in widths.iter_mut().zip(row) {
        *width = cell.as_ref().chars().count().min(WIDEST_ALIGNED).max(*width);
    }
}

/// `row` as a line of text.
pub fn line(widths: &[usize], row: &[impl AsRef<str>]) -> String {
    let cells: String =
        row.iter().zip(widths).map(|(cell, width)| alloc::format!("{:width$}  ", cell.as_ref())).collect();
    alloc::format!("{}\n", cells.trim_end())
}

/// A stack, bottom first, given its entries from the top down.
pub fn stack(from_the_top: impl Iterator<Item = String>) -> Vec<String> {
    let mut entries: Vec<String> = from_the_top.take(DEEPEST_SHOWN + 1).collect();
    if let Some(deepest) = entries.get_mut(DEEPEST_SHOWN) {
        *deepest = "…".into();
    }
    entries.reverse();
    entries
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
