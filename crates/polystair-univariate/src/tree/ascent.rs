//! Going up a product tree: sums of fractions, and Newton to monomial coefficients.

use polystair_core::Result;
use polystair_field::internal::Word;

use super::{ProductTree, add_items, for_each_batch, items_mut};
use crate::convolution::{Convolution, Demand, Spectrum};
use crate::words::add;

impl<W: Word> ProductTree<W> {
    /// From numbers c_i to the numerator of Σ c_i / (x − x_i).
    pub fn ascend_fractions(&self, data: &mut [W]) -> Result<()> {
        let k = &self.ring;
        self.levels_below(data.len()).try_for_each(|(degree, level)| {
            for_each_batch(k, data, degree, |pairs, data| {
                // P·(x^r + R) + Q·(x^l + L)
                let old = k.copy(data)?;
                let ((p, q), (left, right)) = (pairs.halves(&old), pairs.halves(pairs.within(level)));
                let mut combine = |plan: &Convolution<W>, left: &Spectrum<W>, right: &Spectrum<W>| {
                    let mut sum = plan.product(plan.prepare_batch(&p)?, right)?;
                    plan.add_product(&mut sum, left, &plan.prepare_batch(&q)?)?;
                    plan.finish_batch(sum, 0, &mut items_mut(pairs, data, 0, pairs.len()))
                };
                if let Some(kept) = self.kept.get(&pairs) {
                    combine(&kept.plan, &kept.left, &kept.right)?;
                } else {
                    let demand = Demand { summands: 2, ..Demand::part(pairs.left, pairs.right, 0..pairs.len()) };
                    let plan = pairs.plan(k, demand)?;
                    combine(&plan, &plan.prepare_batch(&left)?, &plan.prepare_batch(&right)?)?;
                }
                add_items(k, pairs, data, pairs.right, &p)?;
                add_items(k, pairs, data, pairs.left, &q)
            })
        })
    }

    /// From Newton to monomial coefficients. Only left children take part, so `data` may have any length.
    pub fn ascend_newton(&self, data: &mut [W]) -> Result<()> {
        let k = &self.ring;
        self.levels_below(data.len()).try_for_each(|(degree, level)| {
            for_each_batch(k, data, degree, |pairs, data| {
                // P + Q·(x^l + L), of which P + Q·x^l is in place.
                let ((_, q), (left, _)) = (pairs.halves(data), pairs.halves(pairs.within(level)));
                let plan = pairs.plan(k, Demand::part(pairs.left, pairs.right, 0..pairs.len()))?;
                let product = plan.product(plan.prepare_batch(&left)?, &plan.prepare_batch(&q)?)?;
                let mut products = k.scratch(data.len())?;
                plan.finish_batch(product, 0, &mut items_mut(pairs, &mut products, 0, pairs.len()))?;
                add(k, data, &products);
                Ok(())
            })
        })
    }
}
