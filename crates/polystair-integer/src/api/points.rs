//! From a polynomial to its values, and back.

use polystair_algebra::internal::check_operands;
use polystair_algebra::{Operand, Polynomial};
use polystair_core::internal::memory::{reserve, try_collect};
use polystair_core::internal::{check_len, check_limit};
use polystair_core::limits::MAX_VARS;
use polystair_core::{Error, Result};
use polystair_field::Zmod;
use polystair_lattice::LowerSet;

use super::NumberAlgebra;
use crate::black_box::{BlackBox, Goal, reconstruct};
use crate::evaluation::Evaluator;
use crate::interpolation::{first_repeat, interpolate};
use crate::limits::check_size;
use crate::number::{Number, Rational};
use crate::sizes::largest;

/// The values of a checked operand.
pub(super) fn values<'a, N: Number>(
    f: Operand<'_, N>,
    points: impl Iterator<Item = &'a [N]> + Clone,
) -> Result<Vec<N>> {
    let evaluator = Evaluator::new(f)?;
    let sizes = points.clone().map(|point| evaluator.size_at(point));
    check_size(largest(sizes.clone()), sizes.sum())?;
    try_collect(points.map(|point| evaluator.value(point)))
}

impl<N: Number> NumberAlgebra<'_, N> {
    /// The value at a point. The time is linear in the terms and quasi-linear in the bits, beside one GCD for a fraction.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of coordinates.
    pub fn evaluate(&self, f: Operand<'_, N>, point: &[N]) -> Result<N> {
        check_len("coordinates", f.0.vars(), point.len())?;
        Ok(self.evaluate_many(f, &[point])?.swap_remove(0))
    }

    /// The value at each point, in their order.
    ///
    /// # Errors
    ///
    /// `PointLength`.
    pub fn evaluate_many(&self, f: Operand<'_, N>, points: &[impl AsRef<[N]>]) -> Result<Vec<N>> {
        check_operands(&[f])?;
        let (points, vars) = (points.iter().map(AsRef::as_ref), f.0.vars());
        if let Some((index, point)) = points.clone().enumerate().find(|point| point.1.len() != vars) {
            return Err(Error::PointLength { index, vars, found: point.len() });
        }
        values(f, points)
    }
}

/// A numerator and a denominator.
type Fraction = (Polynomial<Rational>, Polynomial<Rational>);

impl NumberAlgebra<'_, Rational> {
    /// The coefficients on a shape of the polynomial with these values on its grid. The term with the exponent (i, j, …)
    /// stands for the point with node i of variable 0, node j of variable 1, and so on. Further nodes are ignored.
    ///
    /// It takes primes for about twice the bits of the result over its common denominator.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of values or of lists of nodes; `TooFewNodes`; `RepeatedNode`.
    pub fn interpolate(
        &self,
        shape: &LowerSet,
        nodes: &[impl AsRef<[Rational]>],
        values: &[Rational],
    ) -> Result<Vec<Rational>> {
        check_len("lists of nodes", shape.vars(), nodes.len())?;
        check_len("values", shape.len(), values.len())?;
        let mut used = reserve(nodes.len())?;
        for (variable, (nodes, &needed)) in nodes.iter().map(AsRef::as_ref).zip(shape.sides()).enumerate() {
            used.push(nodes.get(..needed).ok_or(Error::TooFewNodes { variable, needed, found: nodes.len() })?);
            if let Some((index, first)) = first_repeat(used[variable])? {
                return Err(Error::RepeatedNode { variable, index, first });
            }
        }
        self.run(|context| interpolate(context, shape, &used, values))
    }

    /// The polynomial in `vars` variables whose images modulo primes have these values. No shape is given: it grows from
    /// the values, as it does for `Algebra::reconstruct`.
    ///
    /// `values` gets the field of a prime of 50 bits and a batch of points, and returns the value at each, or `None` to
    /// decline it. It has to decline a point at which it would divide by zero. The primes and the points are the same in
    /// every run. It is asked for about one value for each term and each 25 bits of the longest numerator or denominator.
    ///
    /// The result cannot be proved, and is checked at four points modulo a further prime. A wrong one passes only if that
    /// prime divides all coefficients of the error, or with a chance of (2D/2^49)^4 for the total degree D.
    ///
    /// # Errors
    ///
    /// `TooLarge` if the least shape has more than `max_terms` terms, or if the coefficients are not stable within
    /// [`MAX_BLACK_BOX_BITS`](polystair_core::limits::MAX_BLACK_BOX_BITS); `Declined` if five primes in a row give no
    /// values; `Inconsistent`; `LengthMismatch` for the wrong number of values.
    ///
    /// ```
    /// use polystair_integer::{NumberAlgebra, Rational, Ring};
    ///
    /// // 1 + 2 + … + x
    /// let (_, f) = NumberAlgebra::new().reconstruct(1, 10, |k, points| {
    ///     points.iter().map(|x| Some(k.mul(k.mul(x[0], k.add(x[0], 1)), k.inverse(2).ok()?))).collect()
    /// })?;
    /// assert_eq!(f, [Rational::ZERO, Rational::new(1, 2)?, Rational::new(1, 2)?]);
    /// # Ok::<(), polystair_integer::Error>(())
    /// ```
    pub fn reconstruct(
        &self,
        vars: usize,
        max_terms: usize,
        mut values: impl FnMut(&Zmod, &[Vec<u64>]) -> Vec<Option<u64>>,
    ) -> Result<Polynomial<Rational>> {
        Ok(self.open(Goal { vars, max_terms, is_fraction: false }, &mut values)?.0)
    }

    /// As [`reconstruct`](Self::reconstruct), for a numerator and a denominator. They are coprime, each has at most
    /// `max_terms` terms in its shape, and the second is scaled as a [`gcd`](Self::gcd) is.
    pub fn reconstruct_fraction(
        &self,
        vars: usize,
        max_terms: usize,
        mut values: impl FnMut(&Zmod, &[Vec<u64>]) -> Vec<Option<u64>>,
    ) -> Result<Fraction> {
        self.open(Goal { vars, max_terms, is_fraction: true }, &mut values)
    }

    #[inline]
    fn open(&self, goal: Goal, values: &mut BlackBox<'_>) -> Result<Fraction> {
        check_limit("variables", goal.vars, MAX_VARS)?;
        self.run(|context| reconstruct(context, goal, values).map(Into::into))
    }
}
