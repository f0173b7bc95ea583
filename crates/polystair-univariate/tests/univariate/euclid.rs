use polystair_core::Error;
use polystair_testkit::{Reference, Rng, inputs, strategies, univariate as schoolbook};
use polystair_univariate::{
    Zmod, discriminant, minimal_recurrence, mul, pade, rational_reconstruction, resultant, xgcd_until,
};
use proptest::prelude::*;

use crate::{on_fields, word_field, word_fields};

fn difference<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Vec<K::Elem> {
    schoolbook::add(k, a, &schoolbook::scaled(k, b, k.negated(k.one())))
}

/// The rows [r, u, v] of Euclid's algorithm from b on, the last with r = 0.
fn rows<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Vec<[Vec<K::Elem>; 3]> {
    let mut rows =
        vec![[schoolbook::trimmed(k, a), vec![k.one()], vec![]], [schoolbook::trimmed(k, b), vec![], vec![k.one()]]];
    while let [.., upper, lower] = &rows[..]
        && let Some([quotient, _]) = schoolbook::div_rem(k, &upper[0], &lower[0])
    {
        rows.push([0, 1, 2].map(|side| difference(k, &upper[side], &schoolbook::mul(k, &quotient, &lower[side]))));
    }
    rows.split_off(1)
}

/// Two polynomials whose quotients are often long, or two awkward ones.
fn operands<K: Reference>(k: &K, rng: &mut Rng, max: usize) -> [Vec<K::Elem>; 2] {
    let [mut a, mut b] = [max, max].map(|max| inputs::length(rng, max)).map(|len| inputs::awkward(k, rng, len));
    if rng.u8(..3) == 0 {
        let degree = rng.usize(..3);
        (a, b) = (inputs::divisor(k, rng, degree), vec![]);
        while a.len() < max {
            let degree = if rng.bool() { 1 } else { 1 + inputs::length(rng, max / 3) };
            (a, b) = (schoolbook::add(k, &schoolbook::mul(k, &inputs::divisor(k, rng, degree), &a), &b), a);
        }
    }
    [a, b]
}

fn check_partial_gcd<K: Reference>(k: &K, rng: &mut Rng) {
    let [a, b] = operands(k, rng, 70);
    let rows = rows(k, &a, &b);
    for max in [0, rng.usize(..=a.len()), rng.usize(..=b.len()), usize::MAX] {
        let row = rows.iter().find(|[r, ..]| r.len().saturating_sub(1) <= max).unwrap();
        let factor = k.reciprocal(*row[2].last().or(row[1].last()).unwrap()).unwrap();
        let expected = row.each_ref().map(|entry| schoolbook::scaled(k, entry, factor));
        assert_eq!(<[_; 3]>::from(xgcd_until(k, &a, &b, max).unwrap()), expected, "{k:?}");

        let modulus = schoolbook::trimmed(k, &a);
        let Ok((r, t)) = rational_reconstruction(k, &b, &a, max) else {
            assert!(modulus.len().saturating_sub(1) <= max, "{k:?}");
            continue;
        };
        assert!(r.len() <= max + 1 && t.len() < modulus.len() - max && t.last() == Some(&k.one()), "{k:?}");
        assert_eq!(schoolbook::div_rem(k, &schoolbook::mul(k, &t, &b), &a).unwrap()[1], r, "{k:?}");
    }
}

