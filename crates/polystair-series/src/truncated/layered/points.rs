//! The two grids on which layers can be multiplied.
//!
//! **Deformation** (Schost) replaces each monomial by the Newton basis element on the nodes times ε. The ideal becomes
//! that of the grid of the shape, and comes back at ε = 0. So a layer is read as Newton coefficients, and the result
//! keeps those of the layer's own degree.
//!
//! **The graded method** (Lecerf and Schost; van der Hoeven for weights) sets one variable to 1, which loses nothing in
//! a homogeneous part. Parts of degree at most D are then determined on the simplex of degree D in the other variables.

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_multipoint::internal::grid_cost;

use super::weights::Weights;
use super::{columns, line};
use crate::costs;

#[derive(Debug)]
pub(in crate::truncated) struct Points {
    /// The shape of the grid.
    pub(super) shape: LowerSet,
    pub(super) weights: Weights,
    /// The variable that the graded method sets to 1. Deformation has none.
    pub(super) dropped: Option<usize>,
    /// The number of terms in a series.
    terms: usize,
}

fn check_values(count: f64) -> Result<()> {
    check_limit("values in all degrees of a series", count as usize, MAX_TERMS)
}

impl Points {
    pub(in crate::truncated) fn deformation(shape: &LowerSet) -> Result<Self> {
        let points = Self { shape: shape.clone(), weights: Weights::ones(shape), dropped: None, terms: shape.len() };
        check_values(points.values()).map(|()| points)
    }

    /// With the weights that need the fewest values.
    pub(in crate::truncated) fn graded(shape: &LowerSet) -> Result<Self> {
        let Some(longest) = (0..shape.vars()).rev().max_by_key(|&variable| shape.sides()[variable]) else {
            return Self::deformation(shape);
        };
        let on_simplex = |weights: Weights| {
            check_values(weights.least_simplex_len(longest) * (f64::from(weights.degree) + 1.0))?;
            let simplex = weights.simplex(longest, weights.degree)?;
            let points = Self { shape: simplex, weights, dropped: Some(longest), terms: shape.len() };
            check_values(points.values()).map(|()| points)
        };
        let values = |points: &Result<Self>| points.as_ref().map_or(f64::INFINITY, Self::values);
        let candidates = Weights::candidates(shape, longest).into_iter().map(on_simplex);
        candidates.min_by(|a, b| values(a).total_cmp(&values(b))).expect("there is the total degree")
    }

    pub(super) fn layers(&self) -> usize {
        self.weights.degree as usize + 1
    }

    fn values(&self) -> f64 {
        self.layers() as f64 * self.shape.len() as f64
    }

    /// The number of variables that occur in the grid.
    pub(super) fn dimension(&self) -> usize {
        self.shape.sides().iter().filter(|&&side| side > 1).count()
    }

    /// The conversions for one layer, if the grid is a line of Fourier nodes.
    pub(super) fn line_cost<W: Word>(&self, k: &WordRing<W>) -> Option<f64> {
        line::cost(k, self.shape.len()).filter(|_| self.dropped.is_some() && self.dimension() == 1)
    }

    /// The estimated time of a product, or `None` if the ring has too few nodes.
    pub(in crate::truncated) fn cost<W: Word>(&self, k: &WordRing<W>) -> Option<f64> {
        // The first and the last layer of a factor are never evaluated.
        let (layers, dimension) = (self.layers().saturating_sub(2), self.dimension() as f64);
        let halves = match self.dropped {
            None => 3.0 * layers as f64,
            // The rungs of all layers hold about as many points as (D + n)/n grids, and take four half conversions.
            Some(_) => {
                costs::GRADED_HALF_CONVERSIONS * layers as f64 + 4.0 * (layers as f64 + dimension) / (dimension + 1.0)
            }
        };
        let moves = self.terms as f64 * costs::LAYER_TERM * (size_of::<W>() as f64 / 8.0).max(1.0)
            + layers as f64 * costs::LAYER_CALL;
        let conversions = match self.line_cost(k) {
            Some(layer) => layers as f64 * layer,
            None => {
                halves * (grid_cost(k, &self.shape)? + costs::LAYER_SHEET_MOVE * dimension * self.shape.len() as f64)
            }
        };
        Some(conversions + columns::mul_cost(k, self.shape.len(), layers) + moves)
    }
}
