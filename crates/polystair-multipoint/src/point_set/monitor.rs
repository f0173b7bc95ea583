//! Watches over a plan while it is built: its memory, its progress, and the user's wish to stop.

use std::sync::atomic::{AtomicUsize, Ordering};

use polystair_core::internal::Progress;
use polystair_core::{Error, Result};

use super::options::{DEFAULT_MEMORY_LIMIT, PointSetOptions};

pub(super) struct Monitor<'a> {
    limit: usize,
    bytes: AtomicUsize,
    pub(super) progress: Progress<'a>,
}

impl<'a> Monitor<'a> {
    /// Reports that nothing is done yet.
    pub(super) fn start(options: &PointSetOptions<'a>) -> Result<Self> {
        let progress = Progress::start(options.progress)?;
        Ok(Self { limit: options.memory_limit, bytes: AtomicUsize::new(0), progress })
    }

    /// Counts memory that the plan is going to keep.
    pub(super) fn claim(&self, bytes: usize) -> Result<()> {
        let add = |claimed: usize| Some(claimed.saturating_add(bytes));
        let (Ok(before) | Err(before)) = self.bytes.fetch_update(Ordering::Relaxed, Ordering::Relaxed, add);
        self.check(before.saturating_add(bytes))
    }

    /// The memory that has been counted.
    pub(super) fn claimed(&self) -> usize {
        self.bytes.load(Ordering::Relaxed)
    }

    /// Refuses a size past the limit, without counting it.
    pub(super) fn check(&self, needed: usize) -> Result<()> {
        within(needed, self.limit)
    }

    /// Refuses working memory that passes both the limit and the default one.
    pub(super) fn check_working(&self, needed: usize) -> Result<()> {
        within(needed, self.limit.max(DEFAULT_MEMORY_LIMIT))
    }
}

fn within(needed: usize, limit: usize) -> Result<()> {
    if needed <= limit { Ok(()) } else { Err(Error::MemoryLimit { needed, limit }) }
}
