//! Builds the compact arrays that the runtime reads.

use crate::base::Map;
use crate::runtime::numbers::{Lists, Numbers, Overlay, Strings};

/// Owns the bytes of a [`Numbers`].
#[derive(Clone, Debug)]
pub struct PackedNumbers {
    width: usize,
    bytes: Vec<u8>,
}

impl PackedNumbers {
    /// Stores `numbers` in the narrowest width that holds them all.
    pub fn new(numbers: &[usize]) -> Self {
        let width = match numbers.iter().fold(0, |all, number| all | number) {
            ..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let mut bytes = vec![0; numbers.len() * width];
        let cells = bytes.as_mut_slice();
        let mut index = 0;
        while index < cells.len() {
            cells[index] = (numbers[index / width] >> (index % width * 8)) as u8;
            index += 1;
        }
        Self { width, bytes }
    }

    /// The array as the runtime sees it.
    pub fn view(&self) -> Numbers<'_> {
        Numbers { width: self.width, bytes: &self.bytes }
    }
}

impl FromIterator<usize> for PackedNumbers {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        Self::new(&Vec::from_iter(numbers))
    }
}

/// Owns the text of a [`Strings`].
#[derive(Clone, Debug)]
pub struct PackedStrings {
    text: String,
    starts: PackedNumbers,
}

impl PackedStrings {
    /// Joins `strings`.
    pub fn new(strings: &[&str]) -> Self {
        let mut starts = vec![0];
        strings.iter().for_each(|string| starts.push(starts[starts.len() - 1] + string.len()));
        Self { text: strings.concat(), starts: PackedNumbers::new(&starts) }
    }

    /// The array as the runtime sees it.
    pub fn view(&self) -> Strings<'_> {
        Strings { text: &self.text, starts: self.starts.view() }
    }
}

/// Owns the arrays of the runtime's [`Lists`].
#[derive(Clone, Debug)]
pub struct PackedLists {
    starts: PackedNumbers,
    cells: PackedNumbers,
}

impl PackedLists {
    /// Packs `lists`.
    pub fn new(lists: &[Vec<usize>]) -> Self {
        let mut starts = vec![0];
        lists.iter().for_each(|list| starts.push(starts[starts.len() - 1] + list.len()));
        Self { starts: PackedNumbers::new(&starts), cells: PackedNumbers::new(&lists.concat()) }
    }

    /// The lists as the runtime sees them.
    pub fn view(&self) -> Lists<'_> {
        Lists { starts: self.starts.view(), cells: self.cells.view() }
    }
}

/// A row of a sparse matrix.
#[derive(Clone, Debug, Default)]
pub struct SparseRow {
    /// Columns with their values, in order.
    pub cells: Vec<(u32, u32)>,
    /// The value in all other columns.
    pub default: usize,
}

impl SparseRow {
    /// The row with `cells`, in any order.
    pub fn new(cells: impl Iterator<Item = (usize, usize)>, default: usize) -> Self {
        let mut cells: Vec<(u32, u32)> = cells.map(|(column, value)| (column as u32, value as u32)).collect();
        cells.sort();
        cells.dedup();
        Self { cells, default }
    }
}

/// What becomes of a parser's empty cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cells {
    /// They are errors, as in the textbook.
    Exact,
    /// They take the row's default move. That is smaller, and finds the error at the same token.
    WithDefaults,
    /// The same, laid out for a parser that reads the table on every token, and not just to explain errors.
    ForSpeed,
}

impl Cells {
    /// Packs a matrix with this many `columns`.
    pub fn pack(self, rows: &[SparseRow], columns: usize) -> PackedOverlay {
        if self == Self::ForSpeed { PackedOverlay::for_speed(rows, columns) } else { PackedOverlay::new(rows) }
    }
}

/// Owns the arrays of an [`Overlay`].
#[derive(Clone, Debug)]
pub struct PackedOverlay {
    stride: usize,
    rows: PackedNumbers,
    cells: PackedNumbers,
}

