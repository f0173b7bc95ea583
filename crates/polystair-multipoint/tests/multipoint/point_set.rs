use std::ops::ControlFlow;
use std::sync::Mutex;

use polystair_core::Error;
use polystair_field::Zmod;
use polystair_field::internal::Config;
use polystair_lattice::LowerSet;
use polystair_multipoint::{PointSet, PointSetMethod, PointSetOptions, evaluate_at};
use polystair_testkit::{Reference, Rng, for_each_ring, inputs, multivariate as schoolbook, word_rings};

const FORCED: [PointSetMethod; 3] = [PointSetMethod::Direct, PointSetMethod::QuasiReduction, PointSetMethod::Reshaping];

/// The number of families that [`points`] knows.
pub(crate) const FAMILIES: usize = 8;

pub(crate) fn shrunk(modulus: u64) -> Zmod {
    Zmod::with_config(modulus, Config::shrunk()).unwrap()
}

/// Random; on a line, a curve, a grid or the axes; sharing a coordinate; repeated; or in the prime ring.
pub(crate) fn points<K: Reference>(k: &K, rng: &mut Rng, family: usize, vars: usize, len: usize) -> Vec<Vec<K::Elem>> {
    let (fixed, side) = (inputs::uniform(k, rng, vars + 3), (len as f64).powf(1.0 / vars.max(1) as f64) as usize + 1);
    let mut point = |index: usize| {
        let (t, mut rest) = (k.random(rng), index);
        let coordinate = |variable: usize| match family {
            0 => k.random(rng),
            1 => k.times(t, fixed[variable]),
            2 => (0..variable.min(3)).fold(t, |power, _| k.times(k.times(power, power), power)),
            3 => {
                let digit = rest % side;
                rest /= side;
                k.natural(digit as u64)
            }
            4 if variable == index % vars => t,
            4 => k.zero(),
            5 if variable == 0 => fixed[0],
            5 => k.random(rng),
            6 => fixed[variable + rng.usize(..3)],
            _ => k.natural(rng.u64(..)),
        };
        (0..vars).map(coordinate).collect()
    };
    (0..len).map(&mut point).collect()
}

/// Every method that the ring allows, alone and on a batch, and the call for one point.
fn check<K: Reference>(k: &K, rng: &mut Rng, shape: &LowerSet, points: &[Vec<K::Elem>]) {
    let batch: Vec<_> = (0..3).map(|_| inputs::awkward(k, rng, shape.len())).collect();
    let values = |f: &Vec<K::Elem>| points.iter().map(|point| schoolbook::value(k, shape, f, point)).collect();
    let expected: Vec<Vec<K::Elem>> = batch.iter().map(values).collect();
    for (point, &value) in points.iter().zip(&expected[0]).take(3) {
        assert_eq!(evaluate_at(k, shape, &batch[0], point).unwrap(), value, "{k:?} {shape:?}");
    }
    for method in FORCED.into_iter().chain([PointSetMethod::Auto]) {
        let plan = match PointSet::with_method(k, shape, points, method) {
            Err(Error::CompositeModulus { .. }) if FORCED[1..].contains(&method) => continue,
            plan => plan.unwrap(),
        };
        assert!(method == PointSetMethod::Auto || plan.method() == method);
        assert!(plan.evaluate(&batch[1]).unwrap() == expected[1], "{k:?} {plan:?}");
        assert!(plan.evaluate_batch(&batch).unwrap() == expected, "{k:?} {plan:?}");
    }
}

#[test]
fn every_ring_agrees_with_schoolbook() {
    fn check_ring<K: Reference>(k: &K) {
        let rng = &mut Rng::with_seed(1);
        for family in [0, FAMILIES - 1] {
            let points = points(k, rng, family, 2, 19);
            check(k, rng, &LowerSet::total_degree(2, 8).unwrap(), &points);
        }
    }
    word_rings().for_each(|k| check_ring(&k));
    polystair_testkit::binary_fields().for_each(|k| check_ring(&k));
    for_each_ring!(check_ring; Bls BabyBearSquared);
}

