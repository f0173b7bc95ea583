//! The public types and functions. They check arguments, and leave the work to the algorithms.

mod division;
mod elimination;
mod points;
mod products;
pub(crate) mod residues;
mod series;
pub mod univariate;

use std::fmt;
use std::marker::PhantomData;
use std::ops::ControlFlow;
use std::sync::Arc;

use polystair_algebra::internal::PlanCache;
use polystair_core::Result;
use polystair_core::internal::{Callback, Progress};
use polystair_field::internal::Config;

use crate::context::Context;
use crate::lift::Primes;
use crate::number::Number;

/// Polynomials and series in many variables whose coefficients are [`Integer`](crate::Integer)s or
/// [`Rational`](crate::Rational)s, as slices on lower sets. Variables are numbered from 0.
///
/// Its methods are those that `Algebra` and `SeriesRing` have for a finite ring. A large operation costs the same one
/// modulo a prime for every 30 or 50 bits of the result's coefficients. It keeps the plans of its latest calls, so that
/// a loop on the same shapes plans once, and clones share them.
///
/// Any call may fail with `LengthMismatch` unless each operand has one coefficient for each term of its shape, with
/// `VariableMismatch` or `NoSuchVariable`, with `OutOfMemory`, and with `TooLarge` or `ExponentOverflow` for a result
/// past the [limits](polystair_core::limits) on terms or on bits.
///
/// ```
/// use polystair_integer::{Integer, LowerSet, NumberAlgebra};
///
/// let (algebra, linear) = (NumberAlgebra::new(), LowerSet::total_degree(2, 1)?);
/// let f = [1, 1, 1].map(Integer::from); // 1 + x + y
/// let (shape, power) = algebra.pow((&linear, &f), 60)?;
/// assert_eq!(power[shape.index_of(&[20, 20]).unwrap()].to_string(), "577831214478475823831865900");
/// assert_eq!(algebra.div_exact((&shape, &power), (&linear, &f))?, algebra.pow((&linear, &f), 59)?);
/// # Ok::<(), polystair_integer::Error>(())
/// ```
#[derive(Clone)]
pub struct NumberAlgebra<'a, N: Number> {
    /// `None` for those of the process.
    primes: Option<Arc<Primes>>,
    plans: PlanCache,
    progress: Option<Callback<'a>>,
    number: PhantomData<fn() -> N>,
}

/// An algebra that keeps its plans in this cache.
pub fn number_algebra_with_plans<'a, N: Number>(plans: &PlanCache) -> NumberAlgebra<'a, N> {
    NumberAlgebra { primes: None, plans: plans.clone(), progress: None, number: PhantomData }
}

/// An algebra with primes of its own, for tests and benchmarks.
pub fn number_algebra_with_config<'a, N: Number>(config: Config) -> NumberAlgebra<'a, N> {
    NumberAlgebra { primes: Some(Arc::new(Primes::new(config))), ..NumberAlgebra::new() }
}

impl<'a, N: Number> NumberAlgebra<'a, N> {
    /// An algebra without plans.
    pub fn new() -> Self {
        number_algebra_with_plans(&PlanCache::default())
    }

    /// The same, where each call gives `callback` the estimated fraction of its work that is done: 0 first, 1 last, and
    /// never less than before. Calls may come from any thread, one at a time. Once it returns `Break` it is not called
    /// again, and the work ends in `Cancelled`.
    #[must_use]
    pub fn with_progress(self, callback: &'a (dyn Fn(f64) -> ControlFlow<()> + Sync)) -> Self {
        Self { progress: Some(callback), ..self }
    }

    /// Runs `work` between the first and the last report of progress.
    fn run<R>(&self, work: impl FnOnce(Context<'_>) -> Result<R>) -> Result<R> {
        let progress = Progress::start(self.progress)?;
        let primes = self.primes.as_deref().unwrap_or_else(|| Primes::of_process());
        let result = work(Context { primes, plans: Some(&self.plans), progress: progress.whole() })?;
        progress.finish().map(|()| result)
    }
}

impl<N: Number> Default for NumberAlgebra<'_, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<N: Number> fmt::Debug for NumberAlgebra<'_, N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("NumberAlgebra").finish_non_exhaustive()
    }
}
