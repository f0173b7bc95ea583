//! A semi-relaxed product (van der Hoeven): one factor is known, and the other comes a coefficient at a time.
//!
//! The positions are cut into blocks, those are joined into larger blocks, and so on. Within a smallest block, each
//! coefficient adds its multiple of the known factor at once. Each size of block has a *tier*, which carries a finished
//! block to the later ones within the same larger block. A tier transforms each block once and adds up the products of
//! transforms, so a large radix takes fewer transforms than halving does.

use std::collections::VecDeque;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_univariate::internal::{Convolution, ProductSum, Spectrum};

use crate::cutoffs::Cutoffs;

/// Costs O(M(n) log n) for n positions.
pub(super) struct Relaxed<'a, W> {
    k: &'a WordRing<W>,
    /// The start of the known factor, for the sums within a block, with `lanes` zeros on either side.
    padded_known: Buffer<W>,
    lanes: usize,
    product: Buffer<W>,
    /// The length of a smallest block.
    block: usize,
    /// The end of the smallest block under way. All earlier blocks have contributed to it.
    end: usize,
    /// By ascending length of their blocks.
    tiers: Vec<Tier<W>>,
}

impl<'a, W: Word> Relaxed<'a, W> {
    /// For the first `len` coefficients of the product.
    pub(super) fn new(k: &'a WordRing<W>, known: &[W], len: usize) -> Result<Self> {
        let (block, radix) = (Cutoffs::of(k).point_set.relaxed_block, Cutoffs::of(k).point_set.relaxed_radix);
        let (mut tiers, mut size) = (Vec::new(), block);
        while size < len && known.len() > 1 {
            // The last tier reaches as far as the known factor does.
            let reach = (known.len() - 1).div_ceil(size);
            if reach <= 2 * radix {
                tiers.push(Tier::new(k, known, size, reach, None)?);
                break;
            }
            tiers.push(Tier::new(k, known, size, radix - 1, Some(radix))?);
            size *= radix;
        }
        let (near, lanes) = (&known[..known.len().min(block)], k.lanes().min(block));
        let mut padded_known = k.zeros(near.len() + 2 * lanes)?;
        padded_known[lanes..][..near.len()].copy_from_slice(near);
        let product = k.zeros(len.next_multiple_of(block))?;
        Ok(Self { k, padded_known, lanes, product, block, end: block, tiers })
    }

    /// What the coefficients before a position contribute to the product there. None of them may be [set](Self::set)
    /// afterwards, and those that never were are zero.
    #[inline]
    pub(super) fn advance(&mut self, position: usize) -> Result<W> {
        while self.end <= position {
            self.start_block()?;
        }
        Ok(self.product[position])
    }

    /// The whole product, once all coefficients have been set.
    pub(super) fn finish(&mut self) -> Result<&[W]> {
        self.advance(self.product.len() - 1)?;
        Ok(&self.product)
    }

    #[cold]
    fn start_block(&mut self) -> Result<()> {
        let start = self.end;
        for tier in self.tiers.iter_mut().take_while(|tier| start.is_multiple_of(tier.size())) {
            tier.start_block(self.k, start / tier.size(), &mut self.product[start..])?;
        }
        self.end += self.block;
        Ok(())
    }

    /// Gives the coefficient at the furthest position that has been advanced to.
    pub(super) fn set(&mut self, position: usize, coefficient: W) {
        self.tiers.iter_mut().for_each(|tier| tier.set(position, coefficient));
        // Whole, aligned registers let the next load take its words straight from these stores.
        let (start, lanes) = (position & !(self.lanes - 1), self.lanes);
        let known = &self.padded_known[lanes - (position - start)..];
        let len = (self.end - start).min(known.len() & !(lanes - 1));
        self.k.add_scaled(&mut self.product[start..start + len], &known[..len], coefficient);
    }
}

/// The products between blocks of one length, a power of two.
struct Tier<W> {
    convolution: Convolution<W>,
    /// Entry i is the transform of the stretch of the known factor that carries a block i + 1 blocks on.
    known: Vec<Spectrum<W>>,
    /// The number of blocks in one of the next tier, if there is one.
    radix: Option<usize>,
    /// The coefficients of the block under way, and whether any has been set.
    current: Buffer<W>,
    is_started: bool,
    /// The numbers and the transforms of the finished blocks that still contribute.
    finished: VecDeque<(usize, Spectrum<W>)>,
}

