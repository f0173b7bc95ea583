//! The kernels of characteristic two, with each kind of carry-less product that the CPU has, against loops over bits.

use std::sync::Arc;

use fastrand::Rng;

use super::{Binary, CANTOR_GRANULE, significant_bits};
use crate::backend::Backend;
use crate::config::Config;
use crate::isa::Isa;
use crate::kernels::Network;
use crate::multiples::{Raw, as_words};
use crate::number_theory::prime_factors;
use crate::scalar::BinaryScalar;
use crate::simd::CarrylessToken;
use crate::{Gf2k, Ring};

fn for_each_token(modulus: u128, check: impl Fn(Binary<'_>, &mut Rng)) {
    for token in CarrylessToken::all(Isa::detect().token()) {
        let k = Backend::binary_field(BinaryScalar::new(modulus, token), token, Config::shrunk(), Arc::default());
        check(k.binary().unwrap(), &mut Rng::with_seed(modulus as u64));
    }
}

fn carryless(a: u64, b: u64) -> u128 {
    (0..64).filter(|bit| b >> bit & 1 == 1).fold(0, |sum, bit| sum ^ u128::from(a) << bit)
}

fn remainder(x: u128, modulus: u128) -> u64 {
    let shifts = (0..128 - modulus.ilog2()).rev();
    shifts.fold(x, |x, shift| x.min(x ^ modulus << shift)) as u64
}

/// Often with all bits set.
fn words(rng: &mut Rng, bits: u32, len: usize) -> Vec<u64> {
    (0..len).map(|_| if rng.u8(..4) == 0 { u64::MAX } else { rng.u64(..) } >> (64 - bits)).collect()
}

fn packed_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        let term = carryless(a[i], b[j]);
        (product[i + j], product[i + j + 1]) = (product[i + j] ^ term as u64, product[i + j + 1] ^ (term >> 64) as u64);
    }
    product
}

#[test]
fn default_moduli_are_the_least_primitive_polynomials() {
    for degree in 1..=64 {
        let (modulus, units) = (Gf2k::new(degree).unwrap().modulus(), u64::MAX >> (64 - degree));
        let primes = if degree == 1 { Vec::new() } else { prime_factors(units) };
        let is_primitive = |k: Gf2k| k.pow(2, units) == 1 && primes.iter().all(|prime| k.pow(2, units / prime) != 1);
        let least = (1 << degree..).find(|&modulus| Gf2k::with_modulus(modulus).is_ok_and(is_primitive));
        assert_eq!(least, Some(modulus));
    }
}

#[test]
fn elements_of_every_degree_match_long_division() {
    let moduli = (1..=64).map(|degree| Gf2k::new(degree).unwrap().modulus());
    for modulus in moduli.chain([0b10, 0x11b, 0x1f9, 1 << 64 | 0xad93_d235_94c9_3659]) {
        let times = |a, b| remainder(carryless(a, b), modulus);
        for_each_token(modulus, |k, rng| {
            let [a, b] = [(); 2].map(|()| words(rng, k.degree(), 43));
            let products: Vec<u64> = a.iter().zip(&b).map(|(&a, &b)| times(a, b)).collect();
            for ((&a, &b), &product) in a.iter().zip(&b).zip(&products) {
                assert_eq!((k.mul(a, b), k.reduce(!a)), (product, remainder((!a).into(), modulus)));
                assert_eq!(k.inverse(a).map(|inverse| times(inverse, a)), (a != 0).then_some(1));
            }
            let mut found = a.clone();
            k.mul_assign(&mut found, &b);
            assert_eq!(found, products);
            k.assign_scaled(&mut found, &a, b[0]);
            assert_eq!(found, a.iter().map(|&a| times(a, b[0])).collect::<Vec<_>>());
            assert_eq!(k.dot::<u64, u64, Raw<u64>>(&a, &b).0, products.iter().fold(0, |sum, term| sum ^ term));

            let mut sums = [Raw(0); 39];
            k.combine(&mut sums, &a, 1, &b[..5]);
            let sum = |first: usize| (0..5).fold(0, |sum, term| sum ^ times(a[first + term], b[term]));
            assert_eq!(as_words::<u64, _>(&sums), (0..39).map(sum).collect::<Vec<_>>());
            if k.degree() <= 32 {
                let mut found: Vec<u64> = a.iter().zip(&b).map(|(&a, &b)| carryless(a, b) as u64).collect();
                k.reduce_products(&mut found);
                assert_eq!(found, products);
            }
        });
    }
}

