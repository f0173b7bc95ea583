//! The amortized evaluation of van der Hoeven and Lecerf: a remainder tree in several variables.
//!
//! A Gröbner basis of the ideal of the points is too large to divide by. Instead each *weight* gives one element of
//! the ideal, a *relation*, and each monomial is reduced only by that of the weight which suits its proportions. What
//! is left is not canonical, but it is small, and goes on to both halves of the points.

mod division;
mod kronecker;
mod monomials;
mod part;
mod reducer;
mod relation;
mod relaxed;
mod stream;
mod support;
mod weight;

pub use division::{QuasiReduction, QuasiSummand, quasi_reduce};
use part::Part;
use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_row;
use reducer::Reducer;
use relation::RelationChoice;
use support::Support;

use super::direct::Direct;
use super::monitor::Monitor;
use super::points::Points;
use super::{Evaluator, PointSetMethod};
use crate::cutoffs::Cutoffs;

#[derive(Debug)]
pub(super) struct QuasiTree<W> {
    root: Vertex<W>,
    terms: usize,
    bytes: usize,
}

#[derive(Debug)]
struct Vertex<W> {
    points: usize,
    /// `None` if the polynomials that come in are already small.
    reduction: Option<Reduction<W>>,
    below: Below<W>,
}

#[derive(Debug)]
struct Reduction<W> {
    reducer: Reducer<W>,
    remainder: Part,
}

#[derive(Debug)]
enum Below<W> {
    Halves(Box<[Vertex<W>; 2]>),
    Leaf(Box<Direct<W>>),
}

impl<W: Word> QuasiTree<W> {
    /// In a field.
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, points: &Points<W>, monitor: &Monitor<'_>) -> Result<Self> {
        let root = Vertex::new(k, shape, points, 1.0, monitor)?;
        Ok(Self { root, terms: shape.len(), bytes: monitor.claimed() })
    }
}

impl<W: Word> Vertex<W> {
    /// `share` is the part of the whole plan that the subtree counts for.
    fn new(k: &WordRing<W>, shape: &LowerSet, points: &Points<W>, share: f64, monitor: &Monitor<'_>) -> Result<Self> {
        let is_small = largest_size(shape) <= Cutoffs::of(k).point_set.unreduced_size * (points.len() + 1) as f64;
        let reduction = if is_small { None } else { Some(Reduction::new(k, shape, points, monitor)?) };
        let shape = reduction.as_ref().map_or(shape, |reduction| &reduction.remainder.shape);
        let levels = points.len().div_ceil(Cutoffs::of(k).point_set.quasi_leaf_points).next_power_of_two().ilog2() + 1;
        let own_share = share / f64::from(levels);
        monitor.progress.advance(own_share)?;
        let below = if levels == 1 {
            let leaf = Direct::new(k, shape, points)?;
            monitor.claim(leaf.bytes())?;
            Below::Leaf(Box::new(leaf))
        } else {
            let (len, share) = (points.len() as u32, (share - own_share) / 2.0);
            let half = |range| Self::new(k, shape, &points.select(&collect(range)?)?, share, monitor);
            let (left, right) = parallel::join(true, || half(0..len / 2), || half(len / 2..len));
            Below::Halves(Box::new([left?, right?]))
        };
        Ok(Self { points: points.len(), reduction, below })
    }

    fn evaluate(&self, polynomial: &[W], values: &mut [W]) -> Result<()> {
        let reduced = self.reduction.as_ref().map(|reduction| reduction.apply(polynomial)).transpose()?;
        let remainder = reduced.as_deref().unwrap_or(polynomial);
        match &self.below {
            Below::Leaf(leaf) => leaf.evaluate(remainder, values),
            Below::Halves(halves) => {
                let ([left, right], (low, high)) = (&**halves, values.split_at_mut(halves[0].points));
                let (left, right) =
                    parallel::join(true, || left.evaluate(remainder, low), || right.evaluate(remainder, high));
                left.and(right)
            }
        }
    }
}

impl<W: Word> Reduction<W> {
    fn new(k: &WordRing<W>, shape: &LowerSet, points: &Points<W>, monitor: &Monitor<'_>) -> Result<Self> {
        let support = Support::new(k, shape, points, RelationChoice::Balanced, monitor)?;
        let (reducer, remainder) = (Reducer::new(k, &support, monitor)?, support.remainder()?);
        monitor.claim(remainder.bytes())?;
        Ok(Self { reducer, remainder })
    }

    fn apply(&self, polynomial: &[W]) -> Result<Buffer<W>> {
        self.remainder.read(&self.reducer.reduce(polynomial)?)
    }
}

/// The greatest ∏ (e_i + 1) of an exponent.
fn largest_size(shape: &LowerSet) -> f64 {
    let mut largest = 0;
    for_each_row(shape, |_, len, first| {
        largest = largest.max(len * first.iter().map(|&(_, power)| power as usize + 1).product::<usize>());
    });
    largest as f64
}

impl<W: Word> Evaluator<W> for QuasiTree<W> {
    fn evaluate(&self, polynomials: &[W], values: &mut [W]) -> Result<()> {
        let mut pairs = polynomials.chunks(self.terms).zip(values.chunks_mut(self.root.points));
        pairs.try_for_each(|(polynomial, values)| self.root.evaluate(polynomial, values))
    }

    fn method(&self) -> PointSetMethod {
        PointSetMethod::QuasiReduction
    }

    fn bytes(&self) -> usize {
        self.bytes
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::internal::Config;

    use super::*;
    use crate::point_set::PointSetOptions;
    use crate::point_set::fixture::{Fixture, PRIME, random_columns};

    /// The number of reductions on the way to the first leaf, at each of which the size of a monomial is checked.
    fn reductions(node: &Vertex<u32>, bound: f64) -> usize {
        let size = node.reduction.as_ref().map(|reduction| largest_size(&reduction.remainder.shape));
        assert!(size.is_none_or(|size| size <= bound * (node.points + 1) as f64), "{size:?} at {}", node.points);
        let below = if let Below::Halves(halves) = &node.below { reductions(&halves[0], bound) } else { 0 };
        below + usize::from(size.is_some())
    }

    fn tree(config: Config, sides: &[u32], columns: &[Vec<u64>]) -> QuasiTree<u32> {
        Fixture::new(PRIME, config, sides, columns).with_request(PointSetOptions::new(), |request| {
            QuasiTree::new(request.k, request.shape, request.points, request.monitor).unwrap()
        })
    }

    #[test]
    fn remainders_keep_the_bound_on_any_points() {
        let line = vec![random_columns(1, 64).remove(0); 2];
        let grid = vec![(0..64).map(|index| index % 4).collect(), (0..64).map(|index| index / 4).collect()];
        for columns in [random_columns(2, 64), line, grid] {
            assert!(reductions(&tree(Config::shrunk(), &[30, 30], &columns).root, 4.0) >= 3);
        }
        assert_eq!(reductions(&tree(Config::shrunk(), &[9, 9, 9], &random_columns(3, 16)).root, 24.0), 3);
    }

    /// The simplest relation of the weight (1/2, 2) at 512 generic points leads with x^62, and leaves monomials of nearly twice this size.
    #[test]
    fn balanced_relations_leave_small_remainders_at_generic_points() {
        assert!(reductions(&tree(Config::default(), &[64, 32], &random_columns(2, 512)).root, 2.0) >= 2);
    }
}
