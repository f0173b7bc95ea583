//! What a conversion on a grid is expected to cost, in the unit of the kernels' `cost`.

use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::fibre_counts;
use polystair_univariate::NodeKind;
use polystair_univariate::internal::{Demand, product_cost};

use super::axis::matrix_limit;
use super::nodes::{Rule, check_room};
use super::schedule::sheet_limit;
use crate::costs::{GRID_MOVE, GRID_PASS};
use crate::cutoffs::Cutoffs;

/// The time from Newton coefficients to values on [`Nodes::Auto`](super::Nodes::Auto), which is about half that of an
/// evaluation. `None` if the ring is too small.
pub fn grid_cost<W: Word>(k: &WordRing<W>, shape: &LowerSet) -> Option<f64> {
    check_room(k, 0, shape.sides().iter().copied().max().unwrap_or(0)).ok()?;
    let limits = [NodeKind::Arbitrary, NodeKind::Fourier, NodeKind::Geometric]
        .map(|kind| matrix_limit(&Cutoffs::of(k).grid, kind, shape));
    let log_sheet = (sheet_limit(k, shape) as f64).ln();
    let per_variable =
        shape.sides().iter().zip(fibre_counts(shape)).filter(|(side, _)| **side > 1).map(|(&side, fibres)| {
            let rule = Rule::of(k, side);
            let limit = limits[rule as usize];
            // Variables with short sides share a pass.
            let share = if side <= limit { ((side as f64).ln() / log_sheet).min(1.0) } else { 1.0 };
            let moving = share * GRID_MOVE * (size_of::<W>() as f64 / 8.0).sqrt().max(1.0);
            let fibre = |len: usize| {
                let (size, levels) = (len as f64, (len as f64).log2());
                let product = || product_cost(k, &Demand::part(len, len, 0..len));
                let arithmetic = match rule {
                    _ if len <= limit => size * (0.5 * size * k.term_cost() + k.cost()),
                    Rule::Fourier => size * (0.5 * levels + 1.0) * k.cost(),
                    Rule::Geometric => product(),
                    Rule::Counting => product() * levels,
                };
                arithmetic + size * moving
            };
            // A tile takes as long with one column as with all.
            let padding = k.tile_width() as f64 * fibre(side.min(limit)) / 2.0;
            fibres.iter().map(|&(len, count)| count as f64 * fibre(len)).sum::<f64>() + padding + share * GRID_PASS
        });
    Some(per_variable.sum())
}
