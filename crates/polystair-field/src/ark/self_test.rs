//! The test that an arkworks type computes as a field. The arkworks macros check neither primality nor their own
//! reductions.

use super::ark_ff::{AdditiveGroup, BigInteger, Field, PrimeField};
use polystair_core::{Error, Result};

use super::codecs::from_coordinates;
use crate::number_theory::is_prime;
use crate::scalar::{Reciprocal, Scalar, inverse_mod_word};

const SAMPLES: usize = 48;

pub(super) fn self_test<F: Field>() -> Result<()> {
    // A reduction that overflows gives wrong values, or panics where overflow checks are on.
    let outcome =
        std::panic::catch_unwind(|| test_prime_field::<F::BasePrimeField>().and_then(|()| test_extension::<F>()));
    let outcome = outcome.unwrap_or(Err("an operation panics"));
    outcome.map_err(|reason| Error::BrokenField { field: std::any::type_name::<F>(), reason })
}

fn require(holds: bool, reason: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(reason) }
}

/// Words from Knuth's linear congruential generator.
fn words() -> impl Iterator<Item = u64> {
    let next =
        |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407));
    std::iter::successors(Some(0), next).map(|state| state ^ state >> 32)
}

fn test_prime_field<P: PrimeField>() -> Result<(), &'static str> {
    require(P::ONE != P::ZERO, "one equals zero")?;
    if P::MODULUS_BIT_SIZE <= 64 { test_against_integers::<P>() } else { test_long_prime::<P>() }
}

fn test_against_integers<P: PrimeField>() -> Result<(), &'static str> {
    let modulus = P::characteristic()[0];
    require(is_prime(modulus), "the modulus is not prime")?;
    let edges = [0, 1, modulus - 1, modulus / 2, modulus - modulus / 3 - 1];
    let hardest = if size_of::<P>() == 4 && modulus >> 31 == 1 { overflowing_factors(modulus) } else { None };
    let chosen = edges.into_iter().chain(hardest.into_iter().flatten());
    let samples: Vec<u64> = chosen.chain(words().map(|word| word % modulus)).take(SAMPLES).collect();
    let is = |element: P, integer: u128| u128::from(element.into_bigint().as_ref()[0]) == integer % u128::from(modulus);
    let element = |integer: u64| P::from_bigint(integer.into()).filter(|&element| is(element, integer.into()));
    let elements: Option<Vec<P>> = samples.iter().map(|&integer| element(integer)).collect();
    let elements = elements.ok_or("an integer changes on its way into the field and back")?;
    require(elements[..2] == [P::ZERO, P::ONE], "the constants zero and one are wrong")?;
    let pairs = || samples.iter().map(|&integer| u128::from(integer)).zip(elements.iter().copied());
    pairs().flat_map(|left| pairs().map(move |right| (left, right))).try_for_each(|((a, x), (b, y))| {
        require(is(x * y, a * b), "a product differs from that of the integers")?;
        // Equal integers in different words would compare and hash as different elements.
        require(element((a * b % u128::from(modulus)) as u64) == Some(x * y), "a product is not reduced")?;
        require(is(x + y, a + b) && is(x - y, a + u128::from(modulus) - b), "a sum differs from that of the integers")
    })
}

