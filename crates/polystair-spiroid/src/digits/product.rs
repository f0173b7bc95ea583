//! Products of long numbers, and the choice between the schoolbook method and transforms along the digits.

use polystair_core::Result;
use polystair_field::internal::{Profile, vectorize};

use super::{DigitFft, Numbers, Packet, Radix, certify};
use crate::{costs, cutoffs};

/// How the columns of some products are found. Both ways give the same integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LongProductRecipe {
    /// Each digit times each digit.
    Schoolbook,
    /// Transforms along the digits.
    Transforms {
        /// Their length, a power of two.
        len: usize,
    },
}

impl LongProductRecipe {
    /// The cheaper way, given what the schoolbook method costs and how many `transforms` the `products` would take.
    pub(super) fn cheaper(schoolbook: f64, len: usize, transforms: usize, products: usize, profile: Profile) -> Self {
        if cutoffs::prefers_transforms(len, costs::by_transforms(len, transforms, products), schoolbook, profile) {
            Self::Transforms { len }
        } else {
            Self::Schoolbook
        }
    }
}

/// Some products of numbers that all have the same digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LongProducts {
    pub(crate) count: usize,
    /// The transforms that they would take, in both directions together.
    pub(crate) transforms: usize,
    /// The most products that would be added before a transform back.
    pub(crate) summed: usize,
}

impl LongProducts {
    pub(crate) const SINGLE: Self = Self { count: 1, transforms: 3, summed: 1 };

    /// The cheaper way that is sure to be exact, for factors of at most this modulus.
    pub(crate) fn recipe(self, radix: Radix, digits: usize, modulus: f64) -> LongProductRecipe {
        if !self.transforms_are_exact(radix, digits, modulus) {
            return LongProductRecipe::Schoolbook;
        }
        let len = transform_len(digits);
        LongProductRecipe::cheaper(self.schoolbook_cost(digits), len, self.transforms, self.count, radix.profile)
    }

    /// The base in which they are cheapest at this precision. Transforms need a smaller one than the `largest`.
    pub(crate) fn radix(self, largest: Radix, precision: usize) -> Radix {
        let mut bases = (Radix::LEAST_BITS..=largest.bits).rev().map(|bits| Radix { bits, ..largest });
        let exact = bases.find(|&radix| self.transforms_are_exact(radix, radix.digits_for(precision), radix.base()));
        let schoolbook = self.schoolbook_cost(largest.digits_for(precision));
        let pays = |radix: &Radix| {
            let len = transform_len(radix.digits_for(precision));
            LongProductRecipe::cheaper(schoolbook, len, self.transforms, self.count, radix.profile)
                != LongProductRecipe::Schoolbook
        };
        exact.filter(pays).unwrap_or(largest)
    }

    fn schoolbook_cost(self, digits: usize) -> f64 {
        self.count as f64 * costs::schoolbook(digits)
    }

    fn transforms_are_exact(self, radix: Radix, digits: usize, modulus: f64) -> bool {
        let energy = (modulus + 1.0).powi(2) + (digits - 1) as f64 * radix.power(2) / 2.0;
        self.summed as f64 * energy * DigitFft::relative_error(transform_len(digits), self.summed) <= 0.49
    }
}

/// The least length at which no column of a product wraps around.
fn transform_len(digits: usize) -> usize {
    (2 * digits - 1).next_power_of_two()
}

/// `bundle = bundle·factor + addend` by the schoolbook method, where the factor is cut to the digits of the bundle.
#[inline(always)]
pub(crate) fn mul_add(radix: Radix, bundle: &mut [Packet], factor: &[Packet], addend: impl Fn(usize) -> Packet) {
    let factor = &factor[..factor.len().min(bundle.len())];
    radix.settle(
        bundle,
        #[inline(always)]
        |bundle, digit| {
            let product = Packet::column(radix.isa, bundle, factor, digit);
            if digit < bundle.len() { product + addend(digit) } else { product }
        },
    );
}

/// The ulps that a product loses. The first column that it leaves out has fewer than `digits` terms of half an ulp.
pub(crate) fn product_error(digits: usize) -> f64 {
    digits as f64 + 1.0
}

