//! The text of a series is truncated while it is expanded.

use polystair_testkit::{Rng, inputs};
use polystair_value::{LowerSet, MultiPoly, PolyRing, Result, Series, Zmod};

use crate::refusals::check as is_refused;
use crate::{P30, ring};

#[test]
fn quotients_and_huge_powers() {
    let ring = ring(P30, &["x", "y"]);
    for (text, printed) in [
        ("1/(1-x-y) + O(x,y)^3", "1 + x + y + x^2 + 2*x*y + y^2 + O(x, y)^3"),
        ("(1+x+y)^100000 + O(y,x)^2", "1 + 100000*x + 100000*y + O(x, y)^2"),
        ("x(1 - x)^-2 + O(x^4, y)", "x + 2*x^2 + 3*x^3 + O(x^4, y)"),
        ("x^99999999999*y^5000 + (x + y)^18446744073709551615 + y + O(x, y)^2", "y + O(x, y)^2"),
        ("1/(1 + x) + O(1)", "0 + O(1)"),
    ] {
        assert_eq!(Series::parse(&ring, text).unwrap().to_string(), printed);
    }
    // A pole must not hide behind terms that are dropped.
    for (text, column) in [("x^9/(x^8 + x^9) + O(x, y)^3", 5), ("x^2/x + O(x, y)", 5), ("1/(x + y) + O(1)", 3)] {
        is_refused(Series::parse(&ring, text), text, (1, column), "constant term that is a unit");
    }
}

/// A random formula, and its value by the operators.
fn formula(ring: &PolyRing<Zmod>, shape: &LowerSet, rng: &mut Rng, depth: u32) -> (String, Result<Series<Zmod>>) {
    if depth == 0 {
        let text = ["x", "y^2", "3", "(1 - x)", "x^4*z", "(2 + y + z)"][rng.usize(..6)];
        return (text.into(), MultiPoly::parse(ring, text).unwrap().to_series(shape));
    }
    let [(a, left), (b, right)] = [depth - 1, rng.u32(..depth)].map(|depth| formula(ring, shape, rng, depth));
    let (exponent, both) = ([0, 2, 3, 1000][rng.usize(..4)], left.clone().and_then(|left| Ok((left, right?))));
    match rng.usize(..5) {
        0 | 1 => (format!("({a} - {b})"), both.map(|(a, b)| a - b)),
        2 => (format!("{a}*{b}"), both.map(|(a, b)| a * b)),
        3 => (format!("{a}/(1 + {b})"), both.and_then(|(a, b)| a.checked_div(&(b + 1)))),
        _ => (format!("({a})^{exponent}"), left.and_then(|a| a.pow(exponent))),
    }
}

#[test]
fn formulas_match_the_operators() {
    let rng = &mut Rng::with_seed(7);
    for ring in [P30, 12].map(|modulus| ring(modulus, &["x", "y", "z"])) {
        for _ in 0..300 {
            let shape = inputs::shape(rng, 3, 7, 60);
            let zero = MultiPoly::zero(&ring).to_series(&shape).unwrap();
            let (text, expected) = formula(&ring, &shape, rng, 4);
            assert_eq!(Series::parse(&ring, &format!("{text} + {zero}")).ok(), expected.ok(), "{text} + {zero}");
        }
    }
}
