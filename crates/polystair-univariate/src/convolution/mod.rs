//! The step that every fast algorithm is made of: sums of products, by schoolbook, by the ring's own transform, or by
//! transforms modulo several primes. Binary fields have packed words and an additive transform instead.
//!
//! A [`Demand`] says what is wanted, and a [`ConvolutionRecipe`] how to get it. `single` then computes one product at
//! once, and a [`Convolution`] keeps the transforms of factors that are used again.

mod binary;
mod column;
mod demand;
mod half;
mod lifted;
mod plan;
mod recipe;
mod schoolbook;
pub(crate) mod single;
mod spectrum;
mod wrap;

pub(crate) use binary::square_into as square_binary_into;
pub use column::Column;
pub use demand::Demand;
pub use plan::Convolution;
pub(crate) use recipe::{ConvolutionRecipe, Method, prefers_schoolbook};
pub use recipe::{CyclicCost, cyclic_cost, product_cost};
pub use spectrum::{ProductSum, Spectrum};
pub(crate) use wrap::fold;
