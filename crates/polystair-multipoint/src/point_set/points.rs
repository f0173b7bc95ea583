//! A list of points as words.

use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{reserve, reserve_entries};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Engine, Word, WordRing};
use polystair_lattice::LowerSet;
use rustc_hash::FxHashMap;

/// A column of coordinates for each variable.
#[derive(Debug)]
pub(super) struct Points<W> {
    len: usize,
    columns: Buffer<W>,
}

/// A partition of the points. Classes are numbered as they first appear.
#[derive(Debug)]
pub(super) struct Classes {
    /// The class of each point.
    pub(super) labels: Vec<u32>,
    /// The first point of each class.
    pub(super) firsts: Vec<u32>,
}

impl Classes {
    pub(super) fn count(&self) -> usize {
        self.firsts.len()
    }
}

/// The variables that some term of the shape has.
pub(super) fn occurring(shape: &LowerSet) -> Vec<usize> {
    (0..shape.vars()).filter(|&variable| shape.sides()[variable] > 1).collect()
}

/// The entries with these indices.
pub(super) fn gather<W: Word>(entries: &[W], indices: &[u32]) -> Result<Buffer<W>> {
    Buffer::build(indices.len(), |start, piece| {
        piece.iter_mut().zip(&indices[start..]).for_each(|(to, &index)| *to = entries[index as usize]);
    })
}

/// The coordinates of the user's points, one variable after the other.
pub(super) fn to_columns<E: Copy + Default>(vars: usize, points: &[impl AsRef<[E]>]) -> Result<Vec<E>> {
    check_limit("points", points.len(), MAX_TERMS)?;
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
        Ok(Self::from_columns(len, words))
    }

    pub(super) fn from_columns(len: usize, columns: Buffer<W>) -> Self {
        Self { len, columns }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn column(&self, variable: usize) -> &[W] {
        &self.columns[variable * self.len..][..self.len]
    }

    /// The points with these indices.
    pub(super) fn select(&self, indices: &[u32]) -> Result<Self> {
        let vars = self.columns.len().checked_div(self.len).unwrap_or(0);
        let mut columns = Buffer::zeros(vars * indices.len())?;
        for (variable, column) in columns.chunks_mut(indices.len().max(1)).enumerate() {
            column.iter_mut().zip(indices).for_each(|(to, &index)| *to = self.column(variable)[index as usize]);
        }
        Ok(Self { len: indices.len(), columns })
    }

    /// Puts together the points that agree in these variables.
    pub(super) fn classes(&self, variables: &[usize]) -> Result<Classes> {
        let (mut labels, mut firsts) = (reserve(self.len)?, reserve(self.len)?);
        labels.resize(self.len, 0);
        firsts.resize(self.len.min(1), 0);
        let mut refined: FxHashMap<(u32, W), u32> = FxHashMap::default();
        reserve_entries(&mut refined, self.len)?;
        for &variable in variables {
            if firsts.len() == self.len {
                break;
            }
            refined.clear();
            firsts.clear();
            for ((point, label), &coordinate) in (0..).zip(&mut labels).zip(self.column(variable)) {
                *label = *refined.entry((*label, coordinate)).or_insert_with(|| {
                    firsts.push(point);
                    firsts.len() as u32 - 1
                });
            }
        }
        Ok(Classes { labels, firsts })
    }

    /// Writes the values of the monomial with these entries (variable, power).
    pub(super) fn monomial(&self, k: &WordRing<W>, entries: &[(usize, u32)], values: &mut [W]) -> Result<()> {
        values.fill(W::ONE);
        for &(variable, power) in entries.iter().filter(|&&(_, power)| power > 0) {
            let mut square = k.mont_copy(self.column(variable))?;
            for bit in 0..=power.ilog2() {
                if bit > 0 {
                    let root = square.try_clone()?;
                    k.mul_mont_assign(&mut square, &root);
                }
                if power >> bit & 1 == 1 {
                    k.mul_mont_assign(values, &square);
                }
            }
        }
        Ok(())
    }
}
