//! Sets of first bytes, and the patterns and tests for them.

use crate::emit::literals;
use crate::runtime::bytes::END;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// A set of bytes at which a character can begin.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    /// A bit for each ASCII character.
    pub ascii: u128,
    /// Whether it holds every other character.
    pub has_wide: bool,
    /// Whether it holds the end of the input. Only [`test`](Self::test) knows of that.
    pub has_end: bool,
}

/// The runs of ones in `bits`, each as its first and last bit.
pub fn ranges(mut bits: u128) -> Vec<(u8, u8)> {
    let mut ranges = Vec::new();
    while bits != 0 {
        let low = bits.trailing_zeros();
        let len = (bits >> low).trailing_ones();
        ranges.push((low as u8, (low + len - 1) as u8));
        bits &= !(u128::MAX >> (128 - len) << low);
    }
    ranges
}

impl ByteSet {
    pub const WIDE: Self = Self { ascii: 0, has_wide: true, has_end: false };
    pub const END: Self = Self { ascii: 0, has_wide: false, has_end: true };
    pub const EVERY_CHARACTER: Self = Self { ascii: u128::MAX, ..Self::WIDE };

    pub fn ascii(bits: u128) -> Self {
        Self { ascii: bits, ..Self::default() }
    }

    /// The least set that holds `c`.
    pub fn of(c: char) -> Self {
        if c.is_ascii() { Self::ascii(1 << c as u32) } else { Self::WIDE }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            ascii: self.ascii | other.ascii,
            has_wide: self.has_wide || other.has_wide,
            has_end: self.has_end || other.has_end,
        }
    }

    pub fn union_of(sets: impl IntoIterator<Item = Self>) -> Self {
        sets.into_iter().fold(Self::default(), Self::union)
    }

    pub fn without(self, other: Self) -> Self {
        Self {
            ascii: self.ascii & !other.ascii,
            has_wide: self.has_wide && !other.has_wide,
            has_end: self.has_end && !other.has_end,
        }
    }

    pub fn intersection(self, other: Self) -> Self {
        self.without(self.without(other))
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn contains(self, byte: u8) -> bool {
        if byte < 0x80 { self.ascii >> byte & 1 != 0 } else { self.has_wide }
    }

    /// A byte string with 1 at each member and 0 elsewhere.
    pub fn table(self) -> impl ToTokens {
        let is_member = |byte| self.contains(byte) || (byte == END && self.has_end);
        literals::byte_string(&Vec::from_iter((0..=255).map(|byte| u8::from(is_member(byte)))))
    }

    /// A quick test of `byte` that holds for all of the set, and perhaps for control characters or the end besides.
    pub fn test(self) -> TokenStream {
        if self.is_empty() {
            return quote!(false);
        }
        let last = (127 - (self.ascii | 1).leading_zeros()) as u8;
        if last <= b' ' && self == Self::ascii(self.ascii) {
            let last = Literal::byte_character(last);
            return quote!(byte <= #last);
        }
        let members = self.table();
        quote!(#members[usize::from(byte)] != 0)
    }

    /// A pattern for the set. The compiler makes a jump table of single bytes, but tests ranges one after another.
    pub fn pattern(self, as_single_bytes: bool) -> TokenStream {
        let parts = ranges(self.ascii).into_iter().flat_map(|(low, high)| match as_single_bytes {
            true => (low..=high).map(|byte| (byte, byte)).collect(),
            false => vec![(low, high)],
        });
        let parts = parts.map(|(low, high)| {
            let [first, last] = [low, high].map(Literal::byte_character);
            if low == high { quote!(#first) } else { quote!(#first..=#last) }
        });
        let parts = parts.chain(self.has_wide.then(|| quote!(0x80..=0xF4)));
        quote!(#(#parts)|*)
    }
}
