//! Primality and small factors of a number of several limbs.

use num_bigint::BigUint;

use crate::number_theory;
use crate::ring::big_integer;

/// Trial division up to here settles most composite numbers at once.
const TRIED_FACTORS: u64 = 200;

/// Whether a number without zero limbs on top is prime. Below 2^64 that is proved. From there on it is the test of
/// Baillie, Pomerance, Selfridge and Wagstaff, which no composite number is known to pass.
pub(crate) fn is_prime(limbs: &[u64]) -> bool {
    if let [word] = *limbs {
        return number_theory::is_prime(word);
    }
    let n = big_integer(limbs);
    least_factor_in(limbs, 2..TRIED_FACTORS).is_none() && passes_miller_rabin(&n) && passes_lucas(&n)
}

/// The least prime factor, if it lies in the range. None may lie below it.
pub(crate) fn least_factor_in(limbs: &[u64], mut range: std::ops::Range<u64>) -> Option<u64> {
    range.find(|&factor| (factor < 4 || factor % 2 == 1 && factor % 3 != 0) && remainder(limbs, factor) == 0)
}

fn remainder(limbs: &[u64], divisor: u64) -> u64 {
    limbs.iter().rfold(0, |rest, &limb| ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(divisor)) as u64)
}

/// Whether an odd n is a strong probable prime to the base 2.
fn passes_miller_rabin(n: &BigUint) -> bool {
    let (one, minus_one) = (BigUint::from(1u8), n - 1u8);
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let odd_power = BigUint::from(2u8).modpow(&(&minus_one >> twos), n);
    odd_power == one
        || std::iter::successors(Some(odd_power), |x| Some(x * x % n)).take(twos as usize).any(|x| x == minus_one)
}

/// Whether an odd n without tiny factors is an extra strong Lucas probable prime (Grantham), for Q = 1 and the least
/// P ≥ 3 such that P² − 4 has the Jacobi symbol −1 (Baillie).
fn passes_lucas(n: &BigUint) -> bool {
    // A square has no such P.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut symbols = (3u64..).map(|p| (p, jacobi(p * p - 4, n)));
    let Some((p, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else { return false };
    let (p, two, twos) = (BigUint::from(p), BigUint::from(2u8), (n + 1u8).trailing_zeros().unwrap_or(0));
    let odd = (n + 1u8) >> twos;
    // V_2k = V_k² − 2 and V_(2k + 1) = V_k·V_(k + 1) − P.
    let product_less = |a: &BigUint, b: &BigUint, constant: &BigUint| (a * b + n - constant) % n;
    let (v, next) = (0..odd.bits()).rev().fold((two.clone(), p.clone()), |(v, next), bit| {
        let middle = product_less(&v, &next, &p);
        if odd.bit(bit) { (middle, product_less(&next, &next, &two)) } else { (product_less(&v, &v, &two), middle) }
    });
    // (P² − 4)·U_k = 2·V_(k + 1) − P·V_k.
    let has_zero_u = &two * next % n == p * &v % n;
    let is_two = v == two || &v + &two == *n;
    let doubled = std::iter::successors(Some(v), |v| Some(product_less(v, v, &two)));
    has_zero_u && is_two || doubled.take(twos as usize - 1).any(|v| v == BigUint::ZERO)
}

/// The Jacobi symbol of a word that is not zero over an odd n, by quadratic reciprocity.
fn jacobi(mut a: u64, n: &BigUint) -> i8 {
    let (mut limbs, mut sign) = (n.to_u64_digits(), 1);
    while a != 0 {
        let (twos, odd) = (a.trailing_zeros(), a >> a.trailing_zeros());
        if (twos % 2 == 1 && matches!(limbs[0] % 8, 3 | 5)) != (odd % 4 == 3 && limbs[0] % 4 == 3) {
            sign = -sign;
        }
        (a, limbs) = (remainder(&limbs, odd), vec![odd]);
    }
    if limbs == [1] { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_passes_the_primes_and_its_known_pseudoprimes() {
        let liars = |passes: fn(&BigUint) -> bool| {
            Vec::from_iter((101..32_000).step_by(2).filter(|&n| passes(&n.into()) != number_theory::is_prime(n)))
        };
        assert_eq!(liars(passes_miller_rabin), [2047, 3277, 4033, 4681, 8321, 15_841, 29_341]);
        assert_eq!(liars(passes_lucas), [989, 3239, 5777, 10_877, 27_971, 29_681, 30_739, 31_631]);
    }

    #[test]
    fn long_pseudoprimes_are_caught() {
        let (power, test) = (|bits: usize| BigUint::from(1u8) << bits, |n: &BigUint| is_prime(&n.to_u64_digits()));
        // The first is strong to each of the first 13 primes as a base (Sorenson and Webster).
        let strong = BigUint::from(3_317_044_064_679_887_385_961_981u128);
        for n in [strong, power(64) + 1u8, power(128) + 1u8, power(67) - 1u8, power(257) - 1u8] {
            assert!(passes_miller_rabin(&n) && !test(&n), "{n}");
        }
        assert!(!passes_lucas(&(power(61) - 1u8).pow(2)) && !test(&power(64)));
        for n in [power(64) + 13u8, power(89) - 1u8, power(127) - 1u8, power(255) - 19u8, power(521) - 1u8] {
            assert!(test(&n), "{n}");
        }
    }
}
