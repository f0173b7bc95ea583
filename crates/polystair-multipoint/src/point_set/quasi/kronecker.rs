//! A Kronecker substitution that turns the order of a weight into that of the powers of one variable.

use polystair_field::internal::Word;

use super::monomials::Monomials;
use super::support::Divisor;

/// A linear map from the exponents in the box around the product of a quotient and its divisor to the integers. The
/// weighted degree is the leading digit of an image, and the powers of the variables but the axis are the others.
///
/// *Positions* count down from the greatest image of a selected monomial, so that they follow the reduction.
pub(super) struct Kronecker {
    sides: Vec<u32>,
    /// The image of each variable.
    steps: Vec<u32>,
    top: usize,
    /// The number of positions that the product reaches.
    pub(super) len: usize,
}

impl Kronecker {
    /// `None` if an image would pass 32 bits.
    pub(super) fn new<W: Word>(monomials: &Monomials, divisor: &Divisor<W>) -> Option<Self> {
        let sides = product_sides(monomials, divisor);
        let steps = steps(&sides, divisor.weight.logs(), divisor.weight.axis())?;
        let mut map = Self { sides, steps, top: 0, len: 0 };
        let images = || divisor.selected.iter().map(|&number| map.dense_image(monomials.exponent(number)));
        let (bottom, top) = (images().min()?, images().max()?);
        (map.top, map.len) = (top, top - bottom + map.dense_image(&divisor.polynomial.lead) + 1);
        Some(map)
    }

    /// The image of the monomial with these entries (variable, power).
    pub(super) fn image(&self, entries: impl Iterator<Item = (usize, u32)>) -> usize {
        entries.map(|(variable, power)| power as usize * self.steps[variable] as usize).sum()
    }

    fn dense_image(&self, exponent: &[u32]) -> usize {
        self.image(exponent.iter().copied().enumerate())
    }

    /// `None` for a monomial that the product cannot have.
    pub(super) fn position(&self, exponent: &[u32]) -> Option<u32> {
        if exponent.iter().zip(&self.sides).any(|(power, side)| power >= side) {
            return None;
        }
        let position = self.top.checked_sub(self.dense_image(exponent))?;
        (position < self.len).then_some(position as u32)
    }
}

/// The box around the product of a divisor and its quotient.
fn product_sides<W: Word>(monomials: &Monomials, Divisor { polynomial, selected, .. }: &Divisor<W>) -> Vec<u32> {
    let (mut quotient, mut divisor) = (vec![0; polynomial.lead.len()], vec![0; polynomial.lead.len()]);
    for (variable, &power) in selected.iter().flat_map(|&number| monomials.exponent(number).iter().enumerate()) {
        quotient[variable] = quotient[variable].max(power - polynomial.lead[variable]);
    }
    for (variable, power) in polynomial.corners.iter().flat_map(|&corner| polynomial.entries(corner)) {
        divisor[variable] = divisor[variable].max(power);
    }
    quotient.iter().zip(divisor).map(|(quotient, divisor)| quotient + divisor + 1).collect()
}

/// The images of the variables, unless that of the far corner of the box passes 32 bits.
fn steps(sides: &[u32], logs: &[i32], axis: usize) -> Option<Vec<u32>> {
    let (mut steps, mut radix) = (vec![0; sides.len()], 1u32);
    for variable in (0..sides.len()).filter(|&variable| variable != axis) {
        (steps[variable], radix) = (radix, radix.checked_mul(sides[variable])?);
    }
    let mut far_corner = 0u32;
    for ((step, log), side) in steps.iter_mut().zip(logs).zip(sides) {
        let degree = 1u32.checked_shl(log.abs_diff(logs[axis]))?;
        *step = step.checked_add(radix.checked_mul(degree)?)?;
        far_corner = far_corner.checked_add(step.checked_mul(side - 1)?)?;
    }
    Some(steps)
}
