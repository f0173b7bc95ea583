//! The dispatcher of truncated products: it estimates each method, and builds nothing.
//!
//! `Auto` has a budget of memory, and takes the cheapest recipe within it. It starts with the methods whose estimates
//! come from the diagram of the shape. While the best of them is slow, it goes on to those that take a pass over the
//! terms to estimate: a cover by boxes, a method for each stratum, and fibres. Fibres serve any shape.

use polystair_core::internal::memory::{reserve_more, try_collect};
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;

use super::SeriesMethod::{self, Auto, Boxes, Deformation, Fibres, Graded, Kronecker, Schoolbook};
use super::cover;
use super::estimate::{Estimate, bytes};
use super::piece::{Piece, PieceRecipe};
use crate::costs::Costs;
use crate::cutoffs;

/// Pieces that cover a shape, each with its method. An empty shape has none.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct SeriesRecipe {
    pieces: Vec<PieceRecipe>,
    estimate: Estimate,
}

impl SeriesRecipe {
    pub(crate) fn choose<W: Word>(k: &WordRing<W>, shape: &LowerSet, method: SeriesMethod) -> Result<Self> {
        Self::by_costs(k, shape, method, &Costs::LISTED)
    }

    fn by_costs<W: Word>(k: &WordRing<W>, shape: &LowerSet, method: SeriesMethod, costs: &Costs) -> Result<Self> {
        match method {
            _ if shape.is_empty() => Ok(Self::default()),
            Auto => Search::within_budget(k, shape, costs).cheapest(),
            _ => Search { k, shape, costs, budget: f64::INFINITY, best: None }.forced(method),
        }
    }

    /// The method of the piece that takes longest.
    pub(crate) fn method(&self) -> Option<SeriesMethod> {
        self.pieces.iter().max_by(|a, b| a.estimate.cost.total_cmp(&b.estimate.cost)).map(|piece| piece.method)
    }

    /// The plans of the pieces of the shape.
    pub(crate) fn build<W: Word>(self, k: &WordRing<W>, shape: &LowerSet) -> Result<Vec<Piece<W>>> {
        try_collect(self.pieces.into_iter().map(|piece| piece.build(k, shape)))
    }
}

/// What `costs` make of the time of one [`SeriesRing::mul`](crate::SeriesRing::mul).
pub fn series_cost<W: Word>(k: &WordRing<W>, shape: &LowerSet, method: SeriesMethod, costs: &Costs) -> Result<f64> {
    Ok(SeriesRecipe::by_costs(k, shape, method, costs)?.estimate.cost)
}

/// The search for a recipe on a shape that is not empty.
struct Search<'a, W> {
    k: &'a WordRing<W>,
    shape: &'a LowerSet,
    costs: &'a Costs,
    /// The bytes that a recipe may take.
    budget: f64,
    best: Option<SeriesRecipe>,
}

impl<'a, W: Word> Search<'a, W> {
    fn within_budget(k: &'a WordRing<W>, shape: &'a LowerSet, costs: &'a Costs) -> Self {
        let (terms, word_ratio) = (shape.len() as f64, (bytes::<W>(1.0) / cutoffs::BUDGETED_WORD_BYTES).max(1.0));
        let total = word_ratio * (terms * cutoffs::BYTES_PER_TERM).max(cutoffs::LEAST_BUDGET_BYTES);
        // Every method needs copies of the factors and of the result.
        Self { k, shape, costs, budget: total - bytes::<W>(5.0 * terms), best: None }
    }

    /// One method throughout. Only boxes may cut the shape.
    fn forced(mut self, method: SeriesMethod) -> Result<SeriesRecipe> {
        let whole = self.whole(method);
        if method != Boxes {
            return whole;
        }
        let refusal = whole.as_ref().err().cloned();
        self.offer(whole)?;
        self.try_boxes()?;
        self.best.ok_or_else(|| refusal.expect("one box was refused"))
    }

    fn cheapest(mut self) -> Result<SeriesRecipe> {
        for method in [Schoolbook, Kronecker, Graded, Boxes, Deformation] {
            self.offer(self.whole(method))?;
        }
        self.try_boxes()?;
        if self.is_slow() {
            self.try_strata()?;
        }
        if self.is_slow() {
            let fibres = self.whole(Fibres)?;
            if self.best.is_none() {
                return Ok(fibres);
            }
            self.offer(Ok(fibres))?;
        }
        Ok(self.best.expect("a search without a recipe is slow"))
    }

