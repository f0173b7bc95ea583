//! The sum of many copies of one set.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;

use super::bound::{axes_multiple_terms, check_sum_terms, dilated_terms};
use super::recipe::choose;
use super::{add, sum_within};
use crate::LowerSet;
use crate::costs::RUN_OF_SUM;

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
    let mut multiple = set.clone();
    for bit in (0..copies.ilog2()).rev() {
        let so_far = copies >> (bit + 1);
        check_limit("terms", dilated_terms(&multiple, copies / so_far)?, limit)?;
        multiple = double(&multiple, so_far, set, limit)?;
        if copies >> bit & 1 == 1 {
            multiple = sum_within(&multiple, set, limit)?;
        }
    }
    Ok(multiple)
}

/// Twice `multiple`, which is the sum of `copies` copies of `set`.
fn double(multiple: &LowerSet, copies: u64, set: &LowerSet, limit: usize) -> Result<LowerSet> {
    check_sum_terms(multiple, multiple, limit)?;
    let (recipe, at_once) = choose(multiple, multiple)?;
    // With many corners and many blocks, it is cheaper to add one copy at a time, though each sum is then built.
    let growth = dilated_terms(multiple, 2)? as f64 / multiple.len() as f64;
    let building = (copies - 1) as f64 * RUN_OF_SUM * multiple.diagram().run_count() as f64 * growth.sqrt();
    if at_once <= building || at_once <= building + copies as f64 * growth.sqrt() * choose(multiple, set)?.1 {
        return add(multiple, multiple, &recipe, limit);
    }
    (0..copies).try_fold(multiple.clone(), |sum, _| sum_within(&sum, set, limit))
}
