use polystair_core::Error;
use polystair_field::Zmod;
use polystair_lattice::LowerSet;
use polystair_series::SeriesMethod::{self, Auto, Boxes, Deformation, Fibres, Graded, Kronecker, Schoolbook};
use polystair_series::{Product, SeriesRing};
use polystair_testkit::{Reference, Rng, for_each_ring, inputs, multivariate as schoolbook, strategies};
use proptest::prelude::*;

const METHODS: [SeriesMethod; 7] = [Auto, Deformation, Graded, Boxes, Kronecker, Schoolbook, Fibres];
const P30: u64 = 998_244_353;

fn simplex(vars: usize, degree: u32) -> LowerSet {
    LowerSet::total_degree(vars, degree).unwrap()
}

/// The rings of all methods, but for those that would round the shape up to something large.
fn rings<K: Reference>(k: &K, shape: &LowerSet) -> impl Iterator<Item = SeriesRing<K>> {
    let padded: f64 = shape.sides().iter().map(|&side| 2.0 * side as f64 - 1.0).product();
    let occurring = shape.sides().iter().filter(|&&side| side > 1).count();
    let has_small_simplex =
        LowerSet::total_degree(occurring, shape.degree().unwrap_or(0)).is_ok_and(|all| all.len() < 9000);
    let is_quick = move |method: &SeriesMethod| match method {
        Kronecker => padded < 20_000.0,
        Graded => has_small_simplex,
        _ => true,
    };
    METHODS.into_iter().filter(is_quick).map(move |method| {
        let ring = SeriesRing::with_method(k, shape, method).unwrap();
        assert!(ring.method() != Auto && (method == Auto || ring.method() == method));
        ring
    })
}

fn starting_with<E: Copy>(constant: E, f: &[E]) -> Vec<E> {
    [&[constant], &f[1..]].concat()
}

/// Each term times its total degree.
fn euler<K: Reference>(k: &K, shape: &LowerSet, f: &[K::Elem]) -> Vec<K::Elem> {
    let degrees = shape.sparse_exponents().map(|exponent| exponent.iter().map(|entry| u64::from(entry.1)).sum());
    degrees.zip(f).map(|(degree, &coefficient)| k.times(k.natural(degree), coefficient)).collect()
}

/// Schoolbook confirms the results of one method by the identities that define them. The others have to agree.
fn check_methods<K: Reference>(k: &K, rng: &mut Rng, shape: &LowerSet) {
    let mul = |a: &[K::Elem], b: &[K::Elem]| schoolbook::mul(k, (shape, a), (shape, b), shape);
    let (a, b) = (inputs::awkward(k, rng, shape.len()), inputs::awkward(k, rng, shape.len()));
    let unit = Some(k.random(rng)).filter(|&unit| k.reciprocal(unit).is_some()).unwrap_or(k.one());
    let (divisor, small, near_one) = (starting_with(unit, &b), starting_with(k.zero(), &a), starting_with(k.one(), &b));
    let results = |ring: &SeriesRing<K>| {
        let products = [ring.mul(&a, &b), ring.mul(&a, &a), ring.inverse(&divisor), ring.div(&a, &divisor)];
        (products.map(Result::unwrap), [ring.exp(&small), ring.log(&near_one), ring.sqrt(&near_one)])
    };
    let mut rings = rings(k, shape);
    let auto = rings.next().unwrap();
    let expected = results(&auto);
    let ([product, square, inverse, quotient], [exp, log, root]) = &expected;
    assert!(*product == mul(&a, &b) && *square == mul(&a, &a), "{auto:?}");
    assert!(mul(inverse, &divisor) == auto.constant(k.one()).unwrap() && mul(quotient, &divisor) == a, "{auto:?}");
    let non_unit = |bound: u32| (1..=bound as usize).find(|&integer| k.reciprocal(k.natural(integer as u64)).is_none());
    if let Some(divisor) = non_unit(shape.degree().unwrap()) {
        assert_eq!(*exp, Err(Error::CharacteristicTooSmall { operation: "this exponential", divisor }));
        assert_eq!(*log, Err(Error::CharacteristicTooSmall { operation: "this logarithm", divisor }));
    } else {
        let (exp, log) = (exp.as_ref().unwrap(), log.as_ref().unwrap());
        assert!(exp[0] == k.one() && euler(k, shape, exp) == mul(exp, &euler(k, shape, &small)), "{auto:?}");
        assert!(log[0] == k.zero() && euler(k, shape, &near_one) == mul(&near_one, &euler(k, shape, log)), "{auto:?}");
    }
    match root {
        Ok(root) => assert!(root[0] == k.one() && mul(root, root) == near_one, "{auto:?}"),
        Err(error) => assert!(non_unit(2).is_some(), "{error}"),
    }
    rings.for_each(|ring| assert!(results(&ring) == expected, "{ring:?}"));
}

