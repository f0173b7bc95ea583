//! The public plan for evaluation at a fixed list of arbitrary points.

mod direct;
mod dispatch;
mod elimination;
#[cfg(test)]
mod fixture;
mod monitor;
mod options;
mod points;
mod probes;
mod quasi;
mod request;
mod reshaping;
mod saved;
mod single;

use std::fmt::{self, Debug};
use std::sync::Arc;

use monitor::Monitor;
pub use options::{PointSetMethod, PointSetOptions};
use points::Points;
use polystair_core::internal::check_len;
use polystair_core::internal::memory::reserve;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{
    AnyEngine, Buffer, Element, Engine, Plan, Word, family, new_plan, with_engine, with_plan,
};
use polystair_lattice::LowerSet;
pub use probes::{probe_elimination, probe_stage_search};
pub use quasi::{QuasiReduction, QuasiSummand, quasi_reduce};
use request::Request;
use reshaping::Reshaping;
pub use single::evaluate_at;

use crate::cutoffs::{Cutoffs, POLYNOMIAL_BATCH};

/// Evaluation of the polynomials on a lower set, at a fixed list of arbitrary points.
///
/// Points may repeat, share coordinates or lie on a curve. That can change the cost, and never the result.
/// [`PointSetMethod`] states the cost of each method.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_lattice::LowerSet;
/// use polystair_multipoint::PointSet;
///
/// let shape = LowerSet::total_degree(2, 2)?; // 1, x, x², y, xy, y²
/// let points = PointSet::new(&Zmod::new(101)?, &shape, &[[0, 7], [1, 1], [2, 3]])?;
/// assert_eq!(points.evaluate(&[1, 0, 1, 0, 5, 0])?, [1, 7, 35]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct PointSet<K: Ring> {
    base: K,
    shape: LowerSet,
    len: usize,
    /// The coordinates of the points, one variable after the other. Only saving needs them.
    columns: Arc<Vec<K::Elem>>,
    plan: Plan<K, Evaluators>,
}

// Nothing here is pinned. The field `base` would otherwise ask `K: Unpin` of generic programs.
impl<K: Ring> Unpin for PointSet<K> {}

/// One method on words.
trait Evaluator<W>: Send + Sync {
    /// From one or more polynomials, each after the other, to their values likewise. Neither slice is empty.
    fn evaluate(&self, polynomials: &[W], values: &mut [W]) -> Result<()>;
    fn method(&self) -> PointSetMethod;
    /// The memory that it keeps.
    fn bytes(&self) -> usize;
    /// Itself, if it has tables that are worth saving.
    fn as_reshaping(&self) -> Option<&Reshaping<W>> {
        None
    }
}

type AnyEvaluator<W> = Box<dyn Evaluator<W>>;
family!(Evaluators: AnyEvaluator);

/// The planes of each polynomial in turn.
fn encode_all<E: Element, W: Word>(engine: &Engine<E, W>, polynomials: &[impl AsRef<[E]>]) -> Result<Buffer<W>> {
    let first = engine.encode(polynomials[0].as_ref())?;
    if polynomials.len() == 1 || first.is_empty() {
        return Ok(first);
    }
    let mut words = engine.ring().padded(&first, first.len() * polynomials.len())?;
    for (planes, polynomial) in words.chunks_mut(first.len()).zip(polynomials).skip(1) {
        planes.copy_from_slice(&engine.encode(polynomial.as_ref())?);
    }
    Ok(words)
}

impl<K: Ring> PointSet<K> {
    /// A plan by [`PointSetMethod::Auto`], which expects many polynomials: see [`PointSetOptions::new`].
    ///
    /// # Errors
    ///
    /// `PointLength` unless each point has one coordinate for each variable, and `TooLarge` for more than
    /// [`MAX_TERMS`](polystair_core::limits::MAX_TERMS) points.
    pub fn new(k: &K, shape: &LowerSet, points: &[impl AsRef<[K::Elem]>]) -> Result<Self> {
        Self::with_options(k, shape, points, PointSetOptions::new())
    }

    /// A plan by the given method.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new). For a forced method, `MemoryLimit` if it would pass the default cap of 2 GiB, and
    /// `CompositeModulus` if it needs a field.
    pub fn with_method(
        k: &K,
        shape: &LowerSet,
        points: &[impl AsRef<[K::Elem]>],
        method: PointSetMethod,
    ) -> Result<Self> {
        Self::with_options(k, shape, points, PointSetOptions::new().method(method))
    }

