//! Conversions for the prime fields that arkworks keeps in Montgomery's form, on the vector kernels.
//!
//! Arkworks' traits offer only a conversion that multiplies one element at a time, and cannot name the type behind
//! them. But an `Fp` hands its stored limbs to a hasher, and takes them as they are from a random generator. Both ways
//! are safe, compile to plain moves, and are checked on samples when the ring is made. Any other representation fails
//! that check, and is converted through integers.

use std::hash::Hasher;

use super::ark_ff::{Field, PrimeField};
use super::ark_std::rand::{self, RngCore};

use super::codecs::{coordinate, from_coordinates};
use crate::backend::Backend;
use crate::codec::Codec;
use crate::cutoffs::{SKIPPED_ZEROS, STACK_BYTES};
use crate::memory::with_stack;
use crate::scalar::{Montgomery, RawScalar, Scalar};
use crate::word::Integer;

/// The most limbs in an element that the kernels take.
const MOST_LIMBS: usize = 6;

/// A hasher that keeps the last limbs it was given.
struct Reader([u64; MOST_LIMBS]);

impl Hasher for Reader {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.0.iter_mut().zip(bytes.as_chunks().0).for_each(|(limb, &bytes)| *limb = u64::from_ne_bytes(bytes));
    }

    fn finish(&self) -> u64 {
        0
    }
}

/// A generator that gives the limbs of a word.
struct Writer<W> {
    word: W,
    given: usize,
}

impl<W: Integer> RngCore for Writer<W> {
    #[inline(always)]
    fn next_u64(&mut self) -> u64 {
        self.given += 1;
        // A type that rejects the word draws again, and must meet one that it takes.
        let other = (self.given as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        if self.given <= MOST_LIMBS { self.word.limb(self.given - 1) } else { other ^ other >> 32 }
    }

    fn next_u32(&mut self) -> u32 {
        self.next_u64() as u32
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        bytes.fill_with(|| self.next_u64() as u8);
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand::Error> {
        self.fill_bytes(bytes);
        Ok(())
    }
}

#[inline(always)]
pub(super) fn stored<W: Integer>(element: impl PrimeField) -> W {
    let mut reader = Reader([0; MOST_LIMBS]);
    element.hash(&mut reader);
    W::from_limbs(&reader.0)
}

#[inline(always)]
pub(super) fn with_stored<P: PrimeField>(word: impl Integer) -> P {
    P::rand(&mut Writer { word, given: 0 })
}

/// `None` unless the prime field `P` stores each element times one radix, and the two ways above reach that.
fn radix<P: PrimeField, W: Integer>(field: &dyn Scalar<Value = W>) -> Option<W> {
    let radix = field.reduce(stored(P::ONE));
    let is_scaled = |x: P| {
        let word = field.mul(W::from_limbs(x.into_bigint().as_ref()), radix);
        stored::<W>(x) == word && with_stored::<P>(word) == x
    };
    let samples = std::iter::successors(Some(-P::from(3u64)), |x| Some(x.square() + x.pow([7]))).take(16);
    let extremes = [W::ZERO, W::ONE, field.neg(W::ONE)];
    let is_faithful = |word: W| stored::<W>(with_stored::<P>(word)) == word;
    (samples.chain([P::ZERO, P::ONE]).all(is_scaled) && extremes.into_iter().all(is_faithful)).then_some(radix)
}

/// Whether the [`radix`] is the ring's own.
pub(super) fn is_in_montgomery_form<P: PrimeField, const N: usize>(ring: &Montgomery<N>) -> bool {
    radix::<P, [u64; N]>(ring) == Some(ring.mont(ring.one()))
}

/// Words that are the elements times arkworks' radix.
pub(super) struct AsStored;

impl<F: Field, W: Integer> Codec<F, W> for AsStored {
    fn coordinates(&self) -> usize {
        F::extension_degree() as usize
    }

    fn encode(&self, elements: &[F], index: usize, words: &mut [W]) {
        words.iter_mut().zip(elements).for_each(|(word, element)| *word = stored(coordinate(element, index)));
    }

    fn decode(&self, words: &[W], stride: usize, elements: &mut [F]) {
        for (column, element) in elements.iter_mut().enumerate() {
            *element = from_coordinates(|index| with_stored(words[index * stride + column]));
        }
    }
}

/// Words that are the elements themselves.
pub(super) struct Unscaled<W> {
    field: Backend<W>,
    /// Arkworks' radix, which need not be the kernels' R.
    radix: W,
    inverse_radix: W,
}

impl<W: Integer> Unscaled<W> {
    /// `None` unless the prime field `P` has a [`radix`].
    pub(super) fn recognize<P: PrimeField>(field: &Backend<W>) -> Option<Self> {
        let radix = radix::<P, W>(&**field)?;
        Some(Self { field: field.clone(), radix, inverse_radix: field.inverse(radix)? })
    }
}

impl<F: Field, W: Integer> Codec<F, W> for Unscaled<W> {
    fn coordinates(&self) -> usize {
        F::extension_degree() as usize
    }

    fn encode(&self, elements: &[F], index: usize, words: &mut [W]) {
        AsStored.encode(elements, index, words);
        // Long runs of zeros are skipped, so that a sparse polynomial costs only its copy.
        let (mut rest, is_zero) = (words, |run: &[W]| run.iter().all(|&word| word == W::ZERO));
        while let Some(first) = rest.iter().position(|&word| word != W::ZERO) {
            let runs = rest[first..].chunks(SKIPPED_ZEROS).take_while(|run| !is_zero(run));
            let (live, later) = rest.split_at_mut(first + runs.map(<[W]>::len).sum::<usize>());
            self.field.scale(&mut live[first..], self.inverse_radix);
            rest = later;
        }
    }

    fn decode(&self, words: &[W], stride: usize, elements: &mut [F]) {
        let degree = F::extension_degree() as usize;
        let batch = 1 << (STACK_BYTES / size_of::<W>() / degree).max(1).ilog2();
        with_stack(degree * batch.min(elements.len()), |room| {
            // Only an element of hundreds of coordinates does not fit.
            let mut allocated = if room.is_none() { vec![W::ZERO; degree] } else { Vec::new() };
            let scaled = room.unwrap_or(&mut allocated);
            for (start, elements) in (0..).step_by(batch).zip(elements.chunks_mut(batch)) {
                let len = elements.len();
                for (index, plane) in scaled.chunks_mut(len).take(degree).enumerate() {
                    self.field.assign_scaled(plane, &words[index * stride + start..][..len], self.radix);
                }
                AsStored.decode(scaled, len, elements);
            }
        });
    }
}
