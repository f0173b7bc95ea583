//! Polynomials over F_2 modulo one of degree k ≤ 64. Bit i of a word is the coefficient of t^i.
//!
//! Barrett's reduction is exact without carries, so a product takes three carry-less products of words. Up to degree 8
//! it is read from a table.

use std::sync::OnceLock;

use super::{Placed, RawScalar, Scalar, binary_power, integer_digits};
#[cfg(word_vectors)]
use crate::simd::WordMultiplier;
use crate::simd::{ByteMap, Carryless, CarrylessToken, Software};

/// The highest degree whose elements are bytes.
pub(crate) const BYTE_DEGREE: u32 = 8;

/// For each element, the product by it.
pub(crate) type ByteProducts = [ByteMap; 1 << BYTE_DEGREE];

#[derive(Clone, Copy, Debug)]
pub(crate) struct BinaryScalar {
    /// k.
    pub(crate) degree: u32,
    /// The modulus without its leading term, which is the element t^k.
    pub(crate) tail: u64,
    /// ⌊t^(64 + k) / modulus⌋ without its leading term.
    pub(crate) reciprocal: u64,
    /// The low k bits.
    pub(crate) mask: u64,
    multiplier: Multiplier,
}

/// How two elements are multiplied. The first two ways leave nothing to reduce.
#[derive(Clone, Copy, Debug)]
enum Multiplier {
    Bits,
    Table(&'static ByteProducts),
    Software,
    #[cfg(word_vectors)]
    Instruction(WordMultiplier),
}

/// Evaluates `$body` with `$mul` as a product of two elements, and `$finish` as the element of a sum of those.
macro_rules! with_multiplier {
    ($field:ident, |$mul:ident, $finish:ident| $body:expr) => {
        match $field.multiplier {
            Multiplier::Bits => {
                let ($mul, $finish) = (|a: u64, b: u64| u128::from(a & b), |sum: u128| sum as u64);
                $body
            }
            Multiplier::Table(table) => {
                let $mul = |a: u64, b: u64| u128::from(table[usize::from(b as u8)].apply(a as u8));
                let $finish = |sum: u128| sum as u64;
                $body
            }
            Multiplier::Software => with_multiplier!($field, Software, $mul, $finish, $body),
            #[cfg(word_vectors)]
            Multiplier::Instruction(simd) => with_multiplier!($field, simd, $mul, $finish, $body),
        }
    };
    ($field:ident, $simd:ident, $mul:ident, $finish:ident, $body:expr) => {
        $simd.with_carryless(
            #[inline(always)]
            move || {
                let ($mul, $finish) = (|a, b| $simd.mul_words(a, b), |sum| $field.remainder($simd, sum));
                $body
            },
        )
    };
}

impl BinaryScalar {
    /// For a modulus of degree 1 to 64, irreducible or not.
    pub(crate) fn new(modulus: u128, token: CarrylessToken) -> Self {
        let degree = modulus.ilog2();
        let (tail, mask) = ((modulus ^ 1 << degree) as u64, u64::MAX >> (64 - degree));
        let (reciprocal, _) = (0..64).fold((0, u128::from(tail)), |(quotient, rest), _| {
            let bit = (rest >> (degree - 1)) as u64;
            (quotient << 1 | bit, rest << 1 ^ if bit == 1 { modulus } else { 0 })
        });
        let field = Self { degree, tail, reciprocal, mask, multiplier: Multiplier::Software };
        let multiplier = match token {
            _ if degree == 1 => Multiplier::Bits,
            _ if degree <= BYTE_DEGREE => Multiplier::Table(field.byte_products()),
            CarrylessToken::Software => Multiplier::Software,
            #[cfg(neon)]
            CarrylessToken::Pmull(simd) => Multiplier::Instruction(simd),
            #[cfg(target_arch = "x86_64")]
            CarrylessToken::Pclmul(simd) => Multiplier::Instruction(simd),
            #[cfg(target_arch = "x86_64")]
            CarrylessToken::Vpclmul256(simd) => Multiplier::Instruction(simd.without_vectors()),
            #[cfg(target_arch = "x86_64")]
            CarrylessToken::Vpclmul512(simd) => Multiplier::Instruction(simd.without_vectors()),
        };
        Self { multiplier, ..field }
    }

    pub(crate) fn modulus(&self) -> u128 {
        1 << self.degree | u128::from(self.tail)
    }

    /// The table of a degree up to [`BYTE_DEGREE`]. It takes 10 KiB, and there are few such moduli, so it is kept for good.
    pub(crate) fn byte_products(&self) -> &'static ByteProducts {
        static TABLES: [OnceLock<Box<ByteProducts>>; 2 << BYTE_DEGREE] = [const { OnceLock::new() }; _];
        TABLES[self.modulus() as usize].get_or_init(|| {
            let image = |factor: usize, bit: usize| self.remainder(Software, (factor << bit) as u128) as u8;
            Box::new(std::array::from_fn(|factor| ByteMap::new(std::array::from_fn(|bit| image(factor, bit)))))
        })
    }

    /// The remainder of a polynomial of degree below 64 + k.
    #[inline(always)]
    fn remainder(&self, simd: impl Carryless, x: u128) -> u64 {
        let top = (x >> self.degree) as u64;
        let quotient = top ^ (simd.mul_words(top, self.reciprocal) >> 64) as u64;
        (x ^ simd.mul_words(quotient, self.tail)) as u64 & self.mask
    }

