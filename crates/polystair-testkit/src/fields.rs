//! Arkworks fields that between them reach every backend.
#![allow(missing_docs, missing_debug_implementations, unexpected_cfgs, reason = "the arkworks macros")]

pub use ark_bls12_381::{Fq as Bls381, Fq2 as Bls381Squared, Fr as Bls};
use ark_ff::{Fp, Fp2, Fp2Config, Fp4, Fp4Config, MontBackend, MontConfig, MontFp};

macro_rules! prime_field {
    ($(#[$doc:meta])* $name:ident, $config:ident, $limbs:literal, $modulus:literal, $generator:literal) => {
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        pub struct $config;
        $(#[$doc])*
        pub type $name = Fp<MontBackend<$config, $limbs>, $limbs>;
    };
}

prime_field!(F3, F3Config, 1, "3", "2");
prime_field!(F5, F5Config, 1, "5", "2");
prime_field!(BabyBear, BabyBearConfig, 1, "2013265921", "31");
prime_field!(Mersenne31, Mersenne31Config, 1, "2147483647", "7");
prime_field!(Goldilocks, GoldilocksConfig, 1, "18446744069414584321", "7");
prime_field!(
    /// 2^127 − 1, which leaves the upper two of four limbs empty.
    P127, P127Config, 2, "170141183460469231731687303715884105727", "43"
);
prime_field!(
    /// Fills four limbs, and has two-adicity 1.
    Secp256k1, Secp256k1Config, 4,
    "115792089237316195423570985008687907853269984665640564039457584007908834671663", "3"
);
prime_field!(
    /// NIST's P-384, which fills six limbs.
    P384, P384Config, 6,
    "39402006196394479212279040100143613805079739270465446667948293404245721771496870329047266088258938001861606973112319",
    "19"
);
prime_field!(
    /// 2^521 − 1, too long for the vector kernels.
    P521, P521Config, 9,
    "6864797660130609714981900799081393217269435300143305409394463459185543183397656052122559640661454554977296311391480858037121987999716643812574028291115057151",
    "3"
);

macro_rules! quadratic_extension {
    ($name:ident, $config:ident, $base:ty, $non_residue:literal) => {
        pub struct $config;
        impl Fp2Config for $config {
            type Fp = $base;
            const NONRESIDUE: $base = MontFp!($non_residue);
            const FROBENIUS_COEFF_FP2_C1: &[$base] = &[MontFp!("1"), MontFp!("-1")];
        }
        pub type $name = Fp2<$config>;
    };
}

quadratic_extension!(F9, F9Config, F3, "2");
quadratic_extension!(F25, F25Config, F5, "2");
quadratic_extension!(Mersenne31Squared, Mersenne31SquaredConfig, Mersenne31, "-1");
quadratic_extension!(BabyBearSquared, BabyBearSquaredConfig, BabyBear, "11");

pub struct F625Config;
impl Fp4Config for F625Config {
    type Fp2Config = F25Config;
    const NONRESIDUE: F25 = F25::new(MontFp!("0"), MontFp!("1"));
    const FROBENIUS_COEFF_FP4_C1: &[F5] = &[MontFp!("1"), MontFp!("2"), MontFp!("4"), MontFp!("3")];
}
/// A tower of two extensions, in small characteristic.
pub type F625 = Fp4<F625Config>;

/// The ring of a field that is known to be sound.
pub fn ring<F: ark_ff::Field>(config: polystair_field::internal::Config) -> polystair_field::Ark<F> {
    polystair_field::Ark::with_config(config).expect("a sound field")
}
