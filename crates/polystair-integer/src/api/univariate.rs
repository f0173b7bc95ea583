//! Polynomials and series in one variable, whose coefficients are [`Integer`](crate::Integer)s or [`Rational`]s.
//!
//! A polynomial is a slice with the constant term first. Inputs may have zeros on top; results do not, and zero is the
//! empty vector. Truncated series keep their full length. The costs are those of [`NumberAlgebra`](crate::NumberAlgebra).
//! Any function may fail with `OutOfMemory`, or with `TooLarge` past the [limits](polystair_core::limits) on terms or bits.
//!
//! ```
//! use polystair_integer::{Integer, univariate};
//!
//! let fibonacci = univariate::inverse_series(&[1, -1, -1].map(Integer::from), 100)?;
//! assert_eq!(fibonacci[99].to_string(), "354224848179261915075");
//! # Ok::<(), polystair_integer::Error>(())
//! ```

use polystair_algebra::Operand;
use polystair_core::internal::memory::{collect, grow};
use polystair_core::internal::{check_len, check_limit};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;

use crate::context::{Context, zeros};
use crate::number::{Number, Rational};
use crate::product::{ProductShapes, multiply};
use crate::shapes::{cloned, line};
use crate::{division, elimination, interpolation, power, series, substitution};

/// Without the zeros on top.
fn significant<N: Number>(f: &[N]) -> &[N] {
    &f[..f.iter().rposition(|c| !c.vanishes()).map_or(0, |top| top + 1)]
}

fn normalized<N: Number>(mut f: Vec<N>) -> Vec<N> {
    f.truncate(significant(&f).len());
    f
}

/// Calls `work` on polynomials as operands.
fn on_shapes<N: Number, R, const COUNT: usize>(
    slices: [&[N]; COUNT],
    work: impl FnOnce(Context<'_>, [Operand<'_, N>; COUNT]) -> Result<R>,
) -> Result<R> {
    let slices = slices.map(significant);
    let shapes = slices.iter().map(|f| line(f.len())).collect::<Result<Vec<_>>>()?;
    work(Context::plain(), std::array::from_fn(|index| (&shapes[index], slices[index])))
}

/// Calls `work` on exactly `len` terms of a series.
fn on_series<N: Number>(
    f: &[N],
    len: usize,
    work: impl FnOnce(Context<'_>, &LowerSet, &[N]) -> Result<Vec<N>>,
) -> Result<Vec<N>> {
    let shape = line(len)?;
    if let Some(head) = f.get(..len) {
        return work(Context::plain(), &shape, head);
    }
    let mut padded = cloned(f)?;
    grow(&mut padded, len, N::default())?;
    work(Context::plain(), &shape, &padded)
}

fn head<N: Number>(f: &[N], len: usize) -> &[N] {
    significant(&f[..f.len().min(len)])
}

/// a·b. Passing the same slice twice makes a square cheaper.
pub fn mul<N: Number>(a: &[N], b: &[N]) -> Result<Vec<N>> {
    let (a, b) = (significant(a), significant(b));
    mul_truncated(a, b, if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 })
}

/// Exactly `len` coefficients of a·b.
pub fn mul_truncated<N: Number>(a: &[N], b: &[N], len: usize) -> Result<Vec<N>> {
    check_limit("terms", len, MAX_TERMS)?;
    let (a, b) = (head(a, len), head(b, len));
    let shapes = ProductShapes::Line([a.len(), b.len()], len.min((a.len() + b.len()).saturating_sub(1)));
    let mut product = multiply(Context::plain(), &shapes, [a, b])?;
    grow(&mut product, len, N::default()).map(|()| product)
}

/// f^`exponent`; 0^0 is 1.
pub fn pow<N: Number>(f: &[N], exponent: u64) -> Result<Vec<N>> {
    on_shapes([f], |context, [f]| Ok(power::power(context, f, exponent)?.1))
}

/// The q and r with a = q·b + r, where r has a lower degree than b.
///
/// # Errors
///
/// `DivisionByZero`; `NotUnit` over the integers unless the leading coefficient of b is 1 or −1.
pub fn div_rem<N: Number>(a: &[N], b: &[N]) -> Result<(Vec<N>, Vec<N>)> {
    Ok(division::div_rem_of_lines(Context::plain(), significant(a), significant(b))?.map(normalized).into())
}

/// a/b, for any divisor.
///
/// # Errors
///
/// `NotDivisible`, also over the integers if the quotient has a fraction; `DivisionByZero`.
pub fn div_exact<N: Number>(a: &[N], b: &[N]) -> Result<Vec<N>> {
    on_shapes([a, b], |context, [a, b]| Ok(division::divide(context, a, b)?.ok_or(Error::NotDivisible)?.1))
}

