//! Operands with few or regularly placed terms, against the plans that treat them as dense.

use polystair_series::{Product, SeriesRing};
use polystair_testkit::fields::Bls381Squared;
use polystair_testkit::{Reference, Rng, inputs, multivariate, univariate};
use polystair_value::{Ark, LowerSet, MultiPoly, Poly, PolyRing, Series, Zmod};

use crate::{P30, ring};

const SPARSE: [&str; 11] = [
    "0",
    "5",
    "y",
    "6x^3*z^2",
    "x^4 - y^2",
    "2x*y + 3z^2",
    "1 - x - y",
    "5 + x^2 - x^3 + 7y*z",
    "(x + 2y - z)^4",
    "x*(1 + y^3 - z^2)^2",
    "1 + z + x^5*y^5 - x^5*y^5",
];

fn sparse_operands(modulus: u64) -> (PolyRing<Zmod>, [MultiPoly<Zmod>; SPARSE.len()]) {
    let space = ring(modulus, &["x", "y", "z"]);
    let operands = SPARSE.map(|text| MultiPoly::parse(&space, text).unwrap());
    (space, operands)
}

fn planned_product(f: &MultiPoly<Zmod>, g: &MultiPoly<Zmod>) -> MultiPoly<Zmod> {
    let plan = Product::new(f.ring().base(), f.shape(), g.shape()).unwrap();
    MultiPoly::new(f.ring(), plan.shape(), plan.mul(f.coefficients(), g.coefficients()).unwrap()).unwrap()
}

#[test]
fn products_and_powers_keep_their_shapes() {
    for modulus in [12, P30] {
        let (space, operands) = sparse_operands(modulus);
        let dense = MultiPoly::random(&space, &LowerSet::total_degree(3, 9).unwrap(), 1).unwrap();
        for f in &operands {
            for g in operands.iter().chain([&dense]) {
                let (product, expected) = (f * g, planned_product(f, g));
                assert_eq!((product.shape(), &product), (expected.shape(), &expected));
            }
            let base = f.trim().unwrap();
            let (power, expected) =
                (f.pow(7).unwrap(), (1..7).fold(base.clone(), |power, _| planned_product(&power, &base)));
            assert_eq!((power.shape(), &power), (expected.shape(), &expected));
        }
    }
}

#[test]
fn series_agree_with_their_plan() {
    let shapes = [
        LowerSet::total_degree(3, 12),
        LowerSet::partial_degrees(&[300, 0, 0]),
        LowerSet::hyperbolic_cross(3, 50),
        LowerSet::weighted_degree(&[1, 5, 24], 70),
    ];
    for (modulus, shape) in [12, P30, P30, (1 << 61) - 1].into_iter().zip(shapes.map(Result::unwrap)) {
        let (space, operands) = sparse_operands(modulus);
        let (plan, dense) =
            (SeriesRing::new(space.base(), &shape).unwrap(), Series::random(&space, &shape, 1).unwrap());
        let operands = operands.map(|f| f.to_series(&shape).unwrap());
        let coefficients = |result: polystair_value::Result<Series<Zmod>>| result.map(|f| f.coefficients().to_vec());
        for f in &operands {
            for g in [&dense, &operands[7], &operands[8]] {
                assert_eq!(coefficients(f.checked_mul(g)), plan.mul(f.coefficients(), g.coefficients()));
                assert_eq!(coefficients(g.checked_div(f)), plan.div(g.coefficients(), f.coefficients()));
            }
            assert_eq!(coefficients(f.inverse()), plan.inverse(f.coefficients()));
            for exponent in [0, 3, u64::MAX] {
                assert_eq!(coefficients(f.pow(exponent)), plan.pow(f.coefficients(), exponent));
            }
        }
    }
}

#[test]
fn long_elements_divide_by_a_recurrence() {
    let ring = PolyRing::new(&Ark::<Bls381Squared>::new().unwrap(), &["x", "y"]).unwrap();
    for shape in [[300, 0], [0, 300], [30, 9]].map(|degrees| LowerSet::partial_degrees(&degrees).unwrap()) {
        let (f, plan) = (Series::random(&ring, &shape, 1).unwrap(), SeriesRing::new(ring.base(), &shape).unwrap());
        let g = MultiPoly::parse(&ring, "3 - x + [1, 2]*x^4 + 5y").unwrap().to_series(&shape).unwrap();
        assert_eq!((&f / &g).coefficients(), plan.div(f.coefficients(), g.coefficients()).unwrap());
        assert_eq!((&f * &g).coefficients(), plan.mul(f.coefficients(), g.coefficients()).unwrap());
    }
}

