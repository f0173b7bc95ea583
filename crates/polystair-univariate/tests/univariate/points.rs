use polystair_core::{Error, Result};
use polystair_testkit::{Reference, Rng, inputs, strategies, univariate as schoolbook, word_rings};
use polystair_univariate::{
    ProductTree, evaluate, evaluate_geometric, from_power_sums, from_roots, interpolate, interpolate_geometric,
    power_sums,
};
use proptest::prelude::*;

use crate::on_rings;

/// Either f comes back, or the error names two points that truly clash.
fn check_interpolated<K: Reference>(k: &K, outcome: Result<Vec<K::Elem>>, f: &[K::Elem], points: &[K::Elem]) {
    match outcome {
        Ok(found) => assert_eq!(found, schoolbook::trimmed(k, f), "{k:?}"),
        Err(Error::RepeatedPoint { index, first }) => assert!(first < index && points[first] == points[index]),
        Err(Error::PointDifferenceNotUnit { index, first }) => {
            assert!(first < index && k.reciprocal(k.minus(points[first], points[index])).is_none());
        }
        Err(error) => panic!("{k:?}: {error}"),
    }
}

fn check_evaluation<K: Reference>(k: &K, rng: &mut Rng) {
    let [f, points] = [200, 200].map(|max| inputs::length(rng, max)).map(|len| inputs::awkward(k, rng, len));
    let (tree, expected) = (ProductTree::new(k, &points).unwrap(), schoolbook::values(k, &f, &points));
    assert_eq!(evaluate(k, &f, &points).unwrap(), expected, "{k:?}");
    assert_eq!(tree.evaluate(&f).unwrap(), expected, "{k:?}");
    let vanishing = schoolbook::from_roots(k, &points);
    assert_eq!(from_roots(k, &points).unwrap(), vanishing, "{k:?}");
    assert_eq!(tree.vanishing_polynomial().unwrap(), vanishing, "{k:?}");
}

fn check_interpolation<K: Reference>(k: &K, rng: &mut Rng) {
    let len = inputs::length(rng, 150);
    let points = if rng.u8(..4) == 0 { inputs::awkward(k, rng, len) } else { inputs::nodes(k, rng, len) };
    let f = inputs::awkward(k, rng, points.len());
    let values = schoolbook::values(k, &f, &points);
    check_interpolated(k, interpolate(k, &points, &values), &f, &points);
    check_interpolated(k, ProductTree::new(k, &points).unwrap().interpolate(&values), &f, &points);
}

fn check_progressions<K: Reference>(k: &K, rng: &mut Rng) {
    let [first, ratio] = [(); 2].map(|()| inputs::awkward(k, rng, 1)[0]);
    let [len, count] = [(); 2].map(|()| inputs::length(rng, 130));
    let (f, points) = (inputs::awkward(k, rng, len), schoolbook::progression(k, first, ratio, count));
    assert_eq!(evaluate_geometric(k, &f, first, ratio, count).unwrap(), schoolbook::values(k, &f, &points), "{k:?}");
    let f = schoolbook::truncated(k, &f, count);
    check_interpolated(k, interpolate_geometric(k, first, ratio, &schoolbook::values(k, &f, &points)), &f, &points);
}

fn check_power_sums<K: Reference>(k: &K, rng: &mut Rng) {
    let [degree, count] = [40, 90].map(|max| inputs::length(rng, max));
    let roots = inputs::awkward(k, rng, degree);
    let sums = roots.iter().map(|&root| schoolbook::progression(k, root, root, count.max(degree)));
    let sums = sums.fold(vec![], |sum, powers| schoolbook::add(k, &sum, &powers));
    let f = schoolbook::from_roots(k, &roots);
    let negated = schoolbook::scaled(k, &f, k.negated(k.one()));
    assert_eq!(power_sums(k, &negated, count).unwrap(), schoolbook::truncated(k, &sums, count), "{k:?}");
    let is_allowed = (1..=degree as u64).all(|integer| k.reciprocal(k.natural(integer)).is_some());
    assert_eq!(from_power_sums(k, &schoolbook::truncated(k, &sums, degree)).ok(), is_allowed.then_some(f), "{k:?}");
}

fn check_all<K: Reference>(k: &K, rng: &mut Rng) {
    check_evaluation(k, rng);
    check_interpolation(k, rng);
    check_progressions(k, rng);
    check_power_sums(k, rng);
}

#[test]
fn many_points_agree_with_schoolbook_on_rings() {
    on_rings!(check_all);
}

#[test]
fn long_evaluations_hold_at_some_points_and_interpolate_back() {
    let rng = &mut Rng::with_seed(2);
    for k in word_rings().filter(|k| [998_244_353, (1 << 61) - 1].contains(&k.modulus())) {
        for (len, count) in [(4200, 4200), (900, 2500), (5000, 800), (5000, 1)] {
            let (f, points) = (inputs::uniform(&k, rng, len), (0..count).map(|i| i * i + 7).collect::<Vec<_>>());
            let values = evaluate(&k, &f, &points).unwrap();
            for index in (0..points.len()).rev().step_by(397) {
                assert_eq!(values[index], schoolbook::value(&k, &f, points[index]), "{k:?}");
            }
            if len <= points.len() {
                assert_eq!(interpolate(&k, &points, &values).unwrap(), f, "{k:?}");
            }
        }
    }
}

proptest! {
    #![proptest_config(strategies::seeded(300))]

    #[test]
    fn many_points_agree_with_schoolbook(k in strategies::word_ring(), seed: u64) {
        check_all(&k, &mut Rng::with_seed(seed));
    }
}
