//! From residues to the integers themselves, in time quadratic in the number of moduli.
//!
//! Each integer has a lane. Digit j of Σ y_i·M/p_i − M·q is a sum of products of the y_i and q with digit j of constants,
//! and so all digits together are a product of matrices.

use std::ops::Range;

use num_bigint::BigUint;
use polystair_core::Result;
use polystair_core::internal::memory::{filled, reserve};

use crate::cutoffs::INTEGER_JOIN_BATCH as BATCH;
use crate::isa::{Isa, Token};
use crate::ring::big_integer;
use crate::scalar::{Reciprocal, Scalar};
#[cfg(target_arch = "x86_64")]
use crate::simd::{Avx512, Ifma};
use crate::simd::{Model, Simd};
use crate::vector::ROUNDER;
use crate::word::bit_field;

/// Products of residues and digits, on whole registers.
trait DigitProducts<S: Simd>: Copy {
    /// The y for a residue, by Shoup's product.
    fn scale(self, s: S, residue: S::U64, modulus: &Modulus) -> S::U64;
    /// Adds y·`digit` to the sums of this digit and of the next.
    fn add(self, s: S, sums: [S::U64; 2], y: S::U64, digit: S::U64) -> [S::U64; 2];
}

/// For moduli below 2^30. Digits are so short that a whole sum fits a lane.
#[derive(Clone, Copy)]
struct Halves;

/// For moduli below 2^50, and digits of 52 bits.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
struct Fused;

impl<S: Simd> DigitProducts<S> for Halves {
    inline_always! {
        fn scale(self, s: S, residue: S::U64, modulus: &Modulus) -> S::U64 {
            let quotient = s.shr64(s.mul64_halves(residue, s.splat64(modulus.companion >> 32)), 32);
            let (product, value) = (s.mul64_halves(residue, s.splat64(modulus.factor)), s.splat64(modulus.value));
            let y = s.sub64(product, s.mul64_halves(quotient, value));
            s.if_negative(s.sub64(y, value), y, s.sub64(y, value))
        }

        fn add(self, s: S, [low, high]: [S::U64; 2], y: S::U64, digit: S::U64) -> [S::U64; 2] {
            [s.add64(low, s.mul64_halves(y, digit)), high]
        }
    }
}

