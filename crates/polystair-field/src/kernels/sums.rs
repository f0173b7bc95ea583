//! Sums of products, reduced once at the end.

use std::ops::Range;

use super::steps;
use crate::multiples::Mont;
use crate::simd::MAX_LANES;
use crate::vector::Arithmetic;
use crate::word::Storable;

/// One factor of a square matrix that holds an LU decomposition, row by row.
#[derive(Clone, Copy, Debug)]
pub struct Triangle<'a, W> {
    /// The entries of both factors. The diagonal belongs to L, since that of U is 1.
    pub entries: &'a [Mont<W>],
    /// The number of rows and of columns.
    pub size: usize,
    /// Whether the factor is U.
    pub upper: bool,
    /// The rows before this one are those of the identity.
    pub first_row: usize,
}

/// Which rows of a tile form fibres.
#[derive(Clone, Copy, Debug)]
pub enum Fibres<'a> {
    /// All rows form one.
    Whole {
        /// The rows from this one on are zero.
        live: usize,
    },
    /// Each fibre as its length, followed by its rows.
    Listed(&'a [u16]),
}

/// The words in a row of [`Backend::convolve_listed`](crate::internal::Backend::convolve_listed), on every instruction set.
pub const LISTED_WIDTH: usize = MAX_LANES;

const MAX_ROW_VECTORS: usize = 4;

pub(super) const fn tile_width<A: Arithmetic>() -> usize {
    A::ROW_VECTORS * A::LANES
}

/// `count` sums side by side. `add(sum, term, vector)` adds a term to one of them.
#[inline(always)]
pub(super) fn sums<A: Arithmetic>(
    a: &A,
    count: usize,
    terms: Range<usize>,
    add: impl Fn(A::Sum, usize, usize) -> A::Sum,
) -> [A::Vector; MAX_ROW_VECTORS] {
    let mut sums = [a.sum_empty(); MAX_ROW_VECTORS];
    let mut start = terms.start;
    while start < terms.end {
        let end = terms.end.min(start + A::CAPACITY);
        for term in start..end {
            unrolled!(vector < A::ROW_VECTORS, {
                if vector < count {
                    sums[vector] = add(sums[vector], term, vector);
                }
            });
        }
        if terms.len() <= A::UNFOLDED {
            break;
        }
        unrolled!(vector < A::ROW_VECTORS, {
            if vector < count {
                sums[vector] = steps::sum_fold(a, sums[vector]);
            }
        });
        start = end;
    }
    let mut values = [a.splat(A::Word::ZERO); MAX_ROW_VECTORS];
    unrolled!(vector < A::ROW_VECTORS, {
        if vector < count {
            values[vector] = steps::sum_finish(a, sums[vector]);
        }
    });
    values
}

#[inline(always)]
fn store_row<A: Arithmetic>(a: &A, values: [A::Vector; MAX_ROW_VECTORS], to: &mut [A::Word]) {
    unrolled!(vector < A::ROW_VECTORS, { a.store(values[vector], &mut to[vector * A::LANES..]) });
}

/// Vector number `vector` of the row that starts at `start`. The vectors of a row share one bounds check.
#[inline(always)]
fn in_row<A: Arithmetic, T>(from: &[T], start: usize, vector: usize) -> &[T] {
    &from[start..start + tile_width::<A>()][vector * A::LANES..]
}

#[inline(always)]
pub(super) fn combine<A: Arithmetic>(a: &A, to: &mut [A::Word], from: &[A::Word], stride: usize, factors: &[A::Word]) {
    if let (true, &[x, y, z]) = (const { A::PREFERS_SCALAR_PRODUCTS }, factors) {
        let rows = [&from[..to.len()], &from[stride..][..to.len()], &from[2 * stride..][..to.len()]];
        if a.sum_three_rows(to, rows, [x, y, z]) {
            return;
        }
    }
    let whole = to.len() - to.len() % tile_width::<A>();
    let (head, tail) = to.split_at_mut(whole);
    for (index, to) in head.chunks_exact_mut(tile_width::<A>()).enumerate() {
        let from = &from[index * tile_width::<A>()..];
        let values = sums(
            a,
            A::ROW_VECTORS,
            0..factors.len(),
            #[inline(always)]
            |sum, term, vector| {
                a.sum_add_splat(sum, a.load(in_row::<A, _>(from, term * stride, vector)), a.splat(factors[term]))
            },
        );
        store_row(a, values, to);
    }
    for (index, to) in tail.chunks_mut(A::LANES).enumerate() {
        let (from, len) = (&from[whole + index * A::LANES..], to.len());
        let [value, ..] = sums(
            a,
            1,
            0..factors.len(),
            #[inline(always)]
            |sum, term, _| {
                // Whatever lies in the surplus lanes is dropped.
                let row = &from[term * stride..];
                let row = if row.len() >= A::LANES { a.load(row) } else { a.load_partial(&row[..len]) };
                a.sum_add_splat(sum, row, a.splat(factors[term]))
            },
        );
        if len == A::LANES { a.store(value, to) } else { a.store_partial(value, to) }
    }
}

#[inline(always)]
pub(super) fn combine_small<A: Arithmetic>(
    a: &A,
    to: &mut [A::Word],
    from: &[u32],
    stride: usize,
    factors: &[A::Word],
) {
    let whole = to.len() - to.len() % tile_width::<A>();
    let (head, tail) = to.split_at_mut(whole);
    for (index, to) in head.chunks_exact_mut(tile_width::<A>()).enumerate() {
        let from = &from[index * tile_width::<A>()..];
        let values = sums(
            a,
            A::ROW_VECTORS,
            0..factors.len(),
            #[inline(always)]
            |sum, term, vector| a.sum_add_small(sum, in_row::<A, _>(from, term * stride, vector), factors[term]),
        );
        store_row(a, values, to);
    }
    for (index, to) in tail.chunks_mut(A::LANES).enumerate() {
        let from = &from[whole + index * A::LANES..];
        let [value, ..] = sums(
            a,
            1,
            0..factors.len(),
            #[inline(always)]
            |sum, term, _| a.sum_add_small(sum, &from[term * stride..], factors[term]),
        );
        a.store(value, to);
    }
}

