//! The generators G_ε = F_ε + E_ε of the ideal of a spiroid, where the perturbations E_ε lie in the box.

use polystair_core::Result;

use super::division::DigitDivision;
use super::{Subtree, TreeLevel, value_error};
use crate::digits::{Numbers, certify, power_of_two};

#[derive(Debug)]
pub(crate) struct Generators {
    /// Each E_ε, exact and [magnified](super::DigitFormat::magnification), in the order of the subsets.
    pub(crate) perturbations: Vec<Numbers>,
    /// No G_ε is larger than this at a true point, in the ulps of the tree.
    pub(crate) defect: f64,
}

impl Generators {
    pub(super) fn new(level: TreeLevel<'_>, perturbations: Vec<Numbers>, defect: f64) -> Result<Self> {
        certify(defect, f64::MAX)?;
        for perturbation in &perturbations {
            certify(perturbation.max_modulus(), Numbers::MAX_MODULUS)?;
            certify(perturbation.moduli().sum(), power_of_two(level.format().magnification().into()) / 8.0)?;
        }
        Ok(Self { perturbations, defect })
    }

    /// Step 3 of Algorithm 5: E_ε takes the values of −F_ε.
    pub(super) fn interpolate(level: TreeLevel<'_>, node: &Subtree) -> Result<Self> {
        let (shape, format) = (level.shape(), level.format());
        let powers = node.points.iter().zip(shape.degrees()).map(|(coordinate, degree)| {
            (0..degree.ilog2()).try_fold(coordinate.try_clone()?, |power, _| power.try_clone()?.times(&power))
        });
        let powers: Vec<Numbers> = powers.collect::<Result<_>>()?;
        let (mut perturbations, mut defect) = (Vec::new(), 0f64);
        for subset in shape.subsets() {
            let leading = product(level, shape.members(subset).map(|variable| &powers[variable]))?;
            let tail = product(level, shape.successors(subset).map(|variable| &node.points[variable]))?;
            let (perturbation, residual) = node.interpolate(level, &tail.minus(&leading))?;
            perturbations.push(perturbation.scaled(format.magnification() as isize, format.perturbation_digits())?);
            defect = defect.max(residual);
        }
        Self::new(level, perturbations, defect)
    }

    /// As [`reduce`](Self::reduce), for a polynomial on the box of the parent.
    pub(super) fn reduce_parent(&self, level: TreeLevel<'_>, polynomial: &Numbers) -> Result<(Numbers, f64)> {
        let (doubled, size) = (level.doubled(), level.shape().size());
        let upper_half = doubled.corners[doubled.corners.len() / 2];
        let place = |index: usize| doubled.places[index & (size - 1)] + if index < size { 0 } else { upper_half };
        self.reduce(level, polynomial, place)
    }

    /// The remainder of the polynomial whose coefficient t is at `place(t)` in the doubled box, and a bound in ulps on
    /// how much the two differ at any point.
    pub(crate) fn reduce(
        &self,
        level: TreeLevel<'_>,
        polynomial: &Numbers,
        place: impl Fn(usize) -> usize,
    ) -> Result<(Numbers, f64)> {
        let (format, digits) = (level.format(), polynomial.digits());
        let mut outcome = DigitDivision::by(level, &self.perturbations, digits)?.run(&|_, digit, plane| {
            (0..polynomial.len()).for_each(|index| plane.set(place(index), polynomial.digit(index, digit)));
        })?;
        // The digits of E_ε that were left out are below one ulp, divided by the magnification.
        let cut = 2.0 * level.shape().size() as f64 * power_of_two(-i64::from(format.magnification()));
        let defect = self.defect * format.radix.power(digits as isize - format.digits as isize) + cut;
        let error = value_error(polynomial) + 2.0 * (outcome.residual + defect * outcome.quotients);
        Ok((outcome.polynomials.swap_remove(0), error))
    }
}

/// The product at each point.
fn product<'a>(level: TreeLevel<'_>, mut factors: impl Iterator<Item = &'a Numbers>) -> Result<Numbers> {
    match factors.next() {
        Some(first) => factors.try_fold(first.try_clone()?, Numbers::times),
        None => Numbers::from_floats(level.format().radix, level.shape().size(), level.format().digits, |_| [1.0, 0.0]),
    }
}
