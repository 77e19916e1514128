//! Tables as byte strings.

/// An array of numbers in a byte string, which compiles far faster than an array literal.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<'a> {
    /// Bytes for each number: 1, 2 or 4.
    pub width: usize,
    /// The numbers, least significant byte first.
    pub bytes: &'a [u8],
}

impl Numbers<'_> {
    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self.width {
            1 => usize::from(self.bytes[index]),
            2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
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
    /// Where each row begins. Different rows begin at different places.
    pub offsets: Numbers<'a>,
    /// The column that each cell belongs to, plus one.
    pub columns: Numbers<'a>,
    /// The cells.
    pub cells: Numbers<'a>,
    /// For each row, what its empty cells hold.
    pub defaults: Numbers<'a>,
}

impl Overlay<'_> {
    /// The cell at `row` and `column`.
    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> usize {
        if self.stride != 0 {
            return self.cells.get(row * self.stride + column);
        }
        let index = self.offsets.get(row) + column;
        if index < self.columns.count() && self.columns.get(index) == column + 1 {
            self.cells.get(index)
        } else {
            self.defaults.get(row)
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