/// The greatest common divisor, or zero if a and b are. It is monic over the rationals. Over the integers it includes
/// that of the contents, and its leading coefficient is positive.
pub fn gcd<N: Number>(a: &[N], b: &[N]) -> Result<Vec<N>> {
    on_shapes([a, b], |context, [a, b]| Ok(crate::gcd::gcd(context, a, b, 0)?.swap_remove(0).1))
}

/// The determinant of Sylvester's matrix. It is zero if a or b is, and 1 for two other constants.
pub fn resultant<N: Number>(a: &[N], b: &[N]) -> Result<N> {
    on_shapes([a, b], |context, operands| Ok(elimination::resultant(context, operands, 0)?.1.pop().unwrap_or_default()))
}

/// The discriminant. It is 1 for degree 1, and zero for a constant.
pub fn discriminant<N: Number>(f: &[N]) -> Result<N> {
    on_shapes([f], |context, [f]| Ok(elimination::discriminant(context, f, 0)?.1.pop().unwrap_or_default()))
}

/// f(g).
pub fn compose<N: Number>(f: &[N], g: &[N]) -> Result<Vec<N>> {
    on_shapes([f, g], |context, [f, g]| Ok(substitution::substitute(context, f, &[g], 1)?.1))
}

/// The value at each point, in their order.
pub fn evaluate<N: Number>(f: &[N], points: &[N]) -> Result<Vec<N>> {
    on_shapes([f], |_, [f]| super::points::values(f, points.chunks(1)))
}

/// The polynomial of least degree with these values.
///
/// # Errors
///
/// `LengthMismatch` unless there is a value for each point; `RepeatedPoint`.
#[inline]
pub fn interpolate(points: &[Rational], values: &[Rational]) -> Result<Vec<Rational>> {
    check_len("values", points.len(), values.len())?;
    if let Some((index, first)) = interpolation::first_repeat(points)? {
        return Err(Error::RepeatedPoint { index, first });
    }
    interpolation::interpolate(Context::plain(), &line(points.len())?, &[points], values).map(normalized)
}

/// Exactly `len` coefficients of 1/f.
///
/// # Errors
///
/// `NotUnit` if the constant term is 0, or over the integers unless it is 1 or −1.
pub fn inverse_series<N: Number>(f: &[N], len: usize) -> Result<Vec<N>> {
    div_series(&[N::from(1)], f, len)
}

/// Exactly `len` coefficients of a/f. The errors are those of [`inverse_series`].
pub fn div_series<N: Number>(a: &[N], f: &[N], len: usize) -> Result<Vec<N>> {
    on_series(f, len, |context, shape, f| series::quotient(context, shape, [head(a, len), f], "the constant term"))
}

/// Exactly `len` coefficients of f^`exponent`; 0^0 is 1.
pub fn pow_series<N: Number>(f: &[N], exponent: u64, len: usize) -> Result<Vec<N>> {
    on_series(f, len, |context, shape, f| series::power(context, shape, f, exponent))
}

/// Exactly `len` coefficients of f(g), where f is a polynomial if g has a constant term.
pub fn compose_series<N: Number>(f: &[N], g: &[N], len: usize) -> Result<Vec<N>> {
    let f = if g.first().is_none_or(N::vanishes) { head(f, len) } else { f };
    on_series(g, len, |context, shape, g| on_shapes([f], |_, [f]| series::compose(context, f, shape, &[g])))
}

/// Exactly `len` coefficients of the h with g(h) = x.
///
/// # Errors
///
/// `WrongConstantTerm` unless g starts with 0; `NotUnit` unless its linear term is one.
pub fn revert_series<N: Number>(g: &[N], len: usize) -> Result<Vec<N>> {
    series::revert(Context::plain(), g, len)
}

/// Exactly `len` coefficients of the exponential.
///
/// # Errors
///
/// `WrongConstantTerm` unless the constant term is 0.
#[inline]
pub fn exp_series(f: &[Rational], len: usize) -> Result<Vec<Rational>> {
    on_series(f, len, series::exp)
}

/// Exactly `len` coefficients of the logarithm.
///
/// # Errors
///
/// `WrongConstantTerm` unless the constant term is 1.
#[inline]
pub fn log_series(f: &[Rational], len: usize) -> Result<Vec<Rational>> {
    on_series(f, len, series::log)
}

/// Exactly `len` coefficients of a series whose square is f modulo x^`len`, and whose lowest coefficient is positive.
///
/// # Errors
///
/// `NotSquare` for the lowest term.
#[inline]
pub fn sqrt_series(f: &[Rational], len: usize) -> Result<Vec<Rational>> {
    check_limit("terms", len, MAX_TERMS)?;
    let Some(order) = head(f, len).iter().position(|c| !c.is_zero()) else { return zeros(len) };
    if order % 2 == 1 {
        return Err(Error::NotSquare { what: "a series whose lowest term has odd degree" });
    }
    let root = on_series(&head(f, len)[order..], len - order / 2, series::sqrt)?;
    collect(std::iter::repeat_n(Rational::ZERO, order / 2).chain(root))
}
