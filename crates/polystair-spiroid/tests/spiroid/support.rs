//! Inputs, and comparisons in the long-integer arithmetic of `Complex`.

use polystair_spiroid::{BigInt, Complex, log2_radius, regular_points};
use polystair_testkit::Rng;

/// The bits that a reference computation has beyond those of the result that it checks.
pub(crate) const SURPLUS: usize = 200;

pub(crate) fn integer(n: i64) -> Complex {
    Complex::from_mantissas(n, 0, 0).unwrap()
}

/// A number of modulus below 2^`log2`, with random bits down to the last of `precision`.
pub(crate) fn random(rng: &mut Rng, log2: i32, precision: usize) -> Complex {
    let bits = (precision as i32 + log2 - 1).max(0) as usize;
    let mut part = || {
        let bytes: Vec<u8> = (0..=bits / 8).map(|_| rng.u8(..)).collect();
        BigInt::from_signed_bytes_le(&bytes) >> (7 - bits % 8)
    };
    Complex::from_mantissas(part(), part(), precision).unwrap()
}

/// Uniform, constant, a single entry or zero, by `kind`.
pub(crate) fn vector(rng: &mut Rng, kind: usize, len: usize, precision: usize) -> Vec<Complex> {
    let (constant, chosen) = (random(rng, 0, precision), rng.usize(..len));
    let entry = |index| match kind % 4 {
        0 => random(rng, 0, precision),
        1 => constant.clone(),
        2 if index == chosen => constant.clone(),
        _ => Complex::default(),
    };
    (0..len).map(entry).collect()
}

/// Regular points that are moved up to the radius: at random, all alike, only one, or not at all.
pub(crate) fn points(rng: &mut Rng, kind: usize, degrees: &[usize], precision: usize) -> Vec<Vec<Complex>> {
    let precision = precision + 64;
    let mut points = regular_points(degrees, precision).unwrap();
    let radius = Complex::from_f64(2f64.powi(log2_radius(degrees).unwrap()), 0.0, precision).unwrap();
    for variable in 0..degrees.len() {
        let offsets = vector(rng, kind, points.len(), precision);
        // A multiple of the coordinate moves all monomials of one degree alike, which makes the largest generators.
        for (point, offset) in points.iter_mut().zip(offsets) {
            point[variable] = &point[variable] + &(&point[variable] * &(&offset * &radius));
        }
    }
    points
}

pub(crate) fn refined(numbers: &[Complex], precision: usize) -> Vec<Complex> {
    numbers.iter().map(|number| number.with_precision(precision + SURPLUS).unwrap()).collect()
}

#[track_caller]
pub(crate) fn assert_within(found: &[Complex], expected: &[Complex], log2_error: f64) {
    assert_eq!(found.len(), expected.len());
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        let distance = (found - expected).log2_modulus();
        assert!(distance <= log2_error, "entry {index} is off by 2^{distance}, past the bound 2^{log2_error}");
    }
}
