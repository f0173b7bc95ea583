//! The residue systems of a ring, each built when it is first needed.

use std::sync::{Arc, OnceLock};

use super::bits::BitsCrt;
use super::bits30::{self, Crt30};
use super::extension::{Base, ExtensionCrt};
use super::primes::{PrimeField, prime_after};
use super::{Crt, MARGIN_BITS, cofactor};
use crate::backend::Backend;
use crate::codec::Codec;
use crate::word::{InLimbs, Word};
#[cfg(word_vectors)]
use {
    super::one_limb::{self, OneLimbCrt},
    crate::isa::Token,
};

/// Some primes on words `P`, and the ways between them and a ring on words `W`.
pub(crate) struct ResidueSystem<W, P> {
    pub(crate) ring: Backend<W>,
    pub(crate) primes: Vec<Backend<P>>,
    /// Each (M/p_i)^−1 mod p_i.
    pub(crate) cofactor_inverses: Vec<P>,
    /// See [`Crt::groups`].
    pub(crate) groups: Vec<Vec<(usize, usize)>>,
    pub(crate) crt: Box<dyn Crt<W, P>>,
}

type BuildCrt<W, P> = dyn Fn(&Backend<W>, &[Backend<P>]) -> Box<dyn Crt<W, P>> + Send + Sync;

/// The systems of the first few of one list of primes. They share the primes, and so their tables.
pub(super) struct Systems<W, P> {
    build: Arc<BuildCrt<W, P>>,
    most_primes: usize,
    first: OnceLock<Box<Link<W, P>>>,
}

/// A prime of the list, and the system that ends with it. Finding either takes no lock.
struct Link<W, P> {
    prime: Backend<P>,
    system: OnceLock<Arc<ResidueSystem<W, P>>>,
    next: OnceLock<Box<Self>>,
}

impl<W: Word, P: PrimeField> Systems<W, P> {
    pub(super) fn new(
        most_primes: usize,
        build: impl Fn(&Backend<W>, &[Backend<P>]) -> Box<dyn Crt<W, P>> + Send + Sync + 'static,
    ) -> Self {
        Self { build: Arc::new(build), most_primes, first: OnceLock::new() }
    }

    fn links<'a>(&'a self, ring: &Backend<W>) -> impl Iterator<Item = &'a Link<W, P>> {
        (0..self.most_primes).scan(None, move |previous: &mut Option<&'a Link<W, P>>, _| {
            let link = previous.map_or(&self.first, |previous| &previous.next).get_or_init(|| {
                let prime = prime_after::<P>(previous.map(|link| link.prime.characteristic()[0]));
                Box::new(Link { prime: P::field(prime, ring), system: OnceLock::new(), next: OnceLock::new() })
            });
            Some(*previous.insert(link))
        })
    }

    /// The shortest that tells 2^`bits` integers apart.
    pub(super) fn covering(&self, ring: &Backend<W>, bits: f64) -> Option<&Arc<ResidueSystem<W, P>>> {
        let mut missing = bits + MARGIN_BITS;
        let (index, last) = self.links(ring).enumerate().find(|(_, link)| {
            missing -= link.prime.log_characteristic();
            missing <= 0.0
        })?;
        let primes = || self.links(ring).take(index + 1).map(|link| link.prime.clone()).collect();
        Some(last.system.get_or_init(|| self.on(ring, primes())))
    }

    fn on(&self, ring: &Backend<W>, primes: Vec<Backend<P>>) -> Arc<ResidueSystem<W, P>> {
        let inverse = |(index, prime): (usize, &Backend<P>)| prime.inverse(cofactor(prime, &primes, index));
        let cofactor_inverses = primes.iter().enumerate().map(inverse).collect::<Option<_>>().expect("distinct primes");
        let crt = (self.build)(ring, &primes);
        Arc::new(ResidueSystem { ring: ring.clone(), primes, cofactor_inverses, groups: crt.groups(), crt })
    }

    fn extended<X: Word>(&self, base: &Arc<Base<X, W>>) -> Systems<X, P> {
        let (base, build) = (base.clone(), self.build.clone());
        Systems::new(self.most_primes, move |_, primes| {
            Box::new(ExtensionCrt { base: base.clone(), base_crt: build(base.field(), primes) })
        })
    }
}

