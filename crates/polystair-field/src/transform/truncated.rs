//! Van der Hoeven's truncated Fourier transform and its inverse, in Harvey's form without scaling.
//!
//! Within this file all counts are in words, not rows.

use super::Transform;
use crate::costs::HALF_NETWORK_WORD;
use crate::cutoffs::SPARED_ROWS;
use crate::kernels::{Network, PairStep};
use crate::multiples::{Multiple, as_words_mut};
use crate::parallel;
use crate::word::Word;

/// What becomes of a block whose values all count. There is one for each bit of their number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Whole {
    Transform,
    /// It stays a remainder, for the caller to work on. No such block is shorter than a transform is ever truncated.
    Leave,
}

impl<W: Word> Transform<W> {
    /// From `live` coefficients to the values at the first `wanted` nodes.
    ///
    /// `data` has 2^k rows. Those past `live` are not read, and those past `wanted` end up meaningless.
    pub fn forward(&self, data: &mut [impl Multiple<W>], width: usize, live: usize, wanted: usize) {
        self.forward_block(as_words_mut(data), width, 0, [live * width, wanted * width], Whole::Transform);
    }

    /// Whether a whole block is better split than run as a network. The twiddles of block 0 are 1, and in a tile of few
    /// rows they are a third of all.
    fn spares_ones(&self, data: &[W], width: usize, block: usize) -> bool {
        let is_worth_a_call = data.len() > width.max(self.backend.cutoffs().untruncated_words);
        block == 0
            && width > self.backend.lanes()
            && is_worth_a_call
            && data.len() <= SPARED_ROWS * width
            && size_of::<W>() <= 8
    }

    pub(super) fn forward_block(
        &self,
        data: &mut [W],
        width: usize,
        block: usize,
        [live, wanted]: [usize; 2],
        whole: Whole,
    ) {
        let (len, half) = (data.len(), data.len() / 2);
        if whole == Whole::Leave && wanted == len {
            return parallel::for_each_piece(&mut data[live..], |_, piece| piece.fill(W::ZERO));
        }
        if len <= width.max(self.backend.cutoffs().untruncated_words)
            || (wanted == len && live > half && !self.spares_ones(data, width, block))
        {
            data[live..].fill(W::ZERO);
            return self.network(Network::Forward, data, width, block);
        }
        let (low, high) = data.split_at_mut(half);
        let (paired, live) = (live.saturating_sub(half), live.min(half));
        if wanted <= half {
            self.half_butterflies(Network::ToNewton, &mut low[..paired], &mut high[..paired], block);
            return self.forward_block(low, width, 2 * block, [live, wanted], whole);
        }
        if paired > 0 {
            self.pairs(step(Network::Forward, width, block), &mut low[..paired], &mut high[..paired], block);
        }
        parallel::for_each_piece(&mut high[paired..live], |start, piece| {
            piece.copy_from_slice(&low[paired + start..][..piece.len()]);
        });
        parallel::join(
            self.backend.worth_threads(HALF_NETWORK_WORD * len),
            || self.forward_block(low, width, 2 * block, [live, half], whole),
            || self.forward_block(high, width, 2 * block + 1, [live, wanted - half], whole),
        );
    }

    /// From the values at the first `known` nodes to as many coefficients, each times the number of rows.
    ///
    /// `data` has 2^k rows. Those past `known` are not read, and end up meaningless.
    pub fn inverse(&self, data: &mut [impl Multiple<W>], width: usize, known: usize) {
        self.inverse_words(as_words_mut(data), width, known * width, Whole::Transform);
    }

    pub(super) fn inverse_words(&self, data: &mut [W], width: usize, known: usize, whole: Whole) {
        parallel::for_each_piece(&mut data[known..], |_, piece| piece.fill(W::ZERO));
        self.inverse_block(data, width, 0, known, whole);
    }

    /// `data` holds `known` values, and after them the remaining coefficients times the number of rows.
    fn inverse_block(&self, data: &mut [W], width: usize, block: usize, known: usize, whole: Whole) {
        if known == 0 || (known == data.len() && whole == Whole::Leave) {
            return;
        }
        if known == data.len() && !self.spares_ones(data, width, block) {
            return self.network(Network::Inverse, data, width, block);
        }
        let half = data.len() / 2;
        let (low, high) = data.split_at_mut(half);
        if let Some(rest) = known.checked_sub(half) {
            self.inverse_block(low, width, 2 * block, half, whole);
            self.pairs(PairStep::Cross, &mut low[rest..], &mut high[rest..], block);
            self.inverse_block(high, width, 2 * block + 1, rest, whole);
            self.pairs(step(Network::Inverse, width, block), &mut low[..rest], &mut high[..rest], block);
        } else {
            self.pairs(PairStep::FoldAndScale(self.inverse_of(2)), &mut low[known..], &mut high[known..], block);
            self.inverse_block(low, width, 2 * block, known, whole);
            self.pairs(PairStep::Restore, &mut low[..known], &mut high[..known], block);
        }
    }
}

/// The step of a transform, without its product where that is by 1 and rows fill registers.
fn step<W>(kind: Network, width: usize, block: usize) -> PairStep<W> {
    if block == 0 && width > 1 { PairStep::Unit { is_settled: true } } else { PairStep::Of(kind) }
}
