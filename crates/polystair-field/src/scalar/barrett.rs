//! Any modulus of up to `N` limbs, even or odd, by Barrett's reduction. Values are plain residues, so R = 1.

use std::array::from_fn;

use num_bigint::BigUint;

use super::limbs::{Accumulator, add_limbs, mul_add, sub_limbs};
use super::{Montgomery, RawScalar, Scalar, binary_gcd, binary_power, integer_digits};
use crate::ring::big_integer;
use crate::word::{Integer, Word};

/// Room for 2n + 1 limbs, where the modulus has n. They hold a sum of 2^64 products.
type Unreduced<const N: usize> = [[u64; N]; 3];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Barrett<const N: usize> {
    modulus: [u64; N],
    /// Its limbs up to the last that is not zero: n.
    len: usize,
    /// ⌊(B^(2n + 1) − 1) / modulus⌋ for B = 2^64, in n + 2 limbs.
    reciprocal: Unreduced<N>,
}

/// Evaluates `$body` for the length of the modulus. Where that fills the words it is a constant, and loops unroll.
macro_rules! with_len {
    ($ring:ident, |$len:ident| $body:expr) => {
        if $ring.len == N {
            let $len = N;
            $body
        } else {
            let $len = $ring.len;
            $body
        }
    };
}

/// A loop over at most 2·`N` + 2 columns of a product. For few limbs it is written out, so that each column has a
/// constant length.
macro_rules! for_each_column {
    ($column:ident < $count:expr, $body:block) => {
        if const { N <= 6 } {
            unrolled!(long $column < (N <= 6) as usize * (2 * N + 2), { if $column < $count $body });
        } else {
            for $column in 0..$count $body
        }
    };
}

impl<const N: usize> Barrett<N> {
    /// For a modulus above 1 that fits, without zero limbs on top.
    pub(crate) fn new(modulus: &[u64]) -> Self {
        let (len, mut reciprocal) = (modulus.len(), [[0; N]; 3]);
        let quotient = ((BigUint::from(1u8) << (64 * (2 * len + 1))) - 1u8) / big_integer(modulus);
        reciprocal.as_flattened_mut().iter_mut().zip(quotient.iter_u64_digits()).for_each(|(to, limb)| *to = limb);
        Self { modulus: Integer::from_limbs(modulus), len, reciprocal }
    }

    /// Without zero limbs on top.
    #[inline]
    pub(crate) fn modulus(&self) -> &[u64] {
        &self.modulus[..self.len]
    }

    /// The residue of an integer of any length, by Horner's rule on n limbs at a time.
    pub(crate) fn residue(&self, limbs: &[u64]) -> [u64; N] {
        limbs.chunks(self.len).rfold([0; N], |high, low| {
            let mut sum = Self::EMPTY_SUM;
            sum.as_flattened_mut()[..low.len()].copy_from_slice(low);
            sum.as_flattened_mut()[self.len..][..self.len].copy_from_slice(&high[..self.len]);
            self.sum_finish(sum)
        })
    }

    /// Adds a·b. A zero limb of a costs nothing, so a may be a short factor. All kernels share one copy.
    #[inline(never)]
    fn add_product(&self, sum: &mut Unreduced<N>, a: &[u64; N], b: &[u64; N]) {
        let (sum, mut overflow) = (sum.as_flattened_mut(), 0);
        with_len!(self, |len| {
            for (row, &factor) in a[..len].iter().enumerate() {
                let mut carry = 0;
                if factor != 0 {
                    for (sum, &limb) in sum[row..row + len].iter_mut().zip(b) {
                        (*sum, carry) = mul_add(factor, limb, *sum, carry);
                    }
                }
                (sum[row + len], overflow) = mul_add(carry, 1, sum[row + len], overflow);
            }
            sum[2 * len] += overflow;
        });
    }

    /// One column of limbs is summed over all terms at a time (Comba), so the sum stays in three registers.
    #[inline(always)]
    fn sum_of_products(&self, len: usize, start: [u64; N], a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        let (mut sum, mut columns, b) = (Self::EMPTY_SUM, Accumulator::new(0), &b[..a.len()]);
        for_each_column!(column < 2 * len + 1, {
            let places = (column + 1).saturating_sub(len)..len.min(column + 1);
            if column < len {
                columns = columns.plus(start[column % N], 1);
            }
            for (a, b) in a.iter().zip(b.iter().rev()) {
                columns = places.clone().fold(columns, |sum, place| sum.plus(a[place], b[column - place]));
            }
            sum.as_flattened_mut()[column] = columns.pop();
        });
        self.remainder(len, &sum)
    }

