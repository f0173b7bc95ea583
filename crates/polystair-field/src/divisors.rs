//! The rings modulo the divisors of a modulus. They have the ring's own words, so a word of such a ring is also one of
//! the whole, and its `reduce` goes the other way.

use num_bigint::BigUint;

use crate::number_theory::prime_factors;
use crate::ring::big_integer;
use crate::scalar::DIGIT_BITS;
use crate::word::Word;
use crate::word_ring::WordRing;

impl<W: Word> WordRing<W> {
    /// The ring modulo a divisor above 1 of the modulus, which fits 64 bits or is composite.
    pub fn modulo(&self, divisor: &BigUint) -> Self {
        self.modulo_divisor.expect("such a ring knows its divisors")(&divisor.to_u64_digits(), self.config())
    }

    /// The field of each prime factor of the modulus, if that fits 64 bits. Costs about ⁴√m products.
    pub fn residue_fields(&self) -> Option<Vec<Self>> {
        let primes = prime_factors(self.small_characteristic()?);
        Some(primes.into_iter().map(|prime| self.modulo(&prime.into())).collect())
    }

    /// The rings modulo one or two proper divisors, which are coprime and have all primes of the modulus between them.
    /// They come from a word that is neither zero nor a unit, and take no factoring.
    pub fn split_by(&self, zero_divisor: W) -> Vec<Self> {
        let mut rest = big_integer(self.characteristic());
        let shared = gcd(rest.clone(), self.to_integer(zero_divisor));
        // No prime divides the modulus as often as that has bits.
        rest /= gcd(rest.clone(), shared.modpow(&rest.bits().into(), &rest));
        [shared, rest].iter().filter(|divisor| divisor.bits() > 1).map(|divisor| self.modulo(divisor)).collect()
    }

    /// The least non-negative residue of a word of the prime ring.
    pub fn to_integer(&self, word: W) -> BigUint {
        let mut digits = vec![0; self.characteristic_bits().div_ceil(DIGIT_BITS)];
        self.digits(&[word], &mut digits);
        digits.iter().rfold(BigUint::ZERO, |high, &digit| (high << DIGIT_BITS) + digit)
    }

    /// The image of an integer.
    pub fn image_of(&self, integer: &BigUint) -> W {
        let radix = self.add(self.integer(u64::MAX), W::ONE);
        integer.iter_u64_digits().rfold(W::ZERO, |high, limb| self.mul_add(high, radix, self.integer(limb)))
    }

    /// The word that is 1 modulo `part` and 0 modulo `whole`/`part`, which has to be coprime to it.
    pub fn idempotent(&self, part: &BigUint, whole: &BigUint) -> W {
        let others = whole / part;
        self.image_of(&(others.modinv(part).expect("the parts are coprime") * others))
    }
}

fn gcd(mut a: BigUint, mut b: BigUint) -> BigUint {
    while b != BigUint::ZERO {
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    a
}
