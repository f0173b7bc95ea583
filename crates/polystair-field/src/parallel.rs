//! The one place that knows about threads. They come from the caller's rayon pool.
//!
//! Rayon sees trait objects only. Its machinery is large, and would otherwise be compiled for every loop and every
//! word type, in the user's crate.

use std::sync::{Mutex, PoisonError};

use polystair_core::Result;

use crate::cutoffs::{PIECE_BYTES, SHARED_PIECES, TASKS_PER_THREAD};

/// The number of threads that a job gets: 1 unless it is to be `split`.
///
/// Asking rayon starts its global pool, which a short call must leave for the caller to configure.
pub fn threads(split: bool) -> usize {
    if split { pool_threads() } else { 1 }
}

fn pool_threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

fn run_tasks(count: usize, task: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    #[cfg(feature = "parallel")]
    use rayon::prelude::*;
    #[cfg(feature = "parallel")]
    return (0..count).into_par_iter().with_max_len(1).try_for_each(task);
    #[cfg(not(feature = "parallel"))]
    (0..count).try_for_each(task)
}

fn join_tasks(a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    #[cfg(feature = "parallel")]
    rayon::join(a, b);
    #[cfg(not(feature = "parallel"))]
    (a(), b());
}

/// Runs two jobs, side by side if `split` is set.
pub fn join<A: Send, B: Send>(split: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    let (mut a, mut b, mut left, mut right) = (Some(a), Some(b), None, None);
    let (mut a, mut b) = (|| left = a.take().map(|a| a()), || right = b.take().map(|b| b()));
    if threads(split) > 1 {
        join_tasks(&mut a, &mut b);
    } else {
        a();
        b();
    }
    left.zip(right).expect("both jobs have run")
}

/// Runs `work` on each item, across threads if `split` is set. Each task gets its own state from `init`.
pub fn try_for_each_with<T: Send, S>(
    split: bool,
    items: impl IntoIterator<Item = T>,
    init: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, T) -> Result<()> + Sync + Send,
) -> Result<()> {
    share(split, &mut items.into_iter(), &|items| {
        let mut state = init();
        while let Some(item) = items.next_item() {
            work(&mut state, item)?;
        }
        Ok(())
    })
}

/// An iterator as a trait object with one method. That of `Iterator` has four, and each is compiled for every loop.
trait Items<T> {
    fn next_item(&mut self) -> Option<T>;
}

impl<I: Iterator> Items<I::Item> for I {
    fn next_item(&mut self) -> Option<I::Item> {
        self.next()
    }
}

type Task<'a, T> = dyn Fn(&mut dyn Items<T>) -> Result<()> + Sync + 'a;

fn share<T: Send>(split: bool, items: &mut dyn Items<T>, task: &Task<'_, T>) -> Result<()> {
    let threads = threads(split);
    if threads == 1 {
        return task(items);
    }
    let mut slots: Vec<Mutex<Option<T>>> = Vec::new();
    while slots.try_reserve(1).is_ok() {
        let Some(item) = items.next_item() else { break };
        slots.push(Mutex::new(Some(item)));
    }
    let count = slots.len().min(TASKS_PER_THREAD * threads);
    run_tasks(count, &|index| {
        let slots = &slots[index * slots.len() / count..(index + 1) * slots.len() / count];
        task(&mut slots.iter().filter_map(|slot| slot.lock().unwrap_or_else(PoisonError::into_inner).take()))
    })?;
    // If there was no memory to list them all, this thread takes the rest.
    if slots.len() == slots.capacity() { task(items) } else { Ok(()) }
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
    let outcome = try_for_each(split, items, |item| {
        work(item);
        Ok(())
    });
    outcome.expect("no task fails");
}

/// The entries in a piece: a power of two, and a multiple of every number of lanes.
pub(crate) const fn piece_len<T>() -> usize {
    (PIECE_BYTES / size_of::<T>() / 64 + 1).next_power_of_two() * 32
}

/// Runs `work(start, piece)` on consecutive pieces of `data`, across threads if there are many.
pub fn for_each_piece<T: Send>(data: &mut [T], work: impl Fn(usize, &mut [T]) + Sync + Send) {
    share_pieces(data, &work);
}

/// Runs `work(index, row)` on each row of `width ≥ 1` entries, across threads if there are many.
pub fn for_each_row<T: Send>(data: &mut [T], width: usize, work: impl Fn(usize, &mut [T]) + Sync + Send) {
    let (rows, split) = (piece_len::<T>().div_ceil(width), data.len() >= SHARED_PIECES * piece_len::<T>());
    for_each(split, (0..).step_by(rows).zip(data.chunks_mut(rows * width)), |(first, piece)| {
        (first..).zip(piece.chunks_exact_mut(width)).for_each(|(index, row)| work(index, row));
    });
}

fn share_pieces<T: Send>(data: &mut [T], work: &(dyn Fn(usize, &mut [T]) + Sync)) {
    let len = piece_len::<T>();
    if data.len() > len {
        let split = data.len() >= SHARED_PIECES * len;
        for_each(split, data.chunks_mut(len).enumerate(), |(index, piece)| work(index * len, piece));
    } else if !data.is_empty() {
        work(0, data);
    }
}
