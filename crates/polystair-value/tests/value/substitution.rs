//! Substitution and division with remainder through the value types.

use polystair_value::{Error, MultiPoly, PolyRing, Series, Zmod};

use crate::ring;

fn poly(ring: &PolyRing<Zmod>, text: &str) -> MultiPoly<Zmod> {
    MultiPoly::parse(ring, text).unwrap()
}

#[test]
fn images_may_have_constant_terms_and_another_ring() {
    let (old, new) = (ring(12, &["x", "y"]), ring(12, &["u", "v", "w"]));
    let result = poly(&old, "x^3*y + 2y^2 - 5").substitute(&[poly(&new, "u*v + 1"), poly(&new, "w - 3u + 2")]);
    assert_eq!(result, Ok(poly(&new, "(u*v + 1)^3*(w - 3u + 2) + 2(w - 3u + 2)^2 - 5")));
    let zero = poly(&old, "x - y").substitute(&[poly(&new, "u + v"), poly(&new, "v + u")]).unwrap();
    assert_eq!((zero.to_string(), &zero + 1), ("0".into(), MultiPoly::one(&new)));
    let constant = poly(&ring(12, &[]), "7");
    assert_eq!(constant.substitute(&[]), Ok(constant));
}

#[test]
fn variables_move_by_name() {
    let (old, new) = (ring(101, &["x", "y", "z"]), ring(101, &["z", "t", "x"]));
    assert_eq!(poly(&old, "x^2*z + 3z + y - y").to_ring(&new), Ok(poly(&new, "x^2*z + 3z")));
    assert!(matches!(poly(&old, "y").to_ring(&new), Err(Error::InvalidName { name, .. }) if &*name == "y"));
    let series = Series::parse(&ring(101, &["x", "z"]), "x + 2z + O(x^3, z^2)").unwrap();
    assert_eq!(series.to_ring(&new), Series::parse(&new, "x + 2z + O(x^3, z^2, t)"));
}

#[test]
fn a_series_takes_only_the_value_zero() {
    let ring = ring(101, &["x", "y"]);
    let series = Series::parse(&ring, "1/(1 - x - y) + O(x, y)^3").unwrap();
    assert_eq!(series.specialize(&[("y", 101)]), Series::parse(&ring, "1 + x + x^2 + O(x, y)^3"));
    assert!(matches!(series.specialize(&[("y", 1)]), Err(Error::WrongConstantTerm { .. })));
    assert!(matches!(series.substitute(&[series.clone(), series.clone()]), Err(Error::WrongConstantTerm { .. })));
}

#[test]
fn bad_input_is_named() {
    let (f, other) = (poly(&ring(101, &["x", "y"]), "x + y"), poly(&ring(101, &["x", "z"]), "x"));
    let foreign = poly(&ring(103, &["x", "y"]), "x");
    assert_eq!(f.substitute(&[]), Err(Error::LengthMismatch { what: "images", expected: 2, found: 0 }));
    assert!(matches!(f.substitute(&[f.clone(), other.clone()]), Err(Error::NameMismatch { variable: 1, .. })));
    assert_eq!(f.substitute(&[foreign.clone(), foreign]), Err(Error::ModulusMismatch { left: 101, right: 103 }));
    assert!(matches!(f.specialize(&[("z", 1)]), Err(Error::InvalidName { .. })));
    assert_eq!(f.specialize(&[("y", 1), ("y", 1)]).unwrap_err().to_string(), "the name `y` is given two values");
    assert!(matches!(f.div_rem(&other, "x"), Err(Error::NameMismatch { .. })));
    assert!(matches!(f.div_rem(&f, "z"), Err(Error::InvalidName { .. })));
}
