use polystair_core::{Error, Result};
use polystair_field::{Ring, Zmod};
use polystair_lattice::LowerSet;
use polystair_testkit::fields::{Goldilocks, ring};
use polystair_testkit::{Reference, Rng, inputs};

use crate::testing::{P30, Sparse};
use crate::{Algebra, Polynomial};

type Values<K> = Vec<Option<<K as Ring>::Elem>>;

/// The black box of a fraction, which counts its calls and declines a point with the chance `declined`.
fn black_box<'a, K: Reference>(
    [numerator, denominator]: [&'a Sparse<K>; 2],
    declined: f64,
    calls: &'a mut usize,
) -> impl FnMut(&[Vec<K::Elem>]) -> Values<K> + 'a {
    let (k, mut rng) = (&numerator.k, Rng::with_seed(0));
    move |points| {
        *calls += points.len();
        let value = |point: &Vec<_>| Some(k.times(numerator.value(point), k.reciprocal(denominator.value(point))?));
        points.iter().map(value).map(|value| value.filter(|_| rng.f64() >= declined)).collect()
    }
}

fn polynomial<K: Reference>(f: &Sparse<K>, max_terms: usize, declined: f64) -> (Result<Polynomial<K::Elem>>, usize) {
    let (one, mut calls) = (Sparse::constant(&f.k, f.vars, f.k.one()), 0);
    (Algebra::new(&f.k).reconstruct(f.vars, max_terms, black_box([f, &one], declined, &mut calls)), calls)
}

/// Checks the fraction of two coprime polynomials, and returns the number of calls.
fn check_fraction<K: Reference>(numerator: &Sparse<K>, denominator: &Sparse<K>, declined: f64) -> usize {
    let (k, mut calls) = (&numerator.k, 0);
    let found = Algebra::new(k).reconstruct_fraction(
        numerator.vars,
        2000,
        black_box([numerator, denominator], declined, &mut calls),
    );
    let expected =
        [numerator, denominator].map(|f| f.scaled(k.reciprocal(denominator.first_printed()).unwrap()).least());
    assert_eq!(found, Ok(expected.into()), "{numerator:?} over {denominator:?}");
    calls
}

fn check_black_boxes<K: Reference>(k: &K) {
    let rng = &mut Rng::with_seed(1);
    for round in 0..12 {
        let (vars, declined) = (round % 5, [0.0, 0.4][round % 2]);
        let f = Sparse::awkward(k, rng, vars, 7, 50);
        assert_eq!(polynomial(&f, f.least().0.len(), declined).0, Ok(f.least()));

        let denominator = Sparse::awkward(k, rng, vars, 5, 20);
        if !denominator.is_zero() {
            let [_, left, right] =
                Algebra::new(k).gcd_with_cofactors(f.dense().operand(), denominator.dense().operand()).unwrap();
            check_fraction(&Sparse::on(k, &left), &Sparse::on(k, &right), declined);
        }
    }
}

#[test]
fn polynomials_and_fractions_are_recovered() {
    [257, 65537, P30, u64::MAX - 58].into_iter().for_each(|modulus| check_black_boxes(&Zmod::new(modulus).unwrap()));
    check_black_boxes(&ring::<Goldilocks>(Default::default()));
    [8, 16, 64].into_iter().for_each(|degree| check_black_boxes(&crate::Gf2k::new(degree).unwrap()));
}

#[test]
fn dense_input_takes_about_one_call_for_each_term() {
    let (k, rng) = (Zmod::new(P30).unwrap(), &mut Rng::with_seed(2));
    let shapes = [(1, 100), (2, 1), (2, 4), (2, 20), (3, 2), (4, 5), (10, 2), (40, 1)]
        .map(|(vars, degree)| LowerSet::total_degree(vars, degree));
    let others = [LowerSet::partial_degrees(&[1; 7]), LowerSet::partial_degrees(&[2, 40]), LowerSet::trimmed(5, 2, 5)];
    for shape in shapes.into_iter().chain(others).map(Result::unwrap) {
        let [f, g] = [(); 2].map(|()| Sparse::on(&k, &(shape.clone(), inputs::uniform(&k, rng, shape.len()))));
        let ((found, calls), few) = (polynomial(&f, 1000, 0.0), 2 * shape.vars() + 3);
        assert_eq!(found, Ok(f.least()));
        assert!(calls <= 3 * shape.len() / 2 + few, "{calls} calls on {shape:?}");
        let calls = check_fraction(&f, &g, 0.0);
        assert!(calls <= 3 * shape.len() + few, "{calls} calls for a fraction on {shape:?}");
    }
}

