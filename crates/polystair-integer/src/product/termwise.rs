//! Each term that is not zero by each other.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled};
use polystair_lattice::internal::rest_of_row;

use super::ProductShapes;
use crate::context::zeros;
use crate::number::limbs::{overwrite_zero, signed_limbs};
use crate::number::{Integer, Number};
use crate::sizes::Sizes;
use crate::term_rows::{TermRows, multiply_monomials};

/// Visits the index in the result and in each factor of each product of two terms that the result keeps.
#[inline]
fn for_each_pair<N: Number>(
    shapes: &ProductShapes,
    factors: [&[N]; 2],
    mut visit: impl FnMut(usize, usize, usize),
) -> Result<()> {
    let [left, right] = [0, 1].map(|side| {
        let is_term = |index: usize| !factors[side][index].vanishes();
        match shapes {
            ProductShapes::Line(lens, _) => TermRows::of_line(lens[side], is_term),
            ProductShapes::Sets(plan) => TermRows::new(&plan.factors[side], is_term),
        }
    });
    let (left, right, mut monomial) = (left?, right?, Vec::new());
    for a in left.rows() {
        for b in right.rows() {
            let row = match shapes {
                ProductShapes::Line(_, len) => Some(0..*len),
                ProductShapes::Sets(plan) => {
                    multiply_monomials(a.monomial, b.monomial, &mut monomial);
                    rest_of_row(&plan.result, &monomial)
                }
            };
            let Some(row) = row else { continue };
            for i in a.powers.iter().map(|&power| power as usize).take_while(|&i| i < row.len()) {
                for j in b.powers.iter().map(|&power| power as usize).take_while(|&j| i + j < row.len()) {
                    visit(row.start + i + j, a.start + i, b.start + j);
                }
            }
        }
    }
    Ok(())
}

/// Adds the product to `sums`.
pub(super) fn add_product<N: Number>(
    shapes: &ProductShapes,
    factors @ [a, b]: [&[N]; 2],
    sums: &mut [N],
) -> Result<()> {
    for_each_pair(shapes, factors, |index, i, j| match (a[i].times(&b[j]), &mut sums[index]) {
        (product, sum) if sum.vanishes() => *sum = product,
        (product, sum) => *sum += &product,
    })
}

/// A sum of products of integers of one limb, in machine words.
pub(super) trait MachineSum: Copy + Default {
    type Factor: Copy;

    fn factor(is_negative: bool, size: u64) -> Self::Factor;
    fn add(self, a: Self::Factor, b: Self::Factor) -> Self;
    /// The sign, and the limbs of the size.
    fn finish(self) -> (bool, [u64; 3]);
}

/// For factors that fit an `i64`, and sums that fit an `i128`.
#[derive(Clone, Copy, Default)]
pub(super) struct Signed(i128);

/// The sums of the low and of the high halves of the products.
#[derive(Clone, Copy, Default)]
pub(super) struct Halves([i128; 2]);

impl MachineSum for Signed {
    type Factor = i64;

    #[inline]
    fn factor(is_negative: bool, size: u64) -> i64 {
        if is_negative { -(size as i64) } else { size as i64 }
    }

    #[inline]
    fn add(self, a: i64, b: i64) -> Self {
        Self(self.0 + i128::from(a) * i128::from(b))
    }

    #[inline]
    fn finish(self) -> (bool, [u64; 3]) {
        (self.0 < 0, [self.0.unsigned_abs() as u64, (self.0.unsigned_abs() >> 64) as u64, 0])
    }
}

impl MachineSum for Halves {
    /// The size, and −1 or 0 for the sign.
    type Factor = (u64, i64);

    #[inline]
    fn factor(is_negative: bool, size: u64) -> (u64, i64) {
        (size, -i64::from(is_negative))
    }

    #[inline]
    fn add(self, a: (u64, i64), b: (u64, i64)) -> Self {
        let (product, sign) = (u128::from(a.0) * u128::from(b.0), i128::from(a.1 ^ b.1));
        let signed = |half: u128| (i128::from(half as u64) ^ sign) - sign;
        Self([self.0[0] + signed(product), self.0[1] + signed(product >> 64)])
    }

    #[inline]
    fn finish(self) -> (bool, [u64; 3]) {
        let (low, high) = (self.0[0] as u64, self.0[1] + (self.0[0] >> 64));
        let (low, size) = if high < 0 { (low.wrapping_neg(), -high - i128::from(low != 0)) } else { (low, high) };
        (high < 0, [low, size as u64, (size >> 64) as u64])
    }
}

/// The product of factors whose coefficients suit the sums.
pub(super) fn in_machine_words<S: MachineSum>(
    shapes: &ProductShapes,
    factors: [&[Integer]; 2],
    sizes: &[Sizes; 2],
) -> Result<Vec<Integer>> {
    let words = collect(factors[0].iter().chain(factors[1]).map(|integer| {
        let (is_negative, limbs) = signed_limbs(&integer.0);
        S::factor(is_negative, limbs.first().copied().unwrap_or(0))
    }))?;
    let (a, b) = words.split_at(factors[0].len());
    if matches!(shapes, ProductShapes::Line(..)) && a.len() <= 2 * sizes[0].terms && b.len() <= 2 * sizes[1].terms {
        // Each sum stays in registers.
        return to_integers((0..shapes.len()).map(|index| {
            let end = index + 1;
            let last = end.min(a.len());
            let first = end.saturating_sub(b.len()).min(last);
            let pairs = a[first..last].iter().zip(b[..b.len().min(end - first)].iter().rev());
            pairs.fold(S::default(), |sum, (&a, &b)| sum.add(a, b))
        }));
    }
    let mut sums = filled(shapes.len(), S::default())?;
    for_each_pair(shapes, factors, |index, i, j| sums[index] = sums[index].add(a[i], b[j]))?;
    to_integers(sums.into_iter())
}

fn to_integers(sums: impl ExactSizeIterator<Item = impl MachineSum>) -> Result<Vec<Integer>> {
    let mut integers: Vec<Integer> = zeros(sums.len())?;
    for (integer, (is_negative, limbs)) in integers.iter_mut().zip(sums.map(MachineSum::finish)) {
        overwrite_zero(&mut integer.0, is_negative, &limbs);
    }
    Ok(integers)
}
