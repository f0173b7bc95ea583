//! The integers modulo a word.

use std::fmt;

use polystair_core::{Error, Result};

use super::codecs::Reduction;
use super::elements::Elements;
use super::{AnyEngine, Engine, Internals, Ring, RingName};
use crate::config::Config;
use crate::isa::Isa;
use crate::kernels::is_narrow;
use crate::scalar::Reciprocal;
use crate::word_ring::WordRing;

/// The integers modulo any number from 2 to 2^64 − 1, prime or not.
///
/// Elements are `u64`. Inputs need not be reduced, and results always are. Odd moduli below 2^31 are the fastest.
///
/// ```
/// use polystair_field::Zmod;
///
/// let k = Zmod::new(998_244_353)?;
/// assert!(k.is_field());
/// assert!(Zmod::new(1).is_err());
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Zmod {
    modulus: u64,
    elements: Reciprocal<u64>,
    engine: AnyEngine<u64, u64>,
}

impl Zmod {
    /// The ring Z/`modulus`. Costs a primality test; tables are built when first needed, and shared by clones.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidModulus`] for 0 and 1.
    pub fn new(modulus: u64) -> Result<Self> {
        Self::with_config(modulus, Config::default())
    }

    /// Internal: for tests and benchmarks.
    #[doc(hidden)]
    pub fn with_config(modulus: u64, config: Config) -> Result<Self> {
        if modulus < 2 {
            return Err(Error::InvalidModulus { modulus });
        }
        let (narrow, one_limb) = (|| WordRing::narrow(modulus, config), || WordRing::one_limb(modulus, config));
        Ok(Self::on_word_ring((modulus, config), narrow, one_limb))
    }

    /// On the ring that `narrow` or `one_limb` makes, whichever suits the modulus.
    pub(crate) fn on_word_ring(
        (modulus, config): (u64, Config),
        narrow: impl FnOnce() -> WordRing<u32>,
        one_limb: impl FnOnce() -> WordRing<u64>,
    ) -> Self {
        let codec = Reduction { modulus, token: config.isa.token() };
        let engine = if is_narrow(modulus) {
            AnyEngine::Bits32(Engine::new(narrow(), codec))
        } else {
            AnyEngine::Bits64(Engine::new(one_limb(), codec))
        };
        Self { modulus, elements: Reciprocal::new(modulus), engine }
    }

    /// The modulus.
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// Whether the modulus is prime.
    pub fn is_field(&self) -> bool {
        crate::with_engine!(Self, &self.engine, |engine| engine.ring().is_field())
    }

    /// The instruction set in use.
    pub fn isa(&self) -> Isa {
        crate::with_engine!(Self, &self.engine, |engine| engine.ring().config().isa)
    }
}

impl Ring for Zmod {
    type Elem = u64;
}

impl Internals<u64> for Zmod {
    type Native = u64;
    const WORD_BITS: &'static [u32] = &[32, 64];
    const MAY_BE_NATIVE: bool = false;

    #[inline]
    fn engine(&self) -> &AnyEngine<u64, u64> {
        &self.engine
    }

    #[inline]
    fn prime_engine(&self) -> &AnyEngine<u64, u64> {
        &self.engine
    }

    fn domain_root(&self, log_order: u32) -> Option<u64> {
        crate::with_engine!(Self, &self.engine, |engine| Some(engine.element(engine.ring().root_of_unity(log_order)?)))
    }

    #[inline]
    fn elements(&self) -> impl Elements<Value = u64> + 'static {
        self.elements
    }

    fn for_stored_name(name: &RingName) -> Result<Self> {
        let [modulus] = name.modulus().ok_or_else(|| name.mismatch("modulo a number below 2^64"))?;
        Self::new(modulus)
    }
}

/// Rings are equal when their moduli are.
impl PartialEq for Zmod {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }
}

impl Eq for Zmod {}

impl fmt::Debug for Zmod {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Zmod").field(&self.modulus).finish()
    }
}
