//! What is printed, and that it reads back.

use polystair_testkit::fields::Bls381Squared;
use polystair_testkit::{MODULI, Reference, Rng, inputs};
use polystair_value::{Ark, LowerSet, MultiPoly, Poly, PolyRing, Series, Zmod};

use crate::ring;

fn round_trip<K: Reference>(k: &K) {
    let rng = &mut Rng::with_seed(2);
    for names in [&[][..], &["t"], &["x", "xx"], &["e", "e1", "Mod", "mod", "β_2"]] {
        let ring = PolyRing::new(k, names).unwrap();
        for _ in 0..10 {
            let shape = inputs::shape(rng, names.len(), 12, 60);
            let series = Series::new(&ring, &shape, inputs::awkward(k, rng, shape.len())).unwrap();
            let f = series.polynomial();
            assert_eq!(MultiPoly::parse(&ring, &f.to_string()).as_ref(), Ok(f));
            assert_eq!(MultiPoly::parse(&ring, &format!("{f:#}")).as_ref(), Ok(f));
            assert_eq!(Series::parse(&ring, &series.to_string()).as_ref(), Ok(&series));
            let line = Poly::new(k, f.coefficients()).unwrap().with_variable("t").unwrap();
            assert_eq!(Poly::parse_in(k, "t", &line.to_string()), Ok(line));
        }
    }
}

#[test]
fn printed_values_read_back() {
    MODULI.into_iter().for_each(|modulus| round_trip(&Zmod::new(modulus).unwrap()));
    round_trip(&Ark::<Bls381Squared>::new().unwrap());
}

#[test]
fn terms_are_printed_by_degree_then_by_variable() {
    let ring = ring(101, &["x", "y", "z"]);
    let f =
        MultiPoly::new(&ring, &LowerSet::total_degree(3, 2).unwrap(), [100, 1, 100, 50, 51, 0, 2, 1, 1, 1]).unwrap();
    assert_eq!(f.to_string(), "-x^2 - 50*x*y + x*z + y*z + z^2 + x + 50*y + 2*z - 1");
    assert_eq!(format!("{f:#}"), "100*x^2 + 51*x*y + x*z + y*z + z^2 + x + 50*y + 2*z + 100");
    assert_eq!(format!("{:?}", MultiPoly::zero(&ring)), "0 in Zmod(101)[x, y, z]");
}

#[test]
fn a_width_pads_the_whole_text() {
    let ring = ring(7, &["x"]);
    let (f, series) = (MultiPoly::parse(&ring, "x - 1").unwrap(), Series::parse(&ring, "x + O(x^2)").unwrap());
    let line = Poly::try_from(f.clone()).unwrap();
    assert_eq!(format!("{f:>7}|{line:#7}|{series:_^12}|{f:2}"), "  x - 1|x + 6  |_x + O(x^2)_|x - 1");
}

#[test]
fn series_in_many_variables_read_back() {
    // Its remainder lists 1.3 million monomials.
    let (ring, shape) = (PolyRing::numbered(&Zmod::new(101).unwrap(), "x", 200).unwrap(), LowerSet::trimmed(200, 1, 2));
    let series = Series::random(&ring, &shape.unwrap(), 0).unwrap();
    assert!(Series::parse(&ring, &series.to_string()) == Ok(series));
}
