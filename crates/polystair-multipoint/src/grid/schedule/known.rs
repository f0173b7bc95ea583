//! One schedule for the grids of many primes.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use polystair_core::Result;
use polystair_core::internal::memory::push;
use polystair_lattice::LowerSet;

use super::{Schedule, ScheduleRecipe};
use crate::cutoffs::LISTED_SCHEDULES;

/// The latest schedules of the primes of the integers, each of which makes its plans in a call of its own. The list
/// keeps no schedule alive.
static OF_INTEGERS: Mutex<Vec<Weak<Schedule>>> = Mutex::new(Vec::new());

/// The schedules made so far, for grids modulo several primes to share.
#[derive(Debug, Default)]
pub struct Schedules(Vec<Arc<Schedule>>);

impl Schedules {
    pub(in crate::grid) fn get(
        &mut self,
        shape: &LowerSet,
        recipe: ScheduleRecipe,
        serves_integers: bool,
    ) -> Result<Arc<Schedule>> {
        let fits = |known: &Arc<Schedule>| known.origin.0 == *shape && known.origin.1 == recipe;
        let listed = || OF_INTEGERS.lock().unwrap_or_else(PoisonError::into_inner);
        let of_another_prime = || serves_integers.then(|| listed().iter().filter_map(Weak::upgrade).find(fits))?;
        if let Some(known) = self.0.iter().find(|known| fits(known)).cloned().or_else(of_another_prime) {
            return Ok(known);
        }
        let schedule = Arc::new(Schedule::new(shape, recipe)?);
        if serves_integers {
            let mut listed = listed();
            listed.retain(|known| known.strong_count() > 0);
            listed.insert(0, Arc::downgrade(&schedule));
            listed.truncate(LISTED_SCHEDULES);
        }
        push(&mut self.0, schedule.clone()).map(|()| schedule)
    }
}
