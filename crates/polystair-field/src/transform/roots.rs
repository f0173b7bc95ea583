//! Tables of roots of unity in bit-reversed order. A table serves every shorter transform too.

use std::sync::{Arc, Mutex, PoisonError};

use polystair_core::Result;

use crate::backend::Backend;
use crate::buffer::Buffer;
use crate::kernels::Twiddles;
use crate::parallel;
use crate::word::Word;

/// A ring keeps tables up to this size. Longer ones live only as long as the plans that use them.
const CACHED_BYTES: usize = 64 << 20;

/// Entry i is ζ^r, where r is i with its k − 1 bits reversed and ζ has order 2^k.
#[derive(Debug)]
pub(super) struct Table<W> {
    values: Buffer<W>,
    companions: Buffer<W>,
}

impl<W: Word> Table<W> {
    fn new(backend: &Backend<W>, root: W, log_order: u32, nodes: usize) -> Result<Self> {
        let values = bit_reversed_powers(backend, root, log_order.saturating_sub(1), nodes.div_ceil(2))?;
        let companions = Buffer::build(values.len(), |start, piece| {
            piece.copy_from_slice(&values[start..][..piece.len()]);
            backend.make_companions(piece);
        })?;
        Ok(Self { values, companions })
    }

    pub(super) fn twiddles(&self) -> Twiddles<'_, W> {
        Twiddles { values: &self.values, companions: &self.companions }
    }
}

/// The first `len` of the 2^`bits` powers of `root`, with the exponents in bit-reversed order.
pub fn bit_reversed_powers<W: Word>(backend: &Backend<W>, root: W, bits: u32, len: usize) -> Result<Buffer<W>> {
    let mut powers = Buffer::padded(&[W::ONE], len)?;
    let squares: Vec<W> = std::iter::successors(Some(root), |&x| Some(backend.mul(x, x))).take(bits as usize).collect();
    for (level, &factor) in squares.iter().rev().enumerate().take_while(|(level, _)| 1 << level < len) {
        let (known, rest) = powers.split_at_mut(1 << level);
        let count = known.len().min(rest.len());
        parallel::for_each_piece(&mut rest[..count], |start, piece| {
            backend.assign_scaled(piece, &known[start..][..piece.len()], factor);
        });
    }
    Ok(powers)
}

/// What transforms at the first `nodes` nodes need.
#[derive(Debug)]
pub(super) struct Roots<W> {
    nodes: usize,
    pub(super) forward: Table<W>,
    pub(super) inverse: Table<W>,
    /// Entry k is 2^−k.
    pub(super) halves: Vec<W>,
}

impl<W: Word> Roots<W> {
    /// For a root whose order is the least power of two from `nodes` on.
    pub(super) fn new(backend: &Backend<W>, root: W, nodes: usize) -> Result<Self> {
        let log_order = nodes.next_power_of_two().ilog2();
        // Without 1/2 there is only the transform of one row, which halves nothing.
        let half = backend.inverse(backend.integer(2)).unwrap_or(W::ZERO);
        Ok(Self {
            nodes,
            forward: Table::new(backend, root, log_order, nodes)?,
            inverse: Table::new(backend, backend.pow(root, &[(1 << log_order) - 1]), log_order, nodes)?,
            halves: backend.progression(W::ONE, half, log_order as usize + 2)?.to_vec(),
        })
    }
}

/// The longest tables that a ring has built so far.
#[derive(Debug)]
pub(crate) struct RootCache<W>(Mutex<Option<Arc<Roots<W>>>>);

impl<W> Default for RootCache<W> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<W: Word> RootCache<W> {
    /// `None` if the ring has no such root.
    pub(super) fn get(&self, backend: &Backend<W>, nodes: usize) -> Result<Option<Arc<Roots<W>>>> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(roots) = lock().as_ref().filter(|roots| roots.nodes >= nodes) {
            return Ok(Some(roots.clone()));
        }
        // Built outside the lock: a thread that waits for its helpers may pick up a job that comes here too.
        let Some(root) = backend.root_of_unity(nodes.next_power_of_two().ilog2()) else { return Ok(None) };
        let roots = Arc::new(Roots::new(backend, root, nodes)?);
        let mut cached = lock();
        if size_of::<W>() * nodes <= CACHED_BYTES / 2 && cached.as_ref().is_none_or(|old| old.nodes < nodes) {
            *cached = Some(roots.clone());
        }
        Ok(Some(roots))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tuning::Config;
    use crate::vector::GOLDILOCKS;

    #[test]
    fn a_ring_keeps_short_tables_only() {
        let backend = Backend::one_limb(GOLDILOCKS, Config::default());
        let is_kept = |nodes| Arc::strong_count(&backend.tables().get(&backend, nodes).unwrap().unwrap()) > 1;
        assert!(is_kept(1 << 10));
        assert!(!is_kept(CACHED_BYTES / (2 * size_of::<u64>()) + 1));
    }
}
