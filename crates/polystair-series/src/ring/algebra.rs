//! The series on one piece of a shape, by position: products, powers and the Euler operator.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use polystair_univariate::internal::get_or_build;

use crate::indices::{gather, scatter};
use crate::truncated::{Part, Piece, degrees};

/// What the pieces of a shape share.
#[derive(Debug)]
pub(super) struct WholeShape {
    shape: LowerSet,
    /// The total degree of each term.
    degrees: OnceLock<Buffer<u32>>,
}

impl WholeShape {
    pub(super) fn new(shape: &LowerSet) -> Arc<Self> {
        Arc::new(Self { shape: shape.clone(), degrees: OnceLock::new() })
    }

    fn degrees(&self) -> Result<&[u32]> {
        Ok(get_or_build(&self.degrees, || degrees(&self.shape, |_| 1))?)
    }
}

#[derive(Debug)]
pub(super) struct Algebra<W> {
    pub(super) ring: WordRing<W>,
    whole: Arc<WholeShape>,
    pub(super) piece: Piece<W>,
    /// The total degree at each position.
    degrees: OnceLock<Buffer<u32>>,
}

impl<W: Word> Algebra<W> {
    pub(super) fn new(k: &WordRing<W>, whole: Arc<WholeShape>, piece: Piece<W>) -> Self {
        Self { ring: k.clone(), whole, piece, degrees: OnceLock::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.piece.len
    }

    /// No term has a larger total degree.
    pub(super) fn degree(&self) -> usize {
        self.whole.shape.degree().unwrap_or(0) as usize
    }

    /// The entries at the positions, from one for each term of the whole shape.
    pub(super) fn import<V: Word>(&self, whole: &[V]) -> Result<Buffer<V>> {
        match &self.piece.order {
            Some(order) => self.ring.build(order.len(), |start, piece| gather(whole, &order[start..], piece)),
            None => self.ring.copy(whole),
        }
    }

    /// Undoes [`import`](Self::import), and leaves the other terms alone.
    pub(super) fn export(&self, series: &[W], whole: &mut [W]) {
        match &self.piece.order {
            Some(order) => scatter(series, order, whole),
            None => whole.copy_from_slice(series),
        }
    }

    pub(super) fn constant(&self, constant: W) -> Result<Buffer<W>> {
        self.ring.padded(&[constant], self.len())
    }

    pub(super) fn scale(&self, words: &mut [W], factor: W) {
        parallel::for_each_piece(words, |_, piece| self.ring.scale(piece, factor));
    }

    /// The terms of a·b at the wanted positions.
    pub(super) fn mul_into(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        // Constant terms are multiplied apart, which spares the methods the top degree of both factors.
        let [left, right] = [a, b].map(|factor| factor.within(1..wanted.end).trimmed());
        let mut product = if left.words.is_empty() || right.words.is_empty() || wanted.is_empty() {
            self.ring.zeros(wanted.len())?
        } else {
            self.piece.multiplier.mul(left, right, wanted.clone())?
        };
        for (constant, other) in [(a, b), (b, left)] {
            let ([constant], other) = (constant.within(0..1).words, other.within(wanted.clone())) else { continue };
            parallel::for_each_piece(
                &mut product[other.start - wanted.start..][..other.words.len()],
                |start, piece| {
                    self.ring.add_scaled(piece, &other.words[start..][..piece.len()], *constant);
                },
            );
        }
        Ok(product)
    }

    /// a·b. The same slice twice saves a transform.
    pub(super) fn mul(&self, a: &[W], b: &[W]) -> Result<Buffer<W>> {
        self.mul_into(Part::prefix(a), Part::prefix(b), 0..self.len())
    }

    /// f^`exponent`, by squaring and multiplying.
    pub(super) fn binary_power(&self, f: &[W], exponent: u64) -> Result<Buffer<W>> {
        let Some(top) = exponent.checked_ilog2() else { return self.constant(W::ONE) };
        (0..top).rev().try_fold(self.ring.copy(f)?, |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, f) } else { Ok(square) }
        })
    }

    /// Each term times the entry of `factors` for its total degree.
    pub(super) fn scaled_by_degree(&self, series: Part<'_, W>, factors: &[W]) -> Result<Buffer<W>> {
        let degrees = get_or_build(&self.degrees, || self.import(self.whole.degrees()?))?;
        self.ring.build(series.words.len(), |start, piece| {
            gather(factors, &degrees[series.start + start..], piece);
            self.ring.mul_assign(piece, &series.words[start..][..piece.len()]);
        })
    }
}
