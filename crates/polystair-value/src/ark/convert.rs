//! Conversions between ark-poly's types and the value types.

use super::Ark;
use super::ark_ff::Field;
use super::ark_poly::DenseMultilinearExtension;
use super::ark_poly::multivariate::{self, SparseTerm, Term};
use super::ark_poly::univariate::{DensePolynomial, SparsePolynomial};
use polystair_core::internal::memory;
use polystair_core::internal::{check_len, check_limit};
use polystair_core::limits::{MAX_TERMS, MAX_VARS};
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;
use polystair_multipoint::{Grid, Nodes};

use super::{ring, sparse_polynomial};
use crate::monomial::Monomial;
use crate::operators::or_panic;
use crate::{MultiPoly, Poly, PolyRing};

pub(super) type Multivariate<F> = multivariate::SparsePolynomial<F, SparseTerm>;

impl<F: Field> TryFrom<DensePolynomial<F>> for Poly<Ark<F>> {
    type Error = Error;

    fn try_from(polynomial: DensePolynomial<F>) -> Result<Self> {
        Self::new(&ring()?, polynomial.coeffs)
    }
}

impl<F: Field> TryFrom<&DensePolynomial<F>> for Poly<Ark<F>> {
    type Error = Error;

    fn try_from(polynomial: &DensePolynomial<F>) -> Result<Self> {
        Self::new(&ring()?, memory::copy(&polynomial.coeffs)?)
    }
}

impl<F: Field> TryFrom<&SparsePolynomial<F>> for Poly<Ark<F>> {
    type Error = Error;

    fn try_from(polynomial: &SparsePolynomial<F>) -> Result<Self> {
        Self::from_terms(&ring()?, polynomial.iter().copied())
    }
}

impl<F: Field> TryFrom<&Multivariate<F>> for MultiPoly<Ark<F>> {
    type Error = Error;

    fn try_from(polynomial: &Multivariate<F>) -> Result<Self> {
        from_terms(&PolyRing::numbered(&ring()?, "x", polynomial.num_vars)?, non_zero_terms(polynomial)?)
    }
}

pub(super) fn from_terms<F: Field>(ring: &PolyRing<Ark<F>>, terms: Vec<(Monomial, F)>) -> Result<MultiPoly<Ark<F>>> {
    let values = memory::collect(terms.iter().map(|term| term.1))?;
    MultiPoly::from_sparse_terms(ring, memory::collect(terms.into_iter().map(|term| term.0))?, &values)
}

/// The terms with valid exponents, which may still repeat.
pub(super) fn non_zero_terms<F: Field>(polynomial: &Multivariate<F>) -> Result<Vec<(Monomial, F)>> {
    let terms = polynomial.terms.iter().filter(|(value, _)| !value.is_zero());
    memory::try_collect(terms.map(|(value, term)| Ok((sparse_exponent(polynomial.num_vars, term)?, *value))))
}

/// A deserialized term may be unsorted, and may repeat a variable or hold a zero power.
fn sparse_exponent(vars: usize, term: &[(usize, usize)]) -> Result<Vec<(usize, u32)>> {
    let mut entries = memory::collect(term.iter().copied().filter(|entry| entry.1 > 0))?;
    entries.sort_unstable();
    let merged = entries.chunk_by(|a, b| a.0 == b.0).map(|same| {
        let (variable, limit) = (same[0].0, MAX_TERMS as u64 - 1);
        match same.iter().fold(0_u64, |sum, entry| sum.saturating_add(entry.1 as u64)) {
            _ if variable >= vars => Err(Error::NoSuchVariable { variable, vars }),
            exponent if exponent > limit => Err(Error::ExponentOverflow { variable, exponent, limit }),
            exponent => Ok((variable, exponent as u32)),
        }
    });
    memory::try_collect(merged)
}

/// Interpolates the values on the cube, in time O(n·2^n).
impl<F: Field> TryFrom<&DenseMultilinearExtension<F>> for MultiPoly<Ark<F>> {
    type Error = Error;

    fn try_from(extension: &DenseMultilinearExtension<F>) -> Result<Self> {
        let (k, vars) = (ring()?, extension.num_vars);
        let shape = cube(vars)?;
        check_len("values", shape.len(), extension.evaluations.len())?;
        let coefficients = Grid::new(&k, &shape, Nodes::Auto)?.interpolate(&extension.evaluations)?;
        Self::new(&PolyRing::numbered(&k, "x", vars)?, &shape, coefficients)
    }
}

