//! Products in any ring, by computing over the integers modulo several transform primes.

mod extension;
mod integer;
mod primes;
#[cfg(target_arch = "x86_64")]
mod wide;

use std::sync::{Arc, OnceLock};

use ark_ff::Field;
use extension::ExtensionCrt;
use integer::IntegerCrt;
use polystair_core::Result;
use primes::Primes;

use crate::backend::Backend;
use crate::buffer::Buffer;
use crate::isa::Token;
use crate::parallel;
use crate::ring::Engine;
use crate::scalar::{Native, Scalar};
use crate::word::{Stored, Word};

/// The most words that a [`Crt`] converts in one call.
const BATCH: usize = 256;

/// The words that one thread takes at a time.
const JOB: usize = 16 * BATCH;

/// The way from a ring to residues modulo some primes, and the way back for sums of products.
///
/// Going out, plane `prime·degree + i` holds coordinate `i`. Coming back, plane `prime·groups + g` holds the sum of
/// the products of the pairs of coordinates in group `g`. A prime ring has one coordinate and one group.
pub trait Crt<W, P = u32>: Send + Sync {
    /// The fields of the primes.
    fn primes(&self) -> &[Backend<P>];
    /// The number of coordinates.
    fn degree(&self) -> usize;
    /// The pairs of coordinates, grouped by the product of their basis elements.
    fn groups(&self) -> &[Vec<(usize, usize)>];
    /// The scratch for batches of up to this many words: a row for each prime and one more, which is also room for the
    /// digits.
    fn scratch_len(&self, words: usize) -> usize {
        (self.primes().len() + 1) * integer::row_len(words.min(BATCH))
    }
    /// Writes the residues of a batch of words to the planes, from `start` on.
    fn split_batch(&self, words: &[W], planes: &mut [&mut [P]], start: usize, scratch: &mut [P]);
    /// Recovers a batch of words from the planes, from `start` on. The residues modulo each prime are first
    /// multiplied by its entry of `factors`.
    fn join_batch(&self, planes: &[&[P]], start: usize, factors: &[P], words: &mut [W], scratch: &mut [P]);
}

impl<W, P> std::fmt::Debug for dyn Crt<W, P> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Crt").field("primes", &self.primes().len()).finish_non_exhaustive()
    }
}

impl<W: Word, P: Word> dyn Crt<W, P> {
    /// Writes the residues of item `i` to each plane, from `i·stride` on.
    pub fn split(&self, items: &[&[W]], planes: &mut [Buffer<P>], stride: usize) -> Result<()> {
        let mut planes: Vec<_> = planes.iter_mut().map(|plane| &mut **plane).collect();
        if let [words] = items {
            return self.split_one(words, &mut planes);
        }
        let mut scratch = Buffer::default();
        let mut items = items.iter().enumerate();
        items.try_for_each(|(index, words)| self.split_at(words, &mut planes, index * stride, &mut scratch))
    }

    /// Writes the residues of the words to the start of each plane.
    pub fn split_one(&self, words: &[W], planes: &mut [&mut [P]]) -> Result<()> {
        if !self.worth_threads(words.len()) {
            return self.split_at(words, planes, 0, &mut Buffer::default());
        }
        let mut planes: Vec<_> = planes.iter_mut().map(|plane| plane.chunks_mut(JOB)).collect();
        let jobs =
            words.chunks(JOB).map(|words| (words, planes.iter_mut().flat_map(Iterator::next).collect::<Vec<_>>()));
        parallel::try_for_each_with(true, jobs, Buffer::default, |scratch, (words, mut planes)| {
            self.split_at(words, &mut planes, 0, scratch)
        })
    }

    fn split_at(&self, words: &[W], planes: &mut [&mut [P]], start: usize, scratch: &mut Buffer<P>) -> Result<()> {
        let scratch = scratch.scratch(self.scratch_len(words.len()))?;
        for (index, words) in words.chunks(BATCH).enumerate() {
            self.split_batch(words, planes, start + index * BATCH, scratch);
        }
        Ok(())
    }

