//! The dispatcher of packed products, and Karatsuba's method.

use std::ops::Range;

use polystair_core::Result;
use polystair_field::internal::{Binary, CANTOR_GRANULE};

use crate::convolution::Demand;
use crate::costs::{ADDITIVE_CALLS, KARATSUBA_CALLS, PACKED_CALL};
use crate::cutoffs::{Cutoffs, LEAST_SPARSE_BITS, MOST_SPARSE_BITS};
use crate::sparse;

/// How words of a packed product are computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PackedRecipe {
    Schoolbook,
    Karatsuba,
    /// An additive transform of pieces of 32 bits.
    Transform,
}

impl PackedRecipe {
    /// The cheapest for factors of so many words, and its cost.
    pub(crate) fn choose(k: Binary<'_>, [left, right]: [usize; 2], wanted: Range<usize>) -> (Self, f64) {
        let (long, short) = (left.max(right), left.min(right));
        let schoolbook = Demand::part(left, right, wanted).pairs() * k.costs().word_pair + PACKED_CALL;
        if !pays_to_split(k, short) {
            return (Self::Schoolbook, schoolbook);
        }
        let transform = (Self::Transform, transform_cost(k, points(left, right)));
        if short > Cutoffs::of(&k).most_untransformed_words {
            return transform;
        }
        let karatsuba = long as f64 / short as f64 * karatsuba_cost(k, short);
        let recipes = [
            (Self::Schoolbook, schoolbook * Cutoffs::of(&k).quadratic_penalty),
            (Self::Karatsuba, karatsuba),
            transform,
        ];
        recipes.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are three")
    }
}

/// Whether a quarter of a schoolbook product costs more than the calls of a step of Karatsuba's method.
fn pays_to_split(k: Binary<'_>, words: usize) -> bool {
    let quarter = 0.25 * words as f64 * words as f64 * k.costs().word_pair;
    words > 1 && quarter * Cutoffs::of(&k).quadratic_penalty > KARATSUBA_CALLS
}

fn karatsuba_cost(k: Binary<'_>, words: usize) -> f64 {
    match pays_to_split(k, words) {
        true => 3.0 * karatsuba_cost(k, words.div_ceil(2)) + KARATSUBA_CALLS,
        false => (words * words) as f64 * k.costs().word_pair + PACKED_CALL,
    }
}

/// Three additive transforms and the product between them.
pub(crate) fn transform_cost(k: Binary<'_>, points: usize) -> f64 {
    points as f64 * (1.5 * f64::from(points.next_power_of_two().ilog2()) + 1.0) * k.costs().butterfly + ADDITIVE_CALLS
}

fn points(left: usize, right: usize) -> usize {
    (2 * (left + right) - 1).next_multiple_of(CANTOR_GRANULE)
}

/// Adds the words of a·b from number `start` on. Unless that is 0, the first is meaningless.
pub(crate) fn add_product(k: Binary<'_>, to: &mut [u64], a: &[u64], b: &[u64], start: usize) -> Result<()> {
    let recipe = match pays_to_split(k, a.len().min(b.len())) {
        true => PackedRecipe::choose(k, [a.len(), b.len()], start..start + to.len()).0,
        false => PackedRecipe::Schoolbook,
    };
    if recipe == PackedRecipe::Schoolbook {
        k.add_packed_product(to, a, b, start);
        return Ok(());
    }
    let mut product = k.zeros(a.len() + b.len())?;
    if recipe == PackedRecipe::Karatsuba {
        // Each level takes one word more than its long factor has, at most.
        add_by_karatsuba(k, &mut product, [a, b], &mut k.scratch(2 * (a.len().max(b.len()) + usize::BITS as usize))?);
    } else {
        add_by_transform(k, &mut product, [a, b])?;
    }
    k.add_packed(to, product.get(start..).unwrap_or_default());
    Ok(())
}

