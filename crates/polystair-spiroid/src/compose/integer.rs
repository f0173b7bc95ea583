//! The composition over the integers, from the values of the result at roots of unity: section 5 of the paper.
//!
//! Write P(x) = P̃(x^w_0, x^w_1, …), and let Q_i be a lift of Q^w_i rem R. With K a large multiple of the
//! characteristic, Q̃_i = Q_i + K·x^w_i is a lift too, so C = P̃(Q̃_0, Q̃_1, …) is congruent to P(Q). As x runs through a
//! coset θ·ω^k of the roots of unity, the points Q̃_i(x) / (K·θ^w_i) are close to a regular spiroid.
//!
//! The paper takes one spiroid on more than deg C points. Here they are the N = c·Δ roots of x^N = −1, in c cosets of
//! the size Δ of P̃, so the top levels of its tree are not needed. Nor are half of the cosets, since C is real.

use num_bigint::BigInt;
use polystair_core::internal::Share;
use polystair_core::internal::memory::reserve;
use polystair_core::{Error, Result};
use polystair_field::Isa;
use polystair_field::internal::parallel;

use super::CompositionRecipe;
use crate::cutoffs;
use crate::digits::{Numbers, Radix, certify, power_of_two};
use crate::shape::SpiroidShape;
use crate::tree::{DigitFormat, Subtree, TreeFrame};

/// What depends on Q and R, short of the trees.
#[derive(Debug)]
pub(super) struct IntegerComposition {
    frame: TreeFrame,
    /// Each Q_i / K.
    offsets: Vec<Numbers>,
    /// The powers of K, up to the total degree of P̃.
    scales: Vec<BigInt>,
    /// The moduli of the coefficients of P̃(K·z) sum to less than 2 to this power.
    exponent: usize,
    /// c / 2.
    cosets: usize,
}

/// The spiroid of a coset θ·ω^k.
#[derive(Debug)]
pub(super) struct Coset {
    /// The powers of θ.
    powers: Numbers,
    tree: Subtree,
}

impl IntegerComposition {
    /// `lifts[i]` is Q_i, with `len` coefficients of at most half the characteristic; P will have no more than that.
    pub(super) fn new(
        shape: &SpiroidShape,
        lifts: &[Vec<BigInt>],
        characteristic: &BigInt,
        recipe: &CompositionRecipe,
        isa: Isa,
    ) -> Result<Self> {
        let (len, size, log_size) = (lifts[0].len(), shape.size(), shape.size().ilog2() as usize);
        let total_degree = (0..len).map(|index| shape.exponent(index).sum()).fold(1, usize::max);
        let exponent_for = |log_m: usize| {
            let largest_term = characteristic * (characteristic << log_m).pow(total_degree as u32);
            largest_term.bits() as usize + log_size
        };
        let format_for = |log_m: usize| {
            let guard = (20 + shape.vars() + 3 * log_size).saturating_add_signed(recipe.extra_precision);
            let precision = exponent_for(log_m) + guard;
            recipe.check_size(shape, precision)?;
            let largest = Radix::largest(precision, isa, recipe.profile);
            DigitFormat::candidates(shape, size / 2, precision, largest)
                .nth(recipe.spare_bits)
                .ok_or(Error::Uncertified)
        };
        // M and the format depend on each other, but only slightly. A typical Q_i(x) is about r·√len / 4.
        let spread = shape.degree_sum().ilog2() as usize + log_size / 2;
        let log_m = (format_for(32)?.closeness as usize + spread).saturating_add_signed(recipe.extra_closeness);
        // No coordinate is further than len / 2M from the regular one, so no monomial of the doubled box passes 2.
        certify((len * shape.degree_sum()) as f64 * power_of_two(-(log_m as i64)), 0.69)?;

        let (format, scale) = (format_for(log_m)?, characteristic << log_m);
        let frame = TreeFrame::new(shape, format, recipe.tree(shape))?;
        let precision = frame.root().roots().precision();
        let offsets = lifts.iter().map(|lift| {
            let quotient =
                |index: usize| lift.get(index).map_or(BigInt::ZERO, |integer| (integer << precision) / &scale);
            Numbers::from_mantissas(format.radix, size, format.digits, |index| [quotient(index), BigInt::ZERO])
        });
        let scales = std::iter::successors(Some(BigInt::from(1)), |power| Some(power * &scale));
        Ok(Self {
            offsets: offsets.collect::<Result<_>>()?,
            scales: scales.take(total_degree + 1).collect(),
            exponent: exponent_for(log_m),
            cosets: total_degree * (len - 1) / (2 * size) + 1,
            frame,
        })
    }

