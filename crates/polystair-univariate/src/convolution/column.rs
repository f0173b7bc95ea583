//! Long sums of cyclic products with fixed factors: a row of polynomials times the columns of a matrix.
//!
//! The matrix is too large for the cache, so it is stored in the order in which it is read, and read once.

use polystair_core::Result;
use polystair_core::internal::memory::reserve;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_field::internal::{Backend, Raw, Residues, Uncorrected, Word, with_primes};

use super::lifted::Transforms;
use super::plan::Tables;
use super::{Convolution, ProductSum, Spectrum};
use crate::cutoffs::ROW_PIECE_BYTES;

/// Prepared factors, for [`Convolution::dot_products`].
///
/// Where products go word by word, they are *woven* into one spectrum: each plane holds the first tile of every factor,
/// then the second, and so on. Elsewhere they stay apart.
#[derive(Debug)]
pub struct Column<W>(Vec<Spectrum<W>>);

impl<W: Word> Column<W> {
    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        self.0.iter().map(Spectrum::bytes).sum()
    }
}

impl<W: Word> Convolution<W> {
    fn weaves(&self) -> bool {
        match &self.tables {
            Tables::Own(cyclic) => cyclic.is_tiled(),
            Tables::Lifted(lift) => {
                with_primes!(lift, |primes| primes.degree() == 1
                    && primes.plans().iter().all(|cyclic| cyclic.is_tiled()))
            }
            Tables::Rows | Tables::Columns | Tables::Binary(_) => false,
        }
    }

    /// Arranges one or more factors that a [`cyclic`](Self::cyclic) plan has prepared.
    pub fn column(&self, factors: Vec<Spectrum<W>>) -> Result<Column<W>> {
        let (k, len) = (self.ring(), factors.len().saturating_mul(self.demand().wanted.end));
        let woven = match &self.tables {
            _ if !self.weaves() => return Ok(Column(factors)),
            Tables::Lifted(lift) => with_primes!(lift, |primes| {
                let mut woven: Residues = primes.scratch(1, len)?;
                primes.for_each_plane(&mut woven, false, |prime, _, woven| {
                    let planes = factors.iter().map(|factor| primes.plane(&factor.residues, prime, 0));
                    weave(&primes.fields()[prime], planes, 0, woven);
                    Ok(())
                })?;
                Spectrum::of_residues(woven)
            }),
            _ => {
                let mut woven = k.scratch(len)?;
                weave(k, factors.iter().map(|factor| &*factor.words), 0, &mut woven);
                Spectrum::of_words(woven)
            }
        };
        Ok(Column(vec![woven]))
    }

    /// Writes the first coefficients of factor `index` among the `count` that a column was made of. `one` is the prepared
    /// constant 1.
    pub fn read_factor(
        &self,
        column: &Column<W>,
        (index, count): (usize, usize),
        one: &Spectrum<W>,
        out: &mut [W],
    ) -> Result<()> {
        let (k, len) = (self.ring(), self.demand().wanted.end);
        let factor = match &self.tables {
            _ if !self.weaves() => column.0[index].try_clone()?,
            Tables::Lifted(lift) => with_primes!(lift, |primes| {
                let mut factor: Residues = primes.scratch(1, len)?;
                primes.for_each_plane(&mut factor, false, |prime, _, plane| {
                    let woven = primes.plane(&column.0[0].residues, prime, 0);
                    unweave(&primes.fields()[prime], woven, (index, count), plane);
                    Ok(())
                })?;
                Spectrum::of_residues(factor)
            }),
            _ => {
                let mut factor = k.scratch(len)?;
                unweave(k, &column.0[0].words, (index, count), &mut factor);
                Spectrum::of_words(factor)
            }
        };
        self.finish(self.product(factor, one)?, 0, out)
    }

