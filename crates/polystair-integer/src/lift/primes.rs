//! The lists of primes, and the kept tables of their first few.

use std::sync::{Arc, OnceLock};

use polystair_core::Result;
use polystair_core::internal::memory::{collect, push};
use polystair_field::Zmod;
use polystair_field::internal::{Config, IntegerPrimes, MARGIN_BITS, PrimeSize};

use super::CrtTree;
use crate::cutoffs::{Cutoffs, KEPT_CRT_PRIMES, MANY_INTEGERS};

/// The size of a modulus that recovers all integers of either sign up to this size.
pub(crate) fn modulus_bits(size: f64) -> f64 {
    // The factor covers the rounding in every bound.
    size.max(0.0) * (1.0 + 1e-9) + 1.0 + MARGIN_BITS
}

#[derive(Debug)]
pub(crate) struct Primes {
    lists: IntegerPrimes,
    /// For each list, the tree of each number of its first primes.
    trees: [[OnceLock<Arc<CrtTree>>; KEPT_CRT_PRIMES]; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Prime {
    pub(crate) field: Zmod,
    pub(crate) size: PrimeSize,
    /// Its place in its list.
    pub(crate) index: usize,
    /// log₂ of it.
    pub(crate) bits: f64,
}

/// The primes of a list that have not been used yet.
#[derive(Clone)]
pub(crate) struct PrimeList<'a> {
    primes: &'a Primes,
    pub(crate) size: PrimeSize,
    index: usize,
    previous: Option<u64>,
}

impl Primes {
    pub(crate) fn new(config: Config) -> Self {
        Self { lists: IntegerPrimes::new(config), trees: [const { [const { OnceLock::new() }; KEPT_CRT_PRIMES] }; 2] }
    }

    pub(crate) fn of_process() -> &'static Self {
        static PRIMES: OnceLock<Primes> = OnceLock::new();
        PRIMES.get_or_init(|| Self::new(Config::default()))
    }

    pub(crate) fn config(&self) -> Config {
        self.lists.config()
    }

    pub(crate) fn cutoffs(&self) -> &'static Cutoffs {
        Cutoffs::of(self.config().profile)
    }

    /// The sizes that may be the fastest, with the one first that takes the fewest primes.
    pub(crate) fn sizes(&self) -> &'static [PrimeSize] {
        self.lists.sizes()
    }

    pub(crate) fn list(&self, size: PrimeSize) -> PrimeList<'_> {
        PrimeList { primes: self, size, index: 0, previous: None }
    }

    /// The tree of any moduli, for so many integers. `None` unless they are coprime.
    pub(crate) fn tree_of_moduli(&self, moduli: &[u64], integers: usize) -> Result<Option<CrtTree>> {
        let cutoffs = self.cutoffs();
        let group = if integers >= MANY_INTEGERS { cutoffs.group_primes } else { cutoffs.group_primes_of_few };
        CrtTree::new(self.config().isa, moduli, group)
    }

    /// The tree of one prime or more, in the order of their list, for so many integers.
    pub(crate) fn tree(&self, primes: &[Prime], integers: usize) -> Result<Arc<CrtTree>> {
        let last = &primes[primes.len() - 1];
        let build = |integers| {
            let tree = self.tree_of_moduli(&collect(primes.iter().map(|prime| prime.field.modulus()))?, integers)?;
            Ok(Arc::new(tree.expect("the primes are distinct")))
        };
        match self.trees[last.size as usize].get(last.index).filter(|_| last.index + 1 == primes.len()) {
            Some(kept) => match kept.get() {
                Some(tree) => Ok(tree.clone()),
                None => build(MANY_INTEGERS).map(|tree| kept.get_or_init(|| tree).clone()),
            },
            None => build(integers),
        }
    }
}

impl PrimeList<'_> {
    pub(crate) fn next_prime(&mut self) -> Prime {
        let (field, index) = (self.primes.lists.prime(self.size, self.index, self.previous), self.index);
        (self.index, self.previous) = (index + 1, Some(field.modulus()));
        Prime { bits: (field.modulus() as f64).log2(), field, size: self.size, index }
    }

    /// The next primes, until their product has so many bits or there are `most`.
    pub(crate) fn covering(&mut self, mut bits: f64, most: usize) -> Result<Vec<Prime>> {
        let mut primes = Vec::new();
        while bits > 0.0 && primes.len() < most {
            let prime = self.next_prime();
            bits -= prime.bits;
            push(&mut primes, prime)?;
        }
        Ok(primes)
    }
}
