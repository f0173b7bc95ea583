use polystair_core::Error;
use polystair_core::limits::MAX_PRECISION;
use polystair_field::internal::Profile;
use polystair_spiroid::{Complex, Ideal, Polynomial, Spiroid, SpiroidMethod, log2_radius, regular_points};
use polystair_testkit::Rng;

use crate::support::{SURPLUS, assert_within, integer, points, random, refined, vector};

/// With degrees of 1 in every place, and trees that drop variables.
const DEGREES: [&[usize]; 11] =
    [&[], &[1], &[2], &[32], &[4, 8], &[16, 2], &[16, 1], &[1, 16], &[4, 4, 4], &[8, 1, 4], &[16, 2, 2]];

fn values(f: &Polynomial, points: &[Vec<Complex>], precision: usize) -> Vec<Complex> {
    points.iter().map(|point| f.evaluate(&refined(point, precision)).unwrap()).collect()
}

/// Checks both directions against Horner's rule, and that the bounds are as small as promised.
fn check(spiroid: &Spiroid, points: &[Vec<Complex>], coefficients: Vec<Complex>) {
    let (f, precision) = (Polynomial::new(spiroid.degrees(), coefficients).unwrap(), spiroid.precision());
    let promise = |input: &[Complex]| input.iter().map(Complex::log2_modulus).fold(0.0, f64::max) - precision as f64;
    let (expected, found) = (values(&f, points, precision), spiroid.evaluate(f.coefficients()).unwrap());
    assert_within(found.value(), &expected, found.log2_error());
    assert!(found.log2_error() <= promise(f.coefficients()), "{:?}: 2^{}", f.degrees(), found.log2_error());
    let back = spiroid.interpolate(&expected).unwrap();
    assert_within(back.value(), f.coefficients(), back.log2_error());
    assert!(back.log2_error() <= promise(&expected), "{:?}: 2^{}", f.degrees(), back.log2_error());
}

#[test]
fn every_method_evaluates_and_interpolates_within_its_bound() {
    let rng = &mut Rng::with_seed(1);
    for degrees in DEGREES {
        for (kind, precision) in [150, 64, 20, 0].into_iter().enumerate() {
            let points = points(rng, kind, degrees, precision);
            let interpolates = (kind == 0 && points.len() <= 32).then_some(SpiroidMethod::InterpolatedTree);
            for method in [SpiroidMethod::Tree, SpiroidMethod::Direct].into_iter().chain(interpolates) {
                let spiroid = Spiroid::with_profile(degrees, &points, precision, method, Profile::Shrunk).unwrap();
                assert_eq!(spiroid.method(), if points.len() > 1 { method } else { SpiroidMethod::Direct });
                assert!(method == SpiroidMethod::Direct || points.len() < 16 || spiroid.depth() >= 1);
                let kind = rng.usize(..5);
                check(&spiroid, &points, vector(rng, kind, points.len(), precision + 7));
            }
        }
    }
}

#[test]
fn deep_trees_in_two_and_three_variables() {
    let rng = &mut Rng::with_seed(2);
    for (degrees, depth) in [(&[8, 16][..], 5), (&[4, 4, 8], 3)] {
        for kind in 0..3 {
            let points = points(rng, kind, degrees, 100);
            let spiroid = Spiroid::with_profile(degrees, &points, 100, SpiroidMethod::Tree, Profile::Shrunk).unwrap();
            assert_eq!(spiroid.depth(), depth);
            check(&spiroid, &points, vector(rng, kind, 128, 100));
        }
    }
}

#[test]
fn long_numbers_are_within_their_bound() {
    let rng = &mut Rng::with_seed(6);
    let cases: [(&[usize], usize); 5] =
        [(&[4, 4], MAX_PRECISION - SURPLUS), (&[2, 2, 4], 3000), (&[32], 2048), (&[2], 9000), (&[4, 8], 900)];
    for (kind, (degrees, precision)) in cases.into_iter().enumerate() {
        let points = points(rng, kind % 2, degrees, precision);
        for method in [SpiroidMethod::Tree, SpiroidMethod::Direct] {
            let spiroid = Spiroid::with_method(degrees, &points, precision, method).unwrap();
            check(&spiroid, &points, vector(rng, kind / 2, points.len(), precision));
        }
    }
}

#[test]
fn merging_and_interpolation_find_the_same_generators() {
    let rng = &mut Rng::with_seed(7);
    let cases: [(&[usize], usize, Profile); 6] = [
        (&[16], 200, Profile::Shrunk),
        (&[4, 8], 100, Profile::Shrunk),
        (&[2, 2, 4], 100, Profile::Shrunk),
        (&[4, 1, 2], 60, Profile::Shrunk),
        (&[4, 8], 100, Profile::Measured),
        (&[2, 4], 2000, Profile::Measured),
    ];
    for (kind, (degrees, precision, profile)) in cases.into_iter().enumerate() {
        let points = points(rng, kind % 2, degrees, precision);
        let [merged, interpolated, direct] =
            [SpiroidMethod::Tree, SpiroidMethod::InterpolatedTree, SpiroidMethod::Direct].map(|method| {
                let ideal = Ideal::with_profile(degrees, &points, precision, method, profile).unwrap();
                assert_eq!(ideal.method(), method);
                Vec::from_iter((1..1 << degrees.len()).map(|subset| ideal.perturbation(subset).unwrap()))
            });
        for (merged, other) in merged.iter().cycle().zip(interpolated.iter().chain(&direct)) {
            let bound = merged.log2_error().max(other.log2_error());
            assert!(bound <= -(precision as f64));
            assert_within(merged.value().coefficients(), other.value().coefficients(), bound + 1.0);
        }
    }
}

