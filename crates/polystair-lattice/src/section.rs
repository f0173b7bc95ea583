//! Sections and projections, which are sets in one variable fewer, and the part of a set within a cube.

use polystair_core::internal::memory::filled;
use polystair_core::{Error, Result};

use crate::LowerSet;
use crate::builder::{Builder, Slices};
use crate::diagram::TERMINAL;

impl LowerSet {
    /// The terms in which `variable` has exactly this `power`, with that variable left out.
    ///
    /// The result has one variable fewer: the later ones move down by one, and the terms keep their order. It is empty
    /// if `power` is past the largest exponent. The time is linear in the [size](Self#cost).
    ///
    /// # Errors
    ///
    /// [`NoSuchVariable`](Error::NoSuchVariable) if `variable` is out of range.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert_eq!(LowerSet::total_degree(3, 5)?.section(1, 2)?, LowerSet::total_degree(2, 3)?);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn section(&self, variable: usize, power: u32) -> Result<Self> {
        let &side = self.sides().get(variable).ok_or(Error::NoSuchVariable { variable, vars: self.vars() })?;
        if power as usize >= side {
            return Ok(Self::empty(self.vars() - 1));
        }
        let (source, cut) = (self.diagram(), variable + 1);
        let mut builder = Builder::new();
        // A copy of each block below the cut, and the section of each of the others.
        let mut images = filled(source.block_count(), Some(TERMINAL))?;
        let mut slices = Slices::default();
        for block in TERMINAL + 1..=source.last() {
            let level = source.level(block);
            if level == cut {
                images[block as usize] = source.locate(block, power).and_then(|(slice, _)| images[slice as usize]);
                continue;
            }
            slices.clear();
            for edge in source.edges(block) {
                let lacks_power = level > cut && source.level(edge.slice) < cut && power > 0;
                let Some(image) = images[edge.slice as usize].filter(|_| !lacks_power) else { break };
                slices.extend_to(edge.end, image)?;
            }
            let level = level - usize::from(level > cut);
            images[block as usize] = if slices.is_empty() { None } else { Some(builder.block(level, &slices)?) };
        }
        builder.finish(self.vars() - 1, images[source.last() as usize])
    }

    /// The projection along `variable`: what is left of the terms when that variable is left out.
    ///
    /// For a lower set that is the [`section`](Self::section) at power 0, whose order and cost it has.
    ///
    /// # Errors
    ///
    /// [`NoSuchVariable`](Error::NoSuchVariable) if `variable` is out of range.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert_eq!(LowerSet::partial_degrees(&[3, 4, 5])?.projection(1)?, LowerSet::partial_degrees(&[3, 5])?);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn projection(&self, variable: usize) -> Result<Self> {
        self.section(variable, 0)
    }
}

/// The terms whose exponents are all below `side`, which is at least 1. The time is linear in the size of the diagram,
/// however many terms the cube has.
pub fn with_sides_at_most(set: &LowerSet, side: u32) -> Result<LowerSet> {
    if set.sides().iter().all(|&own| own <= side as usize) {
        return Ok(set.clone());
    }
    let (source, mut builder, mut slices) = (set.diagram(), Builder::new(), Slices::default());
    let mut images = filled(source.block_count(), TERMINAL)?;
    for block in TERMINAL + 1..=source.last() {
        slices.clear();
        for edge in source.edges(block).iter().take_while(|edge| edge.start < side) {
            slices.extend_to(edge.end.min(side), images[edge.slice as usize])?;
        }
        images[block as usize] = builder.block(source.level(block), &slices)?;
    }
    builder.finish(set.vars(), images[source.last() as usize])
}

/// The same terms, in the same order, among `vars` variables. `place` gives the new number of each variable that occurs,
/// and has to keep their order.
pub fn renumber(set: &LowerSet, vars: usize, place: &dyn Fn(usize) -> usize) -> Result<LowerSet> {
    if set.is_empty() {
        return Ok(LowerSet::empty(vars));
    }
    let mut builder = Builder::new();
    let copies = builder.import_renumbered(set.diagram(), |level| place(level - 1) + 1)?;
    builder.finish(vars, copies[set.diagram().last() as usize])
}

/// The set in which each block in the first `vars ≥ 1` variables gives way to the first `len(id) ≥ 1` powers of
/// variable 0. `len` must not shrink from a slice to the one before it, and the set must not be empty.
pub fn with_rows(set: &LowerSet, vars: usize, len: &dyn Fn(usize) -> u32) -> Result<LowerSet> {
    let (source, mut builder, mut slices) = (set.diagram(), Builder::new(), Slices::default());
    let mut images = filled(source.block_count(), TERMINAL)?;
    for block in TERMINAL..=source.last() {
        images[block as usize] = if source.level(block) <= vars {
            builder.row(len(block as usize))?
        } else {
            slices.clear();
            source.edges(block).iter().try_for_each(|edge| slices.extend_to(edge.end, images[edge.slice as usize]))?;
            builder.block(source.level(block), &slices)?
        };
    }
    builder.finish(set.vars(), images[source.last() as usize])
}
