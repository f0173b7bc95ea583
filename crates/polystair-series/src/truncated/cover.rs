//! A shape with long, thin arms as a union of a few shapes that nearly fill their boxes.
//!
//! Cutting a series to a smaller shape respects sums and products, so each of them can compute by itself.

use std::collections::BTreeMap;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_lattice::LowerSet;

const MAX_BOXES: usize = 1024;

/// One subset for each class of maximal terms whose entries have the same bit lengths, unless another contains it. A
/// hyperbolic cross of size m in n variables has O(log^(n − 1) m) of them.
pub(super) fn cover(shape: &LowerSet) -> Result<Vec<LowerSet>> {
    let mut classes = BTreeMap::<Vec<(usize, u32)>, Vec<u32>>::new();
    for exponent in shape.sparse_maximal_exponents()? {
        let class = exponent.iter().map(|&(variable, power)| (variable, power.ilog2())).collect();
        let corner = classes.entry(class).or_insert_with(|| vec![0; shape.vars()]);
        exponent.iter().for_each(|&(variable, power)| corner[variable] = corner[variable].max(power));
        check_limit("boxes to cover the shape", classes.len(), MAX_BOXES)?;
    }
    let is_needed = |&(class, corner): &(&Vec<(usize, u32)>, &Vec<u32>)| {
        let contains = |other: &&Vec<u32>| class.iter().all(|&(variable, _)| corner[variable] <= other[variable]);
        classes.values().filter(contains).count() == 1
    };
    classes
        .iter()
        .filter(is_needed)
        .map(|(_, corner)| shape.intersection(&LowerSet::partial_degrees(corner)?))
        .collect()
}
