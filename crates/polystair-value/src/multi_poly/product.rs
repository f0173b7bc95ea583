//! The product of two polynomials: by a plan on their shapes, or by their non-zero terms where that is cheaper.

use polystair_core::Result;
use polystair_field::Domain;
use polystair_field::internal::CoefficientArithmetic;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_shifted_stretch;

use super::MultiPoly;
use super::compression::Compression;
use crate::cutoffs::{
    LEAST_COMPRESSION, LEAST_COUNTED_PAIRS, LEAST_TRIMMING, MOST_UNPLANNED_PAIRS, PAIRS_PER_COMPRESSED_TERM,
    RESULT_TERMS_PER_PAIR, SHIFTED_TERMS_PER_PAIR, SHIFTED_TERMS_PER_RESULT_WORD, STORED_PAIRS_PER_EXAMINED_PAIR,
    STORED_PAIRS_PER_PAIR, TRIMMED_TERMS_PER_PAIR,
};
use crate::monomial::index_of_product;
use crate::{coefficients, dispatch};

#[derive(Debug, PartialEq, Eq)]
enum MultiplicationRecipe {
    /// By the ring's plan for the two shapes.
    Planned,
    /// Each non-zero term by each.
    TermByTerm,
    /// For each non-zero term of the left or the right factor, a shifted multiple of the other.
    Shifted { by_left: bool },
    /// On the least shapes of the factors.
    Trimmed([LowerSet; 2]),
    /// As the product of their cores, which have these shapes.
    Compressed(Compression, [LowerSet; 2]),
}

