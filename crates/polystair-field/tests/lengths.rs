//! The vector kernels against the portable ones, at every length and alignment around a register.
//!
//! Each slice ends where its allocation does, so that valgrind sees any access past it.

use polystair_field::internal::{Config, Mont, Network, Transform, Word, WordRing, instruction_sets, with_engine};
use polystair_field::{Ark, Isa, Ring, Zmod};
use polystair_testkit::MODULI;
use polystair_testkit::fields::{Bls, Bls381, P127, P384, Secp256k1};

/// Every third word is −1, which makes the largest unreduced values.
fn words<W: Word>(k: &WordRing<W>, seed: u64, len: usize) -> Box<[W]> {
    let mut words = Box::from(&*k.progression(k.integer(seed), k.integer(0x9e37_79b9_7f4a_7c15), len).unwrap());
    <[W]>::iter_mut(&mut words).step_by(3).for_each(|word| *word = k.neg(W::ONE));
    words
}

fn elementwise<W: Word>(k: &WordRing<W>, offset: usize, len: usize) -> Vec<W> {
    let (mut to, from) = (words(k, 5, offset + len), words(k, 7, offset + len));
    let (to, from, mut factors) = (&mut to[offset..], &from[offset..], words(k, 11, offset + len));
    let factors = k.convert::<W, Mont<W>>(&mut factors[offset..]);
    k.mul_assign(to, from);
    k.add_assign(to, from);
    k.mul_mont_assign(to, factors);
    k.sub_assign(to, from);
    k.add_product(to, from, factors);
    k.add_scaled(to, from, k.integer(13));
    // The rows of this sum overlap, and the last one ends with the slice.
    let (terms, mut sums) = (len.min(3), words(k, 1, (len + 1).saturating_sub(len.min(3)).min(len)));
    k.combine(&mut sums, to, 1, &factors[..terms]);
    [to, &sums[..], &[k.dot(from, factors)]].concat()
}

/// A network needs no true root of unity, so every ring takes part.
fn networks<W: Word>(k: &WordRing<W>, rows: usize, width: usize) -> Vec<W> {
    let transform = Transform::with_root(k, k.neg(k.integer(3)), rows.ilog2() + 1).unwrap();
    let run = |kind| {
        let mut data = words(k, 5, 1 + rows * width);
        transform.network(kind, &mut data[1..], width, 1);
        data
    };
    [Network::Forward, Network::Inverse, Network::ToNewton, Network::FromNewton].map(run).concat()
}

fn results<K: Ring>(k: &K) -> Vec<K::Elem> {
    with_engine!(K, k.engine(), |engine| {
        let k = engine.ring();
        let slices = (0..35).flat_map(|len| [0, 1, 3].map(|offset| elementwise(k, offset, len)));
        let flat = [1, 2, 4, 8, 16, 32, 64, 128, 2048].map(|rows| networks(k, rows, 1));
        let tiled = [(2, 16), (8, 48), (4, 208), (128, 16)].map(|(rows, width)| networks(k, rows, width));
        engine.decode(&slices.chain(flat).chain(tiled).flatten().collect::<Vec<_>>()).unwrap()
    })
}

fn check<K: Ring>(ring: impl Fn(Config) -> polystair_core::Result<K>) {
    let on = |isa| ring(Config { isa, ..Config::default() }).unwrap();
    let expected = results(&on(Isa::Portable));
    for isa in instruction_sets().filter(|&isa| isa != Isa::Portable) {
        assert!(results(&on(isa)) == expected, "{:?} on {isa}", on(isa));
    }
}

#[test]
fn word_moduli() {
    MODULI.into_iter().for_each(|modulus| check(|config| Zmod::with_config(modulus, config)));
}

#[test]
fn fields_of_several_limbs() {
    check(Ark::<P127>::with_config);
    check(Ark::<Bls>::with_config);
    check(Ark::<Secp256k1>::with_config);
    check(Ark::<Bls381>::with_config);
    check(Ark::<P384>::with_config);
}
