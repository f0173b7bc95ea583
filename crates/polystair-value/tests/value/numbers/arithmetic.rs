//! Arithmetic against the schoolbook on num-bigint's integers, known answers, and refusals.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use polystair_testkit::Rng;
use polystair_value::{
    Domain, Error, Fractional, Integer, Integers, LowerSet, MultiPoly, Poly, PolyRing, Rational, Rationals, Result,
    Series, Zmod,
};

use super::{plane, polynomial};

type Terms = BTreeMap<Vec<u32>, BigInt>;

fn terms(f: &MultiPoly<Integers>) -> Terms {
    f.terms().map(|(exponent, value)| (exponent, value.into())).collect()
}

fn collected(terms: impl Iterator<Item = (Vec<u32>, BigInt)>) -> Terms {
    let mut sum = Terms::new();
    terms.for_each(|(exponent, value)| *sum.entry(exponent).or_default() += value);
    sum.retain(|_, value| *value != BigInt::ZERO);
    sum
}

fn schoolbook(a: &Terms, b: &Terms) -> Terms {
    collected(a.iter().flat_map(|(i, a)| b.iter().map(move |(j, b)| (vec![i[0] + j[0], i[1] + j[1]], a * b))))
}

#[test]
fn sums_products_and_powers_match_the_schoolbook() {
    let (ring, rng) = (plane(&Integers), &mut Rng::with_seed(1));
    let spaced = ["(x - 99y)^20", "x^30*y^20*(2^70x^9 - y^7 + 3)^3", "2^99*x^200*y^3 - 1", "-7x^5*y^5"];
    let mut samples = Vec::from_iter(spaced.map(|text| MultiPoly::parse(&ring, text).unwrap()));
    samples.extend((0..12).map(|_| polynomial(&ring, rng, 7)));
    for (f, g) in samples.iter().zip(samples.iter().cycle().skip(1)) {
        let (a, b) = (terms(f), terms(g));
        let negated = b.iter().map(|(exponent, value)| (exponent.clone(), -value));
        assert_eq!(terms(&(f - g)), collected(a.clone().into_iter().chain(negated)));
        assert_eq!(terms(&(f.clone() + g)), collected(a.clone().into_iter().chain(b.clone())));
        assert_eq!(terms(&(f * g)), schoolbook(&a, &b));
        assert_eq!((f * g).shape(), &f.shape().sum(g.shape()).unwrap());
        assert_eq!(terms(&f.pow(3).unwrap()), schoolbook(&a, &schoolbook(&a, &a)));
        let value = a
            .iter()
            .map(|(exponent, value)| value * BigInt::from(-3).pow(exponent[0]) * BigInt::from(10).pow(exponent[1]));
        assert_eq!(f.evaluate(&[(-3).into(), 10.into()]), Ok(value.sum::<BigInt>().into()));
    }
}

/// It has no bound but `Domain`.
fn common_to_all<K: Domain>(k: &K) -> Result<Vec<String>> {
    let ring = plane(k);
    let [x, y] = ring.variables()?;
    let (f, g) = ((&x + 2 * &y).pow(2)? - 1, &x - &y * &y);
    let series = (1 - &x - &y).to_series(&LowerSet::total_degree(2, 2)?)?;
    let (t, three) = (Poly::x(k), k.coefficient(3));
    assert_eq!(MultiPoly::from_bytes(&ring, &f.to_bytes()?)?, MultiPoly::parse(&ring, &f.to_string())?);
    assert_eq!(f.evaluate(&[three.clone(), k.coefficient(-1)])?, k.coefficient(0));
    Ok(vec![
        (&f * &g).gcd(&(&f * &x))?.to_string(),
        (&f * &g).div_exact(&f)?.to_string(),
        f.resultant(&g, "x")?.to_string(),
        f.specialize(&[("y", three.clone())])?.derivative("x")?.to_string(),
        MultiPoly::determinant(&ring, &[[x.clone(), y.clone()], [y, x]])?.to_string(),
        series.inverse()?.to_string(),
        (t.pow(3)? / (&t - 1)).scale(three).to_string(),
    ])
}

fn with_division<K: Fractional>(k: &K) -> Result<String> {
    let f = Series::parse(&PolyRing::new(k, &["x"])?, "1 - 4x + O(x^5)")?;
    assert_eq!((f.log()? / 2).exp()?, f.sqrt()?);
    Ok(f.sqrt()?.to_string())
}

