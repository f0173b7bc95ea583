//! A ring's own arithmetic on words: its kernels, its structure, its roots of unity and its scratch.

mod differences;
mod roots;
mod scratch;
mod sequences;
mod slices;

use std::fmt;
use std::ops::Deref;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

pub use differences::Differences;
use roots::RootCache;
pub(crate) use roots::RootTables;
pub use roots::bit_reversed_powers;

use crate::binary::BinaryKernels;
use crate::config::{Config, Profile};
use crate::cutoffs::Cutoffs;
use crate::kernels::{self, Kernels, Selection};
use crate::long_primes::least_factor_in;
use crate::memory::Workspace;
use crate::number_theory::{is_prime, least_factor_below};
use crate::scalar::{BinaryScalar, Scalar};
use crate::simd::CarrylessToken;
use crate::word::Word;

/// The arithmetic of a ring on words of type `W`. It dereferences to the operations on single words. Cheap to clone.
#[derive(Clone)]
pub struct Backend<W>(Arc<Shared<W>>);

struct Shared<W> {
    code: Selection<W>,
    config: Config,
    structure: Structure<W>,
    roots: RootCache<W>,
    integer_inverses: OnceLock<Vec<W>>,
    /// How many of 2, 3, 4, … have been found to be units.
    known_units: AtomicUsize,
    workspace: Arc<Workspace>,
    /// R and 1/R.
    radix: [W; 2],
}

/// A ring as a free module over Z/m.
#[derive(Clone, Debug)]
pub(crate) struct Structure<W> {
    /// The characteristic m, in limbs without zeros on top.
    characteristic: Vec<u64>,
    /// log₂ m.
    log_characteristic: f64,
    is_field: bool,
    /// Its basis, which starts with 1.
    basis: Vec<W>,
}

impl<W: Word> Structure<W> {
    /// Z/m itself.
    pub(crate) fn new(characteristic: &[u64], is_field: bool) -> Self {
        let len = characteristic.iter().rposition(|&limb| limb != 0).map_or(1, |top| top + 1);
        let top = characteristic[..len].iter().rev().take(2).fold(0.0, |top, &limb| top * 2f64.powi(64) + limb as f64);
        let log_characteristic = top.log2() + 64.0 * len.saturating_sub(2) as f64;
        Self { characteristic: characteristic[..len].to_vec(), log_characteristic, is_field, basis: vec![W::ONE] }
    }

    /// An extension of it.
    pub(crate) fn with_basis(self, basis: Vec<W>) -> Self {
        Self { basis, ..self }
    }
}

impl Backend<u32> {
    pub(crate) fn narrow(modulus: u64, config: Config, workspace: Arc<Workspace>) -> Self {
        let structure = Structure::new(&[modulus], is_prime(modulus));
        Self::new(kernels::for_narrow(config.isa.token(), modulus as u32), structure, config, workspace)
    }
}

impl Backend<u64> {
    pub(crate) fn binary_field(
        field: BinaryScalar,
        token: CarrylessToken,
        config: Config,
        workspace: Arc<Workspace>,
    ) -> Self {
        let structure = Structure::new(&[2], true).with_basis((0..field.degree).map(|bit| 1 << bit).collect());
        Self::new(BinaryKernels::select(token, field), structure, config, workspace)
    }

    #[inline]
    pub(crate) fn binary_kernels(&self) -> Option<&BinaryKernels> {
        self.0.code.binary.as_ref()
    }

    pub(crate) fn one_limb(modulus: u64, config: Config, workspace: Arc<Workspace>) -> Self {
        if modulus == 2 {
            // Modulo t, a word is reduced as an integer is modulo 2.
            let token = CarrylessToken::best(config.isa.token());
            return Self::binary_field(BinaryScalar::new(0b10, token), token, config, workspace);
        }
        let structure = Structure::new(&[modulus], is_prime(modulus));
        Self::new(kernels::for_one_limb(config.isa.token(), modulus), structure, config, workspace)
    }
}

