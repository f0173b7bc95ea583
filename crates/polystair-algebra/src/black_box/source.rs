//! The caller's function, and the random words that its points are made of.

use polystair_core::internal::RandomWords;
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};

use crate::points::random_word;

/// A black box that declines so many points in a row is taken to decline all.
const MOST_DECLINED: usize = 256;

/// Gives the value, if there is one, at each of so many points, whose coordinates follow one another.
type Ask<'a, W> = dyn FnMut(&[W], usize) -> Result<Vec<Option<W>>> + 'a;

pub(crate) struct Source<'a, W> {
    pub(super) k: &'a WordRing<W>,
    pub(super) vars: usize,
    /// The number of points that have been asked for.
    pub(super) calls: usize,
    ask: &'a mut Ask<'a, W>,
    declined: usize,
    random: RandomWords,
}

impl<'a, W: Word> Source<'a, W> {
    pub(crate) fn new(k: &'a WordRing<W>, vars: usize, ask: &'a mut Ask<'a, W>) -> Self {
        // Users make test data from small seeds, and that must not be related to the points.
        Self { k, vars, calls: 0, ask, declined: 0, random: RandomWords::new(0x6c6f_7765_7273_6574) }
    }

    pub(super) fn random_word(&mut self) -> W {
        random_word(self.k, &mut self.random)
    }

    pub(super) fn values(&mut self, points: &[W], count: usize) -> Result<Vec<Option<W>>> {
        let values = (self.ask)(points, count)?;
        self.calls += count;
        self.declined = values.iter().rev().position(Option::is_some).unwrap_or(self.declined + count);
        if self.declined < MOST_DECLINED { Ok(values) } else { Err(Error::Declined { points: self.declined }) }
    }
}
