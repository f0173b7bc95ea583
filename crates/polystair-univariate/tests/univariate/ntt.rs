use ark_ff::FftField;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use polystair_testkit::fields::{self, Bls, Goldilocks, Mersenne31, Mersenne31Squared};
use polystair_testkit::{Reference, Rng, configs, inputs, univariate as schoolbook, word_rings};
use polystair_univariate::{Ark, Error, Ntt, Order, Ring, Zmod};

use crate::on_rings;

#[test]
fn transforms_agree_with_the_domains_of_ark_poly() {
    fn check<F: FftField>(rng: &mut Rng) {
        for (k, size) in
            configs().into_iter().map(fields::ring::<F>).flat_map(|k| [1, 2, 32, 1024].map(|size| (k.clone(), size)))
        {
            let (subgroup, ntt) = (Radix2EvaluationDomain::<F>::new(size).unwrap(), Ntt::new(&k, size).unwrap());
            let coset = (subgroup.get_coset(F::GENERATOR).unwrap(), ntt.coset(F::GENERATOR).unwrap());
            for (domain, ntt) in [(subgroup, ntt), coset] {
                let data = inputs::uniform(&k, rng, size);
                assert_eq!(ntt.points().unwrap(), domain.elements().collect::<Vec<_>>());
                assert_eq!(ntt.forward(&data).unwrap(), domain.fft(&data));
                assert_eq!(ntt.inverse(&data).unwrap(), domain.ifft(&data));
            }
        }
    }
    check::<Bls>(&mut Rng::with_seed(1));
    check::<Goldilocks>(&mut Rng::with_seed(1));
}

fn check_any_transform<K: Reference>(k: &K, rng: &mut Rng) {
    let (size, len) = (inputs::length(rng, 70).max(1), inputs::length(rng, 150));
    let Ok(ntt) = Ntt::truncated(k, size) else { return };
    let offset = [k.one(), k.natural(3), k.random(rng)][rng.usize(..3)];
    let Ok(ntt) = ntt.coset(offset) else { return assert_eq!(k.reciprocal(offset), None) };
    let bits = size.next_power_of_two().ilog2();
    let subgroup = schoolbook::progression(k, offset, ntt.root(), 1 << bits);
    let mut exponents: Vec<_> = (0..size as u32).map(|index| u64::from(index.reverse_bits()) << bits >> 32).collect();
    for order in [Order::BitReversed, Order::Natural] {
        let (ntt, f) = (ntt.clone().with_order(order), inputs::awkward(k, rng, len));
        let points: Vec<_> = exponents.iter().map(|&exponent| subgroup[exponent as usize]).collect();
        assert_eq!(ntt.points().unwrap(), points, "{k:?}");
        assert_eq!(ntt.forward(&f).unwrap(), schoolbook::values(k, &f, &points), "{k:?}");
        let f = schoolbook::truncated(k, &f, size);
        assert_eq!(ntt.inverse(&schoolbook::values(k, &f, &points)).unwrap(), f, "{k:?}");
        let values = schoolbook::values(k, &f, &points);
        for point in [k.random(rng), points[rng.usize(..size)], k.zero()] {
            assert_eq!(ntt.value_at(&values, point).unwrap(), schoolbook::value(k, &f, point), "{k:?}");
        }
        let mut data = f.clone();
        ntt.forward_in_place(&mut data).unwrap();
        assert_eq!(data, schoolbook::values(k, &f, &points), "{k:?}");
        ntt.inverse_in_place(&mut data).unwrap();
        assert_eq!(data, f, "{k:?}");
        exponents.sort_unstable();
    }
}

#[test]
fn truncated_transforms_on_cosets_agree_with_schoolbook() {
    let rng = &mut Rng::with_seed(2);
    word_rings().for_each(|k| (0..12).for_each(|_| check_any_transform(&k, rng)));
    on_rings!(check_any_transform);
}

#[test]
fn a_long_transform_holds_at_some_points() {
    let (k, rng) = (Zmod::new(998_244_353).unwrap(), &mut Rng::with_seed(3));
    let (ntt, f) = (Ntt::new(&k, 1 << 17).unwrap(), inputs::uniform(&k, rng, 1 << 17));
    let (points, values) = (schoolbook::progression(&k, 1, ntt.root(), f.len()), ntt.forward(&f).unwrap());
    for index in [1, 4099, 70_001, f.len() - 2] {
        assert_eq!(values[index], schoolbook::value(&k, &f, points[index]));
    }
    assert_eq!(ntt.inverse(&values).unwrap(), f);
    assert_eq!(ntt.value_at(&values, 12_345).unwrap(), schoolbook::value(&k, &f, 12_345));
}

/// A matrix with the values of a polynomial in each column.
fn matrix<K: Reference>(k: &K, polynomials: &[Vec<K::Elem>], ntt: &Ntt<K>) -> Vec<K::Elem> {
    let row = |point| polynomials.iter().map(move |f| schoolbook::value(k, f, point));
    ntt.points().unwrap().into_iter().flat_map(row).collect()
}

fn check_extension<K: Reference>(k: &K, rng: &mut Rng) {
    let (size, more, columns) = (inputs::length(rng, 20).max(1), inputs::length(rng, 40), inputs::length(rng, 36));
    let plans = [size, size + more].map(|size| {
        let offset = [k.one(), k.natural(3), k.random(rng)][rng.usize(..3)];
        let order = [Order::Natural, Order::BitReversed][rng.usize(..2)];
        Ntt::truncated(k, size).and_then(|ntt| ntt.with_order(order).coset(offset))
    });
    let [Ok(from), Ok(to)] = plans else { return };
    let polynomials: Vec<_> = (0..columns).map(|_| inputs::awkward(k, rng, size)).collect();
    let extended = from.extend(&to, &matrix(k, &polynomials, &from), columns);
    assert_eq!(extended.unwrap(), matrix(k, &polynomials, &to), "{k:?}");
}

