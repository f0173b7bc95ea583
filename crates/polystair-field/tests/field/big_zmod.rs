use num_bigint::{BigInt, BigUint};
use polystair_field::internal::{AnyEngine, Internals, Scalar, big_integer, with_engine};
use polystair_field::{BigZmod, Error, Ring};
use polystair_testkit::{Reference, Rng, big_rings};

/// Limbs that carry, borrow or vanish, of which the first `len` may be set.
fn awkward<const N: usize>(rng: &mut Rng, len: usize) -> [u64; N] {
    std::array::from_fn(|at| if at < len { [0, 1, 1 << 63, !1, !0, !0, rng.u64(..)][rng.usize(..7)] } else { 0 })
}

fn check_arithmetic<const N: usize>(moduli: usize)
where
    [u64; N]: Default,
{
    let rng = &mut Rng::with_seed(N as u64);
    for len in (1..=N).rev().cycle().take(moduli) {
        let Ok(k) = BigZmod::new(awkward::<N>(rng, len)) else { continue };
        let minus_one = k.negated(k.one());
        for _ in 0..8 {
            // These need not be reduced.
            let [a, b] = [N, len].map(|len| awkward::<N>(rng, len));
            assert_eq!([k.add(a, b), k.sub(a, b), k.mul(a, b)], [k.plus(a, b), k.minus(a, b), k.times(a, b)], "{k:?}");
            assert_eq!(k.mul(minus_one, a), k.negated(a), "{k:?}");
            assert_eq!(k.inverse(b).ok(), k.reciprocal(b), "{k:?}");
        }
        assert_eq!(k.elements().convolve(minus_one, &[minus_one; 300], &[minus_one; 300]), k.natural(299), "{k:?}");
    }
}

#[test]
fn awkward_limbs_compute_as_long_integers_do() {
    check_arithmetic::<1>(20);
    check_arithmetic::<2>(200);
    check_arithmetic::<4>(200);
    check_arithmetic::<7>(100);
}

#[test]
fn the_modulus_picks_the_words_and_is_tested() {
    let bits = |k: &BigZmod<7>| match k.engine() {
        AnyEngine::Bits32(_) => 32,
        AnyEngine::Bits64(_) => 64,
        AnyEngine::Bits256(_) => 256,
        AnyEngine::Bits384(_) => 384,
        AnyEngine::Native(_) => 448,
    };
    let sizes = ["2^31 - 1", "2", "2^64 - 1", "2^64", "2^256 - 1", "2^256", "2^384 - 1", "2^384"];
    assert_eq!(sizes.map(|text| bits(&text.parse().unwrap())), [32, 64, 64, 256, 256, 384, 384, 448]);
    let primes = big_rings::<7>().enumerate().filter(|(_, k)| k.is_field()).map(|(index, _)| index);
    assert_eq!(Vec::from_iter(primes), [1, 3, 6, 11, 14, 16]);
}

#[test]
fn small_factors_are_found_whatever_was_asked_before() {
    let k: BigZmod<4> = "1009 * 1013 * 0x7fff_ffff_ffff_ffff_ffff_ffff_ffff_ffff".parse().unwrap();
    let least = |bound| with_engine!(BigZmod<4>, k.engine(), |engine| engine.ring().least_non_unit_below(bound));
    assert_eq!(
        [0, 500, 1009, 1 << 30, 1009, 1010, 3].map(least),
        [None, None, None, Some(1009), None, Some(1009), None]
    );
}

#[test]
fn integers_go_in_and_out() {
    let (modulus, long): (BigUint, BigInt) = ((BigUint::from(1u8) << 100) - 15u8, BigInt::from(-7).pow(201));
    let k = BigZmod::<2>::try_from(&modulus).unwrap();
    assert_eq!(big_integer(&k.modulus()), modulus);
    assert_eq!(
        (k.element(long), k.element(-5), k.element(modulus.clone())),
        (k.pow(k.integer(-7), 201), k.integer(-5), [0, 0])
    );
    assert_eq!(k.residue([!0, !0]), BigUint::from(u128::MAX) % &modulus);
    for text in
        ["1267650600228229401496703205361", "0xF_ffff_ffff_ffff_ffff_ffff_fff1", " 2**100 − 3*5\r\n", "4^50+1-2^4"]
    {
        assert_eq!(text.parse().as_ref(), Ok(&k), "{text}");
    }
    assert_eq!(format!("{k:?}"), "BigZmod<2>(1267650600228229401496703205361)");
    assert_eq!("2^128 - 1".parse::<BigZmod<2>>().map(|k| k.modulus()), Ok([!0, !0]));
}

#[test]
fn a_bad_modulus_is_named() {
    let error = |text: &str| text.parse::<BigZmod<2>>().unwrap_err();
    for modulus in [0, 1] {
        let expected = Error::InvalidModulus { modulus };
        assert_eq!(
            [BigZmod::new([modulus, 0]).unwrap_err(), error(&modulus.to_string())],
            [expected.clone(), expected]
        );
    }
    assert_eq!(error("1^99999999999999"), Error::InvalidModulus { modulus: 1 });
    for text in ["2^128", "3^99999999999999", "2^100 * 2^100", &"9".repeat(1 << 20)] {
        assert_eq!(error(text), Error::TooLarge { what: "bits in the modulus", limit: 128 });
    }
    let messages = ["", "-7", "2^", "0x", "12.5", "3 - 5", "7\n é"].map(|text| error(text).to_string());
    let expected = [
        "line 1, column 1: expected a digit",
        "line 1, column 1: expected a digit",
        "line 1, column 3: expected a digit",
        "line 1, column 3: expected a digit",
        "line 1, column 3: expected `+`, `-`, `*`, `^` or the end of the modulus",
        "line 1, column 1: the modulus is negative",
        "line 2, column 2: expected `+`, `-`, `*`, `^` or the end of the modulus",
    ];
    assert_eq!(messages, expected);
}