impl PackedOverlay {
    /// Stores a matrix with this many `columns` whole if that is small, since it is quicker to read.
    fn for_speed(rows: &[SparseRow], columns: usize) -> Self {
        const MOST_CELLS: usize = 16_000;
        if rows.len() * columns > MOST_CELLS {
            return Self::new(rows);
        }
        let whole = |row: &SparseRow| {
            let mut cells = vec![row.default; columns];
            row.cells.iter().for_each(|&(column, value)| cells[column as usize] = value as usize);
            cells
        };
        Self { stride: columns, cells: rows.iter().flat_map(whole).collect(), ..Self::new(&[]) }
    }

    /// Lays `rows` over one another.
    pub fn new(rows: &[SparseRow]) -> Self {
        let (offsets, space) = place(rows);
        Self {
            stride: 0,
            rows: offsets.into_iter().zip(rows).flat_map(|(offset, row)| [offset, row.default]).collect(),
            cells: PackedNumbers::new(space.cells.as_flattened()),
        }
    }

    /// The matrix as the runtime sees it.
    pub fn view(&self) -> Overlay<'_> {
        Overlay { stride: self.stride, rows: self.rows.view(), cells: self.cells.view() }
    }
}

/// Puts each row, fullest first, into the first gaps that it fits, and gives their offsets. Equal rows are stored once.
fn place(rows: &[SparseRow]) -> (Vec<usize>, Space) {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| std::cmp::Reverse(rows[row].cells.len()));
    let mut space = Space::default();
    let mut placed: Map<&[(u32, u32)], usize> = Map::default();
    let mut offsets = vec![0; rows.len()];
    for row in order {
        let cells = rows[row].cells.as_slice();
        offsets[row] = *placed.entry(cells).or_insert_with(|| space.place(cells));
    }
    (offsets, space)
}

/// The offset of each row, and the cells, for a matrix whose empty cells are never read.
pub(super) fn overlaid(rows: &[SparseRow]) -> (Vec<usize>, PackedNumbers) {
    let (offsets, space) = place(rows);
    (offsets, space.cells.into_iter().map(|[_, cell]| cell).collect())
}

#[derive(Default)]
struct Space {
    /// The column of each plus one, and what it holds.
    cells: Vec<[usize; 2]>,
    /// A bit for each cell in use, so that 64 offsets can be tried at once.
    full: Vec<u64>,
    /// A bit for each offset in use.
    offsets: Vec<u64>,
    /// The length of the last row placed, and the word of `offsets` that it went to.
    last: (usize, usize),
}

impl Space {
    fn place(&mut self, row: &[(u32, u32)]) -> usize {
        let span = row.last().map_or(0, |&(column, _)| column as usize + 1);
        let words = (self.cells.len() + span) / 64 + 4;
        self.full.resize(self.full.len().max(words), 0);
        self.offsets.resize(self.full.len(), 0);
        // Where a row found no room, one as long seldom will.
        let first_word = if self.last.0 == row.len() { self.last.1.saturating_sub(8) } else { 0 };
        let offset = self.first_fit(row, first_word);
        self.last = (row.len(), offset / 64);
        self.offsets[offset / 64] |= 1 << (offset % 64);
        let len = self.cells.len().max(offset + span + 1);
        self.cells.resize(len, [0; 2]);
        let (full, cells) = (&mut self.full[..], &mut self.cells[..]);
        for &(column, value) in row {
            let index = offset + column as usize;
            full[index / 64] |= 1 << (index % 64);
            cells[index] = [column as usize + 1, value as usize];
        }
        offset
    }

    fn first_fit(&self, row: &[(u32, u32)], mut word: usize) -> usize {
        let (full, offsets) = (&self.full[..], &self.offsets[..]);
        loop {
            let mut blocked = offsets[word];
            let mut cell = 0;
            while cell < row.len() && blocked != u64::MAX {
                let column = row[cell].0 as usize;
                let (index, shift) = (word + column / 64, column % 64);
                blocked |= full[index] >> shift | full[index + 1] << 1 << (63 - shift);
                cell += 1;
            }
            if blocked != u64::MAX {
                return word * 64 + blocked.trailing_ones() as usize;
            }
            word += 1;
        }
    }
}
