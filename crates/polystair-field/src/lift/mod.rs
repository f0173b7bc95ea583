//! Products in any ring, by computing over the integers modulo several transform primes.

mod extension;
mod integer;
mod primes;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use ark_ff::Field;
use extension::ExtensionCrt;
use integer::IntegerCrt;
use polystair_core::Result;
use primes::Primes;

use crate::backend::Backend;
use crate::buffer::Buffer;
use crate::parallel;
use crate::ring::Engine;
use crate::scalar::Native;
use crate::word::Word;

/// The most words that a [`Crt`] converts in one call.
const BATCH: usize = 256;

/// The words that one thread takes at a time.
const JOB: usize = 16 * BATCH;

/// The way from a ring to residues modulo some primes, and the way back for sums of products.
///
/// Going out, plane `prime·degree + i` holds coordinate `i`. Coming back, plane `prime·groups + g` holds the sum of
/// the products of the pairs of coordinates in group `g`. A prime ring has one coordinate and one group.
pub trait Crt<W>: Send + Sync {
    /// The fields of the primes.
    fn primes(&self) -> &[Backend<u32>];
    /// The number of coordinates.
    fn degree(&self) -> usize;
    /// The pairs of coordinates, grouped by the product of their basis elements.
    fn groups(&self) -> &[Vec<(usize, usize)>];
    /// Writes the residues of a batch of words to the planes, from `start` on.
    fn split_batch(&self, words: &[W], planes: &mut [&mut [u32]], start: usize, scratch: &mut [u32]);
    /// Recovers a batch of words from the planes, from `start` on. The residues modulo each prime are first
    /// multiplied by its entry of `factors`.
    fn join_batch(&self, planes: &[&[u32]], start: usize, factors: &[u32], words: &mut [W], scratch: &mut [u32]);
}

impl<W> std::fmt::Debug for dyn Crt<W> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Crt").field("primes", &self.primes().len()).finish_non_exhaustive()
    }
}

impl<W: Word> dyn Crt<W> {
    /// Writes the residues of item `i` to each plane, from `i·stride` on.
    pub fn split(&self, items: &[&[W]], planes: &mut [Buffer<u32>], stride: usize) -> Result<()> {
        let longest = items.iter().map(|item| item.len()).max().unwrap_or(0);
        let split_at = |scratch: &mut Buffer<u32>, words: &[W], planes: &mut [&mut [u32]], start: usize| {
            let scratch = scratch.scratch(self.scratch_len(longest))?;
            for (index, words) in words.chunks(BATCH).enumerate() {
                self.split_batch(words, planes, start + index * BATCH, scratch);
            }
            Ok(())
        };
        if let [words] = items
            && self.worth_threads(longest)
        {
            let mut planes: Vec<_> = planes.iter_mut().map(|plane| plane.chunks_mut(JOB)).collect();
            let jobs =
                words.chunks(JOB).map(|words| (words, planes.iter_mut().flat_map(Iterator::next).collect::<Vec<_>>()));
            return parallel::try_for_each_with(true, jobs, Buffer::default, |scratch, (words, mut planes)| {
                split_at(scratch, words, &mut planes, 0)
            });
        }
        let (mut scratch, mut planes) =
            (Buffer::default(), planes.iter_mut().map(|plane| &mut **plane).collect::<Vec<_>>());
        items
            .iter()
            .enumerate()
            .try_for_each(|(index, words)| split_at(&mut scratch, words, &mut planes, index * stride))
    }

    /// Recovers item `i` from each plane, from `i·stride` on. Residues are first multiplied by their prime's factor.
    pub fn join(&self, planes: &[&[u32]], stride: usize, factors: &[u32], items: &mut [&mut [W]]) -> Result<()> {
        let longest = items.iter().map(|item| item.len()).max().unwrap_or(0);
        let jobs = items.iter_mut().enumerate().flat_map(|(item, words)| {
            words.chunks_mut(BATCH).enumerate().map(move |(batch, words)| (item * stride + batch * BATCH, words))
        });
        parallel::try_for_each_with(self.worth_threads(longest), jobs, Buffer::default, |scratch, (start, words)| {
            self.join_batch(planes, start, factors, words, scratch.scratch(self.scratch_len(longest))?);
            Ok(())
        })
    }

    /// A row for each prime and one more, which is also room for the digits.
    fn scratch_len(&self, len: usize) -> usize {
        (self.primes().len() + 1) * integer::row_len(len.min(BATCH))
    }

    fn worth_threads(&self, len: usize) -> bool {
        parallel::threads() > 1 && self.primes()[0].worth_threads(4 * len * self.primes().len() * self.degree())
    }
}

type BuildCrt<W> = dyn Fn(&Backend<W>, usize) -> Arc<dyn Crt<W>> + Send + Sync;

/// Makes a ring's lifts, and keeps them by the bit length of the number of terms.
pub(crate) struct Lifter<W> {
    build: Box<BuildCrt<W>>,
    built: Mutex<BTreeMap<u32, Arc<dyn Crt<W>>>>,
}

impl<W: Word> Lifter<W> {
    /// For Z/m.
    pub(crate) fn integers() -> Self {
        let primes = Primes::default();
        Self::new(move |backend, terms| Arc::new(IntegerCrt::new(backend, primes.enough_for(backend, terms))))
    }

    fn new(build: impl Fn(&Backend<W>, usize) -> Arc<dyn Crt<W>> + Send + Sync + 'static) -> Self {
        Self { build: Box::new(build), built: Mutex::default() }
    }

    pub(crate) fn get(&self, backend: &Backend<W>, terms: usize) -> Arc<dyn Crt<W>> {
        let terms = terms.next_power_of_two();
        let lock = || self.built.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().get(&terms.ilog2()).cloned();
        known.unwrap_or_else(|| {
            let crt = (self.build)(backend, terms);
            lock().entry(terms.ilog2()).or_insert(crt).clone()
        })
    }
}

impl<F: Field> Lifter<Native<F>> {
    /// For an extension, through the engine of its coordinates.
    pub(crate) fn extension<B: Word>(base: Engine<F, B>) -> Self {
        Self::new(move |backend, terms| Arc::new(ExtensionCrt::new(backend.basis(), base.clone(), terms)))
    }
}
