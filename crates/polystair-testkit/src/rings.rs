//! Rings with reference arithmetic.

use ark_ff::{Field, PrimeField};
use fastrand::Rng;
use polystair_field::internal::{Config, Profile, instruction_sets};
use polystair_field::{Ark, Ring, Zmod};

/// Moduli at the edges of every backend: tiny, composite, of low and high two-adicity, and filling their lanes.
pub const MODULI: [u64; 18] = [
    2,
    3,
    12,
    257,
    1009 * 1013,
    998_244_353,
    (1 << 30) - 35,
    2_013_265_921,
    (1 << 31) - 1,
    (1 << 32) - 5,
    63 << 44 | 1,
    (1 << 50) - 2,
    (1 << 50) + 55,
    (1 << 61) - 1,
    0xffff_ffff_0000_0001,
    u64::MAX - 58,
    u64::MAX - 1,
    u64::MAX,
];

/// Shrunk cut-offs on each instruction set of this CPU, and the measured ones on the best.
pub fn configs() -> Vec<Config> {
    instruction_sets().map(|isa| Config { isa, profile: Profile::Shrunk }).chain([Config::default()]).collect()
}

/// Each of the [`MODULI`] in each of the [`configs`].
pub fn word_rings() -> impl Iterator<Item = Zmod> {
    let rings = |config| MODULI.map(|modulus| Zmod::with_config(modulus, config).expect("a modulus above 1"));
    configs().into_iter().flat_map(rings)
}

/// `for_each_ring!(check)` calls the generic function `check(&ring)` on the [`word_rings`], and on arkworks fields of
/// every backend in each of the [`configs`].
#[macro_export]
macro_rules! for_each_ring {
    ($check:expr) => {{
        $crate::word_rings().for_each(|ring| $check(&ring));
        $crate::for_each_ring!($check; Goldilocks Bls Secp256k1 Bls381 F9 BabyBearSquared P521);
    }};
    ($check:expr; $($field:ident)*) => {
        for config in $crate::configs() {
            $($check(&$crate::fields::ring::<$crate::fields::$field>(config));)*
        }
    };
}

/// A ring with arithmetic that is independent of polystair's own. Arguments need not be reduced.
pub trait Reference: Ring {
    /// The image of an integer.
    fn natural(&self, x: u64) -> Self::Elem;
    /// a + b.
    fn plus(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// −a.
    fn negated(&self, a: Self::Elem) -> Self::Elem;
    /// a·b.
    fn times(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// 1/a, if it exists.
    fn reciprocal(&self, a: Self::Elem) -> Option<Self::Elem>;
    /// A nearly uniform element.
    fn random(&self, rng: &mut Rng) -> Self::Elem;

    /// a − b.
    fn minus(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        self.plus(a, self.negated(b))
    }
}

impl Reference for Zmod {
    fn natural(&self, x: u64) -> u64 {
        x % self.modulus()
    }

    fn plus(&self, a: u64, b: u64) -> u64 {
        ((u128::from(a) + u128::from(b)) % u128::from(self.modulus())) as u64
    }

    fn negated(&self, a: u64) -> u64 {
        self.natural(self.modulus() - self.natural(a))
    }

    fn times(&self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.modulus())) as u64
    }

    fn reciprocal(&self, a: u64) -> Option<u64> {
        let modulus = i128::from(self.modulus());
        let (mut old, mut new) = ((modulus, 0), (i128::from(a) % modulus, 1));
        while new.0 != 0 {
            (old, new) = (new, (old.0 % new.0, old.1 - old.0 / new.0 * new.1));
        }
        (old.0 == 1).then(|| old.1.rem_euclid(modulus) as u64)
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.modulus())
    }
}

impl<F: Field> Reference for Ark<F> {
    fn natural(&self, x: u64) -> F {
        F::from(x)
    }

    fn plus(&self, a: F, b: F) -> F {
        a + b
    }

    fn negated(&self, a: F) -> F {
        -a
    }

    fn times(&self, a: F, b: F) -> F {
        a * b
    }

    fn reciprocal(&self, a: F) -> Option<F> {
        a.inverse()
    }

    fn random(&self, rng: &mut Rng) -> F {
        let mut coordinate = || {
            let word = F::BasePrimeField::from(u128::from(u64::MAX) + 1);
            let limbs = F::BasePrimeField::MODULUS_BIT_SIZE / 64 + 1;
            (0..limbs).fold(0u64.into(), |sum: F::BasePrimeField, _| sum * word + F::BasePrimeField::from(rng.u64(..)))
        };
        F::from_base_prime_field_elems((0..F::extension_degree()).map(|_| coordinate())).expect("as many as the degree")
    }
}
