//! A square linear system, whose equations come one at a time. A triangular one takes quadratic time.

use polystair_core::Result;
use polystair_core::internal::memory::{copy, filled, push};
use polystair_field::internal::{Word, WordRing};

/// An equation that has been solved for its last unknown, and lacks those of the earlier equations.
struct Equation<W> {
    /// The first unknown that occurs.
    first: usize,
    /// From that one on. The last is 1.
    factors: Vec<W>,
    value: W,
}

pub(super) struct LinearSystem<W> {
    unknowns: usize,
    equations: Vec<Equation<W>>,
}

impl<W: Word> LinearSystem<W> {
    pub(super) fn new(unknowns: usize) -> Self {
        Self { unknowns, equations: Vec::new() }
    }

    /// The number of independent equations that are still needed.
    pub(super) fn missing(&self) -> usize {
        self.unknowns - self.equations.len()
    }

    /// The number of independent equations so far.
    pub(super) fn rank(&self) -> usize {
        self.equations.len()
    }

    /// Whether the equations so far determine as many of the first unknowns, and the last of these is zero.
    pub(super) fn has_reached_zero(&self) -> bool {
        let mut equations = self.equations.iter().enumerate();
        self.equations.last().is_some_and(|last| last.value == W::ZERO)
            && equations.all(|(index, equation)| equation.first == index && equation.factors.len() == 1)
    }

    /// Adds an equation, unless it depends on the others. The result tells which.
    pub(super) fn add(&mut self, k: &WordRing<W>, factors: &mut [W], mut value: W) -> Result<bool> {
        for known in &self.equations {
            let own = &mut factors[known.first..][..known.factors.len()];
            let multiple = k.neg(own[own.len() - 1]);
            if multiple != W::ZERO {
                k.add_scaled(own, &known.factors, multiple);
                value = k.add(value, k.mul(multiple, known.value));
            }
        }
        let occurs = |factor: &W| *factor != W::ZERO;
        let Some((first, last)) = factors.iter().position(occurs).zip(factors.iter().rposition(occurs)) else {
            return Ok(false);
        };
        let inverse = if factors[last] == W::ONE { W::ONE } else { k.inverse(factors[last]).expect("it is not zero") };
        k.scale(&mut factors[first..=last], inverse);
        let equation = Equation { first, factors: copy(&factors[first..=last])?, value: k.mul(value, inverse) };
        push(&mut self.equations, equation).map(|()| true)
    }

    /// A solution, in which an unknown that no equation was solved for is zero.
    pub(super) fn solve(&self, k: &WordRing<W>) -> Result<Vec<W>> {
        let mut solution = filled(self.unknowns, W::ZERO)?;
        for Equation { first, factors, value } in self.equations.iter().rev() {
            let terms = factors.iter().zip(&solution[*first..]);
            solution[first + factors.len() - 1] =
                terms.fold(*value, |rest, (&factor, &known)| k.sub(rest, k.mul(factor, known)));
        }
        Ok(solution)
    }
}