/// Evaluates on the cube, in time O(n·2^n). Fails with `NotMultilinear`, or with `TooLarge` past 30 variables.
impl<F: Field> TryFrom<&MultiPoly<Ark<F>>> for DenseMultilinearExtension<F> {
    type Error = Error;

    fn try_from(polynomial: &MultiPoly<Ark<F>>) -> Result<Self> {
        let is_multilinear = |shape: &LowerSet| shape.sides().iter().all(|&side| side <= 2);
        if !is_multilinear(polynomial.shape())
            && let Some((variable, side)) =
                polynomial.trim()?.shape().sides().iter().copied().enumerate().find(|&(_, side)| side > 2)
        {
            return Err(Error::NotMultilinear { variable, degree: side - 1 });
        }
        let num_vars = polynomial.ring().vars();
        let grid = Grid::new(polynomial.ring().base(), &cube(num_vars)?, Nodes::Auto)?;
        Ok(Self { evaluations: grid.evaluate(polynomial.reshape(grid.shape())?.coefficients())?, num_vars })
    }
}

/// {0, 1}^`vars`, on which [`Nodes::Auto`] gives the points themselves, in ark-poly's order.
fn cube(vars: usize) -> Result<LowerSet> {
    check_limit("variables", vars, MAX_VARS)?;
    LowerSet::partial_degrees(&vec![1; vars])
}

impl<F: Field> From<Poly<Ark<F>>> for DensePolynomial<F> {
    fn from(polynomial: Poly<Ark<F>>) -> Self {
        Self { coeffs: polynomial.into_coefficients() }
    }
}

impl<F: Field> From<&Poly<Ark<F>>> for DensePolynomial<F> {
    fn from(polynomial: &Poly<Ark<F>>) -> Self {
        Self { coeffs: or_panic(memory::copy(polynomial.coefficients())) }
    }
}

impl<F: Field> From<&Poly<Ark<F>>> for SparsePolynomial<F> {
    fn from(polynomial: &Poly<Ark<F>>) -> Self {
        sparse_polynomial(or_panic(memory::collect(polynomial.terms())))
    }
}

impl<F: Field> From<&MultiPoly<Ark<F>>> for Multivariate<F> {
    fn from(polynomial: &MultiPoly<Ark<F>>) -> Self {
        or_panic(to_multivariate(polynomial))
    }
}

pub(super) fn to_multivariate<F: Field>(polynomial: &MultiPoly<Ark<F>>) -> Result<Multivariate<F>> {
    sorted_multivariate(polynomial.ring().vars(), polynomial.listed_terms()?)
}

/// From distinct non-zero terms. ark-poly's own constructor would sort them with memory that cannot be refused.
pub(super) fn sorted_multivariate<F: Field>(
    num_vars: usize,
    terms: impl IntoIterator<Item = (Monomial, F)>,
) -> Result<Multivariate<F>> {
    let mut terms = memory::try_collect(terms.into_iter().map(|(monomial, value)| {
        let entries = memory::collect(monomial.iter().map(|&(variable, power)| (variable, power as usize)))?;
        Ok((value, SparseTerm::new(entries)))
    }))?;
    terms.sort_unstable_by(|a, b| a.1.cmp(&b.1));
    Ok(Multivariate { num_vars, terms })
}

/// The conversions of owned values that gain nothing from owning.
macro_rules! by_value {
    ($(TryFrom<$from:ty> for $to:ty;)* $(| From<$source:ty> for $target:ty;)*) => {
        $(impl<F: Field> TryFrom<$from> for $to {
            type Error = Error;

            fn try_from(value: $from) -> Result<Self> {
                Self::try_from(&value)
            }
        })*
        $(impl<F: Field> From<$source> for $target {
            fn from(value: $source) -> Self {
                Self::from(&value)
            }
        })*
    };
}

by_value! {
    TryFrom<SparsePolynomial<F>> for Poly<Ark<F>>;
    TryFrom<Multivariate<F>> for MultiPoly<Ark<F>>;
    TryFrom<DenseMultilinearExtension<F>> for MultiPoly<Ark<F>>;
    TryFrom<MultiPoly<Ark<F>>> for DenseMultilinearExtension<F>;
    | From<Poly<Ark<F>>> for SparsePolynomial<F>;
    | From<MultiPoly<Ark<F>>> for Multivariate<F>;
}
