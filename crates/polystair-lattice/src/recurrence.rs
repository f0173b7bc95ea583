//! Memoized recursion on blocks that does not nest along spines.

use std::hash::Hash;

use polystair_core::{Error, Result};
use rustc_hash::FxHashMap;

/// A function of a block, or of a few, that is defined by its values on their slices.
pub(crate) trait Recurrence {
    type Key: Copy;
    type Value: Copy;

    /// The value at `key` if it is trivial or was computed before.
    fn known(&self, key: Self::Key) -> Option<Self::Value>;

    /// The key of the first slice of a key that is not trivial.
    fn first_slice(&self, key: Self::Key) -> Self::Key;

    /// Computes the value at `key` by calls of [`solve`](Self::solve) on its slices, and makes it known.
    fn compute(&mut self, key: Self::Key) -> Result<Self::Value>;

    /// The value at `key`.
    #[inline]
    fn solve(&mut self, key: Self::Key) -> Result<Self::Value> {
        self.known(key).map_or_else(|| self.compute_spine(key), Ok)
    }

    /// Computes the spine of `key` from the bottom up, so that `compute` always finds its first slice known.
    fn compute_spine(&mut self, key: Self::Key) -> Result<Self::Value> {
        let mut spine = Vec::new();
        let mut below = self.first_slice(key);
        while self.known(below).is_none() {
            spine.push(below);
            below = self.first_slice(below);
        }
        for &below in spine.iter().rev() {
            self.compute(below)?;
        }
        self.compute(key)
    }
}

/// A hash table that reports a lack of memory.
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

    /// Stores `value` and hands it back.
    pub(crate) fn insert(&mut self, key: K, value: V) -> Result<V> {
        let bytes = self.0.len().saturating_mul(2 * size_of::<(K, V)>());
        self.0.try_reserve(1).map_err(|_| Error::OutOfMemory { bytes })?;
        self.0.insert(key, value);
        Ok(value)
    }
}
