//! Equal-degree factorization by the method of Cantor and Zassenhaus, with many characters for each powering.
//!
//! The trace of a random residue takes a value in the field at each factor. Its power (q − 1)/s then takes s-th roots of
//! unity, which GCDs tell apart one prime of s at a time, as in Moenck's root finder. In characteristic 2 the absolute
//! trace, which is 0 or 1, takes the place of that power.

use polystair_core::Result;
use polystair_core::internal::memory::try_collect;
use polystair_core::internal::{RandomWords, Share};
use polystair_field::internal::{Buffer, Word, WordRing, parallel};

use super::frobenius::FrobeniusPower;
use super::quotient_ring::QuotientRing;
use super::{FiniteField, difference, exact_quotient};
use crate::costs::TREE_WORD;
use crate::cutoffs::{CHARACTERS_PER_FACTOR, Cutoffs, LARGEST_CHARACTER_PRIME};
use crate::division::{Reducer, div_rem};
use crate::gcd::gcd;
use crate::series::square_root;
use crate::words::add;

/// The share of a powering in the progress of the splitting that it serves.
const POWERING_SHARE: f64 = 0.3;

/// Splits products of distinct irreducible polynomials of one degree.
///
/// It writes the factors one after the other, each without its leading 1, in no particular order.
pub(super) struct Splitter<'a, W> {
    field: &'a FiniteField<'a, W>,
    degree: usize,
    /// Small primes, in rising order, whose product divides q − 1. In characteristic 2 there is only 2.
    primes: Vec<usize>,
    /// A root of unity whose order is that product, and that order.
    root: (W, usize),
}

/// A product of factors that no character has told apart so far.
struct Class<'a, W> {
    product: &'a [W],
    /// x^q modulo a multiple of the product, or nothing for linear factors.
    first_power: &'a [W],
    /// The characters that are left, modulo a multiple of the product. Each is a power of the next.
    characters: &'a [Buffer<W>],
    /// How many have been used.
    depth: usize,
    /// The last of those is ζ^`exponent` at each factor, where the order of ζ is the product of `depth` primes.
    exponent: usize,
    seed: u64,
}

impl<'a, W: Word> Splitter<'a, W> {
    /// For up to `count` factors of this degree.
    pub(super) fn new(field: &'a FiniteField<'a, W>, degree: usize, count: usize) -> Self {
        if field.is_binary() {
            return Self { field, degree, primes: vec![2], root: (W::ZERO, 2) };
        }
        // A prime l costs about l/2 GCDs, and saves log₂ l powerings.
        let largest = (field.units.bits() as usize / 2).clamp(2, LARGEST_CHARACTER_PRIME);
        let (mut primes, mut order, mut cofactor) = (Vec::new(), 1, field.units.clone());
        for prime in 2..=largest {
            while order < character_order(count) && &cofactor % prime as u32 == 0u32.into() {
                (order, cofactor) = (order * prime, cofactor / prime as u32);
                primes.push(prime);
            }
        }
        Self { field, degree, primes, root: (field.root_of_unity(order), order) }
    }

    /// Writes the factors of a monic f, given x^q modulo a multiple of it unless they are linear.
    pub(super) fn split(&self, f: &[W], first_power: &[W], out: &mut [W], share: Share<'_>) -> Result<()> {
        self.descend(Class { product: f, first_power, characters: &[], depth: 0, exponent: 0, seed: 0 }, out, share)
    }

    /// The constant terms of the linear factors of any monic square-free f of degree 2 or more.
    pub(super) fn linear_factors(&self, f: &[W], share: Share<'_>) -> Result<Buffer<W>> {
        let (k, mut stream) = (self.field.ring, RandomWords::new(0));
        let ring = QuotientRing::new(k, f, share)?;
        let base = ring.reduce(&[self.field.random(&mut stream), W::ONE])?;
        // The powering for the first characters goes most of the way to the power q.
        let characters = if self.field.is_binary() { Vec::new() } else { self.characters(&ring, &base)? };
        let power = match characters.first() {
            Some(first) => ring.mul(&ring.mul(first, first)?, &base)?,
            None => ring.pow(&base, &self.field.order)?,
        };
        let product = gcd(k, f, &difference(k, &power, &base)?)?;
        share.part(POWERING_SHARE).done()?;
        let (characters, seed) = (&characters, stream.word());
        let class = Class { product: &product, first_power: &[], characters, depth: 0, exponent: 0, seed };
        k.written(product.len() - 1, |out| self.descend(class, out, share.part(1.0 - POWERING_SHARE)))
    }

    fn descend(&self, class: Class<'_, W>, out: &mut [W], share: Share<'_>) -> Result<()> {
        let (k, f) = (self.field.ring, class.product);
        if out.len() <= self.degree {
            out.copy_from_slice(&f[..out.len()]);
            return share.done();
        }
        if class.characters.is_empty() {
            return self.start_again(class, out, share);
        }
        let mut characters = remainders(k, class.characters, f)?;
        let parts = self.separate(f, &mut characters[0], &class)?;
        let (own, len) = (1.0 / f64::from((out.len() / self.degree).ilog2() + 1), out.len() as f64);
        share.part(own).done()?;

        let (mut stream, mut out) = (RandomWords::new(class.seed), out);
        let jobs = parts.iter().map(|(product, exponent)| {
            let (depth, exponent, seed) = (class.depth + 1, *exponent, stream.word());
            let out = out.split_off_mut(..product.len() - 1).expect("the degrees add up");
            (Class { product, characters: &characters[1..], depth, exponent, seed, ..class }, out)
        });
        parallel::try_for_each(k.worth_threads(f.len().saturating_mul(TREE_WORD)), jobs, |(class, out)| {
            let share = share.part((1.0 - own) * out.len() as f64 / len);
            self.descend(class, out, share)
        })
    }