    fn best_cost(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.estimate.cost)
    }

    /// Whether a pass over the terms may pay. On a box, the method of boxes is quasi-linear already.
    fn is_slow(&self) -> bool {
        let Some(best) = &self.best else { return true };
        let (terms, volume) = (self.shape.len() as f64, self.shape.sides().iter().map(|&side| side as f64).product());
        // A shape that is worth covering has arms, on which fibres often win, whatever the ring.
        let term_cost = match best.pieces.len() {
            1 => cutoffs::FIBRE_SEARCH_TERM_COST * self.k.cost(),
            _ => cutoffs::COVER_SEARCH_TERM_COST,
        };
        terms < volume && best.estimate.cost > term_cost * terms
    }

    fn would_win(&self, estimate: Estimate) -> bool {
        estimate.bytes() <= self.budget && estimate.cost < self.best_cost()
    }

    /// Keeps a recipe if it wins. One that is past its method's limit is no error.
    fn offer(&mut self, recipe: Result<SeriesRecipe>) -> Result<()> {
        match recipe {
            Ok(recipe) if self.would_win(recipe.estimate) => self.best = Some(recipe),
            Ok(_) | Err(Error::TooLarge { .. }) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn piece(&self, shape: &LowerSet, method: SeriesMethod) -> Result<PieceRecipe> {
        PieceRecipe::new(self.k, shape, method, self.costs, self.budget)
    }

    fn whole(&self, method: SeriesMethod) -> Result<SeriesRecipe> {
        let piece = self.piece(self.shape, method)?;
        Ok(SeriesRecipe { estimate: piece.estimate, pieces: vec![piece] })
    }

    fn try_boxes(&mut self) -> Result<()> {
        if self.best_cost() <= cutoffs::COVER_SEARCH_TERM_COST * self.shape.len() as f64 {
            return Ok(());
        }
        let boxes = cover::boxes(self.shape);
        self.offer(boxes.and_then(|boxes| self.joined(boxes.map(|shape| self.piece(&shape?, Boxes)))))
    }

    fn try_strata(&mut self) -> Result<()> {
        let (strata, mut pieces) = (cover::strata(self.shape)?, Vec::new());
        if strata.len() == 1 {
            return Ok(());
        }
        for stratum in &strata {
            let own = Search::within_budget(self.k, stratum, self.costs).cheapest()?.pieces;
            reserve_more(&mut pieces, own.len())?;
            pieces.extend(own);
        }
        self.offer(self.joined(pieces.into_iter().map(Ok)))
    }

    /// The recipe made of these pieces. It stops short as soon as it cannot win.
    fn joined(&self, pieces: impl Iterator<Item = Result<PieceRecipe>>) -> Result<SeriesRecipe> {
        let mut recipe = SeriesRecipe::default();
        for piece in pieces {
            let piece = piece?;
            recipe.estimate = recipe.estimate.then(piece.estimate).then(self.cutting(&piece.shape));
            if !self.would_win(recipe.estimate) {
                break;
            }
            reserve_more(&mut recipe.pieces, 1)?;
            recipe.pieces.push(piece);
        }
        Ok(recipe)
    }

    /// What it takes to cut the factors to a piece, and to copy its product back.
    fn cutting(&self, piece: &LowerSet) -> Estimate {
        let terms = piece.len() as f64;
        Estimate {
            cost: self.costs.piece_term * terms + self.costs.piece_call * self.k.cost(),
            // The indices of its terms, its sides and strides, and the recipe and the plan themselves.
            plan_bytes: bytes::<u32>(terms) + bytes::<usize>(2.0 * piece.vars() as f64) + bytes::<PieceRecipe>(4.0),
            product_bytes: 0.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::piece::Coefficients;
    use super::*;
    use crate::test_rings::{P30, ring};

    fn methods(shape: &LowerSet, method: SeriesMethod) -> Vec<SeriesMethod> {
        SeriesRecipe::choose(&ring(P30), shape, method).unwrap().pieces.iter().map(|piece| piece.method).collect()
    }

    /// The powers of each of the last `count` variables up to `degree`.
    fn axes(vars: usize, count: usize, degree: u32) -> LowerSet {
        let corner = |axis| (0..vars).map(|variable| if variable == axis { degree } else { 0 }).collect::<Vec<_>>();
        LowerSet::from_maximal(vars, &(vars - count..vars).map(corner).collect::<Vec<_>>()).unwrap()
    }

    #[test]
    fn each_method_has_shapes_on_which_it_wins() {
        assert_eq!(methods(&LowerSet::total_degree(2, 500).unwrap(), Auto), [Graded]);
        assert_eq!(methods(&LowerSet::total_degree(30, 3).unwrap(), Auto), [Schoolbook]);
        assert_eq!(methods(&LowerSet::partial_degrees(&[63; 3]).unwrap(), Auto), [Boxes]);
        assert_eq!(methods(&axes(3, 3, 5000), Auto), [Boxes; 3]);
        assert_eq!(methods(&axes(1100, 1100, 300), Auto), [Fibres]);
    }

    #[test]
    fn a_core_and_an_arm_take_a_method_each() {
        let core = LowerSet::trimmed(13, 1, 6).unwrap();
        let recipe = SeriesRecipe::choose(&ring(P30), &core.union(&axes(13, 1, 50_000)).unwrap(), Auto).unwrap();
        let [low, high] = &recipe.pieces[..] else { panic!("{recipe:?}") };
        assert!(low.shape == core && high.shape.len() == 50_001);
        assert!(matches!((low.method, high.method), (Schoolbook | Deformation, Kronecker | Boxes)));
    }

    #[test]
    fn a_ring_with_too_few_nodes_is_lifted() {
        let shape = LowerSet::total_degree(3, 30).unwrap();
        let coefficients =
            |modulus| SeriesRecipe::choose(&ring(modulus), &shape, Graded).unwrap().pieces[0].coefficients;
        assert_eq!([P30, 3].map(coefficients), [Coefficients::OwnRing, Coefficients::Lifted(0)]);
    }

    #[test]
    fn auto_keeps_to_its_budget_and_a_forced_method_does_not() {
        let shape = LowerSet::hyperbolic_cross(4, 3000).unwrap();
        let bytes = |method| SeriesRecipe::choose(&ring(P30), &shape, method).unwrap().estimate.bytes();
        let budget = cutoffs::BYTES_PER_TERM * shape.len() as f64;
        assert!(bytes(Auto) < budget && budget < bytes(Schoolbook));
    }
}
