use polystair_core::Error;
use polystair_field::Zmod;
use polystair_testkit::{Reference, Rng, fields, inputs, strategies, univariate as schoolbook, word_rings};
use polystair_univariate::{
    derivative, div_series, exp_series, integral, inverse_series, log_series, mul_truncated, pow_series, sqrt_series,
    taylor_shift,
};
use proptest::prelude::*;

use crate::on_rings;

/// A precision, and a series of any length with this constant term.
fn sample<K: Reference>(k: &K, rng: &mut Rng, constant: K::Elem) -> (usize, Vec<K::Elem>) {
    let [len, terms] = [100, 120].map(|max| inputs::length(rng, max));
    (len, [vec![constant], inputs::awkward(k, rng, terms)].concat())
}

fn first_non_unit<K: Reference>(k: &K, bound: usize) -> Option<usize> {
    (1..bound).find(|&integer| k.reciprocal(k.natural(integer as u64)).is_none())
}

fn check_quotients<K: Reference>(k: &K, rng: &mut Rng) {
    let constant = k.random(rng);
    let ((len, f), (_, a)) = (sample(k, rng, constant), sample(k, rng, k.zero()));
    for (numerator, quotient) in [(&vec![k.one()], inverse_series(k, &f, len)), (&a, div_series(k, &a, &f, len))] {
        let expected = k.reciprocal(constant).map(|_| (len, schoolbook::truncated(k, numerator, len)));
        assert_eq!(quotient.ok().map(|q| (q.len(), schoolbook::mul_truncated(k, &q, &f, len))), expected, "{k:?}");
    }
}

fn check_exp_and_log<K: Reference>(k: &K, rng: &mut Rng) {
    let (len, f) = sample(k, rng, k.zero());
    let exp = match (exp_series(k, &f, len), first_non_unit(k, len)) {
        (Ok(exp), None) => exp,
        (Err(Error::CharacteristicTooSmall { divisor, .. }), Some(least)) => return assert_eq!(divisor, least),
        outcomes => panic!("{k:?}: {outcomes:?}"),
    };
    assert_eq!(exp.len(), len);
    if len > 0 {
        let slope = schoolbook::mul_truncated(k, &exp, &schoolbook::derivative(k, &f), len - 1);
        assert_eq!((exp[0], schoolbook::derivative(k, &exp)), (k.one(), schoolbook::trimmed(k, &slope)), "{k:?}");
        assert_eq!(log_series(k, &exp, len).unwrap(), schoolbook::truncated(k, &f, len), "{k:?}");
    }
}

fn check_square_roots<K: Reference>(k: &K, rng: &mut Rng) {
    let constant = if rng.bool() { k.one() } else { k.random(rng) };
    let (len, mut root) = sample(k, rng, constant);
    root.splice(..0, vec![k.zero(); rng.usize(..6).saturating_sub(3)]);
    let square = schoolbook::mul_truncated(k, &root, &root, len);
    match sqrt_series(k, &square, len) {
        Ok(found) => assert_eq!((found.len(), schoolbook::mul_truncated(k, &found, &found, len)), (len, square)),
        Err(Error::CharacteristicTooSmall { .. }) => assert_eq!(first_non_unit(k, 3), Some(2)),
        Err(Error::CompositeModulus { .. } | Error::NotUnit { .. }) => assert_ne!(constant, k.one()),
        Err(error) => panic!("{k:?}: {error}"),
    }
}

fn check_powers<K: Reference>(k: &K, rng: &mut Rng) {
    let constant = if rng.u8(..4) == 0 { k.zero() } else { k.random(rng) };
    let ((len, f), exponent) = (sample(k, rng, constant), rng.u64(..) >> rng.u32(..64) >> rng.u32(..32));
    let (len, times) = (len / 3, |a: &Vec<_>, b: &Vec<_>| schoolbook::mul_truncated(k, a, b, len / 3));
    let expected = schoolbook::power(&f, exponent.into(), schoolbook::truncated(k, &[k.one()], len), times);
    assert_eq!(pow_series(k, &f, exponent, len).unwrap(), expected, "{k:?}");
}

fn check_calculus<K: Reference>(k: &K, rng: &mut Rng) {
    let (shift, (_, f)) = (k.random(rng), sample(k, rng, k.one()));
    let trimmed = schoolbook::trimmed(k, &f);
    assert_eq!(derivative(k, &f).unwrap(), schoolbook::derivative(k, &f), "{k:?}");
    let expected = first_non_unit(k, trimmed.len() + 1).is_none().then_some((k.zero(), trimmed));
    assert_eq!(integral(k, &f).ok().map(|g| (g[0], schoolbook::derivative(k, &g))), expected, "{k:?}");
    let horner = |sum: Vec<_>, &term| schoolbook::add(k, &schoolbook::mul(k, &sum, &[shift, k.one()]), &[term]);
    assert_eq!(taylor_shift(k, &f, shift).unwrap(), f.iter().rev().fold(vec![], horner), "{k:?}");
}

fn check_all<K: Reference>(k: &K, rng: &mut Rng) {
    check_quotients(k, rng);
    check_exp_and_log(k, rng);
    check_square_roots(k, rng);
    check_powers(k, rng);
    check_calculus(k, rng);
}

#[test]
fn series_satisfy_their_definitions_on_rings() {
    on_rings!(check_all);
}

#[test]
fn exactly_the_squares_have_roots() {
    fn check<K: Reference>(k: &K, elements: &[K::Elem]) {
        for &x in elements {
            let is_square = elements.iter().any(|&root| k.times(root, root) == x);
            let square = sqrt_series(k, &[x], 1).map(|root| k.times(root[0], root[0]));
            assert_eq!(square, if is_square { Ok(x) } else { Err(Error::NotSquare { what: "the constant term" }) });
        }
    }
    for prime in [2, 3, 7, 13, 257] {
        check(&Zmod::new(prime).unwrap(), &(0..prime).collect::<Vec<_>>());
    }
    let nine: Vec<_> = (0..9u64).map(|index| fields::F9::new((index % 3).into(), (index / 3).into())).collect();
    check(&fields::ring(Default::default()), &nine);
}

#[test]
fn long_series_undo_each_other() {
    let rng = &mut Rng::with_seed(2);
    for k in word_rings().filter(|k| [998_244_353, (1 << 61) - 1].contains(&k.modulus())) {
        for len in [1024, 1030, 1400] {
            let f = [vec![1], inputs::uniform(&k, rng, len - 1)].concat();
            assert_eq!(exp_series(&k, &log_series(&k, &f, len).unwrap(), len).unwrap(), f);
            assert_eq!(inverse_series(&k, &inverse_series(&k, &f, len).unwrap(), len).unwrap(), f);
            assert_eq!(sqrt_series(&k, &mul_truncated(&k, &f, &f, len).unwrap(), len).unwrap(), f);
        }
    }
}

proptest! {
    #![proptest_config(strategies::seeded(400))]

    #[test]
    fn series_satisfy_their_definitions(k in strategies::word_ring(), seed: u64) {
        check_all(&k, &mut Rng::with_seed(seed));
    }
}
