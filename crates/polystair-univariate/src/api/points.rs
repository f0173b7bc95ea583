//! Many points at once.

use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_field::Ring;

use super::short;
use super::{check_terms, normalized};
use crate::words::tail;
use crate::{points, power_sums as sums};

/// The values of f at the points, in their order. Points may repeat.
///
/// Costs O(log n) products for n points and n coefficients, by the transposed product tree of Bostan, Lecerf and
/// Schost. A [`ProductTree`](crate::ProductTree) saves half of that from the second polynomial on.
///
/// # Errors
///
/// `TooLarge` past 2^30 coefficients or points.
///
/// ```
/// use polystair_univariate::{evaluate, interpolate};
///
/// let k = polystair_field::Zmod::new(101)?;
/// assert_eq!(evaluate(&k, &[1, 0, 1], &[0, 2, 5])?, [1, 5, 26]);
/// assert_eq!(interpolate(&k, &[0, 2, 5], &[1, 5, 26])?, [1, 0, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn evaluate<K: Ring>(k: &K, f: &[K::Elem], points: &[K::Elem]) -> Result<Vec<K::Elem>> {
    if let Some(result) = short::evaluate(k, f, points) {
        return Ok(result);
    }
    on_words!(K, |k, linear f, points| points::evaluate(k, f, points, out) => out[points.len()])
}

/// The polynomial of least degree with these values at the points, without zeros on top. Costs O(log n) products.
///
/// # Errors
///
/// `LengthMismatch`; `RepeatedPoint` or `PointDifferenceNotUnit`, with both indices; `TooLarge` past 2^30 points.
pub fn interpolate<K: Ring>(k: &K, points: &[K::Elem], values: &[K::Elem]) -> Result<Vec<K::Elem>> {
    check_len("values", points.len(), values.len())?;
    if let Some(result) = short::interpolate(k, points, values) {
        return normalized(k, Ok(result));
    }
    let f = on_words!(K, |k, linear values, points| points::interpolate(k, points, values, out) => out[points.len()]);
    normalized(k, f)
}

/// The product of all x − root. Roots may repeat. Costs O(log n) products.
///
/// # Errors
///
/// `TooLarge` if it would have more than 2^30 coefficients.
pub fn from_roots<K: Ring>(k: &K, roots: &[K::Elem]) -> Result<Vec<K::Elem>> {
    check_terms(roots.len() + 1)?;
    on_words!(K, |k, roots| points::from_roots(k, roots)?)
}

/// The values of f at the `count` points `first`, `first`·`ratio`, `first`·`ratio`², …
///
/// Costs one product if the ratio is a unit (Bluestein), and as much as [`evaluate`] otherwise.
///
/// # Errors
///
/// `TooLarge` past 2^30 coefficients or points.
pub fn evaluate_geometric<K: Ring>(
    k: &K,
    f: &[K::Elem],
    first: K::Elem,
    ratio: K::Elem,
    count: usize,
) -> Result<Vec<K::Elem>> {
    check_terms(count)?;
    if let Some(result) = short::evaluate_geometric(k, f, [first, ratio], count) {
        return Ok(result);
    }
    on_words!(K, |k, linear f; first, ratio| points::evaluate_geometric(k, f, first, ratio, out) => out[count])
}

/// The polynomial of least degree with these values at `first`, `first`·`ratio`, …, without zeros on top. Costs two
/// products (Bostan and Schost).
///
/// # Errors
///
/// Those of [`interpolate`].
pub fn interpolate_geometric<K: Ring>(
    k: &K,
    first: K::Elem,
    ratio: K::Elem,
    values: &[K::Elem],
) -> Result<Vec<K::Elem>> {
    if let Some(result) = short::interpolate_geometric(k, [first, ratio], values) {
        return normalized(k, Ok(result));
    }
    let f = on_words!(K, |k, linear values; first, ratio| {
        points::interpolate_geometric(k, first, ratio, values, out)
    } => out[values.len()]);
    normalized(k, f)
}

/// The sums p_1, …, p_`count` of the first, second, … powers of the roots of f, which need not lie in the ring. Costs
/// one division of series.
///
/// # Errors
///
/// `DivisionByZero` if f is zero; `NotUnit` for its leading coefficient; `TooLarge` past 2^30 coefficients or sums.
///
/// ```
/// use polystair_univariate::{from_power_sums, from_roots, power_sums};
///
/// let k = polystair_field::Zmod::new(101)?;
/// let f = from_roots(&k, &[2, 3])?;
/// assert_eq!(power_sums(&k, &f, 3)?, [5, 13, 35]);
/// assert_eq!(from_power_sums(&k, &[5, 13])?, f);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn power_sums<K: Ring>(k: &K, f: &[K::Elem], count: usize) -> Result<Vec<K::Elem>> {
    check_terms(count)?;
    on_words!(K, |k, f| tail(&sums::power_sums(k, f, count + 1)?, 1))
}

/// The monic polynomial of degree n whose roots have the [`power_sums`] p_1, …, p_n. Costs one exponential
/// (Schönhage).
///
/// # Errors
///
/// `CharacteristicTooSmall` if a positive integer up to n is no unit; `TooLarge` past 2^30 sums.
pub fn from_power_sums<K: Ring>(k: &K, sums: &[K::Elem]) -> Result<Vec<K::Elem>> {
    on_words!(K, |k, sums| {
        let mut from_zeroth = k.zeros(sums.len() + 1)?;
        from_zeroth[1..].copy_from_slice(sums);
        sums::from_power_sums(k, &from_zeroth)?
    })
}
