//! Going down a product tree by middle products: the transposed algorithm of Bostan, Lecerf and Schost, in the form of
//! Bernstein's scaled remainders.
//!
//! A block of d points holds the first d terms of an expansion in 1/x, last term first. A child's expansion is its
//! parent's times its sibling's polynomial.

use polystair_core::Result;
use polystair_field::internal::Word;

use super::{ProductTree, add_items, for_each_batch, items_mut};
use crate::convolution::{Convolution, Demand, Spectrum};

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
        let k = &self.ring;
        self.levels_below(data.len()).rev().try_for_each(|(degree, level)| {
            for_each_batch(k, data, degree, |pairs, data| {
                let old = k.copy(data)?;
                let parents: Vec<&[W]> = old.chunks(pairs.len()).collect();
                let (left, right) = pairs.halves(pairs.within(level));
                let (kept, sides) = (self.kept.get(&pairs), 1 + usize::from(both_sides));
                let children =
                    [(0, right, kept.map(|kept| &kept.right)), (pairs.left, left, kept.map(|kept| &kept.left))];
                // Siblings of equal degree share the plan and the transform of their parents.
                let mut shared: Option<(Convolution<W>, Spectrum<W>)> = None;
                for (offset, siblings, transformed) in children.into_iter().take(sides) {
                    let (sibling, child) = (siblings[0].len(), pairs.len() - siblings[0].len());
                    let (plan, spectrum) = match shared.take().filter(|_| pairs.left == pairs.right) {
                        Some(shared) => shared,
                        None => {
                            let fresh = || pairs.plan(k, Demand::part(pairs.len(), sibling, sibling..pairs.len()));
                            let plan = kept.map_or_else(fresh, |kept| Ok(kept.plan.clone()))?;
                            plan.prepare_batch(&parents).map(|spectrum| (plan, spectrum))?
                        }
                    };
                    let factor = transformed.map_or_else(|| plan.prepare_batch(&siblings), Spectrum::try_clone)?;
                    let product = plan.product(factor, &spectrum)?;
                    plan.finish_batch(product, sibling, &mut items_mut(pairs, data, offset, child))?;
                    // The share of the sibling's leading 1.
                    let lowest: Vec<&[W]> = parents.iter().map(|parent| &parent[..child]).collect();
                    add_items(k, pairs, data, offset, &lowest)?;
                    shared = Some((plan, spectrum));
                }
                Ok(())
            })
        })
    }
}
