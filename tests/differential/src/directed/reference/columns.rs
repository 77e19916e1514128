//! Indentation, as the tokenizer of CPython 3.11 measures and compares it.

use super::Reference;
use crate::directed::features::Feature;
use std::cmp::Ordering;

/// A line's column with tabs to multiples of 8, and with tabs as 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Column {
    wide: usize,
    narrow: usize,
}

/// What a line does to the open blocks.
pub enum Step {
    In,
    /// It leaves this many, which can be none.
    Out(usize),
    Inconsistent,
}

impl Reference<'_> {
    /// The column of the line that begins at `start`.
    pub(super) fn column(&self, start: usize) -> Column {
        let (mut column, mut rest) = (Column::default(), &self.input[start..]);
        loop {
            let Column { wide, narrow } = column;
            (column, rest) = match rest {
                [b' ', rest @ ..] => (Column { wide: wide + 1, narrow: narrow + 1 }, rest),
                [b'\t', rest @ ..] => (Column { wide: wide / 8 * 8 + 8, narrow: narrow + 1 }, rest),
                [b'\x0c', rest @ ..] => {
                    self.note(Feature::FormFeed);
                    (Column::default(), rest)
                }
                [b'\\', b'\n', rest @ ..] | [b'\\', b'\r', b'\n', rest @ ..] => {
                    self.note(Feature::JoinInIndentation);
                    if wide > 0 {
                        return Column { wide, narrow: wide };
                    }
                    (column, rest)
                }
                _ => return column,
            };
        }
    }

    /// Opens or closes `blocks` for a line at `column`.
    pub(super) fn step(&self, blocks: &mut Vec<Column>, column: Column) -> Step {
        let open = blocks.len();
        blocks.retain(|block| block.wide <= column.wide);
        let (left, top) = (open - blocks.len(), blocks.last().copied().unwrap_or_default());
        match (column.wide.cmp(&top.wide), column.narrow.cmp(&top.narrow)) {
            (Ordering::Equal, Ordering::Equal) => {
                self.note_if(left > 1, Feature::SeveralDedents);
                Step::Out(left)
            }
            (Ordering::Greater, Ordering::Greater) if left == 0 => {
                self.note(Feature::Indent);
                blocks.push(column);
                Step::In
            }
            (wide, _) => {
                self.note(if wide == Ordering::Greater && left > 0 { Feature::BadDedent } else { Feature::BadTabs });
                Step::Inconsistent
            }
        }
    }
}
