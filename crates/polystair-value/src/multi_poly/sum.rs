//! Sums of polynomials on different shapes.
//!
//! A summand that widens a shape moves all its coefficients. So `+=` collects such summands, and adds them together
//! once they are as large as the polynomial, or when it is read. Building a polynomial term by term is then linear.

use std::sync::{Mutex, OnceLock, PoisonError};

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_field::Domain;
use polystair_field::internal::CoefficientArithmetic;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::union_of;

use super::{Dense, MultiPoly, for_each_run};
use crate::coefficients::{self, Sign};
use crate::cutoffs::{DEFERRED_SHARE, LEAST_DEFERRED_SUMMANDS, LEAST_DEFERRING_TERMS, MOST_PLANNED_SUMMAND_TERMS};
use crate::operators::or_panic;

/// The union of two small shapes, and the index in it of each of their terms.
pub(crate) struct SumPlan {
    shape: LowerSet,
    places: [Vec<usize>; 2],
}

impl SumPlan {
    pub(crate) fn new(left: &LowerSet, right: &LowerSet) -> Result<Self> {
        let shape = left.union(right)?;
        let places = [left, right].map(|part| {
            let mut places = Vec::with_capacity(part.len());
            for_each_run(part, &shape, &mut |_, outer| places.extend(outer));
            places
        });
        Ok(Self { shape, places })
    }

    fn sum<K: Domain>(
        &self,
        k: &K,
        left: &[K::Coefficient],
        sign: Sign,
        right: &[K::Coefficient],
    ) -> Result<Dense<K::Coefficient>> {
        let (mut sum, k) = (coefficients::zeros(k, self.shape.len())?, k.coefficient_arithmetic());
        self.places[0].iter().zip(left).for_each(|(&place, value)| sum[place].clone_from(value));
        for (&place, value) in self.places[1].iter().zip(right) {
            match sign {
                Sign::Plus => k.add_assign(&mut sum[place], value),
                Sign::Minus => k.sub_assign(&mut sum[place], value),
            }
        }
        Ok(Dense { shape: self.shape.clone(), coefficients: sum })
    }
}

impl<E: Clone> Dense<E> {
    /// The same polynomial on a superset of its shape.
    fn widened<K: Domain<Coefficient = E>>(&self, k: &K, shape: LowerSet) -> Result<Self> {
        let mut placed = memory::reserve(shape.len())?;
        for_each_run(&self.shape, &shape, &mut |inner, outer| {
            placed.resize(outer.start, coefficients::zero(k));
            placed.extend_from_slice(&self.coefficients[inner]);
        });
        placed.resize(shape.len(), coefficients::zero(k));
        Ok(Self { shape, coefficients: placed })
    }

    /// `self ±= part`, whose shape is a subset.
    fn accumulate<K: Domain<Coefficient = E>>(&mut self, k: &K, sign: Sign, part: &Self) {
        for_each_run(&part.shape, &self.shape, &mut |inner, outer| {
            coefficients::accumulate(k, &mut self.coefficients[outer], sign, &part.coefficients[inner]);
        });
    }
}

/// The coefficients of a polynomial.
pub(super) enum Storage<K: Domain> {
    Summed(Dense<K::Coefficient>),
    Deferred(Box<DeferredSum<K>>),
}

pub(super) struct DeferredSum<K: Domain> {
    /// `None` once the first reader has added them up.
    summands: Mutex<Option<Summands<K>>>,
    sum: OnceLock<Dense<K::Coefficient>>,
}

/// The union of their shapes is within the limit on terms.
struct Summands<K: Domain> {
    base: K,
    first: Dense<K::Coefficient>,
    later: Vec<(Sign, Dense<K::Coefficient>)>,
    /// The entries that more of those may take.
    room: usize,
}

impl<K: Domain> Summands<K> {
    fn sum(&self) -> Result<Dense<K::Coefficient>> {
        let shapes = self.later.iter().map(|(_, part)| &part.shape).chain([&self.first.shape]);
        let mut sum = self.first.widened(&self.base, union_of(&memory::collect(shapes)?)?)?;
        self.later.iter().for_each(|(sign, part)| sum.accumulate(&self.base, *sign, part));
        Ok(sum)
    }

    /// Takes one more summand, if there is room for it.
    fn accept(&mut self, sign: Sign, part: &Dense<K::Coefficient>) -> Result<bool> {
        if part.shape.is_subset(&self.first.shape)? {
            self.first.accumulate(&self.base, sign, part);
            return Ok(true);
        }
        let Some(room) = self.room.checked_sub(entries(&part.shape)) else { return Ok(false) };
        memory::push(&mut self.later, (sign, part.try_clone()?))?;
        self.room = room;
        Ok(true)
    }
}

/// What a summand on this shape counts for. A shape has an entry for each variable.
fn entries(shape: &LowerSet) -> usize {
    shape.len() + shape.vars()
}

