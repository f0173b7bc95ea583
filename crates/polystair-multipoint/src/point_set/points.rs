//! A list of points as words.

use polystair_core::internal::reserve;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Engine, Word};

/// A column of coordinates for each variable.
#[derive(Debug)]
pub(super) struct Points<W> {
    len: usize,
    columns: Buffer<W>,
}

/// The coordinates of the user's points, one variable after the other.
pub(super) fn to_columns<E: Copy + Default>(vars: usize, points: &[impl AsRef<[E]>]) -> Result<Vec<E>> {
    let mut lengths = points.iter().map(|point| point.as_ref().len()).enumerate();
    if let Some((index, found)) = lengths.find(|&(_, found)| found != vars) {
        return Err(Error::PointLength { index, vars, found });
    }
    let mut columns = reserve(vars.saturating_mul(points.len()))?;
    for variable in 0..vars {
        columns.extend(points.iter().map(|point| point.as_ref()[variable]));
    }
    Ok(columns)
}

/// Whether the engine gives each element as its first word and zeros.
pub(super) fn fit_one_word<E: Copy + Default + Send + Sync, W: Word>(engine: &Engine<E, W>, elements: &[E]) -> bool {
    (1..engine.coordinates()).all(|index| elements.iter().all(|&element| engine.coordinate(element, index) == W::ZERO))
}

impl<W: Word> Points<W> {
    /// From the [columns](to_columns) of `len` points, which [fit one word](fit_one_word).
    pub(super) fn encode<E: Copy + Default + Send + Sync>(
        engine: &Engine<E, W>,
        len: usize,
        columns: &[E],
    ) -> Result<Self> {
        let mut words = engine.encode(columns)?;
        words.truncate(columns.len());
        Ok(Self { len, columns: words })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn column(&self, variable: usize) -> &[W] {
        &self.columns[variable * self.len..][..self.len]
    }
}
