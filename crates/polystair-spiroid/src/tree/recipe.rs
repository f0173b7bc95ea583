//! The choice of a tree: the size of its leaves, and where its generators come from.

use polystair_field::internal::Profile;

use crate::cutoffs;
use crate::shape::SpiroidShape;
use crate::spiroid::SpiroidMethod;

/// How the tree of a spiroid is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TreeRecipe {
    /// The most points in a leaf.
    pub(crate) leaf_points: usize,
    /// Whether a node merges the generators of its children where it can, instead of interpolating.
    pub(crate) merges: bool,
    /// Whether the root has generators too.
    pub(crate) reduces_at_root: bool,
}

impl TreeRecipe {
    /// For a [`Spiroid`](crate::Spiroid).
    pub(crate) fn for_evaluation(shape: &SpiroidShape, method: SpiroidMethod, profile: Profile) -> Self {
        let (size, leaf) = (shape.size(), cutoffs::PLAN_LEAF_FACTOR * cutoffs::leaf_points(shape.vars(), profile));
        let chosen = if size > cutoffs::DIRECT_LEAVES * leaf { leaf } else { size };
        Self::new(shape, method, chosen, leaf.min(size.div_ceil(2)))
    }

    /// For an [`Ideal`](crate::Ideal).
    pub(crate) fn for_reduction(shape: &SpiroidShape, method: SpiroidMethod, profile: Profile) -> Self {
        let leaf = cutoffs::leaf_points(shape.vars(), profile);
        Self { reduces_at_root: true, ..Self::new(shape, method, leaf, leaf.min(shape.size().div_ceil(2))) }
    }

    /// For a composition. A forced tree that would be one leaf goes down to single points, as in the paper.
    pub(crate) fn for_composition(shape: &SpiroidShape, method: SpiroidMethod, profile: Profile) -> Self {
        let leaf = cutoffs::leaf_points(shape.vars(), profile);
        Self::new(shape, method, leaf, if shape.size() > leaf { leaf } else { 1 })
    }

    /// With the points in a leaf for `Auto` and for `Tree`.
    fn new(shape: &SpiroidShape, method: SpiroidMethod, auto_leaf: usize, tree_leaf: usize) -> Self {
        let leaf_points = match method {
            SpiroidMethod::Auto => auto_leaf,
            SpiroidMethod::Tree => tree_leaf,
            SpiroidMethod::InterpolatedTree => 1,
            SpiroidMethod::Direct => shape.size(),
        };
        Self { leaf_points, merges: method != SpiroidMethod::InterpolatedTree, reduces_at_root: false }
    }

    /// The points of the largest node that has generators, if any has.
    pub(crate) fn largest_divisor(self, shape: &SpiroidShape) -> Option<usize> {
        if self.reduces_at_root {
            Some(shape.size())
        } else {
            (shape.size() > self.leaf_points).then_some(shape.size() / 2)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SpiroidMethod::{Auto, Direct, InterpolatedTree, Tree};
    use super::*;

    #[test]
    fn each_method_has_its_leaves() {
        type Choice = fn(&SpiroidShape, SpiroidMethod, Profile) -> TreeRecipe;
        let cases: [(Choice, [usize; 2], [usize; 4]); 5] = [
            (TreeRecipe::for_evaluation, [4, 4], [16, 8, 1, 16]),
            (TreeRecipe::for_evaluation, [64, 64], [64, 64, 1, 4096]),
            (TreeRecipe::for_reduction, [4, 4], [16, 8, 1, 16]),
            (TreeRecipe::for_composition, [4, 4], [16, 1, 1, 16]),
            (TreeRecipe::for_composition, [8, 8], [16, 16, 1, 64]),
        ];
        for (choose, degrees, leaves) in cases {
            let shape = SpiroidShape::new(&degrees).unwrap();
            let recipes =
                [Auto, Tree, InterpolatedTree, Direct].map(|method| choose(&shape, method, Profile::Measured));
            assert_eq!(recipes.map(|recipe| recipe.leaf_points), leaves);
            assert_eq!(recipes.map(|recipe| recipe.merges), [true, true, false, true]);
        }
    }
}
