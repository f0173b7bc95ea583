//! Sums of products of single limbs, each in as few limbs as hold it.

use arrayvec::ArrayVec;

use super::{Reciprocal, product};
use crate::scalar::Placed;
use crate::scalar::limbs::{Accumulator, split};
use crate::word::Integer;
use std::array::from_fn;

/// The longest factor of a product that is copied to the stack.
pub(super) const MOST_PADDED: usize = 256;
/// The most coefficients of a product that are summed together.
const LARGEST_BLOCK: usize = 4;
/// Two limbs that hold this many products are folded when they fill up, rather than given a third. The modulus is then
/// below 2^62.
const LEAST_FOLDED_TERMS: usize = 32;

/// A word and some products of two words, in one, two or three limbs.
pub(super) trait ProductSum: Copy {
    const LIMBS: usize;

    fn new(limb: u64) -> Self;
    fn load(limbs: &[u64]) -> Self;
    fn store(self, limbs: &mut [u64]);
    fn plus(self, a: u64, b: u64) -> Self;
    /// A smaller sum with the same remainder.
    #[inline(always)]
    fn folded<W: Integer>(self, _ring: &Reciprocal<W>) -> Self {
        self
    }
    /// For at most so many products.
    fn remainder<W: Integer>(self, ring: &Reciprocal<W>, terms: usize) -> u64;
}

/// Evaluates `$body` with `$sum` as the narrowest [`ProductSum`] that holds so many products.
macro_rules! with_narrowest_sum {
    ($ring:ident, $terms:expr, |$sum:ident| $body:expr) => {
        if $terms <= $ring.one_limb_terms {
            type $sum = u64;
            $body
        } else if size_of::<W>() == 4 || $terms <= $ring.two_limb_terms {
            type $sum = u128;
            $body
        } else {
            type $sum = Accumulator;
            $body
        }
    };
}

impl ProductSum for u64 {
    const LIMBS: usize = 1;

    inline_always! {
        fn load(limbs: &[u64]) -> Self {
            limbs[0]
        }

        fn store(self, limbs: &mut [u64]) {
            limbs[0] = self;
        }

        fn new(limb: u64) -> Self {
            limb
        }

        fn plus(self, a: u64, b: u64) -> Self {
            self.wrapping_add(a.wrapping_mul(b))
        }

        fn remainder<W: Integer>(self, ring: &Reciprocal<W>, _terms: usize) -> u64 {
            ring.short_remainder(self)
        }
    }
}

impl ProductSum for u128 {
    const LIMBS: usize = 2;

    inline_always! {
        fn load(limbs: &[u64]) -> Self {
            u128::from(limbs[1]) << 64 | u128::from(limbs[0])
        }

        fn store(self, limbs: &mut [u64]) {
            (limbs[0], limbs[1]) = split(self);
        }

        fn new(limb: u64) -> Self {
            limb.into()
        }

        fn plus(self, a: u64, b: u64) -> Self {
            self.wrapping_add(product(a, b))
        }

        fn folded<W: Integer>(self, ring: &Reciprocal<W>) -> Self {
            ring.folded(self)
        }

        fn remainder<W: Integer>(self, ring: &Reciprocal<W>, terms: usize) -> u64 {
            // A product adds less than modulus·2^(64 − shift).
            ring.remainder(if terms as u64 <= 1 << ring.shift { self } else { ring.folded(self) })
        }
    }
}

impl ProductSum for Accumulator {
    const LIMBS: usize = 3;

    inline_always! {
        fn load(limbs: &[u64]) -> Self {
            Self { low: u128::load(limbs), carries: limbs[2] }
        }

        fn store(self, limbs: &mut [u64]) {
            self.low.store(limbs);
            limbs[2] = self.carries;
        }

        fn new(limb: u64) -> Self {
            Self::new(limb)
        }

        fn plus(self, a: u64, b: u64) -> Self {
            Self::plus(self, a, b)
        }

        fn remainder<W: Integer>(self, ring: &Reciprocal<W>, _terms: usize) -> u64 {
            ring.long_remainder(self.low, self.carries)
        }
    }
}

