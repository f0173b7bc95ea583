//! Vectors and tables that report a lack of memory.

use std::hash::Hash;

use polystair_core::internal::{reserve, reserve_more};
use polystair_core::{Error, Result};
use rustc_hash::FxHashMap;

/// `len` copies of `value`.
pub(super) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    collect(std::iter::repeat_n(value, len))
}

/// Appends `value`.
pub(super) fn push<T>(vector: &mut Vec<T>, value: T) -> Result<()> {
    reserve_more(vector, 1).map(|()| vector.push(value))
}

/// Appends the items of an iterator.
pub(super) fn extend<T>(vector: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Result<()> {
    let mut items = items.into_iter();
    let (least, most) = items.size_hint();
    reserve_more(vector, least)?;
    if most != Some(least) {
        return items.try_for_each(|item| push(vector, item));
    }
    vector.extend(items);
    Ok(())
}

/// The items of an iterator.
pub(super) fn collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    extend(&mut vector, items).map(|()| vector)
}

/// The items of an iterator, or its first error.
pub(super) fn try_collect<T>(items: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut items = items.into_iter();
    let mut vector = reserve(items.size_hint().0)?;
    items.try_for_each(|item| push(&mut vector, item?)).map(|()| vector)
}

/// Makes room in a table for `additional` more entries.
pub(super) fn reserve_entries<K: Eq + Hash, V>(table: &mut FxHashMap<K, V>, additional: usize) -> Result<()> {
    let bytes = table.len().saturating_add(additional).saturating_mul(size_of::<(K, V)>());
    table.try_reserve(additional).map_err(|_| Error::OutOfMemory { bytes })
}

/// Adds an entry to a table.
pub(super) fn insert<K: Eq + Hash, V>(table: &mut FxHashMap<K, V>, key: K, value: V) -> Result<()> {
    reserve_entries(table, 1).map(|()| drop(table.insert(key, value)))
}
