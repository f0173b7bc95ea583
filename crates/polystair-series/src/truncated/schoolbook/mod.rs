//! Schoolbook on precomputed ranks: each term of the product sums over its divisors.
//!
//! The exponents in the last few variables are fixed for each vector lane, and all lanes run through the same list of
//! divisors in the others. So the ranks are read once for many pairs, and their table is small.

mod batch;
mod survey;

use std::ops::Range;

pub(crate) use batch::list_divisors;
use batch::{Batch, Tile, batches};
use polystair_core::Result;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_field::internal::{Buffer, LISTED_WIDTH, Raw, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
pub(super) use survey::Survey;
use survey::tile_cost;

use super::grading::{Grading, degrees};
use super::{Multiplier, Part, Solver};
use crate::costs::Costs;
use crate::cutoffs;
use crate::indices::{gather, ranks};

#[derive(Debug)]
pub(super) struct Schoolbook<W> {
    ring: WordRing<W>,
    grading: Grading,
    len: usize,
    cost: f64,
    solves: bool,
    batches: Vec<Batch>,
}

/// The memory of one thread, which takes every so many tiles. They add to the same terms, so each thread has its sums.
struct Share<W> {
    sums: Buffer<Raw<W>>,
    products: Buffer<Raw<W>>,
    factors: Buffer<W>,
    /// In a recurrence, the factors of each of its deep tiles.
    kept: Vec<Buffer<W>>,
}

impl<W: Word> Schoolbook<W> {
    /// The plan, and for each position the index of its term.
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, survey: &Survey) -> Result<(Self, Buffer<u32>)> {
        let degrees = degrees(shape, |_| 1)?;
        let (grading, order) = Grading::sort(&degrees)?;
        let batches = batches(shape, survey, &degrees, &ranks(&order)?)?;
        // A recurrence looks at every tile for each degree, and repeats rows where the degrees of the lanes differ.
        let costs = &Costs::LISTED;
        let excess = |tile: Tile<'_>| {
            let repeated =
                tile.spread() as f64 * tile_cost(k, tile.batch.rows(), tile.batch.divisors.len() as f64, costs);
            repeated + grading.layers() as f64 * costs.tile_skip
        };
        let solves = batches.iter().flat_map(Batch::tiles).map(excess).sum::<f64>()
            <= cutoffs::TILE_RECURRENCE_EXCESS * survey.estimate.cost;
        Ok((Self { ring: k.clone(), grading, len: shape.len(), cost: survey.estimate.cost, solves, batches }, order))
    }

    fn tiles(&self) -> impl Iterator<Item = Tile<'_>> {
        self.batches.iter().flat_map(Batch::tiles)
    }

    fn shares(&self, is_recurrence: bool) -> Result<Vec<Share<W>>> {
        let count = parallel::threads(self.ring.worth_threads_at(self.cost));
        let share = |index: usize| {
            let deep = self.tiles().skip(index).step_by(count).filter(|tile| tile.batch.is_deep);
            let kept = if is_recurrence { collect(deep.map(|_| Buffer::default()))? } else { Vec::new() };
            Ok(Share { sums: Buffer::default(), products: Buffer::default(), factors: Buffer::default(), kept })
        };
        try_collect((0..count).map(share))
    }

    /// The wanted terms of the product of two whole series, one of which has the constant term 0.
    ///
    /// A recurrence asks for one layer after the other from degree 1 on, and changes only that layer in between.
    fn sums(&self, [a, b]: [&[W]; 2], wanted: Range<usize>, shares: &mut [Share<W>]) -> Result<Buffer<W>> {
        let (k, degrees, count) = (&self.ring, self.grading.degrees(wanted.clone()), shares.len());
        let split = k.worth_threads_at(self.cost * wanted.len() as f64 / self.len as f64);
        parallel::try_for_each(
            split,
            shares.iter_mut().enumerate(),
            |(index, Share { sums, products, factors, kept })| {
                *sums = k.zeros(wanted.len())?;
                let mut kept = kept.iter_mut();
                self.tiles().skip(index).step_by(count).try_for_each(|tile| {
                    let (batch, kept) = (tile.batch, tile.batch.is_deep.then(|| kept.next()).flatten());
                    let Some(rows) = tile.rows(degrees.clone()) else { return Ok(()) };
                    let (words, room) =
                        (rows.start * LISTED_WIDTH..rows.end * LISTED_WIDTH, batch.rows() * LISTED_WIDTH);
                    let (factors, settled) = match kept {
                        None => (k.regrow(factors, 2 * room)?, 0),
                        Some(kept) => {
                            let changed = tile.rows(degrees.start - 1..degrees.end).map_or(0, |rows| rows.start);
                            (k.regrow(kept, 2 * room)?, changed * LISTED_WIDTH)
                        }
                    };
                    let ((left, right), [from_a, from_b, to]) = (factors.split_at_mut(room), tile.positions());
                    gather(a, &from_a[settled..], &mut left[settled..words.end]);
                    gather(b, &from_b[settled..], &mut right[settled..words.end]);
                    let product = &mut k.regrow(products, room)?[..words.len()];
                    k.convolve_listed(product, left, right, &batch.divisors, &batch.bounds[rows.start..]);
                    k.add_listed(sums, wanted.start as u32, &to[words], product);
                    Ok(())
                })
            },
        )?;
        let mut total = std::mem::take(&mut shares[0].sums);
        shares[1..].iter().for_each(|share| k.add_assign(&mut total, &share.sums));
        k.converted(total)
    }
}

impl<W: Word> Multiplier<W> for Schoolbook<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        self.sums(
            [&a.spread(&self.ring, self.len)?, &b.spread(&self.ring, self.len)?],
            wanted,
            &mut self.shares(false)?,
        )
    }

    fn half(&self, end: usize) -> usize {
        self.grading.half(end)
    }

    fn solver(&self) -> Option<&dyn Solver<W>> {
        self.solves.then_some(self)
    }
}

impl<W: Word> Solver<W> for Schoolbook<W> {
    fn grading(&self) -> &Grading {
        &self.grading
    }

    fn solve(&self, f: &[W], r: &[W], scales: &[W]) -> Result<Buffer<W>> {
        let (k, mut g, f) =
            (&self.ring, self.ring.padded(r, self.len)?, Part::at(1, &f[1..]).spread(&self.ring, self.len)?);
        let mut shares = self.shares(true)?;
        g[0] = k.mul(r[0], scales[0]);
        for (degree, &scale) in scales.iter().enumerate().skip(1) {
            let layer = self.grading.layer(degree);
            let sums = self.sums([&f, &g], layer.clone(), &mut shares)?;
            k.sub_assign(&mut g[layer.clone()], &sums);
            k.scale(&mut g[layer], scale);
        }
        Ok(g)
    }
}
