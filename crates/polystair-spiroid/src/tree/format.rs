//! The choice of digits. It rests on estimates; the certificates do not.

use polystair_field::Isa;

use crate::digits::{FloatFft, Radix, power_of_two};
use crate::shape::Shape;

/// Below this base the error bounds do not hold.
const LEAST_BITS: u32 = 4;

/// How the numbers of a tree are stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Format {
    pub(crate) radix: Radix,
    pub(crate) digits: usize,
    /// A column of a product of polynomials is at most about 2^`headroom`·B².
    pub(crate) headroom: u32,
    /// The monomials at the points should be within 2^−`closeness` of their regular values.
    pub(crate) closeness: u32,
}

impl Format {
    /// For a tree that is a single leaf, and so multiplies no polynomials.
    pub(crate) fn direct(precision: usize, closeness: u32, isa: Isa) -> Self {
        let widest = Radix::widest(precision, isa);
        let radix = Radix { bits: widest.bits.min(closeness - 4), isa };
        Self { radix, digits: radix.digits_for(precision), headroom: 0, closeness }
    }

    /// The formats in which a node of up to `size` points is expected to reduce exactly, widest digits first.
    pub(crate) fn candidates(shape: &Shape, size: usize, precision: usize, isa: Isa) -> impl Iterator<Item = Self> {
        let (vars, generators) = (shape.vars(), shape.subsets().len().max(1));
        (LEAST_BITS..=Radix::widest(precision, isa).bits).rev().filter_map(move |bits| {
            let radix = Radix { bits, isa };
            let digits = radix.digits_for(precision).max(5);
            let terms = digits * size.max(1);
            // A digit has a mean square of B²/6, and one of a remainder 2^n times that. The margin is a factor of 3.
            let load = power_of_two(3 * vars as i64).sqrt() * terms as f64 * radix.power(2) / 2.0;
            let is_exact = load * FloatFft::relative_error(size << vars, digits + 3 * generators + 6) < 0.5;
            let headroom = (terms * generators).next_power_of_two().ilog2();
            // The first digit of a generator may then weigh as much as all its others together.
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
