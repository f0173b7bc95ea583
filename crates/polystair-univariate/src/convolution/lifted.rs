//! Cyclic products in any ring, by transforms modulo several primes.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Crt, Word, parallel};

use super::cost::Size;
use super::cyclic::Cyclic;

/// Residues in the order of [`Crt`].
type Planes = Vec<Buffer<u32>>;

#[derive(Clone, Debug)]
pub(super) struct Lifted<W> {
    crt: Arc<dyn Crt<W>>,
    primes: Vec<Cyclic<u32>>,
    len: usize,
}

impl<W: Word> Lifted<W> {
    pub(super) fn new(crt: Arc<dyn Crt<W>>, size: Size) -> Result<Self> {
        let primes = crt.primes().iter().map(|prime| Cyclic::new(prime, size)).collect::<Result<_>>()?;
        Ok(Self { crt, primes, len: size.len })
    }

    /// Runs `work(prime, index among the prime's planes, plane)`.
    fn for_each_plane(
        &self,
        planes: &mut [Buffer<u32>],
        work: impl Fn(usize, usize, &mut Buffer<u32>) -> Result<()> + Sync,
    ) -> Result<()> {
        let (split, per_prime) =
            (self.primes[0].worth_threads(planes.len() * planes[0].len()), planes.len() / self.primes.len());
        parallel::try_for_each(split, planes.iter_mut().enumerate(), |(index, plane)| {
            work(index / per_prime, index % per_prime, plane)
        })
    }

    fn zeros(&self, per_prime: usize, len: usize) -> Result<Planes> {
        (0..self.primes.len() * per_prime).map(|_| Buffer::zeros(len)).collect()
    }

    pub(super) fn forward(&self, items: &[&[W]]) -> Result<Planes> {
        let mut planes = self.zeros(self.crt.degree(), items.len() * self.len)?;
        self.crt.split(items, &mut planes, self.len)?;
        self.for_each_plane(&mut planes, |prime, _, plane| {
            self.primes[prime].forward(plane, items[0].len());
            Ok(())
        })?;
        Ok(planes)
    }

    pub(super) fn product(&self, mut left: Planes, right: &[Buffer<u32>]) -> Result<Planes> {
        if self.crt.degree() == 1 {
            self.for_each_plane(&mut left, |prime, _, plane| self.primes[prime].mul_assign(plane, &right[prime]))?;
            return Ok(left);
        }
        let mut sum = self.zeros(self.crt.groups().len(), left[0].len())?;
        self.add_product(&mut sum, &left, right)?;
        Ok(sum)
    }

    pub(super) fn add_product(
        &self,
        sum: &mut [Buffer<u32>],
        left: &[Buffer<u32>],
        right: &[Buffer<u32>],
    ) -> Result<()> {
        self.for_each_plane(sum, |prime, group, plane| {
            let first = prime * self.crt.degree();
            let mut pairs = self.crt.groups()[group].iter();
            pairs.try_for_each(|&(i, j)| self.primes[prime].add_product(plane, &left[first + i], &right[first + j]))
        })
    }

    pub(super) fn inverse(&self, mut sum: Planes, start: usize, items: &mut [&mut [W]]) -> Result<()> {
        self.for_each_plane(&mut sum, |prime, _, plane| {
            self.primes[prime].inverse(plane);
            Ok(())
        })?;
        let factors: Vec<u32> = self.primes.iter().map(Cyclic::last_factor).collect();
        let planes: Vec<&[u32]> = sum.iter().map(|plane| &plane[start..]).collect();
        self.crt.join(&planes, self.len, &factors, items)
    }
}
