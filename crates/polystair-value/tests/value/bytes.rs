//! Values as bytes. The files in `saved/` must be read by every later release, so they never change.

use polystair_core::internal::stream::{Content, to_bytes};
use polystair_core::limits::MAX_UNPAID_ENTRIES;
use polystair_testkit::fields::{Bls, F9, F25, F625, Goldilocks, P521};
use polystair_testkit::{MODULI, Reference, Rng, inputs};
use polystair_value::{Ark, Error, LowerSet, MultiPoly, Poly, PolyRing, Result, Series, Zmod};

use crate::{P30, ring};

#[test]
fn the_committed_files_are_read_and_written() {
    let (bls, file) = (Ark::<Bls>::new().unwrap(), include_bytes!("saved/poly.bin"));
    let f = Poly::parse_in(&bls, "t", "t^300 + 2t - 1").unwrap();
    assert_eq!((Poly::from_bytes(&bls, file).as_ref(), f.to_bytes()), (Ok(&f), Ok(file.to_vec())));

    let (plane, file) = (ring(P30, &["x", "α"]), include_bytes!("saved/multi_poly.bin"));
    let f = MultiPoly::parse(&plane, "α^2 + 5x*α - 3x^2 + 7").unwrap();
    assert_eq!((MultiPoly::from_bytes(&plane, file).as_ref(), f.to_bytes()), (Ok(&f), Ok(file.to_vec())));

    let (line, file) = (PolyRing::new(&Ark::<F9>::new().unwrap(), &["x"]).unwrap(), include_bytes!("saved/series.bin"));
    let f = Series::parse(&line, "1 + [1, 2]*x + O(x^5)").unwrap();
    assert_eq!((Series::from_bytes(&line, file).as_ref(), f.to_bytes()), (Ok(&f), Ok(file.to_vec())));
}

fn round_trips<K: Reference>(k: &K) {
    let rng = &mut Rng::with_seed(1);
    for vars in [0, 1, 2, 3, 3, 70] {
        let (ring, shape) = (PolyRing::numbered(k, "x", vars).unwrap(), inputs::shape(rng, vars, 12, 300));
        let mut coefficients = inputs::awkward(k, rng, shape.len());
        coefficients.chunks_mut(rng.usize(1..7)).filter(|_| rng.bool()).for_each(|run| run.fill(k.zero()));
        let f = Series::new(&ring, &shape, coefficients.clone()).unwrap();
        assert_eq!(Series::from_bytes(&ring, &f.to_bytes().unwrap()).as_ref(), Ok(&f));
        let read = MultiPoly::from_bytes(&ring, &f.polynomial().to_bytes().unwrap()).unwrap();
        assert_eq!((read.shape(), &read), (&shape, f.polynomial()));
        let g = Poly::new(k, coefficients).unwrap();
        assert_eq!(Poly::from_bytes(k, &g.to_bytes().unwrap()), Ok(g));
    }
}

#[test]
fn values_survive_in_every_kind_of_ring() {
    MODULI.into_iter().chain([256, 1 << 32]).for_each(|modulus| round_trips(&Zmod::new(modulus).unwrap()));
    round_trips(&Ark::<Bls>::new().unwrap());
    round_trips(&Ark::<F625>::new().unwrap());
    round_trips(&Ark::<P521>::new().unwrap());
    let line = ring(7, &["x"]);
    let unknown = Series::parse(&line, "x + O(x)").unwrap().derivative("x").unwrap();
    assert_eq!(Series::from_bytes(&line, &unknown.to_bytes().unwrap()), Ok(unknown));
}

#[test]
fn two_types_for_one_ring_share_their_bytes() {
    let (words, field) = (Zmod::new(0xffff_ffff_0000_0001).unwrap(), Ark::<Goldilocks>::new().unwrap());
    assert_eq!(
        Poly::parse(&words, "x^3/7 - 5").unwrap().to_bytes(),
        Poly::parse(&field, "x^3/7 - 5").unwrap().to_bytes()
    );
}

#[test]
fn the_size_follows_the_non_zero_terms() {
    let k = Ark::<Bls>::new().unwrap();
    for len in [32, 5000] {
        // ark-serialize writes a length of 8 bytes, and 32 for each coefficient.
        assert!(100 * Poly::random(&k, len - 1, 1).unwrap().to_bytes().unwrap().len() <= 105 * (8 + 32 * len));
    }
    let plane = ring(P30, &["x", "y"]);
    for (text, padding) in [("x^1000*y^1000 - 1", 0), ("x^1023*y^1123 - 1", 1024 * 100 / 8)] {
        let f = MultiPoly::parse(&plane, text).unwrap();
        let bytes = f.to_bytes().unwrap();
        assert!((padding..padding + 70).contains(&bytes.len()), "{}", bytes.len());
        assert_eq!(MultiPoly::from_bytes(&plane, &bytes), Ok(f));
    }
}

