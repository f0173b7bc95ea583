//! Which coefficients are so much longer than the others that they are better multiplied apart.

use crate::costs::{FRACTION_FACTOR, PRODUCT_LIMB, integer_product};
use crate::cutoffs::OUTLIER_RATIO;
use crate::number::Number;
use crate::sizes::Sizes;

/// For each factor, the most limbs in a coefficient that stays. `None` if all stay. The product has `len` terms.
pub(super) fn choose_limits<N: Number>(len: usize, factors: [&[N]; 2], sizes: &[Sizes; 2]) -> Option<[usize; 2]> {
    let limits = [0, 1].map(|side| {
        let own = &sizes[side];
        let has_outlier = own.longest as u64 * own.terms as u64 > (OUTLIER_RATIO * own.limbs) as u64;
        if has_outlier { best_limit(len, factors[side], own.longest, &sizes[1 - side]) } else { own.longest }
    });
    (limits != sizes.map(|sizes| sizes.longest)).then_some(limits)
}

fn best_limit<N: Number>(len: usize, f: &[N], longest: usize, other: &Sizes) -> usize {
    // Class c has the coefficients of up to 2^c limbs that are in no earlier one.
    let mut classes = [(0.0, 0.0); usize::BITS as usize];
    for limbs in f.iter().map(N::limb_count).filter(|&limbs| limbs > 0) {
        let class = &mut classes[limbs.next_power_of_two().ilog2() as usize];
        *class = (class.0 + 1.0, class.1 + limbs as f64);
    }
    let together = |limbs: usize| len as f64 * limbs as f64 * PRODUCT_LIMB;
    let (mut best, mut apart) = ((longest, together(longest)), 0.0);
    for class in (1..=longest.next_power_of_two().ilog2() as usize).rev() {
        let ((count, limbs), limit) = (classes[class], 1 << (class - 1));
        if count > 0.0 {
            let pair = integer_product(limbs / count, other.average_limbs());
            apart += count * other.terms as f64 * pair * if N::HAS_DENOMINATOR { FRACTION_FACTOR } else { 1.0 };
        }
        if apart + together(limit) < best.1 {
            best = (limit, apart + together(limit));
        }
    }
    best.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Integer;

    fn limits(long_terms: usize) -> Option<[usize; 2]> {
        let long = Integer::from_limbs(true, &[7; 1000]);
        let a: Vec<_> = (0..10_000).map(|index| if index < long_terms { long.clone() } else { 5.into() }).collect();
        let b = vec![Integer::from(3); 1000];
        choose_limits(10_999, [&a, &b], &[Sizes::of(&a), Sizes::of(&b)])
    }

    #[test]
    fn only_few_long_coefficients_go_apart() {
        assert_eq!([0, 1, 20, 2000].map(limits), [None, Some([1, 1]), Some([1, 1]), None]);
    }
}
