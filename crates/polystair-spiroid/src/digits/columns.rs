//! Exact products of polynomials with long coefficients, summed up block by block.
//!
//! A *column* of a product of two [`DigitSeries`] is its coefficient of B^−c. It is summed point by point from the
//! transformed terms, and transformed back once it is complete. Large blocks of terms are multiplied by a second
//! transform, along the digits.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::reserve;
use polystair_field::Isa;
use polystair_field::internal::vectorize;

use super::series::stride;
use super::{DigitFft, DigitSeries, LANES, LongProductRecipe, Packet, Plane, PlaneFft, Radix, certify};
use crate::{costs, cutoffs};

/// A matrix of series, row after row, times a vector of them. All entries of each have equally many terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MatrixProduct<'a> {
    pub(crate) matrix: &'a [DigitSeries],
    pub(crate) vector: &'a [&'a DigitSeries],
}

impl<'a> MatrixProduct<'a> {
    fn rows(self) -> impl Iterator<Item = impl Iterator<Item = (&'a DigitSeries, &'a DigitSeries)>> {
        self.matrix.chunks_exact(self.vector.len()).map(move |row| row.iter().zip(self.vector.iter().copied()))
    }

    /// The largest Σ ‖a‖·‖b‖ over the products of a row, for some of their terms.
    fn load_of(self, matrix_terms: &Range<usize>, vector_terms: &Range<usize>) -> f64 {
        let load = |(a, b): (&DigitSeries, &DigitSeries)| a.norm(matrix_terms.clone()) * b.norm(vector_terms.clone());
        // A total order keeps the NaN of a division that diverged.
        self.rows().map(|row| row.map(load).sum::<f64>().abs()).max_by(f64::total_cmp).unwrap_or(0.0)
    }

    /// The largest Σ ‖a‖·‖b‖ over the products of a row, which bounds every entry of its columns.
    pub(crate) fn load(self) -> f64 {
        self.vector.first().map_or(0.0, |first| self.load_of(&(0..self.matrix[0].len()), &(0..first.len())))
    }
}

/// The products of some terms of a matrix with some terms of a vector that fall in some columns.
#[derive(Clone, Debug)]
pub(crate) struct TermBlock {
    pub(crate) matrix_terms: Range<usize>,
    pub(crate) vector_terms: Range<usize>,
    pub(crate) columns: Range<usize>,
}

impl TermBlock {
    /// The same products, without the terms and columns that have no part in any.
    fn trimmed(self) -> Option<Self> {
        let Self { matrix_terms: a, vector_terms: b, columns } = self;
        if a.is_empty() || b.is_empty() {
            return None;
        }
        let columns = columns.start.max(a.start + b.start)..columns.end.min(a.end + b.end - 1);
        let reaching = |own: &Range<usize>, other: &Range<usize>| {
            own.start.max((columns.start + 1).saturating_sub(other.end))..own.end.min(columns.end - other.start)
        };
        (!columns.is_empty()).then(|| Self {
            matrix_terms: reaching(&a, &b),
            vector_terms: reaching(&b, &a),
            columns: columns.clone(),
        })
    }

    /// The terms of the matrix that have a part in one of the columns.
    #[inline(always)]
    fn terms_in(&self, column: usize) -> Range<usize> {
        let (a, b) = (&self.matrix_terms, &self.vector_terms);
        a.start.max((column + 1).saturating_sub(b.end))..a.end.min(column + 1 - b.start)
    }

    /// The column of the product of the first terms.
    fn origin(&self) -> usize {
        self.matrix_terms.start + self.vector_terms.start
    }

    /// The least length of a cyclic product in which nothing wraps around onto the columns.
    fn transform_len(&self) -> usize {
        let past_last = self.matrix_terms.end + self.vector_terms.end - 1;
        (self.columns.end - self.origin()).max(past_last - self.columns.start).next_power_of_two()
    }

    /// The way to multiply a matrix of this many `rows` by a vector of this many `entries`.
    fn recipe(&self, rows: usize, entries: usize, radix: Radix) -> LongProductRecipe {
        let products = rows * entries;
        let pairs: usize = self.columns.clone().map(|column| self.terms_in(column).len()).sum();
        let schoolbook = (products * pairs) as f64 * costs::TERM_PRODUCT;
        LongProductRecipe::cheaper(schoolbook, self.transform_len(), products + entries + rows, products, radix.profile)
    }
}

/// What has been rounded on the way to a column, in whichever row is worst.
#[derive(Clone, Copy, Debug, Default)]
struct Roundings {
    /// The most additions that a product of two terms has passed through.
    additions: usize,
    /// The error from transforms along the digits. Their bound holds at each point of a plane, and by the theorems of
    /// Cauchy–Schwarz and Parseval it then holds for the coefficients, with the norms of whole terms.
    transform_error: f64,
}

