//! The tiles of a stage with one variable.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_core::internal::reserve_more;
use polystair_field::internal::TilingBuilder;
use polystair_lattice::internal::{Block, for_each_block_stretch};
use rustc_hash::FxHashMap;

use super::{Job, Layout, Placed, Reach, Waiting};

/// A longer fibre is transformed alone, because a tile of them would leave every cache.
const MAX_TILE_ROWS: usize = 1 << 16;
/// A shorter one never is, because it would not fill the registers.
const MIN_LONE_FIBRE: usize = 64;
/// The fewest tiles in a window, so that sorting has something to choose from.
const MIN_WINDOW_TILES: usize = 4;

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

pub(super) fn tile<'a>(
    blocks: &[Placed<'a>],
    reach: Reach,
    layout: &Layout,
    builder: &mut TilingBuilder<Job>,
    waiting: &mut Waiting<'a>,
) -> Result<()> {
    let longest_tiled = if reach.transforms_tiles { MAX_TILE_ROWS } else { reach.matrix };
    let mut window = Window { builder, layout, reach, indices: Vec::new(), fibres: Vec::new() };
    let (mut known, mut cursors) = (FxHashMap::default(), Vec::new());
    for &(start, block) in blocks {
        block.runs().try_for_each(|run| waiting.push(start + run.offset as u32, run.slice, run.count))?;
        if block.side() == block.terms() {
            let range = start..start + block.terms() as u32;
            if block.side() > longest_tiled {
                window.builder.begin_tile(block.side(), Job::Fibre)?;
                window.builder.push_range(range.start as usize..range.end as usize)?;
            } else {
                window.push(block.side(), longest_tiled, |indices| indices.extend(range))?;
            }
            continue;
        }
        // Each slice holds its fibres in the same order, so the next term of every slice belongs to the next fibre
        // that reaches it.
        cursors.clear();
        reserve_more(&mut cursors, block.side())?;
        for run in block.runs() {
            cursors.extend((0..run.count).map(|copy| start + (run.offset + copy * run.slice.terms()) as u32));
        }
        if !known.contains_key(&block.id()) {
            known.insert(block.id(), fibres_of(block)?);
        }
        for fibre in &known[&block.id()] {
            let cursors = &mut cursors[..fibre.len as usize];
            cursors[0] = start + fibre.start;
            window.push(cursors.len(), longest_tiled, |indices| indices.extend_from_slice(cursors))?;
            cursors.iter_mut().for_each(|cursor| *cursor += 1);
        }
    }
    window.flush()
}

/// Fibres that are neighbours in memory. Sorted by length they make tiles with little padding, which between them use
/// each cache line while it is still there.
struct Window<'a> {
    builder: &'a mut TilingBuilder<Job>,
    layout: &'a Layout,
    reach: Reach,
    /// Fibre after fibre.
    indices: Vec<u32>,
    /// Places in `indices`.
    fibres: Vec<Fibre>,
}

impl Window<'_> {
    fn push(&mut self, len: usize, longest_tiled: usize, write: impl FnOnce(&mut Vec<u32>)) -> Result<()> {
        let (start, width) = (self.indices.len(), self.layout.width);
        reserve_more(&mut self.indices, len)?;
        write(&mut self.indices);
        if len > longest_tiled {
            self.builder.begin_tile(len, Job::Fibre)?;
            self.builder.push_row(&self.indices[start..])?;
            self.indices.truncate(start);
            return Ok(());
        }
        self.fibres.push(Fibre { start: start as u32, len: len as u32 });
        let is_full = self.indices.len() >= self.layout.window_terms && self.fibres.len() >= MIN_WINDOW_TILES * width;
        if is_full && self.fibres.len().is_multiple_of(width) { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<()> {
        self.fibres.sort_by_key(|fibre| Reverse(fibre.len));
        let (width, mut rest, mut row) = (self.layout.width, &self.fibres[..], Vec::new());
        while let Some(longest) = rest.first() {
            let (mut columns, rows) = (&rest[..width.min(rest.len())], longest.len as usize);
            let terms: usize = columns.iter().map(|fibre| fibre.len as usize).sum();
            if rows > self.reach.matrix.max(MIN_LONE_FIBRE) && 4 * terms < rows * width {
                self.builder.begin_tile(rows, Job::Fibre)?;
                self.builder.push_row(&self.indices[longest.start as usize..][..rows])?;
                rest = &rest[1..];
                continue;
            }
            rest = &rest[columns.len()..];
            self.builder.begin_tile(width, Job::Columns)?;
            for place in 0..longest.len {
                while columns[columns.len() - 1].len <= place {
                    columns = &columns[..columns.len() - 1];
                }
                row.clear();
                row.extend(columns.iter().map(|fibre| self.indices[(fibre.start + place) as usize]));
                self.builder.push_row(&row)?;
            }
        }
        self.indices.clear();
        self.fibres.clear();
        Ok(())
    }
}