#[test]
fn other_rings_types_and_versions_are_named() {
    let bytes = MultiPoly::parse(&ring(101, &["x", "y"]), "x - y").unwrap().to_bytes().unwrap();
    let message = |names, bytes: &[u8]| MultiPoly::from_bytes(&ring(101, names), bytes).unwrap_err().to_string();
    assert_eq!(message(&["y", "x"], &bytes), "the saved data is in x, y, but the ring is in y, x");
    assert_eq!(
        message(&["x", "y"], b"x - y"),
        "the bytes hold something that polystair has not saved, not a MultiPoly"
    );
    assert_eq!(message(&["x", "y"], &bytes[..20]), "the bytes are cut short: they end after 20");
    let later = [&bytes[..4], &[2], &bytes[5..]].concat();
    assert_eq!(
        message(&["x", "y"], &later),
        "the bytes have version 2 of the format, but this release reads up to version 1"
    );
    assert!(matches!(Series::from_bytes(&ring(101, &["x", "y"]), &bytes), Err(Error::WrongContent { .. })));

    let over_f9 = Poly::x(&Ark::<F9>::new().unwrap()).to_bytes().unwrap();
    assert!(matches!(Poly::from_bytes(&Zmod::new(3).unwrap(), &over_f9), Err(Error::WrongRing { .. })));
    assert!(matches!(Poly::from_bytes(&Ark::<F25>::new().unwrap(), &over_f9), Err(Error::WrongRing { .. })));
    let of_a_later_ring = to_bytes(Content::Poly, |writer| writer.bytes(&[9, 2, 0, 0])).unwrap();
    let error = Poly::from_bytes(&Zmod::new(3).unwrap(), &of_a_later_ring).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the saved data is over a ring of kind 9, which this release does not know, but the ring is modulo 3"
    );
}

/// A polynomial modulo 101 in x and y with a right checksum, whose shape and coefficients are these numbers.
fn forged(numbers: &[usize]) -> Result<MultiPoly<Zmod>> {
    let bytes = to_bytes(Content::MultiPoly, |writer| {
        writer.bytes(&[1, 1, 101, 2, 1, b'x', 1, b'y'])?;
        numbers.iter().try_for_each(|&number| writer.number(number))
    });
    MultiPoly::from_bytes(&ring(101, &["x", "y"]), &bytes?)
}

#[test]
fn broken_rules_are_named_although_the_checksum_is_right() {
    assert_eq!(forged(&[2, 2, 1, 1, 2, 0, 1, 1, 5]).unwrap().to_string(), "5*y");
    let claim = MAX_UNPAID_ENTRIES + 1000;
    for (numbers, expected) in [
        (&[2, 2, 1, 1, 2, 0, 1, 1, 101][..], "a residue is not below the modulus"),
        (&[2, 2, 1, 1, 2, 0, 1, 2, 5, 5], "a run of coefficients passes their end"),
        (&[2, 2, 1, 1, 2, 0, 0, 0], "a run of coefficients is empty"),
        (&[2, 2, 1, 1, 2, 0, 1, 1, 5, 0], "the body goes on after its content"),
        (&[3, 1, 1, 0], "the shape has another number of variables than the ring"),
        (&[2, 2, 1, 1, 2, 1], "a slice of the shape is no earlier block"),
        (&[2, 3, 1, 1, 2, 0, 0, 1, 2, 1], "a slice of the shape is not in earlier variables"),
        (&[2, 3, 0, 1, 2, 0, 1, 2, 1, 0, 1, 1], "the slices of the shape do not shrink"),
        (&[3, 4, 0, 1, 3, 0, 1, 1, 2, 0, 2, 2, 1, 1, 1, 2], "the shape is not a lower set"),
        (&[2, 3, 0, 1, 1 << 20, 0, 1, 1, 1 << 20, 1], "the shape has too many terms"),
        (&[2, 1 << 30], "the body ends within its content"),
        (&[2, 2, 0, 1, 1 << 30, 0, 0, 1 << 30, 1], "the body ends within its content"),
        (&[2, 2, 0, 1, 1 << 30, 0, 1 << 30, 0], "they are too few for the size that they claim"),
        (&[2, 2, 0, 1, claim, 0, claim, 0], "they are too few for the size that they claim"),
    ] {
        assert!(matches!(forged(numbers), Err(Error::Damaged { cause, .. }) if cause == expected), "{expected}");
    }
}

#[test]
fn a_long_chain_of_blocks_needs_no_deep_recursion() {
    let ring = PolyRing::numbered(&Zmod::new(101).unwrap(), "x", 4096).unwrap();
    let f = MultiPoly::random(&ring, &LowerSet::total_degree(4096, 1).unwrap(), 1).unwrap();
    let bytes = f.to_bytes().unwrap();
    assert_eq!(MultiPoly::from_bytes(&ring, &bytes), Ok(f));
    let error = MultiPoly::from_bytes(&crate::ring(101, &["x0", "y"]), &bytes).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the saved data is in 4096 variables, of which number 1 is x1, but the ring is in x0, y"
    );
}

#[cfg(feature = "serde")]
#[test]
fn serde_finds_the_ring_in_the_bytes() {
    let shape = LowerSet::total_degree(2, 2).unwrap();
    assert_eq!(
        serde_json::to_string(&shape).unwrap(),
        serde_json::to_string(&include_bytes!("saved/lower_set.bin")[..]).unwrap()
    );
    let rings = [ring(7, &["x", "y"]), ring(7, &["x", "y"]), ring(7, &["s", "t"]), ring(11, &["s", "t"])];
    let polynomials = rings.map(|ring| MultiPoly::random(&ring, &shape, 1).unwrap());
    let (series, f) =
        (polynomials[0].to_series(&shape).unwrap(), Poly::random(&Ark::<Bls>::new().unwrap(), 3, 1).unwrap());
    let values = (shape, polynomials, series, f);
    assert_eq!(serde_json::from_str(&serde_json::to_string(&values).unwrap()).ok().as_ref(), Some(&values));

    let over_bls = serde_json::to_string(&values.3).unwrap();
    let error = serde_json::from_str::<Poly<Zmod>>(&over_bls).unwrap_err().to_string();
    assert!(error.contains("but the ring is modulo a number below 2^64"), "{error}");
    assert!(serde_json::from_str::<Poly<Ark<F9>>>(&over_bls).is_err());
    assert!(serde_json::from_str::<LowerSet>("[1, 2]").is_err());
}
