//! The owner of scratch.
//!
//! An allocator gives a large block back to the system when it is freed, and each of its pages then faults when it is
//! next touched. So a ring keeps the large blocks that its algorithms return. Small ones stay with the thread, in
//! its [`bins`].

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use polystair_core::Result;

use super::bins;
use super::block::{Block, SizeClass};
use crate::cutoffs::{KEPT_INTEGER_BYTES, KEPT_PER_PEAK, KEPT_RING_BYTES, SMALL_SCRATCH_BYTES};

/// Free blocks, the one that was returned last at the end.
#[derive(Debug, Default)]
struct Shelf {
    blocks: Vec<Block>,
    bytes: usize,
}

impl Shelf {
    fn take(&mut self, bytes: usize) -> Option<Block> {
        let index = self.blocks.iter().rposition(|block| block.bytes() == bytes)?;
        self.bytes -= bytes;
        Some(self.blocks.remove(index))
    }

    /// Keeps the block if it can, and frees the oldest ones past the limit.
    fn put(&mut self, block: Block, most_bytes: usize) {
        if block.bytes() > most_bytes || self.blocks.try_reserve(1).is_err() {
            return;
        }
        self.bytes += block.bytes();
        self.blocks.push(block);
        while self.bytes > most_bytes {
            self.bytes -= self.blocks.remove(0).bytes();
        }
    }
}

/// The large scratch of a ring, and of the primes that it lifts to.
#[derive(Debug, Default)]
pub(crate) struct Workspace {
    ledger: Mutex<Ledger>,
    /// Whether it is that of the primes of the integers, which last as long as the process and so keep less.
    pub(crate) serves_integers: bool,
}

#[derive(Debug, Default)]
struct Ledger {
    shelf: Shelf,
    lent_bytes: usize,
    most_lent_bytes: usize,
    /// The roots of unity that the primes of the integers keep.
    root_bytes: usize,
}

impl Workspace {
    pub(crate) fn of_integers() -> Self {
        Self { serves_integers: true, ..Self::default() }
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether a ring may keep this many more bytes of roots of unity, which are then counted.
    pub(crate) fn admits_roots(&self, bytes: usize) -> bool {
        let mut ledger = self.ledger();
        let is_admitted = !self.serves_integers || ledger.root_bytes + bytes <= KEPT_INTEGER_BYTES;
        ledger.root_bytes += if is_admitted { bytes } else { 0 };
        is_admitted
    }

    /// At least this many bytes, which come back when they are dropped.
    #[inline]
    pub(crate) fn lend(self: &Arc<Self>, bytes: usize) -> Result<Memory> {
        // The common case builds its result in place. Copying it out of another `Result` would stall on the stores.
        match (1..=SMALL_SCRATCH_BYTES).contains(&bytes).then(|| bins::take(bytes)).flatten() {
            Some(block) => Ok(Memory { block, owner: Owner::Thread }),
            None => self.lend_slowly(bytes),
        }
    }

    #[inline(never)]
    fn lend_slowly(self: &Arc<Self>, bytes: usize) -> Result<Memory> {
        match bytes {
            0 => Ok(Memory::default()),
            1..=SMALL_SCRATCH_BYTES => Memory::of_thread(bytes),
            _ => self.lend_large(bytes),
        }
    }

    fn lend_large(self: &Arc<Self>, bytes: usize) -> Result<Memory> {
        let bytes = if bytes > KEPT_RING_BYTES { bytes } else { SizeClass::of(bytes).bytes };
        let mut ledger = self.ledger();
        let mut block = ledger.shelf.take(bytes).map_or_else(|| Block::new(bytes), Ok);
        // What is kept must not be the reason for a failure.
        if block.is_err() && ledger.shelf.bytes > 0 {
            ledger.shelf = Shelf::default();
            block = Block::new(bytes);
        }
        let block = block?;
        ledger.lent_bytes += block.bytes();
        ledger.most_lent_bytes = ledger.most_lent_bytes.max(ledger.lent_bytes);
        Ok(Memory { block, owner: Owner::Ring(self.clone()) })
    }

    fn take_back(&self, block: Block) {
        let mut ledger = self.ledger();
        ledger.lent_bytes -= block.bytes();
        let cap = if self.serves_integers { KEPT_INTEGER_BYTES } else { KEPT_RING_BYTES };
        let most_bytes = cap.min(ledger.most_lent_bytes.saturating_mul(KEPT_PER_PEAK));
        ledger.shelf.put(block, most_bytes);
    }
}

/// A block, and who gets it back.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    pub(super) block: Block,
    owner: Owner,
}

#[derive(Debug, Default)]
enum Owner {
    #[default]
    Allocator,
    Thread,
    Ring(Arc<Workspace>),
}

impl Memory {
    /// Exactly this many bytes from the allocator.
    pub(super) fn new(bytes: usize) -> Result<Self> {
        Ok(Self { block: Block::new(bytes)?, owner: Owner::Allocator })
    }

    fn of_thread(bytes: usize) -> Result<Self> {
        let block = bins::take(bytes).map_or_else(|| Block::new(SizeClass::of(bytes).bytes), Ok)?;
        Ok(Self { block, owner: Owner::Thread })
    }

    /// More memory from the same owner, for no more bytes than this has.
    pub(super) fn another(&self, bytes: usize) -> Result<Self> {
        match &self.owner {
            Owner::Allocator => Self::new(bytes),
            Owner::Thread => Self::of_thread(bytes),
            Owner::Ring(workspace) => workspace.lend(bytes),
        }
    }

    fn give_back(&mut self) {
        let block = std::mem::take(&mut self.block);
        match &self.owner {
            Owner::Ring(workspace) => workspace.take_back(block),
            _ => bins::put(block),
        }
    }
}

impl Drop for Memory {
    #[inline]
    fn drop(&mut self) {
        if !matches!(self.owner, Owner::Allocator) {
            self.give_back();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_returned_block_is_lent_again() {
        let workspace = Arc::new(Workspace::default());
        for bytes in [1000, 1 << 20] {
            let mut first = workspace.lend(bytes).unwrap();
            first.block.plain_bytes = 1;
            drop(first);
            assert_eq!(workspace.lend(bytes - 1).unwrap().block.plain_bytes, 1);
        }
    }

    #[test]
    fn what_is_kept_is_bounded() {
        let workspace = Arc::new(Workspace::default());
        let kept = || workspace.ledger().shelf.bytes;
        (1..=64).for_each(|mebibytes| drop(workspace.lend(mebibytes << 20).unwrap()));
        assert!((64 << 20..=KEPT_PER_PEAK * (64 << 20)).contains(&kept()));
        drop([KEPT_RING_BYTES / 3; 4].map(|bytes| workspace.lend(bytes).unwrap()));
        assert!((KEPT_RING_BYTES / 2..=KEPT_RING_BYTES).contains(&kept()));
    }
}
