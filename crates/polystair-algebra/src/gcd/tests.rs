use polystair_core::Error;
use polystair_field::Zmod;
use polystair_testkit::{Reference, Rng};

use super::*;
use crate::Algebra;
use crate::testing::{P30, Sparse, Words, for_rings, is_field};

/// Polynomials in four variables that are irreducible over every field, and no two of them associates: each has degree 1
/// in some variable, with coprime coefficients. Several share all their roots in a tiny field, or have a leading
/// coefficient that vanishes on all of it.
const IRREDUCIBLE: [&str; 14] = [
    "x",
    "y",
    "t + 1",
    "x - y",
    "x + yy - y",
    "x + zzz - z",
    "xyy - xy + 1",
    "xy - zt",
    "xyz + t + 1",
    "yyz + xx + 1",
    "zt + xxx + yy",
    "xxt + yy",
    "x + y + z + t + 1",
    "yzzz - yz + xt",
];

/// The product of the powers of the [`IRREDUCIBLE`] polynomials, scaled as a GCD is.
fn product<K: Reference>(k: &K, powers: impl IntoIterator<Item = u32>) -> Sparse<K> {
    let factors = IRREDUCIBLE.iter().zip(powers).map(|(text, power)| Sparse::parse(k, 4, text).power(power));
    let product = factors.fold(Sparse::constant(k, 4, k.one()), |product, factor| product.times(&factor));
    product.scaled(k.reciprocal(product.first_printed()).unwrap())
}

/// A few powers below `bound`, and zeros.
fn powers(rng: &mut Rng, count: usize, bound: u32) -> [u32; 14] {
    let mut powers = [0; 14];
    (0..count).for_each(|_| powers[rng.usize(..14)] = rng.u32(..bound));
    powers
}

/// The GCD, after its cofactors have been checked.
fn checked_gcd<K: Reference>(algebra: &Algebra<'_, K>, a: &Sparse<K>, b: &Sparse<K>) -> Sparse<K> {
    let found = algebra.gcd_with_cofactors(a.dense().operand(), b.dense().operand()).unwrap();
    let [divisor, left, right] = found.map(|f| Sparse::on(&a.k, &f));
    assert_eq!((&divisor.times(&left).terms, &divisor.times(&right).terms), (&a.terms, &b.terms));
    divisor
}

fn check_gcd<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(1));
    if !is_field(k) {
        let one = Sparse::parse(k, 1, "1").dense();
        assert!(matches!(algebra.gcd(one.operand(), one.operand()), Err(Error::CompositeModulus { .. })));
        return assert!(matches!(algebra.square_free(one.operand()), Err(Error::CompositeModulus { .. })));
    }
    for _ in 0..10 {
        let [common, left, right] = [3, 2, 2].map(|count| powers(rng, count, 2));
        let [left, right] = [left, right].map(|own| Vec::from_iter(own.iter().zip(common).map(|(a, b)| a + b)));
        let (a, b) = (product(k, left.clone()).scaled(k.integer(-1)), product(k, right.clone()));
        let expected = product(k, left.iter().zip(&right).map(|(&a, &b)| a.min(b)));
        assert_eq!(checked_gcd(&algebra, &a, &b).terms, expected.terms, "{left:?} and {right:?} over {k:?}");
    }
    // Homogeneous operands, with different powers of x and y.
    let [a, b, expected] =
        [[2, 1, 0, 2, 0, 0, 0, 1], [1, 3, 0, 1, 0, 0, 0, 0], [1, 1, 0, 1, 0, 0, 0, 0]].map(|powers| product(k, powers));
    assert_eq!(checked_gcd(&algebra, &a, &b).terms, expected.terms);
    // Two multiples that differ by 1 are coprime.
    for vars in [1, 2, 2, 3] {
        let [divisor, left, factor] = [4, 3, 1].map(|degree| Sparse::uniform(k, rng, vars, degree));
        let right = left.times(&factor).plus(&Sparse::constant(k, vars, k.one()));
        let found = checked_gcd(&algebra, &divisor.times(&left), &divisor.times(&right));
        assert_eq!(found.scaled(divisor.first_printed()).terms, divisor.terms);
    }
}

#[test]
fn the_gcd_has_the_common_factors() {
    for_rings!(check_gcd);
}

#[test]
fn zero_and_constants_have_gcds() {
    let k = Zmod::new(P30).unwrap();
    for (vars, a, b, expected) in
        [(2, "0", "0", "0"), (2, "0", "2xy + 4", "xy + 2"), (2, "3x", "0", "x"), (0, "3", "5", "1"), (2, "x", "y", "1")]
    {
        let [a, b, expected] = [a, b, expected].map(|text| Sparse::parse(&k, vars, text));
        assert_eq!(checked_gcd(&Algebra::new(&k), &a, &b).terms, expected.terms);
    }
}

/// The cofactors x and y^p − y + x have a common root wherever y lies in the field.
#[test]
fn a_field_whose_points_are_all_unlucky_is_left() {
    let k = Zmod::new(101).unwrap();
    let [divisor, left, right] =
        ["xxx + y + 1", "x", &format!("{} - y + x", "y".repeat(101))].map(|text| Sparse::parse(&k, 2, text));
    assert_eq!(checked_gcd(&Algebra::new(&k), &divisor.times(&left), &divisor.times(&right)).terms, divisor.terms);
}

#[test]
fn bounds_that_are_too_high_give_no_result() {
    let words = Words::new(P30);
    let [a, b] = ["xx - yy", "xx + 2xy + yy"].map(|text| words.parse(2, text));
    let with_degree = |degree: u64| {
        let bounds = GcdBounds {
            degrees: Degrees { partial: vec![degree; 2], total: degree },
            likely_total: degree,
            variable: 0,
        };
        within_bounds(words.algebra(), [&a, &b], &bounds, 0).unwrap().map(|found| found[0].degree())
    };
    assert_eq!([with_degree(1), with_degree(2)], [Some(1), None]);
}

#[test]
fn one_line_settles_coprime_operands() {
    let words = Words::new(P30);
    let bounds = GcdBounds::new(
        words.algebra(),
        [&words.uniform(1, 3, 5), &words.uniform(2, 3, 4)],
        0,
        &mut RandomWords::new(0),
    );
    assert_eq!(bounds.unwrap().unwrap().degrees.total, 0);
}

fn check_square_free<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(2));
    for round in (0..4).filter(|_| is_field(k)) {
        let mut powers = powers(rng, 2, 4);
        powers[round] = [6, 4, 9, 2][round];
        let unit = std::iter::repeat_with(|| k.random(rng)).find(|&unit| unit != k.zero()).unwrap();
        let with = |multiplicity: u32| product(k, powers.map(|power| u32::from(power == multiplicity))).least();
        let expected = (1..10).filter(|power| powers.contains(power)).map(|power| (with(power), power as usize));
        assert_eq!(
            algebra.square_free(product(k, powers).scaled(unit).dense().operand()),
            Ok((unit, expected.collect()))
        );
    }
    if is_field(k) {
        // In an extension, the root of a p-th power has other coefficients.
        let factor = Sparse::parse(k, 2, "xx + y").plus(&Sparse::constant(k, 2, k.random(rng)));
        assert_eq!(algebra.square_free(factor.power(6).dense().operand()), Ok((k.one(), vec![(factor.least(), 6)])));
        assert_eq!(algebra.square_free(factor.like([]).dense().operand()), Ok((k.zero(), Vec::new())));
    }
}

#[test]
fn square_free_factors_have_their_multiplicities() {
    for_rings!(check_square_free);
}
