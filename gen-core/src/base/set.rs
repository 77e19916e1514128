//! Bit sets of ids.
//!
//! The loops are plain `while`s over slices: unoptimised, iterator chains are several times slower.

use super::Id;
use std::fmt;
use std::marker::PhantomData;

/// A set of ids below a fixed bound. Sets that meet in one operation must have the same bound.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IdSet<I> {
    words: Box<[u64]>,
    id: PhantomData<I>,
}

impl<I: Id> IdSet<I> {
    /// An empty set with room for the ids below `bound`.
    pub fn empty(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), id: PhantomData }
    }

    /// The set of `ids`, all below `bound`.
    pub fn of(bound: usize, ids: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::empty(bound);
        for id in ids {
            set.insert(id);
        }
        set
    }

    /// Every id below `bound`.
    pub fn full(bound: usize) -> Self {
        Self::of(bound, (0..bound).map(I::new))
    }

    /// Adds `id`, and says whether it was new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let is_new = !self.contains(id);
        self.words[id.index() / 64] |= 1 << (id.index() % 64);
        is_new
    }

    /// Takes `id` out.
    #[inline(always)]
    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    /// Whether `id` is in the set.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        self.words[id.index() / 64] >> (id.index() % 64) & 1 != 0
    }

    /// Adds all of `other`, and says whether anything was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let mut added = 0;
        let mut index = ours.len();
        while index > 0 {
            index -= 1;
            added |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
        }
        added != 0
    }

    /// The ids in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.masked(other, 0)
    }

    /// Becomes that of `first` and `second`, with no allocation.
    pub fn set_to_intersection(&mut self, first: &Self, second: &Self) {
        let (own, first, second) = (&mut *self.words, &*first.words, &*second.words);
        let mut index = own.len();
        while index > 0 {
            index -= 1;
            own[index] = first[index] & second[index];
        }
    }

    /// The ids that are not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        self.masked(other, u64::MAX)
    }

    fn masked(&self, mask: &Self, flip: u64) -> Self {
        let mut result = self.clone();
        let mut index = result.words.len();
        while index > 0 {
            index -= 1;
            result.words[index] &= mask.words[index] ^ flip;
        }
        result
    }

    /// Whether the set holds nothing.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// How many ids the set holds.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The ids in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = I> + Clone + '_ {
        let words = &*self.words;
        let (mut next_word, mut bits) = (0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == words.len() {
                    return None;
                }
                bits = words[next_word];
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new((next_word - 1) * 64 + bit))
        })
    }
}

impl<I: Id> fmt::Debug for IdSet<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
