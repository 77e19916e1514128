//! Gives equal values equal ids.

use super::{Id, IdVec, Map};
use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Index;

/// Distinct values, numbered in the order in which they first came.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    ids: Map<T, I>,
    values: IdVec<I, T>,
}

impl<I: Id, T: Clone + Eq + Hash> Interner<I, T> {
    /// The id of `value`, which is added if it is new.
    pub fn intern(&mut self, value: T) -> I {
        *self.ids.entry(value).or_insert_with_key(|value| self.values.push(value.clone()))
    }

    /// Like [`intern`](Self::intern), but copies `value` only if it is new.
    pub fn intern_ref<Q>(&mut self, value: &Q) -> I
    where
        T: Borrow<Q>,
        Q: ToOwned<Owned = T> + Eq + Hash + ?Sized,
    {
        match self.ids.get(value) {
            Some(&id) => id,
            None => self.intern(value.to_owned()),
        }
    }

    /// How many values there are.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The values by id.
    pub fn values(&self) -> &IdVec<I, T> {
        &self.values
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { ids: Map::default(), values: IdVec::default() }
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.values[id]
    }
}