#[test]
fn every_ring_agrees_with_schoolbook() {
    fn check<K: Reference>(k: &K) {
        let rng = &mut Rng::with_seed(12);
        check_methods(k, rng, &simplex(2, 7));
        check_methods(k, rng, &LowerSet::trimmed(3, 2, 4).unwrap());
    }
    for_each_ring!(check; Bls F9);
    polystair_testkit::binary_fields().for_each(|k| check(&k));
    polystair_testkit::word_rings().for_each(|k| check(&k));
}

proptest! {
    #![proptest_config(strategies::seeded(250))]

    #[test]
    fn any_shape_agrees_with_schoolbook(k in strategies::word_ring(), vars in strategies::vars(), seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let shape = inputs::shape(rng, vars, 40, 90);
        check_methods(&k, rng, &shape);
    }

    #[test]
    fn powers_are_repeated_products(k in strategies::word_ring(), vars in 0..4usize, seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let shape = inputs::shape(rng, vars, 12, 40);
        let ring = SeriesRing::with_method(&k, &shape, METHODS[rng.usize(..METHODS.len())]).unwrap();
        let (f, exponent) = (inputs::awkward(&k, rng, shape.len()), inputs::length(rng, 70));
        let expected = (0..exponent).fold(ring.constant(1).unwrap(), |power, _| ring.mul(&power, &f).unwrap());
        prop_assert_eq!(ring.pow(&f, exponent as u64).unwrap(), expected);
        // 2^64 − 1 = (2^32 − 1)·(2^32 + 1)
        let nested = ring.pow(&ring.pow(&f, (1 << 32) - 1).unwrap(), (1 << 32) + 1);
        prop_assert_eq!(ring.pow(&f, u64::MAX), nested);
    }

    #[test]
    fn substitution_sums_the_terms(k in strategies::word_ring(), vars in strategies::vars(), seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let (outer, inner_vars) = (inputs::shape(rng, vars, 20, 120), rng.usize(..4));
        let inner = inputs::shape(rng, inner_vars, 14, 30);
        let (ring, f) = (SeriesRing::new(&k, &inner).unwrap(), inputs::awkward(&k, rng, outer.len()));
        let series: Vec<_> = (0..vars).map(|_| starting_with(0, &inputs::uniform(&k, rng, inner.len()))).collect();
        let term = |(exponent, &coefficient): (Vec<(usize, u32)>, &u64)| {
            let factors = exponent.into_iter().flat_map(|(variable, power)| vec![&series[variable]; power as usize]);
            factors.fold(ring.constant(coefficient).unwrap(), |term, factor| ring.mul(&term, factor).unwrap())
        };
        let expected = outer.sparse_exponents().zip(&f).map(term).reduce(|sum, term| ring.add(&sum, &term).unwrap());
        prop_assert_eq!(ring.substitute(&outer, &f, &series).ok(), expected);
    }

    #[test]
    fn linear_maps_move_each_term(k in strategies::word_ring(), vars in 1..6usize, seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let (shape, other, variable) = (inputs::shape(rng, vars, 9, 90), inputs::shape(rng, vars, 9, 90), rng.usize(..vars));
        let (ring, f) = (SeriesRing::new(&k, &shape).unwrap(), inputs::uniform(&k, rng, shape.len()));
        let at = |exponent: &[u32]| shape.index_of(exponent).map_or(0, |index| f[index]);
        let moved = |step: i32| shape.exponents().map(move |mut exponent| {
            let power = exponent[variable];
            exponent[variable] = power.wrapping_add_signed(step);
            (u64::from(power), at(&exponent))
        });
        prop_assert!(ring.reshape(&f, &other).unwrap().into_iter().eq(other.exponents().map(|exponent| at(&exponent))));
        prop_assert!(ring.derivative(&f, variable).unwrap().into_iter().eq(moved(1).map(|(power, c)| k.times(power + 1, c))));
        prop_assert!(ring.mul(&f, &ring.variable(variable).unwrap()).unwrap().into_iter().eq(moved(-1).map(|(_, c)| c)));
        let integral = moved(-1).map(|(power, c)| Some(k.times(c, k.reciprocal(power.max(1))?)));
        prop_assert_eq!(ring.integral(&f, variable).ok(), integral.collect());
        prop_assert_eq!(ring.sub(&ring.add(&f, &f).unwrap(), &f).unwrap(), f.clone());
    }
}

