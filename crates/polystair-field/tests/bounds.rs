//! The largest values that lazy reduction and Chinese remaindering meet, for moduli on both sides of every boundary.

use ark_ff::Field;
use polystair_field::internal::{
    Bound, Config, Internals, Lift, Primes, Raw, Residues, Storable, Word, WordRing, instruction_sets, with_engine,
    with_primes,
};
use polystair_field::{Ark, Ring, Zmod};

fn configs() -> impl Iterator<Item = Config> {
    instruction_sets().map(|isa| Config { isa, ..Config::default() })
}

/// Sums of products of −1 by −1, over more terms than any sum takes between two folds.
fn check_sums<W: Word>(k: &WordRing<W>) {
    let (terms, width) = (2100, k.tile_width());
    let words = vec![k.neg(W::ONE); terms * width];
    let check = |sums: &mut [Raw<W>]| {
        let sums: &mut [W] = k.convert(sums);
        assert!(sums.iter().all(|&sum| sum == k.integer(terms as u64)), "{k:?}");
    };
    let sums = |len: usize| vec![Raw::<W>::ZERO; len];

    let (mut combined, mut rows, mut convolved) = (sums(2 * width - 1), sums(3 * width), sums(width));
    k.combine(&mut combined, &words, 0, &words[..terms]);
    k.combine_listed(&mut rows, &words, &vec![0; terms], &words, 0);
    k.convolve_tiles(&mut convolved, &words, &words, terms - 1);
    let dot = vec![k.dot(&words[..terms], &words[..terms])];
    [combined, rows, convolved, dot].iter_mut().for_each(|sums| check(sums));
}

/// The residues of ±`terms`·x² for each word x.
fn squares<W: Word, P: Word>(primes: &Primes<W, P>, words: &[W], terms: usize, is_negative: bool) -> Residues {
    let mut residues = primes.split(&[words], words.len()).unwrap();
    let square = |prime: usize, _, plane: &mut [P]| {
        let field = &primes.fields()[prime];
        let factor = if is_negative { field.neg(field.integer(terms as u64)) } else { field.integer(terms as u64) };
        plane.iter_mut().for_each(|x| *x = field.mul(field.mul(*x, *x), factor));
        Ok(())
    };
    primes.for_each_plane(&mut residues, false, square).map(|()| residues).unwrap()
}

/// Recovers `terms`·x², for x = −1, which makes the largest integer, and for the smallest ones. Gives the number of
/// primes in each lift.
fn check_lifts<K: Ring>(k: &K, terms: usize) -> Vec<usize> {
    with_engine!(K, k.prime_engine(), |engine| {
        let k = engine.ring();
        let words: Vec<_> = [k.neg(Word::ONE), Storable::ZERO, Word::ONE].into_iter().cycle().take(19).collect();
        let check = |lift: Lift<_>| {
            with_primes!(&lift, |primes| {
                let mut found = words.clone();
                primes.join(&squares(primes, &words, terms, false), (0, 0), |_| 1, &mut [&mut found]).unwrap();
                let expected: Vec<_> = words.iter().map(|&x| k.mul(k.mul(x, x), k.integer(terms as u64))).collect();
                assert_eq!(found, expected, "{terms} terms in {k:?}");
                primes.count()
            })
        };
        Lift::candidates(k, Bound::sum_of_products(k, terms), usize::MAX).map(check).collect()
    })
}

