//! Long division on single limbs, where the dividend waits as unreduced sums.
//!
//! Each coefficient of the quotient needs the one before it, so a division is as slow as that chain of reductions. The
//! other products fill the time between them.

use arrayvec::ArrayVec;

use super::Reciprocal;
use super::sums::ProductSum;
use crate::scalar::limbs::Accumulator;
use crate::word::Integer;

/// The longest dividend whose sums are kept on the stack.
pub(super) const MOST_SUMS: usize = 160;

impl<W: Integer> Reciprocal<W> {
    /// See [`Scalar::divide_by_monic`](crate::scalar::Scalar::divide_by_monic). The degree is positive.
    pub(super) fn divide_in_sums(&self, values: &mut [W], wrapped: &[W]) {
        let terms = wrapped.len().min(values.len() - wrapped.len());
        with_narrowest_sum!(self, terms, |Sum| self.divide_in::<Sum>(values, wrapped, terms))
    }

    /// Two coefficients of the quotient at a time, which share the loads and stores of the sums.
    #[inline(never)]
    fn divide_in<S: ProductSum>(&self, values: &mut [W], wrapped: &[W], terms: usize) {
        let (ring, degree, mut sums) = (*self, wrapped.len(), ArrayVec::<S, { MOST_SUMS + 1 }>::new());
        sums.extend(values.iter().map(|value| S::new(value.limb(0))));
        let (remainder, mut quotient) = values.split_at_mut(degree);
        if quotient.len() % 2 == 1 {
            let top = quotient.split_off_last_mut().expect("an odd length").limb(0);
            let sums = &mut sums[quotient.len()..][..degree];
            sums.iter_mut().zip(wrapped).for_each(|(sum, term)| *sum = sum.plus(top, term.limb(0)));
        }
        for (pair, to) in quotient.as_chunks_mut::<2>().0.iter_mut().enumerate().rev() {
            let (sums, tops) = sums[2 * pair..][..degree + 2].split_at_mut(degree);
            let mut term = wrapped[degree - 1].limb(0);
            let high = tops[1].remainder(&ring, terms);
            let low = tops[0].plus(high, term).remainder(&ring, terms);
            *to = [low, high].map(|limb| W::from_limbs(&[limb]));
            for (sum, below) in sums[1..].iter_mut().zip(&wrapped[..degree - 1]).rev() {
                *sum = sum.plus(high, below.limb(0)).plus(low, term);
                term = below.limb(0);
            }
            sums[0] = sums[0].plus(low, term);
        }
        remainder.iter_mut().zip(&sums).for_each(|(to, sum)| *to = W::from_limbs(&[sum.remainder(&ring, terms)]));
    }
}
