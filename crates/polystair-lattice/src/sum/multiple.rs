//! The sum of many copies of one set.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;

use super::bound::{axes_multiple_terms, check_sum_terms, dilated_terms};
use super::recipe::choose;
use super::{add, sum_within};
use crate::LowerSet;
use crate::costs::{CORNERS_OF_RUN, RUN_OF_SUM};

/// The sum of `copies` copies of `set`, which is the shape of a power. No copies give the constant term alone.
///
/// # Errors
///
/// As for [`sum_within`]. Each multiple on the way gives a lower bound on the result, so most refusals come early.
pub fn multiple_within(set: &LowerSet, copies: u64, limit: usize) -> Result<LowerSet> {
    let limit = limit.min(MAX_TERMS);
    if copies <= 1 || set.len() <= 1 {
        let multiple = if copies == 0 { LowerSet::total_degree(set.vars(), 0)? } else { set.clone() };
        return check_limit("terms", multiple.len(), limit).map(|()| multiple);
    }
    check_limit("terms", axes_multiple_terms(set, copies), limit)?;
    // The axes fit the limit, and so no exponent overflows.
    let mut multiples = Multiples { built: vec![(1, set.clone())], wanted: copies, limit };
    for bit in (0..copies.ilog2()).rev() {
        multiples.double()?;
        if copies >> bit & 1 == 1 {
            multiples.add_copy()?;
        }
    }
    Ok(multiples.latest().1.clone())
}

/// The multiples of a set on the way to the `wanted` one.
struct Multiples {
    /// The set itself, each multiple that was doubled, and the latest, with their numbers of copies.
    built: Vec<(u64, LowerSet)>,
    wanted: u64,
    limit: usize,
}

impl Multiples {
    fn latest(&self) -> (u64, &LowerSet) {
        let (copies, multiple) = self.built.last().expect("the set itself is there");
        (*copies, multiple)
    }

    fn double(&mut self) -> Result<()> {
        let ((copies, half), set) = (self.latest(), &self.built[0].1);
        check_limit("terms", dilated_terms(half, self.wanted / copies)?, self.limit)?;
        check_sum_terms(half, half, self.limit)?;
        let (recipe, at_once) = choose(half, half)?;
        if is_cheaper_by_copies(half, copies, set, at_once)? {
            self.built.push((copies, half.clone()));
            return (0..copies).try_for_each(|_| self.add_copy());
        }
        let double = add(half, half, &recipe, self.limit)?;
        self.built.push((2 * copies, double));
        Ok(())
    }

    /// Replaces the latest multiple, which is not the first, by the next.
    fn add_copy(&mut self) -> Result<()> {
        let (copies, latest) = self.latest();
        let (copies, next) = (copies + 1, sum_within(latest, &self.built[0].1, self.limit)?);
        self.built.pop();
        // The result holds the sum of any two multiples that fit in it, and that sum is bounded far sooner than built.
        if let Some((2.., other)) = self.built.iter().rfind(|other| copies + other.0 <= self.wanted) {
            check_sum_terms(&next, other, self.limit)?;
        }
        self.built.push((copies, next));
        Ok(())
    }
}

/// Whether adding `copies` copies of `set` to `multiple` one at a time costs less than `at_once`. That takes fewer
/// pairs, but each sum on the way is built and taken apart again.
pub(super) fn is_cheaper_by_copies(multiple: &LowerSet, copies: u64, set: &LowerSet, at_once: f64) -> Result<bool> {
    let rebuilding = (RUN_OF_SUM + CORNERS_OF_RUN) * multiple.diagram().run_count() as f64;
    if copies == 1 || at_once <= (copies - 1) as f64 * rebuilding {
        return Ok(false);
    }
    // The sums are taken to grow like a power of their copies, at the rate at which a dilation does.
    let rate = (dilated_terms(multiple, 2)? as f64 / multiple.len() as f64).log2();
    let growth: f64 = (1..copies).map(|added| (1.0 + added as f64 / copies as f64).powf(rate)).sum();
    Ok(growth * rebuilding < at_once && growth * rebuilding + (1.0 + growth) * choose(multiple, set)?.1 < at_once)
}
