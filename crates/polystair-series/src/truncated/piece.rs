//! One method on one lower set: its recipe, and the plan that is built from that.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, plan_primes, with_primes};
use polystair_lattice::LowerSet;
use polystair_multipoint::internal::Schedules;

use super::boxes::{self, Twisted};
use super::fibres::{FibreSurvey, Fibres};
use super::kronecker::{self, Kronecker};
use super::layered::{Ladder, Layered, Points};
use super::lifted::{self, Lifted};
use super::packing::{Packing, Strides};
use super::schoolbook::{Schoolbook, Survey};
use super::{Estimate, Multiplier, SeriesMethod};
use crate::costs::Costs;
use crate::indices::{gather, indices_in};

/// What a method has to know about a shape to tell its cost.
#[derive(Debug, PartialEq)]
enum Outline {
    Layers(Points),
    Box(Strides),
    Kronecker(Strides),
    Schoolbook(Survey),
    Fibres(FibreSurvey),
}

impl Outline {
    /// `None` if the ring is too small.
    fn estimate<W: Word>(&self, k: &WordRing<W>, shape: &LowerSet, costs: &Costs) -> Option<Estimate> {
        match self {
            Self::Layers(points) => points.estimate(k, costs),
            Self::Box(strides) => boxes::estimate(k, shape, strides, costs),
            Self::Kronecker(strides) => Some(kronecker::estimate(k, shape, strides, costs)),
            Self::Schoolbook(survey) => Some(survey.estimate),
            Self::Fibres(survey) => Some(survey.estimate),
        }
    }
}

/// Where a method computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coefficients {
    OwnRing,
    /// Modulo the primes of this one of the [`lifted::candidates`].
    Lifted(usize),
}

#[derive(Debug, PartialEq)]
pub(super) struct PieceRecipe {
    pub(super) shape: LowerSet,
    pub(super) method: SeriesMethod,
    pub(super) coefficients: Coefficients,
    pub(super) estimate: Estimate,
    outline: Outline,
}

/// A subset of the shape that computes by itself. Most shapes have one, which is the whole.
#[derive(Debug)]
pub(crate) struct Piece<W> {
    pub(crate) multiplier: Box<dyn Multiplier<W>>,
    pub(crate) len: usize,
    /// For each position the index of its term in the whole shape, unless the two are equal.
    pub(crate) order: Option<Buffer<u32>>,
}

impl PieceRecipe {
    /// A method other than `Auto` on a shape that is not empty. It takes the cheapest coefficients that stay within
    /// `budget` bytes, if any do.
    pub(super) fn new<W: Word>(
        k: &WordRing<W>,
        shape: &LowerSet,
        method: SeriesMethod,
        costs: &Costs,
        budget: f64,
    ) -> Result<Self> {
        let outline = match method {
            SeriesMethod::Deformation => Outline::Layers(Points::deformation(shape)?),
            // A product holds the values of two factors, each in a word of 32 bits at least.
            SeriesMethod::Graded => Outline::Layers(Points::graded(shape, budget / size_of::<[u32; 2]>() as f64)?),
            SeriesMethod::Boxes => Outline::Box(boxes::strides(shape)?),
            SeriesMethod::Kronecker => Outline::Kronecker(kronecker::strides(shape)?),
            SeriesMethod::Schoolbook => Outline::Schoolbook(Survey::new(k, shape, costs)?),
            SeriesMethod::Fibres | SeriesMethod::Auto => Outline::Fibres(FibreSurvey::new(k, shape, costs)),
        };
        let (len, mut options) = (shape.len(), vec![(Coefficients::OwnRing, outline.estimate(k, shape, costs))]);
        if let Outline::Layers(_) | Outline::Box(_) = outline {
            options.extend(lifted::candidates(k, shape).enumerate().map(|(index, lift)| {
                with_primes!(&lift, |primes| {
                    let one = outline.estimate(&primes.poorest_ring(), shape, costs);
                    (Coefficients::Lifted(index), one.map(|one| lifted::estimate(primes, len, one, costs)))
                })
            }));
        }
        let possible = options.into_iter().filter_map(|(coefficients, estimate)| Some((coefficients, estimate?)));
        let rank = |estimate: &Estimate| (estimate.bytes() > budget, estimate.cost);
        let (coefficients, estimate) = possible
            .reduce(|first, second| if rank(&second.1) < rank(&first.1) { second } else { first })
            .unwrap_or((Coefficients::OwnRing, Estimate { cost: f64::INFINITY, ..Estimate::default() }));
        Ok(Self { shape: shape.clone(), method, coefficients, estimate, outline })
    }

    /// The plan, as a piece of `whole`.
    pub(super) fn build<W: Word>(&self, k: &WordRing<W>, whole: &LowerSet) -> Result<Piece<W>> {
        let piece = self.build_alone(k)?;
        if piece.len == whole.len() {
            return Ok(piece);
        }
        let indices = indices_in(&self.shape, whole)?;
        let order = match &piece.order {
            Some(own) => Buffer::build(own.len(), |start, part| gather(&indices, &own[start..], part))?,
            None => indices,
        };
        Ok(Piece { order: Some(order), ..piece })
    }

    fn build_alone<W: Word>(&self, k: &WordRing<W>) -> Result<Piece<W>> {
        let (shape, len, schedules) = (&self.shape, self.shape.len(), &mut Schedules::default());
        // The same expression builds a method in the ring or modulo each prime, which have different types of words.
        macro_rules! in_ring_or_lifted {
            (|$ring:ident| $build:expr) => {
                match (self.coefficients, k) {
                    (Coefficients::OwnRing, $ring) => Box::new($build),
                    (Coefficients::Lifted(index), _) => {
                        let lift = lifted::candidates(k, shape).nth(index).expect("the lift has an estimate");
                        let lift = plan_primes!(&lift, |$ring| Ok(Box::new($build) as Box<dyn Multiplier<_>>))?;
                        Box::new(Lifted { ring: k.clone(), lift })
                    }
                }
            };
        }
        let (multiplier, order): (Box<dyn Multiplier<W>>, _) = match &self.outline {
            Outline::Layers(points) => {
                let (ladder, order) = Ladder::new(shape, points).map(|(ladder, order)| (Arc::new(ladder), order))?;
                (in_ring_or_lifted!(|ring| Layered::new(ring, points, ladder.clone(), schedules)?), Some(order))
            }
            Outline::Box(strides) => {
                let packing = Arc::new(Packing::new(shape, strides)?);
                (in_ring_or_lifted!(|ring| Twisted::new(ring, shape, packing.clone())), None)
            }
            Outline::Kronecker(strides) => {
                let (kronecker, order) = Kronecker::new(k, shape, strides)?;
                (Box::new(kronecker), order)
            }
            Outline::Schoolbook(survey) => {
                let (schoolbook, order) = Schoolbook::new(k, shape, survey)?;
                (Box::new(schoolbook), Some(order))
            }
            Outline::Fibres(survey) => {
                let (fibres, order) = Fibres::new(k, shape, survey)?;
                (Box::new(fibres), Some(order))
            }
        };
        Ok(Piece { multiplier, len, order })
    }
}