/// The entries that may wait beside a polynomial on `shape`, or `None` if a summand on `part` is to be added at once.
fn room_beside(shape: &LowerSet, part: &LowerSet) -> Option<usize> {
    let room = (DEFERRED_SHARE * shape.len()).max(LEAST_DEFERRED_SUMMANDS * shape.vars()).min(MAX_TERMS - shape.len());
    (shape.len() >= LEAST_DEFERRING_TERMS.max(2 * part.len()) && entries(part) <= room).then_some(room)
}

impl<K: Domain> DeferredSum<K> {
    fn sum(&self) -> Result<&Dense<K::Coefficient>> {
        if let Some(sum) = self.sum.get() {
            return Ok(sum);
        }
        // Adding up shares no work with other threads, so it may hold the lock.
        let mut summands = self.summands.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(sum) = summands.as_ref().map(Summands::sum).transpose()? {
            self.sum.get_or_init(|| sum);
            *summands = None;
        }
        Ok(self.sum.get().expect("the summands are gone only when their sum is there"))
    }
}

impl<K: Domain> Storage<K> {
    #[inline]
    pub(super) fn sum(&self) -> Result<&Dense<K::Coefficient>> {
        match self {
            Self::Summed(sum) => Ok(sum),
            Self::Deferred(deferred) => deferred.sum(),
        }
    }

    pub(super) fn sum_mut(&mut self) -> Result<&mut Dense<K::Coefficient>> {
        match self {
            Self::Summed(sum) => Ok(sum),
            Self::Deferred(deferred) => {
                deferred.sum()?;
                *self = Self::Summed(deferred.sum.take().expect("it has just been found"));
                self.sum_mut()
            }
        }
    }

    fn summands_mut(&mut self) -> Option<&mut Summands<K>> {
        let Self::Deferred(deferred) = self else { return None };
        deferred.summands.get_mut().unwrap_or_else(PoisonError::into_inner).as_mut()
    }
}

impl<K: Domain> Clone for Storage<K> {
    fn clone(&self) -> Self {
        Self::Summed(or_panic(self.sum()).clone())
    }
}

impl<K: Domain> MultiPoly<K> {
    pub(crate) fn combine(&self, sign: Sign, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let (k, left, right) = (self.ring.base(), self.dense()?, other.dense()?);
        let sum = if left.shape == right.shape {
            let mut sum = left.try_clone()?;
            coefficients::accumulate(k, &mut sum.coefficients, sign, &right.coefficients);
            sum
        } else if left.shape.len() + right.shape.len() <= MOST_PLANNED_SUMMAND_TERMS {
            self.ring.sum_plan(&left.shape, &right.shape)?.sum(k, &left.coefficients, sign, &right.coefficients)?
        } else {
            let mut sum = left.widened(k, left.shape.union(&right.shape)?)?;
            sum.accumulate(k, sign, right);
            sum
        };
        Ok(Self { ring: self.ring.clone(), storage: Storage::Summed(sum), lineage: self.lineage.max(other.lineage) })
    }

    pub(crate) fn accumulate(&mut self, sign: Sign, other: &Self) -> Result<()> {
        self.ring.check_same(&other.ring)?;
        let (k, part) = (self.ring.base(), other.dense()?);
        self.lineage = self.lineage.max(other.lineage);
        if let Some(summands) = self.storage.summands_mut()
            && summands.accept(sign, part)?
        {
            return Ok(());
        }
        let own = self.storage.sum_mut()?;
        if part.shape.is_subset(&own.shape)? {
            own.accumulate(k, sign, part);
        } else if let Some(room) = room_beside(&own.shape, &part.shape) {
            let (later, room) = (vec![(sign, part.try_clone()?)], room - entries(&part.shape));
            let first = Dense { shape: own.shape.clone(), coefficients: std::mem::take(&mut own.coefficients) };
            let summands = Mutex::new(Some(Summands { base: k.clone(), first, later, room }));
            self.storage = Storage::Deferred(Box::new(DeferredSum { summands, sum: OnceLock::new() }));
        } else {
            *self = self.combine(sign, other)?;
        }
        Ok(())
    }

    pub(crate) fn add_constant(&mut self, sign: Sign, value: K::Coefficient) -> Result<()> {
        self.accumulate(sign, &Self::constant(&self.ring, value))
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;

    use super::*;
    use crate::PolyRing;

    #[test]
    fn most_terms_of_a_long_sum_wait() {
        let ring = PolyRing::numbered(&Zmod::new(101).unwrap(), "x", 40).unwrap();
        let (shape, mut sum, mut widenings) = (LowerSet::total_degree(40, 2).unwrap(), MultiPoly::zero(&ring), 0);
        for exponent in shape.exponents() {
            let waiting = |sum: &mut MultiPoly<Zmod>| sum.storage.summands_mut().map_or(0, |all| all.later.len());
            let before = waiting(&mut sum);
            sum += MultiPoly::from_terms(&ring, [(exponent, 1)]).unwrap();
            widenings += usize::from(waiting(&mut sum) <= before);
        }
        assert!(widenings < shape.len() / 10, "{widenings}");
        assert_eq!((sum.shape(), sum.coefficients()), (&shape, &vec![1; shape.len()][..]));
    }
}
