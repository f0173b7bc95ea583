//! Residues as text and as bytes.

use std::fmt;

use polystair_core::internal::stream::{Reader, Writer};
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{
    Elements, RingName, Scalar, check_same_ring, read_elements, stored_len, with_engine, write_elements,
};

use super::InFiniteRing;
use crate::dispatch::CoefficientOperations;
use crate::text::{TermWriter, digits};

/// Zeros get a run of their own from this many bits on, which pay for its two numbers.
const LEAST_SKIPPED_BITS: usize = 32;

impl<K: Ring> CoefficientOperations<K> for InFiniteRing {
    #[inline]
    fn check_same_ring(left: &K, right: &K) -> Result<()> {
        check_same_ring(left, right)
    }

    #[inline]
    fn check_multiple(_: &K, _: &[K::Elem], _: &K::Elem) -> Result<()> {
        Ok(())
    }

    fn divide_by_non_unit(_: &K, _: &mut [K::Elem], _: &K::Elem) -> Result<()> {
        Err(Error::NotUnit { what: "the divisor" })
    }

    fn characteristic(k: &K) -> Vec<u64> {
        k.elements().characteristic().to_vec()
    }

    fn basis(k: &K) -> Vec<K::Elem> {
        let k = k.elements();
        (0..k.degree()).map(|index| k.basis(index)).collect()
    }

    fn is_finite_field(k: &K) -> bool {
        with_engine!(K, k.engine(), |engine| engine.ring().is_field())
    }

    fn coefficient_bits(_: &K, _: &K::Elem) -> u64 {
        0
    }

    fn read_integer(k: &K, token: &str) -> Result<K::Elem> {
        let k = k.elements();
        let mut value = k.zero();
        for_each_word(token, &mut |word, radix| value = k.add(k.mul(value, k.integer(radix)), k.integer(word)));
        Ok(value)
    }

    fn write_term(k: &K, writer: &mut TermWriter<'_, '_>, monomial: &[(usize, u32)], value: &K::Elem) -> fmt::Result {
        writer.write(monomial, &k.elements().limbs(*value))
    }

    fn stored_name(k: &K) -> RingName {
        RingName::of(k)
    }

    fn for_stored_name(name: &RingName) -> Result<K> {
        K::for_stored_name(name)
    }

    fn least_skipped_zeros(k: &K) -> usize {
        let k = k.elements();
        match k.characteristic() {
            [_, high @ ..] if high.iter().all(|&limb| limb == 0) => {
                LEAST_SKIPPED_BITS.div_ceil(8 * stored_len(&k, k.degree()))
            }
            _ => 1,
        }
    }

    fn write_elements(k: &K, writer: &mut Writer<'_>, elements: &[K::Elem]) -> Result<()> {
        write_elements(writer, k, elements, k.elements().degree())
    }

    fn read_elements(k: &K, reader: &mut Reader<'_>, count: usize, elements: &mut Vec<K::Elem>) -> Result<()> {
        read_elements(reader, k, count, k.elements().degree(), elements)
    }
}

/// Cuts a decimal integer into words, most significant first, and visits each with 10 to the power of its length.
fn for_each_word(integer: &str, visit: &mut dyn FnMut(u64, u64)) {
    const FULL: u64 = 10_u64.pow(19);
    let (mut word, mut radix) = (0, 1);
    for digit in digits(integer) {
        if radix == FULL {
            visit(word, radix);
            (word, radix) = (0, 1);
        }
        (word, radix) = (10 * word + u64::from(digit), 10 * radix);
    }
    visit(word, radix);
}
