use polystair_core::Error;
use polystair_field::{Ark, Zmod};
use polystair_testkit::fields::Bls;
use polystair_testkit::{Reference, Rng, for_each_ring, inputs, univariate};
use polystair_univariate::{
    Composition, CompositionMethod, compose, compose_mod, compose_series, evaluate, from_roots, power_projection,
    revert_series,
};

fn awkward<K: Reference>(k: &K, rng: &mut Rng, max_len: usize) -> Vec<K::Elem> {
    let len = inputs::length(rng, max_len);
    inputs::awkward(k, rng, len)
}

fn monomial<K: Reference>(k: &K, degree: usize) -> Vec<K::Elem> {
    [vec![k.zero(); degree], vec![k.one()]].concat()
}

fn check_modular<K: Reference>(k: &K, rng: &mut Rng) {
    let degree = inputs::length(rng, 20);
    let (q, r) = (awkward(k, rng, 2 * degree + 1), inputs::divisor(k, rng, degree));
    let (long, short) = (awkward(k, rng, 170), awkward(k, rng, degree));
    assert_eq!(compose_mod(k, &long, &q, &r).ok(), univariate::compose_mod(k, &long, &q, &r), "{k:?} {q:?} {r:?}");
    let plan = Composition::new(k, &q, &r).unwrap();
    assert_eq!(plan.compose(&short).ok(), univariate::compose_mod(k, &short, &q, &r), "{k:?} {q:?} {r:?}");
}

fn check_series<K: Reference>(k: &K, rng: &mut Rng) {
    let len = inputs::length(rng, 35);
    let (f, mut g, r) = (awkward(k, rng, len + 9), awkward(k, rng, len + 2), monomial(k, len));
    if let Some(constant) = g.first_mut().filter(|_| rng.bool()) {
        *constant = k.zero();
    }
    let expected = univariate::compose_mod(k, &f, &g, &r).unwrap();
    assert_eq!(compose_series(k, &f, &g, len).unwrap(), univariate::truncated(k, &expected, len), "{k:?} {f:?} {g:?}");
    for method in [CompositionMethod::BrentKung, CompositionMethod::KinoshitaLi] {
        let plan = Composition::with_method(k, &g, &r, method).unwrap();
        assert_eq!((plan.method(), &plan.compose(&f).unwrap()), (method, &expected), "{k:?} {f:?} {g:?}");
    }
}

fn dot<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> K::Elem {
    a.iter().zip(b).fold(k.zero(), |sum, (&a, &b)| k.plus(sum, k.times(a, b)))
}

fn check_projection<K: Reference>(k: &K, rng: &mut Rng) {
    let (weights, g, count) = (awkward(k, rng, 27), awkward(k, rng, 30), inputs::length(rng, 40));
    let next = |power: &Vec<K::Elem>| Some(univariate::truncated(k, &univariate::mul(k, power, &g), weights.len()));
    let powers = std::iter::successors(Some(vec![k.one()]), next).take(count);
    let expected: Vec<_> = powers.map(|power| dot(k, &power, &weights)).collect();
    assert_eq!(power_projection(k, &weights, &g, count).unwrap(), expected, "{k:?} {weights:?} {g:?}");
}

fn check_reversion<K: Reference>(k: &K, rng: &mut Rng) {
    let len = inputs::length(rng, 20);
    let g = [vec![k.zero()], inputs::divisor(k, rng, 0), awkward(k, rng, len)].concat();
    let h = revert_series(k, &g, len).unwrap();
    let identity = univariate::compose_mod(k, &g, &h, &monomial(k, len)).unwrap();
    let x = univariate::truncated(k, &monomial(k, 1), len);
    assert_eq!((h.len(), univariate::truncated(k, &identity, len)), (len, x), "{k:?} {g:?}");
}

#[test]
fn every_ring_matches_schoolbook() {
    let rng = &mut Rng::with_seed(1);
    fn check<K: Reference>(k: &K, rng: &mut Rng) {
        for _ in 0..3 {
            check_modular(k, rng);
            check_series(k, rng);
            check_projection(k, rng);
            check_reversion(k, rng);
        }
    }
    polystair_testkit::word_rings().for_each(|k| check(&k, rng));
    polystair_testkit::binary_fields().for_each(|k| check(&k, rng));
    polystair_testkit::big_rings::<4>().for_each(|k| check(&k, rng));
    for_each_ring!(|k| check(k, rng); Bls BabyBearSquared);
}

