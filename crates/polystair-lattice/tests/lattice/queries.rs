//! What can be asked of one set.

use std::hash::{BuildHasher, RandomState};

use polystair_lattice::LowerSet;
use proptest::prelude::*;

use crate::model::{Model, any_model, config, sparse, two_models, with};

/// The exponents one step above `term`.
fn above(term: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    (0..term.len()).map(|variable| with(term, variable, term[variable] + 1))
}

/// The exponents one step below `term`.
fn below(term: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    sparse(term).into_iter().map(|(variable, power)| with(term, variable, power - 1))
}

fn all_sparse(terms: &[Vec<u32>]) -> Vec<Vec<(usize, u32)>> {
    terms.iter().map(|term| sparse(term)).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn measures(model in any_model()) {
        let (set, terms) = (model.to_set(), model.terms());
        prop_assert_eq!((set.len(), set.is_empty()), (terms.len(), terms.is_empty()));
        prop_assert_eq!(set.degree(), terms.iter().map(|term| term.iter().sum()).max());
        let side = |variable: usize| terms.iter().map(|term| term[variable] as usize + 1).max().unwrap_or(0);
        prop_assert_eq!(set.sides(), Vec::from_iter((0..model.vars).map(side)));
        prop_assert_eq!(Vec::from_iter(set.sparse_exponents()), all_sparse(&terms));
    }

    #[test]
    fn ranking(model in any_model()) {
        let set = model.to_set();
        for (index, term) in model.terms().into_iter().enumerate() {
            prop_assert_eq!(set.index_of(&term), Some(index));
            prop_assert!(above(&term).all(|next| set.contains(&next) == model.contains(&next)));
            prop_assert_eq!(set.exponent(index), Some(term));
        }
        prop_assert_eq!((set.exponent(set.len()), set.exponent(usize::MAX)), (None, None));
        prop_assert_eq!(set.index_of(&vec![0; model.vars + 1]), None);
        prop_assert!(model.vars == 0 || !set.contains(&vec![u32::MAX; model.vars]));
    }

    #[test]
    fn equality_and_hashing((a, b) in two_models()) {
        let (left, right, hasher) = (a.to_set(), b.to_set(), RandomState::new());
        prop_assert_eq!(left == right, a.terms() == b.terms());
        prop_assert_eq!(hasher.hash_one(left.union(&right)?.intersection(&left)?), hasher.hash_one(left));
    }

    #[test]
    fn fibres(model in any_model()) {
        let set = model.to_set();
        for variable in 0..model.vars {
            let terms = |fibre| Vec::from_iter(Iterator::map(fibre, |index| set.exponent(index).unwrap()));
            prop_assert_eq!(Vec::from_iter(set.fibres(variable)?.map(terms)), model.fibres(variable));
        }
    }

    #[test]
    fn maximal_exponents(model in any_model()) {
        let (set, mut maximal) = (model.to_set(), model.terms());
        maximal.retain(|term| !above(term).any(|next| model.contains(&next)));
        prop_assert_eq!(Vec::from_iter(set.sparse_maximal_exponents()?), all_sparse(&maximal));
        prop_assert_eq!(Vec::from_iter(set.maximal_exponents()?), maximal);
    }

    #[test]
    fn ideal_generators(model in any_model()) {
        let (set, terms) = (model.to_set(), model.terms());
        let border = terms.iter().flat_map(|term| above(term)).chain([vec![0; model.vars]]);
        let minimal = border.filter(|term| !model.contains(term) && below(term).all(|term| model.contains(&term)));
        let generators = Model::new(model.vars, minimal).terms();
        prop_assert_eq!(Vec::from_iter(set.sparse_ideal_generators()), all_sparse(&generators));
        prop_assert_eq!(&Vec::from_iter(set.ideal_generators()), &generators);
        prop_assert_eq!(LowerSet::from_ideal(model.vars, &generators)?, set);
    }
}

#[test]
fn debug_shows_the_measures() {
    let text = format!("{:?}", LowerSet::total_degree(2, 2).unwrap());
    assert_eq!(text, "LowerSet { vars: 2, len: 6, degree: Some(2), sides: [3, 3], .. }");
}
