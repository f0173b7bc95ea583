use polystair_integer::{Integer, LowerSet, Rational, univariate};
use polystair_testkit::Rng;

use crate::model::{Model, Sample, algebras, dense, of_our_primes, own, patchy, simplex};

fn shapes() -> [LowerSet; 5] {
    [
        simplex(0, 0),
        simplex(1, 12),
        simplex(2, 4),
        LowerSet::partial_degrees(&[0, 2, 1, 1]).unwrap(),
        LowerSet::hyperbolic_cross(2, 6).unwrap(),
    ]
}

fn check_quotients<N: Sample>() {
    let (rng, algebras) = (&mut Rng::with_seed(14), algebras::<N>());
    for (shape, bits) in shapes().iter().flat_map(|shape| [(shape, 2), (shape, 70)]) {
        let (mut f, q) = (patchy::<N>(rng, shape, bits), dense::<N>(rng, shape, 9));
        f.1[0] = if N::IS_FRACTION { N::sample(rng, 5) } else { N::from(-1) };
        let (divisor, one) = (Model::of(own(&f)), Model::constant(shape.vars(), 1));
        let a = divisor.mul_within(&Model::of(own(&q)), shape).on::<N>(shape);
        for algebra in &algebras {
            assert_eq!(algebra.div_series(shape, &a, &f.1).unwrap(), q.1);
            assert_eq!(
                Model::of((shape, &algebra.inverse_series(shape, &f.1).unwrap())).mul_within(&divisor, shape),
                one
            );
        }
    }
}

#[test]
fn quotients() {
    check_quotients::<Integer>();
    check_quotients::<Rational>();
}

#[test]
fn exponentials_logarithms_and_roots() {
    let (rng, algebras) = (&mut Rng::with_seed(15), algebras::<Rational>());
    for (shape, bits) in shapes().iter().flat_map(|shape| [(shape, 2), (shape, 40)]) {
        let mut f = patchy::<Rational>(rng, shape, bits);
        f.1[0] = Rational::ZERO;
        let (slope, root) =
            (Model::of(own(&f)).euler(), Model::of(own(&f)).add(&Model::constant(shape.vars(), Rational::ONE * 2 / 3)));
        for algebra in &algebras {
            let exp = algebra.exp_series(shape, &f.1).unwrap();
            assert!(exp[0].is_one());
            assert_eq!(Model::of((shape, &exp)).euler(), Model::of((shape, &exp)).mul_within(&slope, shape));
            assert_eq!(algebra.log_series(shape, &exp).unwrap(), f.1);
            assert_eq!(algebra.sqrt_series(shape, &root.mul_within(&root, shape).on(shape)).unwrap(), root.on(shape));
        }
    }
}

/// Modulo our first primes, these inverses look stable.
#[test]
fn a_result_that_seems_stable_is_proved_first() {
    let (shape, ours) = (simplex(1, 3), of_our_primes(&[0, 1, 2]));
    let expected = [0, 1, 2, 3].map(|power| ours.pow(power).unwrap());
    for algebra in algebras() {
        assert_eq!(algebra.inverse_series(&shape, &[1.into(), -&ours, 0.into(), 0.into()]).unwrap(), expected);
    }
}

#[test]
fn known_series() {
    let mut euler = vec![Integer::ZERO; 1001];
    (-25i64..=25).for_each(|k| euler[(k * (3 * k - 1) / 2) as usize] = (1 - 2 * (k & 1)).into());
    assert_eq!(univariate::inverse_series(&euler, 1001).unwrap()[1000].to_string(), "24061467864032622473692149727991");

    let mut exp = univariate::exp_series(&[Rational::ZERO, Rational::ONE], 101).unwrap();
    exp[0] = Rational::ZERO;
    let factorial: Rational = (1..=100).map(Rational::from).product();
    let bell = &univariate::exp_series(&exp, 101).unwrap()[100] * &factorial;
    assert!(bell.is_integer() && bell.to_string().starts_with("475853912767648336587907688413872078263636"));
    assert_eq!(
        univariate::inverse_series(&exp[1..], 21).unwrap()[20],
        Rational::new(-174_611, 330).unwrap() * &exp[20]
    );
    let log = univariate::log_series(&[Rational::ONE, Rational::ONE], 101).unwrap();
    assert_eq!(univariate::revert_series(&exp, 101), Ok(log));

    let catalan = univariate::revert_series(&[0, 1, -1].map(Integer::from), 51).unwrap();
    assert_eq!(catalan[50].to_string(), "509552245179617138054608572");
    let root = univariate::sqrt_series(&[0, 0, 1, -4].map(Rational::from), 52).unwrap();
    assert_eq!(root[51], Rational::from(&catalan[50] * -2));
}

fn check_composition<N: Sample>() {
    let (rng, algebras) = (&mut Rng::with_seed(16), algebras::<N>());
    for (shape, has_constants) in shapes().iter().flat_map(|shape| [(shape, false), (shape, true)]) {
        let vars = shape.vars().clamp(1, 2);
        let f = dense::<N>(rng, &simplex(vars, 3), 30);
        let mut images = Vec::from_iter((0..vars).map(|_| patchy::<N>(rng, shape, 40).1));
        images.iter_mut().for_each(|image| image[0] = if has_constants { N::sample(rng, 9) } else { N::default() });
        let (series, models) = (
            Vec::from_iter(images.iter().map(Vec::as_slice)),
            Vec::from_iter(images.iter().map(|g| Model::of((shape, g)))),
        );
        let expected = Model::of(own(&f)).at(&models, shape.vars(), |a, b| a.mul_within(b, shape));
        for algebra in &algebras {
            assert_eq!(algebra.substitute_truncated(own(&f), shape, &series).unwrap(), expected.on(shape));
        }
        if !has_constants {
            let (known, found) = algebras[0].substitute_series(own(&f), shape, &series).unwrap();
            assert_eq!(found, expected.mul_within(&Model::constant(shape.vars(), 1), &known).on(&known));
        }
    }
    for len in [0, 1, 2, 3, 14] {
        let mut g = dense::<N>(rng, &simplex(1, 9), 20).1;
        (g[0], g[1]) = (N::default(), if N::IS_FRACTION { of_our_primes(&[0]).into() } else { N::from(-1) });
        let identity = Vec::from_iter((0..len).map(|power| N::from(i64::from(power == 1))));
        assert_eq!(univariate::compose_series(&g, &univariate::revert_series(&g, len).unwrap(), len), Ok(identity));
    }
}

#[test]
fn composition_and_reversion() {
    check_composition::<Integer>();
    check_composition::<Rational>();
}
