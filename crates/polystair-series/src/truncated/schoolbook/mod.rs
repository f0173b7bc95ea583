//! Schoolbook on precomputed ranks: each term of the product sums over its divisors.
//!
//! The exponents in the last few variables are fixed for each vector lane, and all lanes run through the same list of
//! divisors in the others. So the ranks are read once for many pairs, and their table is small.

mod batch;
mod survey;

use std::ops::Range;

use batch::{Batch, batches, ranks};
use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, LISTED_WIDTH, Word, parallel};
use polystair_lattice::LowerSet;
pub(super) use survey::Survey;

use super::grading::{Grading, degrees};
use super::{Multiplier, Part, Solver};
use crate::indices::gather;

#[derive(Debug)]
pub(super) struct Schoolbook<W> {
    backend: Backend<W>,
    grading: Grading,
    len: usize,
    batches: Vec<Batch>,
}

impl<W: Word> Schoolbook<W> {
    /// The plan, and for each position the index of its term.
    pub(super) fn new(k: &Backend<W>, shape: &LowerSet, survey: &Survey) -> Result<(Self, Buffer<u32>)> {
        let degrees = degrees(shape, |_| 1)?;
        let (grading, order) = Grading::sort(&degrees)?;
        let batches = batches(shape, survey, &degrees, &ranks(&order)?)?;
        Ok((Self { backend: k.clone(), grading, len: shape.len(), batches }, order))
    }

    /// A window of the raw product of two whole series, one of which has the constant term 0.
    fn sums(&self, a: &[W], b: &[W], window: Range<usize>) -> Result<Buffer<W>> {
        let (k, degrees) = (&self.backend, self.grading.degrees(window.clone()));
        let tiles =
            || self.batches.iter().flat_map(|batch| batch.tiles(degrees.clone()).map(move |tile| (batch, tile)));
        let pairs = || tiles().map(|(batch, (rows, _))| (batch.bounds[rows.end] - batch.bounds[rows.start]) as usize);
        let split = parallel::threads() > 1 && k.worth_threads(pairs().sum::<usize>() * LISTED_WIDTH / 2);
        // Tiles add to the same terms, so each thread has its own sums.
        let shares = if split { parallel::threads() } else { 1 };
        let mut sums = (0..shares).map(|_| Buffer::zeros(window.len())).collect::<Result<Vec<_>>>()?;
        parallel::try_for_each_with(split, sums.iter_mut().enumerate(), Buffer::default, |scratch, (share, sums)| {
            tiles().skip(share).step_by(shares).try_for_each(|(batch, (rows, [from_a, from_b, to]))| {
                let words = rows.start * LISTED_WIDTH..rows.end * LISTED_WIDTH;
                let (left, rest) = scratch.scratch(2 * words.end + words.len())?.split_at_mut(words.end);
                let (right, product) = rest.split_at_mut(words.end);
                gather(a, from_a, left);
                gather(b, from_b, right);
                k.convolve_listed(product, left, right, &batch.divisors, &batch.bounds[rows.start..]);
                k.add_listed(sums, window.start as u32, &to[words], product);
                Ok(())
            })
        })?;
        let mut total = sums.pop().expect("one share at least");
        sums.iter().for_each(|share| k.add_assign(&mut total, share));
        Ok(total)
    }

    /// A part as a whole series.
    fn spread(&self, part: Part<'_, W>) -> Result<Buffer<W>> {
        let mut words = Buffer::zeros(self.len)?;
        words[part.positions()].copy_from_slice(part.words);
        Ok(words)
    }

    fn weights(&self, part: Part<'_, W>) -> Result<Buffer<W>> {
        let mut weights = self.spread(part)?;
        self.backend.make_weights(&mut weights[part.positions()]);
        Ok(weights)
    }
}

impl<W: Word> Multiplier<W> for Schoolbook<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, window: Range<usize>) -> Result<Buffer<W>> {
        self.sums(&self.weights(a)?, &self.spread(b)?, window)
    }

    fn half(&self, end: usize) -> usize {
        self.grading.half(end)
    }

    fn solver(&self) -> Option<&dyn Solver<W>> {
        Some(self)
    }
}

impl<W: Word> Solver<W> for Schoolbook<W> {
    fn grading(&self) -> &Grading {
        &self.grading
    }

    fn solve(&self, f: &[W], r: &[W], scales: &[W]) -> Result<Buffer<W>> {
        let (k, mut g, weights) = (&self.backend, Buffer::padded(r, self.len)?, self.weights(Part::at(1, &f[1..]))?);
        g[0] = k.mul(r[0], scales[0]);
        for (degree, &scale) in scales.iter().enumerate().skip(1) {
            let layer = self.grading.layer(degree);
            let sums = self.sums(&weights, &g, layer.clone())?;
            k.sub_assign(&mut g[layer.clone()], &sums);
            k.scale(&mut g[layer], scale);
        }
        Ok(g)
    }
}
