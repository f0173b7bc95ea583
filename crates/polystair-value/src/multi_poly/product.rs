//! The product of two polynomials: by a plan on their shapes, or term by term where few terms are not zero.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_field::Ring;
use polystair_field::internal::Scalar;
use polystair_lattice::LowerSet;

use super::MultiPoly;
use crate::coefficients;
use crate::cutoffs::{LEAST_COUNTED_PAIRS, RESULT_TERMS_PER_PAIR, STORED_PAIRS_PER_PAIR};
use crate::monomial::index_of_product;

#[derive(Debug, PartialEq, Eq)]
enum MultiplicationRecipe {
    /// By the ring's [`Product`](polystair_series::Product) for the two shapes.
    Planned,
    /// Each non-zero term by each, onto this sum of the shapes.
    TermByTerm(LowerSet),
}

impl<K: Ring> MultiPoly<K> {
    /// The product with a polynomial of the same ring, on the sum of the shapes.
    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        match self.choose_multiplication(other)? {
            MultiplicationRecipe::Planned => {
                let plan = self.ring.product_plan(&self.shape, &other.shape)?;
                let product = plan.mul(&self.coefficients, &other.coefficients)?;
                Ok(Self::from_reduced(&self.ring, plan.shape().clone(), product))
            }
            MultiplicationRecipe::TermByTerm(shape) => self.product_term_by_term(other, shape),
        }
    }

    fn choose_multiplication(&self, other: &Self) -> Result<MultiplicationRecipe> {
        let stored_pairs = self.shape.len() as u64 * other.shape.len() as u64;
        if stored_pairs < LEAST_COUNTED_PAIRS {
            return Ok(MultiplicationRecipe::Planned);
        }
        let pairs = self.term_count() as u64 * other.term_count() as u64;
        if pairs > stored_pairs / STORED_PAIRS_PER_PAIR {
            return Ok(MultiplicationRecipe::Planned);
        }
        let shape = self.ring.product_shape(&self.shape, &other.shape)?;
        let is_sparse = pairs <= shape.len() as u64 / RESULT_TERMS_PER_PAIR;
        Ok(if is_sparse { MultiplicationRecipe::TermByTerm(shape) } else { MultiplicationRecipe::Planned })
    }

    fn product_term_by_term(&self, other: &Self, shape: LowerSet) -> Result<Self> {
        let (k, mut listed) = (self.ring.base().elements(), Vec::new());
        other.try_for_each_term(&mut |monomial, value| memory::push(&mut listed, (memory::copy(monomial)?, value)))?;
        let mut product = coefficients::zeros(self.ring.base(), shape.len())?;
        self.try_for_each_term(&mut |monomial, value| {
            for (factor, factor_value) in &listed {
                let index = index_of_product(&shape, monomial, factor).expect("the shape holds every product");
                product[index] = k.add(product[index], k.mul(value, *factor_value));
            }
            Ok(())
        })?;
        Ok(Self::from_reduced(&self.ring, shape, product))
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_series::Product;

    use super::*;
    use crate::PolyRing;

    #[test]
    fn few_terms_are_multiplied_one_by_one() {
        let ring = PolyRing::new(&Zmod::new(12).unwrap(), &["x", "y", "z"]).unwrap();
        let [f, g] = ["3x^20*y^20 + 5y*z^9 - x^3 + 2", "4x^9*y^9*z^5 + 7x^3 - z"];
        let [f, g] = [f, g].map(|text| MultiPoly::parse(&ring, text).unwrap());
        let plan = Product::new(ring.base(), f.shape(), g.shape()).unwrap();
        assert_eq!(f.choose_multiplication(&g), Ok(MultiplicationRecipe::TermByTerm(plan.shape().clone())));
        assert_eq!((&f * &g).into_coefficients(), plan.mul(f.coefficients(), g.coefficients()).unwrap());

        let dense = MultiPoly::random(&ring, f.shape(), 1).unwrap();
        assert_eq!(dense.choose_multiplication(&dense), Ok(MultiplicationRecipe::Planned));
    }
}
