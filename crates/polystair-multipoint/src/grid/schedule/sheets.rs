//! The tiles of a stage with several variables.

use polystair_core::Result;
use polystair_core::internal::reserve_more;
use polystair_field::internal::{Strips, TilingBuilder};
use polystair_lattice::internal::{Block, for_each_block_stretch};
use rustc_hash::FxHashMap;

use super::sheet_classes::{Cell, SheetClasses};
use super::{Job, Placed, SheetFibres, Waiting, get_or_insert};
use crate::cutoffs::MIN_TRANSPOSED_ROWS;

/// The terms of a block that have one exponent in the stage's variables: a block in the earlier variables.
#[derive(Clone, Copy)]
struct Part<'a> {
    cell: Cell,
    start: u32,
    block: Block<'a>,
}

/// A block cut into parts, and across them into sheets: a sheet takes the same term from each part that has it.
struct Dissection<'a> {
    /// Those that have more than one term.
    parts: Vec<Part<'a>>,
    /// The class and the number of terms of each sheet that has more than one.
    sheets: Vec<(u32, u32)>,
    /// Their indices in the block, sheet after sheet.
    indices: Vec<u32>,
}

fn collect_parts<'a>(whole: Part<'a>, classes: &mut SheetClasses<'_>, parts: &mut Vec<Part<'a>>) {
    let Some(axis) = whole.block.variable().and_then(|variable| classes.axis(variable)) else {
        return parts.push(whole);
    };
    let mut cell = whole.cell;
    for run in whole.block.runs() {
        for copy in 0..run.count {
            if run.exponent + copy > 0 {
                cell = classes.step(cell, axis);
            }
            let start = whole.start + (run.offset + copy * run.slice.terms()) as u32;
            collect_parts(Part { cell, start, block: run.slice }, classes, parts);
        }
    }
}

/// Sorts the terms of the first part by which other parts have them, in time linear in those parts.
#[derive(Default)]
struct Refinement {
    /// For each term, its label. All are 0 between two uses.
    labels: Vec<u32>,
    /// The terms whose label is not 0.
    touched: Vec<u32>,
    /// For each label, the one it was split from and the block that did it.
    origins: Vec<(u32, usize)>,
}

impl Refinement {
    fn refine(&mut self, parts: &[Part<'_>]) -> Result<()> {
        let all = parts[0].block;
        let missing = all.terms().saturating_sub(self.labels.len());
        reserve_more(&mut self.labels, missing)?;
        self.labels.resize(self.labels.len() + missing, 0);
        self.origins = vec![(0, usize::MAX)];
        let mut blocks: Vec<Block<'_>> = parts[1..].iter().map(|part| part.block).collect();
        blocks.sort_unstable_by_key(|block| std::cmp::Reverse((block.terms(), block.id())));
        blocks.dedup_by_key(|block| block.id());
        reserve_more(&mut self.touched, all.terms().min(blocks.iter().map(|block| block.terms()).sum()))?;
        for block in blocks {
            let mut split = vec![0; self.origins.len()];
            for_each_block_stretch(block, all, |start, len| {
                for (term, label) in (start as u32..).zip(&mut self.labels[start..start + len]) {
                    if *label == 0 {
                        self.touched.push(term);
                    }
                    if split[*label as usize] == 0 {
                        split[*label as usize] = self.origins.len() as u32;
                        self.origins.push((*label, block.id()));
                    }
                    *label = split[*label as usize];
                }
            });
        }
        self.touched.sort_unstable();
        Ok(())
    }

    /// The parts that have the terms with a label.
    fn members(&self, parts: &[Part<'_>], label: u32) -> Vec<usize> {
        let ancestors = std::iter::successors(Some(label), |&label| {
            Some(self.origins[label as usize].0).filter(|&label| label != 0)
        });
        let mut blocks: Vec<usize> = ancestors.map(|label| self.origins[label as usize].1).collect();
        blocks.sort_unstable();
        (0..parts.len()).filter(|&part| part == 0 || blocks.binary_search(&parts[part].block.id()).is_ok()).collect()
    }
}

fn dissect<'a>(
    block: Block<'a>,
    classes: &mut SheetClasses<'_>,
    refinement: &mut Refinement,
) -> Result<Dissection<'a>> {
    let mut parts = Vec::new();
    collect_parts(Part { cell: 0, start: 0, block }, classes, &mut parts);
    refinement.refine(&parts)?;
    let (mut sheets, mut indices) = (Vec::new(), Vec::new());
    reserve_more(&mut sheets, refinement.touched.len())?;
    reserve_more(&mut indices, refinement.touched.len() + block.terms() - parts[0].block.terms())?;
    let mut kinds: Vec<Option<(u32, Vec<usize>)>> = vec![None; refinement.origins.len()];
    // Every part holds its terms in the same order, so its next term belongs to the next sheet that it is in.
    let mut cursors: Vec<u32> = parts.iter().map(|part| part.start).collect();
    for term in std::mem::take(&mut refinement.touched) {
        let label = std::mem::take(&mut refinement.labels[term as usize]);
        let (class, members) = kinds[label as usize].get_or_insert_with(|| {
            let members = refinement.members(&parts, label);
            (classes.class(members.iter().map(|&part| parts[part].cell).collect()), members)
        });
        cursors[0] = term;
        indices.extend(members.iter().map(|&part| {
            cursors[part] += 1;
            cursors[part] - 1
        }));
        sheets.push((*class, members.len() as u32));
    }
    parts.retain(|part| part.block.terms() > 1);
    Ok(Dissection { parts, sheets, indices })
}

