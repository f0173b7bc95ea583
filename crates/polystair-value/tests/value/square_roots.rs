//! Square roots of series without a constant term.

use polystair_testkit::{Rng, inputs};
use polystair_univariate::sqrt_series;
use polystair_value::{Error, LowerSet, MultiPoly, Series};

use crate::{P30, ring};

#[test]
fn a_root_loses_the_precision_of_its_lowest_term() {
    let ring = ring(P30, &["x", "y"]);
    for (square, root) in [
        ("x^2 + x^3 + O(x^4, y)", "x + x^2/2 + O(x^3, y)"),
        ("y^4*(1 + x)^2 + O(x^3, y^7)", "y^2 + x*y^2 + O(x^3, y^5)"),
        ("x^4*(1 + y)^2 + O(x, y)^6", "x^2 + x^2*y + O(x, y)^4"),
        ("x^2*y^2*(1 + x)^2 + O(x, y)^7", "x*y + x^2*y + O(x, y)^5"),
        ("(x - y + x*y)^2 + O(x, y)^5", "x - y + x*y + O(x, y)^4"),
        ("x^2*y^2 + O(x^6, y^6)", "x*y + O(x, y)^4"),
        ("O(x^5, y)", "O(x^3, y)"),
        ("O(x, y)^4", "O(x, y)^2"),
        ("O(x, y)", "O(x, y)"),
    ] {
        assert_eq!(Series::parse(&ring, square).unwrap().sqrt(), Series::parse(&ring, root), "{square}");
    }
}

#[test]
fn one_variable_agrees_with_slices() {
    let (ring, f) = (ring(P30, &["x"]), [0, 0, 0, 0, 9, 5, 0, 7, 1]);
    let root = Series::new(&ring, &LowerSet::total_degree(1, 8).unwrap(), f).unwrap().sqrt().unwrap();
    assert_eq!(root.coefficients(), &sqrt_series(ring.base(), &f, 9).unwrap()[..7]);
}

#[test]
fn series_without_a_root() {
    let root =
        |modulus, text| Series::parse(&ring(modulus, &["x", "y"]), &format!("{text} + O(x, y)^5")).unwrap().sqrt();
    for text in ["x^3", "x*y", "x^2 + y^2", "x^2 + y^3", "3x^2", "x + y"] {
        assert!(matches!(root(P30, text), Err(Error::NotSquare { .. })), "{text}");
    }
    assert!(matches!(root(9, "3x^2"), Err(Error::NotUnit { .. })));
    assert!(matches!(root(2, "x^2"), Err(Error::CharacteristicTooSmall { .. })));
}

/// In a field this small, the unknown terms of a root often conspire.
#[test]
fn every_term_that_is_kept_is_right() {
    let (ring, rng) = (ring(3, &["x", "y"]), &mut Rng::with_seed(8));
    for _ in 0..3000 {
        let terms = Vec::from_iter((0..rng.usize(1..5)).map(|_| ([rng.u32(..4), rng.u32(..3)], rng.u64(1..3))));
        let g = MultiPoly::from_terms(&ring, terms).unwrap();
        let square = (&g * &g).to_series(&inputs::shape(rng, 2, 9, 60)).unwrap();
        let root = square.sqrt().unwrap_or_else(|error| panic!("{square}: {error}"));
        let g = g.to_series(root.shape()).unwrap();
        assert!(root == g || root == -&g, "{square} has the root {g}, not {root}");
    }
}
