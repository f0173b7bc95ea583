//! The dispatcher: estimates each method, and builds the cheapest.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_multipoint::internal::Schedules;

use super::Multiplier;
use super::boxes::{self, Twisted};
use super::cover::cover;
use super::kronecker::{self, Kronecker};
use super::layered::{Ladder, Layered, Points};
use super::lifted::{self, Lifted};
use super::packing::{Packing, Strides};
use super::schoolbook::{Schoolbook, Survey};
use crate::indices::indices_in;
use crate::{costs, cutoffs};

/// How a [`SeriesRing`](crate::SeriesRing) multiplies, for N terms in n variables with degrees up to D.
///
/// Every method works on every shape within its limit, and over every ring: where the ring has too few nodes or slow
/// ones, it works modulo several primes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SeriesMethod {
    /// Whichever is expected to be fastest.
    #[default]
    Auto,
    /// Schost's deformation of the ideal to that of a grid: about 3·D evaluations on the shape.
    ///
    /// A product keeps up to 2·(D + 1)·N values, and (D + 1)·N is at most 2^30.
    Deformation,
    /// For a bound on the total or a weighted degree, after Lecerf, Schost and van der Hoeven: the homogeneous parts
    /// are evaluated with one variable set to 1. Quasi-linear in N.
    ///
    /// The weights are read off the shape, and any other shape is rounded up to such a bound. On total degree a
    /// product keeps up to 2·n·N values. Those of one factor are at most 2^30.
    Graded,
    /// For bounds on the partial degrees: n univariate products of length N, with no padding.
    ///
    /// Any other shape is covered by one box, or by up to 1024 if it has long arms as a hyperbolic cross does. A box
    /// has at most 2^30 terms.
    Boxes,
    /// Kronecker substitution: one univariate product, 2^(n − 1) times as long as the box around the shape. That length
    /// is at most 2^30.
    Kronecker,
    /// Every pair of terms whose product lies in the shape, from tables of ranks that 16 pairs share at a time.
    ///
    /// There are at most 2^36 pairs and 2^30 ranks.
    Schoolbook,
}

/// A subset of the shape that computes by itself. Most shapes have one, which is the whole.
#[derive(Debug)]
pub(crate) struct Piece<W> {
    pub(crate) multiplier: Box<dyn Multiplier<W>>,
    pub(crate) len: usize,
    /// For each position the index of its term in the whole shape, unless the two are equal.
    pub(crate) order: Option<Buffer<u32>>,
}

/// What a method has to know about a shape to tell its cost.
enum Outline {
    Layers(Points),
    Box(Strides),
    Kronecker(Strides),
    Schoolbook(Survey),
}

/// Where a method computes: in the ring, or modulo primes of 30 or of 50 bits.
#[derive(Clone, Copy)]
enum Route {
    Own,
    Narrow,
    Wide,
}

struct Estimate {
    shape: LowerSet,
    outline: Outline,
    route: Route,
    cost: f64,
}

impl Outline {
    /// `None` if the ring is too small.
    fn cost<W: Word>(&self, k: &WordRing<W>, shape: &LowerSet) -> Option<f64> {
        match self {
            Self::Layers(points) => points.cost(k),
            Self::Box(strides) => boxes::cost(k, shape, strides),
            Self::Kronecker(strides) => Some(kronecker::cost(k, shape, strides)),
            Self::Schoolbook(survey) => Some(survey.cost),
        }
    }
}

impl Estimate {
    fn new<W: Word>(k: &WordRing<W>, shape: &LowerSet, method: SeriesMethod) -> Result<Self> {
        let outline = match method {
            SeriesMethod::Deformation => Outline::Layers(Points::deformation(shape)?),
            SeriesMethod::Graded => Outline::Layers(Points::graded(shape)?),
            SeriesMethod::Boxes => Outline::Box(boxes::strides(shape)?),
            SeriesMethod::Kronecker => Outline::Kronecker(kronecker::strides(shape)?),
            SeriesMethod::Schoolbook | SeriesMethod::Auto => Outline::Schoolbook(Survey::new(k, shape)?),
        };
        let (len, mut routes) = (shape.len(), vec![(Route::Own, outline.cost(k, shape))]);
        if let Outline::Layers(_) | Outline::Box(_) = outline {
            let narrow = lifted::cost(k, &*k.lift(len), len, |prime| outline.cost(prime, shape));
            let wide =
                k.wide_lift(len).and_then(|crt| lifted::cost(k, &**crt, len, |prime| outline.cost(prime, shape)));
            routes.extend([(Route::Narrow, narrow), (Route::Wide, wide)]);
        }
        let possible = routes.into_iter().filter_map(|(route, cost)| Some((route, cost?)));
        let (route, cost) = possible.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((Route::Narrow, f64::INFINITY));
        Ok(Self { shape: shape.clone(), outline, route, cost })
    }