#[test]
fn large_series_agree_with_the_full_product() {
    let shapes = [
        (simplex(2, 150), &[Graded, Boxes, Kronecker][..]),
        (simplex(2, 250), &[Graded]),
        (LowerSet::weighted_degree(&[3, 2], 420).unwrap(), &[Graded]),
        (simplex(5, 7), &[Graded, Deformation, Schoolbook, Fibres]),
        (LowerSet::weighted_degree(&[5, 2, 3], 60).unwrap(), &[Graded, Deformation, Boxes]),
        (LowerSet::partial_degrees(&[2; 6]).unwrap(), &[Boxes, Deformation, Schoolbook]),
        (LowerSet::hyperbolic_cross(2, 200).unwrap(), &[Boxes, Deformation, Schoolbook, Fibres]),
    ];
    let rng = &mut Rng::with_seed(13);
    for (k, (shape, methods)) in [3, P30, (1 << 61) - 1].iter().flat_map(|k| shapes.iter().map(move |shape| (k, shape)))
    {
        let k = Zmod::new(*k).unwrap();
        let (a, b) = (vec![k.negated(1); shape.len()], starting_with(0, &inputs::uniform(&k, rng, shape.len())));
        let product = Product::new(&k, shape, shape).unwrap();
        let full = product.mul(&a, &b).unwrap();
        let expected: Vec<_> = shape.exponents().map(|term| full[product.shape().index_of(&term).unwrap()]).collect();
        for ring in methods.iter().map(|&method| SeriesRing::with_method(&k, shape, method).unwrap()) {
            assert!(ring.mul(&a, &b).unwrap() == expected && ring.div(&expected, &a).unwrap() == b, "{ring:?}");
            assert!(k.modulus() == 3 || ring.log(&ring.exp(&b).unwrap()).unwrap() == b, "{ring:?}");
        }
    }
}

#[test]
fn schoolbook_in_many_tiles_agrees_with_the_reference() {
    let shapes = [simplex(7, 4), simplex(2, 24), LowerSet::partial_degrees(&[1; 9]).unwrap()];
    let rng = &mut Rng::with_seed(15);
    for shape in shapes.iter().chain([&LowerSet::hyperbolic_cross(4, 24).unwrap()]) {
        for config in polystair_testkit::configs() {
            let k = Zmod::with_config(polystair_testkit::MODULI[rng.usize(3..18)], config).unwrap();
            let ring = SeriesRing::with_method(&k, shape, Schoolbook).unwrap();
            let [a, b] = [(); 2].map(|()| starting_with(1, &inputs::uniform(&k, rng, shape.len())));
            let product = schoolbook::mul(&k, (shape, &a), (shape, &b), shape);
            assert!(ring.mul(&a, &b).unwrap() == product && ring.div(&product, &a).unwrap() == b, "{ring:?}");
        }
    }
}

#[test]
fn long_arms_are_covered_by_boxes() {
    let (k, shape) = (Zmod::new(P30).unwrap(), LowerSet::from_maximal(2, &[[50_000, 0], [1, 1], [0, 50_000]]).unwrap());
    let ring = SeriesRing::new(&k, &shape).unwrap();
    let [x, y] = [0, 1].map(|variable| ring.variable(variable).unwrap());
    let inverse = ring.inverse(&ring.sub(&ring.constant(1).unwrap(), &ring.add(&x, &y).unwrap()).unwrap()).unwrap();
    assert_eq!(ring.method(), Boxes);
    assert!(inverse.into_iter().eq(shape.exponents().map(|exponent| if exponent == [1, 1] { 2 } else { 1 })));
}

