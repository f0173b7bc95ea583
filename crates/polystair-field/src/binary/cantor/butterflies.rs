//! The kernels of the transform.
//!
//! A block of 2h words that starts at word p has the twiddle c = point p/h. On its halves (x, y) the way to values makes
//! (x + c·y, x + c·y + y).

use super::points::point;
use crate::binary::novel_basis::{Division, ROW_BITS, ROW_DIVISIONS};
#[allow(unused_imports, reason = "Rust 1.89 finds its methods through the bound, and later releases do not")]
use crate::simd::Simd;
use crate::simd::{Carryless, Register};

const ROW: usize = 1 << ROW_BITS;

/// What is done to the halves of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::binary) enum AdditiveStep {
    Forward,
    Inverse,
    /// (x + c·y, y).
    Fold,
}

/// The product in the field of the transform, whose modulus is t^64 + (1 + t)(1 + t³).
#[inline(always)]
fn mul<S: Carryless>(s: S, a: Register<S>, b: Register<S>) -> Register<S> {
    let [low, high] = s.halves(s.mul_lanes(a, b));
    let quotient = s.xor(high, s.xor(s.shr64(high, 60), s.shr64(high, 61)));
    let half_way = s.xor(quotient, s.add64(quotient, quotient));
    s.xor(low, s.xor(half_way, s.shl64(half_way, 3)))
}

#[inline(always)]
fn butterfly<S: Carryless>(s: S, step: AdditiveStep, [x, y]: [Register<S>; 2], c: Register<S>) -> [Register<S>; 2] {
    let y = if step == AdditiveStep::Inverse { s.xor(x, y) } else { y };
    let x = s.xor(x, mul(s, y, c));
    [x, if step == AdditiveStep::Forward { s.xor(x, y) } else { y }]
}

#[inline(always)]
fn butterflies<S: Carryless>(s: S, step: AdditiveStep, low: &mut [u64], high: &mut [u64], twiddle: u64) {
    let pairs = low.chunks_exact_mut(S::WORDS).zip(high.chunks_exact_mut(S::WORDS));
    if twiddle != 0 {
        for (low, high) in pairs {
            let [x, y] = butterfly(s, step, [s.load64(low), s.load64(high)], s.splat64(twiddle));
            s.store64(x, low);
            if step != AdditiveStep::Fold {
                s.store64(y, high);
            }
        }
    } else if step != AdditiveStep::Fold {
        for (low, high) in pairs {
            s.store64(s.xor(s.load64(low), s.load64(high)), high);
        }
    }
}

/// A step on parts of the halves of the block of 2·`half` words at `start`.
#[inline(always)]
pub(in crate::binary) fn pairs<S: Carryless>(
    s: S,
    step: AdditiveStep,
    low: &mut [u64],
    high: &mut [u64],
    start: usize,
    half: usize,
) {
    let twiddle = point(start >> half.ilog2());
    match step {
        AdditiveStep::Forward => butterflies(s, AdditiveStep::Forward, low, high, twiddle),
        AdditiveStep::Inverse => butterflies(s, AdditiveStep::Inverse, low, high, twiddle),
        AdditiveStep::Fold => butterflies(s, AdditiveStep::Fold, low, high, twiddle),
    }
}

/// A step on all blocks of 2^(`level` + 1) words.
#[inline(always)]
fn level_of_rows<S: Carryless>(s: S, step: AdditiveStep, data: &mut [u64], start: usize, level: u32) {
    for (index, block) in (start >> level..).step_by(2).zip(data.chunks_exact_mut(2 << level)) {
        let (low, high) = block.split_at_mut(1 << level);
        butterflies(s, step, low, high, point(index));
    }
}

/// As many rows as there are lanes, with a row in each lane.
type Tile<S> = [Register<S>; ROW];

/// Transposes a square of as many registers as they have lanes.
#[inline(always)]
fn transpose<S: Carryless>(s: S, square: &mut [Register<S>]) {
    unrolled!(_round < S::WORDS.ilog2(), {
        let mut next = [square[0]; 8];
        unrolled!(pair < S::WORDS / 2, {
            [next[pair], next[S::WORDS / 2 + pair]] = s.unzip64(square[2 * pair], square[2 * pair + 1]);
        });
        square.copy_from_slice(&next[..S::WORDS]);
    });
}

/// For each level within a row, what the lane adds to the twiddles.
#[inline(always)]
fn lane_twiddles<S: Carryless>(s: S) -> [Register<S>; ROW_BITS as usize] {
    let mut twiddles = [s.splat64(0); ROW_BITS as usize];
    for (level, twiddle) in twiddles.iter_mut().enumerate() {
        *twiddle = s.load64(&std::array::from_fn::<_, 8, _>(|lane| point((ROW * lane) >> level)));
    }
    twiddles
}

