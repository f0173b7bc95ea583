//! The permutation between natural and bit-reversed order, by tiles that stay in the cache (Carter and Gatlin).

use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word, parallel};

const TILE_BITS: u32 = 4;
const TILE: usize = 1 << TILE_BITS;
/// The tiles that one thread takes at a time.
const TILES_IN_JOB: usize = 256;

/// The lowest `bits` bits of an index, in reverse order.
pub(super) fn reverse_bits(index: usize, bits: u32) -> usize {
    index.reverse_bits().checked_shr(usize::BITS - bits).unwrap_or(0)
}

/// Entry i of the result is entry [`reverse_bits`] of i. The length is a power of two.
pub(super) fn bit_reversed<W: Word, T: Word>(k: &Backend<W>, words: &[T]) -> Result<Buffer<T>> {
    let (bits, mut permuted) = (words.len().ilog2(), k.scratch(words.len())?);
    let Some(middle_bits) = bits.checked_sub(2 * TILE_BITS) else {
        permuted.iter_mut().enumerate().for_each(|(index, word)| *word = words[reverse_bits(index, bits)]);
        return Ok(permuted);
    };
    // An index is (row, tile, column), and its reversal is that of (column, tile, row) part by part.
    let flipped: [usize; TILE] = std::array::from_fn(|index| reverse_bits(index, TILE_BITS));
    let stride = words.len() / TILE;
    let mut rows: Vec<_> = permuted.chunks_mut(stride).map(|row| row.chunks_mut(TILES_IN_JOB * TILE)).collect();
    let jobs = (0..stride / TILE).step_by(TILES_IN_JOB);
    let jobs = jobs.map(|first| (first, rows.iter_mut().flat_map(Iterator::next).collect::<Vec<_>>()));
    parallel::for_each(stride > TILES_IN_JOB * TILE, jobs, |(first, mut rows)| {
        let mut tile = [[T::ZERO; TILE]; TILE];
        for offset in 0..rows[0].len() / TILE {
            let source = reverse_bits(first + offset, middle_bits) * TILE;
            for (line, &row) in tile.iter_mut().zip(&flipped) {
                line.copy_from_slice(&words[row * stride + source..][..TILE]);
            }
            for (row, &column) in rows.iter_mut().zip(&flipped) {
                let column = column % TILE;
                row[offset * TILE..][..TILE].iter_mut().zip(&tile).for_each(|(word, line)| *word = line[column]);
            }
        }
    });
    Ok(permuted)
}
