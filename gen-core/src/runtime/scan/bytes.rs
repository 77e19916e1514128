//! Reading input by the byte, and eight bytes at a time.

use super::text::leading;

/// Stands for the end of the input. No character begins with it.
pub const END: u8 = 0xFF;
/// Stands for a token that the source has found, and that the parser therefore does not scan for itself.
pub const HELD: u8 = 0xFE;

const ONES: u64 = u64::MAX / 0xFF;
/// The top bit of each byte. The functions on words answer in these bits.
pub const TOPS: u64 = ONES * 0x80;

/// The byte at `position`, or [`END`].
#[inline(always)]
pub fn peek(bytes: &[u8], position: usize) -> u8 {
    if position < bytes.len() { leading(bytes[position]) } else { END }
}

/// Passes a space, if there is one, without a branch. Gives the position and the byte after it.
#[inline(always)]
pub fn after_space(bytes: &[u8], position: usize) -> (usize, u8) {
    match bytes.get(position..position.wrapping_add(2)) {
        Some(&[first, second]) => {
            let byte = core::hint::select_unpredictable(first == b' ', second, first);
            (position + usize::from(first == b' '), leading(byte))
        }
        _ => (position, peek(bytes, position)),
    }
}

/// Marks the bytes of `word` that are in `low..=high`. It is right up to the first byte beyond ASCII.
#[inline(always)]
pub fn within(word: u64, low: u8, high: u8) -> u64 {
    word.wrapping_add(ONES * (0x80 - low as u64)) & !word.wrapping_add(ONES * (0x7F - high as u64))
}

/// Marks the bytes of `word` that are outside `low..=high`. It is right up to the first of those.
#[inline(always)]
pub fn outside(word: u64, low: u8, high: u8) -> u64 {
    below(word, low) | word.wrapping_add(ONES * (0x7F - high as u64))
}

/// Marks the ASCII bytes of `word` that are less than `bound`. It is right up to the first of those.
#[inline(always)]
pub fn below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(ONES * bound as u64)
}

/// Marks the ASCII bytes of `word` that are `byte`. It is right up to the first of those.
#[inline(always)]
pub fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ (ONES * byte as u64), 1)
}

/// Marks the ASCII bytes of `word` that are less than `bound`, a power of two, or are `byte`, which
/// is less than twice that. It is right up to the first of those.
#[inline(always)]
pub fn below_or(word: u64, bound: u8, byte: u8) -> u64 {
    // This turns `byte` into `bound`, and only shuffles the bytes under that.
    below(word ^ (ONES * (byte ^ bound) as u64), bound + 1)
}

/// `word` with its letters in lower case. No other byte becomes a letter.
#[inline(always)]
pub fn lowered(word: u64) -> u64 {
    word | (ONES * 0x20)
}

/// Passes bytes eight at a time, up to the first in which `stops` sets a bit.
#[inline(always)]
pub fn run(bytes: &[u8], mut position: usize, stops: impl Fn(u64) -> u64) -> usize {
    while let Some(chunk) = bytes.get(position..position.wrapping_add(8)).and_then(<[u8]>::first_chunk) {
        let found = stops(u64::from_le_bytes(*chunk));
        if found != 0 {
            return position + found.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    run_by_byte(bytes, position, stops)
}

/// The same, sixteen at a time, for runs that often pass eight. One of up to sixteen then has no branch to mispredict.
#[inline(always)]
pub fn long_run(bytes: &[u8], mut position: usize, stops: impl Fn(u64) -> u64) -> usize {
    while let Some(chunk) = bytes.get(position..position.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
        let words = u128::from_le_bytes(*chunk);
        let (first, second) = (stops(words as u64), stops((words >> 64) as u64));
        let (found, start) = core::hint::select_unpredictable(first != 0, (first, position), (second, position + 8));
        if found != 0 {
            return start + found.trailing_zeros() as usize / 8;
        }
        position += 16;
    }
    run_by_byte(bytes, position, stops)
}

#[cold]
#[inline(never)]
fn run_by_byte(bytes: &[u8], mut position: usize, stops: impl Fn(u64) -> u64) -> usize {
    while position < bytes.len() && stops(u64::from(bytes[position])) & 0xFF == 0 {
        position += 1;
    }
    position
}

/// Sets a bit in each byte of `word` that is not a space.
#[inline(always)]
pub fn not_spaces(word: u64) -> u64 {
    word ^ (ONES * b' ' as u64)
}

/// Passes the bytes whose entry in `members` is not 0.
#[inline(always)]
pub fn run_of(bytes: &[u8], mut position: usize, members: &[u8; 256]) -> usize {
    while position < bytes.len() && members[usize::from(bytes[position])] != 0 {
        position += 1;
    }
    position
}
