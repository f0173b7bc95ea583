//! Whether to reshape, and what may be spent on it.

use polystair_core::Result;
use polystair_field::internal::Word;

use super::model::{Costs, search_cost};
use super::outline::Outline;
use crate::costs::{RESHAPING_LEAST_SETUP_TERMS, RESHAPING_LEAST_TERMS};
use crate::cutoffs::{ONLINE_SHARE, SETUP_SHARE};
use crate::point_set::direct::DirectRecipe;
use crate::point_set::points::{Classes, occurring};
use crate::point_set::request::Request;

/// All that is settled before any table is computed.
#[derive(Debug)]
pub(in crate::point_set) struct ReshapingRecipe {
    /// The points that differ in a variable of the shape.
    pub(super) distinct: Classes,
    /// `None` if all points are to be strays.
    pub(super) outline: Option<Outline>,
    /// The time for a polynomial and for the plan, and the memory for tables.
    pub(super) budget: Costs,
    /// The memory of the plan without its tables.
    pub(super) base_bytes: usize,
    /// The time for a polynomial at a stray.
    pub(super) stray_cost: f64,
}

/// The time that may be spent.
#[derive(Clone, Copy)]
struct Allowance {
    online: f64,
    setup: f64,
}

impl Allowance {
    fn covers(self, costs: Costs) -> bool {
        costs.online < self.online && costs.setup < self.setup
    }
}

impl ReshapingRecipe {
    /// A recipe at any cost in time. The ring is a field, and `direct` is for the same request.
    pub(in crate::point_set) fn forced<W: Word>(request: &Request<'_, W>, direct: &DirectRecipe<W>) -> Result<Self> {
        Self::within(request, direct, Allowance { online: f64::INFINITY, setup: f64::INFINITY })
    }

    /// A recipe, if the ring is a field and it is estimated to beat `direct`.
    pub(in crate::point_set) fn if_faster<W: Word>(
        request: &Request<'_, W>,
        direct: &DirectRecipe<W>,
    ) -> Result<Option<Self>> {
        let (k, points) = (request.k, request.points.len() as f64);
        let (to_beat, polynomials) = (direct.point_cost(k) * points, request.options.polynomials as f64);
        let allowance = Allowance { online: ONLINE_SHARE * to_beat, setup: SETUP_SHARE * to_beat * polynomials };
        // Small problems are spared the search.
        let least = Costs {
            online: RESHAPING_LEAST_TERMS * k.term_cost() * points,
            setup: RESHAPING_LEAST_SETUP_TERMS * k.term_cost() * points + search_cost(0, 0),
            bytes: 0.0,
        };
        if !k.is_field() || !allowance.covers(least) {
            return Ok(None);
        }
        let recipe = Self::within(request, direct, allowance)?;
        Ok(recipe.outline.as_ref().is_some_and(|outline| allowance.covers(outline.chain.costs)).then_some(recipe))
    }

    fn within<W: Word>(request: &Request<'_, W>, direct: &DirectRecipe<W>, allowance: Allowance) -> Result<Self> {
        let Request { k, shape, points, options, monitor, .. } = *request;
        // Any plan keeps a permutation of the terms and one of the points, and may have to evaluate all points directly.
        let base_bytes = (shape.len() + points.len()).saturating_mul(size_of::<u32>()).saturating_add(direct.bytes());
        monitor.check(base_bytes)?;
        let bytes = (options.memory_limit - base_bytes) as f64;
        let budget = Costs { online: allowance.online, setup: allowance.setup, bytes };
        let distinct = points.classes(&occurring(shape))?;
        let outline = Outline::new(request, distinct.count(), budget)?;
        Ok(Self { distinct, outline, budget, base_bytes, stray_cost: direct.point_cost(k) })
    }
}
