//! The product of one quotient with its divisor, which grows as the coefficients of the quotient become known.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, reserve};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::kronecker::Kronecker;
use super::monomials::Monomials;
use super::relation::Relation;
use super::relaxed::Relaxed;
use super::support::Divisor;
use crate::cutoffs::Cutoffs;
use crate::point_set::monitor::Monitor;
use crate::point_set::points::gather;

#[derive(Debug)]
pub(super) enum Stream<W> {
    /// A product in one variable, of `len` positions. The divisor is negated, and its leading term comes first.
    Dense { divisor: Buffer<W>, len: usize, remainder: RemainderShares },
    /// The divisor without its leading term. Each selected monomial has a row of `targets`: the products of its
    /// cofactor with these terms. Its position is the number of that row.
    Sparse { tail: Vec<W>, targets: Vec<u32> },
}

/// The monomials of the remainder that a dense product reaches, and their ascending positions.
#[derive(Debug)]
pub(super) struct RemainderShares {
    monomials: Vec<u32>,
    positions: Vec<u32>,
}

impl RemainderShares {
    fn new(monomials: &Monomials, unselected: &[u32], map: &Kronecker, monitor: &Monitor<'_>) -> Result<Self> {
        let share = |&monomial: &u32| Some((map.position(monomials.exponent(monomial))?, monomial));
        let mut shares = collect(unselected.iter().filter_map(share))?;
        monitor.claim(size_of_val(&*shares))?;
        shares.sort_unstable();
        let positions = collect(shares.iter().map(|&(position, _)| position))?;
        Ok(Self { monomials: collect(shares.iter().map(|&(_, monomial)| monomial))?, positions })
    }
}

/// The substitution for a dense product, unless its box is so empty, as in many variables, that going term by term is
/// cheaper.
pub(super) fn substitution<W: Word>(k: &WordRing<W>, monomials: &Monomials, divisor: &Divisor<W>) -> Option<Kronecker> {
    let pairs = divisor.selected.len() as f64 * divisor.polynomial.terms.len() as f64;
    Kronecker::new(monomials, divisor)
        .filter(|map| map.len as f64 <= pairs * Cutoffs::of(k).point_set.dense_len_per_pair)
}

impl<W: Word> Stream<W> {
    /// `unselected` lists the monomials of the remainder.
    pub(super) fn dense(
        k: &WordRing<W>,
        monomials: &Monomials,
        unselected: &[u32],
        polynomial: &Relation<W>,
        map: &Kronecker,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let lead = map.image(polynomial.entries(polynomial.terms[0]));
        monitor.claim((lead + 1).saturating_mul(size_of::<W>()))?;
        let mut divisor = Buffer::zeros(lead + 1)?;
        for &term in &polynomial.terms {
            divisor[lead - map.image(polynomial.entries(term))] = k.neg(polynomial.coefficients[term as usize]);
        }
        Ok(Self::Dense { divisor, len: map.len, remainder: RemainderShares::new(monomials, unselected, map, monitor)? })
    }

    pub(super) fn sparse(monomials: &Monomials, divisor: &Divisor<W>, monitor: &Monitor<'_>) -> Result<Self> {
        let (polynomial, tail) = (&divisor.polynomial, &divisor.polynomial.terms[1..]);
        let pairs = divisor.selected.len().saturating_mul(tail.len());
        monitor.claim(pairs.saturating_mul(size_of::<u32>()).saturating_add(tail.len() * size_of::<W>()))?;
        let (mut targets, mut product) = (reserve(pairs)?, filled(polynomial.lead.len(), 0)?);
        for &number in &divisor.selected {
            for &term in tail {
                polynomial.replace_lead(monomials.exponent(number), term, &mut product);
                targets.push(monomials.number(&product).expect("the support holds every product"));
            }
        }
        Ok(Self::Sparse { tail: collect(tail.iter().map(|&term| polynomial.coefficients[term as usize]))?, targets })
    }

    /// The product with a quotient of which nothing is known yet.
    pub(super) fn start<'a>(&'a self, k: &'a WordRing<W>) -> Result<Running<'a, W>> {
        Ok(match self {
            Self::Dense { divisor, len, remainder } => {
                Running::Dense { product: Relaxed::new(k, divisor, *len)?, remainder }
            }
            Self::Sparse { tail, targets } => Running::Sparse { tail, targets, multiple: Buffer::zeros(tail.len())? },
        })
    }
}

/// A [`Stream`] under way.
pub(super) enum Running<'a, W> {
    Dense { product: Relaxed<'a, W>, remainder: &'a RemainderShares },
    Sparse { tail: &'a [W], targets: &'a [u32], multiple: Buffer<W> },
}

impl<W: Word> Running<'_, W> {
    /// What has yet to be added to the monomial at a position, once the quotient is known up to there.
    pub(super) fn share(&mut self, position: u32) -> Result<W> {
        match self {
            Self::Dense { product, .. } => product.advance(position as usize),
            Self::Sparse { .. } => Ok(W::ZERO),
        }
    }

    /// Takes in a coefficient of the quotient. A sparse stream subtracts its multiple of the divisor from `work` at once.
    pub(super) fn reduce(&mut self, k: &WordRing<W>, position: u32, coefficient: W, work: &mut [W]) {
        match self {
            Self::Dense { product, .. } => product.set(position as usize, coefficient),
            Self::Sparse { tail, targets, multiple } => {
                k.assign_scaled(multiple, tail, k.neg(coefficient));
                k.add_listed(work, 0, &targets[position as usize * tail.len()..][..tail.len()], multiple);
            }
        }
    }

    /// Adds the shares of the monomials of the remainder to `work`, once the whole quotient is known.
    pub(super) fn finish(&mut self, k: &WordRing<W>, work: &mut [W]) -> Result<()> {
        if let Self::Dense { product, remainder } = self {
            k.add_listed(work, 0, &remainder.monomials, &gather(product.finish()?, &remainder.positions)?);
        }
        Ok(())
    }
}
