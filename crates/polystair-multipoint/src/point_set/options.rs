//! What a user can say about a plan.

use std::fmt::{self, Debug};
use std::ops::ControlFlow;

use polystair_core::internal::Callback;

pub(super) const DEFAULT_MEMORY_LIMIT: usize = 2 << 30;

/// How a [`PointSet`](super::PointSet) evaluates. The values are the same for all methods, on any points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PointSetMethod {
    /// The method of least estimated cost, the plan included, within the memory limit. Works in every ring.
    ///
    /// Points may prove too special for tables only while these are built. So the plan is given at most a fifth of the
    /// time that [`Direct`](Self::Direct) would take on [all polynomials](PointSetOptions::polynomials).
    #[default]
    Auto,
    /// One multiplication for each term and each point, with points across the vector lanes. Needs next to no
    /// precomputation, and works in every ring.
    Direct,
    /// The tree of [quasi-reductions](crate::quasi_reduce) of van der Hoeven and Lecerf. Needs a field.
    ///
    /// For a box of d terms at any d points in a fixed number n of variables, a polynomial takes quasi-linear time. The
    /// plan does not: it takes about d^(3 − 1/n) operations. The constants are large: at d = 2^14 in two variables a
    /// polynomial takes 10 times as long as with [`Direct`](Self::Direct), and they grow exponentially with n.
    /// [`Auto`](Self::Auto) never picks it.
    QuasiReduction,
    /// Products with precomputed tables take away all variables but one, after Neiger, Rosenkilde and Solomatov. Needs
    /// a field.
    ///
    /// For a box of d terms at d generic points in two or three variables, a polynomial takes some hundreds of
    /// operations for each point up to d = 2^18, and the plan keeps as many words. The plan costs 1 to 15
    /// direct evaluations from d = 2^14 on. Points in special position take more tables, or are evaluated directly.
    Reshaping,
}

/// The settings of [`PointSet::with_options`](super::PointSet::with_options).
///
/// ```
/// # use {polystair_field::Zmod, polystair_lattice::LowerSet, polystair_multipoint::{PointSet, PointSetOptions}};
/// # use std::{ops::ControlFlow, time::{Duration, Instant}};
/// let deadline = Instant::now() + Duration::from_secs(600);
/// let in_time = |_done| if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
/// let options = PointSetOptions::new().polynomials(20).memory_limit(1 << 20).progress(&in_time);
/// let plan = PointSet::with_options(&Zmod::new(101)?, &LowerSet::total_degree(2, 9)?, &[[1, 2], [3, 4]], options)?;
/// assert!(plan.bytes() <= 1 << 20);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct PointSetOptions<'a> {
    pub(super) method: PointSetMethod,
    pub(super) polynomials: usize,
    pub(super) memory_limit: usize,
    pub(super) progress: Option<Callback<'a>>,
}

impl<'a> PointSetOptions<'a> {
    /// [`PointSetMethod::Auto`] for 1000 polynomials, within 2 GiB and without a callback.
    pub fn new() -> Self {
        Self { method: PointSetMethod::Auto, polynomials: 1000, memory_limit: DEFAULT_MEMORY_LIMIT, progress: None }
    }

    /// Forces a method.
    pub fn method(self, method: PointSetMethod) -> Self {
        Self { method, ..self }
    }

    /// How many polynomials are to come, so that precomputation is paid only where it returns. This is a hint: the
    /// plan takes any number.
    pub fn polynomials(self, polynomials: usize) -> Self {
        Self { polynomials, ..self }
    }

    /// A cap on the [`bytes`](super::PointSet::bytes) that the plan keeps. Working memory comes on top: its
    /// tables of monomials are held to the cap or to 2 GiB, whichever is more.
    ///
    /// A forced method that would pass it is refused. [`PointSetMethod::Auto`] never is: its last resort is
    /// [`PointSetMethod::Direct`], which keeps little more than the points.
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: bytes, ..self }
    }

    /// A function that receives the estimated fraction of the plan that is built: 0 first, 1 last, and never less than
    /// before. Calls may come from any thread, one at a time. Once it returns `Break` it is not called again, and the
    /// plan ends in `Cancelled`.
    pub fn progress(self, callback: &'a (dyn Fn(f64) -> ControlFlow<()> + Sync)) -> Self {
        Self { progress: Some(callback), ..self }
    }
}

impl Default for PointSetOptions<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl Debug for PointSetOptions<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("PointSetOptions")
            .field("method", &self.method)
            .field("polynomials", &self.polynomials)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}
