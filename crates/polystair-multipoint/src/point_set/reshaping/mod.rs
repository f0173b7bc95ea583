//! The reshaping of Neiger, Rosenkilde and Solomatov, with a large radix and on a tree of groups of points.
//!
//! A polynomial is a list of rows along a variable x. A *stage* cuts the rows into chunks, and replaces the monomial
//! that each chunk is a multiple of by a *multiplier*: a polynomial with few rows that agrees with it on a group of
//! points. The sum has fewer rows, and goes on to smaller groups. The last stage leaves a single row, which a product
//! tree evaluates. Chunks are transformed once for all groups, and the multipliers in advance.

mod assembly;
mod groups;
mod level;
mod model;
mod outline;
mod planner;
mod recipe;
mod rows;
mod saved;
mod stage;
#[cfg(test)]
mod tests;

use groups::{Below, Group};
use level::Level;
use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};
pub(super) use recipe::ReshapingRecipe;

use super::direct::Direct;
use super::points::gather;
use super::{Evaluator, PointSetMethod};
use crate::costs::RESHAPING_BUTTERFLIES;
use crate::cutoffs::GROUP_BATCH;

#[derive(Debug)]
pub(super) struct Reshaping<W> {
    ring: WordRing<W>,
    terms: usize,
    /// The variable along which the rows run, and the axes. Without levels, neither has a meaning.
    x: usize,
    axes: Vec<usize>,
    /// The indices of the terms, row by row.
    order: Vec<u32>,
    levels: Vec<Level<W>>,
    groups: Vec<Group<W>>,
    /// The number of points in groups. The values at the strays come after theirs.
    members: usize,
    strays: Direct<W>,
    /// For each of the user's points, the place of its value.
    places: Buffer<u32>,
    /// The estimated time for a polynomial.
    cost: f64,
    bytes: usize,
}

impl<W: Word> Reshaping<W> {
    /// Writes the values at the points of sibling groups on the first level.
    fn descend(&self, levels: &[Level<W>], groups: &[Group<W>], polynomial: &[W], mut values: &mut [W]) -> Result<()> {
        let Some(level) = levels.first().filter(|_| !values.is_empty()) else { return Ok(()) };
        // These groups get their share of the threads. More batches than that would only read the chunks more often.
        let all = parallel::threads(self.ring.worth_threads(values.len().saturating_mul(RESHAPING_BUTTERFLIES)));
        let threads = (all * values.len()).div_ceil(self.members);
        let split = threads > 1;
        let chunks = level.prepare(split, polynomial)?;
        let mut jobs =
            collect(groups.iter().map(|group| (group, values.split_off_mut(..group.points).unwrap_or_default())))?;
        let batches = groups.len().div_ceil(GROUP_BATCH).next_multiple_of(if split { threads } else { 1 });
        parallel::try_for_each(split, jobs.chunks_mut(groups.len().div_ceil(batches)), |jobs| {
            let tables: Vec<_> = jobs.iter().map(|(group, _)| &group.table).collect();
            let sums = level.convolution.dot_products(&chunks, &tables)?;
            jobs.iter_mut().zip(sums).try_for_each(|((group, values), sum)| match &group.below {
                Below::Groups(groups) => {
                    let mut reshaped = self.ring.zeros(level.output_len())?;
                    level.convolution.finish(sum, 0, &mut reshaped)?;
                    self.descend(&levels[1..], groups, &reshaped, values)
                }
                Below::Tree(tree) => {
                    level.convolution.finish(sum, level.length - 1, values)?;
                    tree.descend_to_values(values)
                }
            })
        })
    }
}

impl<W: Word> Evaluator<W> for Reshaping<W> {
    fn evaluate(&self, polynomials: &[W], values: &mut [W]) -> Result<()> {
        let mut distinct = self.ring.zeros(self.members + self.strays.points())?;
        for (polynomial, values) in polynomials.chunks(self.terms).zip(values.chunks_mut(self.places.len())) {
            let (members, strays) = distinct.split_at_mut(self.members);
            self.descend(&self.levels, &self.groups, &gather(polynomial, &self.order)?, members)?;
            if !strays.is_empty() {
                self.strays.evaluate(polynomial, strays)?;
            }
            values.iter_mut().zip(&*self.places).for_each(|(value, &place)| *value = distinct[place as usize]);
        }
        Ok(())
    }

    fn method(&self) -> PointSetMethod {
        PointSetMethod::Reshaping
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn as_reshaping(&self) -> Option<&Self> {
        Some(self)
    }
}
