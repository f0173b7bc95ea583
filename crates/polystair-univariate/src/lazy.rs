//! Tables that a plan builds when first asked for them.

use std::sync::OnceLock;

use polystair_core::Result;

/// As `OnceLock::get_or_init`, but fallible, and holding no lock meanwhile: a thread that waits for its helpers may
/// pick up a job that asks for the same table. Two threads may then build it, and one result is kept.
pub fn get_or_build<T>(cell: &OnceLock<T>, build: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(table) => Ok(table),
        None => build().map(|table| cell.get_or_init(|| table)),
    }
}
