//! Vectors and tables that report a lack of memory.

use std::hash::Hash;

use polystair_core::internal::{reserve, reserve_more};
use polystair_core::{Error, Result};
use rustc_hash::FxHashMap;

/// `len` copies of `value`.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut vector = reserve(len)?;
    vector.resize(len, value);
    Ok(vector)
}

/// Appends `value`.
#[inline]
pub(crate) fn push<T>(vector: &mut Vec<T>, value: T) -> Result<()> {
    if vector.len() == vector.capacity() {
        reserve_more(vector, 1)?;
    }
    vector.push(value);
    Ok(())
}

/// The items of an iterator.
pub(crate) fn collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = items.into_iter();
    let mut vector = reserve(items.size_hint().0)?;
    items.try_for_each(|item| push(&mut vector, item))?;
    Ok(vector)
}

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
        let bytes = self.0.len().saturating_mul(2 * size_of::<(K, V)>());
        self.0.try_reserve(1).map_err(|_| Error::OutOfMemory { bytes })?;
        self.0.insert(key, value);
        Ok(value)
    }
}
