//! Networks of butterflies on data that fits the cache: two levels a pass, and the innermost ones within registers.

use super::Settled;
use super::butterflies::{Butterfly, Network, Twiddles, for_each_network};
use crate::vector::Arithmetic;
use crate::word::Storable;

/// How many pairs of vectors go through the innermost levels side by side, to hide their latency.
const fn leaf_pairs<A: Arithmetic>() -> usize {
    if A::IS_SLOW { 1 } else { 2 }
}

/// The shortest network of width 1 that [`run`] takes.
pub(super) const fn least_flat_len<A: Arithmetic>() -> usize {
    leaf_pairs::<A>() * 2 * A::LANES
}

#[inline(always)]
pub(super) fn run<A: Arithmetic>(
    a: &A,
    kind: Network,
    data: &mut [A::Word],
    width: usize,
    twiddles: Twiddles<'_, A::Word>,
    block: usize,
    settled: Settled,
) {
    for_each_network!(kind, all_levels(a, kind, data, width, twiddles, block, settled));
}

#[inline(always)]
fn all_levels<A: Arithmetic>(
    a: &A,
    kind: impl Butterfly,
    data: &mut [A::Word],
    width: usize,
    twiddles: Twiddles<'_, A::Word>,
    block: usize,
    settled: Settled,
) {
    let flat = width == 1;
    let levels = (data.len() / if flat { 2 * A::LANES } else { width }).ilog2() as usize;
    // From the top: a lone level if their number is odd, pairs of levels, and the leaves.
    let passes = levels.div_ceil(2) + usize::from(flat);
    for index in 0..passes {
        let pass = if kind.is_top_down() { index } else { passes - 1 - index };
        let depth = (2 * pass).saturating_sub(levels % 2);
        let settled = Settled { before: settled.before && index == 0, after: settled.after && index + 1 == passes };
        if depth == levels {
            leaves(a, kind, data, twiddles, block << depth, settled);
        } else if pass == 0 && levels % 2 == 1 {
            one_level(a, kind, data, twiddles.splat(a, block), settled);
        } else {
            match data.len() >> depth {
                // A constant size takes the inner loop and its bounds away.
                size if const { !A::IS_SLOW } && size == 4 * A::LANES => {
                    two_levels_in_blocks(a, kind, data, 4 * A::LANES, twiddles, block << depth, settled);
                }
                size => two_levels_in_blocks(a, kind, data, size, twiddles, block << depth, settled),
            }
        }
    }
}

#[inline(always)]
fn two_levels_in_blocks<A: Arithmetic>(
    a: &A,
    kind: impl Butterfly,
    data: &mut [A::Word],
    size: usize,
    twiddles: Twiddles<'_, A::Word>,
    first_block: usize,
    settled: Settled,
) {
    for (block, data) in (first_block..).zip(data.chunks_exact_mut(size)) {
        let (first, rest) = data.split_at_mut(size / 4);
        let (second, rest) = rest.split_at_mut(size / 4);
        let (third, fourth) = rest.split_at_mut(size / 4);
        two_levels(a, kind, [first, second, third, fourth], twiddles, block, settled);
    }
}

#[inline(always)]
pub(super) fn outer_levels<A: Arithmetic>(
    a: &A,
    kind: Network,
    quarters: [&mut [A::Word]; 4],
    twiddles: Twiddles<'_, A::Word>,
    block: usize,
    settled: Settled,
) {
    for_each_network!(kind, two_levels(a, kind, quarters, twiddles, block, settled));
}

#[inline(always)]
fn load<A: Arithmetic, const K: usize>(a: &A, from: [&[A::Word]; K], settled: Settled) -> [A::Vector; K] {
    let mut vectors = [a.load_between_levels(from[0], settled.before); K];
    unrolled!(index < K - 1, { vectors[index + 1] = a.load_between_levels(from[index + 1], settled.before) });
    vectors
}

#[inline(always)]
fn store<A: Arithmetic, const K: usize>(
    a: &A,
    kind: impl Butterfly,
    mut vectors: [A::Vector; K],
    to: [&mut [A::Word]; K],
    settled: Settled,
) {
    if settled.after {
        unrolled!(index < K, { vectors[index] = kind.settle(a, vectors[index]) });
    }
    unrolled!(index < K, { a.store_between_levels(vectors[index], to[index], settled.after) });
}

#[inline(always)]
fn one_level<A: Arithmetic>(a: &A, kind: impl Butterfly, data: &mut [A::Word], c: A::Constant, settled: Settled) {
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (low, high) in low.chunks_exact_mut(A::LANES).zip(high.chunks_exact_mut(A::LANES)) {
        store(a, kind, kind.apply(a, load(a, [low, high], settled), c), [low, high], settled);
    }
}

