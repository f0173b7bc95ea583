//! Series whose coefficients each follow from those before: quotients and exponentials.

use polystair_field::internal::Scalar;

use crate::cutoffs::RECURRENCE_BLOCK;

/// Replaces each g_n, in turn, by (g_n + h_1·g_(n−1) + … + h_n·g_0)·d_n. The factors h start at h_1, and are zero past
/// their end. Without `divisors`, each d_n is 1.
pub(crate) fn solve<V: Copy, S: Scalar<Value = V> + ?Sized>(s: &S, g: &mut [V], factors: &[V], divisors: Option<&[V]>) {
    // Products of single limbs are quicker in bulk, and their second reduction is cheap.
    let is_blocked = size_of::<V>() <= 8 && g.len() > 2 * RECURRENCE_BLOCK && factors.len() + 1 >= g.len();
    let mut first = 0;
    for index in 0..g.len() {
        if is_blocked && index == first + RECURRENCE_BLOCK {
            let (known, rest) = g.split_at_mut(index);
            let sums = &mut [s.zero(); RECURRENCE_BLOCK][..rest.len().min(RECURRENCE_BLOCK)];
            s.mul_into(known, factors, index - 1, sums);
            rest.iter_mut().zip(sums).for_each(|(to, sum)| *to = s.add(*to, *sum));
            first = index;
        }
        let terms = (index - first).min(factors.len());
        let sum = s.convolve(g[index], &g[index - terms..index], &factors[..terms]);
        g[index] = divisors.map_or(sum, |divisors| s.mul(sum, divisors[index]));
    }
}
