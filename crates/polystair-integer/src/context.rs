//! What every algorithm works with.

use std::sync::{Arc, Mutex, PoisonError};

use polystair_algebra::internal::PlanCache;
use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_core::internal::memory::reserve;
use polystair_field::internal::{build_vec_by_jobs, parallel};
use polystair_lattice::LowerSet;

use crate::costs::SHARED_WORK;
use crate::cutoffs::{Cutoffs, KEPT_PRIME_PLANS, PRIME_PLAN_COPIES};
use crate::lift::{Prime, Primes};

/// The primes, the plans that were used last, and a share of the progress.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) primes: &'a Primes,
    /// `None` for a call that keeps no plan.
    pub(crate) plans: Option<&'a PlanCache>,
    pub(crate) progress: Share<'a>,
}

impl Context<'_> {
    /// On the primes of the process, with no plans kept and nobody watching.
    pub(crate) fn plain() -> Self {
        Self { primes: Primes::of_process(), plans: None, progress: Share::default() }
    }

    /// The same, for a step that is this fraction of the work.
    pub(crate) fn part(self, fraction: f64) -> Self {
        Self { progress: self.progress.part(fraction), ..self }
    }

    pub(crate) fn cutoffs(self) -> &'static Cutoffs {
        self.primes.cutoffs()
    }

    /// The kept plan of this type for these shapes, or a new one. `build` also returns its number of terms.
    pub(crate) fn plan<P: Send + Sync + 'static>(
        self,
        shapes: &[&LowerSet],
        build: impl FnOnce() -> Result<(P, usize)>,
    ) -> Result<Arc<P>> {
        match self.plans {
            Some(plans) => {
                plans.get_or_build(shapes, || build().map(|(plan, terms)| (plan, PRIME_PLAN_COPIES * terms)))
            }
            None => Ok(Arc::new(build()?.0)),
        }
    }
}

/// The plans that each prime has made for some shapes.
#[derive(Debug, Default)]
pub(crate) struct PrimePlans(Mutex<[Vec<PlanCache>; 2]>);

impl PrimePlans {
    pub(crate) fn of(&self, prime: &Prime) -> PlanCache {
        if prime.index >= KEPT_PRIME_PLANS {
            return PlanCache::default();
        }
        let caches = &mut self.0.lock().unwrap_or_else(PoisonError::into_inner)[prime.size as usize];
        caches.resize_with(caches.len().max(prime.index + 1), PlanCache::default);
        caches[prime.index].clone()
    }
}

/// Whether threads share work of this estimated cost.
pub(crate) fn is_shared(cost: f64) -> bool {
    parallel::threads(cost >= SHARED_WORK) > 1
}

/// `len` numbers, made by a call of `write(job, piece)` for each piece of zeros.
pub(crate) fn build_numbers<N: Clone + Default + Send + Sync, J: Send>(
    (len, piece_len): (usize, usize),
    cost: f64,
    jobs: impl Iterator<Item = J>,
    write: impl Fn(J, &mut [N]) -> Result<()> + Sync,
) -> Result<Vec<N>> {
    if len > piece_len && is_shared(cost) {
        let outcome = Mutex::new(Ok(()));
        let numbers = build_vec_by_jobs((len, piece_len), N::default(), jobs, |job, piece| {
            if let Err(error) = write(job, piece) {
                *outcome.lock().unwrap_or_else(PoisonError::into_inner) = Err(error);
            }
        });
        return outcome.into_inner().unwrap_or_else(PoisonError::into_inner).and(numbers);
    }
    let mut numbers = reserve(len)?;
    for (start, job) in (0..len).step_by(piece_len).zip(jobs) {
        numbers.resize_with(len.min(start + piece_len), N::default);
        write(job, &mut numbers[start..])?;
    }
    Ok(numbers)
}

/// `len` zeros.
pub(crate) fn zeros<N: Default>(len: usize) -> Result<Vec<N>> {
    let mut zeros = reserve(len)?;
    zeros.resize_with(len, N::default);
    Ok(zeros)
}
