//! The additive transform of Lin, Chung and Han over one field of 2^64 elements, at the points of Cantor's basis.
//!
//! It plays the part of the transform primes: a product of two words of 32 bits needs no reduction in that field, so it
//! serves long products over every binary field. It is truncated as van der Hoeven truncates Fourier's.

mod butterflies;
mod points;

pub(super) use butterflies::{AdditiveStep, add_value_products, forward_leaf, inverse_leaf, mul_values, pairs};
pub(crate) use points::CANTOR_MODULUS;

use super::{Binary, novel_basis};
use crate::costs::NETWORK_WORD;
use crate::parallel;

/// The number of points of a transform is a multiple of this, which is a whole number of tiles.
pub const CANTOR_GRANULE: usize = 128;

/// Transforms. Their data has room for the least power of two from the number of points on.
impl Binary<'_> {
    /// From `len` coefficients to the values at the first `points ≥ len` points. The values of a granule are in an order of
    /// their own, so those of fewer points come first. The rest of the room is scratch.
    pub fn transform(self, data: &mut [u64], len: usize, points: usize) {
        let live = len.max(1).next_multiple_of(CANTOR_GRANULE);
        data[len..live].fill(0);
        novel_basis::convert(self, &mut data[..live], false);
        self.forward(&mut data[..points.next_power_of_two()], 0, live, points);
    }

    /// From the values at the first points to as many coefficients.
    pub fn inverse_transform(self, data: &mut [u64], points: usize) {
        let data = &mut data[..points.next_power_of_two()];
        data[points..].fill(0);
        self.inverse(data, 0, points);
        novel_basis::convert(self, &mut data[..points], true);
    }

    /// `to *= from`, on whole granules of values.
    pub fn mul_values(self, to: &mut [u64], from: &[u64]) {
        parallel::for_each_piece(to, |start, to| self.kernels.words.mul_values(to, &from[start..][..to.len()]));
    }

    /// `to += a·b`, on whole granules of values.
    pub fn add_value_products(self, to: &mut [u64], a: &[u64], b: &[u64]) {
        parallel::for_each_piece(to, |start, to| {
            self.kernels.words.add_value_products(to, &a[start..][..to.len()], &b[start..][..to.len()]);
        });
    }

    fn is_leaf(self, block: &[u64], points: usize) -> bool {
        points == block.len() && points <= self.cutoffs().cached_words[1]
    }

    fn shares(self, block: &[u64]) -> bool {
        self.worth_threads_at((NETWORK_WORD * block.len()) as f64 * self.costs().butterfly)
    }

    /// A step on equally long parts of the halves of the block of 2·`half` words at `start`.
    fn pairs(self, step: AdditiveStep, [low, high]: [&mut [u64]; 2], start: usize, half: usize) {
        let piece = self.cutoffs().cached_words[0];
        let (split, pieces) =
            (low.len() > piece && self.shares(low), low.chunks_mut(piece).zip(high.chunks_mut(piece)));
        parallel::for_each(split, pieces, |(low, high)| self.kernels.words.pairs(step, low, high, start, half));
    }

    /// The first values of the block at `start`, whose coefficients from `live` on are zero and not yet written.
    fn forward(self, block: &mut [u64], start: usize, live: usize, points: usize) {
        let (half, split) = (block.len() / 2, self.shares(block));
        if self.is_leaf(block, points) && live > half {
            block[live..].fill(0);
            return self.kernels.words.forward_leaf(block, start);
        }
        let ((low, high), paired) = (block.split_at_mut(half), live.saturating_sub(half));
        let (live, step) = (live.min(half), if points > half { AdditiveStep::Forward } else { AdditiveStep::Fold });
        self.pairs(step, [&mut low[..paired], &mut high[..paired]], start, half);
        if points <= half {
            return self.forward(low, start, live, points);
        }
        high[paired..live].copy_from_slice(&low[paired..live]);
        parallel::join(
            split,
            || self.forward(low, start, live, half),
            || self.forward(high, start + half, live, points - half),
        );
    }

    /// The coefficients of the block at `start`, from its first values and the coefficients after them.
    fn inverse(self, block: &mut [u64], start: usize, points: usize) {
        if self.is_leaf(block, points) {
            return self.kernels.words.inverse_leaf(block, start);
        }
        let (half, split) = (block.len() / 2, self.shares(block));
        let (low, high) = block.split_at_mut(half);
        if points <= half {
            self.pairs(AdditiveStep::Fold, [&mut low[points..], &mut high[points..]], start, half);
            self.inverse(low, start, points);
            return self.pairs(AdditiveStep::Fold, [low, high], start, half);
        }
        if points == 2 * half {
            parallel::join(split, || self.inverse(low, start, half), || self.inverse(high, start + half, half));
        } else {
            self.inverse(low, start, half);
            self.add_packed(&mut high[points - half..], &low[points - half..]);
            self.inverse(high, start + half, points - half);
        }
        self.pairs(AdditiveStep::Inverse, [low, high], start, half);
    }
}
