//! The vector kernels against the portable ones, at every length and alignment around a register.
//!
//! Each slice ends where its allocation does, so that valgrind sees any access past it.

use polystair_field::internal::Internals;
use polystair_field::internal::{
    Binary, CANTOR_GRANULE, Config, Mont, Network, Transform, Word, WordRing, instruction_sets, with_engine,
};
use polystair_field::{Ark, Gf2k, Isa, Ring, Zmod};
use polystair_testkit::fields::{Bls, Bls381, P127, P384, Secp256k1};
use polystair_testkit::{BINARY_MODULI, MODULI, Rng};

/// Every third word is −1, which makes the largest unreduced values.
fn words<W: Word>(k: &WordRing<W>, seed: u64, len: usize) -> Box<[W]> {
    if let Some(k) = k.binary() {
        // Its integers are only 0 and 1.
        return bits(seed, len, k.degree()).iter().map(|&bits| W::from_bits(bits)).collect();
    }
    let mut words = Box::from(&*k.progression(k.integer(seed), k.integer(0x9e37_79b9_7f4a_7c15), len).unwrap());
    <[W]>::iter_mut(&mut words).step_by(3).for_each(|word| *word = k.neg(W::ONE));
    words
}

fn bits(seed: u64, len: usize, count: u32) -> Box<[u64]> {
    let mut rng = Rng::with_seed(seed);
    (0..len).map(|_| rng.u64(..) >> (64 - count)).collect()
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

/// A network needs no true root of unity, so every ring takes part that has the kernel.
fn networks<W: Word>(k: &WordRing<W>, rows: usize, width: usize) -> Vec<W> {
    let transform = Transform::with_root(k, k.neg(k.integer(3)), rows.ilog2() + 1).unwrap();
    let run = |kind| {
        let mut data = words(k, 5, 1 + rows * width);
        transform.network(kind, &mut data[1..], width, 1);
        data
    };
    [Network::Forward, Network::Inverse, Network::ToNewton, Network::FromNewton].map(run).concat()
}

fn packed(k: Binary<'_>, len: usize) -> Vec<u64> {
    let (a, b, mut results) = (bits(1, len, 64), bits(2, len / 3 + 1, 64), Vec::new());
    let mut keep = |len: usize, kernel: &dyn Fn(&mut [u64])| {
        let mut words = bits(3, len, 64);
        kernel(&mut words);
        results.extend_from_slice(&words);
    };
    keep(len, &|to| k.add_packed(to, &a));
    keep(len + b.len(), &|to| k.add_packed_product(to, &a, &b, 0));
    keep(b.len(), &|to| k.add_packed_product(to, &a, &b, len));
    keep(2 * len, &|to| k.square_packed(&a, to));
    keep(len / 2 + 1, &|to| k.add_pieces(to, &a));
    keep(2 * len.next_multiple_of(8), &|both| {
        let (a, b) = both.split_at_mut(both.len() / 2);
        k.packed_euclid_steps(a, b);
    });
    for slot in [1, 4, 8, 16, 32, 64] {
        keep((5 * len * slot).div_ceil(64), &|to| k.pack(slot, &bits(4, 5 * len, slot as u32), to));
        keep((len * 64 / slot).saturating_sub(3), &|to| k.unpack(slot, &a, 3.min(len * 64 / slot), to));
    }
    results
}

/// The order of a transform's values depends on the lanes, so only a product is compared.
fn additive_transforms(k: Binary<'_>) -> Vec<u64> {
    let mut results = Vec::new();
    for points in [1, 2, 3, 11].map(|granules| granules * CANTOR_GRANULE) {
        let [mut a, mut b] = [1, 2].map(|seed| bits(seed, points.next_power_of_two(), 64));
        [&mut a, &mut b].into_iter().for_each(|factor| k.transform(factor, points / 2, points));
        k.mul_values(&mut a[..points], &b);
        k.inverse_transform(&mut a, points);
        results.extend_from_slice(&a[..points]);
    }
    for row_len in [1, 2, 4, 8, 24] {
        let (mut data, factors) = (bits(3, 48, k.degree()), bits(4, 48 / row_len, k.degree()));
        k.scale_rows(&mut data, row_len, &factors);
        k.additive_level(Network::Forward, &mut data, row_len, &factors[factors.len() / 2..]);
        k.divide_blocks(&mut data, [2 * row_len, row_len], false);
        results.extend_from_slice(&data);
    }
    results
}

fn results<K: Ring>(k: &K) -> Vec<K::Elem> {
    with_engine!(K, k.engine(), |engine| {
        let k = engine.ring();
        let slices = (0..35).flat_map(|len| [0, 1, 3].map(|offset| elementwise(k, offset, len)));
        if k.binary().is_some() {
            return engine.decode(&slices.flatten().collect::<Vec<_>>()).unwrap();
        }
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
fn binary_fields() {
    for modulus in BINARY_MODULI {
        check(|config| Gf2k::with_config(modulus, config));
    }
    for modulus in [0x11d, 1 << 64 | 0x1b] {
        let results = |isa| {
            let field = Gf2k::with_config(modulus, Config { isa, ..Config::default() }).unwrap();
            with_engine!(Gf2k, field.engine(), |engine| {
                let k = engine.ring().binary().unwrap();
                Vec::from_iter(
                    (0..35).chain([64, 65, 130]).flat_map(|len| packed(k, len)).chain(additive_transforms(k)),
                )
            })
        };
        let expected = results(Isa::Portable);
        instruction_sets().for_each(|isa| assert!(results(isa) == expected, "{modulus:#x} on {isa}"));
    }
}

#[test]
fn fields_of_several_limbs() {
    check(Ark::<P127>::with_config);
    check(Ark::<Bls>::with_config);
    check(Ark::<Secp256k1>::with_config);
    check(Ark::<Bls381>::with_config);
    check(Ark::<P384>::with_config);
}
