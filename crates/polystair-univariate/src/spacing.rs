//! Polynomials of the form x^a·g(x^b), on the user's elements.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};
use polystair_field::Ring;

/// The exponents `first`, `first + step`, …
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spacing {
    /// The least exponent.
    pub first: usize,
    /// The distance between exponents, which is positive.
    pub step: usize,
}

impl Spacing {
    /// The sparsest that holds the non-zero terms of f. It reads no further than two neighbouring terms.
    pub fn of<K: Ring>(k: &K, f: &[K::Elem]) -> Self {
        let zero = k.zero();
        let first = f.iter().position(|&coefficient| coefficient != zero).unwrap_or(0);
        let mut distances = f[first..].iter().enumerate().filter(|term| *term.1 != zero).map(|term| term.0);
        match distances.try_fold(0, |step, distance| Some(exponent_gcd(step, distance)).filter(|&step| step != 1)) {
            // A lone term fits any step. This one also suits `through_zero`.
            Some(0) => Self { first, step: first.max(1) },
            step => Self { first, step: step.unwrap_or(1) },
        }
    }

    /// The sparsest that holds these exponents and 0.
    pub fn through_zero(self) -> Self {
        Self { first: 0, step: exponent_gcd(self.first, self.step) }
    }

    /// The coefficients of f at these exponents.
    pub fn gather<E: Copy>(self, f: &[E]) -> Result<Vec<E>> {
        collect(f[self.first..].iter().copied().step_by(self.step))
    }
}

/// The polynomial with the coefficients of `g` at the exponents of a spacing.
pub fn spread<K: Ring>(k: &K, g: &[K::Elem], Spacing { first, step }: Spacing) -> Result<Vec<K::Elem>> {
    let Some(degree) = g.len().checked_sub(1) else { return Ok(Vec::new()) };
    let mut f = filled(first + degree * step + 1, k.zero())?;
    f[first..].iter_mut().step_by(step).zip(g).for_each(|(to, &from)| *to = from);
    Ok(f)
}

/// The greatest common divisor of two exponents.
pub fn exponent_gcd(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