    /// For each column, the sum of the products of its factors with those of the row.
    pub fn dot_products(&self, row: &[Spectrum<W>], columns: &[&Column<W>]) -> Result<Vec<ProductSum<W>>> {
        let (k, len) = (self.ring(), self.demand().wanted.end);
        match &self.tables {
            _ if !self.weaves() => try_collect(columns.iter().map(|column| self.dot_product(row, &column.0))),
            Tables::Lifted(lift) => with_primes!(lift, |primes| dot_lifted(primes, row, columns)),
            _ => {
                let mut sums = try_collect(columns.iter().map(|_| k.scratch(len).map(ProductSum::of_words)))?;
                let woven = columns.iter().map(|column| &*column.0[0].words);
                let pairs = collect(sums.iter_mut().map(|sum| &mut *sum.words).zip(woven))?;
                dot_planes(k, row.iter().map(|factor| &*factor.words), pairs).map(|()| sums)
            }
        }
    }

    fn dot_product(&self, row: &[Spectrum<W>], column: &[Spectrum<W>]) -> Result<ProductSum<W>> {
        let mut sum = self.product(row[0].try_clone()?, &column[0])?;
        row.iter().zip(column).skip(1).try_for_each(|(left, right)| self.add_product(&mut sum, left, right))?;
        Ok(sum)
    }
}

fn dot_lifted<W: Word, P: Word>(
    primes: &Transforms<W, P>,
    row: &[Spectrum<W>],
    columns: &[&Column<W>],
) -> Result<Vec<ProductSum<W>>> {
    let new_sum = |_| primes.scratch::<Uncorrected>(1, primes.plans()[0].len()).map(ProductSum::of_residues);
    let mut sums = try_collect(columns.iter().map(new_sum))?;
    for (prime, field) in primes.fields().iter().enumerate() {
        let mut pairs = reserve(columns.len())?;
        for (sum, column) in sums.iter_mut().zip(columns) {
            pairs.push((primes.plane_mut(&mut sum.residues, prime, 0), primes.plane(&column.0[0].residues, prime, 0)));
        }
        dot_planes(field, row.iter().map(|factor| primes.plane(&factor.residues, prime, 0)), pairs)?;
    }
    Ok(sums)
}

/// Takes a tile from each plane in turn, from word `start` on.
fn weave<'a, P: Word>(
    field: &Backend<P>,
    planes: impl ExactSizeIterator<Item = &'a [P]>,
    start: usize,
    woven: &mut [P],
) {
    let (width, stride) = (field.tile_width(), planes.len() * field.tile_width());
    for (index, plane) in planes.enumerate() {
        for (to, from) in woven.chunks_exact_mut(stride).zip(plane[start..].chunks_exact(width)) {
            to[index * width..][..width].copy_from_slice(from);
        }
    }
}

/// Takes plane `index` out of the `count` that are woven.
fn unweave<P: Word>(field: &Backend<P>, woven: &[P], (index, count): (usize, usize), plane: &mut [P]) {
    let width = field.tile_width();
    for (to, from) in plane.chunks_exact_mut(width).zip(woven.chunks_exact(count * width)) {
        to.copy_from_slice(&from[index * width..][..width]);
    }
}

/// Within one plane, writes the dot product of the row with the second of each pair, a woven column, to the first.
fn dot_planes<'a, P: Word>(
    field: &Backend<P>,
    row: impl ExactSizeIterator<Item = &'a [P]> + DoubleEndedIterator + Clone,
    mut pairs: Vec<(&mut [Raw<P>], &[P])>,
) -> Result<()> {
    let Some(len) = pairs.first().map(|(sum, _)| sum.len()) else { return Ok(()) };
    let (factors, width) = (row.len(), field.tile_width());
    let piece = (ROW_PIECE_BYTES / size_of::<P>() / factors).next_power_of_two().clamp(width, len);
    let mut woven = field.scratch(piece * factors)?;
    for start in (0..len).step_by(piece) {
        // With the row reversed, a dot product is the middle coefficient of a product.
        weave(field, row.clone().rev(), start, &mut woven);
        for (sum, column) in &mut pairs {
            let tiles = woven.chunks(factors * width).zip(column[start * factors..].chunks(factors * width));
            for (to, (left, right)) in sum[start..].chunks_mut(width).zip(tiles) {
                field.convolve_tiles(to, left, right, factors - 1);
            }
        }
    }
    Ok(())
}
