//! Tables as byte strings.

use super::stacks::present;

/// An array of numbers in a byte string, which compiles far faster than an array literal.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<'a> {
    /// Bytes for each number: 1, 2 or 4.
    pub width: usize,
    /// The numbers, least significant byte first.
    pub bytes: &'a [u8],
}

impl<'a> Numbers<'a> {
    /// The numbers in `bytes`, with `width` bytes for each.
    pub const fn new(width: usize, bytes: &'a [u8]) -> Self {
        Self { width, bytes }
    }

    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self.width {
            1 => usize::from(self.bytes[index]),
            2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }

    /// The numbers at `2 * index` and after it, if there are that many.
    #[inline(always)]
    pub fn pair(&self, index: usize) -> Option<(usize, usize)> {
        Some(match self.width {
            1 => {
                let [first, second] = *self.bytes.as_chunks().0.get(index)?;
                (usize::from(first), usize::from(second))
            }
            2 => {
                let [a, b, c, d] = *self.bytes.as_chunks().0.get(index)?;
                (usize::from(u16::from_le_bytes([a, b])), usize::from(u16::from_le_bytes([c, d])))
            }
            _ => {
                let [a, b, c, d, e, f, g, h] = *self.bytes.as_chunks().0.get(index)?;
                (u32::from_le_bytes([a, b, c, d]) as usize, u32::from_le_bytes([e, f, g, h]) as usize)
            }
        })
    }

    /// How many numbers there are.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.bytes.len() / self.width
    }
}

/// A sparse matrix whose rows lie over one another, each in the gaps of the others.
#[derive(Clone, Copy, Debug)]
pub struct Overlay<'a> {
    /// If not 0, the matrix is small, and `cells` just holds all its rows, each this long.
    pub stride: usize,
    /// For each row a pair: where it begins, and what its empty cells hold. Different rows begin at different places.
    pub rows: Numbers<'a>,
    /// For each cell a pair: the column that it belongs to plus one, and what it holds. So one read finds both.
    pub cells: Numbers<'a>,
}

impl Overlay<'_> {
    /// The cell at `row` and `column`.
    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> usize {
        match self.find(row, column) {
            Ok(cell) | Err(cell) => cell,
        }
    }

    /// The same, as an `Err` if it is the row's default.
    #[inline(always)]
    pub fn find(&self, row: usize, column: usize) -> Result<usize, usize> {
        if self.stride != 0 {
            return Ok(self.cells.get(row * self.stride + column));
        }
        let (offset, default) = present(self.rows.pair(row));
        match self.cells.pair(offset + column) {
            Some((owner, cell)) if owner == column + 1 => Ok(cell),
            _ => Err(default),
        }
    }
}

/// An array of strings in one.
#[derive(Clone, Copy, Debug)]
pub struct Strings<'a> {
    /// All of them, one after the other.
    pub text: &'a str,
    /// Where each begins, and where the last one ends.
    pub starts: Numbers<'a>,
}

impl<'a> Strings<'a> {
    /// The string at `index`.
    pub fn get(&self, index: usize) -> &'a str {
        &self.text[self.starts.get(index)..self.starts.get(index + 1)]
    }

    /// How many strings there are.
    pub fn count(&self) -> usize {
        self.starts.count() - 1
    }
}

/// Lists of records, one list for each of some numbered things.
#[derive(Clone, Copy, Debug)]
pub struct Lists<'a> {
    /// Where each list begins in `cells`, and where the last one ends.
    pub starts: Numbers<'a>,
    /// The fields of the records.
    pub cells: Numbers<'a>,
}

impl Lists<'_> {
    /// The indices in `cells` of the list with the number `index`.
    pub fn range(&self, index: usize) -> core::ops::Range<usize> {
        self.starts.get(index)..self.starts.get(index + 1)
    }

    /// The list with the number `index`, whose records have `N` fields.
    pub fn get<const N: usize>(&self, index: usize) -> impl Iterator<Item = [usize; N]> + '_ {
        let firsts = self.range(index).step_by(N);
        firsts.map(|first| core::array::from_fn(|field| self.cells.get(first + field)))
    }
}
