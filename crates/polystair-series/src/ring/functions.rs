//! Quotients, exponentials, logarithms, roots and powers.
//!
//! Each solves a recurrence on homogeneous parts where the method offers that, and otherwise runs Newton's iteration on
//! positions. The derivative is Euler's operator θ = Σ x_v·∂/∂x_v, which multiplies each term by its degree and so
//! keeps every monomial ideal (Brent and Kung).

use std::ops::Range;

use polystair_core::internal::memory::filled;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word};
use polystair_univariate::internal::{check_divisors, integer_inverses, integers, square_root};

use super::algebra::Algebra;
use super::power::PowerRecipe;
use crate::truncated::Part;

impl<W: Word> Algebra<W> {
    /// The steps (known, next) of Newton's iteration from one position to `end`.
    fn newton_steps(&self, end: usize) -> Vec<(usize, usize)> {
        let step_to = |next: usize| (next > 1).then(|| (self.piece.multiplier.half(next), next));
        let mut steps: Vec<_> = std::iter::successors(step_to(end), |&(known, _)| step_to(known)).collect();
        steps.reverse();
        steps
    }

    fn constant_inverse(&self, f: &[W], what: &'static str) -> Result<W> {
        self.ring.inverse(f[0]).ok_or(Error::NotUnit { what })
    }

    /// 1, 1/1, 1/2, …, 1/`degree`: what undoes θ, and leaves the constant term.
    fn degree_inverses(&self, operation: &'static str, degree: usize) -> Result<Buffer<W>> {
        let (inverses, mut all) =
            (integer_inverses(&self.ring, operation, degree)?, self.ring.padded(&[W::ONE], degree + 1)?);
        all[1..].copy_from_slice(&inverses);
        Ok(all)
    }

    fn euler(&self, f: &[W]) -> Result<Buffer<W>> {
        self.scaled_by_degree(Part::prefix(f), &integers(&self.ring, 0, self.degree() + 1)?)
    }

    /// Continues the inverse of f, which is right before the positions of `step`.
    fn extend_inverse(&self, f: &[W], inverse: &mut [W], (known, next): (usize, usize)) -> Result<()> {
        // With f·g = 1 + e, the new terms are those of −e·g.
        let (g, new) = inverse[..next].split_at_mut(known);
        let error = self.mul_into(Part::prefix(f), Part::prefix(g), known..next)?;
        self.ring.sub_assign(new, &self.mul_into(Part::at(known, &error), Part::prefix(g), known..next)?);
        Ok(())
    }

    /// 1/f before the position `end`, from its constant term.
    fn newton_inverse(&self, f: &[W], first: W, end: usize) -> Result<Buffer<W>> {
        let mut inverse = self.ring.padded(&[first], end)?;
        self.newton_steps(end).into_iter().try_for_each(|step| self.extend_inverse(f, &mut inverse, step))?;
        Ok(inverse)
    }

    /// a/f by the recurrence, if there is a solver.
    fn solve_quotient(&self, a: &[W], f: &[W], first: W) -> Option<Result<Buffer<W>>> {
        let solver = self.piece.multiplier.solver()?;
        Some(filled(solver.grading().layers(), first).and_then(|scales| solver.solve(f, a, &scales)))
    }

    pub(super) fn inverse(&self, f: &[W]) -> Result<Buffer<W>> {
        let first = self.constant_inverse(f, "the constant term")?;
        self.solve_quotient(&[W::ONE], f, first).unwrap_or_else(|| self.newton_inverse(f, first, self.len()))
    }

    /// a/f. The iteration needs the inverse only up to its last step (Karp and Markstein).
    pub(super) fn quotient(&self, a: &[W], f: &[W]) -> Result<Buffer<W>> {
        let first = self.constant_inverse(f, "the constant term of the divisor")?;
        if let Some(quotient) = self.solve_quotient(a, f, first) {
            return quotient;
        }
        let (known, len) = self.newton_steps(self.len()).pop().unwrap_or((1, 1));
        let inverse = self.newton_inverse(f, first, known)?;
        let low = self.mul_into(Part::prefix(a), Part::prefix(&inverse), 0..known)?;
        let mut error = self.mul_into(Part::prefix(f), Part::prefix(&low), known..len)?;
        self.ring.sub_assign(&mut error, &a[known..]);
        let high = self.mul_into(Part::at(known, &error), Part::prefix(&inverse), known..len)?;
        let mut quotient = self.ring.padded(&low, len)?;
        self.ring.sub_assign(&mut quotient[known..], &high);
        Ok(quotient)
    }

    /// By θ log f = θf / f.
    pub(super) fn log(&self, f: &[W]) -> Result<Buffer<W>> {
        if f[0] != W::ONE {
            return Err(Error::WrongConstantTerm { operation: "a logarithm", expected: 1 });
        }
        let inverses = self.degree_inverses("this logarithm", self.degree())?;
        self.scaled_by_degree(Part::prefix(&self.quotient(&self.euler(f)?, f)?), &inverses)
    }

