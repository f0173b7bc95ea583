//! The stages of factoring over F_2, on packed bits.
//!
//! Frobenius' map is a squaring, which costs one reduction. That is so little that no table of it pays: the degrees are
//! searched one by one, with many of them in each GCD (von zur Gathen and Gerhard).

use polystair_core::Result;
use polystair_core::internal::memory::push;
use polystair_core::internal::{RandomWords, Share};
use polystair_field::internal::{Binary, Buffer};

use super::field::prime_divisors;
use crate::cutoffs::{Cutoffs, PACKED_DEGREES_PER_GCD, PACKED_SIEVE_RATIO};
use crate::packed::{Divisor, add_product, degree, div_rem, gcd};

/// The polynomial x, in the lowest word.
const X: u64 = 0b10;

/// Arithmetic modulo a multiple of a polynomial that is not constant. A residue has as many words as a remainder by it.
struct PackedRing<'a> {
    k: Binary<'a>,
    modulus: Divisor,
    product: Buffer<u64>,
}

impl<'a> PackedRing<'a> {
    fn new(k: Binary<'a>, f: &[u64]) -> Result<Self> {
        let words = degree(f).div_ceil(64);
        Ok(Self { k, modulus: Divisor::new(k, f, words)?, product: k.scratch(2 * words)? })
    }

    fn residue(&self, a: &[u64]) -> Result<Buffer<u64>> {
        let mut words = self.k.padded(a, a.len().max(self.modulus.words()))?;
        self.modulus.divide(self.k, &mut words)?;
        words.truncate(self.modulus.words());
        Ok(words)
    }

    fn reduce_into(&mut self, a: &mut [u64]) -> Result<()> {
        self.modulus.divide(self.k, &mut self.product)?;
        a.copy_from_slice(&self.product[..a.len()]);
        Ok(())
    }

    fn square(&mut self, a: &mut [u64]) -> Result<()> {
        self.k.square_packed(a, &mut self.product);
        self.reduce_into(a)
    }

    /// `a *= power − x`.
    fn mul_by_difference(&mut self, a: &mut [u64], power: &mut [u64]) -> Result<()> {
        self.product.fill(0);
        power[0] ^= X;
        add_product(self.k, &mut self.product, a, power, 0)?;
        power[0] ^= X;
        self.reduce_into(a)
    }
}

/// A product of factors, and the degree that they share.
type PackedPart = (Buffer<u64>, usize);

/// For each degree that a factor of a square-free f has, in rising order, the product of those factors.
pub(super) fn distinct_degree(k: Binary<'_>, f: &[u64], share: Share<'_>) -> Result<Vec<PackedPart>> {
    let (mut parts, per_degree) = (Vec::new(), share.part(1.0 / (degree(f) / 2).max(1) as f64));
    search(k, f, (&[X], 0), PACKED_DEGREES_PER_GCD, per_degree, &mut parts).map(|()| parts)
}

/// Appends the parts of an f without factors up to the degree `searched`, given x^(2^`searched`) modulo a multiple of it.
/// Up to `batch` degrees share a GCD, and what that finds is searched again in smaller batches.
fn search(
    k: Binary<'_>,
    f: &[u64],
    (power, mut searched): (&[u64], usize),
    batch: usize,
    per_degree: Share<'_>,
    parts: &mut Vec<PackedPart>,
) -> Result<()> {
    let (mut rest, mut power) = (k.copy(f)?, k.copy(power)?);
    while searched < degree(&rest) / 2 {
        let mut ring = PackedRing::new(k, &rest)?;
        power = ring.residue(&power)?;
        // A shorter modulus pays once it saves a word in sixteen.
        let worth_keeping = 64 * (power.len() - power.len().div_ceil(16));
        while searched < degree(&rest) / 2 && degree(&rest) > worth_keeping {
            // Most factors have low degrees.
            let count = batch.min(searched.max(4)).min(degree(&rest) / 2 - searched);
            let (first_power, mut product) = (power.try_clone()?, ring.residue(&[1])?);
            for _ in 0..count {
                ring.square(&mut power)?;
                ring.mul_by_difference(&mut product, &mut power)?;
                per_degree.done()?;
            }
            let found = gcd(k, &rest, &product)?;
            if degree(&found) > 0 {
                [rest, _] = div_rem(k, &rest, &found)?;
                match count {
                    1 => push(parts, (found, searched + 1))?,
                    _ => search(k, &found, (&first_power, searched), count.div_ceil(8), per_degree.part(0.0), parts)?,
                }
            }
            searched += count;
        }
    }
    match degree(&rest) {
        0 => Ok(()),
        last => push(parts, (rest, last)),
    }
}

/// Writes the coefficients of the factors of f, which are distinct and of one degree, each without its leading 1.
///
/// The trace of a random residue is 0 or 1 at each factor (Cantor and Zassenhaus).
pub(super) fn equal_degree(
    k: Binary<'_>,
    f: &[u64],
    factor_degree: usize,
    out: &mut [u64],
    share: Share<'_>,
) -> Result<()> {
    let (mut stream, mut pending) = (RandomWords::new(0), vec![k.copy(f)?]);
    let (per_factor, mut slots) = (share.part(factor_degree as f64 / out.len() as f64), out.chunks_mut(factor_degree));
    while let Some(product) = pending.pop() {
        if degree(&product) == factor_degree {
            k.unpack(1, &product, 0, slots.next().expect("the degrees add up"));
            per_factor.done()?;
            continue;
        }
        let mut ring = PackedRing::new(k, &product)?;
        let mut random = ring.residue(&[])?;
        let divisor = loop {
            random.fill_with(|| stream.word());
            let mut trace = random.try_clone()?;
            for _ in 1..factor_degree {
                ring.square(&mut trace)?;
                k.add_packed(&mut trace, &random);
                share.part(0.0).done()?;
            }
            let divisor = gcd(k, &product, &trace)?;
            if (1..degree(&product)).contains(&degree(&divisor)) {
                break divisor;
            }
        };
        let [cofactor, _] = div_rem(k, &product, &divisor)?;
        push(&mut pending, cofactor)?;
        push(&mut pending, divisor)?;
    }
    Ok(())
}

/// Ben-Or's test for the low degrees and then Rabin's, along one chain of squarings. The degree is at least 2.
pub(super) fn is_irreducible(k: Binary<'_>, f: &[u64], share: Share<'_>) -> Result<bool> {
    let (mut ring, total) = (PackedRing::new(k, f)?, degree(f));
    let sieved = (total / PACKED_SIEVE_RATIO).max(Cutoffs::of(&k).sieved_degree).min(total / 2);
    let (mut power, mut product, primes) = (ring.residue(&[X])?, ring.residue(&[1])?, prime_divisors(total));
    for step in 1..=total {
        ring.square(&mut power)?;
        let is_maximal_divisor = primes.iter().any(|prime| step == total / prime);
        if step <= sieved || is_maximal_divisor {
            ring.mul_by_difference(&mut product, &mut power)?;
            let is_tested = is_maximal_divisor || step == sieved || (step >= 4 && step.is_power_of_two());
            if is_tested && degree(&gcd(k, f, &product)?) > 0 {
                return Ok(false);
            }
            if step == sieved && sieved == total / 2 {
                return Ok(true);
            }
        }
        share.part(1.0 / total as f64).done()?;
    }
    power[0] ^= X;
    Ok(div_rem(k, &power, f)?[1].iter().all(|&word| word == 0))
}
