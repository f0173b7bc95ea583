//! A ring as the algorithms see it.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use crate::backend::{Backend, Structure};
use crate::config::Config;
use crate::crt::Lifts;
use crate::kernels;
use crate::long_primes::is_prime;
use crate::scalar::BinaryScalar;
use crate::simd::CarrylessToken;
use crate::word::{Integer, Word};

/// A [`Backend`], to which it dereferences, and the other rings that work can move to. Cheap to clone.
#[derive(Clone)]
pub struct WordRing<W> {
    backend: Backend<W>,
    /// `None` for a transform prime, which is where lifts end.
    lifts: Option<Arc<Lifts<W>>>,
    /// `None` for a field that is known as one when code is generated.
    pub(crate) modulo_divisor: Option<ModuloDivisor<W>>,
}

/// Makes the ring of a divisor of a modulus on the same words, from its limbs.
type ModuloDivisor<W> = fn(&[u64], Config) -> WordRing<W>;

impl WordRing<u32> {
    /// Modulo an odd number below 2^31.
    pub(crate) fn narrow(modulus: u64, config: Config) -> Self {
        let backend = Backend::narrow(modulus, config, Arc::default());
        Self {
            modulo_divisor: Some(|divisor, config| Self::narrow(divisor[0], config)),
            ..Self::new(Lifts::new(), backend)
        }
    }
}

impl WordRing<u64> {
    /// A proper extension of F_2.
    pub(crate) fn binary_field(field: BinaryScalar, config: Config) -> Self {
        let backend = Backend::binary_field(field, CarrylessToken::best(config.isa.token()), config, Arc::default());
        Self::new(Lifts::of_binary_field(), backend)
    }

    pub(crate) fn one_limb(modulus: u64, config: Config) -> Self {
        let backend = Backend::one_limb(modulus, config, Arc::default());
        Self {
            modulo_divisor: Some(|divisor, config| Self::one_limb(divisor[0], config)),
            ..Self::new(Lifts::of_one_limb(&backend), backend)
        }
    }
}

macro_rules! several_limbs {
    ($name:ident, $any:ident, $kernels:ident: $words:literal limbs as $limbs:literal short limbs) => {
        impl WordRing<[u64; $words]> {
            on_demand! {
                /// Modulo an odd number.
                pub(crate) fn $name(modulus: [u64; $words], is_prime: bool, config: Config) -> Self {
                    let code = kernels::$kernels(config.isa.token(), modulus);
                    let backend = Backend::new(code, Structure::new(&modulus, is_prime), config, Arc::default());
                    Self::new(Lifts::of_limbs::<$words, $limbs>(&backend), backend)
                }
            }

            on_demand! {
                /// Modulo any number above 1 that fits, without zero limbs on top.
                pub(crate) fn $any(modulus: &[u64], config: Config) -> Self {
                    let ring = match modulus[0] % 2 {
                        0 => Self::on_scalar_limbs(modulus, config),
                        _ => Self::$name(Integer::from_limbs(modulus), is_prime(modulus), config),
                    };
                    Self { modulo_divisor: Some(Self::$any), ..ring }
                }
            }
        }
    };
}
several_limbs!(four_limbs, any_four_limbs, for_four_limbs: 4 limbs as 5 short limbs);
several_limbs!(six_limbs, any_six_limbs, for_six_limbs: 6 limbs as 8 short limbs);

impl<const N: usize> WordRing<[u64; N]> {
    /// Modulo any number above 1 that fits, without zero limbs on top, and without vector kernels of its own.
    pub(crate) fn on_scalar_limbs(modulus: &[u64], config: Config) -> Self {
        let structure = Structure::new(modulus, is_prime(modulus));
        let backend = Backend::new(kernels::for_scalar_limbs(modulus), structure, config, Arc::default());
        Self { modulo_divisor: Some(Self::on_scalar_limbs), ..Self::new(Lifts::new(), backend) }
    }
}

impl<W: Word> WordRing<W> {
    pub(crate) fn new(lifts: Lifts<W>, backend: Backend<W>) -> Self {
        Self { backend, lifts: Some(Arc::new(lifts)), modulo_divisor: None }
    }

    pub(crate) fn of_transform_prime(field: &Backend<W>) -> Self {
        Self { backend: field.clone(), lifts: None, modulo_divisor: None }
    }

    pub(crate) fn lifts(&self) -> Option<&Lifts<W>> {
        self.lifts.as_deref()
    }
}

impl<W> Deref for WordRing<W> {
    type Target = Backend<W>;

    fn deref(&self) -> &Backend<W> {
        &self.backend
    }
}

impl<W: fmt::Debug> fmt::Debug for WordRing<W> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.backend.fmt(formatter)
    }
}
