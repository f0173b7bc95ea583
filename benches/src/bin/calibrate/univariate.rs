//! The costs of `polystair-univariate`.

use polystair::Result;
use polystair_field::internal::{Cyclic, CyclicSize, Raw, WordRing};
use polystair_univariate::internal::{self as words, Convolution, Demand, costs};

use crate::meter::{Meter, Sample, fit, narrow_ring, report};

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    let k = narrow_ring(998_244_353)?;
    let f: Vec<u32> = [1].into_iter().chain((1..1 << 15).map(|index| index * 30_011)).collect();
    schoolbook(meter, &k, &f)?;
    transforms(meter, &k, &f)?;
    sparse_factors(meter, &k, &f)?;
    factoring(meter, &k, &f)?;
    whole_algorithms(meter, &k, &f)
}

fn schoolbook(meter: &Meter, k: &WordRing<u32>, f: &[u32]) -> Result<()> {
    report("ROW_CALLS", costs::ROW_CALLS, meter.cost(|| words::mul_into(k, &f[..32], &f[32..34], 0, &mut [0; 33]))?);

    let (tile, mut sums) = (&f[..32 * k.tile_width()], k.zeros::<Raw<u32>>(k.tile_width())?);
    let cost = meter.cost(|| {
        k.convolve_tiles(&mut sums, tile, tile, 31);
        Ok(())
    })?;
    report("COLUMN_TERM", costs::COLUMN_TERM, cost / tile.len() as f64 / k.term_cost());

    let plan = Convolution::new(k, Demand { batch: 512, ..Demand::full(4, 4) })?;
    let items: Vec<&[u32]> = f.chunks(4).take(512).collect();
    report("TRANSPOSITION", costs::TRANSPOSITION, meter.cost(|| plan.prepare_batch(&items))? / 2048.0);
    Ok(())
}

fn transforms(meter: &Meter, k: &WordRing<u32>, f: &[u32]) -> Result<()> {
    // The cost of a cyclic product, and what it is beside the butterflies of its transforms and its terms.
    let product = |k: &WordRing<u32>, len: usize, points: usize| {
        let (size, factor) = (CyclicSize { len, points, pointwise: false }, k.progression(1, 3, points / 2)?);
        let (cyclic, mut left, block) = (Cyclic::new(k, size)?, k.zeros(len)?, size.block_len(k));
        let cost = meter.cost(|| cyclic.multiply(&mut left, cyclic.right_factor(&factor)?, [factor.len(); 2]))?;
        let word = 1.5 * f64::from((len / block).ilog2()) * k.cost() + block as f64 * k.term_cost();
        Ok((cost, cost - points as f64 * word))
    };
    let (item, short) = (product(k, 64, 64)?, product(k, 4096, 4096)?);
    report("ITEM_CALLS", costs::ITEM_CALLS, item.1);
    report("TRANSFORM_CALLS", costs::TRANSFORM_CALLS, meter.cost(|| Convolution::cyclic(k, 64, 1)?.prepare(&f[..1]))?);
    report("LEAST_TRANSFORM_WORD", costs::LEAST_TRANSFORM_WORD, (product(k, 256, 256)?.0 - item.1) / 256.0);
    report("SHORT_REMAINDER_WORD", costs::SHORT_REMAINDER_WORD, short.1 / 4096.0 / k.cost());
    let long = product(&narrow_ring(641)?, 8192, 8192)?;
    report("LONG_REMAINDER_WORD", costs::LONG_REMAINDER_WORD, long.1 / 8192.0 / k.cost());
    let truncated = product(k, 4096, 2560)?.1 - short.1 * 2560.0 / 4096.0;
    report("TRUNCATION_WORD", costs::TRUNCATION_WORD, truncated / 4096.0 / k.cost());
    Ok(())
}

