//! The sum of two boxes, which are the shapes of monomials. It visits only the variables that occur in them.

use polystair_core::Result;

use crate::LowerSet;
use crate::diagram::{Diagram, RunEnd, TERMINAL};

/// The pairs (level, side) of a box by ascending level, or `None` for another set.
fn sides(diagram: &Diagram) -> Option<impl Iterator<Item = (usize, u32)>> {
    // With one run in each block, the blocks form a chain, and are numbered along it.
    let is_box = diagram.run_count() + 1 == diagram.block_count();
    is_box.then(|| (TERMINAL + 1..=diagram.last()).map(|block| (diagram.level(block), diagram.side(block))))
}

/// The sum, if both sets are boxes and it has at most `limit` terms. Neither set may be empty.
pub(super) fn add_boxes(a: &LowerSet, b: &LowerSet, limit: usize) -> Result<Option<LowerSet>> {
    let Some((left, right)) = sides(a.diagram()).zip(sides(b.diagram())) else { return Ok(None) };
    let (mut sides, mut sum) = (Vec::from_iter(left.chain(right)), Diagram::new());
    sides.sort_unstable();
    for same in sides.chunk_by(|left, right| left.0 == right.0) {
        let side = 1 + same.iter().map(|entry| entry.1 - 1).sum::<u32>();
        if sum.terms(sum.last()).saturating_mul(side as usize) > limit {
            return Ok(None);
        }
        sum.push(same[0].0, &[RunEnd { end: side, slice: sum.last() }])?;
    }
    LowerSet::from_canonical(a.vars(), sum).map(Some)
}
