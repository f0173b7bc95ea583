//! The [walk](super::blocks) on packed bits as they lie, for shapes of low degree in many variables.
//!
//! A block, its first half, the first half of that and so on are its *spine*. Each adds some of the same coefficients
//! to its second half. Those are gathered once, bit by bit. On a shape of bounded degree, each later block of the spine
//! needs just the first few of them, and adds those a word at a time.

use std::iter::successors;

use polystair_core::Result;
use polystair_core::internal::memory::filled;
use polystair_lattice::internal::Block;

use super::bits::{self, WORD};
use super::blocks::{corner_of_cube, halves};
use super::cube;
use super::tables::{Places, Shortcut, Tables};

/// Transforms the bits of the shape, which is `whole` and has these tables. An error leaves them unchanged.
pub(super) fn transform(tables: &Tables, whole: Block<'_>, bits: &mut [u64]) -> Result<()> {
    let gathered = &mut filled((whole.terms() / 2).div_ceil(WORD), 0)?;
    Walk { tables, bits, gathered }.transform(whole, 0);
    Ok(())
}

/// Whether the terms of `high`, the second half of `block`, are the first of `gathered`, that of a block up its spine.
#[inline]
pub(super) fn is_gathered(block: Block<'_>, high: Block<'_>, gathered: Block<'_>) -> bool {
    block.variable().is_some_and(|variable| gathered.within(variable).id() == high.id())
}

/// Whether a block is a cube that fits a word.
#[inline]
pub(super) fn is_small_cube(block: Block<'_>) -> bool {
    block.terms() <= WORD && corner_of_cube(block, 0).is_some()
}

struct Walk<'a> {
    tables: &'a Tables,
    bits: &'a mut [u64],
    gathered: &'a mut [u64],
}

impl Walk<'_> {
    /// For the block that begins at bit `start`.
    fn transform(&mut self, top: Block<'_>, start: usize) {
        let (mut last, mut gathered) = (top, None);
        while let Some([low, high]) = halves(last, 0).filter(|_| !self.is_linear(last) && !is_small_cube(last)) {
            if !gathered.is_some_and(|gathered| is_gathered(last, high, gathered)) {
                self.gather([high, low], start);
            }
            bits::add_range(self.bits, start + low.terms(), self.gathered, 0, high.terms());
            (last, gathered) = (low, Some(high));
        }
        self.transform_at_once(last, start);
        let spine = successors(halves(top, 0), |&[low, _]| halves(low, 0));
        for [low, high] in spine.take_while(|[low, _]| low.terms() >= last.terms()) {
            self.transform(high, start + low.terms());
        }
    }

    fn is_linear(&self, block: Block<'_>) -> bool {
        matches!(self.tables.shortcut(block), Shortcut::Linear { .. })
    }

    /// For a block of degree 1, or a small cube.
    fn transform_at_once(&mut self, block: Block<'_>, start: usize) {
        let (first, terms) = (bits::read(self.bits, start), block.terms());
        if self.is_linear(block) {
            let constant = (first & 1).wrapping_neg();
            (1..terms).step_by(WORD).for_each(|done| bits::add(self.bits, start + done, constant, terms - done));
        } else {
            bits::add(self.bits, start, first ^ cube::within_word(first, terms.ilog2() as usize), terms);
        }
    }

    /// Gathers the bits that the second block, which begins at `start`, has on the terms of the first.
    fn gather(&mut self, blocks: [Block<'_>; 2], start: usize) {
        let (bits, gathered) = (&*self.bits, &mut self.gathered[..blocks[0].terms().div_ceil(WORD)]);
        gathered.fill(0);
        self.tables.for_each_piece(blocks, [0, start], &mut |to, from, places| match places {
            Places::Stretch(len) => bits::add_range(gathered, to, bits, from, len),
            Places::Listed(list) => {
                let bit = |place: usize| bits[place / WORD] >> (place % WORD) & 1;
                for (to, steps) in (to..).step_by(WORD).zip(list.chunks(WORD)) {
                    let word = steps.iter().rfold(0, |word, &step| 2 * word + bit(from + step as usize));
                    bits::add(gathered, to, word, steps.len());
                }
            }
        });
    }
}
