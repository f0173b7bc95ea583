//! Loops over slices, written once against [`Arithmetic`](crate::vector::Arithmetic) and called through a trait object.
//!
//! Kernels work on canonical words, on the calling thread. Their products are *raw*, a·b / R, unless they say not.
//! Algorithms reach them through [`Backend`](crate::backend::Backend), which documents each and keeps R in types.

mod butterflies;
mod differences;
mod elementwise;
mod matrix;
mod network;
mod remainders;
mod select;
mod set;
mod staged;
mod steps;
mod sums;
#[cfg(test)]
mod tests;

pub use butterflies::Network;
pub(crate) use butterflies::{Butterfly, PairStep, Settled, Twiddles};
pub use differences::DifferenceStep;
pub(crate) use remainders::Moduli;
pub(crate) use select::{
    Selection, for_four_limbs, for_narrow, for_native, for_one_limb, for_scalar_limbs, for_six_limbs, is_narrow, select,
};
pub use sums::{Fibres, LISTED_WIDTH, Triangle};

use crate::scalar::Placed;
use crate::word::Word;

/// All kernels of a ring.
pub(crate) trait Kernels<W: Word>: Elementwise<W> + Sums<W> + Networks<W> + Send + Sync {}

/// Kernels that treat each index by itself.
pub(crate) trait Elementwise<W> {
    fn add_assign(&self, to: &mut [W], from: &[W]);
    fn sub_assign(&self, to: &mut [W], from: &[W]);
    /// Exact, as the three that scale are.
    fn mul_assign(&self, to: &mut [W], from: &[W]);
    fn scale(&self, to: &mut [W], factor: W);
    fn assign_scaled(&self, to: &mut [W], from: &[W], factor: W);
    fn add_scaled(&self, to: &mut [W], from: &[W], factor: W);
    fn mul_raw_assign(&self, to: &mut [W], from: &[W]);
    fn add_raw_product(&self, to: &mut [W], a: &[W], b: &[W]);
    /// Multiplies by R.
    fn make_mont(&self, words: &mut [W]);
    /// Writes digit `i` in base 2^29 of `words[j]`, an element of the prime ring, to `digits[i·words.len() + j]`.
    fn digits(&self, words: &[W], digits: &mut [u32]);
}

/// Sums of products, each reduced once.
pub(crate) trait Sums<W> {
    fn dot(&self, a: &[W], b: &[W]) -> W;
    fn combine(&self, to: &mut [W], from: &[W], stride: usize, factors: &[W]);
    /// As `combine`, for integers below 2^30. The length of `to` is a multiple of the lanes.
    fn combine_small(&self, to: &mut [W], from: &[u32], stride: usize, factors: &[W]);
    fn combine_listed(&self, to: &mut [W], tile: &[W], rows: &[u32], matrix: &[W], stride: usize);
    fn convolve_tiles(&self, to: &mut [W], a: &[W], b: &[W], first: usize);
    fn convolve_listed(&self, to: &mut [W], a: &[W], b: &[W], lists: &[u32], bounds: &[u32]);
    fn add_listed(&self, to: &mut [W], first: u32, indices: &[u32], from: &[W]);
    fn mul_placed(&self, factors: [Placed<'_, W>; 2], places: &[u32], out: &mut [W], sums: &mut [u64]);
    fn triangular(&self, tile: &mut [W], matrix: Triangle<'_, W>, fibres: Fibres<'_>);
    fn differences(&self, tile: &mut [W], fibres: Fibres<'_>, scales: Twiddles<'_, W>, step: DifferenceStep);
}

/// What transforms are made of.
pub(crate) trait Networks<W> {
    /// Turns words into the companions that [`Twiddles`] need.
    fn make_companions(&self, words: &mut [W]);
    /// One step on the pairs `(low[j], high[j])`, with twiddle number `block`.
    fn pairs(&self, step: PairStep<W>, low: &mut [W], high: &mut [W], twiddles: Twiddles<'_, W>, block: usize);
    /// The outer two levels of a network, on columns of its quarters. The length is a multiple of the lanes.
    fn outer_levels(
        &self,
        kind: Network,
        quarters: [&mut [W]; 4],
        twiddles: Twiddles<'_, W>,
        block: usize,
        settled: Settled,
    );
    /// A whole network on 2^k rows of `width` words, which is 1 or a multiple of the lanes.
    fn network(
        &self,
        kind: Network,
        data: &mut [W],
        width: usize,
        twiddles: Twiddles<'_, W>,
        block: usize,
        settled: Settled,
    );
    /// `to *= right`, or `to += left·right`, for an even number of remainders that each fill a register of several
    /// lanes.
    fn mul_remainders(&self, to: &mut [W], left: Option<&[W]>, right: &[W], moduli: Moduli<'_, W>);
    /// `to *= right` in the same way, on unsettled words of an arithmetic with headroom. `right` ends up meaningless.
    fn mul_unsettled_remainders(&self, to: &mut [W], right: &mut [W], moduli: Moduli<'_, W>);
}
