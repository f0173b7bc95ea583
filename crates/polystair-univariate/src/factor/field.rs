//! The size and the characteristic of a finite field, and its random elements. No other file here asks the ring for them.

use num_bigint::BigUint;
use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_field::internal::{Buffer, Word, WordRing, big_integer};

use crate::gcd::check_field;

/// A field of q = p^e elements.
pub(crate) struct FiniteField<'a, W> {
    pub(super) ring: &'a WordRing<W>,
    /// q, in 64-bit limbs.
    pub(super) order: Vec<u64>,
    /// q − 1.
    pub(super) units: BigUint,
    characteristic: BigUint,
}

impl<'a, W: Word> FiniteField<'a, W> {
    /// Refuses the operation unless the ring is a field.
    pub(crate) fn new(ring: &'a WordRing<W>, operation: &'static str) -> Result<Self> {
        check_field(ring, operation)?;
        let characteristic = big_integer(ring.characteristic());
        let order = characteristic.pow(ring.basis().len() as u32);
        Ok(Self { ring, order: order.to_u64_digits(), units: order - 1u32, characteristic })
    }

    /// e.
    pub(super) fn extension_degree(&self) -> usize {
        self.ring.basis().len()
    }

    /// p, unless it is above `bound`.
    pub(super) fn characteristic_up_to(&self, bound: usize) -> Option<usize> {
        usize::try_from(&self.characteristic).ok().filter(|&characteristic| characteristic <= bound)
    }

    pub(super) fn is_binary(&self) -> bool {
        self.characteristic_up_to(2).is_some()
    }

    /// The products in a q-th power by squaring and multiplying.
    pub(super) fn powering_products(&self) -> f64 {
        let ones: u32 = self.order.iter().map(|limb| limb.count_ones()).sum();
        let squarings = 64 * (self.order.len() as u32 - 1) + self.order[self.order.len() - 1].ilog2();
        f64::from(squarings + ones - 1)
    }

    /// q, if it fits a word.
    pub(super) fn small_order(&self) -> Option<usize> {
        if let [order] = self.order[..] { usize::try_from(order).ok() } else { None }
    }

    /// Replaces each element by its p-th root.
    pub(super) fn take_roots(&self, elements: &mut [W]) {
        let exponent = self.characteristic.pow(self.extension_degree() as u32 - 1).to_u64_digits();
        if exponent != [1] {
            elements.iter_mut().for_each(|element| *element = self.ring.pow(*element, &exponent));
        }
    }

    /// An element of this order, which divides q − 1.
    pub(super) fn root_of_unity(&self, order: usize) -> W {
        let k = self.ring;
        if let Some(root) = order.is_power_of_two().then(|| k.root_of_unity(order.ilog2())).flatten() {
            return root;
        }
        let (cofactor, primes) = ((&self.units / order).to_u64_digits(), prime_divisors(order));
        let mut stream = RandomWords::new(0);
        loop {
            let root = k.pow(self.random(&mut stream), &cofactor);
            if root != W::ZERO && primes.iter().all(|prime| k.pow(root, &[(order / prime) as u64]) != W::ONE) {
                return root;
            }
        }
    }

    /// A nearly uniform element. Users see these through `random_irreducible`, so the rule must never change: each
    /// coordinate is an integer of at least 32 bits more than p, whose top word comes first. An element of a proper
    /// extension of F_2 is the low bits of one word.
    pub(super) fn random(&self, stream: &mut RandomWords) -> W {
        if let Some(k) = self.ring.binary().filter(|k| k.degree() > 1) {
            return W::from_bits(k.low_bits(stream.word()));
        }
        let (k, words) = (self.ring, (self.characteristic.bits() + 32).div_ceil(64));
        let mut coordinate = || {
            let top = k.integer(stream.word());
            let shifted = |high: W| k.add(k.mul(high, k.integer(u64::MAX)), high);
            (1..words).fold(top, |high, _| k.add(shifted(high), k.integer(stream.word())))
        };
        let first = coordinate();
        k.basis()[1..].iter().fold(first, |sum, &unit| k.add(sum, k.mul(unit, coordinate())))
    }

    /// So many [`random`](Self::random) elements.
    pub(super) fn random_words(&self, stream: &mut RandomWords, len: usize) -> Result<Buffer<W>> {
        let mut words = self.ring.scratch(len)?;
        words.fill_with(|| self.random(stream));
        Ok(words)
    }
}

/// The primes that divide a positive number, by trial division.
pub(super) fn prime_divisors(mut number: usize) -> Vec<usize> {
    let (mut primes, mut candidate) = (Vec::new(), 2);
    while candidate <= number / candidate {
        if number.is_multiple_of(candidate) {
            primes.push(candidate);
            while number.is_multiple_of(candidate) {
                number /= candidate;
            }
        }
        candidate += 1;
    }
    primes.extend((number > 1).then_some(number));
    primes
}
