//! Between words with an element each, and packed words that are cut into slots.

use super::packed::{add_to_start, load_start};
use crate::simd::Carryless;
#[allow(unused_imports, reason = "Rust 1.89 finds its methods through the bound, and later releases do not")]
use crate::simd::Simd;

#[inline(always)]
pub(super) fn pack<S: Carryless>(s: S, slot_bits: usize, words: &[u64], packed: &mut [u64]) {
    let done = match slot_bits {
        1 => pack_bits(s, words, packed),
        4 => pack_registers::<S, 16>(s, words, packed),
        8 => pack_registers::<S, 8>(s, words, packed),
        16 => pack_registers::<S, 4>(s, words, packed),
        32 => pack_registers::<S, 2>(s, words, packed),
        _ => return packed.copy_from_slice(words),
    };
    let slots = 64 >> slot_bits.ilog2();
    for (to, words) in packed[done..].iter_mut().zip(words[words.len().min(done * slots)..].chunks(slots)) {
        *to = words.iter().rfold(0, |high, &word| high << slot_bits | word);
    }
}

/// Like the next function, it says how many packed words it has written.
#[inline(always)]
fn pack_bits<S: Carryless>(s: S, words: &[u64], packed: &mut [u64]) -> usize {
    let (whole, rest) = words.as_chunks::<64>();
    for (to, words) in packed.iter_mut().zip(whole) {
        *to = 0;
        for first in (0..64).step_by(S::WORDS) {
            *to |= s.lanes_to_bits(s.load64(&words[first..])) << first;
        }
    }
    if let Some(to) = packed.get_mut(whole.len()) {
        *to = 0;
        for first in (0..rest.len()).step_by(S::WORDS) {
            *to |= s.lanes_to_bits(load_start(s, &rest[first..])) << first;
        }
    }
    packed.len()
}

/// Joins neighbours, until `SLOTS` registers have become one.
#[inline(always)]
fn pack_registers<S: Carryless, const SLOTS: usize>(s: S, words: &[u64], packed: &mut [u64]) -> usize {
    for (to, words) in packed.chunks_exact_mut(S::WORDS).zip(words.chunks_exact(SLOTS * S::WORDS)) {
        let mut registers = [s.splat64(0); SLOTS];
        for (index, register) in registers.iter_mut().enumerate() {
            *register = s.load64(&words[index * S::WORDS..]);
        }
        unrolled!(round < SLOTS.ilog2(), {
            for index in 0..SLOTS >> (round + 1) {
                let [even, odd] = s.unzip64(registers[2 * index], registers[2 * index + 1]);
                registers[index] = s.or64(even, s.shl64(odd, ((64 / SLOTS) << round) as u32));
            }
        });
        s.store64(registers[0], to);
    }
    words.len() / (SLOTS * S::WORDS) * S::WORDS
}

#[inline(always)]
pub(super) fn unpack<S: Carryless>(s: S, slot_bits: usize, packed: &[u64], first: usize, words: &mut [u64]) {
    if slot_bits == 1 {
        return unpack_bits(s, packed, first, words);
    }
    let one_by_one = |first: usize, words: &mut [u64]| {
        for (bit, to) in (first * slot_bits..).step_by(slot_bits).zip(words) {
            *to = packed[bit / 64] >> (bit % 64) & u64::MAX >> (64 - slot_bits);
        }
    };
    let start = (first * slot_bits).div_ceil(64);
    let (head, rest) = words.split_at_mut(words.len().min(((64 * start) >> slot_bits.ilog2()) - first));
    one_by_one(first, head);
    let done = match slot_bits {
        4 => unpack_registers::<S, 16>(s, &packed[start..], rest),
        8 => unpack_registers::<S, 8>(s, &packed[start..], rest),
        16 => unpack_registers::<S, 4>(s, &packed[start..], rest),
        32 => unpack_registers::<S, 2>(s, &packed[start..], rest),
        _ => return rest.copy_from_slice(&packed[start..][..rest.len()]),
    };
    one_by_one(first + head.len() + done, &mut rest[done..]);
}

#[inline(always)]
fn unpack_bits<S: Carryless>(s: S, packed: &[u64], first: usize, words: &mut [u64]) {
    let bits_from = |index: usize| {
        let next = packed.get(index + 1).copied().unwrap_or(0);
        ((u128::from(next) << 64 | u128::from(packed[index])) >> (first % 64)) as u64
    };
    let (whole, rest) = words.as_chunks_mut::<64>();
    for (index, words) in (first / 64..).zip(whole.iter_mut()) {
        let bits = bits_from(index);
        for lane in (0..64).step_by(S::WORDS) {
            s.store64(s.bits_to_lanes(bits >> lane), &mut words[lane..]);
        }
    }
    if !rest.is_empty() {
        let bits = bits_from(first / 64 + whole.len());
        (0..).zip(rest).for_each(|(lane, to)| *to = bits >> lane & 1);
    }
}

/// Undoes [`pack_registers`], and says how many words it has written.
#[inline(always)]
fn unpack_registers<S: Carryless, const SLOTS: usize>(s: S, packed: &[u64], words: &mut [u64]) -> usize {
    for (index, words) in words.chunks_exact_mut(SLOTS * S::WORDS).enumerate() {
        let mut registers = [s.load64(&packed[index * S::WORDS..]); SLOTS];
        unrolled!(round < SLOTS.ilog2(), {
            let (bits, mask) = (32 >> round, s.splat64(u64::MAX >> (64 - (32 >> round))));
            for index in (0..1 << round).rev() {
                let (even, odd) = (s.and64(registers[index], mask), s.shr64(registers[index], bits));
                [registers[2 * index], registers[2 * index + 1]] = s.zip64(even, odd);
            }
        });
        for (index, &register) in registers.iter().enumerate() {
            s.store64(register, &mut words[index * S::WORDS..]);
        }
    }
    words.len() - words.len() % (SLOTS * S::WORDS)
}

#[inline(always)]
pub(super) fn add_pieces<S: Carryless>(s: S, to: &mut [u64], pieces: &[u64]) {
    let (mut carries, to) = (s.splat64(0), &mut to[..pieces.len() / 2 + 1]);
    for (first, to) in (0..).step_by(2 * S::WORDS).zip(to.chunks_mut(S::WORDS)) {
        let later = pieces.get(first + S::WORDS..).unwrap_or_default();
        let [even, odd] = s.unzip64(load_start(s, &pieces[first..]), load_start(s, later));
        let high = s.shr64(odd, 32);
        add_to_start(s, to, s.xor(s.xor(even, s.shl64(odd, 32)), s.shifted_in(carries, high)));
        carries = high;
    }
}
