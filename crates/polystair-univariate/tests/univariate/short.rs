//! Short calls and sparse operands, which have algorithms of their own.

use polystair_field::internal::{Config, instruction_sets};
use polystair_testkit::fields::{BabyBearSquared, Bls, ring};
use polystair_testkit::{MODULI, Reference, Rng, inputs, univariate as reference};
use polystair_univariate::{self as univariate, Zmod};

/// The cut-offs of `general` are shrunk, so it takes the ways that the other modules test. Errors have to agree too.
fn agrees_with_long_calls<K: Reference>(k: &K, general: &K, rng: &mut Rng, len: usize) {
    macro_rules! agree {
        ($($function:ident($($argument:expr),*);)*) => {$(
            let [short, long] = [k, general].map(|k| univariate::$function(k, $($argument),*));
            assert_eq!(short, long, "{} at length {len} in {k:?}", stringify!($function));
        )*};
    }
    let other_len = if rng.bool() { len } else { rng.usize(..=len) };
    let (a, b) = (&inputs::awkward(k, rng, len), &inputs::awkward(k, rng, other_len));
    let (dense, divisor) = (&inputs::uniform(k, rng, len), &inputs::divisor(k, rng, other_len));
    let (multiple, nilpotent) = (&reference::mul(k, a, divisor), &[&[k.zero()][..], b].concat());
    let ([first, ratio], start) = ([k.random(rng), k.random(rng)], rng.usize(..=len));
    agree! {
        mul(a, b);
        square(a);
        mul_middle(a, dense, start..start + other_len);
        div_rem(&[&a[..], dense].concat(), divisor);
        div_rem(dense, b);
        gcd(dense, b);
        gcd(multiple, &reference::mul(k, b, divisor));
        inverse_series(dense, other_len);
        div_series(b, a, len);
        exp_series(nilpotent, len);
        exp_series(a, len);
        evaluate(b, a);
        interpolate(dense, a);
        evaluate_geometric(dense, first, ratio, other_len);
        evaluate_geometric(b, k.one(), ratio, len);
        interpolate_geometric(first, ratio, a);
        compose_series(dense, nilpotent, len);
        compose_series(b, a, len);
        compose_mod(dense, b, divisor);
    }
}

#[test]
fn short_calls_agree_with_long_ones() {
    let rng = &mut Rng::with_seed(1);
    // The portable kernels leave the longest operands to scalars.
    let isa = instruction_sets().next().unwrap();
    for len in (0..7).chain([9, 16, 17, 33, 55]) {
        for modulus in MODULI {
            let [k, general] = [Config { isa, ..Config::default() }, Config::shrunk()]
                .map(|config| Zmod::with_config(modulus, config).unwrap());
            agrees_with_long_calls(&k, &general, rng, len);
        }
        let configs = [Config { isa, ..Config::default() }, Config::shrunk()];
        for modulus in [0x11d, 1 << 40 | 0x39] {
            let [k, general] = configs.map(|config| polystair_univariate::Gf2k::with_config(modulus, config).unwrap());
            agrees_with_long_calls(&k, &general, rng, len);
        }
        agrees_with_long_calls(&ring::<Bls>(configs[0]), &ring(configs[1]), rng, len);
        agrees_with_long_calls(&ring::<BabyBearSquared>(configs[0]), &ring(configs[1]), rng, len);
    }
}

#[test]
fn unreduced_short_operands_are_reduced_first() {
    let k = Zmod::new(7).unwrap();
    assert_eq!(univariate::mul(&k, &[u64::MAX, 7], &[7, 8]).unwrap(), [0, 1]);
    assert_eq!(univariate::div_rem(&k, &[1, 0, 8], &[1, 1, 14]).unwrap(), (vec![6, 1], vec![2]));
    assert_eq!(univariate::exp_series(&k, &[7, 8], 3).unwrap(), [1, 1, 4]);
}

fn sparse_operands<K: Reference>(k: &K, rng: &mut Rng) {
    let (len, degree) = (rng.usize(300..400), rng.usize(100..300));
    let (dense, mut sparse) = (inputs::uniform(k, rng, len), vec![k.zero(); degree + 1]);
    for coefficient in [k.one(), k.integer(-1), k.random(rng)].into_iter().take(rng.usize(..4)) {
        sparse[rng.usize(..degree)] = coefficient;
    }
    sparse[degree] = inputs::divisor(k, rng, 0)[0];
    let product = reference::mul(k, &sparse, &dense);
    assert_eq!(univariate::mul(k, &dense, &sparse).unwrap(), product);
    assert_eq!(univariate::mul(k, &sparse, &dense[..90]).unwrap(), reference::mul(k, &sparse, &dense[..90]));
    assert_eq!(univariate::mul_middle(k, &sparse, &dense, 50..350).unwrap(), product[50..350]);
    let (quotient, remainder) = univariate::div_rem(k, &dense, &sparse).unwrap();
    assert_eq!(Some([quotient, remainder]), reference::div_rem(k, &dense, &sparse));
}

#[test]
fn sparse_operands_agree_with_schoolbook() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..3 {
        MODULI.into_iter().for_each(|modulus| sparse_operands(&Zmod::new(modulus).unwrap(), rng));
        sparse_operands(&ring::<Bls>(Config::default()), rng);
    }
}
