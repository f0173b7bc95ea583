//! Greatest common divisors over a field.
//!
//! Images on lines bound the degrees. Brown's method then finds a candidate, and two exact divisions prove it: a common
//! divisor that reaches the bound in the main variable is the GCD, but for a factor without that variable. A point that
//! is unlucky costs another attempt, with points from a larger field.

mod bounds;
mod brown;
mod square_free;
#[cfg(test)]
mod tests;

use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::collect;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use polystair_univariate::internal as univariate;
pub(crate) use square_free::square_free;

use self::bounds::GcdBounds;
use crate::arithmetic::WordAlgebra;
use crate::costs::GCD_OPERAND_BUTTERFLIES;
use crate::division::divide;
use crate::poly::WordPoly;
use crate::shapes::{self, Degrees, if_within_limits, occurring};
use crate::substitution::specialize;

/// g, a/g and b/g.
type WithCofactors<W> = [WordPoly<W>; 3];

/// The GCD, scaled so that the term printed first has the coefficient 1, and its cofactors. All are zero if a and b are.
pub(crate) fn gcd<W: Word>(algebra: WordAlgebra<'_, W>, a: &WordPoly<W>, b: &WordPoly<W>) -> Result<WithCofactors<W>> {
    if !algebra.k.is_field() {
        return Err(Error::CompositeModulus { operation: "a greatest common divisor" });
    }
    let [divisor, left, right] = any_gcd(algebra, a, b)?;
    let leading = divisor.first_printed();
    let Some(inverse) = algebra.k.inverse(leading) else { return Ok([divisor, left, right]) };
    Ok([algebra.scale(divisor, inverse)?, algebra.scale(left, leading)?, algebra.scale(right, leading)?])
}

/// As [`gcd`], up to a constant factor.
fn any_gcd<W: Word>(algebra: WordAlgebra<'_, W>, a: &WordPoly<W>, b: &WordPoly<W>) -> Result<WithCofactors<W>> {
    let (k, vars) = (algebra.k, a.vars());
    let coprime = || Ok([algebra.one(vars)?, a.copy(k)?, b.copy(k)?]);
    match (a.is_zero(), b.is_zero()) {
        (true, true) => return Ok([a.copy(k)?, a.copy(k)?, a.copy(k)?]),
        (true, false) => return Ok([b.copy(k)?, a.copy(k)?, algebra.one(vars)?]),
        (false, true) => return Ok([a.copy(k)?, algebra.one(vars)?, b.copy(k)?]),
        (false, false) => {}
    }
    let Some(variable) = occurring(&a.shape).find(|&variable| b.degree_in(variable) > 0) else { return coprime() };
    if [a, b].iter().all(|f| f.shape.len() == f.degree_in(variable) + 1) {
        let divisor = univariate::gcd(k, &a.words, &b.words)?;
        let [left, right] = [a, b].map(|f| univariate::div_rem(k, &f.words, &divisor));
        let wrap = |words: Buffer<W>| Ok(WordPoly { shape: shapes::axis(vars, variable, words.len() - 1)?, words });
        return Ok([wrap(divisor)?, wrap(left?.0)?, wrap(right?.0)?]);
    }
    if [a, b].iter().all(|f| f.order() == f.degree()) {
        return gcd_of_forms(algebra, [a, b], variable);
    }
    let random = &mut RandomWords::new(0);
    for attempt in 0.. {
        let Some(bounds) = GcdBounds::new(algebra, [a, b], attempt, random)? else { continue };
        if bounds.degrees.total == 0 {
            break;
        } else if let Some(found) = within_bounds(algebra, [a, b], &bounds, attempt)? {
            return Ok(found);
        }
    }
    coprime()
}

/// For homogeneous operands, which lose nothing but their powers of a variable when that is set to 1.
fn gcd_of_forms<W: Word>(
    algebra: WordAlgebra<'_, W>,
    [a, b]: [&WordPoly<W>; 2],
    variable: usize,
) -> Result<WithCofactors<W>> {
    let without = |f: &WordPoly<W>| specialize(algebra.k, &f.shape, &f.words, &[(variable, W::ONE)]);
    let (first, second) = (without(a)?, without(b)?);
    let [divisor, left, right] = any_gcd(algebra, &first, &second)?;
    let degree = divisor.degree() + (a.degree() - first.degree()).min(b.degree() - second.degree());
    let with = |f: WordPoly<W>, degree| f.homogenized(algebra.k, variable, degree);
    Ok([with(divisor, degree)?, with(left, a.degree() - degree)?, with(right, b.degree() - degree)?])
}

