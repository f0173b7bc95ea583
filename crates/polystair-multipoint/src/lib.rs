//! Evaluation and interpolation of polynomials in many variables, on the points that a lower set picks from a grid,
//! and evaluation at arbitrary points.
#![forbid(unsafe_code)]

mod boolean;
mod costs;
mod cutoffs;
mod grid;
pub mod multilinear;
mod point_set;

pub use boolean::BooleanGrid;
pub use grid::{Grid, GridMethod, Nodes};
pub use point_set::{
    PointSet, PointSetMethod, PointSetOptions, QuasiReduction, QuasiSummand, evaluate_at, quasi_reduce,
};
pub use polystair_core::{Error, Result};
pub use polystair_field::{Ark, BigZmod, Gf2k, Ring, Zmod};
pub use polystair_lattice::LowerSet;
pub use polystair_univariate::Form;

/// The algorithms on words, for the sibling crates.
///
/// Internal: it may change in any release, and its functions panic on arguments that break their rules.
#[doc(hidden)]
pub mod internal {
    pub use crate::boolean::probe_boolean_grid;
    pub use crate::costs::*;
    pub use crate::grid::{GridWork, Schedules, WordGrid, auto_nodes, grid_cost};
    pub use crate::point_set::{probe_elimination, probe_stage_search};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