impl<W: Word> Backend<W> {
    pub(crate) fn new(
        mut code: Selection<W>,
        structure: Structure<W>,
        config: Config,
        workspace: Arc<Workspace>,
    ) -> Self {
        let (config, mut radix) = (Config { isa: config.isa.supported(), ..config }, [W::ONE; 2]);
        code.costs.short_len = code.costs.short_len.min(Cutoffs::of(config.profile).max_short_len);
        code.kernels.make_mont(&mut radix[..1]);
        code.kernels.mul_raw_assign(&mut radix[1..], &[W::ONE]);
        let (roots, integer_inverses, known_units) = Default::default();
        Self(Arc::new(Shared { code, config, structure, roots, integer_inverses, known_units, workspace, radix }))
    }

    /// The instruction set and the profile.
    pub fn config(&self) -> Config {
        self.0.config
    }

    /// Which cut-offs apply.
    pub fn profile(&self) -> Profile {
        self.0.config.profile
    }

    pub(crate) fn cutoffs(&self) -> &'static Cutoffs {
        Cutoffs::of(self.profile())
    }

    pub(crate) fn kernels(&self) -> &dyn Kernels<W> {
        &*self.0.code.kernels
    }

    /// The operations on single words, to which the backend also dereferences.
    pub fn scalar(&self) -> &(dyn Scalar<Value = W> + 'static) {
        &*self.0.code.scalar
    }

    /// Whether products of remainders take unsettled words.
    pub(crate) fn has_headroom(&self) -> bool {
        self.0.code.has_headroom
    }

    /// The number of words in a register.
    pub fn lanes(&self) -> usize {
        self.0.code.lanes
    }

    /// The number of words in a row of a tile: a multiple of [`lanes`](Self::lanes), and a power of two.
    pub fn tile_width(&self) -> usize {
        self.0.code.tile_width
    }

    /// The time of a butterfly, where one modulo a 30-bit prime on AVX-512 is 1.
    pub fn cost(&self) -> f64 {
        self.0.code.costs.butterfly
    }

    /// The time of a term of a sum, in the same unit: about a third of a butterfly.
    pub fn term_cost(&self) -> f64 {
        self.0.code.costs.term
    }

    /// The length of two factors up to which scalar arithmetic multiplies them faster than the kernels.
    #[inline]
    pub fn short_len(&self) -> usize {
        self.0.code.costs.short_len
    }

    /// Whether a job of about this many butterflies is worth sharing between threads.
    pub fn worth_threads(&self, butterflies: usize) -> bool {
        self.worth_threads_at(butterflies as f64 * self.cost())
    }

    /// Whether a job of this estimated cost is worth sharing between threads.
    pub fn worth_threads_at(&self, cost: f64) -> bool {
        cost >= self.cutoffs().parallel_cost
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

    pub(crate) fn log_characteristic(&self) -> f64 {
        self.0.structure.log_characteristic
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
        let bound = bound as u64;
        let Some(characteristic) = self.small_characteristic() else { return self.least_factor_of_long(bound) };
        let least = if self.is_field() { Some(characteristic) } else { least_factor_below(characteristic, bound) };
        least.filter(|&least| least < bound).map(|least| least as usize)
    }

    /// The same for a characteristic of several limbs. No integer is tried twice, except the factor itself.
    fn least_factor_of_long(&self, bound: u64) -> Option<usize> {
        if self.is_field() {
            return None;
        }
        let start = self.0.known_units.load(Ordering::Relaxed) as u64 + 2;
        let least = least_factor_in(self.characteristic(), start..bound);
        self.0.known_units.fetch_max(least.unwrap_or(bound).saturating_sub(2) as usize, Ordering::Relaxed);
        least.map(|least| least as usize)
    }
}

impl<W: Word> Deref for Backend<W> {
    type Target = dyn Scalar<Value = W>;

    fn deref(&self) -> &Self::Target {
        &*self.0.code.scalar
    }
}

impl<W: fmt::Debug> fmt::Debug for Backend<W> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Backend").field("structure", &self.0.structure).finish_non_exhaustive()
    }
}
