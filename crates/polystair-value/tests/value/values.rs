//! The value types against schoolbook arithmetic.

use std::collections::HashSet;

use polystair_testkit::fields::Bls381Squared;
use polystair_testkit::{MODULI, Reference, Rng, inputs, multivariate};
use polystair_value::{Ark, Error, LowerSet, MultiPoly, Poly, PolyRing, Series, Zmod};

use crate::{P30, ring};

fn many_variables<K: Reference>(k: &K) {
    let rng = &mut Rng::with_seed(3);
    for vars in [0, 1, 2, 2, 3, 3, 70] {
        let ring = PolyRing::numbered(k, "x", vars).unwrap();
        let [f, g] = [(); 2].map(|()| {
            let shape = inputs::shape(rng, vars, 9, 80);
            MultiPoly::new(&ring, &shape, inputs::awkward(k, rng, shape.len())).unwrap()
        });
        let point = inputs::uniform(k, rng, vars);
        let value = |f: &MultiPoly<K>| multivariate::value(k, f.shape(), f.coefficients(), &point);
        let product = |shape| multivariate::mul(k, (f.shape(), f.coefficients()), (g.shape(), g.coefficients()), shape);

        let h = &f * &g;
        assert_eq!(h.coefficients(), product(h.shape()));
        assert_eq!(&f + &g, MultiPoly::from_terms(&ring, f.terms().chain(g.terms())).unwrap());
        assert_eq!(f.clone() - &g + g.clone(), f);
        assert_eq!(value(&(5 - &f * 3)), k.minus(k.natural(5), k.times(value(&f), k.natural(3))));
        assert_eq!((f.pow(2), f.pow(0)), (Ok(&f * &f), Ok(MultiPoly::one(&ring))));
        assert_eq!((f.evaluate(&point), f.evaluate_many(&[&point])), (Ok(value(&f)), Ok(vec![value(&f)])));
        assert_eq!(f.degree(), f.terms().map(|(exponent, _)| exponent.iter().sum()).max());
        if let Some(name) = ring.names().last() {
            let slope = |f: &MultiPoly<K>| f.derivative(name).unwrap();
            assert_eq!(slope(&h), slope(&f) * &g + &f * slope(&g));
            assert_eq!(slope(&ring.variable(name).unwrap()), MultiPoly::one(&ring));
        }

        let (a, b) = (f.to_series(f.shape()).unwrap(), g.to_series(g.shape()).unwrap());
        let common = f.shape().intersection(g.shape()).unwrap();
        assert_eq!((&a * &b).coefficients(), product(&common));
        assert_eq!([&a - &b, a.clone() - &b], [(); 2].map(|()| (&f - &g).to_series(&common).unwrap()));
        let unit = &b + 1 - MultiPoly::constant(&ring, b.coefficients()[0]).to_series(b.shape()).unwrap();
        assert_eq!(&a / &unit * &unit, a.truncate(&common).unwrap());
        assert_eq!(a.pow(3), Ok(&a * &a * &a));
    }
}

fn one_variable<K: Reference>(k: &K) {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..6 {
        let [f, g] = [90, 30].map(|max| {
            let len = inputs::length(rng, max);
            Poly::new(k, inputs::awkward(k, rng, len)).unwrap()
        });
        let (x, point) = (Poly::x(k), k.random(rng));
        let expected = k.minus(k.times(f.evaluate(point), g.evaluate(point)), k.plus(point, k.natural(2)));
        assert_eq!((&f * &g - &x - 2).evaluate(point), expected);
        assert_eq!(f.evaluate_many(&[point]), Ok(vec![f.evaluate(point)]));
        assert_eq!((&f + &g - &f, (&f + -&f).degree()), (g.clone(), None));
        assert_eq!(Poly::from_terms(k, f.terms().rev().chain(f.terms())), Ok(f.scale(k.natural(2))));
        assert_eq!(Poly::try_from(MultiPoly::try_from(f.clone()).unwrap()).as_ref(), Ok(&f));

        // The reciprocal that a divisor keeps must not outlive a change.
        let mut divisor = x.pow(31).unwrap() + &g;
        for _ in 0..2 {
            (0..3).for_each(|_| assert_eq!(&f / &divisor * &divisor + &f % &divisor, f));
            assert_eq!(f.pow_mod(3, &divisor), Ok(&f * &f * &f % &divisor));
            divisor -= 1;
        }
    }
}

#[test]
fn arithmetic_matches_schoolbook() {
    for k in MODULI.map(|modulus| Zmod::new(modulus).unwrap()) {
        many_variables(&k);
        one_variable(&k);
    }
    let k = Ark::<Bls381Squared>::new().unwrap();
    many_variables(&k);
    one_variable(&k);
}

#[test]
fn equality_ignores_shapes_and_reduces_input() {
    let (first, second) = (ring(7, &["x", "y"]), ring(7, &["x", "y"]));
    let wide = MultiPoly::new(&first, &LowerSet::total_degree(2, 2).unwrap(), [8, 7, 14, 2, 0, 0]).unwrap();
    let narrow = MultiPoly::parse(&second, "1 + 2y").unwrap();
    assert_eq!(wide.trim().unwrap().shape(), narrow.shape());
    assert_eq!(HashSet::from([wide.clone(), narrow.clone()]).len(), 1);
    assert_ne!(wide, narrow.clone() + 1);
    assert_ne!(wide, narrow.with_ring(&ring(7, &["x", "z"])).unwrap());
    assert_eq!(Poly::new(first.base(), [8, 7]).unwrap().coefficients(), [1]);
}

