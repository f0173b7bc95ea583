//! The square root of a power series, by Newton's iteration with the inverse kept up beside it.

use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};

use super::inverse::extend_inverse;
use super::square_root;
use crate::calculus::check_divisors;
use crate::product::{mul_into, mul_range};
use crate::words::{head, newton_steps, scale, subtract, tail};

/// Writes a series whose square is f, to the precision of `root`. Its lowest term is the [`square_root`] of that of f.
pub fn sqrt_series<W: Word>(k: &WordRing<W>, f: &[W], root: &mut [W]) -> Result<()> {
    let f = head(f, root.len());
    let order = f.iter().position(|&word| word != W::ZERO);
    root.iter_mut().take(order.unwrap_or(usize::MAX)).for_each(|word| *word = W::ZERO);
    let Some(order) = order else { return Ok(()) };
    let what = if order == 0 { "the constant term" } else { "the lowest coefficient" };
    if k.inverse(f[order]).is_none() {
        return Err(Error::NotUnit { what });
    }
    if order % 2 == 1 {
        return Err(Error::NotSquare { what: "a series whose lowest term has odd degree" });
    }
    root[order / 2] = square_root(k, f[order])?.ok_or(Error::NotSquare { what })?;
    extend_root(k, &f[order..], &mut root[order / 2..])
}

/// Completes `root` from its constant term, a unit.
fn extend_root<W: Word>(k: &WordRing<W>, f: &[W], root: &mut [W]) -> Result<()> {
    if root.len() == 1 {
        return Ok(());
    }
    check_divisors(k, "a square root", 3)?;
    let [first, minus_half] = [root[0], k.neg(k.integer(2))].map(|unit| k.inverse(unit).expect("a unit"));
    let mut inverse = k.padded(&[first], root.len().div_ceil(2))?;
    for (known, next) in newton_steps(1, root.len()).1 {
        let (g, new) = root[..next].split_at_mut(known);
        if known > 1 {
            extend_inverse(k, g, &mut inverse[..known], known.div_ceil(2))?;
        }
        // g² − f = x^known·e, and the new coefficients are those of −e/2g.
        let mut error = mul_range(k, g, g, known..next)?;
        subtract(k, &mut error, tail(f, known));
        mul_into(k, &error, &inverse, 0, new)?;
        scale(k, new, minus_half);
    }
    Ok(())
}