impl<W: Integer> Reciprocal<W> {
    /// `start` plus the products of the pairs.
    #[inline(always)]
    pub(super) fn sum<'a>(&self, start: W, pairs: impl ExactSizeIterator<Item = (&'a W, &'a W)>) -> W {
        let terms = pairs.len();
        with_narrowest_sum!(self, terms, |Sum| {
            let sum = pairs.fold(Sum::new(start.limb(0)), |sum, (a, b)| sum.plus(a.limb(0), b.limb(0)));
            W::from_limbs(&[sum.remainder(self, terms)])
        })
    }

    /// See [`Scalar::mul_into`](crate::scalar::Scalar::mul_into). The short factor has at most [`MOST_PADDED`] words.
    pub(super) fn mul_padded(&self, long: &[W], short: &[W], start: usize, out: &mut [W]) {
        match long.len() {
            ..=4 => with_narrowest_sum!(self, short.len(), |Sum| self.mul_unrolled::<Sum, 4>(long, short, start, out)),
            5..=8 => with_narrowest_sum!(self, short.len(), |Sum| self.mul_unrolled::<Sum, 8>(long, short, start, out)),
            _ if short.len() <= self.one_limb_terms => self.mul_in_blocks::<u64, 4, false>(long, short, start, out),
            _ if short.len() <= self.two_limb_terms => self.mul_in_blocks::<u128, 4, false>(long, short, start, out),
            _ if self.two_limb_terms >= LEAST_FOLDED_TERMS => {
                self.mul_in_blocks::<u128, 4, true>(long, short, start, out)
            }
            _ => self.mul_in_blocks::<Accumulator, 2, false>(long, short, start, out),
        }
    }

    /// A product of at most `N` by `N` words, in straight-line code.
    #[inline(never)]
    fn mul_unrolled<S: ProductSum, const N: usize>(&self, long: &[W], short: &[W], start: usize, out: &mut [W]) {
        let [a, b] =
            [long, short].map(|words| from_fn::<_, N, _>(|index| words.get(index).map_or(0, |word| word.limb(0))));
        let ring = *self;
        unrolled!(long index < N, {
            if let Some(to) = out.get_mut(index.wrapping_sub(start)) {
                let sum = (0..index + 1).fold(S::new(0), |sum, i| sum.plus(a[i], b[index - i]));
                *to = W::from_limbs(&[sum.remainder(&ring, short.len())]);
            }
        });
        unrolled!(long index < N - 1, {
            if let Some(to) = out.get_mut((N + index).wrapping_sub(start)) {
                let sum = (index + 1..N).fold(S::new(0), |sum, i| sum.plus(a[i], b[N + index - i]));
                *to = W::from_limbs(&[sum.remainder(&ring, short.len())]);
            }
        });
    }

    /// `K` coefficients of a product at a time, which share their loads and the ends of their loop.
    #[inline(never)]
    fn mul_in_blocks<S: ProductSum, const K: usize, const FOLDS: bool>(
        &self,
        long: &[W],
        short: &[W],
        start: usize,
        out: &mut [W],
    ) {
        const { assert!(K <= LARGEST_BLOCK) };
        let (ring, mut padded) = (*self, ArrayVec::<W, { MOST_PADDED + 2 * (LARGEST_BLOCK - 1) }>::new());
        for part in [&[W::ZERO; K][1..], short, &[W::ZERO; K][1..]] {
            part.iter().for_each(|&word| padded.push(word));
        }
        for (index, block) in out.chunks_mut(K).enumerate() {
            // Word i of `long` meets the window of `padded` that starts at `end` − 1 − i.
            let end = start + K * (index + 1);
            let (first, last) = (end.saturating_sub(short.len() + K - 1), end.min(long.len()));
            let (mut sums, mut terms, mut windows) =
                ([S::new(0); K], &long[first..last], &padded[end - last..end - first + K - 1]);
            loop {
                // A folded sum is below modulus·2^64, which is at most a quarter of its room.
                let run_len = if FOLDS { terms.len().min(ring.two_limb_terms / 4 * 3) } else { terms.len() };
                let (rest, run) = terms.split_at(terms.len() - run_len);
                for (x, window) in run.iter().rev().zip(windows.windows(K)) {
                    sums = from_fn(|place| sums[place].plus(x.limb(0), window[place].limb(0)));
                }
                if rest.is_empty() {
                    break;
                }
                (sums, terms, windows) = (sums.map(|sum| sum.folded(&ring)), rest, &windows[run_len..]);
            }
            for (to, sum) in block.iter_mut().zip(sums) {
                *to = W::from_limbs(&[sum.remainder(&ring, short.len())]);
            }
        }
    }

    /// See [`Backend::mul_placed`](crate::internal::Backend::mul_placed).
    pub(super) fn mul_scattered(
        &self,
        [short, long]: [Placed<'_, W>; 2],
        places: &[u32],
        out: &mut [W],
        sums: &mut [u64],
    ) {
        let terms = short.words.len();
        with_narrowest_sum!(self, terms, |Sum| {
            let sums = sums.as_chunks_mut::<{ Sum::LIMBS }>().0;
            places.iter().for_each(|&place| sums[place as usize].fill(0));
            for (a, &shift) in short.words.iter().zip(short.places).filter(|(a, _)| **a != W::ZERO) {
                let (a, sums) = (a.limb(0), &mut sums[shift as usize..]);
                for (b, &place) in long.words.iter().zip(long.places) {
                    let limbs = &mut sums[place as usize];
                    Sum::load(limbs).plus(a, b.limb(0)).store(limbs);
                }
            }
            for (to, &place) in out.iter_mut().zip(places) {
                *to = W::from_limbs(&[Sum::load(&sums[place as usize]).remainder(self, terms)]);
            }
        });
    }
}
