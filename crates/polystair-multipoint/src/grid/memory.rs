//! Lists and tables that report a lack of memory. With thousands of variables, even one entry for each is large.

use std::hash::Hash;

use polystair_core::internal::{reserve, reserve_more};
use polystair_core::{Error, Result};
use rustc_hash::FxHashMap;

/// The items, unless one is an error.
pub(super) fn try_collect<T>(items: impl ExactSizeIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut list = reserve(items.len())?;
    for item in items {
        list.push(item?);
    }
    Ok(list)
}

/// Extends a list to `len` entries, unless it has that many.
pub(super) fn grow<T: Clone>(list: &mut Vec<T>, len: usize, blank: T) -> Result<()> {
    if len > list.len() {
        reserve_more(list, len - list.len())?;
        list.resize(len, blank);
    }
    Ok(())
}

/// Makes room for one more entry.
pub(super) fn reserve_entry<K: Eq + Hash, V>(table: &mut FxHashMap<K, V>) -> Result<()> {
    table.try_reserve(1).map_err(|_| Error::OutOfMemory { bytes: 2 * table.len() * size_of::<(K, V)>() })
}
