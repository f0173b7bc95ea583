use num_bigint::{BigInt, BigUint};
use polystair_integer::{Error, Integer, Rational};
use polystair_testkit::Rng;

use crate::model::integer;

#[test]
fn integers_agree_with_num_bigint() {
    let rng = &mut Rng::with_seed(1);
    for bits in [1, 63, 64, 65, 128, 129, 1000].into_iter().flat_map(|a| [[a, 5], [a, 64], [a, 300]]) {
        let [a, b] = bits.map(|bits| integer(rng, bits));
        let [x, y] = [&a, &b].map(BigInt::from);
        assert_eq!(
            [&a + &b, &a - &b, &a * &b, &a / &b, &a % &b],
            [&x + &y, &x - &y, &x * &y, &x / &y, &x % &y].map(Integer::from)
        );
        assert_eq!((a.to_string(), a.bits(), a.cmp(&b)), (x.to_string(), x.bits(), x.cmp(&y)));
        assert_eq!(a.to_string().parse(), Ok(a.clone()));
        assert_eq!(Integer::from_limbs(a.is_negative(), &a.to_limbs()), a);
        assert_eq!(Integer::from_magnitude_bytes(a.is_negative(), &a.to_magnitude_bytes()), a);
        assert_eq!(BigUint::try_from(&a).is_ok(), !a.is_negative());
        assert_eq!(a.gcd(&b) * a.lcm(&b), (&a * &b).abs());
        let (quotient, remainder) = a.div_rem_euclid(&b).unwrap();
        assert!(!remainder.is_negative() && remainder < b.abs() && quotient * &b + remainder == a);
        assert_eq!((&a * &a + a.abs()).isqrt(), Ok(a.abs()));
    }
}

#[test]
fn units_and_zero_take_any_exponent() {
    let powers = |base: i64| {
        [0, 1, 2, u64::MAX].map(|exponent| i64::try_from(Integer::from(base).pow(exponent).unwrap()).unwrap())
    };
    assert_eq!([0, 1, -1].map(powers), [[1, 0, 0, 0], [1, 1, 1, 1], [1, -1, 1, -1]]);
    assert_eq!(Rational::from(-1).pow(u64::MAX), Ok(Rational::from(-1)));
    assert_eq!(Integer::ZERO.gcd(&Integer::ZERO), Integer::ZERO);
    assert_eq!(Integer::from(-6).gcd(&Integer::ZERO), Integer::from(6));
}

#[test]
fn fractions_are_in_lowest_terms() {
    let x = Rational::new(10, -4).unwrap();
    assert_eq!(
        (x.numerator(), x.denominator(), x.floor(), x.ceil()),
        ((-5).into(), 2.into(), (-3).into(), (-2).into())
    );
    assert_eq!(format!("{x} {:>6} {:?} {:+}", x.inverse().unwrap(), &x * 2, x.abs()), "-5/2   -2/5 -5 +5/2");
    assert_eq!(x.pow(2).unwrap().sqrt(), Ok(x.abs()));
    assert_eq!(("10/-4".parse(), x.to_f64()), (Ok(x), -2.5));
}

#[test]
fn bad_numbers_are_refused_by_name() {
    let column = |error: Error| if let Error::Parse { column, .. } = error { column } else { 0 };
    assert_eq!(
        ["", "-", "1_0", " 1", "1/2", "+-1", "1é"].map(|text| column(text.parse::<Integer>().unwrap_err())),
        [1, 2, 2, 1, 2, 2, 2]
    );
    assert_eq!(["1/", "/2", "1.5", "1/2/3"].map(|text| column(text.parse::<Rational>().unwrap_err())), [3, 1, 2, 4]);
    assert_eq!("1/0".parse::<Rational>(), Err(Error::ZeroDenominator));
    assert_eq!(Integer::ONE.checked_div(&Integer::ZERO), Err(Error::ZeroDenominator));
    assert_eq!(Rational::ZERO.inverse(), Err(Error::ZeroDenominator));
    assert_eq!(Integer::ONE.div_exact(&2.into()), Err(Error::NotInteger { what: "the quotient" }));
    assert_eq!(u8::try_from(Integer::from(256)), Err(Error::IntegerOutOfRange { target: "u8" }));
    assert!(matches!(Integer::from(2).pow(1 << 28), Err(Error::TooLarge { .. })));
    assert!(matches!((Rational::ONE / 3).pow(u64::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(Rational::from(-4).sqrt(), Err(Error::NotSquare { .. })));
}
