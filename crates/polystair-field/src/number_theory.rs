//! Primality and small factors of a word.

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

#[cfg(test)]
mod tests {
    use super::{is_prime, least_factor_below};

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
