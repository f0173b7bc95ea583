//! Division with remainder.

mod barrett;
mod reducer;

use barrett::Barrett;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};
pub use reducer::Reducer;

use crate::convolution::{Demand, product_cost};
use crate::costs::PRODUCTS_IN_DIVISION;
use crate::cutoffs::{Cutoffs, LEAST_SPARSE_BITS, is_short_division};
use crate::product::mul_range;
use crate::series::divide_in_place as divide_series_in_place;
use crate::words::{reversed, subtract, top, trimmed};
use crate::{packed, short, sparse};

/// How one division is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DivisionRecipe {
    /// Long division on scalars.
    Short,
    /// On packed bits, modulo 2.
    Packed,
    /// By one term of the divisor at a time.
    Sparse,
    /// One quotient of series.
    Reversals,
    /// So many coefficients of the quotient at a time.
    Barrett { block: usize },
}

impl DivisionRecipe {
    /// The cheapest for a quotient of `count` terms. `lower` is the divisor without its leading term.
    fn choose<W: Word>(k: &WordRing<W>, count: usize, lower: &[W]) -> Self {
        let (cutoffs, degree) = (Cutoffs::of(k), lower.len());
        let is_sparse = || {
            let dense = PRODUCTS_IN_DIVISION * product_cost(k, &Demand::part(count, degree, 0..count.max(degree)));
            sparse::has_at_most(lower, W::ZERO, (dense / sparse::term_cost(k, count, sparse::gap(lower))) as usize)
        };
        if packed::modulo_two(k).is_some() && count > 0 && degree > 0 && count + degree > k.short_len() {
            if count.min(degree) >= LEAST_SPARSE_BITS && is_sparse() { Self::Sparse } else { Self::Packed }
        } else if degree > 0 && is_short_division(k.short_len(), count, degree) {
            Self::Short
        } else if count == 0 || degree == 0 || is_sparse() {
            Self::Sparse
        } else if count <= (degree / 4).max(2 * cutoffs.recurrence_terms).min(4 * degree) {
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
    match DivisionRecipe::choose(k, count, &b[..degree]) {
        DivisionRecipe::Short => {
            short::division::divide(k.scalar(), words, &mut k.copy(&b[..degree])?, leading_inverse)
        }
        DivisionRecipe::Packed => {
            let (k, words) = (packed::modulo_two(k).expect("the recipe is for F_2"), W::bits_mut(words));
            let [quotient, remainder] = packed::div_rem(k, &packed::pack(k, words)?, &packed::pack(k, W::bits(b))?)?;
            k.unpack(1, &remainder, 0, &mut words[..degree]);
            k.unpack(1, &quotient, 0, &mut words[degree..]);
        }
        DivisionRecipe::Sparse => sparse::divide(k, words, &b[..degree], leading_inverse)?,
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
    use polystair_field::internal::{AnyEngine, Internals};

    use super::DivisionRecipe;

    #[test]
    fn the_recipe_follows_the_length_of_the_quotient() {
        let ring = Zmod::new(998_244_353).unwrap();
        let AnyEngine::Bits32(engine) = ring.engine() else { panic!("the modulus is narrow") };
        let recipe = |count, degree| DivisionRecipe::choose(engine.ring(), count, &vec![1; degree]);
        assert_eq!([recipe(8, 8), recipe(1 << 16, 1)], [DivisionRecipe::Short; 2]);
        assert_eq!(recipe(1 << 10, 1 << 16), DivisionRecipe::Reversals);
        assert_eq!(recipe(1 << 16, 1 << 16), DivisionRecipe::Barrett { block: 1 << 15 });
        let binomial = [&[5][..], &[0; 1023]].concat();
        assert_eq!(DivisionRecipe::choose(engine.ring(), 1 << 10, &binomial), DivisionRecipe::Sparse);
    }
}
