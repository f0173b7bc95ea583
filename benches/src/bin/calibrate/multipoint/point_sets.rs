//! The costs of point sets.

use polystair::{Ark, LowerSet, PointSet, PointSetMethod, Result, Zmod};
use polystair_field::internal::{AnyEngine, Bound, Internals, Lift, Raw, Word, WordRing};
use polystair_multipoint::internal::{self as listed, probe_elimination, probe_stage_search};
use polystair_testkit::Rng;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;
use polystair_univariate::internal::{
    Convolution, Demand, ProductTree, cyclic_cost, inverse_series, mul_range, product_cost, reversed,
};

use crate::meter::{Meter, Sample, fit, narrow_ring, report};

const P30: u64 = 998_244_353;
/// The terms in a sum of a direct evaluation.
const SUM_TERMS: usize = 160;

pub(super) fn measure(meter: &Meter) -> Result<()> {
    let (p30, bls) = (narrow_ring(P30)?, Ark::<Bls>::new()?);
    let AnyEngine::Bits256(bls) = bls.engine() else { unreachable!("the prime has 255 bits") };
    direct(meter, &p30)?;
    lift_setup(meter)?;
    descents(meter, &p30)?;
    leaves(meter, &p30)?;
    pivots(meter, &p30, bls.ring())?;
    tables(meter, &p30)?;
    stage_search(meter, &p30)?;
    least_reshaping(meter, &p30)
}

fn words<W: Word>(k: &WordRing<W>, seed: u64, len: usize) -> Vec<W> {
    let mut rng = Rng::with_seed(seed);
    (0..len).map(|_| k.integer(rng.u64(..))).collect()
}

fn direct(meter: &Meter, k: &WordRing<u32>) -> Result<()> {
    let (row, mut sum) = (words(k, 1, k.tile_width()), k.zeros::<Raw<u32>>(k.tile_width())?);
    let call = meter.cost(|| {
        k.add_product(&mut sum, &row, &row);
        Ok(())
    })?;
    report("DIRECT_CALL", listed::DIRECT_CALL, (call - row.len() as f64 * k.cost()).max(0.0));
    Ok(())
}

fn lift_setup(meter: &Meter) -> Result<()> {
    let with_lift = meter.cost(|| {
        let ring = Ark::<Bls>::new()?;
        let AnyEngine::Bits256(engine) = ring.engine() else { unreachable!("the prime has 255 bits") };
        Ok(Lift::new(engine.ring(), Bound::sum_of_products(engine.ring(), SUM_TERMS), 1))
    })?;
    report("LIFT_SETUP", listed::LIFT_SETUP, with_lift - meter.cost(Ark::<Bls>::new)?);
    Ok(())
}

/// Distinct points.
fn abscissas(len: usize) -> Vec<u32> {
    (1..=len as u32).collect()
}

fn descents(meter: &Meter, k: &WordRing<u32>) -> Result<()> {
    let sample = |height: u32| {
        let (tree, mut data) =
            (ProductTree::keeping(k, &abscissas(1 << height), usize::MAX)?, words(k, 1, 1 << height));
        let level = |depth: u32| {
            let child = 1 << (height - depth - 1);
            product_cost(k, &Demand { batch: 1 << depth, ..Demand::part(2 * child, child, child..2 * child) })
        };
        let counts = [(0..height).map(level).sum(), f64::from(height << height), f64::from(height)];
        Ok(Sample { counts, cost: meter.cost(|| tree.descend_to_values(&mut data))? })
    };
    let [products, moves, calls] = fit(&(4..=12).map(sample).collect::<Result<Vec<_>>>()?);
    report("TREE_PRODUCTS", listed::TREE_PRODUCTS, products);
    report("TREE_MOVES", listed::TREE_MOVES, moves);
    report("TREE_CALLS", listed::TREE_CALLS, calls);
    Ok(())
}

/// The parts of the table of a leaf with as many points as a row has terms.
fn leaves(meter: &Meter, k: &WordRing<u32>) -> Result<()> {
    const POINTS: usize = 512;
    let (xs, series, mut data) = (abscissas(POINTS), words(k, 1, 2 * POINTS - 1), words(k, 2, POINTS));
    let (tree, convolution) = (ProductTree::keeping(k, &xs, usize::MAX)?, Convolution::cyclic(k, 2 * POINTS, POINTS)?);
    let ascent = meter.cost(|| tree.ascend_fractions(&mut data))?;
    report("LEAF_ROW_DESCENTS", listed::LEAF_ROW_DESCENTS, ascent / meter.cost(|| tree.descend_to_values(&mut data))?);
    let product = meter.cost(|| convolution.prepare(&mul_range(k, &data, &series, POINTS - 1..3 * POINTS - 2)?))?;
    report("LEAF_ROW_TRANSFORMS", listed::LEAF_ROW_TRANSFORMS, product / cyclic_cost(k, 2 * POINTS, POINTS).transform);
    let shared = meter.cost(|| {
        let tree = ProductTree::keeping(k, &xs, usize::MAX)?;
        let root = reversed(k, &tree.root(POINTS)?)?;
        let inverse = k.written(series.len(), |out| inverse_series(k, &root, out))?;
        k.inverses(&tree.derivative_values(&reversed(k, &inverse)?[POINTS - 1..])?)
    })?;
    report("LEAF_TREE_ROWS", listed::LEAF_TREE_ROWS, shared / (ascent + product));
    Ok(())
}

