//! The shape of a substitution.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, reserve};
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::Word;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::multiple_within;

use super::Substitution;
use crate::arithmetic::WordAlgebra;
use crate::cutoffs::LOOSE_SHAPE_FACTOR;
use crate::shapes::{Degrees, distinct_blocks, if_within_limits, occurring};

/// The type under which a cache keeps the shape.
struct SubstitutionShape(LowerSet);

impl<W: Word> Substitution<'_, W> {
    /// A shape that holds the image of each term of f, and is not much larger than the least such.
    pub(super) fn shape(&self, algebra: WordAlgebra<'_, W>) -> Result<LowerSet> {
        let key = collect([&self.f.shape].into_iter().chain(self.images.iter().map(|image| &image.shape)))?;
        let build = || image_shape(key[0], &key[1..], self.vars).map(|shape| (SubstitutionShape(shape), 0));
        Ok(algebra.plans.get_or_build(&key, build)?.0.clone())
    }
}

fn plus_multiple(shape: &LowerSet, image: &LowerSet, copies: usize) -> Result<LowerSet> {
    shape.sum(&multiple_within(image, copies as u64, MAX_TERMS)?)
}

/// Some variable occurs in `source`, and none that does has an empty image.
fn image_shape(source: &LowerSet, images: &[&LowerSet], vars: usize) -> Result<LowerSet> {
    let first = images[occurring(source).next().expect("a variable occurs")];
    if occurring(source).all(|variable| images[variable] == first) {
        return multiple_within(first, source.degree().unwrap_or(0).into(), MAX_TERMS);
    }
    let (mut degrees, mut highest) = (Degrees { partial: filled(vars, 0)?, total: 0 }, Vec::new());
    for corner in source.sparse_maximal_exponents()? {
        let degree = |of: &dyn Fn(&LowerSet) -> u64| {
            corner
                .iter()
                .fold(0_u64, |sum, &(variable, power)| sum.saturating_add(u64::from(power) * of(images[variable])))
        };
        for variable in corner.iter().flat_map(|entry| occurring(images[entry.0])) {
            degrees.partial[variable] =
                degrees.partial[variable].max(degree(&|image| image.sides()[variable] as u64 - 1));
        }
        let total = degree(&|image| image.degree().unwrap_or(0).into());
        if total >= degrees.total {
            (degrees.total, highest) = (total, corner);
        }
    }
    let constant = LowerSet::total_degree(vars, 0)?;
    let mut entries = highest.iter();
    let least =
        entries.try_fold(constant.clone(), |sum, entry| plus_multiple(&sum, images[entry.0], entry.1 as usize))?;
    if let Some(bound) =
        if_within_limits(degrees.shape())?.filter(|bound| bound.len() <= LOOSE_SHAPE_FACTOR * least.len())
    {
        return Ok(bound);
    }
    // Horner's rule on shapes, once for each distinct block.
    let blocks = distinct_blocks(source)?;
    let mut shapes: Vec<LowerSet> = reserve(blocks.len())?;
    for block in blocks {
        let mut later: Option<(LowerSet, usize)> = None;
        let image = block.variable().map_or(&constant, |variable| images[variable]);
        for run in block.runs().rev() {
            let (own, power) = (&shapes[run.slice.id()], run.exponent + run.count - 1);
            later = Some(match later {
                Some((shape, higher)) => (plus_multiple(&shape, image, higher - power)?.union(own)?, power),
                None => (own.clone(), power),
            });
        }
        shapes.push(later.map_or(Ok(constant.clone()), |(shape, power)| plus_multiple(&shape, image, power))?);
    }
    Ok(shapes.pop().expect("the whole set is the last block"))
}
