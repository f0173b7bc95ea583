//! Any bytes are refused by name, or give a value that survives saving.
//!
//! A fuzzer cannot guess a checksum. So each input is also read as the body of a sound frame, behind the name of a ring.
#![no_main]

use std::fmt::Debug;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use polystair::{Domain, Error, Integers, LowerSet, MultiPoly, Poly, PolyRing, Rationals, Result, Series, Zmod};
use polystair_core::internal::stream::{Content, to_bytes};

/// Larger values are only read, which keeps runs short.
const MOST_TERMS: usize = 2000;

/// Each ring, and its stored name.
static RINGS: LazyLock<[(PolyRing<Zmod>, &[u8]); 2]> = LazyLock::new(|| {
    [(101, &["x", "y", "z", "t"][..], &[1, 1, 101][..]), (1 << 16, &["x"], &[1, 3, 0, 0, 1])]
        .map(|(modulus, names, stored)| (PolyRing::new(&Zmod::new(modulus).unwrap(), names).unwrap(), stored))
});

fn check<T: Debug + PartialEq>(bytes: &[u8], read: impl Fn(&[u8]) -> Result<T>, write: impl Fn(&T) -> Option<Vec<u8>>) {
    match read(bytes) {
        Ok(value) => write(&value).into_iter().for_each(|bytes| assert_eq!(read(&bytes).as_ref(), Ok(&value))),
        Err(Error::CutShort { len }) => assert_eq!(len, bytes.len() as u64),
        Err(Error::Damaged { offset, .. }) => assert!(offset <= bytes.len() as u64),
        Err(Error::WrongContent { .. } | Error::LaterVersion { .. } | Error::WrongRing { .. }) => {}
        Err(other) => panic!("{other}"),
    }
}

/// The bytes of a small polynomial, whose shape must be the lower set of its own terms.
fn saved<K: Domain>(f: &MultiPoly<K>) -> Option<Vec<u8>> {
    (f.shape().len() <= MOST_TERMS).then(|| {
        assert_eq!(
            LowerSet::from_maximal(f.ring().vars(), &Vec::from_iter(f.shape().exponents())).as_ref(),
            Ok(f.shape())
        );
        f.to_bytes().unwrap()
    })
}

/// Reads the input as the bits of `choice` say, in a ring with this stored name.
fn read_in<K: Domain>(ring: &PolyRing<K>, name: &[u8], choice: u8, input: &[u8]) {
    let names = ring.names().flat_map(|name| [1, name.as_bytes()[0]]);
    let header = Vec::from_iter(name.iter().copied().chain([ring.vars() as u8]).chain(names));
    let framed = |content, header: &[u8]| match choice >> 1 & 3 {
        0 => input.to_vec(),
        1 => to_bytes(content, |writer| writer.bytes(input)).unwrap(),
        _ => to_bytes(content, |writer| writer.bytes(&[header, input].concat())).unwrap(),
    };
    let small = |len: usize| len <= MOST_TERMS;
    match choice >> 3 & 3 {
        0 => check(
            &framed(Content::Poly, name),
            |bytes| Poly::from_bytes(ring.base(), bytes),
            |f| small(f.coefficients().len()).then(|| f.to_bytes().unwrap()),
        ),
        1 => check(
            &framed(Content::Series, &header),
            |bytes| Series::from_bytes(ring, bytes),
            |f| small(f.shape().len()).then(|| f.to_bytes().unwrap()),
        ),
        _ => check(&framed(Content::MultiPoly, &header), |bytes| MultiPoly::from_bytes(ring, bytes), saved),
    }
}

fuzz_target!(|input: &[u8]| {
    let Some((&choice, input)) = input.split_first() else { return };
    let (ring, name) = &RINGS[usize::from(choice & 1)];
    match choice >> 5 & 3 {
        0 => read_in(&ring.with_base(&Integers).unwrap(), &[4, 0], choice, input),
        1 => read_in(&ring.with_base(&Rationals).unwrap(), &[5, 0], choice, input),
        _ => read_in(ring, name, choice, input),
    }
});
