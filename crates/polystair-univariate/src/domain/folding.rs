//! One value of a polynomial from its values on a domain, in linear time.
//!
//! With f = e(x²) + x·o(x²), f(z) is the value at z² of e + z·o, whose values follow from those of f at the pairs ±x.
//! That is the fold of Ben-Sasson, Bentov, Horesh and Riabzev's FRI. It equals the barycentric formula, but divides by no
//! z − x, so z may be a point of the domain, or differ from one by a zero divisor.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Word, WordRing, bit_reversed_powers};

use super::Order;
use crate::words::{add, multiply};

/// The value at `point` of the polynomial that has the first `len` words as its values on the subgroup of `root`, or
/// on its start in bit-reversed order. There are as many words as the order of the root.
pub(crate) fn value_at<W: Word>(
    k: &WordRing<W>,
    root: W,
    (words, len, order): (Buffer<W>, usize, Order),
    mut point: W,
) -> Result<W> {
    let (bits, mut values) = (words.len().ilog2(), order.to_working(k, words, len)?);
    values.truncate(len);
    let Some(lower_bits) = bits.checked_sub(1) else { return Ok(values[0]) };
    // Entry i is the inverse of point 2i. Squaring takes that point to point i, so one table serves every fold.
    let inverse_root = k.pow(root, &[(1 << bits) - 1]);
    let inverse_points: Buffer<Mont<W>> = k.converted(bit_reversed_powers(k, inverse_root, lower_bits, len / 2)?)?;
    let half = k.inverse(k.integer(2)).expect("a domain of several points has 2 as a unit");
    // The answer is `sum` + `factor`·(the value at `point` of the polynomial with `values`).
    let (mut sum, mut factor) = (W::ZERO, W::ONE);
    while values.len() > 1 {
        if values.len() % 2 == 1 {
            let (last_point, last_value) = split_off_last(k, root, bits, &mut values)?;
            sum = k.add(sum, k.mul(factor, last_value));
            factor = k.mul(factor, k.sub(point, last_point));
        }
        values = doubled_fold(k, &values, &inverse_points, point)?;
        (point, factor) = (k.mul(point, point), k.mul(factor, half));
    }
    Ok(k.add(sum, k.mul(factor, values[0])))
}

/// Twice the values of e + z·o.
fn doubled_fold<W: Word>(k: &WordRing<W>, values: &[W], inverse_points: &[Mont<W>], z: W) -> Result<Buffer<W>> {
    const STRIP: usize = 128;
    k.build(values.len() / 2, |start, piece: &mut [W]| {
        let (mut minus, mut difference) = ([W::ZERO; STRIP], [W::ZERO; STRIP]);
        for (start, plus) in (start..).step_by(STRIP).zip(piece.chunks_mut(STRIP)) {
            let (minus, difference) = (&mut minus[..plus.len()], &mut difference[..plus.len()]);
            for ((plus, minus), pair) in plus.iter_mut().zip(&mut *minus).zip(values[2 * start..].chunks_exact(2)) {
                (*plus, *minus) = (pair[0], pair[1]);
            }
            difference.copy_from_slice(plus);
            k.sub_assign(difference, minus);
            k.mul_mont_assign(difference, &inverse_points[start..][..plus.len()]);
            k.add_assign(plus, minus);
            k.add_scaled(plus, difference, z);
        }
    })
}

/// The last point p and its value v. The other values become those of (f − v)/(x − p), whose points come in pairs.
fn split_off_last<W: Word>(k: &WordRing<W>, root: W, bits: u32, values: &mut Buffer<W>) -> Result<(W, W)> {
    let (last, mut points) = (values.len() - 1, bit_reversed_powers(k, root, bits, values.len())?);
    let (point, value) = (points[last], values[last]);
    for (words, constant) in [(&mut points, point), (&mut *values, value)] {
        words.truncate(last);
        add(k, words, &k.build(last, |_, piece| piece.fill(k.neg(constant)))?);
    }
    multiply(k, values, &k.inverses(&points)?.expect("powers of a principal root differ by units"));
    Ok((point, value))
}
