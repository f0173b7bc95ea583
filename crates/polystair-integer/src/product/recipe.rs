//! The dispatcher of products of integers.

use polystair_core::Result;
use polystair_field::internal::{PrimeSize, PrimeWord};

use super::ProductShapes;
use super::chunks::Chunks;
use crate::context::Context;
use crate::costs::{
    CHUNK_LEVEL_BUTTERFLIES, CONVERTED_LIMB, DIGIT_TERMS, MACHINE_PAIR, PRODUCT_CALL, PRODUCT_PRIME, RESIDUE_TERMS,
    ROW_PAIR, integer_product,
};
use crate::cutoffs::{CHUNK_LIMBS, PRIME_SHORTFALL_BITS, UNCHUNKED_PRIMES};
use crate::lift::{Prime, modulus_bits};
use crate::sizes::Sizes;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ProductRecipe {
    /// Term by term, from `i64` to `i128`.
    Signed,
    /// Term by term, from single limbs to sums of the halves of their products.
    Halves,
    /// Term by term, on integers of any length.
    Termwise,
    Modular(ModularRecipe),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ModularRecipe {
    pub(super) prime_size: PrimeSize,
    /// Those of the modulus.
    pub(super) bits: f64,
    pub(super) chunks: Chunks,
}

impl ProductRecipe {
    /// The cheapest, for factors that are not zero and a result of at most this size.
    #[inline]
    pub(super) fn choose(context: Context<'_>, shapes: &ProductShapes, sizes: &[Sizes; 2], size: f64) -> Result<Self> {
        let (termwise, cost) = Self::termwise(shapes, sizes, size);
        let mut best = (termwise, cost * context.cutoffs().termwise_penalty);
        let [a, b] = sizes;
        // Pricing the primes would take longer than the cheapest products do.
        if best.1 <= PRODUCT_CALL + PRODUCT_PRIME * (a.longest + b.longest).min(UNCHUNKED_PRIMES) as f64 / 2.0 {
            return Ok(termwise);
        }
        for &prime_size in context.primes.sizes() {
            let first = context.primes.list(prime_size).next_prime();
            let whole = ModularRecipe { prime_size, bits: modulus_bits(size), chunks: Chunks::whole(sizes) };
            let cuts = if whole.primes() > UNCHUNKED_PRIMES.min(context.cutoffs().group_primes) as f64 {
                &CHUNK_LIMBS[..]
            } else {
                &[]
            };
            let chunked = cuts.iter().map(|&limbs| Chunks::of(sizes, limbs)).map(|chunks| {
                let summands = a.terms.min(b.terms) as f64 * chunks.counts[0].min(chunks.counts[1]) as f64;
                let size: f64 = sizes.iter().map(|sizes| sizes.largest().min(64.0 * chunks.limbs as f64)).sum();
                ModularRecipe { prime_size, bits: modulus_bits(size + summands.log2()), chunks }
            });
            for recipe in [whole].into_iter().chain(chunked) {
                let cost = match prime_size {
                    PrimeSize::Bits30 => recipe.cost::<u32>(context, shapes, sizes, &first),
                    PrimeSize::Bits50 => recipe.cost::<u64>(context, shapes, sizes, &first),
                }?;
                if cost < best.1 {
                    best = (Self::Modular(recipe), cost);
                }
            }
        }
        Ok(best.0)
    }

    fn termwise(shapes: &ProductShapes, [a, b]: &[Sizes; 2], size: f64) -> (Self, f64) {
        let (recipe, pair) = match a.longest.max(b.longest) {
            1 if size < 126.0 && a.largest().max(b.largest()) < 62.9 => (Self::Signed, MACHINE_PAIR),
            1 => (Self::Halves, 2.0 * MACHINE_PAIR),
            _ => (Self::Termwise, integer_product(a.average_limbs(), b.average_limbs())),
        };
        let (rows, kept) = (shapes.factor_rows(), if shapes.is_truncated() { 0.5 } else { 1.0 });
        let row_pairs = rows[0].min(a.terms) as f64 * rows[1].min(b.terms) as f64;
        (recipe, kept * a.terms as f64 * b.terms as f64 * pair + row_pairs * ROW_PAIR)
    }
}

impl ModularRecipe {
    /// About the number of primes.
    fn primes(self) -> f64 {
        (self.bits / (f64::from(self.prime_size.bits()) - PRIME_SHORTFALL_BITS)).ceil()
    }

    fn cost<P: PrimeWord>(
        self,
        context: Context<'_>,
        shapes: &ProductShapes,
        sizes: &[Sizes; 2],
        first: &Prime,
    ) -> Result<f64> {
        let (k, primes, chunks) = (P::engine(&first.field).ring(), self.primes(), self.chunks);
        // Chunks are joined by one table.
        let most_primes = context.cutoffs().group_primes - usize::from(!chunks.is_whole());
        if primes > most_primes as f64 || !chunks.is_whole() && !shapes.has_room_for_chunks(chunks.of_product()) {
            return Ok(f64::INFINITY);
        }
        let words = shapes.len() as f64 * chunks.of_product() as f64;
        let work = match shapes {
            _ if chunks.is_whole() => shapes.cost::<P>(first)?,
            ProductShapes::Line(..) => shapes.chunked(context, chunks.counts)?.cost::<P>(first)?,
            ProductShapes::Sets(_) => {
                let levels = (chunks.of_product() as f64).log2() + 1.0;
                chunks.of_product() as f64 * shapes.cost::<P>(first)?
                    + words * levels * CHUNK_LEVEL_BUTTERFLIES * k.cost()
            }
        };
        let conversion = |integers: f64, limbs: f64| {
            let digits = limbs * 64.0 / first.bits;
            integers
                * ((limbs + 1.0) * CONVERTED_LIMB + primes * (digits * DIGIT_TERMS + RESIDUE_TERMS) * k.term_cost())
        };
        let (lens, strides) = (shapes.factor_lens(), chunks.strides(shapes));
        let split =
            |side: usize| conversion((lens[side] * strides[side]) as f64, sizes[side].longest.min(chunks.limbs) as f64);
        Ok(PRODUCT_CALL + primes * (PRODUCT_PRIME + work) + split(0) + split(1) + conversion(words, self.bits / 64.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Integer;

    /// For two polynomials in one variable, with a term at every so many powers.
    fn recipe(len: usize, step: usize, limbs: &[u64]) -> ProductRecipe {
        let sizes = [Sizes::of(&vec![Integer::from_limbs(true, limbs); len / step]); 2];
        let shapes = ProductShapes::Line([len; 2], 2 * len - 1);
        ProductRecipe::choose(Context::plain(), &shapes, &sizes, sizes[0].of_product(&sizes[1])).unwrap()
    }

    #[test]
    fn each_method_has_factors_on_which_it_wins() {
        assert_eq!(recipe(8, 1, &[1000]), ProductRecipe::Signed);
        assert_eq!(recipe(8, 1, &[u64::MAX]), ProductRecipe::Halves);
        assert_eq!(recipe(2, 1, &[7; 3]), ProductRecipe::Termwise);
        assert_eq!(recipe(100_000, 10_000, &[7; 3]), ProductRecipe::Termwise);
        assert!(matches!(recipe(4096, 1, &[7; 4]), ProductRecipe::Modular(recipe) if recipe.chunks.is_whole()));
        assert!(matches!(recipe(256, 1, &[7; 300]), ProductRecipe::Modular(recipe) if !recipe.chunks.is_whole()));
    }
}
