//! Integers and fractions as text.

use polystair_testkit::Rng;
use polystair_value::{Error, Integer, Integers, MultiPoly, Poly, PolyRing, Rational, Rationals, Series};

use super::{Sample, plane, polynomial};

#[test]
fn signs_and_fractions_are_printed_as_people_write_them() {
    let ring = plane(&Rationals);
    for text in ["0", "-1", "-1/2", "-x + 1", "x^2 - 1/2*x*y + 22/7*y - 1", "-100000000000000000000/3*x - y"] {
        let f = MultiPoly::parse(&ring, text).unwrap();
        assert_eq!([format!("{f}"), format!("{f:#}")], [text; 2]);
    }
    let f = Poly::parse(&Rationals, "2x/-4").unwrap();
    assert_eq!(format!("{f:>8}|{f:?}"), "  -1/2*x|-1/2*x in Rationals[x]");
}

fn round_trips<K: Sample>(k: &K) {
    let (ring, rng) = (plane(k), &mut Rng::with_seed(1));
    for _ in 0..30 {
        let f = polynomial(&ring, rng, 6);
        assert_eq!(MultiPoly::parse(&ring, &f.to_string()).as_ref(), Ok(&f));
        let series = f.to_series(f.shape()).unwrap();
        assert_eq!(Series::parse(&ring, &series.to_string()), Ok(series));
    }
}

#[test]
fn what_is_printed_is_read() {
    round_trips(&Integers);
    round_trips(&Rationals);
    // The limit grows with the text, and unrelated denominators are never multiplied.
    let ring = PolyRing::new(&Rationals, &["x"]).unwrap().with_text_limit(1000).unwrap();
    let long = |index: u32| Rational::from(10).pow(300).unwrap() + i64::from(index);
    let f = MultiPoly::from_terms(&ring, (0..300).map(|index| ([index], long(index) / long(index + 1)))).unwrap();
    assert_eq!(MultiPoly::parse(&ring, &f.to_string()).as_ref(), Ok(&f));
    assert_eq!(MultiPoly::parse(&ring, &format!("({f})/3")), Ok(f / 3));
}

#[test]
fn other_systems_are_read() {
    let expected = Poly::parse(&Rationals, "-3/4*x^2 + 1/2").unwrap();
    for text in [
        "Poly(-3/4*x**2 + 1/2, x, domain='QQ')",
        "Out[1]= 1/2 - (3 x^2)/4",
        "-3*x**2/4 + 1/2",
        "(-3/4)*x^2 + 2^-1",
        r"$-\frac{3}{4} x^{2} + \frac12$",
        r"\frac{2 - 3x^2}{4}",
        "-3//4*x^2 + 1//2",
        "3  1/2 0 -3/4",
        "−３x²/4 + 1/2",
    ] {
        assert_eq!(Poly::parse(&Rationals, text).as_ref(), Ok(&expected), "{text}");
    }
    let expected = Poly::from_integers(&Integers, [1, 0, -30]).unwrap();
    for text in ["[1 0 -30]", "3  1 0 -30", "Poly(-30*x**2 + 1, x, domain='ZZ')", "1 - 3\\\n0*x^2", "30x^2/(-1) + 1"] {
        assert_eq!(Poly::parse(&Integers, text).as_ref(), Ok(&expected), "{text}");
    }
    let ring = plane(&Rationals).with_constant("h", Rational::new(1, 2).unwrap()).unwrap();
    assert_eq!(MultiPoly::parse(&ring, "x/h + h^2").unwrap().to_string(), "2*x + 1/4");
}

