//! The plans that a ring has used last.

use std::any::{Any, TypeId};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use polystair_core::Result;
use polystair_lattice::LowerSet;

use crate::cutoffs::{MOST_PLANNED_TERMS, MOST_PLANS};

type Plan = Arc<dyn Any + Send + Sync>;

/// Most recently used first. Clones share the plans.
#[derive(Clone, Debug, Default)]
pub struct PlanCache(Arc<Mutex<VecDeque<Entry>>>);

#[derive(Debug)]
struct Entry {
    /// The shapes that decide the plan, such as those of the factors of a product.
    shapes: Vec<LowerSet>,
    terms: usize,
    plan: Plan,
}

impl PlanCache {
    /// The plan of this type for these shapes. `build` also returns the number of terms in the plan's result.
    ///
    /// No lock is held while it runs, since it may wait for threads that need this cache.
    pub fn get_or_build<P: Any + Send + Sync>(
        &self,
        shapes: &[&LowerSet],
        build: impl FnOnce() -> Result<(P, usize)>,
    ) -> Result<Arc<P>> {
        if let Some(plan) = self.kept(shapes) {
            return Ok(plan);
        }
        let (plan, terms) = build()?;
        let plan = Arc::new(plan);
        self.insert(shapes, terms, plan.clone());
        Ok(plan)
    }

    /// The plan of this type for these shapes, if it is there.
    pub fn kept<P: Any + Send + Sync>(&self, shapes: &[&LowerSet]) -> Option<Arc<P>> {
        self.get(shapes, TypeId::of::<P>())?.downcast().ok()
    }

    fn get(&self, shapes: &[&LowerSet], kind: TypeId) -> Option<Plan> {
        let mut entries = self.lock();
        let matches = |entry: &Entry| entry.shapes.iter().eq(shapes.iter().copied()) && (*entry.plan).type_id() == kind;
        let place = entries.iter().position(matches)?;
        if place > 0 {
            let entry = entries.remove(place)?;
            entries.push_front(entry);
        }
        Some(entries[0].plan.clone())
    }

    fn insert(&self, shapes: &[&LowerSet], terms: usize, plan: Plan) {
        let mut entries = self.lock();
        entries.push_front(Entry { shapes: shapes.iter().copied().cloned().collect(), terms, plan });
        let mut total = 0;
        let fitting = entries.iter().take(MOST_PLANS).take_while(|entry| {
            total += entry.terms;
            total <= MOST_PLANNED_TERMS
        });
        let kept = fitting.count().max(1);
        entries.truncate(kept);
    }

    fn lock(&self) -> MutexGuard<'_, VecDeque<Entry>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the plan for a degree had to be built.
    fn misses(cache: &PlanCache, degree: usize, terms: usize) -> bool {
        let (shape, mut built) = (LowerSet::total_degree(1, degree as u32).unwrap(), false);
        let build = || {
            built = true;
            Ok((degree, terms))
        };
        assert_eq!(*cache.get_or_build(&[&shape], build).unwrap(), degree);
        built
    }

    #[test]
    fn drops_the_least_recently_used_plan() {
        let cache = PlanCache::default();
        assert!((0..MOST_PLANS).all(|degree| misses(&cache, degree, 1)));
        assert!(!misses(&cache, 0, 1));
        assert!(misses(&cache, MOST_PLANS, 1));
        assert!(!misses(&cache, 0, 1));
        assert!(misses(&cache, 1, 1));
    }

    #[test]
    fn keeps_one_large_plan_only() {
        let cache = PlanCache::default();
        assert!(misses(&cache, 0, 1) && misses(&cache, 1, 2 * MOST_PLANNED_TERMS));
        assert!(!misses(&cache, 1, 2 * MOST_PLANNED_TERMS));
        assert_eq!(cache.lock().len(), 1);
    }
}