#[test]
fn generic_code_gives_the_same_over_every_domain() {
    let expected = [
        "x^2 + 4*x*y + 4*y^2 - 1",
        "-y^2 + x",
        "y^4 + 4*y^3 + 4*y^2 - 1",
        "2*x + 12",
        "x^2 - y^2",
        "1 + x + y + x^2 + 2*x*y + y^2 + O(x, y)^3",
        "3*x^2 + 3*x + 3",
    ];
    let k = Zmod::new(101).unwrap();
    for found in [common_to_all(&k), common_to_all(&Integers), common_to_all(&Rationals)] {
        assert_eq!(found.unwrap(), expected);
    }
    assert_eq!(with_division(&Rationals).unwrap(), "1 - 2*x - 2*x^2 - 4*x^3 - 10*x^4 + O(x^5)");
    assert!(with_division(&k).is_ok());
}

#[test]
fn operators_take_numbers() {
    let ([x, _], big) = (plane(&Integers).variables().unwrap(), Integer::from(10).pow(20).unwrap());
    let f = (&big - &x) * &big + big.clone();
    assert_eq!((&f / &big).to_string(), "-x + 100000000000000000001");
    assert_eq!((big.clone() * (2 * &x) / 2 - &big) / big, x - 1);

    let (mut g, half) = (Poly::x(&Rationals), Rational::new(1, 2).unwrap());
    g -= &half;
    g *= -half;
    assert_eq!((g / 3).to_string(), "-1/6*x + 1/12");
}

#[test]
fn the_integers_keep_contents_and_signs() {
    let parse = |text| MultiPoly::parse(&plane(&Integers), text).unwrap();
    assert_eq!(parse("-6x^2 + 6y^2").gcd(&parse("4y - 4x")), Ok(parse("2x - 2y")));
    let factors = vec![(parse("y"), 1), (parse("2x^2 - y"), 2), (parse("x*y + 3x"), 4)];
    let f = parse("-12y*(y - 2x^2)^2*x^4*(y + 3)^4");
    assert_eq!(f.square_free(), Ok(((-12).into(), factors)));
    assert_eq!(parse("-5").square_free(), Ok(((-5).into(), vec![])));
    assert_eq!(parse("0").square_free(), Ok((Integer::ZERO, vec![])));

    let line = |text| Poly::parse(&Integers, text).unwrap();
    assert_eq!(line("4x^2 - 1") / line("2x + 1"), line("2x - 1"));
    assert_eq!(
        line("8x^3 + 8x^2 + 2x").square_free_factors(),
        Ok((2.into(), vec![(line("x"), 1), (line("2x + 1"), 2)]))
    );
    assert_eq!(line("2x^300 - 3x^100").pow(3), Ok(line("8x^900 - 36x^700 + 54x^500 - 27x^300")));
    let fibonacci = line("x").pow_mod(100, &line("x^2 - x - 1")).unwrap();
    assert_eq!(fibonacci.coefficient(1).to_string(), "354224848179261915075");
    let numbers = |list: [i64; 3]| list.map(Integer::from);
    assert_eq!(Poly::interpolate(&Integers, &numbers([0, 1, 2]), &numbers([0, 2, 6])), Ok(line("x^2 + x")));
    let triangular = Poly::interpolate(&Integers, &numbers([0, 1, 2]), &numbers([0, 1, 3]));
    assert!(matches!(triangular, Err(Error::NotInteger { .. })));
}

#[test]
fn a_series_is_divided_by_a_power_of_a_variable() {
    let parse = |text| Series::parse(&plane(&Integers), text).unwrap();
    let f = parse("y^2 - 3x*y^2 + 5y^3 + O(x^3, x^2*y, x*y^3, y^4)");
    assert_eq!(f.div_by_power("y", 2), Ok(parse("1 - 3x + 5y + O(x, y)^2")));
    assert_eq!(f.div_by_power("x", 0).as_ref(), Ok(&f));
    assert_eq!([f.div_by_power("y", 3), f.div_by_power("x", u32::MAX)], [const { Err(Error::NotDivisible) }; 2]);
    assert_eq!(parse("x^2*y - x^3 + O(x, y)^4").div_by_power("x", 2), Ok(parse("y - x + O(x, y)^2")));
    assert!(parse("0 + O(x, y)^2").div_by_power("x", 5).unwrap().shape().is_empty());
}

