//! Products modulo several primes.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, try_collect};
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
    let split = |side: usize| {
        split_each::<P, _>(cutoffs, primes, factors[side], [strides[side], chunks.limbs], |integer, splitter| {
            chunks.feed(integer, strides[side], splitter);
        })
    };
    let left = split(0)?;
    let mut right = if std::ptr::eq(factors[0], factors[1]) { Vec::new() } else { split(1)? }.into_iter();
    let mut products: Vec<Buffer<P>> = try_collect(primes.iter().map(|_| Ok(Buffer::default())))?;
    let (lens, len) = (layout.factor_lens(), layout.len());
    // The planes of the factors are freed as those of the product are made.
    let jobs = primes.iter().zip(left).zip(&mut products).map(|job| (job, right.next()));
    parallel::try_for_each(
        is_shared(RESIDUE_WORK * (len * primes.len()) as f64),
        jobs,
        |(((prime, a), product), b)| {
            let factors = [&a[..lens[0]], &b.as_ref().unwrap_or(&a)[..lens[1]]];
            *product = P::engine(&prime.field).ring().written(len, |out| layout.multiply(prime, factors, out))?;
            Ok(())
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
