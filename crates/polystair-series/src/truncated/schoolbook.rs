//! Schoolbook on precomputed ranks: each term of the product sums over its divisors.
//!
//! Listed in order, the divisors of a term pair off from both ends. So one list serves both factors, and the sum is the
//! middle coefficient of a convolution. The vector lanes run across terms with about equally many divisors.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::{check_limit, reserve_more};
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Backend, Buffer, Word, parallel};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, for_each_exponent, root};

use super::grading::{Grading, degrees, measure};
use super::{Multiplier, Part, Solver};

/// Reading a rank and gathering two words of up to 8 bytes.
const GATHER: f64 = 5.0;
/// Starting a row of a tile.
const ROW: f64 = 15.0;
/// Sorting and copying, for each term.
const TERM: f64 = 25.0;
/// The tiles that one thread takes at a time.
const JOB: usize = 32;

/// Consecutive terms of one degree. Row r holds the position of divisor r of each, without 1 and the term itself. A
/// shorter list is padded at both ends with position 0, where the factors are zero.
#[derive(Clone, Copy, Debug)]
struct Tile {
    start: usize,
    lanes: usize,
    rows: usize,
    /// Where its ranks begin.
    offset: usize,
}

#[derive(Debug)]
pub(super) struct Schoolbook<W> {
    backend: Backend<W>,
    grading: Grading,
    tiles: Vec<Tile>,
    ranks: Buffer<u32>,
}

/// The number of pairs of terms whose product lies in the shape.
pub(super) fn count_pairs(shape: &LowerSet) -> Result<usize> {
    let pairs = measure(shape, 1.0, |sum, _, run, slice| {
        sum + slice * run.count as f64 * (run.exponent as f64 + (run.count as f64 + 1.0) / 2.0)
    });
    check_limit("pairs of terms for the schoolbook method", pairs as usize, MAX_TERMS).map(|()| pairs as usize)
}

pub(super) fn cost<W: Word>(k: &Backend<W>, shape: &LowerSet, pairs: usize) -> f64 {
    let (terms, width) = (shape.len() as f64, k.tile_width() as f64);
    let proper = (pairs as f64 - 2.0 * terms).max(0.0);
    // Each degree leaves a few tiles partly empty.
    let tiles = (terms / width + 1.5 * f64::from(shape.degree().unwrap_or(0))).min(terms);
    let rows = tiles * proper / terms;
    let size = (size_of::<W>() as f64 / 8.0).max(1.0);
    (proper * GATHER + terms * TERM) * size + rows * ROW + (0.4 * rows + 3.0 * tiles) * width * k.cost()
}

/// Visits the index of each divisor of an exponent, in order, for a block that starts at index `start`.
fn for_each_divisor(block: Block<'_>, start: usize, exponent: &[(usize, u32)], visit: &mut impl FnMut(usize)) {
    match *exponent {
        [] => visit(start),
        [(0, power)] => (start..=start + power as usize).for_each(visit),
        [ref earlier @ .., (variable, power)] => {
            for_each_divisor(block, start, earlier, visit);
            for (slice, offset) in (1..=power).map(|power| block.slice(variable, power)) {
                for_each_divisor(slice, start + offset, earlier, visit);
            }
        }
    }
}

/// Sorts each layer so that neighbours can share a tile, and cuts it into tiles.
fn cut_into_tiles(grading: &Grading, order: &mut [u32], counts: &[u32], width: usize) -> Result<Vec<Tile>> {
    let (count, mut tiles, mut offset) = (|index: &u32| counts[*index as usize] as usize, Vec::new(), 0);
    for layer in (0..grading.layers()).map(|degree| grading.layer(degree)) {
        order[layer.clone()].sort_unstable_by_key(|index| (count(index) % 2, count(index), *index));
        let mut start = layer.start;
        while let terms @ [first, ..] = &order[start..layer.end.min(start + width)] {
            let fits = |index: &&u32| count(index) % 2 == count(first) % 2 && count(index) <= count(first) * 3 / 2 + 16;
            let lanes = terms.iter().take_while(fits).count();
            let rows = count(&terms[lanes - 1]);
            reserve_more(&mut tiles, 1)?;
            tiles.push(Tile { start, lanes, rows, offset });
            (start, offset) = (start + lanes, offset + rows * lanes);
        }
    }
    Ok(tiles)
}

