//! Evaluation and interpolation of polynomials in many variables, on the points that a lower set picks from a grid.
#![forbid(unsafe_code)]

mod grid;

pub use grid::{Grid, GridMethod, Nodes};

/// The algorithms on words, for the sibling crates.
///
/// Internal: it may change in any release, and its functions panic on arguments that break their rules.
#[doc(hidden)]
pub mod internal {
    pub use crate::grid::{Schedules, WordGrid, auto_nodes, grid_cost};
}
