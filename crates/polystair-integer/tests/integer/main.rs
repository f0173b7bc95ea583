//! The public API against schoolbook arithmetic, on every instruction set.

mod algebra;
mod model;
mod numbers;
mod points;
mod products;
mod refusals;
mod residues;
mod series;
