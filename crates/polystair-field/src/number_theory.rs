//! Primality and prime factors of a word.

use crate::scalar::{Reciprocal, Scalar};

/// The Miller–Rabin test, with bases that decide it below 2^64 (Sorenson and Webster) or 2^32 (Jaeschke).
pub(crate) fn is_prime(n: u64) -> bool {
    const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 41 * 41 || SMALL_PRIMES.iter().any(|&prime| n.is_multiple_of(prime)) {
        return n >= 2 && SMALL_PRIMES.iter().all(|&prime| n == prime || !n.is_multiple_of(prime));
    }
    let (ring, twos) = (Reciprocal::<u64>::new(n), (n - 1).trailing_zeros());
    let bases: &[u64] = if n < 1 << 32 { &[2, 7, 61] } else { &SMALL_PRIMES };
    bases.iter().all(|&base| {
        let odd_power = ring.pow(base, &[(n - 1) >> twos]);
        let mut squares = std::iter::successors(Some(odd_power), |&x| Some(ring.mul(x, x))).take(twos as usize);
        odd_power == 1 || squares.any(|x| x == n - 1)
    })
}

/// The least prime factor of `n`, if it is below `bound`. Costs at most min(`bound`, √n) divisions.
pub(crate) fn least_factor_below(n: u64, bound: u64) -> Option<u64> {
    (2..bound.min(n.isqrt() + 1)).find(|&factor| n.is_multiple_of(factor)).or((n < bound).then_some(n))
}

/// The distinct prime factors of `n ≥ 1`, rising. Costs about ⁴√n products.
pub(crate) fn prime_factors(n: u64) -> Vec<u64> {
    let (mut primes, mut parts) = (Vec::new(), vec![n]);
    while let Some(part) = parts.pop() {
        if is_prime(part) {
            primes.push(part);
        } else if part > 1 {
            let factor = least_factor_below(part, 64).unwrap_or_else(|| proper_factor(part));
            parts.extend([factor, part / factor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// A factor of a composite number other than 1 and itself, by Pollard's rho method with Floyd's cycle search.
fn proper_factor(n: u64) -> u64 {
    /// So many differences share one GCD, until that has hidden a factor.
    const BATCH: usize = 32;
    let (ring, root) = (Reciprocal::<u64>::new(n), n.isqrt());
    if root * root == n {
        return root;
    }
    let search = |shift: u64, batch: usize| {
        let (step, mut slow, mut fast) = (|x: u64| ring.add(ring.mul(x, x), ring.integer(shift)), 2, 2);
        let mut differences = std::iter::repeat_with(|| {
            (slow, fast) = (step(slow), step(step(fast)));
            ring.sub(slow, fast)
        });
        let products = std::iter::repeat_with(|| differences.by_ref().take(batch).fold(1, |a, b| ring.mul(a, b)));
        products.map(|product| gcd(n, product)).find(|&factor| factor > 1).filter(|&factor| factor < n)
    };
    (1..).find_map(|shift| search(shift, BATCH).or_else(|| search(shift, 1))).expect("the search has no end")
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::{is_prime, least_factor_below, prime_factors};

    #[test]
    fn factors_are_the_primes_that_divide() {
        for n in 1..12_000u64 {
            let expected: Vec<u64> = (2..=n).filter(|&p| n.is_multiple_of(p) && is_prime(p)).collect();
            assert_eq!(prime_factors(n), expected);
        }
        let (p, q) = (4_294_967_279, 4_294_967_291);
        assert_eq!([p * q, q * q, 1 << 63].map(prime_factors), [vec![p, q], vec![q], vec![2]]);
        assert_eq!([2_097_143u64.pow(3), 67u64.pow(9)].map(prime_factors), [[2_097_143], [67]]);
        assert_eq!(prime_factors(u64::MAX), [3, 5, 17, 257, 641, 65_537, 6_700_417]);
    }

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 2..20_000 {
            assert_eq!(is_prime(n), least_factor_below(n, u64::MAX) == Some(n), "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_caught() {
        for n in [0, 1, 3_215_031_751, 4_759_123_141, 341_550_071_728_321, 3_825_123_056_546_413_051, u64::MAX] {
            assert!(!is_prime(n), "{n}");
        }
        for n in [998_244_353, (1 << 61) - 1, u64::MAX - 58] {
            assert!(is_prime(n), "{n}");
        }
    }
}
