//! The tables of a plan as bytes. `docs/formats.md` specifies them.
//!
//! What takes long to find is saved: the stages, the groups, and each multiplier and expansion as a polynomial.
//! Transforms and product trees depend on the processor, and are computed again.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push};
use polystair_core::internal::stream::{Reader, Writer};
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_univariate::internal::{Column, ProductTree};

use super::Reshaping;
use super::assembly::places;
use super::groups::{Below, Forest, Group};
use super::level::Level;
use super::rows::{AXES, Rows, Sides};
use super::stage::{Boxes, Stage};
use crate::point_set::Evaluator;
use crate::point_set::direct::Direct;
use crate::point_set::points::{Classes, Points, occurring};
use crate::point_set::saved::WordBytes;

/// The most stages that the format allows, which bounds the depth of the recursion.
const MOST_STAGES: usize = 8;

impl<W: Word> Reshaping<W> {
    pub(in crate::point_set) fn has_tables(&self) -> bool {
        !self.levels.is_empty()
    }

    pub(in crate::point_set) fn write(&self, writer: &mut Writer<'_>, words: &dyn WordBytes<W>) -> Result<()> {
        [self.x, self.axes.len()].iter().chain(&self.axes).try_for_each(|&number| writer.number(number))?;
        writer.number(self.levels.len())?;
        for Level { stage, .. } in &self.levels {
            let lengths = [stage.multiplier_length, stage.cyclic_len.ilog2() as usize, stage.tree_spectra_bytes];
            let mut numbers = stage.boxes.chunk.into_iter().chain(stage.boxes.multiplier).chain(lengths);
            numbers.try_for_each(|number| writer.number(number))?;
            writer.pay_for(stage.cyclic_len)?;
        }
        let mut members = filled(self.members, 0)?;
        for (point, &place) in self.places.iter().enumerate().rev().filter(|entry| (*entry.1 as usize) < self.members) {
            members[place as usize] = point;
        }
        GroupWriter { writer, words, members: &members }.groups(&self.levels, &self.groups)
    }

    /// Whatever the bytes say, the plan stays within its buffers.
    pub(in crate::point_set) fn read(
        reader: &mut Reader<'_>,
        words: &dyn WordBytes<W>,
        k: &WordRing<W>,
        shape: &LowerSet,
        points: &Points<W>,
    ) -> Result<Self> {
        reader.require(k.is_field() && !shape.is_empty(), "there are tables where none can be")?;
        let (x, axes) = read_variables(reader, shape.vars())?;
        let (rows, order) = Rows::of_shape(shape, x, axes.clone())?;
        let levels = read_levels(reader, k, &rows, points.len())?;
        let distinct = &points.classes(&occurring(shape))?;
        let is_taken = filled(distinct.count(), false)?;
        let (xs, members) = (points.column(x), Vec::new());
        let mut source = GroupReader { reader, words, k, xs, distinct, is_taken, members, bytes: 0 };
        let groups = source.groups(&levels)?;
        let strays = collect((0..distinct.count() as u32).filter(|&label| !source.is_taken[label as usize]))?;
        let forest = Forest { groups, members: source.members, strays, cost: 0.0 };
        let places = places(distinct, &distinct.firsts, &forest)?;
        let strays = collect(forest.strays.iter().map(|&label| distinct.firsts[label as usize]))?;
        let strays = Direct::new(k, shape, &points.select(&strays)?)?;
        let shared = levels.iter().map(Level::bytes).sum::<usize>() + size_of_val(&*order) + size_of_val(&*places);
        let (bytes, members) = (source.bytes + shared + strays.bytes(), forest.members.len());
        let Forest { groups, cost, .. } = forest;
        Ok(Self {
            ring: k.clone(),
            terms: shape.len(),
            x,
            axes,
            order,
            levels,
            groups,
            members,
            strays,
            places,
            cost,
            bytes,
        })
    }
}

impl<W: Word> Level<W> {
    /// The number of words that are saved for each chunk, in the table of a group of so many points.
    fn saved_len(&self, is_last: bool, points: usize) -> usize {
        if is_last { self.length + points - 1 } else { self.multiplier_rows.len() * self.stage.multiplier_length }
    }
}

struct GroupWriter<'a, 'w, W> {
    writer: &'a mut Writer<'w>,
    words: &'a dyn WordBytes<W>,
    /// The points of the leaves that are still to come, by their index in the user's list.
    members: &'a [usize],
}

impl<W: Word> GroupWriter<'_, '_, W> {
    fn groups(&mut self, levels: &[Level<W>], groups: &[Group<W>]) -> Result<()> {
        let (level, is_last) = (&levels[0], levels.len() == 1);
        let (k, chunks) = (level.convolution.ring(), level.chunks.len());
        let (one, mut factor) = (level.convolution.prepare(&[W::ONE])?, k.scratch(level.output_len())?);
        self.writer.number(groups.len())?;
        for group in groups {
            if is_last {
                self.writer.number(group.points)?;
                let points = self.members.split_off(..group.points).expect("each member lies in one leaf");
                points.iter().try_for_each(|&point| self.writer.number(point))?;
            }
            for chunk in 0..chunks {
                level.convolution.read_factor(&group.table, (chunk, chunks), &one, &mut factor)?;
                let length = level.stage.multiplier_length;
                for (row, &(_, place)) in level.multiplier_rows.iter().enumerate() {
                    factor.copy_within(place..place + length, row * length);
                }
                self.words.write(self.writer, &factor[..level.saved_len(is_last, group.points)])?;
                self.writer.pay_for(level.stage.cyclic_len)?;
            }
            if let Below::Groups(below) = &group.below {
                self.groups(&levels[1..], below)?;
            }
        }
        Ok(())
    }
}