#[test]
fn a_core_with_arms_agrees_with_schoolbook() {
    let rng = &mut Rng::with_seed(16);
    // Three strata: a simplex, an arm along the last variable, and a thicker and longer one along the first.
    let arms = LowerSet::from_maximal(7, &[[0, 0, 0, 0, 0, 0, 150], [1100, 0, 1, 0, 0, 0, 0]]).unwrap();
    let shape = simplex(7, 7).union(&arms).unwrap();
    for k in [3, P30, (1 << 61) - 1].map(|modulus| Zmod::new(modulus).unwrap()) {
        let [a, b] = [(); 2].map(|()| starting_with(1, &inputs::uniform(&k, rng, shape.len())));
        let results = [Schoolbook, Auto, Fibres].map(|method| {
            let ring = SeriesRing::with_method(&k, &shape, method).unwrap();
            [ring.mul(&a, &b), ring.div(&a, &b), ring.log(&a), ring.sqrt(&a), ring.pow(&a, 1000)]
        });
        assert!(results[0][0].is_ok() && results.iter().all(|result| *result == results[0]), "{k:?}");
    }
}

#[test]
fn degenerate_shapes_are_ordinary() {
    let (k, rng) = (Zmod::new(101).unwrap(), &mut Rng::with_seed(14));
    [simplex(0, 0), simplex(3, 0), simplex(70, 1)].iter().for_each(|shape| check_methods(&k, rng, shape));
    let empty = LowerSet::from_maximal(1, &[[0]; 0]).unwrap();
    for ring in rings(&k, &empty) {
        let results = [ring.mul(&[], &[]), ring.inverse(&[]), ring.log(&[]), ring.variable(0), ring.integral(&[], 0)];
        assert!(results.iter().all(|result| *result == Ok(Vec::new())));
        assert_eq!(ring.reshape(&[], &simplex(1, 1)).unwrap(), [0, 0]);
    }
    let ring = SeriesRing::new(&k, &simplex(1, 1)).unwrap();
    assert_eq!(ring.substitute(&empty, &[], &[[0, 1]]).unwrap(), [0, 0]);
    assert_eq!(ring.exp(&[101, 103]).unwrap(), [1, 2]);
    assert_eq!(ring.pow(&ring.sqrt(&[5, 7]).unwrap(), 2).unwrap(), [5, 7]);
}

#[test]
fn bad_input_is_named() {
    let (k, shape) = (Zmod::new(7).unwrap(), simplex(2, 1));
    let (ring, good) = (SeriesRing::new(&k, &shape).unwrap(), [0, 1, 1]);
    let cases = [
        (ring.mul(&good, &[1]), "wrong number of coefficients in the right series: expected 3, found 1"),
        (ring.exp(&[]), "wrong number of coefficients in the series: expected 3, found 0"),
        (ring.inverse(&[7, 1, 1]), "the constant term is not a unit"),
        (ring.div(&good, &good), "the constant term of the divisor is not a unit"),
        (ring.exp(&[1, 1, 1]), "an exponential needs the constant term 0"),
        (ring.log(&good), "a logarithm needs the constant term 1"),
        (ring.sqrt(&[3, 1, 1]), "the constant term is not a square"),
        (ring.sqrt(&good), "the constant term is not a unit"),
        (ring.derivative(&good, 2), "there is no variable 2 among 2 variables"),
        (ring.substitute(&shape, &good, &[good]), "wrong number of series to substitute: expected 2, found 1"),
        (ring.substitute(&shape, &good, &[good, [1; 3]]), "a series to substitute needs the constant term 0"),
        (ring.reshape(&good, &simplex(3, 1)), "the left operand has 2 variables and the right operand has 3"),
    ];
    cases.into_iter().for_each(|(result, message)| assert_eq!(result.unwrap_err().to_string(), message));
    let multilinear = LowerSet::partial_degrees(&[1; 26]).unwrap();
    for (method, shape) in [
        (Deformation, simplex(2, 2000)),
        (Schoolbook, simplex(2, 2000)),
        (Kronecker, simplex(70, 1)),
        (Graded, multilinear),
        (Boxes, simplex(70, 2)),
    ] {
        assert!(matches!(SeriesRing::with_method(&k, &shape, method), Err(Error::TooLarge { .. })), "{method:?}");
    }
}
