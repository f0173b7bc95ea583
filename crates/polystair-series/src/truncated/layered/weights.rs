//! Weights under which a shape is a simplex, or nearly. A shape does not record how it was made.
//!
//! Any positive weights give the right result, since their simplex is made large enough to hold the shape.

use polystair_core::Result;
use polystair_core::internal::memory::filled;
use polystair_lattice::LowerSet;

use crate::cutoffs;
use crate::truncated::grading::{blocks, measures};

/// The weight of a variable that does not occur.
const ABSENT: u32 = u32::MAX;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Weights {
    pub(super) of_variables: Vec<u32>,
    /// The largest weighted degree in the shape, saturated.
    pub(super) degree: u32,
}

impl Weights {
    fn new(shape: &LowerSet, weight: impl Fn(usize) -> u32) -> Result<Self> {
        let sides = shape.sides().iter().enumerate();
        let weights: Vec<u32> =
            sides.map(|(variable, &side)| if side > 1 { weight(variable) } else { ABSENT }).collect();
        let degrees = measures(&blocks(shape)?, 0.0, |degree, variable, run, slice| {
            degree.max(slice + f64::from(weights[variable]) * (run.exponent + run.count - 1) as f64)
        })?;
        Ok(Self { of_variables: weights, degree: degrees[degrees.len() - 1] as u32 })
    }

    pub(super) fn ones(shape: &LowerSet) -> Result<Self> {
        Self::new(shape, |_| 1)
    }

    /// Total degree, and then what the slopes of the shape against its `longest` variable suggest.
    pub(super) fn candidates(shape: &LowerSet, longest: usize) -> Result<Vec<Self>> {
        let (sides, mut exponent) = (shape.sides(), vec![0; shape.vars()]);
        // How many powers of the longest variable each power of another one takes away.
        let slope = |variable: usize| {
            if variable == longest || sides[variable] == 1 {
                return 1.0;
            }
            exponent[variable] = sides[variable] as u32 - 1;
            let mut left = 0;
            for bit in (0..=sides[longest].ilog2()).rev() {
                exponent[longest] = left | 1 << bit;
                left = if shape.contains(&exponent) { exponent[longest] } else { left };
            }
            exponent[variable] = 0;
            (sides[longest] - 1 - left as usize) as f64 / (sides[variable] - 1) as f64
        };
        let slopes: Vec<f64> = (0..shape.vars()).map(slope).collect();
        let mut candidates = vec![Self::ones(shape)?];
        for least in (1..=cutoffs::LEAST_WEIGHTS).map(f64::from) {
            let weights = Self::new(shape, |variable| (least * slopes[variable]).round().max(1.0) as u32)?;
            if !candidates.contains(&weights) {
                candidates.push(weights);
            }
            if slopes.iter().all(|slope| (least * slope).fract() == 0.0) {
                break;
            }
        }
        Ok(candidates)
    }

    fn without(&self, dropped: usize) -> Vec<u32> {
        let mut weights = self.of_variables.clone();
        weights[dropped] = ABSENT;
        weights
    }

    /// The least weight of the other variables.
    pub(super) fn least_without(&self, dropped: Option<usize>) -> u32 {
        let others = self.of_variables.iter().enumerate().filter(|&(variable, _)| Some(variable) != dropped);
        others.map(|(_, &weight)| weight).min().unwrap_or(ABSENT)
    }

    /// Whether the whole [simplex](Self::simplex) is known to have more than `most` terms. Its diagram could be large,
    /// so this counts without it.
    pub(super) fn simplex_exceeds(&self, dropped: usize, most: f64) -> Result<bool> {
        let weights: Vec<u32> = self.without(dropped).into_iter().filter(|&weight| weight != ABSENT).collect();
        let edges = weights.iter().map(|&weight| f64::from(self.degree) / f64::from(weight));
        let volume: f64 = (1..).zip(edges.clone()).map(|(count, edge)| edge / f64::from(count)).product();
        let on_axes = 1.0 + edges.map(f64::floor).sum::<f64>();
        let least = volume.max(on_axes);
        if least > most || weights.len() < 3 {
            return Ok(least > most);
        }
        // The number of terms of each degree, as one variable after the other joins.
        let mut counts = filled(self.degree as usize + 1, 0u32)?;
        counts[0] = 1;
        for weight in weights.into_iter().map(|weight| weight as usize) {
            (weight..counts.len())
                .for_each(|degree| counts[degree] = counts[degree].saturating_add(counts[degree - weight]));
        }
        Ok(counts.into_iter().map(f64::from).sum::<f64>() > most)
    }

    /// The terms without the variable `dropped` up to a weighted degree.
    ///
    /// In one variable a few more may follow, since transforms are fastest on round lengths.
    pub(super) fn simplex(&self, dropped: usize, degree: u32) -> Result<LowerSet> {
        let simplex = LowerSet::weighted_degree(&self.without(dropped), degree)?;
        if !simplex.sides().contains(&simplex.len()) {
            return Ok(simplex);
        }
        let round = |&side: &usize| {
            side.next_multiple_of(side.next_power_of_two().div_ceil(cutoffs::TRANSFORM_FRACTIONS)) as u32 - 1
        };
        LowerSet::partial_degrees(&simplex.sides().iter().map(round).collect::<Vec<_>>())
    }
}