#[test]
fn slots_hold_their_words() {
    for_each_token(0b10, |k, rng| {
        for (bits, len) in [1, 4, 8, 16, 32, 64].into_iter().flat_map(|bits| [0, 1, 63, 64, 333].map(|len| (bits, len)))
        {
            let (elements, mut packed) = (words(rng, bits as u32, len), vec![!0; (len * bits).div_ceil(64)]);
            let mut expected = vec![0; packed.len()];
            (0..len).for_each(|index| expected[index * bits / 64] |= elements[index] << (index * bits % 64));
            k.pack(bits, &elements, &mut packed);
            assert_eq!(packed, expected);
            for first in [0, len / 3, len] {
                let mut found = vec![!0; len - first];
                k.unpack(bits, &packed, first, &mut found);
                assert_eq!(found, elements[first..]);
            }
        }
    });
}

#[test]
fn packed_products_match_schoolbook() {
    for_each_token(0b10, |k, rng| {
        for [left, right] in [[1, 1], [2, 4], [5, 1], [8, 8], [9, 17], [64, 3], [150, 70]] {
            let (a, b) = (words(rng, 64, left), words(rng, 64, right));
            let product = packed_product(&a, &b);
            for start in [0, left - 1, left + right - 2] {
                let (mut found, first) = (vec![0; rng.usize(2..=product.len() - start)], usize::from(start > 0));
                k.add_packed_product(&mut found, &a, &b, start);
                assert_eq!(found[first..], product[start..][first..found.len()]);
            }
            let mut square = vec![!0; 2 * left];
            k.square_packed(&a, &mut square);
            assert_eq!(square, packed_product(&a, &a));
        }
    });
}

#[test]
fn transforms_of_any_number_of_granules_multiply() {
    for_each_token(0b10, |k, rng| {
        for [left, right] in [[1, 1], [32, 32], [33, 64], [3, 300], [190, 131], [256, 256], [400, 37]] {
            let (a, b) = (words(rng, 64, left), words(rng, 64, right));
            let points = (2 * (left + right) - 1).next_multiple_of(CANTOR_GRANULE);
            let [mut x, y] = [&a, &b].map(|factor| {
                let mut data = vec![!0; points.next_power_of_two()];
                k.unpack(32, factor, 0, &mut data[..2 * factor.len()]);
                k.transform(&mut data, 2 * factor.len(), points);
                data
            });
            k.mul_values(&mut x[..points], &y);
            k.inverse_transform(&mut x, points);
            let mut found = vec![0; left + right];
            k.add_pieces(&mut found, &x[..2 * (left + right) - 1]);
            assert_eq!(found, packed_product(&a, &b), "{left} by {right}");
        }
    });
}

#[test]
fn steps_of_euclid_keep_a_common_factor() {
    for_each_token(0b10, |k, rng| {
        for len in [1, 2, 3, 20] {
            let (common, mut cofactor) = (words(rng, 64, len), words(rng, 64, len));
            let mut pair = [0, 1].map(|last| {
                cofactor[0] ^= last;
                let mut multiple = packed_product(&packed_product(&cofactor, &[0b10 + last]), &common);
                multiple.resize(48, 0);
                multiple
            });
            let expected = gcd_by_bits(pair.clone());
            let [a, b] = &mut pair;
            k.packed_euclid_steps(a, b);
            assert!(
                significant_bits(a).abs_diff(significant_bits(b)) > 63
                    || significant_bits(a).min(significant_bits(b)) == 0
            );
            assert_eq!(gcd_by_bits(pair), expected);
        }
    });
}

fn gcd_by_bits(mut pair: [Vec<u64>; 2]) -> Vec<u64> {
    loop {
        pair.sort_by_key(|words| significant_bits(words));
        let [short, long] = &mut pair;
        let Some(degree) = significant_bits(short).checked_sub(1) else { return long.clone() };
        let shift = significant_bits(long) - 1 - degree;
        (0..=degree)
            .for_each(|bit| long[(bit + shift) / 64] ^= (short[bit / 64] >> (bit % 64) & 1) << ((bit + shift) % 64));
    }
}

#[test]
fn levels_of_subspaces_match_scalars() {
    for modulus in [0x11d, 1 << 40 | 0x39] {
        for_each_token(modulus, |k, rng| {
            for row_len in [1, 2, 4, 8, 16] {
                let [data, factors] = [(); 2].map(|()| words(rng, k.degree(), 64));
                let mut found = data.clone();
                k.scale_rows(&mut found, row_len, &factors);
                assert!((0..64).all(|index| found[index] == k.mul(data[index], factors[index / row_len])));

                let mut found = data.clone();
                k.additive_level(Network::Forward, &mut found, row_len, &factors);
                for low in (0..64).filter(|index| index & row_len == 0) {
                    let x = k.mul_add(data[low + row_len], factors[low / (2 * row_len)], data[low]);
                    assert_eq!([found[low], found[low + row_len]], [x, x ^ data[low + row_len]]);
                }
                k.additive_level(Network::Inverse, &mut found, row_len, &factors);
                assert_eq!(found, data);
            }
        });
    }
}
