//! Any bytes are refused by name, or give a plan that evaluates and survives saving.
//!
//! A fuzzer cannot guess a checksum. So each input is read as it is, and as the body of a sound frame. A good seed is
//! the file that the tests of `polystair-multipoint` load.
#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use polystair::{Error, PointSet, Zmod};
use polystair_core::internal::stream::{Content, to_bytes};

/// Larger plans are only loaded, which keeps runs short.
const MOST_PAIRS: usize = 1 << 16;

/// The bytes of a frame before and after a short body.
const FRAME: (usize, usize) = (10, 4);

static RING: LazyLock<Zmod> = LazyLock::new(|| Zmod::new(257).unwrap());

fn check(file: &[u8]) {
    match PointSet::load(&*RING, file) {
        Ok(plan) if (plan.shape().len() + 1).saturating_mul(plan.len() + 1) <= MOST_PAIRS => {
            let (f, mut saved) = (Vec::from_iter(0..plan.shape().len() as u64), Vec::new());
            plan.save(&mut saved).unwrap();
            assert_eq!(PointSet::load(&*RING, &saved[..]).unwrap().evaluate(&f), Ok(plan.evaluate(&f).unwrap()));
        }
        Ok(_) | Err(Error::CutShort { .. } | Error::Damaged { .. }) => {}
        Err(Error::WrongContent { .. } | Error::LaterVersion { .. } | Error::WrongRing { .. }) => {}
        Err(other) => panic!("{other}"),
    }
}

fuzz_target!(|input: &[u8]| {
    check(input);
    if let Some(body) = input.get(FRAME.0..input.len().saturating_sub(FRAME.1)) {
        check(&to_bytes(Content::PointSet, |writer| writer.bytes(body)).unwrap());
    }
});
