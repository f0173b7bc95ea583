//! A vector of coefficients as runs: a number of zeros, and then a number of coefficients that are written out.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_core::internal::stream::{Reader, Writer};
use polystair_field::Domain;

use crate::dispatch;

pub(super) fn write_coefficients<K: Domain>(
    writer: &mut Writer<'_>,
    k: &K,
    coefficients: &[K::Coefficient],
) -> Result<()> {
    let (zero, least_skipped, mut rest) = (k.coefficient(0), dispatch::least_skipped_zeros(k), coefficients);
    while !rest.is_empty() {
        let zeros = rest.iter().take_while(|&value| *value == zero).count();
        let after = &rest[zeros..];
        let gap = after.windows(least_skipped).position(|window| window.iter().all(|value| *value == zero));
        let written;
        (written, rest) = after.split_at(gap.unwrap_or(after.len()));
        writer.number(zeros)?;
        writer.number(written.len())?;
        dispatch::write_elements(k, writer, written)?;
    }
    writer.pay_for(coefficients.len())
}

/// Reads `len` coefficients. The zeros get their memory last, once the bytes have paid for them.
pub(super) fn read_coefficients<K: Domain>(reader: &mut Reader<'_>, k: &K, len: usize) -> Result<Vec<K::Coefficient>> {
    const TOO_LONG: &str = "a run of coefficients passes their end";
    let (mut coefficients, mut runs, mut left) = (Vec::new(), Vec::new(), len);
    while left > 0 {
        let zeros = reader.number_in(0..=left, TOO_LONG)?;
        let written = reader.number_in(0..=left - zeros, TOO_LONG)?;
        reader.require(zeros + written > 0, "a run of coefficients is empty")?;
        dispatch::read_elements(k, reader, written, &mut coefficients)?;
        memory::push(&mut runs, (zeros, written))?;
        left -= zeros + written;
    }
    reader.pay_for(len)?;
    let (mut packed, mut end) = (coefficients.len(), len);
    coefficients.try_reserve_exact(len - packed).map_err(|_| memory::out_of_memory::<K::Coefficient>(len))?;
    coefficients.resize(len, k.coefficient(0));
    for (zeros, written) in runs.into_iter().rev() {
        move_past_zeros(&mut coefficients[packed - written..end], written);
        (packed, end) = (packed - written, end - written - zeros);
    }
    coefficients.shrink_to_fit();
    Ok(coefficients)
}

/// Moves the first `len` entries to the end, in time linear in `len`. The others are zero.
fn move_past_zeros<C>(entries: &mut [C], len: usize) {
    let zeros = entries.len() - len;
    if zeros < len {
        entries.rotate_right(zeros);
    } else {
        let (front, back) = entries.split_at_mut(zeros);
        front[..len].swap_with_slice(back);
    }
}
