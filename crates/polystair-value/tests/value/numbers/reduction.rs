//! Each operation over Z and Q commutes with reduction modulo a prime, where other tests vouch for it.

use polystair_testkit::Rng;
use polystair_value::{
    Integers, LowerSet, MultiPoly, Number, Poly, PolyRing, Rational, Rationals, Result, Ring, Series, Zmod,
};

use super::{Sample, plane, polynomial};

/// A prime that divides none of the samples, and that the library does not use.
fn field() -> Zmod {
    Zmod::new(u64::MAX - 58).unwrap()
}

/// The same expression, on some values and on their images, gives a value and its image, or the same error.
macro_rules! commutes {
    ($values:ident, |$pattern:pat_param| $body:expr) => {{
        let images = $values.each_ref().map(|value| value.reduce(&field()).unwrap());
        let [found, expected] = [
            apply(&$values, |$pattern| $body).map(|value| value.reduce(&field()).unwrap()),
            apply(&images, |$pattern| $body),
        ];
        assert_eq!(found, expected, "{} on {:?}", stringify!($body), $values);
    }};
}

fn apply<T, R>(values: &T, function: impl FnOnce(&T) -> Result<R>) -> Result<R> {
    function(values)
}

fn line<K: Sample>(k: &K, rng: &mut Rng, most: usize) -> Poly<K> {
    Poly::new(k, Vec::from_iter((0..rng.usize(..=most)).map(|_| K::sample(rng)))).unwrap()
}

fn polynomials<K: Sample<Coefficient: Number>>(k: &K) {
    let (ring, rng) = (plane(k), &mut Rng::with_seed(2));
    for _ in 0..12 {
        let [f, g, h] = [4, 3, 2].map(|degree| polynomial(&ring, rng, degree));
        let (monic, c) = (ring.variable("y").unwrap().pow(3).unwrap() + &h, MultiPoly::constant(&ring, K::sample(rng)));
        let values = [f, g, h, monic, c];
        commutes!(values, |[f, g, ..]| f.checked_mul(g)?.checked_sub(f));
        commutes!(values, |[f, g, ..]| (f * g).div_exact(g));
        commutes!(values, |[f, .., monic, _]| f.div_rem(monic, "y").map(|(q, r)| q * f + r));
        commutes!(values, |[f, g, ..]| f.resultant(g, "x"));
        commutes!(values, |[f, ..]| f.discriminant("y"));
        commutes!(values, |[f, ..]| f.derivative("y")?.reduce_exponents(2));
        commutes!(values, |[f, g, h, ..]| f.substitute(&[g.clone(), h.clone()]));
        commutes!(values, |[f, .., c]| f.specialize(&[("y", c.coefficients().to_vec().remove(0))]));
        commutes!(values, |[f, ..]| f.to_ring(&PolyRing::new(f.ring().base(), &["y", "t", "x"])?));
        commutes!(values, |[f, g, h, _, c]| MultiPoly::determinant(
            f.ring(),
            &[[f.clone(), g.clone()], [h.clone(), c.clone()]]
        ));
        commutes!(values, |[f, g, ..]| MultiPoly::characteristic_polynomial(f.ring(), &[[g.clone()]], "x"));

        // Over Z the scale differs.
        let [a, b] = [0, 1].map(|place| &values[place] * &values[2]);
        let [gcd, left, right] = a.gcd_with_cofactors(&b).unwrap();
        assert_eq!((&gcd * left, &gcd * right, a.gcd(&b).as_ref()), (a.clone(), b.clone(), Ok(&gcd)));
        let [a, b, gcd] = [a, b, gcd].map(|f| f.reduce(&field()).unwrap());
        assert_eq!(gcd.gcd(&gcd), a.gcd(&b));

        let repeated = &values[1] * values[2].pow(3).unwrap();
        let (constant, factors) = repeated.square_free().unwrap();
        let powers = factors.iter().map(|(factor, times)| factor.pow(*times as u64).unwrap());
        assert_eq!(MultiPoly::checked_product(&ring, powers).unwrap().scale(constant), repeated);
        let images = factors.iter().map(|(factor, times)| (factor.reduce(&field()).unwrap(), *times));
        let images = Vec::from_iter(images.map(|(factor, times)| (factor.gcd(&factor).unwrap(), times)));
        assert_eq!(images, repeated.reduce(&field()).unwrap().square_free().unwrap().1);
    }
}

fn one_variable<K: Sample<Coefficient: Number>>(k: &K) {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..20 {
        let values = [line(k, rng, 9), line(k, rng, 5), line(k, rng, 3) + Poly::x(k).pow(3).unwrap()];
        commutes!(values, |[f, g, _]| f.checked_mul(&g.pow(3)?)?.derivative());
        commutes!(values, |[f, g, _]| (f * g).checked_div(g));
        commutes!(values, |[f, g, _]| (f * g).div_exact(g));
        commutes!(values, |[f, g, _]| f.compose(g));
        commutes!(values, |[f, _, monic]| f.checked_rem(monic));
        for exponent in [0, 1, 5] {
            commutes!(values, |[f, _, monic]| f.pow_mod(exponent, monic));
        }
        commutes!(values, |[f, g, _]| Poly::new(
            f.base(),
            [f.resultant(g)?, f.discriminant()?, f.evaluate(g.coefficient(0))]
        ));
        commutes!(values, |[f, g, _]| Poly::new(f.base(), f.evaluate_many(g.coefficients())?));
        commutes!(values, |[f, ..]| Poly::from_roots(f.base(), f.coefficients()));
    }
}