    #[inline(always)]
    fn remainder(&self, len: usize, sum: &Unreduced<N>) -> [u64; N] {
        let (sum, reciprocal) = (sum.as_flattened(), &self.reciprocal.as_flattened()[..len + 2]);
        // The quotient is about the leading n + 2 limbs times the reciprocal, over B^(n + 2). The columns before number
        // n hardly reach it. It is at most 4 too small, and nearly always exact.
        let (leading, mut columns, mut quotient) = (&sum[len - 1..2 * len + 1], Accumulator::new(0), [[0; N]; 3]);
        let quotient = quotient.as_flattened_mut();
        for_each_column!(step < len + 3, {
            for place in step.saturating_sub(1)..(len + step + 1).min(len + 2) {
                columns = columns.plus(leading[place], reciprocal[len + step - place]);
            }
            // The first two limbs are overwritten.
            quotient[step.saturating_sub(2)] = columns.pop();
        });
        // The rest is below 5 times the modulus, so its first n + 1 limbs are enough. x − y is !(!x + y).
        let (mut rest, mut top, mut columns) = ([0; N], 0, Accumulator::new(0));
        for_each_column!(column < len + 1, {
            columns = columns.plus(!sum[column], 1);
            for place in 0..len.min(column + 1) {
                columns = columns.plus(self.modulus[place], quotient[column - place]);
            }
            *rest.get_mut(column).unwrap_or(&mut top) = !columns.pop();
        });
        loop {
            let (less, borrow) = sub_limbs(rest, self.modulus);
            let Some(less_top) = top.checked_sub(borrow.into()) else { return rest };
            (rest, top) = (less, less_top);
        }
    }
}

impl<const N: usize> Scalar for Barrett<N> {
    type Value = [u64; N];

    inline_always! {
        fn zero(&self) -> [u64; N] {
            [0; N]
        }

        fn one(&self) -> [u64; N] {
            Word::ONE
        }

        fn is_reduced(&self, a: [u64; N]) -> bool {
            a[N - 1] < self.modulus[N - 1] || sub_limbs(a, self.modulus).1
        }

        fn reduce(&self, a: [u64; N]) -> [u64; N] {
            if self.is_reduced(a) { a } else { self.residue(&a) }
        }

        fn integer(&self, x: u64) -> [u64; N] {
            Integer::from_limbs(&[if self.len == 1 { x % self.modulus[0] } else { x }])
        }
    }

    #[inline]
    fn add(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let (sum, carry) = add_limbs(a, b);
        let (less, borrow) = sub_limbs(sum, self.modulus);
        from_fn(|limb| std::hint::select_unpredictable(borrow & !carry, sum[limb], less[limb]))
    }

    #[inline]
    fn sub(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let (difference, borrow) = sub_limbs(a, b);
        add_limbs(difference, self.modulus.map(|limb| limb & u64::from(borrow).wrapping_neg())).0
    }

    #[inline]
    fn neg(&self, a: [u64; N]) -> [u64; N] {
        self.sub([0; N], a)
    }

    #[inline]
    fn mul(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.mul_add(a, b, [0; N])
    }

    #[inline(never)]
    fn mul_add(&self, a: [u64; N], b: [u64; N], c: [u64; N]) -> [u64; N] {
        with_len!(self, |len| self.sum_of_products(len, c, &[a], &[b]))
    }

    #[inline(never)]
    fn convolve(&self, start: [u64; N], a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        with_len!(self, |len| self.sum_of_products(len, start, a, b))
    }

    fn pow(&self, base: [u64; N], exponent: &[u64]) -> [u64; N] {
        binary_power(self, base, exponent)
    }

    fn inverse(&self, a: [u64; N]) -> Option<[u64; N]> {
        if self.modulus[0] % 2 == 1 {
            return binary_gcd::quotient(&Montgomery::for_quotients(self.modulus), Word::ONE, a);
        }
        big_integer(&a).modinv(&big_integer(&self.modulus)).map(|inverse| Integer::from_limbs(&inverse.to_u64_digits()))
    }
}

impl<const N: usize> RawScalar for Barrett<N> {
    type Sum = Unreduced<N>;
    const EMPTY_SUM: Unreduced<N> = [[0; N]; 3];

    inline_always! {
        fn mul_raw(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
            self.mul(a, b)
        }

        fn mont(&self, a: [u64; N]) -> [u64; N] {
            a
        }

        fn digits(&self, words: &[[u64; N]], digits: &mut [u32]) {
            integer_digits(words, digits);
        }
    }

    #[inline]
    fn sum_add(&self, mut sum: Unreduced<N>, a: [u64; N], b: [u64; N]) -> Unreduced<N> {
        self.add_product(&mut sum, &a, &b);
        sum
    }

    #[inline(never)]
    fn sum_finish(&self, sum: Unreduced<N>) -> [u64; N] {
        with_len!(self, |len| self.remainder(len, &sum))
    }
}
