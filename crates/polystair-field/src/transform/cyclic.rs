//! Products modulo x^n − 1, by transforms in one field.
//!
//! A transform stops early, at remainders modulo x^b − c that schoolbook multiplies. They fill a register, which
//! spares the levels that would mix its lanes and most of the tables. Past the field's two-adicity they are longer.

use polystair_core::Result;

use super::Transform;
use crate::backend::Backend;
use crate::cutoffs::JOB_WORDS;
use crate::memory::Buffer;
use crate::multiples::{Mont, Multiple, Raw, as_words_mut, labelled};
use crate::parallel;
use crate::word::Word;

/// A cyclic length, and how many of its points a truncated transform needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CyclicSize {
    /// A power of two.
    pub len: usize,
    /// At least as many as the coefficients of a product, or all.
    pub points: usize,
    /// Whether transforms go down to single words, which pays where each serves many products.
    pub pointwise: bool,
}

impl CyclicSize {
    /// With as few points as pay, for products of so many coefficients.
    #[must_use]
    pub fn truncated_to<W: Word>(self, field: &Backend<W>, coefficients: usize) -> Self {
        // Truncation within a few registers saves nothing.
        let points = coefficients.next_multiple_of((self.len / 32).max(field.cutoffs().untruncated_words));
        // Nor does that of the last eighth, since the upper levels then go one at a time.
        Self { points: if points > self.len - self.len / 8 { self.len } else { points }, ..self }
    }

    /// The length b of the remainders that a transform ends in.
    pub fn block_len<W: Word>(self, field: &Backend<W>) -> usize {
        match (self.len as u64 >> field.two_adicity().min(field.cutoffs().max_two_adicity)) as usize {
            0 | 1 if self.pointwise => 1,
            least if least <= field.lanes() => field.lanes().min(self.len),
            least => least.max(field.tile_width()).min(self.len),
        }
    }
}

/// The transforms of one size. They work on any number of items, each of `len` words.
#[derive(Clone, Debug)]
pub struct Cyclic<W> {
    transform: Transform<W>,
    len: usize,
    points: usize,
    block: usize,
}

#[expect(clippy::len_without_is_empty, reason = "the length is a power of two")]
impl<W: Word> Cyclic<W> {
    /// On the field's own tables.
    pub fn new(field: &Backend<W>, size: CyclicSize) -> Result<Self> {
        let (len, block) = (size.len, size.block_len(field));
        let points = size.points.next_multiple_of(2 * block).min(len);
        Ok(Self { transform: Transform::truncated(field, points / block)?, len, points, block })
    }

    /// The cyclic length.
    pub fn len(&self) -> usize {
        self.len
    }

    /// The number of points, and so of coefficients that the inverse transform gives.
    pub fn points(&self) -> usize {
        self.points
    }

    /// The field.
    pub fn field(&self) -> &Backend<W> {
        self.transform.ring()
    }

    /// Whether products go word by word, on whole tiles.
    pub fn is_tiled(&self) -> bool {
        self.block == 1 && self.points == self.len && self.len >= self.field().tile_width()
    }

    /// Whether the other transform, of the same coefficients, starts with this one.
    pub fn is_start_of<V: Word>(&self, other: &Cyclic<V>) -> bool {
        let is_same_field = self.field().characteristic() == other.field().characteristic();
        is_same_field && self.block == other.block && self.len <= other.points
    }

    /// A factor for [`multiply`](Self::multiply). It carries all that the product and the inverse transform would leave
    /// to correct.
    pub fn right_factor(&self, coefficients: &[W]) -> Result<Buffer<Mont<W>>> {
        let mut factor = self.field().scratch(self.len)?;
        self.assign_scaled(&mut factor[..coefficients.len()], coefficients);
        Ok(factor)
    }

    /// Squares a single item with `live` coefficients. The words after them are not read.
    pub fn square(&self, words: &mut [W], live: usize) -> Result<()> {
        self.forward(words, live);
        let mut right = self.right_factor(&words[..self.points])?;
        self.mul_assign(words, as_words_mut(&mut right)).map(|()| self.inverse_words(words))
    }

    /// `left *= right`, for single items with `live` coefficients. The words after them are not read.
    pub fn multiply(&self, left: &mut [W], mut right: Buffer<Mont<W>>, live: [usize; 2]) -> Result<()> {
        let right = as_words_mut(&mut right);
        if self.block > 1 && self.has_kernel() && self.points.is_multiple_of(4 * self.block) {
            if self.points == self.len {
                self.transform.multiply(left, right, live);
                return Ok(());
            }
            if self.points.is_multiple_of(self.field().cutoffs().untruncated_words) {
                self.transform.multiply_truncated(left, right, live, self.points);
                return Ok(());
            }
        }
        self.forward(left, live[0]);
        self.forward(right, live[1]);
        self.mul_assign(left, right).map(|()| self.inverse_words(left))
    }

