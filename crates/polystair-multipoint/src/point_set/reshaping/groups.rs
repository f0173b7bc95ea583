//! The precomputation: the tree of groups of points, and the table of each.

use std::sync::{Mutex, PoisonError};

use polystair_core::Result;
use polystair_core::internal::memory::{collect, extend, try_collect};
use polystair_field::internal::{Buffer, Word, WordRing, parallel};
use polystair_univariate::internal::{Column, ProductTree, inverse_series, mul_range, reversed};

use super::level::Level;
use super::model::Costs;
use crate::point_set::elimination::{Elimination, Span};
use crate::point_set::monitor::Monitor;
use crate::point_set::points::Points;

#[derive(Debug)]
pub(super) struct Group<W> {
    /// For each chunk, the transform of what stands for its factor at the group's points.
    pub(super) table: Column<W>,
    pub(super) points: usize,
    pub(super) below: Below<W>,
}

#[derive(Debug)]
pub(super) enum Below<W> {
    Groups(Vec<Group<W>>),
    Tree(ProductTree<W>),
}

/// Sibling groups. Points are given by their indices.
pub(super) struct Forest<W> {
    pub(super) groups: Vec<Group<W>>,
    /// The points of the leaves, from left to right.
    pub(super) members: Vec<u32>,
    /// The points that are cheaper to evaluate directly.
    pub(super) strays: Vec<u32>,
    /// The estimated time for a polynomial, without the strays.
    pub(super) cost: f64,
}

impl<W> Forest<W> {
    pub(super) fn of_strays(strays: Vec<u32>) -> Self {
        Self { groups: Vec::new(), members: Vec::new(), strays, cost: 0.0 }
    }

    fn append(&mut self, other: Self) -> Result<()> {
        self.cost += other.cost;
        extend(&mut self.groups, other.groups)?;
        extend(&mut self.members, other.members)?;
        extend(&mut self.strays, other.strays)
    }
}

/// The points that are dealt to one group. Once the group is built, only those remain that it turned down.
struct Hand<W> {
    points: Vec<u32>,
    group: Option<Forest<W>>,
}

pub(super) struct Builder<'a, W> {
    pub(super) k: &'a WordRing<W>,
    /// Distinct points, of which those with equal x-coordinates are consecutive.
    pub(super) points: &'a Points<W>,
    pub(super) x: usize,
    /// The cost of a stray.
    pub(super) stray_cost: f64,
    /// The estimated time to build all levels, for each point.
    pub(super) setup_cost: f64,
    /// What further groups may still take, beyond those that were planned.
    pub(super) spare: Mutex<Costs>,
    pub(super) monitor: &'a Monitor<'a>,
}

