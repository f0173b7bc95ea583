//! The evaluation tree of a spiroid: Algorithms 3 and 5 of the paper.
//!
//! Every error bound rests on one fact, which the builder of a tree must make sure of: at the true points, each
//! monomial of the doubled box has a modulus of at most 2.

mod division;
mod format;
mod generators;
mod giant_steps;
mod horner;
mod interpolate;
mod leaf;
mod merge;
mod recipe;

pub(crate) use format::DigitFormat;
pub(crate) use generators::Generators;
use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_core::internal::memory::reserve;
use polystair_field::internal::parallel;
pub(crate) use recipe::TreeRecipe;

use crate::cutoffs;
use crate::digits::{DigitSeries, Numbers, PlaneFft, certify};
use crate::shape::{DoubledBox, SpiroidShape};
use crate::spiroid::SpiroidMethod;

/// What all trees of one shape and format have in common.
#[derive(Debug)]
pub(crate) struct TreeFrame {
    format: DigitFormat,
    recipe: TreeRecipe,
    fft: PlaneFft,
    /// From the root to the leaves.
    tables: Vec<LevelTables>,
}

#[derive(Debug)]
struct LevelTables {
    shape: SpiroidShape,
    doubled: DoubledBox,
    /// The powers of ω, one for each point.
    roots: Numbers,
}

impl TreeFrame {
    pub(crate) fn new(shape: &SpiroidShape, format: DigitFormat, recipe: TreeRecipe) -> Result<Self> {
        let roots = Numbers::roots(format.radix, format.digits, shape.size())?;
        let shapes = std::iter::successors(Some(shape.clone()), |shape| {
            (shape.size() > recipe.leaf_points).then(|| shape.halved())
        });
        let tables = shapes.map(|shape| {
            let step = roots.len() / shape.size();
            let roots = roots.gather(shape.size(), |index| index * step)?;
            Ok(LevelTables { doubled: DoubledBox::new(&shape)?, roots, shape })
        });
        let tables: Vec<LevelTables> = tables.collect::<Result<_>>()?;
        let products = tables.get(usize::from(!recipe.reduces_at_root)).map_or(0, |tables| tables.doubled.len());
        let frame = Self { format, recipe, fft: PlaneFft::new(products.max(shape.size()), format.radix.isa)?, tables };
        // Scratch comes and goes in many blocks at each node. glibc would give their pages back every time, unless it
        // has once seen a single block of about their total size. This one is never touched.
        drop(std::hint::black_box(reserve::<u8>(frame.working_bytes().min(cutoffs::ANNOUNCED_BYTES))?));
        Ok(frame)
    }

    pub(crate) fn root(&self) -> TreeLevel<'_> {
        TreeLevel { frame: self, depth: 0 }
    }

    /// About the most memory that building a tree takes: a transformed series for each pair of generators.
    pub(crate) fn working_bytes(&self) -> usize {
        let doubled = &self.tables[0].doubled;
        let series = doubled.corners.len() * (doubled.corners.len() + 2);
        (series * size_of::<[f64; 2]>()).saturating_mul(doubled.len()).saturating_mul(self.format.digits)
    }

    /// The number of levels below the root.
    pub(crate) fn depth(&self) -> usize {
        self.tables.len() - 1
    }

    /// The method that the trees follow, which is never `Auto`.
    pub(crate) fn method(&self) -> SpiroidMethod {
        match (self.depth(), self.recipe.merges) {
            (0, _) => SpiroidMethod::Direct,
            (_, true) => SpiroidMethod::Tree,
            (_, false) => SpiroidMethod::InterpolatedTree,
        }
    }
}

/// A frame, seen from the nodes at one depth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TreeLevel<'a> {
    frame: &'a TreeFrame,
    depth: usize,
}

