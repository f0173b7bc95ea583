//! Quotients, exponentials, logarithms, roots and powers of series.
//!
//! Each but the logarithm solves a linear recurrence on the degree. An operand with few terms runs that recurrence as it
//! is. For any other the result is found modulo primes, and the recurrence proves it.

mod composition;
mod denominators;
mod forecast;
mod modular;
mod recurrence;

use std::borrow::Cow;

pub(crate) use composition::{compose, revert};
use polystair_core::internal::memory::{collect, grow};
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;
pub(crate) use recurrence::solve;

use crate::context::{Context, zeros};
use crate::costs::{FRACTION_FACTOR, JOINED_LIMB_PAIR, OPERATION_PRIME, SERIES_LIMB, integer_product};
use crate::cutoffs::SAMPLE_MARGIN;
use crate::limits::check_size;
use crate::number::limbs::log_size;
use crate::number::{Number, Rational, of_fraction, reciprocal};
use crate::product::{ProductShapes, multiply};
use crate::shapes::{cloned, degree, is_line, line, term_degrees};
use crate::sizes::{Sizes, largest};

/// What is computed from a series f. All but the exponential need a constant term that is not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// Of another series by f.
    Quotient,
    Exp,
    Sqrt,
    Power(u64),
}

#[derive(Debug, PartialEq, Eq)]
enum FunctionRecipe {
    Recurrence,
    /// Modulo primes, or by squaring for a power.
    Dense,
}

/// The degrees at which a result can have terms: from `order` to `order + span`.
#[derive(Clone, Copy)]
struct Support {
    order: u32,
    span: u32,
}

impl Support {
    /// A quotient starts where its dividend does, and a power of a polynomial ends.
    fn of<N: Number>(function: Function, [f, start]: [&[N]; 2], degrees: &[u32], top: u32) -> Self {
        let order = start.iter().zip(degrees).filter(|term| !term.0.vanishes()).map(|term| *term.1).min().unwrap_or(0);
        let mut span = top - order;
        if let Function::Power(exponent) = function {
            let last = f.iter().zip(degrees).filter(|term| !term.0.vanishes()).map(|term| *term.1).max().unwrap_or(0);
            span = exponent.saturating_mul(last.into()).min(span.into()) as u32;
        }
        Self { order, span }
    }

    /// How far past the order each of these degrees is, for those that can have terms.
    fn steps(self, degrees: &[u32]) -> impl Iterator<Item = u32> {
        degrees.iter().filter_map(move |degree| degree.checked_sub(self.order)).filter(move |&step| step <= self.span)
    }
}

/// How fast the coefficients of a function of a series grow, in bits for each degree.
struct Growth {
    /// What the numerators and denominators of the series force, unless much cancels.
    least: f64,
    likely: f64,
    /// Each degree that occurs is a multiple of this one, which is 0 if there is only a constant term.
    spacing: u32,
}

impl Growth {
    /// For a series that is divided by its constant term, if it has one.
    fn of<N: Number>(f: &[N], degrees: &[u32]) -> Self {
        let terms = || f.iter().zip(degrees).skip(1).filter(|term| !term.0.vanishes());
        let (top, first) = (terms().map(|term| *term.1).max().unwrap_or(1), &f[0]);
        let (first_size, first_below) =
            if first.vanishes() { (0.0, 0.0) } else { (first.log_size(), log_size(first.below())) };
        let mut growth = Self { least: 0.0, likely: 0.0, spacing: 0 };
        for (c, &degree) in terms() {
            let size = (c.log_size() - first_size) / f64::from(degree);
            let below = (log_size(c.below()) - first_below) / f64::from(degree);
            // Among m roots, one is at least the k-th root of a coefficient over m.
            growth.least = growth.least.max(size.max(below) - f64::from(top).log2()).max(-size - f64::from(top).log2());
            growth.likely = growth.likely.max(size.abs() + below.max(0.0) + 1.0 / f64::from(degree));
            let mut rest = degree;
            while rest > 0 {
                (growth.spacing, rest) = (rest, growth.spacing % rest);
            }
        }
        growth
    }

    /// Refuses a result whose terms have `start` bits at degree 0, and gain `gain(degree)` by a degree.
    fn check(&self, degrees: impl Iterator<Item = u32>, start: f64, gain: impl Fn(f64) -> f64) -> Result<()> {
        let sizes = degrees.filter(|degree| degree.is_multiple_of(self.spacing)).map(|n| start + gain(n.into()));
        let (longest, total) = sizes.fold((0.0f64, 0.0), |(longest, total), size| (longest.max(size), total + size));
        check_size(longest, total)
    }
}

