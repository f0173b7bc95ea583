//! Cyclic products by transforms in one field.
//!
//! A transform stops early, at residues modulo x^b − c that schoolbook multiplies. They fill a register, which spares
//! the levels that would mix its lanes and most of the tables. Past the field's two-adicity they are longer.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Transform, Word, WordRing, parallel};

use super::cost::Size;

/// The length b of the residues that a transform of `len` words ends in.
pub(super) fn block_len<W: Word>(field: &WordRing<W>, Size { len, pointwise, .. }: Size) -> usize {
    match len >> field.two_adicity().min(field.tuning().max_two_adicity) {
        0 | 1 if pointwise => 1,
        least if least <= field.lanes() => field.lanes().min(len),
        least => least.max(field.tile_width()).min(len),
    }
}

/// Works on any number of items, each of `len` words.
#[derive(Clone, Debug)]
pub(super) struct Cyclic<W> {
    transform: Transform<W>,
    len: usize,
    points: usize,
    block: usize,
}

impl<W: Word> Cyclic<W> {
    pub(super) fn new(field: &WordRing<W>, size: Size) -> Result<Self> {
        let (len, block) = (size.len, block_len(field, size));
        let points = size.points.next_multiple_of(2 * block).min(len);
        Ok(Self { transform: Transform::truncated(field, points / block)?, len, points, block })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn field(&self) -> &WordRing<W> {
        self.transform.ring()
    }

    /// Whether products go word by word, on whole tiles.
    pub(super) fn is_tiled(&self) -> bool {
        self.block == 1 && self.points == self.len && self.len >= self.field().tile_width()
    }

    /// Whether the other transform, of the same coefficients, starts with this one.
    pub(super) fn is_start_of(&self, other: &Self) -> bool {
        let is_same_field = self.field().characteristic() == other.field().characteristic();
        is_same_field && self.block == other.block && self.len <= other.points
    }

    /// Whether transforms on this many words are worth sharing between threads.
    pub(super) fn worth_threads(&self, words: usize) -> bool {
        self.field().worth_threads(words * self.len.ilog2() as usize / 2)
    }

    /// Each item has `live` coefficients, and the words after them are not read.
    pub(super) fn forward(&self, words: &mut [W], live: usize) {
        for item in words.chunks_mut(self.len) {
            item[live..live.next_multiple_of(self.block)].fill(W::ZERO);
            self.transform.forward(item, self.block, live.div_ceil(self.block), self.points / self.block);
        }
    }

    /// The coefficients have yet to be multiplied by [`last_factor`](Self::last_factor).
    pub(super) fn inverse(&self, words: &mut [W]) {
        for item in words.chunks_mut(self.len) {
            self.transform.inverse(item, self.block, self.points / self.block);
        }
    }

    /// The raw product of two single items with `live` coefficients, transformed back. It uses up `right`.
    pub(super) fn multiply(&self, left: &mut [W], right: &mut [W], live: [usize; 2]) -> Result<()> {
        if self.block > 1 && self.has_kernel() && self.points == self.len && self.len >= 4 * self.block {
            self.transform.multiply(left, right, live);
            return Ok(());
        }
        self.forward(left, live[0]);
        self.forward(right, live[1]);
        self.mul_assign(left, right).map(|()| self.inverse(left))
    }

    /// Undoes the factors of the raw product and of the inverse transform.
    pub(super) fn last_factor(&self) -> W {
        self.field().weight(self.transform.inverse_of(self.len / self.block))
    }

    /// The raw product.
    pub(super) fn mul_assign(&self, left: &mut [W], right: &[W]) -> Result<()> {
        if !self.has_kernel() {
            return self.mul_blocks(left, right);
        }
        self.for_each_piece(left, |start, piece| self.mul_piece(start, piece, None, right));
        Ok(())
    }

    pub(super) fn add_product(&self, sum: &mut [W], left: &[W], right: &[W]) -> Result<()> {
        if !self.has_kernel() {
            let mut product = Buffer::padded(left, left.len())?;
            self.mul_assign(&mut product, right)?;
            self.for_each_piece(sum, |start, piece| self.field().add_assign(piece, &product[start..][..piece.len()]));
        } else {
            self.for_each_piece(sum, |start, piece| self.mul_piece(start, piece, Some(left), right));
        }
        Ok(())
    }

    /// Whether one kernel multiplies the residues.
    fn has_kernel(&self) -> bool {
        self.block == 1 || (self.block == self.field().lanes() && self.block < self.len)
    }

    /// `piece *= right`, or `piece += left·right`, for the words from `start` on.
    fn mul_piece(&self, start: usize, piece: &mut [W], left: Option<&[W]>, right: &[W]) {
        let range = start..start + piece.len();
        match (self.block, left.map(|left| &left[range.clone()]), &right[range]) {
            (1, None, right) => self.field().mul_raw_assign(piece, right),
            (1, Some(left), right) => self.field().add_raw_product(piece, left, right),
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

    fn mul_blocks(&self, left: &mut [W], right: &[W]) -> Result<()> {
        let (field, block) = (self.field(), self.block);
        let job = block.max(4096);
        let jobs = left.chunks_mut(job).zip(right.chunks(job)).enumerate();
        parallel::try_for_each(self.worth_threads(right.len()), jobs, |(index, (left, right))| {
            // The operands of a whole job are laid out first, since a load that straddles two recent stores stalls.
            let (mut wrapped, mut weights) = (Buffer::zeros(2 * left.len())?, Buffer::padded(right, right.len())?);
            let node =
                |place: usize| Some((index * job + place * block) % self.len).filter(|&start| start < self.points);
            for (place, (wrapped, left)) in wrapped.chunks_mut(2 * block).zip(left.chunks(block)).enumerate() {
                let Some(start) = node(place) else { continue };
                field.assign_scaled(&mut wrapped[..block], left, self.transform.node(start / block));
                wrapped[block..].copy_from_slice(left);
                weights[place * block..][..block].reverse();
            }
            for (place, left) in left.chunks_mut(block).enumerate().filter(|&(place, _)| node(place).is_some()) {
                field.combine(left, &wrapped[2 * block * place + 1..], 1, &weights[place * block..][..block]);
            }
            Ok(())
        })
    }
}
