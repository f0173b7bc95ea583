//! The tiles of a stage with several variables.
//!
//! All columns of a tile go through the same arithmetic, so they must be sheets of one *class*: with the same exponents
//! in the stage's variables. Each class has one open tile. Every block is cut into its sheets, each sheet joins the open
//! tile of its class, and a tile is closed when it is full. Blocks come in the order of memory, so the sheets of a tile
//! lie close together.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{grow, reserve_more};
use polystair_field::internal::{Strips, TilingBuilder};

use super::dissection::{Dissector, Sheet};
use super::{PerBlock, PlacedBlock, SheetFibres, TileContents, Waiting};
use crate::cutoffs::MIN_TRANSPOSED_ROWS;

/// Puts the sheets of `blocks` into tiles of `width` columns, and leaves their parts waiting for earlier stages.
/// Returns the fibres of each class.
pub(super) fn tile<'a>(
    blocks: &[PlacedBlock<'a>],
    variables: &[usize],
    width: u16,
    builder: &mut TilingBuilder<TileContents>,
    waiting: &mut Waiting<'a>,
) -> Result<Vec<Vec<SheetFibres>>> {
    let (mut dissector, mut dissections) = (Dissector::new(variables), PerBlock::new());
    let mut tiles = OpenTiles { width, of_class: Vec::new(), builder };
    for &PlacedBlock { start, block } in blocks {
        let dissection = dissections.get_or_insert(block, || dissector.dissect(block))?;
        for part in dissection.parts() {
            waiting.push(PlacedBlock { start: start + part.start, block: part.block }, 1)?;
        }
        grow(&mut tiles.of_class, dissector.class_count(), OpenTile::default())?;
        for sheet in dissection.sheets() {
            tiles.push(sheet, start)?;
        }
    }
    tiles.close_all()?;
    Ok(dissector.into_classes())
}

struct OpenTiles<'a> {
    width: u16,
    of_class: Vec<OpenTile>,
    /// Takes the tiles that are closed.
    builder: &'a mut TilingBuilder<TileContents>,
}

impl OpenTiles<'_> {
    /// Adds a sheet of the block that starts at index `start`.
    #[inline]
    fn push(&mut self, sheet: Sheet<'_>, start: u32) -> Result<()> {
        let tile = &mut self.of_class[sheet.class as usize];
        tile.rows = sheet.indices.len();
        reserve_more(&mut tile.indices, tile.rows)?;
        tile.indices.extend(sheet.indices.iter().map(|index| start + index));
        if tile.indices.len() == tile.rows * usize::from(self.width) { self.close(sheet.class) } else { Ok(()) }
    }

    /// Hands the tile of a class to the builder, and opens an empty one.
    fn close(&mut self, class: u32) -> Result<()> {
        let (tile, contents) = (&mut self.of_class[class as usize], TileContents::Sheets { class });
        if tile.moves_by_transposition() {
            self.builder.begin_tile(Strips::Consecutive, self.width, contents)?;
            tile.sheets().try_for_each(|sheet| self.builder.push_consecutive(span(sheet)))?;
        } else {
            self.builder.push_listed_tile(self.width, contents, &tile.sheets().collect::<Vec<_>>())?;
        }
        tile.indices.clear();
        Ok(())
    }

    /// Closes the tiles that never filled.
    fn close_all(mut self) -> Result<()> {
        for class in 0..self.of_class.len() {
            if !self.of_class[class].indices.is_empty() {
                self.close(class as u32)?;
            }
        }
        Ok(())
    }
}

/// The sheets of a class that wait for their tile to fill.
#[derive(Clone, Default)]
struct OpenTile {
    /// The number of terms in a sheet.
    rows: usize,
    /// The indices of their terms in the shape: sheet after sheet, each ascending.
    indices: Vec<u32>,
}

impl OpenTile {
    fn sheets(&self) -> impl Iterator<Item = &[u32]> {
        self.indices.chunks(self.rows)
    }

    /// Whether every sheet is one stretch of memory, and long enough to gain from that. It then needs no list of indices.
    fn moves_by_transposition(&self) -> bool {
        self.rows >= MIN_TRANSPOSED_ROWS && self.sheets().all(|sheet| span(sheet).len() == sheet.len())
    }
}

/// The least range that holds some ascending indices.
fn span(indices: &[u32]) -> Range<u32> {
    indices[0]..indices[indices.len() - 1] + 1
}
