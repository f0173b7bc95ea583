//! Tests of irreducibility: Ben-Or's for the low degrees, at which most polynomials have a factor, and then Rabin's.

use polystair_core::internal::{RandomWords, Share};
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word};

use super::field::prime_divisors;
use super::frobenius::FrobeniusPower;
use super::quotient_ring::QuotientRing;
use super::{FiniteField, difference};
use crate::cutoffs::Cutoffs;
use crate::gcd::gcd;
use crate::packed;

/// Whether a monic polynomial is irreducible. A constant is not.
pub(crate) fn is_irreducible<W: Word>(field: &FiniteField<'_, W>, f: &[W], share: Share<'_>) -> Result<bool> {
    let (k, degree) = (field.ring, f.len() - 1);
    if degree <= 1 || f[0] == W::ZERO {
        return Ok(degree == 1);
    }
    if let Some(k) = packed::modulo_two(k) {
        return super::modulo_two::is_irreducible(k, &packed::pack(k, W::bits(f))?, share);
    }
    let ring = QuotientRing::new(k, f, share)?;
    let x = ring.x()?;
    let image = ring.pow(&x, &field.order)?;
    let mut product = difference(k, &image, &x)?;
    if gcd(k, f, &product)?.len() > 1 {
        return Ok(false);
    }
    share.part(0.1).done()?;
    let (map, last) = (FrobeniusPower { field, ring: &ring, power: 1, image: &image }, Cutoffs::of(k).sieved_degree);
    let last = last.min(degree / 2);
    let (plan, mut power) = (map.plan((last - 1).div_ceil(2))?, image.try_clone()?);
    for low_degree in 2..=last {
        power = plan.apply(&power)?;
        product = ring.mul(&product, &difference(k, &power, &x)?)?;
        if (low_degree.is_power_of_two() || low_degree == last) && gcd(k, f, &product)?.len() > 1 {
            return Ok(false);
        }
        share.part(0.2 / last as f64).done()?;
    }
    drop(plan);
    Ok(last == degree / 2 || has_equal_degrees(map, degree, share.part(0.7))?)
}

/// Whether the modulus is a product of distinct irreducible polynomials of this degree d ≥ 1, given the map a ↦ a^q.
///
/// That is so if it divides x^(q^d) − x, and is coprime to x^(q^(d/l)) − x for each prime l that divides d.
pub(super) fn has_equal_degrees<W: Word>(map: FrobeniusPower<'_, W>, degree: usize, share: Share<'_>) -> Result<bool> {
    let (k, primes, x) = (map.field.ring, prime_divisors(degree), map.ring.x()?);
    let radical: usize = primes.iter().product();
    let image = map.iterated(degree / radical)?;
    let (map, share) = (FrobeniusPower { power: degree / radical, image: &image, ..map }, share.part(0.5));
    if *map.iterated(radical)? != *x {
        return Ok(false);
    }
    share.done()?;
    for prime in &primes {
        if gcd(k, map.ring.modulus(), &difference(k, &map.iterated(radical / prime)?, &x)?)?.len() > 1 {
            return Ok(false);
        }
        share.part(1.0 / primes.len() as f64).done()?;
    }
    Ok(true)
}

/// The first irreducible one in the seed's stream of random monic polynomials of this degree.
pub(crate) fn random_irreducible<W: Word>(
    field: &FiniteField<'_, W>,
    degree: usize,
    seed: u64,
    mut share: Share<'_>,
) -> Result<Buffer<W>> {
    if degree == 0 {
        return Err(Error::IrreducibleConstant);
    }
    let (mut stream, chance) = (RandomWords::new(seed), 1.0 / degree as f64);
    loop {
        let mut candidate = field.ring.padded(&field.random_words(&mut stream, degree)?, degree + 1)?;
        candidate[degree] = W::ONE;
        if is_irreducible(field, &candidate, share.part(0.0))? {
            return Ok(candidate);
        }
        // The progress is the chance that the search would have ended by now.
        share.part(chance).done()?;
        share = share.part(1.0 - chance);
    }
}
