//! Arithmetic on one element at a time.

mod montgomery;
mod native;
mod reciprocal;

pub(crate) use montgomery::Montgomery;
pub use native::Native;
pub(crate) use native::NativeField;
pub(crate) use reciprocal::Reciprocal;

use crate::word::Word;

/// The size of the digits that are reduced modulo transform primes, all of which are larger.
pub(crate) const DIGIT_BITS: usize = 29;

/// A ring's operations on canonical words.
pub(crate) trait Scalar: Copy + Send + Sync + 'static {
    type Word: Word;
    /// An unreduced sum of raw products.
    type Sum: Copy;
    const EMPTY_SUM: Self::Sum;
    /// The time of a product, in units of [`Kernels::cost`](crate::kernels::Kernels::cost).
    const COST: f64;

    fn integer(&self, x: u64) -> Self::Word;
    fn add(&self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn sub(&self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn inverse(&self, a: Self::Word) -> Option<Self::Word>;

    /// a·b / R, for the unit R that makes it cheapest.
    fn mul_raw(&self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// a·R.
    fn weight(&self, a: Self::Word) -> Self::Word;
    /// Adds a·b / R. A sum holds 2^32 terms.
    fn sum_add(&self, sum: Self::Sum, a: Self::Word, b: Self::Word) -> Self::Sum;
    fn sum_finish(&self, sum: Self::Sum) -> Self::Word;

    /// Writes digit `i` of `words[j]`, an element of the prime ring, to `digits[i * words.len() + j]`.
    fn digits(&self, words: &[Self::Word], digits: &mut [u32]);

    #[inline(always)]
    fn mul(&self, a: Self::Word, b: Self::Word) -> Self::Word {
        self.mul_raw(a, self.weight(b))
    }

    /// A power by an exponent in 64-bit limbs, least significant first.
    fn pow(&self, base: Self::Word, exponent: &[u64]) -> Self::Word {
        let (base, one) = (self.weight(base), Self::Word::ONE);
        let bits = exponent.iter().rev().flat_map(|limb| (0..64).rev().map(move |bit| limb >> bit & 1 == 1));
        let power = bits.skip_while(|bit| !bit).fold(self.weight(one), |power, bit| {
            let square = self.mul_raw(power, power);
            if bit { self.mul_raw(square, base) } else { square }
        });
        self.mul_raw(power, one)
    }
}

#[inline(always)]
fn integer_digits<W: crate::word::Integer>(words: &[W], digits: &mut [u32]) {
    for (index, plane) in digits.chunks_exact_mut(words.len()).enumerate() {
        for (digit, word) in plane.iter_mut().zip(words) {
            *digit = crate::word::bit_field(|limb| word.limb(limb), index * DIGIT_BITS, DIGIT_BITS) as u32;
        }
    }
}

/// The inverse of an odd number modulo 2^64, by Newton's iteration.
pub(crate) fn inverse_mod_word(odd: u64) -> u64 {
    (0..5).fold(odd, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))))
}
