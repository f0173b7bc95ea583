//! Reading under a cap on memory so low that no other test may share the process.

use std::alloc::System;

use cap::Cap;
use polystair_value::{Error, Poly, Zmod};

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

#[test]
fn a_sound_text_that_does_not_fit_is_out_of_memory() {
    let k = Zmod::new(101).unwrap();
    let texts = ["x + ".repeat(1 << 20) + "1", "1048576 101 ".to_owned() + &" 1".repeat(1 << 20), "x^16000000".into()];
    // This falls between the sizes of a list of terms before and after it doubles.
    ALLOCATOR.set_limit(ALLOCATOR.allocated() + 52_000_000).unwrap();
    let results = texts.each_ref().map(|text| Poly::parse(&k, text).map(drop));
    ALLOCATOR.set_limit(usize::MAX).unwrap();
    assert!(results.iter().all(|result| matches!(result, Err(Error::OutOfMemory { .. }))), "{results:?}");
}
