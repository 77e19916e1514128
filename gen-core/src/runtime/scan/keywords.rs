//! Finds keywords by a perfect hash of their first bytes.

use super::alloc::string::String;
use super::bytes::{TOPS, within};
use super::numbers::{Numbers, Strings};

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

/// Keywords among the matches of one pattern. Each is known by its index.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    /// That pattern.
    pub host: usize,
    /// Whether they are found in any case. They are then ASCII, and stored in lower case.
    pub ignores_case: bool,
    /// If so, for each: 1 if it also takes the two letters beyond ASCII that Unicode folds to `s` and `k`.
    pub takes_wide: Numbers<'a>,
    /// If not, by first byte: a bit for each keyword's length modulo 8. That rules out most other texts at once.
    pub lengths: &'a [u8; 256],
    /// What a key is multiplied by.
    pub multiplier: u64,
    /// How many low bits of the product are dropped to give the hash.
    pub shift: u32,
    /// By hash, the first keyword that could have the key.
    pub slots: Numbers<'a>,
    /// The keys in order, so that equal ones are neighbours.
    pub keys: &'a [u64],
    /// The text of each.
    pub texts: Strings<'a>,
    /// The pattern of each.
    pub patterns: Numbers<'a>,
}

impl Keywords<'_> {
    /// The keyword that `bytes[start..end]` is.
    #[inline(always)]
    pub fn index_of(&self, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
        if self.ignores_case {
            return self.find_in_any_case(bytes, start, end);
        }
        if u32::from(self.lengths[usize::from(bytes[start])]) & 1 << ((end - start) % 8) == 0 {
            return None;
        }
        self.look_up(key(bytes, start, end), bytes, start, end)
    }

    #[inline(always)]
    fn find_in_any_case(&self, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
        let key = key(bytes, start, end);
        let is_ascii = key & TOPS == 0 && (end - start <= BYTES_IN_KEY || bytes[start..end].is_ascii());
        if !is_ascii {
            return self.find_wide(&bytes[start..end]);
        }
        // The mark of a capital letter, moved down, is the bit that makes it small.
        self.look_up(key | (within(key, b'A', b'Z') & TOPS) >> 2, bytes, start, end)
    }

    #[cold]
    #[inline(never)]
    fn find_wide(&self, text: &[u8]) -> Option<usize> {
        let folded = |c| match c {
            '\u{17f}' => Some('s'),
            '\u{212a}' => Some('k'),
            _ => c.is_ascii().then_some(c),
        };
        let text: String = core::str::from_utf8(text).ok()?.chars().map(folded).collect::<Option<_>>()?;
        self.index_of(text.as_bytes(), 0, text.len()).filter(|&index| self.takes_wide.get(index) != 0)
    }

    #[inline(always)]
    fn look_up(&self, key: u64, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
        let index = self.slots.get((key.wrapping_mul(self.multiplier) >> self.shift) as usize);
        if self.keys[index] != key {
            None
        } else if end - start <= BYTES_IN_KEY {
            Some(index)
        } else {
            self.find_long(index, &bytes[start..end])
        }
    }

    fn is_same(&self, keyword: &[u8], text: &[u8]) -> bool {
        if self.ignores_case { keyword.eq_ignore_ascii_case(text) } else { keyword == text }
    }

    #[inline(never)]
    fn find_long(&self, first: usize, text: &[u8]) -> Option<usize> {
        let mut same_key = (first..self.keys.len()).take_while(|&index| self.keys[index] == self.keys[first]);
        same_key.find(|&index| self.is_same(self.texts.get(index).as_bytes(), text))
    }

    /// The patterns of the keywords that begin with `text`, and go on.
    pub fn longer_than<'s>(&'s self, text: &'s [u8]) -> impl Iterator<Item = usize> + 's {
        let begins = |keyword: &[u8]| keyword.len() > text.len() && self.is_same(&keyword[..text.len()], text);
        let longer = (0..self.keys.len()).filter(move |&index| begins(self.texts.get(index).as_bytes()));
        longer.map(|index| self.patterns.get(index))
    }
}
