//! A bound on a weighted degree.

use std::collections::BTreeMap;

use polystair_core::internal::memory::filled;
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};

use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::cutoffs::{COUNTING_ADDITIONS, COUNTING_DEGREES};
use crate::diagram::{Id, TERMINAL, check_terms};
use crate::exponent::{check_exponents, check_vars, volume};
use crate::recurrence::Recurrence;

impl LowerSet {
    /// The exponents `e` in `weights.len()` variables for which the sum of `weights[i] · e[i]` is at most `max`.
    ///
    /// Takes a logarithmic search for each slice of each distinct piece; there are at most `max + 1` pieces a variable.
    ///
    /// # Errors
    ///
    /// [`InfiniteShape`](Error::InfiniteShape) for a weight of 0, and otherwise as for
    /// [`total_degree`](Self::total_degree).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert!(LowerSet::weighted_degree(&[2, 3], 5)?.exponents().eq([[0, 0], [1, 0], [2, 0], [0, 1], [1, 1]]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn weighted_degree(weights: &[u32], max: u32) -> Result<Self> {
        check_vars(weights.len())?;
        if let Some(variable) = weights.iter().position(|&weight| weight == 0) {
            return Err(Error::InfiniteShape { variable });
        }
        let largest = weights.iter().map(|weight| max / weight);
        check_exponents(largest.clone())?;
        if volume(largest.map(|exponent| exponent as usize + 1)) > MAX_TERMS {
            check_coarse_terms(weights, max)?;
        }
        let found = filled(weights.len(), BTreeMap::new())?;
        let mut simplices = Simplices { builder: Builder::new(), weights, found };
        let root = simplices.solve((weights.len(), max))?.block;
        simplices.builder.finish(weights.len(), root)
    }
}

/// Refuses most sets with too many terms without building them.
///
/// An exact count is a knapsack problem. This one rounds the weights up to a coarser unit if `max` is large, and so
/// counts a subset.
fn check_coarse_terms(weights: &[u32], max: u32) -> Result<()> {
    let unit = max.div_ceil(COUNTING_DEGREES.min(COUNTING_ADDITIONS / weights.len()) as u32);
    let top = (max / unit) as usize;
    // Entry d counts the terms of degree at most d in the variables so far.
    let mut up_to = filled(top + 1, 1_usize)?;
    for weight in weights.iter().map(|weight| weight.div_ceil(unit) as usize) {
        for degree in weight..=top {
            up_to[degree] = up_to[degree].saturating_add(up_to[degree - weight]);
        }
        check_terms(up_to[top])?;
    }
    Ok(())
}

/// A block, with the whole interval of bounds that give it.
#[derive(Clone, Copy)]
struct Simplex {
    block: Id,
    lowest: u32,
    highest: u32,
}

/// The sets in the first few variables, by level and bound.
///
/// With large weights nearly every slice has a bound of its own, but few of them differ; hence the intervals.
struct Simplices<'a> {
    builder: Builder,
    weights: &'a [u32],
    /// For each variable, the sets that end with it, by their lowest bound.
    found: Vec<BTreeMap<u32, Simplex>>,
}

impl Recurrence for Simplices<'_> {
    type Key = (usize, u32);
    type Value = Simplex;

    fn known(&self, (level, bound): Self::Key) -> Option<Simplex> {
        if level == 0 {
            return Some(Simplex { block: TERMINAL, lowest: 0, highest: u32::MAX });
        }
        let (_, simplex) = self.found[level - 1].range(..=bound).next_back()?;
        (bound <= simplex.highest).then_some(*simplex)
    }

    fn first_slice(&self, (level, bound): Self::Key) -> Self::Key {
        (level - 1, bound)
    }

    fn compute(&mut self, (level, bound): Self::Key) -> Result<Simplex> {
        let weight = self.weights[level - 1];
        let last = bound / weight;
        let (mut lowest, mut highest) = (0, (last * weight).saturating_add(weight - 1));
        let mut slices = Slices::default();
        let (mut start, mut terms) = (0, 0_usize);
        while start <= last {
            let slice = self.solve((level - 1, bound - start * weight))?;
            let end = (bound - slice.lowest) / weight + 1;
            slices.extend_to(end, slice.block)?;
            lowest = lowest.max(slice.lowest + (end - 1) * weight);
            highest = highest.min(slice.highest.saturating_add(start * weight));
            // Stop at the first slice too many, since the later ones may be costly.
            terms = terms.saturating_add(volume([(end - start) as usize, self.builder.draft().terms(slice.block)]));
            check_terms(terms)?;
            start = end;
        }
        let simplex = Simplex { block: self.builder.block(level, &slices)?, lowest, highest };
        self.found[level - 1].insert(lowest, simplex);
        Ok(simplex)
    }
}