pub(super) fn tile<'a>(
    blocks: &[Placed<'a>],
    variables: &[usize],
    width: u16,
    builder: &mut TilingBuilder<Job>,
    waiting: &mut Waiting<'a>,
) -> Result<Vec<SheetFibres>> {
    let (mut classes, mut refinement, mut known) =
        (SheetClasses::new(variables), Refinement::default(), FxHashMap::default());
    let mut open = Vec::<OpenTile>::new();
    for &(start, block) in blocks {
        let dissection = get_or_insert(&mut known, block.id(), || dissect(block, &mut classes, &mut refinement))?;
        open.resize_with(classes.fibres.len(), OpenTile::default);
        dissection.parts.iter().try_for_each(|part| waiting.push(start + part.start, part.block, 1))?;
        let mut rest = &dissection.indices[..];
        for &(class, rows) in &dissection.sheets {
            let (tile, sheet) = (&mut open[class as usize], &rest[..rows as usize]);
            rest = &rest[sheet.len()..];
            tile.rows = sheet.len();
            tile.indices.extend(sheet.iter().map(|index| start + index));
            if tile.indices.len() == tile.rows * usize::from(width) {
                tile.flush(builder, width, class)?;
            }
        }
    }
    let mut rest = (0..).zip(&mut open).filter(|(_, tile)| !tile.indices.is_empty());
    rest.try_for_each(|(class, tile)| tile.flush(builder, width, class))?;
    Ok(classes.fibres)
}

/// The sheets of a class that wait for their tile to fill.
#[derive(Default)]
struct OpenTile {
    rows: usize,
    /// Sheet after sheet, each ascending.
    indices: Vec<u32>,
}

impl OpenTile {
    fn flush(&mut self, builder: &mut TilingBuilder<Job>, width: u16, class: u32) -> Result<()> {
        let (mut sheets, span) = (self.indices.chunks(self.rows), |sheet: &[u32]| sheet[0]..sheet[sheet.len() - 1] + 1);
        if self.rows >= MIN_TRANSPOSED_ROWS && sheets.clone().all(|sheet| span(sheet).len() == sheet.len()) {
            builder.begin_tile(Strips::Consecutive, width, Job::Sheets(class))?;
            sheets.try_for_each(|sheet| builder.push_consecutive(span(sheet)))?;
        } else {
            builder.push_listed_tile(width, Job::Sheets(class), &sheets.collect::<Vec<_>>())?;
        }
        self.indices.clear();
        Ok(())
    }
}
