//! Text in aligned columns.

use std::fmt;
use unicode_width::UnicodeWidthStr;

/// A longer cell pushes the rest of its row aside, rather than every row.
const WIDEST_ALIGNED: usize = 60;

pub struct Grid(Vec<Vec<String>>);

impl Grid {
    pub fn of(rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self(rows.into_iter().collect())
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut widths = Vec::new();
        for row in &self.0 {
            widths.resize(widths.len().max(row.len()), 0);
            widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.width().min(WIDEST_ALIGNED).max(*width));
        }
        let mut line = String::new();
        for row in &self.0 {
            line.clear();
            for (cell, width) in row.iter().zip(&widths) {
                line.push_str(cell);
                line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}
