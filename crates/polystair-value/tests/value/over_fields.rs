//! Roots, factors and fractions of values.

use polystair_value::{Error, Poly, Zmod};

fn in_t(text: &str) -> Poly<Zmod> {
    Poly::parse_in(&Zmod::new(7).unwrap(), "t", text).unwrap()
}

fn printed(parts: Vec<(Poly<Zmod>, usize)>) -> Vec<String> {
    parts.iter().map(|(part, number)| format!("{part}: {number}")).collect()
}

#[test]
fn factors_keep_the_variable() {
    let f = in_t("3t^2*(t - 1)*(t^2 + 1)");
    assert_eq!(f.roots(), Ok(vec![(0, 2), (1, 1)]));
    let (unit, factors) = f.factor().unwrap();
    assert_eq!((unit, printed(factors)), (3, ["t: 2", "t - 1: 1", "t^2 + 1: 1"].map(String::from).to_vec()));
    assert_eq!(printed(f.square_free_factors().unwrap().1), ["t^3 - t^2 + t - 1: 1", "t: 2"]);
    assert_eq!(printed(in_t("t^4 - 1").distinct_degree_factors().unwrap()), ["t^2 - 1: 1", "t^2 + 1: 2"]);
    assert_eq!(in_t("t^2 - 1").equal_degree_factors(1), Ok(vec![in_t("t + 1"), in_t("t - 1")]));
    assert_eq!(Poly::random_irreducible(f.base(), 5, 1).unwrap().is_irreducible(), Ok(true));
    assert_eq!(in_t("2").minimal_polynomial(&in_t("t^2 + 1")), Ok(in_t("t - 2")));
    assert_eq!(in_t("2").characteristic_polynomial(&in_t("t^2 + 1")), Ok(in_t("(t - 2)^2")));
}

#[test]
fn fractions_and_recurrences_agree() {
    let (series, k) = (in_t("t + t^2 + 2t^3"), Zmod::new(7).unwrap());
    assert_eq!(series.pade(1, 2), Ok((in_t("t"), in_t("1 - t - t^2"))));
    assert_eq!(series.rational_reconstruction(&in_t("t^4"), 1), Ok((in_t("-t"), in_t("t^2 + t - 1"))));
    let (r, u, v) = in_t("t^4").xgcd_until(&series, 1).unwrap();
    assert_eq!((&r, u * in_t("t^4") + v * &series), (&in_t("-t"), r.clone()));
    let recurrence = Poly::minimal_recurrence(&k, series.coefficients()).unwrap();
    assert_eq!((recurrence.to_string(), recurrence.recurrence_term(&[0, 1], 10)), ("x^2 - x - 1".into(), Ok(55 % 7)));
    assert_eq!((recurrence.discriminant(), in_t("t - 2").resultant(&series)), (Ok(5), Ok(22 % 7)));
    assert!(matches!(series.resultant(&recurrence), Err(Error::NameMismatch { .. })));
}
