//! Resultants and discriminants over a field, from the leading coefficients that Euclid's algorithm meets.
//!
//! If r = λ·a − q·b, with degrees m, n and l for a, b and r, then
//! Res(a, b) = (−1)^(m·n) · lc(b)^(m − l) · Res(b, r) / λ^n.

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};

use super::{HalfGcd, check_field, last_remainder, longer_first};
use crate::calculus::derivative;
use crate::words::trimmed;

/// The factors of that identity for the steps so far. Each exponent is split into the degrees of the quotients, since
/// a step of the half-GCD knows no other degrees.
pub(super) struct Ledger<W> {
    /// That of the next dividend.
    degree: usize,
    /// The leading coefficient of the last divisor.
    leading: W,
    /// The product of all λ.
    scale: W,
    numerator: W,
    denominator: W,
    is_negative: bool,
}

impl<W: Word> Ledger<W> {
    fn new(degree: usize, is_negative: bool) -> Self {
        Self { degree, leading: W::ONE, scale: W::ONE, numerator: W::ONE, denominator: W::ONE, is_negative }
    }

    /// A step with a quotient of this degree, a divisor with this leading coefficient, and λ = `scale`.
    pub(super) fn record(&mut self, k: &WordRing<W>, quotient_degree: usize, leading: W, scale: W) {
        let power = |base: W| if quotient_degree == 1 { base } else { k.pow(base, &[quotient_degree as u64]) };
        self.numerator = k.mul(self.numerator, power(k.mul(self.leading, leading)));
        self.denominator = k.mul(self.denominator, power(self.scale));
        self.is_negative ^= self.degree % 2 == 1 && quotient_degree.is_multiple_of(2);
        (self.degree, self.leading, self.scale) = (self.degree - quotient_degree, leading, k.mul(self.scale, scale));
    }

    /// The resultant, once a remainder is zero.
    fn total(&self, k: &WordRing<W>) -> W {
        if self.degree > 0 {
            return W::ZERO;
        }
        let size = k.mul(self.numerator, k.inverse(self.denominator).expect("a product of leading coefficients"));
        if self.is_negative { k.neg(size) } else { size }
    }
}

/// The determinant of Sylvester's matrix, or zero if a or b is.
pub fn resultant<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<W> {
    check_field(k, "a resultant")?;
    let ([a, b], is_swapped) = longer_first(a, b);
    if b.is_empty() {
        return Ok(W::ZERO);
    }
    let are_odd = a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut half_gcd = HalfGcd::new(k, Some(Ledger::new(a.len() - 1, is_swapped && are_odd)));
    last_remainder(k, [a, b], &mut half_gcd)?;
    Ok(half_gcd.ledger.expect("it was given one").total(k))
}

/// lc(f)^(2n − 2) times the squares of the differences of the n roots, or zero for a constant.
pub(crate) fn discriminant<W: Word>(k: &WordRing<W>, f: &[W]) -> Result<W> {
    check_field(k, "a discriminant")?;
    let f = trimmed(f);
    let slope = derivative(k, f)?;
    let slope = trimmed(&slope);
    if slope.is_empty() {
        return Ok(W::ZERO);
    }
    // The formula counts f′ as of degree n − 1, which it is not if the characteristic divides n.
    let (degree, leading) = (f.len() - 1, f[f.len() - 1]);
    let factor = match (degree - slope.len()).checked_sub(1) {
        Some(exponent) => k.pow(leading, &[exponent as u64]),
        None => k.inverse(leading).expect("it is not zero"),
    };
    let size = k.mul(resultant(k, f, slope)?, factor);
    Ok(if degree % 4 >= 2 { k.neg(size) } else { size })
}
