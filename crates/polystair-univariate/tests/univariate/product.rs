use polystair_field::internal::{Internals, Word, WordRing, with_engine};
use polystair_testkit::{Reference, Rng, for_each_ring, inputs, strategies, univariate as schoolbook, word_rings};
use polystair_univariate::internal::Convolution;
use polystair_univariate::{Zmod, mul, mul_middle, mul_truncated, product, square};
use proptest::prelude::*;

#[test]
fn products_agree_with_schoolbook() {
    fn check<K: Reference>(k: &K) {
        let rng = &mut Rng::with_seed(1);
        for (left, right) in [(0, 3), (1, 1), (2, 40), (17, 16), (33, 32), (70, 61), (5, 300), (140, 130)] {
            let (a, b) = (inputs::awkward(k, rng, left), inputs::uniform(k, rng, right));
            assert_eq!(mul(k, &a, &b).unwrap(), schoolbook::mul(k, &a, &b), "{k:?}, {left} by {right}");
        }
    }
    for_each_ring!(check);
}

#[test]
fn the_longest_modulus_is_within_the_lift() {
    let (k, rng) = (polystair_univariate::BigZmod::new([u64::MAX; 32]).unwrap(), &mut Rng::with_seed(2));
    let (a, b, x) = (inputs::uniform(&k, rng, 600), vec![k.negated(k.natural(1)); 500], k.random(rng));
    let at = |f: &[[u64; 32]]| schoolbook::value(&k, f, x);
    assert_eq!(at(&mul(&k, &a, &b).unwrap()), k.times(at(&a), at(&b)));
}

/// All coefficients −1 give the largest sums that lazy reduction and the transform primes have to hold.
#[test]
fn the_largest_sums_do_not_overflow() {
    fn check<K: Reference>(k: &K) {
        for len in [64, 1024] {
            let a = vec![k.negated(k.one()); len];
            let expected: Vec<_> = (1..2 * len).map(|index| k.natural(index.min(2 * len - index) as u64)).collect();
            assert_eq!(mul(k, &a, &a).unwrap(), expected, "{k:?}");
        }
    }
    for_each_ring!(check);
}

/// Some of these moduli need one more prime for a sum of products than for one product.
#[test]
fn sums_of_products_do_not_overflow() {
    const LEN: usize = 64;
    const SUMMANDS: usize = 16;
    fn check<W: Word>(k: &WordRing<W>) {
        let (plan, mut found) = (Convolution::cyclic(k, LEN, SUMMANDS).unwrap(), [W::ZERO; LEN]);
        let factor = plan.prepare(&[k.neg(W::ONE); LEN]).unwrap();
        let mut sum = plan.product(factor.try_clone().unwrap(), &factor).unwrap();
        (1..SUMMANDS).for_each(|_| plan.add_product(&mut sum, &factor, &factor).unwrap());
        plan.finish(sum, 0, &mut found).unwrap();
        assert_eq!(found, [k.integer((LEN * SUMMANDS) as u64); LEN], "{k:?}");
    }
    for k in (2..64).map(|bits| Zmod::new((1 << bits) - 2).unwrap()) {
        with_engine!(Zmod, k.engine(), |engine| check(engine.ring()));
    }
}

#[test]
fn long_products_hold_at_a_random_point() {
    let rng = &mut Rng::with_seed(2);
    for k in word_rings() {
        let (a, b, x) = (inputs::uniform(&k, rng, 9000), inputs::uniform(&k, rng, 12_345), k.random(rng));
        let expected = k.times(schoolbook::value(&k, &a, x), schoolbook::value(&k, &b, x));
        assert_eq!(schoolbook::value(&k, &mul(&k, &a, &b).unwrap(), x), expected, "{k:?}");
    }
}

/// These lengths wrap around in a shorter cyclic product, or truncate a longer one.
#[test]
fn lengths_just_past_a_power_of_two_agree_with_schoolbook() {
    let rng = &mut Rng::with_seed(3);
    for k in word_rings() {
        let (len, excess) = (256 << rng.u32(..2), rng.usize(1..40));
        let (a, b) = (inputs::uniform(&k, rng, 2 * len + excess), inputs::uniform(&k, rng, len + excess));
        let whole = schoolbook::truncated(&k, &schoolbook::mul(&k, &a, &b), 4 * len);
        for window in [b.len() - 1..a.len(), len..a.len() + 5, 0..b.len()] {
            assert_eq!(mul_middle(&k, &a, &b, window.clone()).unwrap(), whole[window], "{k:?}");
        }
        assert_eq!(square(&k, &b).unwrap(), schoolbook::mul(&k, &b, &b), "{k:?}");
    }
}

proptest! {
    #![proptest_config(strategies::seeded(800))]

    #[test]
    fn any_window_agrees_with_schoolbook(k in strategies::word_ring(), seed: u64) {
        fn check<K: Reference>(k: &K, rng: &mut Rng) {
            let [a, b] = [400, 150].map(|max| inputs::length(rng, max)).map(|len| inputs::awkward(k, rng, len));
            let start = inputs::length(rng, a.len() + b.len());
            let range = start..start + inputs::length(rng, a.len() + b.len());
            let mut expected = schoolbook::mul(k, &a, &b);
            expected.resize(range.end, k.zero());
            assert_eq!(mul_middle(k, &a, &b, range.clone()).unwrap(), expected[range.clone()]);
            assert_eq!(mul_truncated(k, &a, &b, range.end).unwrap(), expected);
        }
        check(&k, &mut Rng::with_seed(seed));
    }

    #[test]
    fn many_factors_agree_with_schoolbook(k in strategies::word_ring(), seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let lens: Vec<usize> = (0..rng.usize(..9)).map(|_| 1 + inputs::length(rng, 30)).collect();
        let factors: Vec<_> = lens.into_iter().map(|len| inputs::awkward(&k, rng, len)).collect();
        let expected = factors.iter().fold(vec![1], |all, factor| schoolbook::mul(&k, &all, factor));
        prop_assert_eq!(square(&k, &expected).unwrap(), schoolbook::mul(&k, &expected, &expected));
        prop_assert_eq!(product(&k, &factors).unwrap(), expected);
    }

    #[test]
    fn operands_need_not_be_reduced(k in strategies::word_ring(), a: Vec<u64>, b: Vec<u64>) {
        prop_assert_eq!(mul(&k, &a, &b).unwrap(), schoolbook::mul(&k, &a, &b));
    }
}
