//! Any arguments of a constructor are refused, or give exactly the exponents that they describe.
#![no_main]

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use polystair::{LowerSet, Result};

/// Mostly small, so that most shapes are within the limits.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Number {
    Tiny(bool, bool),
    Small(u8),
    Any(u32),
}

impl Number {
    fn get(self) -> u32 {
        match self {
            Self::Tiny(low, high) => u32::from(low) + 2 * u32::from(high),
            Self::Small(number) => number.into(),
            Self::Any(number) => number,
        }
    }
}

#[derive(Arbitrary, Debug)]
enum Shape {
    TotalDegree(Number, Number),
    PartialDegrees(Vec<Number>),
    Trimmed(Number, Number, Number),
    WeightedDegree(Vec<Number>, Number),
    HyperbolicCross(Number, Number),
    Maximal(Number, Vec<Vec<Number>>),
    Ideal(Number, Vec<Vec<Number>>),
}

fn list(numbers: &[Number]) -> Vec<u32> {
    numbers.iter().map(|number| number.get()).collect()
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

impl Shape {
    fn build(&self) -> Result<LowerSet> {
        let lists = |lists: &[Vec<Number>]| lists.iter().map(|numbers| list(numbers)).collect::<Vec<_>>();
        match self {
            Self::TotalDegree(vars, max) => LowerSet::total_degree(vars.get() as usize, max.get()),
            Self::PartialDegrees(max) => LowerSet::partial_degrees(&list(max)),
            Self::Trimmed(vars, each, total) => LowerSet::trimmed(vars.get() as usize, each.get(), total.get()),
            Self::WeightedDegree(weights, max) => LowerSet::weighted_degree(&list(weights), max.get()),
            Self::HyperbolicCross(vars, max) => LowerSet::hyperbolic_cross(vars.get() as usize, max.get()),
            Self::Maximal(vars, corners) => LowerSet::from_maximal(vars.get() as usize, &lists(corners)),
            Self::Ideal(vars, generators) => LowerSet::from_ideal(vars.get() as usize, &lists(generators)),
        }
    }

    fn contains(&self, exponent: &[u32]) -> bool {
        let powers = || exponent.iter().map(|&power| u128::from(power));
        let at_most = |size: u128, max: &Number| size <= max.get().into();
        match self {
            Self::TotalDegree(_, max) => at_most(powers().sum(), max),
            Self::PartialDegrees(max) => divides(exponent, &list(max)),
            Self::Trimmed(_, each, total) => powers().all(|e| at_most(e, each)) && at_most(powers().sum(), total),
            Self::WeightedDegree(weights, max) => {
                at_most(powers().zip(weights).map(|(power, weight)| power * u128::from(weight.get())).sum(), max)
            }
            Self::HyperbolicCross(_, max) => at_most(powers().fold(1, |size, e| size.saturating_mul(e + 1)), max),
            Self::Maximal(_, corners) => corners.iter().any(|corner| divides(exponent, &list(corner))),
            Self::Ideal(_, generators) => !generators.iter().any(|generator| divides(&list(generator), exponent)),
        }
    }
}

fuzz_target!(|input: (u32, Shape)| {
    let (place, shape) = input;
    let Ok(set) = shape.build() else { return };
    assert_eq!(set.is_empty(), !shape.contains(&vec![0; set.vars()]));
    let Some(index) = (place as usize).checked_rem(set.len()) else { return };
    let mut exponent = set.exponent(index).unwrap();
    assert!(shape.contains(&exponent) && set.index_of(&exponent) == Some(index));
    for variable in (0..set.vars()).step_by(set.vars() / 16 + 1) {
        exponent[variable] += 1;
        assert_eq!(set.contains(&exponent), shape.contains(&exponent));
        exponent[variable] -= 1;
    }
});