fn series<K: Sample<Coefficient: Number>>(k: &K, rng: &mut Rng) -> [Series<K>; 2] {
    let (ring, shape) = (plane(k), LowerSet::from_maximal(2, &[[rng.u32(..6), 1], [1, rng.u32(..5)]]).unwrap());
    let [f, g] = [(); 2].map(|()| polynomial(&ring, rng, 5).to_series(&shape).unwrap());
    let without_constant = g.sub_scalar(g.coefficients()[0].clone()).unwrap();
    [f, without_constant]
}

fn series_arithmetic<K: Sample<Coefficient: Number>>(k: &K) {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..10 {
        let values = series(k, rng);
        commutes!(values, |[f, g]| f.checked_mul(g)?.checked_div(&(g - 1)));
        commutes!(values, |[f, g]| (g + 1).inverse()?.checked_add(&f.pow(5)?)?.derivative("x"));
        commutes!(values, |[f, g]| f.substitute(&[g.clone(), g * g]));
        commutes!(values, |[f, g]| f.polynomial().substitute_series(&[f.clone(), g.clone()]));
    }
}

#[test]
fn over_the_integers() {
    polynomials(&Integers);
    one_variable(&Integers);
    series_arithmetic(&Integers);
}

#[test]
fn over_the_rationals() {
    polynomials(&Rationals);
    one_variable(&Rationals);
    series_arithmetic(&Rationals);
}

#[test]
fn series_functions() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..10 {
        let values = series(&Rationals, rng);
        commutes!(values, |[_, g]| g.exp());
        commutes!(values, |[_, g]| (g + 1).log());
        commutes!(values, |[_, g]| (g + 1).sqrt());
        commutes!(values, |[f, _]| f.integral("y"));
    }
    let parse = |text| Series::parse(&plane(&Rationals), text).unwrap();
    assert_eq!(parse("(y/3 - x/2 + x*y)^2 + O(x, y)^4").sqrt(), Ok(parse("x/2 - y/3 - x*y + O(x, y)^3")));
    assert_eq!(parse("4/9*x^2 + x^3 + O(x, y)^4").sqrt(), Ok(parse("2/3*x + 3/4*x^2 + O(x, y)^3")));
}

#[test]
fn what_needs_a_field() {
    let rng = &mut Rng::with_seed(6);
    for round in 0..60 {
        // Small coefficients make remainders skip degrees.
        let mut sample = |most| match round % 2 {
            0 => line(&Rationals, rng, most),
            _ => Poly::from_integers(&Rationals, Vec::from_iter((0..rng.usize(..=most)).map(|_| rng.i64(-1..=1))))
                .unwrap(),
        };
        let (values, max, other) = ([sample(7), sample(6)], round % 4, round % 3);
        commutes!(values, |[f, g]| f.gcd(g)?.integral());
        for part in 0..3 {
            commutes!(values, |[f, g]| f.xgcd_until(g, max).map(|found| <[_; 3]>::from(found)[part].clone()));
        }
        for part in 0..2 {
            commutes!(values, |[f, g]| f
                .rational_reconstruction(g, max)
                .map(|found| <[_; 2]>::from(found)[part].clone()));
            commutes!(values, |[f, _]| f.pade(max, other).map(|found| <[_; 2]>::from(found)[part].clone()));
        }
        commutes!(values, |[f, g]| Poly::minimal_recurrence(f.base(), &[f.coefficients(), g.coefficients()].concat()));
        commutes!(values, |[f, g]| Poly::interpolate(
            f.base(),
            g.coefficients(),
            &f.coefficients()[..f.coefficients().len().min(g.coefficients().len())]
        ));
    }
}

#[test]
fn interpolation_and_black_boxes_give_the_polynomial_back() {
    let (ring, rng) = (plane(&Rationals), &mut Rng::with_seed(7));
    let f = polynomial(&ring, rng, 2) + MultiPoly::parse(&ring, "x^2*y/7 - 10^30*y^3").unwrap();
    let nodes =
        [3, -7].map(|denominator| [0, 1, 2, 3].map(|node| Rational::new(node * node - 2, denominator).unwrap()));
    let point = |exponent: Vec<u32>| [0, 1].map(|variable| nodes[variable][exponent[variable] as usize].clone());
    let values = f.evaluate_many(&Vec::from_iter(f.shape().exponents().map(point))).unwrap();
    assert_eq!(MultiPoly::interpolate_at_nodes(&ring, f.shape(), &nodes, &values).as_ref(), Ok(&f));

    assert_eq!(MultiPoly::reconstruct(&ring, 100, |point| f.evaluate(point).ok()).as_ref(), Ok(&f));
    let modular = |f: &MultiPoly<Rationals>, k: &Zmod, point: &[u64]| f.reduce(k).ok()?.evaluate(point).ok();
    assert_eq!(MultiPoly::reconstruct_modular(&ring, 100, |k, point| modular(&f, k, point)).as_ref(), Ok(&f));

    let fraction = (f.clone(), MultiPoly::parse(&ring, "x*y - 2/3").unwrap());
    let quotient = |point: &[Rational]| f.evaluate(point).ok()?.checked_div(&fraction.1.evaluate(point).ok()?).ok();
    assert_eq!(MultiPoly::reconstruct_fraction(&ring, 100, quotient).as_ref(), Ok(&fraction));
    let found = MultiPoly::reconstruct_fraction_modular(&ring, 100, |k, point| {
        Some(k.mul(modular(&f, k, point)?, k.inverse(modular(&fraction.1, k, point)?).ok()?))
    });
    assert_eq!(found, Ok(fraction));
}
