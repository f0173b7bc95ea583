//! The primes that the integers and the rationals compute modulo.

use std::sync::{Arc, Mutex, PoisonError};

use crate::backend::Backend;
use crate::config::Config;
use crate::crt::{Lifts, PrimeWord, prime_after};
use crate::cutoffs::{AMPLE_TWO_ADICITY, KEPT_INTEGER_PRIMES};
use crate::isa::Isa;
use crate::memory::Workspace;
use crate::ring::Zmod;
use crate::word_ring::WordRing;

/// Which of the two lists of transform primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrimeSize {
    /// On words `u32`.
    Bits30,
    /// On words `u64`.
    Bits50,
}

impl PrimeSize {
    /// The number of bits of each prime.
    pub fn bits(self) -> u32 {
        match self {
            Self::Bits30 => u32::PRIME_BITS,
            Self::Bits50 => u64::PRIME_BITS,
        }
    }
}

/// Both lists of transform primes, as rings that share their scratch.
#[derive(Debug)]
pub struct IntegerPrimes {
    config: Config,
    workspace: Arc<Workspace>,
    /// The start of each list.
    kept: Mutex<[Vec<Zmod>; 2]>,
}

impl IntegerPrimes {
    /// It finds no prime before it is asked for.
    pub fn new(config: Config) -> Self {
        let config = Config { isa: config.isa.supported(), ..config };
        Self { config, workspace: Arc::new(Workspace::of_integers()), kept: Mutex::default() }
    }

    /// The instruction set and the profile of each prime.
    pub fn config(&self) -> Config {
        self.config
    }

    /// The sizes that may be the fastest, with the one first that takes the fewest primes.
    pub fn sizes(&self) -> &'static [PrimeSize] {
        if self.config.isa == Isa::Avx512 { &[PrimeSize::Bits50, PrimeSize::Bits30] } else { &[PrimeSize::Bits30] }
    }

    /// Prime number `index` of a list, given the one before it.
    pub fn prime(&self, size: PrimeSize, index: usize, previous: Option<u64>) -> Zmod {
        if index >= KEPT_INTEGER_PRIMES {
            return self.after(size, previous);
        }
        let kept = &mut self.kept.lock().unwrap_or_else(PoisonError::into_inner)[size as usize];
        if index == kept.len() {
            kept.push(self.after(size, previous));
        }
        kept[index].clone()
    }

    fn after(&self, size: PrimeSize, previous: Option<u64>) -> Zmod {
        let prime = match size {
            PrimeSize::Bits30 => prime_after::<u32>(previous),
            PrimeSize::Bits50 => prime_after::<u64>(previous),
        };
        let narrow = || match Backend::narrow(prime, self.config, self.workspace.clone()) {
            field if field.two_adicity() >= AMPLE_TWO_ADICITY => WordRing::of_transform_prime(&field),
            // Far down the list, a long product is faster modulo three better primes.
            field => WordRing::new(Lifts::new(), field),
        };
        let one_limb = || WordRing::of_transform_prime(&Backend::one_limb(prime, self.config, self.workspace.clone()));
        Zmod::on_word_ring((prime, self.config), narrow, one_limb)
    }
}
