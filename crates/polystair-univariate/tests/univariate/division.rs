use polystair_core::Error;
use polystair_testkit::{Reference, Rng, inputs, strategies, univariate as schoolbook, word_rings};
use polystair_univariate::{Modulus, div_rem, gcd, mul, xgcd};
use proptest::prelude::*;

use crate::on_rings;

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
    m.extend([k.negated(k.one()), k.zero()]);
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
fn division_agrees_with_schoolbook_on_rings() {
    on_rings!(check_division);
    on_rings!(check_modulus);
    on_rings!(check_gcd);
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

#[test]
fn a_residue_is_inverted_exactly_if_it_is_a_unit() {
    for (m, modulus) in
        [(6, vec![0, 1, 1]), (8, vec![7, 0, 3]), (12, vec![1, 1, 1]), (4, vec![3, 0, 0, 1]), (9, vec![0, 0, 1])]
    {
        let (k, degree) = (polystair_field::Zmod::new(m).unwrap(), modulus.len() as u32 - 1);
        let plan = Modulus::new(&k, &modulus).unwrap();
        let all: Vec<Vec<u64>> = (0..m.pow(degree)).map(|n| (0..degree).map(|i| n / m.pow(i) % m).collect()).collect();
        for a in &all {
            let inverse = all.iter().find(|b| plan.mul(a, b).unwrap() == [1]).map(|b| schoolbook::trimmed(&k, b));
            let expected = inverse.ok_or(polystair_core::Error::NotUnit { what: "the residue" });
            assert_eq!(plan.inverse(a), expected, "{a:?} modulo {m} and {modulus:?}");
        }
    }
}

#[test]
fn long_units_are_inverted_modulo_composite_numbers() {
    let rng = &mut Rng::with_seed(6);
    // 509 is the size of NTRU. Modulo 2, x^509 − 1 is x − 1 times an irreducible polynomial.
    for m in [2048, 1 << 63, 3u64.pow(19), u64::MAX, 1024 * 4_294_967_291, 67 * 67 * 1_000_003] {
        let k = polystair_field::Zmod::new(m).unwrap();
        let plan = Modulus::new(&k, &[vec![m - 1], vec![0; 508], vec![1]].concat()).unwrap();
        let mut a = inputs::uniform(&k, rng, 509);
        a[0] = k.minus(1, schoolbook::value(&k, &[&[0], &a[1..]].concat(), 1));
        assert_eq!(plan.mul(&a, &plan.inverse(&a).unwrap()).unwrap(), [1], "{m}");
        a[0] = k.minus(a[0], 1);
        assert!(plan.inverse(&a).is_err(), "{m}");
    }
}
