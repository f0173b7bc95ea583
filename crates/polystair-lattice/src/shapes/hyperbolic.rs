//! Hyperbolic crosses.

use std::iter::repeat_n;

use polystair_core::Result;

use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::diagram::{Id, TERMINAL, check_terms};
use crate::exponent::{check_exponents, check_vars, volume};
use crate::memo::Memo;
use crate::recurrence::Recurrence;

impl LowerSet {
    /// The exponents `e` in `vars` variables for which the product of all `e[i] + 1` is at most `max`.
    ///
    /// The set is empty if `max` is 0. Takes time O(`vars` · `max`^(3/4)) at most.
    ///
    /// # Errors
    ///
    /// As for [`total_degree`](Self::total_degree).
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert!(LowerSet::hyperbolic_cross(2, 3)?.exponents().eq([[0, 0], [1, 0], [2, 0], [0, 1], [0, 2]]));
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn hyperbolic_cross(vars: usize, max: u32) -> Result<Self> {
        check_vars(vars)?;
        if max == 0 {
            return Ok(Self::empty(vars));
        }
        check_exponents(repeat_n(max - 1, vars))?;
        let mut crosses = Crosses { builder: Builder::new(), found: Memo::default() };
        let root = crosses.solve((vars, max))?;
        crosses.builder.finish(vars, root)
    }
}

/// The crosses in the first few variables, by level and bound.
struct Crosses {
    builder: Builder,
    found: Memo<(usize, u32), Id>,
}

impl Recurrence for Crosses {
    type Key = (usize, u32);
    type Value = Id;

    fn known(&self, key @ (level, bound): Self::Key) -> Option<Id> {
        if level == 0 || bound == 1 { Some(TERMINAL) } else { self.found.get(key) }
    }

    fn first_slice(&self, (level, bound): Self::Key) -> Self::Key {
        (level - 1, bound)
    }

    fn compute(&mut self, key @ (level, bound): Self::Key) -> Result<Id> {
        let mut slices = Slices::default();
        let (mut start, mut terms) = (0, 0_usize);
        while start < bound {
            // In the first variable, every slice is the terminal.
            let quotient = if level == 1 { 1 } else { bound / (start + 1) };
            let (end, slice) = (bound / quotient, self.solve((level - 1, quotient))?);
            slices.extend_to(end, slice)?;
            // Stop at the first slice too many, since the later ones may be costly.
            terms = terms.saturating_add(volume([(end - start) as usize, self.builder.draft().terms(slice)]));
            check_terms(terms)?;
            start = end;
        }
        let block = self.builder.block(level, &slices)?;
        self.found.insert(key, block)
    }
}
