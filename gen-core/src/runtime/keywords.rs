//! Finds keywords by a perfect hash of their first bytes.

use super::numbers::Numbers;

/// A text that is no longer than this is told apart by its key alone.
const BYTES_IN_KEY: usize = 7;

/// Up to seven bytes and the length of `bytes[start..end]`, which is not empty. It is never 0.
#[inline(always)]
pub fn key(bytes: &[u8], start: usize, end: usize) -> u64 {
    let word = match bytes.get(start..).and_then(<[u8]>::first_chunk) {
        Some(chunk) => u64::from_le_bytes(*chunk),
        None => last_word(bytes, start),
    };
    let len = (end - start).min(BYTES_IN_KEY + 1);
    // Shifting drops the bytes after the text. The length takes the lowest byte, which only a long text needs.
    (word << (64 - 8 * len)) & !0xFF | len as u64
}

#[cold]
#[inline(never)]
fn last_word(bytes: &[u8], start: usize) -> u64 {
    bytes[start..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The keywords among the matches of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a, Kind> {
    /// By first byte, a bit for each keyword's length modulo 8. That rules out most other texts at once.
    pub lengths: &'a [u8; 256],
    /// What a key is multiplied by.
    pub multiplier: u64,
    /// How many low bits of the product are dropped to give the hash.
    pub shift: u32,
    /// By hash, the number of the first keyword that could have the key.
    pub slots: Numbers<'a>,
    /// The keys in order, so that equal ones are neighbours.
    pub keys: &'a [u64],
    /// The text and the kind of each.
    pub entries: &'a [(&'a str, Kind)],
}

impl<Kind: Copy> Keywords<'_, Kind> {
    /// The keyword that `bytes[start..end]` is.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<Kind> {
        if u32::from(self.lengths[usize::from(bytes[start])]) & 1 << ((end - start) % 8) == 0 {
            return None;
        }
        self.look_up(bytes, start, end)
    }

    #[inline]
    fn look_up(&self, bytes: &[u8], start: usize, end: usize) -> Option<Kind> {
        let key = key(bytes, start, end);
        let index = self.slots.get((key.wrapping_mul(self.multiplier) >> self.shift) as usize);
        if self.keys[index] != key {
            None
        } else if end - start <= BYTES_IN_KEY {
            Some(self.entries[index].1)
        } else {
            self.find_long(index, &bytes[start..end])
        }
    }

    #[inline(never)]
    fn find_long(&self, first: usize, text: &[u8]) -> Option<Kind> {
        let same_key = (first..self.keys.len()).take_while(|&index| self.keys[index] == self.keys[first]);
        same_key.map(|index| self.entries[index]).find(|entry| entry.0.as_bytes() == text).map(|entry| entry.1)
    }
}
