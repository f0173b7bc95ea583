//! The constructors.

use polystair_lattice::LowerSet;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::model::{Model, config, divides, exponent, vars, weighted, with};

fn exponent_lists() -> impl Strategy<Value = (usize, Vec<Vec<u32>>)> {
    vars().prop_flat_map(|vars| (Just(vars), vec(exponent(vars), 0..12)))
}

/// Generators of an ideal with a small complement: a power of each variable, and mixed monomials.
fn ideals() -> impl Strategy<Value = (usize, Vec<Vec<u32>>)> {
    (0..6_usize).prop_flat_map(|vars| (vec(1..6_u32, vars), vec(vec(0..4_u32, vars), 0..20))).prop_map(
        |(powers, mut generators)| {
            let vars = powers.len();
            generators.extend((0..vars).map(|variable| with(&vec![0; vars], variable, powers[variable])));
            (vars, generators)
        },
    )
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn total_degree(vars in 0..6_usize, max in 0..7_u32) {
        let model = Model::grow(vars, |term| term.iter().sum::<u32>() <= max);
        model.assert_is(&LowerSet::total_degree(vars, max)?);
    }

    #[test]
    fn partial_degrees(max in vec(0..4_u32, 0..6)) {
        Model::grow(max.len(), |term| divides(term, &max)).assert_is(&LowerSet::partial_degrees(&max)?);
    }

    #[test]
    fn trimmed(vars in 0..5_usize, cap in 0..6_u32, total in 0..14_u32) {
        let fits = |term: &[u32]| term.iter().all(|&power| power <= cap) && term.iter().sum::<u32>() <= total;
        let model = Model::grow(vars, fits);
        model.assert_is(&LowerSet::trimmed(vars, cap, total)?);
    }

    #[test]
    fn weighted_degree(weights in vec(1..12_u32, 0..6), max in 0..20_u32) {
        let model = Model::grow(weights.len(), |term| weighted(&weights, term) <= max.into());
        model.assert_is(&LowerSet::weighted_degree(&weights, max)?);
    }

    #[test]
    fn weighted_degree_with_weights_that_fill_the_word(weights in vec(1 << 28..=u32::MAX, 0..7), gap in 0..2_u32) {
        let max = u32::MAX - gap;
        let model = Model::grow(weights.len(), |term| weighted(&weights, term) <= max.into());
        model.assert_is(&LowerSet::weighted_degree(&weights, max)?);
    }

    #[test]
    fn hyperbolic_cross(vars in 0..6_usize, max in 0..30_u32) {
        let model = Model::grow(vars, |term| term.iter().map(|power| power + 1).product::<u32>() <= max);
        model.assert_is(&LowerSet::hyperbolic_cross(vars, max)?);
    }

    #[test]
    fn from_maximal((vars, corners) in exponent_lists()) {
        let model = Model::grow(vars, |term| corners.iter().any(|corner| divides(term, corner)));
        model.assert_is(&LowerSet::from_maximal(vars, &corners)?);
    }

    #[test]
    fn from_ideal((vars, generators) in ideals()) {
        let model = Model::grow(vars, |term| !generators.iter().any(|generator| divides(generator, term)));
        model.assert_is(&LowerSet::from_ideal(vars, &generators)?);
    }
}
