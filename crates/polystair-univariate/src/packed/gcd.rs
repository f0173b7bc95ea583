//! The greatest common divisor of packed polynomials, in quadratic time.

use polystair_core::Result;
use polystair_field::internal::{Binary, Buffer, significant_bits};

use super::div_rem;
use crate::words::{assign_padded, trimmed};

/// Without zero words on top. The kernel leaves each quotient that is longer than a word to a division.
pub(crate) fn gcd(k: Binary<'_>, a: &[u64], b: &[u64]) -> Result<Buffer<u64>> {
    let room = a.len().max(b.len()).next_multiple_of(8);
    k.with_scratch(2 * room, |both: &mut [u64]| {
        let (mut long, mut short) = both.split_at_mut(room);
        assign_padded(long, a);
        assign_padded(short, b);
        loop {
            k.packed_euclid_steps(long, short);
            if significant_bits(long) < significant_bits(short) {
                (long, short) = (short, long);
            }
            let room = trimmed(short).len().next_multiple_of(8);
            if room == 0 {
                return k.copy(trimmed(long));
            }
            let [_, remainder] = div_rem(k, long, short)?;
            (long, short) = (&mut long[..room], &mut short[..room]);
            assign_padded(long, &remainder);
        }
    })
}