/// Two elements whose product overflows in a field of 4 bytes, if any do.
///
/// `SmallFp` holds x·2^32 modulo a prime p of 32 bits. It reduces a product t of two such words as (t + k·p)/2^32, where
/// k = −t/p modulo 2^32, and forms that sum in 64 bits. From p ≈ 0.618·2^32 on the sum can overflow, at first for so few
/// pairs that no sample finds one. The search goes down from the largest words until no k is large enough, so it misses
/// none. It tries some millions of pairs at worst. A field that reduces in another way passes the test on the result.
fn overflowing_factors(modulus: u64) -> Option<[u64; 2]> {
    let negated_inverse = inverse_mod_word(modulus).wrapping_neg() as u32;
    let overflows = |t: u64, k: u32| t.checked_add(u64::from(k) * modulus).is_none();
    // The words are p − i and p − j. Of those with one sum i + j, the closest two have the largest product.
    let words = |sum: u64, i: u64| [modulus - i, modulus - (sum - i)];
    let sums = (2..modulus).take_while(|&sum| overflows(words(sum, sum / 2).iter().product(), u32::MAX));
    let pair = sums.flat_map(|sum| (1..=sum / 2).map(move |i| words(sum, i))).find(|[a, b]| {
        let t = a * b;
        overflows(t, (t as u32).wrapping_mul(negated_inverse))
    })?;
    let ring = Reciprocal::<u64>::new(modulus);
    let inverse_radix = ring.inverse(ring.integer(1 << 32))?;
    Some(pair.map(|word| ring.mul(word, inverse_radix)))
}

fn test_long_prime<P: PrimeField>() -> Result<(), &'static str> {
    for (a, b) in words().zip(words().skip(SAMPLES)).take(SAMPLES) {
        let (x, y, product) = (P::from(a), P::from(b), u128::from(a) * u128::from(b));
        require(x.into_bigint() == a.into(), "an integer changes on its way into the field and back")?;
        require(
            -x * -y == P::from(product) && x * y == P::from(product),
            "a product differs from that of the integers",
        )?;
    }
    // The Miller–Rabin test, which also fails if long products are wrong.
    let (mut odd, mut twos) = (P::MODULUS, 0);
    require(odd.is_odd(), "the modulus is not prime")?;
    odd.as_mut()[0] -= 1;
    while odd.is_even() {
        odd.div2();
        twos += 1;
    }
    words().skip(1).take(8).try_for_each(|base| {
        let odd_power = P::from(base).pow(odd);
        let mut squares = std::iter::successors(Some(odd_power), |x| Some(x.square())).take(twos);
        require(odd_power == P::ONE || squares.any(|x| x == -P::ONE), "the modulus is not prime, or powers are wrong")
    })
}

fn test_extension<F: Field>() -> Result<(), &'static str> {
    let degree = F::extension_degree() as usize;
    if degree == 1 {
        return Ok(());
    }
    let unit = |i: usize| from_coordinates::<F>(|j| u64::from(i == j).into());
    require(unit(0) == F::ONE, "the first basis element is not one")?;
    let sample = |seed: usize| from_coordinates::<F>(|j| words().nth(1 + seed * degree + j).unwrap_or(0).into());
    for [x, y, z] in (0..4).map(|round| [0, 1, 2].map(|index| sample(3 * round + index))) {
        let laws = x * y == y * x && (x * y) * z == x * (y * z) && x * (y + z) == x * y + x * z;
        require(laws && x * F::ONE == x, "products break the laws of a ring")?;
    }
    // Berlekamp's criterion: the ring is a field if x ↦ x^p is injective and fixes only the prime field.
    let images: Vec<F> = (0..degree).map(|i| unit(i).pow(F::characteristic())).collect();
    let moves: Vec<F> = (0..degree).map(|i| images[i] - unit(i)).collect();
    require(rank(&images) == degree && rank(&moves) == degree - 1, "the defining polynomial is reducible")?;
    let sample = sample(12);
    require(
        sample == F::ZERO || sample.inverse().is_some_and(|inverse| inverse * sample == F::ONE),
        "an inverse is wrong",
    )
}

/// The dimension of the span over the prime field.
fn rank<F: Field>(vectors: &[F]) -> usize {
    let mut rows: Vec<Vec<F::BasePrimeField>> =
        vectors.iter().map(|x| x.to_base_prime_field_elements().collect()).collect();
    let mut rank = 0;
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|&entry| entry != F::BasePrimeField::ZERO) else { continue };
        for row in &mut rows {
            let lead = row[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, &above)| *entry = *entry * pivot[column] - above * lead);
        }
        rank += 1;
    }
    rank
}
