//! Between the monomial and the Newton basis of the Fourier nodes, by half butterflies (van der Hoeven and Schost).
//!
//! The first half of a block of nodes are the roots of x^m − c, and x + x^m·y = (x + c·y) + (x^m − c)·y.

use super::Transform;
use crate::costs::NETWORK_WORD;
use crate::kernels::{Butterfly, Network, PairStep};
use crate::parallel;
use crate::word::Word;

impl<W: Word> Transform<W> {
    /// From monomial to Newton coefficients, on any number of rows.
    ///
    /// Only the rows from `first` on get there. Those before stand for the rest of the polynomial, in a basis between the
    /// two. For a `first` near the end that takes linear time.
    pub fn monomial_to_newton(&self, data: &mut [W], width: usize, first: usize) {
        self.change_basis(Network::ToNewton, data, (width, first), 0, (data.len() / width).next_power_of_two());
    }

    /// Undoes [`monomial_to_newton`](Self::monomial_to_newton).
    pub fn newton_to_monomial(&self, data: &mut [W], width: usize, first: usize) {
        self.change_basis(Network::FromNewton, data, (width, first), 0, (data.len() / width).next_power_of_two());
    }

    /// `data` is the start of a block of `rows` rows. The rest of the block is zero and stays so.
    fn change_basis(&self, kind: Network, data: &mut [W], (width, first): (usize, usize), block: usize, rows: usize) {
        if data.len() <= width.max(first * width) {
            return;
        }
        // The twiddle of block 0 is 1, which spares a third of the products in a short transform.
        if first == 0
            && data.len() == rows * width
            && (block > 0 || data.len() <= self.backend.cutoffs().untruncated_words)
        {
            return self.network(kind, data, width, block);
        }
        let Some((low, high)) = data.split_at_mut_checked(rows / 2 * width) else {
            return self.change_basis(kind, data, (width, first), 2 * block, rows / 2);
        };
        if kind.is_top_down() {
            self.half_butterflies(kind, &mut low[..high.len()], high, block);
        }
        parallel::join(
            self.backend.worth_threads(NETWORK_WORD * high.len()),
            || self.change_basis(kind, low, (width, first), 2 * block, rows / 2),
            || self.change_basis(kind, high, (width, first.saturating_sub(rows / 2)), 2 * block + 1, rows / 2),
        );
        if !kind.is_top_down() {
            self.half_butterflies(kind, &mut low[..high.len()], high, block);
        }
    }

    /// Replaces x by x + c·y on the way to the Newton basis, and by x − c·y on the way back.
    pub(super) fn half_butterflies(&self, kind: Network, low: &mut [W], high: &mut [W], block: usize) {
        if block > 0 {
            return self.pairs(PairStep::Of(kind), low, high, block);
        }
        parallel::for_each_piece(low, |start, piece| match kind {
            Network::ToNewton => self.backend.add_assign(piece, &high[start..][..piece.len()]),
            _ => self.backend.sub_assign(piece, &high[start..][..piece.len()]),
        });
    }
}
