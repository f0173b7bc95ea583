//! Work on values: a polynomial is found from its values on a grid, many points at a time.
//!
//! A *row* holds one value for each point of a block of points, so a vector kernel takes one step at all of them.

mod field;
mod formula;
mod grid;
mod table;

pub(crate) use field::PointField;
pub(crate) use formula::{Formula, FormulaCost};
pub(crate) use table::{Combinations, MonomialTable, monomial_values};