impl FunctionRecipe {
    /// For a result with `len` terms, the longest of which have about this size.
    fn choose<N: Number>(context: Context<'_>, f: &[N], len: usize, size: f64) -> Self {
        let (sizes, len, limbs) = (Sizes::of(f), len as f64, 1.0 + size / 64.0);
        let fractions = if f.iter().any(|c| !c.below().is_one()) { FRACTION_FACTOR } else { 1.0 };
        let pairs = sizes.terms as f64 * (len - sizes.terms as f64 / 2.0);
        let recurrence = pairs * fractions * integer_product(sizes.average_limbs(), limbs / 2.0);
        let dense = limbs * (OPERATION_PRIME + len * (SERIES_LIMB + limbs * JOINED_LIMB_PAIR));
        if recurrence * context.cutoffs().termwise_penalty < dense { Self::Recurrence } else { Self::Dense }
    }
}

/// A function of f, for a shape that is not empty. `start` is the dividend of a quotient, which may end early, and else
/// the constant term of the result.
fn apply<N: Number>(
    context: Context<'_>,
    shape: &LowerSet,
    function: Function,
    f: &[N],
    start: &[N],
) -> Result<Vec<N>> {
    let degrees = term_degrees(shape)?;
    let support = Support::of(function, [f, start], &degrees, degree(shape) as u32);
    let (growth, top) = (Growth::of(f, &degrees), f64::from(support.span));
    // An exponential has the factorial of the number of terms in a product.
    let factorial = |degree: f64| match degree / f64::from(growth.spacing.max(1)) {
        factors if function == Function::Exp && factors > 2.0 => factors * (factors / std::f64::consts::E).log2(),
        _ => 0.0,
    };
    let most = match function {
        Function::Power(exponent) => exponent as f64 * largest(f.iter().map(N::log_height)),
        _ => f64::INFINITY,
    };
    // A dividend may cancel the growth, and is then at least as long as the divisor.
    if start.len() <= 1 || Sizes::of(start).limbs < Sizes::of(f).limbs {
        let first = start.first().map_or(0.0, |first| first.log_height());
        growth
            .check(support.steps(&degrees), first, |degree| (degree * growth.least).min(most).max(factorial(degree)))?;
    }
    // The binomial coefficients of a power gain up to the bits of its exponent with each degree.
    let binomial = if let Function::Power(exponent) = function { (exponent as f64).log2() } else { 0.0 };
    let cautious = SAMPLE_MARGIN * (top * (growth.likely + binomial) + factorial(top));
    if check_size(cautious, cautious * shape.len() as f64).is_err() {
        forecast::check(context, (shape, &degrees), support, function, [f, start])?;
    }
    match (FunctionRecipe::choose(context, f, shape.len(), (top * growth.likely).min(most) + factorial(top)), function)
    {
        (FunctionRecipe::Recurrence, _) => solve(shape, function, (shape, f), start),
        (FunctionRecipe::Dense, Function::Power(exponent)) => by_squaring(context, shape, f, exponent),
        (FunctionRecipe::Dense, Function::Exp) => modular::apply(context, (shape, &degrees), function, f, &[]),
        (FunctionRecipe::Dense, Function::Quotient) => {
            let inverse = reciprocal(&f[0])?;
            modular::apply(context, (shape, &degrees), function, &times(f, &inverse)?, &times(start, &inverse)?)
        }
        (FunctionRecipe::Dense, Function::Sqrt) => {
            let normalized = times(f, &reciprocal(&f[0])?)?;
            let mut root = modular::apply(context, (shape, &degrees), function, &normalized, &[])?;
            root.iter_mut().for_each(|c| *c *= &start[0]);
            Ok(root)
        }
    }
}

/// A multiple of some numbers, which are copied only if they have to be.
pub(crate) fn times<'a, N: Number>(f: &'a [N], factor: &N) -> Result<Cow<'a, [N]>> {
    if *factor == N::from(1) {
        Ok(Cow::Borrowed(f))
    } else {
        collect(f.iter().map(|c| c.times(factor))).map(Cow::Owned)
    }
}

/// Refuses a number that has no inverse of its kind.
pub(crate) fn check_unit<N: Number>(number: &N, what: &'static str) -> Result<()> {
    let is_unit =
        if N::HAS_DENOMINATOR { !number.vanishes() } else { number.log_height() == 0.0 && !number.vanishes() };
    if is_unit { Ok(()) } else { Err(Error::NotUnit { what }) }
}

