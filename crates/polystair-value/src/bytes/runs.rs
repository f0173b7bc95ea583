//! A vector of coefficients as runs: a number of zeros, and then a number of coefficients that are written out.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_core::internal::stream::{Reader, Writer};
use polystair_field::Ring;
use polystair_field::internal::{Elements, read_elements, stored_len, write_elements};

/// Zeros get a run of their own from this many bits on, which pay for its two numbers.
const LEAST_SKIPPED_BITS: usize = 32;

/// The fewest zeros that get a run.
fn least_skipped(k: impl Elements) -> usize {
    match k.characteristic() {
        [_, high @ ..] if high.iter().all(|&limb| limb == 0) => {
            LEAST_SKIPPED_BITS.div_ceil(8 * stored_len(&k, k.degree()))
        }
        _ => 1,
    }
}

pub(super) fn write_coefficients<K: Ring>(writer: &mut Writer<'_>, k: &K, coefficients: &[K::Elem]) -> Result<()> {
    let (zero, least_skipped, mut rest) = (k.zero(), least_skipped(k.elements()), coefficients);
    while !rest.is_empty() {
        let zeros = rest.iter().take_while(|&&value| value == zero).count();
        let after = &rest[zeros..];
        let gap = after.windows(least_skipped).position(|window| window.iter().all(|&value| value == zero));
        let written;
        (written, rest) = after.split_at(gap.unwrap_or(after.len()));
        writer.number(zeros)?;
        writer.number(written.len())?;
        write_elements(writer, k, written, k.elements().degree())?;
    }
    writer.pay_for(coefficients.len())
}

/// Reads `len` coefficients. The zeros get their memory last, once the bytes have paid for them.
pub(super) fn read_coefficients<K: Ring>(reader: &mut Reader<'_>, k: &K, len: usize) -> Result<Vec<K::Elem>> {
    const TOO_LONG: &str = "a run of coefficients passes their end";
    let (mut coefficients, mut runs, mut left) = (Vec::new(), Vec::new(), len);
    while left > 0 {
        let zeros = reader.number_in(0..=left, TOO_LONG)?;
        let written = reader.number_in(0..=left - zeros, TOO_LONG)?;
        reader.require(zeros + written > 0, "a run of coefficients is empty")?;
        read_elements(reader, k, written, k.elements().degree(), &mut coefficients)?;
        memory::push(&mut runs, (zeros, written))?;
        left -= zeros + written;
    }
    reader.pay_for(len)?;
    let (mut packed, mut end) = (coefficients.len(), len);
    coefficients.try_reserve_exact(len - packed).map_err(|_| memory::out_of_memory::<K::Elem>(len))?;
    coefficients.resize(len, k.zero());
    let stale = packed;
    for (zeros, written) in runs.into_iter().rev() {
        if packed < end {
            coefficients.copy_within(packed - written..packed, end - written);
        }
        (packed, end) = (packed - written, end - written - zeros);
        coefficients[end.min(stale)..(end + zeros).min(stale)].fill(k.zero());
    }
    coefficients.shrink_to_fit();
    Ok(coefficients)
}
