//! Plain, modular and series composition.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_field::Ring;
use polystair_field::internal::{Plan, family, new_plan, with_plan};

use super::{check_terms, encode, normalized, short, significant};
use crate::compose::{self, Composer, CompositionMethod};
use crate::cutoffs::{EXPECTED_COMPOSITIONS, SHIFTED_LENGTH_RATIO};
use crate::spacing::{Spacing, spread};
use crate::words::{head, trim, trimmed};

/// f(g), without zeros on top.
///
/// For g = a·x^k + b it costs a [`taylor_shift`](crate::taylor_shift) of f, and for b = 0 linear time. Otherwise it
/// costs at most log₂(deg f) products as long as the result, and fewer if f has few terms. A polynomial in x^k costs as
/// one in x.
///
/// # Errors
///
/// `TooLarge` if the result would have more than 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// assert_eq!(polystair_univariate::compose(&k, &[0, 0, 1], &[3, 0, 2])?, [9, 0, 12, 0, 4]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn compose<K: Ring>(k: &K, f: &[K::Elem], g: &[K::Elem]) -> Result<Vec<K::Elem>> {
    let (f, g) = (significant(k, f), significant(k, g));
    check_terms(f.len().saturating_sub(1).saturating_mul(g.len().saturating_sub(1)).saturating_add(1))?;
    let spacing = Spacing::of(k, g).through_zero();
    let composed = compose_on_words(k, f, &spacing.gather(g)?)?;
    if spacing.step == 1 { Ok(composed) } else { spread(k, &composed, spacing) }
}

fn compose_on_words<K: Ring>(k: &K, f: &[K::Elem], g: &[K::Elem]) -> Result<Vec<K::Elem>> {
    normalized(k, on_words!(K, |k, linear f, g| compose::compose(k, trimmed(f), trimmed(g))?))
}

/// P(Q) rem R, for P and Q of any degree.
///
/// With n coefficients in each it costs about 2·√n products and n² multiply-adds, by Brent and Kung's method, and holds
/// n^1.5 elements, up to 1 GiB. If R is a monomial, the cost is that of [`compose_series`].
///
/// # Errors
///
/// `DivisionByZero` if R is zero; `NotUnit` for its leading coefficient; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(5)?;
/// let (p, q, r) = ([1, 2, 3, 4], [2, 0, 1, 3], [1, 1, 0, 0, 1]);
/// assert_eq!(polystair_univariate::compose_mod(&k, &p, &q, &r)?, [1, 1, 2, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn compose_mod<K: Ring>(k: &K, p: &[K::Elem], q: &[K::Elem], r: &[K::Elem]) -> Result<Vec<K::Elem>> {
    if let Some(result) = short::compose_mod(k, p, q, r) {
        return normalized(k, Ok(result));
    }
    on_words!(K, |k, p, q, r| trim(compose::compose_mod(k, p, q, r)?))
}

/// f(g) modulo x^`len`, as exactly `len` coefficients, in any characteristic.
///
/// The constant term of g need not be zero: f counts as a polynomial. Kinoshita and Li's method costs about
/// 2·log₂(`len`) products, and holds 4·`len`·log₂(`len`) transformed elements. For g = a·x^k + b the cost is
/// that of [`compose`](compose()).
///
/// # Errors
///
/// `TooLarge` if `len` or f is past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // 1/(1 − x) at x + x² is the series of the Fibonacci numbers.
/// assert_eq!(polystair_univariate::compose_series(&k, &[1; 6], &[0, 1, 1], 6)?, [1, 1, 2, 3, 5, 8]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn compose_series<K: Ring>(k: &K, f: &[K::Elem], g: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    check_terms(len)?;
    let g = significant(k, head(g, len));
    if let Some(result) = short::compose_series(k, f, g, len) {
        return Ok(result);
    }
    match series_at_binomial(k, f, g, len)? {
        Some(series) => Ok(series),
        None => on_words!(K, |k, f, g| compose::compose_series(k, f, g, len)?),
    }
}

