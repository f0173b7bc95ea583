//! From a shape and points to a plan: what may be spent, and whether it returns.

use std::sync::Mutex;

use polystair_core::Result;
use polystair_field::internal::Word;
use polystair_lattice::LowerSet;

use super::Reshaping;
use super::costs::{Costs, search_cost};
use super::groups::{Builder, Forest};
use super::level::Level;
use super::outline::Outline;
use crate::cutoffs::PointSetCutoffs;
use crate::point_set::Evaluator;
use crate::point_set::direct::Direct;
use crate::point_set::monitor::Monitor;
use crate::point_set::options::PointSetOptions;
use crate::point_set::points::{Classes, Points, gather, occurring};

/// The share of the time of all direct evaluations that a plan may take. It is lost if the points prove degenerate.
const SETUP_SHARE: f64 = 0.2;
/// The share of the time of a direct evaluation that reshaping may take. The rest allows for errors of the estimates.
const ONLINE_SHARE: f64 = 0.6;
/// Reshaping costs at least so many terms of a sum: for each point of a polynomial, and to build for each point.
const LEAST_ONLINE_TERMS: f64 = 200.0;
const LEAST_SETUP_TERMS: f64 = 5000.0;

/// A problem, with what may be spent on it.
pub(in crate::point_set) struct Task<'a, W> {
    /// The evaluator to beat, for the same shape and points.
    pub(in crate::point_set) direct: &'a Direct<W>,
    pub(in crate::point_set) shape: &'a LowerSet,
    pub(in crate::point_set) points: &'a Points<W>,
    pub(in crate::point_set) options: &'a PointSetOptions<'a>,
    pub(in crate::point_set) monitor: &'a Monitor<'a>,
    pub(in crate::point_set) cutoffs: PointSetCutoffs,
}

impl<W: Word> Task<'_, W> {
    /// A plan at any cost in time. The ring is a field.
    pub(in crate::point_set) fn plan(&self) -> Result<Reshaping<W>> {
        let budget = self.budget(f64::INFINITY, f64::INFINITY)?;
        let (distinct, outline) = self.outline(budget)?;
        self.build(&distinct, outline, budget)
    }

    /// A plan, if the ring is a field and it is estimated to beat direct evaluation.
    pub(in crate::point_set) fn plan_if_faster(&self) -> Result<Option<Reshaping<W>>> {
        let (k, points) = (self.direct.ring(), self.points.len() as f64);
        let (direct, term) = (self.direct.point_cost() * points, k.term_cost() * points);
        let budget = self.budget(ONLINE_SHARE * direct, SETUP_SHARE * direct * self.options.polynomials as f64)?;
        let pays = |online: f64, setup: f64| online < budget.online && setup < budget.setup;
        if !k.is_field() || !pays(LEAST_ONLINE_TERMS * term, LEAST_SETUP_TERMS * term + search_cost(0, 0)) {
            return Ok(None);
        }
        let (distinct, outline) = self.outline(budget)?;
        if !outline.as_ref().is_some_and(|Outline { layout, .. }| pays(layout.costs.online, layout.costs.setup)) {
            return Ok(None);
        }
        Ok(Some(self.build(&distinct, outline, budget)?).filter(|plan| plan.cost < budget.online))
    }

    /// The memory of a plan without tables: its two permutations, and strays.
    fn base_bytes(&self) -> usize {
        (self.shape.len() + self.points.len()).saturating_mul(size_of::<u32>()).saturating_add(self.direct.bytes())
    }

    /// These times, and the memory that is left for tables.
    fn budget(&self, online: f64, setup: f64) -> Result<Costs> {
        self.monitor.check(self.base_bytes())?;
        Ok(Costs { online, setup, bytes: (self.options.memory_limit - self.base_bytes()) as f64 })
    }

    /// The distinct points, and an outline for them.
    fn outline(&self, budget: Costs) -> Result<(Classes, Option<Outline>)> {
        let Self { direct, shape, points, options, monitor, cutoffs } = self;
        let distinct = points.classes(&occurring(shape))?;
        let outline = Outline::new(
            direct.ring(),
            shape,
            (points, distinct.count()),
            options.polynomials,
            budget,
            monitor,
            cutoffs,
        )?;
        Ok((distinct, outline))
    }

    fn build(&self, distinct: &Classes, outline: Option<Outline>, budget: Costs) -> Result<Reshaping<W>> {
        let Self { direct, shape, points, monitor, .. } = *self;
        let (k, mut firsts) = (direct.ring(), distinct.firsts.clone());
        if let Some(outline) = &outline {
            firsts.sort_by_key(|&point| outline.by_x.labels[point as usize]);
        }
        let (sorted, all) = (points.select(&firsts)?, (0..firsts.len() as u32).collect());
        let (order, levels, forest) = match outline {
            None => (Vec::new(), Vec::new(), Forest::of_strays(all)),
            Some(outline) => {
                let mut costs = outline.layout.costs;
                // The levels hold roots of unity, so a layout that is far too large is refused before them.
                monitor.check(self.base_bytes().saturating_add(costs.bytes as usize))?;
                let levels = outline.levels(k)?;
                monitor.claim(levels.iter().map(Level::bytes).sum())?;
                costs.bytes += monitor.claimed() as f64;
                monitor.check(self.base_bytes().saturating_add(costs.bytes as usize))?;
                let setup_cost = outline.layout.stages().map(|stage| stage.point_setup()).sum();
                let (direct_cost, spare) = (direct.point_cost(), Mutex::new(budget - costs));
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
        monitor.claim(size_of_val(&*order) + size_of_val(&*places) + strays.bytes())?;
        let cost = forest.cost + forest.strays.len() as f64 * direct.point_cost();
        let (ring, terms, members, bytes) = (k.clone(), shape.len(), forest.members.len(), monitor.claimed());
        Ok(Reshaping { ring, terms, order, levels, groups: forest.groups, members, strays, places, cost, bytes })
    }
}
