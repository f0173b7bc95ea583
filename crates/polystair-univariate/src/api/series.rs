//! Power series. An argument may have any length, and a result has exactly `len` coefficients.

use polystair_core::Result;
use polystair_field::Ring;

use super::check_terms;
use super::short;
use crate::series;
use crate::words::head;

/// The part of f that matters modulo x^`len`, with the constant term in any case.
fn checked_head<E>(f: &[E], len: usize) -> Result<&[E]> {
    check_terms(len).map(|()| head(f, len.max(1)))
}

/// 1/f modulo x^`len`, as exactly `len` coefficients. Costs about 1.7 products of that length.
///
/// # Errors
///
/// `NotUnit` for the constant term; `TooLarge` if `len` is past 2^30.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // 1 / (1 − x − x²)
/// assert_eq!(polystair_univariate::inverse_series(&k, &[1, 100, 100], 6)?, [1, 1, 2, 3, 5, 8]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn inverse_series<K: Ring>(k: &K, f: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    let f = checked_head(f, len)?;
    if let Some(result) = short::div_series(k, &[k.one()], f, len) {
        return Ok(result);
    }
    on_words!(K, |k, f| series::inverse_series(k, f, out) => out[len])
}

/// a/f modulo x^`len`, as exactly `len` coefficients. Costs about 2.2 products of that length.
///
/// # Errors
///
/// `NotUnit` for the constant term of f; `TooLarge` if `len` is past 2^30.
pub fn div_series<K: Ring>(k: &K, a: &[K::Elem], f: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    let (a, f) = (head(a, len), checked_head(f, len)?);
    if let Some(result) = short::div_series(k, a, f, len) {
        return Ok(result);
    }
    on_words!(K, |k, linear a, f| series::div_series(k, a, f, out) => out[len])
}

/// log f modulo x^`len`, as exactly `len` coefficients. Costs about 2.3 products of that length.
///
/// # Errors
///
/// `WrongConstantTerm` unless it is 1; `CharacteristicTooSmall` if a positive integer below `len` is no unit;
/// `TooLarge` if `len` is past 2^30.
pub fn log_series<K: Ring>(k: &K, f: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    let f = checked_head(f, len)?;
    on_words!(K, |k, f| series::log_series(k, f, out) => out[len])
}

/// exp f modulo x^`len`, as exactly `len` coefficients. Costs about 3.5 products of that length.
///
/// # Errors
///
/// `WrongConstantTerm` unless it is 0; `CharacteristicTooSmall` if a positive integer below `len` is no unit;
/// `TooLarge` if `len` is past 2^30.
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// assert_eq!(polystair_univariate::exp_series(&k, &[0, 1], 4)?, [1, 1, 4, 6]);
/// assert!(polystair_univariate::exp_series(&k, &[0, 1], 8).is_err());
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn exp_series<K: Ring>(k: &K, f: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    let f = checked_head(f, len)?;
    if let Some(result) = short::exp_series(k, f, len) {
        return Ok(result);
    }
    on_words!(K, |k, f| series::exp_series(k, f, out) => out[len])
}

/// Exactly `len` coefficients of a series whose square is f modulo x^`len`. Costs about 2.5 products of that length.
///
/// The sign depends on the ring and on the lowest coefficient of f alone. If that is 1, so is the root's.
///
/// # Errors
///
/// `NotSquare` or `NotUnit` for the lowest term; `CompositeModulus` if the ring is no field and its coefficient is not
/// 1; `CharacteristicTooSmall` if 2 is no unit; `TooLarge` if `len` is past 2^30.
pub fn sqrt_series<K: Ring>(k: &K, f: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    let f = checked_head(f, len)?;
    on_words!(K, |k, f| series::sqrt_series(k, f, out) => out[len])
}

/// f^`exponent` modulo x^`len`, as exactly `len` coefficients, for any f and in every ring. 0^0 is 1.
///
/// Costs at most a logarithm and an exponential where the ring allows them, and O(log `exponent`) products elsewhere.
///
/// # Errors
///
/// `TooLarge` if `len` is past 2^30.
pub fn pow_series<K: Ring>(k: &K, f: &[K::Elem], exponent: u64, len: usize) -> Result<Vec<K::Elem>> {
    let f = checked_head(f, len)?;
    on_words!(K, |k, f| series::pow_series(k, f, exponent, out) => out[len])
}
