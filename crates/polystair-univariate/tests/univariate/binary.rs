//! Binary fields and F_2, at the lengths and the nodes where they have algorithms of their own.

use polystair_field::internal::Config;
use polystair_testkit::{Reference, Rng, binary_fields, configs, inputs, univariate as schoolbook};
use polystair_univariate::{self as fast, Error, Form, Gf2k, NewtonBasis, NodeKind, Ntt, ProductTree, Ring, Zmod};

fn twos() -> impl Iterator<Item = Zmod> {
    configs().into_iter().map(|config| Zmod::with_config(2, config).unwrap())
}

/// The schoolbook product of long polynomials modulo 2.
fn mul_bits(a: &[u64], b: &[u64]) -> Vec<u64> {
    let bytes: Vec<u8> = b.iter().map(|&bit| bit as u8).collect();
    let rows: Vec<Vec<u128>> = (0..16).map(|shift| long_words(&[&[0; 16][..shift], &bytes].concat())).collect();
    let mut product = vec![0; (a.len() + b.len()) / 16 + 2];
    for index in (0..a.len()).filter(|&index| a[index] == 1) {
        let (to, row) = (&mut product[index / 16..], &rows[index % 16]);
        for word in 0..row.len() {
            to[word] ^= row[word];
        }
    }
    let product: Vec<u64> = product.iter().flat_map(|word: &u128| word.to_le_bytes()).map(u64::from).collect();
    schoolbook::trimmed(&Zmod::new(2).unwrap(), &product)
}

fn long_words(bytes: &[u8]) -> Vec<u128> {
    bytes.chunks(16).map(|chunk| chunk.iter().rfold(0, |high, &byte| high << 8 | u128::from(byte))).collect()
}

fn monic(k: &impl Reference<Elem = u64>, rng: &mut Rng, degree: usize) -> Vec<u64> {
    [inputs::uniform(k, rng, degree), vec![1]].concat()
}

#[test]
fn bad_fields_are_named() {
    for degree in [0, 65, u32::MAX] {
        assert_eq!(Gf2k::new(degree), Err(Error::InvalidFieldDegree { degree }));
    }
    for (modulus, degree) in [(0, 0), (1, 0), (1 << 65 | 1, 65), (u128::MAX, 127)] {
        assert_eq!(Gf2k::with_modulus(modulus), Err(Error::InvalidFieldDegree { degree }));
    }
    let refusal = |modulus| Gf2k::with_modulus(modulus).unwrap_err().to_string();
    assert_eq!(refusal(0x100), "the modulus 0x100 is reducible: it has a factor of degree 1");
    assert_eq!(refusal(0x1_0151), "the modulus 0x10151 is reducible: it has a factor of degree 8");
    assert_eq!(refusal(1 << 64 | 0x4455), "the modulus 0x10000000000004455 is reducible: it has a factor of degree 32");
    // Gauss's count of the irreducible polynomials of each degree.
    let count = |degree: u32| (1 << degree..2 << degree).filter(|&modulus| Gf2k::with_modulus(modulus).is_ok()).count();
    assert_eq!((1..=10).map(count).collect::<Vec<_>>(), [2, 1, 2, 3, 6, 9, 18, 30, 56, 99]);
    assert!(Ntt::new(&Gf2k::new(8).unwrap(), 2).is_err());
    assert_eq!(Ntt::new(&Gf2k::new(8).unwrap(), 1).unwrap().forward(&[7]).unwrap(), [7]);
}

#[test]
fn every_degree_multiplies_and_reduces_stray_bits() {
    let rng = &mut Rng::with_seed(1);
    for modulus in (1..=64).map(|degree| Gf2k::new(degree).unwrap().modulus()).chain([0b10]) {
        let k = Gf2k::with_config(modulus, Config::shrunk()).unwrap();
        for len in [2, 9, 50] {
            let [a, b] = [(); 2].map(|()| (0..len).map(|_| rng.u64(..)).collect::<Vec<_>>());
            assert_eq!(fast::mul(&k, &a, &b).unwrap(), schoolbook::mul(&k, &a, &b), "{k:?}");
            assert_eq!((k.mul(a[0], b[0]), k.add(a[0], b[0])), (k.times(a[0], b[0]), k.plus(a[0], b[0])));
            assert_eq!(k.inverse(a[0]).ok(), k.reciprocal(a[0]));
            let root = fast::sqrt_series(&k, &a, 1).unwrap()[0];
            assert_eq!(k.times(root, root), k.plus(a[0], 0));
        }
    }
}

