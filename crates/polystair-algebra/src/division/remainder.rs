//! The dispatcher of division with remainder.

use polystair_core::internal::memory::collect;
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};

use super::fibres::divide_fibres;
use super::kronecker::Strides;
use super::long::long_division;
use crate::arithmetic::{WordAlgebra, product_cost};
use crate::costs::PRODUCT_CALL;
use crate::poly::WordPoly;
use crate::shapes::{Degrees, if_within_limits, occurring};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum RemainderRecipe {
    /// No other variable occurs in the divisor.
    Fibres,
    /// With these bounds for the quotient and for the remainder.
    Kronecker(Strides, [Degrees; 2]),
    Long,
}

/// Bounds for the quotient and the remainder, from the coefficients in `variable`.
///
/// With the least weight of that variable for which the divisor's leading term has the highest degree, no step of a
/// long division raises the degree.
fn degree_bounds<W: Word>(a: &[WordPoly<W>], b: &[WordPoly<W>], variable: usize) -> Result<[Degrees; 2]> {
    let (steps, degree) = (a.len() - b.len(), b.len() - 1);
    let bounds = |of: &dyn Fn(&WordPoly<W>) -> usize| {
        let weight = (0..degree).map(|power| of(&b[power]).div_ceil(degree - power)).max().unwrap_or(0) as u64;
        let terms = (0..).zip(a).filter(|term| !term.1.is_zero());
        let highest = terms.map(|(power, coefficient)| of(coefficient) as u64 + weight * power).max().unwrap_or(0);
        [highest.saturating_sub(weight * degree as u64), highest]
    };
    let (partial, total) =
        (collect((0..a[0].vars()).map(|other| bounds(&|f| f.degree_in(other))))?, bounds(&WordPoly::degree));
    let degrees = |side: usize, own: usize| {
        let mut partial = collect(partial.iter().map(|bounds| bounds[side]))?;
        partial[variable] = own as u64;
        Ok(Degrees { partial, total: total[side] + own as u64 })
    };
    Ok([degrees(0, steps)?, degrees(1, degree - 1)?])
}

impl RemainderRecipe {
    /// For a divisor of positive degree in the variable, and a dividend of no lower one.
    pub(super) fn choose<W: Word>(k: &WordRing<W>, a: &WordPoly<W>, b: &WordPoly<W>, variable: usize) -> Result<Self> {
        if occurring(&b.shape).eq([variable]) {
            return Ok(Self::Fibres);
        }
        let (high, low) = (a.coefficients_in(k, variable)?, b.coefficients_in(k, variable)?);
        let Some((strides, bounds)) = Self::kronecker(a, [&high, &low], variable)? else { return Ok(Self::Long) };
        let Some(quotient) = if_within_limits(bounds[0].shape())? else { return Ok(Self::Long) };
        let (factors, steps) = (low.iter().filter(|factor| !factor.is_zero()).count() - 1, high.len() + 1 - low.len());
        let long = factors as f64 * (product_cost(k, &quotient) + steps as f64 * PRODUCT_CALL);
        Ok(if strides.cost(k, [a, b], variable) < long { Self::Kronecker(strides, bounds) } else { Self::Long })
    }

    pub(super) fn kronecker<W: Word>(
        a: &WordPoly<W>,
        [high, low]: [&[WordPoly<W>]; 2],
        variable: usize,
    ) -> Result<Option<(Strides, [Degrees; 2])>> {
        let bounds = degree_bounds(high, low, variable)?;
        let mut sides = collect(bounds[1].partial.iter().map(|&degree| degree.saturating_add(1) as usize))?;
        sides[variable] = a.shape.sides()[variable];
        Ok(Strides::new(&sides, variable)?.map(|strides| (strides, bounds)))
    }

    /// `inverse` is that of the leading coefficient.
    pub(super) fn run<W: Word>(
        &self,
        algebra: WordAlgebra<'_, W>,
        [a, b]: [&WordPoly<W>; 2],
        variable: usize,
        inverse: W,
    ) -> Result<[WordPoly<W>; 2]> {
        let k = algebra.k;
        match self {
            Self::Fibres => divide_fibres(k, a, variable, &b.words, inverse),
            Self::Kronecker(strides, bounds) => {
                let packed = strides.divide(k, a, b)?;
                let unpack = |side: usize| strides.unpack(k, &packed[side], &bounds[side].shape()?);
                Ok([unpack(0)?, unpack(1)?])
            }
            Self::Long => {
                let (mut rest, divide) = (a.coefficients_in(k, variable)?, |top| algebra.scale(top, inverse).map(Some));
                let quotient = long_division(algebra, &mut rest, &b.coefficients_in(k, variable)?, &divide)?;
                let join = |list: &[WordPoly<W>]| WordPoly::from_coefficients(k, a.vars(), variable, list);
                Ok([join(&quotient.expect("a unit divides everything"))?, join(&rest)?])
            }
        }
    }
}

/// The inverse of the leading coefficient in a variable, if that is a constant and a unit.
pub(super) fn leading_inverse<W: Word>(k: &WordRing<W>, b: &WordPoly<W>, variable: usize) -> Result<Option<W>> {
    let mut exponent = collect((0..b.vars()).map(|_| 0))?;
    exponent[variable] = b.degree_in(variable) as u32;
    let is_constant = b.shape.section(variable, exponent[variable])?.len() == 1;
    Ok(b.shape.index_of(&exponent).filter(|_| is_constant).and_then(|index| k.inverse(b.words[index])))
}

/// The quotient and the remainder in one variable, in which the divisor's leading coefficient is a unit.
pub(crate) fn div_rem<W: Word>(
    algebra: WordAlgebra<'_, W>,
    a: &WordPoly<W>,
    b: &WordPoly<W>,
    variable: usize,
) -> Result<[WordPoly<W>; 2]> {
    let k = algebra.k;
    if b.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let what = "the leading coefficient of the divisor in this variable";
    let inverse = leading_inverse(k, b, variable)?.ok_or(Error::NotUnit { what })?;
    if b.is_constant() {
        Ok([algebra.scale(a.copy(k)?, inverse)?, WordPoly::zero(a.vars())?])
    } else if a.degree_in(variable) < b.degree_in(variable) {
        Ok([WordPoly::zero(a.vars())?, a.copy(k)?])
    } else {
        RemainderRecipe::choose(k, a, b, variable)?.run(algebra, [a, b], variable, inverse)
    }
}
