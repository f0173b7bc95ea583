//! The product of a matrix of scalars with chosen rows of a tile.

use super::steps;
use super::sums::tile_width;
use crate::vector::Arithmetic;

/// How many vectors of each of `outputs` rows are summed at once: at most four sums fit the registers.
const fn vectors<A: Arithmetic>(outputs: usize) -> usize {
    if A::ROW_VECTORS * outputs > 4 { 4 / outputs } else { A::ROW_VECTORS }
}

/// Takes the rows of `to` in pairs, which share the loads from the tile.
#[inline(always)]
pub(super) fn combine_listed<A: Arithmetic>(
    a: &A,
    to: &mut [A::Word],
    tile: &[A::Word],
    rows: &[u32],
    matrix: &[A::Word],
    stride: usize,
) {
    let width = tile_width::<A>();
    for (pair, to) in to.chunks_mut(2 * width).enumerate() {
        let first = &matrix[2 * pair * stride..];
        if to.len() == width {
            combine_strip(a, to, tile, rows, [first], 0);
            continue;
        }
        for column in (0..width).step_by(vectors::<A>(2) * A::LANES) {
            combine_strip(a, to, tile, rows, [first, &first[stride..]], column);
        }
    }
}

#[inline(always)]
fn combine_strip<A: Arithmetic, const OUTPUTS: usize>(
    a: &A,
    to: &mut [A::Word],
    tile: &[A::Word],
    rows: &[u32],
    mut scalars: [&[A::Word]; OUTPUTS],
    column: usize,
) {
    let (width, count) = (tile_width::<A>(), vectors::<A>(OUTPUTS));
    unrolled!(output < OUTPUTS, { scalars[output] = &scalars[output][..rows.len()] });
    let mut sums = [a.sum_empty(); 4];
    let mut start = 0;
    while start < rows.len() {
        let end = rows.len().min(start + A::CAPACITY);
        for term in start..end {
            let row = &tile[rows[term] as usize * width..][..width][column..];
            let mut factors = [a.splat(scalars[0][term]); OUTPUTS];
            unrolled!(output < OUTPUTS, {
                if output > 0 {
                    factors[output] = a.splat(scalars[output][term]);
                }
            });
            unrolled!(vector < vectors::<A>(OUTPUTS), {
                let entries = a.load(&row[vector * A::LANES..]);
                unrolled!(output < OUTPUTS, {
                    let sum = &mut sums[output * count + vector];
                    *sum = a.sum_add_splat(*sum, entries, factors[output]);
                });
            });
        }
        unrolled!(index < OUTPUTS * vectors::<A>(OUTPUTS), { sums[index] = steps::sum_fold(a, sums[index]) });
        start = end;
    }
    unrolled!(index < OUTPUTS * vectors::<A>(OUTPUTS), {
        let place = index / count * width + column + index % count * A::LANES;
        a.store(steps::sum_finish(a, sums[index]), &mut to[place..]);
    });
}
