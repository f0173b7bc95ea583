//! Where a prime p is too small to divide by: the result modulo p^e, from power sums modulo p^(e + ⌊log_p N⌋).
//!
//! Power sums modulo p cannot see a root of multiplicity p, but those of any lift of the inputs can (Bostan,
//! González-Vega, Perdry and Schost). Each integer i is split into a power of p and a unit.

use polystair_core::Result;
use polystair_field::internal::{Bound, Buffer, Engine, Lift, Word, WordRing, with_primes};
use polystair_univariate::internal::{mul_range, newton_steps, running_products};

use super::Operation;
use super::extension::{Extension, scale_terms};

/// The most words in a series. It keeps the powers of p below the transform primes.
pub(super) const MAX_WORDS: usize = 1 << 29;

pub(super) struct PAdic<'a, W> {
    engine: &'a Engine<u64, W>,
    ring: Extension<'a, W>,
    prime: usize,
    /// For i = 1, 2, …, as many as the result has terms: the power of p in i, and the rest.
    powers: Buffer<u32>,
    units: Buffer<W>,
}

impl<'a, W: Word> PAdic<'a, W> {
    /// For results of `len` terms over the extension of a ring of integers modulo a power of `prime`.
    pub(super) fn new(engine: &'a Engine<u64, W>, top: &[u64], prime: usize, len: usize) -> Result<Self> {
        let k = engine.ring();
        let mut powers = k.build(len, |_, piece| piece.fill(1))?;
        let mut units = polystair_univariate::internal::integers(k, 1, len)?;
        for (cofactor, multiple) in (prime - 1..len).step_by(prime).enumerate() {
            (powers[multiple], units[multiple]) = (powers[cofactor] * prime as u32, units[cofactor]);
        }
        Ok(Self { engine, ring: Extension { k, top: engine.encode(top)?.to_vec() }, prime, powers, units })
    }

    /// The reversal of the result, from those of the inputs. Its last ⌊log_p N⌋ digits mean nothing.
    pub(super) fn compose(&self, operation: Operation, [f, g]: [&[u64]; 2]) -> Result<Vec<u64>> {
        let power_sums = |f: &[u64]| self.ring.power_sums(&self.engine.encode(f)?, self.units.len());
        let mut sums = power_sums(f)?;
        match operation {
            Operation::Sum => sums = self.binomial_product([sums, power_sums(g)?])?,
            Operation::Product => self.ring.mul_terms(&mut sums, &power_sums(g)?)?,
        }
        self.engine.decode(&self.reversal(&sums)?)
    }

    /// The sums Σ C(n, i)·a_i·b_(n − i).
    ///
    /// Write i in base p, and give each digit a variable X_v. Up to the units in three factorials, C(n, i) is p to the
    /// number of carries in i + (n − i) (Kummer). So this is a product modulo all X_v^p − p·X_(v + 1), which lifts
    /// Schost's product modulo all X_v^p. Modulo a transform prime p is a unit, and scaling each term by the power of
    /// p in i! turns it into one product in one variable.
    fn binomial_product(&self, mut factors: [Buffer<W>; 2]) -> Result<Buffer<W>> {
        let (k, stride) = (self.ring.k, self.ring.stride());
        let factorials = running_products(k, &self.units)?;
        let inverses = k.inverses(&factorials)?.expect("a product of units");
        factors.iter_mut().for_each(|factor| scale_terms(k, stride, factor, &inverses));
        let mut product = self.product_with_carries([&factors[0], &factors[1]])?;
        self.ring.reduce(&mut product);
        scale_terms(k, stride, &mut product, &factorials);
        Ok(product)
    }

    /// The sums Σ p^(carries in i + (n − i))·a_i·b_(n − i).
    fn product_with_carries(&self, factors: [&[W]; 2]) -> Result<Buffer<W>> {
        let (k, words) = (self.ring.k, factors[0].len());
        // A sum has up to `words` products, each times a power of p below the length.
        let bound = Bound::sum_of_products(k, words).times(self.prime.pow((self.units.len() - 1).ilog(self.prime)));
        let lift = Lift::new(k, bound, usize::MAX).expect("no ring has so many nodes");
        k.written(words, |out| {
            with_primes!(&lift, |primes| {
                let modulo = |prime: usize, a: &[_], b: &[_]| self.carries_modulo(&primes.ring_of(prime), a, b);
                primes.multiply_by_pairs(factors, false, modulo, out)
            })
        })
    }

    /// The same modulo a transform prime.
    fn carries_modulo<P: Word>(&self, field: &WordRing<P>, a: &[P], b: &[P]) -> Result<Buffer<P>> {
        let (stride, mut powers) = (self.ring.stride(), field.scratch(self.powers.len())?);
        powers.iter_mut().zip(&*self.powers).for_each(|(word, &power)| *word = field.integer(power.into()));
        let powers = running_products(field, &powers)?;
        let inverses = field.inverses(&powers)?.expect("p is below the transform primes");
        let [mut a, mut b] = [field.copy(a)?, field.copy(b)?];
        scale_terms(field, stride, &mut a, &inverses);
        scale_terms(field, stride, &mut b, &inverses);
        let mut product = mul_range(field, &a, &b, 0..a.len())?;
        scale_terms(field, stride, &mut product, &powers);
        Ok(product)
    }

    /// A solution g of x·g′ = −g·(s_1·x + s_2·x² + …), by Newton's iteration.
    ///
    /// Term i of a correction is a multiple of the power of p in i, and any quotient will do: the ratio h of two
    /// solutions has i·h_i = 0, so errors never grow past the largest of those powers (Lairez and Vaccon).
    fn reversal(&self, sums: &[W]) -> Result<Buffer<W>> {
        let (k, ring, stride, len) = (self.ring.k, &self.ring, self.ring.stride(), self.units.len());
        let mut divisors = k.inverses(&self.units)?.expect("units");
        k.scale(&mut divisors, k.neg(W::ONE));
        let mut g = k.padded(&[W::ONE], len * stride)?;
        let mut inverse = k.padded(&[W::ONE], len.div_ceil(2) * stride)?;
        for (known, next) in newton_steps(1, len).1 {
            let (old, new) = g[..next * stride].split_at_mut(known * stride);
            ring.extend_inverse(old, &mut inverse, (known.div_ceil(2), known))?;
            let mut step = ring.mul_range(&ring.mul_range(sums, old, known..next)?, &inverse, 0..next - known)?;
            for index in (known.next_multiple_of(self.prime)..next).step_by(self.prime) {
                for word in &mut step[(index - known) * stride..][..ring.top.len()] {
                    *word = k.integer(self.engine.element(*word) / u64::from(self.powers[index - 1]));
                }
            }
            scale_terms(k, stride, &mut step, &divisors[known - 1..]);
            ring.mul_into(&step, old, 0, new)?;
        }
        Ok(g)
    }
}
