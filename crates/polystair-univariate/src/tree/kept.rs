//! The transforms of the nodes of a product tree. Building the tree computes them, and every later pass needs the same.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};

use super::Pairs;
use crate::convolution::{Convolution, Demand, Spectrum, prefers_schoolbook};

/// A batch of siblings of equal degree d, prepared for any product modulo x^2d − 1.
#[derive(Debug)]
pub(super) struct Siblings<W> {
    pub(super) plan: Convolution<W>,
    pub(super) left: Spectrum<W>,
    pub(super) right: Spectrum<W>,
}

impl<W: Word> Siblings<W> {
    /// `None` if the degrees differ, or schoolbook is faster.
    pub(super) fn new(k: &WordRing<W>, pairs: Pairs, left: &[&[W]], right: &[&[W]]) -> Result<Option<Self>> {
        let demand = Demand { batch: pairs.count, ..Demand::part(pairs.left, pairs.right, 0..pairs.len()) };
        if pairs.left != pairs.right || prefers_schoolbook(k, &demand) {
            return Ok(None);
        }
        // On the way down, a sibling meets the expansion of its parent.
        let plan = Convolution::cyclic_for(k, Demand { left: pairs.len(), summands: 2, ..demand })?;
        Ok(Some(Self { left: plan.prepare_batch(left)?, right: plan.prepare_batch(right)?, plan }))
    }
}

/// The batches that fit a budget, while the threads build them.
pub(super) struct Keeper<W>(Mutex<(usize, HashMap<Pairs, Siblings<W>>)>);

impl<W: Word> Keeper<W> {
    pub(super) fn new(bytes: usize) -> Self {
        Self(Mutex::new((bytes, HashMap::new())))
    }

    pub(super) fn offer(&self, pairs: Pairs, siblings: Siblings<W>) {
        let (budget, kept) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(rest) = budget.checked_sub(2 * siblings.left.bytes()).filter(|_| kept.try_reserve(1).is_ok()) {
            *budget = rest;
            kept.insert(pairs, siblings);
        }
    }

    pub(super) fn into_kept(self) -> HashMap<Pairs, Siblings<W>> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner).1
    }
}