#[inline(always)]
fn two_levels<A: Arithmetic>(
    a: &A,
    kind: impl Butterfly,
    mut quarters: [&mut [A::Word]; 4],
    twiddles: Twiddles<'_, A::Word>,
    block: usize,
    settled: Settled,
) {
    let (high, low) = (twiddles.splat(a, 2 * block + 1), twiddles.splat(a, 2 * block));
    let outer = twiddles.splat(a, block);
    if const { A::HAS_LONG_CHAINS } {
        let paired = quarters[0].len() - quarters[0].len() % (2 * A::LANES);
        let heads = quarters.each_mut().map(|quarter| quarter.split_off_mut(..paired).expect("equal quarters"));
        columns::<A, 2>(a, kind, heads, [outer, low, high], settled);
    }
    columns::<A, 1>(a, kind, quarters, [outer, low, high], settled);
}

/// Two levels on `K` vectors of each quarter at a time.
#[inline(always)]
fn columns<A: Arithmetic, const K: usize>(
    a: &A,
    kind: impl Butterfly,
    quarters: [&mut [A::Word]; 4],
    [outer, low, high]: [A::Constant; 3],
    settled: Settled,
) {
    let [first, second, third, fourth] = quarters.map(|quarter| quarter.chunks_exact_mut(K * A::LANES));
    for (((first, second), third), fourth) in first.zip(second).zip(third).zip(fourth) {
        let mut vectors = [load(a, [first, second, third, fourth], settled); K];
        unrolled!(column < K - 1, {
            let at = (column + 1) * A::LANES;
            vectors[column + 1] = load(a, [&first[at..], &second[at..], &third[at..], &fourth[at..]], settled);
        });
        if kind.is_top_down() {
            unrolled!(column < K, {
                let [w, x, y, z] = &mut vectors[column];
                ([*w, *y], [*x, *z]) = (kind.apply(a, [*w, *y], outer), kind.apply_loosely(a, [*x, *z], outer));
            });
        }
        unrolled!(column < K, {
            let [w, x, y, z] = &mut vectors[column];
            ([*w, *x], [*y, *z]) = (kind.apply_loosely(a, [*w, *x], low), kind.apply_loosely(a, [*y, *z], high));
        });
        if !kind.is_top_down() {
            unrolled!(column < K, {
                let [w, x, y, z] = &mut vectors[column];
                ([*w, *y], [*x, *z]) = (kind.apply(a, [*w, *y], outer), kind.apply(a, [*x, *z], outer));
            });
        }
        unrolled!(column < K, {
            let at = column * A::LANES;
            store(
                a,
                kind,
                vectors[column],
                [&mut first[at..], &mut second[at..], &mut third[at..], &mut fourth[at..]],
                settled,
            );
        });
    }
}

/// The levels within blocks of two vectors.
///
/// Interleaving the two vectors after each level pairs up the operands of the next (Pease's constant geometry), and
/// the last interleaving restores the order.
#[inline(always)]
fn leaves<A: Arithmetic>(
    a: &A,
    kind: impl Butterfly,
    data: &mut [A::Word],
    twiddles: Twiddles<'_, A::Word>,
    first_block: usize,
    settled: Settled,
) {
    let (count, deepest) = (leaf_pairs::<A>(), A::LANES.ilog2() as usize);
    let mut pairs = [[a.splat(A::Word::ZERO); 2]; 4];
    for (group, data) in data.chunks_exact_mut(count * 2 * A::LANES).enumerate() {
        let block = first_block + group * count;
        unrolled!(pair < leaf_pairs::<A>(), {
            pairs[pair] = load(a, [&data[2 * pair * A::LANES..], &data[(2 * pair + 1) * A::LANES..]], settled);
        });
        let depth = |level: usize| if kind.is_top_down() { level } else { deepest - level };
        if const { A::IS_SLOW } {
            for level in 0..=deepest {
                leaf_level(a, kind, &mut pairs[..count], twiddles, block, depth(level));
            }
        } else {
            unrolled!(long level < (2 * A::LANES).ilog2(), {
                leaf_level(a, kind, &mut pairs[..count], twiddles, block, depth(level));
            });
        }
        unrolled!(pair < leaf_pairs::<A>(), {
            let (low, high) = data[2 * pair * A::LANES..].split_at_mut(A::LANES);
            store(a, kind, pairs[pair], [low, high], settled);
        });
    }
}

#[inline(always)]
fn leaf_level<A: Arithmetic>(
    a: &A,
    kind: impl Butterfly,
    pairs: &mut [[A::Vector; 2]],
    twiddles: Twiddles<'_, A::Word>,
    first_block: usize,
    depth: usize,
) {
    let entries = first_block << depth..(first_block + pairs.len()) << depth;
    let twiddles = Twiddles { values: &twiddles.values[entries.clone()], companions: &twiddles.companions[entries] };
    for (block, pair) in pairs.iter_mut().enumerate() {
        let c = twiddles.below(a, block, depth);
        *pair = if kind.is_top_down() {
            let [x, y] = kind.apply(a, *pair, c);
            a.zip(x, y)
        } else {
            kind.apply(a, a.unzip(pair[0], pair[1]), c)
        };
    }
}
