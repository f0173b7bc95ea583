//! Cyclic products that finish each block while it is in the cache: both transforms, the remainders, and the way back.

use super::truncated::Whole;
use super::{Transform, quarters};
use crate::costs::PRODUCT_WORD;
use crate::kernels::Settled;
use crate::kernels::{Network, PairStep};
use crate::parallel;
use crate::word::Word;

impl<W: Word> Transform<W> {
    /// `left *= right` modulo x^n − 1, raw and times the number of rows, for n words in 2^k ≥ 4 rows of one register
    /// each. Only the first `live` words of each are read, and `right` ends up meaningless.
    pub(super) fn multiply(&self, left: &mut [W], right: &mut [W], live: [usize; 2]) {
        let (half, rows) = (left.len() / 2, left.len() / self.backend.lanes());
        let clear = |words: &mut [W]| parallel::for_each_piece(words, |_, piece| piece.fill(W::ZERO));
        if live.iter().any(|&live| live > half) {
            clear(&mut left[live[0]..]);
            clear(&mut right[live[1]..]);
            return self.multiply_block(left, right, 0, rows, Settled::BOTH);
        }
        // Short factors are their own remainders modulo x^(n/2) ∓ 1.
        let (left, right) = (left.split_at_mut(half), right.split_at_mut(half));
        for ((low, high), live) in [(&mut *left.0, &mut *left.1), (&mut *right.0, &mut *right.1)].into_iter().zip(live)
        {
            clear(&mut low[live..]);
            parallel::for_each_piece(high, |start, piece| piece.copy_from_slice(&low[start..][..piece.len()]));
        }
        let settled = Settled { before: true, after: false };
        parallel::join(
            self.backend.worth_threads(PRODUCT_WORD * half),
            || self.multiply_block(left.0, right.0, 0, rows, settled),
            || self.multiply_block(left.1, right.1, 1, rows, settled),
        );
        self.pairs(PairStep::Unit { is_settled: false }, left.0, left.1, 0);
    }

    /// As [`multiply`](Self::multiply), for a product of at most `points` words. Those are a multiple of four rows, and of
    /// the longest transform that is never truncated.
    pub(super) fn multiply_truncated(&self, left: &mut [W], right: &mut [W], live: [usize; 2], points: usize) {
        let (width, rows) = (self.backend.lanes(), left.len() / self.backend.lanes());
        for (words, live) in [(&mut *left, live[0]), (&mut *right, live[1])] {
            let end = live.next_multiple_of(width);
            words[live..end].fill(W::ZERO);
            self.forward_block(words, width, 0, [end, points], Whole::Leave);
        }
        let mut start = 0;
        while start < points {
            let len = 1 << (points - start).ilog2();
            self.multiply_block(
                &mut left[start..][..len],
                &mut right[start..][..len],
                start / len,
                rows,
                Settled::BOTH,
            );
            start += len;
        }
        self.inverse_words(left, width, points, Whole::Leave);
    }

    fn multiply_block(&self, left: &mut [W], right: &mut [W], block: usize, rows: usize, settled: Settled) {
        let width = self.backend.lanes();
        if self.is_leaf(left, width) {
            let (is_settled, first) = (!self.backend.has_headroom(), block * left.len() / width);
            self.subnetwork(Network::Forward, left, width, block, Settled { after: is_settled, ..settled });
            self.subnetwork(Network::Forward, right, width, block, Settled { after: is_settled, ..settled });
            if is_settled {
                self.mul_rows(left, None, right, first, rows);
            } else {
                self.backend.kernels().mul_unsettled_remainders(left, right, self.moduli(first, rows));
            }
            return self.subnetwork(Network::Inverse, left, width, block, Settled { before: is_settled, ..settled });
        }
        let (first, last) = settled.split();
        self.outer_levels(Network::Forward, left, block, first);
        self.outer_levels(Network::Forward, right, block, first);
        let split = self.backend.worth_threads(PRODUCT_WORD * left.len());
        parallel::for_each(split, (4 * block..).zip(quarters(left)).zip(quarters(right)), |((block, left), right)| {
            self.multiply_block(left, right, block, rows, Settled { before: false, after: false });
        });
        self.outer_levels(Network::Inverse, left, block, last);
    }
}