/// By Gaussian elimination on Sylvester's matrix, for polynomials of these formal degrees.
fn sylvester<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> K::Elem {
    let (size, mut determinant) = (a.len() + b.len() - 2, k.one());
    let row = |f: &[K::Elem], shift: usize| {
        let row: Vec<_> = std::iter::repeat_n(k.zero(), shift).chain(f.iter().rev().copied()).collect();
        schoolbook::truncated(k, &row, size)
    };
    let mut rows: Vec<_> = (0..b.len() - 1).map(|shift| row(a, shift)).collect();
    rows.extend((0..a.len() - 1).map(|shift| row(b, shift)));
    for column in 0..size {
        let Some(place) = rows.iter().position(|row| row[column] != k.zero()) else { return k.zero() };
        let pivot = rows.remove(place);
        determinant = k.times(determinant, if place % 2 == 0 { pivot[column] } else { k.negated(pivot[column]) });
        let inverse = k.reciprocal(pivot[column]).unwrap();
        for row in rows.iter_mut().filter(|row| row[column] != k.zero()) {
            let factor = k.times(row[column], inverse);
            (column..size).for_each(|index| row[index] = k.minus(row[index], k.times(factor, pivot[index])));
        }
    }
    determinant
}

fn check_resultant<K: Reference>(k: &K, rng: &mut Rng) {
    let [a, b] = operands(k, rng, 28);
    let [f, g] = [&a, &b].map(|f| schoolbook::trimmed(k, f));
    let expected = if f.is_empty() || g.is_empty() { k.zero() } else { sylvester(k, &f, &g) };
    assert_eq!(resultant(k, &a, &b), Ok(expected), "{k:?}");

    let expected = f.len().checked_sub(1).filter(|&degree| degree > 0).map_or(k.zero(), |degree| {
        let slope = schoolbook::truncated(k, &schoolbook::derivative(k, &f), degree);
        let size = k.times(sylvester(k, &f, &slope), k.reciprocal(f[degree]).unwrap());
        if degree * (degree - 1) / 2 % 2 == 0 { size } else { k.negated(size) }
    });
    assert_eq!(discriminant(k, &a), Ok(expected), "{k:?}");
}

/// The order of the shortest recurrence, by Berlekamp and Massey's algorithm.
fn linear_complexity<K: Reference>(k: &K, terms: &[K::Elem]) -> usize {
    let (mut current, mut previous, mut order) = (vec![k.one()], vec![k.one()], 0);
    for end in 1..=terms.len() {
        previous.insert(0, k.zero());
        let products = current.iter().zip(terms[..end].iter().rev());
        let error = products.fold(k.zero(), |sum, (&c, &term)| k.plus(sum, k.times(c, term)));
        let Some(inverse) = k.reciprocal(error) else { continue };
        let next = difference(k, &current, &schoolbook::scaled(k, &previous, error));
        if 2 * order < end {
            (previous, order) = (schoolbook::scaled(k, &current, inverse), end - order);
        }
        current = next;
    }
    order
}

fn check_recurrence<K: Reference>(k: &K, rng: &mut Rng) {
    let (len, order) = (inputs::length(rng, 90), inputs::length(rng, 40));
    let (mut terms, rule) = (inputs::awkward(k, rng, len), inputs::awkward(k, rng, order));
    let apply = |c: &[K::Elem], terms: &[K::Elem]| {
        c.iter().zip(terms).fold(k.zero(), |sum, (&c, &term)| k.plus(sum, k.times(c, term)))
    };
    for index in order..if rng.bool() { len.saturating_sub(rng.usize(..3)) } else { 0 } {
        terms[index] = apply(&rule, &terms[index - order..]);
    }
    let c = minimal_recurrence(k, &terms).unwrap();
    assert_eq!((c.len() - 1, c.last()), (linear_complexity(k, &terms), Some(&k.one())), "{k:?}");
    assert!(terms.windows(c.len()).all(|terms| apply(&c, terms) == k.zero()), "{k:?}");
}

#[test]
fn stopped_gcds_and_resultants_are_right_on_fields() {
    on_fields!(check_partial_gcd);
    on_fields!(check_resultant);
    on_fields!(check_recurrence);
}