impl<W: Word> Builder<'_, W> {
    /// Deals the points, which ascend, into groups of the first level.
    ///
    /// A group turns down the points that do not fit it, which generic ones hardly ever do. Those are dealt again, for
    /// as long as the further groups pay and can be afforded.
    pub(super) fn forest(&self, levels: &[Level<W>], mut pending: Vec<u32>) -> Result<Forest<W>> {
        let (stage, mut forest) = (levels[0].stage, Forest::of_strays(Vec::new()));
        let mut least = 0;
        while pending.len() >= least.max(1) {
            let count = pending.len().div_ceil(stage.points);
            if least > 0 && !self.afford(stage.subtree * count as f64) {
                break;
            }
            let deal = |first: usize| {
                Ok(Hand { points: collect(pending[first..].iter().copied().step_by(count))?, group: None })
            };
            let mut hands = try_collect((0..count).map(deal))?;
            parallel::try_for_each(true, &mut hands, |hand| {
                self.group(levels, &mut hand.points, least.max(1)).map(|group| hand.group = group)
            })?;
            let before = std::mem::take(&mut pending).len();
            for hand in hands {
                extend(&mut pending, hand.points)?;
                hand.group.map_or(Ok(()), |group| forest.append(group))?;
            }
            pending.sort_unstable();
            if pending.len() == before {
                break;
            }
            least = (stage.subtree.online / self.stray_cost) as usize + 1;
        }
        forest.append(Forest { cost: stage.chunks_cost, ..Forest::of_strays(pending) })?;
        Ok(forest)
    }

    /// Takes time to build and memory out of what is spare, if there is enough of both.
    fn afford(&self, costs: Costs) -> bool {
        let mut spare = self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let left = *spare - costs;
        let is_enough = left.setup >= 0.0 && left.bytes >= 0.0;
        if is_enough {
            *spare = left;
        }
        is_enough
    }

    /// One group, if at least `least` points of the hand fit it. Those leave the hand.
    fn group(&self, levels: &[Level<W>], hand: &mut Vec<u32>, least: usize) -> Result<Option<Forest<W>>> {
        let (level, lower) = (&levels[0], &levels[1..]);
        let (table, below, forest) = if lower.is_empty() {
            let x = |index: usize| self.points.column(self.x)[hand[index] as usize];
            let is_new = collect((0..hand.len()).map(|index| index == 0 || x(index) != x(index - 1)))?;
            let Some(members) = take(hand, &is_new, least)? else { return Ok(None) };
            let (table, tree) = self.expansions(level, &self.points.select(&members)?)?;
            self.monitor.claim(tree.bytes())?;
            (table, Below::Tree(tree), Forest { members, ..Forest::of_strays(Vec::new()) })
        } else {
            let (table, fits) = self.multipliers(level, &self.points.select(hand)?)?;
            let Some(members) = take(hand, &fits, least)? else { return Ok(None) };
            let mut forest = self.forest(lower, members)?;
            (table, Below::Groups(std::mem::take(&mut forest.groups)), forest)
        };
        self.monitor.claim(table.bytes())?;
        let groups = vec![Group { table, points: forest.members.len(), below }];
        Ok(Some(Forest { groups, cost: forest.cost + level.stage.group.online, ..forest }))
    }

    fn report(&self, level: &Level<W>, points: f64) -> Result<()> {
        self.monitor.progress.advance(level.stage.point_setup() / self.setup_cost * points / self.points.len() as f64)
    }

    /// For each chunk, a polynomial with few rows that agrees with its factor, and the points at which all do.
    fn multipliers(&self, level: &Level<W>, points: &Points<W>) -> Result<(Column<W>, Vec<bool>)> {
        let (k, rows) = (self.k, &level.multiplier_rows);
        let span = Span::of_rows(rows.len(), level.stage.multiplier_length)?;
        let start_from = |row: usize, values: &mut [W]| match row.checked_sub(rows.len()) {
            None => points.monomial(k, &rows[row].0, values),
            Some(chunk) => {
                points.monomial(k, &level.chunks[chunk].factor, values).map(|()| k.scale(values, k.neg(W::ONE)))
            }
        };
        let mut elimination = Elimination::new(k, &span, points.column(self.x), level.chunks.len(), start_from)?;
        let fits = elimination.run(|done| self.report(level, done as f64))?;
        let mut packed = Buffer::zeros(level.output_len())?;
        let table = (0..level.chunks.len()).map(|chunk| {
            for (power, coefficients) in elimination.target(chunk).chunks(rows.len()).enumerate() {
                rows.iter().zip(coefficients).for_each(|((_, place), &word)| packed[place + power] = word);
            }
            level.convolution.prepare(&packed)
        });
        Ok((level.convolution.column(try_collect(table)?)?, fits))
    }

    /// For points with distinct x-coordinates, the roots of M: their product tree, and for each row the expansion of
    /// Y/M in 1/x, where Y(x) agrees with the row's factor.
    ///
    /// A middle product of a row with its expansion is the row's share of the expansion that the tree descends from.
    fn expansions(&self, level: &Level<W>, points: &Points<W>) -> Result<(Column<W>, ProductTree<W>)> {
        let (k, count, len) = (self.k, points.len(), level.length + points.len() - 1);
        let tree = ProductTree::keeping(k, points.column(self.x), level.stage.tree_spectra_bytes)?;
        let inverse = k.written(len, |out| inverse_series(k, &reversed(k, &tree.root(count)?)?, out))?;
        let reciprocal = reversed(k, &inverse)?;
        let inverse_slopes =
            k.inverses(&tree.derivative_values(&reciprocal[len - count..])?)?.expect("the roots differ");
        let mut interpolant = Buffer::zeros(count)?;
        let table = level.chunks.iter().map(|row| {
            points.monomial(k, &row.factor, &mut interpolant)?;
            k.mul_assign(&mut interpolant, &inverse_slopes);
            tree.ascend_fractions(&mut interpolant)?;
            self.report(level, count as f64 / level.chunks.len() as f64)?;
            level.convolution.prepare(&mul_range(k, &interpolant, &reciprocal, count - 1..count - 1 + len)?)
        });
        Ok((level.convolution.column(try_collect(table)?)?, tree))
    }
}

/// Takes the marked points out of a hand, if they are at least `least`.
fn take(hand: &mut Vec<u32>, marks: &[bool], least: usize) -> Result<Option<Vec<u32>>> {
    let taken = collect(hand.iter().zip(marks).filter(|&(_, &is_marked)| is_marked).map(|(&point, _)| point))?;
    if taken.len() < least {
        return Ok(None);
    }
    let mut marks = marks.iter();
    hand.retain(|_| marks.next() == Some(&false));
    Ok(Some(taken))
}