/// Two rings tell what goes by the cost of a term from what does not.
fn pivots<W: Word>(meter: &Meter, short: &WordRing<u32>, long: &WordRing<W>) -> Result<()> {
    fn sample<W: Word>(meter: &Meter, k: &WordRing<W>, points: usize, rows: usize) -> Result<Sample<4>> {
        let (xs, values, term) = (words(k, 1, points), words(k, 2, rows * points), k.term_cost());
        let counts = [(points * rows) as f64 * term, points as f64 * term, term, 1.0];
        Ok(Sample { counts, cost: meter.cost(|| probe_elimination(k, &xs, &values))? / points as f64 })
    }
    let mut samples = Vec::new();
    for (points, rows) in [(64, 4), (256, 4), (256, 32), (1024, 8), (1024, 32)] {
        samples.extend([sample(meter, short, points, rows)?, sample(meter, long, points, rows)?]);
    }
    // The first entry is the unit, and is fitted only so that its error does not go to the others.
    let [_, point_terms, terms, calls] = fit(&samples);
    report("PIVOT_POINT_TERMS", listed::PIVOT_POINT_TERMS, point_terms);
    report("PIVOT_TERMS", listed::PIVOT_TERMS, terms);
    report("PIVOT_CALLS", listed::PIVOT_CALLS, calls);
    Ok(())
}

/// What groups cost beyond their arithmetic: with tables too large for the cache, and with tiny ones.
fn tables(meter: &Meter, k: &WordRing<u32>) -> Result<()> {
    let overhead = |len: usize, chunks: usize, groups: usize| -> Result<f64> {
        let (convolution, mut out) = (Convolution::cyclic(k, len, chunks)?, words(k, 1, len));
        let factors = || (0..chunks).map(|_| convolution.prepare(&out)).collect::<Result<Vec<_>>>();
        let row = factors()?;
        let tables = (0..groups).map(|_| convolution.column(factors()?)).collect::<Result<Vec<_>>>()?;
        let all = meter.cost(|| {
            let sums = convolution.dot_products(&row, &tables.iter().collect::<Vec<_>>())?;
            sums.into_iter().try_for_each(|sum| convolution.finish(sum, 0, &mut out))
        })?;
        let cyclic = cyclic_cost(k, len, chunks);
        Ok((all / groups as f64 - chunks as f64 * cyclic.product - cyclic.transform).max(0.0))
    };
    report("TABLE_BYTE", listed::TABLE_BYTE, overhead(1 << 14, 128, 16)? / f64::from(4 << 14) / 128.0);
    report("GROUP_CALLS", listed::GROUP_CALLS, overhead(64, 4, 1)?);
    Ok(())
}

fn stage_search(meter: &Meter, k: &WordRing<u32>) -> Result<()> {
    let sample = |degrees: &[u32]| {
        let (shape, columns) = (LowerSet::partial_degrees(degrees)?, words(k, 1, degrees.len() * 4096));
        let counts = [1.0, shape.len() as f64, (shape.len() / shape.sides()[0]) as f64];
        Ok(Sample { counts, cost: meter.cost(|| probe_stage_search(k, &shape, &columns))? })
    };
    let boxes: [&[u32]; 6] = [&[63, 63], &[255, 255], &[16_383, 63], &[15, 15, 15], &[63, 63, 63], &[15; 4]];
    let [once, term, row] = fit(&boxes.into_iter().map(sample).collect::<Result<Vec<_>>>()?);
    report("STAGE_SEARCH", listed::STAGE_SEARCH, once);
    report("STAGE_SEARCH_TERM", listed::STAGE_SEARCH_TERM, term);
    report("STAGE_SEARCH_ROW", listed::STAGE_SEARCH_ROW, row);
    Ok(())
}

/// Reshaping on a small box. The listed bounds should stay below what it takes.
fn least_reshaping(meter: &Meter, k: &WordRing<u32>) -> Result<()> {
    let (ring, shape) = (Zmod::new(P30)?, LowerSet::partial_degrees(&[63, 3])?);
    let (coordinates, f) = (random(&ring, 1, 2 * 4096), random(&ring, 2, shape.len()));
    let points: Vec<_> = coordinates.chunks(2).collect();
    let build = || PointSet::with_method(&ring, &shape, &points, PointSetMethod::Reshaping);
    let (plan, setup) = (build()?, meter.cost(build)? / points.len() as f64);
    let online = meter.cost(|| plan.evaluate(&f))? / points.len() as f64;
    report("RESHAPING_LEAST_TERMS", listed::RESHAPING_LEAST_TERMS, online / k.term_cost());
    report("RESHAPING_LEAST_SETUP_TERMS", listed::RESHAPING_LEAST_SETUP_TERMS, setup / k.term_cost());
    report("RESHAPING_BUTTERFLIES", listed::RESHAPING_BUTTERFLIES as f64, online / k.cost());
    Ok(())
}