#[test]
fn a_large_tree_is_chosen_and_right_at_some_points() {
    let rng = &mut Rng::with_seed(3);
    for kind in 0..3 {
        let points = points(rng, kind, &[32, 64], 64);
        let spiroid = Spiroid::new(&[32, 64], &points, 64).unwrap();
        assert_eq!(spiroid.method(), SpiroidMethod::Tree);
        let f = Polynomial::new(&[32, 64], vector(rng, kind, 2048, 64)).unwrap();
        let found = spiroid.evaluate(f.coefficients()).unwrap();
        assert!(found.log2_error() <= -64.0);
        let start = rng.usize(..2040);
        assert_within(&found.value()[start..start + 4], &values(&f, &points[start..start + 4], 64), found.log2_error());
    }
}

#[test]
fn bounds_follow_the_size_of_the_input() {
    let rng = &mut Rng::with_seed(4);
    let points = points(rng, 0, &[4, 8], 1500);
    for (precision, log2) in [(80, 100), (80, -70), (80, -300), (1500, 0)] {
        let spiroid = Spiroid::with_method(&[4, 8], &points, precision, SpiroidMethod::Tree).unwrap();
        let points: Vec<_> = points.iter().map(|point| refined(point, 1500)).collect();
        check(&spiroid, &points, (0..32).map(|_| random(rng, log2, precision + 150)).collect());
    }
}

#[test]
fn a_remainder_has_the_values_of_the_dividend() {
    let rng = &mut Rng::with_seed(5);
    for (kind, degrees) in DEGREES.into_iter().chain([&[4, 4, 8][..], &[2, 2, 2, 2]]).enumerate() {
        let points = points(rng, kind, degrees, 90);
        let doubled: Vec<_> = degrees.iter().map(|degree| 2 * degree).collect();
        let f = Polynomial::new(&doubled, vector(rng, kind % 2, points.len() << degrees.len(), 90)).unwrap();
        let remainder = Ideal::new(degrees, &points, 90).unwrap().reduce(&f).unwrap();
        assert!(remainder.log2_error() <= -90.0);
        // An error in each coefficient adds up in a value.
        let bound = remainder.log2_error() + (points.len() as f64).log2() + 0.01;
        let sample = &points[..points.len().min(16)];
        assert_within(&values(remainder.value(), sample, 90), &values(&f, sample, 90), bound);
    }
}

#[test]
fn the_generators_of_two_points() {
    // For (1 + a, 1 + b) and (−1, 1), the functions 1 and z_0 give every other by linear interpolation.
    let real = |x: f64| Complex::from_f64(x, 0.0, 200).unwrap();
    let (a, b) = (0.5f64.powi(24), -0.5f64.powi(25));
    let points = [[real(1.0 + a), real(1.0 + b)], [real(-1.0), real(1.0)]].map(Vec::from);
    let ideal = Ideal::new(&[2, 1], &points, 120).unwrap();
    for (subset, generator) in [(0, 0.0), (1, (1.0 + a) * (1.0 + a) - (1.0 + b)), (2, b)] {
        let perturbation = ideal.perturbation(subset).unwrap();
        assert!(perturbation.log2_error() <= -120.0);
        assert_within(&values(perturbation.value(), &points, 120), &[real(-generator), integer(0)], -118.0);
    }
    assert_eq!(ideal.perturbation(4).unwrap_err(), Error::NoSuchVariable { variable: 2, vars: 2 });
}

#[test]
fn bad_points_are_named() {
    let regular = regular_points(&[4, 4], 64).unwrap();
    assert_eq!((log2_radius(&[4, 4]), log2_radius(&[64, 64])), (Ok(-25), Ok(-33)));
    let moved = |by: f64| {
        let mut points = regular.clone();
        points[9][1] = &points[9][1] + &Complex::from_f64(0.0, by, 64).unwrap();
        Spiroid::new(&[4, 4], &points, 64).err()
    };
    assert_eq!(moved(0.5f64.powi(25)), None);
    for by in [1.01 * 0.5f64.powi(25), 1.0, 4294967296.0, 1e300] {
        assert_eq!(moved(by), Some(Error::FarFromSpiroid { point: 9, variable: 1, log2_radius: -25 }));
    }
    let error = |degrees: &[usize], precision| Spiroid::new(degrees, &regular, precision).unwrap_err();
    assert_eq!(error(&[4, 6], 64), Error::DegreeNotPowerOfTwo { variable: 1, degree: 6 });
    assert_eq!(error(&[4, 8], 64), Error::LengthMismatch { what: "points", expected: 32, found: 16 });
    assert_eq!(error(&[16], 64), Error::PointLength { index: 0, vars: 1, found: 2 });
    assert!(matches!(error(&[4, 4], usize::MAX), Error::TooLarge { .. }));
    assert!(matches!(error(&[4, 4, 1, 1, 1, 1, 1, 1], 64), Error::TooLarge { .. }));
    let spiroid = Spiroid::new(&[4, 4], &regular, 64).unwrap();
    assert!(matches!(spiroid.evaluate(&[]), Err(Error::LengthMismatch { what: "coefficients", .. })));
    assert!(matches!(spiroid.interpolate(&[]), Err(Error::LengthMismatch { what: "values", .. })));
}
