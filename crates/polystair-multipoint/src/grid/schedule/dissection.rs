//! Cuts a block into the sheets of a stage.
//!
//! The terms of a block that have one exponent in the stage's variables form a *part*: a block in the earlier variables,
//! which is one stretch of memory. A sheet runs across the parts, and takes the same term from each part that has it.
//! With x before the stage and y, z in it:
//!
//! ```text
//! part 1:   1    x    x²
//! part y:   y    xy
//! part z:   z    xz
//! part yz:  yz
//!           └ the sheet of 1, then that of x. The term x² is alone, and is left out.
//! ```
//!
//! The first part has the terms of all others, since the shape is closed downwards. So there is a sheet for each of its
//! terms, and what remains is to find the other parts that have this term.

use std::cmp::Reverse;

use polystair_core::Result;
use polystair_core::internal::memory::{grow, reserve, reserve_more};
use polystair_lattice::internal::{Block, for_each_block_stretch};

use super::SheetFibres;
use super::sheet_classes::{ExponentId, SheetClasses};

#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    /// Its exponent in the stage's variables.
    exponent: ExponentId,
    /// The index of its first term in the block that is cut.
    pub(super) start: u32,
    pub(super) block: Block<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Sheet<'a> {
    pub(super) class: u32,
    /// Those of its terms in the block that is cut, ascending.
    pub(super) indices: &'a [u32],
}

/// A block, cut both ways.
pub(super) struct Dissection<'a> {
    parts: Vec<Part<'a>>,
    heads: Vec<SheetHead>,
    /// Those of one sheet after the other.
    indices: Vec<u32>,
}

struct SheetHead {
    class: u32,
    terms: u32,
}

impl<'a> Dissection<'a> {
    /// The parts that have more than one term.
    pub(super) fn parts(&self) -> &[Part<'a>] {
        &self.parts
    }

    /// The sheets that have more than one term, in order.
    pub(super) fn sheets(&self) -> impl Iterator<Item = Sheet<'_>> {
        let mut rest = &self.indices[..];
        self.heads.iter().map(move |head| {
            let indices;
            (indices, rest) = rest.split_at(head.terms as usize);
            Sheet { class: head.class, indices }
        })
    }
}

/// Cuts the blocks of one stage, and numbers the classes of sheets that it meets.
pub(super) struct Dissector<'a> {
    classes: SheetClasses<'a>,
    labels: Labels,
}

/// What the sheets of all terms with one label have in common.
#[derive(Clone)]
struct Crossing {
    class: u32,
    /// The numbers of the parts that they run across, ascending.
    parts: Vec<usize>,
}

impl<'a> Dissector<'a> {
    pub(super) fn new(variables: &'a [usize]) -> Self {
        Self { classes: SheetClasses::new(variables), labels: Labels::default() }
    }

    pub(super) fn class_count(&self) -> usize {
        self.classes.fibres.len()
    }

    /// The fibres of each class.
    pub(super) fn into_classes(self) -> Vec<Vec<SheetFibres>> {
        self.classes.fibres
    }

