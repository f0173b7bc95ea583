//! The costs of `polystair-integer`. Each is taken from a call in which it is most of the work.

use polystair::integer::{NumberAlgebra, chinese_remainder, univariate};
use polystair::{Integer, LowerSet, Rational, Result};
use polystair_field::internal::{Config, IntegerPrimes};
use polystair_integer::internal::costs::*;

use crate::meter::{Meter, Sample, fit, report};

/// Integers of both signs that nearly fill so many limbs.
fn integers(len: usize, limbs: usize) -> Vec<Integer> {
    let limb = |index: usize| (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 4 | 1 << 59;
    (0..len).map(|i| Integer::from_limbs(i % 3 == 0, &Vec::from_iter((i * limbs..).take(limbs).map(limb)))).collect()
}

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    let algebra = NumberAlgebra::new();
    let product = |len: usize, limbs: usize| {
        let (a, b) = (integers(len, limbs), integers(len, limbs));
        meter.cost(|| univariate::mul(&a, &b))
    };
    report("MACHINE_PAIR", MACHINE_PAIR, (product(24, 1)? - 2.0 * product(12, 1)?) / 288.0);
    let pairs =
        [2, 8, 20].map(|limbs| Ok(Sample { counts: [9.0, 9.0 * (limbs * limbs) as f64], cost: product(3, limbs)? }));
    let [pair, limb_pair] = fit(&pairs.into_iter().collect::<Result<Vec<_>>>()?);
    report("INTEGER_PAIR + ALLOCATED_PAIR", INTEGER_PAIR + ALLOCATED_PAIR, pair);
    report("LIMB_PAIR", LIMB_PAIR, limb_pair);
    report(
        "PRODUCT_CALL + 3·PRODUCT_PRIME",
        PRODUCT_CALL + 3.0 * PRODUCT_PRIME,
        2.0 * product(64, 1)? - product(128, 1)?,
    );
    report("PRODUCT_LIMB", PRODUCT_LIMB, product(4096, 8)? / (8192.0 * 8.0));

    let (whole, fractions) = ([1, 2, 3].map(Rational::from), [1, 2, 3].map(|below| Rational::ONE / below));
    let inverse = |f: &[Rational]| meter.cost(|| univariate::inverse_series(f, 30));
    report("FRACTION_FACTOR", FRACTION_FACTOR, inverse(&fractions)? / inverse(&whole)?);

    let (shape, linear) = (LowerSet::total_degree(12, 1)?, integers(13, 1));
    report("ROW_PAIR", ROW_PAIR, meter.cost(|| algebra.mul((&shape, &linear), (&shape, &linear[..])))? / 144.0);

    let (short, multiple) = (integers(6, 1), univariate::mul(&integers(6, 1), &integers(6, 1))?);
    let pair = meter.cost(|| univariate::div_exact(&multiple, &short))? / 36.0;
    report("REMAINDER_TERM", REMAINDER_TERM, pair - INTEGER_PAIR);
    let coprime = ([1, 2, 3].map(Integer::from), [5, 1, 2].map(Integer::from));
    report("OPERATION_PRIME", OPERATION_PRIME, meter.cost(|| univariate::gcd(&coprime.0, &coprime.1))?);

    let shape = LowerSet::total_degree(3, 15)?;
    let mut f = integers(shape.len(), 1);
    let square = algebra.mul((&shape, &f), (&shape, &f))?;
    let division = meter.cost(|| algebra.div_exact((&square.0, &square.1), (&shape, &f)))?;
    report("DIVISION_LIMB", DIVISION_LIMB, division / (2 * square.1.len()) as f64);
    f[0] = Integer::ONE;
    report("SERIES_LIMB", SERIES_LIMB, meter.cost(|| algebra.inverse_series(&shape, &f))? / (15 * f.len()) as f64);

    let (lists, mut primes) = (IntegerPrimes::new(Config::default()), Vec::new());
    let size = lists.sizes()[0];
    (0..100).for_each(|index| primes.push(lists.prime(size, index, primes.last().copied()).modulus()));
    let join = |count: usize| {
        let (limbs, images) = (count as f64 * f64::from(size.bits()) / 64.0, vec![Vec::from_iter(0..4096); count]);
        let cost = meter.cost(|| chinese_remainder(&primes[..count], &images))? / 4096.0;
        Ok(Sample { counts: [1.0, limbs, limbs * limbs], cost })
    };
    let [_, limb, limb_pair] = fit(&[6, 12, 30, 100].map(join).into_iter().collect::<Result<Vec<_>>>()?);
    report("CONVERTED_LIMB", CONVERTED_LIMB, limb);
    report("JOINED_LIMB_PAIR", JOINED_LIMB_PAIR, limb_pair);
    Ok(())
}
