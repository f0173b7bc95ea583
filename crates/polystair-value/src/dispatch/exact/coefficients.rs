//! Integers and fractions as text and as bytes. `docs/formats.md` specifies the bytes, and they must never change.

use std::fmt;

use polystair_core::internal::memory;
use polystair_core::internal::stream::{Reader, Writer};
use polystair_core::{Error, Result};
use polystair_field::internal::{CoefficientArithmetic, RingName};
use polystair_integer::internal::check_size;
use polystair_integer::{Integer, Rational};

use super::{Exact, InCharacteristicZero};
use crate::dispatch::CoefficientOperations;
use crate::text::{TermWriter, digits};

/// So many zeros in a row get a run of their own.
const LEAST_SKIPPED_ZEROS: usize = 4;

fn fraction<K: Exact>(value: &K::Coefficient) -> Rational {
    value.clone().into()
}

impl<K: Exact> CoefficientOperations<K> for InCharacteristicZero {
    fn check_same_ring(_: &K, _: &K) -> Result<()> {
        Ok(())
    }

    fn check_multiple(k: &K, vector: &[K::Coefficient], factor: &K::Coefficient) -> Result<()> {
        let added = Self::coefficient_bits(k, factor) as f64;
        // A factor that takes no allocation adds no more than the vector has already.
        if added <= 128.0 {
            return Ok(());
        }
        let lengths = vector.iter().filter(|value| !k.coefficient_arithmetic().is_zero(value));
        let lengths = lengths.map(|value| Self::coefficient_bits(k, value) as f64 + added);
        let (longest, total) = lengths.fold((0.0, 0.0), |(longest, total), bits| (bits.max(longest), total + bits));
        check_size(longest, total)
    }

    fn divide_by_non_unit(k: &K, vector: &mut [K::Coefficient], divisor: &K::Coefficient) -> Result<()> {
        if k.coefficient_arithmetic().is_zero(divisor) {
            return Err(Error::NotUnit { what: "the divisor" });
        }
        // Only the integers have other non-units.
        let divisor = Integer::try_from(fraction::<K>(divisor))?;
        vector.iter_mut().try_for_each(|entry| {
            let dividend = Integer::try_from(Into::<Rational>::into(std::mem::take(entry)))?;
            *entry = dividend.div_exact(&divisor).map_err(|_| Error::NotDivisible)?.into();
            Ok(())
        })
    }

    fn characteristic(_: &K) -> Vec<u64> {
        vec![0]
    }

    fn basis(k: &K) -> Vec<K::Coefficient> {
        vec![k.coefficient(1)]
    }

    fn is_finite_field(_: &K) -> bool {
        false
    }

    fn coefficient_bits(_: &K, value: &K::Coefficient) -> u64 {
        fraction::<K>(value).bits()
    }

    fn read_integer(_: &K, token: &str) -> Result<K::Coefficient> {
        if token.bytes().all(|byte| byte.is_ascii_digit()) {
            return token.parse();
        }
        let plain = memory::collect(digits(token).map(|digit| b'0' + digit as u8))?;
        str::from_utf8(&plain).expect("digits are ASCII").parse()
    }

    fn write_term(
        _: &K,
        writer: &mut TermWriter<'_, '_>,
        monomial: &[(usize, u32)],
        value: &K::Coefficient,
    ) -> fmt::Result {
        let value = fraction::<K>(value);
        let is_negative = value.is_negative();
        let size = if is_negative { -value } else { value };
        writer.write_number(monomial, is_negative, if size.is_one() { None } else { Some(&size) })
    }

    fn stored_name(_: &K) -> RingName {
        K::STORED_NAME
    }

    fn for_stored_name(_: &RingName) -> Result<K> {
        Ok(K::default())
    }

    fn least_skipped_zeros(_: &K) -> usize {
        LEAST_SKIPPED_ZEROS
    }

    fn write_elements(_: &K, writer: &mut Writer<'_>, elements: &[K::Coefficient]) -> Result<()> {
        elements.iter().try_for_each(|element| {
            let (numerator, denominator) = fraction::<K>(element).into_parts();
            write_integer(writer, &numerator)?;
            if K::HAS_FRACTIONS { write_integer(writer, &denominator) } else { Ok(()) }
        })
    }

    fn read_elements(_: &K, reader: &mut Reader<'_>, count: usize, elements: &mut Vec<K::Coefficient>) -> Result<()> {
        (0..count).try_for_each(|_| {
            let element = match K::HAS_FRACTIONS {
                true => K::from_fraction(read_fraction(reader)?)?,
                false => read_integer(reader)?.into(),
            };
            memory::push(elements, element)
        })
    }
}

/// A byte for the sign and the bytes of the absolute value, as one string. That of zero is empty.
fn write_integer(writer: &mut Writer<'_>, integer: &Integer) -> Result<()> {
    if integer.is_zero() {
        return writer.number(0);
    }
    let magnitude = integer.to_magnitude_bytes();
    writer.number(1 + magnitude.len())?;
    writer.bytes(&[integer.is_negative().into()])?;
    writer.bytes(&magnitude)
}

fn read_integer(reader: &mut Reader<'_>) -> Result<Integer> {
    match &reader.string()?[..] {
        [] => Ok(Integer::ZERO),
        [sign @ (0 | 1), magnitude @ ..] if magnitude.last().is_some_and(|&top| top != 0) => {
            Ok(Integer::from_magnitude_bytes(*sign == 1, magnitude))
        }
        _ => Err(reader.damaged("an integer has no valid sign, or zeros on top")),
    }
}

fn read_fraction(reader: &mut Reader<'_>) -> Result<Rational> {
    let (numerator, denominator) = (read_integer(reader)?, read_integer(reader)?);
    reader.require(denominator.is_positive(), "a denominator is not positive")?;
    let fraction = Rational::new(numerator, &denominator)?;
    reader.require(fraction.denominator() == denominator, "a fraction is not in lowest terms").map(|()| fraction)
}
