//! Any method over the integers, modulo several primes: for rings with too few nodes, or with slow ones.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Bound, Buffer, Lift, Primes, Word, WordRing, family, with_primes};
use polystair_lattice::LowerSet;

use super::estimate::bytes;
use super::{Estimate, Multiplier, Part};
use crate::costs::Costs;

type BoxedMultiplier<P> = Box<dyn Multiplier<P>>;
family!(pub(super) Multipliers: BoxedMultiplier);

#[derive(Debug)]
pub(super) struct Lifted<W> {
    pub(super) ring: WordRing<W>,
    pub(super) lift: Lift<W, Multipliers>,
}

/// The lifts that may serve products on a shape, always in the same order.
pub(super) fn candidates<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> impl Iterator<Item = Lift<W>> {
    // No method takes more nodes than a full product in one variable would.
    Lift::candidates(k, Bound::sum_of_products(k, shape.len()), 2 * shape.len())
}

/// The estimate for series of `terms` terms, from that modulo `one` prime.
pub(super) fn estimate<W: Word, P: Word>(
    primes: &Primes<W, P>,
    terms: usize,
    one: Estimate,
    costs: &Costs,
) -> Estimate {
    let (count, groups, terms) = (primes.count() as f64, primes.groups().len() as f64, terms as f64);
    let work = primes.degree().pow(2) as f64 * (one.cost + costs.lift_call);
    Estimate {
        cost: primes.cost(2.0 * terms, work, terms),
        // The primes share the tables of the shape, but each has its own roots and nodes.
        plan_bytes: one.plan_bytes + bytes::<P>(2.0 * count * terms),
        product_bytes: one.product_bytes + bytes::<P>((2.0 * count + 2.0) * groups * terms),
    }
}

impl<W: Word> Multiplier<W> for Lifted<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        let mut product = self.ring.scratch(wanted.len())?;
        with_primes!(&self.lift, |primes| {
            let modulo = |prime: usize, left: &[_], right: &[_]| {
                primes.plans()[prime].mul(Part::at(a.start, left), Part::at(b.start, right), wanted.clone())
            };
            // Each method shares its own work between threads, which takes less memory than a prime for each.
            primes.multiply_by_pairs([a.words, b.words], false, modulo, &mut product)
        })?;
        Ok(product)
    }

    fn half(&self, end: usize) -> usize {
        with_primes!(&self.lift, |primes| primes.plans()[0].half(end))
    }
}