/// From a tile of 32 points on, shrunk cut-offs send sums of long words through several primes.
#[test]
fn lifted_sums_agree_with_schoolbook() {
    fn check_ring<K: Reference>(k: &K) {
        let (rng, shape) = (&mut Rng::with_seed(8), LowerSet::total_degree(2, 15).unwrap());
        let points = points(k, rng, 0, 2, 45);
        let batch = [inputs::uniform(k, rng, shape.len()), vec![k.negated(k.one()); shape.len()]];
        let plan = PointSet::with_method(k, &shape, &points, PointSetMethod::Direct).unwrap();
        for (f, values) in batch.iter().zip(plan.evaluate_batch(&batch).unwrap()) {
            assert!(points.iter().zip(&values).all(|(point, &value)| schoolbook::value(k, &shape, f, point) == value));
            assert!(plan.evaluate(f).unwrap() == values, "{k:?}");
        }
    }
    word_rings().for_each(|k| check_ring(&k));
    polystair_testkit::binary_fields().for_each(|k| check_ring(&k));
    for_each_ring!(check_ring; Bls BabyBearSquared);
}

#[test]
fn huge_shapes_are_refused_at_once() {
    let (k, points) = (Zmod::new(998_244_353).unwrap(), [[1; 24], [2; 24]]);
    let shape = LowerSet::partial_degrees(&[1; 24]).unwrap();
    for method in [PointSetMethod::QuasiReduction, PointSetMethod::Reshaping] {
        assert!(matches!(PointSet::with_method(&k, &shape, &points, method), Err(Error::MemoryLimit { .. })));
    }
    assert_eq!(PointSet::new(&k, &shape, &points).unwrap().method(), PointSetMethod::Direct);
}

#[test]
fn degenerate_points_are_ordinary_input() {
    let rng = &mut Rng::with_seed(2);
    for k in [2, 3, 12, 257, 998_244_353].map(shrunk) {
        for family in 0..FAMILIES {
            for (vars, max_side) in [(1, 60), (2, 24), (3, 7), (5, 3)] {
                let (shape, len) = (inputs::shape(rng, vars, max_side, 200), inputs::length(rng, 120 / vars));
                let points = points(&k, rng, family, vars, len);
                check(&k, rng, &shape, &points);
            }
        }
    }
}

#[test]
fn extreme_shapes() {
    let (k, rng) = (shrunk(998_244_353), &mut Rng::with_seed(3));
    let shapes = [
        LowerSet::total_degree(0, 0),
        LowerSet::total_degree(3, 0),
        LowerSet::from_maximal(2, &[[0; 2]; 0]),
        LowerSet::partial_degrees(&[0, 40, 0]),
        LowerSet::partial_degrees(&[1; 6]),
        LowerSet::total_degree(70, 1),
        LowerSet::total_degree(12, 2),
        LowerSet::hyperbolic_cross(3, 20),
    ];
    for shape in shapes.map(Result::unwrap) {
        for len in [0, 1, 9] {
            let points = points(&k, rng, 0, shape.vars(), len);
            check(&k, rng, &shape, &points);
        }
    }
}

#[test]
fn thousands_of_variables_need_no_deep_recursion() {
    let (k, rng, shape) = (shrunk(257), &mut Rng::with_seed(4), LowerSet::total_degree(4096, 1).unwrap());
    let (points, f) = (points(&k, rng, 0, 4096, 2), inputs::uniform(&k, rng, shape.len()));
    let expected: Vec<u64> = points.iter().map(|point| schoolbook::value(&k, &shape, &f, point)).collect();
    assert_eq!(PointSet::new(&k, &shape, &points).unwrap().evaluate(&f).unwrap(), expected);
    assert_eq!(evaluate_at(&k, &shape, &f, &points[0]).unwrap(), expected[0]);
}

#[test]
fn long_batches_and_unreduced_input() {
    let (k, shape) = (Zmod::new(101).unwrap(), LowerSet::total_degree(2, 1).unwrap());
    let plan = PointSet::new(&k, &shape, &[[103, 3], [4, 207]]).unwrap();
    let batch: Vec<[u64; 3]> = (0..37).map(|constant| [constant + 101, 1, 102]).collect();
    let expected: Vec<[u64; 2]> = (0..37).map(|constant| [constant + 5, constant + 9]).collect();
    assert_eq!(plan.evaluate_batch(&batch).unwrap(), expected);
    assert!(plan.evaluate_batch(&batch[..0]).unwrap().is_empty());
}

