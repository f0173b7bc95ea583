//! A denominator S_n for the terms of each degree n of a result, each a multiple of the one before.
//!
//! Let D_n = ∏ c_k^⌊n/k⌋, where c_k is the least integer that makes D_k a denominator of the terms of degree k of a
//! series. Then D_i·D_j divides D_(i + j), so D_n serves every product of its terms whose degrees add up to n. That is
//! d^n for x/d, and n! for the exponential series, where a power of one common denominator would be n!^n.

use dashu_int::IBig;
use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};
use polystair_field::Zmod;
use polystair_field::internal::{Internals, Scalar};

use crate::content::to_quotients;
use crate::limits::check_size;
use crate::number::limbs::log_size;
use crate::number::{Integer, Number, gcd, lcm};

pub(super) struct Denominators<'a> {
    /// The degree of each term.
    degrees: &'a [u32],
    /// S_0, and then each S_n/S_(n − 1).
    pub(super) steps: Vec<Integer>,
    /// For each degree, the number of terms that have at least that one.
    terms_from: Vec<f64>,
    /// The size of the last denominator, and the sum of those of all terms.
    longest: f64,
    total: f64,
}

impl<'a> Denominators<'a> {
    /// All are 1, up to the degree `top`.
    pub(super) fn new(degrees: &'a [u32], top: usize) -> Result<Self> {
        let mut terms_from = filled(top + 1, 0.0)?;
        degrees.iter().for_each(|&degree| terms_from[degree as usize] += 1.0);
        (0..top).rev().for_each(|degree| terms_from[degree] += terms_from[degree + 1]);
        Ok(Self { degrees, steps: filled(top + 1, Integer::ONE)?, terms_from, longest: 0.0, total: 0.0 })
    }

    /// Multiplies those from a degree on by a positive factor, unless they would pass the limits.
    pub(super) fn multiply_from(&mut self, degree: usize, factor: &IBig) -> Result<()> {
        self.longest += log_size(factor);
        self.total += log_size(factor) * self.terms_from[degree];
        check_size(self.longest, self.total).map(|()| self.steps[degree].0 *= factor)
    }

    /// The common denominator of the terms of each degree of some series.
    fn by_degree<N: Number>(&self, series: &[&[N]]) -> Result<Vec<IBig>> {
        let mut common = filled(self.steps.len(), IBig::ONE)?;
        for (c, &degree) in
            series.iter().flat_map(|f| f.iter().zip(self.degrees)).filter(|term| !term.0.below().is_one())
        {
            let slot = &mut common[degree as usize];
            *slot = lcm(std::mem::take(slot), c.below());
            check_size(0.0, log_size(slot) * self.terms_from[degree as usize])?;
        }
        Ok(common)
    }

    /// The D_n of some series without their constant terms. All denominators have to be 1 so far.
    pub(super) fn allow_products<N: Number>(&mut self, series: &[&[N]]) -> Result<()> {
        let (needed, mut current) = (self.by_degree(series)?, IBig::ONE);
        for degree in 1..=needed.iter().rposition(|common| !common.is_one()).unwrap_or(0) {
            current *= &self.steps[degree].0;
            let missing = &needed[degree] / gcd(&(&current % &needed[degree]), &needed[degree]);
            if !missing.is_one() {
                (degree..needed.len())
                    .step_by(degree)
                    .try_for_each(|multiple| self.multiply_from(multiple, &missing))?;
                current *= missing;
            }
        }
        Ok(())
    }

    /// Makes room for one more factor in each product: a term of this series, which may end early.
    pub(super) fn allow_factor<N: Number>(&mut self, series: &[N]) -> Result<()> {
        let mut current = IBig::ONE;
        for (degree, needed) in self.by_degree(&[series])?.iter().enumerate().filter(|entry| !entry.1.is_one()) {
            let missing = needed / gcd(&(&current % needed), needed);
            self.multiply_from(degree, &missing)?;
            current *= missing;
        }
        Ok(())
    }

    /// The size of each.
    pub(super) fn sizes(&self) -> Result<Vec<f64>> {
        let mut size = 0.0;
        collect(self.steps.iter().map(|step| {
            size += log_size(&step.0);
            size
        }))
    }

    /// Multiplies each term by its denominator modulo a prime, given the residues of the steps.
    pub(super) fn clear(&self, k: &Zmod, steps: &[u64], series: &mut [u64]) -> Result<()> {
        if self.longest > 0.0 {
            let (k, mut product) = (k.elements(), 1);
            let products = collect(steps.iter().map(|&step| {
                product = k.mul(product, step);
                product
            }))?;
            series.iter_mut().zip(self.degrees).for_each(|(c, &degree)| *c = k.mul(*c, products[degree as usize]));
        }
        Ok(())
    }

    /// Each numerator over its denominator.
    pub(super) fn divide<N: Number>(&self, numerators: Vec<Integer>) -> Result<Vec<N>> {
        if self.longest == 0.0 {
            return N::of_integer_vec(numerators);
        }
        let mut product = IBig::ONE;
        let products = collect(self.steps.iter().map(|step| {
            product *= &step.0;
            product.clone()
        }))?;
        to_quotients(numerators, |index, numerator| N::of_quotient(numerator, &products[self.degrees[index] as usize]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rational;

    fn steps(denominators: &[i64]) -> Vec<Integer> {
        let f: Vec<_> = denominators.iter().map(|&below| Rational::ONE / below).collect();
        let degrees: Vec<u32> = (0..f.len() as u32).collect();
        let mut found = Denominators::new(&degrees, f.len() - 1).unwrap();
        found.allow_products(&[&f]).unwrap();
        found.steps
    }

    #[test]
    fn denominators_grow_no_faster_than_products_need() {
        assert_eq!(steps(&[1, 1, 2, 6, 24, 120, 720]), [1, 1, 2, 3, 4, 5, 6].map(Integer::from));
        assert_eq!(steps(&[7, 3, 1, 1]), [1, 3, 3, 3].map(Integer::from));
        assert_eq!(steps(&[1, 1, 5, 1, 1]), [1, 1, 5, 1, 5].map(Integer::from));
    }
}