#[test]
fn long_products_hold_at_a_point_and_in_every_part() {
    let rng = &mut Rng::with_seed(2);
    for k in binary_fields() {
        let (left, right) = (600 + rng.usize(..900), 40 + rng.usize(..500));
        let (a, b) = (monic(&k, rng, left), monic(&k, rng, right));
        let product = fast::mul(&k, &a, &b).unwrap();
        for index in (0..12).map(|_| rng.usize(..product.len())) {
            let terms = (index.saturating_sub(right)..=index.min(left)).map(|i| k.times(a[i], b[index - i]));
            assert_eq!(product[index], terms.fold(0, |sum, term| sum ^ term), "{k:?}");
        }
        let x = k.random(rng);
        let value = |f: &[u64]| schoolbook::value(&k, f, x);
        assert_eq!(value(&product), k.times(value(&a), value(&b)));
        let part = rng.usize(..left)..left + rng.usize(..right);
        assert_eq!(fast::mul_middle(&k, &a, &b, part.clone()).unwrap(), product[part]);
        assert_eq!(fast::square(&k, &b).unwrap(), fast::mul(&k, &b, &b.clone()).unwrap());
        assert_eq!(fast::div_rem(&k, &product, &b).unwrap(), (a, vec![]));
    }
}

#[test]
fn packed_products_quotients_and_gcds_agree_with_schoolbook() {
    let rng = &mut Rng::with_seed(3);
    for [left, right] in [[63, 64], [64, 128], [129, 1], [700, 191], [3000, 65], [5000, 4500]] {
        let two = Zmod::new(2).unwrap();
        let (a, b, rest) = (monic(&two, rng, left), monic(&two, rng, right), inputs::awkward(&two, rng, right));
        let (product, rest) = (mul_bits(&a, &b), schoolbook::trimmed(&two, &rest));
        // Polynomials that differ by 1 are coprime.
        let next_product = mul_bits(&schoolbook::add(&two, &a, &[1]), &b);
        for k in twos() {
            assert_eq!(fast::mul(&k, &a, &b).unwrap(), product);
            assert_eq!(fast::mul_middle(&k, &a, &b, right..left + right).unwrap(), product[right..left + right]);
            assert_eq!(
                fast::div_rem(&k, &schoolbook::add(&k, &product, &rest), &b).unwrap(),
                (a.clone(), rest.clone())
            );
            assert_eq!(fast::gcd(&k, &product, &next_product).unwrap(), b);
            assert_eq!(fast::gcd(&k, &product, &a).unwrap(), a);
            let (gcd, u, v) = fast::xgcd(&k, &a, &b).unwrap();
            assert_eq!(schoolbook::add(&k, &fast::mul(&k, &u, &a).unwrap(), &fast::mul(&k, &v, &b).unwrap()), gcd);
            assert_eq!(fast::gcd(&k, &a, &b).unwrap(), gcd);
        }
    }
}

#[test]
fn short_quotients_and_factors_modulo_two_agree_with_the_general_ones() {
    let (two, shrunk, rng) =
        (Zmod::new(2).unwrap(), Zmod::with_config(2, Config::shrunk()).unwrap(), &mut Rng::with_seed(7));
    for len in (1..24).chain([63, 64, 65, 127, 128, 129]) {
        for divisor_len in [1, 2, len / 2 + 1, len, len + 1] {
            // Even numbers on top are zeros that only a reduction shows.
            let (a, b) = (monic(&two, rng, len - 1), [monic(&two, rng, divisor_len - 1), vec![2; len % 2]].concat());
            assert_eq!(fast::div_rem(&two, &a, &b).unwrap(), schoolbook::div_rem(&two, &a, &b).unwrap().into());
            assert!(len > 24 || fast::factor(&two, &a) == fast::factor(&shrunk, &a), "{a:?}");
        }
    }
    assert_eq!(fast::div_rem(&two, &[1; 40], &[2, 4]), Err(Error::DivisionByZero));
}