    /// Takes time linear in the terms outside the first part, up to a sort. In many variables those are few.
    pub(super) fn dissect<'b>(&mut self, block: Block<'b>) -> Result<Dissection<'b>> {
        let mut parts = Vec::new();
        self.collect_parts(Part { exponent: 0, start: 0, block }, &mut parts)?;
        let shared = self.labels.assign(&parts)?;
        let mut heads = reserve(shared.len())?;
        let mut indices = reserve(shared.len() + block.terms() - parts[0].block.terms())?;
        let mut crossings: Vec<Option<Crossing>> = Vec::new();
        grow(&mut crossings, self.labels.origins.len(), None)?;
        // Every part holds its terms in the same order, so its next term belongs to the next sheet that crosses it.
        let mut next_terms: Vec<u32> = parts.iter().map(|part| part.start).collect();
        for term in shared {
            let label = self.labels.take(term);
            let crossing = match &mut crossings[label as usize] {
                Some(known) => known,
                unknown => unknown.insert(self.crossing(&parts, label)?),
            };
            // Only the first part has terms that are in no sheet.
            next_terms[0] = term;
            indices.extend(crossing.parts.iter().map(|&part| {
                next_terms[part] += 1;
                next_terms[part] - 1
            }));
            heads.push(SheetHead { class: crossing.class, terms: crossing.parts.len() as u32 });
        }
        parts.retain(|part| part.block.terms() > 1);
        Ok(Dissection { parts, heads, indices })
    }

    /// Slices `whole` along the stage's variables until none is left in it, and appends the results in order.
    fn collect_parts<'b>(&mut self, whole: Part<'b>, parts: &mut Vec<Part<'b>>) -> Result<()> {
        let Some(axis) = whole.block.variable().and_then(|variable| self.classes.axis(variable)) else {
            reserve_more(parts, 1)?;
            parts.push(whole);
            return Ok(());
        };
        let mut exponent = whole.exponent;
        for run in whole.block.runs() {
            for copy in 0..run.count {
                if run.exponent + copy > 0 {
                    exponent = self.classes.raise(exponent, axis)?;
                }
                let start = whole.start + (run.offset + copy * run.slice.terms()) as u32;
                self.collect_parts(Part { exponent, start, block: run.slice }, parts)?;
            }
        }
        Ok(())
    }

    fn crossing(&mut self, parts: &[Part<'_>], label: Label) -> Result<Crossing> {
        let blocks = self.labels.blocks_of(label);
        let is_crossed = |&part: &usize| part == 0 || blocks.binary_search(&parts[part].block.id()).is_ok();
        let crossed: Vec<usize> = (0..parts.len()).filter(is_crossed).collect();
        let class = self.classes.class(crossed.iter().map(|&part| parts[part].exponent).collect())?;
        Ok(Crossing { class, parts: crossed })
    }
}

/// Stands for a set of the blocks that the later parts are.
type Label = u32;

/// The label of the empty set.
const ALONE: Label = 0;

/// Labels each term of the first part by the later parts that have it, by partition refinement.
#[derive(Default)]
struct Labels {
    /// Between two blocks all are [`ALONE`], so that no time goes into clearing them.
    of_term: Vec<Label>,
    /// For each label.
    origins: Vec<Origin>,
}

/// A label's set is that of `parent`, and one more block.
#[derive(Clone, Copy)]
struct Origin {
    parent: Label,
    block: usize,
}

impl Labels {
    /// Returns the terms that are not alone, ascending. The caller has to [`take`](Self::take) all their labels.
    fn assign(&mut self, parts: &[Part<'_>]) -> Result<Vec<u32>> {
        let first = parts[0].block;
        grow(&mut self.of_term, first.terms(), ALONE)?;
        self.origins = vec![Origin { parent: ALONE, block: usize::MAX }];
        // Equal parts split nothing more. With the largest first, the shared terms are found nearly in order.
        let mut blocks: Vec<Block<'_>> = parts[1..].iter().map(|part| part.block).collect();
        blocks.sort_unstable_by_key(|block| Reverse((block.terms(), block.id())));
        blocks.dedup_by_key(|block| block.id());
        let mut shared = reserve(first.terms().min(blocks.iter().map(|block| block.terms()).sum()))?;
        blocks.into_iter().try_for_each(|block| self.refine(block, first, &mut shared))?;
        shared.sort_unstable();
        Ok(shared)
    }

    /// Gives new labels to the terms of `first` that `block` has, and appends to `shared` those that were alone.
    fn refine(&mut self, block: Block<'_>, first: Block<'_>, shared: &mut Vec<u32>) -> Result<()> {
        // For each old label, the new one that is split from it, or `ALONE` while there is none.
        let mut children = Vec::new();
        grow(&mut children, self.origins.len(), ALONE)?;
        reserve_more(&mut self.origins, children.len().min(block.terms()))?;
        for_each_block_stretch(block, first, |start, len| {
            for (term, label) in (start as u32..).zip(&mut self.of_term[start..start + len]) {
                if *label == ALONE {
                    shared.push(term);
                }
                let child = &mut children[*label as usize];
                if *child == ALONE {
                    *child = self.origins.len() as Label;
                    self.origins.push(Origin { parent: *label, block: block.id() });
                }
                *label = *child;
            }
        });
        Ok(())
    }

    /// The label of a term, which is left alone again.
    fn take(&mut self, term: u32) -> Label {
        std::mem::replace(&mut self.of_term[term as usize], ALONE)
    }

    /// The ids of the blocks in the set of a label, ascending.
    fn blocks_of(&self, mut label: Label) -> Vec<usize> {
        let mut blocks = Vec::new();
        while label != ALONE {
            let origin = self.origins[label as usize];
            blocks.push(origin.block);
            label = origin.parent;
        }
        blocks.sort_unstable();
        blocks
    }
}
