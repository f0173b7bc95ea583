//! What Euclid's algorithm gives beside greatest common divisors: fractions, recurrences and resultants.

use polystair_core::Result;
use polystair_field::Ring;
use polystair_field::internal::with_engine;

use super::{check_terms, encode};
use crate::words::head;
use crate::{gcd as euclid, recurrence};

/// Euclid's algorithm, stopped at a degree: (r, u, v), where r = u·a + v·b is the first of the remainders b, a mod b, …
/// whose degree is at most `max`. Zero counts as such.
///
/// All three are scaled so that v is monic, or u if v is zero. Going down by d degrees from n costs O(log d) products of
/// length d, by the half-GCD, and two of length n.
///
/// # Errors
///
/// `CompositeModulus`; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// // 6·x³ + x·(x² + 1) = x
/// assert_eq!(polystair_univariate::xgcd_until(&k, &[0, 0, 0, 1], &[1, 0, 1], 1)?, (vec![0, 1], vec![6], vec![0, 1]));
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[expect(clippy::type_complexity, reason = "three vectors")]
pub fn xgcd_until<K: Ring>(
    k: &K,
    a: &[K::Elem],
    b: &[K::Elem],
    max: usize,
) -> Result<(Vec<K::Elem>, Vec<K::Elem>, Vec<K::Elem>)> {
    with_engine!(K, k.engine(), |engine| {
        let [r, u, v] = euclid::xgcd_until(engine.ring(), &encode(engine, a)?, &encode(engine, b)?, max)?;
        Ok((engine.decode(&r)?, engine.decode(&u)?, engine.decode(&v)?))
    })
}

/// (r, t) with r = t·f modulo m, deg r ≤ `max`, deg t < deg m − `max`, and t monic.
///
/// Such pairs always exist, and all are multiples of this one. If f is a fraction within these degrees whose denominator
/// is coprime to m, then r/t is that fraction in lowest terms. Otherwise t shares a factor with m, as the error locator
/// of a Reed–Solomon code does. Costs O(log n) products.
///
/// # Errors
///
/// `DivisionByZero` if m is zero; `DegreeBoundTooLarge` unless `max` < deg m; `CompositeModulus`; `TooLarge` past 2^30
/// coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// // 1 + 2x + 4x² = 3 / (x + 3) modulo x³
/// let fraction = polystair_univariate::rational_reconstruction(&k, &[1, 2, 4], &[0, 0, 0, 1], 0)?;
/// assert_eq!(fraction, (vec![3], vec![3, 1]));
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[expect(clippy::type_complexity, reason = "a pair of vectors")]
pub fn rational_reconstruction<K: Ring>(
    k: &K,
    f: &[K::Elem],
    m: &[K::Elem],
    max: usize,
) -> Result<(Vec<K::Elem>, Vec<K::Elem>)> {
    with_engine!(K, k.engine(), |engine| {
        let [r, t] = euclid::rational_reconstruction(engine.ring(), &encode(engine, f)?, &encode(engine, m)?, max)?;
        Ok((engine.decode(&r)?, engine.decode(&t)?))
    })
}

/// The Padé approximant (p, q) of the series f: deg p ≤ `numerator`, deg q ≤ `denominator`, and p/q = f modulo
/// x^(`numerator` + `denominator` + 1). They are coprime, and q(0) = 1.
///
/// Terms that f lacks count as zeros. Costs O(log n) products.
///
/// # Errors
///
/// `NoPadeApproximant` if no such fraction exists; `CompositeModulus`; `TooLarge` past 2^30 terms.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // The Fibonacci numbers are the series of x / (1 − x − x²).
/// assert_eq!(polystair_univariate::pade(&k, &[0, 1, 1, 2], 1, 2)?, (vec![0, 1], vec![1, 100, 100]));
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[expect(clippy::type_complexity, reason = "a pair of vectors")]
pub fn pade<K: Ring>(
    k: &K,
    f: &[K::Elem],
    numerator: usize,
    denominator: usize,
) -> Result<(Vec<K::Elem>, Vec<K::Elem>)> {
    let len = numerator.saturating_add(denominator).saturating_add(1);
    check_terms(len)?;
    with_engine!(K, k.engine(), |engine| {
        let [p, q] = euclid::pade(engine.ring(), &encode(engine, head(f, len))?, numerator, denominator)?;
        Ok((engine.decode(&p)?, engine.decode(&q)?))
    })
}