#[test]
fn lines_stop_near_the_edge_of_a_thin_shape() {
    let (k, rng) = (Zmod::new(P30).unwrap(), &mut Rng::with_seed(5));
    let mut calls_on = |shape: &LowerSet| {
        let f = Sparse::on(&k, &(shape.clone(), inputs::uniform(&k, rng, shape.len())));
        let (found, calls) = polynomial(&f, 1000, 0.0);
        assert_eq!(found, Ok(f.least()));
        calls - 2 * shape.vars() - 3
    };
    for (vars, max) in [(2, 10), (2, 30), (2, 100), (3, 10), (3, 20), (3, 30), (4, 20), (5, 16)] {
        let shape = LowerSet::hyperbolic_cross(vars, max).unwrap();
        assert!(calls_on(&shape) <= 3 * shape.len() / 2, "{shape:?}");
    }
    // Only axes: each product of two variables has to be ruled out.
    for shape in [LowerSet::from_maximal(2, &[[40, 0], [0, 40]]), LowerSet::hyperbolic_cross(10, 3)] {
        let shape = shape.unwrap();
        assert!(calls_on(&shape) <= 9 * shape.len() / 8 + shape.ideal_generators().count(), "{shape:?}");
    }
}

#[test]
fn zero_has_no_terms() {
    let zero = Sparse::parse(&Zmod::new(P30).unwrap(), 2, "0");
    assert_eq!(polynomial(&zero, 0, 0.0).0, Ok(zero.least()));
}

#[test]
fn a_coordinate_that_is_declined_is_no_node() {
    let k = Zmod::new(P30).unwrap();
    let f = Sparse::uniform(&k, &mut Rng::with_seed(3), 3, 6);
    let values = |points: &[Vec<u64>]| points.iter().map(|point| (point[0] % 3 > 0).then(|| f.value(point))).collect();
    assert_eq!(Algebra::new(&k).reconstruct(3, 100, values), Ok(f.least()));
}

#[test]
fn bad_black_boxes_are_named() {
    let k = Zmod::new(P30).unwrap();
    let (algebra, f) = (Algebra::new(&k), Sparse::uniform(&k, &mut Rng::with_seed(4), 3, 4));
    assert!(matches!(polynomial(&f, 34, 0.0), (Err(Error::TooLarge { limit: 34, .. }), ..100)));
    assert_eq!(polynomial(&f, 35, 1.0).0, Err(Error::Declined { points: 256 }));
    assert!(matches!(algebra.reconstruct(2, 9, |_| Vec::new()), Err(Error::LengthMismatch { .. })));

    let noise = |points: &[Vec<u64>]| points.iter().map(|point| Some(point[0] ^ point[1])).collect();
    assert!(matches!(algebra.reconstruct(2, 200, noise), Err(Error::TooLarge { .. })));
    assert!(matches!(algebra.reconstruct_fraction(2, 200, noise), Err(Error::TooLarge { .. })));
    // Constant on the axes of each attempt, and different elsewhere.
    let mut batches = 0;
    let shifty = |points: &[Vec<u64>]| {
        batches += u64::from(points.len() > 1);
        vec![Some(batches); points.len()]
    };
    assert_eq!(algebra.reconstruct(1, 200, shifty), Err(Error::Inconsistent { what: "polynomial" }));

    let over = |modulus, max_terms, power| {
        let k = Zmod::new(modulus).unwrap();
        Algebra::new(&k)
            .reconstruct(1, max_terms, |points| points.iter().map(|point| Some(k.pow(point[0], power))).collect())
    };
    assert!(matches!(over(12, 1, 0), Err(Error::CompositeModulus { .. })));
    assert!(
        [over(2, 1, 0), over(101, 200, 100), over(257, 1000, 255)]
            .iter()
            .all(|found| matches!(found, Err(Error::FieldTooSmall { .. })))
    );
    assert_eq!(over(101, 10, 2).map(|found| found.1), Ok(vec![0, 0, 1]));
}