    /// Recovers item `i` from each plane, from `i·stride` on. Residues are first multiplied by their prime's factor.
    pub fn join(&self, planes: &[&[P]], stride: usize, factors: &[P], items: &mut [&mut [W]]) -> Result<()> {
        let longest = items.iter().map(|item| item.len()).max().unwrap_or(0);
        let jobs = items.iter_mut().enumerate().flat_map(|(item, words)| {
            words.chunks_mut(BATCH).enumerate().map(move |(batch, words)| (item * stride + batch * BATCH, words))
        });
        parallel::try_for_each_with(self.worth_threads(longest), jobs, Buffer::default, |scratch, (start, words)| {
            self.join_batch(planes, start, factors, words, scratch.scratch(self.scratch_len(longest))?);
            Ok(())
        })
    }

    fn worth_threads(&self, len: usize) -> bool {
        parallel::threads() > 1 && self.primes()[0].worth_threads(4 * len * self.primes().len() * self.degree())
    }
}

type BuildCrt<W, P> = dyn Fn(&Backend<W>, usize) -> Arc<dyn Crt<W, P>> + Send + Sync;

/// Makes the lifts through one family of primes, and keeps them by the bit length of the number of terms.
struct Lifts<W, P> {
    build: Box<BuildCrt<W, P>>,
    built: [OnceLock<Arc<dyn Crt<W, P>>>; usize::BITS as usize],
}

impl<W: Word, P> Lifts<W, P> {
    fn new(build: impl Fn(&Backend<W>, usize) -> Arc<dyn Crt<W, P>> + Send + Sync + 'static) -> Self {
        Self { build: Box::new(build), built: std::array::from_fn(|_| OnceLock::new()) }
    }

    fn get(&self, backend: &Backend<W>, terms: usize) -> &Arc<dyn Crt<W, P>> {
        let terms = terms.next_power_of_two();
        self.built[terms.ilog2() as usize].get_or_init(|| (self.build)(backend, terms))
    }
}

/// A ring's lifts.
pub(crate) struct Lifter<W> {
    narrow: Lifts<W, u32>,
    wide: Option<Lifts<W, u64>>,
}

impl<W: Word> Lifter<W> {
    /// For Z/m.
    pub(crate) fn integers() -> Self {
        let primes = Primes::default();
        let narrow =
            Lifts::new(move |backend, terms| Arc::new(IntegerCrt::new(backend, primes.enough_for(backend, terms))));
        Self { narrow, wide: None }
    }

    /// For Z/m with this scalar arithmetic, whose elements have `N` words and fit `L` limbs of 52 bits. Where the
    /// modulus is odd and there is IFMA, it has wide lifts too.
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub(crate) fn integers_of<const N: usize, const L: usize>(
        token: Token,
        modulus: W,
        scalar: impl Scalar<Word = W>,
    ) -> Self
    where
        W: Stored<N>,
    {
        #[cfg(target_arch = "x86_64")]
        if let Token::Avx512(simd) = token
            && modulus.limb(0) % 2 == 1
        {
            let primes = Primes::default();
            let wide = Lifts::new(move |backend, terms| {
                Arc::new(wide::WideCrt::<_, N, L>::new(simd, backend, &scalar, primes.enough_for(backend, terms)))
            });
            return Self { wide: Some(wide), ..Self::integers() };
        }
        Self::integers()
    }

    pub(crate) fn get(&self, backend: &Backend<W>, terms: usize) -> Arc<dyn Crt<W>> {
        self.narrow.get(backend, terms).clone()
    }

    pub(crate) fn get_wide(&self, backend: &Backend<W>, terms: usize) -> Option<&Arc<dyn Crt<W, u64>>> {
        self.wide.as_ref().map(|lifts| lifts.get(backend, terms))
    }
}

impl<F: Field> Lifter<Native<F>> {
    /// For an extension, through the engine of its coordinates.
    pub(crate) fn extension<B: Word>(base: Engine<F, B>) -> Self {
        let narrow =
            Lifts::new(move |backend, terms| Arc::new(ExtensionCrt::new(backend.basis(), base.clone(), terms)));
        Self { narrow, wide: None }
    }
}