/// The columns of a vector of sums of products, as far as they have been added up.
#[derive(Debug)]
pub(crate) struct ColumnSums {
    radix: Radix,
    /// The entries of a plane.
    len: usize,
    /// For each row of the matrix, a transformed plane for each column.
    rows: Vec<Vec<Packet>>,
    roundings: Vec<Roundings>,
    may_transform: bool,
    spectra: Vec<Packet>,
}

impl ColumnSums {
    /// Zeros for the first columns of numbers with this many `digits`: all that a division reads.
    pub(crate) fn new(radix: Radix, len: usize, rows: usize, digits: usize) -> Result<Self> {
        let columns = digits - 1;
        let mut roundings = reserve(columns)?;
        roundings.resize(columns, Roundings::default());
        let rows = (0..rows).map(|_| Packet::zeros(stride(len).saturating_mul(columns))).collect::<Result<_>>()?;
        let may_transform = digits >= cutoffs::transformed_division_digits(radix.profile);
        Ok(Self { radix, len, rows, roundings, may_transform, spectra: Vec::new() })
    }

    /// Adds a block of a product, which must not reach a column that has been [completed](Self::complete).
    pub(crate) fn add(&mut self, product: MatrixProduct<'_>, block: TermBlock) -> Result<()> {
        let Some(block) = block.trimmed() else { return Ok(()) };
        match self.may_transform.then(|| block.recipe(self.rows.len(), product.vector.len(), self.radix)) {
            Some(LongProductRecipe::Transforms { len }) => self.add_by_transforms(product, &block, len)?,
            _ => self.add_by_schoolbook(product, &block),
        }
        Ok(())
    }

    pub(crate) fn add_by_schoolbook(&mut self, product: MatrixProduct<'_>, block: &TermBlock) {
        for column in block.columns.clone() {
            let additions = &mut self.roundings[column].additions;
            *additions = block.terms_in(column).len().max(*additions) + product.vector.len();
        }
        // A strip of the vector and of the sums stays in the cache while the matrix passes.
        for strip in strips(self.len, cutoffs::SCHOOLBOOK_PACKETS) {
            for (sums, row) in self.rows.iter_mut().zip(product.rows()) {
                row.for_each(|(a, b)| add_schoolbook_product(self.radix.isa, sums, [a, b], block, strip.clone()));
            }
        }
    }

    fn add_by_transforms(&mut self, product: MatrixProduct<'_>, block: &TermBlock, len: usize) -> Result<()> {
        let (fft, entries) = (DigitFft::new(len, self.radix.isa)?, product.vector.len());
        let error = product.load_of(&block.matrix_terms, &block.vector_terms) * DigitFft::relative_error(len, entries);
        for roundings in &mut self.roundings[block.columns.clone()] {
            roundings.additions += 1;
            roundings.transform_error += error;
        }
        let (packets, stride) = (Plane::packets_for(self.len), stride(self.len));
        let width = cutoffs::transforms_side_by_side(len, packets, self.radix.profile);
        let size = width * len;
        if self.spectra.len() < (entries + 2) * size {
            self.spectra = Packet::zeros((entries + 2) * size)?;
        }
        let (sum, rest) = self.spectra.split_at_mut(size);
        let (factor, vector) = rest.split_at_mut(size);
        for strip in strips(self.len, width) {
            for (series, spectrum) in product.vector.iter().zip(vector.chunks_exact_mut(size)) {
                fft.forward(series.rows(block.vector_terms.clone(), strip.clone()), spectrum);
            }
            for (sums, row) in self.rows.iter_mut().zip(product.rows()) {
                for (index, ((series, _), spectrum)) in row.zip(vector.chunks_exact(size)).enumerate() {
                    fft.forward(series.rows(block.matrix_terms.clone(), strip.clone()), factor);
                    if index == 0 {
                        fft.multiply(sum, factor, spectrum)
                    } else {
                        fft.add_product(sum, factor, spectrum)
                    }
                }
                fft.backward(sum);
                vectorize(
                    self.radix.isa,
                    #[inline(always)]
                    || {
                        for column in block.columns.clone() {
                            let found = &sum[(column - block.origin()) * width..][..width];
                            for (to, from) in sums[column * stride + strip.start..].iter_mut().zip(found) {
                                to.store(*to + from.scale(1.0 / len as f64));
                            }
                        }
                    },
                );
            }
        }
        Ok(())
    }

