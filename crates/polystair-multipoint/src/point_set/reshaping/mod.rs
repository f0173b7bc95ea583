//! The reshaping of Neiger, Rosenkilde and Solomatov, with a large radix and on a tree of groups of points.
//!
//! A polynomial is a list of rows along a variable x. A *stage* cuts the rows into chunks, and replaces the monomial
//! that each chunk is a multiple of by a *multiplier*: a polynomial with few rows that agrees with it on a group of
//! points. The sum has fewer rows, and goes on to smaller groups. The last stage leaves a single row, which a product
//! tree evaluates. Chunks are transformed once for all groups, and the multipliers in advance.

mod groups;
mod level;
mod outline;
mod planner;
mod rows;
#[cfg(test)]
mod tests;

use std::sync::Mutex;

use groups::{Below, Builder, Forest, Group};
use level::Level;
use outline::Outline;
use planner::Costs;
use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word, parallel};
use polystair_lattice::LowerSet;

use super::Evaluator;
use super::direct::Direct;
use super::monitor::Monitor;
use super::options::PointSetOptions;
use super::points::{Classes, Points, gather, occurring};

/// The share of the time of all direct evaluations that a plan may take. It is lost if the points prove degenerate.
const SETUP_SHARE: f64 = 0.25;
/// The share of the time of a direct evaluation that reshaping may take. The rest allows for errors of the estimates.
const ONLINE_SHARE: f64 = 0.8;
/// The most groups that go through their tables together.
const BATCH: usize = 16;

#[derive(Debug)]
pub(super) struct Reshaping<W> {
    backend: Backend<W>,
    terms: usize,
    /// The indices of the terms, row by row.
    order: Vec<u32>,
    levels: Vec<Level<W>>,
    groups: Vec<Group<W>>,
    /// The number of points in groups. The values at the strays come after theirs.
    members: usize,
    strays: Direct<W>,
    /// For each of the user's points, the place of its value.
    places: Buffer<u32>,
    cost: f64,
    bytes: usize,
}

/// The memory of a plan without tables: its two permutations, and strays.
fn base_bytes<W: Word>(direct: &Direct<W>, shape: &LowerSet) -> usize {
    direct.bytes() + (shape.len() + direct.points()) * size_of::<u32>()
}

impl<W: Word> Reshaping<W> {
    /// In a field. `direct` is the evaluator for the same shape and points.
    pub(super) fn new(
        direct: &Direct<W>,
        shape: &LowerSet,
        points: &Points<W>,
        options: &PointSetOptions<'_>,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let bytes = options.memory_limit.saturating_sub(base_bytes(direct, shape)) as f64;
        let (budget, distinct) =
            (Costs { online: f64::INFINITY, setup: f64::INFINITY, bytes }, points.classes(&occurring(shape))?);
        let outline = Outline::new(direct.backend(), shape, (points, distinct.count()), options.polynomials, budget)?;
        Self::build(direct, shape, (points, &distinct), outline, budget, monitor)
    }

    /// As [`new`](Self::new), if the ring is a field and that is estimated to be faster than `direct`.
    pub(super) fn if_faster(
        direct: &Direct<W>,
        shape: &LowerSet,
        points: &Points<W>,
        options: &PointSetOptions<'_>,
        monitor: &Monitor<'_>,
    ) -> Result<Option<Self>> {
        let (k, direct_cost) = (direct.backend(), direct.point_cost() * points.len() as f64);
        let budget = Costs {
            online: ONLINE_SHARE * direct_cost,
            setup: SETUP_SHARE * direct_cost * options.polynomials as f64,
            bytes: options.memory_limit.saturating_sub(base_bytes(direct, shape)) as f64,
        };
        // A plan takes several product trees, and a search that looks at each term.
        let least_online = planner::least_point_cost(k) * (2 * points.len()) as f64;
        let least_setup = planner::least_point_cost(k) * (8 * points.len() + shape.len()) as f64;
        if !k.is_field() || least_online >= budget.online || least_setup >= budget.setup {
            return Ok(None);
        }
        let distinct = points.classes(&occurring(shape))?;
        let outline = Outline::new(k, shape, (points, distinct.count()), options.polynomials, budget)?;
        let pays = |costs: Costs| costs.online <= budget.online && costs.setup <= budget.setup;
        let Some(outline) = outline.filter(|outline| pays(outline.layout.costs)) else { return Ok(None) };
        let plan = Self::build(direct, shape, (points, &distinct), Some(outline), budget, monitor)?;
        Ok((plan.cost <= budget.online).then_some(plan))
    }