fn sparse_factors(meter: &Meter, k: &WordRing<u32>, f: &[u32]) -> Result<()> {
    let sample = |terms: usize, len: usize| {
        let (sparse, mut out): (Vec<u32>, _) = ([2, 0, 0, 0, 0, 0, 0, 0].repeat(terms), k.zeros(len + 8 * terms)?);
        let cost = meter.cost(|| words::mul_sparse_into(k, &f[..len], &sparse, 0, &mut out))?;
        Ok(Sample { counts: [1.0, terms as f64, (terms * len) as f64 * k.cost()], cost })
    };
    let [_, call, word] = fit(&[sample(2, 64)?, sample(16, 64)?, sample(16, 1024)?, sample(4, 2048)?]);
    report("SPARSE_CALL", costs::SPARSE_CALL, call);
    report("SPARSE_WORD", costs::SPARSE_WORD, word);
    Ok(())
}

fn whole_algorithms(meter: &Meter, k: &WordRing<u32>, f: &[u32]) -> Result<()> {
    const LEN: usize = 1024;
    let (a, b, out) = (&f[..LEN], &f[LEN..2 * LEN], &mut [0; LEN]);
    report(
        "FAST_DIVISION_CALLS",
        costs::FAST_DIVISION_CALLS,
        meter.cost(|| words::div_rem(k, &f[..400], &f[400..500]))?,
    );
    let product = meter.cost(|| words::mul(k, a, b))?;
    let exp_log = meter.cost(|| words::exp_series(k, &k.written(LEN, |log| words::log_series(k, a, log))?, out))?;
    report("PRODUCTS_IN_EXP_LOG", costs::PRODUCTS_IN_EXP_LOG.into(), exp_log / product);
    let tree = meter.cost(|| words::evaluate(k, &f[..2 * LEN], &f[2 * LEN..4 * LEN], &mut [0; 2 * LEN]))?;
    let longer = meter.cost(|| words::mul(k, &f[..2 * LEN], &f[2 * LEN..4 * LEN]))?;
    report("PRODUCTS_IN_TREE", costs::PRODUCTS_IN_TREE, tree / longer);
    report(
        "PRODUCTS_IN_DIVISION",
        costs::PRODUCTS_IN_DIVISION,
        meter.cost(|| words::div_rem(k, &f[..2 * LEN], b))? / product,
    );
    Ok(())
}

fn factoring(meter: &Meter, k: &WordRing<u32>, f: &[u32]) -> Result<()> {
    const DEGREE: usize = 1024;
    let monic = |degree: usize| [&f[..degree], &[1]].concat();
    let short = words::Reducer::new(k, &monic(128))?;
    let reduction = meter.cost(|| short.reduce(&f[..255]))? - meter.cost(|| words::mul(k, &f[..128], &f[1..129]))?;
    report("REDUCTION_CALLS", costs::REDUCTION_CALLS, reduction);

    let (modulus, scrambled) = (monic(DEGREE), k.inverses(&f[..2 * DEGREE])?.expect("none is zero"));
    let ((a, b), reducer) = (scrambled.split_at(DEGREE), words::Reducer::new(k, &modulus)?);
    let (product, prepared) = (meter.cost(|| reducer.mul(a, b))?, words::ModularProducts::new(k, &modulus, 1, 2)?);
    let factor = prepared.factor(prepared.operand(b)?)?;
    let by_sum = meter.cost(|| prepared.mul_by_sum(prepared.operand(a)?, [&factor, &factor]))?;
    report("PREPARED_PRODUCT", costs::PREPARED_PRODUCT, by_sum / product);
    let gcd = meter.cost(|| words::gcd(k, &modulus, a))?;
    report("PRODUCTS_IN_GCD_LEVEL", costs::PRODUCTS_IN_GCD_LEVEL, gcd / product / f64::from(DEGREE.ilog2()));

    let [p, q, r] = [a, b, &modulus].map(|f| f.iter().map(|&word| word.into()).collect::<Vec<u64>>());
    let ring = polystair::Zmod::new(998_244_353)?;
    let composition = meter.cost(|| polystair::univariate::compose_mod(&ring, &p, &q, &r))?;
    let products = (composition - (DEGREE * DEGREE) as f64 * k.term_cost()) / product;
    report("PRODUCTS_IN_COMPOSITION", costs::PRODUCTS_IN_COMPOSITION, products / DEGREE.isqrt() as f64);
    Ok(())
}