#[test]
fn a_large_composition_is_right_at_the_roots_of_the_modulus() {
    let rng = &mut Rng::with_seed(2);
    for (modulus, degree) in [(998_244_353, 1024), (998_244_353, 1025), ((1 << 61) - 1, 700), (u64::MAX - 1, 511)] {
        let k = Zmod::new(modulus).unwrap();
        let [p, q, roots] = [3 * degree, degree, degree].map(|len| inputs::uniform(&k, rng, len));
        let composed = compose_mod(&k, &p, &q, &from_roots(&k, &roots).unwrap()).unwrap();
        assert!(composed.len() <= degree);
        assert_eq!(evaluate(&k, &composed, &roots), evaluate(&k, &p, &evaluate(&k, &q, &roots).unwrap()));
    }
}

#[test]
fn long_series_agree_between_methods_and_with_their_transpose() {
    let rng = &mut Rng::with_seed(3);
    for (modulus, len) in [(998_244_353, 1024), (998_244_353, 1025), ((1 << 61) - 1, 1500), (1 << 40, 777)] {
        let k = Zmod::new(modulus).unwrap();
        let [f, mut g, weights] = [len; 3].map(|len| inputs::uniform(&k, rng, len));
        let (composed, r) = (compose_series(&k, &f, &g, len).unwrap(), monomial(&k, len));
        assert_eq!(Composition::new(&k, &g, &r).unwrap().method(), CompositionMethod::KinoshitaLi);
        let plan = Composition::with_method(&k, &g, &r, CompositionMethod::BrentKung).unwrap();
        assert_eq!(plan.compose(&f).unwrap(), univariate::trimmed(&k, &composed));
        assert_eq!(dot(&k, &f, &power_projection(&k, &weights, &g, len).unwrap()), dot(&k, &composed, &weights));
        g[..2].copy_from_slice(&[0, 3]);
        let identity = compose_series(&k, &revert_series(&k, &g, len).unwrap(), &g, len).unwrap();
        assert_eq!(univariate::trimmed(&k, &identity), [0, 1]);
    }
}

#[test]
fn bad_input_is_named() {
    let k = Zmod::new(12).unwrap();
    assert_eq!(compose_mod(&k, &[1], &[1], &[0, 12]), Err(Error::DivisionByZero));
    assert_eq!(compose_mod(&k, &[], &[], &[0, 2]), Err(Error::NotUnit { what: "the leading coefficient" }));
    let forced = Composition::with_method(&k, &[0, 1], &[1, 1], CompositionMethod::KinoshitaLi);
    assert_eq!(forced.unwrap_err(), Error::ModulusNotMonomial);
    assert!(matches!(revert_series(&k, &[1, 1], 4), Err(Error::WrongConstantTerm { expected: 0, .. })));
    for g in [&[][..], &[0], &[0, 2, 1]] {
        assert_eq!(revert_series(&k, g, 4), Err(Error::NotUnit { what: "the linear term" }));
    }
    assert!(matches!(compose_series(&k, &[1], &[1], usize::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(revert_series(&k, &[0, 1], usize::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(power_projection(&k, &[1], &[1], usize::MAX), Err(Error::TooLarge { .. })));
}

#[test]
fn plain_composition_agrees_with_horner() {
    fn check<K: Reference>(k: &K) {
        let rng = &mut Rng::with_seed(9);
        let inner: [&[usize]; 9] = [&[], &[0], &[1], &[0, 1], &[3], &[0, 4], &[0, 1, 2], &[2, 6], &[1, 4]];
        for (exponents, len) in inner.into_iter().flat_map(|exponents| [0, 1, 9, 10, 35].map(|len| (exponents, len))) {
            let (f, mut g) = (inputs::awkward(k, rng, len), vec![k.zero(); 8]);
            exponents.iter().for_each(|&exponent| g[exponent] = k.random(rng));
            let step = |sum: Vec<_>, &value| univariate::add(k, &univariate::mul(k, &sum, &g), &[value]);
            let expected = univariate::trimmed(k, &f.iter().rfold(Vec::new(), step));
            for len in [0, 2, 30] {
                let series = compose_series(k, &f, &g, len);
                assert_eq!(series, Ok(univariate::truncated(k, &expected, len)), "{k:?} {exponents:?}");
            }
            assert_eq!(compose(k, &f, &g), Ok(expected), "{k:?} {exponents:?}");
        }
    }
    [2, 12, 998_244_353, u64::MAX].into_iter().for_each(|modulus| check(&Zmod::new(modulus).unwrap()));
    check(&Ark::<Bls>::new().unwrap());
}