/// The GCD, unless a point was unlucky.
fn within_bounds<W: Word>(
    algebra: WordAlgebra<'_, W>,
    [a, b]: [&WordPoly<W>; 2],
    bounds: &GcdBounds,
    attempt: usize,
) -> Result<Option<WithCofactors<W>>> {
    let (k, variable, quiet) = (algebra.k, bounds.variable, algebra.part(0.0));
    for (f, other, is_swapped) in [(a, b, false), (b, a, true)] {
        if bounds.degrees.allow(&f.shape)
            && let Some(quotient) = divide(algebra, other, f)?
        {
            let (f, one) = (f.copy(k)?, algebra.one(f.vars())?);
            return Ok(Some(if is_swapped { [f, quotient, one] } else { [f, one, quotient] }));
        }
    }
    let leading = match [a, b].iter().any(|f| f.degree_in(variable) == f.degree()) {
        true => algebra.one(a.vars())?,
        false => content(quiet, vec![a.leading_coefficient(k, variable)?, b.leading_coefficient(k, variable)?])?,
    };
    let mut tried = Vec::new();
    for caution in [Caution::Likely, Caution::WithinOperands, Caution::Certain] {
        let shape = caution.shape([&a.shape, &b.shape], bounds, &leading.shape)?;
        if tried.contains(&shape) {
            continue;
        }
        let Some(mut divisor) = brown::scaled_gcd(algebra.part(0.5), [a, b], &leading, bounds, &shape, attempt)? else {
            break;
        };
        tried.push(shape);
        if divisor.degree_in(variable) as u64 != bounds.degrees.partial[variable] {
            continue;
        } else if !leading.is_constant() {
            divisor = exact(quiet, &divisor, &content(quiet, divisor.coefficients_in(k, variable)?)?)?;
        }
        let cofactor = |f| divide(algebra.part(0.25), f, &divisor);
        let (left, right) = parallel::join(are_operands_split(k, a), || cofactor(a), || cofactor(b));
        let Some((left, right)) = left?.zip(right?) else { continue };
        if divisor.degree() as u64 == bounds.degrees.total
            || Degrees::of(&divisor.shape)?.partial == bounds.degrees.partial
        {
            return Ok(Some([divisor, left, right]));
        }
        let coefficients = left.coefficients_in(k, variable)?.into_iter().chain(right.coefficients_in(k, variable)?);
        let rest = content(quiet, collect(coefficients)?)?;
        return Ok(Some([algebra.mul(&divisor, &rest)?, exact(quiet, &left, &rest)?, exact(quiet, &right, &rest)?]));
    }
    Ok(None)
}

/// How much room is made for the GCD, when it is scaled to the GCD of the leading coefficients.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Caution {
    /// The scaling adds nothing, and no term lies outside the shapes of the operands.
    Likely,
    /// Only the latter.
    WithinOperands,
    Certain,
}

impl Caution {
    fn shape(self, operands: [&LowerSet; 2], bounds: &GcdBounds, leading: &LowerSet) -> Result<LowerSet> {
        let mut degrees = bounds.degrees.clone();
        if self == Self::Likely {
            degrees.total = bounds.likely_total;
        } else {
            // The factor that the scaling adds divides the leading coefficient of each cofactor.
            let [added, a, b] = [Degrees::of(leading)?, Degrees::of(operands[0])?, Degrees::of(operands[1])?];
            degrees.total = (degrees.total + added.total).min(a.total).min(b.total);
            for (variable, degree) in degrees.partial.iter_mut().enumerate() {
                *degree = (*degree + added.partial[variable]).min(a.partial[variable]).min(b.partial[variable]);
            }
        }
        if self == Self::Certain {
            return degrees.shape();
        }
        let common = operands[0].intersection(operands[1])?;
        if_within_limits(degrees.shape())?.map_or(Ok(common.clone()), |shape| shape.intersection(&common))
    }
}

/// Whether the work on each of two operands like this one is worth a thread.
fn are_operands_split<W: Word>(k: &WordRing<W>, operand: &WordPoly<W>) -> bool {
    k.worth_threads(operand.words.len().saturating_mul(GCD_OPERAND_BUTTERFLIES))
}

/// A GCD of polynomials that are not all zero.
fn content<W: Word>(algebra: WordAlgebra<'_, W>, mut list: Vec<WordPoly<W>>) -> Result<WordPoly<W>> {
    list.retain(|f| !f.is_zero());
    list.sort_unstable_by_key(|f| f.shape.len());
    let mut rest = list.into_iter();
    let mut divisor = rest.next().expect("one is not zero");
    while let Some(next) = rest.next().filter(|_| !divisor.is_constant()) {
        [divisor, _, _] = any_gcd(algebra, &divisor, &next)?;
    }
    Ok(divisor)
}

/// The quotient by a known divisor.
fn exact<W: Word>(algebra: WordAlgebra<'_, W>, a: &WordPoly<W>, divisor: &WordPoly<W>) -> Result<WordPoly<W>> {
    Ok(divide(algebra, a, divisor)?.expect("it is a divisor"))
}