/// All the ways in which a ring can be lifted.
pub(crate) struct Lifts<W> {
    bits30: Systems<W, u32>,
    bits50: Option<Systems<W, u64>>,
    /// For an extension whose prime field runs in 32-bit lanes, the system of that field alone.
    prime_field: Option<Arc<ResidueSystem<W, u32>>>,
}

impl Lifts<u64> {
    /// For a proper extension of F_2.
    pub(crate) fn of_binary_field() -> Self {
        let bits30 = Systems::new(bits30::MOST_PRIMES, |ring, primes| {
            Box::new(BitsCrt { field: ring.clone(), prime_crt: Box::new(Crt30::new(ring, primes)) })
        });
        Self { bits30, bits50: None, prime_field: None }
    }

    /// For Z/m on one limb.
    pub(crate) fn of_one_limb(ring: &Backend<u64>) -> Self {
        let bits30 = Systems::new(bits30::MOST_PRIMES, |ring, primes| match ring.config().isa.token() {
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(simd) if primes.len() <= one_limb::MOST_PRIMES => Box::new(OneLimbCrt::new(simd, ring, primes)),
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(simd) if primes.len() <= one_limb::MOST_PRIMES => {
                Box::new(OneLimbCrt::new(simd, ring, primes))
            }
            #[cfg(neon)]
            Token::Neon(simd) if primes.len() <= one_limb::MOST_PRIMES => Box::new(OneLimbCrt::new(simd, ring, primes)),
            _ => Box::new(Crt30::new(ring, primes)),
        });
        Self { bits30, ..Self::of_limbs::<1, 2>(ring) }
    }
}

impl<W: Word> Lifts<W> {
    /// For Z/m.
    pub(crate) fn new() -> Self {
        let bits30 = Systems::new(bits30::MOST_PRIMES, |ring, primes| Box::new(Crt30::new(ring, primes)));
        Self { bits30, bits50: None, prime_field: None }
    }

    /// For Z/m on words of `N` limbs of 64 bits, which fit `L` limbs of 52. Where m is odd and there is IFMA, that has
    /// primes of 50 bits too.
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub(crate) fn of_limbs<const N: usize, const L: usize>(ring: &Backend<W>) -> Self
    where
        W: InLimbs<N>,
    {
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = ring.config().isa.token().ifma().filter(|_| ring.characteristic()[0] % 2 == 1) {
            use super::bits50::{Crt50, MOST_PRIMES};
            let bits50 =
                Systems::new(MOST_PRIMES, move |ring, primes| Box::new(Crt50::<_, N, L>::new(simd, ring, primes)));
            return Self { bits50: Some(bits50), ..Self::new() };
        }
        Self::new()
    }

    /// Those of an `extension` of the field that has these. `narrow` is that field again, if its words have 32 bits.
    pub(crate) fn extended<X: Word>(
        &self,
        extension: &Backend<X>,
        (field, codec): (&Backend<W>, Arc<dyn Codec<X, W>>),
        narrow: Option<&Backend<u32>>,
    ) -> Lifts<X> {
        let base = Arc::new(Base::new(extension, field.clone(), codec));
        let bits30 = self.bits30.extended(&base);
        let prime_field = narrow.map(|field| bits30.on(extension, vec![field.clone()]));
        Lifts { bits30, bits50: self.bits50.as_ref().map(|systems| systems.extended(&base)), prime_field }
    }

    /// The fewest primes of 30 bits that tell 2^`bits` integers apart.
    pub(crate) fn bits30(&self, ring: &Backend<W>, bits: f64) -> Option<&Arc<ResidueSystem<W, u32>>> {
        self.bits30.covering(ring, bits)
    }

    /// The same with primes of 50 bits.
    pub(crate) fn bits50(&self, ring: &Backend<W>, bits: f64) -> Option<&Arc<ResidueSystem<W, u64>>> {
        self.bits50.as_ref()?.covering(ring, bits)
    }

    pub(crate) fn prime_field(&self) -> Option<&Arc<ResidueSystem<W, u32>>> {
        self.prime_field.as_ref()
    }
}
