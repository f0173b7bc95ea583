//! One quasi-reduction, with its quotients and its remainder.

use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_core::internal::memory::try_collect;
use polystair_field::Ring;
use polystair_field::internal::{Engine, Word, with_engine};
use polystair_lattice::LowerSet;

use super::part::Part;
use super::reducer::Reducer;
use super::relation::RelationChoice;
use super::support::{Divisor, Support};
use crate::point_set::dispatch::check_field;
use crate::point_set::monitor::Monitor;
use crate::point_set::options::PointSetOptions;
use crate::point_set::points::{Points, to_columns};

/// The result of [`quasi_reduce`]: P = Σ Q_w·B_w + R. Each polynomial is a shape and its coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuasiReduction<E> {
    summands: Vec<QuasiSummand<E>>,
    remainder: (LowerSet, Vec<E>),
}

/// One product Q_w·B_w of a [`QuasiReduction`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuasiSummand<E> {
    log_weights: Vec<i32>,
    leading_exponent: Vec<u32>,
    divisor: (LowerSet, Vec<E>),
    quotient: (LowerSet, Vec<E>),
}

impl<E> QuasiReduction<E> {
    /// The products, by lexicographically ascending weight. Which weights appear depends on the shape and the points
    /// alone, so a quotient may be zero.
    pub fn summands(&self) -> &[QuasiSummand<E>] {
        &self.summands
    }

    /// R, which agrees with P at the points.
    pub fn remainder(&self) -> (&LowerSet, &[E]) {
        (&self.remainder.0, &self.remainder.1)
    }
}

impl<E> QuasiSummand<E> {
    /// The logarithm to base 2 of each variable's weight. They sum to 0.
    pub fn log_weights(&self) -> &[i32] {
        &self.log_weights
    }

    /// B_w: the monic polynomial that vanishes at the points and whose leading monomial is least.
    ///
    /// Monomials are ordered by weighted degree. Ties go by the powers from the last variable down, without that of the
    /// first variable of least weight.
    pub fn divisor(&self) -> (&LowerSet, &[E]) {
        (&self.divisor.0, &self.divisor.1)
    }

    /// The exponent of the leading monomial of B_w.
    pub fn leading_exponent(&self) -> &[u32] {
        &self.leading_exponent
    }

    /// Q_w.
    pub fn quotient(&self) -> (&LowerSet, &[E]) {
        (&self.quotient.0, &self.quotient.1)
    }
}

/// The quasi-reduction of van der Hoeven and Lecerf, of a polynomial P by the ideal of d points.
///
/// A *weight* gives a power of two to each of the n variables that occur in the shape, with product 1. A monomial
/// belongs to the first weight w that minimizes Σ w_i·(e_i + 1), and is reduced if the leading monomial of B_w divides
/// it. Every exponent of the remainder has ∏ (e_i + 1) ≤ 2^(n−1)·n!·(d + 1).
///
/// Finding a B_w costs O(d^(3 − 1/n)). For fixed n, the division is quasi-linear in d and the largest ∏ (e_i + 1) of P.
/// [`PointSetMethod::QuasiReduction`](crate::PointSetMethod::QuasiReduction) keeps such divisors for many polynomials.
///
/// # Errors
///
/// `LengthMismatch` unless there is one coefficient for each term, those of [`PointSet::new`](crate::PointSet::new),
/// `CompositeModulus` unless the ring is a field, and `MemoryLimit` past the limit of [`PointSetOptions::new`].
///
/// ```
/// # use {polystair_field::Zmod, polystair_lattice::LowerSet, polystair_multipoint::{evaluate_at, quasi_reduce}};
/// let (k, shape) = (Zmod::new(101)?, LowerSet::total_degree(2, 20)?);
/// let p = vec![1; shape.len()];
/// let reduction = quasi_reduce(&k, &shape, &p, &[[2, 3], [5, 7]])?;
/// let (small, r) = reduction.remainder();
/// assert!(small.is_subset(&LowerSet::hyperbolic_cross(2, 12)?)?);
/// assert_eq!(evaluate_at(&k, small, r, &[5, 7])?, evaluate_at(&k, &shape, &p, &[5, 7])?);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn quasi_reduce<K: Ring>(
    k: &K,
    shape: &LowerSet,
    coefficients: &[K::Elem],
    points: &[impl AsRef<[K::Elem]>],
) -> Result<QuasiReduction<K::Elem>> {
    check_len("coefficients", shape.len(), coefficients.len())?;
    let columns = to_columns(shape.vars(), points)?;
    with_engine!(K, k.engine(), |engine| {
        on_engine(engine, shape, coefficients, &Points::encode(engine, points.len(), &columns)?)
    })
}

fn on_engine<E: Copy + Default + Send + Sync, W: Word>(
    engine: &Engine<E, W>,
    shape: &LowerSet,
    coefficients: &[E],
    points: &Points<W>,
) -> Result<QuasiReduction<E>> {
    let (k, monitor) = (engine.ring(), Monitor::start(&PointSetOptions::new())?);
    check_field(k, "quasi-reduction")?;
    let support = Support::new(k, shape, points, RelationChoice::Simplest, &monitor)?;
    let work = Reducer::new(k, &support, &monitor)?.reduce(&engine.encode(coefficients)?)?;
    let read = |part: Part, words: &[W]| -> Result<(LowerSet, Vec<E>)> {
        let coefficients = engine.decode(&part.read(words)?)?;
        Ok((part.shape, coefficients))
    };
    let summand = |divisor: &Divisor<W>| {
        Ok(QuasiSummand {
            log_weights: support.in_all_variables(divisor.weight.logs())?,
            leading_exponent: support.in_all_variables(&divisor.polynomial.lead)?,
            divisor: read(support.divisor(&divisor.polynomial)?, &divisor.polynomial.coefficients)?,
            quotient: read(support.quotient(divisor)?, &work)?,
        })
    };
    let summands = try_collect(support.divisors.iter().map(summand))?;
    Ok(QuasiReduction { summands, remainder: read(support.remainder()?, &work)? })
}
