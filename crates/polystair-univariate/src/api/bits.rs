//! Products and short divisions modulo 2, straight from the user's elements. An element is 64 times as large as its bit, so
//! each passes through memory only once.

use polystair_core::Result;
use polystair_field::Ring;
use polystair_field::internal::{Binary, Element, Engine, Word, parallel, with_engine};

use crate::cutoffs::{LEAST_PACKED_DIVIDEND, PACKED_AT_ONCE};
use crate::packed;

fn pack<E: Element, W: Word>(engine: &Engine<E, W>, k: Binary<'_>, elements: &[E], packed: &mut [u64]) -> Result<()> {
    let pack_piece = |(packed, elements): (&mut [u64], &[E])| {
        engine.with_words(elements, |words| {
            k.pack(1, W::bits(words), packed);
            Ok(())
        })
    };
    if packed.len() <= PACKED_AT_ONCE {
        return pack_piece((packed, elements));
    }
    let pieces = packed.chunks_mut(PACKED_AT_ONCE).zip(elements.chunks(64 * PACKED_AT_ONCE));
    parallel::try_for_each(k.worth_threads(elements.len()), pieces, pack_piece)
}

fn unpack<E: Element, W: Word>(engine: &Engine<E, W>, k: Binary<'_>, packed: &[u64], len: usize) -> Result<Vec<E>> {
    engine.produce_by_pieces(len, |start, words| k.unpack(1, packed, start, W::bits_mut(words)))
}

/// The whole product of two factors that are not empty.
pub(super) fn mul<E: Element, W: Word>(engine: &Engine<E, W>, k: Binary<'_>, factors: [&[E]; 2]) -> Result<Vec<E>> {
    let (lens, len) = (factors.map(<[E]>::len), factors[0].len() + factors[1].len() - 1);
    let pack = |side: usize, packed: &mut [u64]| pack(engine, k, factors[side], packed);
    packed::with_product(k, lens, 0..len, pack, |product, _| unpack(engine, k, product, len))
}

/// The quotient and the remainder, if the ring is F_2, both operands fit 128 bits, and the divisor is not zero.
#[inline]
pub(super) fn div_rem<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Option<[Vec<K::Elem>; 2]> {
    with_engine!(K, k.engine(), |engine| {
        let fits = (LEAST_PACKED_DIVIDEND..=128).contains(&a.len()) && b.len() <= 128;
        short_div_rem(engine, packed::modulo_two(engine.ring()).filter(|_| fits)?, [a, b])
    })
}

fn short_div_rem<E: Element, W: Word>(
    engine: &Engine<E, W>,
    k: Binary<'_>,
    operands: [&[E]; 2],
) -> Option<[Vec<E>; 2]> {
    let bits = |elements: &[E]| {
        let mut words = [0; 2];
        pack(engine, k, elements, &mut words[..elements.len().div_ceil(64)]).ok()?;
        Some(u128::from(words[1]) << 64 | u128::from(words[0]))
    };
    let elements =
        |bits: u128| unpack(engine, k, &[bits as u64, (bits >> 64) as u64], 128 - bits.leading_zeros() as usize).ok();
    let [quotient, remainder] =
        packed::long_division(bits(operands[0])?, bits(operands[1]).filter(|&divisor| divisor != 0)?);
    Some([elements(quotient)?, elements(remainder)?])
}
