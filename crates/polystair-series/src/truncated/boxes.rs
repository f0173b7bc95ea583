//! Products in a box of n variables, by n products in one variable and no padding.
//!
//! With sides d_v, the substitution x_v → z^(d_0 ⋯ d_(v − 1)) is wrong only in that an exponent which overflows
//! carries into the next variable. So each x_v is also scaled by a factor t_v, with t_v^d_v = u·t_(v + 1). Every carry
//! then leaves a factor u, and a coefficient of the result is a polynomial in u of degree below n. Its value at 0, where
//! nothing carries, follows from those at 1, …, n. This is Schost's deformation, to the ideal of all
//! x_v^d_v − u·x_(v + 1).

use std::ops::Range;
use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Word, WordRing, parallel};
use polystair_lattice::LowerSet;

use super::estimate::bytes;
use super::packing::{Packing, Strides, mul_parts};
use super::{Estimate, Multiplier, Part};
use crate::costs::Costs;

#[derive(Debug)]
pub(super) struct Twisted<W> {
    ring: WordRing<W>,
    packing: Arc<Packing>,
    /// Of the variables that occur.
    sides: Vec<usize>,
    /// For u = 2, …, n, the factors t_v and their inverses.
    twists: Vec<[Vec<W>; 2]>,
}

pub(super) fn strides(shape: &LowerSet) -> Result<Strides> {
    Strides::new(shape, |side| side)
}

fn proper_sides(shape: &LowerSet) -> Vec<usize> {
    shape.sides().iter().copied().filter(|&side| side > 1).collect()
}

/// `None` unless 1, …, n are units.
pub(super) fn estimate<W: Word>(
    k: &WordRing<W>,
    shape: &LowerSet,
    strides: &Strides,
    costs: &Costs,
) -> Option<Estimate> {
    let vars = proper_sides(shape).len().max(1);
    if k.least_non_unit_below(vars + 1).is_some() {
        return None;
    }
    let (product, vars, len) = (strides.estimate(k, shape), vars as f64, strides.len as f64);
    let twisting = costs.twist_term * len * k.cost() + costs.twist_variable * vars;
    Some(Estimate {
        cost: vars * product.cost + (vars - 1.0) * twisting + costs.twist_variable,
        plan_bytes: product.plan_bytes + bytes::<W>(2.0 * vars * vars),
        // The table, the twisted factors and their product.
        product_bytes: product.product_bytes + bytes::<W>(4.0 * len),
    })
}

impl<W: Word> Twisted<W> {
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, packing: Arc<Packing>) -> Self {
        let sides = proper_sides(shape);
        let factors = |ratio: W| -> Vec<W> {
            let next = |factor: &mut W, &side: &usize| {
                Some(std::mem::replace(factor, k.mul(k.pow(*factor, &[side as u64]), ratio)))
            };
            sides.iter().scan(W::ONE, next).collect()
        };
        let twist = |u: W| [k.inverse(u).expect("1, …, n are units"), u].map(factors);
        let twists = (2..=sides.len() as u64).map(|u| twist(k.integer(u))).collect();
        Self { ring: k.clone(), packing, sides, twists }
    }

    /// Fills `table` with `first`·t^e, for the exponent e of each place.
    fn tabulate(&self, table: &mut [Mont<W>], first: W, factors: &[W]) {
        let (k, mut known) = (&self.ring, 1);
        table[0] = k.mont(first);
        for (&side, mut leap) in self.sides.iter().zip(factors.iter().copied()) {
            let end = table.len().min(known * side);
            while known < end {
                let (done, rest) = table[..end].split_at_mut(known);
                let count = known.min(rest.len());
                parallel::for_each_piece(&mut rest[..count], |start, piece| {
                    k.assign_scaled(piece, &done[start..][..piece.len()], leap);
                });
                (known, leap) = (known + count, k.mul(leap, leap));
            }
        }
    }

    /// As [`Multiplier::mul`], on places.
    fn mul_packed(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        let (k, mut sum) = (&self.ring, mul_parts(&self.ring, a, b, wanted.clone())?);
        let volumes =
            self.sides.iter().scan(1, |volume, side| Some(std::mem::replace(volume, side.saturating_mul(*volume))));
        let vars = volumes.take_while(|&volume| volume < wanted.end).count();
        if vars == 1 {
            return Ok(sum);
        }
        // The n-th difference of a polynomial P of degree below n vanishes: P(0) = Σ (−1)^(u − 1)·C(n, u)·P(u).
        parallel::for_each_piece(&mut sum, |_, piece| k.scale(piece, k.integer(vars as u64)));
        let (mut table, mut binomial) = (k.scratch(wanted.end)?, vars as u64);
        for (u, [factors, inverses]) in (2..=vars).zip(&self.twists) {
            self.tabulate(&mut table, W::ONE, factors);
            let twist = |part: Part<'_, W>| {
                k.build(part.words.len(), |start, piece| {
                    piece.copy_from_slice(&part.words[start..][..piece.len()]);
                    k.mul_mont_assign(piece, &table[part.start + start..][..piece.len()]);
                })
            };
            let (left, right) = (twist(a)?, if a.is(b) { None } else { Some(twist(b)?) });
            let (left, right) = (Part::at(a.start, &left), Part::at(b.start, right.as_ref().unwrap_or(&left)));
            let product = mul_parts(k, left, right, wanted.clone())?;
            binomial = binomial * (vars + 1 - u) as u64 / u as u64;
            let size = k.integer(binomial);
            self.tabulate(&mut table, if u % 2 == 0 { k.neg(size) } else { size }, inverses);
            parallel::for_each_piece(&mut sum, |start, piece| {
                let len = piece.len();
                k.add_product(piece, &product[start..][..len], &table[wanted.start + start..][..len]);
            });
        }
        Ok(sum)
    }
}

impl<W: Word> Multiplier<W> for Twisted<W> {
    fn mul(&self, a: Part<'_, W>, b: Part<'_, W>, wanted: Range<usize>) -> Result<Buffer<W>> {
        self.packing.through(&self.ring, [a, b], wanted, |a, b, wanted| self.mul_packed(a, b, wanted))
    }

    fn half(&self, end: usize) -> usize {
        self.packing.half(end)
    }
}
