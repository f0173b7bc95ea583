//! Integers and fractions as bytes.

use polystair_core::internal::stream::{Content, to_bytes};
use polystair_testkit::Rng;
use polystair_value::{Error, Integers, MultiPoly, Poly, Rationals, Series, Zmod};

use super::{Sample, plane, polynomial};

#[test]
fn the_committed_files_are_read_and_written() {
    let (f, file) =
        (Poly::parse(&Integers, "-(2^130 + 5)*x^7 + 256x^2 - 1").unwrap(), include_bytes!("../saved/integers.bin"));
    assert_eq!((Poly::from_bytes(&Integers, file).as_ref(), f.to_bytes()), (Ok(&f), Ok(file.to_vec())));

    let (ring, file) = (plane(&Rationals), include_bytes!("../saved/rationals.bin"));
    let f = Series::parse(&ring, "x/2 - 7y - 10^30/3^50*x*y + O(x, y)^3").unwrap();
    assert_eq!((Series::from_bytes(&ring, file).as_ref(), f.to_bytes()), (Ok(&f), Ok(file.to_vec())));
}

fn round_trips<K: Sample>(k: &K) {
    let (ring, rng) = (plane(k), &mut Rng::with_seed(1));
    for _ in 0..30 {
        let f = polynomial(&ring, rng, 4) + polynomial(&ring, rng, 2) * MultiPoly::parse(&ring, "x^9*y^4").unwrap();
        assert_eq!(MultiPoly::from_bytes(&ring, &f.to_bytes().unwrap()).as_ref(), Ok(&f));
        #[cfg(feature = "serde")]
        assert_eq!(serde_json::from_str(&serde_json::to_string(&f).unwrap()).ok(), Some(f));
    }
}

#[test]
fn values_survive() {
    round_trips(&Integers);
    round_trips(&Rationals);
}

#[test]
fn other_rings_are_named() {
    let (k, bytes) = (Zmod::new(7).unwrap(), Poly::x(&Integers).to_bytes().unwrap());
    let message = |error: Option<Error>| error.unwrap().to_string();
    assert_eq!(
        message(Poly::from_bytes(&k, &bytes).err()),
        "the saved data is over the integers, but the ring is modulo 7"
    );
    let refusal = Poly::from_bytes(&Rationals, &Poly::x(&k).to_bytes().unwrap()).err();
    assert_eq!(message(refusal), "the saved data is modulo 7, but the ring is over the rationals");
    #[cfg(feature = "serde")]
    assert!(serde_json::from_str::<Poly<Rationals>>(&serde_json::to_string(&Poly::x(&Integers)).unwrap()).is_err());
}

#[test]
fn each_number_has_one_form() {
    let read = |fraction: &[u8]| {
        let body = [&[5, 0, 1, b'x', 1, 0, 1], fraction].concat();
        Poly::from_bytes(&Rationals, &to_bytes(Content::Poly, |writer| writer.bytes(&body)).unwrap())
    };
    assert_eq!(read(&[2, 1, 3, 2, 0, 4]), Poly::parse(&Rationals, "-3/4"));
    for (fraction, fault) in [
        (&[2, 0, 2, 2, 0, 4][..], "lowest terms"),
        (&[0, 2, 0, 4], "lowest terms"),
        (&[2, 0, 3, 0], "not positive"),
        (&[2, 0, 3, 2, 1, 4], "not positive"),
        (&[2, 2, 3, 2, 0, 4], "sign"),
        (&[1, 1, 2, 0, 1], "zeros on top"),
        (&[3, 0, 3, 0, 2, 0, 4], "zeros on top"),
        (&[0xff, 0xff, 0xff, 0xff, 0x0f, 0, 1], "ends within"),
    ] {
        assert!(matches!(read(fraction), Err(Error::Damaged { cause, .. }) if cause.contains(fault)), "{fraction:?}");
    }
}
