//! The sum of two sets.

mod blocks;
mod bound;

use polystair_core::Result;
use polystair_core::limits::MAX_TERMS;

use self::blocks::Adder;
use self::bound::check_sum_terms;
use crate::LowerSet;
use crate::exponent::{check_exponents, volume};

impl LowerSet {
    /// All sums of a term of this set and a term of `other`: the shape of a product. It is empty if either set is.
    ///
    /// Two boxes, and two sets of bounded total degree in the same variables, are recognised however they were built,
    /// and cost what the constructor of their sum does. Otherwise each pair of pieces that meet is added once, so the
    /// number of steps is at most the product of the [sizes](Self#cost), each with a union of slices. Regular
    /// shapes share most pieces and take up to about 10 ns for each term of the result; irregular staircases in four
    /// variables or more can take a hundred times that. Most sums with too many terms are refused by an estimate.
    ///
    /// # Errors
    ///
    /// [`VariableMismatch`](polystair_core::Error::VariableMismatch) unless the sets have equally many variables, and
    /// otherwise as for [`total_degree`](Self::total_degree).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// let shape = LowerSet::total_degree(4, 30)?;
    /// assert_eq!(shape.sum(&shape)?, LowerSet::total_degree(4, 60)?);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_same_vars(other)?;
        let (small, large) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if small.len() <= 1 {
            return Ok(if small.is_empty() { small } else { large }.clone());
        }
        let largest = Vec::from_iter(self.sides().iter().zip(other.sides()).map(|(a, b)| (a + b - 2) as u32));
        check_exponents(largest.iter().copied())?;
        if self.is_box() && other.is_box() {
            return Self::partial_degrees(&largest);
        }
        if let (Some(a), Some(b)) = (self.simplex_degree(), other.simplex_degree())
            && self.active_vars().eq(other.active_vars())
        {
            return Self::trimmed_in(self.vars(), &Vec::from_iter(self.active_vars()), a + b, a + b);
        }

        let mut adder = Adder::new();
        let (a, b) = (adder.builder().import(small)?, adder.builder().import(large)?);
        let box_terms = volume(largest.iter().map(|&exponent| exponent as usize + 1));
        if box_terms.min(small.len().saturating_mul(large.len())) > MAX_TERMS {
            check_sum_terms(adder.builder().diagram(), a, b)?;
        }
        let root = adder.add(a, b)?;
        adder.into_builder().finish(self.vars(), root)
    }

    /// The variables that occur in a term.
    fn active_vars(&self) -> impl Iterator<Item = usize> {
        (0..self.vars()).filter(|&variable| self.sides()[variable] > 1)
    }

    fn is_box(&self) -> bool {
        self.len() == volume(self.sides().iter().copied())
    }

    /// The degree of the set, if it has all the terms of at most that degree in the variables that occur.
    fn simplex_degree(&self) -> Option<u32> {
        let degree = self.degree()?;
        // The binomial coefficients only grow, so one that overflows is past the number of terms.
        let simplex_terms = (1..=self.active_vars().count() as u64)
            .try_fold(1_u64, |terms, vars| Some(terms.checked_mul(u64::from(degree) + vars)? / vars))?;
        (simplex_terms == self.len() as u64).then_some(degree)
    }
}
