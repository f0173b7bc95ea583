//! How large coefficients are, and how large those of a result can be. Sizes are binary logarithms, −∞ for 0.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};

use crate::cutoffs::RADIUS_STEPS;
use crate::number::Number;
use crate::number::limbs::signed_limbs;

const LIMB: f64 = 18_446_744_073_709_551_616.0;

/// What one pass finds out about some coefficients.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sizes {
    /// The number that are not zero.
    pub(crate) terms: usize,
    /// Their limbs in all, and the most in one.
    pub(crate) limbs: usize,
    pub(crate) longest: usize,
    /// The largest numerator and the sum of the squares of all, in units of the top limb of the longest.
    largest: f64,
    squares: f64,
    numerator_limbs: usize,
}

impl Sizes {
    pub(crate) fn of<'a, N: Number>(numbers: impl IntoIterator<Item = &'a N>) -> Self {
        let mut sizes = Self::default();
        for number in numbers {
            let limbs = signed_limbs(number.above()).1;
            let mut size = match *limbs {
                [] => continue,
                [limb] => limb as f64,
                [.., next, top] => top as f64 + (next >> 11) as i64 as f64 * (2048.0 / LIMB),
            };
            if limbs.len() != sizes.numerator_limbs {
                size = sizes.align(size, limbs.len());
            }
            let count = if N::HAS_DENOMINATOR { number.limb_count() } else { limbs.len() };
            (sizes.terms, sizes.limbs, sizes.longest) =
                (sizes.terms + 1, sizes.limbs + count, sizes.longest.max(count));
            sizes.largest = if size > sizes.largest { size } else { sizes.largest };
            sizes.squares += size * size;
        }
        sizes
    }

    /// Takes a size with another number of limbs to a common unit. A far smaller one counts as a little more.
    #[inline]
    fn align(&mut self, size: f64, limbs: usize) -> f64 {
        let factor = if limbs.abs_diff(self.numerator_limbs) == 1 { 1.0 / LIMB } else { 1.0 / (LIMB * LIMB) };
        if limbs < self.numerator_limbs {
            return size * factor;
        }
        (self.largest, self.squares) = (self.largest * factor, self.squares * factor * factor);
        self.numerator_limbs = limbs;
        size
    }

    fn unit(&self) -> f64 {
        64.0 * self.numerator_limbs.saturating_sub(1) as f64
    }

    /// The size of the largest numerator.
    pub(crate) fn largest(&self) -> f64 {
        self.largest.log2() + self.unit()
    }

    pub(crate) fn average_limbs(&self) -> f64 {
        self.limbs as f64 / self.terms.max(1) as f64
    }

    /// A bound on the size of the coefficients of a product of integers, by Cauchy and Schwarz.
    pub(crate) fn of_product(&self, other: &Self) -> f64 {
        let summands = self.terms.min(other.terms) as f64;
        let squares = |sizes: &Self| sizes.squares.min(summands * sizes.largest * sizes.largest);
        0.5 * (squares(self) * squares(other)).log2() + self.unit() + other.unit()
    }
}

/// A sum of numbers that are given by their sizes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LogSum {
    largest: f64,
    /// The sum over the largest.
    ratio: f64,
}

impl LogSum {
    pub(crate) const ZERO: Self = Self { largest: f64::NEG_INFINITY, ratio: 0.0 };

    pub(crate) fn add(&mut self, size: f64) {
        if size > self.largest {
            (self.largest, self.ratio) = (size, self.ratio * (self.largest - size).exp2() + 1.0);
        } else if size > f64::NEG_INFINITY {
            // Rounding up keeps it a bound, however many terms there are.
            self.ratio = (self.ratio + (size - self.largest).exp2()).next_up();
        }
    }

    pub(crate) fn size(self) -> f64 {
        self.largest + self.ratio.log2()
    }
}

/// The size of a sum of numbers of these sizes.
pub(crate) fn log_sum(sizes: impl IntoIterator<Item = f64>) -> f64 {
    let mut sum = LogSum::ZERO;
    sizes.into_iter().for_each(|size| sum.add(size));
    sum.size()
}

/// The size of the sum of the absolute values.
pub(crate) fn norm<N: Number>(numbers: &[N]) -> f64 {
    log_sum(numbers.iter().filter(|number| !number.vanishes()).map(N::log_size))
}

/// The [`norm`] of the terms of each degree, up to `top`.
pub(crate) fn norms_by_degree<N: Number>(numbers: &[N], degrees: &[u32], top: usize) -> Result<Vec<f64>> {
    let mut sums = filled(top + 1, LogSum::ZERO)?;
    numbers.iter().zip(degrees).for_each(|(number, &degree)| sums[degree as usize].add(number.log_size()));
    collect(sums.into_iter().map(LogSum::size))
}

/// The largest of some sizes.
pub(crate) fn largest(sizes: impl IntoIterator<Item = f64>) -> f64 {
    sizes.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

/// The size of Σ c_n·r^n, for the sizes of the c_n and of r.
pub(crate) fn majorant(sizes: &[f64], radius: f64) -> f64 {
    log_sum(sizes.iter().enumerate().map(|(degree, size)| size + degree as f64 * radius))
}

/// Nearly the least value of a bound that holds at every radius. It is convex in the size of that, which is within
/// `reach` of 0, and it may be infinite from some radius on.
pub(crate) fn at_best_radius(reach: f64, bound: impl Fn(f64) -> f64) -> f64 {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let (mut low, mut high) = (-reach, reach);
    let mut inner = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)].map(|radius| (radius, bound(radius)));
    for _ in 0..RADIUS_STEPS {
        let at = |radius| (radius, bound(radius));
        if inner[0].1 <= inner[1].1 {
            high = inner[1].0;
            inner = [at(high - GOLDEN * (high - low)), inner[0]];
        } else {
            low = inner[0].0;
            inner = [inner[1], at(low + GOLDEN * (high - low))];
        }
    }
    inner[0].1.min(inner[1].1)
}