#[test]
fn a_run_of_sums_equals_its_terms() {
    let (ring, rng) = (PolyRing::numbered(&Zmod::new(101).unwrap(), "x", 6).unwrap(), &mut Rng::with_seed(1));
    for reads in [1, 7, 1000] {
        let (mut sum, mut shape, mut terms) =
            (MultiPoly::zero(&ring), LowerSet::total_degree(6, 0).unwrap(), Vec::new());
        for step in 1..400 {
            let part = inputs::shape(rng, 6, 7, if step % 97 == 0 { 500 } else { 14 });
            let part = MultiPoly::random(&ring, &part, step).unwrap();
            shape = shape.union(part.shape()).unwrap();
            terms.extend(part.terms());
            match step % 3 {
                0 => sum += &part,
                1 => sum -= -part,
                _ => sum = -(1 - (sum + part)) + 1,
            }
            if step % reads == 0 {
                assert_eq!(sum.clone().shape(), &shape);
            }
        }
        let expected = MultiPoly::from_terms(&ring, terms).unwrap();
        std::thread::scope(|scope| {
            (0..2).for_each(|_| drop(scope.spawn(|| assert_eq!((sum.shape(), &sum), (&shape, &expected)))))
        });
    }
}

#[test]
fn a_loop_of_derivatives_does_not_grow() {
    let space = ring(P30, &["x", "y", "z"]);
    let [line, mut f] = ["x + 2y + 3z + 4", "5x - y + z"].map(|text| MultiPoly::parse(&space, text).unwrap());
    let mut expected = f.clone();
    for _ in 0..100 {
        f = (&line * f).derivative("x").unwrap();
        expected = &line * expected.derivative("x").unwrap().trim().unwrap() + expected;
        assert!(f.shape().len() <= 56 && f == expected);
    }
    // A shape that the caller has chosen stays, however empty it is.
    let chosen = line.reshape(&LowerSet::total_degree(3, 20).unwrap()).unwrap();
    let slope = chosen.derivative("x").and_then(|slope| slope.derivative("y")).unwrap();
    assert_eq!(slope.shape(), chosen.shape());
    assert_eq!((&line * &chosen).derivative("x").unwrap().shape(), &LowerSet::total_degree(3, 21).unwrap());
    assert_eq!((&line * &slope).shape(), &LowerSet::total_degree(3, 21).unwrap());
}

#[test]
fn values_of_few_terms() {
    let plane = ring(P30, &["x", "y"]);
    let (k, points) = (plane.base(), [[0, 1], [P30 + 2, 3], [u64::MAX, 77]]);
    let f = MultiPoly::parse(&plane, "3x^90*y^70 - y^2 + 5").unwrap();
    let expected = points.map(|point| multivariate::value(k, f.shape(), f.coefficients(), &point));
    assert_eq!(f.evaluate_many(&points), Ok(expected.to_vec()));
    assert!(f.evaluate_many(&[[1]]).is_err());
    let (g, points) = (Poly::parse(k, "x^5000 - 3x^4996 + x^4995 + 2x^20").unwrap(), points.map(|point| point[0]));
    assert_eq!(g.evaluate_many(&points), Ok(univariate::values(k, g.coefficients(), &points)));
    assert_eq!(g.evaluate(9), univariate::value(k, g.coefficients(), 9));
}

#[test]
fn powers_of_evenly_spaced_terms() {
    for k in [12, P30].map(|modulus| Zmod::new(modulus).unwrap()) {
        for text in ["0", "6", "x", "6x^3", "x^4 - 1", "2x^2 + 6x^5", "x + x^2", "x^3 + x^7 + 5x^13"] {
            let f = Poly::parse(&k, text).unwrap();
            let expected = (0..5).fold(vec![k.natural(1)], |power, _| univariate::mul(&k, &power, f.coefficients()));
            assert_eq!(f.pow(5), Poly::new(&k, expected), "{text}");
        }
    }
}
