//! Reports from long work to the user's callback, which can cancel it.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use crate::{Error, Result};

/// Receives the fraction of the work that is done, and says whether to go on.
pub type Callback<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

/// The fraction done so far. It calls the callback from one thread at a time, and never after a `Break`.
pub struct Progress<'a> {
    callback: Option<Callback<'a>>,
    /// `None` once cancelled.
    done: Mutex<Option<f64>>,
}

impl<'a> Progress<'a> {
    /// Reports that nothing is done yet.
    pub fn start(callback: Option<Callback<'a>>) -> Result<Self> {
        let progress = Self { callback, done: Mutex::new(Some(0.0)) };
        progress.advance(0.0).map(|()| progress)
    }

    /// Reports that this fraction of the whole has been added.
    pub fn advance(&self, fraction: f64) -> Result<()> {
        let Some(callback) = self.callback else { return Ok(()) };
        let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
        *done = done.map(|done| (done + fraction).min(1.0)).filter(|&done| callback(done).is_continue());
        done.map(drop).ok_or(Error::Cancelled)
    }

    /// Reports that all is done.
    pub fn finish(&self) -> Result<()> {
        self.advance(1.0)
    }

    /// All of the work, to be handed out in parts.
    pub fn whole(&self) -> Share<'_> {
        Share { progress: Some(self), fraction: 1.0 }
    }
}

impl fmt::Debug for Progress<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Progress").field("done", &self.done).finish_non_exhaustive()
    }
}

/// The part of some work that one call is to do. The default is watched by nobody.
#[derive(Clone, Copy, Debug, Default)]
pub struct Share<'a> {
    progress: Option<&'a Progress<'a>>,
    fraction: f64,
}

impl Share<'_> {
    /// This fraction of the share.
    #[must_use]
    pub fn part(self, fraction: f64) -> Self {
        Self { fraction: self.fraction * fraction, ..self }
    }

    /// Reports that the share is done, and fails if the work is cancelled.
    pub fn done(self) -> Result<()> {
        self.progress.map_or(Ok(()), |progress| progress.advance(self.fraction))
    }
}
