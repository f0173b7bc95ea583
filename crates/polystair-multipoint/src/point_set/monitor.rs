//! Watches over a plan while it is built: its memory, its progress, and the user's wish to stop.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use polystair_core::{Error, Result};

use super::options::{Callback, DEFAULT_MEMORY_LIMIT, PointSetOptions};

pub(super) struct Monitor<'a> {
    limit: usize,
    bytes: AtomicUsize,
    callback: Option<Callback<'a>>,
    /// The fraction done, or `None` once cancelled.
    done: Mutex<Option<f64>>,
}

impl<'a> Monitor<'a> {
    /// Reports that nothing is done yet.
    pub(super) fn start(options: &PointSetOptions<'a>) -> Result<Self> {
        let (limit, callback) = (options.memory_limit, options.progress);
        let monitor = Self { limit, bytes: AtomicUsize::new(0), callback, done: Mutex::new(Some(0.0)) };
        monitor.advance(0.0).map(|()| monitor)
    }

    /// Reports that this share of the whole has been added.
    pub(super) fn advance(&self, share: f64) -> Result<()> {
        let Some(callback) = self.callback else { return Ok(()) };
        let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
        *done = done.map(|done| (done + share).min(1.0)).filter(|&done| callback(done).is_continue());
        done.map(drop).ok_or(Error::Cancelled)
    }

    /// Reports that all is done.
    pub(super) fn finish(&self) -> Result<()> {
        self.advance(1.0)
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
