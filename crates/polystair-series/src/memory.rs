//! Vectors that report a lack of memory.

use polystair_core::Result;
use polystair_core::internal::{reserve, reserve_more};

/// The items, or the first error among them.
pub(crate) fn try_collect<T>(items: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut vector = reserve(items.size_hint().0)?;
    for item in items {
        reserve_more(&mut vector, 1)?;
        vector.push(item?);
    }
    Ok(vector)
}

pub(crate) fn collect<T>(items: impl Iterator<Item = T>) -> Result<Vec<T>> {
    try_collect(items.map(Ok))
}

/// `len` copies of `value`.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    collect(std::iter::repeat_n(value, len))
}
