//! Products of remainders modulo x^LANES − c, which spare a transform the levels that would mix the lanes.

use super::butterflies::Twiddles;
use super::steps;
use super::sums::sums;
use crate::vector::Arithmetic;
use crate::word::Storable;

/// The words that are laid out before any is multiplied, since a load that straddles two recent stores stalls.
const GROUP: usize = 256;

/// For each remainder f, the coefficients of c·f and then of f. Those of x^i·f lie i words before the second.
#[repr(align(64))]
struct Wrapped<W>([W; 2 * GROUP + 1]);

/// Which moduli a slice of remainders has: number `first` and on, starting again at `period`, a power of two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moduli<'a, W> {
    /// Modulus 2i has c = twiddle i, and modulus 2i + 1 its negative.
    pub(crate) twiddles: Twiddles<'a, W>,
    pub(crate) first: usize,
    pub(crate) period: usize,
}

#[inline(always)]
pub(super) fn mul_remainders<A: Arithmetic>(
    a: &A,
    to: &mut [A::Word],
    left: Option<&[A::Word]>,
    right: &[A::Word],
    moduli: Moduli<'_, A::Word>,
) {
    let lanes = A::LANES;
    if const { A::LANES == 1 } {
        unreachable!("a remainder of one word is an element");
    }
    assert!(to.len() == right.len() && to.len().is_multiple_of(2 * lanes) && moduli.first.is_multiple_of(2));
    let Wrapped(wrapped) = &mut Wrapped([A::Word::ZERO; 2 * GROUP + 1]);
    for (group, (to, right)) in to.chunks_mut(GROUP).zip(right.chunks(GROUP)).enumerate() {
        let from = left.map_or(&*to, |left| &left[group * GROUP..][..to.len()]);
        let pairs = from.chunks_exact(2 * lanes).zip(wrapped.chunks_exact_mut(4 * lanes));
        for (pair, (from, wrapped)) in (moduli.first / 2 + group * GROUP / (2 * lanes)..).zip(pairs) {
            let c = moduli.twiddles.splat(a, pair & (moduli.period / 2 - 1));
            for (odd, wrapped) in wrapped.chunks_exact_mut(2 * lanes).enumerate() {
                let f = a.load(&from[odd * lanes..]);
                let product = steps::mul_constant(a, f, c);
                a.store(if odd == 1 { a.sub(a.splat(A::Word::ZERO), product) } else { product }, wrapped);
                a.store(f, &mut wrapped[lanes..]);
            }
        }
        for (index, (to, right)) in to.chunks_exact_mut(lanes).zip(right.chunks_exact(lanes)).enumerate() {
            let wrapped = &wrapped[2 * lanes * index..][..2 * lanes + 1];
            let [product, ..] = sums(
                a,
                1,
                0..lanes,
                #[inline(always)]
                |sum, term, _| a.sum_add_sliding(sum, &wrapped[lanes - term..], right[term]),
            );
            a.store(if left.is_some() { a.add(a.load(to), product) } else { product }, to);
        }
    }
}

/// As [`mul_remainders`] without a left factor, for an arithmetic with headroom. All words are unsettled.
#[inline(always)]
pub(super) fn mul_unsettled_remainders<A: Arithmetic>(
    a: &A,
    to: &mut [A::Word],
    right: &mut [A::Word],
    moduli: Moduli<'_, A::Word>,
) {
    if const { !A::HAS_HEADROOM } {
        unreachable!("there is no headroom");
    }
    let (lanes, Wrapped(wrapped)) = (A::LANES, &mut Wrapped([A::Word::ZERO; 2 * GROUP + 1]));
    for (group, (to, right)) in to.chunks_mut(GROUP).zip(right.chunks_mut(GROUP)).enumerate() {
        let pairs =
            to.chunks_exact(2 * lanes).zip(right.chunks_exact_mut(2 * lanes)).zip(wrapped.chunks_exact_mut(4 * lanes));
        for (pair, ((from, right), wrapped)) in (moduli.first / 2 + group * GROUP / (2 * lanes)..).zip(pairs) {
            let c = moduli.twiddles.splat(a, pair & (moduli.period / 2 - 1));
            for (odd, wrapped) in wrapped.chunks_exact_mut(2 * lanes).enumerate() {
                let (f, right) =
                    (a.shrink(a.load_between_levels(&from[odd * lanes..], false)), &mut right[odd * lanes..]);
                a.store_between_levels(a.mul_shrunk(f, c, odd == 1), wrapped, false);
                a.store_between_levels(f, &mut wrapped[lanes..], false);
                a.store_between_levels(a.shrink(a.load_between_levels(right, false)), right, false);
            }
        }
        for ((to, right), wrapped) in
            to.chunks_exact_mut(lanes).zip(right.chunks_exact(lanes)).zip(wrapped.chunks_exact(2 * lanes))
        {
            a.store_between_levels(a.sum_shrunk(wrapped, right), to, false);
        }
    }
}
