//! The choice of digits. It rests on estimates; the certificates do not.

use super::giant_steps;
use crate::cutoffs;
use crate::digits::{DigitFft, PlaneFft, Radix, power_of_two};
use crate::shape::SpiroidShape;

/// How the numbers of a tree are stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DigitFormat {
    pub(crate) radix: Radix,
    pub(crate) digits: usize,
    /// A column of a product of polynomials is at most about 2^`headroom`·B².
    pub(crate) headroom: u32,
    /// The monomials at the points should be within 2^−`closeness` of their regular values.
    pub(crate) closeness: u32,
}

impl DigitFormat {
    /// For a tree that is a single leaf, and so multiplies no polynomials.
    pub(crate) fn direct(shape: &SpiroidShape, precision: usize, closeness: u32, largest: Radix) -> Self {
        let largest = Radix { bits: largest.bits.min(closeness - 4), ..largest };
        let radix = giant_steps::products(shape).radix(largest, precision);
        Self { radix, digits: radix.digits_for(precision), headroom: 0, closeness }
    }

    /// The formats in which a node of up to `size` points is expected to reduce exactly, from the `largest` base down.
    pub(crate) fn candidates(
        shape: &SpiroidShape,
        size: usize,
        precision: usize,
        largest: Radix,
    ) -> impl Iterator<Item = Self> {
        let (vars, generators) = (shape.vars(), shape.subsets().len().max(1));
        (Radix::LEAST_BITS..=largest.bits).rev().filter_map(move |bits| {
            let radix = Radix { bits, ..largest };
            let digits = radix.digits_for(precision).max(5);
            let terms = digits * size.max(1);
            // A digit has a mean square of B²/6, and one of a remainder 2^n times that. The margin is a factor of 3.
            let load = power_of_two(3 * vars as i64).sqrt() * terms as f64 * radix.power(2) / 2.0;
            let is_exact = load * division_error(size << vars, generators, digits, radix) < 0.5;
            let headroom = (terms * generators).next_power_of_two().ilog2();
            // The first digit of a generator may then have as large a norm as all its others together.
            let closeness = bits + vars as u32 + 2 + terms.ilog2().div_ceil(2);
            is_exact.then_some(Self { radix, digits, headroom, closeness })
        })
    }

    /// Perturbations are small, so they are stored times 2 to this power.
    pub(crate) fn magnification(&self) -> u32 {
        self.headroom + 2 * self.radix.bits
    }

    /// The digits of a stored perturbation. Its ulp is 2^−`headroom` of the tree's.
    pub(crate) fn perturbation_digits(&self) -> usize {
        self.digits - 2
    }
}

/// About the error in a column of a division on planes of `len` entries, for each unit of its load.
fn division_error(len: usize, generators: usize, digits: usize, radix: Radix) -> f64 {
    let schoolbook_digits = cutoffs::transformed_division_digits(radix.profile);
    let along_planes = PlaneFft::relative_error(len, digits.min(schoolbook_digits) + 3 * generators + 6);
    if digits < schoolbook_digits {
        return along_planes;
    }
    // The blocks that reach a column halve in size, so their loads add up to about twice that of the whole.
    along_planes + 2.0 * DigitFft::relative_error(digits, generators)
}
