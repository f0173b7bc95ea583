//! The operands of a computation modulo each prime, and the work on them.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, Ordering};

use dashu_int::IBig;
use polystair_algebra::internal::{PlanCache, algebra_with_plans};
use polystair_algebra::{Algebra, Polynomial};
use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_core::internal::memory::{collect, extend, filled, push};
use polystair_field::Zmod;
use polystair_field::internal::{Buffer, Internals, PrimeSize, PrimeWord, Scalar, parallel};

use super::Prime;
use super::split::split;
use crate::cutoffs::Cutoffs;
use crate::number::Number;

/// The field of one prime, with its plans and its share of the progress.
pub(crate) struct PrimeRing<'a> {
    pub(crate) k: &'a Zmod,
    pub(crate) plans: PlanCache,
    pub(super) progress: Share<'a>,
}

/// Takes the residues of each input to some polynomials, or to `None` if the prime is seen to be unlucky.
pub(crate) type PrimeWork<'a> = dyn Fn(&PrimeRing<'_>, &[&[u64]]) -> Result<Option<Vec<Polynomial<u64>>>> + Sync + 'a;

impl PrimeRing<'_> {
    /// Multiplies residues by another.
    pub(crate) fn scale(&self, residues: &mut [u64], factor: u64) {
        scale(self.k, residues, factor);
    }

    /// Runs one call of the algebra of this prime, which reports to its share.
    pub(crate) fn with_algebra<R>(&self, call: impl FnOnce(&Algebra<'_, Zmod>) -> Result<R>) -> Result<R> {
        let reported = AtomicU64::new(0);
        let report = |done: f64| {
            let step = done - f64::from_bits(reported.swap(done.to_bits(), Ordering::Relaxed));
            self.progress.part(step).done().map_or(ControlFlow::Break(()), ControlFlow::Continue)
        };
        call(&algebra_with_plans(self.k, &self.plans).with_progress(&report))
    }
}

pub(super) fn scale(k: &Zmod, residues: &mut [u64], factor: u64) {
    if factor != 1 {
        let k = k.elements();
        residues.iter_mut().for_each(|residue| *residue = k.mul(*residue, factor));
    }
}

/// Where the numerators of an input are among all integers. If it has denominators, they follow.
struct Placement {
    numerators: Range<usize>,
    has_denominators: bool,
}

/// Slices of numbers that are reduced together.
#[derive(Default)]
pub(crate) struct Inputs<'a> {
    integers: Vec<&'a IBig>,
    placements: Vec<Placement>,
    /// The limbs of all.
    limbs: usize,
}

impl<'a> Inputs<'a> {
    pub(crate) fn of<N: Number>(slices: impl IntoIterator<Item = &'a [N]>) -> Result<Self> {
        slices.into_iter().try_fold(Self::default(), Self::and)
    }

    /// With one more input.
    pub(crate) fn and<N: Number>(mut self, numbers: &'a [N]) -> Result<Self> {
        let (start, has_denominators) = (self.integers.len(), numbers.iter().any(|number| !number.below().is_one()));
        extend(&mut self.integers, numbers.iter().map(N::above))?;
        if has_denominators {
            extend(&mut self.integers, numbers.iter().map(N::below))?;
        }
        self.limbs += numbers.iter().map(N::limb_count).sum::<usize>();
        push(&mut self.placements, Placement { numerators: start..start + numbers.len(), has_denominators })?;
        Ok(self)
    }

    pub(super) fn len(&self) -> usize {
        self.integers.len()
    }

    pub(super) fn average_limbs(&self) -> usize {
        self.limbs.div_ceil(self.len().max(1))
    }

    /// What `work` gives for each prime, or `None` for one that divides a denominator.
    pub(super) fn map<'r>(
        &self,
        (cutoffs, across_threads): (&Cutoffs, bool),
        primes: &'r [Prime],
        ring_of: &(dyn Fn(&'r Prime) -> PrimeRing<'r> + Sync),
        work: &PrimeWork<'_>,
    ) -> Result<Vec<Option<Vec<Polynomial<u64>>>>> {
        let mut results = filled(primes.len(), None)?;
        let run = |prime: &'r Prime, residues: Option<Vec<u64>>| match residues {
            Some(all) => {
                work(&ring_of(prime), &collect(self.placements.iter().map(|input| &all[input.numerators.clone()]))?)
            }
            None => Ok(None),
        };
        macro_rules! on_words {
            ($word:ty) => {{
                let jobs = primes.iter().zip(split::<$word>(cutoffs, primes, &self.integers)?).zip(&mut results);
                parallel::try_for_each(across_threads, jobs, |((prime, plane), result)| {
                    run(prime, self.residues(prime, plane)?).map(|found| *result = found)
                })
            }};
        }
        match primes[0].size {
            PrimeSize::Bits30 => on_words!(u32),
            PrimeSize::Bits50 => on_words!(u64),
        }?;
        Ok(results)
    }

    /// The elements of a plane, with each numerator divided by its denominator.
    fn residues<P: PrimeWord>(&self, prime: &Prime, mut plane: Buffer<P>) -> Result<Option<Vec<u64>>> {
        let engine = P::engine(&prime.field);
        for Placement { numerators, .. } in self.placements.iter().filter(|input| input.has_denominators) {
            let Some(inverses) = engine.ring().inverses(&plane[numerators.end..][..numerators.len()])? else {
                return Ok(None);
            };
            engine.ring().mul_assign(&mut plane[numerators.clone()], &inverses);
        }
        engine.decode(&plane).map(Some)
    }
}
