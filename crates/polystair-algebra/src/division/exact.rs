//! The dispatcher of exact division.

use polystair_core::internal::memory::collect;
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;

use super::fibres::divide_fibres;
use super::kronecker::Strides;
use super::long::long_division;
use super::values::divide_values;
use crate::arithmetic::{WordAlgebra, product_cost};
use crate::costs::{PRODUCT_CALL, VALUES_DIVISION_PRODUCTS};
use crate::cutoffs::POINTS_PER_ZERO;
use crate::points::degree_for;
use crate::poly::WordPoly;
use crate::shapes::{Degrees, if_within_limits, occurring};

/// Each shape holds the quotient, if there is one.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum QuotientRecipe {
    /// The degrees rule out a quotient.
    None,
    /// Only this variable occurs in the divisor.
    Fibres {
        variable: usize,
    },
    Kronecker(Strides, LowerSet),
    Values(LowerSet),
    Long {
        variable: usize,
    },
}

/// The degrees of a/b over a field, if none is negative.
pub(super) fn quotient_degrees<W: Word>(a: &WordPoly<W>, b: &WordPoly<W>) -> Result<Option<Degrees>> {
    if a.degree() < b.degree() || (0..a.vars()).any(|variable| a.degree_in(variable) < b.degree_in(variable)) {
        return Ok(None);
    }
    let partial = collect((0..a.vars()).map(|variable| (a.degree_in(variable) - b.degree_in(variable)) as u64))?;
    Ok(Some(Degrees { partial, total: (a.degree() - b.degree()) as u64 }))
}

/// The variable of lowest degree in the divisor, for which long division takes the fewest products.
pub(super) fn shortest_variable<W: Word>(b: &WordPoly<W>) -> usize {
    occurring(&b.shape).rev().min_by_key(|&variable| b.degree_in(variable)).expect("the divisor is no constant")
}

const COMPOSITE: Error =
    Error::CompositeModulus { operation: "division by a polynomial whose leading coefficient is no unit" };

impl QuotientRecipe {
    /// For a dividend that is not zero, and a divisor that is no constant.
    pub(super) fn choose<W: Word>(k: &WordRing<W>, a: &WordPoly<W>, b: &WordPoly<W>) -> Result<Self> {
        let variable = if k.is_field() { shortest_variable(b) } else { Self::variable_with_leading_unit(k, b)? };
        if a.degree_in(variable) < b.degree_in(variable) {
            return Ok(Self::None);
        } else if occurring(&b.shape).eq([variable]) {
            return Ok(Self::Fibres { variable });
        } else if !k.is_field() {
            // With zero divisors, the degrees of a product say nothing about those of its factors.
            return Ok(Self::Long { variable });
        }
        let Some(degrees) = quotient_degrees(a, b)? else { return Ok(Self::None) };
        let Some(shape) = if_within_limits(degrees.shape())? else { return Ok(Self::Long { variable }) };
        let strides = Strides::new(a.shape.sides(), a.vars() - 1)?;
        let by_kronecker = strides.as_ref().map_or(f64::INFINITY, |strides| strides.cost(k, [a, b], a.vars() - 1));
        let (mut by_values, mut by_long_division) = (f64::INFINITY, f64::INFINITY);
        if by_kronecker > PRODUCT_CALL {
            let (product, steps) = (product_cost(k, &a.shape), degrees.partial[variable] as f64 + 1.0);
            // The coefficients are many small polynomials, and each pair of them has a plan of its own.
            by_long_division = (b.degree_in(variable) + 1) as f64 * (2.0 * product + steps * PRODUCT_CALL);
            let nodes = a.shape.sides().iter().fold(shape.len(), |most, &side| most.max(side));
            if degree_for(k, POINTS_PER_ZERO * nodes as f64) == 1 {
                by_values = VALUES_DIVISION_PRODUCTS * product.max(2.0 * product_cost(k, &shape));
            }
        }
        Ok(match strides {
            Some(strides) if by_kronecker <= by_values.min(by_long_division) => Self::Kronecker(strides, shape),
            _ if by_values <= by_long_division => Self::Values(shape),
            _ => Self::Long { variable },
        })
    }

