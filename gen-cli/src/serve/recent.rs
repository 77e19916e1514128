//! A cache of the last few things that were made.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Enough for a few pages, and for an edit that is undone.
const CAPACITY: usize = 6;

pub struct Recent<K, V>(Mutex<VecDeque<(K, Arc<V>)>>);

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

/// Nothing that the server keeps is left half changed by a panic.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<K: PartialEq, V> Recent<K, V> {
    pub fn get(&self, key: &K) -> Option<Arc<V>> {
        let mut entries = locked(&self.0);
        let position = entries.iter().position(|(own, _)| own == key)?;
        let entry = entries.remove(position)?;
        let value = entry.1.clone();
        entries.push_front(entry);
        Some(value)
    }

    pub fn insert(&self, key: K, value: V) -> Arc<V> {
        let (mut entries, value) = (locked(&self.0), Arc::new(value));
        entries.retain(|(own, _)| *own != key);
        entries.push_front((key, value.clone()));
        entries.truncate(CAPACITY);
        value
    }

    pub fn clear(&self) {
        locked(&self.0).clear();
    }
}
