//! Derivatives, integrals and shifts.

use polystair_core::Result;
use polystair_field::Ring;

use crate::words::{trim, trimmed};
use crate::{calculus, shift};

/// f′, without zeros on top. Linear.
///
/// # Errors
///
/// `TooLarge` past 2^30 coefficients.
pub fn derivative<K: Ring>(k: &K, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
    on_words!(K, |k, linear f| trim(calculus::derivative(k, f)?))
}

/// The integral of f with constant term 0, without zeros on top. Linear.
///
/// # Errors
///
/// `CharacteristicTooSmall` if a positive integer up to deg f + 1 is no unit; `TooLarge` past 2^30 coefficients.
pub fn integral<K: Ring>(k: &K, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
    on_words!(K, |k, linear f| trim(calculus::integral(k, trimmed(f))?))
}

/// f(x + `shift`), without zeros on top. Costs one product if the positive integers up to deg f are units (Aho,
/// Steiglitz and Ullman), and O(log n) products otherwise.
///
/// # Errors
///
/// `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// assert_eq!(polystair_univariate::taylor_shift(&k, &[0, 0, 1], 3)?, [9, 6, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn taylor_shift<K: Ring>(k: &K, f: &[K::Elem], shift: K::Elem) -> Result<Vec<K::Elem>> {
    on_words!(K, |k, linear f; shift| shift::taylor_shift(k, trimmed(f), shift)?)
}
