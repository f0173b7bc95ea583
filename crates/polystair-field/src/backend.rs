//! A ring as the algorithms see it.

use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use polystair_core::Result;

use crate::buffer::Buffer;
use crate::kernels::{self, Kernels};
use crate::lift::{Crt, Lifter};
use crate::number_theory::{is_prime, least_factor_below};
use crate::scalar::{Montgomery, Reciprocal};
use crate::transform::RootCache;
use crate::tuning::{Config, Profile, Tuning};
use crate::word::Word;

/// The kernels of a ring on words of type `W`, with its structure and its cached tables. Cheap to clone.
#[derive(Clone)]
pub struct Backend<W>(Arc<Shared<W>>);

struct Shared<W> {
    kernels: Arc<dyn Kernels<W>>,
    config: Config,
    structure: Structure<W>,
    root: OnceLock<W>,
    tables: RootCache<W>,
    lifter: Lifter<W>,
}

/// A ring as a free module over Z/m.
#[derive(Clone, Debug)]
pub(crate) struct Structure<W> {
    /// The characteristic m, in limbs without zeros on top.
    pub(crate) characteristic: Vec<u64>,
    pub(crate) is_field: bool,
    /// Its basis, which starts with 1.
    pub(crate) basis: Vec<W>,
}

impl<W: Word> Structure<W> {
    pub(crate) fn prime_ring(characteristic: &[u64], is_field: bool) -> Self {
        let len = characteristic.iter().rposition(|&limb| limb != 0).map_or(1, |top| top + 1);
        Self { characteristic: characteristic[..len].to_vec(), is_field, basis: vec![W::ONE] }
    }
}

impl Backend<u32> {
    pub(crate) fn narrow(modulus: u32, config: Config) -> Self {
        let structure = Structure::prime_ring(&[modulus.into()], is_prime(modulus.into()));
        Self::new(kernels::for_narrow(config.isa.token(), modulus), structure, Lifter::integers(), config)
    }
}

impl Backend<u64> {
    pub(crate) fn one_limb(modulus: u64, config: Config) -> Self {
        let structure = Structure::prime_ring(&[modulus], is_prime(modulus));
        let lifter = Lifter::integers_of::<1, 2>(config.isa.token(), modulus, Reciprocal::new(modulus));
        Self::new(kernels::for_one_limb(config.isa.token(), modulus), structure, lifter, config)
    }
}

impl Backend<[u64; 4]> {
    pub(crate) fn four_limbs(prime: [u64; 4], config: Config) -> Self {
        let structure = Structure::prime_ring(&prime, true);
        let lifter = Lifter::integers_of::<4, 5>(config.isa.token(), prime, Montgomery::new(prime));
        Self::new(kernels::for_four_limbs(config.isa.token(), prime), structure, lifter, config)
    }
}

impl Backend<[u64; 6]> {
    pub(crate) fn six_limbs(prime: [u64; 6], config: Config) -> Self {
        let structure = Structure::prime_ring(&prime, true);
        let lifter = Lifter::integers_of::<6, 8>(config.isa.token(), prime, Montgomery::new(prime));
        Self::new(kernels::for_six_limbs(config.isa.token(), prime), structure, lifter, config)
    }
}

impl<W: Word> Backend<W> {
    pub(crate) fn new(
        kernels: Arc<dyn Kernels<W>>,
        structure: Structure<W>,
        lifter: Lifter<W>,
        config: Config,
    ) -> Self {
        let config = Config { isa: config.isa.supported(), ..config };
        Self(Arc::new(Shared {
            kernels,
            config,
            structure,
            root: OnceLock::new(),
            tables: RootCache::default(),
            lifter,
        }))
    }

    /// The instruction set and the cut-offs.
    pub fn config(&self) -> Config {
        self.0.config
    }

    /// Which cut-offs apply.
    pub fn profile(&self) -> Profile {
        self.tuning().profile
    }

    /// The cut-offs.
    pub fn tuning(&self) -> &Tuning {
        &self.0.config.tuning
    }

    /// Whether a job of about this many butterflies is worth sharing between threads.
    pub fn worth_threads(&self, butterflies: usize) -> bool {
        self.worth_threads_at(butterflies as f64 * self.cost())
    }

    /// Whether a job of this estimated cost is worth sharing between threads.
    pub fn worth_threads_at(&self, cost: f64) -> bool {
        cost >= self.tuning().parallel_cost
    }

    /// Whether every element but zero is a unit.
    pub fn is_field(&self) -> bool {
        self.0.structure.is_field
    }

    /// The characteristic, in 64-bit limbs, least significant first.
    pub fn characteristic(&self) -> &[u64] {
        &self.0.structure.characteristic
    }

    /// The characteristic, if it fits a word.
    pub fn small_characteristic(&self) -> Option<u64> {
        <[u64; 1]>::try_from(self.characteristic()).ok().map(|[characteristic]| characteristic)
    }

    pub(crate) fn characteristic_bits(&self) -> usize {
        let limbs = self.characteristic();
        64 * limbs.len() - limbs[limbs.len() - 1].leading_zeros() as usize
    }

