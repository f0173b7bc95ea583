//! A table of results that reports a lack of memory.

use std::hash::Hash;

use polystair_core::Result;
use polystair_core::internal::memory;
use rustc_hash::FxHashMap;

/// A hash table of results.
pub(crate) struct Memo<K, V>(FxHashMap<K, V>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<K: Eq + Hash, V: Copy> Memo<K, V> {
    #[inline]
    pub(crate) fn get(&self, key: K) -> Option<V> {
        self.0.get(&key).copied()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Stores `value` and hands it back.
    pub(crate) fn insert(&mut self, key: K, value: V) -> Result<V> {
        memory::insert(&mut self.0, key, value).map(|()| value)
    }
}
