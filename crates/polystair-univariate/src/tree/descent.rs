//! Going down a product tree by middle products: the transposed algorithm of Bostan, Lecerf and Schost, in the form of
//! Bernstein's scaled remainders.
//!
//! A block of d points holds the first d terms of an expansion in 1/x, last term first. A child's expansion is its
//! parent's times its sibling's polynomial.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word};

use super::{ProductTree, add_items, for_each_batch, items_mut};
use crate::convolution::Demand;

impl<W: Word> ProductTree<W> {
    /// From the [expansion](Self::expand) of f to its values at the points.
    pub fn descend_to_values(&self, data: &mut [W]) -> Result<()> {
        self.descend(data, true)
    }

    /// From the [expansion](Self::expand) of f to its Newton coefficients.
    ///
    /// Coefficient i is the residue of f / ((x − x_0) ⋯ (x − x_i)), so right children inherit their expansion as it is.
    pub fn descend_to_newton(&self, data: &mut [W]) -> Result<()> {
        self.descend(data, false)
    }

    fn descend(&self, data: &mut [W], both_sides: bool) -> Result<()> {
        let k = &self.backend;
        self.levels_below(data.len()).rev().try_for_each(|(degree, level)| {
            for_each_batch(k, data, degree, |pairs, data| {
                let (left, right) = pairs.halves(pairs.within(level));
                let old = Buffer::padded(data, data.len())?;
                let parents: Vec<&[W]> = old.chunks(pairs.len()).collect();
                let plan_for =
                    |sibling: usize| pairs.plan(k, Demand::window(pairs.len(), sibling, sibling..pairs.len()));
                let mut plan = plan_for(pairs.right)?;
                let mut spectrum = plan.prepare_batch(&parents)?;
                for (offset, siblings) in [(0, right), (pairs.left, left)].into_iter().take(1 + usize::from(both_sides))
                {
                    let (sibling, child) = (siblings[0].len(), pairs.len() - siblings[0].len());
                    if sibling != plan.demand().right {
                        plan = plan_for(sibling)?;
                        spectrum = plan.prepare_batch(&parents)?;
                    }
                    let product = plan.product(plan.prepare_batch(&siblings)?, &spectrum)?;
                    plan.finish_batch(product, sibling, &mut items_mut(pairs, data, offset, child))?;
                    // The share of the sibling's leading 1.
                    add_items(
                        k,
                        pairs,
                        data,
                        offset,
                        &parents.iter().map(|parent| &parent[..child]).collect::<Vec<_>>(),
                    )?;
                }
                Ok(())
            })
        })
    }
}
