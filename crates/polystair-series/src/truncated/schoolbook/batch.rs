//! The tables for the jobs on one block, a job in each lane and a term in each row.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, reserve, reserve_more};
use polystair_field::internal::{Buffer, LISTED_WIDTH};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, for_each_block_stretch};

use super::Survey;
use crate::cutoffs;
use crate::indices::ranks;
use crate::truncated::Grading;
use crate::truncated::grading::{blocks, spine};

/// A block within the shape: its number, and the index of its first term.
#[derive(Clone, Copy)]
struct Site {
    id: u32,
    start: u32,
}

/// The terms of one block that come from two others, which contain it.
#[derive(Clone, Copy)]
struct Job {
    factors: [Site; 2],
    start: u32,
}

#[derive(Debug)]
pub(super) struct Batch {
    /// The rows, by the degree within the block.
    grading: Grading,
    /// The rows of the divisors of each row, in the order of the shape, so that they pair off from both ends.
    pub(super) divisors: Buffer<u32>,
    /// Where those of each row start, and then the end.
    pub(super) bounds: Buffer<u32>,
    /// Whether a recurrence, which takes one degree after the other, had better keep the rows that it has gathered.
    pub(super) is_deep: bool,
    /// For each tile, the least and the largest degree at which a job's product starts.
    shifts: Vec<[u32; 2]>,
    /// Tile by tile, the positions in both factors and the product. A spare lane has position 0.
    positions: [Buffer<u32>; 3],
}

/// Visits each term of a block in order, as its non-zero entries from the last variable down, after those of `outer`.
fn for_each_term(
    block: Block<'_>,
    outer: &mut Vec<(usize, u32)>,
    visit: &mut impl FnMut(&[(usize, u32)]),
) -> Result<()> {
    visit(outer);
    let spine = collect(spine(block).filter(|block| block.variable().is_some()))?;
    for (block, variable) in spine.into_iter().rev().filter_map(|block| Some((block, block.variable()?))) {
        for power in 1..block.side() as u32 {
            outer.push((variable, power));
            for_each_term(block.slice(variable, power).0, outer, visit)?;
            outer.pop();
        }
    }
    Ok(())
}

/// Visits the index of each divisor of such a term, in order, for a block that starts at index `start`.
fn for_each_divisor(block: Block<'_>, start: usize, term: &[(usize, u32)], visit: &mut impl FnMut(usize)) {
    match *term {
        [] => visit(start),
        [(0, power)] => (start..=start + power as usize).for_each(visit),
        [(variable, power), ref earlier @ ..] => {
            for_each_divisor(block, start, earlier, visit);
            for (slice, offset) in (1..=power).map(|power| block.slice(variable, power)) {
                for_each_divisor(slice, start + offset, earlier, visit);
            }
        }
    }
}

/// The total degree and the position of each term, and the blocks by their numbers.
struct Terms<'a> {
    degrees: &'a [u32],
    positions: &'a [u32],
    blocks: &'a [Block<'a>],
}

/// The batches of a shape, given the total degree and the position of each term.
pub(super) fn batches(shape: &LowerSet, survey: &Survey, degrees: &[u32], positions: &[u32]) -> Result<Vec<Batch>> {
    let blocks = &blocks(shape)?;
    let (mut waiting, mut batches) = (filled(blocks.len(), Vec::new())?, Vec::new());
    waiting[blocks.len() - 1].push(Job { factors: [Site { id: blocks.len() as u32 - 1, start: 0 }; 2], start: 0 });
    for (&block, &kept) in blocks.iter().zip(&survey.kept).rev() {
        let mut jobs = std::mem::take(&mut waiting[block.id()]);
        jobs.sort_unstable_by_key(|job| (degrees[job.start as usize], job.start));
        let (kept, passed) = jobs.split_at(kept);
        if !kept.is_empty() {
            reserve_more(&mut batches, 1)?;
            batches.push(Batch::new(block, kept, &Terms { degrees, positions, blocks })?);
        }
        let Some(variable) = block.variable().filter(|_| !passed.is_empty()) else { continue };
        let slice_of = |site: Site, power: u32| {
            let (slice, offset) = blocks[site.id as usize].slice(variable, power);
            Site { id: slice.id() as u32, start: site.start + offset as u32 }
        };
        for sum in 0..block.side() as u32 {
            let (slice, offset) = block.slice(variable, sum);
            reserve_more(&mut waiting[slice.id()], passed.len() * (sum as usize + 1))?;
            for &Job { factors: [left, right], start } in passed {
                waiting[slice.id()].extend((0..=sum).map(|power| Job {
                    factors: [slice_of(left, power), slice_of(right, sum - power)],
                    start: start + offset as u32,
                }));
            }
        }
    }
    Ok(batches)
}