impl<W: Word> Tier<W> {
    /// A block of `size` positions contributes to the next `reach` blocks at most.
    fn new(k: &WordRing<W>, known: &[W], size: usize, reach: usize, radix: Option<usize>) -> Result<Self> {
        let convolution = Convolution::cyclic(k, 2 * size, reach)?;
        let stretch = |index: usize| convolution.prepare(&known[index * size..known.len().min((index + 2) * size)]);
        let (known, current) = ((0..reach).map(stretch).collect::<Result<_>>()?, k.zeros(size)?);
        Ok(Self { convolution, known, radix, current, is_started: false, finished: VecDeque::new() })
    }

    fn size(&self) -> usize {
        self.current.len()
    }

    fn set(&mut self, position: usize, coefficient: W) {
        let offset = position & (self.size() - 1);
        (self.current[offset], self.is_started) = (coefficient, true);
    }

    /// Turns to the block with this number, and adds what the earlier ones contribute to it. `product` starts there.
    fn start_block(&mut self, k: &WordRing<W>, number: usize, product: &mut [W]) -> Result<()> {
        if self.radix.is_some_and(|radix| number.is_multiple_of(radix)) {
            // The next tier carries everything across this boundary.
            self.finished.clear();
        } else if self.is_started {
            self.finished.push_back((number - 1, self.convolution.prepare(&self.current)?));
        }
        self.finished.retain(|(source, _)| number - source <= self.known.len());
        if let Some(sum) = self.contributions(number)? {
            // The lower half of a cyclic product has wrapped around, and the upper half is the middle product.
            let (size, len) = (self.size(), self.size().min(product.len()));
            self.convolution.finish(sum, size, &mut self.current[..len])?;
            k.add_assign(&mut product[..len], &self.current[..len]);
        }
        self.current.fill(W::ZERO);
        self.is_started = false;
        Ok(())
    }

    /// The transform of what the finished blocks contribute to the one with this number, unless there are none.
    fn contributions(&self, number: usize) -> Result<Option<ProductSum<W>>> {
        let mut pairs = self.finished.iter().map(|(source, block)| (block, &self.known[number - source - 1]));
        let Some((block, known)) = pairs.next() else { return Ok(None) };
        let mut sum = self.convolution.product(block.try_clone()?, known)?;
        pairs.try_for_each(|(block, known)| self.convolution.add_product(&mut sum, block, known))?;
        Ok(Some(sum))
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_field::internal::{AnyEngine, Config, Internals};
    use polystair_testkit::Rng;
    use polystair_univariate::internal::mul;

    use super::*;

    #[test]
    fn each_position_has_what_the_earlier_ones_contribute() {
        let rng = &mut Rng::with_seed(1);
        for (modulus, config) in [(998_244_353, Config::default()), (263, Config::shrunk())] {
            let ring = Zmod::with_config(modulus.into(), config).unwrap();
            let AnyEngine::Bits32(engine) = ring.engine() else { unreachable!("the prime is below 2^31") };
            let k = engine.ring();
            let cutoffs = Cutoffs::of(k).point_set;
            let two_tiers = 2 * cutoffs.relaxed_radix * cutoffs.relaxed_block + 2;
            for known_len in [1, 2, cutoffs.relaxed_block + 1, two_tiers - 1, two_tiers, 5 * two_tiers] {
                // Whole blocks of the online factor stay unset.
                let is_set = |position: usize| position / (2 * cutoffs.relaxed_block + 1) % 3 != 1;
                let mut draw = |is_drawn: bool| if is_drawn { rng.u32(..modulus) } else { 0 };
                let known: Vec<u32> = (0..known_len).map(|index| draw(index > 0)).collect();
                let online: Vec<u32> = (0..known_len + two_tiers).map(|position| draw(is_set(position))).collect();
                let expected = mul(k, &known, &online).unwrap();
                let mut relaxed = Relaxed::new(k, &known, online.len()).unwrap();
                for position in (0..online.len()).filter(|&position| is_set(position)) {
                    assert_eq!(relaxed.advance(position).unwrap(), expected[position], "{known_len} {position}");
                    relaxed.set(position, online[position]);
                }
            }
        }
    }
}
