//! Division with remainder, and greatest common divisors.

use polystair_core::Result;
use polystair_field::Ring;
use polystair_field::internal::with_engine;

use super::encode;
use super::{check_terms, normalized, short, significant};
use crate::{division, gcd as euclid};

/// The quotient q and the remainder r with a = q·b + r and deg r < deg b, both without zeros on top.
///
/// Dividing 2n coefficients by n costs about 2.5 products of n by n. A divisor with few non-zero terms, such as
/// x − z or x^n − z, costs one product of elements for each of them and each coefficient of the quotient.
///
/// # Errors
///
/// `DivisionByZero`; `NotUnit` for the leading coefficient of b; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// // x² + 1 = (x + 6)(x + 1) + 2
/// assert_eq!(polystair_univariate::div_rem(&k, &[1, 0, 1], &[1, 1])?, (vec![6, 1], vec![2]));
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[expect(clippy::type_complexity, reason = "a pair of vectors")]
pub fn div_rem<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Result<(Vec<K::Elem>, Vec<K::Elem>)> {
    check_terms(a.len())?;
    if let Some((quotient, remainder)) = short::div_rem(k, significant(k, a), significant(k, b)) {
        return Ok((quotient, normalized(k, Ok(remainder))?));
    }
    with_engine!(K, k.engine(), |engine| {
        let mut words = encode(engine.linear(), a)?;
        let (quotient, remainder) = division::divide_in_place(engine.ring(), &mut words, &encode(engine, b)?)?;
        Ok((engine.linear().decode(quotient)?, engine.linear().decode(remainder)?))
    })
}

/// The monic greatest common divisor, or zero if a and b are both zero. Costs O(log n) products, by the half-GCD of
/// Knuth, Schönhage and Moenck.
///
/// # Errors
///
/// `NotUnit` if the modulus is composite and Euclid's algorithm meets a leading coefficient that is no unit;
/// `TooLarge` past 2^30 coefficients.
pub fn gcd<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
    if let Some(result) = short::gcd(k, significant(k, a), significant(k, b)) {
        return Ok(result);
    }
    on_words!(K, |k, a, b| euclid::gcd(k, a, b)?)
}

/// (g, u, v), where g is the [`gcd`] and u·a + v·b = g. Costs O(log n) products.
///
/// If b is not zero and divides a, u is zero; failing that, v is zero if a divides b. Otherwise deg u < deg b − deg g
/// and deg v < deg a − deg g, which determines them.
///
/// # Errors
///
/// Those of [`gcd`].
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// // (x² + 1) + 6x·x = 1
/// assert_eq!(polystair_univariate::xgcd(&k, &[1, 0, 1], &[0, 1])?, (vec![1], vec![1], vec![0, 6]));
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[expect(clippy::type_complexity, reason = "three vectors")]
pub fn xgcd<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Result<(Vec<K::Elem>, Vec<K::Elem>, Vec<K::Elem>)> {
    with_engine!(K, k.engine(), |engine| {
        let [g, u, v] = euclid::xgcd(engine.ring(), &encode(engine, a)?, &encode(engine, b)?)?;
        Ok((engine.decode(&g)?, engine.decode(&u)?, engine.decode(&v)?))
    })
}
