//! The dispatcher for products of words.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Buffer, CyclicSize, Word, WordRing, parallel};

use crate::convolution::single::Task;
use crate::convolution::{Convolution, ConvolutionRecipe, Demand, Method, square_binary_into};
use crate::costs::{MANY_PRODUCTS_WORD, PRODUCT_WORD};
use crate::cutoffs::{PIECE_RATIO, is_short_product};
use crate::words::trim;
use crate::{packed, sparse};

/// How part of one product is computed.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ProductRecipe {
    convolution: ConvolutionRecipe,
    /// If the long factor is cut into pieces, what is asked of each.
    piece: Option<Demand>,
}

impl ProductRecipe {
    /// The cheapest, for a demand whose left factor is the longer one.
    pub(crate) fn choose<W: Word>(k: &WordRing<W>, demand: &Demand) -> Self {
        let len = demand.right.saturating_mul(PIECE_RATIO).checked_next_power_of_two().unwrap_or(usize::MAX);
        let piece = (demand.wanted.len() / 2 > len).then(|| Demand::part(len, demand.right, demand.right - 1..len));
        let convolution = ConvolutionRecipe::choose(k, piece.as_ref().unwrap_or(demand));
        Self { piece: piece.filter(|_| !convolution.is_schoolbook()), convolution }
    }

    /// The size of the transforms, if the recipe is nothing but one cyclic product in the ring itself.
    pub(crate) fn own_transform(&self) -> Option<CyclicSize> {
        let is_plain = self.piece.is_none() && self.convolution.wrap.is_none();
        if let (Method::Own(size), true) = (self.convolution.method, is_plain) { Some(size) } else { None }
    }

    /// The most non-zero terms in a factor that are cheaper one at a time, if each multiplies so many words.
    pub(crate) fn sparse_terms<W: Word>(&self, k: &WordRing<W>, words: usize) -> usize {
        let pieces = self.piece.as_ref().map_or(1, |piece| words.div_ceil(piece.wanted.len()));
        (self.convolution.cost * pieces as f64 / sparse::term_cost(k, words, words)) as usize
    }

    /// Carries out the task that it was chosen for, unless a factor turns out to be sparse.
    pub(crate) fn run<W: Word>(&self, k: &WordRing<W>, task: Task<'_, W>) -> Result<()> {
        let terms = self.sparse_terms(k, task.long.len());
        for (dense, sparse) in [(task.long, task.short), (task.short, task.long)] {
            if sparse::has_at_most(sparse, W::ZERO, terms) {
                return sparse::mul_into(k, dense, sparse, task.start, task.out);
            }
        }
        match &self.piece {
            Some(piece) => mul_in_pieces(k, &Convolution::build(k, &self.convolution, piece.clone())?, task),
            None => task.run(k, &self.convolution),
        }
    }
}

/// Writes the coefficients of a·b from number `start` on: a full, low, high or middle product.
pub fn mul_into<W: Word>(k: &WordRing<W>, a: &[W], b: &[W], start: usize, out: &mut [W]) -> Result<()> {
    let Some(task) = Task::new(a, b, start, out) else { return Ok(()) };
    if is_short_product(k.short_len(), [task.long.len(), task.short.len()], task.out.len()) {
        k.mul_into(task.long, task.short, task.start, task.out);
        return Ok(());
    }
    if let Some(k) = k.binary().filter(|_| task.is_square()) {
        return square_binary_into(k, W::bits(task.long), task.start, W::bits_mut(task.out));
    }
    if let Some(k) = packed::modulo_two(k).filter(|_| packed::pays_for([task.long, task.short], W::ZERO)) {
        let (factors, wanted) = ([task.long, task.short].map(W::bits), task.start..task.start + task.out.len());
        let pack = |side: usize, words: &mut [u64]| {
            k.pack(1, factors[side], words);
            Ok(())
        };
        return packed::with_product(k, factors.map(<[u64]>::len), wanted, pack, |product, first| {
            k.unpack(1, product, first, W::bits_mut(task.out));
            Ok(())
        });
    }
    ProductRecipe::choose(k, &task.demand()).run(k, task)
}

/// The coefficients of a·b in a range, which may reach past the product.
pub fn mul_range<W: Word>(k: &WordRing<W>, a: &[W], b: &[W], range: Range<usize>) -> Result<Buffer<W>> {
    k.written(range.len(), |out| mul_into(k, a, b, range.start, out))
}

/// The whole product, with zeros on top if the factors have them.
pub fn mul<W: Word>(k: &WordRing<W>, a: &[W], b: &[W]) -> Result<Buffer<W>> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    mul_range(k, a, b, 0..len)
}

/// The product of factors without zeros on top, which are used up. Each step halves their total length.
pub(crate) fn mul_all<W: Word>(k: &WordRing<W>, factors: &mut [Buffer<W>]) -> Result<Buffer<W>> {
    match factors {
        [] => k.copy(&[W::ONE]),
        [factor] => Ok(std::mem::take(factor)),
        _ if factors.iter().any(|factor| factor.is_empty()) => Ok(Buffer::default()),
        _ => {
            let total: usize = factors.iter().map(|factor| factor.len()).sum();
            let mut ends = factors.iter().scan(0, |end, factor| {
                *end += factor.len();
                Some(*end)
            });
            let middle = ends.position(|end| 2 * end > total).map_or(1, |middle| middle.max(1));
            let (low, high) = factors.split_at_mut(middle);
            let split = k.worth_threads(total.saturating_mul(MANY_PRODUCTS_WORD));
            let (low, high) = parallel::join(split, || mul_all(k, low), || mul_all(k, high));
            mul(k, &low?, &high?).map(trim)
        }
    }
}

/// The overlap-save method: each piece of the result is a middle product with the same short factor.
fn mul_in_pieces<W: Word>(k: &WordRing<W>, plan: &Convolution<W>, task: Task<'_, W>) -> Result<()> {
    let (Task { long, short, start, out }, wanted) = (task, &plan.demand().wanted);
    let (short, split) = (plan.prepare(short)?, k.worth_threads(out.len().saturating_mul(PRODUCT_WORD)));
    parallel::try_for_each(split, (start..).step_by(wanted.len()).zip(out.chunks_mut(wanted.len())), |(first, out)| {
        let from = &long[first.saturating_sub(wanted.start)..long.len().min(first + out.len())];
        let left = if first >= wanted.start {
            plan.prepare(from)?
        } else {
            let mut padded = k.zeros(wanted.start - first + from.len())?;
            padded[wanted.start - first..].copy_from_slice(from);
            plan.prepare(&padded)?
        };
        plan.finish(plan.product(left, &short)?, wanted.start, out)
    })
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_field::internal::{Internals, with_engine};

    use super::*;

    #[test]
    fn only_a_far_longer_factor_is_cut_into_pieces() {
        with_engine!(Zmod, Zmod::new(998_244_353).unwrap().engine(), |engine| {
            let recipe = |long, short| ProductRecipe::choose(engine.ring(), &Demand::full(long, short));
            assert_eq!(recipe(1 << 20, 1000).piece, Some(Demand::part(4096, 1000, 999..4096)));
            assert!(recipe(1 << 20, 2).convolution.is_schoolbook() && recipe(1 << 20, 2).piece.is_none());
            assert_eq!(recipe(3000, 1000).own_transform().map(|size| size.len), Some(4096));
        });
    }
}