#[test]
fn errors_name_the_cause() {
    let (k, shape) = (Zmod::new(101).unwrap(), LowerSet::total_degree(2, 1).unwrap());
    let message = PointSet::new(&k, &shape, &[vec![1, 2], vec![3]]).unwrap_err().to_string();
    assert_eq!(message, "point 1 has 1 coordinates, but there are 2 variables");
    for (method, operation) in [(FORCED[1], "quasi-reduction"), (FORCED[2], "reshaping")] {
        let composite = PointSet::with_method(&Zmod::new(100).unwrap(), &shape, &[[1, 2]], method);
        assert_eq!(composite.unwrap_err(), Error::CompositeModulus { operation });
    }
    let plan = PointSet::new(&k, &shape, &[[1, 2]]).unwrap();
    let mismatch = |what, expected, found| Error::LengthMismatch { what, expected, found };
    assert_eq!(plan.evaluate(&[1, 2]), Err(mismatch("coefficients", 3, 2)));
    let short = Error::PolynomialLength { index: 1, terms: 3, found: 0 };
    assert_eq!(plan.evaluate_batch(&[vec![1, 2, 3], vec![]]), Err(short));
    assert_eq!(evaluate_at(&k, &shape, &[1], &[1, 2]), Err(mismatch("coefficients", 3, 1)));
    assert_eq!(evaluate_at(&k, &shape, &[1, 2, 3], &[1]), Err(mismatch("coordinates", 2, 1)));
}

#[test]
fn auto_reshapes_only_where_it_returns() {
    let (k, rng) = (Zmod::new(998_244_353).unwrap(), &mut Rng::with_seed(7));
    let (shape, points) = (LowerSet::partial_degrees(&[199, 199]).unwrap(), points(&k, rng, 0, 2, 2000));
    let (f, many) = (inputs::uniform(&k, rng, shape.len()), PointSetOptions::new());
    let plan = |k: &Zmod, points: &[Vec<u64>], options| PointSet::with_options(k, &shape, points, options).unwrap();
    let (fast, once) = (plan(&k, &points, many), plan(&k, &points, many.polynomials(1)));
    assert_eq!((fast.method(), once.method()), (PointSetMethod::Reshaping, PointSetMethod::Direct));
    assert_eq!(fast.evaluate(&f), once.evaluate(&f));
    assert_eq!(plan(&k, &points[..3], many).method(), PointSetMethod::Direct);
    assert_eq!(plan(&k, &points, many.memory_limit(fast.bytes() / 20)).method(), PointSetMethod::Direct);
    assert_eq!(plan(&Zmod::new(1009 * 1013).unwrap(), &points, many).method(), PointSetMethod::Direct);
}

#[test]
fn the_memory_limit_holds() {
    let (k, shape) = (shrunk(998_244_353), LowerSet::total_degree(2, 12).unwrap());
    let points = points(&k, &mut Rng::with_seed(5), 0, 2, 60);
    let build = |method, limit| {
        PointSet::with_options(&k, &shape, &points, PointSetOptions::new().method(method).memory_limit(limit))
    };
    for method in FORCED {
        let bytes = build(method, usize::MAX).unwrap().bytes();
        assert!(build(method, 2 * bytes).unwrap().bytes() <= 2 * bytes);
        match build(method, bytes - 1) {
            Ok(plan) => assert!(plan.bytes() < bytes),
            Err(error) => assert!(matches!(error, Error::MemoryLimit { needed, .. } if needed >= bytes)),
        }
        assert!(matches!(build(method, 100), Err(Error::MemoryLimit { limit: 100, needed: 101.. })), "{method:?}");
    }
    assert_eq!(build(PointSetMethod::Auto, 0).unwrap().method(), PointSetMethod::Direct);
}

#[test]
fn progress_rises_to_one_and_can_cancel() {
    let (k, shape) = (shrunk(998_244_353), LowerSet::total_degree(2, 12).unwrap());
    let points = points(&k, &mut Rng::with_seed(6), 0, 2, 60);
    for method in FORCED {
        let build = |calls: usize| {
            let seen = Mutex::new(Vec::new());
            let callback = |done: f64| {
                let mut seen = seen.lock().unwrap();
                seen.push(done);
                if seen.len() < calls { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            let options = PointSetOptions::new().method(method).progress(&callback);
            (PointSet::with_options(&k, &shape, &points, options).map(drop), seen.into_inner().unwrap())
        };
        let (result, seen) = build(usize::MAX);
        assert!(result.is_ok() && seen.is_sorted() && seen[0] == 0.0 && seen[seen.len() - 1] == 1.0);
        assert!(method == PointSetMethod::Direct || seen.iter().any(|done| (0.2..0.8).contains(done)), "{seen:?}");
        for calls in [1, seen.len() / 2, seen.len()] {
            let (result, seen) = build(calls);
            assert_eq!((result, seen.len()), (Err(Error::Cancelled), calls));
        }
    }
}
