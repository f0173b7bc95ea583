//! Proptest strategies. A failing case is a ring, a shape and a seed, which [`inputs`] expands.

use fastrand::Rng;
use polystair_field::Zmod;
use polystair_lattice::LowerSet;
use proptest::prelude::{Just, ProptestConfig, Strategy, any};
use proptest::test_runner::RngSeed;
use proptest::{prop_oneof, sample};

use crate::{MODULI, configs, inputs};

/// A fixed seed, and no files of past failures.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// A word-size ring in any of the [`configs`]: one of the [`MODULI`], or any modulus of any bit length.
pub fn word_ring() -> impl Strategy<Value = Zmod> {
    let any_modulus = (any::<u64>(), 0..63u32).prop_map(|(word, shift)| (word >> shift).max(2));
    (prop_oneof![sample::select(&MODULI[..]), any_modulus], sample::select(configs()))
        .prop_map(|(modulus, config)| Zmod::with_config(modulus, config).expect("a modulus above 1"))
}

/// A number of variables: few, none, or more than fit a word's bits.
pub fn vars() -> impl Strategy<Value = usize> {
    prop_oneof![12 => 1..6usize, 2 => 6..12usize, 1 => Just(0), 1 => Just(70)]
}

/// See [`inputs::shape`].
pub fn shape(vars: usize, max_side: u32, max_terms: usize) -> impl Strategy<Value = LowerSet> {
    any::<u64>().prop_map(move |seed| inputs::shape(&mut Rng::with_seed(seed), vars, max_side, max_terms))
}
