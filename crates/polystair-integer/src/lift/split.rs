//! From integers to a plane of residues for each prime.

use dashu_int::IBig;
use polystair_core::Result;
use polystair_core::internal::memory::{collect, extend, push, try_collect};
use polystair_field::internal::{Backend, Buffer, IntegerSplitter, PlaceValues, PrimeWord, parallel};

use super::Prime;
use super::tree::ModulusTree;
use crate::context::is_shared;
use crate::costs::CONVERTED_LIMB;
use crate::cutoffs::{Cutoffs, MANY_INTEGERS};
use crate::number::limbs::signed_limbs;

/// The residues of some lists of items, one after the other, in planes of at least `room` words and in quadratic time.
/// Each list comes with a stride, and `feed` gives that many integers of up to `most_limbs` for each item.
pub(crate) fn split_each<P: PrimeWord, T: Sync>(
    cutoffs: &Cutoffs,
    primes: &[Prime],
    lists: &[(&[T], usize)],
    [room, most_limbs]: [usize; 2],
    feed: impl Fn(&T, usize, &mut IntegerSplitter<'_, P>) + Sync,
) -> Result<Vec<Buffer<P>>> {
    let fields: Vec<&Backend<P>> = collect(primes.iter().map(|prime| &**P::engine(&prime.field).ring()))?;
    let len: usize = lists.iter().map(|(items, stride)| items.len() * stride).sum();
    let (values, mut jobs) = (PlaceValues::new(&fields, most_limbs)?, Vec::new());
    let mut planes = try_collect(fields.iter().map(|field| field.scratch(len.max(room))))?;
    let across_threads = is_shared(len as f64 * (most_limbs + primes.len()) as f64 * CONVERTED_LIMB);
    let job = if across_threads { (cutoffs.job_residues / primes.len()).max(8 * MANY_INTEGERS) } else { len.max(1) };
    let mut rests: Vec<&mut [P]> = collect(planes.iter_mut().map(|plane| &mut **plane))?;
    for &(items, stride) in lists {
        for items in items.chunks(job.div_ceil(stride)) {
            let pieces = rests.iter_mut().map(|rest| rest.split_off_mut(..items.len() * stride).expect("it has room"));
            push(&mut jobs, (items, stride, collect(pieces)?))?;
        }
    }
    parallel::try_for_each(across_threads, jobs, |(items, stride, pieces)| {
        let mut splitter = values.splitter(pieces)?;
        items.iter().for_each(|item| feed(item, stride, &mut splitter));
        splitter.flush();
        Ok(())
    })?;
    Ok(planes)
}

fn limb_count(integer: &IBig) -> usize {
    signed_limbs(integer).1.len()
}

fn split_short<P: PrimeWord>(cutoffs: &Cutoffs, primes: &[Prime], integers: &[&IBig]) -> Result<Vec<Buffer<P>>> {
    let most_limbs = integers.iter().map(|integer| limb_count(integer)).max().unwrap_or(0);
    split_each(cutoffs, primes, &[(integers, 1)], [0, most_limbs], |integer, _, splitter| {
        let (is_negative, limbs) = signed_limbs(integer);
        splitter.push(is_negative, limbs.as_ref());
    })
}

/// The residues of any integers, in quasi-linear time if there are about as many primes as limbs.
pub(super) fn split<P: PrimeWord>(cutoffs: &Cutoffs, primes: &[Prime], integers: &[&IBig]) -> Result<Vec<Buffer<P>>> {
    let long = collect((0..integers.len()).filter(|&index| limb_count(integers[index]) > cutoffs.split_limbs))?;
    if long.is_empty() && primes.len() <= cutoffs.group_primes {
        return split_short(cutoffs, primes, integers);
    }
    let moduli = collect(primes.iter().map(|prime| prime.field.modulus()))?;
    let tree = ModulusTree::new(&moduli, cutoffs.group_primes.div_ceil(2))?;
    let remainders = try_collect(long.iter().map(|&index| tree.remainders(integers[index])))?;
    let (mut reduced, mut planes) = (collect(integers.iter().copied())?, Vec::new());
    for (group, primes) in primes.chunks(tree.group_len).enumerate() {
        long.iter().zip(&remainders).for_each(|(&index, remainders)| reduced[index] = &remainders[group]);
        extend(&mut planes, split_short(cutoffs, primes, &reduced)?)?;
    }
    Ok(planes)
}
