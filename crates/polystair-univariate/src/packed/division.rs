//! Barrett's division of packed polynomials, a block of words at a time.
//!
//! The divisor is shifted until its degree is a multiple of 64. Its leading 1 then needs no word, and nothing else is shifted.

use polystair_core::Result;
use polystair_field::internal::{Binary, Buffer};

use super::{add_product, degree};
use crate::cutoffs::LEAST_PACKED_BLOCK;
use crate::words::{newton_steps, top, trimmed};

/// A polynomial that is not zero, times a power of x below the 64th.
pub(crate) struct Divisor {
    /// All but the leading 1.
    lower: Buffer<u64>,
    /// A block of the expansion in 1/x of the leading term over the divisor, without its leading 1.
    reciprocal: Buffer<u64>,
}

/// `words`·x^`shift`, in `len` words.
fn shifted_up(k: Binary<'_>, words: &[u64], shift: usize, len: usize) -> Result<Buffer<u64>> {
    let (mut shifted, mut carry) = (k.padded(words, len)?, 0);
    shifted.iter_mut().for_each(|word| (*word, carry) = (*word << shift | carry, *word >> 1 >> (63 - shift)));
    Ok(shifted)
}

/// The power of x by which a divisor of this degree is multiplied.
fn shift_for(degree: usize) -> usize {
    degree.next_multiple_of(64) - degree
}

impl Divisor {
    /// For blocks of `block ≥ 1` words.
    pub(crate) fn new(k: Binary<'_>, divisor: &[u64], block: usize) -> Result<Self> {
        let degree = degree(divisor);
        let lower = shifted_up(k, divisor, shift_for(degree), degree.div_ceil(64))?;
        Ok(Self { reciprocal: reciprocal(k, &lower, block)?, lower })
    }

    /// The words in a remainder.
    pub(crate) fn words(&self) -> usize {
        self.lower.len()
    }

    /// Replaces a dividend by the remainder and, above it, the quotient.
    pub(crate) fn divide(&self, k: Binary<'_>, words: &mut [u64]) -> Result<()> {
        k.with_scratch(self.reciprocal.len() + 1, |scratch| {
            let mut words = words;
            while words.len() > self.words() {
                let count = self.reciprocal.len().min(words.len() - self.words());
                let (rest, quotient) = words.split_at_mut(words.len() - count);
                scratch[1..=count].copy_from_slice(quotient);
                add_product(k, &mut scratch[..=count], quotient, top(&self.reciprocal, count), count - 1)?;
                quotient.copy_from_slice(&scratch[1..=count]);
                let start = rest.len() - self.words();
                add_product(k, &mut rest[start..], quotient, &self.lower, 0)?;
                words = rest;
            }
            Ok(())
        })
    }
}

/// Newton's iteration, which in characteristic two takes an inverse g of f to f·g².
fn reciprocal(k: Binary<'_>, lower: &[u64], len: usize) -> Result<Buffer<u64>> {
    let leading = lower.last().copied().unwrap_or(0);
    let step = |(quotient, rest): (u64, u64), _| (quotient << 1 | rest >> 63, (rest << 1) ^ ((rest >> 63) * leading));
    let mut fraction = k.copy(&[(0..64).fold((0, leading), step).0])?;
    for (known, next) in newton_steps(1, len).1 {
        let (mut square, mut sum) = (k.scratch(2 * known)?, k.zeros(next + 1)?);
        k.square_packed(&fraction, &mut square);
        let (square, lower) = (top(&square, next), top(lower, next));
        add_product(k, &mut sum, square, lower, lower.len().saturating_sub(1))?;
        k.add_packed(&mut sum[1..], square);
        k.add_packed(&mut sum[next + 1 - lower.len()..], lower);
        fraction = k.copy(&sum[1..])?;
    }
    Ok(fraction)
}

/// The quotient and the remainder by a divisor that is not zero, a bit at a time.
#[inline]
pub(crate) fn long_division(a: u128, b: u128) -> [u128; 2] {
    let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) else { return [0, a] };
    // The remainder stays at the top of the word, and the quotient enters below it.
    let (mut both, subtrahend) = (a << a.leading_zeros(), b << b.leading_zeros() << 1 | 1);
    for _ in 0..=shift {
        both = both << 1 ^ subtrahend & (both >> 127).wrapping_neg();
    }
    [both & u128::MAX >> (127 - shift), both >> 1 >> (127 - b.ilog2())]
}

/// The quotient and the remainder by a divisor that is not zero. The first has no zero word on top.
pub(crate) fn div_rem(k: Binary<'_>, a: &[u64], b: &[u64]) -> Result<[Buffer<u64>; 2]> {
    let (a, degree) = (trimmed(a), degree(b));
    if super::degree(a) < degree {
        return Ok([Buffer::default(), k.copy(a)?]);
    }
    // One word is not worth a reciprocal.
    if let [word] = *a {
        let [quotient, remainder] = long_division(word.into(), b[0].into());
        return Ok([k.copy(&[quotient as u64])?, k.copy(&[remainder as u64])?]);
    }
    let (shift, len) = (shift_for(degree), degree.div_ceil(64));
    let mut words = shifted_up(k, a, shift, (super::degree(a) + shift) / 64 + 1)?;
    // Two blocks halve the cost of the reciprocal, which is that of a product.
    let count = words.len() - len;
    let block = count.div_ceil(2).min(len).max(LEAST_PACKED_BLOCK).min(count);
    Divisor::new(k, b, block)?.divide(k, &mut words)?;
    let (quotient, mut carry) = (k.copy(trimmed(&words[len..]))?, 0);
    words.truncate(len);
    words.iter_mut().rev().for_each(|word| (*word, carry) = (*word >> shift | carry, *word << 1 << (63 - shift)));
    Ok([quotient, words])
}