    #[cold]
    fn remainder_of_word(&self, a: u64) -> u64 {
        self.remainder(Software, a.into())
    }

    /// The least degree of a factor of the modulus, if it is reducible (Ben-Or).
    pub(crate) fn least_factor_degree(&self) -> Option<u32> {
        let mut power = 2;
        (1..=self.degree / 2).find(|_| {
            power = self.mul(power, power);
            self.inverse(power ^ 2).is_none()
        })
    }
}

impl Scalar for BinaryScalar {
    type Value = u64;

    inline_always! {
        fn zero(&self) -> u64 {
            0
        }

        fn one(&self) -> u64 {
            1
        }

        fn reduce(&self, a: u64) -> u64 {
            if self.is_reduced(a) { a } else { self.remainder_of_word(a) }
        }

        fn is_reduced(&self, a: u64) -> bool {
            a <= self.mask
        }

        fn integer(&self, x: u64) -> u64 {
            x & 1
        }

        fn add(&self, a: u64, b: u64) -> u64 {
            a ^ b
        }

        fn sub(&self, a: u64, b: u64) -> u64 {
            a ^ b
        }

        fn neg(&self, a: u64) -> u64 {
            a
        }
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        with_multiplier!(self, |mul, finish| finish(mul(a, b)))
    }

    fn convolve(&self, start: u64, a: &[u64], b: &[u64]) -> u64 {
        let pairs = a.iter().zip(b.iter().rev());
        start ^ with_multiplier!(self, |mul, finish| finish(pairs.fold(0, |sum, (&a, &b)| sum ^ mul(a, b))))
    }

    fn convolve_listed(&self, a: &[u64], b: &[u64], list: &[u32]) -> u64 {
        let pairs = list.iter().zip(list.iter().rev()).map(|(&i, &j)| (a[i as usize], b[j as usize]));
        with_multiplier!(self, |mul, finish| finish(pairs.fold(0, |sum, (a, b)| sum ^ mul(a, b))))
    }

    fn mul_into(&self, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
        with_multiplier!(self, |mul, finish| for (end, to) in (start + 1..).zip(out) {
            let (first, last) = (end.saturating_sub(b.len()), end.min(a.len()));
            let mut sum = 0;
            for (&a, &b) in a[first..last].iter().zip(b[end - last..end - first].iter().rev()) {
                sum ^= mul(a, b);
            }
            *to = finish(sum);
        });
    }

    fn pow(&self, base: u64, exponent: &[u64]) -> u64 {
        binary_power(self, base, exponent)
    }

    /// Euclid's algorithm, one term of a quotient at a time. Each remainder comes with its cofactor of `a`.
    fn inverse(&self, a: u64) -> Option<u64> {
        if a <= 1 {
            return (a == 1).then_some(1);
        }
        // The first step leaves the modulus short enough for a word.
        let shift = self.degree - a.ilog2();
        let (mut long, mut short) = (((self.tail ^ a << shift) & self.mask, 1 << shift), (a, 1));
        loop {
            (long, short) = std::hint::select_unpredictable(long.0 < short.0, (short, long), (long, short));
            if short.0 <= 1 {
                return (short.0 == 1).then_some(short.1);
            }
            let shift = short.0.leading_zeros() - long.0.leading_zeros();
            long = (long.0 ^ short.0 << shift, long.1 ^ short.1 << shift);
        }
    }
}

impl RawScalar for BinaryScalar {
    type Sum = u128;
    const EMPTY_SUM: u128 = 0;
    const IS_BINARY: bool = true;

    #[inline]
    fn mul_raw(&self, a: u64, b: u64) -> u64 {
        self.mul(a, b)
    }

    #[inline]
    fn mont(&self, a: u64) -> u64 {
        a
    }

    fn sum_add(&self, sum: u128, a: u64, b: u64) -> u128 {
        sum ^ with_multiplier!(self, |mul, _finish| mul(a, b))
    }

    fn sum_finish(&self, sum: u128) -> u64 {
        if sum >> self.degree == 0 { sum as u64 } else { self.remainder(Software, sum) }
    }

    fn mul_placed(&self, [a, b]: [Placed<'_, u64>; 2], places: &[u32], out: &mut [u64], sums: &mut [u64]) {
        let sums = sums.as_chunks_mut::<2>().0;
        places.iter().for_each(|&place| sums[place as usize] = [0; 2]);
        with_multiplier!(self, |mul, finish| {
            for (&factor, &shift) in a.words.iter().zip(a.places).filter(|term| *term.0 != 0) {
                let sums = &mut sums[shift as usize..];
                for (&word, &place) in b.words.iter().zip(b.places) {
                    let (product, [low, high]) = (mul(word, factor), &mut sums[place as usize]);
                    (*low, *high) = (*low ^ product as u64, *high ^ (product >> 64) as u64);
                }
            }
            for (to, &place) in out.iter_mut().zip(places) {
                let [low, high] = sums[place as usize];
                *to = finish(u128::from(high) << 64 | u128::from(low));
            }
        });
    }

    fn digits(&self, words: &[u64], digits: &mut [u32]) {
        integer_digits(words, digits);
    }
}