/// a/f, where a may end early. `what` names the constant term of f.
pub(crate) fn quotient<N: Number>(
    context: Context<'_>,
    shape: &LowerSet,
    [a, f]: [&[N]; 2],
    what: &'static str,
) -> Result<Vec<N>> {
    let Some(first) = f.first() else { return Ok(Vec::new()) };
    check_unit(first, what)?;
    match a.iter().position(|c| !c.vanishes()) {
        None => zeros(f.len()),
        // Leading zeros need no denominators. The single one of a logarithm is not worth a copy.
        Some(order @ 2..) if is_line(shape) => {
            let len = f.len() - order;
            let mut shifted = apply(context, &line(len)?, Function::Quotient, &f[..len], &a[order..])?;
            grow(&mut shifted, f.len(), N::default())?;
            shifted.rotate_right(order);
            Ok(shifted)
        }
        Some(_) => apply(context, shape, Function::Quotient, f, a),
    }
}

#[inline]
pub(crate) fn exp(context: Context<'_>, shape: &LowerSet, f: &[Rational]) -> Result<Vec<Rational>> {
    match f.first() {
        None => Ok(Vec::new()),
        Some(first) if first.is_zero() => apply(context, shape, Function::Exp, f, &[Rational::ONE]),
        Some(_) => Err(Error::WrongConstantTerm { operation: "an exponential", expected: 0 }),
    }
}

/// By θ log f = θf/f, where θ multiplies each term by its degree.
#[inline]
pub(crate) fn log(context: Context<'_>, shape: &LowerSet, f: &[Rational]) -> Result<Vec<Rational>> {
    if f.first().is_some_and(|first| !first.is_one()) {
        return Err(Error::WrongConstantTerm { operation: "a logarithm", expected: 1 });
    }
    let degrees = term_degrees(shape)?;
    if !f.is_empty() {
        let growth = Growth::of(f, &degrees);
        growth.check(degrees.iter().copied(), 0.0, |degree| degree * growth.least)?;
    }
    let slope = collect(f.iter().zip(&degrees).map(|(c, &degree)| c * i64::from(degree)))?;
    let mut log = quotient(context, shape, [&slope, f], "the constant term")?;
    log.iter_mut().zip(degrees).skip(1).for_each(|(c, degree)| *c /= i64::from(degree));
    Ok(log)
}

/// The root whose constant term is positive.
#[inline]
pub(crate) fn sqrt(context: Context<'_>, shape: &LowerSet, f: &[Rational]) -> Result<Vec<Rational>> {
    let (Some(first), what) = (f.first(), "the constant term") else { return Ok(Vec::new()) };
    check_unit(first, what)?;
    apply(context, shape, Function::Sqrt, f, &[first.sqrt().map_err(|_| Error::NotSquare { what })?])
}

pub(crate) fn power<N: Number>(context: Context<'_>, shape: &LowerSet, f: &[N], exponent: u64) -> Result<Vec<N>> {
    match f.first() {
        None => Ok(Vec::new()),
        Some(_) if exponent == 0 => collect((0..f.len()).map(|index| N::from(i64::from(index == 0)))),
        Some(first) if first.vanishes() && exponent > degree(shape) as u64 => zeros(f.len()),
        Some(first) if first.vanishes() || exponent <= 2 => by_squaring(context, shape, f, exponent),
        Some(first) => {
            let start = of_fraction(first.clone().into().pow(exponent)?);
            apply(context, shape, Function::Power(exponent), f, &[start])
        }
    }
}

fn by_squaring<N: Number>(context: Context<'_>, shape: &LowerSet, f: &[N], exponent: u64) -> Result<Vec<N>> {
    let shapes = ProductShapes::truncated(context, shape)?;
    (0..exponent.ilog2()).rev().try_fold(cloned(f)?, |power, bit| {
        let square = multiply(context, &shapes, [&power, &power])?;
        if exponent >> bit & 1 == 1 { multiply(context, &shapes, [&square, f]) } else { Ok(square) }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Integer;

    #[test]
    fn few_terms_take_the_recurrence() {
        let recipe = |terms: usize| {
            let f: Vec<_> = (0..10_000).map(|index| Integer::from(i64::from(index < terms))).collect();
            FunctionRecipe::choose(Context::plain(), &f, f.len(), 10_000.0)
        };
        assert_eq!([3, 5000].map(recipe), [FunctionRecipe::Recurrence, FunctionRecipe::Dense]);
    }
}
