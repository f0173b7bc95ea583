//! The three steps of a lift: split, compute and join.

use std::fmt;
use std::sync::Arc;

use polystair_core::Result;

use super::{Bound, Residues, Scaling, Uncorrected};
use crate::backend::Backend;
use crate::costs::{CONVERSION_WORD, JOIN_BUTTERFLIES, SPLIT_BUTTERFLIES, SPLIT_TERMS};
use crate::crt::ResidueSystem;
use crate::cutoffs::JOB_WORDS;
use crate::family::Family;
use crate::memory::{Buffer, Planes, PlanesMut};
use crate::multiples::{Multiple, Raw, as_words};
use crate::parallel;
use crate::word::Word;
use crate::word_ring::WordRing;

/// The primes of a [`Lift`](super::Lift), on words `P`, each with its plan.
///
/// The residues of a factor have a plane for each prime and each of the [`degree`](Self::degree) coordinates. Those of
/// a result have one for each prime and each of the [`groups`](Self::groups). Outside extensions both are 1.
pub struct Primes<W, P: Word, F: Family = ()> {
    pub(super) system: Arc<ResidueSystem<W, P>>,
    pub(super) is_signed: bool,
    plans: Vec<F::Member<P>>,
}

impl<W: Word, P: Word> Primes<W, P> {
    pub(super) fn new(system: &Arc<ResidueSystem<W, P>>, bound: Bound) -> Self {
        Self { system: system.clone(), is_signed: bound.is_signed, plans: vec![(); system.primes.len()] }
    }
}

impl<W: Word, P: Word, F: Family> Primes<W, P, F> {
    /// The same primes, with the plan that `build` makes for each.
    pub fn with_plans<G: Family>(
        &self,
        mut build: impl FnMut(&WordRing<P>) -> Result<G::Member<P>>,
    ) -> Result<Primes<W, P, G>> {
        let plans = (0..self.count()).map(|prime| build(&self.ring_of(prime))).collect::<Result<_>>()?;
        Ok(Primes { system: self.system.clone(), is_signed: self.is_signed, plans })
    }

    /// The plan of each prime.
    pub fn plans(&self) -> &[F::Member<P>] {
        &self.plans
    }

    /// The field of each prime.
    pub fn fields(&self) -> &[Backend<P>] {
        &self.system.primes
    }

    /// The field of a prime, for algorithms to work in.
    pub fn ring_of(&self, prime: usize) -> WordRing<P> {
        WordRing::of_transform_prime(&self.fields()[prime])
    }

    /// That of the last prime, which has the fewest roots of unity. Costs are estimated on it.
    pub fn poorest_ring(&self) -> WordRing<P> {
        self.ring_of(self.count() - 1)
    }

    /// The number of primes.
    pub fn count(&self) -> usize {
        self.fields().len()
    }

    /// The number of coordinates of a word.
    pub fn degree(&self) -> usize {
        self.system.ring.basis().len()
    }

    /// The pairs of coordinates, grouped by the product of their basis elements.
    pub fn groups(&self) -> &[Vec<(usize, usize)>] {
        &self.system.groups
    }

    /// The estimated time to split so many words, to do `work` modulo each prime, and to join so many.
    pub fn cost(&self, split: f64, work: f64, joined: f64) -> f64 {
        let (count, field, degree) = (self.count() as f64, &self.fields()[0], self.degree() as f64);
        let to_residue = SPLIT_BUTTERFLIES * field.cost() + SPLIT_TERMS * count * field.term_cost();
        let in_ring = self.system.ring.cost() / (degree * degree);
        let to_word = JOIN_BUTTERFLIES * count * field.cost() + in_ring;
        count * (split * degree * to_residue + work) + joined * self.groups().len() as f64 * to_word
    }

    /// Scratch for `per_prime` planes of `len` residues for each prime.
    pub fn scratch<S: Scaling>(&self, per_prime: usize, len: usize) -> Result<Residues<S>> {
        Residues::new(self.fields(), per_prime, len)
    }

