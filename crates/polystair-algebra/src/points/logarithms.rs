//! Products in a small extension of a prime field, by a table of the powers of a generator and its inverse.

use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::{collect, filled};
use polystair_field::internal::{Buffer, Mont, Multiple, Word, WordRing};

use super::PointField;
use crate::cutoffs::LOGARITHM_TABLE_BYTES;
use crate::poly::has_non_zero;

#[derive(Debug)]
pub(super) struct Logarithms<W> {
    degree: usize,
    /// The powers of the characteristic. The number of an element has its coordinates as digits.
    place_values: Vec<u32>,
    /// The number of elements that are not zero.
    order: usize,
    /// The powers of the generator, and then zero.
    powers: Buffer<W>,
    /// By the number of the element. Zero has one that is past the sum of any two others.
    logarithms: Vec<u32>,
}

impl<W: Word> Logarithms<W> {
    /// `None` unless the field is small, and extends a prime field.
    pub(super) fn new(field: &PointField<W>) -> Result<Option<Self>> {
        let (k, degree, random) = (&field.k, field.degree, &mut RandomWords::new(0));
        let prime = k.small_characteristic().filter(|_| k.basis().len() == 1).unwrap_or(u64::MAX);
        let size = prime.saturating_pow(degree as u32);
        if size > (LOGARITHM_TABLE_BYTES / (degree * size_of::<W>())) as u64 {
            return Ok(None);
        }
        let (order, one) = (size as usize - 1, field.ones(1)?);
        let powers = loop {
            let generator = field.random(random)?;
            let powers = field.progression(&one, &generator, order)?;
            if has_non_zero(&generator) && powers.chunks(degree).skip(1).all(|power| *power != *one) {
                break Buffer::padded(&powers, (order + 1) * degree)?;
            }
        };
        let place_values = collect((0..degree as u32).map(|place| prime.pow(place) as u32))?;
        let mut table = Self { degree, place_values, order, powers, logarithms: filled(order + 1, 2 * order as u32)? };
        for (logarithm, &number) in (0..).zip(&table.numbers(k, &table.powers)?[..order]) {
            table.logarithms[number as usize] = logarithm;
        }
        Ok(Some(table))
    }

    /// The size of the table.
    pub(super) fn words(&self) -> usize {
        self.powers.len()
    }

    fn numbers(&self, k: &WordRing<W>, elements: &[W]) -> Result<Buffer<u32>> {
        let (count, mut digits) = (elements.len() / self.degree, k.scratch::<u32>(elements.len())?);
        k.digits(elements, &mut digits);
        for index in 0..count {
            digits[index] = digits[index * self.degree..].iter().zip(&self.place_values).map(|(a, b)| a * b).sum();
        }
        digits.truncate(count);
        Ok(digits)
    }

    fn logarithms<M: Multiple<W>>(&self, k: &WordRing<W>, elements: &[M]) -> Result<Buffer<u32>> {
        let mut numbers = self.numbers(k, k.convert::<M, W>(&mut k.copy(elements)?))?;
        numbers.iter_mut().for_each(|number| *number = self.logarithms[*number as usize]);
        Ok(numbers)
    }

    /// The powers with these exponents, each of which is a sum of two logarithms.
    fn powers(&self, k: &WordRing<W>, exponents: impl ExactSizeIterator<Item = usize>) -> Result<Buffer<W>> {
        let mut powers = k.scratch(exponents.len() * self.degree)?;
        for (power, exponent) in powers.chunks_exact_mut(self.degree).zip(exponents) {
            let reduced = exponent.checked_sub(self.order).unwrap_or(exponent).min(self.order);
            power.copy_from_slice(&self.powers[reduced * self.degree..][..self.degree]);
        }
        Ok(powers)
    }

    /// `to += from·factors`, where the factors repeat as often as needed.
    pub(super) fn add_product<M: Multiple<W>>(
        &self,
        k: &WordRing<W>,
        to: &mut [M],
        from: &[M],
        factors: &[Mont<W>],
    ) -> Result<()> {
        if !to.is_empty() {
            let (mut sums, factors) = (self.logarithms(k, from)?, self.logarithms(k, factors)?);
            sums.iter_mut().zip(factors.iter().cycle()).for_each(|(sum, factor)| *sum += factor);
            k.add_assign(to, k.convert::<W, M>(&mut self.powers(k, sums.iter().map(|&sum| sum as usize))?));
        }
        Ok(())
    }

    /// The inverses of elements that are not zero.
    pub(super) fn inverses(&self, k: &WordRing<W>, elements: &[W]) -> Result<Buffer<W>> {
        self.powers(k, self.logarithms(k, elements)?.iter().map(|&logarithm| self.order - logarithm as usize))
    }
}
