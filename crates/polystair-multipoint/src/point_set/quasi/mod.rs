//! The amortized evaluation of van der Hoeven and Lecerf: a remainder tree in several variables.
//!
//! A Gröbner basis of the ideal of the points is too large to divide by. Instead each *weight* gives one element of
//! the ideal, its simplest, and each monomial is reduced only by that of the weight which suits its proportions. What
//! is left is not canonical, but it is small, and goes on to both halves of the points.

mod division;
mod reducer;
mod relaxed;
mod simplest;
mod stream;
mod support;
mod weight;

pub use division::{QuasiReduction, QuasiSummand, quasi_reduce};
use polystair_core::Result;
use polystair_field::internal::{Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use reducer::Reducer;
use support::{Part, Support};

use super::Evaluator;
use super::direct::Direct;
use super::monitor::Monitor;
use super::points::Points;
use crate::cutoffs::Cutoffs;

#[derive(Debug)]
pub(super) struct QuasiTree<W> {
    root: Node<W>,
    terms: usize,
    bytes: usize,
}

#[derive(Debug)]
struct Node<W> {
    points: usize,
    reducer: Reducer<W>,
    remainder: Part,
    below: Below<W>,
}

#[derive(Debug)]
enum Below<W> {
    Halves(Box<[Node<W>; 2]>),
    Leaf(Box<Direct<W>>),
}

impl<W: Word> QuasiTree<W> {
    /// In a field.
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, points: &Points<W>, monitor: &Monitor<'_>) -> Result<Self> {
        let root = Node::new(k, shape, points, 1.0, monitor)?;
        Ok(Self { root, terms: shape.len(), bytes: monitor.claimed() })
    }
}

impl<W: Word> Node<W> {
    /// `share` is the part of the whole plan that the subtree counts for.
    fn new(k: &WordRing<W>, shape: &LowerSet, points: &Points<W>, share: f64, monitor: &Monitor<'_>) -> Result<Self> {
        let (reducer, remainder) = {
            let support = Support::new(k, shape, points, monitor)?;
            (Reducer::new(k, &support, monitor)?, support.remainder()?)
        };
        let levels = points.len().div_ceil(Cutoffs::of(k).point_set.quasi_leaf_points).next_power_of_two().ilog2() + 1;
        let own_share = share / f64::from(levels);
        monitor.claim(remainder.bytes())?;
        monitor.progress.advance(own_share)?;
        let below = if levels == 1 {
            let leaf = Direct::new(k, &remainder.shape, points)?;
            monitor.claim(leaf.bytes())?;
            Below::Leaf(Box::new(leaf))
        } else {
            let (len, share) = (points.len() as u32, (share - own_share) / 2.0);
            let half = |range| Self::new(k, &remainder.shape, &points.select(&Vec::from_iter(range))?, share, monitor);
            let (left, right) = parallel::join(true, || half(0..len / 2), || half(len / 2..len));
            Below::Halves(Box::new([left?, right?]))
        };
        Ok(Self { points: points.len(), reducer, remainder, below })
    }

    fn evaluate(&self, polynomial: &[W], values: &mut [W]) -> Result<()> {
        let remainder = self.remainder.read(&self.reducer.reduce(polynomial)?);
        match &self.below {
            Below::Leaf(leaf) => leaf.evaluate(&remainder, values),
            Below::Halves(halves) => {
                let ([left, right], (low, high)) = (&**halves, values.split_at_mut(halves[0].points));
                let (left, right) =
                    parallel::join(true, || left.evaluate(&remainder, low), || right.evaluate(&remainder, high));
                left.and(right)
            }
        }
    }
}

impl<W: Word> Evaluator<W> for QuasiTree<W> {
    fn evaluate(&self, polynomials: &[W], values: &mut [W]) -> Result<()> {
        let mut pairs = polynomials.chunks(self.terms).zip(values.chunks_mut(self.root.points));
        pairs.try_for_each(|(polynomial, values)| self.root.evaluate(polynomial, values))
    }

    fn bytes(&self) -> usize {
        self.bytes
    }
}