/// A step on the blocks of 2^(`level` + 1) words in each row. Points add up as their indices do.
#[inline(always)]
fn level_of_tile<S: Carryless>(
    s: S,
    step: AdditiveStep,
    tile: &mut Tile<S>,
    start: usize,
    level: usize,
    lanes: Register<S>,
) {
    let first = s.xor(lanes, s.splat64(point(start >> level)));
    unrolled!(long pair < ROW / 2, {
        let block = pair >> level;
        let (low, c) = (pair + (block << level), s.xor(first, s.splat64(point(2 * block))));
        [tile[low], tile[low + (1 << level)]] = butterfly(s, step, [tile[low], tile[low + (1 << level)]], c);
    });
}

#[inline(always)]
fn divide_tile<S: Carryless>(s: S, tile: &mut Tile<S>, Division { half, shift }: Division, is_undone: bool) {
    unrolled!(long step < ROW / 2, {
        let term = if is_undone { step } else { ROW / 2 - 1 - step };
        let index = term + (term / half + 1) * half;
        tile[index - half + shift] = s.xor(tile[index - half + shift], tile[index]);
    });
}

/// All levels of a block. It converts the rows to the novel basis on the way, and leaves each tile transposed.
#[inline(always)]
pub(in crate::binary) fn forward_leaf<S: Carryless>(s: S, data: &mut [u64], start: usize) {
    for level in (ROW_BITS..data.len().ilog2()).rev() {
        level_of_rows(s, AdditiveStep::Forward, data, start, level);
    }
    let lanes = lane_twiddles(s);
    for (start, words) in (start..).step_by(ROW * S::WORDS).zip(data.chunks_exact_mut(ROW * S::WORDS)) {
        let mut tile = [s.splat64(0); ROW];
        unrolled!(long part < ROW / S::WORDS, {
            let square = &mut tile[part * S::WORDS..][..S::WORDS];
            unrolled!(long row < S::WORDS, { square[row] = s.load64(&words[row * ROW + part * S::WORDS..]) });
            transpose(s, square);
        });
        unrolled!(index < ROW_DIVISIONS.len(), { divide_tile(s, &mut tile, ROW_DIVISIONS[index], false) });
        unrolled!(depth < ROW_BITS, {
            let level = ROW_BITS as usize - 1 - depth;
            level_of_tile(s, AdditiveStep::Forward, &mut tile, start, level, lanes[level]);
        });
        for (index, &register) in tile.iter().enumerate() {
            s.store64(register, &mut words[index * S::WORDS..]);
        }
    }
}

/// Undoes [`forward_leaf`].
#[inline(always)]
pub(in crate::binary) fn inverse_leaf<S: Carryless>(s: S, data: &mut [u64], start: usize) {
    let lanes = lane_twiddles(s);
    for (start, words) in (start..).step_by(ROW * S::WORDS).zip(data.chunks_exact_mut(ROW * S::WORDS)) {
        let mut tile = [s.splat64(0); ROW];
        for (index, register) in tile.iter_mut().enumerate() {
            *register = s.load64(&words[index * S::WORDS..]);
        }
        unrolled!(level < ROW_BITS, { level_of_tile(s, AdditiveStep::Inverse, &mut tile, start, level, lanes[level]) });
        unrolled!(index < ROW_DIVISIONS.len(), {
            divide_tile(s, &mut tile, ROW_DIVISIONS[ROW_DIVISIONS.len() - 1 - index], true);
        });
        unrolled!(long part < ROW / S::WORDS, {
            let square = &mut tile[part * S::WORDS..][..S::WORDS];
            transpose(s, square);
            unrolled!(long row < S::WORDS, { s.store64(square[row], &mut words[row * ROW + part * S::WORDS..]) });
        });
    }
    for level in ROW_BITS..data.len().ilog2() {
        level_of_rows(s, AdditiveStep::Inverse, data, start, level);
    }
}

#[inline(always)]
pub(in crate::binary) fn mul_values<S: Carryless>(s: S, to: &mut [u64], from: &[u64]) {
    for (to, from) in to.chunks_exact_mut(S::WORDS).zip(from.chunks_exact(S::WORDS)) {
        s.store64(mul(s, s.load64(to), s.load64(from)), to);
    }
}

#[inline(always)]
pub(in crate::binary) fn add_value_products<S: Carryless>(s: S, to: &mut [u64], a: &[u64], b: &[u64]) {
    for (to, (a, b)) in to.chunks_exact_mut(S::WORDS).zip(a.chunks_exact(S::WORDS).zip(b.chunks_exact(S::WORDS))) {
        s.store64(s.xor(s.load64(to), mul(s, s.load64(a), s.load64(b))), to);
    }
}
