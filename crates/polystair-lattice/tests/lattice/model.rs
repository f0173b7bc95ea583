//! A lower set as a plain ordered set of dense exponents, and strategies that draw sets with their models.

use std::collections::BTreeSet;

use polystair_lattice::LowerSet;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub(crate) vars: usize,
    /// Reversed, so that their natural order has the first variable fastest.
    reversed: BTreeSet<Vec<u32>>,
}

fn reversed(exponent: &[u32]) -> Vec<u32> {
    exponent.iter().rev().copied().collect()
}

impl Model {
    pub(crate) fn new(vars: usize, terms: impl IntoIterator<Item = Vec<u32>>) -> Self {
        Self { vars, reversed: terms.into_iter().map(|term| reversed(&term)).collect() }
    }

    /// The exponents that pass `test`, which must describe a finite lower set.
    pub(crate) fn grow(vars: usize, test: impl Fn(&[u32]) -> bool) -> Self {
        let mut model = Self::new(vars, []);
        let mut pending = vec![vec![0; vars]];
        while let Some(term) = pending.pop() {
            if test(&term) && model.reversed.insert(reversed(&term)) {
                pending.extend((0..vars).map(|variable| with(&term, variable, term[variable] + 1)));
            }
        }
        model
    }

    pub(crate) fn terms(&self) -> Vec<Vec<u32>> {
        self.reversed.iter().map(|term| reversed(term)).collect()
    }

    pub(crate) fn contains(&self, exponent: &[u32]) -> bool {
        self.reversed.contains(&reversed(exponent))
    }

    pub(crate) fn index_of(&self, exponent: &[u32]) -> Option<usize> {
        self.contains(exponent).then(|| self.reversed.range(..reversed(exponent)).count())
    }

    /// The terms of each fibre along `variable`, in the order of their first terms.
    pub(crate) fn fibres(&self, variable: usize) -> Vec<Vec<Vec<u32>>> {
        let bases = self.terms().into_iter().filter(|term| term[variable] == 0);
        let line = |base: Vec<u32>| (0..).map(move |power| with(&base, variable, power));
        bases.map(|base| line(base).take_while(|term| self.contains(term)).collect()).collect()
    }

    pub(crate) fn to_set(&self) -> LowerSet {
        LowerSet::from_maximal(self.vars, &self.terms()).unwrap()
    }

    /// Checks that `set` has these terms, and that it equals the same set built in another way.
    #[track_caller]
    pub(crate) fn assert_is(&self, set: &LowerSet) {
        assert_eq!(set.vars(), self.vars);
        assert_eq!(Vec::from_iter(set.exponents()), self.terms());
        assert_eq!(*set, self.to_set());
    }
}

/// `exponent` with one entry replaced.
pub(crate) fn with(exponent: &[u32], variable: usize, power: u32) -> Vec<u32> {
    let mut exponent = exponent.to_vec();
    exponent[variable] = power;
    exponent
}

pub(crate) fn plus(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub(crate) fn sparse(exponent: &[u32]) -> Vec<(usize, u32)> {
    exponent.iter().copied().enumerate().filter(|&(_, power)| power > 0).collect()
}

pub(crate) fn vars() -> impl Strategy<Value = usize> {
    prop_oneof![1 => 0..2_usize, 8 => 2..6_usize, 1 => Just(12)]
}

/// Exponents with few non-zero entries, so that blocks skip variables.
pub(crate) fn exponent(vars: usize) -> impl Strategy<Value = Vec<u32>> {
    let bound = if vars <= 2 { 12_u32 } else { 4 };
    vec((0..vars.max(1), 0..bound), if vars == 0 { 0..1 } else { 0..5 }).prop_map(move |entries| {
        entries.into_iter().fold(vec![0; vars], |exponent, (variable, power)| with(&exponent, variable, power))
    })
}

/// Unions of boxes, the empty one included, and simplices in some of the variables.
pub(crate) fn model(vars: usize) -> impl Strategy<Value = Model> {
    let boxes = vec(exponent(vars), 0..7)
        .prop_map(move |corners| Model::grow(vars, |term| corners.iter().any(|corner| divides(term, corner))));
    let simplex =
        (vec(prop_oneof![4 => Just(1), 1 => Just(2), 1 => Just(9)], vars), 0..if vars > 5 { 3 } else { 5_u64 })
            .prop_map(move |(weights, max)| Model::grow(vars, |term| weighted(&weights, term) <= max));
    prop_oneof![3 => boxes, 1 => simplex]
}

pub(crate) fn weighted(weights: &[u32], exponent: &[u32]) -> u64 {
    weights.iter().zip(exponent).map(|(&weight, &power)| u64::from(weight) * u64::from(power)).sum()
}

pub(crate) fn any_model() -> impl Strategy<Value = Model> {
    vars().prop_flat_map(model)
}

pub(crate) fn two_models() -> impl Strategy<Value = (Model, Model)> {
    vars().prop_flat_map(|vars| (model(vars), model(vars)))
}
