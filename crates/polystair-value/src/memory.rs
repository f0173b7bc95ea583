//! Vectors that report a lack of memory.

use polystair_core::Result;
use polystair_core::internal::reserve_more;

pub(crate) fn copy<T: Copy>(entries: &[T]) -> Result<Vec<T>> {
    let mut vector = with_room(entries.len())?;
    vector.extend_from_slice(entries);
    Ok(vector)
}

pub(crate) fn push<T>(list: &mut Vec<T>, item: T) -> Result<()> {
    match list.capacity() {
        0 => *list = with_room(1)?,
        _ => reserve_more(list, 1)?,
    }
    list.push(item);
    Ok(())
}

pub(crate) fn collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    try_collect(items.into_iter().map(Ok))
}

/// The items, or the first error among them.
pub(crate) fn try_collect<T>(mut items: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut list = with_room(items.size_hint().0)?;
    items.try_for_each(|item| push(&mut list, item?))?;
    Ok(list)
}

/// Room for exactly `len` entries. Most lists of a text have one, where a vector would start with room for four.
fn with_room<T>(len: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(len).map_err(|_| out_of_memory::<T>(len))?;
    Ok(vector)
}

/// The error for a collection that got no room for `len` entries.
pub(crate) fn out_of_memory<T>(len: usize) -> polystair_core::Error {
    polystair_core::Error::OutOfMemory { bytes: len.saturating_mul(size_of::<T>()) }
}
