//! Roots and factors over finite fields.
//!
//! The polynomials here are monic. Random choices decide the time alone: a factor is always the result of a GCD, and a
//! root that of an exact formula.

mod distinct_degree;
mod equal_degree;
mod field;
mod frobenius;
mod interval;
mod irreducible;
mod modulo_two;
mod projection;
mod quotient_ring;
mod roots;
mod square_free;
mod tangent_graeffe;
mod trial;

use distinct_degree::distinct_degree;
use equal_degree::Splitter;
pub(crate) use field::FiniteField;
use frobenius::FrobeniusPower;
pub(crate) use irreducible::{is_irreducible, random_irreducible};
use polystair_core::internal::Share;
use polystair_core::internal::memory::{extend, push};
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};
pub(crate) use projection::{characteristic_polynomial, minimal_polynomial};
use quotient_ring::QuotientRing;
use roots::simple_roots;
pub(crate) use square_free::square_free;

use crate::calculus::derivative;
use crate::cutoffs::{Cutoffs, MOST_TRIED_ELEMENTS};
use crate::division::div_rem;
use crate::gcd::gcd;
use crate::packed;
use crate::words::{scale, subtract};

/// The share of the distinct-degree stage in the progress of a factorization.
const DISTINCT_DEGREE_SHARE: f64 = 0.85;

/// A product of factors, and the multiplicity or the degree that they share.
pub(crate) type Part<W> = (Buffer<W>, usize);

/// Irreducible factors of one degree and one multiplicity.
pub(crate) struct FactorGroup<W> {
    /// The factors one after the other, each without its leading 1, in no particular order.
    pub(crate) words: Buffer<W>,
    pub(crate) degree: usize,
    pub(crate) multiplicity: usize,
}

/// The roots with their multiplicities, in no particular order.
pub(crate) fn roots<W: Word>(field: &FiniteField<'_, W>, f: &[W], share: Share<'_>) -> Result<Vec<(W, usize)>> {
    let is_short = f.len() - 1 <= Cutoffs::of(field.ring).most_trial_degree && field.extension_degree() == 1;
    if let Some(order) = field.characteristic_up_to(MOST_TRIED_ELEMENTS).filter(|_| is_short) {
        return trial::roots(field.ring, f, order);
    }
    let (parts, mut roots) = (square_free(field, f, share)?, Vec::new());
    for (&(ref part, multiplicity), share) in parts.iter().zip(shares(&parts, share)) {
        extend(&mut roots, simple_roots(field, part, share)?.into_iter().map(|root| (root, multiplicity)))?;
    }
    Ok(roots)
}

/// All irreducible factors.
pub(crate) fn factor<W: Word>(field: &FiniteField<'_, W>, f: &[W], share: Share<'_>) -> Result<Vec<FactorGroup<W>>> {
    if let Some(k) = packed::modulo_two(field.ring).filter(|k| f.len() - 1 <= Cutoffs::of(k).most_divided_degree) {
        return trial::factors_modulo_two(k, W::bits(f));
    }
    let (parts, mut groups) = (square_free(field, f, share)?, Vec::new());
    for (&(ref part, multiplicity), share) in parts.iter().zip(shares(&parts, share)) {
        let (products, first_power) = distinct_degree(field, part, share.part(DISTINCT_DEGREE_SHARE))?;
        let shares = shares(&products, share.part(1.0 - DISTINCT_DEGREE_SHARE));
        for (&(ref product, degree), share) in products.iter().zip(shares) {
            let words = equal_degree(field, product, degree, &first_power, share)?;
            push(&mut groups, FactorGroup { words, degree, multiplicity })?;
        }
    }
    Ok(groups)
}

/// For each degree that a factor has, in rising order, the product of those factors. Refuses a repeated factor.
pub(crate) fn checked_distinct_degree<W: Word>(
    field: &FiniteField<'_, W>,
    f: &[W],
    share: Share<'_>,
) -> Result<Vec<Part<W>>> {
    if gcd(field.ring, f, &derivative(field.ring, f)?)?.len() > 1 {
        return Err(Error::NotSquareFree);
    }
    Ok(distinct_degree(field, f, share)?.0)
}

/// The factors of f, as in a [`FactorGroup`]. Refuses an f whose factors are not distinct and of this degree.
pub(crate) fn checked_equal_degree<W: Word>(
    field: &FiniteField<'_, W>,
    f: &[W],
    degree: usize,
    share: Share<'_>,
) -> Result<Buffer<W>> {
    match (degree, f.len() - 1) {
        (0, _) => return Err(Error::IrreducibleConstant),
        (_, 0) => return Ok(Buffer::default()),
        (_, total) if !total.is_multiple_of(degree) => return Err(Error::NotEqualDegree { degree }),
        _ => {}
    }
    let ring = QuotientRing::new(field.ring, f, share)?;
    let image = ring.pow(&ring.x()?, &field.order)?;
    match irreducible::has_equal_degrees(
        FrobeniusPower { field, ring: &ring, power: 1, image: &image },
        degree,
        share.part(0.3),
    )? {
        true => equal_degree(field, f, degree, &image, share.part(0.7)),
        false => Err(Error::NotEqualDegree { degree }),
    }
}

/// The factors of a product of distinct irreducible polynomials of one degree, given x^q modulo a multiple of it.
fn equal_degree<W: Word>(
    field: &FiniteField<'_, W>,
    f: &[W],
    degree: usize,
    first_power: &[W],
    share: Share<'_>,
) -> Result<Buffer<W>> {
    let (k, len) = (field.ring, f.len() - 1);
    if len == degree {
        return share.done().and_then(|()| k.copy(&f[..len]));
    }
    if let Some(two) = packed::modulo_two(k) {
        let f = packed::pack(two, W::bits(f))?;
        return k.written(len, |out| modulo_two::equal_degree(two, &f, degree, W::bits_mut(out), share));
    }
    if degree == 1 && roots::prefers_graeffe(field, len) {
        let mut constants = k.copy(&simple_roots(field, f, share)?)?;
        scale(k, &mut constants, k.neg(W::ONE));
        return Ok(constants);
    }
    let first_power = if degree == 1 { &[] } else { first_power };
    k.written(len, |out| Splitter::new(field, degree, len / degree).split(f, first_power, out, share))
}

/// A share for each part, in proportion to its degree.
fn shares<'a, W>(parts: &[Part<W>], whole: Share<'a>) -> impl Iterator<Item = Share<'a>> {
    let total: usize = parts.iter().map(|(part, _)| part.len() - 1).sum();
    parts.iter().map(move |(part, _)| whole.part((part.len() - 1) as f64 / total as f64))
}

/// a − b, as long as the longer of them.
fn difference<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<Buffer<W>> {
    let mut difference = k.padded(a, a.len().max(b.len()))?;
    subtract(k, &mut difference, b);
    Ok(difference)
}

/// The quotient by a divisor, without zeros on top.
fn exact_quotient<W: Word>(k: &WordRing<W>, a: &[W], divisor: &[W]) -> Result<Buffer<W>> {
    // The quotient depends on no more coefficients of the divisor than it has itself.
    let ignored = (2 * divisor.len()).saturating_sub(a.len() + 1).min(divisor.len() - 1).min(a.len());
    Ok(div_rem(k, &a[ignored..], &divisor[ignored..])?.0)
}
