//! Arkworks fields.

use std::fmt;
use std::sync::Arc;

use super::ark_ff::{FftField, Field, PrimeField};
use polystair_core::Result;

use super::codecs::{IntegerCoordinates, NativeCoordinates, OfNative, Whole, from_coordinates};
use super::elements::ArkElements;
use super::montgomery_form::{AsStored, Unscaled};
use super::native::{Native, NativeScalar};
use super::self_test::self_test;
use crate::backend::{Backend, Structure};
use crate::config::Config;
use crate::crt::Lifts;
use crate::isa::Isa;
use crate::kernels::{self, is_narrow};
use crate::ring::{AnyEngine, Elements, Engine, Internals, Ring, RingName, Sealed};
use crate::word::Integer;
use crate::word_ring::WordRing;

#[doc = concat!("Any field `F` of arkworks ", release!(), ", prime or an extension. Elements are `F`.")]
///
/// Primes of up to 384 bits run on vector kernels, and so do the coordinates of their extensions.
///
/// ```
/// use polystair_field::Ark;
///
/// let k = Ark::<ark_bls12_381::Fr>::new()?;
/// println!("running on {}", k.isa());
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub struct Ark<F>(Arc<Engines<F>>);

struct Engines<F> {
    whole: AnyEngine<F, Native<F>>,
    prime: AnyEngine<F, Native<F>>,
    elements: ArkElements<F>,
}

/// Whether an element has room for two coordinates. Unlike the degree, this is known when code is generated.
const fn may_be_extension<F: Field>() -> bool {
    2 * (F::BasePrimeField::MODULUS_BIT_SIZE as usize - 1) <= 8 * size_of::<F>()
}

impl<F: Field> Ark<F> {
    /// The field `F`, after a test of its arithmetic that costs a few exponentiations. Tables are built when first
    /// needed, and shared by clones.
    ///
    /// # Errors
    ///
    /// [`Error::BrokenField`](polystair_core::Error::BrokenField) if `F` does not compute as a field. In ark-ff 0.6
    /// that is so for `SmallFp` with most primes below 2^16 or between 2.65·10^9 and 2^32, and for `MontConfig` with
    /// modulus 2. `Fp64<MontBackend<_, 1>>` is right for every odd prime.
    pub fn new() -> Result<Self> {
        Self::with_config(Config::default())
    }

    /// Internal: for tests and benchmarks.
    #[doc(hidden)]
    pub fn with_config(config: Config) -> Result<Self> {
        self_test::<F>()?;
        let prime = Self::build_prime_engine(config);
        let extension =
            if const { may_be_extension::<F>() } { Self::build_extension_engine(&prime, config) } else { None };
        Ok(Self(Arc::new(Engines {
            whole: extension.unwrap_or_else(|| prime.clone()),
            prime,
            elements: ArkElements::new(),
        })))
    }

    fn build_extension_engine(prime: &AnyEngine<F, Native<F>>, config: Config) -> Option<AnyEngine<F, Native<F>>> {
        let degree = Some(F::extension_degree() as usize).filter(|&degree| degree > 1)?;
        let basis = (0..degree).map(|i| Native(from_coordinates(|j| u64::from(i == j).into()))).collect();
        let structure = Structure::new(F::characteristic(), true).with_basis(basis);
        let narrow = if let AnyEngine::Bits32(base) = prime { Some(&**base.ring()) } else { None };
        crate::with_engine!(Self, prime, |base| {
            let backend = Backend::new(
                kernels::for_native(NativeScalar::default()),
                structure,
                config,
                base.ring().workspace().clone(),
            );
            let lifts = base.ring().lifts()?.extended(
                &backend,
                (base.ring(), Arc::new(OfNative(base.codec().clone()))),
                narrow,
            );
            Some(AnyEngine::Native(Engine::new(WordRing::new(lifts, backend), Whole)))
        })
    }

    fn build_prime_engine(config: Config) -> AnyEngine<F, Native<F>> {
        let limbs = F::characteristic();
        if const { matches!(Self::WORD_BITS, [32, 64]) } {
            if is_narrow(limbs[0]) {
                AnyEngine::Bits32(Self::on_integers(WordRing::narrow(limbs[0], config)))
            } else {
                AnyEngine::Bits64(Self::on_integers(WordRing::one_limb(limbs[0], config)))
            }
        } else if const { matches!(Self::WORD_BITS, [256]) } {
            AnyEngine::Bits256(Self::on_integers(WordRing::four_limbs(Integer::from_limbs(limbs), true, config)))
        } else if const { matches!(Self::WORD_BITS, [384]) } {
            AnyEngine::Bits384(Self::on_integers(WordRing::six_limbs(Integer::from_limbs(limbs), true, config)))
        } else {
            let backend = Backend::new(
                kernels::for_native(NativeScalar::default()),
                Structure::new(limbs, true),
                config,
                Arc::default(),
            );
            AnyEngine::Native(Engine::new(WordRing::new(Lifts::new(), backend), NativeCoordinates))
        }
    }

    fn on_integers<W: Integer>(ring: WordRing<W>) -> Engine<F, W> {
        match Unscaled::recognize::<F::BasePrimeField>(&ring) {
            Some(codec) => Engine::new(ring, codec).with_linear(AsStored),
            None => Engine::new(ring, IntegerCoordinates),
        }
    }

    /// The instruction set in use.
    pub fn isa(&self) -> Isa {
        crate::with_engine!(Self, &self.0.prime, |engine| engine.ring().config().isa)
    }
}

impl<F> Sealed for Ark<F> {}

impl<F: Field> Ring for Ark<F> {
    type Elem = F;
}

impl<F: Field> Internals<F> for Ark<F> {
    type Native = Native<F>;
    const WORD_BITS: &'static [u32] = match F::BasePrimeField::MODULUS_BIT_SIZE {
        ..=64 => &[32, 64],
        65..=256 => &[256],
        257..=384 => &[384],
        _ => &[],
    };
    const MAY_BE_NATIVE: bool = Self::WORD_BITS.is_empty() || may_be_extension::<F>();

    fn engine(&self) -> &AnyEngine<F, Native<F>> {
        &self.0.whole
    }

    fn prime_engine(&self) -> &AnyEngine<F, Native<F>> {
        &self.0.prime
    }

    fn domain_root(&self, log_order: u32) -> Option<F> {
        F::BasePrimeField::get_root_of_unity(1 << log_order).map(F::from_base_prime_field)
    }

    fn elements(&self) -> impl Elements<Value = F> + 'static {
        self.0.elements
    }

    fn for_stored_name(_: &RingName) -> Result<Self> {
        Self::new()
    }
}

impl<F> Clone for Ark<F> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<F> fmt::Debug for Ark<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Ark<{}>", std::any::type_name::<F>())
    }
}
