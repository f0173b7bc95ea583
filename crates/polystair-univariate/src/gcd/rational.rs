//! What Euclid's algorithm gives when it stops early: fractions, and the recurrence of a sequence.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::matrix::{combination, less_multiple};
use super::{HalfGcd, check_field, first_row_within, make_monic};
use crate::division::{check_divisor, div_rem};
use crate::words::{head, reversed, scale, trim, trimmed};

/// [r, u, v] with r = u·a + v·b, for the first of b, a mod b, … whose degree is at most `max`. The cofactor v is monic,
/// or u is if v is zero.
pub(crate) fn xgcd_until<W: Word>(k: &WordRing<W>, a: &[W], b: &[W], max: usize) -> Result<[Buffer<W>; 3]> {
    check_field(k, "a partial GCD")?;
    let (a, b) = (trimmed(a), trimmed(b));
    let [u, v] = first_row_within(k, [a, b], max)?;
    let len = max.saturating_add(1).min(a.len().max(b.len()));
    let mut row = [combination(k, [&u, &v], [a, b], 0..len)?, u, v];
    let factor = check_divisor(k, &row[if row[2].is_empty() { 1 } else { 2 }])?.1;
    row.iter_mut().for_each(|entry| scale(k, entry, factor));
    Ok(row)
}

/// [r, t] with r = t·f modulo m, deg r ≤ `max` and deg t < deg m − `max`, for the monic t of least degree.
pub fn rational_reconstruction<W: Word>(k: &WordRing<W>, f: &[W], m: &[W], max: usize) -> Result<[Buffer<W>; 2]> {
    check_field(k, "rational reconstruction")?;
    let m = trimmed(m);
    let degree = m.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
    if max >= degree {
        return Err(Error::DegreeBoundTooLarge { bound: max, degree });
    }
    let residue = if trimmed(f).len() > degree { Some(div_rem(k, f, m)?.1) } else { None };
    let [r, _, t] = xgcd_until(k, m, residue.as_deref().unwrap_or(f), max)?;
    Ok([r, t])
}

/// [p, q] of at most these degrees, coprime, with q(0) = 1 and p/q = f modulo x^(`numerator` + `denominator` + 1).
pub(crate) fn pade<W: Word>(k: &WordRing<W>, f: &[W], numerator: usize, denominator: usize) -> Result<[Buffer<W>; 2]> {
    check_field(k, "a Padé approximant")?;
    let len = numerator + denominator + 1;
    let mut fraction = rational_reconstruction(k, head(f, len), &monomial(k, len)?, numerator)?;
    let factor = k.inverse(fraction[1][0]).ok_or(Error::NoPadeApproximant { numerator, denominator })?;
    fraction.iter_mut().for_each(|part| scale(k, part, factor));
    Ok(fraction)
}

/// The monic c of least degree with Σ c_j·`terms[i + j]` = 0 wherever all these terms exist.
///
/// For n terms, let b have them from the top down. Then c is such a recurrence if c·b modulo x^n has a lower degree
/// than c, and the first cofactor of b in Euclid's algorithm on x^n and b that passes this test is the shortest.
pub fn minimal_recurrence<W: Word>(k: &WordRing<W>, terms: &[W]) -> Result<Buffer<W>> {
    check_field(k, "a minimal recurrence")?;
    let (len, a, b) = (terms.len(), monomial(k, terms.len())?, trim(reversed(k, terms)?));
    let matrix = HalfGcd::new(k, None).steps([&a, &b], len / 2)?;
    let remainder = |row: usize| combination(k, matrix.row(row), [&a, &b], 0..len + 1 - matrix.spent);
    // The remainder has a degree below n − spent, and its cofactor the degree spent.
    if 2 * matrix.spent < len {
        let last = remainder(1)?;
        if last.len() > matrix.spent {
            let quotient = div_rem(k, &remainder(0)?, &last)?.0;
            return make_monic(k, less_multiple(k, matrix.row(0)[1], &quotient, matrix.row(1)[1])?);
        }
    }
    let [_, [_, cofactor]] = matrix.rows;
    make_monic(k, cofactor)
}

fn monomial<W: Word>(k: &WordRing<W>, degree: usize) -> Result<Buffer<W>> {
    let mut monomial = k.zeros(degree + 1)?;
    monomial[degree] = W::ONE;
    Ok(monomial)
}
