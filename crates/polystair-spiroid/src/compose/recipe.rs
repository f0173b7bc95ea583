//! The sizes of a composition.

use polystair_core::limits::MAX_SPIROID_VARS;
use polystair_core::{Error, Result};
use polystair_field::internal::Profile;

use super::CompositionOptions;
use crate::complex::check_precision;
use crate::cutoffs;
use crate::points::check_tree_size;
use crate::shape::SpiroidShape;
use crate::spiroid::SpiroidMethod;
use crate::tree::TreeRecipe;

/// What a composition is free to choose. A poor choice is slow or fails its certificate, but is never wrong.
#[derive(Clone, Debug)]
pub struct CompositionRecipe {
    degree: usize,
    vars: usize,
    method: SpiroidMethod,
    pub(super) profile: Profile,
    /// The number of bits by which digits are smaller than they are expected to need.
    pub(super) spare_bits: usize,
    /// Added to log₂ M, which sets how close the points are to the regular ones.
    pub(super) extra_closeness: isize,
    /// Added to the bits that are expected to absorb the errors.
    pub(super) extra_precision: isize,
}

impl CompositionRecipe {
    /// The first choice for a modulus of this degree.
    pub fn new(degree: usize, options: CompositionOptions, profile: Profile) -> Result<Self> {
        let (vars, limit) = (options.vars.unwrap_or(default_vars(degree, profile)), max_vars(degree));
        if !(1..=limit).contains(&vars) {
            return Err(Error::SpiroidVariables { vars, degree, limit });
        }
        Ok(Self {
            degree,
            vars,
            method: options.method,
            profile,
            spare_bits: 0,
            extra_closeness: 0,
            extra_precision: 0,
        })
    }

    /// The same with these numbers of bits added to log₂ M and to the precision. Tests take bits away.
    pub fn with_margins(self, extra_closeness: isize, extra_precision: isize) -> Self {
        Self { extra_closeness, extra_precision, ..self }
    }

    /// A choice that is safer in every respect, until the digits cannot be smaller.
    pub(super) fn raised(&self) -> Option<Self> {
        (self.spare_bits < 6).then(|| Self {
            spare_bits: self.spare_bits + 1,
            extra_closeness: self.extra_closeness.max(0) + 8,
            extra_precision: 2 * self.extra_precision.max(0) + 32,
            ..self.clone()
        })
    }

    /// The most balanced degrees with room for a remainder. The last is the largest, since the tree halves it.
    pub(super) fn shape(&self) -> Result<SpiroidShape> {
        let bits = self.degree.next_power_of_two().ilog2() as usize;
        SpiroidShape::new(&Vec::from_iter((0..self.vars).map(|variable| 1 << ((bits + variable) / self.vars))))
    }

    pub(super) fn tree(&self, shape: &SpiroidShape) -> TreeRecipe {
        TreeRecipe::for_composition(shape, self.method, self.profile)
    }

    /// Refuses numbers that are too long, from too few variables, and trees that are too large, from too many.
    pub(super) fn check_size(&self, shape: &SpiroidShape, precision: usize) -> Result<()> {
        if self.vars < default_vars(self.degree, self.profile) {
            check_precision(precision)?;
        }
        self.tree(shape).largest_divisor(shape).map_or(Ok(()), |_| check_tree_size(shape, precision))
    }
}

/// The most variables that all have a degree of at least 2, or else one.
fn max_vars(degree: usize) -> usize {
    (degree.next_power_of_two().ilog2() as usize).clamp(1, MAX_SPIROID_VARS)
}

fn default_vars(degree: usize, profile: Profile) -> usize {
    max_vars(degree).min(if degree <= cutoffs::two_variable_degree(profile) { 2 } else { 3 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_follows_its_rule() {
        let cases: [(usize, &[usize]); 7] = [
            (0, &[1]),
            (2, &[2]),
            (3, &[2, 2]),
            (17, &[4, 8]),
            (256, &[16, 16]),
            (257, &[8, 8, 8]),
            (1024, &[8, 8, 16]),
        ];
        for (degree, degrees) in cases {
            let recipe = CompositionRecipe::new(degree, CompositionOptions::new(), Profile::Measured).unwrap();
            assert_eq!(recipe.shape().unwrap().degrees(), degrees);
        }
    }
}
