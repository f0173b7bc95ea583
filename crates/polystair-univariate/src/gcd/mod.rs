//! Greatest common divisors, and what else Euclid's algorithm gives.

mod classical;
mod half;
mod inverse;
mod matrix;
mod rational;
mod resultant;

use half::HalfGcd;
pub(crate) use inverse::inverse_modulo;
use matrix::{Matrix, combination, less_multiple};
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};
pub use rational::{minimal_recurrence, rational_reconstruction};
pub(crate) use rational::{pade, xgcd_until};
use resultant::Ledger;
pub(crate) use resultant::discriminant;
pub use resultant::resultant;

use crate::cutoffs::{Cutoffs, LONG_QUOTIENT};
use crate::division::{check_divisor, div_rem};
use crate::packed;
use crate::words::{scale, trimmed};

/// How a GCD without cofactors goes on from two remainders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum GcdRecipe {
    /// To the end on packed bits, modulo 2.
    Packed,
    /// One division, whose quotient is long.
    Division,
    /// To the end in quadratic time.
    Classical,
    /// Part of the way by the half-GCD, so that no long matrices have to be multiplied.
    HalfGcd,
}

impl GcdRecipe {
    fn choose<W: Word>(k: &WordRing<W>, dividend_len: usize, divisor_len: usize, has_ledger: bool) -> Self {
        if packed::modulo_two(k).is_some() && !has_ledger && divisor_len <= Cutoffs::of(k).packed_gcd_terms {
            Self::Packed
        } else if dividend_len - divisor_len > LONG_QUOTIENT {
            Self::Division
        } else if dividend_len <= Cutoffs::classical_gcd_terms(k) {
            Self::Classical
        } else {
            Self::HalfGcd
        }
    }
}

/// The monic greatest common divisor, or zero if a and b are.
pub fn gcd<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<Buffer<W>> {
    let mut gcd = last_remainder(k, longer_first(a, b).0, &mut HalfGcd::new(k, None))?;
    if let ([unit], true) = (&mut *gcd, k.is_field()) {
        *unit = W::ONE;
    }
    make_monic(k, gcd)
}

/// A unit times the greatest common divisor. Neither has zeros on top, and a is no shorter than b.
fn last_remainder<W: Word>(k: &WordRing<W>, operands: [&[W]; 2], half_gcd: &mut HalfGcd<'_, W>) -> Result<Buffer<W>> {
    let mut later: Option<[Buffer<W>; 2]> = None;
    loop {
        let [a, b] = later.as_ref().map_or(operands, |[a, b]| [a, b]);
        if b.is_empty() {
            return later.map_or_else(|| k.copy(operands[0]), |[last, _]| Ok(last));
        }
        later = Some(match GcdRecipe::choose(k, a.len(), b.len(), half_gcd.ledger.is_some()) {
            GcdRecipe::Packed => {
                let k = packed::modulo_two(k).expect("the recipe is for F_2");
                return packed::unpack(
                    k,
                    &packed::gcd(k, &packed::pack(k, W::bits(a))?, &packed::pack(k, W::bits(b))?)?,
                );
            }
            GcdRecipe::Division => [k.copy(b)?, half_gcd.divide([a, b])?.1],
            GcdRecipe::Classical => return classical::last_remainder(k, [a, b], &mut half_gcd.ledger),
            GcdRecipe::HalfGcd => half_gcd.shorten([a, b])?,
        });
    }
}

/// The monic greatest common divisor g, and the least u and v with u·a + v·b = g. All are zero if a and b are.
pub fn xgcd<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<[Buffer<W>; 3]> {
    let ([a, b], is_swapped) = longer_first(a, b);
    if a.is_empty() {
        return Ok(Default::default());
    }
    let ([u, v], len) = row_at(k, [a, b], 0, Side::Before)?;
    let gcd = combination(k, [&u, &v], [a, b], 0..len)?;
    let factor = check_divisor(k, &gcd)?.1;
    let mut result = if is_swapped { [gcd, v, u] } else { [gcd, u, v] };
    result.iter_mut().for_each(|words| scale(k, words, factor));
    Ok(result)
}

/// One of the two remainders between which Euclid's algorithm stops.
#[derive(Clone, Copy)]
enum Side {
    /// The last that is longer than the bound.
    Before,
    /// The first that is not.
    After,
}

/// The cofactors of a remainder at the bound of `len` coefficients, and the length of the one before the bound.
///
/// Neither operand has zeros on top, and a is longer than `len` and no shorter than b.
fn row_at<W: Word>(k: &WordRing<W>, [a, b]: [&[W]; 2], len: usize, side: Side) -> Result<([Buffer<W>; 2], usize)> {
    // A long quotient would make all the matrices long.
    let first = (b.len() > len && a.len() > 2 * b.len() + LONG_QUOTIENT).then(|| div_rem(k, a, b)).transpose()?;
    let [a, b] = first.as_ref().map_or([a, b], |(_, remainder)| [b, remainder]);
    let Matrix { rows: [before, after], spent } = HalfGcd::new(k, None).steps([a, b], a.len() - 1 - len)?;
    let [u, v] = match side {
        Side::Before => before,
        Side::After => after,
    };
    let Some((quotient, _)) = &first else { return Ok(([u, v], a.len() - spent)) };
    let of_b = less_multiple(k, &u, quotient, &v)?;
    Ok(([v, of_b], a.len() - spent))
}

/// The cofactors of the first of b, a mod b, … whose degree is at most `max`. Neither has zeros on top.
fn first_row_within<W: Word>(k: &WordRing<W>, [a, b]: [&[W]; 2], max: usize) -> Result<[Buffer<W>; 2]> {
    let len = max.saturating_add(1);
    if b.len() <= len {
        return Ok([Buffer::default(), k.copy(&[W::ONE])?]);
    }
    let (operands, is_swapped) = longer_first(a, b);
    let [u, v] = row_at(k, operands, len, Side::After)?.0;
    Ok(if is_swapped { [v, u] } else { [u, v] })
}

/// Both without zeros on top, and whether they have changed places.
fn longer_first<'a, W: Word>(a: &'a [W], b: &'a [W]) -> ([&'a [W]; 2], bool) {
    let (a, b) = (trimmed(a), trimmed(b));
    if a.len() >= b.len() { ([a, b], false) } else { ([b, a], true) }
}

/// A polynomial without zeros on top, divided by its leading coefficient unless it is zero.
pub(crate) fn make_monic<W: Word>(k: &WordRing<W>, mut f: Buffer<W>) -> Result<Buffer<W>> {
    if f.last().is_some_and(|&leading| leading != W::ONE) {
        let factor = check_divisor(k, &f)?.1;
        scale(k, &mut f, factor);
    }
    Ok(f)
}

/// Refuses an operation modulo a composite number.
pub(crate) fn check_field<W: Word>(k: &WordRing<W>, operation: &'static str) -> Result<()> {
    if k.is_field() { Ok(()) } else { Err(Error::CompositeModulus { operation }) }
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_field::internal::{Internals, with_engine};

    use super::GcdRecipe;

    #[test]
    fn the_recipe_follows_both_lengths() {
        with_engine!(Zmod, Zmod::new(998_244_353).unwrap().engine(), |engine| {
            let recipe = |dividend, divisor| GcdRecipe::choose(engine.ring(), dividend, divisor, false);
            assert_eq!(recipe(100, 99), GcdRecipe::Classical);
            assert_eq!(recipe(100, 20), GcdRecipe::Division);
            assert_eq!(recipe(10_000, 10_000), GcdRecipe::HalfGcd);
        });
    }
}
