//! The generators of a node from those of its children, without evaluating anything. The paper interpolates instead.
//!
//! Let G0 and G1 be the children's generators in the parent's coordinates, and u the set of the last variable alone.
//! Then H_ε = −(G1_u·G0_ε + G0_u·G1_ε) / 2 vanishes at all the points, and is F_ε up to small terms. So E_ε is the
//! remainder of H_ε − F_ε by the very generators that are sought, and a division needs their digits no sooner than it
//! finds them.

use polystair_core::Result;

use super::division::{DigitDivision, Remainders};
use super::{Generators, TreeLevel, value_error};
use crate::digits::{DigitSeries, MatrixProduct, Numbers, Plane, certify, power_of_two};

pub(super) fn merge(level: TreeLevel<'_>, even: &Generators, odd: &Generators) -> Result<Generators> {
    let (shape, format) = (level.shape(), level.format());
    let (digits, last) = (format.perturbation_digits(), shape.subsets().end / 2);
    let half_odd = shape.subsets().zip(&odd.perturbations).map(|(subset, own)| turn_and_halve(level, subset, own));
    let half_odd: Vec<Numbers> = half_odd.collect::<Result<_>>()?;

    let division = {
        // The part of H_ε that multiplies two perturbations. Their series are freed before the quotients grow.
        let both = even.perturbations.iter().zip(&half_odd).flat_map(<[_; 2]>::from);
        let matrix: Vec<DigitSeries> = both.map(|own| level.series(own, digits)).collect::<Result<_>>()?;
        let (even_last, odd_last) = (&matrix[2 * last - 2], &matrix[2 * last - 1]);
        DigitDivision::by_remainders(level, MatrixProduct { matrix: &matrix, vector: &[odd_last, even_last] })?
    };
    // The part that multiplies a perturbation by an F_ε.
    let linear_part = |row: usize, digit: usize, plane: &mut Plane| {
        for (own, other) in [(row + 1, last), (last, row + 1)] {
            subtract_multiple(level, plane, &even.perturbations[own - 1], digit, other, [-0.5, 0.5]);
            subtract_multiple(level, plane, &half_odd[own - 1], digit, other, [1.0, 1.0]);
        }
    };
    let Remainders { polynomials: perturbations, residual, quotients } = division.run(&linear_part)?;
    // At a point, one child's generators are within their defect and the other's within 4.5, which bounds H_ε.
    // From G_ε = H_ε − Σ A·G − residual the defect then bounds itself.
    let ulp = power_of_two(-i64::from(format.headroom));
    let turning = half_odd.iter().map(|half| 2.0 * value_error(half) * ulp).fold(0.0, f64::max);
    let feedback = 2.0 * quotients * power_of_two(-i64::from(format.magnification()));
    certify(feedback, 0.5)?;
    let defect = (4.5 * even.defect.max(odd.defect + turning) + 2.0 * residual * ulp) / (1.0 - feedback);
    Generators::new(level, perturbations, defect)
}

/// Half of a perturbation of the odd child, in the parent's coordinates and scaled so that F_ε keeps its tail.
fn turn_and_halve(level: TreeLevel<'_>, subset: usize, perturbation: &Numbers) -> Result<Numbers> {
    let shape = level.shape();
    let tail: usize = shape.successors(subset).map(|variable| shape.weight(variable)).sum();
    let turns = level.roots().gather(perturbation.len(), |index| (tail + shape.size() - index) % shape.size())?;
    perturbation.try_clone()?.times(&turns)?.scaled(-1, perturbation.digits())
}

/// Subtracts a digit of a child's polynomial times `factor`·F_ε, for the other child's F_ε. Where ε has the last
/// variable, the first monomial of F_ε takes `last_factor`, since it changes sign for the odd child.
fn subtract_multiple(
    level: TreeLevel<'_>,
    plane: &mut Plane,
    polynomial: &Numbers,
    digit: usize,
    subset: usize,
    [last_factor, factor]: [f64; 2],
) {
    let (doubled, last) = (level.doubled(), level.shape().subsets().end / 2);
    let (corner, leading_factor) = match subset & last {
        0 => (doubled.corners[subset], factor),
        _ => (doubled.corners[subset] - doubled.corners[last] / 2, last_factor),
    };
    for (index, &place) in doubled.places[..polynomial.len()].iter().enumerate() {
        let coefficient = polynomial.digit(index, digit);
        plane.add(corner + place, coefficient.map(|part| -leading_factor * part));
        plane.add(doubled.tails[subset] + place, coefficient.map(|part| factor * part));
    }
}
