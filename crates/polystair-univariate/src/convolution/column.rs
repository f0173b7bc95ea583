//! Long sums of cyclic products with fixed factors: a row of polynomials times the columns of a matrix.
//!
//! The matrix is too large for the cache, so it is stored in the order in which it is read, and read once.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::{Convolution, Route, Spectrum};

/// This many bytes of the row stay in the cache while all columns pass.
const PIECE_BYTES: usize = 64 << 10;

/// Prepared factors, for [`Convolution::dot_products`].
#[derive(Debug)]
pub struct Column<W>(Layout<W>);

#[derive(Debug)]
enum Layout<W> {
    Apart(Vec<Spectrum<W>>),
    /// Each plane holds the first tile of every factor, then the second, and so on.
    Woven(Spectrum<W>),
}

impl<W: Word> Column<W> {
    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        match &self.0 {
            Layout::Apart(factors) => factors.iter().map(Spectrum::bytes).sum(),
            Layout::Woven(factors) => factors.bytes(),
        }
    }
}

impl<W: Word> Convolution<W> {
    /// Arranges one or more factors that a [`cyclic`](Self::cyclic) plan has prepared.
    pub fn column(&self, factors: Vec<Spectrum<W>>) -> Result<Column<W>> {
        let mut woven = Spectrum::empty();
        match &self.route {
            Route::Own(cyclic) if cyclic.is_tiled() => {
                woven.words = weave(cyclic.field(), factors.iter().map(|factor| &*factor.words).collect())?;
            }
            Route::Narrow(lifted) if lifted.is_tiled() => {
                for (prime, field) in lifted.fields().iter().enumerate() {
                    woven.narrow.push(weave(field, factors.iter().map(|factor| &*factor.narrow[prime]).collect())?);
                }
            }
            Route::Wide(lifted) if lifted.is_tiled() => {
                for (prime, field) in lifted.fields().iter().enumerate() {
                    woven.wide.push(weave(field, factors.iter().map(|factor| &*factor.wide[prime]).collect())?);
                }
            }
            _ => return Ok(Column(Layout::Apart(factors))),
        }
        Ok(Column(Layout::Woven(woven)))
    }

    /// For each column, the sum of the products of its factors with those of the row.
    pub fn dot_products(&self, row: &[Spectrum<W>], columns: &[&Column<W>]) -> Result<Vec<Spectrum<W>>> {
        let (mut sums, mut woven) = (Vec::new(), Vec::new());
        for Column(layout) in columns {
            sums.push(match layout {
                Layout::Apart(factors) => self.dot_product(row, factors)?,
                Layout::Woven(factors) => {
                    woven.push(factors);
                    Spectrum::empty()
                }
            });
        }
        match &self.route {
            Route::Own(cyclic) => {
                let planes = dot_planes(cyclic.field(), row, &woven, &|spectrum| &spectrum.words)?;
                sums.iter_mut().zip(planes).for_each(|(sum, plane)| sum.words = plane);
            }
            Route::Narrow(lifted) => {
                for (prime, field) in lifted.fields().iter().enumerate() {
                    let planes = dot_planes(field, row, &woven, &|spectrum| &spectrum.narrow[prime])?;
                    sums.iter_mut().zip(planes).for_each(|(sum, plane)| sum.narrow.push(plane));
                }
            }
            Route::Wide(lifted) => {
                for (prime, field) in lifted.fields().iter().enumerate() {
                    let planes = dot_planes(field, row, &woven, &|spectrum| &spectrum.wide[prime])?;
                    sums.iter_mut().zip(planes).for_each(|(sum, plane)| sum.wide.push(plane));
                }
            }
            Route::Rows | Route::Columns => {}
        }
        Ok(sums)
    }

    fn dot_product(&self, row: &[Spectrum<W>], column: &[Spectrum<W>]) -> Result<Spectrum<W>> {
        let mut sum = self.product(row[0].try_clone()?, &column[0])?;
        row.iter().zip(column).skip(1).try_for_each(|(left, right)| self.add_product(&mut sum, left, right))?;
        Ok(sum)
    }
}

fn weave<P: Word>(field: &WordRing<P>, planes: Vec<&[P]>) -> Result<Buffer<P>> {
    let mut woven = Buffer::zeros(planes.len() * planes[0].len())?;
    weave_into(field.tile_width(), &planes, 0, &mut woven);
    Ok(woven)
}

/// Takes a tile from each plane in turn, from word `start` on.
fn weave_into<P: Word>(width: usize, planes: &[&[P]], start: usize, woven: &mut [P]) {
    let stride = planes.len() * width;
    for (index, plane) in planes.iter().enumerate() {
        for (to, from) in woven.chunks_exact_mut(stride).zip(plane[start..].chunks_exact(width)) {
            to[index * width..][..width].copy_from_slice(from);
        }
    }
}

/// The raw dot products with woven columns, within one plane.
fn dot_planes<W, P: Word>(
    field: &WordRing<P>,
    row: &[Spectrum<W>],
    columns: &[&Spectrum<W>],
    plane: &dyn Fn(&Spectrum<W>) -> &[P],
) -> Result<Vec<Buffer<P>>> {
    if columns.is_empty() {
        return Ok(Vec::new());
    }
    // With the row reversed, a dot product is the middle coefficient of a product.
    let row: Vec<&[P]> = row.iter().rev().map(plane).collect();
    let (len, width) = (row[0].len(), field.tile_width());
    let piece = (PIECE_BYTES / size_of::<P>() / row.len()).next_power_of_two().clamp(width, len);
    let mut sums = columns.iter().map(|_| Buffer::zeros(len)).collect::<Result<Vec<_>>>()?;
    let mut woven = Buffer::zeros(piece * row.len())?;
    for start in (0..len).step_by(piece) {
        weave_into(width, &row, start, &mut woven);
        for (sum, column) in sums.iter_mut().zip(columns) {
            let (left, right) = (woven.chunks(row.len() * width), &plane(column)[start * row.len()..]);
            for ((to, left), right) in sum[start..].chunks_mut(width).zip(left).zip(right.chunks(row.len() * width)) {
                field.convolve_tiles(to, left, right, row.len() - 1);
            }
        }
    }
    Ok(sums)
}
