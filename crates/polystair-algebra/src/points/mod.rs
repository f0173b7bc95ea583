//! Work on values: a polynomial is found from its values on a grid, many points at a time.
//!
//! A *row* holds one value for each point of a block of points, so a vector kernel takes one step at all of them.

mod determinants;
mod field;
mod formula;
mod grid;
mod logarithms;
mod remainders;
mod table;

pub(crate) use determinants::determinants;
pub use field::probe_extension_product;
pub(crate) use field::{PointField, degree_for, log_size, random_word};
pub(crate) use formula::{Formula, FormulaCost, block_points};
pub(crate) use grid::PointGrid;
pub(crate) use remainders::{gcds, resultants};
pub(crate) use table::{Combinations, MonomialTable, monomial_values};