impl<W: Word> Schoolbook<W> {
    /// The plan, and for each position the index of its term.
    pub(super) fn new(k: &Backend<W>, shape: &LowerSet) -> Result<(Self, Buffer<u32>)> {
        let (grading, mut order) = Grading::sort(&degrees(shape, |_| 1)?)?;
        let (mut counts, mut positions) = (Buffer::<u32>::zeros(shape.len())?, Buffer::<u32>::zeros(shape.len())?);
        for_each_exponent(shape, |index, exponent| {
            counts[index] = exponent.iter().map(|&(_, power)| power + 1).product::<u32>().saturating_sub(2);
        });
        let tiles = cut_into_tiles(&grading, &mut order, &counts, k.tile_width())?;
        (0..).zip(&*order).for_each(|(position, &index)| positions[index as usize] = position);
        let mut ranks = Buffer::zeros(tiles.last().map_or(0, |tile| tile.offset + tile.rows * tile.lanes))?;
        let root = root(shape).expect("the shape is not empty");
        for_each_exponent(shape, |index, exponent| {
            let position = positions[index] as usize;
            let tile = tiles[tiles.partition_point(|tile| tile.start <= position) - 1];
            let mut next = tile.offset + (tile.rows - counts[index] as usize) / 2 * tile.lanes + position - tile.start;
            for_each_divisor(root, 0, exponent, &mut |divisor| {
                if divisor != 0 && divisor != index {
                    ranks[next] = positions[divisor];
                    next += tile.lanes;
                }
            });
        });
        Ok((Self { backend: k.clone(), grading, tiles, ranks }, order))
    }

    /// The raw sums for whole layers, from position `start` on. Both factors hold all lower degrees, and 0 first.
    fn sum_layers(&self, a: &[W], b: &[W], start: usize, mut sums: &mut [W]) -> Result<()> {
        let (k, width) = (&self.backend, self.backend.tile_width());
        let [first, end] = [start, start + sums.len()].map(|end| self.tiles.partition_point(|tile| tile.start < end));
        let tiles = &self.tiles[first..end];
        let split = k.worth_threads(tiles.iter().map(|tile| tile.rows * width).sum());
        let jobs = tiles.chunks(JOB).map(|tiles| {
            (tiles, sums.split_off_mut(..tiles.iter().map(|tile| tile.lanes).sum()).expect("tiles fill the layers"))
        });
        parallel::try_for_each_with(split, jobs, Buffer::default, |scratch, (tiles, sums)| {
            let longest = tiles.iter().map(|tile| tile.rows).max().unwrap_or(0);
            let (sum, factors) = scratch.scratch((2 * longest + 1) * width)?.split_at_mut(width);
            for tile in tiles.iter().filter(|tile| tile.rows > 0) {
                let (left, right) = factors[..2 * tile.rows * width].split_at_mut(tile.rows * width);
                let ranks = self.ranks[tile.offset..].chunks_exact(tile.lanes);
                for ((left, right), ranks) in left.chunks_exact_mut(width).zip(right.chunks_exact_mut(width)).zip(ranks)
                {
                    for ((left, right), &rank) in left.iter_mut().zip(right).zip(ranks) {
                        (*left, *right) = (a[rank as usize], b[rank as usize]);
                    }
                }
                k.convolve_tiles(sum, left, right, tile.rows - 1);
                sums[tile.start - tiles[0].start..][..tile.lanes].copy_from_slice(&sum[..tile.lanes]);
            }
            Ok(())
        })
    }
}

/// The first `len` positions of a part.
fn spread<W: Word>(part: Part<'_, W>, len: usize) -> Result<Buffer<W>> {
    let (part, mut words) = (part.within(0..len), Buffer::zeros(len)?);
    words[part.positions()].copy_from_slice(part.words);
    Ok(words)
}

impl<W: Word> Multiplier<W> for Schoolbook<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, window: Range<usize>) -> Result<Buffer<W>> {
        let degrees = self.grading.degrees(window.clone());
        let (lower, layers) = (self.grading.layer(degrees.end - 1).start, self.grading.positions(degrees));
        let (mut weights, mut sums) = (spread(a, lower)?, Buffer::zeros(layers.len())?);
        self.backend.make_weights(&mut weights);
        self.sum_layers(&weights, &spread(b, lower)?, layers.start, &mut sums)?;
        if layers == window { Ok(sums) } else { Buffer::padded(&sums[window.start - layers.start..], window.len()) }
    }

    fn half(&self, end: usize) -> usize {
        self.grading.half(end)
    }

    fn solver(&self) -> Option<&dyn Solver<W>> {
        Some(self)
    }
}

impl<W: Word> Solver<W> for Schoolbook<W> {
    fn grading(&self) -> &Grading {
        &self.grading
    }

    fn solve(&self, f: &[W], r: &[W], scales: &[W]) -> Result<Buffer<W>> {
        let (k, mut g) = (&self.backend, Buffer::zeros(f.len())?);
        let (constant, mut weights) = (k.mul(r[0], scales[0]), spread(Part::at(1, &f[1..]), f.len())?);
        k.make_weights(&mut weights);
        for (degree, &scale) in scales.iter().enumerate().skip(1) {
            let layer = self.grading.layer(degree);
            let ((known, new), r) = (g[..layer.end].split_at_mut(layer.start), Part::prefix(r).within(layer.clone()));
            self.sum_layers(&weights, known, layer.start, new)?;
            k.add_scaled(new, &f[layer], constant);
            k.sub_assign(&mut new[..r.words.len()], r.words);
            k.scale(new, k.neg(scale));
        }
        g[0] = constant;
        Ok(g)
    }
}
