//! Roots of unity and the fast Fourier transform, at full precision.

use polystair_core::Result;

use super::{Numbers, Radix};
use crate::complex::shifted;
use crate::roots::{self, GUARD_BITS};

/// `index` read backwards, as one of `len` indices, which is a power of two.
pub(crate) fn bit_reversed(index: usize, len: usize) -> usize {
    index.reverse_bits().checked_shr(usize::BITS - len.ilog2()).unwrap_or(0)
}

impl Numbers {
    /// The first `len` powers of exp(2πi·`numerator` / `order`).
    pub(crate) fn powers(radix: Radix, digits: usize, numerator: usize, order: usize, len: usize) -> Result<Self> {
        let mut powers = Self::from_floats(radix, 1, digits, |_| [1.0, 0.0])?;
        // Each leap is a square of long integers, so errors grow with the number of doublings and not with `len`.
        let precision = powers.precision() + GUARD_BITS;
        let mut leap = roots::root_of_unity(numerator as u64, order as u64, precision);
        while powers.len() < len {
            let rounded = |_| leap.each_ref().map(|part| shifted(part, -(GUARD_BITS as i64)));
            let factor = Self::from_mantissas(radix, 1, digits, rounded)?;
            let count = powers.len().min(len - powers.len());
            powers = powers.concat(&powers.gather(count, |index| index)?.times_entry(&factor, 0)?)?;
            leap = roots::square(&leap, precision);
        }
        Ok(powers)
    }

    /// All the roots of unity of an order, counterclockwise from 1.
    pub(crate) fn roots(radix: Radix, digits: usize, order: usize) -> Result<Self> {
        Self::powers(radix, digits, 1, order, order)
    }

    /// The values of a polynomial at as many [`roots`](Self::roots), by Pease's form of Cooley and Tukey's algorithm.
    pub(crate) fn fft(mut self, roots: &Self) -> Result<Self> {
        let (len, half) = (self.len(), self.len() / 2);
        for level in 0..len.ilog2() {
            let twiddles = roots.gather(half, |pair| bit_reversed(pair % (1 << level), half))?;
            let (low, high) = (self.gather(half, |pair| pair)?, self.gather(half, |pair| half + pair)?);
            let high = high.times(&twiddles)?;
            self = low.try_clone()?.plus(&high).interleave(&low.minus(&high))?;
        }
        self.gather(len, |index| bit_reversed(index, len))
    }

    /// Undoes [`fft`](Self::fft).
    pub(crate) fn inverse_fft(self, roots: &Self) -> Result<Self> {
        let len = self.len();
        let sums = self.gather(len, |index| (len - index) % len)?.fft(roots)?;
        sums.scaled(-(len.ilog2() as isize), self.digits())
    }
}
