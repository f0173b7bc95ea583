//! The largest values that lazy reduction and Chinese remaindering meet, for moduli on both sides of every boundary.

use ark_ff::Field;
use polystair_field::internal::{Buffer, Config, Crt, Internals, Word, WordRing, with_engine};
use polystair_field::{Ark, Isa, Ring, Zmod};

fn configs() -> impl Iterator<Item = Config> {
    [Isa::Portable, Isa::Avx2, Isa::Avx512].into_iter().map(|isa| Config { isa, ..Config::default() })
}

/// Sums of products of −1 by −1, over more terms than any sum takes between two folds.
fn check_sums<W: Word>(k: &WordRing<W>) {
    let (terms, width, minus_one) = (2100, k.tile_width(), k.neg(W::ONE));
    let (words, mut expected) = (vec![minus_one; terms * width], [minus_one]);
    k.mul_raw_assign(&mut expected, &[minus_one]);
    let expected = k.mul(expected[0], k.integer(terms as u64));

    let mut sums = vec![W::ZERO; 2 * width - 1];
    k.combine(&mut sums, &words, 0, &words[..terms]);
    assert!(sums.iter().all(|&sum| sum == expected), "{k:?}");
    assert_eq!(k.dot_raw(&words[..terms], &words[..terms]), expected, "{k:?}");
    let mut rows = vec![W::ZERO; 3 * width];
    k.combine_listed(&mut rows, &words, &vec![0; terms], &words, 0);
    assert!(rows.iter().all(|&sum| sum == expected), "{k:?}");
    k.convolve_tiles(&mut rows[..width], &words, &words, terms - 1);
    assert!(rows[..width].iter().all(|&sum| sum == expected), "{k:?}");
}

/// Recovers `terms`·x² from its residues, for x = −1, which makes the largest integer, and for the smallest ones.
fn check_lift<W: Word, P: Word>(k: &WordRing<W>, crt: &(dyn Crt<W, P> + 'static), terms: usize) {
    let words: Vec<W> = [k.neg(W::ONE), W::ZERO, W::ONE].into_iter().cycle().take(19).collect();
    let mut planes: Vec<_> = crt.primes().iter().map(|_| Buffer::zeros(words.len()).unwrap()).collect();
    crt.split(&[&words], &mut planes, 0).unwrap();
    for (prime, plane) in crt.primes().iter().zip(&mut planes) {
        plane.iter_mut().for_each(|residue| *residue = prime.mul(*residue, *residue));
    }
    let factors: Vec<P> = crt.primes().iter().map(|prime| prime.integer(terms as u64)).collect();
    let mut found = vec![W::ZERO; words.len()];
    crt.join(&planes.iter().map(|plane| &**plane).collect::<Vec<_>>(), 0, &factors, &mut [&mut found]).unwrap();
    let expected: Vec<W> = words.iter().map(|&word| k.mul(k.mul(word, word), k.integer(terms as u64))).collect();
    assert_eq!(found, expected, "{terms} terms in {k:?}");
}

/// The numbers of primes in the ring's two lifts, which are checked on the way.
fn check_lifts<K: Ring>(k: &K, terms: usize) -> [usize; 2] {
    with_engine!(K, k.prime_engine(), |engine| {
        let (k, narrow) = (engine.ring(), engine.ring().lift(terms));
        check_lift(k, &*narrow, terms);
        let wide = k.wide_lift(terms).inspect(|wide| check_lift(k, &***wide, terms));
        [narrow.primes().len(), wide.map_or(0, |wide| wide.primes().len())]
    })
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
    fn bisect(counts: &dyn Fn(u64) -> [usize; 2], low: u64, high: u64) -> usize {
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