    /// Each item has `live` coefficients, and the words after them are not read.
    pub fn forward(&self, words: &mut [W], live: usize) {
        for item in words.chunks_mut(self.len) {
            item[live..live.next_multiple_of(self.block)].fill(W::ZERO);
            self.transform.forward(item, self.block, live.div_ceil(self.block), self.points / self.block);
        }
    }

    /// The product of two transforms, in the memory of the first.
    pub fn product<'a>(&self, left: &'a mut [W], right: &[W]) -> Result<&'a mut [Raw<W>]> {
        self.mul_assign(left, right).map(|()| labelled(left))
    }

    /// Adds the product of two transforms to another.
    pub fn add_product(&self, sum: &mut [Raw<W>], left: &[W], right: &[W]) -> Result<()> {
        let sum = as_words_mut(sum);
        if self.has_kernel() {
            self.for_each_piece(sum, |start, piece| self.mul_piece(start, piece, Some(left), right));
        } else {
            let mut product = self.field().copy(left)?;
            self.mul_assign(&mut product, right)?;
            self.for_each_piece(sum, |start, piece| self.field().add_assign(piece, &product[start..][..piece.len()]));
        }
        Ok(())
    }

    /// From a sum of products to coefficients, which have yet to be multiplied by the [`scale`](Self::scale).
    pub fn inverse(&self, sum: &mut [Raw<W>]) {
        self.inverse_words(as_words_mut(sum));
    }

    /// What undoes the factor of the inverse transform.
    pub fn scale(&self) -> W {
        self.transform.inverse_of(self.len / self.block)
    }

    /// Writes the coefficients that the start of `from` stands for, after the inverse transform.
    pub fn read(&self, from: &[Raw<W>], out: &mut [W]) {
        self.assign_scaled(out, from);
    }

    fn assign_scaled(&self, to: &mut [impl Multiple<W>], from: &[impl Multiple<W>]) {
        parallel::for_each_piece(to, |start, to| {
            self.field().assign_converted(to, &from[start..][..to.len()], self.scale());
        });
    }

    fn inverse_words(&self, words: &mut [W]) {
        for item in words.chunks_mut(self.len) {
            self.transform.inverse(item, self.block, self.points / self.block);
        }
    }

    /// The raw product.
    fn mul_assign(&self, left: &mut [W], right: &[W]) -> Result<()> {
        if !self.has_kernel() {
            return self.mul_blocks(left, right);
        }
        self.for_each_piece(left, |start, piece| self.mul_piece(start, piece, None, right));
        Ok(())
    }

    /// Whether one kernel multiplies the remainders.
    fn has_kernel(&self) -> bool {
        self.block == 1 || (self.block == self.field().lanes() && self.block < self.len)
    }

    /// `piece *= right`, or `piece += left·right`, raw, for the words from `start` on.
    fn mul_piece(&self, start: usize, piece: &mut [W], left: Option<&[W]>, right: &[W]) {
        let range = start..start + piece.len();
        match (self.block, left.map(|left| &left[range.clone()]), &right[range]) {
            (1, None, right) => self.field().kernels().mul_raw_assign(piece, right),
            (1, Some(left), right) => self.field().kernels().add_raw_product(piece, left, right),
            (block, left, right) => self.transform.mul_rows(piece, left, right, start / block, self.len / block),
        }
    }

    fn for_each_piece(&self, words: &mut [W], work: impl Fn(usize, &mut [W]) + Sync) {
        if self.points == self.len {
            return parallel::for_each_piece(words, &work);
        }
        for (index, item) in words.chunks_mut(self.len).enumerate() {
            parallel::for_each_piece(&mut item[..self.points], |start, piece| work(index * self.len + start, piece));
        }
    }

    /// The raw product of remainders of any length, each as a sum of shifted copies of the left one.
    fn mul_blocks(&self, left: &mut [W], right: &[W]) -> Result<()> {
        let (field, block) = (self.field(), self.block);
        let job = block.max(JOB_WORDS);
        let split = field.worth_threads_at(right.len() as f64 * block as f64 * field.term_cost());
        let jobs = left.chunks_mut(job).zip(right.chunks(job)).enumerate();
        parallel::try_for_each(split, jobs, |(index, (left, right))| {
            // The operands of a whole job are laid out first, since a load that straddles two recent stores stalls.
            let (mut wrapped, mut factors) = (field.zeros(2 * left.len())?, field.copy(right)?);
            let node =
                |place: usize| Some((index * job + place * block) % self.len).filter(|&start| start < self.points);
            for (place, (wrapped, left)) in wrapped.chunks_mut(2 * block).zip(left.chunks(block)).enumerate() {
                let Some(start) = node(place) else { continue };
                field.assign_scaled(&mut wrapped[..block], left, self.transform.node(start / block));
                wrapped[block..].copy_from_slice(left);
                factors[place * block..][..block].reverse();
            }
            for (place, left) in left.chunks_mut(block).enumerate().filter(|&(place, _)| node(place).is_some()) {
                field.kernels().combine(left, &wrapped[2 * block * place + 1..], 1, &factors[place * block..][..block]);
            }
            Ok(())
        })
    }
}
