//! The choice of an arithmetic for a modulus and an instruction set.

use std::sync::Arc;

use ark_ff::Field;

use super::{KernelSet, Kernels};
use crate::isa::Token;
use crate::scalar::{Montgomery, Native, NativeField, Reciprocal, Scalar};
use crate::simd::{Model, Simd};
use crate::vector::{Arithmetic, Narrow, OneLane};
#[cfg(target_arch = "x86_64")]
use crate::{
    isa::Isa,
    simd::{Avx2, Avx512},
    vector::{Bits29, Bits52, Float, FullWord, GOLDILOCKS, Goldilocks, Limbs, Wide},
};

pub(super) fn kernels<A: Arithmetic>(vector: A, scalar: impl Scalar<Word = A::Word>) -> Arc<dyn Kernels<A::Word>> {
    Arc::new(KernelSet { vector, scalar })
}

/// Whether a modulus runs in 32-bit lanes.
pub(crate) fn is_narrow(modulus: u64) -> bool {
    modulus % 2 == 1 && modulus < 1 << 31
}

pub(super) fn narrow_on(simd: impl Simd, modulus: u32) -> Arc<dyn Kernels<u32>> {
    let scalar = Reciprocal::new(modulus.into());
    if modulus < 1 << 30 {
        kernels(Narrow::<_, true>::new(simd, modulus), scalar)
    } else {
        kernels(Narrow::<_, false>::new(simd, modulus), scalar)
    }
}

pub(crate) fn for_narrow(token: Token, modulus: u32) -> Arc<dyn Kernels<u32>> {
    match token {
        Token::Portable => narrow_on(Model::<4, 2>, modulus),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) => narrow_on(simd, modulus),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) => narrow_on(simd, modulus),
    }
}

pub(crate) fn for_one_limb(token: Token, modulus: u64) -> Arc<dyn Kernels<u64>> {
    let scalar = Reciprocal::new(modulus);
    match token {
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) if modulus == GOLDILOCKS => kernels(Goldilocks::<_, 3>::new(Bits29(simd)), scalar),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) if modulus == GOLDILOCKS => kernels(Goldilocks::<_, 2>::new(Bits52(simd)), scalar),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) if Wide::<Avx512>::suits(modulus) => kernels(Wide::new(simd, modulus), scalar),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) if modulus < Float::<Avx2>::MODULUS_BOUND => kernels(Float::new(simd, modulus), scalar),
        #[cfg(target_arch = "x86_64")]
        // Only even moduli are left. They are too rare to be worth compiling kernels of their own.
        Token::Avx512(_) if modulus < Float::<Avx2>::MODULUS_BOUND => for_one_limb(Isa::Avx2.token(), modulus),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) if modulus % 2 == 1 => kernels(FullWord::<_, 3>::new(Bits29(simd), modulus), scalar),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) if modulus % 2 == 1 => kernels(FullWord::<_, 2>::new(Bits52(simd), modulus), scalar),
        _ => kernels(OneLane(scalar), scalar),
    }
}

macro_rules! for_several_limbs {
    ($name:ident: $words:literal words as $short:literal or $long:literal limbs) => {
        pub(crate) fn $name(token: Token, modulus: [u64; $words]) -> Arc<dyn Kernels<[u64; $words]>> {
            let scalar = Montgomery::new(modulus);
            match token {
                Token::Portable => kernels(OneLane(scalar), scalar),
                #[cfg(target_arch = "x86_64")]
                Token::Avx2(simd) => kernels(Limbs::<_, $words, $short>::new(Bits29(simd), modulus, &scalar), scalar),
                #[cfg(target_arch = "x86_64")]
                Token::Avx512(simd) => kernels(Limbs::<_, $words, $long>::new(Bits52(simd), modulus, &scalar), scalar),
            }
        }
    };
}
for_several_limbs!(for_four_limbs: 4 words as 9 or 5 limbs);
for_several_limbs!(for_six_limbs: 6 words as 14 or 8 limbs);

pub(crate) fn for_native<F: Field>() -> Arc<dyn Kernels<Native<F>>> {
    kernels(OneLane(NativeField::default()), NativeField::default())
}
