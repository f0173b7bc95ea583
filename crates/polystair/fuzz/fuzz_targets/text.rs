//! Any text is refused with a place inside it, or gives a value that survives printing.
#![no_main]

use std::fmt::{Debug, Display};
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use polystair::{Error, MultiPoly, PolyRing, Result, Series, Zmod};

/// Larger values are not printed, which keeps runs short.
const MOST_TERMS: usize = 2000;

/// Larger texts are refused, for the same reason.
const TEXT_LIMIT: usize = 1 << 16;

static RINGS: LazyLock<[PolyRing<Zmod>; 3]> = LazyLock::new(|| {
    [(101, &["x", "y", "t1"][..]), (101, &["x"]), (1 << 40, &["x", "xy", "y"])].map(|(modulus, names)| {
        let ring = PolyRing::new(&Zmod::new(modulus).unwrap(), names).unwrap();
        ring.with_constant("a", 10).unwrap().with_text_limit(TEXT_LIMIT).unwrap()
    })
});

fn check<T: Debug + Display + PartialEq>(text: &str, parse: impl Fn(&str) -> Result<T>, terms: fn(&T) -> usize) {
    match parse(text) {
        Ok(value) if terms(&value) <= MOST_TERMS => assert_eq!(parse(&value.to_string()), Ok(value)),
        Ok(_) => {}
        Err(Error::Parse { line, column, .. }) => assert!(line >= 1 && column >= 1 && line + column <= text.len() + 2),
        Err(other) => panic!("{other}"),
    }
}

fuzz_target!(|text: &str| {
    let ring = &RINGS[text.len() % RINGS.len()];
    check(text, |text| MultiPoly::parse(ring, text), |f| f.shape().len());
    check(text, |text| Series::parse(ring, text), |f| f.shape().len());
});
