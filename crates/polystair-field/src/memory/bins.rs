//! The small blocks that a thread keeps. A short call takes and returns several, so neither step searches or locks.

use std::cell::RefCell;

use super::block::{Block, SizeClass};
use crate::cutoffs::{KEPT_THREAD_BYTES, SMALL_SCRATCH_BYTES};

const CLASSES: usize = SizeClass::of(SMALL_SCRATCH_BYTES).index + 1;

/// Free blocks, by size class.
struct Bins {
    blocks: [Vec<Block>; CLASSES],
    bytes: usize,
}

impl Bins {
    const EMPTY: Self = Self { blocks: [const { Vec::new() }; CLASSES], bytes: 0 };

    /// Gives up the blocks of earlier work, which may never be asked for again.
    #[cold]
    fn clear(&mut self) {
        *self = Self::EMPTY;
    }
}

thread_local! {
    static BINS: RefCell<Bins> = const { RefCell::new(Bins::EMPTY) };
}

/// A kept block of at least so many bytes, which are at most [`SMALL_SCRATCH_BYTES`].
#[inline]
pub(super) fn take(bytes: usize) -> Option<Block> {
    let class = SizeClass::of(bytes);
    // A thread that is ending has no bins.
    let kept = BINS.try_with(|bins| {
        let bins = &mut *bins.borrow_mut();
        bins.blocks[class.index].pop().inspect(|_| bins.bytes -= class.bytes)
    });
    kept.ok().flatten()
}

/// Keeps a block of a small size class.
#[inline]
pub(super) fn put(block: Block) {
    let class = SizeClass::of(block.bytes());
    _ = BINS.try_with(|bins| {
        let bins = &mut *bins.borrow_mut();
        if bins.bytes + class.bytes > KEPT_THREAD_BYTES {
            bins.clear();
        }
        // An allocator may give more than was asked for, and such a block fits no class.
        if class.bytes == block.bytes() && bins.blocks[class.index].try_reserve(1).is_ok() {
            bins.blocks[class.index].push(block);
            bins.bytes += class.bytes;
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_kept_is_bounded() {
        let kept = || BINS.with_borrow(|bins| bins.blocks.iter().flatten().map(Block::bytes).sum::<usize>());
        let blocks = [SMALL_SCRATCH_BYTES, 1000]
            .repeat(40)
            .into_iter()
            .map(|bytes| Block::new(SizeClass::of(bytes).bytes).unwrap());
        for block in blocks.collect::<Vec<_>>() {
            put(block);
            assert!((1..=KEPT_THREAD_BYTES).contains(&kept()));
        }
    }
}
