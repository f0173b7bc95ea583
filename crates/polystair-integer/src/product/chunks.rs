//! Long coefficients as polynomials in one more variable, whose value is a power of 2^64.
//!
//! The chunks of a product take a few primes however long its coefficients are, so the conversions are linear.

use dashu_int::IBig;
use polystair_field::internal::{IntegerSplitter, PrimeWord};

use super::ProductShapes;
use crate::number::Integer;
use crate::number::limbs::{from_signed_limbs, signed_limbs};
use crate::sizes::Sizes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Chunks {
    /// The limbs in a chunk.
    pub(super) limbs: usize,
    /// The chunks in a coefficient of each factor.
    pub(super) counts: [usize; 2],
}

impl Chunks {
    pub(super) fn of(sizes: &[Sizes; 2], limbs: usize) -> Self {
        Self { limbs, counts: sizes.map(|sizes| sizes.longest.div_ceil(limbs)) }
    }

    /// Each coefficient is one chunk.
    pub(super) fn whole(sizes: &[Sizes; 2]) -> Self {
        Self::of(sizes, sizes[0].longest.max(sizes[1].longest))
    }

    pub(super) fn is_whole(self) -> bool {
        self.of_product() == 1
    }

    /// The chunks in a coefficient of the product.
    pub(super) fn of_product(self) -> usize {
        self.counts[0] + self.counts[1] - 1
    }

    /// The words that a coefficient of each factor takes in a plane.
    pub(super) fn strides(self, shapes: &ProductShapes) -> [usize; 2] {
        if shapes.pads_chunks() { [self.of_product(); 2] } else { self.counts }
    }

    /// Gives the chunks of a coefficient, each with its sign, and zeros up to `stride`.
    #[inline(always)]
    pub(super) fn feed<P: PrimeWord>(self, integer: &Integer, stride: usize, splitter: &mut IntegerSplitter<'_, P>) {
        let (is_negative, limbs) = signed_limbs(&integer.0);
        if stride == 1 {
            return splitter.push(is_negative, limbs.as_ref());
        }
        let mut chunks = limbs.chunks(self.limbs);
        (0..stride).for_each(|_| splitter.push(is_negative, chunks.next().unwrap_or_default()));
    }
}

/// Adds up the chunks of a coefficient of a product, which overlap and have either sign.
pub(super) struct ChunkSum<'a> {
    /// The limbs that are final.
    limbs: &'a mut [u64],
    /// What the chunks so far add to each limb from the next chunk on.
    pending: Vec<i128>,
    chunk_limbs: usize,
    done: usize,
}

impl<'a> ChunkSum<'a> {
    /// The limbs that a sum needs, if each chunk comes in so many.
    pub(super) fn room(chunks: Chunks, joined_limbs: usize) -> usize {
        chunks.of_product() * chunks.limbs + joined_limbs + 1
    }

    pub(super) fn new(chunks: Chunks, joined_limbs: usize, limbs: &'a mut [u64]) -> Self {
        Self { limbs, pending: vec![0; joined_limbs.max(chunks.limbs) + 1], chunk_limbs: chunks.limbs, done: 0 }
    }

    /// Adds the next chunk.
    #[inline]
    pub(super) fn add(&mut self, is_negative: bool, chunk: &[u64]) {
        let sign = -i128::from(is_negative);
        self.pending.iter_mut().zip(chunk).for_each(|(sum, &limb)| *sum += (i128::from(limb) ^ sign) - sign);
        self.carry_out(self.chunk_limbs);
    }

    /// Makes the next limbs final, and carries the rest on.
    #[inline]
    fn carry_out(&mut self, count: usize) {
        let mut carry = 0;
        for (limb, sum) in self.limbs[self.done..].iter_mut().zip(&self.pending[..count]) {
            carry += sum;
            (*limb, carry) = (carry as u64, carry >> 64);
        }
        for index in 0..self.pending.len() {
            self.pending[index] = self.pending.get(index + count).copied().unwrap_or(0);
        }
        self.pending[0] += carry;
        self.done += count;
    }

    /// The coefficient. The sum starts again from zero.
    pub(super) fn finish(&mut self) -> IBig {
        self.carry_out(self.limbs.len() - self.done);
        let is_negative = std::mem::take(&mut self.pending[0]) < 0;
        self.done = 0;
        if !is_negative {
            return from_signed_limbs(false, self.limbs);
        }
        self.limbs.iter_mut().for_each(|limb| *limb = !*limb);
        from_signed_limbs(true, self.limbs) - IBig::ONE
    }
}
