//! The kernels on plain-array models of the registers, against scalar arithmetic, so any machine tests their logic.
//! The other crates' tests cover the instruction sets that the CPU has.

use std::sync::Arc;

use ark_ff::Field;

use super::select::{narrow_on, select};
use super::{Butterfly, Fibres, LISTED_WIDTH, Moduli, Network, Selection, Settled, Triangle, Twiddles};
use crate::backend::{Backend, Structure};
use crate::config::Config;
use crate::costs::PORTABLE;
use crate::multiples::{Raw, as_words};
use crate::scalar::{Montgomery, RawScalar, Reciprocal};
use crate::simd::Model;
use crate::vector::{Arithmetic, Bits29, Bits52, Float, FullWord, GOLDILOCKS, Goldilocks, Ifma50, Limbs};
use crate::word::{Integer, Word};

const LONGEST: Model<16, 8> = Model;

/// Mostly −1, which makes the largest unreduced values.
fn words<W: Word>(k: &Backend<W>, seed: u64, len: usize) -> Vec<W> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut word = || if rng.u8(..4) > 0 { k.sub(W::ZERO, W::ONE) } else { k.pow(k.integer(rng.u64(..)), &[9]) };
    (0..len).map(|_| word()).collect()
}

fn sum<W: Word>(k: &Backend<W>, pairs: impl Iterator<Item = (W, W)>) -> W {
    pairs.fold(W::ZERO, |sum, (a, b)| k.add(sum, k.mul(a, b)))
}

fn check_elementwise<W: Word>(k: &Backend<W>) {
    let (a, b) = (words(k, 1, 37), words(k, 2, 37));
    let check = |kernel: &dyn Fn(&mut [W]), scalar: &dyn Fn(W, W) -> W| {
        let mut found = a.clone();
        kernel(&mut found);
        assert_eq!(found, a.iter().zip(&b).map(|(&a, &b)| scalar(a, b)).collect::<Vec<_>>());
    };
    check(&|to| k.add_assign(to, &b), &|a, b| k.add(a, b));
    check(&|to| k.sub_assign(to, &b), &|a, b| k.sub(a, b));
    check(&|to| k.mul_assign(to, &b), &|a, b| k.mul(a, b));
    check(&|to| k.add_scaled(to, &b, a[0]), &|x, y| k.add(x, k.mul(y, a[0])));
}

fn check_sums<W: Word>(k: &Backend<W>) {
    let (terms, len) = (600, 2 * k.tile_width() - 3);
    let (from, factors) = (words(k, 3, terms + len), words(k, 4, terms));
    let scaled = k.mont_copy(&factors).unwrap();
    let expected: Vec<W> = (0..len).map(|j| sum(k, from[j..].iter().copied().zip(factors.iter().copied()))).collect();
    let mut found = vec![W::ZERO; len];
    k.combine(&mut found, &from, 1, &scaled);
    assert_eq!(found, expected);
    assert_eq!(k.dot::<_, _, W>(&from[..terms], &scaled), expected[0]);

    k.kernels().combine_small(&mut found[..k.lanes()], &[(1 << 30) - 1; 16], 0, as_words(&scaled[..60]));
    assert_eq!(found[0], sum(k, factors[..60].iter().map(|&factor| (factor, k.integer((1 << 30) - 1)))));

    let (size, width) = (20, k.tile_width());
    let tile = words(k, 5, size * width);
    for upper in [false, true] {
        let mut found = tile.clone();
        k.triangular(
            &mut found,
            Triangle { entries: &scaled, size, upper, first_row: 0 },
            Fibres::Whole { live: size },
        );
        for (index, &found) in found.iter().enumerate() {
            let (row, lane) = (index / width, index % width);
            let entry = |column: usize| if upper && column == row { W::ONE } else { factors[row * size + column] };
            let columns = if upper { row..size } else { 0..row + 1 };
            assert_eq!(found, sum(k, columns.map(|column| (entry(column), tile[column * width + lane]))));
        }
    }
}

fn check_listed<W: Word>(k: &Backend<W>) {
    let (x, y) = (words(k, 8, 7 * LISTED_WIDTH), words(k, 9, 7 * LISTED_WIDTH));
    let (list, mut found): (Vec<u32>, _) = ((0..600).map(|term| term * term % 7).collect(), vec![Raw(W::ONE); x.len()]);
    k.convolve_listed(&mut found, &x, &y, &list, &[0, 0, 600]);
    let found: &mut [W] = k.convert(&mut found);
    for lane in 0..LISTED_WIDTH {
        let column = |tile: &[W]| list.iter().map(|&row| tile[row as usize * LISTED_WIDTH + lane]).collect::<Vec<_>>();
        let expected = sum(k, column(&x).into_iter().zip(column(&y).into_iter().rev()));
        assert_eq!([found[lane], found[LISTED_WIDTH + lane]], [W::ZERO, expected]);
    }

    let mut sums = [y[0], y[1]];
    k.add_listed(&mut sums, 5, &[6, 4, 7, 6], &x);
    assert_eq!(sums, [y[0], k.add(y[1], k.add(x[0], x[3]))]);
}

fn scalar_network<W: Word>(k: &Backend<W>, kind: Network, data: &mut [W], twiddles: &[W], block: usize) {
    if data.len() == 1 {
        return;
    }
    let ((low, high), c) = (data.split_at_mut(data.len() / 2), twiddles[block]);
    for is_step in [kind.is_top_down(), !kind.is_top_down()] {
        if !is_step {
            scalar_network(k, kind, low, twiddles, 2 * block);
            scalar_network(k, kind, high, twiddles, 2 * block + 1);
            continue;
        }
        for (x, y) in low.iter_mut().zip(high.iter_mut()) {
            (*x, *y) = match kind {
                Network::Forward => (k.add(*x, k.mul(c, *y)), k.sub(*x, k.mul(c, *y))),
                Network::Inverse => (k.add(*x, *y), k.mul(c, k.sub(*x, *y))),
                Network::ToNewton => (k.add(*x, k.mul(c, *y)), *y),
                Network::FromNewton => (k.sub(*x, k.mul(c, *y)), *y),
            };
        }
    }
}