#[test]
fn a_product_of_a_million_bits_holds_in_an_extension() {
    let (two, k, rng) = (Zmod::new(2).unwrap(), Gf2k::new(61).unwrap(), &mut Rng::with_seed(4));
    let (a, b, x) = (monic(&two, rng, 1_300_000), monic(&two, rng, 900_000), k.random(rng));
    let value = |f: &[u64]| fast::evaluate(&k, f, &[x]).unwrap()[0];
    assert_eq!(value(&fast::mul(&two, &a, &b).unwrap()), k.times(value(&a), value(&b)));
}

#[test]
fn packed_factors_are_those_that_were_multiplied() {
    let degrees = [1, 2, 7, 7, 63, 64, 64, 65, 130, 130, 130, 300];
    for k in twos().skip(1) {
        let mut factors: Vec<_> =
            (0..).zip(degrees).map(|(seed, degree)| fast::random_irreducible(&k, degree, seed).unwrap()).collect();
        factors.sort_by_key(|factor| (factor.len(), factor.iter().rev().copied().collect::<Vec<_>>()));
        factors.dedup();
        let expected: Vec<_> = factors.iter().cloned().zip([1, 1, 2, 1, 3].into_iter().cycle()).collect();
        let powers: Vec<_> = expected.iter().flat_map(|(factor, count)| vec![factor; *count]).collect();
        assert_eq!(fast::factor(&k, &fast::product(&k, &powers).unwrap()).unwrap().factors(), expected);
        // Only Rabin's part of the test sees these factors.
        for pair in factors.windows(2) {
            assert!(!fast::is_irreducible(&k, &fast::product(&k, pair).unwrap()).unwrap());
        }
        // Over an extension they stay irreducible if its degree is prime to theirs.
        let extension = Gf2k::new(11).unwrap();
        assert!(factors[..9].iter().all(|factor| fast::is_irreducible(&extension, factor).unwrap()));
    }
}

#[test]
fn subspaces_convert_between_all_forms() {
    let rng = &mut Rng::with_seed(5);
    for (k, is_counting) in binary_fields().flat_map(|k| [(k.clone(), true), (k, false)]) {
        let len = 3 + inputs::length(rng, 70.min((1 << k.degree().min(7)) - 3));
        let (first, factor) = if is_counting { (0, 1) } else { (k.random(rng), k.random(rng).max(1)) };
        let nodes: Vec<u64> = (0..len as u64).map(|index| first ^ k.times(index, factor)).collect();
        let basis = NewtonBasis::new(&k, &nodes).unwrap();
        assert_eq!(basis.kind(), NodeKind::Subspace);
        let len = if rng.bool() { len } else { rng.usize(..=len) };
        let monomial = inputs::awkward(&k, rng, len);
        let converted = |from, to, data: &[u64]| basis.convert(from, to, data).unwrap();
        let (newton, values) =
            (converted(Form::Monomial, Form::Newton, &monomial), schoolbook::values(&k, &monomial, &nodes[..len]));
        assert!(
            (0..len).all(|index| schoolbook::newton_value(&k, &newton, &nodes, nodes[index]) == values[index]),
            "{k:?}"
        );
        let forms = [(Form::Monomial, monomial), (Form::Newton, newton), (Form::Values, values)];
        for ((from, given), (to, expected)) in forms.iter().flat_map(|from| forms.iter().map(move |to| (from, to))) {
            assert_eq!(converted(*from, *to, given), *expected, "{k:?}, {len} terms from {from:?} to {to:?}");
        }
    }
}

#[test]
fn small_fields_are_evaluated_at_more_points_than_they_have() {
    let rng = &mut Rng::with_seed(6);
    for (degree, terms) in [(1, 900), (2, 901), (5, 1000), (8, 200), (8, 2000), (11, 1500)] {
        let k = Gf2k::new(degree).unwrap();
        let (f, points) = (monic(&k, rng, terms), inputs::uniform(&k, rng, 3000));
        let values = fast::evaluate(&k, &f, &points).unwrap();
        assert_eq!(values[..40], schoolbook::values(&k, &f, &points[..40]));
        assert_eq!(ProductTree::new(&k, &points).unwrap().evaluate(&f).unwrap(), values);
    }
}

#[test]
fn a_seed_names_one_irreducible_polynomial() {
    assert_eq!(fast::random_irreducible(&Gf2k::new(8).unwrap(), 3, 0).unwrap(), [182, 25, 120, 1]);
}
