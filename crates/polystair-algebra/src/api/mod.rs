//! The public type. It checks arguments, and converts elements to words and back.

mod black_box;
mod division;
mod elimination;
mod gcd;
mod substitution;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::ControlFlow;

pub use elimination::matrix_entries;
use polystair_core::internal::memory::try_collect;
use polystair_core::internal::{Callback, Progress, check_len};
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Element, Engine, Word};
use polystair_lattice::LowerSet;

use crate::arithmetic::WordAlgebra;
use crate::cache::PlanCache;
use crate::poly::WordPoly;

/// A polynomial as an argument: a shape, and one coefficient for each of its terms, with the first variable fastest.
pub type Operand<'a, E> = (&'a LowerSet, &'a [E]);

/// A polynomial as a result: the least shape that holds it, and its coefficients. Zero has the empty shape.
pub type Polynomial<E> = (LowerSet, Vec<E>);

/// Algebra on polynomials in many variables, as slices on lower sets. Variables are numbered from 0.
///
/// It keeps the plans of its latest calls, so that a loop on the same shapes plans once. Clones share them.
///
/// Any call may fail with `LengthMismatch` unless each operand has one coefficient for each term of its shape, with
/// `VariableMismatch` or `NoSuchVariable`, with `TooLarge` or `ExponentOverflow` for a result past 2^30 terms, and with
/// `OutOfMemory`.
///
/// ```
/// use polystair_algebra::{Algebra, LowerSet, Zmod};
///
/// let algebra = Algebra::new(&Zmod::new(101)?);
/// let (quadratic, linear) = (LowerSet::total_degree(2, 2)?, LowerSet::total_degree(2, 1)?);
/// // x² + y² = (x − y)·(x + y) + 2y²
/// let (quotient, remainder) = algebra.div_rem((&quadratic, &[0, 0, 1, 0, 0, 1]), (&linear, &[0, 1, 1]), 0)?;
/// assert_eq!(quotient, (linear, vec![0, 1, 100]));
/// assert_eq!(remainder, (LowerSet::partial_degrees(&[0, 2])?, vec![0, 0, 2]));
/// # Ok::<(), polystair_algebra::Error>(())
/// ```
#[derive(Clone)]
pub struct Algebra<'a, K: Ring> {
    base: K,
    plans: PlanCache,
    progress: Option<Callback<'a>>,
}

/// An algebra that keeps its plans in this cache, which serves no other ring.
pub fn algebra_with_plans<'a, K: Ring>(k: &K, plans: &PlanCache) -> Algebra<'a, K> {
    Algebra { base: k.clone(), plans: plans.clone(), progress: None }
}

impl<'a, K: Ring> Algebra<'a, K> {
    /// Over the coefficients `k`.
    pub fn new(k: &K) -> Self {
        algebra_with_plans(k, &PlanCache::default())
    }

    /// The same, where each call gives `callback` the estimated fraction of its work that is done: 0 first, 1 last, and
    /// never less than before. Calls may come from any thread, one at a time. Once it returns `Break` it is not called
    /// again, and the work ends in `Cancelled`.
    #[must_use]
    pub fn with_progress(self, callback: &'a (dyn Fn(f64) -> ControlFlow<()> + Sync)) -> Self {
        Self { progress: Some(callback), ..self }
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &K {
        &self.base
    }

    /// Runs `work` on the words of an engine, between the first and the last report of progress.
    fn run<W: Word, R>(
        &self,
        engine: &Engine<K::Elem, W>,
        work: impl FnOnce(WordAlgebra<'_, W>) -> Result<R>,
    ) -> Result<R> {
        let progress = Progress::start(self.progress)?;
        let result = work(WordAlgebra { k: engine.ring(), plans: &self.plans, progress: progress.whole() })?;
        progress.finish().map(|()| result)
    }
}

impl<K: Ring> fmt::Debug for Algebra<'_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Algebra").field("base", &self.base).finish_non_exhaustive()
    }
}

/// Refuses operands of the wrong length, or with different numbers of variables.
pub fn check_operands<E>(operands: &[Operand<'_, E>]) -> Result<()> {
    operands.iter().try_for_each(|(shape, coefficients)| {
        let (left, right) = (operands[0].0.vars(), shape.vars());
        if left == right {
            check_len("coefficients", shape.len(), coefficients.len())
        } else {
            Err(Error::VariableMismatch { left, right })
        }
    })
}

/// Refuses a variable that the shape lacks.
pub fn check_variable(shape: &LowerSet, variable: usize) -> Result<()> {
    if variable < shape.vars() { Ok(()) } else { Err(Error::NoSuchVariable { variable, vars: shape.vars() }) }
}

fn import<E: Element, W: Word>(engine: &Engine<E, W>, (shape, coefficients): Operand<'_, E>) -> Result<WordPoly<W>> {
    WordPoly::new(engine.ring(), shape, engine.encode(coefficients)?)
}

fn import_all<E: Element, W: Word>(engine: &Engine<E, W>, operands: &[Operand<'_, E>]) -> Result<Vec<WordPoly<W>>> {
    try_collect(operands.iter().map(|&operand| import(engine, operand)))
}

fn export<E: Element, W: Word>(engine: &Engine<E, W>, f: &WordPoly<W>) -> Result<Polynomial<E>> {
    Ok((f.shape.clone(), engine.decode(&f.words)?))
}
