//! Evaluation term by term, with a point in each lane and a tile of points at a time.

mod program;
mod sums;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use program::{Instruction, Program};
use sums::{Summation, Sums};

use super::points::Points;
use super::{Evaluator, PointSetMethod};
use crate::costs::DIRECT_CALL;
use crate::cutoffs::{Cutoffs, SUM_BATCH_ROWS};

/// All about a [`Direct`] that does not depend on where the points are.
#[derive(Debug)]
pub(super) struct DirectRecipe<W> {
    program: Program,
    summation: Summation<W>,
    points: usize,
}

#[derive(Debug)]
pub(super) struct Direct<W> {
    ring: WordRing<W>,
    recipe: DirectRecipe<W>,
    /// For each tile, the first rows of its table: 1, and the variables that occur.
    seeds: Buffer<Mont<W>>,
}

/// The working memory of a thread.
struct Scratch<W> {
    table: Buffer<Mont<W>>,
    sums: Buffer<W>,
    stack: Vec<Buffer<W>>,
}

impl<W: Word> DirectRecipe<W> {
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, points: usize) -> Result<Self> {
        let program = Program::new(shape, Cutoffs::of(k).point_set.direct_sum_terms)?;
        let summation = Summation::new(k, &program, points);
        Ok(Self { program, summation, points })
    }

    /// The estimated time for one polynomial at one point.
    pub(super) fn point_cost(&self, k: &WordRing<W>) -> f64 {
        let calls = self.program.products.len() + self.program.instructions.len();
        self.summation.cost + calls as f64 * (k.cost() + DIRECT_CALL / self.summation.width as f64)
    }

    /// The memory that the evaluator keeps.
    pub(super) fn bytes(&self) -> usize {
        self.seed_words().saturating_mul(size_of::<W>()).saturating_add(self.program.bytes())
    }

    fn seed_words(&self) -> usize {
        (1 + self.program.variables.len()).saturating_mul(self.points.next_multiple_of(self.summation.width))
    }
}

impl<W: Word> Direct<W> {
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, points: &Points<W>) -> Result<Self> {
        Self::from_recipe(k, DirectRecipe::new(k, shape, points.len())?, points)
    }

    pub(super) fn from_recipe(k: &WordRing<W>, recipe: DirectRecipe<W>, points: &Points<W>) -> Result<Self> {
        let (program, width) = (&recipe.program, recipe.summation.width);
        let (mut seeds, seed_rows) = (Buffer::zeros(recipe.seed_words())?, 1 + program.variables.len());
        for (start, seed) in (0..).step_by(width).zip(seeds.chunks_mut(seed_rows * width)) {
            seed[..width].fill(W::ONE);
            for (row, &variable) in seed[width..].chunks_mut(width).zip(&program.variables) {
                row.iter_mut().zip(&points.column(variable)[start..]).for_each(|(to, &from)| *to = from);
            }
        }
        Ok(Self { ring: k.clone(), recipe, seeds: k.converted(seeds)? })
    }

    pub(super) fn points(&self) -> usize {
        self.recipe.points
    }

    /// Writes a row of values for each polynomial.
    fn evaluate_tile(
        &self,
        source: &Sums<'_, W>,
        seed: &[Mont<W>],
        values: &mut [W],
        scratch: &mut Scratch<W>,
    ) -> Result<()> {
        let DirectRecipe { program, summation, .. } = &self.recipe;
        let (k, width, Scratch { table, sums, stack }) = (&self.ring, summation.width, scratch);
        let table = k.regrow(table, program.table_rows() * width)?;
        table[..seed.len()].copy_from_slice(seed);
        for (start, factors) in (seed.len()..).step_by(width).zip(&program.products) {
            let (known, rest) = table.split_at_mut(start);
            let [left, right] = factors.map(|row| &known[row as usize * width..][..width]);
            rest[..width].copy_from_slice(left);
            k.mul_mont_assign(&mut rest[..width], right);
        }
        let monomials = source.table(table)?;
        let (len, count, mut depth) = (values.len(), values.len() / width, 0);
        // The sums that have been computed, and those of their last block that have yet to be pushed.
        let (mut computed, mut ready) = (0, 0..0);
        for instruction in &program.instructions {
            match instruction {
                Instruction::Push => {
                    if ready.is_empty() {
                        ready = 0..SUM_BATCH_ROWS.div_ceil(count).min(program.sums.len() - computed);
                        source.write(&monomials, computed, k.regrow(sums, ready.end * len)?)?;
                        computed += ready.end;
                    }
                    if depth == stack.len() {
                        stack.push(k.scratch(len)?);
                    }
                    stack[depth].copy_from_slice(&sums[ready.start * len..][..len]);
                    (ready.start, depth) = (ready.start + 1, depth + 1);
                }
                Instruction::Swap => stack.swap(depth - 2, depth - 1),
                Instruction::AddProduct(row) => {
                    depth -= 1;
                    let ((below, popped), factor) = (stack.split_at_mut(depth), &table[*row as usize * width..]);
                    for row in (0..count).map(|index| index * width..(index + 1) * width) {
                        k.add_product(&mut below[depth - 1][row.clone()], &popped[0][row], &factor[..width]);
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
        let DirectRecipe { program, summation, points } = &self.recipe;
        let (k, width, count) = (&self.ring, summation.width, polynomials.len() / program.terms);
        let source = summation.of(k, program, polynomials)?;
        let mut tiles = k.scratch(count * points.next_multiple_of(width))?;
        let seeds = self.seeds.chunks((1 + program.variables.len()) * width);
        parallel::try_for_each_with(
            k.worth_threads_at(polynomials.len() as f64 * *points as f64 * k.term_cost()),
            seeds.zip(tiles.chunks_mut(count * width)),
            || Scratch { table: Buffer::default(), sums: Buffer::default(), stack: Vec::new() },
            |scratch, (seed, tile)| self.evaluate_tile(&source, seed, tile, scratch),
        )?;
        for (index, values) in values.chunks_mut(*points).enumerate() {
            for (to, tile) in values.chunks_mut(width).zip(tiles.chunks(count * width)) {
                to.copy_from_slice(&tile[index * width..][..to.len()]);
            }
        }
        Ok(())
    }

    fn method(&self) -> PointSetMethod {
        PointSetMethod::Direct
    }

    fn bytes(&self) -> usize {
        self.recipe.bytes()
    }
}
