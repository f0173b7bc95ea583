//! The module for the sibling crates.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use polystair_lattice::LowerSet;
use polystair_lattice::internal::{self, Block, DegreeOrder};
use proptest::prelude::*;

use crate::model::{Model, any_model, config, exponent, model, plus, sparse, two_models, vars, with};

/// The terms of a block, read off its runs. Checks its invariants, and files each block's terms under its id.
fn expand(block: Block<'_>, vars: usize, seen: &mut BTreeMap<usize, Vec<Vec<u32>>>) -> Vec<Vec<u32>> {
    let mut terms = Vec::new();
    if let Some(variable) = block.variable() {
        let (mut side, mut previous) = (0, None);
        for run in block.runs() {
            assert_eq!((run.exponent, run.offset), (side, terms.len()));
            assert!(run.slice.id() < block.id() && run.slice.variable() < block.variable());
            assert_ne!(previous.replace(run.slice.id()), Some(run.slice.id()));
            let slice = expand(run.slice, vars, seen);
            side += run.count;
            for power in run.exponent..side {
                terms.extend(slice.iter().map(|term| with(term, variable, power as u32)));
            }
        }
        assert!(side >= 2 && side == block.side());
    } else {
        assert_eq!((block.runs().len(), block.side()), (0, 1));
        terms.push(vec![0; vars]);
    }
    assert_eq!(block.terms(), terms.len());
    seen.insert(block.id(), terms.clone());
    terms
}

/// The maximal stretches that `terms` occupy in `outer`.
fn stretches(terms: &[Vec<u32>], outer: &Model) -> Vec<(usize, usize)> {
    let indices = Vec::from_iter(terms.iter().map(|term| outer.index_of(term).unwrap()));
    indices.chunk_by(|a, b| a + 1 == *b).map(|stretch| (stretch[0], stretch.len())).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn blocks_are_distinct_densely_numbered_and_spell_the_set(model in any_model()) {
        let set = model.to_set();
        let mut seen = BTreeMap::new();
        let terms = internal::root(&set).map_or(Vec::new(), |root| expand(root, model.vars, &mut seen));
        prop_assert_eq!(terms, model.terms());
        prop_assert!(seen.keys().copied().eq(0..internal::block_count(&set)));
        let ids_by_terms = BTreeMap::from_iter(seen.iter().map(|(id, terms)| (terms, id)));
        prop_assert_eq!(ids_by_terms.len(), seen.len());
    }

    #[test]
    fn for_each_exponent(model in any_model()) {
        let mut visited = Vec::new();
        internal::for_each_exponent(&model.to_set(), |index, entries| visited.push((index, entries.to_vec())));
        prop_assert_eq!(visited, Vec::from_iter(model.terms().iter().map(|term| sparse(term)).enumerate()));
    }

    #[test]
    fn for_each_row(model in any_model()) {
        let rows = if model.vars == 0 { vec![model.terms()] } else { model.fibres(0) };
        let rows = rows.iter().filter(|row| !row.is_empty());
        let expected = Vec::from_iter(rows.map(|row| (model.index_of(&row[0]).unwrap(), row.len(), sparse(&row[0]))));
        let mut visited = Vec::new();
        internal::for_each_row(&model.to_set(), |start, len, entries| visited.push((start, len, entries.to_vec())));
        prop_assert_eq!(internal::row_count(&model.to_set()), expected.len());
        prop_assert_eq!(visited, expected);
    }

    #[test]
    fn fibre_counts(model in any_model()) {
        let expected = (0..model.vars).map(|variable| {
            let mut counts = BTreeMap::new();
            for fibre in model.fibres(variable).iter().filter(|fibre| fibre.len() > 1) {
                *counts.entry(fibre.len()).or_insert(0) += 1;
            }
            Vec::from_iter(counts)
        });
        prop_assert_eq!(internal::fibre_counts(&model.to_set()).unwrap(), Vec::from_iter(expected));
    }

    #[test]
    fn for_each_stretch((inner, more) in two_models()) {
        let outer = Model::new(inner.vars, [inner.terms(), more.terms()].concat());
        let mut visited = Vec::new();
        internal::for_each_stretch(&inner.to_set(), &outer.to_set(), |start, len| visited.push((start, len)));
        prop_assert_eq!(visited, stretches(&inner.terms(), &outer));
    }

    #[test]
    fn for_each_shifted_stretch(
        (inner, more, shift) in vars().prop_flat_map(|vars| (model(vars), model(vars), exponent(vars))),
    ) {
        let shifted = Vec::from_iter(inner.terms().iter().map(|term| plus(term, &shift)));
        let unshift = |term: &[u32]| Vec::from_iter(term.iter().zip(&shift).map(|(a, b)| a.saturating_sub(*b)));
        let outer = Model::grow(inner.vars, |term| more.contains(term) || inner.contains(&unshift(term)));
        let mut visited = Vec::new();
        internal::for_each_shifted_stretch(&inner.to_set(), &sparse(&shift), &outer.to_set(), |start, len| {
            visited.push((start, len));
        });
        prop_assert_eq!(visited, stretches(&shifted, &outer));
    }
}

/// Marks about one index in `one_in`.
fn is_marked(seed: u64, one_in: u64, index: usize) -> bool {
    ((seed ^ index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40).is_multiple_of(one_in)
}

fn check_graded(set: &LowerSet, is_marked: impl Fn(usize) -> bool) {
    for (order, sign) in [(DegreeOrder::Ascending, 1), (DegreeOrder::Descending, -1)] {
        let mut expected = Vec::from_iter(set.exponents().enumerate().filter(|term| is_marked(term.0)));
        expected.sort_by_cached_key(|(_, term)| (sign * i64::from(term.iter().sum::<u32>()), Reverse(term.clone())));
        let mut expected = expected.iter().map(|(index, term)| (*index, sparse(term)));
        let visit =
            |index, entries: &[_]| (expected.next() == Some((index, entries.to_vec()))).then_some(()).ok_or(index);
        assert_eq!(internal::try_for_each_graded(set, order, &is_marked, visit), Ok(()));
        assert_eq!(expected.next(), None);
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn marked_terms(model in any_model(), seed: u64, one_in in 1..12_u64) {
        let (set, is_marked) = (model.to_set(), |index| is_marked(seed, one_in, index));
        let marked = Vec::from_iter(set.exponents().enumerate().filter(|term| is_marked(term.0)).map(|term| term.1));
        let closure = LowerSet::from_maximal(model.vars, &marked)?;
        prop_assert_eq!(internal::marked_degree(&set, is_marked), closure.degree());
        let partial_degrees = closure.sides().iter().map(|&side| side as u32 - 1);
        let partial_degrees = (!closure.is_empty()).then(|| partial_degrees.collect());
        prop_assert_eq!(internal::marked_partial_degrees(&set, is_marked), partial_degrees);
        prop_assert_eq!(internal::marked_closure(&set, is_marked)?, closure);
        check_graded(&set, is_marked);
    }
}

#[test]
fn graded_order_holds_across_batches_and_for_long_exponents() {
    let long_exponents = [[vec![1; 14], vec![0; 5]].concat(), with(&[0; 19], 18, 5000)];
    let sets =
        [LowerSet::total_degree(2, 120), LowerSet::total_degree(30, 3), LowerSet::from_maximal(19, &long_exponents)];
    for set in sets {
        check_graded(&set.unwrap(), |index| index % 7 != 3);
    }
}
