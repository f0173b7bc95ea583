use polystair_field::internal::PrimeSize;
use polystair_integer::{
    Ark, Error, Integer, Rational, Ring, Zmod, chinese_remainder, clear_denominators, rational_reconstruction, reduce,
};
use polystair_testkit::fields::Bls;
use polystair_testkit::{MODULI, Rng};

use crate::model::{integer, primes};

fn remainder(integer: &Integer, modulus: u64) -> u64 {
    integer.div_rem_euclid(&modulus.into()).unwrap().1.try_into().unwrap()
}

#[test]
fn reduction_to_any_ring() {
    let rng = &mut Rng::with_seed(20);
    let integers = [0, 1, 64, 65, 500].map(|bits| integer(rng, bits));
    for modulus in MODULI {
        assert_eq!(
            reduce(&Zmod::new(modulus).unwrap(), &integers).unwrap(),
            integers.each_ref().map(|x| remainder(x, modulus))
        );
    }
    let (k, fraction) = (Ark::<Bls>::new().unwrap(), Rational::new(Integer::from(-3).pow(501).unwrap(), 7).unwrap());
    assert_eq!(k.mul(reduce(&k, &[fraction]).unwrap()[0], k.integer(7)), k.pow(k.integer(-3), 501));
    let fractions = [Rational::ONE / 5, Rational::ONE / 3];
    assert_eq!(reduce(&Zmod::new(12).unwrap(), &fractions), Err(Error::DenominatorNotUnit { index: 1 }));
    assert_eq!(clear_denominators(&fractions), Ok((vec![3.into(), 5.into()], 15.into())));
}

#[test]
fn chinese_remainders_up_to_half_the_modulus() {
    let rng = &mut Rng::with_seed(21);
    let lists = [
        vec![2],
        vec![4, 9, 25],
        vec![u64::MAX, u64::MAX - 1, 11],
        primes(PrimeSize::Bits30, 70),
        primes(PrimeSize::Bits50, 9),
    ];
    for (moduli, random) in lists.iter().flat_map(|moduli| [(moduli, 0), (moduli, 40)]) {
        let product: Integer = moduli.iter().map(|&modulus| Integer::from(modulus)).product();
        let mut integers = vec![&product / 2, (1 - &product) / 2, Integer::ZERO];
        integers.extend((0..random).map(|_| integer(rng, product.bits() as usize - 2)));
        let images = Vec::from_iter(moduli.iter().map(|&m| Vec::from_iter(integers.iter().map(|x| remainder(x, m)))));
        assert_eq!(chinese_remainder(moduli, &images), Ok((integers, product)));
    }
    assert_eq!(chinese_remainder(&[7], &[[u64::MAX]]), Ok((vec![1.into()], 7.into())));
    assert_eq!(chinese_remainder(&[5, 6, 7, 9], &[[0]; 4]), Err(Error::ModuliNotCoprime { index: 3, first: 1 }));
    assert_eq!(chinese_remainder(&[5, 1], &[[0]; 2]), Err(Error::InvalidModulus { modulus: 1 }));
}

#[test]
fn every_small_fraction_is_reconstructed_and_nothing_else() {
    for modulus in [3i64, 9, 50, 51, 72, 101] {
        let small = (-9i64..=9).filter(|n| 2 * n * n < modulus);
        for residue in -modulus..modulus {
            let pairs = small.clone().flat_map(|n| small.clone().filter(|&d| d > 0).map(move |d| (n, d)));
            let mut fitting =
                pairs.filter(|&(n, d)| (n - residue * d) % modulus == 0 && Integer::from(n).gcd(&d.into()).is_one());
            let expected =
                fitting.next().map(|(n, d)| vec![Rational::from(n) / d]).ok_or(Error::NoSmallFraction { index: 0 });
            assert_eq!(rational_reconstruction(&[residue.into()], &modulus.into()), expected, "{residue} {modulus}");
        }
    }
}

#[test]
fn long_fractions_are_reconstructed() {
    let (rng, moduli) = (&mut Rng::with_seed(22), primes(PrimeSize::Bits50, 81));
    let sizes = [[2000, 2000], [2000, 3], [3, 2000], [900, 700], [2020, 2020], [1, 1]];
    let fractions = sizes.map(|[above, below]| Rational::new(integer(rng, above), integer(rng, below)).unwrap());
    let images = Vec::from_iter(moduli.iter().map(|&prime| reduce(&Zmod::new(prime).unwrap(), &fractions).unwrap()));
    let (residues, modulus) = chinese_remainder(&moduli, &images).unwrap();
    assert_eq!(rational_reconstruction(&residues, &modulus).unwrap(), fractions);
}
