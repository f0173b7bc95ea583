//! Partial derivatives and integrals.

use polystair_core::internal::memory;
use polystair_core::{Error, Result};
use polystair_field::internal::CoefficientArithmetic;
use polystair_field::{Domain, Fractional};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, from_sparse_maximal, root};

use super::{Dense, MultiPoly};
use crate::cutoffs::MOSTLY_EMPTY;
use crate::monomial::{index_of_product, power_of};
use crate::{coefficients, dispatch};

/// Whether a shape may have grown from the zeros that a derivative leaves in it.
///
/// A derivative keeps its shape and a product adds shapes, so a loop of both would grow without end. Trimming every
/// mostly empty derivative would stop that too, but callers who have chosen a shape for a plan rely on keeping it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Lineage {
    Other,
    Derivative,
    MultipleOfDerivative,
}

impl Lineage {
    /// That of a product. A sum has the greater of the two.
    pub(super) fn times(self, other: Self) -> Self {
        if self.max(other) == Self::Other { Self::Other } else { Self::MultipleOfDerivative }
    }
}

/// Calculus. Each call fails with `InvalidName` if the ring has no such variable.
impl<K: Domain> MultiPoly<K> {
    /// The partial derivative by the variable of this name, on the same shape, in linear time.
    ///
    /// There is one exception, so that a loop of products and derivatives does not grow. If this polynomial comes from
    /// a product with an earlier derivative, and needs at most a quarter of its shape, the result is
    /// [trimmed](Self::trim).
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        let mut derivative = self.derivative_on_shape(self.ring.symbols().index_of(variable)?)?;
        if self.lineage == Lineage::MultipleOfDerivative
            && self.least_shape()?.len() <= self.shape().len() / MOSTLY_EMPTY
        {
            derivative = derivative.trim()?;
        }
        Ok(Self { lineage: Lineage::Derivative, ..derivative })
    }

    pub(crate) fn derivative_on_shape(&self, variable: usize) -> Result<Self> {
        let (k, Dense { shape, coefficients }) = (self.ring.base().coefficient_arithmetic(), self.dense()?);
        let mut derivative = coefficients::zeros(self.ring.base(), shape.len())?;
        for_each_row(shape, |start, len, row| {
            let terms = coefficients[start..start + len].iter().enumerate().filter(|term| !k.is_zero(term.1));
            if variable == 0 {
                for (power, value) in terms.filter(|term| term.0 > 0) {
                    derivative[start + power - 1] = k.mul(value, &k.integer(power as u64));
                }
            } else if let (power @ 1.., Some(root)) = (power_of(row, variable), root(shape)) {
                let lowered = row.iter().map(|&(other, power)| (other, power - u32::from(other == variable)));
                let (below, factor) = (root.index(lowered.filter(|entry| entry.1 > 0)), k.integer(power.into()));
                terms.for_each(|(column, value)| derivative[below + column] = k.mul(value, &factor));
            }
        });
        Ok(Self::from_reduced(&self.ring, shape.clone(), derivative))
    }
}

impl<K: Fractional> MultiPoly<K> {
    /// The integral from 0 along the variable of this name, in linear time. Its shape is the least one of this
    /// polynomial, with one more step in that variable.
    ///
    /// # Errors
    ///
    /// `InvalidName`; `CharacteristicTooSmall` unless the integers up to the new degree in that variable are units;
    /// `TooLarge`.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// assert_eq!(MultiPoly::parse(&ring, "6x^2*y + 1")?.integral("x")?.to_string(), "2*x^3*y + x");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn integral(&self, variable: &str) -> Result<Self> {
        let variable = self.ring.symbols().index_of(variable)?;
        self.trimmed()?.integral_of_shape(variable)
    }

    /// The integral on the whole shape with one more step in the variable.
    pub(crate) fn integral_of_shape(&self, variable: usize) -> Result<Self> {
        let (k, own, step) = (self.ring.base(), self.dense()?, [(variable, 1)]);
        let shape = own.shape.sum(&from_sparse_maximal(self.ring.vars(), vec![step.to_vec()])?)?;
        let (inverses, elements) = (integer_inverses(k, &own.shape, variable)?, k.coefficient_arithmetic());
        let mut integral = coefficients::zeros(k, shape.len())?;
        for_each_row(&own.shape, |start, len, row| {
            let (above, power) =
                (index_of_product(&shape, row, &step).expect("the sum holds it"), power_of(row, variable));
            for (column, value) in own.coefficients[start..start + len].iter().enumerate() {
                let inverse = &inverses[if variable == 0 { column } else { power as usize }];
                integral[above + column] = elements.mul(value, inverse);
            }
        });
        Ok(Self::from_reduced(&self.ring, shape, integral))
    }
}

/// 1/1, 1/2, … for each exponent of a variable.
fn integer_inverses<K: Domain>(k: &K, shape: &LowerSet, variable: usize) -> Result<Vec<K::Coefficient>> {
    let integers = memory::collect((0..shape.sides()[variable]).map(|power| k.coefficient(power as i64 + 1)))?;
    dispatch::inverses(k, &integers).map_err(|error| match error {
        Error::ElementNotUnit { index } => {
            Error::CharacteristicTooSmall { operation: "this integral", divisor: index + 1 }
        }
        error => error,
    })
}
