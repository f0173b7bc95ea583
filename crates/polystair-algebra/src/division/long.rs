//! Long division in one variable, whose coefficients are polynomials in the others. It follows the non-zero terms.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::Word;

use crate::arithmetic::WordAlgebra;
use crate::poly::WordPoly;

/// Divides a coefficient by the leading one of the divisor, or finds that it cannot be done.
pub(super) type DivideByLeading<'a, W> = dyn Fn(WordPoly<W>) -> Result<Option<WordPoly<W>>> + 'a;

/// Divides the coefficients `a` by the coefficients `b`, of which there are no more. It leaves those of the remainder,
/// and returns those of the quotient.
pub(super) fn long_division<W: Word>(
    algebra: WordAlgebra<'_, W>,
    a: &mut Vec<WordPoly<W>>,
    b: &[WordPoly<W>],
    divide: &DivideByLeading<'_, W>,
) -> Result<Option<Vec<WordPoly<W>>>> {
    let (steps, minus_one, mut terms) = (a.len() + 1 - b.len(), algebra.k.neg(W::ONE), 0);
    let mut quotient = reserve(steps)?;
    for power in (0..steps).rev() {
        let top = a.pop().expect("a coefficient for each step");
        let Some(digit) = (if top.is_zero() { Some(top) } else { divide(top)? }) else { return Ok(None) };
        terms += digit.shape.len();
        check_limit("terms", terms, MAX_TERMS)?;
        for (lower, factor) in a[power..].iter_mut().zip(b).filter(|pair| !digit.is_zero() && !pair.1.is_zero()) {
            let old = WordPoly { shape: lower.shape.clone(), words: std::mem::take(&mut lower.words) };
            *lower = algebra.add_scaled(old, &algebra.mul(&digit, factor)?, minus_one)?;
        }
        quotient.push(digit);
        algebra.progress.part(1.0 / steps as f64).done()?;
    }
    quotient.reverse();
    Ok(Some(quotient))
}
