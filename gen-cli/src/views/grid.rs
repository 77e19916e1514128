//! Text in aligned columns.

use std::fmt;
use unicode_width::UnicodeWidthStr;

/// A longer cell pushes the rest of its row aside, rather than every row.
const WIDEST_ALIGNED: usize = 60;

pub struct Grid {
    rows: Vec<Vec<String>>,
    widest: usize,
}

impl Grid {
    pub fn of(rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self { rows: rows.into_iter().collect(), widest: WIDEST_ALIGNED }
    }

    /// The same with its columns aligned, however long their cells are.
    pub fn fully_aligned(self) -> Self {
        Self { widest: usize::MAX, ..self }
    }
}

/// The widths of a grid's columns.
#[derive(Default)]
pub struct Widths(Vec<usize>);

impl Widths {
    pub fn fit(&mut self, row: &[String]) {
        self.fit_up_to(WIDEST_ALIGNED, row);
    }

    fn fit_up_to(&mut self, widest: usize, row: &[String]) {
        self.0.resize(self.0.len().max(row.len()), 0);
        self.0.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.width().min(widest).max(*width));
    }

    /// `row` as a line, without the line end.
    pub fn align(&self, row: &[String]) -> String {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&self.0) {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
        }
        line.truncate(line.trim_end().len());
        line
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut widths = Widths::default();
        self.rows.iter().for_each(|row| widths.fit_up_to(self.widest, row));
        self.rows.iter().try_for_each(|row| writeln!(f, "{}", widths.align(row)))
    }
}
