//! What the groups of one stage share: how a polynomial is cut into chunks, and multiplied by a group's table.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Backend, Buffer, Word, WordRing, parallel};
use polystair_univariate::internal::{Convolution, Spectrum};

use super::rows::{Chunk, Monomial, Rows, Sides, places, rank};
use super::stage::Stage;

#[derive(Debug)]
pub(super) struct Level<W> {
    pub(super) stage: Stage,
    pub(super) convolution: Convolution<W>,
    pub(super) chunks: Vec<Chunk>,
    /// The rows of a multiplier, each with the place of its first term in the Kronecker substitution.
    pub(super) multiplier_rows: Vec<(Monomial, usize)>,
    /// The lengths along x of the polynomials that come in and go out.
    pub(super) length: usize,
    pub(super) stride: usize,
    /// The rows that go out.
    pub(super) sides: Sides,
}

impl<W: Word> Level<W> {
    /// `summands` is at least the number of rows.
    pub(super) fn new(k: &WordRing<W>, rows: &Rows, stage: Stage, summands: usize) -> Result<Self> {
        let (length, sides) = (rows.length(), stage.boxes.product());
        let stride = length + stage.multiplier_length - 1;
        let multiplier_row = |place| (rows.monomial(place), rank(sides, place) * stride);
        Ok(Self {
            stage,
            convolution: Convolution::cyclic(k, stage.cyclic_len, summands)?,
            chunks: rows.chunks(stage.boxes.chunk, sides, stride)?,
            multiplier_rows: places(stage.boxes.multiplier).map(multiplier_row).collect(),
            length,
            stride,
            sides,
        })
    }

    /// The number of terms that go out.
    pub(super) fn output_len(&self) -> usize {
        self.sides.iter().product::<usize>() * self.stride
    }

    pub(super) fn bytes(&self) -> usize {
        let chunk_bytes = |chunk: &Chunk| size_of::<Chunk>() + size_of_val(&*chunk.factor) + size_of_val(&*chunk.rows);
        self.chunks.iter().map(chunk_bytes).sum()
    }

    /// The transforms of the chunks of a polynomial.
    pub(super) fn prepare(&self, split: bool, polynomial: &[W]) -> Result<Vec<Spectrum<W>>> {
        let mut spectra = collect(self.chunks.iter().map(|_| None))?;
        parallel::try_for_each(split, spectra.iter_mut().zip(&self.chunks), |(spectrum, chunk)| {
            *spectrum = Some(match &chunk.rows[..] {
                [(terms, _)] => self.convolution.prepare(&polynomial[terms.clone()])?,
                rows => self.convolution.prepare(&pack(self.convolution.ring(), rows, polynomial)?)?,
            });
            Ok(())
        })?;
        collect(spectra.into_iter().map(|spectrum| spectrum.expect("each chunk has been prepared")))
    }
}

fn pack<W: Word>(k: &Backend<W>, rows: &[(Range<usize>, usize)], polynomial: &[W]) -> Result<Buffer<W>> {
    let mut packed = k.zeros(rows.iter().map(|(terms, place)| place + terms.len()).max().unwrap_or(0))?;
    for (terms, place) in rows {
        packed[*place..][..terms.len()].copy_from_slice(&polynomial[terms.clone()]);
    }
    Ok(packed)
}