#[cfg(target_arch = "x86_64")]
impl<S: Ifma> DigitProducts<S> for Fused {
    inline_always! {
        fn scale(self, s: S, residue: S::U64, modulus: &Modulus) -> S::U64 {
            let (zero, value) = (s.splat64(0), s.splat64(modulus.value));
            let quotient = s.mul52_add_high(zero, residue, s.splat64(modulus.companion >> 12));
            let product = s.mul52_add_low(zero, residue, s.splat64(modulus.factor));
            let y = s.and64(s.sub64(product, s.mul52_add_low(zero, quotient, value)), s.splat64((1 << 52) - 1));
            s.min64(y, s.sub64(y, value))
        }

        fn add(self, s: S, [low, high]: [S::U64; 2], y: S::U64, digit: S::U64) -> [S::U64; 2] {
            [s.mul52_add_low(low, y, digit), s.mul52_add_high(high, y, digit)]
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Multiplier {
    Halves,
    #[cfg(target_arch = "x86_64")]
    Fused(Avx512),
    /// For any moduli, on digits of 32 bits.
    Scalar,
}

#[derive(Debug)]
struct Modulus {
    value: u64,
    reciprocal: f64,
    /// What takes a residue to its y, and ⌊2^64·factor/value⌋.
    factor: u64,
    companion: u64,
}

/// The way back from some coprime moduli of one word, whose product is M.
#[derive(Debug)]
pub struct IntegerCrt {
    token: Token,
    multiplier: Multiplier,
    moduli: Vec<Modulus>,
    digit_bits: usize,
    /// For each digit, that of each M/p_i and then that of −M in two's complement.
    constants: Vec<u64>,
    /// The bits of M, and one for the sign.
    bits: usize,
}

impl IntegerCrt {
    /// No sum of digits overflows with this many moduli.
    pub const MOST_MODULI: usize = 1024;

    /// It recovers x/`divisor` modulo M from the residues of x. `None` unless the moduli and the divisor are coprime.
    pub fn new(isa: Isa, moduli: &[u64], divisor: &[u64]) -> Result<Option<Self>> {
        assert!(moduli.len() <= Self::MOST_MODULI);
        let (token, rows, largest) = (isa.token(), moduli.len() + 1, moduli.iter().copied().max().unwrap_or(0));
        let (multiplier, digit_bits) = match token {
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(simd) if largest < 1 << 50 => (Multiplier::Fused(simd), 52),
            _ if largest < 1 << 30 => (Multiplier::Halves, 32.min(33 - rows.ilog2() as usize)),
            _ => (Multiplier::Scalar, 32),
        };
        let (product, divisor): (BigUint, _) = (moduli.iter().product(), big_integer(divisor));
        let bits = product.bits() as usize + 1;
        let digits = bits.div_ceil(digit_bits);
        let (mut constants, mut prepared) = (filled(digits * rows, 0)?, reserve(moduli.len())?);
        let mut cut = |row: usize, constant: &BigUint| {
            let limbs = constant.to_u64_digits();
            for (index, digit) in constants[row..].iter_mut().step_by(rows).enumerate() {
                *digit = bit_field(|limb| limbs.get(limb).copied().unwrap_or(0), index * digit_bits, digit_bits);
            }
        };
        cut(moduli.len(), &((BigUint::from(1u8) << (digits * digit_bits)) - &product));
        for (row, &value) in moduli.iter().enumerate() {
            let (ring, cofactor) = (Reciprocal::<u64>::new(value), &product / value);
            let reduce = |number: &BigUint| (number % value).iter_u64_digits().next().unwrap_or(0);
            let Some(factor) = ring.inverse(ring.mul(reduce(&cofactor), reduce(&divisor))) else { return Ok(None) };
            let companion = ((u128::from(factor) << 64) / u128::from(value)) as u64;
            prepared.push(Modulus { value, reciprocal: 1.0 / value as f64, factor, companion });
            cut(row, &cofactor);
        }
        Ok(Some(Self { token, multiplier, moduli: prepared, digit_bits, constants, bits }))
    }

    /// Visits the sign and the limbs of the integer in each of these columns, with zeros on top. Planes are reduced.
    ///
    /// It is the one nearest to 0, if that is below M/2 by [the margin](super::MARGIN_BITS). Else it may be off by M.
    #[inline]
    pub fn join<R: Copy + Into<u64>>(
        &self,
        planes: &[&[R]],
        columns: Range<usize>,
        mut visit: impl FnMut(bool, &[u64]),
    ) -> Result<()> {
        let (rows, limbs) = (self.moduli.len() + 1, self.bits.div_ceil(64));
        let mut scratch = filled((rows + limbs + 2) * BATCH + limbs * BATCH.min(columns.len()) + 8, 0u64)?;
        let aligned = scratch.as_ptr().align_offset(64).min(8);
        let (rows, rest) = scratch[aligned..].split_at_mut(rows * BATCH);
        let (signed, integers) = rest.split_at_mut((limbs + 2) * BATCH);
        let (rows, signed) = (rows.as_chunks_mut().0, signed.as_chunks_mut().0);
        for start in columns.clone().step_by(BATCH) {
            let len = BATCH.min(columns.end - start);
            self.token.vectorize(
                #[inline(always)]
                || rows.iter_mut().zip(planes).for_each(|(row, plane)| widen(&plane[start..start + len], row)),
            );
            self.join_batch(rows, signed);
            let (signs, sizes) = signed[..=limbs].split_first().expect("a row of signs");
            let signs = signs[..len].iter().map(|&sign| sign != 0);
            match sizes {
                [low] => signs.zip(low).for_each(|(is_negative, &low)| visit(is_negative, &[low])),
                [low, high] => {
                    signs.zip(low).zip(high).for_each(|((is_negative, &low), &high)| visit(is_negative, &[low, high]));
                }
                _ => {
                    // A visitor that copied limbs just after they were stored, one by one, would wait for each store.
                    for (index, row) in sizes.iter().enumerate() {
                        (0..len).for_each(|column| integers[column * limbs + index] = row[column]);
                    }
                    signs.zip(integers.chunks_exact(limbs)).for_each(|(is_negative, size)| visit(is_negative, size));
                }
            }
        }
        Ok(())
    }

    /// Takes a row of residues for each modulus and a spare one, and writes a row of signs and one for each limb.
    fn join_batch(&self, rows: &mut [[u64; BATCH]], signed: &mut [[u64; BATCH]]) {
        let (signs, limbs) = signed.split_first_mut().expect("a row of signs");
        match (self.multiplier, self.token) {
            (Multiplier::Scalar, _) => self.sum_by_scalars(rows, limbs),
            (Multiplier::Halves, Token::Portable) => self.sum(Model::<4, 2>, Halves, rows, limbs),
            #[cfg(neon)]
            (Multiplier::Halves, Token::Neon(simd)) => self.sum(simd, Halves, rows, limbs),
            #[cfg(simd128)]
            (Multiplier::Halves, Token::Simd128(simd)) => self.sum(simd, Halves, rows, limbs),
            #[cfg(target_arch = "x86_64")]
            (Multiplier::Halves, Token::Avx2(simd)) => self.sum(simd, Halves, rows, limbs),
            #[cfg(target_arch = "x86_64")]
            (Multiplier::Fused(simd), _) | (_, Token::Avx512(simd)) => self.sum(simd, Fused, rows, limbs),
        }
        self.token.vectorize(
            #[inline(always)]
            || take_signs(&mut limbs[..self.bits.div_ceil(64)], self.bits.wrapping_neg() % 64, signs),
        );
    }

    /// Writes the limbs of the integers in two's complement, and maybe one row more.
    fn sum<S: Simd>(
        &self,
        s: S,
        products: impl DigitProducts<S>,
        rows: &mut [[u64; BATCH]],
        limbs: &mut [[u64; BATCH]],
    ) {
        s.vectorize(
            #[inline(always)]
            || {
                for start in (0..BATCH).step_by(2 * S::LANES) {
                    let places = [0, 1, 2, 3].map(|vector| start + vector * S::LANES / 2);
                    self.scale_registers(s, products, places, rows);
                    self.sum_registers(s, products, places, rows, limbs);
                }
            },
        );
    }

    /// Replaces four registers of each residue by y, and writes q to the spare row.
    #[inline(always)]
    fn scale_registers<S: Simd>(
        &self,
        s: S,
        products: impl DigitProducts<S>,
        places: [usize; 4],
        rows: &mut [[u64; BATCH]],
    ) {
        let (rounder, mut fractions) = (s.splat64(ROUNDER.to_bits()), [s.splat64(0); 4]);
        for (modulus, row) in self.moduli.iter().zip(&mut *rows) {
            unrolled!(vector < 4, {
                let y = products.scale(s, s.load64(&row[places[vector]..]), modulus);
                s.store64(y, &mut row[places[vector]..]);
                let as_floats = s.sub_f64(s.or64(y, rounder), rounder);
                let fraction = s.mul_f64(as_floats, s.splat64(modulus.reciprocal.to_bits()));
                fractions[vector] = s.add_f64(fractions[vector], fraction);
            });
        }
        let quotients = &mut rows[self.moduli.len()];
        unrolled!(vector < 4, {
            s.store64(s.sub64(s.add_f64(fractions[vector], rounder), rounder), &mut quotients[places[vector]..]);
        });
    }

    #[inline(always)]
    fn sum_registers<S: Simd>(
        &self,
        s: S,
        products: impl DigitProducts<S>,
        places: [usize; 4],
        rows: &[[u64; BATCH]],
        limbs: &mut [[u64; BATCH]],
    ) {
        let mut writer = LimbWriter::new(s, self.digit_bits as u32, places, limbs);
        // Two digits at a time halve the loads.
        let mut pairs = self.constants.chunks_exact(2 * rows.len());
        for pair in &mut pairs {
            let (mut sums, (first, second)) = ([[[s.splat64(0); 2]; 4]; 2], pair.split_at(rows.len()));
            for ((row, &first), &second) in rows.iter().zip(first).zip(second) {
                unrolled!(vector < 4, {
                    let y = s.load64(&row[places[vector]..]);
                    sums[0][vector] = products.add(s, sums[0][vector], y, s.splat64(first));
                    sums[1][vector] = products.add(s, sums[1][vector], y, s.splat64(second));
                });
            }
            writer.write(sums[0]);
            writer.write(sums[1]);
        }
        if !pairs.remainder().is_empty() {
            let mut sums = [[s.splat64(0); 2]; 4];
            for (row, &digit) in rows.iter().zip(pairs.remainder()) {
                unrolled!(vector < 4, {
                    sums[vector] = products.add(s, sums[vector], s.load64(&row[places[vector]..]), s.splat64(digit));
                });
            }
            writer.write(sums);
        }
        writer.store();
    }

    fn sum_by_scalars(&self, rows: &mut [[u64; BATCH]], limbs: &mut [[u64; BATCH]]) {
        for column in 0..BATCH {
            let mut fractions = 0.5;
            for (modulus, row) in self.moduli.iter().zip(&mut *rows) {
                row[column] = (u128::from(row[column]) * u128::from(modulus.factor) % u128::from(modulus.value)) as u64;
                fractions += row[column] as f64 * modulus.reciprocal;
            }
            rows[self.moduli.len()][column] = fractions as u64;
            let mut sum = 0;
            for (index, digits) in self.constants.chunks_exact(rows.len()).enumerate() {
                let products = rows.iter().zip(digits).map(|(row, &digit)| u128::from(row[column]) * u128::from(digit));
                sum = (sum >> 32) + products.sum::<u128>();
                let limb = &mut limbs[index / 2][column];
                *limb = if index % 2 == 0 { u64::from(sum as u32) } else { *limb | (sum as u64) << 32 };
            }
        }
    }
}

/// Carries from one digit to the next, and packs the digits of four registers of integers into rows of limbs.
struct LimbWriter<'a, S: Simd> {
    simd: S,
    digit_bits: u32,
    places: [usize; 4],
    carries: [S::U64; 4],
    /// The limb that is being filled, its number of bits, and its row with those that follow.
    partial: [S::U64; 4],
    filled: u32,
    rows: &'a mut [[u64; BATCH]],
}

impl<'a, S: Simd> LimbWriter<'a, S> {
    inline_always! {
        fn new(simd: S, digit_bits: u32, places: [usize; 4], rows: &'a mut [[u64; BATCH]]) -> Self {
            let zeros = [simd.splat64(0); 4];
            Self { simd, digit_bits, places, carries: zeros, partial: zeros, filled: 0, rows }
        }

        /// Takes what the products add to the next digit, and to the one after it.
        fn write(&mut self, sums: [[S::U64; 2]; 4]) {
            let (s, bits, mut digits) = (self.simd, self.digit_bits, self.partial);
            unrolled!(vector < 4, {
                let sum = s.add64(sums[vector][0], self.carries[vector]);
                digits[vector] = s.and64(sum, s.splat64((1 << bits) - 1));
                self.carries[vector] = s.add64(s.shr64(sum, bits), sums[vector][1]);
                self.partial[vector] = s.or64(self.partial[vector], s.shl64(digits[vector], self.filled));
            });
            if self.filled + bits >= 64 {
                self.store();
                unrolled!(vector < 4, { self.partial[vector] = s.shr64(digits[vector], 64 - self.filled) });
            }
            self.filled = (self.filled + bits) % 64;
        }

        fn store(&mut self) {
            let row = self.rows.split_off_first_mut().expect("a row for each limb, and one more");
            unrolled!(vector < 4, { self.simd.store64(self.partial[vector], &mut row[self.places[vector]..]) });
        }
    }
}

#[inline(always)]
fn widen<R: Copy + Into<u64>>(residues: &[R], row: &mut [u64; BATCH]) {
    match <&[R; BATCH]>::try_from(residues) {
        Ok(whole) => (0..BATCH).for_each(|column| row[column] = whole[column].into()),
        Err(_) => row.iter_mut().zip(residues).for_each(|(to, &residue)| *to = residue.into()),
    }
}

/// From two's complement, whose top limb has `unused` bits, to signs and sizes.
#[inline(always)]
fn take_signs(limbs: &mut [[u64; BATCH]], unused: usize, signs: &mut [u64; BATCH]) {
    let mut carries = [0; BATCH];
    for ((limb, sign), carry) in limbs.last_mut().expect("a limb").iter_mut().zip(&mut *signs).zip(&mut carries) {
        *limb = ((*limb << unused) as i64 >> unused) as u64;
        (*sign, *carry) = ((*limb as i64 >> 63) as u64, *limb >> 63);
    }
    for row in limbs {
        for ((limb, sign), carry) in row.iter_mut().zip(&*signs).zip(&mut carries) {
            *limb = (*limb ^ sign).wrapping_add(*carry);
            *carry &= u64::from(*limb == 0);
        }
    }
}
