//! The order in which a grid visits its data. It depends on the shape, and not on the nodes or the modulus.
//!
//! Vector lanes run across fibres, since fibres are short. A *stage* takes one variable, with a fibre in each column of
//! a tile, or several variables with short sides, with a *sheet* in each column: the terms that differ in those
//! variables alone. Terms that have nothing to interact with in a stage are never touched. `docs/architecture.md` draws
//! an example.
//!
//! Stages are planned from the last to the first. Each takes the blocks of the shape whose last variable is one of its
//! own, cuts them into blocks in earlier variables, and leaves those waiting for their stages.

mod batch;
mod dissection;
mod fibres;
mod known;
mod recipe;
mod sheet_classes;
mod sheets;

use std::collections::hash_map::Entry;

pub use known::Schedules;
use polystair_core::Result;
use polystair_core::internal::memory::{grow, reserve, reserve_entries, reserve_more};
use polystair_field::internal::{Tiling, TilingBuilder};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, root};
use recipe::StageRecipe;
pub(super) use recipe::{ScheduleRecipe, sheet_limit};
use rustc_hash::FxHashMap;
pub(super) use sheet_classes::SheetFibres;

#[derive(Clone, Copy, Debug)]
pub(super) enum TileContents {
    /// One long fibre, as its only column.
    LoneFibre,
    /// A fibre in each column.
    Fibres,
    /// A sheet of this class in each column.
    Sheets { class: u32 },
}

#[derive(Debug)]
pub(super) struct Stage {
    /// Ascending, and only those that occur.
    pub(super) variables: Vec<usize>,
    pub(super) tiling: Tiling<TileContents>,
    /// For each class of sheets, the fibres along each variable that occurs in it.
    pub(super) classes: Vec<Vec<SheetFibres>>,
}

#[derive(Debug)]
pub(super) struct Schedule {
    /// What it was made from.
    origin: (LowerSet, ScheduleRecipe),
    /// By ascending variables.
    pub(super) stages: Vec<Stage>,
}

impl Schedule {
    fn new(shape: &LowerSet, recipe: ScheduleRecipe) -> Result<Self> {
        let Some(root) = root(shape) else { return Ok(Self { origin: (shape.clone(), recipe), stages: Vec::new() }) };
        let mut waiting = Waiting::new(shape.vars(), &recipe.stages)?;
        waiting.push(PlacedBlock { start: 0, block: root }, 1)?;
        let (mut stages, sizes) = (reserve(recipe.stages.len())?, recipe.sizes);
        let mut builder = TilingBuilder::new(shape.len(), sizes.strip_lanes)?;
        for (stage, StageRecipe { variables, axis }) in recipe.stages.iter().enumerate().rev() {
            let blocks = std::mem::take(&mut waiting.blocks[stage]);
            let classes = match variables.len() {
                1 => fibres::tile(&blocks, *axis, sizes, &mut builder, &mut waiting).map(|()| Vec::new()),
                _ => sheets::tile(&blocks, variables, sizes.width, &mut builder, &mut waiting),
            }?;
            stages.push(Stage { variables: variables.clone(), tiling: builder.finish(), classes });
        }
        stages.reverse();
        Ok(Self { origin: (shape.clone(), recipe), stages })
    }
}

/// One occurrence of a block in the shape.
#[derive(Clone, Copy)]
struct PlacedBlock<'a> {
    /// The index of its first term.
    start: u32,
    block: Block<'a>,
}

/// The blocks that wait for the stage of their last variable.
struct Waiting<'a> {
    stage_of: Vec<usize>,
    /// For each stage.
    blocks: Vec<Vec<PlacedBlock<'a>>>,
}

impl<'a> Waiting<'a> {
    fn new(vars: usize, stages: &[StageRecipe]) -> Result<Self> {
        let (mut stage_of, mut blocks) = (Vec::new(), Vec::new());
        grow(&mut stage_of, vars, 0)?;
        grow(&mut blocks, stages.len(), Vec::new())?;
        for (stage, recipe) in stages.iter().enumerate() {
            recipe.variables.iter().for_each(|&variable| stage_of[variable] = stage);
        }
        Ok(Self { stage_of, blocks })
    }

    /// Adds `count` copies of a block, one after the other.
    fn push(&mut self, PlacedBlock { start, block }: PlacedBlock<'a>, count: usize) -> Result<()> {
        let Some(variable) = block.variable() else { return Ok(()) };
        let blocks = &mut self.blocks[self.stage_of[variable]];
        reserve_more(blocks, count)?;
        blocks.extend((0..count).map(|copy| PlacedBlock { start: start + (copy * block.terms()) as u32, block }));
        Ok(())
    }
}

/// What has been worked out for each distinct block. Most blocks occur many times.
struct PerBlock<T>(FxHashMap<usize, T>);

impl<T> PerBlock<T> {
    fn new() -> Self {
        Self(FxHashMap::default())
    }

    fn get_or_insert(&mut self, block: Block<'_>, find: impl FnOnce() -> Result<T>) -> Result<&T> {
        reserve_entries(&mut self.0, 1)?;
        Ok(match self.0.entry(block.id()) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(find()?),
        })
    }
}
