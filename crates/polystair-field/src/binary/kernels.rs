//! The kernels of characteristic two behind trait objects, and the choice of an arithmetic for a binary field.

use super::cantor::{self, AdditiveStep};
use super::novel_basis::{self, Division};
use super::{euclid, packed, slots, subspace};
use crate::costs::{BinaryCosts, SOFTWARE_CARRYLESS};
#[cfg(target_arch = "x86_64")]
use crate::costs::{PCLMUL, VPCLMUL_256, VPCLMUL_512};
use crate::kernels::{Network, Selection, select};
use crate::scalar::BinaryScalar;
use crate::simd::{Carryless, CarrylessToken, Software};
use crate::vector::{BinaryArithmetic, OneLane};

/// All that a binary field has beside the kernels of every ring.
pub(crate) struct BinaryKernels {
    pub(super) field: BinaryScalar,
    pub(super) costs: &'static BinaryCosts,
    pub(super) words: Box<dyn WordKernels>,
    pub(super) elements: Box<dyn ElementKernels>,
}

/// Defines a trait, and implements it by the functions of the same names, each compiled for the instruction set.
macro_rules! kernels {
    ($(#[$doc:meta])* $role:ident for $bound:ident by $compile:ident;
        $(fn $module:ident::$name:ident($($argument:ident: $type:ty),*);)*) => {
        $(#[$doc])*
        pub(super) trait $role: Send + Sync {
            $(fn $name(&self, $($argument: $type),*);)*
        }

        impl<T: $bound> $role for T {
            $(fn $name(&self, $($argument: $type),*) {
                self.$compile(#[inline(always)] move || $module::$name(*self, $($argument),*));
            })*
        }
    };
}

kernels! {
    /// Those that do not depend on the field.
    WordKernels for Carryless by with_carryless;
    fn packed::add(to: &mut [u64], from: &[u64]);
    fn packed::add_product(to: &mut [u64], long: &[u64], short: &[u64], start: usize);
    fn packed::square(a: &[u64], square: &mut [u64]);
    fn euclid::euclid_steps(a: &mut [u64], b: &mut [u64]);
    fn slots::pack(slot_bits: usize, words: &[u64], packed: &mut [u64]);
    fn slots::unpack(slot_bits: usize, packed: &[u64], first: usize, words: &mut [u64]);
    fn slots::add_pieces(to: &mut [u64], pieces: &[u64]);
    fn novel_basis::divide_blocks(data: &mut [u64], division: Division, is_undone: bool);
    fn cantor::pairs(step: AdditiveStep, low: &mut [u64], high: &mut [u64], start: usize, half: usize);
    fn cantor::forward_leaf(data: &mut [u64], start: usize);
    fn cantor::inverse_leaf(data: &mut [u64], start: usize);
    fn cantor::mul_values(to: &mut [u64], from: &[u64]);
    fn cantor::add_value_products(to: &mut [u64], a: &[u64], b: &[u64]);
}

kernels! {
    /// Those on the elements of one field.
    ElementKernels for BinaryArithmetic by vectorize;
    fn subspace::reduce_products(words: &mut [u64]);
    fn subspace::scale_rows(data: &mut [u64], row_len: usize, factors: &[u64]);
    fn subspace::additive_level(kind: Network, data: &mut [u64], row_len: usize, twiddles: &[u64]);
}

impl BinaryKernels {
    /// The code of a field.
    pub(crate) fn select(token: CarrylessToken, field: BinaryScalar) -> Selection<u64> {
        match token {
            CarrylessToken::Software => on(Software, OneLane(field), field, &SOFTWARE_CARRYLESS),
            #[cfg(target_arch = "x86_64")]
            CarrylessToken::Pclmul(simd) => on_vectors(simd, simd, field, &PCLMUL),
            #[cfg(target_arch = "x86_64")]
            CarrylessToken::Vpclmul256(simd) => on_vectors(simd, simd.without_vectors(), field, &VPCLMUL_256),
            #[cfg(target_arch = "x86_64")]
            CarrylessToken::Vpclmul512(simd) => on_vectors(simd, simd, field, &VPCLMUL_512),
            #[cfg(neon)]
            CarrylessToken::Pmull(simd) => on_vectors(simd, simd, field, &crate::costs::PMULL),
        }
    }
}

#[cfg(word_vectors)]
fn on_vectors(
    simd: impl Carryless,
    for_bytes: impl Carryless,
    field: BinaryScalar,
    costs: &'static BinaryCosts,
) -> Selection<u64> {
    match field.degree <= crate::scalar::BYTE_DEGREE {
        true => on(simd, crate::vector::Bytes::new(for_bytes, field), field, costs),
        false => on(simd, crate::vector::BinaryWords { simd, field }, field, costs),
    }
}

fn on(
    simd: impl Carryless,
    vector: impl BinaryArithmetic,
    field: BinaryScalar,
    costs: &'static BinaryCosts,
) -> Selection<u64> {
    let binary = BinaryKernels { field, costs, words: Box::new(simd), elements: Box::new(vector) };
    Selection { binary: Some(binary), ..select(vector, field, costs.of_degree(field.degree)) }
}
