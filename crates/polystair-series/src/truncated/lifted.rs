//! Any method over the integers, modulo several primes: for rings with too few nodes, or with slow ones.

use std::ops::Range;
use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Crt, Word, WordRing};

use super::estimate::bytes;
use super::{Estimate, Multiplier, Part};
use crate::costs::Costs;

#[derive(Debug)]
pub(super) struct Lifted<W, P> {
    crt: Arc<dyn Crt<W, P>>,
    multipliers: Vec<Box<dyn Multiplier<P>>>,
}

/// The estimate for series of `terms` terms, from that modulo one prime.
pub(super) fn estimate<W: Word, P: Word>(
    k: &WordRing<W>,
    crt: &dyn Crt<W, P>,
    terms: usize,
    costs: &Costs,
    modulo: impl Fn(&WordRing<P>) -> Option<Estimate>,
) -> Option<Estimate> {
    let (count, last, terms) = (crt.primes().len() as f64, crt.primes().last()?, terms as f64);
    let (one, planes) = (modulo(last)?, count * (2 * crt.degree()).max(crt.groups().len()) as f64);
    let conversion = costs.lift_term * last.cost() + costs.lift_term_prime * (count * last.cost() + k.cost());
    Some(Estimate {
        cost: count * crt.degree().pow(2) as f64 * (one.cost + terms * conversion + costs.lift_call),
        // The primes share the tables of the shape, but each has its own roots and nodes.
        plan_bytes: one.plan_bytes + bytes::<P>(2.0 * count * terms),
        product_bytes: one.product_bytes + bytes::<P>((planes + 2.0) * terms),
    })
}

impl<W: Word, P: Word> Lifted<W, P> {
    pub(super) fn new(
        crt: Arc<dyn Crt<W, P>>,
        build: impl FnMut(&WordRing<P>) -> Result<Box<dyn Multiplier<P>>>,
    ) -> Result<Self> {
        Ok(Self { multipliers: crt.primes().iter().map(build).collect::<Result<_>>()?, crt })
    }
}

impl<W: Word, P: Word> Multiplier<W> for Lifted<W, P> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        let factors = if a.is(b) { &[a.words][..] } else { &[a.words, b.words] };
        mul_by_residues(&*self.crt, factors, wanted.len(), |prime, left, right| {
            self.multipliers[prime].mul(Part::at(a.start, left), Part::at(b.start, right), wanted.clone())
        })
    }

    fn half(&self, end: usize) -> usize {
        self.multipliers[0].half(end)
    }
}

/// The `len` words of a bilinear map over the integers, which `product(number of a prime, left, right)` computes modulo
/// each prime. A single factor is taken twice.
pub(crate) fn mul_by_residues<W: Word, P: Word>(
    crt: &(dyn Crt<W, P> + 'static),
    factors: &[&[W]],
    len: usize,
    product: impl Fn(usize, &[P], &[P]) -> Result<Buffer<P>>,
) -> Result<Buffer<W>> {
    let split = |words: &&[W]| {
        let planes = (0..crt.primes().len() * crt.degree()).map(|_| Buffer::zeros(words.len()));
        let mut planes = planes.collect::<Result<Vec<_>>>()?;
        crt.split(&[words], &mut planes, 0).map(|()| planes.into_iter())
    };
    let (mut factors, mut sums) = (factors.iter().map(split).collect::<Result<Vec<_>>>()?, Vec::new());
    for (index, prime) in crt.primes().iter().enumerate() {
        // The residues of each prime are freed as soon as they have been used.
        let own: Vec<Vec<_>> = factors.iter_mut().map(|planes| planes.take(crt.degree()).collect()).collect();
        for pairs in crt.groups() {
            let mut products = pairs.iter().map(|&(i, j)| product(index, &own[0][i], &own[own.len() - 1][j]));
            let mut sum = products.next().expect("a group has a pair")?;
            products.try_for_each(|product| product.map(|product| prime.add_assign(&mut sum, &product)))?;
            sums.push(sum);
        }
    }
    let (planes, mut result): (Vec<&[P]>, _) = (sums.iter().map(|sum| &**sum).collect(), Buffer::zeros(len)?);
    crt.join(&planes, 0, &vec![P::ONE; crt.primes().len()], &mut [&mut result])?;
    Ok(result)
}
