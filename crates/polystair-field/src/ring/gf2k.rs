//! The fields of 2^k elements.

use std::fmt;

use polystair_core::{Error, Result};

use super::codecs::StrayBits;
use super::elements::Elements;
use super::{AnyEngine, Engine, Internals, Ring, RingName};
use crate::config::Config;
use crate::isa::Isa;
use crate::scalar::BinaryScalar;
use crate::simd::CarrylessToken;
use crate::word_ring::WordRing;

/// For each degree from 1 on, the least primitive polynomial without its leading term. Users store elements, so these
/// must never change.
const DEFAULT_TAILS: [u16; 64] = [
    0x1, 0x3, 0x3, 0x3, 0x5, 0x3, 0x3, 0x1d, 0x11, 0x9, 0x5, 0x53, 0x1b, 0x2b, 0x3, 0x2d, 0x9, 0x27, 0x27, 0x9, 0x5,
    0x3, 0x21, 0x1b, 0x9, 0x47, 0x27, 0x9, 0x5, 0x53, 0x9, 0xaf, 0x53, 0xe7, 0x5, 0x77, 0x3f, 0x63, 0x11, 0x39, 0x9,
    0x3f, 0x59, 0x65, 0x1b, 0x12f, 0x21, 0xb7, 0x71, 0x1d, 0x4b, 0x9, 0x47, 0x7d, 0x47, 0x95, 0x2d, 0x63, 0x7b, 0x3,
    0x27, 0x69, 0x3, 0x1b,
];

/// The field of 2^k elements, for k from 1 to 64: the polynomials in t over F_2, modulo an irreducible one of degree k.
///
/// Elements are `u64`, whose bit i is the coefficient of t^i. Inputs may have bits from k on, which are reduced by the
/// modulus. Results never have any.
///
/// An *integer* is not such a pattern of bits. [`Ring::integer`], the numbers in a text and those beside an operator all
/// count modulo 2.
///
/// ```
/// use polystair_field::{Gf2k, Ring};
///
/// // The field of AES.
/// let k = Gf2k::with_modulus(0x11b)?;
/// assert_eq!(k.mul(0x57, 0x83), 0xc1);
/// assert_eq!(k.add(0x57, 0x83), 0x57 ^ 0x83);
/// assert_eq!(k.integer(3), 1);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf2k {
    elements: BinaryScalar,
    engine: AnyEngine<u64, u64>,
}

impl Gf2k {
    /// The field of this degree with the default modulus, which never changes between releases.
    ///
    /// That is the primitive polynomial whose bits are the least number, so t generates all units. It is 0x11d for degree
    /// 8, 0x1002d for 16, 2^32 + 0xaf for 32 and 2^64 + 0x1b for 64.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidFieldDegree`] unless the degree is from 1 to 64.
    pub fn new(degree: u32) -> Result<Self> {
        let tail = DEFAULT_TAILS.get((degree as usize).wrapping_sub(1)).ok_or(Error::InvalidFieldDegree { degree })?;
        Ok(Self::of_irreducible(1 << degree | u128::from(*tail), Config::default()))
    }

    /// The field modulo a polynomial, whose bit i is the coefficient of t^i, the leading one included. Costs a test of
    /// irreducibility, which is k/2 inverses.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidFieldDegree`] unless its degree is from 1 to 64; [`Error::ReducibleModulus`].
    pub fn with_modulus(modulus: u128) -> Result<Self> {
        Self::with_config(modulus, Config::default())
    }

    /// Internal: for tests and benchmarks.
    #[doc(hidden)]
    pub fn with_config(modulus: u128, config: Config) -> Result<Self> {
        let degree = modulus.checked_ilog2().unwrap_or(0);
        if !(1..=64).contains(&degree) {
            return Err(Error::InvalidFieldDegree { degree });
        }
        match BinaryScalar::new(modulus, CarrylessToken::best(config.isa.token())).least_factor_degree() {
            Some(factor_degree) => {
                Err(Error::ReducibleModulus { modulus: format!("{modulus:#x}").into(), factor_degree })
            }
            None => Ok(Self::of_irreducible(modulus, config)),
        }
    }

    fn of_irreducible(modulus: u128, config: Config) -> Self {
        let token = config.isa.token();
        let elements = BinaryScalar::new(modulus, CarrylessToken::best(token));
        // Degree 1 shares the ring of `Zmod`, whatever the modulus.
        let ring =
            if elements.degree == 1 { WordRing::one_limb(2, config) } else { WordRing::binary_field(elements, config) };
        Self { elements, engine: AnyEngine::Bits64(Engine::new(ring, StrayBits { field: elements, token })) }
    }

    /// The degree k.
    pub fn degree(&self) -> u32 {
        self.elements.degree
    }

    /// The modulus, with its leading bit.
    pub fn modulus(&self) -> u128 {
        self.elements.modulus()
    }

    /// The instruction set in use.
    pub fn isa(&self) -> Isa {
        crate::with_engine!(Self, &self.engine, |engine| engine.ring().config().isa)
    }
}

impl Ring for Gf2k {
    type Elem = u64;
}

impl Internals<u64> for Gf2k {
    type Native = u64;
    const WORD_BITS: &'static [u32] = &[64];
    const MAY_BE_NATIVE: bool = false;

    #[inline]
    fn engine(&self) -> &AnyEngine<u64, u64> {
        &self.engine
    }

    /// A word for each bit would only be slower.
    #[inline]
    fn prime_engine(&self) -> &AnyEngine<u64, u64> {
        &self.engine
    }

    fn domain_root(&self, log_order: u32) -> Option<u64> {
        (log_order == 0).then_some(1)
    }

    #[inline]
    fn elements(&self) -> impl Elements<Value = u64> + 'static {
        self.elements
    }

    fn for_stored_name(name: &RingName) -> Result<Self> {
        if name.modulus() == Some([2]) {
            return Self::new(1);
        }
        Self::with_modulus(name.binary_modulus().ok_or_else(|| name.mismatch("over a binary field"))?)
    }
}

/// Fields are equal when their moduli are. The two of degree 1 are both F_2, so their values mix all the same.
impl PartialEq for Gf2k {
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for Gf2k {}

impl fmt::Debug for Gf2k {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Gf2k").field(&format_args!("{:#x}", self.modulus())).finish()
    }
}
