//! Gives equal values equal ids.

use super::Id;
use indexmap::{Equivalent, IndexSet};
use rustc_hash::FxBuildHasher;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::Index;

/// An [`IndexSet`] whose indices are typed ids.
#[derive(Clone, Debug)]
pub struct Interner<I, T>(IndexSet<T, FxBuildHasher>, PhantomData<I>);

impl<I: Id, T: Eq + Hash> Interner<I, T> {
    /// The id of `value`, which is added if it is new.
    pub fn intern(&mut self, value: T) -> I {
        I::new(self.0.insert_full(value).0)
    }

    /// Like [`intern`](Self::intern), but copies `value` only if it is new.
    pub fn intern_ref<Q: ToOwned<Owned = T> + Equivalent<T> + Hash + ?Sized>(&mut self, value: &Q) -> I {
        self.0.get_index_of(value).map_or_else(|| self.intern(value.to_owned()), I::new)
    }

    /// How many values there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The values, in the order in which they first came.
    pub fn values(&self) -> indexmap::set::Iter<'_, T> {
        self.0.iter()
    }

    /// The same with their ids.
    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> {
        self.0.iter().enumerate().map(|(index, value)| (I::new(index), value))
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self(IndexSet::default(), PhantomData)
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}
