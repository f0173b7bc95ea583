use std::fmt::Debug;

use polystair_core::Result;
use polystair_field::Zmod;
use polystair_univariate::*;

fn ring(modulus: u64) -> Zmod {
    Zmod::new(modulus).unwrap()
}

#[track_caller]
fn says<T: Debug>(outcome: Result<T>, message: &str) {
    assert_eq!(outcome.unwrap_err().to_string(), message);
}

#[test]
fn bad_divisors_are_named() {
    says(div_rem(&ring(7), &[], &[0, 7]), "division by the zero polynomial");
    says(Modulus::new(&ring(7), &[]), "division by the zero polynomial");
    says(div_rem(&ring(12), &[1], &[1, 2]), "the leading coefficient is not a unit");
    says(gcd(&ring(12), &[1, 0, 1], &[1, 2]), "the leading coefficient is not a unit");
    says(Modulus::new(&ring(7), &[0, 0, 1]).unwrap().inverse(&[0, 1]), "the residue is not a unit");
}

#[test]
fn bad_series_are_named() {
    let k = &ring(7);
    says(inverse_series(k, &[], 0), "the constant term is not a unit");
    says(div_series(&ring(12), &[1], &[3, 1], 5), "the constant term is not a unit");
    says(log_series(k, &[2], 3), "a logarithm needs the constant term 1");
    says(exp_series(k, &[1], 3), "an exponential needs the constant term 0");
    says(
        log_series(k, &[1, 1], 8),
        "the characteristic does not allow this logarithm: it divides by 7, which is not a unit",
    );
    says(sqrt_series(k, &[3, 1], 3), "the constant term is not a square");
    says(sqrt_series(k, &[0, 1], 3), "a series whose lowest term has odd degree is not a square");
    says(
        sqrt_series(&ring(2), &[1, 1], 3),
        "the characteristic does not allow a square root: it divides by 2, which is not a unit",
    );
    says(
        sqrt_series(&ring(15), &[4], 3),
        "the square root of a constant other than 1 needs a field, but the modulus is composite",
    );
}

#[test]
fn bad_points_are_named() {
    says(interpolate(&ring(7), &[1, 2, 3, 9], &[0; 4]), "point 3 repeats point 1");
    says(interpolate(&ring(15), &[0, 1, 6], &[0; 3]), "the difference of points 2 and 0 is not a unit");
    says(interpolate(&ring(7), &[1, 2], &[0]), "wrong number of values: expected 2, found 1");
    says(interpolate_geometric(&ring(7), 1, 2, &[0; 4]), "point 3 repeats point 0");
}

#[test]
fn bad_transforms_are_named() {
    let k = &ring(17);
    says(Ntt::new(k, 32), "the ring has no root of unity of order 32");
    says(Ntt::new(k, 6), "wrong number of points of a subgroup: expected 8, found 6");
    says(Ntt::truncated(k, 0), "wrong number of points of a transform: expected 1, found 0");
    says(Ntt::with_root(k, 4, 16), "the root is not a principal root of unity of order 4");
    says(Ntt::new(k, 4).unwrap().coset(17), "the offset is not a unit");
    says(Ntt::new(k, 4).unwrap().inverse(&[1]), "wrong number of values: expected 4, found 1");
}

#[test]
fn lengths_past_the_limit_are_refused_at_once() {
    let (k, message) = (&ring(7), "too many terms: the limit is 1073741824");
    for len in [(1 << 30) + 1, usize::MAX] {
        says(mul_truncated(k, &[1], &[1], len), message);
        says(inverse_series(k, &[1], len), message);
        says(pow_series(k, &[1], 2, len), message);
        says(evaluate_geometric(k, &[1], 1, 3, len), message);
        says(power_sums(k, &[1], len), message);
        says(Ntt::new(k, len), message);
    }
    assert_eq!(mul_middle(k, &[1], &[1], usize::MAX - 2..usize::MAX).unwrap(), [0, 0]);
}