/// That series, if g is a·x^k + b and the whole composition is cheap.
fn series_at_binomial<K: Ring>(k: &K, f: &[K::Elem], g: &[K::Elem], len: usize) -> Result<Option<Vec<K::Elem>>> {
    let spacing = Spacing::of(k, g).through_zero();
    let (needed, is_shift) = (len.div_ceil(spacing.step), g.first().is_some_and(|&constant| constant != k.zero()));
    // A shift lets every coefficient of f count.
    let f = if is_shift { f } else { head(f, needed) };
    if g.len() > spacing.step + 1 || f.len() > len.saturating_mul(SHIFTED_LENGTH_RATIO) {
        return Ok(None);
    }
    let mut series = spread(k, head(&compose_on_words(k, f, &spacing.gather(g)?)?, needed), spacing)?;
    memory::grow(&mut series, len, k.zero()).map(|()| Some(series))
}

/// The series h with g(h) = h(g) = x modulo x^`len`, as exactly `len` coefficients.
///
/// Costs a little more than one [`compose_series`], or two if a positive integer below `len` is no unit.
///
/// # Errors
///
/// `WrongConstantTerm` unless it is 0; `NotUnit` for the linear term; `TooLarge` if `len` is past 2^30.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // The inverse of x − x² is the series of the Catalan numbers.
/// assert_eq!(polystair_univariate::revert_series(&k, &[0, 1, 100], 7)?, [0, 1, 1, 2, 5, 14, 42]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn revert_series<K: Ring>(k: &K, g: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    check_terms(len)?;
    let g = head(g, len.max(2));
    on_words!(K, |k, g| compose::revert_series(k, g, len)?)
}

/// For each i below `count`, the sum over j of `weights[j]` times the coefficient of x^j in g^i.
///
/// This is the transpose of [`compose_series`] on as many coefficients as there are weights, and costs as much.
///
/// # Errors
///
/// `TooLarge` past 2^30 weights or results.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // The coefficients of x² in the powers of 1 + x.
/// assert_eq!(polystair_univariate::power_projection(&k, &[0, 0, 1], &[1, 1], 6)?, [0, 0, 1, 3, 6, 10]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn power_projection<K: Ring>(k: &K, weights: &[K::Elem], g: &[K::Elem], count: usize) -> Result<Vec<K::Elem>> {
    check_terms(count)?;
    let g = head(g, weights.len());
    on_words!(K, |k, weights, g| compose::power_projection(k, weights, g, count)?)
}

/// A plan for [`compose_mod`] with one Q and R and many P. It keeps the powers of Q, or the Graeffe steps, which saves
/// about half of the work.
///
/// ```
/// use polystair_univariate::Composition;
///
/// // Substituting x² is the Frobenius map of the field F_2[x] / (x³ + x + 1), so it has order 3.
/// let frobenius = Composition::new(&polystair_field::Zmod::new(2)?, &[0, 0, 1], &[1, 1, 0, 1])?;
/// let twice = frobenius.compose(&frobenius.compose(&[1, 1])?)?;
/// assert_eq!(frobenius.compose(&twice)?, [1, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Composition<K: Ring> {
    method: CompositionMethod,
    plan: Plan<K, Composers>,
}

family!(Composers: Composer);

impl<K: Ring> Composition<K> {
    /// A plan for substituting Q modulo R, with the errors of [`compose_mod`].
    pub fn new(k: &K, q: &[K::Elem], r: &[K::Elem]) -> Result<Self> {
        Self::with_method(k, q, r, CompositionMethod::Auto)
    }

    /// As [`new`](Self::new), by a given method.
    ///
    /// # Errors
    ///
    /// Also `ModulusNotMonomial`, if the method needs one.
    pub fn with_method(k: &K, q: &[K::Elem], r: &[K::Elem], method: CompositionMethod) -> Result<Self> {
        let plan: Plan<K, Composers> = new_plan!(K, k.engine(), |engine| {
            let (q, r) = (encode(engine, q)?, encode(engine, r)?);
            Composer::new(engine.ring(), &q, &r, method, trimmed(&r).len(), EXPECTED_COMPOSITIONS)?
        });
        let chosen = with_plan!(K, &plan, |_, composer| composer.method());
        Ok(Self { method: if method == CompositionMethod::Auto { chosen } else { method }, plan })
    }

    /// The method in use, which is never `Auto`.
    pub fn method(&self) -> CompositionMethod {
        self.method
    }

    /// P(Q) rem R, for a P of any degree.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn compose(&self, p: &[K::Elem]) -> Result<Vec<K::Elem>> {
        with_plan!(K, &self.plan, |engine, composer| engine.decode(trimmed(&composer.compose(&encode(engine, p)?)?)))
    }
}
