//! Lets recovery read a line as if it were indented otherwise.

use super::alloc::vec::Vec;
use super::layout::{Block, Indentation, Lines, measure};
use super::replay::TableSource;
use super::text;

/// How many of the open blocks a line is tried in.
const MOST_BLOCKS: usize = 8;
/// How many bytes after a line are searched for other lines that it may belong with.
const FURTHEST_AHEAD: usize = 2_000;

/// The indentation that a line is taken to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Alignment {
    indentation: Indentation,
    sequel: Sequel,
}

/// What an alignment means for the lines after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Sequel {
    /// Nothing: this line alone was wrong.
    Unchanged,
    /// The block that it joins goes on with the line's own indentation, since the earlier lines were wrong.
    Moved,
    /// The block takes lines with either indentation, since several were indented too far.
    Both,
}

impl TableSource<'_, '_> {
    /// The likely alignments for the line that has just been measured, the likeliest first. `before` is from before that.
    pub fn alignments(&self, before: Lines) -> Vec<Alignment> {
        let (own, mut blocks) = (self.at.lines.indentation, before.blocks);
        let outer = core::iter::from_fn(|| self.blocks.under(&mut blocks).map(|block| block.around));
        let mut levels: Vec<_> = [before.indentation].into_iter().chain(outer).take(MOST_BLOCKS).collect();
        // If the line fits no block, it may be the earlier lines of one on either side of it that are wrong.
        let deeper = levels.iter().rfind(|level| level.columns > own.columns);
        let shallower = levels.iter().find(|level| level.columns < own.columns).filter(|level| level.columns > 0);
        let is_between = levels.iter().all(|level| level.columns != own.columns);
        let moved = [deeper, shallower].map(|level| level.copied().filter(|_| is_between)).into_iter().flatten();
        let nearest = (0..levels.len()).min_by_key(|&index| levels[index].columns.abs_diff(own.columns));
        levels.swap(0, nearest.unwrap_or(0));

        // The first line of a block has no earlier one to agree with.
        let rest = &text::bytes(self.input)[self.at.position..];
        let lines = rest[..rest.len().min(FURTHEST_AHEAD)].split(|&byte| byte == b'\n').skip(1);
        for later in lines.filter(|line| !line.trim_ascii().is_empty()).map(measure) {
            if later.columns > before.indentation.columns && levels.len() < MOST_BLOCKS && !levels.contains(&later) {
                levels.push(later);
            }
        }
        let deeper = before.indentation.columns + 1;
        levels.push(Indentation { columns: deeper, characters: deeper });
        levels.retain(|&level| level != own);
        let with = |sequel| move |indentation| Alignment { indentation, sequel };
        let run = (own.columns > before.indentation.columns).then_some(before.indentation).map(with(Sequel::Both));
        levels.into_iter().map(with(Sequel::Unchanged)).chain(moved.map(with(Sequel::Moved))).chain(run).collect()
    }

    /// Measures that line again.
    pub fn align(&mut self, before: Lines, Alignment { indentation, sequel }: Alignment) {
        let lines = &mut self.at.lines;
        let own = core::mem::replace(&mut lines.indentation, before.indentation);
        (lines.blocks, lines.line_end) = (before.blocks, before.line_end);
        self.change_block(indentation);
        if sequel == Sequel::Both {
            self.blocks.push_on(&mut self.at.lines.blocks, Block { around: indentation, is_announced: false });
        }
        if sequel != Sequel::Unchanged {
            self.at.lines.indentation = own;
        }
    }
}
