//! Words modulo each prime of a lift.

use std::marker::PhantomData;

use polystair_core::Result;

use crate::backend::Backend;
use crate::memory::{Buffer, CACHE_LINE, Planes, PlanesMut};
use crate::multiples::{Multiple, Raw};
use crate::word::{Storable, Word};

/// Which multiple of a residue a word stands for.
pub trait Scaling: 'static {
    /// That multiple, for primes on words `P`.
    type Of<P: Word>: Multiple<P>;
}

/// The residues themselves.
#[derive(Debug)]
pub enum Exact {}

impl Scaling for Exact {
    type Of<P: Word> = P;
}

/// Sums of raw products. Joining them corrects them at no cost.
#[derive(Debug)]
pub enum Uncorrected {}

impl Scaling for Uncorrected {
    type Of<P: Word> = Raw<P>;
}

/// Equally many planes of residues for each prime, in one buffer. The [`Primes`](super::Primes) that made them know
/// their word, and open them.
#[derive(Debug)]
pub struct Residues<S = Exact> {
    buffer: Buffer<u32>,
    pub(super) per_prime: usize,
    count: usize,
    len: usize,
    stride: usize,
    scaling: PhantomData<fn() -> S>,
}

impl<S> Default for Residues<S> {
    fn default() -> Self {
        Self { buffer: Buffer::default(), per_prime: 0, count: 0, len: 0, stride: 0, scaling: PhantomData }
    }
}

impl<S: Scaling> Residues<S> {
    /// Planes of `len` words of scratch.
    pub(super) fn new<P: Word>(primes: &[Backend<P>], per_prime: usize, len: usize) -> Result<Self> {
        // An odd number of lines apart, the planes do not compete for the same sets of the cache.
        let line = CACHE_LINE / size_of::<P>();
        let (count, stride) = (primes.len() * per_prime, (len.div_ceil(line) | 1).saturating_mul(line));
        let buffer = primes[0].scratch(stride.saturating_mul(count * size_of::<P>() / size_of::<u32>()))?;
        Ok(Self { buffer, per_prime, count, len, stride, scaling: PhantomData })
    }

    /// The number of words in a plane.
    pub fn plane_len(&self) -> usize {
        self.len
    }

    /// The memory that they take.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.buffer)
    }

    /// A copy, if there is memory for it.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { buffer: self.buffer.try_clone()?, ..*self })
    }

    pub(super) fn planes<T: Storable>(&self) -> Planes<'_, T> {
        Planes::new(self.buffer.view(), self.stride, self.len)
    }

    pub(super) fn planes_mut<T: Storable>(&mut self) -> PlanesMut<'_, T> {
        PlanesMut::new(self.buffer.view_mut(), self.stride, self.count, self.len)
    }

    /// The same words, after every plane has been changed to another scaling.
    pub(super) fn relabelled<T>(self) -> Residues<T> {
        let Self { buffer, per_prime, count, len, stride, .. } = self;
        Residues { buffer, per_prime, count, len, stride, scaling: PhantomData }
    }
}