proptest! {
    #![proptest_config(strategies::seeded(300))]

    #[test]
    fn stopped_gcds_agree_with_euclid(k in word_field(), seed: u64) {
        check_partial_gcd(&k, &mut Rng::with_seed(seed));
    }

    #[test]
    fn resultants_agree_with_sylvester(k in word_field(), seed: u64) {
        check_resultant(&k, &mut Rng::with_seed(seed));
    }

    #[test]
    fn recurrences_agree_with_berlekamp_and_massey(k in word_field(), seed: u64) {
        check_recurrence(&k, &mut Rng::with_seed(seed));
    }
}

#[test]
fn long_resultants_are_multiplicative() {
    let rng = &mut Rng::with_seed(4);
    for k in word_fields().filter(|k| [3, 998_244_353, (1 << 61) - 1].contains(&k.modulus())) {
        let [a, b, c] = [1301, 640, 655].map(|len| inputs::uniform(&k, rng, len));
        let parts = k.times(resultant(&k, &a, &b).unwrap(), resultant(&k, &a, &c).unwrap());
        assert_eq!(resultant(&k, &a, &mul(&k, &b, &c).unwrap()), Ok(parts), "{k:?}");
    }
}

#[test]
fn sequences_may_begin_or_end_with_zeros() {
    let k = Zmod::new(101).unwrap();
    let recurrence = |terms: &[u64]| minimal_recurrence(&k, terms).unwrap();
    assert_eq!(recurrence(&[]), [1]);
    assert_eq!(recurrence(&[0, 101, 0]), [1]);
    assert_eq!(recurrence(&[0, 0, 5]), [0, 0, 0, 1]);
    assert_eq!(recurrence(&[5, 7, 0, 0, 0]), [0, 0, 1]);
    assert_eq!(recurrence(&[0, 0, 1, 2, 4, 8]), [0, 0, 99, 1]);
}

#[test]
fn a_pade_approximant_is_found_exactly_if_it_exists() {
    let k = Zmod::new(3).unwrap();
    let all = |len: u32| (0..3u64.pow(len)).map(move |n| (0..len).map(|i| n / 3u64.pow(i) % 3).collect::<Vec<_>>());
    for (numerator, denominator) in [(0, 0), (0, 3), (1, 1), (1, 2), (2, 2), (3, 0)] {
        let len = numerator + denominator + 1;
        for f in all(len as u32) {
            let fraction = |q: Vec<u64>| (schoolbook::trimmed(&k, &schoolbook::mul_truncated(&k, &f, &q, len)), q);
            let denominators = all(denominator as u32).map(|q| schoolbook::trimmed(&k, &[vec![1], q].concat()));
            let expected = denominators.map(fraction).find(|(p, _)| p.len() <= numerator + 1);
            assert_eq!(
                pade(&k, &f, numerator, denominator),
                expected.ok_or(Error::NoPadeApproximant { numerator, denominator })
            );
        }
    }
}

#[test]
fn bad_input_is_named() {
    let (k, composite) = (Zmod::new(101).unwrap(), Zmod::new(15).unwrap());
    assert_eq!(rational_reconstruction(&k, &[1], &[101], 0), Err(Error::DivisionByZero));
    for (m, bound) in [(&[1, 0, 1, 0][..], 2), (&[5], 0), (&[0, 1], usize::MAX)] {
        let degree = schoolbook::trimmed(&k, m).len() - 1;
        assert_eq!(rational_reconstruction(&k, &[1], m, bound), Err(Error::DegreeBoundTooLarge { bound, degree }));
    }
    assert!(matches!(pade(&k, &[1], usize::MAX, 1), Err(Error::TooLarge { .. })));
    let refusals = [
        xgcd_until(&composite, &[1], &[1], 0).err(),
        rational_reconstruction(&composite, &[1], &[0, 1], 0).err(),
        pade(&composite, &[1], 0, 0).err(),
        minimal_recurrence(&composite, &[]).err(),
        resultant(&composite, &[1], &[1]).err(),
        discriminant(&composite, &[1, 1]).err(),
    ];
    assert!(refusals.iter().all(|error| matches!(error, Some(Error::CompositeModulus { .. }))), "{refusals:?}");
}
