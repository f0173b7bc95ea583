//! Which variables share a stage, as plain data.

use polystair_core::Result;
use polystair_core::internal::memory::reserve;
use polystair_field::internal::{Word, WordRing, strip_lanes};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, root};

use crate::cutoffs::GridCutoffs;
use crate::cutoffs::{Cutoffs, DEGREES_PER_LARGE_CLASS, MAX_STAGE_VARIABLES, SMALL_SHEET};
use crate::grid::recipe::AxisRecipe;

/// All that a schedule depends on besides the shape.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::grid) struct ScheduleRecipe {
    pub(in crate::grid) sizes: TileSizes,
    /// By ascending variables, and only for those that occur.
    pub(in crate::grid) stages: Vec<StageRecipe>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::grid) struct TileSizes {
    /// The columns of a tile.
    pub(super) width: u16,
    /// The columns of a strip of adjacent fibres.
    pub(super) strip_lanes: usize,
    /// The words up to which a tile that is transformed takes more columns. Zero if it never does.
    pub(super) transformed_words: usize,
    /// About how many terms are sorted into tiles at a time.
    pub(super) batch_terms: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub(in crate::grid) struct StageRecipe {
    /// With one variable each column of a tile is a fibre, and with more it is a sheet.
    pub(in crate::grid) variables: Vec<usize>,
    /// That of the first variable.
    pub(super) axis: AxisRecipe,
}

impl ScheduleRecipe {
    /// Each stage takes as many variables as the size of a sheet allows, if matrices convert all their fibres.
    pub(in crate::grid) fn choose<W: Word>(
        k: &WordRing<W>,
        shape: &LowerSet,
        axis_of: &dyn Fn(usize) -> AxisRecipe,
    ) -> Result<Self> {
        let (limit, prefixes) = (sheet_limit(k, shape), prefixes(shape)?);
        let (mut stages, mut last_is_open) = (reserve::<StageRecipe>(prefixes.len())?, false);
        for &Prefix { variable, block } in prefixes.iter().rev() {
            let axis = axis_of(variable);
            let by_matrix = block.side() <= axis.matrix_size;
            let has_room = |variables: &[usize]| {
                variables.len() < MAX_STAGE_VARIABLES && largest_sheet(block, variables[0], limit).is_some()
            };
            match stages.last_mut() {
                Some(last) if last_is_open && by_matrix && has_room(&last.variables) => last.variables.push(variable),
                _ => stages.push(StageRecipe { variables: vec![variable], axis }),
            }
            last_is_open = by_matrix;
        }
        let GridCutoffs { batch_terms, transformed_tile_bytes, .. } = Cutoffs::of(k).grid;
        // On several limbs, a call counts for nothing.
        let transformed_words = if size_of::<W>() <= 8 { transformed_tile_bytes / size_of::<W>() } else { 0 };
        let sizes =
            TileSizes { width: k.tile_width() as u16, strip_lanes: strip_lanes::<W>(), transformed_words, batch_terms };
        Ok(Self { sizes, stages })
    }
}

/// The most terms in a sheet of a shape. With larger ones, too few sheets would be alike to fill the tiles.
pub(in crate::grid) fn sheet_limit<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> usize {
    let classes = (shape.sides().iter().max().unwrap_or(&0) / DEGREES_PER_LARGE_CLASS).max(2);
    Cutoffs::of(k).grid.sheet_terms.min(SMALL_SHEET.max(shape.len() / (classes * k.tile_width())))
}

/// The terms of a shape in one variable and in those before it.
struct Prefix<'a> {
    variable: usize,
    block: Block<'a>,
}

/// One for each variable that occurs, descending: each is the first slice of the one before.
fn prefixes(shape: &LowerSet) -> Result<Vec<Prefix<'_>>> {
    let mut prefixes = reserve(shape.vars())?;
    let blocks = std::iter::successors(root(shape), |block| block.runs().next().map(|run| run.slice));
    prefixes.extend(blocks.filter_map(|block| Some(Prefix { variable: block.variable()?, block })));
    Ok(prefixes)
}

/// The number of terms of a block in the variables from `first` on, unless it passes `limit`.
fn largest_sheet(block: Block<'_>, first: usize, limit: usize) -> Option<usize> {
    if block.variable().is_none_or(|variable| variable < first) {
        return (limit > 0).then_some(1);
    }
    block.runs().try_fold(0, |terms, run| {
        Some(terms + run.count * largest_sheet(run.slice, first, (limit - terms) / run.count)?)
    })
}