#[test]
fn mismatches_are_named() {
    let one = |modulus, names| MultiPoly::one(&ring(modulus, names));
    let message = |other| one(7, &["x", "y"]).checked_add(&other).unwrap_err().to_string();
    assert_eq!(message(one(5, &["x", "y"])), "the left operand is modulo 7 and the right operand is modulo 5");
    assert_eq!(message(one(7, &["x", "t"])), "variable 1 is `y` in the left operand and `t` in the right operand");
    assert_eq!(message(one(7, &["x"])), "the left operand has 2 variables and the right operand has 1");

    assert_eq!(
        one(7, &["x", "y"]).with_ring(&ring(7, &["x"])).unwrap_err().to_string(),
        "wrong number of variables in the new ring: expected 2, found 1"
    );

    let k = Zmod::new(7).unwrap();
    let t = Poly::parse_in(&k, "t", "t").unwrap();
    assert!(matches!(Poly::x(&k).checked_mul(&t), Err(Error::NameMismatch { .. })));
    assert_eq!((Poly::one(&k) + &t).to_string(), "t + 1");
}

#[test]
#[should_panic = "division by the zero polynomial"]
fn an_operator_panics_with_the_message_of_the_error() {
    let k = Zmod::new(7).unwrap();
    let _ = Poly::x(&k) / Poly::zero(&k);
}

#[test]
fn results_past_the_limits_are_refused_unless_they_are_stored_zeros() {
    let ring = ring(P30, &["x", "y"]);
    let [f, g] = ["x^40000 + 1", "y^40000"].map(|text| MultiPoly::parse(&ring, text).unwrap());
    assert!(matches!(f.checked_mul(&g), Err(Error::TooLarge { .. })));
    assert!(matches!(f.pow(u64::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(Poly::x(ring.base()).pow(1 << 30), Err(Error::ExponentOverflow { .. })));
    assert!(matches!(Poly::random(ring.base(), usize::MAX, 0), Err(Error::TooLarge { .. })));
    let one = f.clone() + 1 - &f;
    assert_eq!((&one * &g, one.pow(u64::MAX)), (g.clone(), Ok(MultiPoly::one(&ring))));
    assert_eq!(MultiPoly::zero(&ring).pow(u64::MAX), Ok(MultiPoly::zero(&ring)));
}

#[test]
fn series_drop_unknown_terms_and_random_values_follow_the_seed() {
    let (ring, shape) = (ring(P30, &["x", "y"]), LowerSet::total_degree(2, 1).unwrap());
    let series = Series::from_terms(&ring, &shape, [([0, 1], 5), ([u32::MAX, 7], 1)]).unwrap();
    assert_eq!([[0, 1], [1, 0], [1, 1]].map(|exponent| series.coefficient(&exponent)), [Some(5), Some(0), None]);
    assert_eq!(Series::random(&ring, &shape, 1), Series::random(&ring, &shape, 1));
    assert_ne!(Series::random(&ring, &shape, 1), Series::random(&ring, &shape, 2));
    let bits = Poly::random(&Zmod::new(2).unwrap(), 999, 0).unwrap();
    assert!((430..570).contains(&bits.terms().count()));
}

#[test]
fn a_derivative_of_a_series_loses_precision_in_its_variable() {
    let ring = ring(P30, &["x", "y"]);
    let derivative = |text, name| Series::parse(&ring, text).unwrap().derivative(name);
    assert_eq!(derivative("x^2*y + y + O(x^3, y^2)", "x"), Series::parse(&ring, "2*x*y + O(x^2, y^2)"));
    assert_eq!(derivative("x*y + y^2 + O(x^3, x^2*y, x*y^2, y^3)", "y"), Series::parse(&ring, "x + 2*y + O(x, y)^2"));
    assert!(derivative("y + O(x, y^2)", "x").unwrap().shape().is_empty());
    assert!(matches!(derivative("O(x, y)", "z"), Err(Error::InvalidName { .. })));
}

#[test]
fn composition_substitutes_the_inner_polynomial() {
    let k = Zmod::new(12).unwrap();
    for (outer, inner) in
        [("0", "t"), ("5", "t + 1"), ("x^2 + 1", "3"), ("x + 2", "0"), ("(x + 3)^250", "2t^3 - t + 5")]
    {
        let (f, g) = (Poly::parse(&k, outer).unwrap(), Poly::parse_in(&k, "t", inner).unwrap());
        let expected = Poly::parse_in(&k, "t", &outer.replace('x', &format!("({inner})"))).unwrap();
        assert_eq!(expected.leading_coefficient().as_ref(), expected.as_ref().last());
        assert_eq!(f.compose(&g), Ok(expected));
    }
    let high = Poly::x(&k).pow(1 << 15).unwrap();
    assert!(matches!(high.compose(&high), Err(Error::ExponentOverflow { .. })));
}
