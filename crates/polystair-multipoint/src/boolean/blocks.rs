//! The Möbius transform as a walk over the diagram of a shape, by Yates's method.
//!
//! A block is f + x·g, where the terms of g are among those of f. Its values are those of f where x is 0, and those of
//! f + g where x is 1. So the transform adds to g the coefficients that f has on the terms of g, and goes on with both.

use polystair_core::Result;
use polystair_core::internal::memory::filled;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, block_count, root};

/// The *halves* f and g of a block, unless it has no variable from `first_variable` on.
#[inline]
pub(super) fn halves(block: Block<'_>, first_variable: usize) -> Option<[Block<'_>; 2]> {
    block.variable().filter(|&variable| variable >= first_variable)?;
    let mut runs = block.runs();
    let low = runs.next()?.slice;
    Some([low, runs.next().map_or(low, |run| run.slice)])
}

/// All blocks of a shape, by their ids.
pub(super) fn all_blocks(shape: &LowerSet) -> Result<Vec<Block<'_>>> {
    let Some(root) = root(shape) else { return Ok(Vec::new()) };
    let mut blocks = filled(block_count(shape), root)?;
    for id in (0..blocks.len()).rev() {
        blocks[id].runs().for_each(|run| blocks[run.slice.id()] = run.slice);
    }
    Ok(blocks)
}

/// The terms of `outer` that have no later variable than `inner` has.
#[inline]
pub(super) fn level_with<'a>(inner: Block<'_>, outer: Block<'a>) -> Block<'a> {
    outer.within(inner.variable().map_or(0, |variable| variable + 1))
}

/// The block that stands at each corner, if all halves down to it are equal.
#[inline]
pub(super) fn corner_of_cube(mut block: Block<'_>, first_variable: usize) -> Option<Block<'_>> {
    while let Some([low, high]) = halves(block, first_variable) {
        block = (low.id() == high.id()).then_some(low)?;
    }
    Some(block)
}
