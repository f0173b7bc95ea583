//! The half-GCD of Knuth, Schönhage and Moenck, with middle products that share the transforms of each matrix.
//!
//! The quotients of Euclid's algorithm whose degrees sum to at most d depend on the top 2d + 1 coefficients alone.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::matrix::PreparedMatrix;
use super::{Ledger, Matrix, classical};
use crate::convolution::Convolution;
use crate::cutoffs::Cutoffs;
use crate::division::div_rem;

/// One run of the algorithm. Its operands have no zeros on top, and b is no longer than a.
pub(super) struct HalfGcd<'a, W> {
    ring: &'a WordRing<W>,
    /// The budget from which Euclid's algorithm takes over: one less than a power of two.
    base: usize,
    /// One for each length that has been needed.
    plans: Vec<Convolution<W>>,
    /// Hears of each step, if a resultant is wanted.
    pub(super) ledger: Option<Ledger<W>>,
}

impl<'a, W: Word> HalfGcd<'a, W> {
    pub(super) fn new(ring: &'a WordRing<W>, ledger: Option<Ledger<W>>) -> Self {
        Self { ring, base: Cutoffs::euclid_degree(ring), plans: Vec::new(), ledger }
    }

    /// The matrix of all steps whose quotients have a total degree of at most `budget`.
    pub(super) fn steps(&mut self, [a, b]: [&[W]; 2], budget: usize) -> Result<Matrix<W>> {
        let k = self.ring;
        if is_past_budget([a, b], budget) {
            return Matrix::identity(k);
        }
        let [a, b] = deciding_part([a, b], budget);
        if budget <= self.base {
            return classical::steps(k, [a, b], budget, &mut self.ledger);
        }
        let first = match self.round_down(2 * budget / 3) {
            part if is_past_budget([a, b], part) => {
                Matrix::of_quotient(k, self.divide(deciding_part([a, b], a.len() - b.len()))?.0)?
            }
            part => self.steps([a, b], part)?,
        };
        let (spent, rest) = (first.spent, budget - first.spent);
        // A product that is a little too long for the plan is mended.
        let plan = self.plan((budget - budget / 8).max(rest + 1).max(spent + spent / 4 + 1))?;
        let (prepared, len) = (PreparedMatrix::new(&first, &self.plans[plan])?, a.len() - spent);
        let [c, d] = prepared.apply(&self.plans[plan], [a, b], len.saturating_sub(2 * rest + 1)..len)?;
        if is_past_budget([&c, &d], rest) {
            return Ok(first);
        }
        let second = self.steps([&c, &d], rest)?;
        prepared.followed_by(&self.plans[plan], &second)
    }

    /// Two later remainders, which save about a third of the degree of a.
    pub(super) fn shorten(&mut self, [a, b]: [&[W]; 2]) -> Result<[Buffer<W>; 2]> {
        let budget = self.round_down(a.len() / 2);
        if a.len() == b.len() || is_past_budget([a, b], budget) {
            return Ok([self.ring.copy(b)?, self.divide([a, b])?.1]);
        }
        let (matrix, plan) = (self.steps([a, b], budget)?, self.plan(2 * budget)?);
        PreparedMatrix::new(&matrix, &self.plans[plan])?.apply(&self.plans[plan], [a, b], 0..a.len() - matrix.spent)
    }

    /// One step, which gives the quotient and the remainder.
    pub(super) fn divide(&mut self, [a, b]: [&[W]; 2]) -> Result<(Buffer<W>, Buffer<W>)> {
        let parts = div_rem(self.ring, a, b)?;
        if let Some(ledger) = &mut self.ledger {
            ledger.record(self.ring, a.len() - b.len(), b[b.len() - 1], W::ONE);
        }
        Ok(parts)
    }

    /// The largest budget up to this one that halves down to the base, and so fills its transforms at every level.
    fn round_down(&self, budget: usize) -> usize {
        (budget / self.base).checked_ilog2().map_or(budget, |levels| self.base << levels)
    }

    /// The index of a cyclic plan of at least this length.
    fn plan(&mut self, least: usize) -> Result<usize> {
        let len = least.next_power_of_two();
        if let Some(index) = self.plans.iter().position(|plan| plan.demand().wanted.end == len) {
            return Ok(index);
        }
        // Sums have two products. A plan for three transforms down to single words, which pays here too.
        self.plans.push(Convolution::cyclic(self.ring, len, 3)?);
        Ok(self.plans.len() - 1)
    }
}

fn is_past_budget<W>([a, b]: [&[W]; 2], budget: usize) -> bool {
    b.is_empty() || a.len() - b.len() > budget
}

/// The coefficients on which the quotients within the budget depend. There is at least one such quotient.
fn deciding_part<W>([a, b]: [&[W]; 2], budget: usize) -> [&[W]; 2] {
    let ignored = a.len().saturating_sub(2 * budget + 1);
    [&a[ignored..], &b[ignored..]]
}
