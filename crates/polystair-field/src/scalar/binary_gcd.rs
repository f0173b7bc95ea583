//! Inverses modulo an odd number by Stein's binary algorithm, whose steps have neither a division nor a branch.

use std::hint::select_unpredictable;

use super::Montgomery;
use super::limbs::add_limbs;
use crate::word::Word;

/// 1/x for x below a modulus of one limb. The halvings are counted, and made up for at the end (Kaliski).
pub(super) fn inverse(x: u64, modulus: u64, negated_inverse: u64) -> Option<u64> {
    let mut halvings = (x != 0).then(|| x.trailing_zeros())?;
    // a·2^halvings = ±u·x and b·2^halvings = ∓v·x. Neither cofactor passes the modulus, which is a·v + b·u.
    let (mut a, mut b, mut u, mut v, mut is_negative) = (x >> halvings, modulus, 1u64, 0u64, false);
    while a != b {
        let (difference, is_less) = a.overflowing_sub(b);
        let zeros = difference.trailing_zeros();
        (u, v) = (u.wrapping_add(v), select_unpredictable(is_less, u, v) << zeros);
        (a, b) = (select_unpredictable(is_less, b.wrapping_sub(a), difference) >> zeros, a.min(b));
        (halvings, is_negative) = (halvings.wrapping_add(zeros), is_negative ^ is_less);
    }
    let halve = |value: u64, times: u32| {
        let multiple = value.wrapping_mul(negated_inverse) & u64::MAX.checked_shr(64 - times).unwrap_or(0);
        ((u128::from(multiple) * u128::from(modulus) + u128::from(value)) >> times) as u64
    };
    let scaled = if is_negative { v } else { u };
    (a == 1).then(|| if halvings <= 64 { halve(scaled, halvings) } else { halve(halve(scaled, 64), halvings - 64) })
}

/// The halvings in a round. The two factors of a row then fit one limb, with their signs.
const ROUND: u32 = 30;

/// `numerator`/x for several limbs, by Pornin's method ("Optimized binary GCD for modular inversion"): each round works
/// on one limb that stands for a whole number, and then applies its steps to all limbs at once.
pub(super) fn quotient<const N: usize>(ring: &Montgomery<N>, numerator: [u64; N], x: [u64; N]) -> Option<[u64; N]> {
    // `numerator` times each remainder is x times its cofactor. The second remainder stays odd, and ends as the GCD.
    let (mut remainders, mut cofactors) = ([x, ring.modulus], [numerator, [0; N]]);
    while remainders[0] != [0; N] {
        let (old_remainders, old_cofactors) = (remainders, cofactors);
        for (index, mut row) in round(approximations(&old_remainders)).into_iter().enumerate() {
            let (mut remainder, top) = combination(row, old_remainders.each_ref());
            // An approximation may have compared wrongly.
            if top < 0 {
                (row, remainder) = (row.map(|factor| -factor), add_limbs(remainder.map(|limb| !limb), Word::ONE).0);
            }
            (remainders[index], cofactors[index]) = (remainder, modular_combination(ring, row, &old_cofactors));
        }
    }
    (remainders[1] == <[u64; N]>::ONE).then_some(cofactors[1])
}

/// The lowest [`ROUND`] bits of each number, below its bits from the top of the larger one down.
#[inline(always)]
fn approximations<const N: usize>([a, b]: &[[u64; N]; 2]) -> [u64; 2] {
    let Some(top) = (1..N).rfind(|&limb| a[limb] | b[limb] != 0) else { return [a[0], b[0]] };
    let zeros = (a[top] | b[top]).leading_zeros();
    let leading = |x: &[u64; N]| x[top] << zeros | x[top - 1] >> 1 >> (63 - zeros);
    [a, b].map(|x| leading(x) >> ROUND << ROUND | x[0] & ((1 << ROUND) - 1))
}

/// The matrix of the steps with [`ROUND`] halvings, times 2^`ROUND`. The sizes in a row add up to that at most.
#[inline(always)]
fn round([mut a, mut b]: [u64; 2]) -> [[i64; 2]; 2] {
    // A row (f, g) is f + g·2^32.
    let (mut first, mut second, mut left, mut zeros) = (1i64, 1i64 << 32, ROUND, a.trailing_zeros());
    while zeros < left {
        (a, second, left) = (a >> zeros, second << zeros, left - zeros);
        let ((difference, is_less), row) = (a.overflowing_sub(b), first.wrapping_sub(second));
        zeros = difference.trailing_zeros();
        (first, second) = (select_unpredictable(is_less, -row, row), select_unpredictable(is_less, first, second));
        (a, b) = (select_unpredictable(is_less, b.wrapping_sub(a), difference), a.min(b));
    }
    [first, second << left].map(|row| [i64::from(row as i32), (row - i64::from(row as i32)) >> 32])
}

/// Σ factor·number / 2^[`ROUND`], which is an integer, as its low limbs and a signed one above them.
#[inline(always)]
fn combination<const N: usize, const K: usize>(factors: [i64; K], numbers: [&[u64; N]; K]) -> ([u64; N], i64) {
    let mut carry = 0i128;
    let limbs: [u64; N] = std::array::from_fn(|limb| {
        let sum = (0..K).fold(carry, |sum, term| sum + i128::from(factors[term]) * i128::from(numbers[term][limb]));
        carry = sum >> 64;
        sum as u64
    });
    let above = |limb: usize| limbs.get(limb + 1).copied().unwrap_or(carry as u64);
    (std::array::from_fn(|limb| limbs[limb] >> ROUND | above(limb) << (64 - ROUND)), carry as i64 >> ROUND)
}

/// The same in the ring, where a multiple of the modulus makes the division exact.
#[inline(always)]
fn modular_combination<const N: usize>(ring: &Montgomery<N>, [f, g]: [i64; 2], [u, v]: &[[u64; N]; 2]) -> [u64; N] {
    let lowest = u[0].wrapping_mul(f as u64).wrapping_add(v[0].wrapping_mul(g as u64));
    let multiple = lowest.wrapping_mul(ring.negated_inverse) & ((1 << ROUND) - 1);
    // In (−p, 2p).
    let (low, top) = combination([f, g, multiple as i64], [u, v, &ring.modulus]);
    if top < 0 { add_limbs(low, ring.modulus).0 } else { ring.reduce_once(low, top > 0) }
}
