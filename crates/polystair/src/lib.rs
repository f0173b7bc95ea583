//! Exact, fast polynomial arithmetic in one and many variables, over any arkworks field or word-size modulus.
#![forbid(unsafe_code)]

pub use polystair_core::{Error, Result, limits};
pub use polystair_field::{Ark, Isa, Ring, Zmod};
pub use polystair_lattice::LowerSet;
pub use polystair_multipoint::{Grid, GridMethod, Nodes};
pub use polystair_series::{Product, ProductMethod};
pub use polystair_univariate::Form;

/// Polynomials in one variable, as slices with the constant term first.
pub mod univariate {
    pub use polystair_univariate::{NewtonBasis, NodeKind, mul};
}
