//! Any text is refused with a place inside it, or gives a value that survives printing. Its values over Z, Q and a
//! finite ring agree.
#![no_main]

use std::fmt::{Debug, Display};
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use polystair::{Domain, Error, Integers, MultiPoly, PolyRing, Rationals, Result, Series, Zmod};

/// Larger values are not printed, which keeps runs short.
const MOST_TERMS: usize = 2000;

/// Larger texts are refused, for the same reason.
const TEXT_LIMIT: usize = 1 << 16;

fn ring<K: Domain>(k: &K, names: &[&str]) -> PolyRing<K> {
    PolyRing::new(k, names).unwrap().with_constant("a", k.coefficient(10)).unwrap().with_text_limit(TEXT_LIMIT).unwrap()
}

const NAMES: [&[&str]; 3] = [&["x", "y", "t1"], &["x"], &["x", "xy", "y"]];

static RINGS: LazyLock<[PolyRing<Zmod>; 3]> =
    LazyLock::new(|| std::array::from_fn(|index| ring(&Zmod::new([101, 101, 1 << 40][index]).unwrap(), NAMES[index])));
static OVER_Z: LazyLock<[PolyRing<Integers>; 3]> = LazyLock::new(|| NAMES.map(|names| ring(&Integers, names)));
static OVER_Q: LazyLock<[PolyRing<Rationals>; 3]> = LazyLock::new(|| NAMES.map(|names| ring(&Rationals, names)));

fn check<T: Debug + Display + PartialEq>(
    text: &str,
    parse: impl Fn(&str) -> Result<T>,
    terms: fn(&T) -> usize,
) -> Option<T> {
    let value = parse(text);
    match &value {
        Ok(read) if terms(read) <= MOST_TERMS => assert_eq!(parse(&read.to_string()), value),
        Ok(_) => {}
        Err(Error::Parse { line, column, .. }) => {
            assert!(*line >= 1 && *column >= 1 && line + column <= text.len() + 2)
        }
        Err(other) => panic!("{other}"),
    }
    value.ok()
}

/// The polynomial in a text, or the known terms of the series.
fn read<K: Domain>(ring: &PolyRing<K>, text: &str) -> Option<MultiPoly<K>> {
    let polynomial = check(text, |text| MultiPoly::parse(ring, text), |f| f.shape().len());
    polynomial.or(check(text, |text| Series::parse(ring, text), |f| f.shape().len()).map(Series::into_polynomial))
}

fuzz_target!(|text: &str| {
    let choice = text.len() % NAMES.len();
    let (residues, over_q) = (read(&RINGS[choice], text), read(&OVER_Q[choice], text));
    if let Some(over_z) = read(&OVER_Z[choice], text) {
        assert_eq!(over_z.to_rationals().ok(), over_q);
    }
    if let Some((residues, over_q)) = residues.zip(over_q) {
        assert_eq!(over_q.reduce(residues.ring().base()), Ok(residues));
    }
});
