//! Cyclic products in any ring, by transforms modulo several primes.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Crt, Word, WordRing, parallel};

use super::cost::Size;
use super::cyclic::Cyclic;
use crate::words::zip_with;

/// Residues in the order of [`Crt`].
pub(super) type Planes<P> = Vec<Buffer<P>>;

#[derive(Clone, Debug)]
pub(super) struct Lifted<W, P> {
    crt: Arc<dyn Crt<W, P>>,
    primes: Vec<Cyclic<P>>,
    len: usize,
}

impl<W: Word, P: Word> Lifted<W, P> {
    pub(super) fn new(crt: Arc<dyn Crt<W, P>>, size: Size) -> Result<Self> {
        let primes = crt.primes().iter().map(|prime| Cyclic::new(prime, size)).collect::<Result<_>>()?;
        Ok(Self { crt, primes, len: size.len })
    }

    /// Runs `work(prime, index among the prime's planes, plane)`.
    fn for_each_plane(
        &self,
        planes: &mut [Buffer<P>],
        work: impl Fn(usize, usize, &mut Buffer<P>) -> Result<()> + Sync,
    ) -> Result<()> {
        let (split, per_prime) =
            (self.primes[0].worth_threads(planes.len() * planes[0].len()), planes.len() / self.primes.len());
        parallel::try_for_each(split, planes.iter_mut().enumerate(), |(index, plane)| {
            work(index / per_prime, index % per_prime, plane)
        })
    }

    fn zeros(&self, per_prime: usize, len: usize) -> Result<Planes<P>> {
        (0..self.primes.len() * per_prime).map(|_| Buffer::zeros(len)).collect()
    }

    pub(super) fn forward(&self, items: &[&[W]]) -> Result<Planes<P>> {
        let mut planes = self.zeros(self.crt.degree(), items.len() * self.len)?;
        self.crt.split(items, &mut planes, self.len)?;
        self.for_each_plane(&mut planes, |prime, _, plane| {
            self.primes[prime].forward(plane, items[0].len());
            Ok(())
        })?;
        Ok(planes)
    }

    /// Whether the other lift has these primes first, and transforms that start with these.
    pub(super) fn is_start_of(&self, other: &Self) -> bool {
        self.primes.len() <= other.primes.len() && self.primes.iter().zip(&other.primes).all(|(a, b)| a.is_start_of(b))
    }

    /// The planes of a factor, out of those of such a lift.
    pub(super) fn start(&self, planes: &[Buffer<P>]) -> Result<Planes<P>> {
        planes[..self.primes.len() * self.crt.degree()].iter().map(|plane| Buffer::padded(plane, self.len)).collect()
    }

    pub(super) fn product(&self, mut left: Planes<P>, right: &[Buffer<P>]) -> Result<Planes<P>> {
        if self.crt.degree() == 1 {
            self.for_each_plane(&mut left, |prime, _, plane| self.primes[prime].mul_assign(plane, &right[prime]))?;
            return Ok(left);
        }
        let mut sum = self.zeros(self.crt.groups().len(), left[0].len())?;
        self.add_product(&mut sum, &left, right)?;
        Ok(sum)
    }

    pub(super) fn add_product(&self, sum: &mut [Buffer<P>], left: &[Buffer<P>], right: &[Buffer<P>]) -> Result<()> {
        self.for_each_plane(sum, |prime, group, plane| {
            let first = prime * self.crt.degree();
            let mut pairs = self.crt.groups()[group].iter();
            pairs.try_for_each(|&(i, j)| self.primes[prime].add_product(plane, &left[first + i], &right[first + j]))
        })
    }

    pub(super) fn inverse(&self, sum: &mut [Buffer<P>]) -> Result<()> {
        self.for_each_plane(sum, |prime, _, plane| {
            self.primes[prime].inverse(plane);
            Ok(())
        })
    }

    /// Recovers coefficients from number `start` on, after the inverse transform.
    pub(super) fn join(&self, sum: &[Buffer<P>], start: usize, items: &mut [&mut [W]]) -> Result<()> {
        let factors: Vec<P> = self.primes.iter().map(Cyclic::last_factor).collect();
        let planes: Vec<&[P]> = sum.iter().map(|plane| &plane[start..]).collect();
        self.crt.join(&planes, self.len, &factors, items)
    }

    pub(super) fn is_over_prime_ring(&self) -> bool {
        self.crt.degree() == 1
    }

    pub(super) fn fields(&self) -> &[WordRing<P>] {
        self.crt.primes()
    }

    /// Whether products go plane by plane and word by word, on whole tiles.
    pub(super) fn is_tiled(&self) -> bool {
        self.is_over_prime_ring() && self.primes.iter().all(Cyclic::is_tiled)
    }

    /// One product over a prime ring, a prime at a time. The residues of both factors wait in the plane
    /// of the result, which halves the memory and keeps the work in the cache.
    pub(super) fn multiply(&self, a: &[W], b: &[W], start: usize, out: &mut [W]) -> Result<()> {
        let is_square = std::ptr::eq(a, b);
        let (first, second) = (0..a.len(), a.len()..a.len() + b.len());
        let mut planes = self.zeros(1, second.end.max(self.len))?;
        for (words, range) in [(a, &first), (b, &second)].into_iter().take(if is_square { 1 } else { 2 }) {
            self.crt
                .split_one(words, &mut planes.iter_mut().map(|plane| &mut plane[range.clone()]).collect::<Vec<_>>())?;
        }
        // A transform that is long enough shares itself between the threads.
        let split =
            self.primes[0].worth_threads(planes.len() * self.len) && !self.primes[0].worth_threads(self.len / 32);
        let jobs = self.primes.iter().zip(&mut planes);
        parallel::try_for_each_with(split, jobs, Buffer::default, |scratch, (prime, plane)| {
            let right = scratch.scratch(self.len)?;
            if !is_square {
                zip_with(right, &plane[second.clone()], <[P]>::copy_from_slice);
                return prime.multiply(&mut plane[..self.len], right, [a.len(), b.len()]);
            }
            let left = &mut plane[..self.len];
            prime.forward(left, a.len());
            zip_with(right, left, <[P]>::copy_from_slice);
            prime.mul_assign(left, right)?;
            prime.inverse(left);
            Ok(())
        })?;
        self.join(&planes, start, &mut [out])
    }
}
