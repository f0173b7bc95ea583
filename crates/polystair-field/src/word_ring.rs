//! A ring as the algorithms see it.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use crate::backend::{Backend, Structure};
use crate::config::Config;
use crate::crt::Lifts;
use crate::kernels;
use crate::number_theory::prime_factors;
use crate::scalar::BinaryScalar;
use crate::simd::CarrylessToken;
use crate::word::Word;

/// A [`Backend`], to which it dereferences, and the other rings that work can move to. Cheap to clone.
#[derive(Clone)]
pub struct WordRing<W> {
    backend: Backend<W>,
    /// `None` for a transform prime, which is where lifts end.
    lifts: Option<Arc<Lifts<W>>>,
    /// Makes the ring of a divisor of the modulus on the same words, if the modulus fits 64 bits.
    modulo_divisor: Option<fn(u64, Config) -> Self>,
}

impl WordRing<u32> {
    /// Modulo an odd number below 2^31.
    pub(crate) fn narrow(modulus: u64, config: Config) -> Self {
        let backend = Backend::narrow(modulus, config, Arc::default());
        Self { modulo_divisor: Some(Self::narrow), ..Self::new(Lifts::new(), backend) }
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
        Self { modulo_divisor: Some(Self::one_limb), ..Self::new(Lifts::of_one_limb(&backend), backend) }
    }
}

macro_rules! several_limbs {
    ($name:ident, $kernels:ident: $words:literal limbs as $limbs:literal short limbs) => {
        impl WordRing<[u64; $words]> {
            on_demand! {
                /// Modulo an odd number.
                pub(crate) fn $name(modulus: [u64; $words], is_prime: bool, config: Config) -> Self {
                    let code = kernels::$kernels(config.isa.token(), modulus);
                    let backend = Backend::new(code, Structure::new(&modulus, is_prime), config, Arc::default());
                    Self::new(Lifts::of_limbs::<$words, $limbs>(&backend), backend)
                }
            }
        }
    };
}
several_limbs!(four_limbs, for_four_limbs: 4 limbs as 5 short limbs);
several_limbs!(six_limbs, for_six_limbs: 6 limbs as 8 short limbs);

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

    /// The field of each prime factor of the modulus, if that fits 64 bits. A word of such a field is also one of this
    /// ring, and the field's `reduce` goes the other way. Costs about ⁴√m products.
    pub fn residue_fields(&self) -> Option<Vec<Self>> {
        let (modulo, modulus) = self.modulo_divisor.zip(self.small_characteristic())?;
        Some(prime_factors(modulus).into_iter().map(|prime| modulo(prime, self.config())).collect())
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
