//! Sums, products and powers of polynomials on words.

use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::multiple_within;
use polystair_multipoint::internal::grid_cost;
use polystair_series::ProductMethod;
use polystair_series::internal::WordProduct;

use crate::cache::PlanCache;
use crate::costs::{LIFTED_PRODUCT_TERM, PRODUCT_CALL};
use crate::poly::{WordPoly, reshape};
use crate::shapes::for_each_common_stretch;

/// What every algorithm works with: a ring on words, the plans that it has used last, and its share of the progress.
#[derive(Clone, Copy)]
pub(crate) struct WordAlgebra<'a, W> {
    pub(crate) k: &'a WordRing<W>,
    pub(crate) plans: &'a PlanCache,
    pub(crate) progress: Share<'a>,
}

impl<W: Word> WordAlgebra<'_, W> {
    /// The same, for a step that is this fraction of the work.
    pub(crate) fn part(self, fraction: f64) -> Self {
        Self { progress: self.progress.part(fraction), ..self }
    }

    pub(crate) fn one(self, vars: usize) -> Result<WordPoly<W>> {
        WordPoly::constant(self.k, vars, W::ONE)
    }

    pub(crate) fn scale(self, mut f: WordPoly<W>, factor: W) -> Result<WordPoly<W>> {
        if factor == W::ONE {
            return Ok(f);
        }
        self.k.scale(&mut f.words, factor);
        if self.k.is_field() && factor != W::ZERO { Ok(f) } else { WordPoly::new(self.k, &f.shape, f.words) }
    }

    /// a + `factor`·b.
    pub(crate) fn add_scaled(self, a: WordPoly<W>, b: &WordPoly<W>, factor: W) -> Result<WordPoly<W>> {
        if b.is_zero() {
            return Ok(a);
        }
        let (k, shape) = (self.k, a.shape.union(&b.shape)?);
        let mut sum = if shape.len() == a.shape.len() { a.words } else { reshape(k, &a.shape, &a.words, &shape, 1)? };
        for_each_common_stretch(&b.shape, &shape, &mut |inner, outer, len| {
            k.add_scaled(&mut sum[outer..][..len], &b.words[inner..][..len], factor);
        });
        WordPoly::new(k, &shape, sum)
    }

    pub(crate) fn mul(self, a: &WordPoly<W>, b: &WordPoly<W>) -> Result<WordPoly<W>> {
        let k = self.k;
        match (a.is_constant(), b.is_constant()) {
            (true, _) => return self.scale(b.copy(k)?, a.constant_term()),
            (_, true) => return self.scale(a.copy(k)?, b.constant_term()),
            _ => {}
        }
        let plan = self.plans.get_or_build(&[&a.shape, &b.shape], || {
            let plan = WordProduct::new(k, &a.shape, &b.shape, ProductMethod::Auto)?;
            let terms = plan.shape().len();
            Ok((plan, terms))
        })?;
        WordPoly::new(k, plan.shape(), k.written(plan.shape().len(), |out| plan.mul(&a.words, &b.words, out))?)
    }

    /// A power, by squaring and multiplying. One that is too large is refused before any arithmetic.
    pub(crate) fn pow(self, f: &WordPoly<W>, exponent: usize) -> Result<WordPoly<W>> {
        let Some(top) = exponent.checked_ilog2() else { return self.one(f.vars()) };
        multiple_within(&f.shape, exponent as u64, MAX_TERMS)?;
        (0..top).rev().try_fold(f.copy(self.k)?, |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, f) } else { Ok(square) }
        })
    }
}

/// The estimated time of a large product with this shape: five conversions to or from the Newton basis, or a lift.
pub(crate) fn product_cost<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> f64 {
    let lifted = LIFTED_PRODUCT_TERM * size_of::<W>() as f64 * shape.len() as f64;
    PRODUCT_CALL + grid_cost(k, shape).map_or(lifted, |half| lifted.min(5.0 * half))
}
