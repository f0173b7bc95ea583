//! Interpolation by evaluation: Algorithm 4 of the paper.
//!
//! The inverse Fourier transform interpolates at the regular spiroid, and so gives the first digits at a nearby one.
//! The first half of the digits is found recursively, and the second from the residual that it leaves.

use polystair_core::Result;

use super::{Subtree, TreeLevel};
use crate::digits::{Numbers, Plane, PlaneFft};

/// The bits that a transform in `f64` gets right.
const FLOAT_BITS: u32 = 42;

impl Subtree {
    /// A polynomial on the box, and a bound in ulps on how far its values are from these, whose moduli are at most 1.
    pub(crate) fn interpolate(&self, level: TreeLevel<'_>, values: &Numbers) -> Result<(Numbers, f64)> {
        let polynomial = self.propose(level, values, values.digits(), &mut Plane::zeros(values.len())?)?;
        let residual = self.evaluate(level, &polynomial)?.minus(values);
        Ok((polynomial, residual.max_ulps()?))
    }

    /// The first `digits` digits of the interpolant. Nothing here is trusted, so no error is tracked.
    fn propose(&self, level: TreeLevel<'_>, values: &Numbers, digits: usize, plane: &mut Plane) -> Result<Numbers> {
        let (format, len) = (level.format(), values.len());
        let gained = ((format.closeness - 4).min(FLOAT_BITS) / format.radix.bits).max(1);
        if digits <= 1 + gained as usize {
            plane.clear();
            values
                .approximations()
                .enumerate()
                .for_each(|(point, value)| plane.set(PlaneFft::place(point, len), value));
            level.fft().backward(&mut plane.packets);
            return Numbers::from_floats(format.radix, len, digits, |index| {
                plane.get(index).map(|sum| sum / len as f64)
            });
        }
        // One more digit keeps the noise of the evaluation out of the result.
        let (fraction, guarded) = (digits / 2, digits + 1);
        let first = self.propose(level, values, 1 + fraction, plane)?;
        let residual = values.scaled(0, guarded)?.minus(&self.evaluate(level, &first.scaled(0, guarded)?)?).exact();
        let shift = first.precision() as isize;
        let second = self.propose(level, &residual.scaled(shift, guarded - fraction)?, digits - fraction, plane)?;
        Ok(first.scaled(0, digits)?.plus(&second.scaled(-shift, digits)?))
    }
}
