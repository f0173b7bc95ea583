//! Schoolbook on single limbs, which adds each product to an unreduced sum in the box of a Kronecker substitution
//! (Fateman's array method). Its plan is no larger than the shapes.

use polystair_core::Result;
use polystair_core::internal::memory::reserve;
use polystair_field::internal::{Placed, Word, WordRing};
use polystair_lattice::internal::for_each_row;

use super::Shapes;
use super::kronecker::strides;
use crate::costs::Costs;
use crate::cutoffs;

/// The place in the box of each term of the left factor, of the right one and of the product.
#[derive(Debug)]
pub(super) struct Scattered(Vec<u32>);

pub(super) fn cost<W: Word>(shapes: &Shapes, costs: &Costs) -> f64 {
    let pairs = shapes.left.len() as f64 * shapes.right.len() as f64;
    let volume: f64 = shapes.sum.sides().iter().map(|&side| side as f64).product();
    // Fresh scratch is cleared, which a single product must not wait for.
    let most_places = (cutoffs::SCATTERED_PLACES as f64).min(4.0 * pairs + cutoffs::FEW_SCATTERED_PLACES as f64);
    if size_of::<W>() > 8 || shapes.sum.is_empty() || volume > most_places {
        return f64::INFINITY;
    }
    pairs * costs.scattered_pair * (size_of::<W>() as f64 / 8.0).sqrt() + shapes.sum.len() as f64 * costs.scattered_term
}

impl Scattered {
    /// For shapes of finite [`cost`].
    pub(super) fn new(shapes: &Shapes) -> Result<Self> {
        let (strides, all) = (strides(shapes)?, [&shapes.left, &shapes.right, &shapes.sum]);
        let mut places = reserve(all.iter().map(|shape| shape.len()).sum())?;
        for shape in all {
            for_each_row(shape, |_, len, exponent| {
                let place: usize = exponent.iter().map(|&(variable, power)| strides[variable] * power as usize).sum();
                places.extend(place as u32..(place + len) as u32);
            });
        }
        Ok(Self(places))
    }

    pub(super) fn mul<W: Word>(&self, k: &WordRing<W>, a: &[W], b: &[W], out: &mut [W]) -> Result<()> {
        let (left, rest) = self.0.split_at(a.len());
        let (right, sum) = rest.split_at(b.len());
        let (left, right) = (Placed { words: a, places: left }, Placed { words: b, places: right });
        k.mul_placed(if a.len() <= b.len() { [left, right] } else { [right, left] }, sum, out)
    }
}
