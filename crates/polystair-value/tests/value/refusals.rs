//! Texts and names that must be refused, with the place and the cause.

use polystair_core::limits::MAX_TEXT_NESTING;
use polystair_testkit::Rng;
use polystair_value::{Error, MultiPoly, Poly, PolyRing, Series, Zmod};

use crate::ring;

#[track_caller]
pub(crate) fn check<T: std::fmt::Debug>(result: Result<T, Error>, text: &str, place: (usize, usize), words: &str) {
    match result {
        Err(Error::Parse { line, column, cause }) if (line, column) == place && cause.contains(words) => (),
        other => panic!("{text:?} gave {other:?}, where {words:?} was due at {place:?}"),
    }
}

#[test]
fn wrong_and_ambiguous_polynomials() {
    let ring = ring(14, &["x", "y", "z", "xy", "yz", "e"]);
    for (text, place, words) in [
        ("", (1, 1), "found the end"),
        ("x +\n\n", (1, 4), "found the end"),
        ("\u{feff}x² + w", (1, 6), "unknown name `w`"),
        ("x +\r\n\r\n y2", (3, 2), "unknown name `y2`"),
        ("x +\r $.7", (2, 2), "unknown name"),
        ("xyz", (1, 1), "ambiguous"),
        ("1/3x", (1, 4), "where the divisor ends"),
        ("x^2^3", (1, 4), "ambiguous"),
        ("x²^3", (1, 3), "ambiguous"),
        ("x 2", (1, 3), "an operator"),
        ("x[2]", (1, 2), "an operator"),
        ("1 000", (1, 3), "an operator"),
        ("1,000", (1, 2), "found `,`"),
        ("1.5x", (1, 2), "fraction"),
        ("2e+3", (1, 1), "floating-point"),
        ("x + 1\ny + 2", (2, 1), "between two lines"),
        ("x + 12\n34", (2, 1), "an operator"),
        ("x -\n- y", (2, 1), "one sign or two"),
        ("x; y", (1, 4), "found `y`"),
        ("x^y", (1, 3), "integer exponent"),
        ("x⁻", (1, 2), "integer exponent"),
        ("x^(1/2)", (1, 5), "expected `)`"),
        ("x^-1", (1, 1), "negative exponent"),
        ("1/(x + 1)", (1, 3), "only a constant"),
        ("x/0", (1, 3), "not a unit"),
        ("x/(3 + 4)", (1, 3), "not a unit"),
        ("2(x + 1", (1, 2), "never closed"),
        ("(x + 1]", (1, 7), "expected `)`"),
        ("x + 1)", (1, 6), "never opened"),
        ("x ± 1", (1, 3), "U+00B1"),
        ("[1, 2]x", (1, 1), "2 coordinates"),
        ("[x, 2]", (1, 1), "cannot hold variables"),
        ("Mod(1, 7)*x", (1, 8), "another ring"),
        ("Poly(x, x, modulus=5)", (1, 20), "another ring"),
        ("Poly(x, x, domain='GF(5)')", (1, 19), "another ring"),
        ("1 + O(x^2)", (1, 5), "series"),
        ("1 + x^16777216", (1, 5), "limit is 16777215"),
        ("x^99999999999999999999", (1, 3), "exponent is too large"),
        ("x^5000*y^5000", (1, 8), "too large"),
        ("(x + 1)^18446744073709551615", (1, 1), "too large"),
        ("(x^2 + y^3 + z^5 + e^7)^1000", (1, 1), "too large"),
        ("((x + 1)^10000)^10000", (1, 1), "too large"),
        ("(x + 1)^9000000(y + 1)^9000000", (1, 16), "too large"),
        (&"(x + 1)^16000000 + ".repeat(6)[..111], (1, 77), "in all"),
    ] {
        check(MultiPoly::parse(&ring, text), text, place, words);
    }
}

#[test]
fn wrong_series_and_plain_formats() {
    let ring = ring(7, &["x", "y"]);
    for (text, place, words) in [
        ("1 + x ", (1, 6), "needs a remainder"),
        ("1 + O(x^2)", (1, 5), "no power of y"),
        ("O(x**2*y, x, y)", (1, 11), "divides the first"),
        ("O(x**2 + y**2, x, y)", (1, 8), "expected `)`"),
        ("O(x^2, y)^2", (1, 1), "must stand alone"),
        ("x*O(x, y)", (1, 3), "of its own"),
        ("(1 + O(x, y))^2", (1, 6), "inside brackets"),
        ("O(x, y)^99999999999", (1, 1), "too large"),
    ] {
        check(Series::parse(&ring, text), text, place, words);
    }
    for (text, place, words) in
        [("3 7  1 2", (1, 1), "announces 3"), ("2 5  1 2", (1, 3), "another ring"), ("1  -2", (1, 1), "difference")]
    {
        check(Poly::parse(ring.base(), text), text, place, words);
    }
}