    /// The parts of a class by the value of its next character, each with its exponent.
    ///
    /// The last part takes all that is left, also a factor at which the character is zero.
    fn separate(&self, f: &[W], character: &mut Buffer<W>, class: &Class<'_, W>) -> Result<Vec<(Buffer<W>, usize)>> {
        let (k, (root, order), prime) = (self.field.ring, self.root, self.primes[class.depth]);
        let known: usize = self.primes[..class.depth].iter().product();
        let root_power = |exponent: usize| k.pow(root, &[(order / (known * prime) * exponent) as u64]);
        let mut value = if self.field.is_binary() { W::ZERO } else { root_power(class.exponent) };
        let ratio = if prime > 2 { root_power(known) } else { W::ONE };
        if character.is_empty() {
            *character = k.zeros(1)?;
        }
        let (mut parts, mut rest, constant) = (Vec::new(), k.copy(f)?, character[0]);
        let mut exponent = class.exponent;
        while exponent < known * (prime - 1) && rest.len() > self.degree + 1 {
            character[0] = k.sub(constant, value);
            let part = gcd(k, &rest, character)?;
            if part.len() > 1 {
                rest = exact_quotient(k, &rest, &part)?;
                parts.push((part, exponent));
            }
            (exponent, value) = (exponent + known, k.mul(value, ratio));
        }
        parts.extend((rest.len() > 1).then_some((rest, exponent)));
        Ok(parts)
    }

    /// Splits a class whose characters have run out.
    fn start_again(&self, class: Class<'_, W>, out: &mut [W], share: Share<'_>) -> Result<()> {
        let (field, k, mut stream) = (self.field, self.field.ring, RandomWords::new(class.seed));
        if let (&[constant, linear, _], false) = (class.product, field.is_binary()) {
            out.copy_from_slice(&quadratic_factors(k, constant, linear)?);
            return share.done();
        }
        let (first_power, characters) = {
            let ring = QuotientRing::new(k, class.product, share)?;
            let image = ring.reduce(class.first_power)?;
            let trace = if self.degree == 1 {
                // The absolute trace is additive, so a shift would not change which roots it tells apart.
                let random = field.random(&mut stream);
                ring.reduce(&if field.is_binary() { [W::ZERO, random] } else { [random, W::ONE] })?
            } else {
                let random = field.random_words(&mut stream, ring.degree())?;
                FrobeniusPower { field, ring: &ring, power: 1, image: &image }.trace(&random, self.degree)?
            };
            (image, self.characters(&ring, &trace)?)
        };
        share.part(POWERING_SHARE).done()?;
        let (first_power, characters, seed) = (&*first_power, &*characters, stream.word());
        let class = Class { first_power, characters, depth: 0, exponent: 0, seed, ..class };
        self.descend(class, out, share.part(1.0 - POWERING_SHARE))
    }

    /// The characters of a residue whose values lie in the field: as many as tell most of the factors apart.
    fn characters(&self, ring: &QuotientRing<'_, W>, base: &[W]) -> Result<Vec<Buffer<W>>> {
        let k = self.field.ring;
        if self.field.is_binary() {
            let step = |trace: Buffer<W>, _| {
                let mut next = ring.mul(&trace, &trace)?;
                add(k, &mut next, base);
                Ok(next)
            };
            return Ok(vec![(1..self.field.extension_degree()).try_fold(k.copy(base)?, step)?]);
        }
        let (mut count, mut order) = (0, 1);
        while count < self.primes.len() && order < character_order(ring.degree() / self.degree) {
            (count, order) = (count + 1, order * self.primes[count]);
        }
        let mut characters = vec![ring.pow(base, &(&self.field.units / order).to_u64_digits())?];
        for &prime in self.primes[1..count].iter().rev() {
            characters.push(ring.pow(&characters[characters.len() - 1], &[prime as u64])?);
        }
        characters.reverse();
        Ok(characters)
    }
}

/// The order from which a character tells most of `count` factors apart.
fn character_order(count: usize) -> usize {
    (count + CHARACTERS_PER_FACTOR).saturating_mul(CHARACTERS_PER_FACTOR)
}

/// The remainders of some polynomials by one.
fn remainders<W: Word>(k: &WordRing<W>, dividends: &[Buffer<W>], divisor: &[W]) -> Result<Vec<Buffer<W>>> {
    let is_long = divisor.len() > Cutoffs::of(k).most_matrix_degree / 2 && dividends[0].len() >= divisor.len();
    if is_long && dividends.len() > 1 {
        let reducer = Reducer::new(k, divisor)?;
        return try_collect(dividends.iter().map(|dividend| reducer.reduce(dividend)));
    }
    try_collect(dividends.iter().map(|dividend| Ok(div_rem(k, dividend, divisor)?.1)))
}

/// The constant terms of the factors of x² + `linear`·x + `constant`, which splits, in odd characteristic.
fn quadratic_factors<W: Word>(k: &WordRing<W>, constant: W, linear: W) -> Result<[W; 2]> {
    let middle = k.mul(linear, k.inverse(k.integer(2)).expect("the characteristic is odd"));
    let radius = square_root(k, k.sub(k.mul(middle, middle), constant))?.expect("the roots are in the field");
    Ok([k.add(middle, radius), k.sub(middle, radius)])
}