    /// A variable for which the leading coefficient has a unit as its last term. Long division then decides.
    fn variable_with_leading_unit<W: Word>(k: &WordRing<W>, b: &WordPoly<W>) -> Result<usize> {
        for variable in occurring(&b.shape).rev() {
            if b.leading_coefficient(k, variable)?.words.last().is_some_and(|&word| k.inverse(word).is_some()) {
                return Ok(variable);
            }
        }
        Err(COMPOSITE)
    }

    pub(super) fn run<W: Word>(
        &self,
        algebra: WordAlgebra<'_, W>,
        a: &WordPoly<W>,
        b: &WordPoly<W>,
    ) -> Result<Option<WordPoly<W>>> {
        let k = algebra.k;
        match self {
            Self::None => Ok(None),
            Self::Fibres { variable } => {
                let inverse = k.inverse(b.words[b.words.len() - 1]).expect("the recipe has found a unit");
                let [quotient, remainder] = divide_fibres(k, a, *variable, &b.words, inverse)?;
                Ok(remainder.is_zero().then_some(quotient))
            }
            Self::Kronecker(strides, shape) => {
                // A quotient within the shape has its product with b within the box, where no terms overlap.
                let [packed, remainder] = strides.divide(k, a, b)?;
                let quotient = strides.unpack(k, &packed, shape)?;
                let is_within = quotient.term_count() == packed.iter().filter(|&&word| word != W::ZERO).count();
                Ok((remainder.is_empty() && is_within).then_some(quotient))
            }
            Self::Values(shape) => match divide_values(algebra, a, b, shape)? {
                Some(quotient) => {
                    algebra.progress.part(0.4).done()?;
                    let product = algebra.mul(&quotient, b)?;
                    algebra.progress.part(0.6).done()?;
                    Ok((product.shape == a.shape && *product.words == *a.words).then_some(quotient))
                }
                None => Self::Long { variable: shortest_variable(b) }.run(algebra, a, b),
            },
            Self::Long { variable } => {
                let (mut rest, divisor) = (a.coefficients_in(k, *variable)?, b.coefficients_in(k, *variable)?);
                // Without this check, the digits of a division that fails could grow far past the operands.
                let bounds = if k.is_field() { quotient_degrees(a, b)? } else { None };
                let is_within = |digit: &WordPoly<W>| bounds.as_ref().is_none_or(|bounds| bounds.allow(&digit.shape));
                let divide = |top| Ok(divide(algebra.part(0.0), &top, &divisor[divisor.len() - 1])?.filter(is_within));
                let digits = long_division(algebra, &mut rest, &divisor, &divide)?
                    .filter(|_| rest.iter().all(WordPoly::is_zero));
                digits.map(|digits| WordPoly::from_coefficients(k, a.vars(), *variable, &digits)).transpose()
            }
        }
    }
}

/// a/b, if b divides a.
pub(crate) fn divide<W: Word>(
    algebra: WordAlgebra<'_, W>,
    a: &WordPoly<W>,
    b: &WordPoly<W>,
) -> Result<Option<WordPoly<W>>> {
    let k = algebra.k;
    if b.is_zero() {
        Err(Error::DivisionByZero)
    } else if a.is_zero() {
        a.copy(k).map(Some)
    } else if b.is_constant() {
        algebra.scale(a.copy(k)?, k.inverse(b.words[0]).ok_or(COMPOSITE)?).map(Some)
    } else if k.is_field() {
        // The choice depends on the shapes alone, and takes longer than a small division.
        let choose = || Ok((QuotientRecipe::choose(k, a, b)?, 0));
        algebra.plans.get_or_build(&[&a.shape, &b.shape], choose)?.run(algebra, a, b)
    } else {
        QuotientRecipe::choose(k, a, b)?.run(algebra, a, b)
    }
}
