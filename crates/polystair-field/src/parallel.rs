//! The one place that knows about threads. They come from the caller's rayon pool.

use polystair_core::Result;
#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// The number of threads at hand.
pub fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs two jobs, side by side if `split` is set.
pub fn join<A: Send, B: Send>(split: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    #[cfg(feature = "parallel")]
    if split && threads() > 1 {
        return rayon::join(a, b);
    }
    let _ = split;
    (a(), b())
}

/// Runs `work` on each item, across threads if `split` is set. Each job gets its own state from `init`.
pub fn try_for_each_with<T: Send, S>(
    split: bool,
    items: impl IntoIterator<Item = T>,
    init: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, T) -> Result<()> + Sync + Send,
) -> Result<()> {
    #[cfg(feature = "parallel")]
    if split && threads() > 1 {
        return items.into_iter().collect::<Vec<T>>().into_par_iter().try_for_each_init(init, work);
    }
    let (_, mut state) = (split, init());
    items.into_iter().try_for_each(|item| work(&mut state, item))
}

/// Runs `work` on each item, across threads if `split` is set.
pub fn try_for_each<T: Send>(
    split: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<()> + Sync + Send,
) -> Result<()> {
    try_for_each_with(split, items, || (), |(), item| work(item))
}

/// Runs `work` on each item, across threads if `split` is set.
pub fn for_each<T: Send>(split: bool, items: impl IntoIterator<Item = T>, work: impl Fn(T) + Sync + Send) {
    #[cfg(feature = "parallel")]
    if split && threads() > 1 {
        return items.into_iter().collect::<Vec<T>>().into_par_iter().for_each(work);
    }
    let _ = split;
    items.into_iter().for_each(work);
}

/// The bytes in a piece of an elementwise job: enough to hide the cost of a task, and few enough to stay in cache.
const PIECE_BYTES: usize = 16 << 10;

/// The entries in such a piece: a power of two, and a multiple of every number of lanes.
pub(crate) const fn piece_len<T>() -> usize {
    (PIECE_BYTES / size_of::<T>() / 64 + 1).next_power_of_two() * 32
}

/// Whether an elementwise job is long enough to share.
pub(crate) fn is_long<T>(len: usize) -> bool {
    len >= 16 * piece_len::<T>()
}

/// Runs `work(start, piece)` on consecutive pieces of `data`, across threads if there are many.
pub fn for_each_piece<T: Send>(data: &mut [T], work: impl Fn(usize, &mut [T]) + Sync + Send) {
    let len = piece_len::<T>();
    for_each(is_long::<T>(data.len()), data.chunks_mut(len).enumerate(), |(index, piece)| work(index * len, piece));
}
