//! Division with remainder.

mod barrett;
mod classical;
mod reducer;

use barrett::Barrett;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};
pub use reducer::Reducer;

use crate::costs::FAST_DIVISION_CALLS;
use crate::cutoffs::Cutoffs;
use crate::product::mul_range;
use crate::series::divide_in_place as divide_series_in_place;
use crate::words::{reversed, subtract, top, trimmed};

/// How one division is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DivisionRecipe {
    Classical,
    /// One quotient of series.
    Reversals,
    /// So many coefficients of the quotient at a time.
    Barrett {
        block: usize,
    },
}

impl DivisionRecipe {
    /// The cheapest for a quotient of `count` terms.
    fn choose<W: Word>(k: &WordRing<W>, count: usize, degree: usize) -> Self {
        let cutoffs = Cutoffs::of(k);
        if classical::cost(k, count, degree) * cutoffs.quadratic_penalty < FAST_DIVISION_CALLS {
            Self::Classical
        } else if degree == 0 || count <= (degree / 4).max(8 * cutoffs.recurrence_terms) {
            Self::Reversals
        } else {
            Self::Barrett { block: barrett::block_for_one_use(k, count, degree) }
        }
    }
}

/// The divisor without zeros on top, and the inverse of its leading coefficient.
pub(crate) fn check_divisor<'a, W: Word>(k: &WordRing<W>, b: &'a [W]) -> Result<(&'a [W], W)> {
    let b = trimmed(b);
    let leading = *b.last().ok_or(Error::DivisionByZero)?;
    let inverse = if leading == W::ONE { Some(leading) } else { k.inverse(leading) };
    Ok((b, inverse.ok_or(Error::NotUnit { what: "the leading coefficient" })?))
}

/// The quotient and the remainder of a by b, both without zeros on top.
pub fn div_rem<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<(Buffer<W>, Buffer<W>)> {
    let mut words = k.copy(trimmed(a))?;
    let (quotient, remainder) = divide_in_place(k, &mut words, b)?;
    let (quotient, len) = (k.copy(quotient)?, remainder.len());
    words.truncate(len);
    Ok((quotient, words))
}

/// As [`div_rem`], with the results in the memory of the dividend, the remainder first.
pub(crate) fn divide_in_place<'a, W: Word>(k: &WordRing<W>, a: &'a mut [W], b: &[W]) -> Result<(&'a [W], &'a [W])> {
    let (len, (b, leading_inverse)) = (trimmed(a).len(), check_divisor(k, b)?);
    let (words, degree) = (&mut a[..len], b.len() - 1);
    let count = len.saturating_sub(degree);
    match DivisionRecipe::choose(k, count, degree) {
        DivisionRecipe::Classical => classical::divide(k, words, b, leading_inverse),
        DivisionRecipe::Reversals => divide_reversals(k, words, b, leading_inverse)?,
        DivisionRecipe::Barrett { block } => Barrett::new(k, b, leading_inverse, block)?.divide(words)?,
    }
    let (remainder, quotient) = words.split_at(len - count);
    Ok((quotient, trimmed(remainder)))
}

/// Replaces a dividend by the remainder and, above it, the quotient: the reversal of a quotient of series.
fn divide_reversals<W: Word>(k: &WordRing<W>, words: &mut [W], b: &[W], leading_inverse: W) -> Result<()> {
    let Some((remainder, quotient)) = words.split_at_mut_checked(b.len() - 1) else { return Ok(()) };
    quotient.reverse();
    divide_series_in_place(k, quotient, &reversed(k, top(b, quotient.len().max(1)))?, leading_inverse)?;
    quotient.reverse();
    subtract(k, remainder, &mul_range(k, quotient, b, 0..remainder.len())?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_field::internal::{Internals, with_engine};

    use super::DivisionRecipe;

    #[test]
    fn the_recipe_follows_the_length_of_the_quotient() {
        with_engine!(Zmod, Zmod::new(998_244_353).unwrap().engine(), |engine| {
            let recipe = |count, degree| DivisionRecipe::choose(engine.ring(), count, degree);
            assert_eq!(recipe(8, 8), DivisionRecipe::Classical);
            assert_eq!(recipe(1 << 10, 1 << 16), DivisionRecipe::Reversals);
            assert_eq!(recipe(1 << 16, 1 << 16), DivisionRecipe::Barrett { block: 1 << 15 });
        });
    }
}