#[inline(always)]
pub(super) fn dot<A: Arithmetic>(a: &A, x: &[A::Word], y: &[A::Word]) -> A::Word {
    assert_eq!(x.len(), y.len());
    let whole = x.len() / A::LANES;
    let [head, ..] = sums(
        a,
        1,
        0..whole,
        #[inline(always)]
        |sum, term, _| steps::sum_add(a, sum, a.load(&x[term * A::LANES..]), a.load(&y[term * A::LANES..])),
    );
    let tail = a.mul_raw(a.load_partial(&x[whole * A::LANES..]), a.load_partial(&y[whole * A::LANES..]));
    let mut total = a.add(head, tail);
    for _ in 0..A::LANES.ilog2() {
        let [even, odd] = a.unzip(total, total);
        total = a.add(even, odd);
    }
    let mut words = [A::Word::ZERO; MAX_LANES];
    a.store(total, &mut words);
    words[0]
}

#[inline(always)]
pub(super) fn convolve_tiles<A: Arithmetic>(a: &A, to: &mut [A::Word], x: &[A::Word], y: &[A::Word], first: usize) {
    let width = tile_width::<A>();
    for (row, to) in (first..).zip(to.chunks_exact_mut(width)) {
        let terms = (row + 1).saturating_sub(y.len() / width)..(row + 1).min(x.len() / width);
        let values = sums(
            a,
            A::ROW_VECTORS,
            terms,
            #[inline(always)]
            |sum, term, vector| {
                let x = a.load(in_row::<A, _>(x, term * width, vector));
                steps::sum_add(a, sum, x, a.load(in_row::<A, _>(y, (row - term) * width, vector)))
            },
        );
        store_row(a, values, to);
    }
}

#[inline(always)]
pub(super) fn convolve_listed<A: Arithmetic>(
    a: &A,
    to: &mut [A::Word],
    x: &[A::Word],
    y: &[A::Word],
    lists: &[u32],
    bounds: &[u32],
) {
    let count = A::ROW_VECTORS.min(LISTED_WIDTH / A::LANES);
    let (x, y) = (x.as_chunks::<LISTED_WIDTH>().0, y.as_chunks::<LISTED_WIDTH>().0);
    for (to, ends) in to.as_chunks_mut::<LISTED_WIDTH>().0.iter_mut().zip(bounds.windows(2)) {
        let list = &lists[ends[0] as usize..ends[1] as usize];
        for strip in 0..LISTED_WIDTH / (count * A::LANES) {
            let column = |vector: usize| (strip * count + vector) * A::LANES;
            let values = sums(
                a,
                count,
                0..list.len(),
                #[inline(always)]
                |sum, term, vector| {
                    let (x, y) = (&x[list[term] as usize], &y[list[list.len() - 1 - term] as usize]);
                    steps::sum_add(a, sum, a.load(&x[column(vector)..]), a.load(&y[column(vector)..]))
                },
            );
            unrolled!(vector < A::ROW_VECTORS, {
                if vector < count {
                    a.store(values[vector], &mut to[column(vector)..]);
                }
            });
        }
    }
}

#[inline(always)]
pub(super) fn triangular<A: Arithmetic>(
    a: &A,
    tile: &mut [A::Word],
    matrix: Triangle<'_, A::Word>,
    fibres: Fibres<'_>,
) {
    match fibres {
        Fibres::Whole { live } => multiply_fibre(a, tile, matrix, tile.len() / tile_width::<A>(), live, |row| row),
        Fibres::Listed(mut list) => {
            while let Some((&len, rest)) = list.split_first() {
                let rows;
                (rows, list) = rest.split_at(len.into());
                multiply_fibre(a, tile, matrix, rows.len(), rows.len(), |row| rows[row].into());
            }
        }
    }
}

/// Goes through the rows in the order that leaves untouched what later ones read.
#[inline(always)]
fn multiply_fibre<A: Arithmetic>(
    a: &A,
    tile: &mut [A::Word],
    matrix: Triangle<'_, A::Word>,
    len: usize,
    live: usize,
    place: impl Fn(usize) -> usize,
) {
    let width = tile_width::<A>();
    let end = if matrix.upper { live.saturating_sub(1) } else { len };
    for step in matrix.first_row..end {
        let row = if matrix.upper { step } else { end - 1 - (step - matrix.first_row) };
        let terms = if matrix.upper { row + 1..live } else { 0..live.min(row + 1) };
        let entries = &matrix.entries[row * matrix.size..][..terms.end];
        let mut values = sums(
            a,
            A::ROW_VECTORS,
            terms,
            #[inline(always)]
            |sum, term, vector| {
                a.sum_add_splat(
                    sum,
                    a.load(in_row::<A, _>(tile, place(term) * width, vector)),
                    a.splat(entries[term].0),
                )
            },
        );
        let to = &mut tile[place(row) * width..][..width];
        // The diagonal of an upper triangle is 1 and is not stored, so the row adds itself.
        if matrix.upper {
            unrolled!(vector < A::ROW_VECTORS, {
                values[vector] = a.add(values[vector], a.load(&to[vector * A::LANES..]))
            });
        }
        store_row(a, values, to);
    }
}