    /// The basis over the prime ring in which arkworks gives coordinates. It starts with 1.
    pub fn basis(&self) -> &[W] {
        &self.0.structure.basis
    }

    /// The least positive integer that is no unit, if it is below `bound`.
    pub fn least_non_unit_below(&self, bound: usize) -> Option<usize> {
        let (characteristic, bound) = (self.small_characteristic()?, bound as u64);
        let least = if self.is_field() { Some(characteristic) } else { least_factor_below(characteristic, bound) };
        least.filter(|&least| least < bound).map(|least| least as usize)
    }

    /// The largest k, up to 32, for which [`root_of_unity`](Self::root_of_unity) has order 2^k; 0 in no field.
    pub fn two_adicity(&self) -> u32 {
        let low = self.characteristic()[0];
        if self.is_field() && low % 2 == 1 { (low - 1).trailing_zeros().min(32) } else { 0 }
    }

    /// The root of unity of order 2^`log_order` that is a power of the least non-square of the prime field: that
    /// number to the power (p − 1) / 2^`log_order`.
    pub fn root_of_unity(&self, log_order: u32) -> Option<W> {
        let steps = self.two_adicity().checked_sub(log_order)?;
        if log_order == 0 {
            return Some(W::ONE);
        }
        let root = self.0.root.get_or_init(|| {
            let (limbs, twos) = (self.characteristic(), self.two_adicity());
            let above = |index: usize| limbs.get(index + 1).map_or(0, |limb| limb << (64 - twos));
            let cofactor: Vec<u64> = (0..limbs.len()).map(|index| limbs[index] >> twos | above(index)).collect();
            let mut candidates = (2..).map(|integer| self.pow(self.integer(integer), &cofactor));
            candidates.find(|&root| self.pow(root, &[1 << (twos - 1)]) != W::ONE).expect("a field has non-squares")
        });
        Some(self.pow(*root, &[1 << steps]))
    }

    pub(crate) fn tables(&self) -> &RootCache<W> {
        &self.0.tables
    }

    pub(crate) fn kernels(&self) -> Arc<dyn Kernels<W>> {
        self.0.kernels.clone()
    }

    /// Primes enough to recover any sum of `terms` products of two elements.
    pub fn lift(&self, terms: usize) -> Arc<dyn Crt<W>> {
        self.0.lifter.get(self, terms)
    }

    /// As [`lift`](Self::lift), with primes of 50 bits, if the ring and the instruction set have them. They are faster.
    pub fn wide_lift(&self, terms: usize) -> Option<&Arc<dyn Crt<W, u64>>> {
        self.0.lifter.get_wide(self, terms)
    }

    /// −a.
    pub fn neg(&self, a: W) -> W {
        self.sub(W::ZERO, a)
    }

    /// The weight of a word.
    pub fn weight(&self, a: W) -> W {
        let mut words = [a];
        self.make_weights(&mut words);
        words[0]
    }

    /// `len` terms of the progression `first`, `first`·`ratio`, …
    pub fn progression(&self, first: W, ratio: W, len: usize) -> Result<Buffer<W>> {
        Buffer::build(len, |start, piece| {
            piece[0] = self.mul(first, self.pow(ratio, &[start as u64]));
            let (mut known, mut leap) = (1, ratio);
            while known < piece.len() {
                let (done, rest) = piece.split_at_mut(known);
                let count = known.min(rest.len());
                self.assign_scaled(&mut rest[..count], &done[..count], leap);
                (known, leap) = (2 * known, self.mul(leap, leap));
            }
        })
    }

    /// The inverses of all words by Montgomery's trick, or `None` if one is no unit.
    pub fn inverses(&self, words: &[W]) -> Result<Option<Buffer<W>>> {
        if words.len() <= 1 {
            let inverses: Option<Vec<W>> = words.iter().map(|&word| self.inverse(word)).collect();
            return inverses.map(|inverses| Buffer::padded(&inverses, inverses.len())).transpose();
        }
        // Pairing the two halves keeps every step a vector product.
        let (low, high) = words.split_at(words.len().div_ceil(2));
        let mut products = Buffer::padded(low, low.len())?;
        self.mul_assign(&mut products[..high.len()], high);
        let Some(inverse_products) = self.inverses(&products)? else { return Ok(None) };
        let mut inverses = Buffer::padded(&inverse_products, words.len())?;
        let (low_inverses, high_inverses) = inverses.split_at_mut(low.len());
        high_inverses.copy_from_slice(&low[..high.len()]);
        self.mul_assign(high_inverses, &inverse_products[..high.len()]);
        self.mul_assign(&mut low_inverses[..high.len()], high);
        Ok(Some(inverses))
    }
}

impl<W: Word> Deref for Backend<W> {
    type Target = dyn Kernels<W>;

    fn deref(&self) -> &Self::Target {
        &*self.0.kernels
    }
}

impl<W: fmt::Debug> fmt::Debug for Backend<W> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Backend").field("structure", &self.0.structure).finish_non_exhaustive()
    }
}
