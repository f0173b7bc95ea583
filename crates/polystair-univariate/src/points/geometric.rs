//! Points in geometric progression.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::{evaluate, interpolate};
use crate::convolution::{Convolution, Demand};
use crate::cutoffs::Cutoffs;
use crate::product::mul_into;
use crate::words::scale;
use crate::words::{add, assign, multiply, reversed, running_products, trimmed};

/// Writes the values of f at the first terms of the progression `first`, `first`·`ratio`, …
///
/// With t_i = ratio^(i(i−1)/2), ratio^(ij) = t_(i+j) / (t_i·t_j), which makes this a middle product (Bluestein).
pub fn evaluate_geometric<W: Word>(k: &WordRing<W>, f: &[W], first: W, ratio: W, values: &mut [W]) -> Result<()> {
    let (f, count) = (trimmed(f), values.len());
    let is_direct = f.len().min(count) <= Cutoffs::of(k).always_direct;
    let Some(inverse) = (!is_direct).then(|| k.inverse(ratio)).flatten() else {
        return evaluate(k, f, &k.progression(first, ratio, count)?, values);
    };
    let inverse_chirp = chirp(k, inverse, f.len().max(count))?;
    let mut terms = k.copy(f)?;
    multiply(k, &mut terms, &inverse_chirp);
    if first != W::ONE {
        multiply(k, &mut terms, &k.progression(W::ONE, first, f.len())?);
    }
    mul_into(k, &reversed(k, &terms)?, &chirp(k, ratio, f.len() - 1 + count)?, f.len() - 1, values)?;
    multiply(k, values, &inverse_chirp);
    Ok(())
}

/// Writes the polynomial with these values on the progression, in as many coefficients (Bostan and Schost).
///
/// With q the ratio and u_i = (q − 1) ⋯ (q^i − 1), let e_i = (−1)^i·t_i/u_i. Convolving v_i/u_i with e gives t_i times
/// the Newton coefficients c_i, and correlating u_i·c_i with e gives u_i·first^i·f_i.
pub fn interpolate_geometric<W: Word>(
    k: &WordRing<W>,
    first: W,
    ratio: W,
    values: &[W],
    words: &mut [W],
) -> Result<()> {
    let len = values.len();
    let as_arbitrary = |words: &mut [W]| interpolate(k, &k.progression(first, ratio, len)?, values, words);
    let Some(inverse_ratio) = k.inverse(ratio).filter(|_| len > 1) else { return as_arbitrary(words) };
    // The terms start·step^i + shift.
    let affine = |start: W, step: W, shift: W| {
        let mut terms = k.progression(start, step, len)?;
        add(k, &mut terms, &k.build(len, |_, piece| piece.fill(shift))?);
        Ok(terms)
    };
    // These two are 1/u and e, up to the factors in their first entries.
    let over_u = remaining_products(k, affine(ratio, ratio, k.neg(W::ONE))?)?;
    let e = remaining_products(k, affine(W::ONE, inverse_ratio, k.neg(ratio))?)?;
    let factor = k.pow(k.mul(over_u[0], e[0]), &[2]);
    let Some(inverse) = k.inverse(k.mul(factor, first)) else { return as_arbitrary(words) };
    let u_over_t = running_products(k, &affine(k.neg(W::ONE), inverse_ratio, ratio)?)?;

    let plan = Convolution::new(k, Demand::part(len, len, 0..len))?;
    let e = plan.prepare(&e)?;
    assign(words, values);
    let convolve = |words: &mut [W]| plan.finish(plan.product(plan.prepare(words)?, &e)?, 0, words);
    multiply(k, words, &over_u);
    convolve(words)?;
    multiply(k, words, &u_over_t);
    words.reverse();
    convolve(words)?;
    words.reverse();
    multiply(k, words, &over_u);
    if first == W::ONE {
        scale(k, words, inverse);
    } else {
        multiply(k, words, &k.progression(k.mul(inverse, first), k.mul(inverse, factor), len)?);
    }
    Ok(())
}

/// Entry i is the product of the factors from number i on, without the last.
fn remaining_products<W: Word>(k: &WordRing<W>, mut factors: Buffer<W>) -> Result<Buffer<W>> {
    let last = factors.len() - 1;
    factors[..last].reverse();
    reversed(k, &running_products(k, &factors)?)
}

/// The numbers t_i, by doubling: t_(m+i) = t_m·t_i·ratio^(mi).
fn chirp<W: Word>(k: &WordRing<W>, ratio: W, len: usize) -> Result<Buffer<W>> {
    let mut chirp = k.padded(&[W::ONE], len)?;
    // ratio^m and t_m.
    let (mut leap, mut next) = (ratio, W::ONE);
    for known in (0..len.next_power_of_two().ilog2()).map(|level| 1 << level) {
        let (done, rest) = chirp.split_at_mut(known);
        let count = known.min(rest.len());
        rest[..count].copy_from_slice(&k.progression(next, leap, count)?);
        multiply(k, &mut rest[..count], done);
        next = k.mul(k.mul(next, next), k.pow(leap, &[known as u64]));
        leap = k.mul(leap, leap);
    }
    Ok(chirp)
}