#[test]
fn signed_integers_are_recovered_up_to_the_bound() {
    for (modulus, config) in [998_244_353, (1 << 48) + 1].into_iter().flat_map(|m| configs().map(move |c| (m, c))) {
        let (ring, sizes) = (Zmod::with_config(modulus, config).unwrap(), [0, 1, 12_345, modulus - 1]);
        for (terms, sign) in (0..31).flat_map(|log| [(1 << log, 1), (1 << log, -1)]) {
            let expected = sizes.map(|x| sign * terms as i128 * i128::from(x).pow(2));
            let bound = Bound::signed((expected[3].abs() as f64).log2());
            with_engine!(Zmod, ring.engine(), |engine| {
                let (words, lifts) = (engine.encode(&sizes).unwrap(), Lift::candidates(engine.ring(), bound, 1));
                let check = |lift: Lift<_>| {
                    with_primes!(&lift, |primes| {
                        let (sums, mut reduced) = (squares(primes, &words, terms, sign < 0), words.to_vec());
                        primes.join(&sums, (0, 0), |_| 1, &mut [&mut reduced]).unwrap();
                        assert_eq!(
                            engine.decode(&reduced).unwrap(),
                            expected.map(|x| x.rem_euclid(modulus.into()) as u64)
                        );
                    })
                };
                assert!(lifts.map(check).count() > 0);
            });
        }
    }
}

#[test]
fn a_prime_is_lifted_once_its_nodes_run_out() {
    let is_lifted = |modulus: u64, nodes: usize| {
        with_engine!(Zmod, Zmod::new(modulus).unwrap().engine(), |engine| {
            Lift::new(engine.ring(), Bound::sum_of_products(engine.ring(), nodes), nodes).is_some()
        })
    };
    assert!(!is_lifted(65_537, 1 << 16) && is_lifted(65_537, (1 << 16) + 1));
    assert!(!is_lifted(998_244_353, 1 << 28) && is_lifted(1_000_000_007, 4));
}

fn check_ring<K: Ring>(k: &K) {
    with_engine!(K, k.prime_engine(), |engine| check_sums(engine.ring()));
    for log_terms in 0..=32 {
        check_lifts(k, 1 << log_terms);
    }
}

#[test]
fn word_moduli_around_each_backend_boundary() {
    let around = |bits: u32| [(1 << bits) - 2, (1 << bits) - 1, 1 << bits, (1 << bits) + 1];
    let moduli = [2, 29, 30, 31, 32, 50, 52, 58, 63].into_iter().flat_map(around);
    for modulus in moduli.chain([0xffff_ffff_0000_0001, u64::MAX - 1, u64::MAX]) {
        configs().for_each(|config| check_ring(&Zmod::with_config(modulus, config).unwrap()));
    }
}

fn check_field<F: Field>() {
    configs().for_each(|config| check_ring(&Ark::<F>::with_config(config).unwrap()));
}

#[test]
fn fields_of_several_limbs() {
    use polystair_testkit::fields::{Bls, Bls381, P127, P384, P521, Secp256k1};
    check_field::<P127>();
    check_field::<Bls>();
    check_field::<Secp256k1>();
    check_field::<Bls381>();
    check_field::<P384>();
    check_field::<P521>();
}

/// Bisection ends at each pair of neighbouring odd moduli between which a lift takes one more prime.
#[test]
fn the_largest_modulus_for_each_number_of_primes() {
    fn bisect(counts: &dyn Fn(u64) -> Vec<usize>, low: u64, high: u64) -> usize {
        if counts(low) == counts(high) {
            return 0;
        }
        let middle = (low + (high - low) / 2) | 1;
        if high - low == 2 { 1 } else { bisect(counts, low, middle) + bisect(counts, middle, high) }
    }
    for terms in [1, 1 << 13, 1 << 30] {
        let counts = |modulus: u64| check_lifts(&Zmod::new(modulus).unwrap(), terms);
        assert!(bisect(&counts, 3, u64::MAX) >= 4);
    }
}

/// Only moduli just past a power of two make a division by the reciprocal need its second correction.
#[test]
fn the_rare_correction_of_a_quotient() {
    let modulus = (1 << 63) + (1 << 32) + 1;
    with_engine!(Zmod, Zmod::new(modulus).unwrap().engine(), |engine| {
        let k = engine.ring();
        for (a, b) in (1..40).flat_map(|a| (1..40).map(move |b| (a, b))) {
            assert_eq!(k.mul(k.integer(modulus - a), k.integer(modulus - b)), k.integer(a * b));
        }
    });
}
