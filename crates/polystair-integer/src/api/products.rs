//! Products, powers and substitution.

use polystair_algebra::internal::check_operands;
use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::check_len;

use super::NumberAlgebra;
use crate::number::Number;
use crate::power::power;
use crate::product::{ProductShapes, multiply};
use crate::substitution::substitute;

impl<N: Number> NumberAlgebra<'_, N> {
    /// a·b on the sum of the shapes, zeros included. Passing the same slice twice makes a square cheaper.
    ///
    /// The time is quasi-linear in the bits of the result. Operands with few terms go term by term, and so do a few
    /// coefficients that are far longer than the others.
    pub fn mul(&self, a: Operand<'_, N>, b: Operand<'_, N>) -> Result<Polynomial<N>> {
        check_operands(&[a, b])?;
        self.run(|context| {
            let (shapes, shape) = ProductShapes::full(context, [a.0, b.0])?;
            Ok((shape, multiply(context, &shapes, [a.1, b.1])?))
        })
    }

    /// f^`exponent` on the sum of that many copies of its shape; 0^0 is 1. It costs at most about two products of that
    /// size. One past the limits is refused before any arithmetic.
    pub fn pow(&self, f: Operand<'_, N>, exponent: u64) -> Result<Polynomial<N>> {
        check_operands(&[f])?;
        self.run(|context| power(context, f, exponent))
    }

    /// f at one image for each of its variables, on its least shape. The result has the variables of the images.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of images.
    pub fn substitute(&self, f: Operand<'_, N>, images: &[Operand<'_, N>]) -> Result<Polynomial<N>> {
        check_operands(&[f])?;
        check_len("images", f.0.vars(), images.len())?;
        check_operands(images)?;
        self.run(|context| substitute(context, f, images, images.first().map_or(0, |image| image.0.vars())))
    }
}
