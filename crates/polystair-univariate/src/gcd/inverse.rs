//! The inverse modulo a polynomial, over any ring.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing, big_integer};

use super::xgcd;
use crate::division::{Reducer, div_rem};
use crate::words::{add, subtract, trimmed};

const NO_INVERSE: Error = Error::NotUnit { what: "the residue" };

/// The residue whose product with a is 1. `NotUnit` means that there is none.
pub(crate) fn inverse_modulo<W: Word>(reducer: &Reducer<W>, a: &[W]) -> Result<Buffer<W>> {
    let (k, a) = (reducer.ring(), reducer.reduce(a)?);
    match by_euclid(k, reducer.modulus(), &a) {
        Ok(inverse) => k.padded(&inverse.ok_or(NO_INVERSE)?, reducer.degree()),
        // The algorithm has met a leading coefficient that divides zero, which says nothing about a.
        Err(Error::NotUnit { .. }) => through_divisors(reducer, &a),
        Err(error) => Err(error),
    }
}

fn by_euclid<W: Word>(k: &WordRing<W>, modulus: &[W], a: &[W]) -> Result<Option<Buffer<W>>> {
    let [gcd, _, cofactor] = xgcd(k, modulus, a)?;
    Ok((gcd.len() == 1).then_some(cofactor))
}

/// A residue over Z/m is a unit if it is one modulo coprime divisors of m that have all its primes. Those inverses give
/// a u for which every such prime divides 1 − a·u, and each step of Newton's iteration squares that error (Hensel).
///
/// A modulus of one limb is factored. A longer one is split only as far as Euclid's algorithm meets zero divisors
/// (Della Dora, Dicrescenzo and Duval).
fn through_divisors<W: Word>(reducer: &Reducer<W>, a: &[W]) -> Result<Buffer<W>> {
    let k = reducer.ring();
    let (mut rings, mut parts) = (k.residue_fields().unwrap_or_else(|| vec![k.clone()]), Vec::new());
    while let Some(ring) = rings.pop() {
        let reduced = |f: &[W]| {
            k.build(f.len(), |start, to| to.iter_mut().zip(&f[start..]).for_each(|(to, &word)| *to = ring.reduce(word)))
        };
        let (modulus, a) = (reduced(reducer.modulus())?, reduced(a)?);
        match by_euclid(&ring, &modulus, &a) {
            Ok(part) => parts.push((big_integer(ring.characteristic()), part.ok_or(NO_INVERSE)?)),
            Err(Error::NotUnit { .. }) => rings.extend(ring.split_by(zero_divisor(&ring, modulus, a)?)),
            Err(error) => return Err(error),
        }
    }
    let (whole, mut inverse) = (parts.iter().map(|(divisor, _)| divisor).product(), k.zeros(reducer.degree())?);
    for (divisor, part) in &parts {
        k.add_scaled(&mut inverse[..part.len()], part, k.idempotent(divisor, &whole));
    }
    loop {
        let mut error = reducer.reduce(&[W::ONE])?;
        subtract(k, &mut error, &reducer.mul(a, &inverse)?);
        if trimmed(&error).is_empty() {
            return Ok(inverse);
        }
        let step = reducer.mul(&inverse, &error)?;
        add(k, &mut inverse, &step);
    }
}

/// The leading coefficient at which Euclid's algorithm has failed. Costs a division for each step up to there.
fn zero_divisor<W: Word>(k: &WordRing<W>, mut a: Buffer<W>, mut b: Buffer<W>) -> Result<W> {
    loop {
        let leading = *trimmed(&b).last().expect("the algorithm fails before it ends");
        if k.inverse(leading).is_none() {
            return Ok(leading);
        }
        let remainder = div_rem(k, &a, &b)?.1;
        (a, b) = (b, remainder);
    }
}
