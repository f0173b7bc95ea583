//! The arithmetic of a text.

use polystair_core::{Error, Result};
use polystair_field::Domain;
use polystair_field::internal::CoefficientArithmetic;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_shifted_stretch, index_of_sparse};

use super::bits::check_bits;
use super::precision::{Precision, TruncationRecipe};
use super::scalars::Scalars;
use super::sizing::{SizedText, size};
use super::syntax::{Bracket, Limit, NO_UNIT_IN_SERIES, Target, Term, Tree};
use super::{Fault, Parsed, allocated};
use crate::monomial::index_of_product;
use crate::{MultiPoly, PolyRing, coefficients, dispatch};

/// The polynomial in a text.
pub(crate) fn read_polynomial<K: Domain>(ring: &PolyRing<K>, text: &str) -> Result<MultiPoly<K>> {
    let read = || {
        let sized = size_over(ring, text, Target::Polynomial)?;
        expand(ring, &sized.tree, &sized.shape, &InFull)
    };
    read().map_err(|fault| fault.locate(text))
}

/// The series in a text, on the shape that its remainder leaves.
pub(crate) fn read_series<K: Domain>(ring: &PolyRing<K>, text: &str) -> Result<MultiPoly<K>> {
    let read = || {
        let sized = size_over(ring, text, Target::Series)?;
        let precision = sized.precision.expect("a series has a precision");
        allocated(expand(ring, &sized.tree, &sized.shape, &precision)?.into_shape(&precision.known))
    };
    read().map_err(|fault| fault.locate(text))
}

/// The tree and its shapes, unless its expansion over this ring is too large.
fn size_over<'a, K: Domain>(ring: &PolyRing<K>, text: &'a str, target: Target) -> Parsed<SizedText<'a>> {
    let limit = Limit::new(text, ring.text_limit(), target);
    let sized = size(text, ring.symbols(), limit)?;
    if !K::IS_FINITE {
        let constant_bits = |index: usize| dispatch::coefficient_bits(ring.base(), &ring.constants()[index]);
        check_bits(&sized, &constant_bits, text.len(), limit)?;
    }
    Ok(sized)
}

fn expand<K: Domain>(
    ring: &PolyRing<K>,
    tree: &Tree<'_>,
    shape: &LowerSet,
    products: &dyn Products<K>,
) -> Parsed<MultiPoly<K>> {
    let expansion = Expansion { ring, scalars: Scalars { ring }, products };
    expansion.scalars.check_stated_rings(tree)?;
    expansion.sum(&tree.sum, shape)
}

/// How brackets are multiplied. A program that reads only polynomials then compiles no products of series.
trait Products<K: Domain> {
    fn drops_terms(&self) -> bool;
    fn power(&self, base: &MultiPoly<K>, exponent: u64, inverted: bool) -> Result<MultiPoly<K>>;
    fn multiply(&self, a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<MultiPoly<K>>;
}

struct InFull;

impl<K: Domain> Products<K> for InFull {
    fn drops_terms(&self) -> bool {
        false
    }

    /// The parser refuses an inverted bracket in a polynomial.
    fn power(&self, base: &MultiPoly<K>, exponent: u64, _inverted: bool) -> Result<MultiPoly<K>> {
        base.pow(exponent)
    }

    fn multiply(&self, a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<MultiPoly<K>> {
        a.checked_mul(b)
    }
}

struct Expansion<'r, K: Domain> {
    ring: &'r PolyRing<K>,
    scalars: Scalars<'r, K>,
    products: &'r dyn Products<K>,
}

impl<K: Domain> Expansion<'_, K> {
    fn sum(&self, sum: &[Term<'_>], shape: &LowerSet) -> Parsed<MultiPoly<K>> {
        let k = self.ring.base();
        let mut total = allocated(coefficients::zeros(k, shape.len()))?;
        self.add_multiple(sum, &k.coefficient(1), shape, &mut total)?;
        Ok(MultiPoly::from_reduced(self.ring, shape.clone(), total))
    }

    /// `total += factor·sum`. Only the terms that a series drops lie outside the shape.
    fn add_multiple(
        &self,
        sum: &[Term<'_>],
        factor: &K::Coefficient,
        shape: &LowerSet,
        total: &mut [K::Coefficient],
    ) -> Parsed<()> {
        let k = self.ring.base().coefficient_arithmetic();
        for term in sum {
            let factor = &self.scalars.coefficient(term, factor)?;
            match &term.brackets[..] {
                [] => {
                    if let Some(index) = index_of_sparse(shape, &term.monomial) {
                        k.add_assign(&mut total[index], factor);
                    }
                }
                [Bracket { sum, shape: None, .. }] => self.add_multiple(sum, factor, shape, total)?,
                brackets => {
                    allocated(self.add_shifted(&self.product(brackets)?, factor, &term.monomial, shape, total))?
                }
            }
        }
        Ok(())
    }

    /// `total += factor·shift·product`.
    fn add_shifted(
        &self,
        product: &MultiPoly<K>,
        factor: &K::Coefficient,
        shift: &[(usize, u32)],
        shape: &LowerSet,
        total: &mut [K::Coefficient],
    ) -> Result<()> {
        let k = self.ring.base().coefficient_arithmetic();
        let mut add = |index: usize, value: &_| k.add_product(&mut total[index], factor, value);
        if self.products.drops_terms() && !shift.is_empty() {
            return product.try_for_each_term(&mut |monomial, value| {
                index_of_product(shape, monomial, shift).into_iter().for_each(|index| add(index, value));
                Ok(())
            });
        }
        let mut values = product.coefficients().iter();
        for_each_shifted_stretch(product.shape(), shift, shape, |start, len| {
            (start..start + len).zip(&mut values).for_each(|(index, value)| add(index, value));
        });
        Ok(())
    }

    fn product(&self, brackets: &[Bracket<'_>]) -> Parsed<MultiPoly<K>> {
        let product = match brackets {
            [Bracket { sum, power, inverted, shape, .. }] => {
                let base = self.sum(sum, shape.as_ref().expect("sizing gives each factor a shape"))?;
                if *power == 1 && !inverted { Ok(base) } else { self.products.power(&base, *power, *inverted) }
            }
            _ => {
                let (low, high) = brackets.split_at(brackets.len() / 2);
                self.products.multiply(&self.product(low)?, &self.product(high)?)
            }
        };
        product.map_err(|error| match error {
            Error::NotUnit { .. } => Fault::new(brackets[0].at, NO_UNIT_IN_SERIES),
            error => Fault::caused_by(brackets[0].at, error),
        })
    }
}

impl<K: Domain> Products<K> for Precision {
    fn drops_terms(&self) -> bool {
        true
    }

    fn power(&self, base: &MultiPoly<K>, exponent: u64, inverted: bool) -> Result<MultiPoly<K>> {
        match Precision::power(self, base.shape(), exponent, inverted)? {
            TruncationRecipe::InFull(shape) => base.pow(exponent)?.into_shape(&shape),
            TruncationRecipe::Truncated(shape) => {
                let base = base.to_series(&shape)?;
                let base = if inverted { base.inverse()? } else { base };
                Ok(if exponent == 1 { base } else { base.pow(exponent)? }.into_polynomial())
            }
        }
    }

    fn multiply(&self, a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<MultiPoly<K>> {
        match self.product(a.shape(), b.shape())? {
            TruncationRecipe::InFull(shape) => a.checked_mul(b)?.into_shape(&shape),
            TruncationRecipe::Truncated(shape) => {
                Ok(a.to_series(&shape)?.checked_mul(&b.to_series(&shape)?)?.into_polynomial())
            }
        }
    }
}
