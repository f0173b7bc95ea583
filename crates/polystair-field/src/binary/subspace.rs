//! The kernels of additive transforms in the user's field, at the points of any subspace.

use crate::kernels::Network;
use crate::vector::BinaryArithmetic;

/// The data of these kernels has a multiple of this many words, which fill two registers.
pub const SUBSPACE_GRANULE: usize = 16;

#[inline(always)]
pub(super) fn reduce_products<A: BinaryArithmetic>(a: A, words: &mut [u64]) {
    let mut whole = words.chunks_exact_mut(A::LANES);
    for words in whole.by_ref() {
        a.store(a.reduce_products(a.load(words)), words);
    }
    let rest = whole.into_remainder();
    if !rest.is_empty() {
        a.store_partial(a.reduce_products(a.load_partial(rest)), rest);
    }
}

#[inline(always)]
pub(super) fn scale_rows<A: BinaryArithmetic>(a: A, data: &mut [u64], row_len: usize, factors: &[u64]) {
    if row_len >= A::LANES {
        let factors = &factors[..data.len().div_ceil(row_len)];
        for (row, &factor) in data.chunks_mut(row_len).zip(factors).filter(|row| *row.1 != 1) {
            let factor = a.prepare(factor);
            for words in row.chunks_exact_mut(A::LANES) {
                a.store(a.mul_constant(a.load(words), factor), words);
            }
        }
        return;
    }
    let (rows, factors) = (A::LANES / row_len, &factors[..data.len() / row_len]);
    for (words, factors) in data.chunks_exact_mut(A::LANES).zip(factors.chunks_exact(rows)) {
        let mut factors = a.load_repeated(factors);
        for _ in 0..row_len.ilog2() {
            factors = a.zip(factors, factors)[0];
        }
        a.store(a.mul_raw(a.load(words), factors), words);
    }
}

#[inline(always)]
fn butterfly<A: BinaryArithmetic>(
    a: A,
    kind: Network,
    [x, y]: [A::Vector; 2],
    times_twiddle: impl Fn(A::Vector) -> A::Vector,
) -> [A::Vector; 2] {
    let y = if kind == Network::Inverse { a.add(x, y) } else { y };
    let x = a.add(x, times_twiddle(y));
    [x, if kind == Network::Forward { a.add(x, y) } else { y }]
}

#[inline(always)]
pub(super) fn additive_level<A: BinaryArithmetic>(
    a: A,
    kind: Network,
    data: &mut [u64],
    row_len: usize,
    twiddles: &[u64],
) {
    let twiddles = &twiddles[..data.len() / (2 * row_len)];
    if row_len >= A::LANES {
        for (block, &twiddle) in data.chunks_exact_mut(2 * row_len).zip(twiddles) {
            let (c, (low, high)) = (a.prepare(twiddle), block.split_at_mut(row_len));
            for (low, high) in low.chunks_exact_mut(A::LANES).zip(high.chunks_exact_mut(A::LANES)) {
                let [x, y] = butterfly(
                    a,
                    kind,
                    [a.load(low), a.load(high)],
                    #[inline(always)]
                    |y| a.mul_constant(y, c),
                );
                a.store(x, low);
                a.store(y, high);
            }
        }
        return;
    }
    // Each interleaving turns the bits of a word's place by one. After these, the rows of a block are in two registers, and
    // neighbouring lanes in neighbouring blocks.
    let blocks = A::LANES / row_len;
    for (words, twiddles) in data.chunks_exact_mut(2 * A::LANES).zip(twiddles.chunks_exact(blocks)) {
        let (mut pair, c) = ([a.load(words), a.load(&words[A::LANES..])], a.load_repeated(twiddles));
        for _ in 0..blocks.ilog2() {
            pair = a.zip(pair[0], pair[1]);
        }
        pair = butterfly(
            a,
            kind,
            pair,
            #[inline(always)]
            |y| a.mul_raw(y, c),
        );
        for _ in 0..blocks.ilog2() {
            pair = a.unzip(pair[0], pair[1]);
        }
        a.store(pair[0], words);
        a.store(pair[1], &mut words[A::LANES..]);
    }
}