/// The monic c of least degree with Σ c_j·`terms[i + j]` = 0 for each i at which all these terms exist. It is 1 if there
/// is no term but zeros.
///
/// This is what Berlekamp and Massey's algorithm finds, here in O(log n) products. It is unique if there are at least
/// 2·deg c terms. Of several, the result is the denominator of a convergent of the continued fraction of
/// Σ `terms[i]`/x^(i+1).
///
/// # Errors
///
/// `CompositeModulus`; `TooLarge` past 2^30 terms.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // x² − x − 1
/// assert_eq!(polystair_univariate::minimal_recurrence(&k, &[0, 1, 1, 2, 3, 5])?, [100, 100, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn minimal_recurrence<K: Ring>(k: &K, terms: &[K::Elem]) -> Result<Vec<K::Elem>> {
    on_words!(K, |k, terms| euclid::minimal_recurrence(k, terms)?)
}

/// The resultant: lc(a)^(deg b) times the product of b's values at the roots of a, which is the determinant of
/// Sylvester's matrix.
///
/// It is zero if a or b is, and 1 for two other constants. Costs a [`gcd`](crate::gcd).
///
/// # Errors
///
/// `CompositeModulus`; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // x² + 1 is 10 at the root of x − 3.
/// assert_eq!(polystair_univariate::resultant(&k, &[98, 1], &[1, 0, 1])?, 10);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn resultant<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Result<K::Elem> {
    with_engine!(K, k.engine(), |engine| {
        Ok(engine.element(euclid::resultant(engine.ring(), &encode(engine, a)?, &encode(engine, b)?)?))
    })
}

/// The discriminant: for degree n, lc(f)^(2n − 2) times the squares of the differences of the roots.
///
/// It is 1 for degree 1, and zero for a constant. Costs a [`gcd`](crate::gcd).
///
/// # Errors
///
/// `CompositeModulus`; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// assert_eq!(polystair_univariate::discriminant(&k, &[3, 7, 2])?, 7 * 7 - 4 * 2 * 3);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn discriminant<K: Ring>(k: &K, f: &[K::Elem]) -> Result<K::Elem> {
    with_engine!(K, k.engine(), |engine| Ok(engine.element(euclid::discriminant(engine.ring(), &encode(engine, f)?)?)))
}

/// A term of the sequence that starts with `terms` and obeys Σ c_j·s_(i+j) = 0, in any ring. The index counts from
/// zero, and is in 64-bit limbs, least significant first, as in arkworks.
///
/// Only the first deg c terms are read. Costs a little more than one product of that length for each bit of the index,
/// by the algorithm of Bostan and Mori.
///
/// # Errors
///
/// `LengthMismatch` for fewer terms; `DivisionByZero` if c is zero; `NotUnit` for its leading coefficient; `TooLarge`
/// past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(1000)?;
/// // The Fibonacci number 354224848179261915075.
/// assert_eq!(polystair_univariate::recurrence_term(&k, &[999, 999, 1], &[0, 1], &[100])?, 75);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn recurrence_term<K: Ring>(k: &K, c: &[K::Elem], terms: &[K::Elem], index: &[u64]) -> Result<K::Elem> {
    with_engine!(K, k.engine(), |engine| {
        let (words, terms) = (encode(engine, c)?, encode(engine, head(terms, c.len()))?);
        Ok(engine.element(recurrence::recurrence_term(engine.ring(), &words, &terms, index)?))
    })
}
