//! Contents, and the ways between Z, Q and the finite rings.

use polystair_testkit::Rng;
use polystair_testkit::fields::Bls;
use polystair_value::{Ark, Error, Integer, Integers, MultiPoly, Poly, PolyRing, Rationals, Series, Zmod};

use super::{plane, polynomial};

#[test]
fn contents_and_denominators() {
    let (z, q) = (plane(&Integers), plane(&Rationals));
    let (f, g) = (MultiPoly::parse(&z, "-6x + 10y").unwrap(), MultiPoly::parse(&q, "-4/3*x + 2/9").unwrap());
    assert_eq!((f.content(), f.primitive_part()), (Ok(2.into()), MultiPoly::parse(&z, "-3x + 5y")));
    assert_eq!((g.content(), g.primitive_part()), ("2/9".parse(), MultiPoly::parse(&q, "-6x + 1")));
    assert_eq!(g.clear_denominators(), Ok((MultiPoly::parse(&z, "-12x + 2").unwrap(), 9.into())));
    assert_eq!(f.to_rationals().unwrap().to_integers(), Ok(f));
    assert_eq!(g.to_integers(), Err(Error::NotInteger { what: "a coefficient" }));

    let zero = Poly::zero(&Integers);
    assert_eq!((zero.content(), zero.primitive_part()), (Ok(Integer::ZERO), Ok(zero)));
    assert_eq!(Poly::zero(&Rationals).clear_denominators(), Ok((Poly::zero(&Integers), Integer::ONE)));
}

#[test]
fn reduction_agrees_with_reading_the_text_in_the_ring() {
    let (f, bls) = (polynomial(&plane(&Rationals), &mut Rng::with_seed(1), 6), Ark::<Bls>::new().unwrap());
    assert_eq!(f.reduce(&bls), MultiPoly::parse(&plane(&bls), &f.to_string()));

    let (twelve, g) = (Zmod::new(12).unwrap(), Poly::parse_in(&Rationals, "t", "24t^2 - t/5").unwrap());
    assert_eq!(g.reduce(&twelve), Poly::parse_in(&twelve, "t", "7t"));
    assert_eq!((g / 2).reduce(&twelve), Err(Error::DenominatorNotUnit { index: 1 }));

    let lifted = Poly::parse(&twelve, "-x^2 + 3").unwrap().map_coefficients(&Integers, |&residue| residue.into());
    assert_eq!(lifted, Poly::parse(&Integers, "11x^2 + 3"));
}

#[test]
fn images_are_joined_whatever_their_shapes() {
    let rings = [101, 1 << 32, 1_000_000_007].map(|modulus| Zmod::new(modulus).unwrap());
    let f = MultiPoly::parse(&plane(&Integers), "101x^3 - 2^32*y^2 - 10^20").unwrap();
    let images = rings.each_ref().map(|k| f.reduce(k).unwrap().trim().unwrap());
    assert_eq!(MultiPoly::chinese_remainder(&images), Ok((f, Integer::from(101 * 1_000_000_007_i64) * (1 << 32))));

    let g = Poly::parse_in(&Rationals, "t", "101/3*t^2 - 7/99999").unwrap();
    let (joined, modulus) = Poly::chinese_remainder(&rings.each_ref().map(|k| g.reduce(k).unwrap())).unwrap();
    assert_eq!(joined.reconstruct_rationals(&modulus), Ok(g));

    let series = |k: &Zmod, text| Series::parse(&plane(k), text).unwrap();
    let images = [series(&rings[0], "1000 - x + O(x^3, y)"), series(&rings[1], "1000 - x + y + O(x, y)^2")];
    assert_eq!(Series::chinese_remainder(&images).unwrap().0.to_string(), "1000 - x + O(x^2, y)");

    let x = Poly::x(&rings[0]);
    assert!(matches!(Poly::chinese_remainder(&[x.clone(), x.clone()]), Err(Error::ModuliNotCoprime { .. })));
    let t = Poly::x(&rings[1]).with_variable("t").unwrap();
    assert!(matches!(Poly::chinese_remainder(&[x, t]), Err(Error::NameMismatch { .. })));
    let other = MultiPoly::one(&PolyRing::new(&rings[1], &["x", "t"]).unwrap());
    let mixed = MultiPoly::chinese_remainder(&[MultiPoly::one(&plane(&rings[0])), other]);
    assert!(matches!(mixed, Err(Error::NameMismatch { .. })));
    assert!(matches!(Poly::chinese_remainder(&[]), Err(Error::LengthMismatch { .. })));
}
