//! Polynomials and series that own their coefficients and have operators.

mod cache;
pub(crate) mod coefficients;
mod multi_poly;
mod operators;
mod poly;
mod power;
mod ring;
mod series;

pub use multi_poly::MultiPoly;
pub use poly::Poly;
pub(crate) use power::power_shape;
pub use ring::PolyRing;
pub use series::Series;