/// Whether these factors are faster packed than one term at a time. A term costs a pass over the other factor.
pub(crate) fn pays_for<T: Copy + Eq>(factors: [&[T]; 2], zero: T) -> bool {
    let is_short = factors[0].len() + factors[1].len() < LEAST_SPARSE_BITS;
    is_short || !factors.iter().any(|factor| sparse::has_at_most(factor, zero, MOST_SPARSE_BITS))
}

/// Calls `read` with packed words of a product and the bit in them at which the wanted coefficients start. `pack(side, words)`
/// writes the factor of `lens[side]` coefficients.
pub(crate) fn with_product<R>(
    k: Binary<'_>,
    lens: [usize; 2],
    wanted: Range<usize>,
    pack: impl Fn(usize, &mut [u64]) -> Result<()>,
    read: impl FnOnce(&[u64], usize) -> Result<R>,
) -> Result<R> {
    let ([left, right], first) = (lens.map(|len| len.div_ceil(64)), (wanted.start / 64).saturating_sub(1));
    k.with_scratch(left + right + wanted.end.div_ceil(64) - first, |words| {
        let (factors, product) = words.split_at_mut(left + right);
        let (a, b) = factors.split_at_mut(left);
        pack(0, a)?;
        pack(1, b)?;
        product.fill(0);
        add_product(k, product, a, b, first)?;
        read(product, wanted.start - 64 * first)
    })
}

fn add_by_karatsuba(k: Binary<'_>, to: &mut [u64], [a, b]: [&[u64]; 2], scratch: &mut [u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if !pays_to_split(k, short.len()) {
        return k.add_packed_product(&mut to[..a.len() + b.len()], long, short, 0);
    }
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        add_by_karatsuba(k, to, [long_low, short], scratch);
        return add_by_karatsuba(k, &mut to[half..], [long_high, short], scratch);
    }
    let ((short_low, short_high), (own, scratch)) = (short.split_at(half), scratch.split_at_mut(2 * half));
    for (factors, start) in [([long_low, short_low], 0), ([long_high, short_high], half)] {
        own.fill(0);
        add_by_karatsuba(k, own, factors, scratch);
        k.add_packed(&mut to[start..], own);
        k.add_packed(&mut to[start + half..], own);
    }
    let (long_sum, short_sum) = own.split_at_mut(half);
    for (sum, low, high) in [(&mut *long_sum, long_low, long_high), (&mut *short_sum, short_low, short_high)] {
        sum.copy_from_slice(low);
        k.add_packed(sum, high);
    }
    add_by_karatsuba(k, &mut to[half..], [long_sum, short_sum], scratch);
}

fn add_by_transform(k: Binary<'_>, to: &mut [u64], [a, b]: [&[u64]; 2]) -> Result<()> {
    let points = points(a.len(), b.len());
    let values = |factor: &[u64]| {
        k.written(points.next_power_of_two(), |data| {
            k.unpack(32, factor, 0, &mut data[..2 * factor.len()]);
            k.transform(data, 2 * factor.len(), points);
            Ok(())
        })
    };
    let mut product = values(a)?;
    k.mul_values(&mut product[..points], &values(b)?);
    k.inverse_transform(&mut product, points);
    k.add_pieces(to, &product[..2 * (a.len() + b.len()) - 1]);
    Ok(())
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_field::internal::{AnyEngine, Internals};

    use super::PackedRecipe;

    #[test]
    fn recipes_follow_the_lengths() {
        let two = Zmod::new(2).unwrap();
        let AnyEngine::Bits64(engine) = two.engine() else { panic!("2 is even") };
        let choose =
            |left, right| PackedRecipe::choose(engine.ring().binary().unwrap(), [left, right], 0..left + right).0;
        assert_eq!([choose(4, 4), choose(100_000, 2)], [PackedRecipe::Schoolbook; 2]);
        assert_eq!(choose(70, 70), PackedRecipe::Karatsuba);
        assert_eq!(choose(4000, 4000), PackedRecipe::Transform);
    }
}
