//! The order in which a grid visits its data. It depends on the shape, and not on the nodes or the modulus.
//!
//! Vector lanes run across fibres, since fibres are short. A *stage* takes one variable, with a fibre in each column of
//! a tile, or several variables with short sides, with a *sheet* in each column: the terms that differ in those
//! variables alone. Terms that have nothing to interact with in a stage are never touched.

mod fibres;
mod sheet_classes;
mod sheets;
mod window;

use std::collections::hash_map::Entry;
use std::sync::Arc;

use polystair_core::Result;
use polystair_core::internal::reserve_more;
use polystair_field::internal::{Tiling, TilingBuilder, Word, WordRing, strip_lanes};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, root};
use rustc_hash::FxHashMap;

use crate::cutoffs::{Cutoffs, DEGREES_PER_LARGE_CLASS, MAX_STAGE_VARIABLES, SMALL_SHEET};

/// The most terms in a sheet of a shape. With larger ones, too few sheets would be alike to fill the tiles.
pub(super) fn sheet_limit<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> usize {
    let classes = (shape.sides().iter().max().unwrap_or(&0) / DEGREES_PER_LARGE_CLASS).max(2);
    Cutoffs::of(k).grid.sheet_terms.min(SMALL_SHEET.max(shape.len() / (classes * k.tile_width())))
}

/// Which fibres a variable can convert in tiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reach {
    /// Those up to this length, by matrices.
    pub(super) matrix: usize,
    /// Longer ones too, by transforms.
    pub(super) transforms_tiles: bool,
}

/// All that a schedule depends on besides the shape.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Layout {
    width: u16,
    strip_lanes: usize,
    sheet_terms: usize,
    window_terms: usize,
    reach: Vec<Reach>,
}

impl Layout {
    pub(super) fn new<W: Word>(k: &WordRing<W>, shape: &LowerSet, reach: Vec<Reach>) -> Self {
        Self {
            width: k.tile_width() as u16,
            strip_lanes: strip_lanes::<W>(),
            sheet_terms: sheet_limit(k, shape),
            window_terms: Cutoffs::of(k).grid.batch_terms,
            reach,
        }
    }
}

/// What a tile holds.
#[derive(Clone, Copy, Debug)]
pub(super) enum Job {
    /// One long fibre, as its only column.
    Fibre,
    /// A fibre in each column.
    Columns,
    /// A sheet of this class in each column.
    Sheets(u32),
}

/// For each variable of a class of equal sheets, its fibres: each as its length and then its rows.
type SheetFibres = Vec<(usize, Vec<u16>)>;

#[derive(Debug)]
pub(super) struct Stage {
    /// Ascending, and only those that occur.
    pub(super) variables: Vec<usize>,
    pub(super) tiling: Tiling<Job>,
    pub(super) classes: Vec<SheetFibres>,
}

#[derive(Debug)]
pub(super) struct Schedule {
    /// By ascending variables.
    pub(super) stages: Vec<Stage>,
}

/// The schedules made so far, for grids modulo several primes to share.
#[derive(Debug, Default)]
pub struct Schedules(Vec<(LowerSet, Layout, Arc<Schedule>)>);

impl Schedules {
    pub(super) fn get(&mut self, shape: &LowerSet, layout: Layout) -> Result<Arc<Schedule>> {
        if let Some((.., schedule)) = self.0.iter().find(|known| known.0 == *shape && known.1 == layout) {
            return Ok(schedule.clone());
        }
        let schedule = Arc::new(Schedule::new(shape, &layout)?);
        self.0.push((shape.clone(), layout, schedule.clone()));
        Ok(schedule)
    }
}

/// What is known about a block. Most blocks occur many times.
fn get_or_insert<T>(known: &mut FxHashMap<usize, T>, id: usize, find: impl FnOnce() -> Result<T>) -> Result<&T> {
    Ok(match known.entry(id) {
        Entry::Occupied(entry) => entry.into_mut(),
        Entry::Vacant(entry) => entry.insert(find()?),
    })
}

/// A block of the shape, and the index of its first term.
type Placed<'a> = (u32, Block<'a>);

/// The blocks that wait for the stage of their last variable.
struct Waiting<'a> {
    stage_of: Vec<usize>,
    blocks: Vec<Vec<Placed<'a>>>,
}

impl<'a> Waiting<'a> {
    /// Adds `count` copies of a block, one after the other.
    fn push(&mut self, start: u32, block: Block<'a>, count: usize) -> Result<()> {
        let Some(variable) = block.variable() else { return Ok(()) };
        let blocks = &mut self.blocks[self.stage_of[variable]];
        reserve_more(blocks, count)?;
        blocks.extend((0..count).map(|copy| (start + (copy * block.terms()) as u32, block)));
        Ok(())
    }
}

impl Schedule {
    fn new(shape: &LowerSet, layout: &Layout) -> Result<Self> {
        let Some(root) = root(shape) else { return Ok(Self { stages: Vec::new() }) };
        let groups = group_variables(root, layout);
        let mut waiting = Waiting { stage_of: vec![0; shape.vars()], blocks: vec![Vec::new(); groups.len()] };
        for (stage, variables) in groups.iter().enumerate() {
            variables.iter().for_each(|&variable| waiting.stage_of[variable] = stage);
        }
        waiting.push(0, root, 1)?;
        let mut stages = Vec::new();
        let mut builder = TilingBuilder::new(shape.len(), layout.strip_lanes)?;
        for (stage, variables) in groups.into_iter().enumerate().rev() {
            let blocks = std::mem::take(&mut waiting.blocks[stage]);
            let classes = match variables[..] {
                [variable] => fibres::tile(&blocks, layout.reach[variable], layout, &mut builder, &mut waiting)
                    .map(|()| Vec::new()),
                _ => sheets::tile(&blocks, &variables, layout.width, &mut builder, &mut waiting),
            }?;
            stages.push(Stage { variables, tiling: builder.finish(), classes });
        }
        stages.reverse();
        Ok(Self { stages })
    }
}

/// Cuts the variables that occur into stages, each as wide as the matrices and the size of a sheet allow.
fn group_variables(root: Block<'_>, layout: &Layout) -> Vec<Vec<usize>> {
    // The first slices lead through one block for each such variable: the terms in it and in those before it.
    let spine = std::iter::successors(Some(root), |block| block.runs().next().map(|run| run.slice));
    let spine: Vec<(usize, Block<'_>)> = spine.filter_map(|block| Some((block.variable()?, block))).collect();
    let (mut groups, mut last_is_open) = (Vec::<Vec<usize>>::new(), false);
    for &(variable, block) in spine.iter().rev() {
        let by_matrix = block.side() <= layout.reach[variable].matrix;
        let fits = |group: &[usize]| {
            group.len() < MAX_STAGE_VARIABLES && sheet_terms(block, group[0], layout.sheet_terms).is_some()
        };
        match groups.last_mut() {
            Some(group) if last_is_open && by_matrix && fits(group) => group.push(variable),
            _ => groups.push(vec![variable]),
        }
        last_is_open = by_matrix;
    }
    groups
}

/// The number of terms of a block in the variables from `first` on, unless it passes `limit`.
fn sheet_terms(block: Block<'_>, first: usize, limit: usize) -> Option<usize> {
    if block.variable().is_none_or(|variable| variable < first) {
        return (limit > 0).then_some(1);
    }
    block
        .runs()
        .try_fold(0, |terms, run| Some(terms + run.count * sheet_terms(run.slice, first, (limit - terms) / run.count)?))
}