#[test]
fn what_has_no_answer_is_refused_by_name() {
    let (z, q) = (plane(&Integers), plane(&Rationals));
    let parse = |text| MultiPoly::parse(&z, text).unwrap();
    assert_eq!(parse("x + 1").div_exact(&parse("2x + 2")), Err(Error::NotDivisible));
    assert_eq!(parse("2x + 1").div_scalar(2.into()), Err(Error::NotDivisible));
    assert_eq!(parse("x").div_exact(&parse("0")), Err(Error::DivisionByZero));
    assert!(matches!(parse("x").div_scalar(Integer::ZERO), Err(Error::NotUnit { .. })));
    assert!(matches!(Poly::x(&Rationals).div_scalar(Rational::ZERO), Err(Error::NotUnit { .. })));
    assert!(matches!(parse("x^2").div_rem(&parse("2x + 1"), "x"), Err(Error::NotUnit { .. })));
    assert!(matches!(parse("x").specialize(&[("x", 1.into()), ("x", 2.into())]), Err(Error::InvalidName { .. })));

    let (x, divisor) = (Poly::x(&Integers), Poly::parse(&Integers, "2x + 1").unwrap());
    assert!(matches!(x.div_rem(&divisor), Err(Error::NotUnit { .. })));
    assert_eq!(x.div_exact(&divisor), Err(Error::NotDivisible));

    assert!(matches!(Series::parse(&z, "2 + x + O(x, y)^3").unwrap().inverse(), Err(Error::NotUnit { .. })));
    let series = |text| Series::parse(&q, text).unwrap();
    assert!(matches!(series("x + O(x, y)^3").inverse(), Err(Error::NotUnit { .. })));
    assert!(matches!(series("1 + x + O(x, y)^3").exp(), Err(Error::WrongConstantTerm { .. })));
    for no_square in ["2 + x + O(x, y)^3", "-x^2 + O(x, y)^4", "x^2 + y^2 + O(x, y)^4"] {
        assert!(matches!(series(no_square).sqrt(), Err(Error::NotSquare { .. })), "{no_square}");
    }
}

#[test]
fn too_many_bits_are_refused_before_any_arithmetic() {
    let is_refused = |error: Option<Error>| matches!(error, Some(Error::TooLarge { .. }));
    for text in ["x + 9^9999", "9^9999*x", "9^9999", "9^9999*x^2 + x"] {
        assert!(is_refused(MultiPoly::parse(&plane(&Integers), text).unwrap().pow(999_999).err()), "{text}");
        assert!(is_refused(Poly::parse(&Rationals, text).unwrap().pow(999_999).err()), "{text}");
    }
    let (ones, long) =
        (Poly::from_integers(&Rationals, vec![1; 1 << 17]).unwrap(), Rational::from(2).pow(1 << 20).unwrap());
    assert!(is_refused(ones.div_scalar(long).err()));
    let (f, point) = (Poly::parse(&Integers, "x^999999 + 1").unwrap(), Integer::from(9).pow(9999).unwrap());
    assert!(is_refused(f.evaluate_many(std::slice::from_ref(&point)).err()));
    assert!(is_refused(f.compose(&(Poly::x(&Integers) + &point)).err()));
    assert!(is_refused(MultiPoly::try_from(f).unwrap().specialize(&[("x", point)]).err()));
}

#[test]
fn a_modular_power_is_refused_only_if_it_keeps_growing() {
    let line = |text| Poly::parse(&Rationals, text).unwrap();
    for modulus in ["3x^2 - 2x - 7", "x^2 - x - 1", "2x - 1", "x^20 - x - 1"] {
        assert!(matches!(line("x").pow_mod(u64::MAX, &line(modulus)), Err(Error::TooLarge { .. })), "{modulus}");
    }
    assert_eq!(line("x").pow_mod(u64::MAX, &line("x^4 + x^3 + x^2 + x + 1")), Ok(line("1")));
    assert_eq!(line("x + 9^99").pow_mod(u64::MAX, &line("(x + 9^99)^17 - 1")), Ok(line("1")));
    assert_eq!(line("9^99*x").pow_mod(u64::MAX, &line("x^40")), Ok(line("0")));
    let unipotent = line("x").pow_mod(u64::MAX, &line("(x - 1)^20")).unwrap();
    assert_eq!(unipotent % line("(x - 1)^2"), line("18446744073709551615*(x - 1) + 1"));
}

#[test]
fn high_multiplicities_are_found() {
    let parse = |text| MultiPoly::parse(&plane(&Integers), text).unwrap();
    assert_eq!(parse("x^4000").square_free(), Ok((1.into(), vec![(parse("x"), 4000)])));
    let f = parse("-2x^300*y^2*(2x + 1)^300*(y - 1)^2*(x + y)^2*(y + 2)");
    let factors = vec![(parse("y + 2"), 1), (parse("y*(y - 1)*(x + y)"), 2), (parse("2x^2 + x"), 300)];
    assert_eq!(f.square_free(), Ok(((-2).into(), factors)));
}
