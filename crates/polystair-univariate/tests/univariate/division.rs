use polystair_core::Error;
use polystair_testkit::{Reference, Rng, inputs, strategies, univariate as schoolbook, word_rings};
use polystair_univariate::{Modulus, div_rem, gcd, mul, xgcd};
use proptest::prelude::*;

use crate::on_fields;

fn check_division<K: Reference>(k: &K, rng: &mut Rng) {
    let [a, mut b] = [400, 150].map(|max| inputs::length(rng, max)).map(|len| inputs::awkward(k, rng, len));
    if rng.bool() {
        b.push(k.one());
    }
    match (div_rem(k, &a, &b), schoolbook::div_rem(k, &a, &b)) {
        (Ok((quotient, remainder)), Some(expected)) => assert_eq!([quotient, remainder], expected, "{k:?}"),
        (Err(Error::DivisionByZero | Error::NotUnit { .. }), None) => {}
        outcomes => panic!("{k:?}: {outcomes:?}"),
    }
}

fn check_modulus<K: Reference>(k: &K, rng: &mut Rng) {
    let [a, b, mut m] = [200, 70, 70].map(|max| inputs::length(rng, max)).map(|len| inputs::awkward(k, rng, len));
    m.extend([k.neg(k.one()), k.zero()]);
    let modulus = Modulus::new(k, &m).unwrap();
    let reduce = |f: &[K::Elem]| schoolbook::div_rem(k, f, &m).map(|[_, remainder]| remainder).unwrap();
    let times = |a: &Vec<K::Elem>, b: &Vec<K::Elem>| reduce(&schoolbook::mul(k, a, b));
    assert_eq!(modulus.degree(), m.len() - 2);
    assert_eq!(modulus.reduce(&a).unwrap(), reduce(&a), "{k:?}");
    assert_eq!(modulus.mul(&a, &b).unwrap(), times(&a, &b), "{k:?}");
    let exponent = if m.len() < 8 { rng.u128(..) } else { rng.u128(..12) };
    let power = schoolbook::power(&reduce(&b), exponent, reduce(&[k.one()]), times);
    assert_eq!(modulus.pow(&b, &[exponent as u64, (exponent >> 64) as u64]).unwrap(), power, "{k:?}");
    match modulus.inverse(&b) {
        Ok(inverse) => assert_eq!(times(&inverse, &b), reduce(&[k.one()]), "{k:?}"),
        Err(_) => assert!(schoolbook::xgcd(k, &m, &reduce(&b)).is_none_or(|[g, ..]| g.len() > 1), "{k:?}"),
    }
}

fn check_gcd<K: Reference>(k: &K, rng: &mut Rng) {
    let [a, b, common] = [90, 90, 30].map(|max| inputs::length(rng, max)).map(|len| inputs::awkward(k, rng, len));
    let [a, b] = if rng.bool() { [a, b] } else { [a, b].map(|f| schoolbook::mul(k, &f, &common)) };
    let expected = schoolbook::xgcd(k, &a, &b);
    assert_eq!(gcd(k, &a, &b).ok(), expected.clone().map(|[g, ..]| g), "{k:?}");
    assert_eq!(xgcd(k, &a, &b).ok().map(<[_; 3]>::from), expected, "{k:?}");
}

#[test]
fn division_agrees_with_schoolbook_on_fields() {
    on_fields!(check_division);
    on_fields!(check_modulus);
    on_fields!(check_gcd);
}

#[test]
fn long_divisions_undo_products() {
    let rng = &mut Rng::with_seed(2);
    for k in word_rings() {
        let (count, degree) = [(1025, 1023), (1100, 1030), (3000, 1), (5000, 300), (90, 2100)][rng.usize(..5)];
        let [mut quotient, mut b, remainder] = [count, degree, degree].map(|len| inputs::uniform(&k, rng, len));
        quotient[..count / 2].fill(0);
        b.push(1);
        let a = schoolbook::add(&k, &mul(&k, &quotient, &b).unwrap(), &remainder);
        let expected = (schoolbook::trimmed(&k, &quotient), schoolbook::trimmed(&k, &remainder));
        assert_eq!(Modulus::new(&k, &b).unwrap().reduce(&a).unwrap(), expected.1, "{k:?}");
        assert_eq!(div_rem(&k, &a, &b).unwrap(), expected, "{k:?}");
    }
}

#[test]
fn long_gcds_are_combinations_that_divide() {
    let rng = &mut Rng::with_seed(3);
    for k in word_rings().filter(|k| [2, 998_244_353, (1 << 61) - 1].contains(&k.modulus())) {
        let [a, b, common] = [1030, 1027, 20].map(|len| inputs::uniform(&k, rng, len));
        let [a, b] = [a, b].map(|f| mul(&k, &f, &common).unwrap());
        let (g, u, v) = xgcd(&k, &a, &b).unwrap();
        assert_eq!(schoolbook::add(&k, &mul(&k, &u, &a).unwrap(), &mul(&k, &v, &b).unwrap()), g);
        assert!([&a, &b].iter().all(|f| div_rem(&k, f, &g).unwrap().1.is_empty()));
        assert_eq!(gcd(&k, &a, &b).unwrap(), g);
    }
}

proptest! {
    #![proptest_config(strategies::seeded(400))]

    #[test]
    fn division_agrees_with_schoolbook(k in strategies::word_ring(), seed: u64) {
        check_division(&k, &mut Rng::with_seed(seed));
    }

    #[test]
    fn modular_arithmetic_agrees_with_schoolbook(k in strategies::word_ring(), seed: u64) {
        check_modulus(&k, &mut Rng::with_seed(seed));
    }

    #[test]
    fn gcds_agree_with_euclid(k in strategies::word_ring(), seed: u64) {
        check_gcd(&k, &mut Rng::with_seed(seed));
    }
}
