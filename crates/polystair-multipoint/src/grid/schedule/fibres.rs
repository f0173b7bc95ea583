//! The tiles of a stage with one variable.

use polystair_core::Result;
use polystair_core::internal::memory::reserve_more;
use polystair_field::internal::{Strips, TilingBuilder};
use polystair_lattice::internal::{Block, for_each_block_stretch};

use super::batch::Batch;
use super::recipe::TileSizes;
use super::{PerBlock, PlacedBlock, TileContents, Waiting};
use crate::cutoffs::MIN_STRIP_FILL;
use crate::grid::recipe::AxisRecipe;

/// Where a fibre of more than one term starts within its block, and its length.
#[derive(Clone, Copy)]
struct Fibre {
    start: u32,
    len: u32,
}

/// The fibres of a block along its last variable, in order.
fn fibres_of(block: Block<'_>) -> Result<Vec<Fibre>> {
    let mut later_runs = block.runs().filter(|run| run.exponent + run.count > 1).peekable();
    let (Some(first), Some(&second)) = (block.runs().next(), later_runs.peek()) else { return Ok(Vec::new()) };
    let mut fibres = Vec::new();
    reserve_more(&mut fibres, second.slice.terms())?;
    for_each_block_stretch(second.slice, first.slice, |start, len| {
        fibres.extend((start..start + len).map(|start| Fibre { start: start as u32, len: 0 }));
    });
    for run in later_runs {
        for_each_block_stretch(run.slice, second.slice, |start, len| {
            fibres[start..start + len].iter_mut().for_each(|fibre| fibre.len = (run.exponent + run.count) as u32);
        });
    }
    Ok(fibres)
}

/// How many of the first fibres make an adjacent strip, if any do. In each slice they are consecutive.
fn adjacent_count(fibres: &[Fibre], lanes: usize) -> Option<usize> {
    let neighbours = fibres.windows(2).take(lanes - 1);
    let count =
        1 + neighbours.take_while(|pair| pair[1].start == pair[0].start + 1 && pair[1].len <= pair[0].len).count();
    let terms: f64 = fibres[..count].iter().map(|fibre| f64::from(fibre.len)).sum();
    (count > 1 && terms >= MIN_STRIP_FILL * lanes as f64 * f64::from(fibres[0].len)).then_some(count)
}

/// Puts the fibres of `blocks` into tiles, and leaves their slices waiting for earlier stages.
pub(super) fn tile<'a>(
    blocks: &[PlacedBlock<'a>],
    axis: AxisRecipe,
    sizes: TileSizes,
    builder: &mut TilingBuilder<TileContents>,
    waiting: &mut Waiting<'a>,
) -> Result<()> {
    let [mut consecutive, listed, adjacent] =
        [Strips::Consecutive, Strips::Listed, Strips::Adjacent].map(|kind| Batch::new(kind, sizes, axis));
    let lanes = if usize::from(sizes.width) >= sizes.strip_lanes { sizes.strip_lanes } else { 1 };
    let mut strided = Strided { listed, adjacent, lanes, axis, next_terms: Vec::new(), counts: Vec::new() };
    let mut fibres = PerBlock::new();
    for &PlacedBlock { start, block } in blocks {
        if block.side() == block.terms() {
            consecutive.push_consecutive(builder, start, block.side() as u32)?;
            continue;
        }
        for run in block.runs() {
            waiting.push(PlacedBlock { start: start + run.offset as u32, block: run.slice }, run.count)?;
        }
        strided.push_block(builder, PlacedBlock { start, block }, fibres.get_or_insert(block, || fibres_of(block))?)?;
    }
    [consecutive, strided.listed, strided.adjacent].iter_mut().try_for_each(|batch| batch.flush(builder))
}

/// Collects the fibres of blocks in several variables. Such a fibre has one term in each of the first slices.
struct Strided {
    listed: Batch,
    adjacent: Batch,
    /// The most fibres in an adjacent strip.
    lanes: usize,
    axis: AxisRecipe,
    /// For each slice of the current block, the index of its next term. Each slice holds its fibres in the same order,
    /// so that term belongs to the next fibre that reaches the slice.
    next_terms: Vec<u32>,
    /// For each row of the current strip that is not full, the number of fibres that reach it.
    counts: Vec<u32>,
}

impl Strided {
    fn push_block(
        &mut self,
        builder: &mut TilingBuilder<TileContents>,
        PlacedBlock { start, block }: PlacedBlock<'_>,
        mut fibres: &[Fibre],
    ) -> Result<()> {
        self.next_terms.clear();
        reserve_more(&mut self.next_terms, block.side())?;
        for run in block.runs() {
            self.next_terms.extend((0..run.count).map(|copy| start + (run.offset + copy * run.slice.terms()) as u32));
        }
        while let Some(first) = fibres.first() {
            // Only the first slice has terms that are in no fibre.
            self.next_terms[0] = start + first.start;
            let is_tiled = first.len as usize <= self.axis.longest_tiled();
            let (strip, rest) = fibres.split_at(adjacent_count(fibres, self.lanes).filter(|_| is_tiled).unwrap_or(1));
            match strip {
                [fibre] => self.push_listed(builder, *fibre)?,
                _ => self.push_adjacent(builder, strip)?,
            }
            fibres = rest;
        }
        Ok(())
    }

    fn push_listed(&mut self, builder: &mut TilingBuilder<TileContents>, fibre: Fibre) -> Result<()> {
        let indices = &mut self.next_terms[..fibre.len as usize];
        self.listed.push_listed(builder, indices, &[])?;
        indices.iter_mut().for_each(|index| *index += 1);
        Ok(())
    }

    /// For fibres of falling length.
    fn push_adjacent(&mut self, builder: &mut TilingBuilder<TileContents>, strip: &[Fibre]) -> Result<()> {
        let starts = &mut self.next_terms[..strip[0].len as usize];
        let full_rows = if strip.len() == self.lanes { strip[strip.len() - 1].len as usize } else { 0 };
        self.counts.clear();
        reserve_more(&mut self.counts, starts.len() - full_rows)?;
        for (lane, fibre) in strip.iter().enumerate().rev() {
            self.counts.resize(fibre.len as usize - full_rows, lane as u32 + 1);
        }
        self.adjacent.push_listed(builder, starts, &self.counts)?;
        starts[..full_rows].iter_mut().for_each(|start| *start += strip.len() as u32);
        starts[full_rows..].iter_mut().zip(&self.counts).for_each(|(start, count)| *start += count);
        Ok(())
    }
}
