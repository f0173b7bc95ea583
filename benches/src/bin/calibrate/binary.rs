//! The costs of characteristic two, which the field crate and the univariate crate list.

use polystair::{Gf2k, Result};
use polystair_field::internal::{AnyEngine, CANTOR_GRANULE, Internals, WordRing};
use polystair_univariate::internal::{self as words, Convolution, Demand, costs};

use crate::meter::{Meter, Sample, fit, report};

const LEN: usize = 1024;

fn field(degree: u32) -> Result<WordRing<u64>> {
    let AnyEngine::Bits64(engine) = Gf2k::new(degree)?.engine().clone() else { panic!("words of 64 bits") };
    Ok(engine.ring().clone())
}

/// The cost of a kernel, which cannot fail.
fn cost_of(meter: &Meter, mut kernel: impl FnMut()) -> Result<f64> {
    meter.cost(|| {
        kernel();
        Ok(())
    })
}

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    for degree in [1, 8, 64] {
        let k = field(degree)?;
        let (ones, mut sums) = (k.progression(1, 1, 2 * LEN)?, k.zeros::<u64>(LEN)?);
        let (factors, product) = (k.mont_copy(&ones[..32])?, cost_of(meter, || k.mul_assign(&mut sums, &ones[..LEN]))?);
        report(&format!("degree {degree}: butterfly"), k.cost(), product / LEN as f64);
        let combination = cost_of(meter, || k.combine(&mut sums, &ones, 1, &factors))?;
        report(&format!("degree {degree}: term"), k.term_cost(), combination / (32 * LEN) as f64);
    }
    packed_kernels(meter)?;
    calls(meter)
}

fn packed_kernels(meter: &Meter) -> Result<()> {
    let ring = field(64)?;
    let k = ring.binary().expect("a binary field");
    let (f, mut data) = (k.progression(3, 7, LEN)?, k.zeros(8 * LEN)?);
    let mut schoolbook = |len: usize| {
        let cost = cost_of(meter, || k.add_packed_product(&mut data[..2 * len], &f[..len], &f[..len], 0))?;
        Ok::<_, polystair::Error>(Sample { counts: [1.0, (len * len) as f64], cost })
    };
    let [call, pair] = fit(&[schoolbook(4)?, schoolbook(16)?, schoolbook(64)?]);
    report("word_pair", k.costs().word_pair, pair);
    report("PACKED_CALL", costs::PACKED_CALL, call);

    let mut transform = |points: usize| {
        let cost = cost_of(meter, || k.transform(&mut data, points, points))?;
        Ok::<_, polystair::Error>(Sample { counts: [1.0, (points / 2 * points.ilog2() as usize) as f64], cost })
    };
    let [call, butterfly] = fit(&[transform(CANTOR_GRANULE)?, transform(LEN)?, transform(8 * LEN)?]);
    report("butterfly", k.costs().butterfly, butterfly);
    report("ADDITIVE_CALLS", costs::ADDITIVE_CALLS, 3.0 * call);
    report("slot", k.costs().slot, cost_of(meter, || k.unpack(16, &f, 0, &mut data[..LEN]))? / LEN as f64);

    // Modulo 2, a product of 48 words takes one step of Karatsuba's method or more, and one of 24 words a step less.
    let (two, mut out) = (field(1)?, k.scratch(96 * 64)?);
    let bits = two.progression(1, 1, 96 * 64)?;
    let mut product =
        |len: usize| meter.cost(|| words::mul_into(&two, &bits[..len], &bits[len..2 * len], 0, &mut out[..2 * len]));
    let (long, short) = (product(48 * 64)?, product(24 * 64)?);
    report("KARATSUBA_CALLS", costs::KARATSUBA_CALLS, long - 3.0 * short + 96.0 * 64.0 * k.costs().slot);
    Ok(())
}

fn calls(meter: &Meter) -> Result<()> {
    let k = field(8)?;
    let f = k.progression(1, 2, 64 * LEN)?;
    let products = |batch: usize| {
        let (items, mut out) = (Vec::from_iter(f.chunks(128).take(batch)), k.scratch(255 * batch)?);
        let cost = meter.cost(|| {
            let plan = Convolution::new(&k, Demand { batch, ..Demand::full(128, 128) })?;
            let product = plan.product(plan.prepare_batch(&items)?, &plan.prepare_batch(&items)?)?;
            plan.finish_batch(product, 0, &mut Vec::from_iter(out.chunks_mut(255)))
        })?;
        Ok::<_, polystair::Error>(Sample { counts: [1.0, batch as f64], cost })
    };
    let [call, item] = fit(&[products(1)?, products(2)?, products(8)?]);
    let arithmetic = words::product_cost(&k, &Demand::full(128, 128)) - costs::BINARY_CALLS - costs::BINARY_ITEM_CALLS;
    report("BINARY_CALLS", costs::BINARY_CALLS, call);
    report("BINARY_ITEM_CALLS", costs::BINARY_ITEM_CALLS, item - arithmetic);

    let mut values = k.scratch(f.len())?;
    let mut everywhere = |points: usize| {
        let cost = meter.cost(|| words::evaluate(&k, &f[..256], &f[..points], &mut values[..points]))?;
        Ok::<_, polystair::Error>(Sample { counts: [8.0, points as f64], cost })
    };
    let [level, word] = fit(&[everywhere(LEN)?, everywhere(8 * LEN)?, everywhere(64 * LEN)?]);
    report("SUBSPACE_LEVEL_CALLS", costs::SUBSPACE_LEVEL_CALLS, level - 384.0 * k.cost());
    report("SUBSPACE_WORD", costs::SUBSPACE_WORD, word);
    Ok(())
}
