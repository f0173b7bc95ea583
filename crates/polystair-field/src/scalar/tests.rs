//! Sums and inverses of scalars against their plain products, on moduli at the edges of each way.

use ark_ff::Field;

use super::{Montgomery, Reciprocal, Scalar, mul_by_convolving};
use crate::word::{Integer, Word};

fn check<W: Word>(s: &dyn Scalar<Value = W>, is_field: bool) {
    let (mut rng, largest) = (fastrand::Rng::with_seed(1), s.neg(W::ONE));
    let random: Vec<W> = (0..300).map(|_| s.pow(s.integer(rng.u64(..)), &[7])).collect();
    for len in (0..70).chain([255, 256, 257, 300]) {
        for (a, b) in [(&random[..len], &random[300 - len..]), (&vec![largest; len], &vec![largest; len])] {
            let expected = (0..len).fold(largest, |sum, i| s.add(sum, s.mul(a[i], b[len - 1 - i])));
            assert_eq!(s.convolve(largest, a, b), expected);
            let (mut found, start) = ([W::ZERO; 3], len.saturating_sub(2));
            if (1..10).contains(&len) {
                let (mut all, short) = ([W::ZERO; 17], &b[..len.div_ceil(2)]);
                let mut expected = all;
                s.mul_into(a, short, 0, &mut all[..len + short.len() - 1]);
                mul_by_convolving(s, a, short, 0, &mut expected[..len + short.len() - 1]);
                assert_eq!(all, expected);
            }
            if len > 2 {
                s.mul_into(a, b, start, &mut found);
                let ends = [s.convolve(W::ZERO, &a[..len - 1], b), s.convolve(W::ZERO, &a[1..], &b[1..])];
                assert_eq!(found, [ends[0], s.sub(expected, largest), ends[1]]);
            }
        }
    }
    // Powers of two and their neighbours make the longest runs of halvings, and the closest comparisons.
    let powers = (0..390).map(|exponent| s.pow(s.integer(2), &[exponent]));
    for a in powers.flat_map(|power| [power, s.neg(power), s.sub(power, W::ONE)]).chain(random) {
        match s.inverse(a) {
            Some(inverse) => assert!(s.is_reduced(inverse) && s.mul(a, inverse) == W::ONE, "{a:?}"),
            None => assert!(a == W::ZERO || !is_field, "{a:?}"),
        }
    }
}

#[test]
fn scalars_of_one_limb_sum_and_invert() {
    for prime in [2, 3, 998_244_353, (1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, u64::MAX - 58] {
        check::<u64>(&Reciprocal::new(prime), true);
    }
    [1 << 32, 1 << 56, 1 << 63, u64::MAX]
        .into_iter()
        .for_each(|modulus| check::<u64>(&Reciprocal::new(modulus), false));
    check::<u32>(&Reciprocal::new((1 << 31) - 1), true);
}

#[test]
fn scalars_of_several_limbs_sum_and_invert() {
    let secp256k1 = [0xffff_fffe_ffff_fc2f, u64::MAX, u64::MAX, u64::MAX];
    let mersenne = [u64::MAX, u64::MAX >> 1, 0, 0];
    for prime in [Integer::from_limbs(ark_bls12_381::Fr::characteristic()), secp256k1, mersenne] {
        check(&Montgomery::<4>::new(prime), true);
    }
    check(&Montgomery::<6>::new(Integer::from_limbs(ark_bls12_381::Fq::characteristic())), true);
    [3, 998_244_353, u64::MAX - 58].into_iter().for_each(|prime| check(&Montgomery::new([prime]), true));
    [1 << 32, 3 << 32, u64::MAX].into_iter().for_each(|top| check(&Montgomery::new([u64::MAX, 5, 0, top]), false));
}