#[test]
fn extended_columns_agree_with_schoolbook() {
    let rng = &mut Rng::with_seed(7);
    word_rings().for_each(|k| (0..6).for_each(|_| check_extension(&k, rng)));
    on_rings!(check_extension);
}

fn check_long_extension<K: Reference>(k: &K, rng: &mut Rng, size: usize, columns: usize) {
    let order = |rng: &mut Rng| [Order::Natural, Order::BitReversed][usize::from(rng.u8(..4) > 0)];
    let plans = [size, size << rng.u32(..3)].map(|size| Ntt::new(k, size)?.with_order(order(rng)).coset(k.random(rng)));
    let [Ok(from), Ok(to)] = plans else { return };
    let values = inputs::uniform(k, rng, columns * size);
    let extended = from.extend(&to, &values, columns).unwrap();
    for index in [0, rng.usize(..columns), columns - 1] {
        let column = |matrix: &[K::Elem]| matrix[index..].iter().step_by(columns).copied().collect::<Vec<_>>();
        assert_eq!(column(&extended), to.forward(&from.inverse(&column(&values)).unwrap()).unwrap(), "{k:?}");
    }
}

#[test]
fn a_long_extension_agrees_with_the_transforms_of_each_column() {
    // Each is long enough to be cut into blocks.
    fn check<K: Reference>(k: &K, rng: &mut Rng) {
        let columns = rng.usize(9..40);
        check_long_extension(k, rng, 64, columns);
    }
    let rng = &mut Rng::with_seed(8);
    word_rings().for_each(|k| check(&k, rng));
    on_rings!(check);
    (0..3).for_each(|_| check_long_extension(&Zmod::new(2_013_265_921).unwrap(), rng, 1 << 13, 27));
}

#[test]
fn a_refused_extension_names_the_cause() {
    let plan = |modulus, size| Ntt::new(&Zmod::new(modulus).unwrap(), size).unwrap();
    let (from, to) = (plan(17, 4), plan(17, 8));
    assert!(matches!(from.extend(&to, &[0; 9], 2), Err(Error::LengthMismatch { expected: 8, found: 9, .. })));
    assert!(matches!(from.extend(&to, &[0; 4], 0), Err(Error::LengthMismatch { expected: 0, found: 4, .. })));
    assert!(matches!(from.extend(&to, &[], usize::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(to.extend(&from, &[0; 8], 1), Err(Error::TargetTooSmall { from: 8, to: 4 }));
    assert_eq!(from.extend(&plan(97, 8), &[0; 4], 1), Err(Error::ModulusMismatch { left: 17, right: 97 }));
    assert!(matches!(from.value_at(&[0; 3], 1), Err(Error::LengthMismatch { expected: 4, found: 3, .. })));
}

#[test]
fn a_value_is_found_where_the_barycentric_formula_would_divide_by_a_zero_divisor() {
    // Modulo 5·13, 8² is −1, and 6 − 1 is no unit.
    let ntt = Ntt::with_root(&Zmod::new(65).unwrap(), 4, 8).unwrap();
    assert_eq!(ntt.value_at(&ntt.forward(&[1, 2, 3, 4]).unwrap(), 6).unwrap(), (1 + 12 + 108 + 864) % 65);
}

#[test]
fn a_given_root_serves_a_composite_modulus() {
    // 8² = −1 modulo 65.
    let ntt = Ntt::with_root(&Zmod::new(65).unwrap(), 4, 8 + 65).unwrap();
    assert_eq!((ntt.root(), ntt.forward(&[0, 1]).unwrap()), (8, vec![1, 8, 64, 57]));
    assert_eq!(ntt.inverse(&[1, 8, 64, 57]).unwrap(), [0, 1, 0, 0]);
}

#[test]
fn an_extension_has_the_roots_that_its_prime_field_lacks() {
    let (k, rng) = (Ark::<Mersenne31Squared>::new().unwrap(), &mut Rng::with_seed(4));
    let root = |size: usize| Ntt::new(&k, size).unwrap().root();
    let element =
        |real: u64, imaginary: u64| Mersenne31Squared::new(Mersenne31::from(real), Mersenne31::from(imaginary));
    assert_eq!([root(2), root(4), root(8)], [k.integer(-1), element(0, 1), element(1 << 15, 1 << 15)]);
    assert!((1..12).all(|log| k.pow(root(2 << log), 2) == root(1 << log)));

    let (ntt, f) = (Ntt::new(&k, 64).unwrap(), inputs::uniform(&k, rng, 64));
    assert_eq!(
        ntt.forward(&f).unwrap(),
        schoolbook::values(&k, &f, &schoolbook::progression(&k, k.one(), root(64), 64))
    );
    assert_eq!(ntt.inverse(&ntt.forward(&f).unwrap()).unwrap(), f);

    // The field of 9 elements has 8 units.
    let k = Ark::<fields::F9>::new().unwrap();
    assert_eq!((Ntt::new(&k, 8).err(), Ntt::new(&k, 16).err()), (None, Some(Error::NoRootOfUnity { order: 16 })));
}

#[test]
fn a_transform_in_place_takes_exactly_its_size() {
    let (ntt, mut data) = (Ntt::new(&Zmod::new(17).unwrap(), 4).unwrap(), [1, 2, 3]);
    assert!(matches!(ntt.forward_in_place(&mut data), Err(Error::LengthMismatch { expected: 4, found: 3, .. })));
    assert!(matches!(ntt.inverse_in_place(&mut data), Err(Error::LengthMismatch { expected: 4, found: 3, .. })));
    assert_eq!(data, [1, 2, 3]);
}
