//! What the kernels and the lift cost. The unit is one butterfly modulo a 30-bit prime on AVX-512.
//!
//! None changes a result, or the code that is generated.
//! `cargo run --release -p polystair-benches --bin calibrate field` measures them.
#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]

/// The costs of one set of kernels, for each word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KernelCosts {
    /// A butterfly, or a product.
    pub(crate) butterfly: f64,
    /// A term of a sum of products.
    pub(crate) term: f64,
}

const fn costs(butterfly: f64, term: f64) -> KernelCosts {
    KernelCosts { butterfly, term }
}

/// The kernels of one instruction set, by the kind of modulus.
#[derive(Debug)]
pub(crate) struct IsaCosts {
    pub(crate) bits30: KernelCosts,
    pub(crate) bits31: KernelCosts,
    pub(crate) bits50: KernelCosts,
    pub(crate) bits64: KernelCosts,
    pub(crate) goldilocks: KernelCosts,
    pub(crate) bits256: KernelCosts,
    pub(crate) bits384: KernelCosts,
}

pub(crate) const AVX512: IsaCosts = IsaCosts {
    bits30: costs(1.0, 0.33),
    bits31: costs(1.25, 0.42),
    bits50: costs(1.5, 0.4),
    bits64: costs(6.5, 1.5),
    goldilocks: costs(4.5, 1.5),
    bits256: costs(62.5, 11.25),
    bits384: costs(124.0, 24.0),
};

pub(crate) const AVX2: IsaCosts = IsaCosts {
    bits30: costs(2.0, 0.67),
    bits31: costs(2.5, 0.83),
    bits50: costs(6.0, 2.4),
    bits64: costs(24.0, 5.0),
    goldilocks: costs(12.0, 5.0),
    bits256: costs(297.0, 58.5),
    bits384: costs(602.0, 126.0),
};

pub(crate) const PORTABLE: IsaCosts = IsaCosts {
    bits30: costs(4.0, 1.33),
    bits31: costs(5.0, 1.67),
    bits50: costs(24.0, 8.0),
    bits64: costs(24.0, 8.0),
    goldilocks: costs(24.0, 8.0),
    bits256: costs(256.0, 85.0),
    bits384: costs(576.0, 192.0),
};

/// Arkworks' own arithmetic, for each pair of limbs of two elements.
pub(crate) const NATIVE_LIMB_PAIR: KernelCosts = costs(16.0, 5.33);

// The lift, for each prime

/// Taking a word to its residue, in butterflies modulo the prime.
pub const SPLIT_BUTTERFLIES: f64 = 1.0;
/// The same, in terms for each of the primes: a word has about half as many digits as there are primes.
pub const SPLIT_TERMS: f64 = 0.5;
/// Taking a residue back, in butterflies modulo the prime. Each word costs one more in the ring.
pub const JOIN_BUTTERFLIES: f64 = 2.0;

// What work is worth in butterflies for each word, when it is decided whether threads share it

/// The levels of a network below a block that does not fit the first cache.
pub(crate) const NETWORK_WORD: usize = 4;
/// Those of half of the block.
pub(crate) const HALF_NETWORK_WORD: usize = NETWORK_WORD / 2;
/// Those of the three networks of a product.
pub(crate) const PRODUCT_WORD: usize = 3 * NETWORK_WORD;
/// Taking a word to one residue, or back.
pub(crate) const CONVERSION_WORD: usize = 4;