impl Batch {
    /// For jobs, one at least, that are sorted by the degree at which their products start.
    fn new(block: Block<'_>, jobs: &[Job], terms: &Terms<'_>) -> Result<Self> {
        let shift = |job: &Job| terms.degrees[job.start as usize];
        let (own, len) = (&terms.degrees[jobs[0].start as usize..], block.terms());
        let degrees = Buffer::build(len, |start, piece| {
            piece.iter_mut().zip(&own[start..]).for_each(|(to, degree)| *to = degree - own[0]);
        })?;
        let (grading, order) = Grading::sort(&degrees)?;
        let rows = ranks(&order)?;
        let (divisors, bounds) = list_divisors(block, &rows)?;
        let words = jobs.len().next_multiple_of(LISTED_WIDTH) * len;
        let mut positions = [Buffer::zeros(words)?, Buffer::zeros(words)?, Buffer::zeros(words)?];
        for (index, job) in jobs.iter().enumerate() {
            let column = index / LISTED_WIDTH * LISTED_WIDTH * len + index % LISTED_WIDTH;
            let sites = [job.factors[0], job.factors[1], Site { id: block.id() as u32, start: job.start }];
            for (table, site) in positions.iter_mut().zip(sites) {
                let (table, mut rows) = (&mut table[column..], rows.iter());
                for_each_block_stretch(block, terms.blocks[site.id as usize], |start, count| {
                    let stretch = terms.positions[site.start as usize + start..][..count].iter().zip(&mut rows);
                    stretch.for_each(|(&position, &row)| table[row as usize * LISTED_WIDTH] = position);
                });
            }
        }
        let mut shifts = reserve(jobs.len().div_ceil(LISTED_WIDTH))?;
        shifts.extend(jobs.chunks(LISTED_WIDTH).map(|jobs| [shift(&jobs[0]), shift(&jobs[jobs.len() - 1])]));
        let gathered: u64 = (0..grading.layers()).map(|degree| grading.layer(degree).end as u64).sum();
        let is_deep = gathered > cutoffs::TILE_GATHERINGS * len as u64;
        Ok(Self { is_deep, grading, divisors, bounds, shifts, positions })
    }

    pub(super) fn tiles(&self) -> impl Iterator<Item = Tile<'_>> {
        (0..self.shifts.len()).map(|index| Tile { batch: self, index })
    }

    pub(super) fn rows(&self) -> usize {
        self.bounds.len() - 1
    }
}

#[derive(Clone, Copy)]
pub(super) struct Tile<'a> {
    pub(super) batch: &'a Batch,
    index: usize,
}

impl<'a> Tile<'a> {
    /// The rows in which some lane has one of these total degrees, if there are any.
    pub(super) fn rows(self, degrees: Range<usize>) -> Option<Range<usize>> {
        let ([least, largest], grading) = (self.batch.shifts[self.index], &self.batch.grading);
        let end = degrees.end.saturating_sub(least as usize).min(grading.layers());
        let own = degrees.start.saturating_sub(largest as usize)..end;
        (!own.is_empty()).then(|| grading.positions(own))
    }

    /// By how much the degrees within a row differ.
    pub(super) fn spread(self) -> u32 {
        let [least, largest] = self.batch.shifts[self.index];
        largest - least
    }

    /// The positions in both factors and in the product.
    pub(super) fn positions(self) -> [&'a [u32]; 3] {
        let words = self.batch.rows() * LISTED_WIDTH;
        self.batch.positions.each_ref().map(|table| &table[self.index * words..][..words])
    }
}

/// The fields `divisors` and `bounds` of a [`Batch`], from the row of each term.
pub(crate) fn list_divisors(block: Block<'_>, rows: &[u32]) -> Result<(Buffer<u32>, Buffer<u32>)> {
    let (mut bounds, mut own) = (Buffer::zeros(rows.len() + 1)?, rows.iter());
    for_each_term(block, &mut Vec::new(), &mut |term| {
        bounds[*own.next().expect("a row for each term") as usize + 1] = term.iter().map(|entry| entry.1 + 1).product();
    })?;
    (0..rows.len()).for_each(|row| bounds[row + 1] += bounds[row]);
    let (mut divisors, mut own) = (Buffer::zeros(bounds[rows.len()] as usize)?, rows.iter());
    for_each_term(block, &mut Vec::new(), &mut |term| {
        let mut next = bounds[*own.next().expect("a row for each term") as usize] as usize;
        for_each_divisor(block, 0, term, &mut |divisor| {
            divisors[next] = rows[divisor];
            next += 1;
        });
    })?;
    Ok((divisors, bounds))
}
