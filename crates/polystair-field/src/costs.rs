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
    /// The length of two factors up to which scalar arithmetic multiplies them faster than the kernels.
    pub(crate) short_len: usize,
}

const fn costs(butterfly: f64, term: f64, short_len: usize) -> KernelCosts {
    KernelCosts { butterfly, term, short_len }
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
    bits30: costs(1.0, 0.33, 16),
    bits31: costs(1.25, 0.42, 12),
    bits50: costs(1.5, 0.4, 12),
    bits64: costs(6.5, 1.5, 32),
    goldilocks: costs(4.5, 1.5, 24),
    bits256: costs(62.5, 11.25, 6),
    bits384: costs(124.0, 24.0, 6),
};

pub(crate) const AVX2: IsaCosts = IsaCosts {
    bits30: costs(2.0, 0.67, 16),
    bits31: costs(2.5, 0.83, 12),
    bits50: costs(4.2, 2.6, 28),
    bits64: costs(24.0, 5.0, 80),
    goldilocks: costs(12.0, 5.0, 56),
    bits256: costs(297.0, 58.5, 40),
    bits384: costs(602.0, 126.0, 40),
};

pub(crate) const PORTABLE: IsaCosts = IsaCosts {
    bits30: costs(4.0, 1.33, 24),
    bits31: costs(5.0, 1.67, 24),
    bits50: costs(24.0, 8.0, 96),
    bits64: costs(24.0, 8.0, 96),
    goldilocks: costs(24.0, 8.0, 96),
    bits256: costs(256.0, 85.0, 48),
    bits384: costs(576.0, 192.0, 48),
};

/// Estimates from counts of instructions. Moduli past 50 bits stay on scalars.
#[cfg(neon)]
pub(crate) const NEON: IsaCosts =
    IsaCosts { bits30: costs(3.0, 0.7, 16), bits31: costs(3.6, 0.9, 16), bits50: costs(7.0, 4.0, 40), ..PORTABLE };

/// Arkworks' own arithmetic, for each pair of limbs of two elements.
pub(crate) const NATIVE_LIMB_PAIR: KernelCosts = costs(16.0, 5.33, 8);

/// The kernels of characteristic two, for one kind of carry-less product.
#[derive(Debug)]
pub struct BinaryCosts {
    /// Elements of degree 1, of degree up to 8, and of any other.
    elements: [KernelCosts; 3],
    /// A product of two packed words, within schoolbook.
    pub word_pair: f64,
    /// A butterfly of the additive transform, with its share of the change of basis.
    pub butterfly: f64,
    /// Putting a word into its slot, or taking it out.
    pub slot: f64,
}

impl BinaryCosts {
    pub(crate) fn of_degree(&self, degree: u32) -> KernelCosts {
        self.elements[usize::from(degree > 1) + usize::from(degree > crate::scalar::BYTE_DEGREE)]
    }
}

pub(crate) const VPCLMUL_512: BinaryCosts = BinaryCosts {
    elements: [costs(1.0, 0.5, 12), costs(1.5, 0.55, 12), costs(5.0, 2.0, 12)],
    word_pair: 2.4,
    butterfly: 3.3,
    slot: 0.9,
};

pub(crate) const VPCLMUL_256: BinaryCosts = BinaryCosts {
    elements: [costs(1.5, 1.0, 12), costs(3.0, 1.3, 16), costs(10.0, 3.5, 16)],
    word_pair: 3.6,
    butterfly: 6.0,
    slot: 1.4,
};

pub(crate) const PCLMUL: BinaryCosts = BinaryCosts {
    elements: [costs(1.5, 1.0, 12), costs(3.0, 1.3, 16), costs(20.0, 7.0, 24)],
    word_pair: 7.2,
    butterfly: 9.0,
    slot: 1.4,
};

/// Estimates: the products are as wide as those of [`PCLMUL`], and the other operations half as wide.
#[cfg(neon)]
pub(crate) const PMULL: BinaryCosts =
    BinaryCosts { elements: [costs(2.0, 1.2, 8), costs(6.0, 2.0, 8), costs(20.0, 6.8, 32)], slot: 2.8, ..PCLMUL };

pub(crate) const SOFTWARE_CARRYLESS: BinaryCosts = BinaryCosts {
    elements: [costs(6.0, 4.0, 16), costs(12.0, 10.0, 32), costs(200.0, 70.0, 24)],
    word_pair: 80.0,
    butterfly: 90.0,
    slot: 3.0,
};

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
