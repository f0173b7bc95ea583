//! Operations on two sets, and those that drop a variable.

use polystair_core::Error;
use polystair_lattice::LowerSet;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::model::{Model, any_model, config, plus, two_models};

fn sum_of(a: &Model, b: &Model) -> Model {
    let b_terms = b.terms();
    Model::new(a.vars, a.terms().iter().flat_map(|a| b_terms.iter().map(|b| plus(a, b))))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn union((a, b) in two_models()) {
        Model::new(a.vars, [a.terms(), b.terms()].concat()).assert_is(&a.to_set().union(&b.to_set())?);
    }

    #[test]
    fn intersection((a, b) in two_models()) {
        let common = Model::new(a.vars, a.terms().into_iter().filter(|term| b.contains(term)));
        common.assert_is(&a.to_set().intersection(&b.to_set())?);
    }

    #[test]
    fn is_subset((a, b) in two_models()) {
        let (left, right) = (a.to_set(), b.to_set());
        prop_assert_eq!(left.is_subset(&right)?, a.terms().iter().all(|term| b.contains(term)));
        prop_assert!(left.is_subset(&left.union(&right)?)?);
        prop_assert!(left.intersection(&right)?.is_subset(&right)?);
    }

    #[test]
    fn one_term_more_is_no_subset((a, b) in two_models()) {
        let outer = a.to_set().union(&b.to_set())?;
        for generator in outer.ideal_generators().take(20) {
            prop_assert!(!a.to_set().union(&LowerSet::from_maximal(a.vars, &[generator])?)?.is_subset(&outer)?);
        }
    }

    #[test]
    fn sum((a, b) in two_models()) {
        sum_of(&a, &b).assert_is(&a.to_set().sum(&b.to_set())?);
    }

    /// These have long runs, and sums on both sides of the limit on terms.
    #[test]
    fn sum_of_large_sets(a in vec(vec(0..850_u32, 3), 1..8), b in vec(vec(0..850_u32, 3), 1..8)) {
        let corners = Vec::from_iter(a.iter().flat_map(|a| b.iter().map(|b| plus(a, b))));
        let sum = LowerSet::from_maximal(3, &a)?.sum(&LowerSet::from_maximal(3, &b)?);
        prop_assert_eq!(sum, LowerSet::from_maximal(3, &corners));
    }

    #[test]
    fn sections_and_projections(model in any_model()) {
        let set = model.to_set();
        for (variable, &side) in set.sides().iter().enumerate() {
            let without = |term: Vec<u32>| [&term[..variable], &term[variable + 1..]].concat();
            Model::new(model.vars - 1, model.terms().into_iter().map(without)).assert_is(&set.projection(variable)?);
            for power in (0..=side as u32).chain([u32::MAX]) {
                let terms = model.terms().into_iter().filter(|term| term[variable] == power);
                Model::new(model.vars - 1, terms.map(without)).assert_is(&set.section(variable, power)?);
            }
        }
    }
}

#[test]
fn sums_of_simplices_in_equal_and_unequal_variables() {
    let simplices = [[1, 9, 1, 1], [1, 1, 9, 1], [1, 1, 1, 1], [9, 9, 1, 9]]
        .iter()
        .flat_map(|weights| [1, 3].map(|max| LowerSet::weighted_degree(weights, max).unwrap()));
    for a in simplices.clone() {
        for b in simplices.clone() {
            sum_of(&Model::new(4, a.exponents()), &Model::new(4, b.exponents())).assert_is(&a.sum(&b).unwrap());
        }
    }
}

#[test]
fn mismatched_variables_are_refused() {
    let (a, b) = (LowerSet::total_degree(2, 1).unwrap(), LowerSet::hyperbolic_cross(3, 0).unwrap());
    let mismatch = Some(Error::VariableMismatch { left: 2, right: 3 });
    assert_eq!(a.is_subset(&b).err(), mismatch);
    assert_eq!(a.union(&b).err(), mismatch);
    assert_eq!(a.intersection(&b).err(), mismatch);
    assert_eq!(a.sum(&b).err(), mismatch);
}

#[test]
fn missing_variables_are_refused() {
    for (vars, variable) in [(0, 0), (2, 2), (2, usize::MAX)] {
        let set = LowerSet::total_degree(vars, 3).unwrap();
        let missing = Some(Error::NoSuchVariable { variable, vars });
        assert_eq!(set.section(variable, 0).err(), missing);
        assert_eq!(set.projection(variable).err(), missing);
        assert_eq!(set.fibres(variable).err(), missing);
    }
}
