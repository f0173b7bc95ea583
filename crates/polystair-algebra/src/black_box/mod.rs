//! A polynomial, or a fraction of two, from its values.
//!
//! The axes through a random point give the degrees, and the nodes of a grid. Then the variables come in one at a time,
//! as in Zippel's method: each term that is known has a line along the next variable, on which the Newton coefficients
//! of its multiples are the only unknowns. With random nodes, those are not zero exactly on the least shape, so the
//! shape grows with them, and each costs one value. Any points of a line will do, so the black box may decline some.
//!
//! A result is checked at new random points. An attempt that fails is followed by another, in the end by some that do
//! not take a zero coefficient as the end of the shape.

mod axis;
mod growth;
mod line;
mod source;
mod system;
#[cfg(test)]
mod tests;

use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};

use self::growth::Growth;
pub(crate) use self::source::Source;
use crate::points::{PointField, log_size, monomial_values};
use crate::poly::WordPoly;

/// The checks let a wrong result of the degree that was found pass with a chance of 2 to the minus this.
const CHECK_BITS: f64 = 64.0;
/// In a smaller field, no polynomial with as many terms as are allowed may come near the size of the field in degree.
const SMALL_FIELD_SIZE: f64 = 256.0;
/// The attempts that follow the zero coefficients, and all of them.
const PRUNING_ATTEMPTS: usize = 3;
const ATTEMPTS: usize = 8;

const NUMERATOR: usize = 0;
const DENOMINATOR: usize = 1;

/// What is sought.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub(crate) is_fraction: bool,
    /// For the least shape of the numerator, and for that of the denominator.
    pub(crate) max_terms: usize,
}

impl Goal {
    fn too_many_terms(self) -> Error {
        Error::TooLarge { what: "terms in the shape of the black box", limit: self.max_terms }
    }
}

fn field_size<W: Word>(k: &WordRing<W>) -> f64 {
    log_size(k).exp2().round()
}

/// Whether it is unlikely that any of so many random coefficients is zero.
fn are_chance_zeros_rare<W: Word>(k: &WordRing<W>, terms: usize) -> bool {
    field_size(k) >= 1e3 * terms as f64
}

fn field_too_small<W: Word>(k: &WordRing<W>, reason: &'static str) -> Error {
    Error::FieldTooSmall { size: field_size(k) as u64, reason }
}

/// The numerator and the denominator, which are coprime. The term of the latter that is printed first has coefficient 1.
pub(crate) fn reconstruct<W: Word>(source: &mut Source<'_, W>, goal: Goal) -> Result<[WordPoly<W>; 2]> {
    let (k, size) = (source.k, field_size(source.k));
    if !k.is_field() {
        return Err(Error::CompositeModulus { operation: "reconstruction from a black box" });
    } else if size < SMALL_FIELD_SIZE && size < 4.0 * (goal.max_terms as f64 + 2.0) {
        return Err(field_too_small(k, "with so many terms, different polynomials may have the same values"));
    }
    let mut failure = Error::Inconsistent { what: if goal.is_fraction { "fraction" } else { "polynomial" } };
    for attempt in 0..ATTEMPTS {
        let mut found = match Growth::new(source, goal, attempt)?.run(attempt < PRUNING_ATTEMPTS) {
            // In a small field, a coefficient that is zero by chance may have spoilt the later ones.
            Err(error @ Error::TooLarge { .. })
                if attempt >= PRUNING_ATTEMPTS || (attempt == 0 && !are_chance_zeros_rare(k, goal.max_terms)) =>
            {
                failure = error;
                continue;
            }
            other => match other? {
                Some(found) => found,
                None => continue,
            },
        };
        if passes_checks(source, &found, goal)? {
            if found[..1 + usize::from(goal.is_fraction)].iter().any(|f| f.shape.len() > goal.max_terms) {
                return Err(goal.too_many_terms());
            }
            let inverse = k.inverse(found[DENOMINATOR].first_printed()).expect("the denominator is not zero");
            found.iter_mut().for_each(|f| k.scale(&mut f.words, inverse));
            return Ok(found);
        }
    }
    let reason = "coefficients vanished by chance in each attempt, or the values fit no such function";
    Err(if size < 2f64.powi(16) && matches!(failure, Error::Inconsistent { .. }) {
        field_too_small(k, reason)
    } else {
        failure
    })
}

/// Whether the black box agrees with a fraction at new random points.
fn passes_checks<W: Word>(source: &mut Source<'_, W>, found: &[WordPoly<W>; 2], goal: Goal) -> Result<bool> {
    let (k, size, field) = (source.k, field_size(source.k), PointField::of_ring(source.k));
    let degree = if size < SMALL_FIELD_SIZE { goal.max_terms } else { found[0].degree() + found[1].degree() };
    let mut checks = (CHECK_BITS / (log_size(k) - (degree as f64 + 1.0).log2()).max(1.0)).ceil() as usize;
    while checks > 0 {
        let points = collect((0..checks * source.vars).map(|_| source.random_word()))?;
        for (index, value) in source.values(&points, checks)?.into_iter().enumerate() {
            let (Some(value), point) = (value, &points[index * source.vars..][..source.vars]) else { continue };
            let at_point = |f: &WordPoly<W>| {
                Ok(k.dot::<W, _, W>(&f.words, &k.mont_copy(&monomial_values(&field, &f.shape, point)?)?))
            };
            let values = try_collect(found.iter().map(at_point))?;
            if values[NUMERATOR] != k.mul(value, values[DENOMINATOR]) {
                return Ok(false);
            }
            checks -= 1;
        }
    }
    Ok(true)
}
