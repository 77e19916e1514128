//! Reading input by the byte, and eight bytes at a time.

use super::numbers::Numbers;

/// Stands for the end of the input. UTF-8 never holds it.
pub const END: u8 = 0xFF;

const ONES: u64 = u64::MAX / 0xFF;
/// The top bit of each byte. The functions on words answer in these bits.
pub const TOPS: u64 = ONES * 0x80;

/// The byte at `position`, or [`END`].
#[inline(always)]
pub fn peek(bytes: &[u8], position: usize) -> u8 {
    if position < bytes.len() { bytes[position] } else { END }
}

/// The position after the character at `position`.
#[inline(always)]
pub fn after_char(bytes: &[u8], position: usize) -> usize {
    position + (bytes[position].leading_ones() as usize).max(1)
}

/// Marks the bytes of `word` whose lower seven bits are at least `low`.
#[inline(always)]
pub fn at_least(word: u64, low: u8) -> u64 {
    (word & !TOPS) + ONES * (0x80 - low as u64)
}

/// Marks the bytes of `word` whose lower seven bits are in `low..=high`.
#[inline(always)]
pub fn within(word: u64, low: u8, high: u8) -> u64 {
    at_least(word, low) & !at_least(word, high + 1)
}

/// Marks the bytes of `word` whose lower seven bits are not `byte`.
#[inline(always)]
pub fn other_than(word: u64, byte: u8) -> u64 {
    at_least(word ^ (ONES * byte as u64), 1)
}

/// `word` with its letters in lower case. No other byte becomes a letter.
#[inline(always)]
pub fn lowered(word: u64) -> u64 {
    word | (ONES * 0x20)
}

/// Passes the bytes that `goes_on` marks, eight at a time.
#[inline(always)]
pub fn run(bytes: &[u8], mut position: usize, goes_on: impl Fn(u64) -> u64) -> usize {
    while let Some(chunk) = bytes.get(position..).and_then(<[u8]>::first_chunk) {
        let stops = !goes_on(u64::from_le_bytes(*chunk)) & TOPS;
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    while position < bytes.len() && goes_on(u64::from(bytes[position])) & 0x80 != 0 {
        position += 1;
    }
    position
}

/// Passes the bytes whose entry in `members` is not 0.
#[inline(always)]
pub fn run_of(bytes: &[u8], mut position: usize, members: &[u8; 256]) -> usize {
    while position < bytes.len() && members[usize::from(bytes[position])] != 0 {
        position += 1;
    }
    position
}

/// The classes of the characters beyond ASCII.
#[derive(Clone, Copy, Debug)]
pub struct WideClasses<'a> {
    /// The first character of each stretch, in order.
    pub starts: Numbers<'a>,
    /// The class of each stretch.
    pub classes: Numbers<'a>,
}

impl WideClasses<'_> {
    /// The class of the character at `position`.
    #[inline]
    pub fn at(&self, input: &str, position: usize) -> usize {
        let code = input[position..].chars().next().map_or(0, |c| c as usize);
        let (mut first, mut count) = (0, self.starts.count());
        while count > 1 {
            let half = count / 2;
            if self.starts.get(first + half) <= code {
                first += half;
            }
            count -= half;
        }
        self.classes.get(first)
    }
}
