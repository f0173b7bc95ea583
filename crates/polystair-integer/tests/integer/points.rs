use polystair_integer::{
    Error, Integer, LowerSet, NumberAlgebra, Polynomial, Rational, Ring, Zmod, reduce, univariate,
};
use polystair_multipoint::evaluate_at;
use polystair_testkit::Rng;

use crate::model::{Model, Sample, algebras, dense, of_our_primes, own, patchy, simplex};

#[test]
fn values_at_points() {
    let rng = &mut Rng::with_seed(17);
    for shape in [simplex(0, 0), simplex(1, 100), simplex(3, 4), LowerSet::partial_degrees(&[0, 40, 0, 2]).unwrap()] {
        let f = patchy::<Rational>(rng, &shape, 70);
        let mut points =
            Vec::from_iter((0..3).map(|_| Vec::from_iter((0..shape.vars()).map(|_| Rational::sample(rng, 9)))));
        points[0].fill(Rational::ZERO);
        let expected = Vec::from_iter(points.iter().map(|point| Model::of(own(&f)).value(point)));
        assert_eq!(NumberAlgebra::new().evaluate_many(own(&f), &points), Ok(expected));
    }
    let (shape, ones) = (simplex(4096, 1), vec![Integer::ONE; 4097]);
    assert_eq!(NumberAlgebra::new().evaluate((&shape, &ones), &ones[1..]), Ok(4097.into()));
}

#[test]
fn a_denominator_is_raised_only_to_the_degree_of_its_variable() {
    let f =
        Model::from_terms([(vec![200_000, 0], Rational::ONE), (vec![0, 1], Rational::ONE)]).polynomial::<Rational>(2);
    let small = (Rational::ONE / 3).pow(1000).unwrap();
    assert_eq!(NumberAlgebra::new().evaluate(own(&f), &[Rational::ONE, small.clone()]), Ok(small + 1));
}

#[test]
fn a_composition_with_a_constant_is_a_value() {
    let (f, point) = (dense::<Rational>(&mut Rng::with_seed(20), &simplex(1, 300), 70), [Rational::ONE * 5 / 3]);
    assert_eq!(univariate::compose(&f.1, &point), Ok(vec![Model::of(own(&f)).value(&point)]));
    assert_eq!(univariate::compose(&f.1, &[]), Ok(f.1[..1].to_vec()));
    assert_eq!(univariate::compose(&[-&point[0], Rational::ONE], &point), Ok(Vec::new()));
}

#[test]
fn interpolation() {
    let (rng, algebras) = (&mut Rng::with_seed(18), algebras::<Rational>());
    // Two nodes agree modulo our first primes, and another has no image there.
    let ours = Rational::from(of_our_primes(&[0, 1]));
    let nodes = [Rational::ZERO, Rational::ONE / -2, ours.clone(), 3.into(), ours.inverse().unwrap(), 7.into()];
    for shape in [simplex(0, 0), simplex(1, 5), simplex(2, 2), LowerSet::partial_degrees(&[0, 4]).unwrap()] {
        let points = Vec::from_iter(
            shape.exponents().map(|e| Vec::from_iter(e.iter().map(|&index| nodes[index as usize].clone()))),
        );
        for values in [dense::<Rational>(rng, &shape, 9).1, vec![of_our_primes(&[2, 3]).into(); shape.len()]] {
            for algebra in &algebras {
                let f =
                    Model::of((&shape, &algebra.interpolate(&shape, &vec![&nodes; shape.vars()], &values).unwrap()));
                assert!(points.iter().map(|point| f.value(point)).eq(values.iter().cloned()));
            }
        }
    }
    let points = Vec::from_iter((0..60).map(Rational::from));
    let f = dense::<Rational>(rng, &simplex(1, 50), 100).1;
    assert_eq!(univariate::interpolate(&points, &univariate::evaluate(&f, &points).unwrap()), Ok(f));
    assert_eq!(univariate::interpolate(&points[..2], &[Rational::ZERO, Rational::ZERO]), Ok(Vec::new()));
}

fn value(k: &Zmod, f: &Polynomial<Rational>, point: &[u64]) -> Option<u64> {
    evaluate_at(k, &f.0, &reduce(k, &f.1).ok()?, point).ok()
}

#[test]
fn black_boxes() {
    let (rng, algebra) = (&mut Rng::with_seed(19), NumberAlgebra::<Rational>::new());
    for (bits, unlucky) in [(3, 0), (200, 1)] {
        let mut f = dense::<Rational>(rng, &simplex(2, 2), bits);
        f.1[2] = of_our_primes(&[1, 2]).into();
        let found = algebra.reconstruct(2, 100, |k, points| points.iter().map(|point| value(k, &f, point)).collect());
        assert_eq!(found.as_ref(), Ok(&f));

        // Modulo one of our primes, the denominator loses its first term.
        let first = Rational::from(of_our_primes(&[unlucky]));
        let g = (simplex(2, 1), vec![5.into(), first.clone(), Rational::ONE / 3]);
        let quotient =
            |k: &Zmod, point: &[u64]| Some(k.mul(value(k, &f, point)?, k.inverse(value(k, &g, point)?).ok()?));
        let found =
            algebra.reconstruct_fraction(2, 100, |k, points| points.iter().map(|point| quotient(k, point)).collect());
        let scaled = |f| Model::of(own(f)).scaled(first.inverse().unwrap()).polynomial(2);
        assert_eq!(found, Ok((scaled(&f), scaled(&g))));
    }
    assert_eq!(algebra.reconstruct(1, 9, |_, points| vec![Some(0); points.len()]).unwrap().1, []);
    assert!(matches!(algebra.reconstruct(1, 9, |_, points| vec![None; points.len()]), Err(Error::Declined { .. })));
}

#[test]
fn a_box_that_is_no_rational_function_is_given_up() {
    let junk = |k: &Zmod, points: &[Vec<u64>]| vec![Some(k.pow(3, k.modulus() / 1_000_003)); points.len()];
    assert!(matches!(NumberAlgebra::new().reconstruct(0, 9, junk), Err(Error::TooLarge { .. })));
}
