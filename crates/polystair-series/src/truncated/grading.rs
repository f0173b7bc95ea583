//! The terms of a shape, sorted by a weighted degree.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::filled;
use polystair_field::internal::Buffer;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, Run, block_count, for_each_row, root};

/// The terms of one degree form a *layer*.
#[derive(Debug)]
pub(crate) struct Grading {
    /// The first position of each layer, and then the number of terms.
    starts: Buffer<u32>,
}

impl Grading {
    /// The grading, and for each position the index of its term. `degrees` has an entry for each term.
    pub(super) fn sort(degrees: &[u32]) -> Result<(Self, Buffer<u32>)> {
        let mut starts = Buffer::zeros(degrees.iter().max().map_or(1, |&top| top as usize + 2))?;
        degrees.iter().for_each(|&degree| starts[degree as usize + 1] += 1);
        (1..starts.len()).for_each(|degree| starts[degree] += starts[degree - 1]);
        let (mut next, mut order): (Buffer<u32>, _) = (starts.try_clone()?, Buffer::zeros(degrees.len())?);
        for (index, &degree) in (0..).zip(degrees) {
            order[next[degree as usize] as usize] = index;
            next[degree as usize] += 1;
        }
        Ok((Self { starts }, order))
    }

    /// One more than the largest degree.
    pub(crate) fn layers(&self) -> usize {
        self.starts.len() - 1
    }

    /// The positions of one degree.
    pub(crate) fn layer(&self, degree: usize) -> Range<usize> {
        self.positions(degree..degree + 1)
    }

    pub(super) fn positions(&self, degrees: Range<usize>) -> Range<usize> {
        self.starts[degrees.start] as usize..self.starts[degrees.end] as usize
    }

    /// The degrees that some positions, one at least, reach over.
    pub(super) fn degrees(&self, positions: Range<usize>) -> Range<usize> {
        let layers_up_to = |position: usize| self.starts.partition_point(|&start| start as usize <= position);
        layers_up_to(positions.start) - 1..layers_up_to(positions.end - 1)
    }

    /// See [`Multiplier::half`](super::Multiplier::half).
    pub(super) fn half(&self, end: usize) -> usize {
        self.starts[self.degrees(0..end).end.div_ceil(2)] as usize
    }
}

/// The weighted degree of each term. It has to fit.
pub(crate) fn degrees(shape: &LowerSet, weight: impl Fn(usize) -> u32) -> Result<Buffer<u32>> {
    let (mut degrees, step) = (Buffer::zeros(shape.len())?, if shape.vars() > 0 { weight(0) } else { 0 });
    for_each_row(shape, |start, len, exponent| {
        let first: u32 = exponent.iter().map(|&(variable, power)| weight(variable) * power).sum();
        (0..).zip(&mut degrees[start..start + len]).for_each(|(power, degree)| *degree = first + power * step);
    });
    Ok(degrees)
}

/// The block, its first slice, the first slice of that, and so on to the single term.
pub(crate) fn spine(block: Block<'_>) -> impl Iterator<Item = Block<'_>> {
    std::iter::successors(Some(block), |block| block.runs().next().map(|run| run.slice))
}

/// The blocks of a shape that is not empty, by their numbers. Each comes after its slices, and the last is the whole.
pub(super) fn blocks(shape: &LowerSet) -> Result<Vec<Block<'_>>> {
    let mut blocks = filled(block_count(shape), root(shape).expect("the shape is not empty"))?;
    for id in (0..blocks.len()).rev() {
        blocks[id].runs().for_each(|run| blocks[run.slice.id()] = run.slice);
    }
    Ok(blocks)
}

/// A measure of each of the [`blocks`], without a visit to each term. That of a block starts at 0 and takes in each run
/// by `step(so far, variable, run, measure of its slice)`. That of the single term is `terminal`.
pub(super) fn measures(
    blocks: &[Block<'_>],
    terminal: f64,
    step: impl Fn(f64, usize, Run<'_>, f64) -> f64,
) -> Result<Vec<f64>> {
    let mut measures = filled(blocks.len(), terminal)?;
    for (block, variable) in blocks.iter().filter_map(|block| Some((block, block.variable()?))) {
        measures[block.id()] = block.runs().fold(0.0, |sum, run| step(sum, variable, run, measures[run.slice.id()]));
    }
    Ok(measures)
}
