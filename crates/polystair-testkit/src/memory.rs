//! Tests of what an operation allocates, and of what it does when the allocator refuses.
//!
//! The allocator sees all threads. So such tests have a test binary of their own, which starts with
//! `#[global_allocator] static ALLOCATOR: FailingAllocator = FailingAllocator::new();`, and each holds [`exclusive`].

use std::fmt::Debug;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub use polystair_field::internal::FailingAllocator;
use polystair_field::{Error, Result};

/// The least size of an allocation that must not abort when it fails.
pub const LARGE_BYTES: usize = 1 << 16;

/// Keeps the other tests of the binary waiting.
pub fn exclusive() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `operation` once for each of its large allocations, which fails. It must report `OutOfMemory`, or do without
/// and give its usual result. An abort ends the test binary, whose last line of output then has the `name`.
///
/// `prepare` makes the arguments anew for each run, so that no cache of a ring hides an allocation.
#[track_caller]
pub fn fail_each_large_allocation<A, R: Debug + PartialEq>(
    allocator: &FailingAllocator,
    name: &str,
    prepare: impl Fn() -> A,
    operation: impl Fn(&A) -> Result<R>,
) {
    use std::io::Write;
    // The test harness would lose a line of `eprintln!` in an abort.
    writeln!(std::io::stderr(), "failing each large allocation of {name}").expect("a writable stream");
    let run = |refused| {
        let arguments = prepare();
        (allocator.count(LARGE_BYTES, refused, || operation(&arguments)), arguments)
    };
    let ((expected, requests), _) = run(None);
    let expected = expected.unwrap_or_else(|error| panic!("{name} fails with enough memory: {error}"));
    assert!(requests > 0, "{name} makes no large allocation");
    for refused in 0..requests {
        let ((result, _), arguments) = run(Some(refused));
        // A failure must leave the caches of the arguments fit for a second try.
        let result = match result {
            Err(Error::OutOfMemory { .. }) => operation(&arguments),
            other => other,
        };
        assert!(result.as_ref() == Ok(&expected), "{name} without allocation {refused}: {:?}", result.err());
    }
}
