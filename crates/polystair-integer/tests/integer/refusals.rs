use polystair_integer::{Error, Integer, NumberAlgebra, Rational, Result, univariate};

use crate::model::simplex;

fn z(coefficients: &[i64]) -> Vec<Integer> {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn q(coefficients: &[i64]) -> Vec<Rational> {
    coefficients.iter().map(|&c| c.into()).collect()
}

#[track_caller]
fn assert_too_large<T>(result: Result<T>) {
    assert!(matches!(result, Err(Error::TooLarge { .. })));
}

#[test]
fn results_past_the_limits_are_refused_at_once() {
    let long = Integer::from(9).pow(9999).unwrap();
    let (binomial, sparse) = ([long.clone(), Integer::ONE], [z(&[1]), vec![Integer::ZERO; 99_999], z(&[1])].concat());
    assert_too_large(univariate::pow(&binomial, 999_999));
    assert_too_large(univariate::pow(&z(&[1, 1]), 999_999));
    assert_too_large(univariate::pow(&[Rational::ONE / 3], u64::MAX));
    assert_too_large(univariate::pow_series(&z(&[2, 1]), 1 << 40, 3));
    assert_too_large(univariate::pow_series(&[Integer::ONE, long.clone()], 999_999, 100_000));
    assert_too_large(univariate::inverse_series(&[Integer::ONE, long.clone()], 100_000));
    assert_too_large(univariate::inverse_series(&[Rational::from(&long), Rational::ONE], 100_000));
    assert_too_large(univariate::log_series(&[Rational::ONE, Rational::new(1, &long).unwrap()], 100_000));
    assert_too_large(univariate::exp_series(&q(&[0, 1]), 200_000));
    assert_too_large(univariate::revert_series(&[Integer::ZERO, Integer::ONE, long.clone()], 100_000));
    assert_too_large(univariate::compose(&sparse, &binomial));
    assert_too_large(univariate::compose_series(&sparse, &binomial, 3));
    assert_too_large(univariate::evaluate(&sparse, &binomial));
    assert_too_large(univariate::resultant(&sparse, &binomial));
    assert_too_large(univariate::div_rem(&sparse, &binomial));
    assert_too_large(univariate::mul_truncated(&sparse, &sparse, usize::MAX));
}

#[test]
fn a_small_result_is_not_refused_for_a_large_bound() {
    // The roots of this divisor are all 1, although its coefficients allow an exponential growth.
    assert_eq!(univariate::inverse_series(&z(&[1, -3, 3, -1]), 400_000).unwrap()[399_999], 80_000_200_000i64.into());
    let long = Integer::from(9).pow(9999).unwrap();
    let sparse = [z(&[1]), vec![Integer::ZERO; 99_999], z(&[1])].concat();
    assert_eq!(univariate::div_exact(&sparse, &[long, Integer::ONE]), Err(Error::NotDivisible));
}

#[test]
fn series_are_refused_by_the_growth_of_their_first_terms() {
    assert_too_large(univariate::inverse_series(&z(&[1, -1, -1]), 1_000_000));
    assert_too_large(univariate::pow_series(&z(&[1, 1]), u64::MAX, 100_000));
    assert_too_large(univariate::div_series(&z(&[0, 0, 0, 1]), &z(&[1, -1, -1]), 1_000_000));
    assert_too_large(univariate::log_series(&q(&[1, -1, -1]), 1_000_000));
    assert_too_large(univariate::inverse_series(&[z(&[1]), z(&[-1; 3000])].concat(), 600_000));
}

#[test]
fn series_that_start_late_or_stop_growing_are_not_refused() {
    let long = Integer::from(2).pow(100).unwrap();
    let late = [vec![Integer::ZERO; 50_000], z(&[1])].concat();
    assert_eq!(univariate::div_series(&late, &[Integer::ONE, long.clone()], 50_001), Ok(late.clone()));
    assert_eq!(univariate::div_series(&late, &[Integer::ONE, long.clone()], 50_002).unwrap()[50_001], -&long);
    assert_eq!(
        univariate::inverse_series(&z(&[1, -1]), 500_000),
        Ok(z(&[1]).into_iter().cycle().take(500_000).collect())
    );
    assert_eq!(
        univariate::pow_series(&[Integer::ONE, long.clone()], 2000, 500_000).unwrap()[2000],
        long.pow(2000).unwrap()
    );
}

#[test]
fn bad_operands_are_refused_by_name() {
    let not_unit = |what| Err(Error::NotUnit { what });
    assert_eq!(univariate::inverse_series(&z(&[2, 1]), 3), not_unit("the constant term"));
    assert_eq!(univariate::revert_series(&z(&[0, 2]), 3), not_unit("the linear term"));
    assert_eq!(univariate::div_rem(&z(&[1, 1]), &z(&[1, 2])).map(|both| both.0), not_unit("the leading coefficient"));
    assert_eq!(univariate::div_exact(&z(&[1, 1]), &z(&[2, 2])), Err(Error::NotDivisible));
    assert_eq!(univariate::div_exact(&q(&[1, 1]), &q(&[2, 2])), Ok(vec![Rational::ONE / 2]));
    assert_eq!(univariate::div_exact(&z(&[]), &z(&[0])), Err(Error::DivisionByZero));
    assert!(matches!(univariate::inverse_series(&q(&[0, 1]), 3), Err(Error::NotUnit { .. })));
    assert!(matches!(univariate::exp_series(&q(&[1]), 3), Err(Error::WrongConstantTerm { expected: 0, .. })));
    assert!(matches!(univariate::log_series(&q(&[2]), 3), Err(Error::WrongConstantTerm { expected: 1, .. })));
    assert!(matches!(univariate::sqrt_series(&q(&[2]), 3), Err(Error::NotSquare { .. })));
    assert_eq!(
        univariate::interpolate(&q(&[4, 1, 2, 1, 4]), &q(&[0; 5])),
        Err(Error::RepeatedPoint { index: 3, first: 1 })
    );

    let (algebra, plane, line, f) = (NumberAlgebra::new(), simplex(2, 1), simplex(1, 2), q(&[1, 2, 3]));
    assert_eq!(algebra.mul((&plane, &f), (&line, &f)), Err(Error::VariableMismatch { left: 2, right: 1 }));
    assert!(matches!(algebra.pow((&plane, &f[1..]), 2), Err(Error::LengthMismatch { .. })));
    assert!(matches!(algebra.exp_series(&plane, &f[1..]), Err(Error::LengthMismatch { .. })));
    assert_eq!(algebra.discriminant((&plane, &f), 2), Err(Error::NoSuchVariable { variable: 2, vars: 2 }));
    assert!(matches!(algebra.determinant(2, &[[(&plane, &f[..]); 2]]), Err(Error::NotSquareMatrix { .. })));
    assert_eq!(
        algebra.interpolate(&line, &[&f[1..]], &f),
        Err(Error::TooFewNodes { variable: 0, needed: 3, found: 2 })
    );
    let product = (simplex(2, 2), q(&[1, 1, 0, 0, 1, 0]));
    assert!(matches!(algebra.div_rem((&plane, &f), (&product.0, &product.1), 0), Err(Error::NotUnit { .. })));
}
