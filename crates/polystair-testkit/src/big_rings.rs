//! Moduli of several limbs, with num-bigint's arithmetic as the reference.

use fastrand::Rng;
use num_bigint::BigUint;
use polystair_field::BigZmod;

use crate::{Reference, configs};

/// Each kind of word at its edges: prime and composite, even and odd, with and without small factors.
pub const BIG_MODULI: [&str; 17] = [
    "12",
    "2^64 - 59",
    "2^64",
    "2^64 + 13",
    // The product of the Mersenne primes 2^61 − 1 and 2^89 − 1.
    "2^150 - 2^89 - 2^61 + 1",
    // 12 times a prime.
    "3 * 2^129 - 12",
    "3 * 2^189 + 1",
    "2^256 - 2",
    "2^256 - 1",
    "2^256",
    "2^256 + 1",
    "2^384 - 317",
    "2^384 - 2",
    "2^384",
    "2^448 - 2^224 - 1",
    "2^448 - 1",
    // It takes the packed kernels, from elements that are no words.
    "2",
];

/// Each of the [`BIG_MODULI`] that fits `N` limbs. They take turns with the [`configs`].
pub fn big_rings<const N: usize>() -> impl Iterator<Item = BigZmod<N>>
where
    [u64; N]: Default,
{
    let moduli = BIG_MODULI.into_iter().filter_map(|text| text.parse::<BigZmod<N>>().ok());
    let rings = moduli.zip(configs().into_iter().cycle()).map(|(k, config)| BigZmod::with_config(k.modulus(), config));
    rings.map(|ring| ring.expect("a modulus above 1"))
}

fn integer(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

fn reduced<const N: usize>(value: BigUint, modulus: [u64; N]) -> [u64; N] {
    let residue = value % integer(&modulus);
    let mut limbs = residue.iter_u64_digits();
    std::array::from_fn(|_| limbs.next().unwrap_or(0))
}

impl<const N: usize> Reference for BigZmod<N>
where
    [u64; N]: Default,
{
    fn natural(&self, x: u64) -> [u64; N] {
        reduced(x.into(), self.modulus())
    }

    fn plus(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        reduced(integer(&a) + integer(&b), self.modulus())
    }

    fn negated(&self, a: [u64; N]) -> [u64; N] {
        reduced(integer(&a) * (integer(&self.modulus()) - 1u8), self.modulus())
    }

    fn times(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        reduced(integer(&a) * integer(&b), self.modulus())
    }

    fn reciprocal(&self, a: [u64; N]) -> Option<[u64; N]> {
        integer(&a).modinv(&integer(&self.modulus())).map(|inverse| reduced(inverse, self.modulus()))
    }

    fn random(&self, rng: &mut Rng) -> [u64; N] {
        reduced(integer(&Vec::from_iter((0..=N).map(|_| rng.u64(..)))), self.modulus())
    }
}