    /// A plan with a method, an expected number of polynomials, a memory limit or a progress callback.
    ///
    /// # Errors
    ///
    /// Those of [`with_method`](Self::with_method), and `Cancelled` if the callback asks for it.
    pub fn with_options(
        k: &K,
        shape: &LowerSet,
        points: &[impl AsRef<[K::Elem]>],
        options: PointSetOptions<'_>,
    ) -> Result<Self> {
        Self::from_columns(k, shape, points.len(), Arc::new(points::to_columns(shape.vars(), points)?), options)
    }

    fn from_columns(
        k: &K,
        shape: &LowerSet,
        len: usize,
        columns: Arc<Vec<K::Elem>>,
        options: PointSetOptions<'_>,
    ) -> Result<Self> {
        let plan = new_plan!(K, Self::engine_for(k, &columns), |engine| {
            let (k, options) = (engine.ring(), &options);
            let (points, monitor) = (&Points::encode(engine, len, &columns)?, &Monitor::start(options)?);
            let request = Request { k, shape, points, options, monitor, cutoffs: Cutoffs::of(k).point_set };
            let evaluator = dispatch::choose(&request)?.build(&request)?;
            monitor.progress.finish()?;
            evaluator
        });
        Ok(Self { base: k.clone(), shape: shape.clone(), len, columns, plan })
    }

    /// With points in the prime field, the coordinates of an extension go through its kernels as a batch.
    fn engine_for<'a>(k: &'a K, columns: &[K::Elem]) -> &'a AnyEngine<K::Elem, K::Native> {
        let in_prime_field = with_engine!(K, k.prime_engine(), |engine| points::fit_one_word(engine, columns));
        if in_prime_field { k.prime_engine() } else { k.engine() }
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &K {
        &self.base
    }

    /// The shape.
    pub fn shape(&self) -> &LowerSet {
        &self.shape
    }

    /// The number of points, repeated ones included.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The method in use, which is never [`PointSetMethod::Auto`].
    pub fn method(&self) -> PointSetMethod {
        with_plan!(K, &self.plan, |_, evaluator| evaluator.method())
    }

    /// The memory in the plan's tables, beside its copy of the points. Clones share both.
    pub fn bytes(&self) -> usize {
        with_plan!(K, &self.plan, |_, evaluator| evaluator.bytes())
    }

    /// From coefficients in the order of the shape to values in the order of the points.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there is one coefficient for each term.
    pub fn evaluate(&self, coefficients: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_len("coefficients", self.shape.len(), coefficients.len())?;
        Ok(self.evaluate_batch(&[coefficients])?.swap_remove(0))
    }

    /// The values of each polynomial. [`PointSetMethod::Direct`] makes this a matrix product, which is faster than one
    /// call for each.
    ///
    /// # Errors
    ///
    /// `PolynomialLength`, before any work is done, unless each has one coefficient for each term.
    ///
    /// ```
    /// # use {polystair_field::Zmod, polystair_lattice::LowerSet, polystair_multipoint::PointSet};
    /// let points = PointSet::new(&Zmod::new(101)?, &LowerSet::total_degree(2, 1)?, &[[2, 3], [4, 5]])?;
    /// assert_eq!(points.evaluate_batch(&[[0, 1, 0], [1, 0, 1]])?, [[2, 4], [4, 6]]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn evaluate_batch(&self, polynomials: &[impl AsRef<[K::Elem]>]) -> Result<Vec<Vec<K::Elem>>> {
        let (terms, mut results) = (self.shape.len(), reserve(polynomials.len())?);
        let mut lengths = polynomials.iter().map(|polynomial| polynomial.as_ref().len()).enumerate();
        if let Some((index, found)) = lengths.find(|&(_, found)| found != terms) {
            return Err(Error::PolynomialLength { index, terms, found });
        }
        with_plan!(K, &self.plan, |engine, evaluator| {
            let (engine, len) = (engine.linear(), self.len * engine.coordinates());
            for batch in polynomials.chunks(POLYNOMIAL_BATCH) {
                let (words, mut values) = (encode_all(engine, batch)?, engine.ring().zeros(len * batch.len())?);
                if !words.is_empty() && !values.is_empty() {
                    evaluator.evaluate(&words, &mut values)?;
                }
                for index in 0..batch.len() {
                    results.push(engine.decode(&values[index * len..][..len])?);
                }
            }
        });
        Ok(results)
    }
}

impl<K: Ring> Debug for PointSet<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("PointSet")
            .field("shape", &self.shape)
            .field("len", &self.len)
            .field("method", &self.method())
            .field("bytes", &self.bytes())
            .finish_non_exhaustive()
    }
}