#[test]
fn refusals_name_the_cause_and_the_place() {
    let over_z = |text| Poly::parse(&Integers, text).unwrap_err().to_string();
    assert_eq!(over_z("x + 1/2"), "line 1, column 7: a fraction is not an integer: read the text over `Rationals`");
    for (text, cause) in [
        ("2^-1*x", "a fraction"),
        (r"\frac{x}{3}", "a fraction"),
        ("2  1/2 1", "a fraction"),
        ("x/0", "denominator is zero"),
        ("x + 1 mod 7", "another ring"),
        ("2 7  1 1", "another ring"),
        ("Poly(x, GF(7))", "another ring"),
        ("Poly(x, GF(0))", "another ring"),
        ("[1, 2]*x", "2 coordinates"),
    ] {
        assert!(over_z(text).contains(cause), "{text}: {}", over_z(text));
    }
    for text in ["x/0", "1/(2 - 2)", "0^-1", "0/0"] {
        assert!(Poly::parse(&Rationals, text).unwrap_err().to_string().ends_with("this denominator is zero"), "{text}");
    }
    let error = Series::parse(&plane(&Integers), "1/(2 - x) + O(x, y)^3").unwrap_err();
    assert!(error.to_string().contains("a constant term that is a unit"), "{error}");
}

#[test]
fn long_coefficients_are_refused_before_any_arithmetic() {
    let is_refused =
        |error: Option<Error>| matches!(error, Some(Error::Parse { cause, .. }) if cause.contains(" bits"));
    let ring = plane(&Rationals);
    // Each starts with a division by zero, which the arithmetic would meet first.
    for text in [
        "(x + 9^9999)^999999",
        "(x + 1/9^9999)^999999",
        "(9^9999*x)^999999",
        "((9^999)^999)^999",
        "2^18446744073709551615",
        "(9^99999999)^0",
        "(x + 1)^999999",
        "9^999999*(x + y + 1)^200",
        "x mod 9^99999999",
    ] {
        assert!(is_refused(MultiPoly::parse(&ring, &format!("1/0 + {text}")).err()), "{text}");
    }
    for text in ["(2 + x)^99999999 + O(x, y)^2", "1/(1 - 9^9999*x) + O(x^9999, y)", "1/(9^9999 - x) + O(x^9999, y)"] {
        assert!(is_refused(Series::parse(&ring, &format!("1/0 + {text}")).err()), "{text}");
    }
    assert!(is_refused(Poly::parse(&Integers, "(x + 9^9999)^999999").err()));
}

#[test]
fn large_exponents_with_short_results_are_read() {
    let ring = plane(&Integers);
    assert_eq!(MultiPoly::parse(&ring, "(-1)^18446744073709551615*x + 0^99999999999").unwrap().to_string(), "-x");
    assert_eq!(MultiPoly::parse(&ring, "(x^300*y^300 + 9^9999)^2").unwrap().terms().count(), 3);
    let f = Series::parse(&ring, "(1 + x)^1000000000000 + O(x^3, y)").unwrap();
    assert_eq!(f.coefficient(&[2, 0]).unwrap().to_string(), "499999999999500000000000");
    let f = Series::parse(&ring, "1/(1 - x)^2 + O(x^100000, y)").unwrap();
    assert_eq!(f.coefficient(&[99_999, 0]), Some(Integer::from(100_000)));
}

fn formula(rng: &mut Rng, depth: u32) -> String {
    match (depth, rng.u8(..6)) {
        (0, _) => ["x", "y", "1", "7", "99", "(x/3)", "(1/5)"][rng.usize(..7)].into(),
        (_, 0) => format!("({})^{}", formula(rng, depth - 1), rng.u8(..40)),
        (_, kind) => format!(
            "({}{}{})",
            formula(rng, depth - 1),
            ["+", "+", "-", "*", "/"][kind as usize - 1],
            formula(rng, depth - 1)
        ),
    }
}

#[test]
fn no_accepted_text_passes_the_limit_on_bits() {
    let (ring, rng, mut counts) = (plane(&Rationals).with_text_limit(400).unwrap(), &mut Rng::with_seed(1), [0, 0]);
    for _ in 0..600 {
        let text = format!("({})^{} + O(x, y)^6", formula(rng, 3), rng.u8(2..30));
        match Series::parse(&ring, &text) {
            Ok(f) => {
                let bits = f.coefficients().iter().map(Rational::bits).max().unwrap() as usize;
                assert!(bits <= 8 * text.len() + 1, "{text} has {bits} bits");
                counts[0] += usize::from(bits > 2 * text.len());
            }
            Err(error) => counts[1] += usize::from(error.to_string().contains(" bits")),
        }
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}
