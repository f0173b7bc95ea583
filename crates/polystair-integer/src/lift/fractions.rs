//! Rational reconstruction (Wang): the fraction that a residue stands for is found on the way of Euclid's algorithm.
//!
//! The steps are taken many at a time from the top bits, as in the half-GCD of Schönhage and of Möller. The coefficients
//! of one result mostly share their denominator, so each is tried over that of the earlier ones first.

use dashu_int::IBig;
use dashu_int::ops::{Abs, DivRem, RemEuclid, SquareRoot, UnsignedAbs};
use polystair_core::internal::memory::reserve;
use polystair_core::{Error, Result};

use crate::cutoffs::{EUCLID_BITS, GUESSED_FRACTION_BITS};
use crate::number::limbs::bits;
use crate::number::{AsFraction, Integer, Rational, lcm};

type Pair = [IBig; 2];

fn apply(matrix: &[Pair; 2], pair: &Pair) -> Pair {
    matrix.each_ref().map(|row| &row[0] * &pair[0] + &row[1] * &pair[1])
}

/// Subtracts the smaller of two positive integers from the larger for as long as both keep more than `floor` bits.
/// Returns the matrix that does the same.
fn reduce(pair: &mut Pair, floor: usize) -> [Pair; 2] {
    let mut matrix = [[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]];
    while pair.iter().all(|integer| bits(integer) as usize > floor) {
        let longest = bits(&pair[0]).max(bits(&pair[1])) as usize;
        let kept = (2 * (longest - floor)).min(longest / 2);
        if kept > EUCLID_BITS {
            // The entries of these steps are smaller than what they leave of the top bits, so the rest cannot undo them.
            let steps = reduce(&mut pair.each_ref().map(|integer| integer >> (longest - kept)), kept / 2 + 2);
            let [[a, b], [c, d]] = matrix;
            let [[a, c], [b, d]] = [[a, c], [b, d]].map(|column| apply(&steps, &column));
            (*pair, matrix) = (apply(&steps, pair), [[a, b], [c, d]]);
        }
        let (large, small) = if pair[0] >= pair[1] { (0, 1) } else { (1, 0) };
        let quotient = (&pair[large] - (IBig::ONE << floor)) / &pair[small];
        if quotient.is_zero() {
            break;
        }
        pair[large] = &pair[large] - &quotient * &pair[small];
        matrix[large] = [0, 1].map(|column| &matrix[large][column] - &quotient * &matrix[small][column]);
    }
    matrix
}

/// The fraction with a reduced residue whose numerator and denominator are at most `bound` in size, if there is one.
fn fraction(residue: IBig, modulus: &IBig, bound: &IBig) -> Option<Rational> {
    let mut remainders = [modulus.clone(), residue];
    // Each remainder is its factor times the residue.
    let mut factors = reduce(&mut remainders, bits(bound) as usize).map(|[_, factor]| factor);
    while remainders[1] > *bound {
        let (quotient, remainder) = (&remainders[0]).div_rem(&remainders[1]);
        let ([_, divisor], [first, second]) = (remainders, factors);
        let factor = first - quotient * &second;
        (remainders, factors) = ([divisor, remainder], [second, factor]);
    }
    let ([_, numerator], [_, denominator]) = (remainders, factors);
    let size = (&denominator).abs();
    (size <= *bound).then(|| Rational::of_quotient(numerator, &denominator)).filter(|found| *found.below() == size)
}

/// The fraction of each residue, or the index of one that has none. `accepts(n, d)` says whether one is small enough
/// that was found over the denominator d of earlier ones.
fn fractions(
    residues: &[Integer],
    [modulus, bound]: [&IBig; 2],
    accepts: impl Fn(&IBig, &IBig) -> bool,
) -> Result<std::result::Result<Vec<Rational>, usize>> {
    let (mut found, mut common, half) = (reserve(residues.len())?, IBig::ONE, modulus >> 1);
    for (index, residue) in residues.iter().enumerate() {
        let numerator = IBig::from((&residue.0 * &common).rem_euclid(modulus));
        let numerator = if numerator > half { numerator - modulus } else { numerator };
        if accepts(&numerator, &common) {
            found.push(Rational::of_quotient(numerator, &common));
            continue;
        }
        let Some(next) = fraction((&residue.0).rem_euclid(modulus).into(), modulus, bound) else {
            return Ok(Err(index));
        };
        common =
            Some(lcm(common, next.below())).filter(|common| common <= bound).unwrap_or_else(|| next.below().clone());
        found.push(next);
    }
    Ok(Ok(found))
}

/// For each residue, the one fraction n/d that has it and whose n² and d² are below half the modulus.
pub(crate) fn exact_fractions(residues: &[Integer], modulus: &IBig) -> Result<Vec<Rational>> {
    let bound = IBig::from(((modulus - IBig::ONE) >> 1usize).unsigned_abs().sqrt());
    let found = fractions(residues, [modulus, &bound], |numerator, _| numerator.abs() <= bound)?;
    found.map_err(|index| Error::NoSmallFraction { index })
}

/// For each residue, a fraction that has it and is so short that this is hardly by chance.
pub(crate) fn guessed_fractions(residues: &[Integer], modulus: &IBig) -> Result<Option<Vec<Rational>>> {
    let room = (bits(modulus) as usize).saturating_sub(GUESSED_FRACTION_BITS);
    let accepts = |numerator: &IBig, denominator: &IBig| (bits(numerator) + bits(denominator)) as usize <= room;
    Ok(fractions(residues, [modulus, &(IBig::ONE << (room / 2))], accepts)?.ok())
}