    fn build<W: Word>(&self, k: &WordRing<W>, whole: &LowerSet) -> Result<Piece<W>> {
        let (shape, len, schedules) = (&self.shape, self.shape.len(), &mut Schedules::default());
        // The same expression builds a method in the ring or modulo each prime, which have different types of words.
        macro_rules! in_ring_or_lifted {
            (|$ring:ident| $build:expr) => {
                match (self.route, k) {
                    (Route::Own, $ring) => Box::new($build),
                    (Route::Narrow, _) => Box::new(Lifted::new(k.lift(len), |$ring| Ok(Box::new($build)))?),
                    (Route::Wide, _) => {
                        let crt = k.wide_lift(len).expect("the route has a cost").clone();
                        Box::new(Lifted::new(crt, |$ring| Ok(Box::new($build)))?)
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
                let order = (len < whole.len()).then(|| indices_in(shape, whole)).transpose()?;
                (in_ring_or_lifted!(|ring| Twisted::new(ring, shape, packing.clone())), order)
            }
            Outline::Kronecker(strides) => (Box::new(Kronecker::new(k, shape, strides)?), None),
            Outline::Schoolbook(survey) => {
                let (schoolbook, order) = Schoolbook::new(k, shape, survey)?;
                (Box::new(schoolbook), Some(order))
            }
        };
        Ok(Piece { multiplier, len, order })
    }
}

/// A method, with an estimate for each piece.
type Candidate = Result<(SeriesMethod, Vec<Estimate>)>;

fn total_cost(candidate: &Candidate) -> f64 {
    candidate.as_ref().map_or(f64::INFINITY, |(_, pieces)| pieces.iter().map(|piece| piece.cost).sum())
}

/// The first of the two, unless the second is cheaper.
fn cheaper(first: Candidate, second: Candidate) -> Candidate {
    if total_cost(&second) < total_cost(&first) { second } else { first }
}

fn covered<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> Candidate {
    let estimate = |piece: &LowerSet| {
        let estimate = Estimate::new(k, piece, SeriesMethod::Boxes)?;
        Ok(Estimate {
            cost: estimate.cost + costs::PIECE_TERM * piece.len() as f64 + costs::PIECE_CALL * k.cost(),
            ..estimate
        })
    };
    Ok((SeriesMethod::Boxes, cover(shape)?.iter().map(estimate).collect::<Result<_>>()?))
}

/// The method taken, which is never `Auto`, and its pieces. An empty shape has none.
pub(crate) fn plan<W: Word>(
    k: &WordRing<W>,
    shape: &LowerSet,
    method: SeriesMethod,
) -> Result<(SeriesMethod, Vec<Piece<W>>)> {
    use SeriesMethod::{Auto, Boxes, Deformation, Graded, Kronecker, Schoolbook};
    let methods = if method == Auto { &[Schoolbook, Kronecker, Graded, Boxes, Deformation][..] } else { &[method] };
    if shape.is_empty() {
        return Ok((methods[0], Vec::new()));
    }
    let whole = |&method: &SeriesMethod| Ok((method, vec![Estimate::new(k, shape, method)?]));
    let mut best = methods.iter().map(whole).reduce(cheaper).expect("one method at least");
    if methods.contains(&Boxes) && total_cost(&best) > cutoffs::COVER_SEARCH_TERM_COST * shape.len() as f64 {
        best = cheaper(best, covered(k, shape));
    }
    let (method, estimates) = best?;
    Ok((method, estimates.iter().map(|estimate| estimate.build(k, shape)).collect::<Result<_>>()?))
}
