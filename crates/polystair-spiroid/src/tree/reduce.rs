//! Division by the generators of a spiroid, one digit a step: the iteration of Lemma 16 in the paper.
//!
//! It solves W = A_0 + Σ A_ε·(F_ε + E_ε). Since the E_ε are small, the next digit of Σ A_ε·E_ε depends only on the
//! digits of the A_ε that are known, and what it leaves of W is divided by the F_ε with additions alone.

use polystair_core::Result;
use polystair_field::internal::vectorize;

use super::Level;
use crate::digits::{Columns, Numbers, Packet, Plane, Series, power_of_two};

/// Scratch planes on the doubled box of a level.
#[derive(Debug)]
pub(super) struct Workspace<'a> {
    level: Level<'a>,
    digit: Plane,
    transform: Plane,
}

impl<'a> Workspace<'a> {
    pub(super) fn new(level: Level<'a>) -> Result<Self> {
        let len = level.doubled().len();
        Ok(Self { level, digit: Plane::zeros(len)?, transform: Plane::zeros(len)? })
    }

    pub(super) fn empty_series(&self, capacity: usize) -> Result<Series> {
        Series::empty(&self.transform, capacity)
    }

    /// The first `terms` digits of a polynomial on the box, or on its lower half.
    pub(super) fn series(&mut self, polynomial: &Numbers, terms: usize) -> Result<Series> {
        Series::of(polynomial, terms, &self.level.doubled().places, self.level.fft(), &mut self.transform)
    }

    /// Appends to a series the digit of A_ε that the last step of a division found.
    pub(super) fn push_block(&mut self, subset: usize, series: &mut Series) {
        let doubled = self.level.doubled();
        let (corner, places) = (doubled.corners[subset], &doubled.places);
        series.push(places, |index| self.digit.get(corner + places[index]), self.level.fft(), &mut self.transform);
    }
}

/// A division under way.
#[derive(Debug)]
pub(super) struct Division {
    done: usize,
    /// What is left of the digits and columns seen so far, in units of the last digit found. Its parts are at most ½.
    residual: Vec<Packet>,
    quotients: Vec<Series>,
    columns: Columns,
    remainder: Numbers,
}

/// The result of a division. Sizes are sums of the moduli of coefficients.
#[derive(Debug)]
pub(super) struct Outcome {
    pub(super) remainder: Numbers,
    /// A bound on the size of W − A_0 − Σ A_ε·G_ε, in ulps.
    pub(super) residual: f64,
    /// A bound on the sizes of the other A_ε together.
    pub(super) quotients: f64,
}

impl Division {
    pub(super) fn new(space: &Workspace<'_>, digits: usize) -> Result<Self> {
        let (shape, radix) = (space.level.shape(), space.level.format().radix);
        Ok(Self {
            done: 0,
            residual: Packet::zeros(space.digit.packets.len())?,
            quotients: shape.subsets().map(|_| space.empty_series(digits)).collect::<Result<_>>()?,
            columns: Columns::new(&space.digit)?,
            remainder: Numbers::zeros(radix, shape.size(), digits)?,
        })
    }

    /// Finds the next digit of every A_ε. `dividend(j, plane)` writes digit j of W to a clear plane, in multiples of ½
    /// and at most a few times B from j = 1 on. The `others` are products to subtract from W, magnified as the
    /// `divisors` E_ε are. Step j reads the terms of all these before number j.
    pub(super) fn step(
        &mut self,
        space: &mut Workspace<'_>,
        divisors: &[Series],
        others: &[[&Series; 2]],
        dividend: impl Fn(usize, &mut Plane),
    ) {
        let (level, digit) = (space.level, self.done);
        let (format, doubled) = (level.format(), level.doubled());
        let (base, column_weight) =
            (format.radix.base(), power_of_two(-i64::from(format.headroom + format.radix.bits)));
        self.done += 1;
        space.digit.clear();
        if self.done < self.remainder.digits() {
            dividend(self.done, &mut space.digit);
        }
        if digit == 0 {
            space.transform.clear();
            dividend(0, &mut space.transform);
        } else {
            self.columns.next(&products(&self.quotients, divisors, others), level.fft(), &mut space.transform);
        }
        vectorize(
            format.radix.isa,
            #[inline(always)]
            || {
                let inputs = space.digit.packets.iter_mut().zip(&space.transform.packets);
                for (residual, (next, &other)) in self.residual.iter_mut().zip(inputs) {
                    // The integer part of W may be long, and stays out of the residual, whose sums must be exact.
                    let whole = if digit == 0 { other.round() } else { Packet::ZERO };
                    let known =
                        if digit == 0 { other - whole } else { residual.scale(base) - other.scale(column_weight) };
                    let sum = known + next.scale(1.0 / base);
                    (*next, *residual) = (whole + sum.round(), sum - sum.round());
                }
            },
        );
        doubled.split(|from, to| space.digit.add(to, space.digit.get(from)));
        for (index, &place) in doubled.places.iter().enumerate() {
            self.remainder.set_digit(index, digit, space.digit.get(place));
        }
        for (subset, quotient) in (1..).zip(&mut self.quotients) {
            space.push_block(subset, quotient);
        }
    }

    /// Gives up unless all columns were exact, which they are not if the iteration diverged.
    pub(super) fn finish(self, level: Level<'_>, divisors: &[Series], others: &[[&Series; 2]]) -> Result<Outcome> {
        let (format, size) = (level.format(), level.shape().size());
        let load = self.columns.load(&products(&self.quotients, divisors, others))?;
        // By Cauchy and Schwarz a column has a size of at most `size`·`load`. Those left out fall by B each.
        let left_out = 1.1 * size as f64 * load * power_of_two(-i64::from(format.magnification()));
        Ok(Outcome {
            remainder: self.remainder.carried(),
            residual: 0.71 * level.doubled().len() as f64 + left_out,
            quotients: self.quotients.iter().map(|quotient| 1.01 * quotient.size(size, format.radix.base())).sum(),
        })
    }
}

fn products<'a>(quotients: &'a [Series], divisors: &'a [Series], others: &[[&'a Series; 2]]) -> Vec<[&'a Series; 2]> {
    quotients.iter().zip(divisors).map(Into::into).chain(others.iter().copied()).collect()
}