impl<K: Domain> MultiPoly<K> {
    /// The product with a polynomial of the same ring, on the sum of the shapes.
    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        let (ring, left, right) = (&self.ring, self.dense()?, other.dense()?);
        if self.stored_pairs(other) < LEAST_COUNTED_PAIRS
            && let Some(product) = dispatch::product_by_kept_plan(self, other)?
        {
            return Ok(Self::from_result(ring, product));
        }
        let shape = || ring.product_shape(&left.shape, &right.shape);
        match self.choose_multiplication(other)? {
            MultiplicationRecipe::Planned => Ok(Self::from_result(ring, dispatch::planned_product(self, other)?)),
            MultiplicationRecipe::TermByTerm => self.product_term_by_term(other, shape()?),
            MultiplicationRecipe::Shifted { by_left: true } => other.shifted_product(self, shape()?),
            MultiplicationRecipe::Shifted { by_left: false } => self.shifted_product(other, shape()?),
            MultiplicationRecipe::Trimmed([left, right]) => {
                self.reshape(&left)?.product(&other.reshape(&right)?)?.reshape(&shape()?)
            }
            MultiplicationRecipe::Compressed(compression, cores) => {
                compression.product([self, other], &cores, shape()?)
            }
        }
    }

    fn stored_pairs(&self, other: &Self) -> u64 {
        self.shape().len() as u64 * other.shape().len() as u64
    }

    fn choose_multiplication(&self, other: &Self) -> Result<MultiplicationRecipe> {
        let (stored_pairs, terms) = (self.stored_pairs(other), [self, other].map(|factor| factor.term_count() as u64));
        let shifted = [terms[0] * other.shape().len() as u64, terms[1] * self.shape().len() as u64];
        let (pairs, by_left, shifted) = (terms[0] * terms[1], shifted[0] < shifted[1], shifted[0].min(shifted[1]));
        let (unplanned, cost) = match shifted <= SHIFTED_TERMS_PER_PAIR * pairs {
            true => (MultiplicationRecipe::Shifted { by_left }, shifted / SHIFTED_TERMS_PER_PAIR),
            false => (MultiplicationRecipe::TermByTerm, pairs),
        };
        // Over Z and Q the best way depends on the bits, so the integer crate chooses between these too.
        let unplanned = if K::IS_FINITE { unplanned } else { MultiplicationRecipe::Planned };
        let is_new = || !self.ring.has_product_shape(self.shape(), other.shape());
        if terms[0].min(terms[1]) <= 1 || stored_pairs <= MOST_UNPLANNED_PAIRS && is_new() {
            return Ok(unplanned);
        }
        if stored_pairs < LEAST_COUNTED_PAIRS || pairs > stored_pairs / STORED_PAIRS_PER_EXAMINED_PAIR {
            return Ok(MultiplicationRecipe::Planned);
        }
        let len = self.ring.product_shape(self.shape(), other.shape())?.len() as u64;
        let may_compress = PAIRS_PER_COMPRESSED_TERM * (terms[0] + terms[1]) <= cost.min(len);
        if cost >= (self.shape().len() + other.shape().len()) as u64 / TRIMMED_TERMS_PER_PAIR
            && let Some(recipe) = self.choose_smaller_product(other, len as usize, may_compress)?
        {
            return Ok(recipe);
        }
        let words = len * size_of::<K::Coefficient>().div_ceil(8) as u64;
        let pays = match unplanned {
            MultiplicationRecipe::TermByTerm => {
                pairs <= (stored_pairs / STORED_PAIRS_PER_PAIR).min(len / RESULT_TERMS_PER_PAIR)
            }
            _ => shifted <= (stored_pairs / SHIFTED_TERMS_PER_PAIR).min(SHIFTED_TERMS_PER_RESULT_WORD * words),
        };
        Ok(if pays { unplanned } else { MultiplicationRecipe::Planned })
    }

    /// A product with a much smaller shape than `len` that gives this one, if there is any.
    fn choose_smaller_product(
        &self,
        other: &Self,
        len: usize,
        may_compress: bool,
    ) -> Result<Option<MultiplicationRecipe>> {
        let shrinks = |[left, right]: &[LowerSet; 2], factor| -> Result<bool> {
            Ok(self.ring.product_shape(left, right)?.len() <= len / factor)
        };
        let least = [self.least_shape()?, other.least_shape()?];
        if shrinks(&least, LEAST_TRIMMING)? {
            return Ok(Some(MultiplicationRecipe::Trimmed(least)));
        }
        if !may_compress {
            return Ok(None);
        }
        let compression = Compression::of(&[self, other])?;
        let cores = [compression.core_shape(0, self)?, compression.core_shape(1, other)?];
        Ok(shrinks(&cores, LEAST_COMPRESSION)?.then_some(MultiplicationRecipe::Compressed(compression, cores)))
    }

    /// The terms of the product that lie in `shape`.
    pub(crate) fn product_term_by_term(&self, other: &Self, shape: LowerSet) -> Result<Self> {
        let (k, listed) = (self.ring.base().coefficient_arithmetic(), other.listed_terms()?);
        let mut product = coefficients::zeros(self.ring.base(), shape.len())?;
        self.try_for_each_term(&mut |monomial, value| {
            for (factor, factor_value) in &listed {
                if let Some(index) = index_of_product(&shape, monomial, factor) {
                    k.add_product(&mut product[index], value, factor_value);
                }
            }
            Ok(())
        })?;
        Ok(Self::from_reduced(&self.ring, shape, product))
    }

    /// The product with a polynomial of few terms, on the sum of the shapes.
    fn shifted_product(&self, few: &Self, shape: LowerSet) -> Result<Self> {
        let (k, own) = (self.ring.base(), self.dense()?);
        let mut product = coefficients::zeros(k, shape.len())?;
        few.try_for_each_term(&mut |shift, factor| {
            let mut rest = &own.coefficients[..];
            for_each_shifted_stretch(&own.shape, shift, &shape, |start, len| {
                coefficients::add_multiple(k, &mut product[start..start + len], factor, rest);
                rest = &rest[len..];
            });
            Ok(())
        })?;
        Ok(Self::from_reduced(&self.ring, shape, product))
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_series::Product;

    use super::MultiplicationRecipe::{Compressed, Planned, Shifted, TermByTerm, Trimmed};
    use super::*;
    use crate::PolyRing;

    /// The recipe of a product, which must agree with that of a plan.
    fn recipe(f: &MultiPoly<Zmod>, g: &MultiPoly<Zmod>) -> MultiplicationRecipe {
        let (recipe, product) = (f.choose_multiplication(g).unwrap(), f * g);
        let plan = Product::new(f.ring().base(), f.shape(), g.shape()).unwrap();
        assert_eq!(product.shape(), plan.shape());
        assert!(product.coefficients() == plan.mul(f.coefficients(), g.coefficients()).unwrap());
        recipe
    }

    #[test]
    fn the_recipe_follows_the_non_zero_terms() {
        let ring = PolyRing::new(&Zmod::new(3 * 1009).unwrap(), &["x", "y", "z"]).unwrap();
        let parse = |text| MultiPoly::parse(&ring, text).unwrap();
        let dense = MultiPoly::random(&ring, &LowerSet::total_degree(3, 15).unwrap(), 1).unwrap();
        assert_eq!(recipe(&dense, &dense), Planned);
        let scattered = ["3x^20*y^20 + 5y*z^9 - x^3 + 2", "4x^9*y^9*z^5 + 7x^3 - z"].map(parse);
        assert_eq!(recipe(&scattered[0], &scattered[1]), TermByTerm);
        assert_eq!(recipe(&parse("5x^3*z"), &dense), Shifted { by_left: true });
        assert_eq!(recipe(&dense, &parse("x^9*y^9 - 2z")), Shifted { by_left: false });
        let cancelled = parse("(x + y + z + 1)^6 + (x*y*z)^12 - (x*y*z)^12");
        assert!(matches!(recipe(&cancelled, &dense), Trimmed(_)));
        for (name, text) in [
            ("homogeneous", "(x + 2y + 3z)^30"),
            ("evenly spaced", "(x^4 + y^3 + z^5 + 1)^8"),
            ("a common factor", "x^9*y^9*z^9*(x + y + z + 1)^6"),
            ("all of these", "x*z*(x^2 + y^2 - 7z^2)^16"),
        ] {
            let f = parse(text);
            assert!(matches!(recipe(&f, &(&f * 2)), Compressed(..)), "{name}");
        }
    }

    #[test]
    fn small_shapes_get_a_plan_when_they_come_again() {
        let ring = PolyRing::new(&Zmod::new(101).unwrap(), &["x", "y"]).unwrap();
        let [f, g] = ["x + 2y", "x*y - 3x + 1"].map(|text| MultiPoly::parse(&ring, text).unwrap());
        assert_eq!([recipe(&f, &g), recipe(&f, &g)], [Shifted { by_left: true }, Planned]);
    }
}
