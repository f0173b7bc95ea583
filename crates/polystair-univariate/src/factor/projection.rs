//! The minimal and the characteristic polynomial of a residue a modulo R, by Shoup's power projection.
//!
//! A residue u stands for the linear form that takes g to the coefficient of 1/x in u·g/R. The form g ↦ ℓ(h·g) then
//! stands for u·h, so that the transposed products are plain ones. The form of R′ is the trace.

use polystair_core::Result;
use polystair_core::internal::memory::{push, try_collect};
use polystair_core::internal::{RandomWords, Share};
use polystair_field::internal::{Buffer, Mont, Word, WordRing, parallel};

use super::square_free::power;
use super::{FiniteField, factor};
use crate::calculus::derivative;
use crate::compose::{Factor, ModularProducts, compose_mod};
use crate::cutoffs::{FORMS_AT_ONCE, MAX_TABLE_BYTES};
use crate::division::div_rem;
use crate::gcd::minimal_recurrence;
use crate::power_sums::from_power_sums;
use crate::product::{mul, mul_all, mul_range};
use crate::series::reciprocal;
use crate::words::{reversed, trimmed};

/// The baby steps of a residue modulo a monic polynomial of positive degree.
struct Projector<'a, W> {
    ring: &'a WordRing<W>,
    products: ModularProducts<W>,
    /// ⌊x^(2n−1) / R⌋.
    reciprocal: Buffer<W>,
    /// a^0 to a^(m−1).
    babies: Vec<Buffer<W>>,
    /// a^m.
    leap: Factor<W>,
}

impl<'a, W: Word> Projector<'a, W> {
    /// It is fastest on `count` powers.
    fn new(k: &'a WordRing<W>, residue: &[W], modulus: &[W], count: usize, share: Share<'_>) -> Result<Self> {
        let (degree, products) = (modulus.len() - 1, ModularProducts::new(k, modulus, W::ONE, 1)?);
        let steps = (2 * count).isqrt().min(MAX_TABLE_BYTES / size_of_val(residue)).max(1);
        let (base, mut babies) = (products.factor(products.operand(residue)?)?, Vec::new());
        let mut power = k.padded(&[W::ONE], degree)?;
        for _ in 0..steps {
            let next = products.finish(products.product(products.operand(&power)?, &base)?)?;
            push(&mut babies, std::mem::replace(&mut power, next))?;
            share.part(1.0 / steps as f64).done()?;
        }
        let leap = products.factor(products.operand(&power)?)?;
        Ok(Self { ring: k, reciprocal: reciprocal(k, modulus, W::ONE, degree)?, products, babies, leap })
    }

    fn mul(&self, a: &[W], b: &Factor<W>) -> Result<Buffer<W>> {
        self.products.finish(self.products.product(self.products.operand(a)?, b)?)
    }

    /// The values of a form at the first `count` powers of a.
    fn project(&self, mut form: Buffer<W>, count: usize, share: Share<'_>) -> Result<Buffer<W>> {
        let (k, degree, steps) = (self.ring, self.reciprocal.len(), self.babies.len());
        let mut values = k.scratch(count)?;
        for values in values.chunks_mut(FORMS_AT_ONCE * steps) {
            let rows = try_collect(values.chunks(steps).map(|_| {
                let row = reversed(k, &mul_range(k, &form, &self.reciprocal, degree - 1..2 * degree - 1)?)?;
                form = self.mul(&form, &self.leap)?;
                k.converted::<W, Mont<W>>(row)
            }))?;
            // Each baby step is read once for all the rows of a thread.
            let split = k.worth_threads_at(values.len() as f64 * degree as f64 * k.term_cost());
            let (each, done) = (rows.len().div_ceil(parallel::threads(split)), values.len() as f64 / count as f64);
            parallel::for_each(split, rows.chunks(each).zip(values.chunks_mut(each * steps)), |(rows, values)| {
                for (index, baby) in self.babies.iter().enumerate() {
                    let places = values.iter_mut().skip(index).step_by(steps);
                    places.zip(rows).for_each(|(value, row)| *value = k.dot(baby, row));
                }
            });
            share.part(done).done()?;
        }
        Ok(values)
    }
}

/// The monic polynomial of least degree that vanishes at a modulo a monic polynomial.
pub(crate) fn minimal_polynomial<W: Word>(
    field: &FiniteField<'_, W>,
    a: &[W],
    modulus: &[W],
    mut share: Share<'_>,
) -> Result<Buffer<W>> {
    let (k, degree) = (field.ring, modulus.len() - 1);
    let mut minimal = k.copy(&[W::ONE])?;
    if degree == 0 {
        return Ok(minimal);
    }
    let residue = k.padded(&div_rem(k, a, modulus)?.1, degree)?;
    let projector = Projector::new(k, &residue, modulus, 2 * degree, share.part(0.3))?;
    let (products, mut stream) = (&projector.products, RandomWords::new(0));
    // The recurrence of the values of a form divides the answer. What is missing annihilates the value of that divisor.
    let mut value = k.padded(&[W::ONE], degree)?;
    share = share.part(0.7);
    while !trimmed(&value).is_empty() {
        let factor = products.factor(products.operand(&value)?)?;
        let form = projector.mul(&field.random_words(&mut stream, degree)?, &factor)?;
        let divisor =
            minimal_recurrence(k, &projector.project(form, 2 * (degree + 1 - minimal.len()), share.part(0.8))?)?;
        minimal = mul(k, &minimal, &divisor)?;
        if minimal.len() > degree {
            break;
        }
        (value, share) = (projector.mul(&compose_mod(k, &divisor, &residue, modulus)?, &factor)?, share.part(0.2));
    }
    Ok(minimal)
}

/// The characteristic polynomial of the product by a, modulo a monic polynomial.
pub(crate) fn characteristic_polynomial<W: Word>(
    field: &FiniteField<'_, W>,
    a: &[W],
    modulus: &[W],
    share: Share<'_>,
) -> Result<Buffer<W>> {
    let (k, degree) = (field.ring, modulus.len() - 1);
    if degree > 0 && field.characteristic_up_to(degree).is_none() {
        let residue = k.padded(&div_rem(k, a, modulus)?.1, degree)?;
        let projector = Projector::new(k, &residue, modulus, degree + 1, share.part(0.4))?;
        return from_power_sums(k, &projector.project(derivative(k, modulus)?, degree + 1, share.part(0.6))?);
    }
    // Traces tell multiplicities modulo p only. Modulo an irreducible polynomial, the degrees tell them.
    let minimal = minimal_polynomial(field, a, modulus, share.part(0.2))?;
    if minimal.len() > degree {
        return Ok(minimal);
    }
    let mut powers = Vec::new();
    for group in factor(field, modulus, share.part(0.6))? {
        for lower_terms in group.words.chunks(group.degree) {
            let mut irreducible = k.padded(lower_terms, group.degree + 1)?;
            irreducible[group.degree] = W::ONE;
            let minimal =
                minimal_polynomial(field, a, &irreducible, share.part(0.2 * group.degree as f64 / degree as f64))?;
            push(&mut powers, power(k, &minimal, group.multiplicity * group.degree / (minimal.len() - 1))?)?;
        }
    }
    mul_all(k, &mut powers)
}