/// The variable x and the axes.
fn read_variables(reader: &mut Reader<'_>, vars: usize) -> Result<(usize, Vec<usize>)> {
    let (x, mut axes) = (reader.number()?, Vec::new());
    reader.require(x < vars, "the rows run along no variable")?;
    for _ in 0..reader.number_in(0..=AXES, "there are too many axes")? {
        let axis = reader.number()?;
        reader.require(axis < vars && axis != x && !axes.contains(&axis), "an axis is no further variable")?;
        axes.push(axis);
    }
    Ok((x, axes))
}

fn read_levels<W: Word>(reader: &mut Reader<'_>, k: &WordRing<W>, rows: &Rows, points: usize) -> Result<Vec<Level<W>>> {
    let (count, mut levels) = (reader.number_in(1..=MOST_STAGES, "there are no stages, or too many")?, Vec::new());
    for _ in 0..count {
        let output = levels.last().map(|above: &Level<W>| rows.of_box(above.sides, above.stride)).transpose()?;
        let input = output.as_ref().unwrap_or(rows);
        let stage = read_stage(reader, input, points)?;
        levels.push(Level::new(k, input, stage, rows.len().max(input.len()))?);
    }
    reader.require(levels[count - 1].stage.boxes == Boxes::SINGLE_ROWS, "the last stage leaves several rows")?;
    Ok(levels)
}

/// A stage that receives these rows.
fn read_stage(reader: &mut Reader<'_>, input: &Rows, points: usize) -> Result<Stage> {
    let boxes = Boxes { chunk: read_box(reader, input.sides())?, multiplier: read_box(reader, input.sides())? };
    let multiplier_length = reader.number_in(1..=points, "the multipliers of a stage are empty or too long")?;
    let cyclic_len = 1 << reader.number_in(0..=MAX_TERMS.ilog2() as usize, "the transforms of a stage are too long")?;
    let output_len = boxes.product().into_iter().fold(input.length() + multiplier_length - 1, usize::saturating_mul);
    reader.require(output_len <= cyclic_len, "the transforms of a stage are too short")?;
    let tree_spectra_bytes = reader.number()?;
    reader.pay_for(cyclic_len)?;
    Ok(Stage { boxes, multiplier_length, cyclic_len, tree_spectra_bytes, ..Stage::default() })
}

fn read_box(reader: &mut Reader<'_>, mut sides: Sides) -> Result<Sides> {
    for side in &mut sides {
        *side = reader.number_in(1..=*side, "a box of a stage is empty or too large")?;
    }
    Ok(sides)
}

struct GroupReader<'a, 'r, W> {
    reader: &'a mut Reader<'r>,
    words: &'a dyn WordBytes<W>,
    k: &'a WordRing<W>,
    /// The x-coordinate of each of the user's points.
    xs: &'a [W],
    distinct: &'a Classes,
    /// For each class of equal points, whether a leaf has it.
    is_taken: Vec<bool>,
    /// The classes in the leaves so far.
    members: Vec<u32>,
    bytes: usize,
}

impl<W: Word> GroupReader<'_, '_, W> {
    fn groups(&mut self, levels: &[Level<W>]) -> Result<Vec<Group<W>>> {
        let mut groups = Vec::new();
        for _ in 0..self.reader.number()? {
            let before = self.members.len();
            let (table, below) = match levels {
                [last] => {
                    let tree = self.tree(last)?;
                    (self.table(last, true, tree.points())?, Below::Tree(tree))
                }
                _ => (self.table(&levels[0], false, 0)?, Below::Groups(self.groups(&levels[1..])?)),
            };
            push(&mut groups, Group { table, points: self.members.len() - before, below })?;
        }
        Ok(groups)
    }

    fn tree(&mut self, level: &Level<W>) -> Result<ProductTree<W>> {
        let mut xs = Vec::new();
        for _ in 0..self.reader.number_in(1..=level.stage.multiplier_length, "a leaf has no points, or too many")? {
            let point = self.reader.number_in(0..=self.xs.len() - 1, "a leaf has a point that is not listed")?;
            let label = self.distinct.labels[point];
            let was_taken = std::mem::replace(&mut self.is_taken[label as usize], true);
            self.reader.require(!was_taken, "a point lies in two leaves")?;
            push(&mut self.members, label)?;
            push(&mut xs, self.xs[point])?;
        }
        let tree = ProductTree::keeping(self.k, &xs, level.stage.tree_spectra_bytes)?;
        self.bytes += tree.bytes();
        Ok(tree)
    }

    fn table(&mut self, level: &Level<W>, is_last: bool, points: usize) -> Result<Column<W>> {
        let (mut factors, mut packed) = (Vec::new(), self.k.zeros(if is_last { 0 } else { level.output_len() })?);
        for _ in &level.chunks {
            let saved = self.words.read(self.reader, level.saved_len(is_last, points))?;
            self.reader.pay_for(level.stage.cyclic_len)?;
            if !is_last {
                let rows = saved.chunks(level.stage.multiplier_length).zip(&level.multiplier_rows);
                rows.for_each(|(row, &(_, place))| packed[place..][..row.len()].copy_from_slice(row));
            }
            push(&mut factors, level.convolution.prepare(if is_last { &saved } else { &packed })?)?;
        }
        let table = level.convolution.column(factors)?;
        self.bytes += table.bytes();
        Ok(table)
    }
}
