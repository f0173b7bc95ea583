//! Evaluation term by term, with a point in each lane and a tile of points at a time.

mod program;
mod sums;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use program::{Program, Step};
use sums::{Summation, Summer};

use super::Evaluator;
use super::points::Points;
use crate::cutoffs::Cutoffs;

/// The call of a kernel on one tile, in the unit of the kernels' `cost`.
const CALL: f64 = 60.0;
/// About so many rows of sums are computed together.
const BLOCK_ROWS: usize = 16;

#[derive(Debug)]
pub(super) struct Direct<W> {
    ring: WordRing<W>,
    program: Program,
    summation: Summation<W>,
    points: usize,
    /// For each tile, the first rows of its table as weights: 1, and the variables that occur.
    seeds: Buffer<W>,
}

/// The working memory of a thread.
struct Scratch<'a, W> {
    summer: Box<dyn Summer<W> + 'a>,
    table: Buffer<W>,
    sums: Buffer<W>,
    stack: Vec<Buffer<W>>,
}

impl<W: Word> Direct<W> {
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, points: &Points<W>) -> Result<Self> {
        let program = Program::new(shape, Cutoffs::of(k).point_set.direct_sum_terms)?;
        let summation = Summation::new(k, &program, points.len());
        let (width, seed_rows) = (summation.width, 1 + program.variables.len());
        let mut seeds = Buffer::zeros(seed_rows.saturating_mul(points.len().next_multiple_of(width)))?;
        for (start, seed) in (0..).step_by(width).zip(seeds.chunks_mut(seed_rows * width)) {
            seed[..width].fill(W::ONE);
            for (row, &variable) in seed[width..].chunks_mut(width).zip(&program.variables) {
                row.iter_mut().zip(&points.column(variable)[start..]).for_each(|(to, &from)| *to = from);
            }
            k.make_weights(seed);
        }
        Ok(Self { ring: k.clone(), program, summation, points: points.len(), seeds })
    }

    pub(super) fn ring(&self) -> &WordRing<W> {
        &self.ring
    }

    pub(super) fn points(&self) -> usize {
        self.points
    }

    /// The estimated time for one polynomial at one point.
    pub(super) fn point_cost(&self) -> f64 {
        let (k, calls) = (&self.ring, self.program.products.len() + self.program.steps.len());
        self.summation.cost + calls as f64 * (k.cost() + CALL / self.summation.width as f64)
    }

    /// Writes a row of values for each polynomial.
    fn evaluate_tile(&self, seed: &[W], values: &mut [W], scratch: &mut Scratch<'_, W>) -> Result<()> {
        let (k, width, Scratch { summer, table, sums, stack }) = (&self.ring, self.summation.width, scratch);
        let table = table.scratch(self.program.table_rows() * width)?;
        table[..seed.len()].copy_from_slice(seed);
        for (start, factors) in (seed.len()..).step_by(width).zip(&self.program.products) {
            let (known, rest) = table.split_at_mut(start);
            let [left, right] = factors.map(|row| &known[row as usize * width..][..width]);
            rest[..width].copy_from_slice(left);
            k.mul_raw_assign(&mut rest[..width], right);
        }
        summer.start(table)?;
        let (len, count, mut depth) = (values.len(), values.len() / width, 0);
        // The sums that have been computed, and those of their last block that have yet to be pushed.
        let (mut computed, mut ready) = (0, 0..0);
        for step in &self.program.steps {
            match step {
                Step::Push => {
                    if ready.is_empty() {
                        ready = 0..BLOCK_ROWS.div_ceil(count).min(self.program.sums.len() - computed);
                        summer.sums(table, computed, sums.scratch(ready.end * len)?)?;
                        computed += ready.end;
                    }
                    if depth == stack.len() {
                        stack.push(Buffer::zeros(len)?);
                    }
                    stack[depth].copy_from_slice(&sums[ready.start * len..][..len]);
                    (ready.start, depth) = (ready.start + 1, depth + 1);
                }
                Step::Swap => stack.swap(depth - 2, depth - 1),
                Step::AddProduct(row) => {
                    depth -= 1;
                    let ((below, popped), factor) = (stack.split_at_mut(depth), &table[*row as usize * width..]);
                    for row in (0..count).map(|index| index * width..(index + 1) * width) {
                        k.add_raw_product(&mut below[depth - 1][row.clone()], &popped[0][row], &factor[..width]);
                    }
                }
            }
        }
        values.copy_from_slice(&stack[0]);
        Ok(())
    }
}

impl<W: Word> Evaluator<W> for Direct<W> {
    fn evaluate(&self, polynomials: &[W], values: &mut [W]) -> Result<()> {
        let (k, width, count) = (&self.ring, self.summation.width, polynomials.len() / self.program.terms);
        let coefficients = self.summation.coefficients(k, &self.program, polynomials)?;
        let mut tiles = Buffer::zeros(count * self.points.next_multiple_of(width))?;
        let seeds = self.seeds.chunks((1 + self.program.variables.len()) * width);
        parallel::try_for_each_with(
            k.worth_threads(polynomials.len().saturating_mul(self.points) / 3),
            seeds.zip(tiles.chunks_mut(count * width)),
            || Scratch {
                summer: coefficients.summer(),
                table: Buffer::default(),
                sums: Buffer::default(),
                stack: Vec::new(),
            },
            |scratch, (seed, tile)| self.evaluate_tile(seed, tile, scratch),
        )?;
        if let Some(factor) = coefficients.correction() {
            k.scale(&mut tiles, factor);
        }
        for (index, values) in values.chunks_mut(self.points).enumerate() {
            for (to, tile) in values.chunks_mut(width).zip(tiles.chunks(count * width)) {
                to.copy_from_slice(&tile[index * width..][..to.len()]);
            }
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        self.program.bytes() + size_of_val(&*self.seeds)
    }
}
