//! A function over the rationals from its values modulo primes.
//!
//! It is recovered modulo one prime after the other, until its coefficients have images that short fractions explain.
//! The box then has to agree with those at a few points modulo a new prime.

use polystair_algebra::{Algebra, Polynomial};
use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::internal::{RandomWords, check_len};
use polystair_core::limits::MAX_BLACK_BOX_BITS;
use polystair_core::{Error, Result};
use polystair_field::internal::PrimeSize;
use polystair_field::{Ring, Zmod};
use polystair_multipoint::evaluate_at;

use crate::api::residues::reduce;
use crate::context::Context;
use crate::cutoffs::{CHECK_ROUNDS, CHECKED_POINTS, DECLINED_PRIMES, MODULUS_GROWTH};
use crate::lift::Images;
use crate::number::Rational;
use crate::shapes::{constant, degree, first_printed, trimmed};

/// Gives the value at each point modulo a prime, or declines it.
pub(crate) type BlackBox<'a> = dyn FnMut(&Zmod, &[Vec<u64>]) -> Vec<Option<u64>> + 'a;

#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub(crate) vars: usize,
    pub(crate) max_terms: usize,
    pub(crate) is_fraction: bool,
}

impl Goal {
    /// The numerator and the denominator modulo a prime.
    #[inline]
    fn modulo(self, k: &Zmod, values: &mut BlackBox<'_>) -> Result<[Polynomial<u64>; 2]> {
        let (algebra, ask) = (Algebra::new(k), |points: &[Vec<u64>]| values(k, points));
        if self.is_fraction {
            return algebra.reconstruct_fraction(self.vars, self.max_terms, ask).map(Into::into);
        }
        Ok([algebra.reconstruct(self.vars, self.max_terms, ask)?, (constant(self.vars, Rational::ONE)?.0, vec![1])])
    }
}

/// The numerator and the denominator, whose first printed coefficient is 1.
#[inline]
pub(crate) fn reconstruct(
    context: Context<'_>,
    goal: Goal,
    values: &mut BlackBox<'_>,
) -> Result<[Polynomial<Rational>; 2]> {
    // The primes are the same on every machine, as the points are.
    let mut images = Images::without_inputs(context, PrimeSize::Bits50)?;
    let (mut candidate, mut leading, mut declined, mut next_guess) = (None, None, 0, 0.0);
    for _ in 0..MAX_BLACK_BOX_BITS / PrimeSize::Bits50.bits() as usize {
        context.progress.part(0.0).done()?;
        let prime = images.next_prime();
        if let Some(found) = candidate.take()
            && agrees(&prime.field, &found, values)?
        {
            return Ok(found);
        }
        let parts = match goal.modulo(&prime.field, values) {
            Err(Error::Declined { .. }) if declined < DECLINED_PRIMES => {
                declined += 1;
                continue;
            }
            parts => parts?,
        };
        declined = 0;
        // An unlucky prime gives a common factor, or divides the first coefficient. Either lowers the first term.
        let own = Some((degree(&parts[1].0), parts[1].0.exponent(first_printed(&parts[1].0))));
        if own > leading {
            images.clear();
            (leading, next_guess) = (own.clone(), 0.0);
        }
        if own == leading {
            images.push(prime, parts.into())?;
        }
        if images.bits() >= next_guess {
            next_guess = images.bits() * (1.0 + MODULUS_GROWTH);
            candidate = guess(&mut images)?;
        }
    }
    Err(Error::TooLarge { what: "bits in the modulus of a black box", limit: MAX_BLACK_BOX_BITS })
}

fn guess(images: &mut Images<'_>) -> Result<Option<[Polynomial<Rational>; 2]>> {
    let Some(denominator) = images.fractions(1)? else { return Ok(None) };
    images.fractions(0)?.map(|numerator| Ok([trimmed(numerator)?, trimmed(denominator)?])).transpose()
}

/// Whether the box has the values of a fraction at some random points.
#[inline]
fn agrees(k: &Zmod, [above, below]: &[Polynomial<Rational>; 2], values: &mut BlackBox<'_>) -> Result<bool> {
    let (numerator, denominator) = match (reduce(k, &above.1), reduce(k, &below.1)) {
        (Err(Error::DenominatorNotUnit { .. }), _) | (_, Err(Error::DenominatorNotUnit { .. })) => return Ok(false),
        (numerator, denominator) => (numerator?, denominator?),
    };
    let (mut random, mut checked) = (RandomWords::new(k.modulus()), 0);
    for _ in 0..CHECK_ROUNDS {
        let point = |_| collect((0..above.0.vars()).map(|_| random.word() % k.modulus()));
        let points = try_collect((checked..CHECKED_POINTS).map(point))?;
        let found = values(k, &points);
        check_len("values from the black box", points.len(), found.len())?;
        for (point, value) in points.iter().zip(found) {
            let Some(value) = value else { continue };
            if evaluate_at(k, &above.0, &numerator, point)?
                != k.mul(value, evaluate_at(k, &below.0, &denominator, point)?)
            {
                return Ok(false);
            }
            checked += 1;
        }
        if checked == CHECKED_POINTS {
            return Ok(true);
        }
    }
    Ok(false)
}