impl Numbers {
    /// The products entry by entry, with the digits of `self`.
    pub(crate) fn times(mut self, factors: &Self) -> Result<Self> {
        assert_eq!(self.len(), factors.len());
        let (radix, digits, own, other) = (self.radix(), self.digits(), self.max_modulus(), factors.max_modulus());
        certify(own.max(1.0) * other.max(1.0), 2.0 * Self::MAX_MODULUS)?;
        let factor_error = factors.error_in(digits);
        let true_factor = other + factor_error * radix.power(1 - digits as isize);
        self.error = self.error * true_factor + own * factor_error + product_error(digits);
        self.multiply_digits(factors, LongProducts::SINGLE.recipe(radix, digits, own.max(other)))?;
        Ok(self)
    }

    /// The products with entry `index` of `factors`.
    pub(crate) fn times_entry(self, factors: &Self, index: usize) -> Result<Self> {
        let factors = factors.gather(self.len(), |_| index)?;
        self.times(&factors)
    }

    /// The digits of [`times`](Self::times), without its checks and its error bound.
    pub(crate) fn multiply_digits(&mut self, factors: &Self, recipe: LongProductRecipe) -> Result<()> {
        let (radix, factor_digits) = (self.radix(), factors.digits().min(self.digits()));
        let LongProductRecipe::Transforms { len } = recipe else {
            vectorize(
                radix.isa,
                #[inline(always)]
                || {
                    for (index, bundle) in self.bundles_mut().enumerate() {
                        mul_add(radix, bundle, factors.bundle(index), |_| Packet::ZERO);
                    }
                },
            );
            return Ok(());
        };
        let (fft, mut spectra) = (DigitFft::new(len, radix.isa)?, Packet::zeros(3 * len)?);
        let (product, operands) = spectra.split_at_mut(len);
        let (own, other) = operands.split_at_mut(len);
        for (index, bundle) in self.bundles_mut().enumerate() {
            fft.spectrum(bundle, own);
            fft.spectrum(&factors.bundle(index)[..factor_digits], other);
            fft.multiply(product, own, other);
            fft.recover(radix, product, bundle);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::Isa;

    use super::LongProductRecipe::{Schoolbook, Transforms};
    use super::*;

    fn largest(precision: usize) -> Radix {
        Radix::largest(precision, Isa::detect(), Profile::Measured)
    }

    #[test]
    fn long_numbers_take_transforms_in_a_base_that_keeps_them_exact() {
        let single = LongProducts::SINGLE;
        assert_eq!(single.radix(largest(200), 200).bits, largest(200).bits);
        assert_eq!(single.recipe(largest(200), 11, 1.0), Schoolbook);
        let radix = single.radix(largest(16384), 16384);
        assert_eq!(single.recipe(radix, radix.digits_for(16384), 1.0), Transforms { len: 2048 });
        assert_eq!(single.recipe(radix, radix.digits_for(16384), Numbers::MAX_MODULUS), Schoolbook);
        assert_eq!(single.recipe(largest(16384), largest(16384).digits_for(16384), 1.0), Schoolbook);
    }

    #[test]
    fn both_ways_agree_on_the_largest_digits() {
        for digits in [2, 3, 16, 17, 200, 512] {
            let shrunk = Radix { profile: Profile::Shrunk, ..largest(0) };
            let radix = LongProducts::SINGLE.radix(shrunk, 21 * digits);
            let mut factors = Numbers::zeros(radix, 8, digits).unwrap();
            for (index, digit) in (0..8).flat_map(|index| (1..digits).map(move |digit| (index, digit))) {
                let sign = |period: usize| if digit >> period & 1 == 0 { 0.5 } else { -0.5 };
                factors.set_digit(index, digit, [sign(index + 4), sign(index)].map(|sign| sign * radix.base()));
            }
            let recipes = [Schoolbook, LongProducts::SINGLE.recipe(radix, digits, 1.0)];
            assert_ne!(recipes[0], recipes[1]);
            let [slow, fast] = recipes.map(|recipe| {
                let mut product = factors.try_clone().unwrap();
                product.multiply_digits(&factors, recipe).unwrap();
                (0..8 * digits).map(|place| product.digit(place % 8, place / 8)).collect::<Vec<_>>()
            });
            assert_eq!(slow, fast, "{digits} digits");
        }
    }
}
