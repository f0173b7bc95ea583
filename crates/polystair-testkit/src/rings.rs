//! Rings with reference arithmetic.

use ark_ff::{Field, PrimeField};
use fastrand::Rng;
use polystair_field::internal::{Config, Profile, instruction_sets};
use polystair_field::{Ark, Gf2k, Ring, Zmod};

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

/// Moduli of binary fields, with a degree at the edge of each arithmetic and of each size of slots. Of the two of degree 64,
/// one is the field of the additive transform, and the other has many terms.
pub const BINARY_MODULI: [u128; 9] =
    [0x7, 0x13, 0x11b, 0x211, 0x1002d, 1 << 32 | 0xaf, 1 << 33 | 0x53, 1 << 64 | 0x1b, 1 << 64 | 0xad93_d235_94c9_3659];

/// Each of the [`BINARY_MODULI`] with the measured cut-offs, and with shrunk ones on an instruction set that changes with the
/// modulus.
pub fn binary_fields() -> impl Iterator<Item = Gf2k> {
    let sets: Vec<_> = instruction_sets().collect();
    let shrunk = sets.into_iter().cycle().map(|isa| Config { isa, profile: Profile::Shrunk });
    BINARY_MODULI.into_iter().zip(shrunk).flat_map(|(modulus, shrunk)| {
        [shrunk, Config::default()].map(|config| Gf2k::with_config(modulus, config).expect("an irreducible modulus"))
    })
}

/// `for_each_ring!(check)` calls the generic function `check(&ring)` on the [`word_rings`], the [`binary_fields`],
/// half of the [`big_rings`](crate::big_rings), and arkworks fields of every backend in each of the [`configs`].
#[macro_export]
macro_rules! for_each_ring {
    ($check:expr) => {{
        $crate::word_rings().for_each(|ring| $check(&ring));
        $crate::binary_fields().for_each(|ring| $check(&ring));
        $crate::big_rings::<7>().step_by(2).for_each(|ring| $check(&ring));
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

impl Reference for Gf2k {
    fn natural(&self, x: u64) -> u64 {
        x % 2
    }

    fn plus(&self, a: u64, b: u64) -> u64 {
        remainder((a ^ b).into(), self.modulus())
    }

    fn negated(&self, a: u64) -> u64 {
        self.plus(a, 0)
    }

    fn times(&self, a: u64, mut b: u64) -> u64 {
        let mut product = 0;
        while b != 0 {
            (product, b) = (product ^ u128::from(a) << b.trailing_zeros(), b & (b - 1));
        }
        remainder(product, self.modulus())
    }

    /// a^(2^k − 2), which is the product of a², a⁴, …
    fn reciprocal(&self, a: u64) -> Option<u64> {
        let squares = std::iter::successors(Some(a), |&a| Some(self.times(a, a))).take(self.degree() as usize);
        (self.plus(a, 0) != 0).then(|| squares.skip(1).fold(1, |product, square| self.times(product, square)))
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..) >> (64 - self.degree())
    }
}

/// Long division of polynomials over F_2.
fn remainder(mut dividend: u128, divisor: u128) -> u64 {
    while dividend.leading_zeros() <= divisor.leading_zeros() {
        dividend ^= divisor << (divisor.leading_zeros() - dividend.leading_zeros());
    }
    dividend as u64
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
