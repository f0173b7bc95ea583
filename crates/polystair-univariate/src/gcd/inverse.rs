//! The inverse modulo a polynomial, over any ring.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::xgcd;
use crate::division::Reducer;
use crate::words::{add, subtract, trimmed};

const NO_INVERSE: Error = Error::NotUnit { what: "the residue" };

/// The residue whose product with a is 1. `NotUnit` means that there is none.
pub(crate) fn inverse_modulo<W: Word>(reducer: &Reducer<W>, a: &[W]) -> Result<Buffer<W>> {
    let (k, a) = (reducer.ring(), reducer.reduce(a)?);
    match by_euclid(k, reducer.modulus(), &a) {
        Ok(inverse) => k.padded(&inverse.ok_or(NO_INVERSE)?, reducer.degree()),
        // The algorithm has met a leading coefficient that divides zero, which says nothing about a.
        Err(Error::NotUnit { .. }) => through_primes(reducer, &a),
        Err(error) => Err(error),
    }
}

fn by_euclid<W: Word>(k: &WordRing<W>, modulus: &[W], a: &[W]) -> Result<Option<Buffer<W>>> {
    let [gcd, _, cofactor] = xgcd(k, modulus, a)?;
    Ok((gcd.len() == 1).then_some(cofactor))
}

/// A residue over Z/m is a unit if it is one modulo each prime factor of m. Those inverses give a u for which every
/// such prime divides 1 − a·u, and each step of Newton's iteration squares that error (Hensel).
fn through_primes<W: Word>(reducer: &Reducer<W>, a: &[W]) -> Result<Buffer<W>> {
    let k = reducer.ring();
    let fields = k.residue_fields().expect("a ring with zero divisors has a modulus of one limb");
    let radical: u64 = fields.iter().map(|field| field.characteristic()[0]).product();
    let mut inverse = k.zeros(reducer.degree())?;
    for field in &fields {
        let reduced = |f: &[W]| {
            k.build(f.len(), |start, to| {
                to.iter_mut().zip(&f[start..]).for_each(|(to, &word)| *to = field.reduce(word))
            })
        };
        let part = by_euclid(field, &reduced(reducer.modulus())?, &reduced(a)?)?.ok_or(NO_INVERSE)?;
        // The factor is 1 modulo this prime, and 0 modulo the others.
        let others = radical / field.characteristic()[0];
        let factor = k.mul(k.integer(others), field.inverse(field.integer(others)).expect("the primes are distinct"));
        k.add_scaled(&mut inverse[..part.len()], &part, factor);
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
