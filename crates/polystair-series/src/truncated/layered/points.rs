//! The two grids on which layers can be multiplied.
//!
//! **Deformation** (Schost) replaces each monomial by the Newton basis element on the nodes times ε. The ideal becomes
//! that of the grid of the shape, and comes back at ε = 0. So a layer is read as Newton coefficients, and the result
//! keeps those of the layer's own degree.
//!
//! **The graded method** (Lecerf and Schost; van der Hoeven for weights) sets one variable to 1, which loses nothing in
//! a homogeneous part. Parts of degree at most D are then determined on the simplex of degree D in the other variables.

use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_multipoint::internal::grid_cost;

use super::weights::Weights;
use super::{columns, line};
use crate::costs::Costs;
use crate::truncated::estimate::{Estimate, bytes, move_factor};

#[derive(Debug, PartialEq)]
pub(in crate::truncated) struct Points {
    /// The shape of the grid.
    pub(super) shape: LowerSet,
    pub(super) weights: Weights,
    /// The variable that the graded method sets to 1. Deformation has none.
    pub(super) dropped: Option<usize>,
    /// The number of terms in a series.
    terms: usize,
}

const TOO_MANY_VALUES: Error = Error::TooLarge { what: "values in all degrees of a series", limit: MAX_TERMS };

impl Points {
    pub(in crate::truncated) fn deformation(shape: &LowerSet) -> Result<Self> {
        let points = Self { shape: shape.clone(), weights: Weights::ones(shape)?, dropped: None, terms: shape.len() };
        if points.values() > MAX_TERMS as f64 { Err(TOO_MANY_VALUES) } else { Ok(points) }
    }

    /// With the weights that need the fewest values. Those that need more than `most_values` are not tried.
    pub(in crate::truncated) fn graded(shape: &LowerSet, most_values: f64) -> Result<Self> {
        let Some(longest) = (0..shape.vars()).rev().max_by_key(|&variable| shape.sides()[variable]) else {
            return Self::deformation(shape);
        };
        let (mut best, mut most_values) = (None::<Self>, most_values.min(MAX_TERMS as f64));
        for weights in Weights::candidates(shape, longest)? {
            if weights.simplex_exceeds(longest, most_values / (f64::from(weights.degree) + 1.0))? {
                continue;
            }
            let simplex = weights.simplex(longest, weights.degree)?;
            let points = Self { shape: simplex, weights, dropped: Some(longest), terms: shape.len() };
            if points.values() <= most_values {
                (most_values, best) = (points.values() - 1.0, Some(points));
            }
        }
        best.ok_or(TOO_MANY_VALUES)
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
    pub(super) fn line_cost<W: Word>(&self, k: &WordRing<W>, costs: &Costs) -> Option<f64> {
        line::cost(k, self.shape.len(), costs).filter(|_| self.dropped.is_some() && self.dimension() == 1)
    }

    /// The estimated time of a product, or `None` if the ring has too few nodes.
    pub(super) fn cost<W: Word>(&self, k: &WordRing<W>, costs: &Costs) -> Option<f64> {
        // The first and the last layer of a factor are never evaluated.
        let (layers, dimension) = (self.layers().saturating_sub(2), self.dimension() as f64);
        let halves = match self.dropped {
            None => 3.0 * layers as f64,
            // The rungs of all layers hold about as many points as (D + n)/n grids, and take four half conversions.
            Some(_) => {
                costs.graded_half_conversions * layers as f64 + 4.0 * (layers as f64 + dimension) / (dimension + 1.0)
            }
        };
        let moves = self.terms as f64 * costs.layer_term * move_factor::<W>() + layers as f64 * costs.layer_call;
        let conversions = match self.line_cost(k, costs) {
            Some(layer) => layers as f64 * layer,
            None => {
                halves * (grid_cost(k, &self.shape)? + costs.layer_sheet_move * dimension * self.shape.len() as f64)
            }
        };
        Some(conversions + columns::mul_cost(k, self.shape.len(), layers, costs) + moves)
    }

    /// As [`cost`](Self::cost), with the memory.
    pub(in crate::truncated) fn estimate<W: Word>(&self, k: &WordRing<W>, costs: &Costs) -> Option<Estimate> {
        let (layers, points) = (self.layers() as f64, self.shape.len() as f64);
        let row = bytes::<W>(self.shape.len().next_multiple_of(k.tile_width()) as f64) + bytes::<Buffer<W>>(4.0);
        // The transforms of two tiles, which are up to four times as long as a column.
        let tiles = bytes::<W>(8.0 * layers * k.tile_width() as f64);
        Some(Estimate {
            cost: self.cost(k, costs)?,
            // The order of the terms and their slots, and the tables of the grids.
            plan_bytes: bytes::<u32>(3.0 * self.terms as f64 + 24.0 * points),
            product_bytes: 2.0 * layers * row + tiles,
        })
    }
}
