//! Vectors and tables that report a lack of memory as [`Error::OutOfMemory`], where the standard ones abort.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

use crate::{Error, Result};

/// The error for a collection that got no room for `len` entries.
pub fn out_of_memory<T>(len: usize) -> Error {
    Error::OutOfMemory { bytes: len.saturating_mul(size_of::<T>()) }
}

/// An empty vector with room for exactly `capacity` entries.
pub fn reserve<T>(capacity: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity).map_err(|_| out_of_memory::<T>(capacity))?;
    Ok(vector)
}

/// Makes room for `additional` more entries.
pub fn reserve_more<T>(vector: &mut Vec<T>, additional: usize) -> Result<()> {
    let len = vector.len().saturating_add(additional);
    vector.try_reserve(additional).map_err(|_| out_of_memory::<T>(len))
}

/// `len` copies of `value`.
pub fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut vector = reserve(len)?;
    vector.resize(len, value);
    Ok(vector)
}

/// A copy of a slice.
pub fn copy<T: Copy>(entries: &[T]) -> Result<Vec<T>> {
    let mut vector = reserve(entries.len())?;
    vector.extend_from_slice(entries);
    Ok(vector)
}

/// Appends `value`.
#[inline]
pub fn push<T>(vector: &mut Vec<T>, value: T) -> Result<()> {
    match vector.capacity() {
        // Most lists of a parsed text keep one entry, where a vector would start with room for four.
        0 => *vector = reserve(1)?,
        capacity if capacity == vector.len() => reserve_more(vector, 1)?,
        _ => {}
    }
    vector.push(value);
    Ok(())
}

/// Extends a vector to `len` entries, unless it has that many.
pub fn grow<T: Clone>(vector: &mut Vec<T>, len: usize, blank: T) -> Result<()> {
    if len > vector.len() {
        reserve_more(vector, len - vector.len())?;
        vector.resize(len, blank);
    }
    Ok(())
}

/// Appends the items of an iterator.
pub fn extend<T>(vector: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Result<()> {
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
pub fn collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let items = items.into_iter();
    let mut vector = reserve(items.size_hint().0)?;
    extend(&mut vector, items).map(|()| vector)
}

/// The items of an iterator, or its first error.
pub fn try_collect<T>(items: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut items = items.into_iter();
    let mut vector = reserve(items.size_hint().0)?;
    items.try_for_each(|item| push(&mut vector, item?)).map(|()| vector)
}

/// Makes room in a table for `additional` more entries.
pub fn reserve_entries<K: Eq + Hash, V>(table: &mut HashMap<K, V, impl BuildHasher>, additional: usize) -> Result<()> {
    let len = table.len().saturating_add(additional);
    table.try_reserve(additional).map_err(|_| out_of_memory::<(K, V)>(len))
}

/// Adds an entry to a table.
pub fn insert<K: Eq + Hash, V>(table: &mut HashMap<K, V, impl BuildHasher>, key: K, value: V) -> Result<()> {
    reserve_entries(table, 1).map(|()| drop(table.insert(key, value)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_names_the_bytes_and_keeps_the_vector() {
        let (mut vector, huge) = (vec![7u32], usize::MAX / 4);
        assert_eq!(grow(&mut vector, huge, 0), Err(Error::OutOfMemory { bytes: 4 * huge }));
        assert_eq!(extend(&mut vector, std::iter::repeat_n(0, huge)), Err(Error::OutOfMemory { bytes: usize::MAX }));
        assert_eq!(vector, [7]);
    }

    #[test]
    fn iterators_of_unknown_length_are_collected() {
        assert_eq!(collect((0..9).filter(|n| n % 4 == 0)), Ok(vec![0, 4, 8]));
        assert_eq!(try_collect([Ok(1), Err(out_of_memory::<u8>(3))]), Err(Error::OutOfMemory { bytes: 3 }));
    }
}
