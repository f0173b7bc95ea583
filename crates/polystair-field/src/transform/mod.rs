//! Number-theoretic transforms, on rows of words: each column is transformed by itself.

mod cyclic;
mod newton;
mod product;
mod truncated;

use std::sync::Arc;

pub use cyclic::{Cyclic, CyclicSize};
use polystair_core::{Error, Result};

use crate::backend::{Backend, RootTables};
use crate::costs::NETWORK_WORD;
use crate::kernels::Settled;
use crate::kernels::{Butterfly, Moduli, Network, PairStep, Twiddles};
use crate::multiples::{Multiple, as_words_mut};
use crate::parallel;
use crate::word::Word;

/// Transforms at the *Fourier nodes*: the powers of a root of unity of order 2^k, with bit-reversed exponents.
///
/// Data is a number of rows of `width` words, where `width` is 1 or a multiple of the backend's lanes.
#[derive(Clone, Debug)]
pub struct Transform<W> {
    backend: Backend<W>,
    roots: Arc<RootTables<W>>,
}

impl<W: Word> Transform<W> {
    /// For up to `rows` rows, on the backend's own root and from its cache.
    pub fn new(backend: &Backend<W>, rows: usize) -> Result<Self> {
        Self::truncated(backend, rows.next_power_of_two())
    }

    /// As `new`, with tables for the first `nodes ≥ 1` nodes alone. No block that is transformed in full
    /// may reach past them.
    fn truncated(backend: &Backend<W>, nodes: usize) -> Result<Self> {
        let order = nodes.next_power_of_two();
        // Rounded up, so that slowly growing lengths rebuild the tables only a few times.
        let nodes = nodes.next_multiple_of(order.div_ceil(16));
        let roots = backend.root_tables(nodes)?.ok_or(Error::NoRootOfUnity { order })?;
        Ok(Self { backend: backend.clone(), roots })
    }

    /// On a given root of order 2^`log_order`.
    pub fn with_root(backend: &Backend<W>, root: W, log_order: u32) -> Result<Self> {
        Ok(Self { backend: backend.clone(), roots: Arc::new(RootTables::new(backend, root, 1 << log_order)?) })
    }

    /// The ring.
    pub fn ring(&self) -> &Backend<W> {
        &self.backend
    }

    /// 1 / `rows`, for a power of two.
    pub fn inverse_of(&self, rows: usize) -> W {
        self.roots.halves[rows.ilog2() as usize]
    }

    /// Node number `index`.
    pub fn node(&self, index: usize) -> W {
        let even = self.roots.forward.twiddles().values[index / 2];
        if index.is_multiple_of(2) { even } else { self.backend.neg(even) }
    }

    /// `to *= right`, or `to += left·right`, raw, for transforms of `rows ≥ 2` rows of one register each. A row is
    /// a polynomial modulo x^lanes − its node. The slices start at row `first`, which is even as their number of rows
    /// is, and may span several transforms.
    fn mul_rows(&self, to: &mut [W], left: Option<&[W]>, right: &[W], first: usize, rows: usize) {
        self.backend.kernels().mul_remainders(to, left, right, self.moduli(first, rows));
    }

    fn moduli(&self, first: usize, rows: usize) -> Moduli<'_, W> {
        Moduli { twiddles: self.twiddles(Network::Forward), first, period: rows }
    }

    fn twiddles(&self, kind: Network) -> Twiddles<'_, W> {
        if kind == Network::Inverse { self.roots.inverse.twiddles() } else { self.roots.forward.twiddles() }
    }

    /// A whole network on 2^k rows, at the nodes from `block`·2^k on.
    pub fn network(&self, kind: Network, data: &mut [impl Multiple<W>], width: usize, block: usize) {
        self.subnetwork(kind, as_words_mut(data), width, block, Settled::BOTH);
    }

    fn subnetwork(&self, kind: Network, data: &mut [W], width: usize, block: usize, settled: Settled) {
        if self.is_leaf(data, width) {
            return self.backend.kernels().network(kind, data, width, self.twiddles(kind), block, settled);
        }
        let (first, last) = settled.split();
        if kind.is_top_down() {
            self.outer_levels(kind, data, block, first);
        }
        let split = self.backend.worth_threads(NETWORK_WORD * data.len());
        parallel::for_each(split, (4 * block..).zip(quarters(data)), |(block, data)| {
            self.subnetwork(kind, data, width, block, if kind.is_top_down() { last } else { first })
        });
        if !kind.is_top_down() {
            self.outer_levels(kind, data, block, last);
        }
    }

    /// Whether one call of a kernel takes a whole block.
    fn is_leaf(&self, data: &[W], width: usize) -> bool {
        let fits_cache = size_of_val(data) <= self.backend.cutoffs().leaf_bytes;
        // Four rows at the least in each quarter, so that the levels below make the results canonical.
        fits_cache || data.len() < 16 * width.max(self.backend.lanes())
    }

    fn outer_levels(&self, kind: Network, data: &mut [W], block: usize, settled: Settled) {
        let (split, twiddles) = (self.backend.worth_threads(NETWORK_WORD * data.len()), self.twiddles(kind));
        let columns = if split { parallel::piece_len::<W>() } else { data.len() };
        let [a, b, c, d] = quarters(data).map(|quarter| quarter.chunks_mut(columns));
        parallel::for_each(split, a.zip(b).zip(c).zip(d), |(((a, b), c), d)| {
            self.backend.kernels().outer_levels(kind, [a, b, c, d], twiddles, block, settled);
        });
    }

    fn pairs(&self, step: PairStep<W>, low: &mut [W], high: &mut [W], block: usize) {
        let twiddles = self.twiddles(if let PairStep::Of(kind) = step { kind } else { Network::Forward });
        if !self.backend.worth_threads(low.len()) {
            return self.backend.kernels().pairs(step, low, high, twiddles, block);
        }
        let columns = parallel::piece_len::<W>();
        parallel::for_each(true, low.chunks_mut(columns).zip(high.chunks_mut(columns)), |(low, high)| {
            self.backend.kernels().pairs(step, low, high, twiddles, block);
        });
    }
}

fn quarters<W>(data: &mut [W]) -> [&mut [W]; 4] {
    let quarter = data.len() / 4;
    let (low, high) = data.split_at_mut(2 * quarter);
    let ((first, second), (third, fourth)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [first, second, third, fourth]
}