    /// Transforms back a column that has all its blocks. It is exact if [`certify`](Self::certify) later succeeds.
    pub(crate) fn complete(&mut self, row: usize, column: usize, fft: &PlaneFft) -> &[Packet] {
        let plane = &mut self.rows[row][column * stride(self.len)..][..Plane::packets_for(self.len)];
        fft.backward(plane);
        let inverse_len = 1.0 / (plane.len() * LANES) as f64;
        vectorize(
            self.radix.isa,
            #[inline(always)]
            || {
                for packet in plane.iter_mut() {
                    packet.store(packet.scale(inverse_len).round());
                }
            },
        );
        plane
    }

    /// Proves the rounding of every column right, given the sum of the [loads](MatrixProduct::load) of the products.
    pub(crate) fn certify(&self, load: f64) -> Result<()> {
        self.roundings.iter().try_for_each(|roundings| {
            certify(load * PlaneFft::relative_error(self.len, roundings.additions) + roundings.transform_error, 0.49)
        })
    }
}

/// The packets of a plane of `len` entries, up to `width` at a time.
fn strips(len: usize, width: usize) -> impl Iterator<Item = Range<usize>> {
    let packets = Plane::packets_for(len);
    (0..packets).step_by(width).map(move |start| start..packets.min(start + width))
}

/// Adds a block of a·b to `sums`, at some packets of each plane.
fn add_schoolbook_product(
    isa: Isa,
    sums: &mut [Packet],
    [a, b]: [&DigitSeries; 2],
    block: &TermBlock,
    strip: Range<usize>,
) {
    let (stride, a, b) = (a.stride(), a.packets(), b.packets());
    vectorize(
        isa,
        #[inline(always)]
        || {
            for column in block.columns.clone() {
                let terms = block.terms_in(column);
                for (packet, sum) in strip.clone().zip(&mut sums[column * stride..][strip.clone()]) {
                    let factors = |term| (&a[term * stride + packet], &b[(column - term) * stride + packet]);
                    *sum = *sum + Packet::dot(isa, terms.clone().map(factors));
                }
            }
        },
    );
}

#[cfg(test)]
mod tests {
    use polystair_field::internal::Profile;
    use polystair_testkit::Rng;

    use super::*;

    fn radix(profile: Profile) -> Radix {
        Radix { bits: 12, isa: Isa::detect(), profile }
    }

    #[test]
    fn only_large_blocks_take_transforms() {
        let half = |h: usize| TermBlock { matrix_terms: 0..h, vector_terms: 0..2 * h - 1, columns: h - 1..2 * h - 1 };
        assert_eq!(half(4).recipe(1, 3, radix(Profile::Measured)), LongProductRecipe::Schoolbook);
        assert_eq!(half(64).recipe(1, 3, radix(Profile::Measured)), LongProductRecipe::Transforms { len: 128 });
        assert_eq!(half(2).recipe(1, 3, radix(Profile::Shrunk)), LongProductRecipe::Transforms { len: 4 });
    }

    #[test]
    fn any_block_has_the_columns_of_the_integer_product() {
        const TERMS: usize = 12;
        let (rng, fft) = (&mut Rng::with_seed(1), PlaneFft::new(16, Isa::detect()).unwrap());
        for profile in [Profile::Measured, Profile::Shrunk].repeat(100) {
            // The terms of a are multiples of x, and those of b multiples of i·x².
            let [a, b] = [(); 2].map(|()| [(); TERMS].map(|()| f64::from(rng.u8(..)) - 128.0));
            let [mut matrix, mut vector] = [(); 2].map(|()| DigitSeries::empty(16, TERMS).unwrap());
            for term in 0..TERMS {
                matrix.push(&[1], |_| [a[term], 0.0], &fft);
                vector.push(&[2], |_| [0.0, b[term]], &fft);
            }
            let [matrix_terms, vector_terms, columns] = [(); 3].map(|()| rng.usize(..6)..rng.usize(4..=TERMS));
            let block = TermBlock { matrix_terms, vector_terms, columns };
            let product = MatrixProduct { matrix: std::slice::from_ref(&matrix), vector: &[&vector] };
            let mut sums = ColumnSums::new(radix(profile), 16, 1, TERMS + 1).unwrap();
            sums.add(product, block.clone()).unwrap();
            for column in 0..TERMS {
                let counts = |&term: &usize| {
                    block.matrix_terms.contains(&term)
                        && block.vector_terms.contains(&(column - term))
                        && block.columns.contains(&column)
                };
                let expected = (0..=column).filter(counts).map(|term| a[term] * b[column - term]).sum();
                assert_eq!(sums.complete(0, column, &fft)[0].get(3), [0.0, expected], "{block:?}");
            }
            assert!(sums.certify(product.load()).is_ok() && sums.certify(1e15).is_err());
        }
    }
}