    fn build(
        direct: &Direct<W>,
        shape: &LowerSet,
        (points, distinct): (&Points<W>, &Classes),
        outline: Option<Outline>,
        budget: Costs,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let (k, mut firsts) = (direct.backend(), distinct.firsts.clone());
        if let Some(outline) = &outline {
            monitor.check(base_bytes(direct, shape).saturating_add(outline.layout.costs.bytes as usize))?;
            firsts.sort_by_key(|&point| outline.by_x.labels[point as usize]);
        }
        let (sorted, all) = (points.select(&firsts)?, (0..firsts.len() as u32).collect());
        let (order, levels, forest) = match outline {
            None => (Vec::new(), Vec::new(), Forest::of_strays(all)),
            Some(outline) => {
                let (levels, direct_cost) = (outline.levels(k)?, direct.point_cost());
                let setup_cost = outline.layout.stages().map(|stage| stage.point_setup()).sum();
                let lists = Costs { bytes: levels.iter().map(Level::bytes).sum::<usize>() as f64, ..Costs::default() };
                let spare = Mutex::new(budget + (outline.layout.costs + lists) * -1.0);
                let builder = Builder { k, points: &sorted, x: outline.x, direct_cost, setup_cost, spare, monitor };
                let forest = builder.forest(&levels, all)?;
                (outline.order, levels, forest)
            }
        };
        let mut class_places = vec![0; firsts.len()];
        for (place, &point) in (0..).zip(forest.members.iter().chain(&forest.strays)) {
            class_places[distinct.labels[firsts[point as usize] as usize] as usize] = place;
        }
        let places = gather(&class_places, &distinct.labels)?;
        let strays = Direct::new(k, shape, &sorted.select(&forest.strays)?)?;
        let lists = size_of_val(&*order) + size_of_val(&*places) + levels.iter().map(Level::bytes).sum::<usize>();
        monitor.claim(lists + strays.bytes())?;
        let cost = forest.cost + forest.strays.len() as f64 * direct.point_cost();
        let (backend, terms, members, bytes) = (k.clone(), shape.len(), forest.members.len(), monitor.claimed());
        Ok(Self { backend, terms, order, levels, groups: forest.groups, members, strays, places, cost, bytes })
    }

    /// Writes the values at the points of sibling groups on the first level.
    fn descend(&self, levels: &[Level<W>], groups: &[Group<W>], polynomial: &[W], mut values: &mut [W]) -> Result<()> {
        let Some(level) = levels.first().filter(|_| !values.is_empty()) else { return Ok(()) };
        let split = self.backend.worth_threads(256 * values.len());
        let chunks = level.prepare(split, polynomial)?;
        let mut jobs: Vec<_> =
            groups.iter().map(|group| (group, values.split_off_mut(..group.points).unwrap_or_default())).collect();
        let batches = groups.len().div_ceil(BATCH).next_multiple_of(parallel::threads());
        parallel::try_for_each(split, jobs.chunks_mut(groups.len().div_ceil(batches)), |jobs| {
            let tables: Vec<_> = jobs.iter().map(|(group, _)| &group.table).collect();
            let sums = level.convolution.dot_products(&chunks, &tables)?;
            jobs.iter_mut().zip(sums).try_for_each(|((group, values), sum)| match &group.below {
                Below::Groups(groups) => {
                    let mut reshaped = Buffer::zeros(level.output_len())?;
                    level.convolution.finish(sum, 0, &mut reshaped)?;
                    self.descend(&levels[1..], groups, &reshaped, values)
                }
                Below::Tree(tree) => {
                    level.convolution.finish(sum, level.length - 1, values)?;
                    tree.descend_to_values(values)
                }
            })
        })
    }
}

impl<W: Word> Evaluator<W> for Reshaping<W> {
    fn evaluate(&self, polynomials: &[W], values: &mut [W]) -> Result<()> {
        let mut distinct = Buffer::zeros(self.members + self.strays.points())?;
        for (polynomial, values) in polynomials.chunks(self.terms).zip(values.chunks_mut(self.places.len())) {
            let (members, strays) = distinct.split_at_mut(self.members);
            self.descend(&self.levels, &self.groups, &gather(polynomial, &self.order)?, members)?;
            if !strays.is_empty() {
                self.strays.evaluate(polynomial, strays)?;
            }
            values.iter_mut().zip(&*self.places).for_each(|(value, &place)| *value = distinct[place as usize]);
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        self.bytes
    }
}