fn check_networks<W: Word>(k: &Backend<W>) {
    let values = words(k, 6, 1024);
    let mut companions = values.clone();
    k.kernels().make_companions(&mut companions);
    // Sums of four halves lie just past twice the modulus, where an estimate from the last limb errs.
    let half = k.inverse(k.integer(2)).unwrap_or(W::ONE);
    let halves = |run: usize| (0..256).map(|index| if index & run == 0 { W::ZERO } else { half }).collect();
    let inputs = (0..=10).map(|log_len| words(k, 7, 1 << log_len)).chain((0..8).map(|log_run| halves(1 << log_run)));
    for input in inputs {
        for kind in [Network::Forward, Network::Inverse, Network::ToNewton, Network::FromNewton] {
            let (mut found, mut expected) = (input.clone(), input.clone());
            k.kernels().network(
                kind,
                &mut found,
                1,
                Twiddles { values: &values, companions: &companions },
                1,
                Settled::BOTH,
            );
            scalar_network(k, kind, &mut expected, &values, 1);
            assert_eq!(found, expected, "{kind:?} on {}", input.len());
        }
    }
}

fn check_remainders<W: Word>(k: &Backend<W>) {
    let (lanes, values) = (k.lanes(), words(k, 8, 4));
    let (left, factors, mut companions) = (words(k, 9, 70 * lanes), words(k, 10, 70 * lanes), values.clone());
    let (mut right, mut product, mut sum_of_both) = (factors.clone(), left.clone(), factors.clone());
    k.kernels().make_companions(&mut companions);
    k.kernels().make_mont(&mut right);
    let moduli = Moduli { twiddles: Twiddles { values: &values, companions: &companions }, first: 2, period: 8 };
    k.kernels().mul_remainders(&mut product, None, &right, moduli);
    k.kernels().mul_remainders(&mut sum_of_both, Some(&left), &right, moduli);
    for index in 0..left.len() {
        let (remainder, power) = (index / lanes, index % lanes);
        let twiddle = values[(remainder + 2) % 8 / 2];
        let c = if remainder % 2 == 0 { twiddle } else { k.sub(W::ZERO, twiddle) };
        let term = |i: usize| {
            let partner = factors[remainder * lanes + (lanes + power - i) % lanes];
            (left[remainder * lanes + i], if i > power { k.mul(partner, c) } else { partner })
        };
        let expected = sum(k, (0..lanes).map(term));
        assert_eq!([product[index], sum_of_both[index]], [expected, k.add(expected, factors[index])]);
    }
}

fn check<A: Arithmetic>(vector: A, scalar: impl RawScalar<Value = A::Word>) {
    check_selection(select(vector, scalar, PORTABLE.bits30));
}

fn check_selection<W: Word>(code: Selection<W>) {
    // No kernel asks for the structure of the ring.
    let k = &Backend::new(code, Structure::new(&[2], false), Config::default(), Arc::default());
    check_elementwise(k);
    check_sums(k);
    check_listed(k);
    check_networks(k);
    check_remainders(k);
}

#[test]
fn narrow_kernels_agree_with_scalars() {
    for modulus in [3, (1 << 30) - 1, (1 << 30) + 1, (1 << 31) - 1] {
        check_selection(narrow_on(LONGEST, modulus, &PORTABLE));
    }
}

#[test]
fn one_limb_kernels_agree_with_scalars() {
    for modulus in [2, (1 << 50) - 1] {
        check(Float::new(Model::<8, 4>, modulus), Reciprocal::new(modulus));
    }
    for modulus in [(1 << 31) + 1, (1 << 50) - 1] {
        check(Ifma50::new(LONGEST, modulus), Reciprocal::new(modulus));
    }
    check(Goldilocks::<_, 2>::new(Bits52(LONGEST)), Reciprocal::new(GOLDILOCKS));
    for modulus in [(1 << 50) + 1, u64::MAX] {
        check(FullWord::<_, 2>::new(Bits52(LONGEST), modulus), Reciprocal::new(modulus));
    }
}

#[test]
fn ifma_limb_kernels_agree_with_scalars() {
    let secp256k1 = [0xffff_fffe_ffff_fc2f, u64::MAX, u64::MAX, u64::MAX];
    for prime in [Integer::from_limbs(ark_bls12_381::Fr::characteristic()), secp256k1] {
        let scalar = Montgomery::new(prime);
        check(Limbs::<_, 4, 5>::new(Bits52(LONGEST), prime, &scalar), scalar);
    }
}

#[test]
fn six_limb_ifma_kernels_agree_with_scalars() {
    for modulus in [Integer::from_limbs(ark_bls12_381::Fq::characteristic()), [u64::MAX; 6]] {
        let scalar = Montgomery::new(modulus);
        check(Limbs::<_, 6, 8>::new(Bits52(LONGEST), modulus, &scalar), scalar);
    }
}

#[test]
fn staged_limb_kernels_agree_with_scalars() {
    let prime = Integer::from_limbs(ark_bls12_381::Fr::characteristic());
    let scalar = Montgomery::new(prime);
    check(Limbs::<_, 4, 9>::new(Bits29(Model::<8, 4>), prime, &scalar), scalar);
}