#[test]
fn nesting_has_a_limit() {
    let k = Zmod::new(101).unwrap();
    for (open, close) in
        [("(", ")"), ("(1 + x*", ")"), ("(x + 1)(1 + ", ")"), ("Mod(", ", 101)"), ("\\frac{1 + ", "}{2}")]
    {
        let nested = |depth: usize| Poly::parse(&k, &format!("{}x{}", open.repeat(depth), close.repeat(depth)));
        assert!(nested(MAX_TEXT_NESTING).is_ok());
        assert!(nested(100_000).unwrap_err().to_string().ends_with("too many open brackets: the limit is 200"));
    }
}

#[test]
fn token_soup_is_refused_or_survives_printing() {
    let tokens =
        "x y 0 1 2 3 + - * / ^ ( ) ( ) [ ] , ² ⁻ \n \\ O( Mod( Poly( $. ' = mod % ; \u{feff} é \\frac { } $ _ \t f";
    let (tokens, ring, mut rng) = (Vec::from_iter(tokens.split(' ')), ring(6, &["x", "y"]), Rng::with_seed(1));
    let mut accepted = 0;
    for _ in 0..50_000 {
        let text = String::from_iter((0..rng.usize(..7)).map(|_| tokens[rng.usize(..tokens.len())]));
        match MultiPoly::parse(&ring, &text) {
            Ok(f) => {
                assert_eq!(MultiPoly::parse(&ring, &f.to_string()), Ok(f), "{text:?}");
                accepted += 1;
            }
            Err(error) => assert!(matches!(error, Error::Parse { .. }), "{text:?}"),
        }
    }
    assert!(accepted > 500);
}

#[test]
fn bad_names() {
    let k = Zmod::new(7).unwrap();
    for names in [&["x", "x"][..], &["x1", "x₁"], &[""], &["2x"], &["x y"], &["x²"], &["O"], &[&"x".repeat(65)]] {
        assert!(matches!(PolyRing::new(&k, names), Err(Error::InvalidName { .. })), "{names:?}");
    }
    assert!(matches!(PolyRing::numbered(&k, "x", usize::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(ring(7, &["x"]).with_constant("x", 1).unwrap_err().to_string(), "the name `x` is given twice");
    assert_eq!(ring(7, &["x"]).variable("y").unwrap_err().to_string(), "the name `y` belongs to no variable");
}

#[test]
fn the_caller_sets_the_limit() {
    let (ring, text) = (ring(101, &["x", "y"]), "x^9*y^9 + 1");
    let [tight, exact] = [99, 100].map(|terms| ring.with_text_limit(terms).unwrap().with_constant("a", 2).unwrap());
    check(MultiPoly::parse(&tight, text), text, (1, 5), "more than 99 terms; `PolyRing::with_text_limit`");
    check(Series::parse(&tight, "O(x^10, y^10)"), text, (1, 1), "more than 99 terms");
    assert_eq!(MultiPoly::parse(&exact, text), MultiPoly::parse(&ring, text));

    let (open, text) = (ring.with_text_limit(usize::MAX).unwrap(), "x^4096*y^4096");
    check(MultiPoly::parse(&ring, text), text, (1, 8), "with_text_limit");
    assert_eq!(MultiPoly::parse(&open, text).unwrap().coefficient(&[4096, 4096]), Ok(1));
    check(MultiPoly::parse(&open, "x^40000*y^40000"), text, (1, 9), "more than 1073741824 terms");
}

/// Their shapes would take minutes to build.
#[test]
fn exploding_powers_and_products() {
    let (ring, mut rng) = (PolyRing::numbered(&Zmod::new(101).unwrap(), "x", 24).unwrap(), Rng::with_seed(5));
    let mut quartic = |_| Vec::from_iter((0..4).map(|_| format!("x{}", rng.usize(..10)))).join("*");
    let quartics = Vec::from_iter((0..20).map(&mut quartic)).join(" + ");
    let pairs = Vec::from_iter((0..12).map(|index| format!("x{index}*x{}", index + 12))).join(" + ");
    for text in [format!("({quartics})^8"), format!("({pairs})^8"), format!("({pairs})").repeat(16)] {
        assert!(MultiPoly::parse(&ring, &text).unwrap_err().to_string().contains("too large"), "{text}");
    }
}
