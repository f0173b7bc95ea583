//! Products modulo several primes.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};
use polystair_field::internal::{Buffer, IntegerCrt, PrimeSize, PrimeWord, parallel};

use super::ProductShapes;
use super::chunks::{ChunkSum, Chunks};
use super::recipe::ModularRecipe;
use crate::context::{Context, build_numbers, is_shared};
use crate::costs::{CONVERTED_LIMB, RESIDUE_WORK};
use crate::lift::{Prime, split_each};
use crate::number::Integer;

#[inline]
pub(super) fn multiply(
    context: Context<'_>,
    shapes: &ProductShapes,
    factors: [&[Integer]; 2],
    recipe: ModularRecipe,
) -> Result<Vec<Integer>> {
    let primes = context.primes.list(recipe.prime_size).covering(recipe.bits, usize::MAX)?;
    match recipe.prime_size {
        PrimeSize::Bits30 => on_words::<u32>(context, shapes, factors, recipe.chunks, &primes),
        PrimeSize::Bits50 => on_words::<u64>(context, shapes, factors, recipe.chunks, &primes),
    }
}

fn on_words<P: PrimeWord>(
    context: Context<'_>,
    shapes: &ProductShapes,
    factors: [&[Integer]; 2],
    chunks: Chunks,
    primes: &[Prime],
) -> Result<Vec<Integer>> {
    let (cutoffs, strides) = (context.cutoffs(), chunks.strides(shapes));
    let layout = if chunks.is_whole() { shapes.clone() } else { shapes.chunked(context, chunks.counts)? };
    let (lens, len, is_square) = (layout.factor_lens(), layout.len(), std::ptr::eq(factors[0], factors[1]));
    let lists = &[(factors[0], strides[0]), (factors[1], strides[1])][..if is_square { 1 } else { 2 }];
    let second = if is_square { 0 } else { factors[0].len() * strides[0] };
    // With as much room as the product takes, the plane of one prime's factors serves the next prime's product.
    let planes = split_each::<P, _>(cutoffs, primes, lists, [len, chunks.limbs], |integer, stride, splitter| {
        chunks.feed(integer, stride, splitter);
    })?;
    let mut products: Vec<Buffer<P>> = collect(primes.iter().map(|_| Buffer::default()))?;
    let jobs = primes.iter().zip(planes).zip(&mut products);
    parallel::try_for_each(
        is_shared(RESIDUE_WORK * (len * primes.len()) as f64),
        jobs,
        |((prime, plane), product)| {
            *product = P::engine(&prime.field).ring().scratch(plane.len())?;
            product.truncate(len);
            layout.multiply(prime, [&plane[..lens[0]], &plane[second..][..lens[1]]], product)
        },
    )?;
    let (planes, tree) = (collect(products.iter().map(|plane| &**plane))?, context.primes.tree(primes, len)?);
    if chunks.is_whole() {
        return tree.join(&planes, len, cutoffs.job_residues);
    }
    let crt = tree.only_group().expect("chunks take few primes");
    join_chunks(crt, &planes, chunks, (cutoffs.job_residues / primes.len()).div_ceil(chunks.of_product()))
}

/// The coefficients from the residues of their chunks, `job` of them at a time.
fn join_chunks<P: PrimeWord>(crt: &IntegerCrt, planes: &[&[P]], chunks: Chunks, job: usize) -> Result<Vec<Integer>> {
    let (count, limbs) = (chunks.of_product(), planes.len() * P::PRIME_BITS as usize / 64 + 1);
    let (len, cost) = (planes[0].len() / count, (planes[0].len() * limbs) as f64 * CONVERTED_LIMB);
    build_numbers((len, job), cost, (0..).step_by(job), |start, integers: &mut [Integer]| {
        let mut room = filled(ChunkSum::room(chunks, limbs), 0)?;
        let (mut sum, mut added, mut done) = (ChunkSum::new(chunks, limbs, &mut room), 0, 0);
        crt.join(planes, start * count..(start + integers.len()) * count, |is_negative, chunk| {
            sum.add(is_negative, chunk);
            added += 1;
            if added == count {
                integers[done].0 = sum.finish();
                (added, done) = (0, done + 1);
            }
        })
    })
}
