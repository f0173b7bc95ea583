//! All three steps at once, for a product of two factors.
//!
//! The residues of both factors wait in the planes of the result, which halves the memory, and each prime's work is
//! finished while it is in the cache.

use polystair_core::Result;

use super::{Primes, Residues};
use crate::family::Family;
use crate::memory::{Buffer, PlanesMut};
use crate::parallel;
use crate::word::Word;

/// The planes of one prime. Plane `i` holds coordinate `i` of the left factor and then of the right, until the work
/// overwrites plane `g` with the result for group `g`.
#[derive(Debug)]
pub struct Operands<'a, P> {
    /// The planes.
    pub planes: PlanesMut<'a, P>,
    /// The length of the left factor.
    pub left_len: usize,
    /// That of the right one, or `None` if the product is a square.
    pub right_len: Option<usize>,
}

impl<P> Operands<'_, P> {
    /// A coordinate of the left factor.
    pub fn left(&self, coordinate: usize) -> &[P] {
        &self.planes.plane(coordinate)[..self.left_len]
    }

    /// A coordinate of the right factor. In a square it is the very slice of the left one.
    pub fn right(&self, coordinate: usize) -> &[P] {
        self.right_len.map_or(self.left(coordinate), |len| &self.planes.plane(coordinate)[self.left_len..][..len])
    }
}

impl<W: Word, P: Word, F: Family> Primes<W, P, F> {
    /// Writes the entries from `start` on of a bilinear map over the integers, which `work(prime, operands)` computes
    /// in planes of at least `room` words. Threads share the primes if `across_threads` is set. The same slice
    /// twice makes a square.
    pub fn multiply(
        &self,
        [left, right]: [&[W]; 2],
        (room, across_threads): (usize, bool),
        work: &(dyn Fn(usize, Operands<'_, P>) -> Result<()> + Sync),
        start: usize,
        out: &mut [W],
    ) -> Result<()> {
        let (left_len, right_len) = (left.len(), (!std::ptr::eq(left, right)).then_some(right.len()));
        let (end, per_prime) = (left_len + right_len.unwrap_or(0), self.groups().len());
        let mut residues: Residues = self.scratch(per_prime, room.max(end))?;
        let mut planes = residues.planes_mut();
        self.split_factor(left, planes.columns(0..left_len))?;
        self.split_factor(&right[..end - left_len], planes.columns(left_len..end))?;
        parallel::try_for_each(across_threads, planes.into_groups(per_prime).enumerate(), |(prime, planes)| {
            work(prime, Operands { planes, left_len, right_len })
        })?;
        self.join_into(residues.planes(), start, &self.system.cofactor_inverses, out)
    }

    /// Splits into the first planes of each prime, of which an extension has more than coordinates.
    fn split_factor(&self, words: &[W], planes: PlanesMut<'_, P>) -> Result<()> {
        if self.degree() == 1 {
            return self.split_into(words, planes);
        }
        let packed = self.split(&[words], words.len())?;
        for (prime, mut planes) in planes.into_groups(self.groups().len()).enumerate() {
            (0..self.degree())
                .for_each(|index| planes.plane_mut(index).copy_from_slice(self.plane(&packed, prime, index)));
        }
        Ok(())
    }

    /// As [`multiply`](Self::multiply), from `product(prime, left, right)` on each pair of coordinates.
    pub fn multiply_by_pairs(
        &self,
        factors: [&[W]; 2],
        across_threads: bool,
        product: impl Fn(usize, &[P], &[P]) -> Result<Buffer<P>> + Sync,
        out: &mut [W],
    ) -> Result<()> {
        let work = |prime: usize, mut operands: Operands<'_, P>| {
            let sum_of_group = |pairs: &Vec<(usize, usize)>| {
                let mut products = pairs.iter().map(|&(i, j)| product(prime, operands.left(i), operands.right(j)));
                let mut sum = products.next().expect("a group has a pair")?;
                products.try_for_each(|product| {
                    product.map(|product| self.fields()[prime].add_assign(&mut sum, &product))
                })?;
                Ok(sum)
            };
            let sums: Vec<Buffer<P>> = self.groups().iter().map(sum_of_group).collect::<Result<_>>()?;
            for (group, sum) in sums.iter().enumerate() {
                operands.planes.plane_mut(group)[..sum.len()].copy_from_slice(sum);
            }
            Ok(())
        };
        self.multiply(factors, (out.len(), across_threads), &work, 0, out)
    }
}
