//! From a recipe to a plan.

use std::sync::Mutex;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};
use polystair_field::internal::{Buffer, Word};

use super::Reshaping;
use super::groups::{Builder, Forest};
use super::level::Level;
use super::outline::Outline;
use super::recipe::ReshapingRecipe;
use crate::point_set::Evaluator;
use crate::point_set::direct::Direct;
use crate::point_set::points::{Classes, Points, gather};
use crate::point_set::request::Request;

impl ReshapingRecipe {
    /// The plan, unless the points prove so special that a polynomial would take longer than the budget.
    pub(in crate::point_set) fn build_if_faster<W: Word>(
        self,
        request: &Request<'_, W>,
    ) -> Result<Option<Reshaping<W>>> {
        let allowed = self.budget.online;
        Ok(Some(self.build(request)?).filter(|plan| plan.cost < allowed))
    }

    pub(in crate::point_set) fn build<W: Word>(self, request: &Request<'_, W>) -> Result<Reshaping<W>> {
        let Request { k, shape, points, monitor, .. } = *request;
        let firsts = self.distinct_points()?;
        let distinct = points.select(&firsts)?;
        let (levels, forest) = match &self.outline {
            Some(outline) => self.tables(request, outline, &distinct)?,
            None => (Vec::new(), Forest::of_strays(collect(0..distinct.len() as u32)?)),
        };
        let places = places(&self.distinct, &firsts, &forest)?;
        let strays = Direct::new(k, shape, &distinct.select(&forest.strays)?)?;
        let (x, axes, order) =
            self.outline.map(|outline| (outline.x, outline.rows.axes().to_vec(), outline.order)).unwrap_or_default();
        monitor.claim(size_of_val(&*order) + size_of_val(&*places) + strays.bytes())?;
        Ok(Reshaping {
            ring: k.clone(),
            terms: shape.len(),
            x,
            axes,
            order,
            levels,
            groups: forest.groups,
            members: forest.members.len(),
            strays,
            places,
            cost: forest.cost + forest.strays.len() as f64 * self.stray_cost,
            bytes: monitor.claimed(),
        })
    }

    /// The first of each set of equal points. Those with equal x-coordinates are consecutive.
    fn distinct_points(&self) -> Result<Vec<u32>> {
        let mut firsts = collect(self.distinct.firsts.iter().copied())?;
        if let Some(outline) = &self.outline {
            firsts.sort_unstable_by_key(|&point| (outline.by_x.labels[point as usize], point));
        }
        Ok(firsts)
    }

    /// The levels of an outline, and their groups of the `distinct` points.
    fn tables<W: Word>(
        &self,
        request: &Request<'_, W>,
        outline: &Outline,
        distinct: &Points<W>,
    ) -> Result<(Vec<Level<W>>, Forest<W>)> {
        let (k, monitor, mut costs) = (request.k, request.monitor, outline.chain.costs);
        // The levels hold roots of unity, so a chain that is far too large is refused before them.
        monitor.check(self.base_bytes.saturating_add(costs.bytes as usize))?;
        let levels = outline.levels(k)?;
        monitor.claim(levels.iter().map(Level::bytes).sum())?;
        costs.bytes += monitor.claimed() as f64;
        monitor.check(self.base_bytes.saturating_add(costs.bytes as usize))?;
        let builder = Builder {
            k,
            points: distinct,
            x: outline.x,
            stray_cost: self.stray_cost,
            setup_cost: outline.chain.stages().map(|stage| stage.point_setup()).sum(),
            spare: Mutex::new(self.budget - costs),
            monitor,
        };
        let forest = builder.forest(&levels, collect(0..distinct.len() as u32)?)?;
        Ok((levels, forest))
    }
}

/// For each of the user's points, the place of its value among those at the members and then the strays. The forest
/// numbers the points as they stand in `firsts`.
pub(super) fn places<W>(distinct: &Classes, firsts: &[u32], forest: &Forest<W>) -> Result<Buffer<u32>> {
    let (labels, mut by_label) = (&distinct.labels, filled(firsts.len(), 0)?);
    for (place, &point) in (0..).zip(forest.members.iter().chain(&forest.strays)) {
        by_label[labels[firsts[point as usize] as usize] as usize] = place;
    }
    gather(&by_label, labels)
}
