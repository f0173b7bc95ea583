//! Reverses the bits of each exponent of a box whose sides are powers of two.
//!
//! That permutes the bits of an index, and is its own inverse. As in Carter and Gatlin's bit reversal, the words move
//! in small tiles, so that memory is read and written in whole *lines* of consecutive words. The indices of a tile
//! differ in the bits that number the words of a line, and in the bits that those are exchanged with.

use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

/// The words in a line. A tile has at most as many lines, so a byte numbers its words.
const LINE: usize = 16;
/// Threads share the output in pieces of this many words.
const PIECE: usize = 4096;

pub(super) struct Reversal {
    sides: Vec<usize>,
    /// The number of terms.
    len: usize,
    /// The bits of an index in which the lines of a tile differ.
    line_bits: usize,
    lines: Vec<Line>,
    /// The tiles that start in the first piece.
    tiles: Vec<Tile>,
}

struct Line {
    /// Its distance from the first line of its tile.
    offset: usize,
    /// Which it lies in, of the pieces that the tile meets.
    piece: usize,
    /// For each of its words, the number of the word of the source tile that goes there.
    sources: [u8; LINE],
}

/// The first indices of a tile, and of the one that its words come from.
struct Tile {
    start: usize,
    source: usize,
}

/// The index with the bits of each exponent reversed.
fn image(sides: &[usize], index: usize) -> usize {
    let (mut image, mut stride) = (0, 1usize);
    for &side in sides {
        image += stride * ((index >> stride.trailing_zeros()).reverse_bits() >> (usize::BITS - side.ilog2()));
        stride *= side;
    }
    image
}

/// The numbers that have no bits but these, ascending.
fn subsets(bits: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(0usize), move |subset| Some(subset.wrapping_sub(bits) & bits).filter(|&next| next != 0))
}

impl Reversal {
    /// For sides of 2 or more.
    pub(super) fn new(sides: Vec<usize>) -> Self {
        let len: usize = sides.iter().product();
        let line_bits = image(&sides, LINE - 1) & !(LINE - 1);
        // Numbers the subsets of some bits, in ascending order.
        let rank = |bits: usize, index: usize| subsets(bits).take_while(|&subset| subset < index & bits).count();
        let line = |offset: usize| Line {
            offset,
            piece: rank(line_bits & !(PIECE - 1), offset),
            sources: std::array::from_fn(|word| {
                let source = image(&sides, offset + word);
                (rank(line_bits, source) * LINE + source % LINE) as u8
            }),
        };
        let lines = subsets(line_bits).map(line).collect();
        let starts = subsets((len.min(PIECE) - 1) & !(LINE - 1) & !line_bits);
        let tiles = starts.map(|start| Tile { start, source: image(&sides, start) }).collect();
        Self { sides, len, line_bits, lines, tiles }
    }

    /// Permutes any number of vectors on the box, one after the other.
    pub(super) fn apply<W: Word>(&self, k: &WordRing<W>, planes: &[W]) -> Result<Buffer<W>> {
        let mut permuted = k.scratch(planes.len())?;
        for (to, from) in permuted.chunks_mut(self.len).zip(planes.chunks(self.len)) {
            if self.len < LINE {
                to.iter_mut().enumerate().for_each(|(index, word)| *word = from[image(&self.sides, index)]);
            } else {
                self.move_plane(to, from)?;
            }
        }
        Ok(permuted)
    }

    /// Each job takes the pieces that have tiles in common.
    fn move_plane<W: Word>(&self, to: &mut [W], from: &[W]) -> Result<()> {
        let mut pieces = collect(to.chunks_mut(PIECE))?;
        let (piece_bits, split) = ((self.len - 1) & !(PIECE - 1), pieces.len() > LINE);
        let jobs = subsets(piece_bits & !self.line_bits).map(|start| {
            let numbers = subsets(piece_bits & self.line_bits).map(|offset| (start + offset) / PIECE);
            (start, numbers.map(|number| std::mem::take(&mut pieces[number])).collect::<Vec<_>>())
        });
        parallel::for_each(split, jobs, |(start, mut to)| self.move_tiles(&mut to, &from[image(&self.sides, start)..]));
        Ok(())
    }

    fn move_tiles<W: Word>(&self, pieces: &mut [&mut [W]], from: &[W]) {
        let mut words = [W::ZERO; LINE * LINE];
        for tile in &self.tiles {
            for (to, line) in words.chunks_exact_mut(LINE).zip(&self.lines) {
                to.copy_from_slice(&from[tile.source + line.offset..][..LINE]);
            }
            for line in &self.lines {
                let to = &mut pieces[line.piece][tile.start + line.offset % PIECE..][..LINE];
                to.iter_mut().zip(&line.sources).for_each(|(word, &source)| *word = words[usize::from(source)]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_field::internal::{AnyEngine, Internals};

    use super::{Reversal, image};

    #[test]
    fn each_exponent_is_reversed_by_itself() {
        assert_eq!(Vec::from_iter((0..8).map(|index| image(&[4, 2], index))), [0, 2, 1, 3, 4, 6, 5, 7]);
        let ring = Zmod::new(3).unwrap();
        let AnyEngine::Bits32(engine) = ring.engine() else { panic!("3 is narrow") };
        let boxes = [&[2, 4][..], &[16], &[1 << 17], &[1 << 14, 8], &[2, 1 << 16], &[4, 8, 64, 32], &[2; 14]];
        for sides in boxes {
            let len: usize = sides.iter().product();
            let permuted =
                Reversal::new(sides.to_vec()).apply(engine.ring(), &Vec::from_iter(0..3 * len as u32)).unwrap();
            let expected = (0..3 * len).map(|index| (index / len * len + image(sides, index % len)) as u32);
            assert!(permuted.iter().copied().eq(expected), "{sides:?}");
        }
    }
}
