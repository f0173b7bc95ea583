//! The choice of an arithmetic for a modulus and an instruction set.

use super::set::KernelSet;
use super::{Kernels, sums};
use crate::binary::BinaryKernels;
use crate::costs::{IsaCosts, KernelCosts, NATIVE_LIMB_PAIR, PORTABLE};
use crate::isa::Token;
use crate::scalar::{Barrett, Montgomery, RawScalar, Reciprocal, Scalar};
use crate::simd::{Model, Simd};
use crate::vector::{Arithmetic, Narrow, OneLane};
#[cfg(neon)]
use crate::{costs::NEON, simd::Neon, vector::Float};
#[cfg(target_arch = "x86_64")]
use crate::{
    costs::{AVX2, AVX512},
    isa::Isa,
    simd::{Avx2, Avx512},
    vector::{Bits29, Bits52, Float, FullWord, GOLDILOCKS, Goldilocks, Ifma50, Limbs},
};

/// The code that a ring runs on, and what algorithms have to know about it.
pub(crate) struct Selection<W> {
    pub(crate) kernels: Box<dyn Kernels<W>>,
    pub(crate) scalar: Box<dyn Scalar<Value = W>>,
    pub(crate) lanes: usize,
    pub(crate) tile_width: usize,
    pub(crate) has_headroom: bool,
    pub(crate) costs: KernelCosts,
    /// `Some` for a field of characteristic two.
    pub(crate) binary: Option<BinaryKernels>,
}

pub(crate) fn select<A: Arithmetic>(
    vector: A,
    scalar: impl RawScalar<Value = A::Word>,
    costs: KernelCosts,
) -> Selection<A::Word> {
    let kernels = Box::new(KernelSet { vector, scalar });
    Selection {
        kernels,
        scalar: Box::new(scalar),
        lanes: A::LANES,
        tile_width: sums::tile_width::<A>(),
        has_headroom: A::HAS_HEADROOM,
        costs,
        binary: None,
    }
}

/// Whether a modulus runs in 32-bit lanes.
pub(crate) fn is_narrow(modulus: u64) -> bool {
    modulus % 2 == 1 && modulus < 1 << 31
}

pub(super) fn narrow_on(simd: impl Simd, modulus: u32, costs: &IsaCosts) -> Selection<u32> {
    let scalar = Reciprocal::new(modulus.into());
    if modulus < 1 << 30 {
        select(Narrow::<_, true>::new(simd, modulus), scalar, costs.bits30)
    } else {
        select(Narrow::<_, false>::new(simd, modulus), scalar, costs.bits31)
    }
}

pub(crate) fn for_narrow(token: Token, modulus: u32) -> Selection<u32> {
    match token {
        Token::Portable => narrow_on(Model::<4, 2>, modulus, &PORTABLE),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) => narrow_on(simd, modulus, &AVX2),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) => narrow_on(simd, modulus, &AVX512),
        #[cfg(neon)]
        Token::Neon(simd) => narrow_on(simd, modulus, &NEON),
        #[cfg(simd128)]
        Token::Simd128(simd) => narrow_on(simd, modulus, &PORTABLE),
    }
}

pub(crate) fn for_one_limb(token: Token, modulus: u64) -> Selection<u64> {
    let scalar = Reciprocal::new(modulus);
    match token {
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) if modulus == GOLDILOCKS => {
            select(Goldilocks::<_, 3>::new(Bits29(simd)), scalar, AVX2.goldilocks)
        }
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) if modulus == GOLDILOCKS => {
            select(Goldilocks::<_, 2>::new(Bits52(simd)), scalar, AVX512.goldilocks)
        }
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) if Ifma50::<Avx512>::suits(modulus) => {
            select(Ifma50::new(simd, modulus), scalar, AVX512.bits50)
        }
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) if modulus < Float::<Avx2>::MODULUS_BOUND => {
            select(Float::new(simd, modulus), scalar, AVX2.bits50)
        }
        #[cfg(target_arch = "x86_64")]
        // Even moduli are left. They are too rare to be worth compiling kernels of their own.
        Token::Avx512(_) if modulus < Float::<Avx2>::MODULUS_BOUND => for_one_limb(Isa::Avx2.token(), modulus),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) if modulus % 2 == 1 => {
            select(FullWord::<_, 3>::new(Bits29(simd), modulus), scalar, AVX2.bits64)
        }
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) if modulus % 2 == 1 => {
            select(FullWord::<_, 2>::new(Bits52(simd), modulus), scalar, AVX512.bits64)
        }
        #[cfg(neon)]
        Token::Neon(simd) if modulus < Float::<Neon>::MODULUS_BOUND => {
            select(Float::new(simd, modulus), scalar, NEON.bits50)
        }
        _ => select(OneLane(scalar), scalar, PORTABLE.bits64),
    }
}

macro_rules! for_several_limbs {
    ($name:ident: $words:literal limbs as $short:literal or $long:literal short limbs, $costs:ident) => {
        on_demand! {
            pub(crate) fn $name(token: Token, modulus: [u64; $words]) -> Selection<[u64; $words]> {
                let scalar = Montgomery::new(modulus);
                match token {
                    #[cfg(target_arch = "x86_64")]
                    Token::Avx2(simd) => {
                        select(Limbs::<_, $words, $short>::new(Bits29(simd), modulus, &scalar), scalar, AVX2.$costs)
                    }
                    #[cfg(target_arch = "x86_64")]
                    Token::Avx512(simd) => {
                        select(Limbs::<_, $words, $long>::new(Bits52(simd), modulus, &scalar), scalar, AVX512.$costs)
                    }
                    _ => select(OneLane(scalar), scalar, PORTABLE.$costs),
                }
            }
        }
    };
}
for_several_limbs!(for_four_limbs: 4 limbs as 9 or 5 short limbs, bits256);
for_several_limbs!(for_six_limbs: 6 limbs as 14 or 8 short limbs, bits384);

/// The costs of scalar arithmetic on so many limbs.
fn scalar_costs(limbs: usize) -> KernelCosts {
    let pairs = limbs.pow(2) as f64;
    let (butterfly, term) = (pairs * NATIVE_LIMB_PAIR.butterfly, pairs * NATIVE_LIMB_PAIR.term);
    KernelCosts { butterfly, term, ..NATIVE_LIMB_PAIR }
}

/// For the arithmetic of another library.
pub(crate) fn for_native<S: RawScalar>(scalar: S) -> Selection<S::Value> {
    select(OneLane(scalar), scalar, scalar_costs(size_of::<S::Value>().div_ceil(8)))
}

pub(crate) fn for_scalar_limbs<const N: usize>(modulus: &[u64]) -> Selection<[u64; N]> {
    let scalar = Barrett::new(modulus);
    // Barrett's reduction works on two more limbs than the modulus has.
    select(OneLane(scalar), scalar, scalar_costs(modulus.len() + 2))
}