    pub(super) fn frame(&self) -> &TreeFrame {
        &self.frame
    }

    /// The number of cosets that are evaluated.
    pub(super) fn cosets(&self) -> usize {
        self.cosets
    }

    /// Builds the tree of the coset with θ = exp(πi·(2·`index` + 1) / N).
    pub(super) fn coset(&self, index: usize, share: Share<'_>) -> Result<Coset> {
        let level = self.frame.root();
        let (shape, format, size) = (level.shape(), level.format(), level.shape().size());
        let powers = Numbers::powers(format.radix, format.digits, 2 * index + 1, 4 * self.cosets * size, size)?;
        let points = self.offsets.iter().enumerate().map(|(variable, offset)| {
            let values = offset.try_clone()?.times(&powers)?.fft(level.roots())?;
            let turn_back = powers.gather(size, |_| shape.weight(variable))?.conj();
            Ok(values.times(&turn_back)?.plus(&level.regular(variable)?))
        });
        Ok(Coset { tree: Subtree::build(level, points.collect::<Result<_>>()?, share)?, powers })
    }

    /// P̃(K·z), scaled to a size below 1.
    pub(super) fn segment(&self, p: &[BigInt]) -> Result<Numbers> {
        let level = self.frame.root();
        let (shape, format, shift) = (level.shape(), level.format(), level.roots().precision() - self.exponent);
        let scaled = |index: usize| {
            let term = |coefficient| (coefficient * &self.scales[shape.exponent(index).sum::<usize>()]) << shift;
            [p.get(index).map_or(BigInt::ZERO, term), BigInt::ZERO]
        };
        Ok(Numbers::from_mantissas(format.radix, shape.size(), format.digits, scaled)?.exact())
    }

    /// C rem (x^Δ − θ^Δ), scaled as the `segmented` polynomial is.
    pub(super) fn residue(&self, coset: &Coset, segmented: &Numbers) -> Result<Numbers> {
        let level = self.frame.root();
        let values = coset.tree.evaluate(level, &segmented.try_clone()?.times(&coset.powers)?)?;
        values.inverse_fft(level.roots())?.times(&coset.powers.try_clone()?.conj())
    }

    /// The coefficients of C from its residues, if their error bounds leave no doubt about any of them.
    pub(super) fn recover(&self, residues: &[Numbers]) -> Result<Vec<BigInt>> {
        let (format, size, order) = (self.frame.root().format(), residues[0].len(), 4 * self.cosets);
        let roots = Numbers::roots(format.radix, format.digits, order)?.conj();
        let mut coefficients = reserve(2 * self.cosets * size)?;
        coefficients.resize(2 * self.cosets * size, BigInt::ZERO);
        let split = size >= cutoffs::PARALLEL_RECOVERY_POINTS;
        // The θ^Δ and their conjugates are the roots of y^c = −1, so each block of C is a sum over them.
        parallel::try_for_each(split, coefficients.chunks_mut(size).enumerate(), |(block, coefficients)| {
            let mut sum = Numbers::zeros(format.radix, size, format.digits)?;
            for (index, residue) in residues.iter().enumerate() {
                sum = sum.plus(&residue.try_clone()?.times_entry(&roots, (2 * index + 1) * block % order)?);
            }
            certify(sum.error, 0.49 * power_of_two((sum.precision() - self.exponent) as i64).min(f64::MAX))?;
            for (index, coefficient) in coefficients.iter_mut().enumerate() {
                *coefficient = sum.to_integer(index, 0, self.exponent as i64) / self.cosets;
            }
            Ok(())
        })?;
        Ok(coefficients)
    }
}