    /// By θg = g·θf.
    pub(super) fn exp(&self, f: &[W]) -> Result<Buffer<W>> {
        let (k, operation) = (&self.ring, "this exponential");
        if f[0] != W::ZERO {
            return Err(Error::WrongConstantTerm { operation: "an exponential", expected: 0 });
        }
        let inverses = self.degree_inverses(operation, self.degree())?;
        // A solver needs θ in its own grading, whose degrees may be larger.
        let solver = self.piece.multiplier.solver();
        let Some(solver) = solver.filter(|solver| k.least_non_unit_below(solver.grading().layers()).is_none()) else {
            return self.newton_exp(f, &inverses);
        };
        let (grading, mut slope) = (solver.grading(), self.ring.copy(f)?);
        for degree in 1..grading.layers() {
            self.scale(&mut slope[grading.layer(degree)], k.neg(k.integer(degree as u64)));
        }
        solver.solve(&slope, &[W::ONE], &self.degree_inverses(operation, grading.layers() - 1)?)
    }

    /// Runs Newton's iteration from a constant term and its inverse. `correction(g, 1/g, positions)` gives the next terms
    /// of g. The inverse is kept up beside it, one step behind (Hanrot and Zimmermann).
    fn iterate(
        &self,
        [constant, first]: [W; 2],
        correction: impl Fn(Part<'_, W>, Part<'_, W>, Range<usize>) -> Result<Buffer<W>>,
    ) -> Result<Buffer<W>> {
        let (steps, mut g) = (self.newton_steps(self.len()), self.constant(constant)?);
        let mut inverse = self.ring.padded(&[first], steps.last().map_or(1, |step| step.0))?;
        for (index, &(known, next)) in steps.iter().enumerate() {
            if index > 0 {
                self.extend_inverse(&g, &mut inverse, steps[index - 1])?;
            }
            let new = correction(Part::prefix(&g[..known]), Part::prefix(&inverse[..known]), known..next)?;
            g[known..next].copy_from_slice(&new);
        }
        Ok(g)
    }

    fn newton_exp(&self, f: &[W], degree_inverses: &[W]) -> Result<Buffer<W>> {
        let slope = self.euler(f)?;
        self.iterate([W::ONE; 2], |g, inverse, new| {
            // With g·θf − θg = e, we have θ(f − log g) = e/g. The new terms are those of g·(f − log g).
            let error = self.mul_into(Part::prefix(&slope), g, new.clone())?;
            let step = self.mul_into(Part::at(new.start, &error), inverse, new.clone())?;
            let step = self.scaled_by_degree(Part::at(new.start, &step), degree_inverses)?;
            self.mul_into(Part::at(new.start, &step), g, new)
        })
    }

    pub(super) fn sqrt(&self, f: &[W]) -> Result<Buffer<W>> {
        let (k, what) = (&self.ring, "the constant term");
        let first = self.constant_inverse(f, what)?;
        let root = square_root(k, f[0])?.ok_or(Error::NotSquare { what })?;
        if self.len() == 1 {
            return self.constant(root);
        }
        check_divisors(k, "a square root", 3)?;
        let minus_half = k.inverse(k.neg(k.integer(2))).expect("2 is a unit");
        self.iterate([root, k.mul(root, first)], |g, inverse, new| {
            // With g² − f = e, the new terms are those of −e/2g.
            let mut error = self.mul_into(g, g, new.clone())?;
            k.sub_assign(&mut error, &f[new.clone()]);
            self.scale(&mut error, minus_half);
            self.mul_into(Part::at(new.start, &error), inverse, new)
        })
    }

    pub(super) fn pow(&self, f: &[W], exponent: u64) -> Result<Buffer<W>> {
        let solves = self.piece.multiplier.solver().is_some();
        match PowerRecipe::choose(&self.ring, f[0], exponent, self.degree(), solves) {
            PowerRecipe::Zero => self.constant(W::ZERO),
            PowerRecipe::Squaring => self.binary_power(f, exponent),
            PowerRecipe::ExpLog { constant_inverse } => self.power_by_exp_log(f, exponent, constant_inverse),
        }
    }

    /// f^`exponent`, given the inverse `first` of its constant term.
    fn power_by_exp_log(&self, f: &[W], exponent: u64, first: W) -> Result<Buffer<W>> {
        let k = &self.ring;
        let mut normalized = self.ring.copy(f)?;
        self.scale(&mut normalized, first);
        let mut log = self.log(&normalized)?;
        self.scale(&mut log, k.integer(exponent));
        let mut power = self.exp(&log)?;
        self.scale(&mut power, k.pow(f[0], &[exponent]));
        Ok(power)
    }
}
