use polystair_core::Error;
use polystair_core::limits::MAX_PRECISION;
use polystair_spiroid::{BigInt, Complex, Polynomial, fft, inverse_fft, regular_points};
use polystair_testkit::Rng;

use crate::support::{SURPLUS, assert_within, integer, random, refined, vector};

#[test]
fn floats_convert_exactly_and_round_to_the_nearest() {
    for x in [0.0, 1.0, -0.1, 1e300, -1e-300, f64::MAX, f64::MIN_POSITIVE / 8.0] {
        assert_eq!(Complex::from_f64(x, -x, 1100).unwrap().to_f64(), [x, -x]);
    }
    assert_eq!(Complex::from_f64(0.7, -0.7, 1).unwrap().to_f64(), [0.5, -0.5]);
    assert_eq!(Complex::from_f64(3.0, 0.0, 90).unwrap(), integer(3));
    assert_eq!(Complex::from_mantissas(0, -4, 5000).unwrap().log2_modulus(), -4998.0);
    assert_eq!(Complex::default().log2_modulus(), f64::NEG_INFINITY);
    assert_eq!((-&Complex::from_f64(1.0, 2.0, 8).unwrap().conj()).to_f64(), [-1.0, 2.0]);
}

#[test]
fn roots_of_unity_are_right_to_the_last_bit() {
    for precision in [0, 1, 64, 3000] {
        let half_root_of_two = (BigInt::from(1) << (2 * precision + 99usize)).sqrt();
        let eighth = Complex::from_mantissas(-&half_root_of_two, half_root_of_two, precision + 50).unwrap();
        assert_within(&[Complex::root_of_unity(11, 8, precision).unwrap()], &[eighth], -(precision as f64));
    }
    let root = Complex::root_of_unity(6, 7, 500).unwrap();
    assert_within(&[(0..7).fold(integer(1), |power, _| &power * &root)], &[integer(1)], -496.0);
}

#[test]
fn transforms_match_the_sums_that_define_them() {
    let rng = &mut Rng::with_seed(1);
    for (kind, (len, precision)) in [(1, 0), (2, 53), (8, 1), (16, 1000), (64, 130), (32, 64)].into_iter().enumerate() {
        let f = Polynomial::new(&[len], vector(rng, kind, len, precision + 9)).unwrap();
        let root = |k| Complex::root_of_unity(k, len, precision + SURPLUS).unwrap();
        let expected: Vec<_> = (0..len).map(|k| f.evaluate(&[root(k)]).unwrap()).collect();
        let (values, back) = (fft(f.coefficients(), precision).unwrap(), inverse_fft(&expected, precision).unwrap());
        assert_within(values.value(), &expected, values.log2_error());
        assert_within(back.value(), f.coefficients(), back.log2_error());
        assert!(values.log2_error().max(back.log2_error()) <= -(precision as f64));
    }
}

#[test]
fn a_transform_evaluates_at_the_regular_spiroid() {
    let f = Polynomial::new(&[2, 4, 4], vector(&mut Rng::with_seed(2), 0, 32, 80)).unwrap();
    let points = regular_points(f.degrees(), 80 + SURPLUS).unwrap();
    let expected: Vec<_> = points.iter().map(|point| f.evaluate(point).unwrap()).collect();
    assert_within(fft(f.coefficients(), 80).unwrap().value(), &expected, -80.0);
}

#[test]
fn products_match_schoolbook() {
    let rng = &mut Rng::with_seed(3);
    let (a, b) = (vector(rng, 0, 8, 100), vector(rng, 0, 4, 100));
    let mut expected = vec![Complex::default(); 64];
    for (i, a) in refined(&a, 100).iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            let place = i % 4 + 8 * (i / 4 + j);
            expected[place] = &expected[place] + &(a * b);
        }
    }
    let product = Polynomial::new(&[4, 2], a).unwrap().mul(&Polynomial::new(&[1, 4], b).unwrap(), 100).unwrap();
    assert_eq!(product.value().degrees(), [8, 8]);
    assert_within(product.value().coefficients(), &expected, product.log2_error());
    assert!(product.log2_error() <= -100.0);
}

#[test]
fn the_reduction_of_the_paper_s_example() {
    let monomial = |len, index| (0..len).map(|place| integer(i64::from(Some(place) == index))).collect::<Vec<_>>();
    let blocks = Polynomial::new(&[8, 8], monomial(64, Some(63))).unwrap().reduce_regular(&[4, 4]).unwrap();
    let blocks: Vec<_> = blocks.into_iter().map(Polynomial::into_coefficients).collect();
    assert_eq!(blocks, [Some(3), None, Some(3), Some(15)].map(|index| monomial(16, index)));
}

#[test]
fn a_regular_reduction_is_an_identity() {
    let rng = &mut Rng::with_seed(4);
    for degrees in [&[4][..], &[2, 4], &[1, 2, 1], &[2, 1, 1, 2]] {
        let doubled: Vec<_> = degrees.iter().map(|degree| 2 * degree).collect();
        let f = Polynomial::new(&doubled, (0..doubled.iter().product()).map(|_| random(rng, 20, 0)).collect()).unwrap();
        let mut z: Vec<_> = degrees.iter().map(|_| random(rng, 10, 0)).collect();
        let blocks: Vec<_> = f.reduce_regular(degrees).unwrap().iter().map(|a| a.evaluate(&z).unwrap()).collect();
        let value = f.evaluate(&z).unwrap();
        z.push(integer(1));
        let generator = |subset: usize| {
            let members = || (0..degrees.len()).filter(move |i| subset >> i & 1 == 1);
            let leading = members().flat_map(|i| vec![i; degrees[i]]).fold(integer(1), |product, i| &product * &z[i]);
            &leading - &members().fold(integer(1), |product, i| &product * &z[i + 1])
        };
        let sum =
            (1..blocks.len()).fold(blocks[0].clone(), |sum, subset| &sum + &(&blocks[subset] * &generator(subset)));
        assert_eq!(sum, value);
    }
}

#[test]
fn bad_input_is_named() {
    let zeros = |len| vec![Complex::default(); len];
    assert_eq!(Complex::from_f64(0.0, f64::NAN, 8), Err(Error::NotFinite { what: "the imaginary part" }));
    assert_eq!(Complex::root_of_unity(1, 0, 8), Err(Error::NoRootOfUnity { order: 0 }));
    assert!(matches!(integer(1).with_precision(MAX_PRECISION + 1), Err(Error::TooLarge { .. })));
    assert!(matches!(fft(&zeros(2), usize::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(fft(&[], 8).unwrap_err(), Error::DegreeNotPowerOfTwo { variable: 0, degree: 0 });
    assert_eq!(Polynomial::new(&[2, 3], zeros(6)), Err(Error::DegreeNotPowerOfTwo { variable: 1, degree: 3 }));
    assert!(matches!(Polynomial::new(&[1 << 31; 4], zeros(1)), Err(Error::TooLarge { .. })));
    assert!(matches!(Polynomial::new(&[2, 2], zeros(3)), Err(Error::LengthMismatch { .. })));
    let f = Polynomial::new(&[2, 8], zeros(16)).unwrap();
    assert!(matches!(f.evaluate(&zeros(1)), Err(Error::LengthMismatch { .. })));
    assert_eq!(f.reduce_regular(&[2]), Err(Error::VariableMismatch { left: 2, right: 1 }));
    assert_eq!(f.reduce_regular(&[2, 2]), Err(Error::ExponentOverflow { variable: 1, exponent: 7, limit: 3 }));
}
