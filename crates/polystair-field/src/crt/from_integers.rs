//! From integers of any length to their residues, in time proportional to their limbs times the primes.
//!
//! Integers are laid side by side, and cut into rows of digits that are smaller than every prime. A row of residues is
//! then a linear combination of those rows. A negative integer x is cut as the complement of its size, which is
//! x − 1 + B^d for d digits in base B, and one more row makes up the difference.

use polystair_core::Result;
use polystair_core::internal::memory::try_collect;

use super::PrimeWord;
use crate::backend::Backend;
use crate::cutoffs::INTEGER_SPLIT_BATCH as BATCH;
use crate::memory::Buffer;
use crate::multiples::Mont;

const fn digit_bits<P: PrimeWord>() -> usize {
    P::PRIME_BITS as usize - 1
}

const fn digit_count<P: PrimeWord>(limbs: usize) -> usize {
    (64 * limbs).div_ceil(digit_bits::<P>())
}

/// What each digit of an integer is worth modulo some transform primes.
#[derive(Debug)]
pub struct PlaceValues<'a, P> {
    fields: &'a [&'a Backend<P>],
    places: Vec<Buffer<Mont<P>>>,
    most_limbs: usize,
}

impl<'a, P: PrimeWord> PlaceValues<'a, P> {
    /// For one prime or more, and integers of up to so many limbs.
    pub fn new(fields: &'a [&'a Backend<P>], most_limbs: usize) -> Result<Self> {
        let (base, most_limbs) = (P::from_limb(1 << digit_bits::<P>()), most_limbs.max(1));
        let places = fields.iter().map(|k| k.progression(k.mont(P::ONE), base, digit_count::<P>(most_limbs) + 1));
        Ok(Self { fields, places: try_collect(places)?, most_limbs })
    }

    /// A splitter that fills a plane for each prime. It has to be given as many integers as each has words.
    pub fn splitter<'b>(&'b self, planes: Vec<&'b mut [P]>) -> Result<IntegerSplitter<'b, P>> {
        let (k, digits, width) = (self.fields[0], digit_count::<P>(self.most_limbs) + 1, planes[0].len().min(BATCH));
        Ok(IntegerSplitter {
            values: self,
            planes,
            width,
            limbs: k.zeros((self.most_limbs + 2) * width)?,
            digits: k.scratch(digits * width)?,
            factors: k.scratch(digits)?,
            columns: 0,
            longest: 1,
        })
    }
}

/// Takes integers one at a time, and writes their residues a batch at a time.
#[derive(Debug)]
pub struct IntegerSplitter<'a, P> {
    values: &'a PlaceValues<'a, P>,
    /// What is left to fill.
    planes: Vec<&'a mut [P]>,
    /// The length of a row, which is the number of integers in this batch or more.
    width: usize,
    /// A row of signs, with all bits set or none, and then a row for each limb. The rest is zero.
    limbs: Buffer<u64>,
    digits: Buffer<P>,
    factors: Buffer<Mont<P>>,
    /// The number of integers that wait, and the most limbs in one.
    columns: usize,
    longest: usize,
}

impl<P: PrimeWord> IntegerSplitter<'_, P> {
    /// Takes the next integer: its sign, and the limbs of its size, least significant first.
    #[inline(always)]
    pub fn push(&mut self, is_negative: bool, limbs: &[u64]) {
        let (column, width) = (&mut self.limbs[self.columns..], self.width);
        column[0] = u64::from(is_negative).wrapping_neg();
        if let [limb] = limbs {
            column[width] = *limb;
        } else {
            (1..).zip(limbs).for_each(|(row, &limb)| column[row * width] = limb);
            self.longest = self.longest.max(limbs.len());
        }
        self.columns += 1;
        if self.columns == width {
            self.flush();
        }
    }

    /// Writes the residues of the integers that wait.
    pub fn flush(&mut self) {
        let (columns, longest) = (std::mem::take(&mut self.columns), std::mem::replace(&mut self.longest, 1));
        if columns == 0 {
            return;
        }
        let digits = digit_count::<P>(longest);
        self.cut_into_digits(digits);
        self.limbs[self.width..][..longest * self.width].fill(0);
        for ((k, places), plane) in self.values.fields.iter().zip(&self.values.places).zip(&mut self.planes) {
            self.factors[..digits].copy_from_slice(&places[..digits]);
            self.factors[digits] = Mont(k.sub(places[0].0, places[digits].0));
            let residues = plane.split_off_mut(..columns).expect("a word for each integer");
            k.combine(residues, &self.digits, self.width, &self.factors[..=digits]);
        }
    }

    /// Writes so many rows of digits, and then one that is 1 for the negative integers.
    fn cut_into_digits(&mut self, count: usize) {
        let (width, mask) = (self.width, (1 << digit_bits::<P>()) - 1);
        let ((signs, limbs), digits) = (self.limbs.split_at(width), &mut self.digits[..(count + 1) * width]);
        self.values.fields[0].config().isa.token().vectorize(
            #[inline(always)]
            || {
                let (digits, last) = digits.split_at_mut(count * width);
                for (index, row) in digits.chunks_exact_mut(width).enumerate() {
                    let (limb, shift) = (index * digit_bits::<P>() / 64, index * digit_bits::<P>() % 64);
                    let (low, high) = limbs[limb * width..][..2 * width].split_at(width);
                    for (((digit, low), high), sign) in row.iter_mut().zip(low).zip(high).zip(signs) {
                        *digit = P::from_limb(((low >> shift | high << 1 << (63 - shift)) ^ sign) & mask);
                    }
                }
                last.iter_mut().zip(signs).for_each(|(digit, sign)| *digit = P::from_limb(sign & 1));
            },
        );
    }
}
