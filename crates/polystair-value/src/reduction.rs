//! What x^q = x does to the powers of one variable.

use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Domain;

use crate::coefficients::{self, Sign};

/// The exponents 1 to q − 1, which the higher ones go round.
#[derive(Clone, Copy)]
pub(crate) struct ExponentCycle {
    period: u32,
}

impl ExponentCycle {
    pub(crate) fn new(q: u64) -> Result<Self> {
        match q {
            0 | 1 => Err(Error::InvalidReduction { power: q }),
            _ => Ok(Self { period: q.min(MAX_TERMS as u64) as u32 - 1 }),
        }
    }

    /// The number of reduced exponents.
    pub(crate) fn len(self) -> u32 {
        self.period + 1
    }

    /// The reduced form of a positive exponent.
    pub(crate) fn reduce(self, power: u32) -> u32 {
        if power <= self.period { power } else { (power - 1) % self.period + 1 }
    }

    /// Adds the reduced form of a polynomial in one variable to the start of `sum`.
    pub(crate) fn fold<K: Domain>(self, k: &K, sum: &mut [K::Coefficient], f: &[K::Coefficient]) {
        let (reduced, higher) = f.split_at(f.len().min(self.len() as usize));
        coefficients::accumulate(k, sum, Sign::Plus, reduced);
        for round in higher.chunks(self.period as usize) {
            coefficients::accumulate(k, &mut sum[1..], Sign::Plus, round);
        }
    }
}
