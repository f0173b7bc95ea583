//! A ring's roots of unity, and tables of them in bit-reversed order. A table serves every shorter transform too.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use polystair_core::Result;

use super::Backend;
use crate::cutoffs::KEPT_ROOT_BYTES;
use crate::kernels::Twiddles;
use crate::memory::Buffer;
use crate::parallel;
use crate::word::Word;

/// What a ring has found so far.
pub(super) struct RootCache<W> {
    deepest: OnceLock<W>,
    longest_tables: Mutex<Option<Arc<RootTables<W>>>>,
}

impl<W> Default for RootCache<W> {
    fn default() -> Self {
        Self { deepest: OnceLock::new(), longest_tables: Mutex::new(None) }
    }
}

impl<W: Word> Backend<W> {
    /// The largest k, up to 32, for which [`root_of_unity`](Self::root_of_unity) has order 2^k; 0 in no field.
    pub fn two_adicity(&self) -> u32 {
        let low = self.characteristic()[0];
        if self.is_field() && low % 2 == 1 { (low - 1).trailing_zeros().min(32) } else { 0 }
    }

    /// The root of unity of order 2^`log_order` that is a power of the least non-square of the prime field: that
    /// number to the power (p − 1) / 2^`log_order`.
    pub fn root_of_unity(&self, log_order: u32) -> Option<W> {
        let steps = self.two_adicity().checked_sub(log_order)?;
        if log_order == 0 {
            return Some(W::ONE);
        }
        let root = self.0.roots.deepest.get_or_init(|| {
            let (limbs, twos) = (self.characteristic(), self.two_adicity());
            let above = |index: usize| limbs.get(index + 1).map_or(0, |limb| limb << (64 - twos));
            let cofactor: Vec<u64> = (0..limbs.len()).map(|index| limbs[index] >> twos | above(index)).collect();
            let mut candidates = (2..).map(|integer| self.pow(self.integer(integer), &cofactor));
            candidates.find(|&root| self.pow(root, &[1 << (twos - 1)]) != W::ONE).expect("a field has non-squares")
        });
        Some(self.pow(*root, &[1 << steps]))
    }

    /// Tables for at least this many nodes, or `None` if the ring has no such root.
    pub(crate) fn root_tables(&self, nodes: usize) -> Result<Option<Arc<RootTables<W>>>> {
        let lock = || self.0.roots.longest_tables.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(tables) = lock().as_ref().filter(|tables| tables.nodes >= nodes) {
            return Ok(Some(tables.clone()));
        }
        // Built outside the lock: a thread that waits for its helpers may pick up a job that comes here too.
        let Some(root) = self.root_of_unity(nodes.next_power_of_two().ilog2()) else { return Ok(None) };
        let tables = Arc::new(RootTables::new(self, root, nodes)?);
        let mut kept = lock();
        let more = nodes.saturating_sub(kept.as_ref().map_or(0, |old| old.nodes));
        let fits = size_of::<W>() * nodes <= KEPT_ROOT_BYTES / 2;
        if fits && more > 0 && self.workspace().admits_roots(2 * size_of::<W>() * more) {
            *kept = Some(tables.clone());
        }
        Ok(Some(tables))
    }
}

/// Constants with their companions.
#[derive(Debug)]
pub(crate) struct Table<W> {
    values: Buffer<W>,
    companions: Buffer<W>,
}

impl<W: Word> Table<W> {
    /// Entry i is `root`^r, where r is i with its `log_order` − 1 bits reversed.
    fn new(backend: &Backend<W>, root: W, log_order: u32, nodes: usize) -> Result<Self> {
        Self::of(backend, bit_reversed_powers(backend, root, log_order.saturating_sub(1), nodes.div_ceil(2))?)
    }

    pub(super) fn of(backend: &Backend<W>, values: Buffer<W>) -> Result<Self> {
        let companions = Buffer::build(values.len(), |start, piece| {
            piece.copy_from_slice(&values[start..][..piece.len()]);
            backend.kernels().make_companions(piece);
        })?;
        Ok(Self { values, companions })
    }

    pub(crate) fn twiddles(&self) -> Twiddles<'_, W> {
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
pub(crate) struct RootTables<W> {
    nodes: usize,
    pub(crate) forward: Table<W>,
    pub(crate) inverse: Table<W>,
    /// Entry k is 2^−k.
    pub(crate) halves: Vec<W>,
}

impl<W: Word> RootTables<W> {
    /// For a root whose order is the least power of two from `nodes` on.
    pub(crate) fn new(backend: &Backend<W>, root: W, nodes: usize) -> Result<Self> {
        let log_order = nodes.next_power_of_two().ilog2();
        // Without 1/2 there is only the transform of one row, which halves nothing.
        let half = backend.inverse(backend.integer(2)).unwrap_or(W::ZERO);
        Ok(Self {
            nodes,
            forward: Table::new(backend, root, log_order, nodes)?,
            inverse: Table::new(backend, backend.pow(root, &[(1 << log_order) - 1]), log_order, nodes)?,
            halves: std::iter::successors(Some(W::ONE), |&x| Some(backend.mul(x, half)))
                .take(log_order as usize + 2)
                .collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Config;
    use crate::vector::GOLDILOCKS;

    #[test]
    fn a_ring_keeps_short_tables_only() {
        let backend = Backend::one_limb(GOLDILOCKS, Config::default(), Arc::default());
        let is_kept = |nodes| Arc::strong_count(&backend.root_tables(nodes).unwrap().unwrap()) > 1;
        assert!(is_kept(1 << 10));
        assert!(!is_kept(KEPT_ROOT_BYTES / (2 * size_of::<u64>()) + 1));
    }
}
