//! Arithmetic on one element at a time.

mod barrett;
mod binary;
mod binary_gcd;
mod limbs;
mod montgomery;
mod reciprocal;
#[cfg(test)]
mod tests;

pub(crate) use barrett::Barrett;
pub(crate) use binary::{BYTE_DEGREE, BinaryScalar, ByteProducts};
pub(crate) use montgomery::Montgomery;
pub(crate) use reciprocal::Reciprocal;

use crate::word::Word;

/// The size of the digits that are reduced modulo transform primes, all of which are larger.
pub const DIGIT_BITS: usize = 29;

/// A ring's operations on single values: a backend's words, or the user's elements. Arguments must be reduced, and
/// results are.
pub trait Scalar: Send + Sync {
    /// A word or an element.
    type Value: Copy + Eq;

    /// 0.
    fn zero(&self) -> Self::Value;
    /// 1.
    fn one(&self) -> Self::Value;
    /// The reduced form of any value.
    fn reduce(&self, a: Self::Value) -> Self::Value;
    /// Whether a value is its reduced form.
    #[inline]
    fn is_reduced(&self, a: Self::Value) -> bool {
        self.reduce(a) == a
    }
    /// The image of an integer.
    fn integer(&self, x: u64) -> Self::Value;
    /// a + b.
    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a − b.
    fn sub(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// −a.
    fn neg(&self, a: Self::Value) -> Self::Value;
    /// a·b.
    fn mul(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a·b + c.
    #[inline]
    fn mul_add(&self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
        self.add(self.mul(a, b), c)
    }
    /// `start` + Σ a\[i\]·b\[n − 1 − i\], for two slices of n ≤ 2^24 values. Where it can, it reduces only once.
    fn convolve(&self, start: Self::Value, a: &[Self::Value], b: &[Self::Value]) -> Self::Value {
        a.iter().zip(b.iter().rev()).fold(start, |sum, (&a, &b)| self.mul_add(a, b, sum))
    }
    /// Σ a\[i\]·b\[j\], where i runs forwards and j backwards through a list of at most 2^24 indices.
    fn convolve_listed(&self, a: &[Self::Value], b: &[Self::Value], list: &[u32]) -> Self::Value {
        let pairs = list.iter().zip(list.iter().rev());
        pairs.fold(self.zero(), |sum, (&i, &j)| self.mul_add(a[i as usize], b[j as usize], sum))
    }
    /// Writes the coefficients of the product of two polynomials from number `start` on, by schoolbook. None lies past
    /// the product, and the shorter factor has at most 2^24.
    fn mul_into(&self, a: &[Self::Value], b: &[Self::Value], start: usize, out: &mut [Self::Value]) {
        mul_by_convolving(self, a, b, start, out);
    }
    /// Replaces a polynomial by its remainder and, above that, its quotient by x^n − `wrapped`, by schoolbook.
    /// `wrapped` has n ≤ 2^24 coefficients, and the polynomial has no fewer.
    fn divide_by_monic(&self, values: &mut [Self::Value], wrapped: &[Self::Value]) {
        divide_by_convolving(self, values, wrapped);
    }
    /// A power by an exponent in 64-bit limbs, least significant first.
    fn pow(&self, base: Self::Value, exponent: &[u64]) -> Self::Value;
    /// 1 / a, if it exists.
    fn inverse(&self, a: Self::Value) -> Option<Self::Value>;
}

/// A polynomial in one variable, as its terms.
#[derive(Clone, Copy, Debug)]
pub struct Placed<'a, W> {
    /// The coefficients.
    pub words: &'a [W],
    /// The exponent of each.
    pub places: &'a [u32],
}

/// What kernels need beside: the cheapest product, and sums of such products.
pub(crate) trait RawScalar: Scalar<Value: Word> + Copy + 'static {
    /// An unreduced sum of raw products.
    type Sum: Copy;
    const EMPTY_SUM: Self::Sum;
    /// Whether the characteristic is two.
    const IS_BINARY: bool = false;

    /// a·b / R, for the unit R that makes it cheapest.
    fn mul_raw(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a·R.
    fn mont(&self, a: Self::Value) -> Self::Value;
    /// What is worth computing once about a factor that is used often.
    #[inline(always)]
    fn companion(&self, factor: Self::Value) -> Self::Value {
        self.mont(factor)
    }
    /// The exact product by a factor with its companion.
    #[inline(always)]
    fn mul_constant(&self, a: Self::Value, [_, companion]: [Self::Value; 2]) -> Self::Value {
        self.mul_raw(a, companion)
    }
    /// Adds a·b / R. A sum holds 2^32 terms.
    fn sum_add(&self, sum: Self::Sum, a: Self::Value, b: Self::Value) -> Self::Sum;
    fn sum_finish(&self, sum: Self::Sum) -> Self::Value;
    /// See [`Backend::mul_placed`](crate::internal::Backend::mul_placed).
    fn mul_placed(
        &self,
        _factors: [Placed<'_, Self::Value>; 2],
        _places: &[u32],
        _out: &mut [Self::Value],
        _sums: &mut [u64],
    ) {
        unreachable!("a word has one limb")
    }
    /// Writes digit `i` of `words[j]`, an element of the prime ring, to `digits[i * words.len() + j]`.
    fn digits(&self, words: &[Self::Value], digits: &mut [u32]);
}

/// As [`Scalar::mul_into`], one coefficient after the other.
fn mul_by_convolving<V: Copy, S: Scalar<Value = V> + ?Sized>(s: &S, a: &[V], b: &[V], start: usize, out: &mut [V]) {
    for (end, to) in (start + 1..).zip(out) {
        let (first, last) = (end.saturating_sub(b.len()), end.min(a.len()));
        *to = s.convolve(s.zero(), &a[first..last], &b[end - last..end - first]);
    }
}

/// As [`Scalar::divide_by_monic`], with each coefficient of the result as one sum.
fn divide_by_convolving<V: Copy, S: Scalar<Value = V> + ?Sized>(s: &S, values: &mut [V], wrapped: &[V]) {
    let (degree, count) = (wrapped.len(), values.len() - wrapped.len());
    for end in (1..values.len()).rev() {
        let (first, last) = (end.saturating_sub(degree), end.min(count));
        values[end - 1] =
            s.convolve(values[end - 1], &wrapped[end - last..end - first], &values[degree + first..degree + last]);
    }
}

/// A power by squaring and multiplying, in Montgomery's form.
pub(crate) fn binary_power<S: RawScalar>(scalar: &S, base: S::Value, exponent: &[u64]) -> S::Value {
    let (base, one) = (scalar.mont(base), S::Value::ONE);
    let limbs = exponent.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
    let bits = exponent[..limbs].last().map_or(0, |top| 64 * limbs - top.leading_zeros() as usize);
    let power = (0..bits).rev().fold(scalar.mont(one), |power, bit| {
        let square = scalar.mul_raw(power, power);
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 { scalar.mul_raw(square, base) } else { square }
    });
    scalar.mul_raw(power, one)
}

#[inline(always)]
fn integer_digits<W: crate::word::Integer>(words: &[W], digits: &mut [u32]) {
    for (index, plane) in digits.chunks_exact_mut(words.len()).enumerate() {
        for (digit, word) in plane.iter_mut().zip(words) {
            *digit = crate::word::bit_field(|limb| word.limb(limb), index * DIGIT_BITS, DIGIT_BITS) as u32;
        }
    }
}

/// The inverse of an odd number modulo 2^64, by Newton's iteration.
pub(crate) fn inverse_mod_word(odd: u64) -> u64 {
    (0..5).fold(odd, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))))
}