impl<'a> TreeLevel<'a> {
    pub(crate) fn format(self) -> &'a DigitFormat {
        &self.frame.format
    }

    pub(crate) fn shape(self) -> &'a SpiroidShape {
        &self.frame.tables[self.depth].shape
    }

    pub(crate) fn roots(self) -> &'a Numbers {
        &self.frame.tables[self.depth].roots
    }

    fn doubled(self) -> &'a DoubledBox {
        &self.frame.tables[self.depth].doubled
    }

    fn fft(self) -> &'a PlaneFft {
        &self.frame.fft
    }

    /// The first `terms` digits of a polynomial on the box, or on its lower half.
    fn series(self, polynomial: &Numbers, terms: usize) -> Result<DigitSeries> {
        DigitSeries::of(polynomial, terms, self.doubled().len(), &self.doubled().places, self.fft())
    }

    /// Whether a node here merges the generators of its children, for which they need all its variables.
    fn merges(self) -> bool {
        let keeps_variables = |below: &LevelTables| below.shape.vars() == self.shape().vars();
        self.frame.recipe.merges && self.frame.tables.get(self.depth + 1).is_some_and(keeps_variables)
    }

    fn below(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// One coordinate of all points of the regular spiroid.
    pub(crate) fn regular(self, variable: usize) -> Result<Numbers> {
        let (size, weight) = (self.shape().size(), self.shape().weight(variable));
        self.roots().gather(size, |point| point * weight % size)
    }

    /// Runs `work` for the even and the odd child.
    fn for_children<T: Send>(self, digits: usize, work: impl Fn(usize) -> Result<T> + Sync) -> Result<[T; 2]> {
        let split = self.shape().size() * digits * digits >= cutoffs::PARALLEL_DIGIT_PRODUCTS;
        let (even, odd) = parallel::join(split, || work(0), || work(1));
        Ok([even?, odd?])
    }
}

/// A spiroid, with the trees and the generators of its even and its odd points.
#[derive(Debug)]
pub(crate) struct Subtree {
    /// A vector for each coordinate. Only a node that interpolates its generators keeps them, and a leaf does.
    points: Vec<Numbers>,
    children: Option<Box<[(Subtree, Generators); 2]>>,
}

impl Subtree {
    pub(crate) fn build(level: TreeLevel<'_>, points: Vec<Numbers>, share: Share<'_>) -> Result<Self> {
        if level.depth == level.frame.depth() {
            return share.done().map(|()| Self { points, children: None });
        }
        // Every level costs about the same.
        let own_share = 0.5 / (level.frame.depth() - level.depth) as f64;
        let (shape, below) = (level.shape(), level.below());
        let children = level.for_children(level.format().digits, |parity| {
            let coordinates = points[..below.shape().vars()].iter().enumerate().map(|(variable, coordinate)| {
                let half = coordinate.gather(shape.size() / 2, |point| 2 * point + parity)?;
                if parity == 0 {
                    Ok(half)
                } else {
                    half.times_entry(level.roots(), shape.size() - shape.weight(variable))
                }
            });
            let child = Self::build(below, coordinates.collect::<Result<_>>()?, share.part(0.5 - own_share))?;
            let generators = child.generators(below)?;
            share.part(own_share).done()?;
            Ok((child, generators))
        })?;
        let points = if level.merges() { Vec::new() } else { points };
        Ok(Self { points, children: Some(Box::new(children)) })
    }

    /// The generators of the ideal of its points.
    pub(crate) fn generators(&self, level: TreeLevel<'_>) -> Result<Generators> {
        match self.children.as_deref() {
            Some([(_, even), (_, odd)]) if level.merges() => merge::merge(level, even, odd),
            _ => Generators::interpolate(level, self),
        }
    }

    /// The values of a polynomial on the box, in as many digits as it has.
    pub(crate) fn evaluate(&self, level: TreeLevel<'_>, polynomial: &Numbers) -> Result<Numbers> {
        let size: f64 = polynomial.moduli().sum();
        certify(size, Numbers::MAX_MODULUS / 2.0)?;
        let mut values = match self.children.as_deref() {
            None => leaf::evaluate(level.shape(), &self.points, polynomial, size)?,
            Some(children) => {
                let [even, odd] = level.for_children(polynomial.digits(), |parity| {
                    let ((child, generators), below) = (&children[parity], level.below());
                    let copy = polynomial.try_clone()?.exact();
                    let turned = if parity == 0 { copy } else { copy.times(level.roots())? };
                    let (remainder, error) = generators.reduce_parent(below, &turned)?;
                    let mut values = child.evaluate(below, &remainder)?;
                    values.error += error;
                    Ok(values)
                })?;
                even.interleave(&odd)?
            }
        };
        values.error += value_error(polynomial);
        certify(values.error, f64::MAX)?;
        Ok(values)
    }
}

/// The most that the errors of a polynomial's coefficients change its value at a point.
fn value_error(polynomial: &Numbers) -> f64 {
    2.0 * polynomial.len() as f64 * polynomial.error
}