    /// Plane number `index` of those of a prime.
    pub fn plane<'a, S: Scaling>(&self, residues: &'a Residues<S>, prime: usize, index: usize) -> &'a [S::Of<P>] {
        residues.planes().plane(prime * residues.per_prime + index)
    }

    /// As [`plane`](Self::plane), to write to.
    pub fn plane_mut<'a, S: Scaling>(
        &self,
        residues: &'a mut Residues<S>,
        prime: usize,
        index: usize,
    ) -> &'a mut [S::Of<P>] {
        let index = prime * residues.per_prime + index;
        residues.planes_mut().into_plane(index)
    }

    /// Runs `work(prime, index, plane)` on each plane.
    pub fn for_each_plane<S: Scaling>(
        &self,
        residues: &mut Residues<S>,
        across_threads: bool,
        work: impl Fn(usize, usize, &mut [S::Of<P>]) -> Result<()> + Sync,
    ) -> Result<()> {
        let per_prime = residues.per_prime;
        parallel::try_for_each(
            across_threads,
            residues.planes_mut().into_groups(1).enumerate(),
            |(index, mut plane)| work(index / per_prime, index % per_prime, plane.plane_mut(0)),
        )
    }

    /// The residues after `multiply(prime, plane)`, which turns each plane into raw products in place.
    pub fn map_planes(
        &self,
        mut residues: Residues,
        across_threads: bool,
        multiply: impl Fn(usize, &mut [P]) -> Result<&mut [Raw<P>]> + Sync,
    ) -> Result<Residues<Uncorrected>> {
        self.for_each_plane(&mut residues, across_threads, |prime, _, plane| multiply(prime, plane).map(drop))?;
        Ok(residues.relabelled())
    }

    /// The residues of some items, of which number `i` starts at `i·stride`. Between them is scratch.
    pub fn split<M: Multiple<W>>(&self, items: &[&[M]], stride: usize) -> Result<Residues> {
        let mut residues = self.scratch(self.degree(), items.len().saturating_mul(stride))?;
        let mut planes = residues.planes_mut();
        for (index, item) in items.iter().enumerate() {
            self.split_into(as_words(item), planes.columns(index * stride..index * stride + item.len()))?;
        }
        Ok(residues)
    }

    pub(super) fn split_into(&self, words: &[W], planes: PlanesMut<'_, P>) -> Result<()> {
        if !self.worth_threads(words.len()) {
            return self.system.crt.split(words, planes);
        }
        let jobs = words.chunks(JOB_WORDS).zip(planes.into_columns(JOB_WORDS));
        parallel::try_for_each(true, jobs, |(words, planes)| self.system.crt.split(words, planes))
    }

    /// Recovers item `i` from entry `start + i·stride` on, after multiplying the sums by `scale(prime)`.
    pub fn join<S: Scaling>(
        &self,
        sums: &Residues<S>,
        (start, stride): (usize, usize),
        scale: impl Fn(usize) -> P,
        items: &mut [&mut [W]],
    ) -> Result<()> {
        let (planes, factors) = (sums.planes(), self.join_factors(S::Of::<P>::POWER, &scale)?);
        let mut items = items.iter_mut().enumerate();
        items.try_for_each(|(index, words)| self.join_into(planes, start + index * stride, &factors, words))
    }

    /// For each prime, what takes its sums to the numbers y_i of the Chinese remainder theorem.
    pub(super) fn join_factors(&self, radix_power: i32, scale: &dyn Fn(usize) -> P) -> Result<Buffer<P>> {
        let mut factors = self.system.ring.copy(&self.system.cofactor_inverses)?;
        for (prime, (field, factor)) in self.fields().iter().zip(&mut *factors).enumerate() {
            *factor = field.mul(field.mul(*factor, scale(prime)), field.radix_power(-radix_power));
        }
        Ok(factors)
    }

    pub(super) fn join_into(&self, planes: Planes<'_, P>, start: usize, factors: &[P], words: &mut [W]) -> Result<()> {
        let join = |start: usize, words: &mut [W]| {
            self.system.crt.join(planes.columns(start..start + words.len()), factors, self.is_signed, words)
        };
        if !self.worth_threads(words.len()) {
            return join(start, words);
        }
        let jobs = (start..).step_by(JOB_WORDS).zip(words.chunks_mut(JOB_WORDS));
        parallel::try_for_each(true, jobs, |(start, words)| join(start, words))
    }

    fn worth_threads(&self, words: usize) -> bool {
        let planes = self.count() * self.degree();
        words > JOB_WORDS && self.fields()[0].worth_threads(words.saturating_mul(CONVERSION_WORD * planes))
    }
}

impl<W, P: Word, F: Family<Member<P>: Clone>> Clone for Primes<W, P, F> {
    fn clone(&self) -> Self {
        Self { system: self.system.clone(), is_signed: self.is_signed, plans: self.plans.clone() }
    }
}

impl<W, P: Word, F: Family> fmt::Debug for Primes<W, P, F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Primes").field("count", &self.plans.len()).finish_non_exhaustive()
    }
}
