//! Euclid's algorithm on packed polynomials, by Lehmer's method.
//!
//! The steps on the top 128 bits give a matrix of single words, which then takes about 64 bits off both polynomials.

use std::hint::select_unpredictable;

use crate::simd::Carryless;
#[allow(unused_imports, reason = "Rust 1.89 finds its methods through the bound, and later releases do not")]
use crate::simd::Simd;

/// The degree of a packed polynomial plus 1, and 0 for zero.
#[inline]
pub fn significant_bits(words: &[u64]) -> usize {
    words.iter().rposition(|&word| word != 0).map_or(0, |top| 64 * top + words[top].ilog2() as usize + 1)
}

/// The 128 bits from number `start` on.
#[inline(always)]
fn bits_from(words: &[u64], start: usize) -> u128 {
    let word = |index: usize| u128::from(words.get(start / 64 + index).copied().unwrap_or(0));
    (word(0) | word(1) << 64) >> (start % 64) | word(2) << 64 << (63 - start % 64) << 1
}

/// A remainder, and its cofactors.
type Row = (u128, [u64; 2]);

/// Cancels leading terms, as long as both remainders are at least `least`.
#[inline(always)]
fn steps(a: u128, b: u128, least: u128) -> [Row; 2] {
    let (mut long, mut short): (Row, Row) = ((a, [1, 0]), (b, [0, 1]));
    loop {
        let is_swapped = long.0 < short.0;
        let pick = |a: Row, b: Row| {
            let cofactor = |index: usize| select_unpredictable(is_swapped, a.1[index], b.1[index]);
            (select_unpredictable(is_swapped, a.0, b.0), [cofactor(0), cofactor(1)])
        };
        (long, short) = (pick(short, long), pick(long, short));
        if short.0 < least {
            return [long, short];
        }
        let zeros = |x: u128| ((x >> least.ilog2()) as u64).leading_zeros();
        let shift = (zeros(short.0) - zeros(long.0)) % 64;
        long = (long.0 ^ short.0 << shift, [long.1[0] ^ short.1[0] << shift, long.1[1] ^ short.1[1] << shift]);
    }
}

#[inline(always)]
pub(super) fn euclid_steps<S: Carryless>(s: S, a: &mut [u64], b: &mut [u64]) {
    let mut words = a.len();
    loop {
        let bits = [significant_bits(&a[..words]), significant_bits(&b[..words])];
        let (long, short) = (bits[0].max(bits[1]), bits[0].min(bits[1]));
        if short == 0 || long - short > 63 {
            return;
        }
        if long <= 64 {
            let [(gcd, _), _] = steps(a[0].into(), b[0].into(), 1);
            (a[0], b[0]) = (gcd as u64, 0);
            return;
        }
        // While a divisor has more than 64 of the 128 bits, its cofactors fit a word.
        let top = |words: &[u64]| bits_from(words, long.saturating_sub(128)) << 128_usize.saturating_sub(long);
        let [(_, first), (_, second)] = steps(top(a), top(b), 1 << 64);
        words = long.div_ceil(64).next_multiple_of(S::WORDS);
        apply(s, [first, second], &mut a[..words], &mut b[..words]);
    }
}

/// Multiplies the column (a, b) by a matrix that lengthens neither.
#[inline(always)]
fn apply<S: Carryless>(s: S, matrix: [[u64; 2]; 2], a: &mut [u64], b: &mut [u64]) {
    let mut carries = [s.splat64(0); 2];
    for (a, b) in a.chunks_exact_mut(S::WORDS).zip(b.chunks_exact_mut(S::WORDS)) {
        let (x, y, column) = (s.load64(a), s.load64(b), [a, b]);
        for row in 0..2 {
            let (left, right) = (s.mul_lanes(x, s.splat64(matrix[row][0])), s.mul_lanes(y, s.splat64(matrix[row][1])));
            let [low, high] = s.halves([s.xor(left[0], right[0]), s.xor(left[1], right[1])]);
            s.store64(s.xor(low, s.shifted_in(carries[row], high)), column[row]);
            carries[row] = high;
        }
    }
}
